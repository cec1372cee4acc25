//! The 95% range of a rating, estimated from how much the results vary between seeds.
//!
//! The matches of one seed are correlated, and so are the meetings within one match, so only whole
//! seeds count as independent. This is a cluster-robust (sandwich) variance. A short run has only
//! a few seeds, which calls for three corrections:
//!
//! - The fit absorbs some of the seeds' spread, so the variance is scaled up by that share.
//! - The spread is itself uncertain, so the range uses Student's t, with Satterthwaite's degrees
//!   of freedom.
//! - A few seeds can all end alike by chance, so the variance has a floor.

use std::collections::BTreeMap;

use statrs::distribution::{ContinuousCDF, StudentsT};

use super::matrix::{self, Matrix};
use super::rating::{Duel, Fit, POINTS_PER_STRENGTH, PRIOR_SPREAD};

/// The floor is the effect of half a point: one win that might have been a tie.
const SMALLEST_SWING: f64 = 0.5;
/// Beyond this, Student's t is as good as normal.
const MAX_DEGREES_OF_FREEDOM: f64 = 1000.0;

/// Returns half the width of an entrant's range, in points. `repetition` is the number of its
/// matches divided by the number of distinct ones.
pub fn error(fit: &Fit, seeds: &BTreeMap<u64, Vec<Duel>>, entrant: usize, repetition: f64) -> f64 {
    let count = fit.strengths.len() as f64;
    let widest = 1.96 * POINTS_PER_STRENGTH * PRIOR_SPREAD * (1.0 - 1.0 / count).sqrt();
    // How far one more point for each entrant would move this one's strength from the mean.
    let influence = Vec::from_iter(
        fit.covariance.iter().map(|row| row[entrant] - row.iter().sum::<f64>() / count),
    );
    let mut sums = Sums::new(fit, entrant, &influence);
    for duels in seeds.values() {
        sums.add_seed(duels);
    }
    if sums.own_seeds < 2 {
        return widest;
    }
    let sandwich = sums.squares * sums.modelled / sums.expected_squares;
    let floor = SMALLEST_SWING.powi(2) * sums.own_swings / sums.own_meetings;
    let from_prior = matrix::dot(&influence, &influence) / PRIOR_SPREAD.powi(2);
    // With these factors, playing the same matches again leaves the variance as it was.
    let variance = (sandwich * repetition).max(floor * repetition.powi(2)) + from_prior;
    let t = StudentsT::new(0.0, 1.0, sums.degrees_of_freedom());
    t.map_or(widest, |t| (t.inverse_cdf(0.975) * POINTS_PER_STRENGTH * variance.sqrt()).min(widest))
}

/// Sums over the seeds, for one entrant. A seed's *shift* is how far its residuals move that
/// entrant's strength. The *model* takes all meetings to be independent.
struct Sums<'a> {
    fit: &'a Fit,
    entrant: usize,
    influence: &'a [f64],
    /// The squared shifts, as observed.
    squares: f64,
    /// The variance of the strength under the model.
    modelled: f64,
    /// What the model expects of `squares`: less than `modelled`, by what the fit absorbs.
    expected_squares: f64,
    /// `diagonal` and `pulls` give the variance of `squares` under the model.
    diagonal: f64,
    pulls: Matrix,
    own_seeds: u64,
    own_meetings: f64,
    /// The squared shift from one point, summed over the entrant's own meetings.
    own_swings: f64,
}

impl<'a> Sums<'a> {
    fn new(fit: &'a Fit, entrant: usize, influence: &'a [f64]) -> Self {
        Self {
            fit,
            entrant,
            influence,
            squares: 0.0,
            modelled: 0.0,
            expected_squares: 0.0,
            diagonal: 0.0,
            pulls: matrix::identity(influence.len(), 0.0),
            own_seeds: 0,
            own_meetings: 0.0,
            own_swings: 0.0,
        }
    }

