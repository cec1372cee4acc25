//! The summary of a match that `run` and `info` print.

use std::fmt;

use serde::Serialize;

use super::Replay;
use crate::game_api::{Fault, Game, RuleSet, Seat};
use crate::text;

#[derive(Debug, PartialEq, Serialize)]
pub struct Summary {
    game: &'static str,
    rules: RuleSet,
    seed: Option<u64>,
    rounds: u32,
    /// In an unfinished match, the ranks and scores are those so far.
    finished: bool,
    seats: Vec<SeatSummary>,
}

#[derive(Debug, PartialEq, Serialize)]
struct SeatSummary {
    name: String,
    rank: u32,
    score: i64,
    fault: Option<Fault>,
}

impl Summary {
    pub fn of<G: Game>(replay: &Replay<G>) -> Self {
        let setup = &replay.config.setup;
        let seats = Seat::first(setup.seats).zip(&replay.config.entrants).zip(replay.standings());
        let seats = seats.map(|((seat, entrant), standing)| SeatSummary {
            name: entrant.name(),
            rank: standing.rank,
            score: standing.score,
            fault: replay.first_fault(seat).cloned(),
        });
        Self {
            game: G::INFO.id,
            rules: setup.rule_set,
            seed: (!replay.is_original()).then_some(setup.seed),
            rounds: replay.rounds(),
            finished: replay.result.is_some(),
            seats: seats.collect(),
        }
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let seed = self.seed.map(|seed| format!(", seed {seed}")).unwrap_or_default();
        let state = if self.finished { "" } else { " so far (unfinished)" };
        let plural = if self.rounds == 1 { "" } else { "s" };
        writeln!(
            f,
            "{}, {} rules{seed}, {} round{plural}{state}",
            self.game,
            self.rules.name(),
            self.rounds
        )?;
        write!(f, "rank  seat  score  name")?;
        let mut seats: Vec<_> = self.seats.iter().enumerate().collect();
        seats.sort_by_key(|(_, seat)| seat.rank);
        for (index, seat) in seats {
            write!(f, "\n{:>4}  {index:>4}  {:>5}  {}", seat.rank, seat.score, seat.name)?;
            if let Some(Fault { kind, message }) = &seat.fault {
                let indent = "\n                     ";
                write!(
                    f,
                    "{indent}{}: {}",
                    kind.name(),
                    text::printable(message).replace('\n', indent)
                )?;
            }
        }
        Ok(())
    }
}
