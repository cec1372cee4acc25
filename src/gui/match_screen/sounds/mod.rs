//! What the match screen sounds like. A frame is heard only while the playback runs forwards
//! through it, so seeking is silent.

#[cfg(test)]
mod tests;
mod thinning;

use egui::Context;

use super::MatchScreen;
use crate::game_api::{Game, Seat, Viewer};
use crate::gui::boards::{Board, Cue, Feedback};
use crate::gui::pen::noise;
use crate::gui::sound::{Ambience, Effect, Importance, Sound, Speaker};
use thinning::Thinning;

/// A sound in only one ear is unpleasant on headphones.
const WIDEST_PAN: f32 = 0.8;
const OFF_SCREEN_GAIN: f32 = 0.55;
/// Small, frequent sounds vary in pitch by up to this share, so that they do not grate.
const PITCH_VARIETY: f32 = 0.06;
/// Above this speed, a redraw listens only to its last few frames, whose views are still cached.
const FASTEST_HEARD_IN_FULL: f32 = 8.0;
const CACHED_FRAMES: usize = 6;

/// A point in the playback: a frame, and how much of it has been played.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub struct Playhead {
    index: usize,
    progress: f32,
}

#[derive(Default)]
pub struct MatchSounds {
    /// The seats that were played at this screen, for whom the result is good or bad news.
    people: Vec<Seat>,
    /// The cues of the frames that this redraw has played through.
    due: Vec<Cue>,
    /// These are thinned apart, so that a distant brawl does not silence what is in view.
    on_screen: Thinning,
    off_screen: Thinning,
    played_count: usize,
    /// Where the playback last got to by playing forwards.
    played_to: Option<Playhead>,
    announced_turn: Option<(Seat, u32)>,
    announced_count: Option<u32>,
    is_result_announced: bool,
}

impl MatchSounds {
    pub fn new(people: &[Seat]) -> Self {
        Self { people: people.to_vec(), ..Self::default() }
    }

    pub fn announce(&mut self, effect: Effect) {
        self.due.push(Cue::new(effect, None));
    }
}

impl<B: Board> MatchScreen<B> {
    pub(super) fn playhead(&self) -> Playhead {
        Playhead { index: self.playback.index, progress: self.playback.progress }
    }

    /// Collects the cues that the playback has just passed on its way from `start`.
    pub(super) fn collect_cues(&mut self, start: Playhead) {
        let end = self.playhead();
        if end <= start {
            return;
        }
        let mut first = start.index.max(1);
        if self.playback.speed() > FASTEST_HEARD_IN_FULL {
            first = first.max((end.index + 1).saturating_sub(CACHED_FRAMES));
        }
        let mut listener = self.drawn_viewer();
        if let Some(people) = self.people.as_ref().filter(|people| people.take_turns) {
            // Those who look away still hear, so only what all may know is played. The frames
            // that a seat catches up on have been heard already.
            listener = Viewer::SharedScreen;
            first = people.seen.iter().fold(first, |first, &seen| first.max(seen + 1));
        }
        for index in first..=end.index {
            let [before, after] = self.timeline(listener).before_and_after(index);
            let is_passed =
                |cue: &Cue| (start..end).contains(&Playhead { index, progress: cue.progress });
            self.sounds.due.extend(self.board.cues(&before, &after).into_iter().filter(is_passed));
        }
        self.sounds.played_to = Some(end);
    }

    /// Call it once in each redraw, after the board has been drawn.
    pub(super) fn play_sounds(&mut self, context: &Context, speaker: &mut Speaker, ducked: bool) {
        let Feedback { cues: feedback, seconds } = self.board.take_feedback();
        let due = std::mem::take(&mut self.sounds.due);
        if self.is_curtained() {
            return;
        }
        speaker.keep_playing(Ambience { bed: B::BED, ducked });
        let announcements = [self.turn_effect(), self.countdown_effect(), self.result_effect()];
        for effect in announcements.into_iter().flatten() {
            speaker.play(effect.into());
        }
        for cue in due {
            if let Some(sound) = self.sound_of(cue, self.playback.speed(), context) {
                speaker.play(sound);
            }
        }
        for cue in feedback {
            if let Some(sound) = self.sound_of(cue, 1.0, context) {
                speaker.play(Sound { delay: cue.progress * seconds, ..sound });
            }
        }
    }

    fn takes_turns(&self) -> bool {
        self.people.as_ref().is_some_and(|people| people.take_turns)
    }

    /// Places a cue to the left or right, unless it is thinned out.
    fn sound_of(&mut self, cue: Cue, speed: f32, context: &Context) -> Option<Sound> {
        let (now, screen) = (context.input(|input| input.time), context.screen_rect());
        // When people pass the screen on, a sound's side would tell where the player's camera is.
        let at = cue.at.filter(|_| !self.takes_turns());
        let point = at.and_then(|at| self.board.locate(at));
        let is_off_screen = at.is_some() && point.is_none_or(|point| !screen.contains(point));
        let gain = if is_off_screen {
            OFF_SCREEN_GAIN * self.sounds.off_screen.admit(cue.effect, speed, now)?
        } else {
            self.sounds.on_screen.admit(cue.effect, speed, now)?
        };
        let side = match point {
            Some(point) => 2.0 * (point.x - screen.center().x) / screen.width(),
            None => at.map_or(0.0, |at| self.board.side_of(at)),
        };
        let pan = side.clamp(-WIDEST_PAN, WIDEST_PAN);
        let mut sound = Sound { pan, gain, ..cue.effect.into() };
        if cue.effect.importance() == Importance::Detail {
            sound.speed += PITCH_VARIETY * (2.0 * noise(self.sounds.played_count) - 1.0);
        }
        self.sounds.played_count += 1;
        Some(sound)
    }

    /// A turn can ask many questions, and only its first is announced. People who pass the screen
    /// on have the curtain instead.
    fn turn_effect(&mut self) -> Option<Effect> {
        let &(seat, _) = self.people.as_ref()?.questions.first()?;
        let turn = (seat, <B::Game>::round_of(self.replay.frames.last()?));
        let is_waiting = self.playback.is_at_end(self.replay.frames.len())
            && self.real_time.is_none()
            && !self.takes_turns();
        (is_waiting && self.sounds.announced_turn.replace(turn) != Some(turn))
            .then_some(Effect::YourTurn)
    }

    fn countdown_effect(&mut self) -> Option<Effect> {
        if self.is_covered() || self.replay.frames.is_empty() {
            return None;
        }
        let count = self.countdown.map(|left| left.ceil() as u32);
        let is_new = std::mem::replace(&mut self.sounds.announced_count, count) != count;
        count.filter(|_| is_new).map(|count| if count > 0 { Effect::Tick } else { Effect::Go })
    }

    fn result_effect(&mut self) -> Option<Effect> {
        let was_announced =
            std::mem::replace(&mut self.sounds.is_result_announced, self.results_shown);
        if was_announced || !self.results_shown {
            return None;
        }
        // The people hear their result once, and are spectators from then on.
        let people = std::mem::take(&mut self.sounds.people);
        let was_played_through = self.sounds.played_to.take() == Some(self.playhead());
        if people.is_empty() {
            return was_played_through.then_some(Effect::Finish);
        }
        let standings = self.replay.standings();
        let is_first = |seat: &Seat| standings.get(seat.index()).is_some_and(|it| it.rank == 1);
        let has_won = self.is_stage_won().unwrap_or_else(|| people.iter().any(is_first));
        Some(if has_won { Effect::Victory } else { Effect::Defeat })
    }
}
