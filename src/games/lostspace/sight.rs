//! What one seat may know. Bots, the wire's turn message and the screen are all built from it.

use super::SEATS;
use super::event::{Death, Deed, Event};
use super::items::{Bag, Keys};
use super::rules::Rules;
use super::state::{Shortage, State, Status, Trap};
use super::station::{Pos, TOP_FLOOR};
use crate::game::Seat;

#[derive(Clone, Debug, PartialEq)]
pub struct Sight {
    /// None for a spectator, who sees everything.
    pub viewer: Option<Seat>,
    pub round: u32,
    pub turn: Seat,
    pub failed_through: u32,
    pub figures: [Figure; SEATS],
    /// Oldest first.
    pub traps: Vec<Trap>,
    /// With their contents, if those are known.
    pub boxes: Vec<(Pos, Option<Keys>)>,
    /// Players never see supply stocks.
    pub shortages: Option<Vec<Shortage>>,
    /// In an observation, all that the seat learned since its last decision.
    pub events: Vec<Event>,
}

/// A player as the viewer knows it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Figure {
    /// `Alive` also stands for a status that the rules keep from the viewer.
    pub status: Status,
    pub out: bool,
    pub pos: Option<Pos>,
    /// The last value seen, unless `hp_is_current`.
    pub hp: u32,
    pub hp_is_current: bool,
    pub keys: Option<Keys>,
    /// Own turn starts until it escapes or respawns, which anybody can count.
    pub countdown: Option<u32>,
    pub private: Option<Private>,
}

/// What only the player itself knows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Private {
    pub bag: Bag,
    pub score: i32,
    pub pending_key: Option<Seat>,
    pub detect_from: u32,
    /// It is this player's turn, and its main action is spent.
    pub main_used: bool,
}

impl Sight {
    pub fn new(state: &State, events: &[Event], rules: &Rules, viewer: Option<Seat>) -> Self {
        let eyes = Eyes { state, rules, viewer };
        let traps = state.traps.iter().filter(|trap| eyes.are(trap.owner));
        let boxes = state.boxes.iter().filter(|found| eyes.see(found.pos));
        let all_seeing = viewer.is_none();
        Self {
            viewer,
            round: state.round,
            turn: state.turn,
            failed_through: state.failed_through,
            figures: std::array::from_fn(|index| eyes.figure(Seat(index as u8))),
            traps: traps.copied().collect(),
            boxes: boxes.map(|found| (found.pos, all_seeing.then_some(found.keys))).collect(),
            shortages: all_seeing.then(|| state.shortages.clone()),
            events: eyes.witness(events).collect(),
        }
    }

    pub fn figure(&self, seat: Seat) -> &Figure {
        &self.figures[seat.index()]
    }

    /// Of the supply point at `pos`, if that is known.
    pub fn stock_at(&self, pos: Pos) -> Option<u8> {
        let short = self.shortages.as_ref()?.iter().find(|point| point.pos == pos);
        Some(short.map_or(super::rules::SUPPLY_STOCK, |point| point.stock))
    }

    pub fn has_box(&self, pos: Pos) -> bool {
        self.boxes.iter().any(|found| found.0 == pos)
    }

    /// Those known to stand in the station, and where.
    pub fn present(&self) -> impl Iterator<Item = (Seat, Pos)> {
        super::seats().filter_map(|seat| {
            let figure = self.figure(seat);
            Some((seat, figure.pos.filter(|_| figure.status.is_present())?))
        })
    }

    /// All about `seat`, if this sight is its own or a spectator's.
    pub fn actor(&self, seat: Seat) -> Option<Actor> {
        let figure = self.figure(seat);
        let private = figure.private?;
        Some(Actor {
            seat,
            pos: figure.pos?,
            hp: figure.hp,
            status: figure.status,
            keys: figure.keys?,
            bag: private.bag,
            detect_from: private.detect_from,
            main_used: private.main_used,
        })
    }

    /// The viewer itself.
    pub fn me(&self) -> Option<Actor> {
        self.actor(self.viewer?)
    }
}

/// A player about whom nothing is hidden.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Actor {
    pub seat: Seat,
    pub pos: Pos,
    pub hp: u32,
    pub status: Status,
    pub keys: Keys,
    pub bag: Bag,
    pub detect_from: u32,
    pub main_used: bool,
}

/// The rules of knowledge.
#[derive(Clone, Copy)]
pub(super) struct Eyes<'a> {
    pub state: &'a State,
    pub rules: &'a Rules,
    pub viewer: Option<Seat>,
}

