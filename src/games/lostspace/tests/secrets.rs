//! What the rules hide from a seat, for the common test of views and observations.

use super::super::frame::Frame;
use super::super::items::{Item, Keys, TrapKind};
use super::super::map::TOP_FLOOR;
use super::super::state::{KeyBox, Shortage, Status, Trap};
use super::super::{SEATS, seats};
use super::*;
use crate::game_api::{Rng, Setup};
use crate::games::suite::secrets::Secrets;

// The game draws no random numbers and its map is public, so only states and events are scrambled.
impl Secrets for LostSpace {
    fn scramble_frames(
        setup: &mut Setup<Self>,
        frames: &mut [Frame; 2],
        viewer: Viewer,
        rng: &mut Rng,
    ) {
        for frame in frames {
            scramble(&mut frame.state, viewer.seat(), &setup.rules, &setup.map, rng);
            scramble_events(frame, viewer.seat(), &setup.rules, &setup.map, rng);
        }
    }

    fn scramble_state(&mut self, seat: Seat, rng: &mut Rng) {
        scramble(&mut self.state, Some(seat), &self.rules, &self.map, rng);
        for rival in rivals_of(Some(seat)) {
            self.learned[rival.index()] = vec![Event::Player(rival, PlayerEvent::Skipped)];
        }
    }

    fn current_frame(&self) -> Frame {
        Frame { events: Vec::new(), state: self.state.clone() }
    }
}

fn rivals_of(viewer: Option<Seat>) -> Vec<Seat> {
    seats().filter(|&seat| Some(seat) != viewer).collect()
}

/// The rooms that are not on the viewer's floor.
fn unseen_rooms(state: &State, viewer: Option<Seat>, map: &Map) -> Vec<Pos> {
    let floor = viewer.map(|seat| state.player(seat).pos.floor());
    map.rooms.iter().copied().filter(|room| Some(room.floor()) != floor).collect()
}

fn random_keys(rng: &mut Rng) -> Keys {
    rng.pick(&Vec::from_iter(Keys::sets())).unwrap()
}

/// Changes all that `viewer` may not know. Without a viewer, it changes every seat's secrets.
pub fn scramble(state: &mut State, viewer: Option<Seat>, rules: &Rules, map: &Map, rng: &mut Rng) {
    let (rivals, unseen) = (rivals_of(viewer), unseen_rooms(state, viewer, map));
    for &seat in &rivals {
        scramble_rival(state.player_mut(seat), &unseen, rules, rng);
    }
    state.main_used ^= Some(state.turn) != viewer;

    state.traps.retain(|trap| Some(trap.owner) == viewer);
    state.traps.push(Trap {
        pos: rng.pick(&map.rooms).unwrap(),
        kind: rng.pick(&TrapKind::ALL).unwrap(),
        owner: rng.pick(&rivals).unwrap(),
    });

    state.boxes.retain(|found| !unseen.contains(&found.pos));
    state.boxes.push(KeyBox { pos: rng.pick(&unseen).unwrap(), keys: Keys::ALL });
    for found in &mut state.boxes {
        found.keys = random_keys(rng);
    }

    let (pos, refill_in) = (rng.pick(&map.supplies).unwrap(), state.round + rng.among(1..=8));
    state.shortages = vec![Shortage { pos, stock: rng.below(2) as u8, refill_in }];
}

fn scramble_rival(player: &mut Player, unseen: &[Pos], rules: &Rules, rng: &mut Rng) {
    for item in Item::ALL {
        player.bag[item] = rng.below(3) as u8;
    }
    player.score += rng.among(1..=9) as i32;
    player.detect_from += rng.among(1..=9);
    player.pending_key = rng.chance(50).then_some(Seat(rng.below(SEATS) as u8));
    player.seen_hp = [(); SEATS].map(|()| rng.among(1..=rules.max_hp));
    if rules.secret_keys {
        player.keys = random_keys(rng);
    }
    if player.status == Status::Skipping {
        player.wait += 1;
    }

    let is_far = unseen.contains(&player.pos);
    if is_far {
        player.pos = rng.pick(unseen).unwrap();
    }
    if is_far && rules.local_health {
        player.hp = rng.among(1..=rules.max_hp);
    }
    let alike: &[Status] = match is_far {
        true => &[Status::Alive, Status::Skipping, Status::Escaping],
        false => &[Status::Alive, Status::Skipping],
    };
    if rules.secret_status && alike.contains(&player.status) {
        (player.status, player.wait) = (rng.pick(alike).unwrap(), rng.among(1..=3));
    }
}

/// Adds one of each event that a rival can keep from `viewer`.
fn scramble_events(
    frame: &mut Frame,
    viewer: Option<Seat>,
    rules: &Rules,
    map: &Map,
    rng: &mut Rng,
) {
    let rival = rng.pick(&rivals_of(viewer)).unwrap();
    let Player { pos: at, bag, hp, .. } = *frame.state.player(rival);
    let (kind, unseen) =
        (rng.pick(&TrapKind::ALL).unwrap(), unseen_rooms(&frame.state, viewer, map));
    let mut hidden = vec![
        PlayerEvent::Detected { at, found: rng.chance(50) },
        PlayerEvent::PlacedTrap { at, kind },
        PlayerEvent::LostTrap { at, kind },
        PlayerEvent::TookSupply { at, item: rng.pick(&Item::ALL), bag },
        PlayerEvent::FoundSupplyEmpty,
        PlayerEvent::StartedMachine { at },
        PlayerEvent::Skipped,
    ];
    if rules.silent_traps {
        hidden.push(PlayerEvent::SprangTrap { at, kind });
    }
    if rules.secret_keys {
        hidden.push(PlayerEvent::GotKeys { keys: random_keys(rng) });
    }
    if unseen.contains(&at) {
        // Everybody is told of an arrival on the top floor.
        let is_quiet = |to: &Pos| to.floor() != TOP_FLOOR || at.floor() == TOP_FLOOR;
        let to = rng.pick(&unseen).filter(is_quiet).unwrap_or(at);
        hidden.extend([
            PlayerEvent::Moved { from: at, to },
            PlayerEvent::Blinked { from: at, to },
            PlayerEvent::Attacked { from: at, to: at, victim: rival },
            PlayerEvent::Hurt { hp, lost: 1 },
            PlayerEvent::Healed { hp, gained: 1 },
            PlayerEvent::TookBox { at },
        ]);
        if rules.secret_status {
            hidden.extend([PlayerEvent::EnteredCapsule, PlayerEvent::LeftCapsule]);
        }
    }
    frame.events.extend(hidden.into_iter().map(|event| Event::Player(rival, event)));
}
