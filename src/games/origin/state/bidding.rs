//! The bidding for each round's charge point.

use super::{Slot, State};
use crate::games::origin::piece::Team;

pub struct Bid {
    base: Slot,
    amount: i64,
}

impl State {
    /// Takes `amount` from the base until the bids are settled, if the base can afford it.
    pub(super) fn place_bid(&mut self, base: Slot, amount: i64) {
        if (1..=self.units[base].piece.energy).contains(&amount) {
            self.add_energy(base, -amount);
            self.bids.push(Bid { base, amount });
        }
    }

    /// Gives the charge point to the team with the highest bid, which pays it. A team's top bid
    /// that loses or ties gets half back, and all other bids are returned in full.
    pub(super) fn settle_bids(&mut self) {
        let bids = std::mem::take(&mut self.bids);
        // `max_by_key` takes the last of equal bids, so reversing makes the earliest one the top.
        let top_index = |team| {
            (0..bids.len())
                .rev()
                .filter(|&index| self.units[bids[index].base].piece.team == team)
                .max_by_key(|&index| bids[index].amount)
        };
        let top_indices = Team::PLAYING.map(top_index);
        let top_bids = top_indices.map(|top| top.map_or(0, |index| bids[index].amount));
        for (index, Bid { base, amount }) in bids.into_iter().enumerate() {
            let refund = match top_indices.iter().position(|&top| top == Some(index)) {
                Some(team) if amount > top_bids[1 - team] => {
                    self.current.points[team] += 1;
                    0
                }
                Some(_) => amount / 2,
                None => amount,
            };
            self.add_energy(base, refund);
            self.current.refunds.push((self.units[base].piece.id, refund));
        }
        self.current.top_bids = top_bids;
    }
}