impl Eyes<'_> {
    fn are(self, seat: Seat) -> bool {
        self.viewer.is_none_or(|viewer| viewer == seat)
    }

    fn see(self, pos: Pos) -> bool {
        self.viewer.is_none_or(|viewer| self.state.watches(viewer, pos.floor()))
    }

    fn figure(self, seat: Seat) -> Figure {
        let player = self.state.player(seat);
        let (own, near) = (self.are(seat), self.see(player.pos));
        let hp_is_current = own || near || !self.rules.local_health;
        let status = match player.status {
            status if own || !self.rules.secret_status => status,
            Status::Skipping => Status::Alive,
            Status::Escaping if !near => Status::Alive,
            status => status,
        };
        let counting = matches!(status, Status::Dead | Status::Escaping);
        Figure {
            status,
            out: player.out_in.is_some(),
            pos: (own || near && player.status.is_present()).then_some(player.pos),
            hp: match self.viewer {
                Some(viewer) if !hp_is_current => self.state.player(viewer).seen_hp[seat.index()],
                _ => player.hp,
            },
            hp_is_current,
            keys: (own || !self.rules.secret_keys).then_some(player.keys),
            countdown: (counting && player.wait > 0).then_some(player.wait),
            private: own.then_some(Private {
                bag: player.bag,
                score: player.score,
                pending_key: player.pending_key,
                detect_from: player.detect_from,
                main_used: self.state.turn == seat && self.state.main_used,
            }),
        }
    }

    /// What the viewer learns of one frame's events.
    pub fn witness(self, events: &[Event]) -> impl Iterator<Item = Event> {
        events.iter().filter_map(move |&event| match event {
            Event::Player(seat, deed) if !self.are(seat) => {
                Some(Event::Player(seat, self.glimpse(seat, deed, events)?))
            }
            _ => Some(event),
        })
    }

    /// What the viewer learns of another player's deed.
    fn glimpse(self, seat: Seat, deed: Deed, frame: &[Event]) -> Option<Deed> {
        // An elimination takes the viewer off its floor, but not before it saw the blow.
        let fell = |event: &Event| matches!(*event, Event::Player(who, Deed::Died { .. }) if self.are(who));
        let place = self.state.player(seat).pos;
        let near = self.see(place)
            || frame.iter().any(fell)
                && self.state.player(self.viewer?).pos.floor() == place.floor();
        let known = match deed {
            Deed::Moved { from, to } | Deed::Blinked { from, to } => {
                let to_top = to.floor() == TOP_FLOOR && from.floor() != TOP_FLOOR;
                return match (self.see(from), self.see(to)) {
                    (true, true) => Some(Deed::Moved { from, to }),
                    (false, true) => Some(Deed::Arrived { at: to }),
                    _ if to_top => Some(Deed::ReachedTopFloor),
                    (true, false) => Some(Deed::LeftFloor { from }),
                    (false, false) => None,
                };
            }
            Deed::Died { cause, new_box } => {
                let evident = near && matches!(cause, Death::Attack(_) | Death::Zone);
                return Some(Deed::Died {
                    cause: if evident { cause } else { Death::Unknown },
                    new_box: new_box.filter(|_| near),
                });
            }
            Deed::SprangTrap { at, .. } => {
                let mine = |event: &Event| {
                    matches!(*event, Event::Player(owner, Deed::LostTrap { at: lost, .. })
                        if self.are(owner) && lost == at)
                };
                !self.rules.silent_traps && frame.iter().any(mine)
            }
            Deed::Attacked { .. }
            | Deed::Hurt { .. }
            | Deed::Healed { .. }
            | Deed::TookBox { .. }
            | Deed::Respawned { .. } => near,
            Deed::GotKeys { .. } => !self.rules.secret_keys,
            Deed::EnteredCapsule | Deed::LeftCapsule => near || !self.rules.secret_status,
            Deed::Escaped | Deed::Faulted { .. } => true,
            Deed::Detected { .. }
            | Deed::PlacedTrap { .. }
            | Deed::LostTrap { .. }
            | Deed::TookSupply { .. }
            | Deed::FoundSupplyEmpty
            | Deed::StartedMachine { .. }
            | Deed::Skipped
            | Deed::LeftFloor { .. }
            | Deed::Arrived { .. }
            | Deed::ReachedTopFloor => false,
        };
        known.then_some(deed)
    }
}
