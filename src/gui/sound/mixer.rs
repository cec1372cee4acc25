//! The mixer, which runs in the device's callback and so never waits or allocates.

use std::f32::consts::FRAC_PI_4;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::beds::Bed;
use super::effects::Effect;
use super::synth::RATE;

/// Further sounds are dropped while this many play.
const VOICES: usize = 32;
/// The limiter keeps every sample within this.
const CEILING: f32 = 0.9;
const LIMITER_RELEASE_SECONDS: f32 = 0.25;
const VOLUME_FADE_SECONDS: f32 = 0.03;
const BED_FADE_SECONDS: f32 = 0.6;
const DUCKED_GAIN: f32 = 0.3;
/// The right ear hears the bed this many samples ahead, which makes it wide.
const BED_SPREAD: f64 = 530.0;

/// One playing of an effect.
#[derive(Clone, Copy, Debug)]
pub struct Sound {
    pub effect: Effect,
    /// From -1 for the left to 1 for the right.
    pub pan: f32,
    pub gain: f32,
    /// The speed of playing, which shifts the pitch.
    pub speed: f32,
    /// Seconds until it starts.
    pub delay: f32,
}

impl From<Effect> for Sound {
    fn from(effect: Effect) -> Self {
        Self { effect, pan: 0.0, gain: 1.0, speed: 1.0, delay: 0.0 }
    }
}

#[derive(Clone, Copy)]
pub struct Ambience {
    pub bed: Bed,
    /// Whether the bed is turned down, as it is behind a dialog.
    pub ducked: bool,
}

/// The layout of a device's interleaved samples.
#[derive(Clone, Copy)]
pub struct Format {
    pub channels: usize,
    pub rate: u32,
}

#[derive(Default)]
struct Requests {
    sounds: Vec<Sound>,
    ambience: Option<Ambience>,
    volume: f32,
}

/// Where the window leaves its requests for the mixer. It outlives any one device.
#[derive(Clone, Default)]
pub struct Inbox(Arc<Mutex<Requests>>);

impl Inbox {
    pub fn send(
        &self,
        sounds: impl Iterator<Item = Sound>,
        ambience: Option<Ambience>,
        volume: f32,
    ) {
        let mut requests = self.lock();
        // With no device, nothing empties the list.
        let room = VOICES - requests.sounds.len();
        requests.sounds.extend(sounds.take(room));
        (requests.ambience, requests.volume) = (ambience, volume);
    }

    /// Makes the samples that the mixer may need, unless they have been made already.
    pub fn synthesise(&self) {
        for effect in Effect::ALL {
            effect.samples();
        }
        let ambience = self.lock().ambience;
        if let Some(ambience) = ambience {
            ambience.bed.samples();
        }
    }

    fn lock(&self) -> MutexGuard<'_, Requests> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

struct Voice {
    samples: &'static [f32],
    /// This is negative until the voice starts.
    position: f64,
    speed: f64,
    gains: [f32; 2],
}

impl Voice {
    fn new(sound: Sound) -> Option<Self> {
        // Equal power keeps a sound as loud at the side as in the middle.
        let (right, left) = ((sound.pan.clamp(-1.0, 1.0) + 1.0) * FRAC_PI_4).sin_cos();
        let gains = [left * sound.gain, right * sound.gain];
        gains.iter().all(|gain| gain.is_finite()).then_some(Self {
            samples: sound.effect.samples_if_ready()?,
            position: -f64::from(sound.delay * sound.speed) * f64::from(RATE),
            speed: sound.speed.into(),
            gains,
        })
    }
}

struct BedVoice {
    bed: Bed,
    samples: &'static [f32],
    position: f64,
    gain: f32,
}

pub struct Mixer {
    inbox: Inbox,
    voices: Vec<Voice>,
    bed: Option<BedVoice>,
    wanted_ambience: Option<Ambience>,
    volume: f32,
    wanted_volume: f32,
    limiter_gain: f32,
}

impl Mixer {
    /// Sounds that were asked for while there was no mixer are stale, and are dropped.
    pub fn new(inbox: Inbox) -> Self {
        inbox.lock().sounds.clear();
        Self {
            inbox,
            voices: Vec::with_capacity(VOICES),
            bed: None,
            wanted_ambience: None,
            volume: 0.0,
            wanted_volume: 0.0,
            limiter_gain: 1.0,
        }
    }

