//! A picture with a title and a line of facts, which describes a tower, a unit or a cell.

use egui::{Align2, Painter, Rect, vec2};

use super::{art, narration, terrain};
use crate::games::fc18::cell::{Claim, Terrain};
use crate::games::fc18::frame::{TowerSnapshot, UnitSnapshot};
use crate::games::fc18::pieces::{Kind, Task};
use crate::games::fc18::rules::Rules;
use crate::gui::locale::t;
use crate::gui::pen::Pen;
use crate::gui::seat_names::{SeatNames, tag};
use crate::gui::{theme, widgets};

pub struct Entry {
    picture: Box<dyn Fn(Pen)>,
    title: String,
    facts: String,
}

impl Entry {
    pub fn terrain(terrain: Terrain, claim: Claim) -> Self {
        let name = narration::terrain_name(terrain);
        let title = match claim {
            Claim::Owned(owner) => format!("{name} · {}", tag(owner)),
            Claim::Contested => format!("{name} · {}", t!("fc18.panel.contested")),
            Claim::Public => name.to_owned(),
        };
        let picture =
            Box::new(move |pen: Pen| terrain::sample(pen.part((0.0, 0.0), 0.85), terrain));
        Self { picture, title, facts: narration::terrain_facts(terrain) }
    }

    pub fn tower(tower: TowerSnapshot, rules: &Rules) -> Self {
        let title =
            format!("{} · {}", t!("fc18.panel.tower", level = tower.level), tag(tower.owner));
        let mut facts = t!("fc18.panel.health", hp = tower.hp, most = rules.tower_hp(tower.level));
        if let Some((task, _)) = tower.task {
            facts += &format!(" · {}", narration::task_name(task));
        }
        let picture =
            Box::new(move |pen: Pen| art::tower(pen, tower.owner, tower.level, tower.cell.index()));
        Self { picture, title, facts }
    }

    pub fn unit(unit: UnitSnapshot) -> Self {
        let title =
            format!("{} · {}", narration::task_name(Task::Make(unit.kind)), tag(unit.owner));
        let facts = match unit.kind {
            Kind::Builder => t!("fc18.panel.builder", labour = unit.hp, moves = unit.moves),
            Kind::Extender => t!("fc18.panel.extender", moves = unit.moves),
            _ => {
                t!("fc18.panel.fighter", hp = unit.hp, strength = unit.strength, moves = unit.moves)
            }
        };
        let picture = Box::new(move |pen: Pen| art::figure(pen, unit.owner, unit.kind));
        Self { picture, title, facts }
    }

    pub fn paint(&self, painter: &Painter, rect: Rect, names: &SeatNames) {
        (self.picture)(Pen::new(painter, rect.left_center() + vec2(20.0, 0.0), 20.0));
        let (at, width) = (rect.left_center() + vec2(46.0, 0.0), rect.width() - 46.0);
        let title = names.sentence(&self.title, 15.0, theme::TEXT);
        widgets::fitted(painter, at, Align2::LEFT_BOTTOM, title, width);
        let facts = widgets::plain(&self.facts, 13.0, theme::MUTED);
        widgets::fitted(painter, at, Align2::LEFT_TOP, facts, width);
    }
}
