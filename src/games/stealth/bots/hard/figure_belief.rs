//! What is known of one figure, and what its way of walking gives away.

use crate::games::stealth::observation::Figure;
use crate::games::stealth::point::Point;
use crate::games::stealth::router::Router;
use crate::games::stealth::rules::{FULL_HP, Rules};

/// The factor on the odds when a figure does what no villager would.
pub const PROOF_ODDS: f64 = 1e5;
/// The factor on the odds when a figure seems to have returned from the dead.
pub const RETURN_ODDS: f64 = 1e3;

#[derive(Clone, Copy)]
pub struct HealthRange {
    pub least: i32,
    pub most: i32,
}

#[derive(Clone, Copy)]
pub struct FigureBelief {
    pub figure: Figure,
    /// The odds that it is a player, relative to a figure of whom nothing is known.
    pub odds: f64,
    /// The probability that it is a player, given all the other figures too.
    pub chance: f64,
    /// The number of observations in a row in which it has stood still.
    pub rested: u32,
    pub seen_walking: bool,
    pub first_seen_in: u32,
    /// The damage that it has been seen to take.
    pub damage: i32,
    /// The round in which it was last seen to take damage.
    pub hurt_in: u32,
    /// The least and the most health that it is likely to have, if it is a player.
    pub health: HealthRange,
    /// The first round in which it could heal by attacking again.
    pub can_heal_from: u32,
    pub threw_in: Option<u32>,
    /// The last round in which it had a known player to throw at, and so had no bomb to spare.
    pub unarmed_in: u32,
    pub struck_in: Option<u32>,
    /// It has seen us do what no villager would, and has had us in sight since.
    pub is_witness: bool,
}

impl FigureBelief {
    /// Returns the belief a round later. `is_visiting` says that the figure has stopped beside
    /// another, which players do more often than villagers.
    pub fn updated(
        mut self,
        figure: Figure,
        is_visiting: bool,
        rules: &Rules,
        router: &Router,
    ) -> Self {
        let (step, is_still) = (self.figure.at.distance(figure.at), figure.velocity == Point::ZERO);
        let has_arrived = self.figure.velocity != Point::ZERO && is_still;
        // A player who returns takes over a villager in mid-stride.
        let froze = has_arrived && (step - rules.speed).abs() < 2e-4;
        if froze && rules.judge_villagers {
            self.health = HealthRange { least: FULL_HP - 1, most: FULL_HP };
            (self.damage, self.is_witness) = (0, false);
            self.odds = self.odds.max(1.0);
        }
        let evidence = match () {
            () if self.damage >= FULL_HP
                || !self.is_possible_for_a_villager(figure, rules, router) =>
            {
                PROOF_ODDS
            }
            () if froze => RETURN_ODDS,
            () if has_arrived && is_visiting => 8.0,
            () if has_arrived => 0.13,
            () => 1.0,
        };
        let rested = if step > 0.0 { 0 } else { self.rested };
        Self {
            figure,
            odds: (self.odds * evidence).min(PROOF_ODDS),
            rested: if is_still { rested + 1 } else { 0 },
            seen_walking: self.seen_walking || !is_still,
            ..self
        }
    }

    /// Whether a villager could have reached the position and velocity of `next`.
    fn is_possible_for_a_villager(&self, next: Figure, rules: &Rules, router: &Router) -> bool {
        let was = self.figure;
        let (step, off_course) =
            (was.at.distance(next.at), next.at.distance(was.at + was.velocity));
        let turned_a_corner = || router.meets_a_corner(was.at, was.velocity);
        match (was.velocity == Point::ZERO, next.velocity == Point::ZERO) {
            (true, true) if step == 0.0 => self.rested <= rules.longest_rest,
            (true, _) => !self.seen_walking || self.rested > rules.shortest_rest,
            (false, _) if step == 0.0 => false,
            (false, false) => off_course < 0.01 * rules.speed || turned_a_corner(),
            (false, true) => step + off_course <= rules.speed + 0.01 || turned_a_corner(),
        }
    }
}
