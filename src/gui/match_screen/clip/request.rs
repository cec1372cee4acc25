//! What a clip shows, and which moment of the match each of its pictures is.

use std::ops::Range;

use crate::error::{Error, Result};
use crate::game_api::{Game, Viewer};
use crate::gui::boards::Board;
use crate::gui::match_screen::MatchScreen;
use crate::gui::match_screen::playback::{Durations, Playback, SPEEDS};
use crate::gui::video::PICTURES_PER_SECOND;

/// A clip that reaches the end of the match rests there, so that the final score can be read.
const SECONDS_AT_THE_END: f32 = 1.5;
const MOST_MINUTES: f32 = 60.0;

#[derive(Clone, Copy, PartialEq)]
pub struct ClipRequest {
    /// The first and the last round that are shown. None is the match's own.
    pub from: Option<u32>,
    pub to: Option<u32>,
    pub viewer: Viewer,
    pub speed: f32,
}

/// A position of the playback.
#[derive(Clone, Copy)]
pub struct Moment {
    pub index: usize,
    pub progress: f32,
}

impl ClipRequest {
    fn check(&self, rounds: u32, seats: usize) -> Result<()> {
        let [slowest, .., fastest] = SPEEDS;
        let late = [self.from, self.to].into_iter().flatten().find(|&round| round > rounds);
        let message = if !(slowest..=fastest).contains(&self.speed) {
            format!("the speed must be from {slowest} to {fastest}")
        } else if let Some(seat) = self.viewer.seat().filter(|seat| seat.index() >= seats) {
            format!("there is no seat {}; this match has seats 0 to {}", seat.0, seats - 1)
        } else if let Some(round) = late {
            format!("there is no round {round}; this match ends with round {rounds}")
        } else if let (Some(from), Some(to)) = (self.from, self.to)
            && from > to
        {
            format!("the clip cannot start in round {from} and end in the earlier round {to}")
        } else {
            return Ok(());
        };
        Err(Error::Usage(message))
    }
}

impl<B: Board> MatchScreen<B> {
    /// The moment of each picture. There is at least one.
    pub(super) fn clip_moments(&self, request: &ClipRequest) -> Result<Vec<Moment>> {
        let count = (self.clip_seconds(request)? * f32::from(PICTURES_PER_SECOND)).round() as usize;
        let frames = self.clip_frames(request);
        let seconds = |index| self.frame_seconds(index, request.viewer);
        let durations = Durations { length: frames.end, seconds: &seconds };
        let mut playback = Playback::at(frames.start);
        playback.progress = 0.0;
        // Each picture shows the end of its time, so that the last one ends the last round.
        let next = |_| {
            playback.advance(request.speed / f32::from(PICTURES_PER_SECOND), durations);
            Moment { index: playback.index, progress: playback.progress }
        };
        let last = Moment { index: frames.end - 1, progress: 1.0 };
        Ok((1..count).map(next).chain([last]).collect())
    }

    /// How long the clip lasts, or what is wrong with the request.
    pub(super) fn clip_seconds(&self, request: &ClipRequest) -> Result<f32> {
        request.check(self.replay.rounds(), self.replay.config.setup.seats)?;
        let frames = self.clip_frames(request);
        let rest = if frames.end == self.replay.frames.len() { SECONDS_AT_THE_END } else { 0.0 };
        let played: f32 = frames.map(|index| self.frame_seconds(index, request.viewer)).sum();
        let seconds = played / request.speed + rest;
        if seconds > 60.0 * MOST_MINUTES {
            return Err(Error::Usage(format!(
                "a clip can last {MOST_MINUTES} minutes; choose fewer rounds or a higher speed"
            )));
        }
        Ok(seconds)
    }

    /// The frames of the requested rounds, or the next frame if those rounds have none.
    fn clip_frames(&self, request: &ClipRequest) -> Range<usize> {
        let (first, to) = (self.frame_of_round(request.from.unwrap_or(0)), request.to);
        let is_shown = |frame: &_| to.is_none_or(|to| <B::Game>::round_of(frame) <= to);
        first..self.replay.frames.partition_point(is_shown).max(first + 1)
    }

    /// The first frame is the position before any move, so it takes no time.
    pub(super) fn frame_seconds(&self, index: usize, viewer: Viewer) -> f32 {
        if index == 0 { 0.0 } else { self.board.seconds(&self.timeline(viewer).view(index)) }
    }
}
