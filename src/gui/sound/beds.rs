//! The beds: quiet loops of slow chords, air and a few distant details.

use std::sync::OnceLock;

use super::synth::{BELL, Clip, HORN, MARIMBA, METAL, PURE, SOFT, Timbre, pitch, struck, swell};

const LOOP_SECONDS: f32 = 24.0;
/// Each loop has four bars of this many seconds.
const BAR: f32 = LOOP_SECONDS / 4.0;
const PEAK: f32 = 0.05;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Bed {
    Station,
    Meadow,
    Kingdom,
    Town,
    Planet,
}

static SAMPLES: [OnceLock<Vec<f32>>; 5] = [const { OnceLock::new() }; _];

impl Bed {
    /// Synthesises the loop the first time, which is too slow for the device's callback.
    pub(super) fn samples(self) -> &'static [f32] {
        SAMPLES[self as usize].get_or_init(|| {
            let mut clip = Clip::default();
            match self {
                Self::Station => station(&mut clip),
                Self::Meadow => meadow(&mut clip),
                Self::Kingdom => kingdom(&mut clip),
                Self::Town => town(&mut clip),
                Self::Planet => planet(&mut clip),
            }
            clip.reverberate(0.3);
            clip.wrap(LOOP_SECONDS);
            clip.finish(PEAK)
        })
    }

    pub(super) fn samples_if_ready(self) -> Option<&'static [f32]> {
        SAMPLES[self as usize].get().map(Vec::as_slice)
    }
}

/// One chord in each bar, which fades into the next.
fn chords(clip: &mut Clip, timbre: Timbre, chords: [&[u8]; 4], gain: f32) {
    for (bar, chord) in chords.into_iter().enumerate() {
        clip.notes(timbre, chord, 0.2, swell(bar as f32 * BAR, 1.8 * BAR, gain));
    }
}

/// One gust in each bar, around these frequencies.
fn wind(clip: &mut Clip, bands: [f32; 4], resonance: f32, gain: f32) {
    for (bar, band) in bands.into_iter().enumerate() {
        let gust = swell((bar as f32 + 0.5) * BAR, 2.0 * BAR, gain);
        clip.noise([band * 0.8, band * 1.25], resonance, gust);
    }
}

/// Engines, vents, and a hull that ticks.
fn station(clip: &mut Clip) {
    chords(clip, SOFT, [&[45, 52], &[45, 53], &[45, 52], &[43, 50]], 0.4);
    wind(clip, [160.0, 240.0, 180.0, 300.0], 1.5, 0.5);
    for (start, note) in [(2.5, 76), (9.0, 81), (14.2, 76), (20.5, 83)] {
        clip.notes(PURE, &[note; 2], 0.45, struck(start, 1.2, 0.12));
    }
    clip.notes(METAL, &[50, 47], 11.3, struck(6.2, 1.6, 0.14));
}

/// A breeze, birds, and a marimba far away.
fn meadow(clip: &mut Clip) {
    chords(clip, PURE, [&[48, 64], &[53, 69], &[57, 64], &[55, 62]], 0.2);
    wind(clip, [600.0, 900.0, 700.0, 1000.0], 0.9, 0.2);
    let bars = [[60, 67, 64, 69], [65, 72, 69, 67], [57, 64, 72, 69], [55, 62, 67, 74]];
    for (bar, notes) in bars.iter().enumerate() {
        clip.notes(MARIMBA, notes, BAR / 8.0, struck((bar as f32 + 0.5) * BAR, 0.9, 0.4));
    }
    for (start, note, chirps) in [(1.3, 98, 3), (7.9, 100, 2), (12.6, 96, 4), (19.4, 101, 2)] {
        for chirp in 0..chirps {
            let envelope = swell(start + chirp as f32 * 0.13, 0.08, 0.1);
            clip.glide(PURE, [pitch(note), pitch(note + 4)], envelope);
        }
    }
}

/// Low horns and a slow drum over open land.
fn kingdom(clip: &mut Clip) {
    chords(clip, HORN, [&[50, 57], &[48, 55], &[53, 60], &[48, 55]], 0.2);
    wind(clip, [350.0, 500.0, 400.0, 600.0], 1.0, 0.2);
    for (bar, notes) in [[62, 69, 65], [64, 67, 72], [69, 65, 72], [67, 64, 60]].iter().enumerate()
    {
        let start = bar as f32 * BAR;
        clip.notes(SOFT, notes, 0.75, struck(start + 3.0, 1.6, 0.3));
        clip.glide(SOFT, [95.0, 60.0], struck(start, 0.7, 0.45));
    }
}

/// Uneasy chords, a draught in the lanes, and crickets.
fn town(clip: &mut Clip) {
    chords(clip, SOFT, [&[45, 60], &[47, 62], &[45, 64], &[52, 59]], 0.25);
    wind(clip, [300.0, 420.0, 340.0, 480.0], 3.0, 0.3);
    for start in [1.0, 2.1, 8.4, 9.3, 10.5, 16.2, 17.4, 22.0] {
        clip.notes(PURE, &[105; 4], 0.045, swell(start, 0.035, 0.05));
    }
    clip.notes(MARIMBA, &[57, 59, 52], 7.7, struck(4.0, 1.2, 0.3));
}

/// Wide, slow chords, thin air, and glints.
fn planet(clip: &mut Clip) {
    chords(clip, SOFT, [&[41, 60, 67], &[48, 59, 64], &[45, 59, 64], &[43, 57, 62]], 0.25);
    wind(clip, [700.0, 1100.0, 500.0, 900.0], 7.0, 0.15);
    clip.notes(BELL, &[79, 83, 76, 86, 81], 4.7, struck(1.5, 2.2, 0.13));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_bed_is_quiet_and_loops_with_no_seam_or_gap() {
        for bed in [Bed::Station, Bed::Meadow, Bed::Kingdom, Bed::Town, Bed::Planet] {
            let samples = bed.samples();
            let peak = |part: &[f32]| part.iter().fold(0.0, |most, it| it.abs().max(most));
            let audible = 0.003..PEAK * 1.01;
            assert!(samples.chunks(24_000).all(|part| audible.contains(&peak(part))), "{bed:?}");
            let steps = Vec::from_iter(samples[..2000].windows(2).map(|it| it[1] - it[0]));
            let seam = samples[0] - samples[samples.len() - 1];
            assert!(seam.abs() <= peak(&steps), "{bed:?}");
        }
    }
}
