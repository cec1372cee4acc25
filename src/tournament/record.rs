//! What a tournament keeps of one finished match.

use serde::{Deserialize, Serialize};

use crate::game_api::Fault;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Record {
    #[serde(rename = "match")]
    pub number: u64,
    pub seed: u64,
    pub rounds: u32,
    pub seats: Vec<Placing>,
    /// The replay's path within the tournament's folder, if it was kept.
    pub replay: Option<String>,
    /// The map's label. Only a tournament on several maps records it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub map: Option<String>,
    /// A hash of the decisions and the result, which shows repeated matches. Format 1 has none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub digest: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Placing {
    /// An index into the plan's entrants.
    pub entrant: usize,
    pub rank: u32,
    pub score: i64,
    pub fault: Option<Fault>,
}

/// How badly an entrant lost a match. A worse loss compares as greater.
#[cfg(feature = "gui")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Loss {
    /// The rank of the entrant's best seat.
    pub rank: u32,
    /// The points by which that seat trailed the winner.
    pub behind: i64,
}

impl Placing {
    /// Returns two for finishing ahead, one for a tie and zero for finishing behind.
    pub fn half_points_against(&self, rival: &Self) -> u8 {
        u8::from(self.rank < rival.rank) + u8::from(self.rank <= rival.rank)
    }
}

impl Record {
    /// The entrant in each seat.
    pub fn seating(&self) -> Vec<usize> {
        self.seats.iter().map(|seat| seat.entrant).collect()
    }

    /// Returns None if the entrant came first or did not play.
    #[cfg(feature = "gui")]
    pub fn loss(&self, entrant: usize) -> Option<Loss> {
        let own = self.seats.iter().filter(|seat| seat.entrant == entrant);
        let best = own.min_by_key(|seat| seat.rank)?;
        let winner = self.seats.iter().min_by_key(|seat| seat.rank)?;
        let behind = winner.score.saturating_sub(best.score);
        (best.rank > winner.rank).then_some(Loss { rank: best.rank, behind })
    }

    #[cfg(feature = "gui")]
    pub fn fault_of(&self, entrant: usize) -> Option<&Fault> {
        let mut own = self.seats.iter().filter(|seat| seat.entrant == entrant);
        own.find_map(|seat| seat.fault.as_ref())
    }
}

#[cfg(test)]
pub mod tests {
    use super::*;

    /// `seats` gives each seat's entrant and rank.
    pub fn record(number: u64, seed: u64, seats: &[(usize, u32)]) -> Record {
        let placing = |&(entrant, rank)| Placing { entrant, rank, score: 0, fault: None };
        let seats = seats.iter().map(placing).collect();
        Record { number, seed, rounds: 1, seats, replay: None, map: None, digest: None }
    }
}