    pub fn render(&mut self, output: &mut [f32], format: Format) {
        self.take_requests();
        let bed_gain = self.choose_bed();
        output.fill(0.0);
        if self.voices.is_empty() && self.bed.is_none() {
            self.volume = self.wanted_volume;
            return;
        }
        let (step, seconds) = (f64::from(RATE) / f64::from(format.rate), 1.0 / format.rate as f32);
        for frame in output.chunks_exact_mut(format.channels) {
            let (mut left, mut right) = (0.0, 0.0);
            for voice in &mut self.voices {
                if (0.0..voice.samples.len() as f64).contains(&voice.position) {
                    let sample = interpolate(voice.samples, voice.position);
                    left += sample * voice.gains[0];
                    right += sample * voice.gains[1];
                }
                voice.position += step * voice.speed;
            }
            if let Some(bed) = &mut self.bed {
                approach(&mut bed.gain, bed_gain, seconds / BED_FADE_SECONDS);
                left += bed.gain * interpolate(bed.samples, bed.position);
                right += bed.gain * interpolate(bed.samples, bed.position + BED_SPREAD);
                bed.position += step;
            }
            approach(&mut self.volume, self.wanted_volume, seconds / VOLUME_FADE_SECONDS);
            let peak = f32::max(left.abs(), right.abs()) * self.volume;
            approach(&mut self.limiter_gain, 1.0, seconds / LIMITER_RELEASE_SECONDS);
            self.limiter_gain = self.limiter_gain.min(CEILING / peak);
            let gain = self.volume * self.limiter_gain;
            match frame {
                [first, second, ..] => (*first, *second) = (left * gain, right * gain),
                mono => mono.fill((left + right) / 2.0 * gain),
            }
        }
        self.voices.retain(|voice| voice.position < voice.samples.len() as f64);
    }

    /// If the window holds the lock just now, its requests wait for the next call.
    fn take_requests(&mut self) {
        if let Ok(mut requests) = self.inbox.0.try_lock() {
            (self.wanted_ambience, self.wanted_volume) = (requests.ambience, requests.volume);
            let room = VOICES - self.voices.len();
            self.voices.extend(requests.sounds.drain(..).filter_map(Voice::new).take(room));
        }
    }

    /// Lets one bed fade out before the next begins. Returns the gain that the present one seeks.
    fn choose_bed(&mut self) -> f32 {
        let wanted = self.wanted_ambience;
        let is_wanted = |voice: &BedVoice| wanted.is_some_and(|wanted| wanted.bed == voice.bed);
        self.bed.take_if(|voice| voice.gain == 0.0 && !is_wanted(voice));
        if self.bed.is_none()
            && let Some(Ambience { bed, .. }) = wanted
            && let Some(samples) = bed.samples_if_ready()
        {
            self.bed = Some(BedVoice { bed, samples, position: 0.0, gain: 0.0 });
        }
        match wanted.filter(|_| self.bed.as_ref().is_some_and(is_wanted)) {
            Some(Ambience { ducked: true, .. }) => DUCKED_GAIN,
            Some(_) => 1.0,
            None => 0.0,
        }
    }
}

/// Reads between two samples, going round to the start after the last.
fn interpolate(samples: &[f32], position: f64) -> f32 {
    let index = position as usize;
    let (this, next) = (samples[index % samples.len()], samples[(index + 1) % samples.len()]);
    this + (next - this) * (position - index as f64) as f32
}

fn approach(value: &mut f32, goal: f32, most: f32) {
    *value = goal.clamp(*value - most, *value + most);
}

#[cfg(test)]
mod tests {
    use super::super::Speaker;
    use super::*;

    const STEREO: Format = Format { channels: 2, rate: RATE };

    fn peak_of_next(seconds: f32, mixer: &mut Mixer, format: Format) -> f32 {
        let mut output = vec![1.0; (seconds * format.rate as f32) as usize * format.channels];
        mixer.render(&mut output, format);
        assert!(output.iter().all(|sample| sample.is_finite()));
        output.iter().fold(0.0, |most, sample| sample.abs().max(most))
    }

    #[test]
    fn a_pile_of_loud_sounds_does_not_clip_in_any_format() {
        for (channels, rate) in [(2, RATE), (1, 16_000), (6, 44_100)] {
            let mut speaker = Speaker::default();
            let mut mixer = speaker.offline_mixer();
            speaker.play(Sound { pan: f32::NAN, ..Effect::Hit.into() });
            for _ in 0..100 {
                speaker.play(Effect::Explosion.into());
            }
            speaker.flush(u8::MAX);
            let peak = peak_of_next(0.3, &mut mixer, Format { channels, rate });
            assert!((0.8..CEILING + 0.001).contains(&peak), "{peak}");
        }
    }

    #[test]
    fn a_new_device_does_not_play_what_it_missed() {
        let mut speaker = Speaker::default();
        speaker.play(Effect::Explosion.into());
        speaker.flush(100);
        assert_eq!(peak_of_next(0.3, &mut speaker.offline_mixer(), STEREO), 0.0);
    }

    #[test]
    fn the_bed_is_ducked_muted_and_stopped() {
        let settled_peak = |ducked, volume, goes_on: bool| {
            let mut speaker = Speaker::default();
            speaker.keep_playing(Ambience { bed: Bed::Station, ducked });
            speaker.flush(volume);
            let mut mixer = speaker.offline_mixer();
            peak_of_next(0.1, &mut mixer, STEREO);
            if !goes_on {
                speaker.flush(volume);
            }
            peak_of_next(BED_FADE_SECONDS, &mut mixer, STEREO);
            peak_of_next(0.2, &mut mixer, STEREO)
        };
        let full = settled_peak(false, 100, true);
        assert!(full > 0.005);
        assert!((settled_peak(true, 100, true) / full - DUCKED_GAIN).abs() < 0.01);
        assert!((settled_peak(false, 50, true) / full - 0.25).abs() < 0.01);
        assert_eq!((settled_peak(false, 0, true), settled_peak(false, 100, false)), (0.0, 0.0));
    }
}
