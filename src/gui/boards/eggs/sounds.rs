//! The sounds of steals, falls and goals.

use super::EggsBoard;
use crate::games::eggs::frame::{Event, Tick};
use crate::games::eggs::map::RADIUS;
use crate::games::eggs::rules::{TICKS_PER_ROUND, TICKS_PER_SECOND};
use crate::games::eggs::view::View;
use crate::games::eggs::{BIRDS, Eggs, team_of};
use crate::gui::boards::{Cue, Sounds};
use crate::gui::sound::{Bed, Effect};
use crate::replay::sketch::Position;

const ROUNDS_PER_SECOND: u32 = TICKS_PER_SECOND / TICKS_PER_ROUND;
/// The clock ticks aloud for this many seconds before the end.
const FINAL_SECONDS: u32 = 5;

impl Sounds<Eggs> for EggsBoard {
    const BED: Bed = Bed::Meadow;

    fn cues(&self, before: &View, after: &View) -> Vec<Cue> {
        let mut cues = Vec::from_iter(after.events.iter().map(|&event| event_cue(event, after)));
        let mut earlier = before.last();
        for (index, tick) in after.ticks.iter().enumerate() {
            let progress = index as f32 / after.ticks.len() as f32;
            let of_birds = (0..BIRDS).filter_map(|bird_id| bird_cue(bird_id, earlier, tick));
            cues.extend(of_birds.map(|cue| cue.delayed(progress)));
            earlier = tick;
        }
        let rounds_left = self.rules.rounds.saturating_sub(after.round);
        if (1..=FINAL_SECONDS).any(|seconds| rounds_left == seconds * ROUNDS_PER_SECOND) {
            cues.push(Cue::new(Effect::Tick, None));
        }
        cues
    }

    fn side_of(&self, [x, ..]: Position) -> f32 {
        x / RADIUS as f32
    }
}

fn event_cue(event: Event, view: &View) -> Cue {
    let (effect, egg) = match event {
        Event::Robbed { robber, victim, egg } if team_of(robber) == team_of(victim) => {
            (Effect::PickUp, egg)
        }
        Event::Robbed { egg, .. } => (Effect::Steal, egg),
        Event::Scored { egg, .. } => (Effect::Score, egg),
        Event::Unscored { egg, .. } => (Effect::Loss, egg),
        Event::Lost { .. } => return Cue::new(Effect::Splat, None),
    };
    let [x, y] = view.last().eggs[egg];
    Cue::new(effect, [x, y, 0.0])
}

fn bird_cue(bird_id: usize, before: &Tick, after: &Tick) -> Option<Cue> {
    let effect = match (before.held_by(bird_id), after.held_by(bird_id)) {
        _ if after.has_slipped(bird_id) && !before.has_slipped(bird_id) => Effect::Fall,
        (None, Some(egg)) if before.is_lying(egg) => Effect::PickUp,
        (Some(egg), None) if after.is_lying(egg) => Effect::PutDown,
        _ => return None,
    };
    let [x, y] = after.birds[bird_id];
    Some(Cue::new(effect, [x, y, 0.0]))
}
