//! The synthesiser: tones and filtered noise under envelopes, added up in a mono clip.

use std::f32::consts::{PI, TAU};

/// Samples per second.
pub const RATE: u32 = 48_000;
const SAMPLES_PER_SECOND: f32 = RATE as f32;
/// Higher partials are left out, since they only add harshness.
const HIGHEST_PARTIAL: f32 = 7000.0;

/// An instrument's partials, each as a multiple of the pitch and a gain.
pub type Timbre = &'static [(f32, f32)];

pub const PURE: Timbre = &[(1.0, 1.0)];
pub const SOFT: Timbre = &[(1.0, 1.0), (2.0, 0.3), (3.0, 0.1)];
pub const MARIMBA: Timbre = &[(1.0, 1.0), (3.9, 0.3), (9.2, 0.06)];
pub const BELL: Timbre = &[(1.0, 1.0), (2.0, 0.45), (3.01, 0.2), (4.2, 0.12)];
pub const METAL: Timbre = &[(1.0, 1.0), (1.59, 0.6), (2.32, 0.45), (3.41, 0.25)];
pub const HORN: Timbre = &[(1.0, 1.0), (2.0, 0.65), (3.0, 0.4), (4.0, 0.2), (5.0, 0.08)];

/// The frequency of a MIDI note number: 60 is middle C, and 69 is 440 Hz.
pub fn pitch(note: u8) -> f32 {
    440.0 * ((f32::from(note) - 69.0) / 12.0).exp2()
}

/// When a layer sounds and how loudly. Times are in seconds. Every envelope starts and ends at
/// zero, so that nothing clicks.
#[derive(Clone, Copy)]
pub struct Envelope {
    start: f32,
    length: f32,
    attack: f32,
    /// The exponent of the decay over the whole length.
    decay: f32,
    gain: f32,
}

/// Rises at once and dies away.
pub fn struck(start: f32, length: f32, gain: f32) -> Envelope {
    Envelope { start, length, attack: 0.004, decay: 4.5, gain }
}

/// Rises softly and holds for a while.
pub fn blown(start: f32, length: f32, gain: f32) -> Envelope {
    Envelope { start, length, attack: 0.03, decay: 1.0, gain }
}

/// Rises until its middle and falls again.
pub fn swell(start: f32, length: f32, gain: f32) -> Envelope {
    Envelope { start, length, attack: length / 2.0, decay: 0.0, gain }
}

#[derive(Default)]
pub struct Clip {
    samples: Vec<f32>,
    noise_state: u32,
}

impl Clip {
    pub fn note(&mut self, timbre: Timbre, note: u8, envelope: Envelope) {
        self.glide(timbre, [pitch(note); 2], envelope);
    }

    /// Plays `notes` one after another, `gap` seconds apart.
    pub fn notes(&mut self, timbre: Timbre, notes: &[u8], gap: f32, envelope: Envelope) {
        for (index, &note) in notes.iter().enumerate() {
            let start = envelope.start + index as f32 * gap;
            self.note(timbre, note, Envelope { start, ..envelope });
        }
    }

    /// A tone that slides between two frequencies.
    pub fn glide(&mut self, timbre: Timbre, [from, to]: [f32; 2], envelope: Envelope) {
        let slide = slide_per_sample(from, to, envelope);
        for &(multiple, gain) in timbre {
            if from.max(to) * multiple > HIGHEST_PARTIAL {
                continue;
            }
            // As on a real instrument, the higher partials die sooner.
            let decay = envelope.decay * multiple.sqrt();
            let (mut phase, mut step) = (0.0, TAU * from * multiple / SAMPLES_PER_SECOND);
            self.add(Envelope { decay, gain: envelope.gain * gain, ..envelope }, || {
                phase += step;
                step *= slide;
                if phase > TAU {
                    phase -= TAU;
                }
                phase.sin()
            });
        }
    }

    /// Noise in a band whose centre slides between two frequencies. A greater `resonance` makes
    /// the band narrower.
    pub fn noise(&mut self, [from, to]: [f32; 2], resonance: f32, envelope: Envelope) {
        let slide = slide_per_sample(from, to, envelope);
        let mut tuning = TAU * from / SAMPLES_PER_SECOND;
        let (mut state, mut low, mut band, mut smooth) = (self.noise_state, 0.0, 0.0, 0.0);
        self.add(envelope, || {
            state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            let white = state as i32 as f32 / i32::MAX as f32;
            // This is a state-variable filter, and then a low-pass that takes the hiss off.
            low += tuning * band;
            band += tuning * (white - low - band / resonance);
            smooth += (1.5 * tuning).min(1.0) * (band - smooth);
            tuning *= slide;
            // A narrow or low band holds less energy, which this makes up for.
            smooth / (tuning * resonance).sqrt()
        });
        self.noise_state = state;
    }

    /// Adds the echoes of a room. `wet` is the gain of the first.
    pub fn reverberate(&mut self, wet: f32) {
        const DELAYS: [f32; 6] = [0.031, 0.059, 0.097, 0.149, 0.211, 0.293];
        let dry = self.samples.clone();
        for (index, delay) in DELAYS.into_iter().enumerate() {
            let gain = wet * (-0.7_f32).powi(index as i32);
            for (sample, dry) in self.span(delay, dry.len()).iter_mut().zip(&dry) {
                *sample += gain * dry;
            }
        }
    }

    /// Folds all that sounds after `seconds` onto the start, so that the clip loops with no seam.
    pub fn wrap(&mut self, seconds: f32) {
        let length = sample_count(seconds);
        self.samples.resize(self.samples.len().max(length), 0.0);
        for (index, sample) in self.samples.split_off(length).into_iter().enumerate() {
            self.samples[index % length] += sample;
        }
    }

    /// Returns the samples, scaled so that the greatest is `peak`.
    pub fn finish(mut self, peak: f32) -> Vec<f32> {
        let greatest = self.samples.iter().fold(f32::EPSILON, |most, it| most.max(it.abs()));
        for sample in &mut self.samples {
            *sample *= peak / greatest;
        }
        self.samples.shrink_to_fit();
        self.samples
    }

    fn add(&mut self, envelope: Envelope, mut source: impl FnMut() -> f32) {
        let Envelope { start, length, attack, decay, mut gain } = envelope;
        let count = sample_count(length);
        let (rise, fall) = (attack * SAMPLES_PER_SECOND, count as f32 / 2.0);
        let fade = (-decay / count as f32).exp();
        let ramp = |share: f32| if share < 1.0 { (share * PI / 2.0).sin().powi(2) } else { 1.0 };
        for (index, sample) in self.span(start, count).iter_mut().enumerate() {
            let edges = ramp(index as f32 / rise) * ramp((count - 1 - index) as f32 / fall);
            *sample += source() * gain * edges;
            gain *= fade;
        }
    }

    /// The `count` samples from `start` seconds on. The clip grows to hold them.
    fn span(&mut self, start: f32, count: usize) -> &mut [f32] {
        let first = sample_count(start);
        self.samples.resize(self.samples.len().max(first + count), 0.0);
        &mut self.samples[first..first + count]
    }
}

fn sample_count(seconds: f32) -> usize {
    (seconds * SAMPLES_PER_SECOND) as usize
}

fn slide_per_sample(from: f32, to: f32, envelope: Envelope) -> f32 {
    (to / from).powf(1.0 / (envelope.length * SAMPLES_PER_SECOND))
}
