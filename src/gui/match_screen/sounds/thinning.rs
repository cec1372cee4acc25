//! Chooses which of a match's sounds are played, so that a busy or fast match is not a din.

use std::collections::HashMap;

use crate::gui::sound::{Effect, Importance};

/// The least time between two playings of one effect at normal speed, in seconds.
const LEAST_GAP: f64 = 0.09;
/// An effect that keeps coming gets rarer and softer. A playing counts for about this many seconds.
const MEMORY_SECONDS: f64 = 4.0;
const GAP_PER_PLAYING: f64 = 0.15;
const SOFTENING_PER_PLAYING: f64 = 0.2;

#[derive(Default)]
pub struct Thinning {
    histories: HashMap<Effect, History>,
}

struct History {
    last_played: f64,
    /// How often the effect had played by then, with older playings counting less.
    playings: f64,
}

impl Thinning {
    /// Returns the gain with which to play `effect`, or None to leave it out. `speed` is the
    /// playback's, and `now` is the window's time in seconds.
    pub fn admit(&mut self, effect: Effect, speed: f32, now: f64) -> Option<f32> {
        let least_importance = match speed {
            ..=2.0 => Importance::Detail,
            ..=8.0 => Importance::Normal,
            _ => Importance::Major,
        };
        if effect.importance() < least_importance {
            return None;
        }
        let mut playings = 0.0;
        if let Some(history) = self.histories.get(&effect) {
            let since = now - history.last_played;
            playings = history.playings * (-since / MEMORY_SECONDS).exp();
            let mut gap = LEAST_GAP * f64::from(speed.clamp(1.0, 8.0));
            // Small sounds, such as steps, are meant to come in a row.
            if effect.importance() > Importance::Detail {
                gap += GAP_PER_PLAYING * playings;
            }
            if since < gap {
                return None;
            }
        }
        self.histories.insert(effect, History { last_played: now, playings: playings + 1.0 });
        Some((1.0 / (1.0 + SOFTENING_PER_PLAYING * playings)).max(0.5) as f32)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The gains of an effect that is asked for 20 times a second, for ten seconds.
    fn gains(effect: Effect, speed: f32) -> Vec<f32> {
        let mut thinning = Thinning::default();
        (0..200).filter_map(|step| thinning.admit(effect, speed, f64::from(step) / 20.0)).collect()
    }

    #[test]
    fn higher_speeds_keep_fewer_and_more_important_sounds() {
        let counts = |effect| [1.0, 4.0, 64.0].map(|speed| gains(effect, speed).len());
        assert_eq!(counts(Effect::Step), [100, 0, 0]);
        assert!(matches!(counts(Effect::Hit), [normal, fast, 0] if (1..normal).contains(&fast)));
        assert!(matches!(counts(Effect::Capture), [_, fast, top] if (1..fast).contains(&top)));
    }

    #[test]
    fn an_effect_that_keeps_coming_gets_rarer_and_softer() {
        let gains = gains(Effect::Steal, 1.0);
        assert!((10..20).contains(&gains.len()), "{gains:?}");
        assert!(gains[0] == 1.0 && gains[gains.len() - 1] < 0.6, "{gains:?}");
    }
}
