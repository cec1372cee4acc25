//! Lays out the three floors, and draws the parts of the board in order.

use egui::{Key, Rect, Ui, vec2};

use super::deck::Deck;
use super::input::{Assists, PendingInput};
use super::moment::Moment;
use super::turn::Turn;
use super::{
    LostSpaceBoard, action_bar, art, effects, figures, hud, player_cards, pointer, terrain,
};
use crate::games::lostspace::LostSpace;
use crate::games::lostspace::event::PlayerEvent;
use crate::games::lostspace::map::FLOORS;
use crate::games::lostspace::state::Status;
use crate::games::lostspace::view::View;
use crate::gui::boards::{Cover, Drawing, Layout, Scene};
use crate::gui::widgets::take_key;

/// The space between two decks, in points.
const GAP: f32 = 12.0;

impl Drawing<LostSpace> for LostSpaceBoard {
    const COVER: Cover = Cover { background: 0x141a44, starry: true, picture: art::cover };

    fn layout(&self, _: bool) -> Layout {
        Layout::Column { players: 346.0, details: 0.0, actions: 96.0 }
    }

    fn seconds(&self, view: &View) -> f32 {
        effects::seconds(view)
    }

    fn draw(&mut self, ui: &mut Ui, scene: &Scene<LostSpace>) {
        let question = scene.questions.iter().find(|(seat, _)| Some(*seat) == scene.viewer.seat());
        let observation = question.map(|(_, observation)| observation);
        let (rules, map) = (self.rules, self.map.clone());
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

        let large = self.follow(&moment);
        let decks = arrange_decks(scene.areas.board, large);
        let pointed = pointer::read(ui, &decks, &moment, turn.as_ref(), &self.input);
        for deck in &decks {
            let painter = ui.painter_at(deck.panel.expand(if deck.is_large { GAP } else { 0.0 }));
            deck.paint_hull(&painter, &moment, self.pinned.is_some());
            terrain::paint(&painter, deck, &moment);
            pointer::paint_choices(&painter, deck, &moment, turn.as_ref(), &self.input, &pointed);
            terrain::paint_countdowns(&painter, deck, &moment);
            figures::paint(&painter, deck, &moment);
            effects::paint(&painter, deck, &moment);
        }
        effects::announce(ui.painter(), decks[0].panel, &moment);
        hud::show(ui, scene.areas.headline.unwrap_or(egui::Rect::ZERO), &moment);
        player_cards::show(ui, scene.areas.players.unwrap_or(egui::Rect::ZERO), &moment);
        self.decks = decks;

        if let Some(floor) = pointed.enlarge {
            self.enlarge(floor);
        } else if ui.is_enabled() && take_key(ui.ctx(), Key::V) {
            self.enlarge((large + 1) % FLOORS);
        }

        self.pending = None;
        let Some(bar) = scene.areas.actions else {
            return;
        };
        let from_bar = action_bar::show(ui, bar, &moment, turn.as_ref(), &self.input);
        self.pending = turn.filter(|_| ui.is_enabled()).map(|turn| PendingInput {
            seat: turn.me.seat,
            intent: from_bar.or(pointed.intent),
            assists: Assists {
                end_turns: scene.settings.auto_end_turn,
                walk_on: scene.names.people().len() == 1,
            },
            time: scene.time,
        });
    }
}

impl LostSpaceBoard {
    /// Chooses the floor to draw large. A player gets its own floor. A spectator gets the busiest,
    /// which changes only for a busier one.
    fn follow(&mut self, moment: &Moment) -> u8 {
        let (view, current) = (moment.now(), self.followed_floor);
        let interest = |floor: u8| {
            let here = view.present().filter(|(_, pos)| pos.floor() == floor);
            let crew: usize = here
                .map(|(seat, _)| if view.player(seat).status == Status::Escaping { 6 } else { 1 })
                .sum();
            let is_attack_here = |event| match event {
                PlayerEvent::Attacked { to, .. } => to.floor() == floor,
                _ => false,
            };
            let fighting = moment.player_events().any(|(_, event)| is_attack_here(event));
            (
                crew + 3 * usize::from(fighting) + usize::from(floor == current && crew > 0),
                floor == current,
            )
        };
        let busiest = (0..FLOORS).max_by_key(|&floor| interest(floor)).unwrap_or(current);
        let floor = view.me().map_or(busiest, |me| me.pos.floor());
        let has_changed = (floor, view.viewer) != (current, self.followed_for);
        (self.followed_floor, self.followed_for) = (floor, view.viewer);
        if has_changed && view.viewer.seat().is_some() {
            self.pinned = None;
        }
        self.pinned.unwrap_or(floor)
    }

    fn enlarge(&mut self, floor: u8) {
        self.pinned = (floor != self.followed_floor).then_some(floor);
    }
}

/// Returns the large deck first, then the small ones from the top.
fn arrange_decks(area: Rect, large: u8) -> Vec<Deck> {
    let (column, main) =
        area.split_left_right_at_x(area.left() + (area.width() * 0.235).min(area.height() / 2.0));
    let size = vec2(column.width(), (column.height() - GAP) / 2.0);
    let small = (0..FLOORS).filter(|&floor| floor != large).enumerate().map(|(slot, floor)| {
        Deck::small(
            Rect::from_min_size(column.min + vec2(0.0, slot as f32 * (size.y + GAP)), size),
            floor,
        )
    });
    [Deck::large(main.with_min_x(main.left() + GAP), large)].into_iter().chain(small).collect()
}
