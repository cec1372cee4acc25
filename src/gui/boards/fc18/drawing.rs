//! Lays out the board and draws its layers in order.

use egui::{Painter, PointerButton, Rect, Response, Sense, Ui};

use super::grid::{Grid, WORLD};
use super::input::{InputState, Intent};
use super::map_picture;
use super::motion::{self, Motion};
use super::pieces::{self, Standing};
use super::{Fc18Board, action_bar, art, borders, effects, hud, legend};
use super::{panel, sea, selection, terrain, tooltip};
use crate::games::fc18::Fc18;
use crate::games::fc18::cell::{Cell, Claim, Terrain};
use crate::games::fc18::frame::Event;
use crate::games::fc18::map::Map;
use crate::games::fc18::rules::Rules;
use crate::games::fc18::view::View;
use crate::gui::boards::{Cover, Drawing, Layout, Scene};
use crate::gui::still_layer::StillLayer;

/// The size of a cell at the closest zoom, in points.
const LARGEST_CELL: f32 = 150.0;

/// The pictures that are kept from frame to frame.
#[derive(Default)]
pub struct Layers {
    /// The sea and the terrain, which hardly ever change.
    ground: StillLayer,
    /// A copy of the ground with the borders and the standing pieces, which change in most turns.
    board: StillLayer,
    players: StillLayer,
    legend: StillLayer,
}

impl Drawing<Fc18> for Fc18Board {
    const COVER: Cover = Cover { background: 0x6f9fc4, starry: false, picture: art::cover };

    fn paint_map(painter: &Painter, area: Rect, map: &Map, _: &Rules) {
        map_picture::paint(painter, area, map);
    }

    fn layout(&self, is_playing: bool) -> Layout {
        let (players, details) =
            if is_playing { (124.0, panel::HEIGHT) } else { (156.0, legend::HEIGHT) };
        Layout::Column { players, details, actions: action_bar::HEIGHT }
    }

    fn seconds(&self, view: &View) -> f32 {
        motion::seconds(unseen(&self.input, view))
    }

    fn draw(&mut self, ui: &mut Ui, scene: &Scene<Fc18>) {
        self.input.follow(scene);
        let sense = Sense::CLICK | Sense::DRAG;
        let response = ui.interact(scene.areas.board, ui.id().with("board"), sense);
        let grid = self.steer(&response);
        let pointer = response.hover_pos().filter(|_| ui.is_enabled() && !response.dragged());
        let hovered = pointer.and_then(|point| grid.cell_at(point));

        let (input, rules, time) = (&self.input, &self.rules, scene.ambient_time());
        let motion = input.motion(scene).unwrap_or(Motion {
            before: input.submitted(scene.after.turn).map_or(scene.before, |(view, _)| view),
            after: scene.after,
            events: unseen(input, scene.after),
            progress: scene.progress,
        });
        let (painter, view) = (&ui.painter_at(grid.area()), motion.now());
        self.layers.paint(painter, grid, &motion, rules);
        selection::paint_ground(painter, grid, input, hovered, time);
        pieces::paint_moving(painter, grid, &motion);
        effects::paint(painter, grid, &motion);
        selection::paint_overhead(painter, grid, input, hovered, time);
        // A spectator's pointer often just lies somewhere, and the legend explains bare ground.
        if let Some(cell) = hovered
            && (scene.areas.actions.is_some() || has_pieces(view, cell))
            && !selection::is_target(input, cell)
        {
            tooltip::show(ui, grid, cell, view, scene.names, rules);
        }

        hud::show(ui, scene, view, rules, &mut self.layers.players);
        self.buttons.clear();
        let mut pressed = None;
        match scene.areas.details {
            Some(rect) if input.selected.is_some() => {
                pressed = panel::show(ui, rect, scene.names, input, view, &mut self.buttons);
            }
            Some(rect) => legend::paint(ui.painter(), rect, &mut self.layers.legend),
            None => {}
        }
        let Some(bar) = scene.areas.actions else {
            return;
        };
        let pressed = pressed.or(action_bar::show(ui, bar, scene.names, input, &mut self.buttons));
        let clicked = hovered.filter(|_| response.clicked()).map(Intent::Click);
        let sent = hovered.filter(|_| response.secondary_clicked()).map(Intent::Send);
        if ui.is_enabled() {
            self.input.note(clicked.or(sent).or(pressed), scene.time);
        }
    }
}

impl Fc18Board {
    /// Zooms and pans, and brings a newly selected piece into sight.
    fn steer(&mut self, response: &Response) -> Grid {
        let buttons = [PointerButton::Primary, PointerButton::Middle];
        let mut grid = Grid(self.camera.steer(response, &buttons, WORLD, LARGEST_CELL));
        let selected = self.input.selected_cell();
        if let Some(cell) = selected.filter(|_| selected != self.followed) {
            grid = Grid(grid.camera_showing(cell));
            self.camera.set(grid.0, WORLD);
        }
        (self.followed, self.shown) = (selected, Some(grid));
        grid
    }
}

impl Layers {
    fn paint(&mut self, painter: &Painter, grid: Grid, motion: &Motion, rules: &Rules) {
        let (view, standing) = (motion.now(), Standing::of(motion));
        let built_on = Vec::from_iter(view.towers.iter().map(|tower| tower.cell.index()));
        let ground = (view.terrain.0.map(Terrain::code), built_on);
        let content = (&ground, view.claims.0.map(Claim::code), standing.content());
        self.board.paint(painter, grid.0, content, |painter, camera| {
            let grid = Grid(camera);
            // The outer layer follows the camera, so the ground must never be stretched as well.
            let framing = [camera.centre.x, camera.centre.y, camera.scale].map(f32::to_bits);
            self.ground.paint_fixed(painter, camera.area, (&ground, framing), |painter| {
                sea::paint(painter, grid);
                terrain::paint(painter, grid, view);
            });
            borders::paint(painter, grid, view);
            standing.paint(painter, grid, rules);
        });
    }
}

fn has_pieces(view: &View, cell: Cell) -> bool {
    view.tower_at(cell).is_some() || view.units.iter().any(|unit| unit.cell == cell)
}

/// The frame's events, less those that its player has already watched while planning them.
fn unseen<'a>(input: &InputState, view: &'a View) -> &'a [Event] {
    let seen = input.submitted(view.turn).map_or(0, |(_, count)| count);
    view.events.get(seen..).unwrap_or_default()
}