    fn add_seed(&mut self, duels: &[Duel]) {
        let (mut shift, mut modelled, mut is_own) = (0.0, 0.0, false);
        // The covariance of the seed's shift with the points of each entrant that it seats.
        let mut pull: BTreeMap<usize, f64> = BTreeMap::new();
        for duel in duels {
            let ([a, b], meetings) = (duel.pair.map(usize::from), f64::from(duel.meetings));
            let evidence = self.fit.evidence([a, b], meetings, duel.half_points.into());
            let swing = self.influence[a] - self.influence[b];
            shift += swing * evidence.residual;
            modelled += swing * swing * evidence.information;
            *pull.entry(a).or_default() += swing * evidence.information;
            *pull.entry(b).or_default() -= swing * evidence.information;
            if [a, b].contains(&self.entrant) {
                is_own = true;
                self.own_meetings += meetings;
                self.own_swings += meetings * swing * swing;
            }
        }
        let mut absorbed = 0.0;
        for (&a, pull_a) in &pull {
            for (&b, pull_b) in &pull {
                absorbed += pull_a * self.fit.covariance[a][b] * pull_b;
                self.pulls[a][b] += pull_a * pull_b;
            }
        }
        self.own_seeds += u64::from(is_own);
        self.squares += shift * shift;
        self.modelled += modelled;
        self.expected_squares += modelled - absorbed;
        self.diagonal += modelled * (modelled - 2.0 * absorbed);
    }

    /// With two entrants and seeds of one size, this is the number of seeds less one.
    fn degrees_of_freedom(&self) -> f64 {
        let product =
            Vec::from_iter(self.pulls.iter().map(|row| matrix::times(&self.fit.covariance, row)));
        let cells = (0..product.len()).flat_map(|a| (0..product.len()).map(move |b| (a, b)));
        let trace_of_square: f64 = cells.map(|(a, b)| product[a][b] * product[b][a]).sum();
        let degrees = self.expected_squares.powi(2) / (self.diagonal + trace_of_square);
        degrees.clamp(1.0, MAX_DEGREES_OF_FREEDOM)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The first entrant's error, from its half points in each seed's `meetings`.
    fn error_of(half_points: &[u32], meetings: u32, repetition: f64) -> f64 {
        let seed = |&half_points| vec![Duel { pair: [0, 1], meetings, half_points }];
        let seeds = BTreeMap::from_iter((0..).zip(half_points.iter().map(seed)));
        error(&Fit::new(seeds.values().flatten(), 2, 2), &seeds, 0, repetition)
    }

    #[test]
    fn two_entrants_get_the_textbook_t_interval() {
        // The shares are 0.3, 0.4, 0.6 and 0.7, so their mean has a standard error of 0.0913, and
        // t is 3.182. Near an even score, a share of 0.01 is a gap of 6.95 points, or half of that
        // for each entrant.
        let expected = 3.182 * 9.13 * 6.95 / 2.0;
        let error = error_of(&[600, 800, 1200, 1400], 1000, 1.0);
        assert!((error - expected).abs() < 0.2, "{error}");
    }

    #[test]
    fn more_matches_of_the_same_seeds_do_not_narrow_the_range() {
        let [few, many] = [10, 1000].map(|n| error_of(&[0, n, 2 * n, n, 0, 2 * n], n, 1.0));
        assert!((many / few - 1.0).abs() < 0.01, "{few} and {many}");
    }

    #[test]
    fn repeated_matches_do_not_narrow_the_range() {
        let seeds = [0, 1, 2, 3, 4].repeat(10);
        let (once, again) = (error_of(&seeds, 2, 1.0), error_of(&seeds.repeat(20), 2, 20.0));
        assert!(again > 0.95 * once, "{once} and {again}");
    }

    #[test]
    fn seeds_that_all_end_alike_still_leave_doubt() {
        assert!((10.0..30.0).contains(&error_of(&[2; 12], 2, 1.0)));
        assert!((100.0..700.0).contains(&error_of(&[4; 12], 2, 1.0)));
        for too_few in [&[][..], &[3]] {
            assert_eq!(error_of(too_few, 2, 1.0).round(), 722.0);
        }
    }
}
