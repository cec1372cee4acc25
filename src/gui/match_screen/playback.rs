//! The position and speed of the playback. It knows nothing of widgets or of games.

pub const SPEEDS: [f32; 9] = [0.25, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0, 32.0, 64.0];
const NORMAL_SPEED: usize = 2;

/// The frames so far: how many, and how many seconds each takes to play.
#[derive(Clone, Copy)]
pub struct Durations<'a> {
    pub length: usize,
    pub seconds: &'a dyn Fn(usize) -> f32,
}

#[derive(Debug)]
pub struct Playback {
    /// The frame that is being played, or has just been.
    pub index: usize,
    /// How much of that frame has been played, from 0 to 1.
    pub progress: f32,
    pub paused: bool,
    pub backwards: bool,
    speed: usize,
}

impl Playback {
    pub fn at(index: usize) -> Self {
        Self { index, progress: 1.0, paused: false, backwards: false, speed: NORMAL_SPEED }
    }

    pub fn speed(&self) -> f32 {
        SPEEDS[self.speed]
    }

    pub fn change_speed(&mut self, notches: isize) {
        self.speed = self.speed.saturating_add_signed(notches).min(SPEEDS.len() - 1);
    }

    pub fn is_at_end(&self, length: usize) -> bool {
        self.index + 1 >= length && self.progress >= 1.0
    }

    /// Returns the time until the frames so far run out.
    pub fn seconds_left(&self, durations: Durations) -> f32 {
        let later: f32 = (self.index + 1..durations.length).map(durations.seconds).sum();
        (later + (1.0 - self.progress) * (durations.seconds)(self.index)) / self.speed()
    }

    pub fn seek(&mut self, index: usize, length: usize) {
        (self.index, self.progress) = (index.min(length.saturating_sub(1)), 1.0);
    }

    /// Plays on for `elapsed` seconds. While paused, it only completes the frame that it is in.
    pub fn advance(&mut self, elapsed: f32, durations: Durations) {
        let mut left = elapsed * self.speed();
        while self.backwards && !self.paused {
            let seconds = (durations.seconds)(self.index);
            if left < self.progress * seconds {
                return self.progress -= left / seconds;
            }
            left -= self.progress * seconds;
            (self.index, self.progress) = (self.index.saturating_sub(1), 1.0);
            self.paused = self.index == 0;
        }
        loop {
            if self.progress < 1.0 {
                let seconds = (durations.seconds)(self.index);
                let needed = (1.0 - self.progress) * seconds;
                if left < needed {
                    self.progress += left / seconds;
                    return;
                }
                left -= needed;
                self.progress = 1.0;
            }
            if self.paused || self.is_at_end(durations.length) {
                return;
            }
            (self.index, self.progress) = (self.index + 1, 0.0);
        }
    }

    /// Plays backwards, or stops doing so.
    pub fn reverse(&mut self) {
        (self.paused, self.backwards) = (self.backwards && !self.paused, true);
    }

    /// Plays that frame, and pauses.
    pub fn show_again(&mut self, index: usize) {
        (self.index, self.progress, self.paused) = (index, 0.0, true);
    }

    /// Plays the next frame in which something shows, and pauses.
    pub fn step_forward(&mut self, durations: Durations) {
        self.paused = true;
        match (self.index + 1..durations.length).find(|&index| (durations.seconds)(index) > 0.0) {
            Some(index) => (self.index, self.progress) = (index, 0.0),
            None => self.seek(usize::MAX, durations.length),
        }
    }

    pub fn step_back(&mut self, durations: Durations) {
        self.paused = true;
        let earlier = (0..self.index).rev().find(|&index| (durations.seconds)(index) > 0.0);
        self.seek(earlier.unwrap_or(0), durations.length);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const DURATIONS: Durations =
        Durations { length: 5, seconds: &|index| [0.0, 1.0, 0.0, 2.0, 0.0][index] };

    #[test]
    fn time_carries_over_from_frame_to_frame_and_stops_at_the_end() {
        let mut playback = Playback::at(0);
        playback.advance(1.5, DURATIONS);
        assert_eq!((playback.index, playback.progress), (3, 0.25));
        playback.change_speed(99);
        playback.advance(1.0, DURATIONS);
        assert!(playback.is_at_end(DURATIONS.length));
    }

    #[test]
    fn a_step_passes_over_frames_in_which_nothing_shows() {
        let mut playback = Playback::at(1);
        playback.step_forward(DURATIONS);
        playback.advance(9.0, DURATIONS);
        assert_eq!((playback.index, playback.progress), (3, 1.0));
        playback.step_back(DURATIONS);
        assert_eq!(playback.index, 1);
    }

    #[test]
    fn it_plays_backwards_to_the_start_and_stops() {
        let (mut playback, durations) =
            (Playback::at(3), Durations { length: 4, seconds: &|index| (index % 2) as f32 });
        playback.reverse();
        playback.advance(1.5, durations);
        assert_eq!((playback.index, playback.progress, playback.paused), (1, 0.5, false));
        playback.advance(9.0, durations);
        assert_eq!((playback.index, playback.paused), (0, true));
    }
}
