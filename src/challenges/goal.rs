//! What a stage can ask for, and whether a match achieved it.

use serde::Deserialize;

use super::statistic::{Statistic, count, escape_round};
use crate::game_api::{Game, Seat};
use crate::replay::Replay;

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Goal {
    /// Finish in this place or a better one. A shared place counts as the worse one.
    Place(u32),
    /// Finish with at least this score.
    Score(i64),
    /// Finish at least this many points ahead of every rival.
    Lead(i64),
    /// End the match in this round or before it.
    FinishBy(u32),
    /// Escape from the station of Lost in Space in this round or before it.
    EscapeBy(u32),
    AtLeast(Statistic, u32),
    AtMost(Statistic, u32),
}

/// How a match of a stage went.
#[derive(Clone, Debug, PartialEq)]
pub struct Verdict {
    pub won: bool,
    /// Whether each of the stage's bonuses was earned. A lost match earns none.
    pub bonuses: Vec<bool>,
}

impl Verdict {
    pub fn stars(&self) -> usize {
        usize::from(self.won) + self.bonuses.iter().filter(|&&earned| earned).count()
    }
}

impl Goal {
    pub fn is_met<G: Game>(self, replay: &Replay<G>, seat: Seat) -> bool {
        let Some(last) = replay.frames.last() else { return false };
        let mut rivals = G::standings(&replay.config.setup, last);
        let own = rivals.remove(seat.index());
        let counted = |statistic| count(statistic, replay, seat);
        match self {
            Self::Place(place) => {
                rivals.iter().filter(|rival| rival.rank <= own.rank).count() < place as usize
            }
            Self::Score(score) => own.score >= score,
            Self::Lead(lead) => rivals.iter().all(|rival| own.score - rival.score >= lead),
            Self::FinishBy(round) => G::round_of(last) <= round,
            Self::EscapeBy(round) => {
                escape_round(replay, seat).is_some_and(|escaped_in| escaped_in <= round)
            }
            Self::AtLeast(statistic, least) => counted(statistic).is_some_and(|n| n >= least),
            Self::AtMost(statistic, most) => counted(statistic).is_some_and(|n| n <= most),
        }
    }
}
