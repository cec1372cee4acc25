//! Draws the parts of the board in order.

use egui::{Key, Painter, Rect, Sense, Ui, Vec2};

use super::deck::{self, Deck};
use super::input::{Assists, PendingInput};
use super::map_picture;
use super::moment::Moment;
use super::terrain::Terrain;
use super::turn::Turn;
use super::{
    LostSpaceBoard, action_bar, art, contents, effects, figures, hud, markers, player_cards,
    pointer, small_deck, zones,
};
use crate::games::lostspace::LostSpace;
use crate::games::lostspace::map::FLOORS;
use crate::games::lostspace::map::Map;
use crate::games::lostspace::rules::Rules;
use crate::games::lostspace::view::View;
use crate::gui::boards::{Cover, Drawing, Layout, Scene};
use crate::gui::camera::Camera;
use crate::gui::theme;
use crate::gui::widgets::take_key;

impl Drawing<LostSpace> for LostSpaceBoard {
    const COVER: Cover = Cover { background: 0x141a44, starry: true, picture: art::cover };

    fn paint_map(painter: &Painter, area: Rect, map: &Map, _: &Rules) {
        map_picture::paint(painter, area, map);
    }

    fn layout(&self, _: bool) -> Layout {
        Layout::Column {
            players: player_cards::HEIGHT,
            details: small_deck::HEIGHT,
            actions: action_bar::HEIGHT,
        }
    }

    fn seconds(&self, view: &View) -> f32 {
        effects::seconds(view)
    }

    fn draw(&mut self, ui: &mut Ui, scene: &Scene<LostSpace>) {
        let question = scene.questions.iter().find(|(seat, _)| Some(*seat) == scene.viewer.seat());
        let observation = question.map(|(_, observation)| observation);
        let (rules, map, areas) = (self.rules, self.map.clone(), scene.areas);
        let moment = Moment {
            rules: &rules,
            map: &map,
            names: scene.names,
            before: scene.before,
            after: observation.unwrap_or(scene.after),
            progress: scene.progress,
            time: scene.ambient_time(),
        };
        let turn = observation.and_then(|observation| Turn::new(observation, &map));

        self.viewpoint.follow(&moment);
        if ui.is_enabled() && take_key(ui.ctx(), Key::V) {
            self.viewpoint.enlarge((self.viewpoint.floor() + 1) % FLOORS);
        }
        let floor = self.viewpoint.floor();
        let board = ui.interact(areas.board, ui.id().with("board"), Sense::CLICK | Sense::DRAG);
        let camera = self.viewpoint.steer(&board, &moment, scene.settings.reduced_motion);
        let shake = if areas.is_clip { Vec2::ZERO } else { zones::shake(&moment) };
        let shaken = Camera { centre: camera.centre + shake, ..camera };
        let large = Deck::large(shaken, floor);
        let mut decks = vec![large];
        decks.extend(areas.details.into_iter().flat_map(|area| small_deck::arrange(area, floor)));
        let pointed = pointer::read(ui, &board, &decks, &moment, turn.as_ref(), &self.input);
        for deck in &decks {
            let painter = ui.painter_at(deck.panel);
            self.paint_terrain(&painter, deck, &moment);
            contents::paint(&painter, deck, &moment);
            if let Some(turn) = &turn {
                markers::paint(&painter, deck, &moment, turn, &self.input, &pointed);
            }
            figures::paint(&painter, deck, &moment);
            zones::paint_warnings(&painter, deck, &moment);
            if let Some(turn) = &turn {
                markers::paint_targets(&painter, deck, &moment, turn, &self.input, &pointed);
            }
            zones::paint_failure(&painter, deck, &moment);
            effects::paint(&painter, deck, &moment);
        }
        self.decks = decks;

        let painter = ui.painter_at(areas.board);
        zones::paint_red_alert(&painter, &large, &moment);
        hud::paint_over_board(&painter, &large, &moment, self.viewpoint.pinned.is_some());
        if let Some(headline) = areas.headline {
            hud::show(ui, headline, &moment);
        }
        if let Some(players) = areas.players {
            player_cards::show(ui, players, &moment, &mut self.cards_layer);
        }

        if let Some(floor) = pointed.enlarge {
            self.viewpoint.enlarge(floor);
        }

        self.pending = None;
        let Some(bar) = areas.actions else {
            return;
        };
        let shown = action_bar::show(ui, bar, &large, &moment, turn.as_ref(), &self.input);
        self.use_button = Some(shown.use_button);
        self.pending = turn.filter(|_| ui.is_enabled()).map(|turn| PendingInput {
            seat: turn.me.seat,
            intent: shown.intent.or(pointed.intent),
            assists: Assists {
                end_turns: scene.settings.auto_end_turn,
                walk_on: scene.names.people().len() == 1,
            },
            time: scene.time,
        });
    }
}

impl LostSpaceBoard {
    fn paint_terrain(&mut self, painter: &Painter, deck: &Deck, moment: &Moment) {
        let terrain = Terrain { deck: *deck, map: moment.map, view: moment.now() };
        // The name stands for the language of the signs.
        let content = (terrain.stages(), deck::name(deck.floor));
        let floor = usize::from(deck.floor);
        if deck.is_large {
            let is_in_sight = moment.sees(deck.floor);
            let draw = |painter: &Painter, camera| {
                let deck = Deck::large(camera, deck.floor);
                Terrain { deck, ..terrain }.paint(painter, is_in_sight);
            };
            self.large_layers[floor].paint(painter, deck.camera, (content, is_in_sight), draw);
        } else {
            self.small_layers[floor].paint_fixed(painter, deck.panel, content, |painter| {
                painter.rect_filled(deck.panel.expand(2.0), 0, theme::NIGHT);
                small_deck::paint(painter, &terrain);
            });
        }
    }
}
