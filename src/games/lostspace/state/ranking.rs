//! The ranking of the players.

use std::cmp::Reverse;

use super::State;
use crate::game_api::{Seat, Standing};
use crate::games::lostspace::rules::Rules;
use crate::games::lostspace::seats;

/// How far a player got, best first. A time is a round or a place in the order of events.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Outcome {
    Escaped { time: usize },
    InPlay,
    Eliminated { time: Reverse<usize> },
}

impl State {
    /// The escaped rank first, earliest first. Then come those in play, and then the eliminated,
    /// latest first. Ties go to the higher score, and then to the higher seat.
    pub fn standings(&self, rules: &Rules) -> Vec<Standing> {
        let order = |seat| (self.outcome(seat, rules), Reverse((self.player(seat).score, seat)));
        let standing = |seat| Standing {
            rank: 1 + seats().filter(|&other| order(other) < order(seat)).count() as u32,
            score: self.player(seat).score.into(),
        };
        seats().map(standing).collect()
    }

    fn outcome(&self, seat: Seat, rules: &Rules) -> Outcome {
        let time_in = |list: &[Seat]| {
            let index = list.iter().position(|&other| other == seat)?;
            let round = self.player(seat).out_in? as usize;
            Some(if rules.same_round_by_score { round } else { index })
        };
        match (time_in(&self.escaped), time_in(&self.eliminated)) {
            (Some(time), _) => Outcome::Escaped { time },
            (None, None) => Outcome::InPlay,
            (None, Some(time)) => Outcome::Eliminated { time: Reverse(time) },
        }
    }
}
