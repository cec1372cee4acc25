//! What the inspector says.

use super::narrate;
use crate::games::fc18::cell::Cell;
use crate::games::fc18::frame::{Frame, TowerView, UnitView};
use crate::gui::boards::Thing;
use crate::gui::stage::tag;
use crate::gui::words::t;

pub fn things(frame: &Frame) -> Vec<Thing> {
    let at = |cell: Cell| [cell.x() as f32, cell.y() as f32, 0.0];
    let task_name = |code: usize| t!(&format!("fc18.tasks.{code}"));
    let tower = |tower: &TowerView| {
        let mut facts = vec![("id", tower.id.to_string()), ("health", tower.hp.to_string())];
        facts.extend(tower.task.into_iter().flat_map(|(task, left)| {
            [("task", task_name(task.code()).into()), ("work_left", left.to_string())]
        }));
        let title =
            format!("{}  ·  {}", t!("fc18.panel.tower", level = tower.level), tag(tower.owner));
        Thing { key: 3 * tower.id as u64, at: at(tower.cell), title, facts }
    };
    let unit = |unit: &UnitView| {
        let mut facts = vec![
            ("id", unit.id.to_string()),
            (if unit.kind.is_fighter() { "health" } else { "labour" }, unit.hp.to_string()),
            ("moves", unit.moves.to_string()),
        ];
        facts.extend(unit.kind.is_fighter().then(|| ("strength", unit.strength.to_string())));
        Thing {
            key: 3 * unit.id as u64 + 1,
            at: at(unit.cell),
            title: format!("{}  ·  {}", task_name(unit.kind as usize), tag(unit.owner)),
            facts,
        }
    };
    let ground = |cell: Cell| Thing {
        key: 3 * cell.index() as u64 + 2,
        at: at(cell),
        title: narrate::terrain_name(frame.terrain[cell]).into(),
        facts: vec![
            ("type", frame.terrain[cell].code().to_string()),
            ("owner", frame.claims[cell].code().to_string()),
        ],
    };
    frame
        .towers
        .iter()
        .map(tower)
        .chain(frame.units.iter().map(unit))
        .chain(Cell::all().map(ground))
        .collect()
}
