//! What is shown and exported: a round's six ticks, and what changed hands in them.

use serde::{Deserialize, Serialize};

use super::rules::{MAX_ROUNDS, MAX_STAMINA, Rules, TICKS_PER_ROUND};
use super::state::{State, Status};
use super::{BIRDS, EGGS, TEAMS, map};
use crate::game_api::Seat;

/// One frame of the original replay, with the two things that it leaves out.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Tick {
    pub eggs: [[f32; 2]; EGGS],
    #[serde(rename = "runners")]
    pub birds: [[f32; 2]; BIRDS],
    /// The egg that each bird holds, or -1.
    pub hands: [i8; BIRDS],
    /// Out of 255.
    pub stamina: [u8; BIRDS],
    /// A bit for each bird.
    pub slipped: u16,
    /// A bit for each egg.
    pub lost: u16,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Event {
    Robbed {
        robber: usize,
        victim: usize,
        egg: usize,
    },
    Scored {
        team: Seat,
        egg: usize,
    },
    /// The egg no longer counts for the team.
    Unscored {
        team: Seat,
        egg: usize,
    },
    Lost {
        egg: usize,
    },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Frame {
    /// Counted from 1. The opening frame, which shows the start and is not exported, has 0.
    pub round: u32,
    pub values: [u8; EGGS],
    /// Never empty.
    pub ticks: Vec<Tick>,
    pub events: Vec<Event>,
}

impl Tick {
    pub fn of(state: &State) -> Self {
        let bits = |count, is_set: &dyn Fn(usize) -> bool| {
            (0..count).filter(|&n| is_set(n)).map(|n| 1 << n).sum()
        };
        Self {
            eggs: state.eggs.map(|egg| egg.position.to_f32()),
            birds: state.birds.map(|bird| bird.position.to_f32()),
            hands: state.birds.map(|bird| bird.egg.map_or(-1, |egg| egg as i8)),
            stamina: state.birds.map(|bird| (bird.stamina / MAX_STAMINA * 255.0) as u8),
            slipped: bits(BIRDS, &|id| state.birds[id].status == Status::Slipped),
            lost: bits(EGGS, &|egg| state.egg_position(egg).is_none()),
        }
    }

    pub fn held_by(&self, bird: usize) -> Option<usize> {
        usize::try_from(self.hands[bird]).ok()
    }

    pub fn holder(&self, egg: usize) -> Option<usize> {
        (0..BIRDS).find(|&bird| self.held_by(bird) == Some(egg))
    }

    #[cfg(any(test, feature = "gui"))]
    pub fn has_slipped(&self, bird: usize) -> bool {
        self.slipped & 1 << bird != 0
    }

    pub fn is_lost(&self, egg: usize) -> bool {
        self.lost & 1 << egg != 0
    }

    pub fn is_lying(&self, egg: usize) -> bool {
        !self.is_lost(egg) && self.holder(egg).is_none()
    }

    /// The team that the egg would count for, were the match to end now.
    pub fn owner(&self, egg: usize, rules: &Rules) -> Option<Seat> {
        map::owner(self.eggs[egg].into(), rules).filter(|_| self.is_lying(egg))
    }
}

impl Frame {
    pub fn opening(values: [u8; EGGS], start: Tick) -> Self {
        Self { round: 0, values, ticks: vec![start], events: Vec::new() }
    }

    pub fn new(
        round: u32,
        values: [u8; EGGS],
        before: &Tick,
        ticks: Vec<Tick>,
        rules: &Rules,
    ) -> Self {
        let mut frame = Self { round, values, ticks, events: Vec::new() };
        let after = *frame.last();
        for egg in 0..EGGS {
            let hands = before
                .holder(egg)
                .zip(after.holder(egg))
                .filter(|(victim, robber)| victim != robber);
            frame.events.extend(hands.map(|(victim, robber)| Event::Robbed {
                robber,
                victim,
                egg,
            }));
            frame.events.extend(
                (after.is_lost(egg) && !before.is_lost(egg)).then_some(Event::Lost { egg }),
            );
            let (was, is) = (before.owner(egg, rules), after.owner(egg, rules));
            if was != is {
                frame.events.extend(was.map(|team| Event::Unscored { team, egg }));
                frame.events.extend(is.map(|team| Event::Scored { team, egg }));
            }
        }
        frame
    }

    pub fn last(&self) -> &Tick {
        &self.ticks[self.ticks.len() - 1]
    }

    pub fn totals(&self, rules: &Rules) -> [u32; TEAMS] {
        let mut totals = [0; TEAMS];
        for (egg, &value) in self.values.iter().enumerate() {
            if let Some(team) = self.last().owner(egg, rules) {
                totals[team.index()] += u32::from(value);
            }
        }
        totals
    }

    pub fn is_sound(&self) -> bool {
        let tick_is_sound = |tick: &Tick| {
            tick.eggs.iter().chain(&tick.birds).flatten().all(|number| number.abs() < 1e4)
                && tick.hands.iter().all(|egg| (-1..EGGS as i8).contains(egg))
        };
        let event_is_sound = |event: &Event| match *event {
            Event::Robbed { robber, victim, egg } => robber.max(victim) < BIRDS && egg < EGGS,
            Event::Scored { team, egg } | Event::Unscored { team, egg } => {
                team.index() < TEAMS && egg < EGGS
            }
            Event::Lost { egg } => egg < EGGS,
        };
        self.round <= MAX_ROUNDS
            && (1..=TICKS_PER_ROUND as usize).contains(&self.ticks.len())
            && self.ticks.iter().all(tick_is_sound)
            && self.events.iter().all(event_is_sound)
    }
}
