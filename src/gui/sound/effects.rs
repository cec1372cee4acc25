//! The list of effects, with how much each matters and how loud it is.

use std::sync::OnceLock;

use super::recipes;
use super::synth::Clip;

/// The faster a match plays, the more important an effect must be to be heard.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Importance {
    Detail,
    Normal,
    Major,
}

/// Declares [`Effect`] from a table of each effect's importance, peak and recipe.
macro_rules! effects {
    ($($name:ident: $importance:ident, $peak:literal, $recipe:ident;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Effect {
            $($name),*
        }

        impl Effect {
            pub const ALL: &[Self] = &[$(Self::$name),*];

            pub fn importance(self) -> Importance {
                match self {
                    $(Self::$name => Importance::$importance),*
                }
            }

            fn render(self) -> Vec<f32> {
                let (recipe, peak): (fn(&mut Clip), f32) = match self {
                    $(Self::$name => (recipes::$recipe, $peak)),*
                };
                let mut clip = Clip::default();
                recipe(&mut clip);
                clip.finish(peak)
            }
        }
    };
}

effects! {
    // The match screen plays these.
    YourTurn: Major, 0.3, your_turn;
    Tick: Major, 0.26, tick;
    Go: Major, 0.4, go;
    Refusal: Major, 0.28, refusal;
    Victory: Major, 0.5, victory;
    Defeat: Major, 0.4, defeat;
    Finish: Major, 0.42, finish;
    // The boards choose among these.
    Alarm: Major, 0.34, alarm;
    Arrow: Normal, 0.2, arrow;
    Beam: Normal, 0.24, beam;
    Blink: Normal, 0.26, blink;
    Build: Normal, 0.34, build;
    Capture: Major, 0.42, capture;
    Click: Detail, 0.14, click;
    Coins: Normal, 0.2, coins;
    Collapse: Major, 0.6, collapse;
    Dawn: Major, 0.26, dawn;
    Death: Major, 0.42, death;
    Dig: Detail, 0.2, dig;
    PutDown: Detail, 0.2, put_down;
    Dusk: Major, 0.32, dusk;
    Explosion: Normal, 0.6, explosion;
    Fall: Normal, 0.42, fall;
    Heal: Normal, 0.24, heal;
    Hit: Normal, 0.42, hit;
    Key: Major, 0.32, key;
    Launch: Major, 0.5, launch;
    Lift: Normal, 0.22, lift;
    Loss: Major, 0.34, loss;
    Machine: Normal, 0.24, machine;
    PickUp: Detail, 0.18, pick_up;
    Pulse: Normal, 0.28, pulse;
    Respawn: Normal, 0.26, respawn;
    Scan: Normal, 0.22, scan;
    Score: Major, 0.44, score;
    SetTrap: Normal, 0.22, set_trap;
    Spawn: Detail, 0.12, spawn;
    Splat: Normal, 0.34, splat;
    Steal: Normal, 0.4, steal;
    Step: Detail, 0.13, step;
    Swing: Normal, 0.22, swing;
    Throw: Normal, 0.22, throw;
    Upgrade: Detail, 0.18, upgrade;
}

static SAMPLES: [OnceLock<Vec<f32>>; Effect::ALL.len()] = [const { OnceLock::new() }; _];

impl Effect {
    /// Synthesises the effect the first time, which is too slow for the device's callback.
    pub fn samples(self) -> &'static [f32] {
        SAMPLES[self as usize].get_or_init(|| self.render())
    }

    pub(super) fn samples_if_ready(self) -> Option<&'static [f32]> {
        SAMPLES[self as usize].get().map(Vec::as_slice)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_effect_starts_and_ends_without_a_click() {
        for effect in Effect::ALL {
            let samples = effect.samples();
            let edges = samples[..4].iter().chain(&samples[samples.len() - 4..]);
            assert!(edges.into_iter().all(|sample| sample.abs() < 0.002), "{effect:?}");
            assert!(samples.iter().all(|sample| sample.abs() < 0.61), "{effect:?}");
            assert!(samples.iter().any(|sample| sample.abs() > 0.1), "{effect:?}");
        }
    }
}
