//! What the seat cannot see: rivals' places, keys and bags, traps, boxes and supply stocks.

use super::charts::Chart;
use super::trail::Trail;
use crate::game::{Dice, Seat};
use crate::games::lostspace::event::{Deed, Event};
use crate::games::lostspace::items::{Item, Keys, TrapKind};
use crate::games::lostspace::rules::{KEY_SCORE, Rules};
use crate::games::lostspace::sight::{Actor, Sight};
use crate::games::lostspace::state::{KeyBox, State, Status, Trap};
use crate::games::lostspace::station::{CELLS, Fixture, Pos, Station, TOP_FLOOR};
use crate::games::lostspace::{SEATS, seats};

/// How often a rival with items leaves a trap in a room that it passes.
const TRAPS_BY_THE_CAPSULE: f64 = 0.3;
const TRAPS_ELSEWHERE: f64 = 0.06;

pub struct Beliefs {
    rules: Rules,
    station: Station,
    /// All that is known or counted; the hidden parts of it are drawn anew for each guess.
    known: State,
    rivals: [Rival; SEATS],
    /// The chance of a rival's trap in each room.
    hazards: [f64; CELLS],
}

struct Rival {
    trail: Trail,
    /// How many items it is expected to carry.
    items: f64,
    /// How often it has started a fight, and how often it let the chance go.
    fights: (u32, u32),
    /// It has used up its kits, or it would not stay so hurt.
    lacks_kits: bool,
}

impl Rival {
    fn spawned(seat: Seat, station: &Station, fights: (u32, u32)) -> Self {
        let trail = Trail::certain(station.spawns[seat.index()], Keys::only(seat));
        Self { trail, items: 0.0, fights, lacks_kits: false }
    }
}

impl Beliefs {
    pub fn new(rules: Rules, station: Station) -> Self {
        Self {
            known: State::new(&rules, &station),
            rivals: std::array::from_fn(|index| {
                Rival::spawned(Seat(index as u8), &station, (0, 0))
            }),
            hazards: [0.0; CELLS],
            rules,
            station,
        }
    }

    pub fn hazard(&self, room: Pos) -> f64 {
        self.hazards[room.index()]
    }

    pub fn fights(&self, seat: Seat) -> (u32, u32) {
        self.rivals[seat.index()].fights
    }

    pub fn update(&mut self, me: &Actor, sight: &Sight, chart: &Chart) {
        let (first_turn, earlier) = (self.known.turn != me.seat, self.known.round);
        for round in earlier + 1..=sight.round {
            self.known.round = round;
            self.known.refill_supplies(&self.rules);
        }
        for seat in seats().filter(|&seat| seat != me.seat) {
            let turns = sight.round - earlier + u32::from(first_turn && seat < me.seat);
            self.follow(seat, turns, me, sight, chart);
        }
        for &event in &sight.events {
            if let Event::Player(seat, deed) = event {
                self.learn(seat, deed, me);
            }
        }
        self.copy(me, sight);
    }

    fn follow(&mut self, seat: Seat, turns: u32, me: &Actor, sight: &Sight, chart: &Chart) {
        let (figure, was) = (sight.figure(seat), *self.known.player(seat));
        let (station, rival) = (&self.station, &mut self.rivals[seat.index()]);
        if !figure.status.is_present() {
            return;
        }
        if !was.status.is_present() {
            *rival = Rival::spawned(seat, station, rival.fights);
        }
        let deeds = || {
            sight.events.iter().filter_map(move |event| match *event {
                Event::Player(who, deed) if who == seat => Some(deed),
                _ => None,
            })
        };
        let attacked = deeds().any(|deed| matches!(deed, Deed::Attacked { .. }));
        let healed = deeds().any(|deed| matches!(deed, Deed::Healed { .. }));
        let is_held_up = (!self.rules.secret_status).then_some(figure.status == Status::Skipping);
        for turn in (0..turns).rev() {
            rival.trail.advance(is_held_up.map(|held_up| held_up && turn == 0), station, chart);
        }
        let went_up = deeds().any(|deed| deed == Deed::ReachedTopFloor);
        rival.trail.narrow(station, |pos, keys| {
            let in_making = usize::from(is_held_up != Some(false));
            let keys_fit = figure.keys.is_none_or(|held| {
                held.without(keys).count() == 0 && keys.without(held).count() <= in_making
            });
            let place_fits = figure.pos.map_or(pos.floor() != me.pos.floor(), |seen| seen == pos);
            let boards =
                figure.status != Status::Escaping || (pos, keys) == (station.capsule, Keys::ALL);
            keys_fit && place_fits && boards && (!went_up || turns > 1 || pos.floor() == TOP_FLOOR)
        });
        if turns == 0 {
            return;
        }
        let was_beside =
            figure.pos.is_some() && station.in_reach(was.pos, self.known.player(me.seat).pos);
        if was_beside
            && self.known.player(me.seat).hp == self.rules.max_hp
            && was.hp == self.rules.max_hp
        {
            rival.fights =
                (rival.fights.0 + u32::from(attacked), rival.fights.1 + u32::from(!attacked));
        }
        let is_hurt = |hp: u32| hp + self.rules.kit_healing <= self.rules.max_hp;
        rival.lacks_kits |=
            is_hurt(was.hp) && is_hurt(figure.hp) && figure.hp_is_current && !healed;
        rival.items = (rival.items - f64::from(u8::from(healed))).max(0.0);
        let shopped = figure.pos == Some(was.pos)
            && station.fixture(was.pos) == Fixture::Supply
            && !attacked
            && !healed;
        if shopped && self.known.draw_supply(was.pos, &self.rules) {
            (rival.items, rival.lacks_kits) = (rival.items + 1.0, false);
        }
        for (pos, _, chance) in rival.trail.guesses() {
            let fixture = station.fixture(pos);
            if figure.pos.is_none() && fixture == Fixture::Supply {
                rival.items += chance * 0.5;
            }
            if matches!(fixture, Fixture::Plain | Fixture::Supply) {
                let eagerness = if station.in_reach(pos, station.capsule) {
                    TRAPS_BY_THE_CAPSULE
                } else {
                    TRAPS_ELSEWHERE
                };
                let hazard = &mut self.hazards[pos.index()];
                *hazard = (*hazard + chance * eagerness * (rival.items / 2.0).min(1.0)).min(0.6);
            }
        }
    }

