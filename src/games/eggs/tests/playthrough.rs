//! Describes a short match for `tests/playthroughs/`: grabs, drops, falls, thefts and goals.

use crate::game_api::{Level, Setup};
use crate::games::eggs::frame::{Event, Frame};
use crate::games::eggs::{BIRDS, Eggs, team_of};
use crate::games::suite::playthrough::Playthrough;
use crate::replay::Step;

/// The totals are listed whenever this many rounds have passed.
const SCORE_INTERVAL: u32 = 50;

impl Playthrough for Eggs {
    const LEVELS: &'static [Level] = &[Level::Normal, Level::Normal, Level::Easy];
    const SEED: u64 = 1;
    const OVERRIDES: &'static [(&'static str, &'static str)] = &[("rounds", "200")];

    fn describe(setup: &Setup<Self>, before: Option<&Frame>, step: &Step<Self>) -> Vec<String> {
        let frame = &step.frames[0];
        let Some(before) = before else {
            return vec![format!("the eggs are worth {:?}", frame.values)];
        };
        let mut parts = describe_birds(before, frame);
        parts.extend(frame.events.iter().map(|&event| describe_event(event, frame)));
        if frame.round.is_multiple_of(SCORE_INTERVAL) {
            parts.push(format!("the totals are {:?}", frame.totals(&setup.rules)));
        }
        parts.into_iter().map(|part| format!("round {}: {part}", frame.round)).collect()
    }
}

fn describe_birds(before: &Frame, after: &Frame) -> Vec<String> {
    let (was, is, mut parts) = (before.last(), after.last(), Vec::new());
    for id in 0..BIRDS {
        let [x, y] = is.birds[id];
        let mut say = |what: &str| parts.push(format!("{} {what} at ({x:.1}, {y:.1})", name(id)));
        if let Some(egg) = was.held_by(id).filter(|&egg| is.is_lying(egg)) {
            say(&format!("puts down egg {egg}"));
        }
        if let Some(egg) = is.held_by(id).filter(|&egg| was.is_lying(egg)) {
            say(&format!("picks up egg {egg}"));
        }
        if is.has_slipped(id) && !was.has_slipped(id) {
            say("falls");
        }
    }
    parts
}

fn describe_event(event: Event, frame: &Frame) -> String {
    match event {
        Event::Robbed { robber, victim, egg } => {
            format!("{} takes egg {egg} from {}", name(robber), name(victim))
        }
        Event::Scored { team, egg } => {
            format!("egg {egg} scores {} for seat {}", frame.values[egg], team.0)
        }
        Event::Unscored { team, egg } => format!("egg {egg} no longer counts for seat {}", team.0),
        Event::Lost { egg } => format!("egg {egg} is lost"),
    }
}

fn name(bird: usize) -> String {
    format!("bird {bird} (seat {})", team_of(bird).0)
}
