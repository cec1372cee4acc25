//! A sequential probability ratio test of whether a gauntlet's first entrant is better.

use std::collections::BTreeMap;

use serde::Serialize;

use super::rating::expected_share;
use super::record::Record;

/// The chance of "better" for an equal entrant, and of "not better" for one with the lead sought.
const ERROR_RATE: f64 = 0.05;
/// This is added to the sum of squares, since a short run may not have shown any spread yet.
const PRIOR_SQUARES: f64 = 0.25;

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Verdict {
    Better,
    NotBetter,
}

#[derive(Clone, Debug, Serialize)]
pub struct Sprt {
    pub lead: f64,
    /// The log-likelihood ratio, which settles the test at plus or minus `bound`.
    pub llr: f64,
    pub bound: f64,
    pub verdict: Option<Verdict>,
    #[serde(skip)]
    sums: Sums,
}

/// The running sums of the seeds' shares, which give their mean and variance.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Sums {
    count: f64,
    sum: f64,
    squares: f64,
}

impl Sprt {
    pub fn new(lead: f64) -> Self {
        Self {
            lead,
            llr: 0.0,
            bound: ((1.0 - ERROR_RATE) / ERROR_RATE).ln(),
            verdict: None,
            sums: Sums::default(),
        }
    }

    /// Adds one seed. `share` is the share of rivals that the first entrant finished ahead of in
    /// that seed's matches. A tie counts half.
    fn add(&mut self, share: f64) {
        if self.verdict.is_some() {
            return;
        }
        self.sums.count += 1.0;
        self.sums.sum += share;
        self.sums.squares += share * share;
        let Sums { count, sum, squares } = self.sums;
        let variance = (squares - sum * sum / count + PRIOR_SQUARES) / count;
        let sought = expected_share(self.lead);
        self.llr = (sought - 0.5) * (sum - count * (sought + 0.5) / 2.0) / variance;
        self.verdict = (self.llr.abs() >= self.bound).then_some(if self.llr > 0.0 {
            Verdict::Better
        } else {
            Verdict::NotBetter
        });
    }
}

/// Holds one run's matches back until their seed is complete, and gives the test whole seeds in
/// order. That way neither quick matches nor lucky seats can sway it.
#[derive(Default)]
pub struct SeedQueue {
    /// The seeds that the test has not had yet, by their index in the run.
    waiting: BTreeMap<u64, PartialSeed>,
    next: u64,
}

#[derive(Default)]
struct PartialSeed {
    matches: usize,
    /// The first entrant's half points: two for each rival behind it, and one for each tie.
    half_points: usize,
    has_duplicate: bool,
}

impl SeedQueue {
    /// A seed with a match that an earlier run had too is left out of the test.
    pub fn add(&mut self, record: &Record, is_duplicate: bool, test: &mut Sprt) {
        let seats = record.seats.len();
        let seed = self.waiting.entry(record.number / seats as u64).or_default();
        seed.matches += 1;
        seed.has_duplicate |= is_duplicate;
        for own in record.seats.iter().filter(|seat| seat.entrant == 0) {
            for rival in record.seats.iter().filter(|seat| seat.entrant != 0) {
                seed.half_points += usize::from(own.half_points_against(rival));
            }
        }
        while self.waiting.get(&self.next).is_some_and(|seed| seed.matches == seats) {
            if let Some(seed) = self.waiting.remove(&self.next).filter(|seed| !seed.has_duplicate) {
                test.add(seed.half_points as f64 / (2 * seats * (seats - 1)) as f64);
            }
            self.next += 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tournament::record::tests::record;

    #[test]
    fn a_seed_counts_only_when_it_and_all_before_it_are_complete() {
        let (mut test, mut queue) = (Sprt::new(30.0), SeedQueue::default());
        let win = |number| record(number, number / 2, &[(0, 1), (1, 2)]);
        for number in [5, 4, 3, 2, 0] {
            queue.add(&win(number), false, &mut test);
            assert_eq!(test.llr, 0.0);
        }
        queue.add(&win(1), false, &mut test);
        assert_eq!(test.sums, Sums { count: 3.0, sum: 3.0, squares: 3.0 });
    }

    #[test]
    fn a_seed_that_another_run_had_is_left_out() {
        let (mut test, mut queue) = (Sprt::new(30.0), SeedQueue::default());
        for number in 0..4 {
            queue.add(&record(number, number / 2, &[(0, 1), (1, 1)]), number == 1, &mut test);
        }
        assert_eq!(test.sums, Sums { count: 1.0, sum: 0.5, squares: 0.25 });
    }
}
