//! One moment of a match with nothing hidden, as a replay stores it.

use serde::{Deserialize, Serialize};

use super::SEATS;
use super::event::{Death, Event, PlayerEvent};
use super::map::Map;
use super::rules::MAX_ROUNDS;
use super::state::State;
use crate::game_api::Seat;

/// The events of one command, turn start or round boundary, and the state after them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Frame {
    pub events: Vec<Event>,
    pub state: State,
}

impl Frame {
    pub fn is_sound(&self, map: &Map) -> bool {
        let seated = |seat: &Seat| seat.index() < SEATS;
        let event_is_sound = |event: &Event| match event {
            Event::RoundBegan | Event::ZoneFailed => true,
            Event::Player(seat, event) => seated(seat) && event.other_seat().iter().all(seated),
        };
        let state = &self.state;
        let plausible = |number: u32| number <= 1_000_000;
        (1..=MAX_ROUNDS).contains(&state.round)
            && seated(&state.turn)
            && self.events.iter().all(event_is_sound)
            && state.traps.iter().all(|trap| seated(&trap.owner))
            && state.players.iter().all(|player| {
                map.room(player.pos).is_some()
                    && player.pending_key.iter().all(seated)
                    && plausible(player.hp)
                    && plausible(player.wait)
            })
    }
}

impl PlayerEvent {
    fn other_seat(self) -> Option<Seat> {
        match self {
            Self::Attacked { victim, .. } => Some(victim),
            Self::Died { cause: Death::Attack(killer), .. } => Some(killer),
            _ => None,
        }
    }
}
