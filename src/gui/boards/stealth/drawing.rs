//! Aims the camera and draws one moment of the match, layer by layer.

use egui::{Key, Painter, PointerButton, Rect, Response, Sense, Ui, UiBuilder, vec2};

use super::projection::follow;
use super::terrain::{self, Lighting};
use super::{StealthBoard, action_bar, art, crowd, effects, hud};
use crate::game_api::Viewer;
use crate::games::stealth::Stealth;
use crate::games::stealth::map::Map;
use crate::games::stealth::rules::Rules;
use crate::games::stealth::view::View;
use crate::gui::boards::{Cover, Drawing, Layout, Scene};
use crate::gui::locale::t;
use crate::gui::timeline::Timeline;
use crate::gui::widgets::{self, Button, take_key};

/// The largest zoom, in points for each of the map's units.
const CLOSEST: f32 = 40.0;

impl Drawing<Stealth> for StealthBoard {
    const COVER: Cover = Cover { background: 0x241a38, starry: true, picture: art::cover };

    fn paint_map(painter: &Painter, area: Rect, map: &Map, _: &Rules) {
        super::terrain::paint_whole(painter, area, map);
    }

    fn layout(&self, _: bool) -> Layout {
        let actions = action_bar::size(self.input.people.len());
        Layout::Overlay { players: self.cards.size(), actions }
    }

    fn seconds(&self, _: &View) -> f32 {
        hud::round_seconds(&self.rules)
    }

    fn spectator_sees(&self) -> Viewer {
        if self.revealed { Viewer::Spectator } else { Viewer::SharedScreen }
    }

    fn index_views(&mut self, timeline: &Timeline<Stealth>) {
        // People who play have no inspector, and a spectator's view has ids.
        if self.input.people.is_empty() && timeline.viewer() != Viewer::Spectator {
            self.figure_keys.catch_up(timeline);
        }
    }

    fn draw(&mut self, ui: &mut Ui, scene: &Scene<Stealth>) {
        if scene.areas.actions.is_none() {
            self.input.people.clear();
        }
        self.input.note_questions(scene.questions);
        self.cards.update_reports(&self.input, scene.after.round, &self.rules);
        self.effects.update(scene.after, scene.progress, &self.rules);
        self.pointers.update(scene, &self.input.observation);

        let sense = Sense::CLICK | Sense::DRAG;
        let response = ui.interact(scene.areas.board, ui.id().with("town"), sense);
        self.aim_camera(&response, scene);
        self.paint_town(ui, &response, scene);
        self.show_panels(ui, scene);
    }
}

impl StealthBoard {
    /// Only a seat's own view has a figure to follow, so the camera of a shared screen stays put.
    fn aim_camera(&mut self, response: &Response, scene: &Scene<Stealth>) {
        let world = self.projection.world();
        let buttons = [PointerButton::Primary, PointerButton::Middle];
        let mut camera = self.camera.steer(response, &buttons, world, CLOSEST);
        let me = crowd::own_position(scene.after, scene.progress);
        let me = me.map(|me| self.projection.to_picture(me));
        let before = std::mem::replace(&mut self.followed, me);
        if let Some(me) = me {
            camera = follow(camera, before, me).confined(world, CLOSEST);
            self.camera.set(camera, world);
        }
        self.projection.camera = camera;
    }

    fn paint_town(&mut self, ui: &Ui, response: &Response, scene: &Scene<Stealth>) {
        let (projection, rules) = (self.projection, &self.rules);
        let (view, progress) = (scene.after, scene.progress);
        let painter = &ui.painter_at(scene.areas.board);

        // The player's own light moves with its figure between two frames.
        let mut lights = view.lights.clone();
        if let (Some(lights), Some(me)) = (&mut lights, crowd::own_position(view, progress)) {
            lights[0].centre = me;
        }
        let darkness = terrain::darkness(rules, view.round, progress);
        let lighting = Lighting { darkness, lights: lights.as_deref() };
        self.terrain.paint(painter, projection, lighting);

        let is_calm = scene.settings.reduced_motion;
        let startling = view.walkers.iter().filter(|_| !is_calm);
        let feet = startling.map(|it| projection.to_picture(crowd::position_of(it, progress)));
        let (feet, time) = (Vec::from_iter(feet), scene.ambient_time());
        self.terrain.paint_life(painter, projection, lighting, &feet, time);

        crowd::paint_ground(painter, projection, view, progress, rules);
        effects::paint_targets(painter, projection, view, progress);
        self.effects.paint_beneath(painter, projection);
        let seconds = (view.round as f32 + progress) * hud::round_seconds(rules);
        let seconds = if is_calm { 0.0 } else { seconds };
        crowd::paint_figures(painter, projection, view, progress, seconds, darkness);
        effects::paint_bombs(painter, projection, view, progress);
        self.effects.paint_above(painter, projection);
        if let [_] = self.input.people[..] {
            self.input.use_mouse(response, painter, projection, scene, rules);
        }
        if let Some(seat) = view.viewer.seat().filter(|_| !is_calm) {
            self.effects.paint_wound(painter, scene.areas.board, seat);
        }
    }

    fn show_panels(&mut self, ui: &mut Ui, scene: &Scene<Stealth>) {
        let (view, rules) = (scene.after, &self.rules);
        let extent = |it| crowd::extent(self.projection, crowd::position_of(it, scene.progress));
        let figures = Vec::from_iter(view.walkers.iter().map(extent));
        let mut panel = |rect: Rect| {
            let mut panel = ui.new_child(UiBuilder::new().max_rect(rect));
            panel.multiply_opacity(hud::see_through(ui, rect, &figures));
            panel
        };
        if let Some(rect) = scene.areas.headline {
            hud::headline(panel(rect).painter(), rect, view.round + 1, rules);
        }
        match (scene.areas.actions, view.viewer.seat()) {
            (Some(bar), Some(seat)) => {
                if let Some(player) = &view.players[seat.index()].details {
                    action_bar::show(&panel(bar), bar, player, view.round, &mut self.input, rules);
                }
            }
            (Some(bar), None) => {
                let (input, cards) = (&self.input, &self.cards);
                action_bar::paint_shared_keys(panel(bar).painter(), bar, scene, input, cards, rules)
            }
            (None, Some(_)) => {}
            (None, None) if scene.areas.is_clip => {}
            (None, None) => self.show_disguise_switch(ui, scene.areas.headline),
        }
        if let Some(area) = scene.areas.players {
            self.cards.show(ui, area, scene, &self.rules, &self.effects, &figures);
        }
    }

    /// The button stands beside the headline. Without one, only its key works.
    fn show_disguise_switch(&mut self, ui: &mut Ui, headline: Option<Rect>) {
        let Some(headline) = headline else {
            self.revealed ^= ui.is_enabled() && take_key(ui.ctx(), Key::R);
            return;
        };
        let label = if self.revealed { t!("stealth.disguise") } else { t!("stealth.reveal") };
        let button = Button::new(label).key(Key::R, "R").size(0.0, 40.0).unfocusable();
        let row = Rect::from_min_size(headline.right_top() + vec2(8.0, 0.0), vec2(200.0, 40.0));
        self.revealed ^= widgets::row(ui, row, |ui| button.clicked(ui));
    }
}
