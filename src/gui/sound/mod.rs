//! Sound. Every effect and bed is synthesised here, mixed, and played on a thread of its own.

mod beds;
mod device;
mod effects;
mod mixer;
mod recipes;
mod synth;

pub use beds::Bed;
pub use effects::{Effect, Importance};
use mixer::Inbox;
pub use mixer::{Ambience, Sound};
#[cfg(test)]
pub use {
    mixer::{Format, Mixer},
    synth::RATE,
};

/// With this environment variable set, no device is opened.
const NO_SOUND: &str = "PENTARENA_NO_SOUND";

/// The window's end of the mixer. It collects what one redraw wants heard, and never waits for a
/// device.
#[derive(Default)]
pub struct Speaker {
    inbox: Inbox,
    sounds: Vec<Sound>,
    ambience: Option<Ambience>,
}

impl Speaker {
    /// Starts looking for a device in the background.
    pub fn connect(&self) {
        if std::env::var_os(NO_SOUND).is_none_or(|value| value.is_empty()) {
            device::start(self.inbox.clone());
        }
    }

    pub fn play(&mut self, sound: Sound) {
        self.sounds.push(sound);
    }

    /// A bed fades out after the first redraw that does not ask for it.
    pub fn keep_playing(&mut self, ambience: Ambience) {
        self.ambience = Some(ambience);
    }

    /// Hands this redraw's sounds to the mixer. `volume` is in percent.
    pub fn flush(&mut self, volume: u8) {
        // The square makes equal steps of the setting sound about equal.
        let gain = (f32::from(volume.min(100)) / 100.0).powi(2);
        self.inbox.send(self.sounds.drain(..), self.ambience.take(), gain);
    }

    /// Lets a test listen to the effects alone.
    #[cfg(test)]
    pub fn drop_ambience(&mut self) {
        self.ambience = None;
    }

    /// A mixer that a test drives in place of a device.
    #[cfg(test)]
    pub fn offline_mixer(&self) -> Mixer {
        self.inbox.synthesise();
        Mixer::new(self.inbox.clone())
    }
}
