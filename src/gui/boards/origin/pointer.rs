//! Selecting and ordering with the mouse.

use egui::{Color32, Painter, PointerButton, Pos2, Rect, Response, Stroke, StrokeKind};

use super::commander::{Aim, Commander};
use super::terrain::{self, place};
use super::{art, pieces};
use crate::games::origin::invasion::Invasion;
use crate::games::origin::piece::{Cell, Piece, Team};
use crate::games::origin::rules::{Kind, Rules};
use crate::games::origin::view::{MapSize, View};
use crate::gui::camera::Camera;
use crate::gui::theme;

pub struct Pointer<'a> {
    pub response: &'a Response,
    pub painter: &'a Painter,
    pub camera: Camera,
    pub view: &'a View,
    /// The team that takes orders now, if any.
    pub commanded: Option<Team>,
    pub size: MapSize,
    pub rules: &'a Rules,
}

impl<'a> Pointer<'a> {
    fn piece_at(&self, pointer: Pos2) -> Option<&'a Piece> {
        let gap = |piece: &Piece| place(piece.cell).distance(self.camera.to_world(pointer));
        let near = self
            .view
            .pieces
            .iter()
            .filter(|piece| gap(piece) < art::size(piece.kind, piece.energy) + 0.4);
        near.min_by(|a, b| gap(a).total_cmp(&gap(b)))
    }

    /// Handles the clicks and drags on the field.
    pub fn handle(&self, commander: &mut Commander, drag_start: &mut Option<Pos2>) -> Option<()> {
        let response = self.response;
        let pointer = response.interact_pointer_pos().or(response.hover_pos())?;
        let (own, pointed) =
            (commander.selected_of(&self.view.pieces, self.commanded), self.piece_at(pointer));
        let cell = pointed.map_or(terrain::cell_at(self.camera, pointer), |piece| piece.cell);
        let is_hostile = pointed.is_some_and(|piece| Some(piece.team) != self.commanded);
        let aim = commander.aim.unwrap_or(if is_hostile { Aim::Invade } else { Aim::Go });
        let is_on_map = self.size.contains(cell);
        if aim == Aim::Invade && is_on_map {
            self.preview(&own, cell);
        }
        if commander.aim.is_some() && is_on_map {
            art::flag(
                terrain::pen(self.painter, self.camera, place(cell)).part((0.2, -0.4), 0.55),
                theme::ACCENT,
            );
        }
        if response.secondary_clicked() && commander.aim.take().is_some() {
            return None;
        }
        if response.secondary_clicked() || response.clicked() && commander.aim.is_some() {
            return is_on_map.then(|| commander.order_to(&own, aim, cell));
        }
        self.select(commander, drag_start, pointer)
    }

    /// Selects the unit that is clicked, or the units in a dragged box. Shift adds to the selection.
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
            None if response.clicked() => Vec::from_iter(self.piece_at(pointer)),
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
            self.size.contains(cell)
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
        pieces::paint_preview(self.painter, self.camera, &invasion, goal)
    }
}
