//! Draws one moment of the match, layer by layer.

use egui::{Key, Sense, Ui};

use super::{StealthBoard, action_bar, art, crowd, hud, terrain};
use crate::game_api::Viewer;
use crate::games::stealth::Stealth;
use crate::games::stealth::view::View;
use crate::gui::boards::{Cover, Drawing, Layout, Scene};
use crate::gui::locale::t;
use crate::gui::timeline::Timeline;
use crate::gui::widgets::{self, Button};

/// How long blasts, deaths and strikes take to fade.
const AFTERMATH_SECONDS: f32 = 0.8;

impl Drawing<Stealth> for StealthBoard {
    const COVER: Cover = Cover { background: 0x241a38, starry: true, picture: art::cover };

    fn layout(&self, _: bool) -> Layout {
        Layout::Overlay { players: egui::vec2(296.0, 300.0), actions: egui::vec2(940.0, 96.0) }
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
        self.projection = terrain::Projection::new(scene.areas.board, &self.map);
        self.paint_town(ui, scene);
        hud::headline(ui.painter(), scene, &self.rules);
        hud::players(ui.painter(), scene, &self.rules, &self.input);
        let (view, rules) = (scene.after, &self.rules);
        match (scene.areas.actions, view.viewer.seat()) {
            (Some(bar), Some(seat)) => {
                if let Some(player) = &view.players[seat.index()].details {
                    action_bar::show(ui, bar, player, view.round, &mut self.input, rules);
                }
            }
            (Some(bar), None) => {
                action_bar::paint_shared_keys(ui.painter(), bar, scene, &self.input, rules)
            }
            (None, Some(_)) => {}
            (None, None) => self.show_disguise_switch(ui),
        }
    }
}

impl StealthBoard {
    fn paint_town(&mut self, ui: &Ui, scene: &Scene<Stealth>) {
        let (projection, rules) = (self.projection, &self.rules);
        let (view, progress) = (scene.after, scene.progress);
        let painter = ui.painter_at(scene.areas.board);
        terrain::paint(&painter, projection, &self.map);
        crowd::paint_ground(&painter, projection, view);

        // The player's own light moves with its figure between two frames.
        let mut lights = view.lights.clone();
        if let (Some(lights), Some(me)) = (&mut lights, crowd::own_position(view, progress)) {
            lights[0].centre = me;
        }
        let darkness = terrain::darkness(rules, view.round, progress);
        terrain::paint_darkness(&painter, projection, darkness, lights.as_deref());

        crowd::paint_figures(&painter, projection, view, progress, scene.ambient_time());
        crowd::paint_bombs(&painter, projection, view, progress);
        if let [_] = self.input.people[..] {
            let response = ui.interact(scene.areas.board, ui.id().with("town"), Sense::CLICK);
            self.input.use_mouse(&response, &painter, projection, view, progress, rules);
        }

        let fading_rounds = AFTERMATH_SECONDS / hud::round_seconds(rules);
        self.recent.retain(|earlier| {
            earlier.viewer == view.viewer
                && earlier.round < view.round
                && ((view.round - earlier.round) as f32) < fading_rounds + 1.0
        });
        self.recent.push(view.clone());
        for earlier in &self.recent {
            let age = ((view.round - earlier.round) as f32 + progress) / fading_rounds;
            crowd::paint_aftermath(&painter, projection, earlier, age.min(1.0));
        }
    }

    fn show_disguise_switch(&mut self, ui: &mut Ui) {
        let label = if self.revealed { t!("stealth.disguise") } else { t!("stealth.reveal") };
        let button = Button::new(label).key(Key::R, "R").size(0.0, 32.0).unfocusable();
        let town = self.projection.bounds.shrink(8.0);
        let row = town.with_max_y(town.top() + 32.0);
        self.revealed ^= widgets::row_reversed(ui, row, |ui| button.clicked(ui));
    }
}
