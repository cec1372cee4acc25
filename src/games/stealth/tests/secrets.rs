//! Says what STEALTH hides: who is who, everything about rivals, and all that is out of sight.
//!
//! A screen shows a little more than a program is told: each seat's score, and the last step, the
//! age or the flight of whatever is in sight. A shared screen has the whole town in sight.

use std::ops::RangeInclusive;

use crate::game_api::{Rng, Seat, Setup, Viewer};
use crate::games::stealth::Stealth;
use crate::games::stealth::frame::{Body, Bomb, Corpse, Event, Frame, Id, Item, Player, Ward};
use crate::games::stealth::point::Point;
use crate::games::stealth::random_source::RandomSource;
use crate::games::stealth::router::Router;
use crate::games::stealth::rules::{FULL_HP, WARD_RADIUS};
use crate::games::stealth::state::Observer;
use crate::games::suite::secrets::Secrets;

/// No match gets this far with its ids.
const UNUSED_ID: Id = 1_000_000;

impl Secrets for Stealth {
    fn scramble_frames(
        setup: &mut Setup<Self>,
        frames: &mut [Frame; 2],
        viewer: Viewer,
        rng: &mut Rng,
    ) {
        let radius = setup.rules.sight_radius(frames[1].round + 1);
        let onlooker = Onlooker::new(&frames[1], viewer.seat(), radius);
        let [before, after] = frames;

        let mut strangers = onlooker.living_strangers(before);
        strangers.retain(|id| onlooker.living_strangers(after).contains(id));
        for [a, b] in random_pairs(strangers, rng) {
            swap_places(before, a, b);
            swap_places(after, a, b);
        }
        for body in bodies_mut(before) {
            let is_seen = |later: &Body| later.id == body.id && onlooker.sees_living(later);
            let was_replaced = |event: &Event| match event {
                Event::Replaced { villager, .. } => *villager == body.id,
                _ => false,
            };
            if onlooker.is_stranger(body.id)
                && !after.bodies().any(is_seen)
                && !after.events.iter().any(was_replaced)
            {
                (body.at, body.velocity) = (random_point(rng), random_point(rng));
            }
        }
        onlooker.hide_unseen_bodies(after, rng);
        onlooker.scramble_events(after, rng);
        before.events.clear();

        let id_shift = rng.among(1..=100);
        for frame in frames {
            onlooker.scramble_private_values(frame, rng);
            onlooker.scramble_items(frame, |at| onlooker.sees(at), rng);
            rng.shuffle(&mut frame.bombs);
            rng.shuffle(&mut frame.corpses);
            renumber_villagers(frame, UNUSED_ID + id_shift);
        }
    }

    fn scramble_state(&mut self, seat: Seat, rng: &mut Rng) {
        let (rules, frame) = (self.state.rules, &mut self.state.frame);
        let (me, radius) = (frame.players[seat.index()], rules.sight_radius(frame.round));
        let onlooker = Onlooker::new(frame, Some(seat), radius);
        let mut observer =
            std::mem::replace(&mut self.state.observers[seat.index()], Observer::new());

        // An alias belongs to the figure that is seen, whoever that really is.
        for [a, b] in random_pairs(onlooker.living_strangers(frame), rng) {
            swap_places(frame, a, b);
            for (from, to) in [(a, UNUSED_ID), (b, a), (UNUSED_ID, b)] {
                observer.pass_alias(from, to);
            }
        }
        onlooker.hide_unseen_bodies(frame, rng);
        onlooker.scramble_private_values(frame, rng);
        // The judge lets the dead see bombs and corpses around the place where they fell.
        let sees_item =
            |at: Point| onlooker.sees(at) || rules.judge_sight && at.distance(me.body.at) < radius;
        onlooker.scramble_items(frame, sees_item, rng);

        // The scoreboard does not say whose each score is, and the judge's has only one's own.
        let is_rival = |player: &&mut Player| onlooker.is_stranger(player.body.id);
        let mut scores =
            Vec::from_iter(frame.players.iter_mut().filter(is_rival).map(|rival| rival.score));
        rng.shuffle(&mut scores);
        for (rival, score) in frame.players.iter_mut().filter(is_rival).zip(scores) {
            rival.score = if rules.judge_sight { rng.below(10) as i32 } else { score };
        }

        // The state stores each observation, so this one is made again from the scrambled frame.
        let order = observer.observation.figures.iter().map(|figure| figure.at).collect();
        observer.update(seat, frame, &rules, &mut SameOrder(order));
        self.state.observers.fill_with(Observer::new);
        self.state.observers[seat.index()] = observer;
        self.state.walks.clear();
        self.rng = rng.fork();
    }

