//! Aims the camera and draws the board's layers in order.

use egui::{PointerButton, Pos2, Rect, Sense, Ui, pos2, vec2};

use super::{EggsBoard, art, hud, terrain};
use crate::games::eggs::Eggs;
use crate::games::eggs::rules::TICKS_PER_SECOND;
use crate::games::eggs::vector::Vector;
use crate::games::eggs::view::View;
use crate::gui::boards::{Cover, Drawing, Layout, Scene};
use crate::gui::camera::Camera;
use crate::gui::theme;

/// The arena with its goals, in metres.
pub const WORLD: Rect = Rect::from_min_max(pos2(-26.0, -25.0), pos2(22.0, 25.0));
/// How many metres of the arena a person sees round their character, at least.
const SURROUNDINGS: f32 = 8.5;
/// The largest zoom, in points for each metre.
const CLOSEST: f32 = 70.0;

impl Drawing<Eggs> for EggsBoard {
    const COVER: Cover = Cover { background: 0x8fd3f4, starry: false, picture: art::cover };

    fn layout(&self, _: bool) -> Layout {
        Layout::Overlay { players: egui::vec2(296.0, 360.0), actions: egui::vec2(940.0, 96.0) }
    }

    fn seconds(&self, view: &View) -> f32 {
        view.ticks.len() as f32 / TICKS_PER_SECOND as f32
    }

    fn draw(&mut self, ui: &mut Ui, scene: &Scene<Eggs>) {
        let (area, playing) = (scene.areas.board, scene.areas.actions.is_some());
        if !playing && self.input.remove_people() {
            self.camera = None;
        }
        self.sprites.update(scene, &self.input, &self.rules);
        let camera = self.aim_camera(ui, area, playing);
        self.shown = Some(camera);
        ui.painter().rect_filled(area, theme::ROUNDING, terrain::OUTSIDE);
        let painter = ui.painter_at(area.shrink(4.0));
        let totals = scene.after.totals(&self.rules);
        terrain::paint(&painter, camera, &self.rules, Some(totals));
        self.sprites.paint(&painter, camera, scene, &self.input);
        if camera.scale > Camera::fitting(area, WORLD).scale * 1.3 {
            let corner =
                Rect::from_min_size(area.left_bottom() + vec2(10.0, -160.0), vec2(144.0, 150.0));
            hud::minimap(&painter, corner, camera, &self.rules, &self.sprites, &self.input);
        }
        hud::headline(ui.painter(), scene, &self.rules);
        hud::teams(ui.painter(), scene, &self.rules, &self.input);
        hud::people(ui.painter(), scene, &self.input);
    }
}

impl EggsBoard {
    /// Keeps every steered character in view; a spectator may zoom and drag.
    fn aim_camera(&mut self, ui: &Ui, area: Rect, playing: bool) -> Camera {
        let whole = Camera::fitting(area, WORLD);
        let camera = Camera { area, ..self.camera.unwrap_or(whole) };
        let camera = if playing {
            let steered: Vec<Pos2> =
                self.input.steered().map(|id| self.sprites.position(id)).collect();
            let near = Camera::fitting(area, Rect::from_points(&steered).expand(SURROUNDINGS));
            camera.glide(near.confined(WORLD, CLOSEST), ui.input(|input| input.stable_dt))
        } else {
            let response = ui.interact(area, ui.id().with("arena"), Sense::DRAG);
            camera.steered(
                &response,
                &[PointerButton::Primary, PointerButton::Middle],
                WORLD,
                CLOSEST,
            )
        };
        // None stands for the whole arena, and so follows the window's size.
        self.camera = (playing || camera.scale > whole.scale * 1.001).then_some(camera);
        camera
    }
}

/// Converts a point of the arena to the camera's coordinates, in which y grows downwards.
pub fn to_world(point: impl Into<Vector>) -> Pos2 {
    let [x, y] = point.into().to_f32();
    pos2(x, -y)
}
