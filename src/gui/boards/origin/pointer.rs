//! Selecting and ordering with the mouse.

use egui::{Color32, Painter, PointerButton, Pos2, Rect, Response, Stroke, StrokeKind};

use super::command::{Aim, Command};
use super::land::{self, place};
use super::{Seen, art, troops};
use crate::games::origin::map::Map;
use crate::games::origin::piece::{Cell, Piece};
use crate::games::origin::rules::{Kind, Rules};
use crate::games::origin::tactics::Invasion;
use crate::gui::camera::Camera;
use crate::gui::theme;

pub struct Pointer<'a> {
    pub response: &'a Response,
    pub painter: &'a Painter,
    pub camera: Camera,
    pub seen: &'a Seen,
    pub map: &'a Map,
    pub rules: &'a Rules,
    pub factors: [f64; 2],
}

impl<'a> Pointer<'a> {
    fn piece_at(&self, pointer: Pos2) -> Option<&'a Piece> {
        let gap = |piece: &Piece| place(piece.cell).distance(self.camera.to_world(pointer));
        let near = self
            .seen
            .outlook
            .pieces
            .iter()
            .filter(|piece| gap(piece) < art::size(piece.kind, piece.energy) + 0.4);
        near.min_by(|a, b| gap(a).total_cmp(&gap(b)))
    }

    /// `box_from` is where a drag began.
    pub fn act(&self, command: &mut Command, box_from: &mut Option<Pos2>) -> Option<()> {
        let response = self.response;
        let pointer = response.interact_pointer_pos().or(response.hover_pos())?;
        let (own, pointed) =
            (command.own(&self.seen.outlook.pieces, self.seen.commanded), self.piece_at(pointer));
        let cell = pointed.map_or(land::cell_at(self.camera, pointer), |piece| piece.cell);
        let is_hostile = pointed.is_some_and(|piece| Some(piece.team) != self.seen.commanded);
        let aim = command.aim.unwrap_or(if is_hostile { Aim::Invade } else { Aim::Go });
        let is_on_map = self.map.ground(cell).is_some();
        if aim == Aim::Invade && is_on_map {
            self.preview(&own, cell);
        }
        if command.aim.is_some() && is_on_map {
            art::flag(
                land::pen(self.painter, self.camera, place(cell)).part((0.2, -0.4), 0.55),
                theme::ACCENT,
            );
        }
        if response.secondary_clicked() && command.aim.take().is_some() {
            return None;
        }
        if response.secondary_clicked() || response.clicked() && command.aim.is_some() {
            return is_on_map.then(|| command.order_to(&own, aim, cell));
        }

        if response.drag_started_by(PointerButton::Primary) && self.seen.commanded.is_some() {
            *box_from = response.ctx.input(|input| input.pointer.press_origin());
        }
        let picked: Vec<&Piece> = match box_from.map(|from| Rect::from_two_pos(from, pointer)) {
            Some(rect) if response.drag_stopped() => {
                *box_from = None;
                let is_boxed = |piece: &&Piece| {
                    Some(piece.team) == self.seen.commanded
                        && rect
                            .expand(self.camera.scale * 0.3)
                            .contains(self.camera.to_screen(place(piece.cell)))
                };
                let (bases, units): (Vec<_>, Vec<_>) = self
                    .seen
                    .outlook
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
            None if response.clicked() => Vec::from_iter(pointed),
            None => return None,
        };
        let adds = response.ctx.input(|input| input.modifiers.shift);
        command.selected.retain(|&id| adds && picked.iter().all(|piece| piece.id != id));
        command.selected.extend(picked.iter().map(|piece| piece.id));
        Some(())
    }

    /// For the strongest selected soldier, from the free cell beside the goal that it would reach first.
    fn preview(&self, own: &[&Piece], goal: Cell) -> Option<()> {
        let (others, soldier) = (
            &self.seen.outlook.pieces,
            own.iter()
                .filter(|piece| piece.kind == Kind::Soldier)
                .max_by_key(|piece| piece.energy)?,
        );
        let is_free = |&cell: &Cell| {
            self.map.ground(cell).is_some()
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
            factor: self.factors[soldier.team as usize],
            rules: self.rules,
        };
        troops::paint_preview(self.painter, self.camera, &invasion, goal)
    }
}
