//! What is known of one figure, and what its way of walking gives away.

use crate::games::stealth::point::Point;
use crate::games::stealth::router::Router;
use crate::games::stealth::rules::{FULL_HP, Rules};
use crate::games::stealth::sight::Figure;

/// The odds of what no villager would do.
pub const PROOF: f64 = 1e5;
/// The odds of what looks like a return from the dead.
pub const RETURNED: f64 = 1e3;

#[derive(Clone, Copy)]
pub struct Dossier {
    pub figure: Figure,
    /// That it is a player, against a figure of whom nothing is known.
    pub odds: f64,
    /// That it is a player, all things considered.
    pub chance: f64,
    /// For how many sights it has stood still.
    pub rested: u32,
    pub seen_walking: bool,
    pub met_in: u32,
    /// What it has been seen to suffer, and the round of the latest of it.
    pub damage: i32,
    pub hurt_in: u32,
    /// The least and the most health that it is likely to have, if it is a player.
    pub health: (i32, i32),
    /// The first round in which it could feed again.
    pub hungry_from: u32,
    pub threw_in: Option<u32>,
    /// The last round in which it had a known player to throw at, and so had no bomb to spare.
    pub unarmed_in: u32,
    pub struck_in: Option<u32>,
    /// It has seen us do what no villager would, and has had us in sight since.
    pub is_witness: bool,
}

impl Dossier {
    /// A round later. Players end their walks beside somebody more often than chance would.
    pub fn followed_to(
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
            (self.damage, self.health, self.is_witness) = (0, (FULL_HP - 1, FULL_HP), false);
            self.odds = self.odds.max(1.0);
        }
        let evidence = match () {
            () if self.damage >= FULL_HP || !self.could_a_villager(figure, rules, router) => PROOF,
            () if froze => RETURNED,
            () if has_arrived && is_visiting => 8.0,
            () if has_arrived => 0.13,
            () => 1.0,
        };
        let rested = if step > 0.0 { 0 } else { self.rested };
        Self {
            figure,
            odds: (self.odds * evidence).min(PROOF),
            rested: if is_still { rested + 1 } else { 0 },
            seen_walking: self.seen_walking || !is_still,
            ..self
        }
    }

    /// Whether a villager could have gone on to be where and as `next` is.
    fn could_a_villager(&self, next: Figure, rules: &Rules, router: &Router) -> bool {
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
