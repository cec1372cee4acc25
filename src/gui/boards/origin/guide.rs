//! The guided first match.

use egui::{Rect, Vec2};

use super::OriginBoard;
use super::action_bar::{MINER_TILE, NEXT_BASE_TILE, SOLDIER_TILE};
use super::coordinates::place;
use crate::games::origin::Origin;
use crate::games::origin::orders::Order;
use crate::games::origin::piece::{Cell, Piece, Team};
use crate::games::origin::rules::Kind;
use crate::games::origin::view::View;
use crate::gui::boards::Guide;

/// The neutral base that the lessons lead to, and a cell from which a drone senses it.
const PRIZE: Cell = Cell(7, 25);
const LOOKOUT: Cell = Cell(7, 22);
/// A neutral base earns about this much while a soldier is saved up for and walks there.
const SPARE_ENERGY: i64 = 250;

#[derive(Clone, Copy)]
enum Lesson {
    QueueMiner,
    SelectDrone,
    SendDrone,
    FindBase,
    RaiseEnergy,
    QueueSoldier,
    SelectSoldier,
    Invade,
    Capture,
}

/// The lessons in the order of their texts.
const LESSONS: [Lesson; 9] = [
    Lesson::QueueMiner,
    Lesson::SelectDrone,
    Lesson::SendDrone,
    Lesson::FindBase,
    Lesson::RaiseEnergy,
    Lesson::QueueSoldier,
    Lesson::SelectSoldier,
    Lesson::Invade,
    Lesson::Capture,
];

impl Guide<Origin> for OriginBoard {
    const BRIEFING_ROUNDS: u32 = 150;
    const LESSON_COUNT: usize = LESSONS.len();

    fn has_learnt(&self, lesson: usize, _: &View, view: &View) -> bool {
        let Some(lesson) = LESSONS.get(lesson) else { return false };
        // The orders include those not yet sent, so that the guide also moves on in a pause.
        let orders = self.commander.current_orders(view);
        let has_order = |wanted: fn(&Order) -> bool| orders.0.values().any(wanted);
        let has_queued = |kind| self.has_queued(view, kind);
        let has_second_base = view.bases_of(Team::A).count() > 1;
        match lesson {
            Lesson::QueueMiner => has_queued(Kind::Miner),
            _ if has_second_base => true,
            Lesson::SelectDrone => self.selected(view, Kind::Drone).is_some(),
            Lesson::SendDrone => has_order(|order| matches!(order, Order::Go(_))),
            Lesson::FindBase => self.prize(view).is_some(),
            Lesson::RaiseEnergy => {
                let is_enough = |base: &Piece| self.commander.energy >= base.energy + SPARE_ENERGY;
                self.prize(view).is_some_and(is_enough) || has_queued(Kind::Soldier)
            }
            Lesson::QueueSoldier => has_queued(Kind::Soldier),
            Lesson::SelectSoldier => {
                self.selected(view, Kind::Soldier).is_some_and(|it| self.is_ordered(it))
            }
            Lesson::Invade => has_order(|order| matches!(order, Order::Invade(_))),
            Lesson::Capture => false,
        }
    }

    fn lesson_target(&self, lesson: usize, view: &View) -> Option<Rect> {
        let home = view.bases_of(Team::A).next()?;
        let own = |kind| view.pieces.iter().filter(move |it| it.team == Team::A && it.kind == kind);
        let around = |piece: &Piece| {
            self.around(piece.cell, if piece.kind == Kind::Base { 3.3 } else { 1.3 })
        };
        // A base's controls show only while it is selected, so first the way to select it is shown.
        let of_base = |control: Option<Rect>| match self.selected(view, Kind::Base) {
            Some(_) => control,
            None => self.tiles.get(NEXT_BASE_TILE).copied(),
        };
        match LESSONS.get(lesson)? {
            Lesson::QueueMiner => of_base(self.tiles.get(MINER_TILE).copied()),
            Lesson::SelectDrone => around(
                own(Kind::Drone).min_by_key(|it| it.cell.distance(home.cell)).unwrap_or(home),
            ),
            Lesson::SendDrone | Lesson::FindBase => self.around(LOOKOUT, 3.0),
            Lesson::RaiseEnergy => of_base(self.energy_stepper),
            Lesson::QueueSoldier => of_base(self.tiles.get(SOLDIER_TILE).copied()),
            Lesson::SelectSoldier => {
                let ordered = own(Kind::Soldier).filter(|it| self.is_ordered(it));
                match ordered.max_by_key(|it| it.energy) {
                    Some(soldier) => around(soldier),
                    None if self.has_queued(view, Kind::Soldier) => around(home),
                    // A soldier without orders may have spent itself on a passing foe.
                    None => of_base(self.tiles.get(SOLDIER_TILE).copied()),
                }
            }
            Lesson::Invade | Lesson::Capture => around(self.prize(view)?),
        }
    }
}

impl OriginBoard {
    fn has_queued(&self, view: &View, kind: Kind) -> bool {
        let orders = self.commander.current_orders(view);
        let mut queued = view.bases_of(Team::A).flat_map(|base| orders.base_orders(base.id).queue);
        queued.any(|(queued, _)| queued == kind)
    }

    /// One of the person's selected units of this kind.
    fn selected<'a>(&self, view: &'a View, kind: Kind) -> Option<&'a Piece> {
        let selected = self.commander.selected_of(&view.pieces, Some(Team::A));
        selected.into_iter().find(|piece| piece.kind == kind)
    }

    /// Whether a soldier is one that the person queued, and not a small guard of the base's own.
    fn is_ordered(&self, soldier: &Piece) -> bool {
        soldier.energy >= self.commander.energy.min(SPARE_ENERGY)
    }

    /// The base to capture, once the person has found it.
    fn prize(&self, view: &View) -> Option<&Piece> {
        self.histories.of(view.viewer).bases(view).iter().find(|base| base.cell == PRIZE)
    }

    /// A square of `cells` around a cell on the field, or on the minimap if it is off the field.
    fn around(&self, cell: Cell, cells: f32) -> Option<Rect> {
        let field = self.last_camera.filter(|camera| camera.visible().contains(place(cell)));
        let camera = field.or(self.last_minimap)?;
        let side = (cells * camera.scale).max(14.0);
        Some(Rect::from_center_size(camera.to_screen(place(cell)), Vec2::splat(side)))
    }
}
