//! What the results screen tells of a match: its statistics, its turning points and its kills.
//! They are gathered a few frames at a time, so that a long match does not stall the window.

pub mod moment_cards;
pub mod pages;
mod swings;
#[cfg(test)]
mod tests;

use super::playback::Playback;
use super::{Dialog, MatchScreen};
use crate::game_api::{Game, Seat, Viewer};
use crate::gui::boards::{Board, Kill, Statistic};
use crate::gui::locale::{Language, t};
use crate::gui::seat_names::tag;
use pages::Page;
use swings::Candidate;

type View<B> = <<B as Board>::Game as Game>::View;

#[derive(Default)]
pub struct MatchReview {
    /// Each seat's statistics over the frames so far.
    statistics: Vec<Vec<Statistic>>,
    /// Each seat's strength after each frame.
    strengths: Vec<Vec<f32>>,
    candidates: Vec<Candidate>,
    /// The kills, each with its frame.
    kills: Vec<(usize, Kill)>,
    /// The moments and the language of their sentences, once every frame has been read.
    moments: Option<(Language, Vec<Moment>)>,
    /// The page that the user has turned to.
    pub page: Option<Page>,
}

pub struct Moment {
    frame: usize,
    pub round: u32,
    /// The round's number, or the time on the clock.
    time: String,
    text: String,
}

impl MatchReview {
    /// Reads the next frame, given a spectator's views before and after it.
    pub fn add_frame<B: Board>(&mut self, board: &B, seats: usize, [before, after]: [&View<B>; 2]) {
        let frame = self.strengths.len();
        self.strengths.push(Seat::first(seats).map(|seat| board.strength(after, seat)).collect());
        for seat in Seat::first(seats) {
            let statistics = board.statistics(before, after, seat);
            match self.statistics.get_mut(seat.index()) {
                None => self.statistics.push(statistics),
                Some(totals) => {
                    for (total, statistic) in totals.iter_mut().zip(statistics) {
                        total.add(statistic);
                    }
                }
            }
        }
        for (nth, highlight) in board.highlights(before, after).into_iter().enumerate() {
            let (gainer, loser) = (highlight.gainer, highlight.loser);
            self.candidates.push(Candidate { frame, nth, gainer, loser });
        }
        self.kills.extend(board.kills(before, after).into_iter().map(|kill| (frame, kill)));
        self.moments = None;
    }

    /// Returns None until every frame has been read.
    pub fn moments(&self) -> Option<&[Moment]> {
        self.moments.as_ref().map(|(_, moments)| &moments[..])
    }

    /// The latest kill of that seat, with its frame.
    pub fn last_death(&self, seat: Seat) -> Option<(usize, Kill)> {
        self.kills.iter().rev().find(|(_, kill)| kill.victim == seat).copied()
    }
}

impl<B: Board> MatchScreen<B> {
    /// Chooses the moments once every frame has been read. Returns whether it has been.
    pub(super) fn finish_review(&mut self) -> bool {
        let (review, language) = (&self.review, Language::current());
        if self.is_indexed() && review.moments.as_ref().is_none_or(|it| it.0 != language) {
            let chosen = swings::choose(&review.strengths, &review.candidates);
            let moments = chosen.into_iter().filter_map(|it| self.describe(it)).collect();
            self.review.moments = Some((language, moments));
        }
        self.is_indexed()
    }

    fn describe(&self, Candidate { frame, nth, gainer, .. }: Candidate) -> Option<Moment> {
        let [before, after] = self.timeline(Viewer::Spectator).before_and_after(frame);
        let mut text = self.board.highlights(&before, &after).into_iter().nth(nth)?.text;
        let takes_lead = |&seat: &Seat| self.leads(seat, frame) && !self.leads(seat, frame - 1);
        if let Some(leader) = gainer.filter(takes_lead) {
            text = t!("review.took_lead", sentence = text, who = tag(leader));
        }
        let round = <B::Game>::round_of(&self.replay.frames[frame]);
        Some(Moment { frame, round, time: super::moment_name(&self.board, round), text })
    }

    /// Whether a seat ranks first after that frame, and not just by a tie-break.
    fn leads(&self, seat: Seat, frame: usize) -> bool {
        let standings = <B::Game>::standings(&self.replay.config.setup, &self.replay.frames[frame]);
        standings.get(seat.index()).is_some_and(|own| {
            own.rank == 1 && standings.iter().filter(|it| it.score >= own.score).count() == 1
        })
    }

    /// Closes the results, and plays from shortly before that frame.
    pub(super) fn play_up_to(&mut self, frame: usize) {
        let round = <B::Game>::round_of(&self.replay.frames[frame]);
        let start = self.frame_of_round(round.saturating_sub(self.board.lead_in()));
        self.playback = Playback::at(start.min(frame.saturating_sub(1)));
        self.dialog = Dialog::Nothing;
    }
}
