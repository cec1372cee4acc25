//! Chooses the moments that swung a match. It knows nothing of widgets or of games.

use crate::game_api::Seat;

pub const MOMENTS: usize = 3;
/// A smaller change in the seats' prospects is not worth showing.
const LEAST_SWING: f32 = 0.02;
/// Moments are at least this share of the match apart, and at least this many frames.
const GAP: (f32, usize) = (0.12, 8);
/// A change has lasted if it still shows in the mean over this share of the match.
const LASTING_SHARE: f32 = 0.05;
/// How far a lead is in doubt at the start of a match and at its end.
const DOUBT: (f32, f32) = (1.4, 0.5);

/// One of a frame's highlights, without its sentence.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Candidate {
    pub frame: usize,
    /// Its index among the frame's highlights.
    pub nth: usize,
    pub gainer: Option<Seat>,
    pub loser: Option<Seat>,
}

/// Returns the candidates with the largest swings that lie well apart, in the order of time.
/// `strengths` has each seat's strength after each frame.
pub fn choose(strengths: &[Vec<f32>], candidates: &[Candidate]) -> Vec<Candidate> {
    let curves = Curves::new(strengths);
    let mut ranked = Vec::from_iter(candidates.iter().map(|&it| (curves.swing(it), it)));
    ranked.retain(|&(swing, _)| swing >= LEAST_SWING);
    ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
    let gap = ((GAP.0 * strengths.len() as f32) as usize).max(GAP.1);
    let mut chosen: Vec<Candidate> = Vec::new();
    for (_, candidate) in ranked {
        let is_apart = chosen.iter().all(|other| other.frame.abs_diff(candidate.frame) >= gap);
        if is_apart && chosen.len() < MOMENTS {
            chosen.push(candidate);
        }
    }
    chosen.sort_by_key(|candidate| candidate.frame);
    chosen
}

/// The seats' prospects over a match.
struct Curves {
    /// For each seat, the sums of its prospects over the first 0, 1, 2, ... frames.
    sums: Vec<Vec<f64>>,
    frames: usize,
}

impl Curves {
    fn new(strengths: &[Vec<f32>]) -> Self {
        let frames = strengths.len();
        let mut sums = vec![vec![0.0]; strengths.first().map_or(0, Vec::len)];
        for (frame, strengths) in strengths.iter().enumerate() {
            let doubt = egui::lerp(DOUBT.0..=DOUBT.1, frame as f32 / frames as f32);
            for (sums, &own) in sums.iter_mut().zip(strengths) {
                sums.push(sums[frame] + f64::from(prospects(own, strengths, doubt)));
            }
        }
        Self { sums, frames }
    }

    fn swing(&self, Candidate { frame, gainer, loser, .. }: Candidate) -> f32 {
        if frame == 0 {
            return 0.0;
        }
        let span = ((LASTING_SHARE * self.frames as f32) as usize).max(1);
        let towards = |seat: Option<Seat>, sign: f32| {
            // The change at once is the event's own doing, and the change over the span is what
            // was not undone. Their geometric mean is small if either is.
            let [sudden, lasting] = [1, span].map(|span| {
                seat.map_or(0.0, |seat| (sign * self.change(seat, frame, span)).max(0.0))
            });
            (sudden * lasting).sqrt()
        };
        towards(gainer, 1.0) + towards(loser, -1.0)
    }

    /// Compares a seat's mean prospects over `span` frames from `frame` on with those before it.
    fn change(&self, seat: Seat, frame: usize, span: usize) -> f32 {
        let Some(sums) = self.sums.get(seat.index()) else {
            return 0.0;
        };
        let mean = |from: usize, to: usize| (sums[to] - sums[from]) / (to - from) as f64;
        let after = mean(frame, (frame + span).min(self.frames));
        (after - mean(frame.saturating_sub(span), frame)) as f32
    }
}

/// Returns a number from 0 to 1: the mean of a seat's chance to win and the share of its rivals
/// that it can expect to beat. The second keeps the fight for the lower places in sight.
fn prospects(own: f32, all: &[f32], doubt: f32) -> f32 {
    let odds_against = || all.iter().map(|other| ((other - own) / doubt).exp());
    let winning = 1.0 / odds_against().sum::<f32>();
    // The seat is among `all`, and has an even chance against itself.
    let beaten = odds_against().map(|odds| 1.0 / (1.0 + odds)).sum::<f32>() - 0.5;
    (winning + beaten / (all.len() - 1).max(1) as f32) / 2.0
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Chooses among the steps of seat 0's lead over one rival, each a frame and a change.
    fn chosen(frames: usize, steps: &[(usize, f32)]) -> Vec<usize> {
        let lead = |frame| steps.iter().filter(|step| step.0 <= frame).map(|step| step.1).sum();
        let strengths = Vec::from_iter((0..frames).map(|frame| vec![lead(frame), 0.0]));
        let candidate = |&(frame, change): &(usize, f32)| Candidate {
            frame,
            nth: 0,
            gainer: Some(Seat(u8::from(change < 0.0))),
            loser: None,
        };
        let candidates = Vec::from_iter(steps.iter().map(candidate));
        choose(&strengths, &candidates).iter().map(|candidate| candidate.frame).collect()
    }

    #[test]
    fn the_three_largest_swings_come_in_the_order_of_time() {
        let steps = [(100, 1.0), (250, -0.2), (400, -2.0), (600, 2.0), (800, 0.1), (990, 0.1)];
        assert_eq!(chosen(1000, &steps), [100, 400, 600]);
    }

    #[test]
    fn one_fight_gives_one_moment() {
        assert_eq!(chosen(1000, &[(200, -0.5), (500, 0.6), (510, 1.0), (520, 0.6)]), [200, 510]);
    }

    #[test]
    fn a_gain_that_is_undone_at_once_counts_for_less_than_a_smaller_one_that_lasts() {
        let steps = [(200, 0.6), (400, -0.6), (600, 0.6), (800, -1.5), (801, 1.5)];
        assert_eq!(chosen(1000, &steps), [200, 400, 600]);
    }

    #[test]
    fn nothing_swings_a_match_that_is_already_decided() {
        assert_eq!(chosen(1000, &[(100, 8.0), (500, 3.0), (900, 500.0)]), [100]);
    }

    #[test]
    fn the_same_gain_counts_for_more_late_in_a_match() {
        assert_eq!(
            chosen(1000, &[(100, 0.5), (300, -0.5), (600, 0.5), (900, -0.5)]),
            [300, 600, 900]
        );
    }

    #[test]
    fn a_dull_or_short_match_has_fewer_moments() {
        assert!(chosen(1000, &[(300, 0.01), (600, -0.01)]).is_empty());
        assert_eq!(chosen(6, &[(1, 0.3), (3, -2.0), (5, 0.1)]), [3]);
        assert!(chosen(1, &[(0, 5.0)]).is_empty() && chosen(0, &[]).is_empty());
    }

    #[test]
    fn an_event_gets_no_credit_for_a_swing_against_it() {
        let strengths =
            Vec::from_iter((0..100).map(|frame| vec![0.0, 0.0, f32::from(frame >= 50)]));
        let by = |nth, seat| Candidate { frame: 50, nth, gainer: Some(Seat(seat)), loser: None };
        assert_eq!(choose(&strengths, &[by(0, 0), by(1, 2)]), [by(1, 2)]);
        assert!(choose(&strengths, &[by(0, 0)]).is_empty());
    }
}
