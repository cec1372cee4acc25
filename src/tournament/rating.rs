//! Plackett-Luce ratings: each place goes to one of those left, in proportion to their strengths.

use std::collections::BTreeMap;

/// How often each outcome came. An outcome is each seat's rank and entrant, best first.
pub type Outcomes = BTreeMap<Vec<(u32, u8)>, u64>;

/// As with Elo, 400 points ahead means finishing ahead ten times as often as behind.
const POINTS: f64 = 400.0 / std::f64::consts::LN_10;
/// The spread of strengths assumed beforehand. It keeps a perfect record's rating finite.
const PRIOR_SPREAD: f64 = 3.0;

type Matrix = Vec<Vec<f64>>;

/// Each entrant's rating, about a mean of 0, and the half-width of its 95% range.
pub fn rate(outcomes: &Outcomes, entrants: usize) -> Vec<(f64, f64)> {
    let (mut strengths, mut covariance) = (vec![0.0; entrants], Matrix::new());
    for _ in 0..200 {
        let (slope, curvature) = derivatives(outcomes, &strengths);
        covariance = inverse(curvature);
        let steps: Vec<f64> =
            covariance.iter().map(|row| row.iter().zip(&slope).map(|(a, b)| a * b).sum()).collect();
        let longest = steps.iter().fold(0.0, |longest, step| step.abs().max(longest));
        // Newton's method overshoots where the sample is one-sided.
        strengths
            .iter_mut()
            .zip(&steps)
            .for_each(|(strength, step)| *strength += step / longest.max(1.0));
        if longest < 1e-7 {
            break;
        }
    }
    let count = entrants as f64;
    let row_means: Vec<f64> =
        covariance.iter().map(|row| row.iter().sum::<f64>() / count).collect();
    let (mean, overall) =
        (strengths.iter().sum::<f64>() / count, row_means.iter().sum::<f64>() / count);
    let variance =
        |index: usize| (covariance[index][index] - 2.0 * row_means[index] + overall).max(0.0);
    (0..entrants)
        .map(|index| (POINTS * (strengths[index] - mean), 1.96 * POINTS * variance(index).sqrt()))
        .collect()
}

/// Of the log of the posterior; the second negated. Those who tie are each chosen from the same field.
fn derivatives(outcomes: &Outcomes, strengths: &[f64]) -> (Vec<f64>, Matrix) {
    let precision = PRIOR_SPREAD.powi(-2);
    let mut slope: Vec<f64> = strengths.iter().map(|strength| -precision * strength).collect();
    let mut curvature = identity(strengths.len(), precision);
    let weights: Vec<f64> = strengths.iter().map(|strength| strength.exp()).collect();
    for (outcome, &count) in outcomes {
        for &(rank, chosen) in outcome {
            let field =
                || outcome.iter().filter(|seat| seat.0 >= rank).map(|seat| usize::from(seat.1));
            let (total, count): (f64, f64) =
                (field().map(|entrant| weights[entrant]).sum(), count as f64);
            slope[usize::from(chosen)] += count;
            for a in field() {
                let share = count * weights[a] / total;
                slope[a] -= share;
                curvature[a][a] += share;
                field().for_each(|b| curvature[a][b] -= share * weights[b] / total);
            }
        }
    }
    (slope, curvature)
}

fn identity(size: usize, scale: f64) -> Matrix {
    (0..size)
        .map(|row| (0..size).map(|column| if row == column { scale } else { 0.0 }).collect())
        .collect()
}

/// Of a positive definite matrix, which needs no pivoting.
fn inverse(mut matrix: Matrix) -> Matrix {
    let mut result = identity(matrix.len(), 1.0);
    for pivot in 0..matrix.len() {
        let scaled =
            |row: &[f64]| Vec::from_iter(row.iter().map(|value| value / matrix[pivot][pivot]));
        let rows = [scaled(&matrix[pivot]), scaled(&result[pivot])];
        for row in 0..matrix.len() {
            let factor = matrix[row][pivot] - f64::from(row == pivot);
            for (target, source) in [&mut matrix[row], &mut result[row]].into_iter().zip(&rows) {
                target.iter_mut().zip(source).for_each(|(value, along)| *value -= factor * along);
            }
        }
    }
    result
}

#[cfg(test)]
pub mod tests {
    use super::*;
    use crate::game::Dice;
    use crate::tournament::plan::{Schedule, tests::plan};

    /// Each seat's rank, if entrants have these true ratings.
    pub fn simulate(ratings: &[f64], seating: &[usize], dice: &mut Dice) -> Vec<u32> {
        let showings: Vec<f64> = seating
            .iter()
            .map(|&entrant| ratings[entrant] / POINTS - (-dice.fraction().ln()).ln())
            .collect();
        showings
            .iter()
            .map(|own| 1 + showings.iter().filter(|&other| other > own).count() as u32)
            .collect()
    }

    #[test]
    fn the_ranges_cover_the_truth_95_times_in_100() {
        let mut dice = Dice::new(1);
        for (truth, seats, matches) in [
            (&[-150.0, -20.0, 0.0, 50.0, 120.0][..], 3, 90),
            (&[-40.0, 40.0], 6, 60),
            (&[-100.0, 0.0, 100.0], 2, 120),
        ] {
            let (schedule, mut covered) = (Schedule::new(&plan(truth.len(), seats, false)), 0);
            for _ in 0..600 {
                let mut outcomes = Outcomes::new();
                for (_, seating) in (0..matches).map(|number| schedule.fixture(number)) {
                    let mut outcome = Vec::from_iter(
                        simulate(truth, &seating, &mut dice)
                            .into_iter()
                            .zip(seating.iter().map(|&entrant| entrant as u8)),
                    );
                    outcome.sort_unstable();
                    *outcomes.entry(outcome).or_default() += 1;
                }
                covered += rate(&outcomes, truth.len())
                    .iter()
                    .zip(truth)
                    .filter(|((rating, error), truth)| (rating - *truth).abs() <= *error)
                    .count();
            }
            let share = covered as f64 / (600 * truth.len()) as f64;
            println!("{seats} seats: {share:.3}");
            assert!((0.925..0.975).contains(&share), "{seats} seats: {share}");
        }
    }

    #[test]
    fn tiny_and_one_sided_samples_stay_finite() {
        for count in [0, 1, 1_000_000] {
            let ratings = rate(&Outcomes::from([(vec![(1, 0), (2, 1)], count)]), 3);
            assert!(ratings.iter().all(|&(rating, error)| rating.abs() < 2000.0 && (1.0..1000.0).contains(&error)), "{ratings:?}");
            assert_eq!(ratings[0].0 > ratings[1].0, count > 0);
        }
        assert!(rate(&Outcomes::from([(vec![(1, 0), (1, 1)], 50)]), 2)[0].0.abs() < 1e-6);
    }
}
