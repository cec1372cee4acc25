//! The rules of knowledge: which players, places and events a viewer sees.

use super::event::{Death, Event, PlayerEvent};
use super::map::{Pos, TOP_FLOOR};
use super::rules::Rules;
use super::state::{State, Status};
use super::view::{PlayerSecrets, PlayerView};
use crate::game_api::{Seat, Viewer};

/// Decides what one viewer may know of a state.
#[derive(Clone, Copy)]
pub(super) struct Visibility<'a> {
    pub state: &'a State,
    pub rules: &'a Rules,
    pub viewer: Viewer,
}

impl Visibility<'_> {
    pub fn knows_secrets_of(self, seat: Seat) -> bool {
        self.viewer == Viewer::Spectator || self.viewer == Viewer::Seat(seat)
    }

    /// A seat sees its own floor. A shared screen sees none, since even a player's floor is secret.
    pub fn sees(self, pos: Pos) -> bool {
        match self.viewer {
            Viewer::Seat(seat) => self.state.watches(seat, pos.floor()),
            Viewer::SharedScreen => false,
            Viewer::Spectator => true,
        }
    }

    pub fn player(self, seat: Seat) -> PlayerView {
        let player = self.state.player(seat);
        let (own, near) = (self.knows_secrets_of(seat), self.sees(player.pos));
        let hp_is_current = own || near || !self.rules.local_health;
        let status = match player.status {
            status if own || !self.rules.secret_status => status,
            Status::Skipping => Status::Alive,
            Status::Escaping if !near => Status::Alive,
            status => status,
        };
        let counting = matches!(status, Status::Dead | Status::Escaping);
        PlayerView {
            status,
            out_in: player.out_in,
            pos: (own || near && player.status.is_present()).then_some(player.pos),
            hp: if hp_is_current { player.hp } else { self.last_seen_hp(seat) },
            hp_is_current,
            keys: (own || !self.rules.secret_keys).then_some(player.keys),
            countdown: (counting && player.wait > 0).then_some(player.wait),
            secrets: own.then_some(PlayerSecrets {
                bag: player.bag,
                score: player.score,
                pending_key: player.pending_key,
                detect_from: player.detect_from,
                main_used: self.state.turn == seat && self.state.main_used,
            }),
        }
    }

    fn last_seen_hp(self, seat: Seat) -> u32 {
        let seen_by = |viewer| self.state.player(viewer).seen_hp[seat.index()];
        self.viewer.seat().map_or(self.rules.max_hp, seen_by)
    }

    /// What the viewer learns of one frame's events.
    pub fn visible_events(self, events: &[Event]) -> impl Iterator<Item = Event> {
        events.iter().filter_map(move |&event| match event {
            Event::Player(seat, event) if !self.knows_secrets_of(seat) => {
                Some(Event::Player(seat, self.visible_part(seat, event, events)?))
            }
            _ => Some(event),
        })
    }

    /// What the viewer learns of another player's event, which is one of the frame's `events`.
    fn visible_part(self, seat: Seat, event: PlayerEvent, events: &[Event]) -> Option<PlayerEvent> {
        // An eliminated viewer watches no floor, but it did see the attack that killed it.
        let is_own_death = |event: &Event| match *event {
            Event::Player(who, PlayerEvent::Died { .. }) => self.knows_secrets_of(who),
            _ => false,
        };
        let place = self.state.player(seat).pos;
        let near = self.sees(place)
            || events.iter().any(is_own_death)
                && self.state.player(self.viewer.seat()?).pos.floor() == place.floor();
        let known = match event {
            PlayerEvent::Moved { from, to } | PlayerEvent::Blinked { from, to } => {
                let to_top = to.floor() == TOP_FLOOR && from.floor() != TOP_FLOOR;
                return match (self.sees(from), self.sees(to)) {
                    (true, true) => Some(PlayerEvent::Moved { from, to }),
                    (false, true) => Some(PlayerEvent::Arrived { at: to }),
                    _ if to_top => Some(PlayerEvent::ReachedTopFloor),
                    (true, false) => Some(PlayerEvent::LeftFloor { from }),
                    (false, false) => None,
                };
            }
            PlayerEvent::Died { cause, new_box } => {
                let evident = near && matches!(cause, Death::Attack(_) | Death::Zone);
                return Some(PlayerEvent::Died {
                    cause: if evident { cause } else { Death::Unknown },
                    new_box: new_box.filter(|_| near),
                });
            }
            PlayerEvent::SprangTrap { at, .. } => {
                let is_own_trap = |event: &Event| match *event {
                    Event::Player(owner, PlayerEvent::LostTrap { at: lost, .. }) => {
                        self.knows_secrets_of(owner) && lost == at
                    }
                    _ => false,
                };
                !self.rules.silent_traps && events.iter().any(is_own_trap)
            }
            PlayerEvent::Attacked { .. }
            | PlayerEvent::Hurt { .. }
            | PlayerEvent::Healed { .. }
            | PlayerEvent::TookBox { .. }
            | PlayerEvent::Respawned { .. } => near,
            PlayerEvent::GotKeys { .. } => !self.rules.secret_keys,
            PlayerEvent::EnteredCapsule | PlayerEvent::LeftCapsule => {
                near || !self.rules.secret_status
            }
            PlayerEvent::Escaped | PlayerEvent::Faulted { .. } => true,
            PlayerEvent::Detected { .. }
            | PlayerEvent::PlacedTrap { .. }
            | PlayerEvent::LostTrap { .. }
            | PlayerEvent::TookSupply { .. }
            | PlayerEvent::FoundSupplyEmpty
            | PlayerEvent::StartedMachine { .. }
            | PlayerEvent::Skipped
            | PlayerEvent::LeftFloor { .. }
            | PlayerEvent::Arrived { .. }
            | PlayerEvent::ReachedTopFloor => false,
        };
        known.then_some(event)
    }
}
