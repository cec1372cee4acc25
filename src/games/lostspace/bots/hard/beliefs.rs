//! The hard bot's estimates of what it cannot see: rivals' rooms, keys and items, and the traps,
//! boxes and supply stocks.

use super::distances::DistanceTable;
use super::tracker::{Guess, Tracker};
use crate::game_api::{Rng, Seat};
use crate::games::lostspace::event::{PlayerEvent, player_events};
use crate::games::lostspace::items::{Item, Keys, TrapKind};
use crate::games::lostspace::map::{CELLS, Fixture, Map, Pos, TOP_FLOOR};
use crate::games::lostspace::observation::Observation;
use crate::games::lostspace::rules::{KEY_SCORE, Rules};
use crate::games::lostspace::state::{KeyBox, State, Status, Trap};
use crate::games::lostspace::view::Actor;
use crate::games::lostspace::{SEATS, seats};

/// How often a rival with items leaves a trap in a room that it passes.
const TRAPS_BY_THE_CAPSULE: f64 = 0.3;
const TRAPS_ELSEWHERE: f64 = 0.06;

pub struct Beliefs {
    rules: Rules,
    map: Map,
    /// The state as far as it is known. Its hidden parts are drawn anew for each guess.
    known: State,
    rivals: [Rival; SEATS],
    /// The chance of a rival's trap in each room.
    trap_chances: [f64; CELLS],
}

struct Rival {
    tracker: Tracker,
    /// How many items it is expected to carry.
    items: f64,

    fights: Fights,
    /// The rival must have no kits, since it has stayed badly hurt.
    lacks_kits: bool,
}

/// What a rival has done with its chances to start a fight.
#[derive(Clone, Copy, Default)]
pub struct Fights {
    pub started: u32,
    pub declined: u32,
}

impl Rival {
    fn spawned(seat: Seat, map: &Map, fights: Fights) -> Self {
        let tracker = Tracker::certain(map.spawns[seat.index()], Keys::only(seat));
        Self { tracker, items: 0.0, fights, lacks_kits: false }
    }
}

impl Beliefs {
    pub fn new(rules: Rules, map: Map) -> Self {
        Self {
            known: State::new(&rules, &map),
            rivals: std::array::from_fn(|index| {
                Rival::spawned(Seat(index as u8), &map, Fights::default())
            }),
            trap_chances: [0.0; CELLS],
            rules,
            map,
        }
    }

    pub fn trap_chance(&self, room: Pos) -> f64 {
        self.trap_chances[room.index()]
    }

    pub fn fights(&self, seat: Seat) -> Fights {
        self.rivals[seat.index()].fights
    }

    pub fn update(&mut self, me: &Actor, observation: &Observation, table: &DistanceTable) {
        let (first_turn, earlier) = (self.known.turn != me.seat, self.known.round);
        for round in earlier + 1..=observation.round {
            self.known.round = round;
            self.known.refill_supplies(&self.rules);
        }
        for seat in seats().filter(|&seat| seat != me.seat) {
            let turns = observation.round - earlier + u32::from(first_turn && seat < me.seat);
            self.track(seat, turns, me, observation, table);
        }
        for (seat, event) in player_events(&observation.events) {
            self.learn(seat, event, me);
        }
        self.copy_observed(me, observation);
    }

    fn track(
        &mut self,
        seat: Seat,
        turns: u32,
        me: &Actor,
        observation: &Observation,
        table: &DistanceTable,
    ) {
        let (seen, was) = (observation.player(seat), *self.known.player(seat));
        let (map, rival) = (&self.map, &mut self.rivals[seat.index()]);
        if !seen.status.is_present() {
            return;
        }
        if !was.status.is_present() {
            *rival = Rival::spawned(seat, map, rival.fights);
        }
        let own_events = || {
            player_events(&observation.events)
                .filter(|&(who, _)| who == seat)
                .map(|(_, event)| event)
        };
        let attacked = own_events().any(|event| matches!(event, PlayerEvent::Attacked { .. }));
        let healed = own_events().any(|event| matches!(event, PlayerEvent::Healed { .. }));
        let is_held_up = (!self.rules.secret_status).then_some(seen.status == Status::Skipping);
        for turn in (0..turns).rev() {
            rival.tracker.advance(is_held_up.map(|held_up| held_up && turn == 0), map, table);
        }
        let went_up = own_events().any(|event| event == PlayerEvent::ReachedTopFloor);
        rival.tracker.narrow(map, |pos, keys| {
            let in_making = usize::from(is_held_up != Some(false));
            let keys_fit = seen.keys.is_none_or(|held| {
                held.without(keys).count() == 0 && keys.without(held).count() <= in_making
            });
            let place_fits = seen.pos.map_or(pos.floor() != me.pos.floor(), |at| at == pos);
            let boards = seen.status != Status::Escaping || (pos, keys) == (map.capsule, Keys::ALL);
            keys_fit && place_fits && boards && (!went_up || turns > 1 || pos.floor() == TOP_FLOOR)
        });
        if turns == 0 {
            return;
        }
        let was_beside =
            seen.pos.is_some() && map.in_reach(was.pos, self.known.player(me.seat).pos);
        if was_beside
            && self.known.player(me.seat).hp == self.rules.max_hp
            && was.hp == self.rules.max_hp
        {
            rival.fights.started += u32::from(attacked);
            rival.fights.declined += u32::from(!attacked);
        }
        let is_hurt = |hp: u32| hp + self.rules.kit_healing <= self.rules.max_hp;
        rival.lacks_kits |= is_hurt(was.hp) && is_hurt(seen.hp) && seen.hp_is_current && !healed;
        rival.items = (rival.items - f64::from(u8::from(healed))).max(0.0);
        let shopped = seen.pos == Some(was.pos)
            && map.fixture(was.pos) == Fixture::Supply
            && !attacked
            && !healed;
        if shopped && self.known.draw_supply(was.pos, &self.rules) {
            (rival.items, rival.lacks_kits) = (rival.items + 1.0, false);
        }
        for Guess { pos, chance, .. } in rival.tracker.guesses() {
            let fixture = map.fixture(pos);
            if seen.pos.is_none() && fixture == Fixture::Supply {
                rival.items += chance * 0.5;
            }
            if matches!(fixture, Fixture::Plain | Fixture::Supply) {
                let eagerness = if map.in_reach(pos, map.capsule) {
                    TRAPS_BY_THE_CAPSULE
                } else {
                    TRAPS_ELSEWHERE
                };
                let trap_chance = &mut self.trap_chances[pos.index()];
                *trap_chance =
                    (*trap_chance + chance * eagerness * (rival.items / 2.0).min(1.0)).min(0.6);
            }
        }
    }