    fn learn(&mut self, seat: Seat, deed: Deed, me: &Actor) {
        let likeliest = self.rivals[seat.index()].trail.guesses().next();
        match deed {
            Deed::Died { new_box, .. } => {
                let own = self.known.player(seat);
                let (pos, keys) = likeliest
                    .filter(|_| seat != me.seat)
                    .map_or((own.pos, own.keys), |(pos, keys, _)| (pos, keys));
                let pos = new_box.unwrap_or(pos);
                let keys = self.known.take_box(pos).with(keys);
                self.known.boxes.push(KeyBox { pos, keys });
            }
            Deed::TookBox { at } => {
                let found = self.known.take_box(at);
                self.rivals[seat.index()].trail.gain(found);
            }
            Deed::TookSupply { at, .. } => drop(self.known.draw_supply(at, &self.rules)),
            Deed::FoundSupplyEmpty => while self.known.draw_supply(me.pos, &self.rules) {},
            Deed::Detected { at, .. } => self.hazards[at.index()] = 0.0,
            Deed::Escaped => self.known.escaped.push(seat),
            _ => {}
        }
    }

    fn copy(&mut self, me: &Actor, sight: &Sight) {
        let known = &mut self.known;
        (known.turn, known.main_used, known.failed_through) =
            (me.seat, me.main_used, sight.failed_through);
        known.traps.clone_from(&sight.traps);
        known.boxes.retain(|found| found.pos.floor() != me.pos.floor() || sight.has_box(found.pos));
        for &(pos, _) in &sight.boxes {
            if known.boxes.iter().all(|found| found.pos != pos) {
                // It fell unseen, so it is the box that was thought to lie elsewhere.
                let keys = known
                    .boxes
                    .pop()
                    .map_or(Keys::only(Seat((me.seat.0 + 1) % SEATS as u8)), |found| found.keys);
                known.boxes.insert(0, KeyBox { pos, keys });
            }
        }
        for (player, figure) in known.players.iter_mut().zip(&sight.figures) {
            (player.status, player.hp) =
                (figure.status, figure.hp.max(figure.status.is_present().into()));
            player.pos = figure.pos.unwrap_or(player.pos);
            player.out_in = player.out_in.or(figure.out.then_some(0));
            player.wait = figure.countdown.unwrap_or((figure.status == Status::Skipping).into());
            if let Some((private, keys)) = figure.private.zip(figure.keys) {
                (player.keys, player.bag, player.score, player.detect_from) =
                    (keys, private.bag, private.score, private.detect_from);
            }
        }
        self.hazards[me.pos.index()] = 0.0;
    }

    /// A whole state that agrees with all that has been seen.
    pub fn guess(&self, dice: &mut Dice) -> State {
        let mut state = self.known.clone();
        let rivals = seats().filter(|&seat| seat != self.known.turn);
        for seat in rivals.clone().filter(|&seat| self.known.player(seat).status.is_present()) {
            let (rival, player) = (&self.rivals[seat.index()], state.player_mut(seat));
            (player.pos, player.keys) = rival.trail.draw(dice).unwrap_or((player.pos, player.keys));
            player.score = KEY_SCORE * (player.keys.count() as i32 - 1);
            for index in 0..(rival.items.min(3.0) + dice.fraction()) as usize {
                let is_kit = !rival.lacks_kits && dice.chance(if index == 0 { 75 } else { 25 });
                let other = [Item::Mine, Item::Blink, Item::Mine, Item::Slime][dice.below(4)];
                player.bag[if is_kit { Item::Kit } else { other }] += 1;
            }
        }
        for &pos in self.station.rooms.iter().filter(|pos| self.hazard(**pos) > 0.01) {
            if dice.fraction() < self.hazard(pos) && state.trap_at(pos).is_none() {
                let kind = if dice.chance(75) { TrapKind::Mine } else { TrapKind::Slime };
                state.traps.extend(rivals.clone().nth(dice.below(SEATS - 1)).map(|owner| Trap {
                    pos,
                    kind,
                    owner,
                }));
            }
        }
        state
    }
}
