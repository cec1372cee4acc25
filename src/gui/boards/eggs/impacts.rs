//! The steals, falls and goals of the match so far. Effects are drawn from this list and the
//! match's clock alone, so they are right after a seek, while paused and when played backwards.

use egui::Pos2;

use super::projection::to_world;
use crate::game_api::Seat;
use crate::games::eggs::frame::Event;
use crate::games::eggs::rules::{ROUND_SECONDS, TICKS_PER_SECOND};
use crate::games::eggs::view::View;
use crate::games::eggs::{BIRDS, team_of};

/// No effect lasts longer than this many seconds.
pub const LONGEST: f32 = 1.8;
/// In a tug of war an egg changes hands in every round, but makes a splash only this often.
const STEAL_PAUSE: f32 = 0.85;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Steal {
        robber: usize,
        victim: usize,
        egg: usize,
    },
    Fall {
        bird: usize,
    },
    Goal {
        team: Seat,
        egg: usize,
    },
    /// An egg has left the team's goal.
    Raid {
        team: Seat,
        egg: usize,
    },
    Lost,
}

pub struct Impact {
    pub kind: Kind,
    /// Where it happened, in the camera's world.
    pub at: Pos2,
    /// When it happened, in seconds of the match.
    pub time: f32,
}

#[derive(Default)]
pub struct Impacts {
    /// The earliest comes first.
    list: Vec<Impact>,
    frames_read: usize,
}

/// The match's clock when `progress` of the view's round has been played.
pub fn time_of(view: &View, progress: f32) -> f32 {
    (view.round as f32 - 1.0 + progress) * ROUND_SECONDS as f32
}

impl Impacts {
    pub fn frames_read(&self) -> usize {
        self.frames_read
    }

    /// Takes in the next frame.
    pub fn read(&mut self, before: &View, after: &View) {
        self.frames_read += 1;
        let start = time_of(after, 0.0);
        for &event in &after.events {
            let (kind, egg) = match event {
                Event::Robbed { robber, victim, egg } => {
                    if team_of(robber) == team_of(victim) || self.was_just_stolen(egg, start) {
                        continue;
                    }
                    (Kind::Steal { robber, victim, egg }, egg)
                }
                Event::Scored { team, egg } => (Kind::Goal { team, egg }, egg),
                Event::Unscored { team, egg } => (Kind::Raid { team, egg }, egg),
                Event::Lost { egg } => (Kind::Lost, egg),
            };
            self.list.push(Impact { kind, at: to_world(after.last().eggs[egg]), time: start });
        }
        let mut earlier = before.last();
        for (index, tick) in after.ticks.iter().enumerate() {
            let time = start + index as f32 / TICKS_PER_SECOND as f32;
            for bird in (0..BIRDS).filter(|&id| tick.has_slipped(id) && !earlier.has_slipped(id)) {
                let at = to_world(tick.birds[bird]);
                self.list.push(Impact { kind: Kind::Fall { bird }, at, time });
            }
            earlier = tick;
        }
    }

    fn was_just_stolen(&self, egg: usize, now: f32) -> bool {
        self.recent(now).any(|(impact, age)| {
            age < STEAL_PAUSE && matches!(impact.kind, Kind::Steal { egg: it, .. } if it == egg)
        })
    }

    /// The impacts whose effects still show at `now`, with their ages in seconds.
    pub fn recent(&self, now: f32) -> impl Iterator<Item = (&Impact, f32)> {
        let first = self.list.partition_point(|impact| impact.time <= now - LONGEST);
        let aged = self.list[first..].iter().map(move |impact| (impact, now - impact.time));
        aged.take_while(|(_, age)| *age > 0.0)
    }

    /// How many seconds ago the bird fell, if that was recently.
    pub fn since_fall(&self, bird: usize, now: f32) -> Option<f32> {
        let falls = self.recent(now).filter(|(impact, _)| impact.kind == Kind::Fall { bird });
        falls.last().map(|(_, age)| age)
    }
}