    fn current_frame(&self) -> Frame {
        self.state.frame.clone()
    }
}

/// One player, or the people at a shared screen.
struct Onlooker {
    /// A shared screen has no player of its own.
    me: Option<Body>,
    sight_radius: f32,
    wards: Vec<Point>,
    rivals: Vec<Id>,
}

impl Onlooker {
    fn new(frame: &Frame, seat: Option<Seat>, sight_radius: f32) -> Self {
        let me = seat.map(|seat| frame.players[seat.index()].body);
        let is_me = |id| me.is_some_and(|me| me.id == id);
        let wards = frame.wards.iter().filter(|ward| is_me(ward.owner)).map(|ward| ward.at);
        let rivals = frame.players.iter().map(|player| player.body.id).filter(|&id| !is_me(id));
        Self { me, sight_radius, wards: wards.collect(), rivals: rivals.collect() }
    }

    fn sees(&self, at: Point) -> bool {
        self.me.is_none_or(|me| me.hp > 0 && me.at.distance(at) < self.sight_radius)
            || self.wards.iter().any(|ward| ward.distance(at) < WARD_RADIUS)
    }

    fn sees_living(&self, body: &Body) -> bool {
        body.hp > 0 && self.sees(body.at)
    }

    fn is_stranger(&self, id: Id) -> bool {
        self.me.is_none_or(|me| me.id != id)
    }

    fn living_strangers(&self, frame: &Frame) -> Vec<Id> {
        let strangers = frame.bodies().filter(|body| body.hp > 0 && self.is_stranger(body.id));
        strangers.map(|body| body.id).collect()
    }

    fn random_rival(&self, rng: &mut Rng) -> Id {
        rng.pick(&self.rivals).unwrap()
    }

    /// Moves the strangers that are not seen. Each is then either dead or still out of sight.
    fn hide_unseen_bodies(&self, frame: &mut Frame, rng: &mut Rng) {
        for body in bodies_mut(frame) {
            if self.is_stranger(body.id) && !self.sees_living(body) {
                (body.at, body.velocity) = (random_point(rng), random_point(rng));
                body.hp = if self.sees(body.at) { 0 } else { FULL_HP };
            }
        }
    }

    fn scramble_private_values(&self, frame: &mut Frame, rng: &mut Rng) {
        for body in bodies_mut(frame).filter(|body| body.hp > 0 && self.is_stranger(body.id)) {
            body.hp = rng.among(1..=100) as i32;
        }
        for rival in frame.players.iter_mut().filter(|player| self.is_stranger(player.body.id)) {
            let mut number = || rng.among(0..=50);
            *rival = Player {
                body: rival.body,
                score: rival.score,
                gold: number() as i32,
                streak: number() as i32,
                stock: [number(), number()],
                cooldowns: [number(), number()],
                attack_cooldown: number(),
                players_killed: number(),
                villagers_killed: number(),
                returns_in: Some(number()),
            };
        }
    }

