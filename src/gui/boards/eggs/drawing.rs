//! Aims the camera and draws the board's layers in order.

use egui::{Painter, PointerButton, Rect, Sense, Ui, Vec2, vec2};

use super::objectives::Focus;
use super::projection::{ARENA, PLAYERS_WORLD, WORLD};
use super::{
    EggsBoard, art, captions, effects, goals, hud, minimap, pointers, scoreboard, terrain,
};
use crate::games::eggs::Eggs;
use crate::games::eggs::rules::Rules;
use crate::games::eggs::rules::TICKS_PER_SECOND;
use crate::games::eggs::view::View;
use crate::gui::boards::{Cover, Drawing, Layout, Scene};
use crate::gui::camera::Camera;
use crate::gui::timeline::Timeline;

/// The largest zoom, in points for each metre.
const CLOSEST: f32 = 80.0;
/// The minimap appears once the camera is this many times closer than for the whole arena.
const MINIMAP_ZOOM: f32 = 1.4;

impl Drawing<Eggs> for EggsBoard {
    const COVER: Cover = Cover { background: 0x4c9a52, starry: false, picture: art::cover };

    fn paint_map(painter: &Painter, area: Rect, (): &(), rules: &Rules) {
        terrain::paint(painter, Camera::fitting(area, ARENA), area, rules);
    }

    fn layout(&self, _: bool) -> Layout {
        let actions = match self.input.people.len() {
            0 | 1 => vec2(640.0, 66.0),
            people => vec2(350.0 * people as f32, 88.0),
        };
        Layout::Overlay { players: scoreboard::SIZE, actions }
    }

    fn seconds(&self, view: &View) -> f32 {
        view.ticks.len() as f32 / TICKS_PER_SECOND as f32
    }

    fn index_views(&mut self, timeline: &Timeline<Eggs>) {
        for index in self.impacts.frames_read()..timeline.length() {
            let [before, after] = timeline.before_and_after(index);
            self.impacts.read(&before, &after);
        }
    }

    fn draw(&mut self, ui: &mut Ui, scene: &Scene<Eggs>) {
        if scene.areas.actions.is_none() {
            self.input.remove_people();
        }
        self.sprites.update(scene, &self.input, &self.impacts);
        let focus =
            |bird| Focus::of(bird, scene.after.last(), &self.rules, &self.focuses, &self.sprites);
        self.focuses = self.input.steered().map(focus).collect();
        let mut camera = self.aim_camera(ui, scene);
        camera.centre += self.shake(scene) / camera.scale;
        self.shown = Some(camera);

        let painter = ui.painter_at(camera.area);
        self.paint_field(&painter, camera, scene);
        self.paint_overlays(&painter, camera, scene);
    }
}

impl EggsBoard {
    fn aim_camera(&mut self, ui: &Ui, scene: &Scene<Eggs>) -> Camera {
        let (areas, id) = (scene.areas, ui.id().with("arena"));
        let response = ui.interact(areas.board, id, Sense::DRAG);
        for (index, &overlay) in areas.overlays.iter().enumerate() {
            ui.interact(overlay, id.with(index), Sense::DRAG);
        }
        let buttons = [PointerButton::Primary, PointerButton::Middle];
        if self.focuses.is_empty() {
            return self.spectator_camera.steer(&response, &buttons, WORLD, CLOSEST);
        }
        self.follow_camera
            .steer(|camera| camera.steered(&response, &buttons, PLAYERS_WORLD, CLOSEST));
        let elapsed = ui.input(|input| input.stable_dt);
        self.follow_camera.follow(areas, &self.focuses, scene.settings.reduced_motion, elapsed)
    }

    /// How far the picture is jolted, in points.
    fn shake(&self, scene: &Scene<Eggs>) -> Vec2 {
        if scene.settings.reduced_motion || !self.sprites.is_at_normal_pace() {
            return Vec2::ZERO;
        }
        effects::shake(self.impacts.recent(self.sprites.clock()), &self.focuses)
    }

    fn paint_field(&mut self, painter: &Painter, camera: Camera, scene: &Scene<Eggs>) {
        let (rules, clock) = (&self.rules, self.sprites.clock());
        let (window, size) = (camera.area, camera.area.size());
        self.terrain.paint(
            painter,
            camera,
            [size.x, size.y].map(f32::to_bits),
            |painter, camera| {
                terrain::paint(painter, camera, window, rules);
            },
        );
        goals::paint_flags(painter, camera, scene.ambient_time());
        scoreboard::paint_signs(painter, camera, scene.after.totals(rules));
        let recent = Vec::from_iter(self.impacts.recent(clock));
        let animated = if scene.settings.reduced_motion { &[][..] } else { &recent };
        for &(impact, age) in animated {
            effects::paint_below(painter, camera, impact, age, &self.focuses);
        }
        self.sprites.paint(painter, camera, scene, &self.input, &self.focuses);
        for &(impact, age) in animated {
            effects::paint_above(painter, camera, impact, age);
        }
        captions::paint(painter, camera, &recent, scene, &self.focuses);
    }

    fn paint_overlays(&mut self, painter: &Painter, camera: Camera, scene: &Scene<Eggs>) {
        let (areas, view) = (scene.areas, scene.after);
        self.pointers.clear();
        let (Some(headline), Some(players)) = (areas.headline, areas.players) else { return };
        let is_close = camera.scale > Camera::fitting(camera.area, WORLD).scale * MINIMAP_ZOOM;
        let minimap = if is_close { minimap::place(areas) } else { Rect::NOTHING };
        if is_close {
            minimap::paint(painter, minimap, camera, &self.sprites, &self.focuses);
        }
        let wanted = pointers::wanted(view.last(), &self.rules, &self.focuses, &self.sprites);
        self.pointers = pointers::place(&wanted, camera, areas, minimap);
        for pointer in &self.pointers {
            pointer.paint(painter, view, scene.ambient_time());
        }
        hud::headline(painter, headline, view, &self.rules);
        let recent = Vec::from_iter(self.impacts.recent(self.sprites.clock()));
        scoreboard::paint_cards(painter, players, scene, &self.rules, &recent);
        hud::people(painter, scene, &self.input, &self.rules);
        self.switch_key = areas.actions.map(hud::switch_key);
    }
}
