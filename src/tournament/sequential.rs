//! A sequential probability ratio test of whether a gauntlet's first entrant is better.

use serde::Serialize;

/// The chance of "better" for an equal entrant, and of "not better" for one with the lead sought.
const ERROR_RATE: f64 = 0.05;
/// Stands in for spread that a short run has not shown yet.
const PRIOR_SQUARES: f64 = 0.25;

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Verdict {
    Better,
    NotBetter,
}

#[derive(Clone, Debug, Serialize)]
pub struct Test {
    pub lead: f64,
    /// The log-likelihood ratio, which settles the test at plus or minus `bound`.
    pub llr: f64,
    pub bound: f64,
    pub verdict: Option<Verdict>,
    #[serde(skip)]
    sums: [f64; 3],
}

impl Test {
    pub fn new(lead: f64) -> Self {
        Self {
            lead,
            llr: 0.0,
            bound: ((1.0 - ERROR_RATE) / ERROR_RATE).ln(),
            verdict: None,
            sums: [0.0; 3],
        }
    }

    /// `share` is of the rivals that the entrant finished ahead of, over one seed's rotations.
    pub fn add(&mut self, share: f64) {
        if self.verdict.is_some() {
            return;
        }
        let [count, sum, squares] =
            [self.sums[0] + 1.0, self.sums[1] + share, self.sums[2] + share * share];
        self.sums = [count, sum, squares];
        let variance = (squares - sum * sum / count + PRIOR_SQUARES) / count;
        let sought = 1.0 / (1.0 + 10_f64.powf(-self.lead / 400.0));
        self.llr = (sought - 0.5) * (sum - count * (sought + 0.5) / 2.0) / variance;
        self.verdict = (self.llr.abs() >= self.bound).then_some(if self.llr > 0.0 {
            Verdict::Better
        } else {
            Verdict::NotBetter
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::game::Dice;
    use crate::tournament::plan::{Plan, Schedule, tests::plan};
    use crate::tournament::rating::tests::simulate;
    use crate::tournament::store::{Placing, Record};
    use crate::tournament::tally::Tally;

    #[test]
    fn it_errs_no_more_than_one_time_in_twenty() {
        let mut dice = Dice::new(2);
        for (seats, truth, wrong) in [2, 4, 6]
            .into_iter()
            .flat_map(|seats| [(seats, 0.0, Verdict::Better), (seats, 60.0, Verdict::NotBetter)])
        {
            let plan = Plan { sprt: Some(60.0), matches: 100_000, ..plan(2, seats, true) };
            let schedule = Schedule::new(&plan);
            let is_wrong = |_: &u32| {
                let mut tally = Tally::new(&plan);
                while !tally.is_settled() {
                    let (seed, seating) = schedule.fixture(tally.matches);
                    let ranks = simulate(&[truth, 0.0], &seating, &mut dice);
                    let seats = seating
                        .into_iter()
                        .zip(ranks)
                        .map(|(entrant, rank)| Placing { entrant, rank, score: 0, fault: None })
                        .collect();
                    tally.add(&Record {
                        number: tally.matches,
                        seed,
                        rounds: 1,
                        seats,
                        replay: None,
                    });
                }
                tally.test.unwrap().verdict == Some(wrong)
            };
            let errors = (0..1000).filter(is_wrong).count();
            println!("{seats} seats, lead {truth}: {errors} in 1000");
            // Sampling adds up to 14 to a true 50. With many seats, the test is more careful than it need be.
            assert!(errors <= 64, "{seats} seats, lead {truth}: {errors} in 1000");
        }
    }
}