    /// Changes rivals' wards, the owners of their bombs, and the bombs and corpses out of sight.
    fn scramble_items(&self, frame: &mut Frame, sees: impl Fn(Point) -> bool, rng: &mut Rng) {
        let (id, owner, at) = (UNUSED_ID, self.random_rival(rng), random_point(rng));
        frame.wards.retain(|ward| !self.is_stranger(ward.owner));
        frame.wards.push(Ward { id, owner, at, life: 5 });
        frame.bombs.retain(|bomb| sees(bomb.at) || !self.is_stranger(bomb.owner));
        frame.corpses.retain(|corpse| sees(corpse.at));
        for bomb in frame.bombs.iter_mut().filter(|bomb| self.is_stranger(bomb.owner)) {
            (bomb.id, bomb.owner) = (id, self.random_rival(rng));
        }
        for corpse in &mut frame.corpses {
            corpse.id = rng.among(0..=1000);
        }
        if !sees(at) {
            frame.bombs.push(Bomb { id, owner, at, velocity: random_point(rng), moves_left: 2 });
            frame.corpses.push(Corpse { id, at, life: 5 });
        }
    }

    /// Changes what strangers did, and who it was that died.
    fn scramble_events(&self, frame: &mut Frame, rng: &mut Rng) {
        let mut deaths = Vec::new();
        frame.events.retain(|&event| match event {
            Event::Died { unit, at, .. } if self.is_stranger(unit) => {
                deaths.push(at);
                false
            }
            Event::Spawned(id, _)
            | Event::Moved(id, _)
            | Event::Attacked(id, _)
            | Event::Hp(id, _)
            | Event::Gold(id, _)
            | Event::Bought(id, _)
            | Event::Threw { player: id, .. }
            | Event::Placed { player: id, .. } => !self.is_stranger(id),
            _ => true,
        });
        let (player, at) = (self.random_rival(rng), random_point(rng));
        if !self.sees(at) {
            deaths.push(at);
            frame.events.push(Event::Exploded(UNUSED_ID, at));
        }
        rng.shuffle(&mut deaths);
        for at in deaths {
            frame.events.push(Event::Died { unit: self.random_rival(rng), at, corpse: UNUSED_ID });
        }
        frame.events.extend([
            Event::Attacked(player, at),
            Event::Hp(player, -50),
            Event::Gold(player, 6),
            Event::Bought(player, Item::Bomb),
            Event::Threw { player, from: at, bomb: UNUSED_ID, aim: at },
            Event::Placed { player, at, ward: UNUSED_ID },
        ]);
    }
}

/// Repeats the shuffle of an earlier observation, whose figures stood at these points.
struct SameOrder(Vec<Point>);

impl RandomSource for SameOrder {
    fn shuffle_figures(&mut self, crowd: &mut [Body]) {
        crowd.sort_by_key(|body| self.0.iter().position(|&at| at == body.at));
    }

    fn alias(&mut self, _: Seat, _: Id) -> usize {
        panic!("a figure came into sight")
    }

    fn place(&mut self, _: Id, _: &Router) -> Point {
        unreachable!()
    }

    fn rest(&mut self, _: Id, _: RangeInclusive<u32>) -> u32 {
        unreachable!()
    }

    fn villager_to_replace(&mut self, _: Id, _: &[Body]) -> usize {
        unreachable!()
    }

    fn birth_trial(&mut self) -> f32 {
        unreachable!()
    }
}

fn bodies_mut(frame: &mut Frame) -> impl Iterator<Item = &mut Body> {
    frame.players.iter_mut().map(|player| &mut player.body).chain(&mut frame.villagers)
}

fn random_point(rng: &mut Rng) -> Point {
    Point(60.0 * rng.fraction() as f32, 90.0 * rng.fraction() as f32)
}

fn random_pairs(mut ids: Vec<Id>, rng: &mut Rng) -> Vec<[Id; 2]> {
    rng.shuffle(&mut ids);
    ids.as_chunks().0.to_vec()
}

fn swap_places(frame: &mut Frame, a: Id, b: Id) {
    let mut pair = bodies_mut(frame).filter(|body| body.id == a || body.id == b);
    let (a, b) = (pair.next().unwrap(), pair.next().unwrap());
    std::mem::swap(&mut a.at, &mut b.at);
    std::mem::swap(&mut a.velocity, &mut b.velocity);
}

fn renumber_villagers(frame: &mut Frame, shift: Id) {
    for villager in &mut frame.villagers {
        villager.id += shift;
    }
    for event in &mut frame.events {
        if let Event::Replaced { villager, .. } = event {
            *villager += shift;
        }
    }
}
