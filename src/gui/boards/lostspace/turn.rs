//! What a person may do in their turn.

use crate::game_api::Seat;
use crate::games::lostspace::decision::{Command, Refusal};
use crate::games::lostspace::event::{Event, PlayerEvent};
use crate::games::lostspace::items::{Item, Keys, TrapKind};
use crate::games::lostspace::map::{Fixture, Map, Pos};
use crate::games::lostspace::state::Status;
use crate::games::lostspace::view::{Actor, View};

/// A place on the action bar.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Slot {
    Use,
    Attack,
    Item(Item),
    Detect,
    Walk,
    End,
}

/// A person's turn, as they know it.
pub struct Turn<'a> {
    pub me: Actor,
    pub view: &'a View,
    pub map: &'a Map,
}

impl<'a> Turn<'a> {
    pub fn new(view: &'a View, map: &'a Map) -> Option<Self> {
        Some(Self { me: view.me()?, view, map })
    }

    pub fn check(&self, command: Command) -> Result<(), Refusal> {
        command.check(&self.me, self.view, self.map)
    }

    pub fn rivals(&self) -> impl Iterator<Item = (Seat, Pos)> {
        self.view.present().filter(|&(seat, _)| seat != self.me.seat)
    }

    /// Whether whoever is there when this round ends will die.
    pub fn is_doomed(&self, room: Pos) -> bool {
        self.map.fails_by(room, self.view.round)
    }

    pub fn route(&self, to: Pos) -> Option<Vec<Pos>> {
        let first_round = self.view.round + u32::from(self.me.main_used);
        self.map.route(self.me.pos, to, first_round).filter(|route| !route.is_empty())
    }

    /// The rooms that lead towards escape: machines of missing keys, or else the capsule.
    pub fn objectives(&self) -> Vec<Pos> {
        let missing = Keys::ALL.without(self.me.keys);
        let machines: Vec<Pos> =
            missing.iter().flat_map(|key| self.map.key_machines(key)).collect();
        if machines.is_empty() { vec![self.map.capsule] } else { machines }
    }

    /// Every command that a slot could stand for here, whether it is allowed or not.
    pub fn candidates(&self, slot: Slot) -> Vec<Command> {
        let (here, map) = (self.me.pos, self.map);
        let around =
            |command: fn(Pos) -> Command| map.adjacent(here).iter().copied().map(command).collect();
        match slot {
            Slot::Use if self.me.status == Status::Escaping => vec![Command::LeaveCapsule],
            Slot::Use => {
                let fixture: Vec<Command> = match map.fixture(here) {
                    Fixture::Plain => Vec::new(),
                    Fixture::KeyMachine(_) => vec![Command::UseMachine],
                    Fixture::Supply => Item::ALL.map(Command::TakeSupply).into(),
                    Fixture::Elevator => {
                        map.stops(here).iter().copied().map(Command::Move).collect()
                    }
                    Fixture::Capsule => vec![Command::EnterCapsule],
                };
                self.view
                    .has_box(here)
                    .then_some(Command::TakeBox)
                    .into_iter()
                    .chain(fixture)
                    .collect()
            }
            Slot::Attack => {
                let in_reach = self.rivals().filter(|&(_, pos)| map.in_reach(here, pos));
                in_reach.map(|(seat, pos)| Command::Attack(pos, seat)).collect()
            }
            Slot::Item(Item::Kit) => vec![Command::UseKit],
            Slot::Item(Item::Blink) => around(Command::Blink),
            Slot::Item(Item::Mine) => vec![Command::PlaceTrap(TrapKind::Mine)],
            Slot::Item(Item::Slime) => vec![Command::PlaceTrap(TrapKind::Slime)],
            Slot::Detect => around(Command::Detect),
            Slot::Walk => map.exits(here).map(Command::Move).collect(),
            Slot::End => vec![Command::Finish],
        }
    }

    /// The slot's commands that are allowed, or why there is none.
    pub fn options(&self, slot: Slot) -> Result<Vec<Command>, Refusal> {
        let mut why = if slot == Slot::Attack { Refusal::NoTarget } else { Refusal::NoBox };
        let mut options = self.candidates(slot);
        options.retain(|&command| self.check(command).map_err(|refusal| why = refusal).is_ok());
        if options.is_empty() { Err(why) } else { Ok(options) }
    }

    /// Whether anything has happened that a person on a long walk would want to stop for.
    pub fn needs_attention(&self) -> bool {
        let alarming = |event: &Event| match *event {
            Event::Player(
                seat,
                PlayerEvent::Hurt { .. }
                | PlayerEvent::SprangTrap { .. }
                | PlayerEvent::Died { .. },
            ) => seat == self.me.seat,
            Event::Player(_, PlayerEvent::EnteredCapsule) | Event::ZoneFailed => true,
            _ => false,
        };
        self.view.events.iter().any(alarming)
            || self.view.has_box(self.me.pos)
            || !self.candidates(Slot::Attack).is_empty()
    }
}
