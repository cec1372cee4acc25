//! The players' cards, at the left edge of the window.

use egui::{Align2, Painter, Rect, Sense, Stroke, StrokeKind, Ui, Vec2, vec2};

use super::effects::Effects;
use super::hud::{seconds, see_through};
use super::input::InputState;
use super::{art, crowd};
use crate::game_api::Seat;
use crate::games::stealth::Stealth;
use crate::games::stealth::frame::Player;
use crate::games::stealth::rules::Rules;
use crate::gui::boards::Scene;
use crate::gui::icons::seat_shape;
use crate::gui::locale::t;
use crate::gui::pen::{self, Pen};
use crate::gui::seat_names::tag;
use crate::gui::theme::{self, mix, seat_colour};
use crate::gui::widgets::{self, plain};

const HEIGHT: f32 = 38.0;
const GAP: f32 = 3.0;
/// A card is as narrow as the names allow, within these limits.
const WIDTHS: [f32; 2] = [118.0, 200.0];
/// The part of a card's width that its shape and its score take.
const BESIDE_NAME: f32 = 56.0;
const NAME_SIZE: f32 = 13.5;
/// How many seconds pass between two updates of what a shared screen says about its people.
const REPORT_SECONDS: u32 = 4;

pub struct Cards {
    width: f32,
    /// What a shared screen says about each seat. If it changed at the very moment of a strike, a
    /// throw or a respawn, everybody would see whose figure that was.
    reports: Vec<Option<Player>>,
    /// The number of the period in which the reports were made.
    reported: Option<u32>,
}

impl Cards {
    pub fn new(seats: usize) -> Self {
        Self { width: WIDTHS[0], reports: vec![None; seats], reported: None }
    }

    pub fn size(&self) -> Vec2 {
        vec2(self.width, self.reports.len() as f32 * (HEIGHT + GAP) - GAP)
    }

    pub fn report(&self, seat: Seat) -> Option<Player> {
        *self.reports.get(seat.index())?
    }

    pub fn update_reports(&mut self, input: &InputState, round: u32, rules: &Rules) {
        let period = Some(seconds(rules, round) / REPORT_SECONDS);
        let is_due = std::mem::replace(&mut self.reported, period) != period;
        for (seat, report) in Seat::first(self.reports.len()).zip(&mut self.reports) {
            let player = input.own_player(seat);
            if is_due || report.is_some() != player.is_some() {
                *report = player;
            }
        }
    }

    /// `figures` are the places on screen that a card should not hide.
    pub fn show(
        &mut self,
        ui: &Ui,
        area: Rect,
        scene: &Scene<Stealth>,
        rules: &Rules,
        effects: &Effects,
        figures: &[Rect],
    ) {
        self.width = WIDTHS[0];
        for (seat, player) in scene.names.seats().zip(&scene.after.players) {
            let corner = area.min + vec2(0.0, seat.index() as f32 * (HEIGHT + GAP));
            let card = Rect::from_min_size(corner, vec2(area.width(), HEIGHT));
            let painter = &mut ui.painter().clone();
            painter.multiply_opacity(see_through(ui, card, figures));
            paint_plate(painter, card, seat, effects.glory(seat));
            paint_score(painter, card, player.score, rules);

            let name = scene.names.sentence(&tag(seat).to_string(), NAME_SIZE, theme::TEXT);
            let wanted = painter.layout_job(name.clone()).size().x.ceil() + BESIDE_NAME + 1.0;
            self.width = wanted.clamp(self.width, WIDTHS[1]);
            let (at, room) = (card.min + vec2(25.0, 12.0), card.width() - BESIDE_NAME);
            widgets::fitted(painter, at, Align2::LEFT_CENTER, name, room);

            let row = Rect::from_min_max(card.min + vec2(9.0, 22.0), card.max - vec2(28.0, 4.0));
            match (player.details, self.report(seat)) {
                (Some(player), _) => paint_details(painter, row, player, scene.after.round, rules),
                (None, Some(player)) if player.is_alive() => paint_health(painter, row, player),
                (None, Some(_)) => paint_note(painter, row, t!("stealth.away")),
                (None, None) => paint_note(painter, row, scene.names.role(seat)),
            }
            ui.interact(card, ui.id().with(("card", seat.0)), Sense::CLICK).on_hover_ui(|ui| {
                ui.label(scene.names.name_and_role(seat, 15.0));
                if let Some(Player { body, gold, .. }) = player.details {
                    ui.label(widgets::muted(t!("stealth.purse", hp = body.hp, gold = gold)));
                }
            });
        }
    }
}

/// `glory` lights the card up when its player has just scored.
fn paint_plate(painter: &Painter, card: Rect, seat: Seat, glory: f32) {
    let colour = seat_colour(seat);
    let edge = Stroke::new(2.0 * glory, colour);
    painter.rect(card, 9, mix(theme::PANEL, colour, 0.25 * glory), edge, StrokeKind::Inside);
    seat_shape(Pen::new(painter, card.min + vec2(14.0, 12.5), 6.0), seat, colour);
}

fn paint_score(painter: &Painter, card: Rect, score: i32, rules: &Rules) {
    let at = card.right_top() + vec2(-16.0, 14.0);
    pen::bold(painter, at, Align2::CENTER_CENTER, &score.to_string(), 20.0, theme::TEXT);
    let goal = format!("/{}", rules.winning_score);
    painter.text(
        at + vec2(0.0, 15.0),
        Align2::CENTER_CENTER,
        goal,
        theme::font(10.0),
        theme::FAINT,
    );
}

fn paint_details(painter: &Painter, row: Rect, player: Player, round: u32, rules: &Rules) {
    if let Some(returns_in) = player.returns_in {
        let left = seconds(rules, returns_in.saturating_sub(round));
        return paint_note(painter, row, &t!("stealth.dead", seconds = left));
    }
    let (health, purse) = row.split_left_right_at_x(row.right() - 38.0);
    paint_health(painter, health, player);
    art::coin(Pen::new(painter, purse.left_center() + vec2(9.0, 0.0), 4.5));
    paint_note(painter, purse.with_min_x(purse.left() + 16.0), &player.gold.to_string());
}

fn paint_health(painter: &Painter, row: Rect, player: Player) {
    crowd::paint_health(painter, row.shrink2(vec2(1.0, 3.5)), player.body.hp);
}

fn paint_note(painter: &Painter, row: Rect, text: &str) {
    let text = plain(text, 12.0, theme::MUTED);
    widgets::fitted(painter, row.left_center(), Align2::LEFT_CENTER, text, row.width() + 2.0);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::games::stealth::observation::Observation;
    use crate::gui::boards::stealth::tests::board_for;

    #[test]
    fn a_shared_screen_does_not_report_a_change_at_the_moment_that_it_happens() {
        let mut board = board_for(&[Seat(0), Seat(1)]);
        let mut reported_at = |round, hp| {
            let mut observation = Observation::default();
            observation.me.body.hp = hp;
            board.input.note_questions(&[(Seat(1), observation)]);
            board.cards.update_reports(&board.input, round, &board.rules);
            board.cards.report(Seat(1)).unwrap().body.hp
        };
        assert_eq!([reported_at(1, 100), reported_at(12, 30), reported_at(41, 30)], [100, 100, 30]);
    }
}
