//! Selecting and ordering with the mouse.

use egui::{Color32, Painter, PointerButton, Pos2, Rect, Response, Stroke, StrokeKind, Vec2};

use super::commander::{Aim, Commander};
use super::coordinates::{cell_at, place};
use super::history::History;
use super::{markers, pieces};
use crate::games::origin::invasion::Invasion;
use crate::games::origin::piece::{Cell, Piece, Team};
use crate::games::origin::rules::{Kind, Rules};
use crate::games::origin::view::View;
use crate::gui::camera::Camera;
use crate::gui::theme;

/// A click may miss a unit by this many points.
const SLACK: f32 = 7.0;
/// A base's dot on the minimap takes clicks within this many points.
const MINIMAP_BASE_RADIUS: f32 = 7.0;

pub struct Pointer<'a> {
    pub response: &'a Response,
    pub painter: &'a Painter,
    pub camera: Camera,
    pub view: &'a View,
    pub history: &'a History,
    /// The team that takes orders now, if any.
    pub commanded: Option<Team>,
    pub rules: &'a Rules,
}

/// The unit under the pointer. Of several, it is the one whose cell is nearest.
fn piece_at<'a>(
    pieces: impl IntoIterator<Item = &'a Piece>,
    camera: Camera,
    pointer: Pos2,
) -> Option<&'a Piece> {
    let gap = |piece: &Piece| camera.to_screen(place(piece.cell)).distance(pointer);
    let near = pieces.into_iter().filter(|it| gap(it) < pieces::radius(it, camera.scale) + SLACK);
    near.min_by(|a, b| gap(a).total_cmp(&gap(b)))
}

/// Sends the selected units to a point of the minimap, or against a foe's base there.
pub fn order_from_minimap(
    camera: Camera,
    pointer: Pos2,
    view: &View,
    history: &History,
    commanded: Option<Team>,
    commander: &mut Commander,
) {
    let is_near =
        |base: &&Piece| camera.to_screen(place(base.cell)).distance(pointer) < MINIMAP_BASE_RADIUS;
    let foe = history.bases(view).iter().filter(|base| Some(base.team) != commanded).find(is_near);
    let (aim, cell) = foe.map_or((Aim::Go, cell_at(camera, pointer)), |it| (Aim::Invade, it.cell));
    if history.size.contains(cell) {
        let own = commander.selected_of(&view.pieces, commanded);
        commander.order_to(&own, commander.aim.unwrap_or(aim), cell);
    }
}

