//! Lays out the board and draws its layers in order.

use egui::{Rect, Sense, Ui, Vec2};

use super::grid::Grid;
use super::input::Intent;
use super::pieces::{self, Motion};
use super::{Fc18Board, art, hud, panel, selection, terrain};
use crate::games::fc18::Fc18;
use crate::games::fc18::cell::SIDE;
use crate::games::fc18::frame::Event;
use crate::games::fc18::view::View;
use crate::gui::boards::{Cover, Drawing, Layout, Scene};

const PANEL_WIDTH: f32 = 262.0;
const GAP: f32 = 12.0;

impl Drawing<Fc18> for Fc18Board {
    const COVER: Cover = Cover { background: 0x6f9fc4, starry: false, picture: art::cover };

    fn layout(&self, _: bool) -> Layout {
        Layout::Column { players: 274.0, details: 0.0, actions: 96.0 }
    }

    fn seconds(&self, view: &View) -> f32 {
        pieces::seconds(self.unseen(view))
    }

    fn draw(&mut self, ui: &mut Ui, scene: &Scene<Fc18>) {
        let area = scene.areas.board;
        let side = (area.height().min(area.width() - PANEL_WIDTH - GAP) - 2.0 * terrain::BORDER)
            / SIDE as f32;
        let grid = Grid(Rect::from_min_size(
            area.min + Vec2::splat(terrain::BORDER),
            Vec2::splat(side.floor() * SIDE as f32),
        ));
        let side_panel = area.with_min_x(grid.0.right() + terrain::BORDER + GAP);
        self.shown = Some(grid);
        self.input.follow(scene);

        let response = ui.interact(grid.0, ui.id().with("board"), Sense::CLICK);
        let hovered =
            response.hover_pos().and_then(|point| grid.cell_at(point)).filter(|_| ui.is_enabled());
        let played = Motion {
            before: self.input.submitted(scene.after.turn).map_or(scene.before, |(view, _)| view),
            after: scene.after,
            events: self.unseen(scene.after),
            progress: scene.progress,
        };
        let motion = self.input.motion(scene).unwrap_or(played);
        let painter = ui.painter();
        terrain::paint(painter, grid, motion.now());
        selection::paint_ground(painter, grid, &self.input, hovered, scene.ambient_time());
        pieces::paint(painter, grid, &motion, &self.rules);
        selection::paint_overhead(painter, grid, &self.input, hovered, scene.ambient_time());
        hud::show(ui, scene, motion.now(), &self.rules);
        let from_panel =
            panel::show(ui, side_panel, scene, &self.input, motion.now(), hovered, &self.rules);
        let Some(bar) = scene.areas.actions else {
            return;
        };
        let from_bar = hud::action_bar(ui, bar, scene, &self.input);
        let clicked = hovered.filter(|_| response.clicked()).map(Intent::Click);
        let sent = hovered.filter(|_| response.secondary_clicked()).map(Intent::Send);
        if ui.is_enabled() {
            self.input.note(clicked.or(sent).or(from_panel).or(from_bar), scene.time);
        }
    }
}

impl Fc18Board {
    /// The frame's deeds, less those that its player has already watched while planning them.
    fn unseen<'a>(&self, view: &'a View) -> &'a [Event] {
        let seen = self.input.submitted(view.turn).map_or(0, |(_, count)| count);
        view.events.get(seen..).unwrap_or_default()
    }
}
