//! What the inspector says.

use egui::Pos2;

use super::Fc18Board;
use super::narration;
use crate::games::fc18::Fc18;
use crate::games::fc18::cell::Cell;
use crate::games::fc18::frame::{TowerSnapshot, UnitSnapshot};
use crate::games::fc18::view::View;
use crate::gui::boards::{Inspector, Object};
use crate::gui::locale::t;
use crate::gui::seat_names::tag;
use crate::replay::sketch::Position;

impl Inspector<Fc18> for Fc18Board {
    fn locate(&self, [x, y, _]: Position) -> Option<Pos2> {
        self.shown.map(|grid| grid.place(x, y))
    }

    fn objects(&self, view: &View) -> Vec<Object> {
        let at = |cell: Cell| [cell.x() as f32, cell.y() as f32, 0.0];
        let task_name = |code: usize| t!(&format!("fc18.tasks.{code}"));
        let tower = |tower: &TowerSnapshot| {
            let mut facts = vec![("id", tower.id.to_string()), ("health", tower.hp.to_string())];
            facts.extend(tower.task.into_iter().flat_map(|(task, left)| {
                [("task", task_name(task.code()).into()), ("work_left", left.to_string())]
            }));
            let title =
                format!("{}  ·  {}", t!("fc18.panel.tower", level = tower.level), tag(tower.owner));
            Object { key: 3 * tower.id as u64, at: at(tower.cell), title, facts }
        };
        let unit = |unit: &UnitSnapshot| {
            let mut facts = vec![
                ("id", unit.id.to_string()),
                (if unit.kind.is_fighter() { "health" } else { "labour" }, unit.hp.to_string()),
                ("moves", unit.moves.to_string()),
            ];
            facts.extend(unit.kind.is_fighter().then(|| ("strength", unit.strength.to_string())));
            Object {
                key: 3 * unit.id as u64 + 1,
                at: at(unit.cell),
                title: format!("{}  ·  {}", task_name(unit.kind as usize), tag(unit.owner)),
                facts,
            }
        };
        let ground = |cell: Cell| Object {
            key: 3 * cell.index() as u64 + 2,
            at: at(cell),
            title: narration::terrain_name(view.terrain[cell]).into(),
            facts: vec![
                ("type", view.terrain[cell].code().to_string()),
                ("owner", view.claims[cell].code().to_string()),
            ],
        };
        view.towers
            .iter()
            .map(tower)
            .chain(view.units.iter().map(unit))
            .chain(Cell::all().map(ground))
            .collect()
    }
}
