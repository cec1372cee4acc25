//! Who sits where, with which seed and on which map.
//!
//! Each seed is played as many times as the game has seats, with a different seating each time.
//! Over those matches, each entrant of the seed's line-up has every seat equally often.

use super::plan::Plan;
use crate::game_api::Rng;

/// With more line-ups than this, they are drawn at random instead of taken in turn.
const MAX_LINE_UPS: usize = 100_000;

pub struct Schedule {
    plan: Plan,
    /// Every choice of entrants for the seats other than a gauntlet's challenger's. The list is
    /// empty if there are too many.
    line_ups: Vec<Vec<usize>>,
}

#[derive(Debug, PartialEq)]
pub struct ScheduledMatch {
    pub seed: u64,
    /// An index into [`Plan::map_names`].
    pub map: usize,
    /// The entrant in each seat.
    pub seating: Vec<usize>,
}

impl Schedule {
    pub fn new(plan: &Plan) -> Self {
        let fixed = usize::from(plan.gauntlet);
        let (pool, places) = (plan.entrants.len() - fixed, plan.seats - fixed);
        let mut line_ups = vec![Vec::new()];
        if pool < places {
            line_ups = (0..pool)
                .map(|first| (0..places).map(|place| (first + place) % pool).collect())
                .collect();
        } else {
            for place in 0..places {
                let extended = |chosen: Vec<usize>| {
                    (chosen.last().map_or(0, |last| last + 1)..=pool - places + place)
                        .map(move |next| [&chosen[..], &[next]].concat())
                };
                line_ups = line_ups.into_iter().flat_map(extended).take(MAX_LINE_UPS).collect();
            }
            line_ups.truncate(if line_ups.len() < MAX_LINE_UPS { MAX_LINE_UPS } else { 0 });
        }
        Rng::new(plan.seed).shuffle(&mut line_ups);
        Self { plan: plan.clone(), line_ups }
    }

    pub fn nth(&self, number: u64) -> ScheduledMatch {
        let seats = self.plan.seats as u64;
        let (group, turn) = ((number / seats) as usize, (number % seats) as usize);
        let seed = self.plan.seed.wrapping_add(group as u64);
        let mut rng = Rng::for_map(!seed);
        let mut seating = self.line_up(group, &mut rng);
        // Neighbours matter in some games, and rotating alone would never change them.
        rng.shuffle(&mut seating);
        if self.trades_places() {
            seating = traded(seating, self.plan.entrants.len(), turn, &mut rng);
        } else {
            seating.rotate_right(turn);
        }
        ScheduledMatch { seed, map: self.map(group), seating }
    }

    fn line_up(&self, group: usize, rng: &mut Rng) -> Vec<usize> {
        let (plan, fixed) = (&self.plan, usize::from(self.plan.gauntlet));
        let others = if self.line_ups.is_empty() {
            let mut everyone = Vec::from_iter(0..plan.entrants.len() - fixed);
            rng.shuffle(&mut everyone);
            everyone[..plan.seats - fixed].to_vec()
        } else {
            self.line_ups[group % self.line_ups.len()].clone()
        };
        (0..fixed).chain(others.into_iter().map(|other| other + fixed)).collect()
    }

    /// When all entrants have the same number of seats, and more than one, a seating such as ABAB
    /// would rotate into itself. Format 1 rotated it all the same, and its folders go on doing so.
    fn trades_places(&self) -> bool {
        let (plan, entrants) = (&self.plan, self.plan.entrants.len());
        let divides_seats = entrants < plan.seats && plan.seats.is_multiple_of(entrants);
        plan.format > 1 && !plan.gauntlet && divides_seats
    }

    /// Maps are taken in turn, as line-ups are. One is skipped whenever both cycles end together,
    /// or else a line-up could meet the same map every time.
    fn map(&self, group: usize) -> usize {
        let (maps, line_ups) = (self.plan.maps.len().max(1), self.line_ups.len().max(1));
        let cycles = (1..maps).find(|cycles| (cycles * line_ups).is_multiple_of(maps));
        (group + group / (cycles.unwrap_or(maps) * line_ups)) % maps
    }
}

