//! What the inspector says.

use egui::Pos2;

use super::EggsBoard;
use super::projection::to_world;
use crate::games::eggs::Eggs;
use crate::games::eggs::rules::MAX_STAMINA;
use crate::games::eggs::view::View;
use crate::games::eggs::{BIRDS, EGGS, team_of};
use crate::gui::boards::{Inspector, Object};
use crate::gui::locale::t;
use crate::gui::seat_names::tag;
use crate::replay::sketch::Position;

impl Inspector<Eggs> for EggsBoard {
    fn locate(&self, [x, y, _]: Position) -> Option<Pos2> {
        Some(self.shown?.to_screen(to_world([x, y])))
    }

    fn objects(&self, view: &View) -> Vec<Object> {
        let (tick, either) =
            (view.last(), |id: Option<usize>| id.map_or("–".into(), |id| format!("#{id}")));
        let bird = |id: usize| Object {
            key: id as u64,
            at: [tick.birds[id][0], tick.birds[id][1], 0.0],
            title: format!("{}  #{id}", tag(team_of(id))),
            facts: vec![
                ("stamina", format!("{:.1}", f32::from(tick.stamina[id]) / 255.0 * MAX_STAMINA)),
                ("egg", either(tick.held_by(id))),
                ("fallen", t!(if tick.has_slipped(id) { "facts.yes" } else { "facts.no" }).into()),
            ],
        };
        let egg = |id: usize| Object {
            key: (BIRDS + id) as u64,
            at: [tick.eggs[id][0], tick.eggs[id][1], 0.0],
            title: format!("{}  #{id}", t!("facts.egg")),
            facts: vec![
                ("value", view.values[id].to_string()),
                ("holder", either(tick.holder(id))),
            ],
        };
        (0..BIRDS).map(bird).chain((0..EGGS).filter(|&id| !tick.is_lost(id)).map(egg)).collect()
    }
}
