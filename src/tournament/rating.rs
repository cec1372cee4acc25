//! Ratings on the Elo scale, fitted to how often each entrant finished ahead of each other one.
//!
//! This is the Bradley-Terry model, applied to every pair of seats in a match. A tie is half a
//! win, as it is in the head-to-head table and in the sequential test.

use std::collections::BTreeMap;

use super::matrix::{self, Matrix};

/// Rating points for each unit of strength, which is a natural logarithm of odds.
pub const POINTS_PER_STRENGTH: f64 = 400.0 / std::f64::consts::LN_10;
/// The spread of strengths assumed beforehand. It keeps a perfect record's rating finite.
pub const PRIOR_SPREAD: f64 = 3.0;

/// The meetings of two entrants' seats under one seed.
#[derive(Clone, Copy)]
pub struct Duel {
    /// The two entrants, the lower index first.
    pub pair: [u8; 2],
    pub meetings: u32,
    /// The first entrant's half points: two for finishing ahead, and one for a tie.
    pub half_points: u32,
}

/// The share of meetings that an entrant takes from one rated `lead` points lower.
pub fn expected_share(lead: f64) -> f64 {
    1.0 / (1.0 + (-lead / POINTS_PER_STRENGTH).exp())
}

pub struct Fit {
    /// Each entrant's strength. The strengths add up to 0.
    pub strengths: Vec<f64>,
    /// The inverse of the log-posterior's negated Hessian.
    pub covariance: Matrix,
    /// The weight of one meeting. All the meetings of one seat in one match weigh 1 together.
    pub weight: f64,
}

/// What some meetings of two entrants add to the derivatives of the log-posterior.
pub struct Evidence {
    /// The first entrant's points, less those that the strengths predict.
    pub residual: f64,
    /// The variance of those points, if the meetings were independent and never tied.
    pub information: f64,
}

impl Fit {
    /// Finds the most probable strengths by Newton's method.
    pub fn new<'a>(duels: impl Iterator<Item = &'a Duel>, entrants: usize, seats: usize) -> Self {
        let mut totals: BTreeMap<[u8; 2], [f64; 2]> = BTreeMap::new();
        for duel in duels {
            let [meetings, half_points] = totals.entry(duel.pair).or_default();
            *meetings += f64::from(duel.meetings);
            *half_points += f64::from(duel.half_points);
        }
        let weight = 1.0 / (seats - 1) as f64;
        let mut fit = Self { strengths: vec![0.0; entrants], covariance: Matrix::new(), weight };
        for _ in 0..200 {
            let (gradient, curvature) = fit.derivatives(&totals);
            fit.covariance = matrix::inverse(curvature);
            let steps = matrix::times(&fit.covariance, &gradient);
            let longest = steps.iter().fold(0.0, |longest, step| step.abs().max(longest));
            for (strength, step) in fit.strengths.iter_mut().zip(steps) {
                // A whole step overshoots where the sample is one-sided.
                *strength += step / (2.0 * longest).max(1.0);
            }
            if longest < 1e-7 {
                break;
            }
        }
        fit
    }

    pub fn rating(&self, entrant: usize) -> f64 {
        POINTS_PER_STRENGTH * self.strengths[entrant]
    }

    pub fn evidence(&self, [a, b]: [usize; 2], meetings: f64, half_points: f64) -> Evidence {
        let share = expected_share(self.rating(a) - self.rating(b));
        Evidence {
            residual: self.weight * (half_points / 2.0 - meetings * share),
            information: self.weight * meetings * share * (1.0 - share),
        }
    }

    /// The gradient and the negated Hessian of the log-posterior.
    fn derivatives(&self, totals: &BTreeMap<[u8; 2], [f64; 2]>) -> (Vec<f64>, Matrix) {
        let precision = PRIOR_SPREAD.powi(-2);
        let mut gradient = Vec::from_iter(self.strengths.iter().map(|own| -precision * own));
        let mut curvature = matrix::identity(self.strengths.len(), precision);
        for (pair, &[meetings, half_points]) in totals {
            let [a, b] = pair.map(usize::from);
            let Evidence { residual, information } = self.evidence([a, b], meetings, half_points);
            for (own, other, sign) in [(a, b, 1.0), (b, a, -1.0)] {
                gradient[own] += sign * residual;
                curvature[own][own] += information;
                curvature[own][other] -= information;
            }
        }
        (gradient, curvature)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn duel(pair: [u8; 2], [wins, ties, losses]: [u32; 3]) -> Duel {
        Duel { pair, meetings: wins + ties + losses, half_points: 2 * wins + ties }
    }

    #[test]
    fn a_tie_is_half_a_win_with_any_number_of_seats() {
        for seats in 2..=8 {
            let fit = Fit::new([duel([0, 1], [300, 600, 100])].iter(), 2, seats);
            let gap = fit.rating(0) - fit.rating(1);
            assert_eq!(gap.round(), 70.0);
            assert!((expected_share(gap) - 0.6).abs() < 0.001);
        }
    }

    #[test]
    fn leads_add_up_along_a_chain() {
        let duels = [[0, 1], [1, 2]].map(|pair| duel(pair, [100_000, 0, 10_000]));
        let fit = Fit::new(duels.iter(), 3, 2);
        assert_eq!([0, 1, 2].map(|entrant| fit.rating(entrant).round()), [400.0, 0.0, -400.0]);
    }

    #[test]
    fn one_sided_samples_stay_finite() {
        for wins in [0, 1, 10_000_000] {
            let fit = Fit::new([duel([0, 1], [wins, 0, 0])].iter(), 3, 2);
            assert!((0..3).all(|entrant| fit.rating(entrant).abs() < 2000.0));
            assert_eq!(fit.rating(0) > fit.rating(1), wins > 0);
        }
    }
}