/// The seating of a seed's match number `turn`. The entrants trade places until each has had the
/// others' seats (ABAB, BABA), and then another pattern is drawn (AABB, BBAA).
fn traded(mut seating: Vec<usize>, entrants: usize, turn: usize, rng: &mut Rng) -> Vec<usize> {
    let shifted = |seating: &[usize], by: usize| -> Vec<usize> {
        seating.iter().map(|entrant| (entrant + by) % entrants).collect()
    };
    // A pattern is written with entrant 0 in the first seat. There are always enough of them:
    // the tightest case is two entrants in four seats, which needs two patterns of three.
    let mut patterns = Vec::new();
    while patterns.len() <= turn / entrants {
        let pattern = shifted(&seating, entrants - seating[0]);
        if !patterns.contains(&pattern) {
            patterns.push(pattern);
        }
        rng.shuffle(&mut seating);
    }
    shifted(&patterns[turn / entrants], turn)
}

#[cfg(test)]
mod tests {
    use std::collections::{BTreeMap, BTreeSet};

    use super::*;
    use crate::tournament::plan::tests::plan;

    fn scheduled_matches(plan: &Plan, matches: usize) -> Vec<ScheduledMatch> {
        let schedule = Schedule::new(plan);
        (0..matches as u64).map(|number| schedule.nth(number)).collect()
    }

    /// How often each entrant has each seat.
    fn counts(plan: &Plan, scheduled_matches: &[ScheduledMatch]) -> Vec<Vec<u32>> {
        let mut counts = vec![vec![0; plan.seats]; plan.entrants.len()];
        for scheduled in scheduled_matches {
            for (seat, &entrant) in scheduled.seating.iter().enumerate() {
                counts[entrant][seat] += 1;
            }
        }
        counts
    }

    #[test]
    fn everybody_gets_every_seat_equally_often() {
        let counts = |plan: Plan, matches| counts(&plan, &scheduled_matches(&plan, matches));
        assert_eq!(counts(plan(5, 3, false), 30), vec![vec![6; 3]; 5]);
        assert_eq!(counts(plan(2, 3, false), 6), vec![vec![3; 3]; 2]);
        assert_eq!(counts(plan(2, 4, false), 4), vec![vec![2; 4]; 2]);
        assert_eq!(counts(plan(3, 4, true), 8), [vec![2; 4], vec![3; 4], vec![3; 4]]);
        let crowd = counts(plan(64, 6, false), 6000);
        assert!(crowd.iter().all(|seats| (60..130).contains(&seats[0])));
    }

    #[test]
    fn no_seed_has_a_seating_twice_and_each_seed_is_balanced() {
        let sizes = (2..=9).flat_map(|entrants| (2..=8).map(move |seats| (entrants, seats)));
        for (entrants, seats) in sizes {
            for plan in [false, true].map(|gauntlet| plan(entrants, seats, gauntlet)) {
                for seed in scheduled_matches(&plan, 200 * seats).chunks(seats) {
                    let distinct = BTreeSet::from_iter(seed.iter().map(|one| &one.seating));
                    assert_eq!(distinct.len(), seats, "{seed:?}");
                    assert!(seed.iter().all(|one| one.seed == seed[0].seed));
                    for per_seat in counts(&plan, seed) {
                        assert_eq!(per_seat, vec![per_seat[0]; seats], "{seed:?}");
                    }
                }
            }
        }
    }

    #[test]
    fn two_entrants_play_all_six_seatings_about_equally_often() {
        let mut counts = BTreeMap::new();
        for scheduled in scheduled_matches(&plan(2, 4, false), 6000) {
            *counts.entry(scheduled.seating).or_insert(0) += 1;
        }
        assert_eq!(counts.len(), 6);
        assert!(counts.values().all(|count| (930..1070).contains(count)), "{counts:?}");
    }

    #[test]
    fn every_line_up_meets_every_map() {
        for (entrants, line_ups) in [(2, 1), (3, 3), (4, 6)] {
            for maps in 2..=6 {
                let plan = Plan { maps: vec![String::new(); maps], ..plan(entrants, 2, false) };
                let scheduled_matches = scheduled_matches(&plan, 2 * line_ups * maps);
                let distinct = BTreeSet::from_iter(
                    scheduled_matches.iter().map(|one| (one.map, &one.seating)),
                );
                assert_eq!(
                    distinct.len(),
                    scheduled_matches.len(),
                    "{entrants} entrants, {maps} maps"
                );
            }
        }
    }
}