    fn learn(&mut self, seat: Seat, event: PlayerEvent, me: &Actor) {
        let likeliest = self.rivals[seat.index()].tracker.guesses().next();
        match event {
            PlayerEvent::Died { new_box, .. } => {
                let own = self.known.player(seat);
                let (pos, keys) = likeliest
                    .filter(|_| seat != me.seat)
                    .map_or((own.pos, own.keys), |guess| (guess.pos, guess.keys));
                let pos = new_box.unwrap_or(pos);
                let keys = self.known.take_box(pos).with(keys);
                self.known.boxes.push(KeyBox { pos, keys });
            }
            PlayerEvent::TookBox { at } => {
                let found = self.known.take_box(at);
                self.rivals[seat.index()].tracker.gain(found);
            }
            PlayerEvent::TookSupply { at, .. } => drop(self.known.draw_supply(at, &self.rules)),
            PlayerEvent::FoundSupplyEmpty => while self.known.draw_supply(me.pos, &self.rules) {},
            PlayerEvent::Detected { at, .. } => self.trap_chances[at.index()] = 0.0,
            PlayerEvent::Escaped => self.known.escaped.push(seat),
            _ => {}
        }
    }

    fn copy_observed(&mut self, me: &Actor, observation: &Observation) {
        let known = &mut self.known;
        (known.turn, known.main_used, known.failed_through) =
            (me.seat, me.main_used, observation.failed_through);
        known.traps.clone_from(&observation.traps);
        known
            .boxes
            .retain(|found| found.pos.floor() != me.pos.floor() || observation.has_box(found.pos));
        for pos in observation.boxes.iter().map(|found| found.pos) {
            if known.boxes.iter().all(|found| found.pos != pos) {
                // The bot did not see this box drop, so it takes it for the one that it had placed
                // elsewhere.
                let keys = known
                    .boxes
                    .pop()
                    .map_or(Keys::only(Seat((me.seat.0 + 1) % SEATS as u8)), |found| found.keys);
                known.boxes.insert(0, KeyBox { pos, keys });
            }
        }
        for (player, seen) in known.players.iter_mut().zip(&observation.players) {
            (player.status, player.hp) =
                (seen.status, seen.hp.max(seen.status.is_present().into()));
            player.pos = seen.pos.unwrap_or(player.pos);
            player.out_in = player.out_in.or(seen.out_in.map(|_| 0));
            player.wait = seen.countdown.unwrap_or((seen.status == Status::Skipping).into());
            if let Some((secrets, keys)) = seen.secrets.zip(seen.keys) {
                (player.keys, player.bag, player.score, player.detect_from) =
                    (keys, secrets.bag, secrets.score, secrets.detect_from);
            }
        }
        self.trap_chances[me.pos.index()] = 0.0;
    }

    /// Draws a whole state that agrees with all that has been seen.
    pub fn guess(&self, rng: &mut Rng) -> State {
        let mut state = self.known.clone();
        let rivals = seats().filter(|&seat| seat != self.known.turn);
        for seat in rivals.clone().filter(|&seat| self.known.player(seat).status.is_present()) {
            let (rival, player) = (&self.rivals[seat.index()], state.player_mut(seat));
            (player.pos, player.keys) =
                rival.tracker.draw(rng).unwrap_or((player.pos, player.keys));
            player.score = KEY_SCORE * (player.keys.count() as i32 - 1);
            for index in 0..(rival.items.min(3.0) + rng.fraction()) as usize {
                let is_kit = !rival.lacks_kits && rng.chance(if index == 0 { 75 } else { 25 });
                let other = [Item::Mine, Item::Blink, Item::Mine, Item::Slime][rng.below(4)];
                player.bag[if is_kit { Item::Kit } else { other }] += 1;
            }
        }
        for &pos in self.map.rooms.iter().filter(|pos| self.trap_chance(**pos) > 0.01) {
            if rng.fraction() < self.trap_chance(pos) && state.trap_at(pos).is_none() {
                let kind = if rng.chance(75) { TrapKind::Mine } else { TrapKind::Slime };
                state.traps.extend(rivals.clone().nth(rng.below(SEATS - 1)).map(|owner| Trap {
                    pos,
                    kind,
                    owner,
                }));
            }
        }
        state
    }
}
