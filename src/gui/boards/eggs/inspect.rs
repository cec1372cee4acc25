//! What the inspector says.

use crate::games::eggs::frame::Frame;
use crate::games::eggs::rules::MAX_STAMINA;
use crate::games::eggs::{EGGS, RUNNERS, team_of};
use crate::gui::boards::Thing;
use crate::gui::stage::tag;
use crate::gui::words::t;

pub fn things(frame: &Frame) -> Vec<Thing> {
    let (tick, either) =
        (frame.last(), |id: Option<usize>| id.map_or("–".into(), |id| format!("#{id}")));
    let bird = |id: usize| Thing {
        key: id as u64,
        at: [tick.runners[id][0], tick.runners[id][1], 0.0],
        title: format!("{}  #{id}", tag(team_of(id))),
        facts: vec![
            ("stamina", format!("{:.1}", f32::from(tick.stamina[id]) / 255.0 * MAX_STAMINA)),
            ("egg", either(tick.held_by(id))),
            ("fallen", t!(if tick.has_slipped(id) { "facts.yes" } else { "facts.no" }).into()),
        ],
    };
    let egg = |id: usize| Thing {
        key: (RUNNERS + id) as u64,
        at: [tick.eggs[id][0], tick.eggs[id][1], 0.0],
        title: format!("{}  #{id}", t!("facts.egg")),
        facts: vec![("value", frame.values[id].to_string()), ("holder", either(tick.holder(id)))],
    };
    (0..RUNNERS).map(bird).chain((0..EGGS).filter(|&id| !tick.is_lost(id)).map(egg)).collect()
}