impl Pointer<'_> {
    /// Handles the clicks and drags on the field.
    pub fn handle(&self, commander: &mut Commander, drag_start: &mut Option<Pos2>) -> Option<()> {
        let response = self.response;
        let pointer = response.interact_pointer_pos().or(response.hover_pos())?;
        let own = commander.selected_of(&self.view.pieces, self.commanded);
        let known = self.view.pieces.iter().chain(self.history.remembered_bases(self.view));
        let pointed = piece_at(known, self.camera, pointer);
        let cell = pointed.map_or(cell_at(self.camera, pointer), |piece| piece.cell);
        let is_hostile = pointed.is_some_and(|piece| Some(piece.team) != self.commanded);
        let aim = commander.aim.unwrap_or(if is_hostile { Aim::Invade } else { Aim::Go });
        let is_on_map = self.history.size.contains(cell);
        if is_on_map && pointed.is_none() && !response.dragged() {
            let centre = self.camera.to_screen(place(cell));
            let outline = Rect::from_center_size(centre, Vec2::splat(self.camera.scale));
            let stroke = Stroke::new(1.5, Color32::from_white_alpha(110));
            self.painter.rect_stroke(outline, 0.15 * self.camera.scale, stroke, StrokeKind::Inside);
        }
        if aim == Aim::Invade && is_on_map {
            self.preview(&own, cell);
        }
        if commander.aim.is_some() && is_on_map {
            markers::paint_flag(self.painter, self.camera, cell, theme::ACCENT);
        }
        if response.secondary_clicked() && commander.aim.take().is_some() {
            return None;
        }
        if response.secondary_clicked() || response.clicked() && commander.aim.is_some() {
            return is_on_map.then(|| commander.order_to(&own, aim, cell));
        }
        self.select(commander, drag_start, pointer)
    }

    /// Selects the clicked unit, or the units in a dragged box. Shift adds to the selection.
    fn select(
        &self,
        commander: &mut Commander,
        drag_start: &mut Option<Pos2>,
        pointer: Pos2,
    ) -> Option<()> {
        let response = self.response;
        if response.drag_started_by(PointerButton::Primary) && self.commanded.is_some() {
            *drag_start = response.ctx.input(|input| input.pointer.press_origin());
        }
        let picked: Vec<&Piece> = match drag_start.map(|from| Rect::from_two_pos(from, pointer)) {
            Some(rect) if response.drag_stopped() => {
                *drag_start = None;
                let is_boxed = |piece: &&Piece| {
                    Some(piece.team) == self.commanded
                        && rect
                            .expand(self.camera.scale * 0.3)
                            .contains(self.camera.to_screen(place(piece.cell)))
                };
                let (bases, units): (Vec<_>, Vec<_>) = self
                    .view
                    .pieces
                    .iter()
                    .filter(is_boxed)
                    .partition(|piece| piece.kind == Kind::Base);
                if units.is_empty() { bases.into_iter().take(1).collect() } else { units }
            }
            Some(rect) => {
                self.painter.rect(
                    rect,
                    2,
                    Color32::from_white_alpha(20),
                    Stroke::new(1.0, Color32::WHITE),
                    StrokeKind::Inside,
                );
                return None;
            }
            None if response.clicked() => {
                Vec::from_iter(piece_at(&self.view.pieces, self.camera, pointer))
            }
            None => return None,
        };
        let adds = response.ctx.input(|input| input.modifiers.shift);
        commander.selected.retain(|&id| adds && picked.iter().all(|piece| piece.id != id));
        commander.selected.extend(picked.iter().map(|piece| piece.id));
        Some(())
    }

    /// Shows the invasion of the strongest selected soldier, from the free cell beside the goal
    /// that it would reach first.
    fn preview(&self, own: &[&Piece], goal: Cell) -> Option<()> {
        let (others, soldier) = (
            &self.view.pieces,
            own.iter()
                .filter(|piece| piece.kind == Kind::Soldier)
                .max_by_key(|piece| piece.energy)?,
        );
        let is_free = |&cell: &Cell| {
            self.history.size.contains(cell)
                && others.iter().all(|other| other.cell != cell || other.id == soldier.id)
        };
        let cell = Cell::STEPS
            .map(|step| goal.plus(step))
            .into_iter()
            .filter(is_free)
            .min_by_key(|cell| (cell.distance(goal), cell.distance(soldier.cell)))?;
        let invasion = Invasion {
            soldier: Piece { cell, ..**soldier },
            others,
            factor: self.view.factors[soldier.team as usize],
            rules: self.rules,
        };
        markers::paint_preview(self.painter, self.camera, &invasion, goal);
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use egui::{pos2, vec2};

    use super::*;

    #[test]
    fn a_click_picks_the_nearest_unit_and_the_right_cell_at_any_zoom() {
        let piece = |id, kind, x| Piece {
            id,
            team: Team::A,
            lineage: 0,
            kind,
            cell: Cell(x, 20),
            energy: 1,
            defence: 1,
            flag: 0,
            cooldown: 0,
        };
        let pieces = [piece(1, Kind::Base, 10), piece(2, Kind::Drone, 11)];
        let area = Rect::from_min_max(Pos2::ZERO, pos2(856.0, 800.0));
        for scale in [12.0, 24.0, 80.0] {
            let camera = Camera { area, centre: pos2(12.3, -18.6), scale };
            let near = |x| camera.to_screen(place(Cell(x, 20)) + vec2(-0.3, 0.2));
            let picked = [10, 11, 13].map(|x| piece_at(&pieces, camera, near(x)).map(|it| it.id));
            assert_eq!(picked, [Some(1), Some(2), None], "at {scale}");
            assert_eq!(cell_at(camera, near(13)), Cell(13, 20));
        }
    }
}
