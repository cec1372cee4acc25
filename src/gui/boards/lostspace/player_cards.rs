//! A card for each player: health, keys, items and condition, as far as they are known.

use egui::{Align2, Color32, Painter, Rect, Sense, Stroke, StrokeKind, Ui, vec2};

use super::moment::Moment;
use super::{art, deck, figures, narration};
use crate::game_api::Seat;
use crate::games::lostspace::items::Item;
use crate::games::lostspace::seats;
use crate::games::lostspace::state::Status;
use crate::games::lostspace::view::PlayerView;
use crate::gui::locale::t;
use crate::gui::motifs;
use crate::gui::pen::Pen;
use crate::gui::seat_names::tag;
use crate::gui::still_layer::StillLayer;
use crate::gui::theme::{self, font, seat_colour};
use crate::gui::tile;
use crate::gui::widgets::{self, plain};

pub const HEIGHT: f32 = 150.0;

pub fn show(ui: &Ui, area: Rect, moment: &Moment, layer: &mut StillLayer) {
    let cards = Vec::from_iter(seats().zip(tile::grid(area, 2, 2)));
    // The cards do not show where a player is, so a step does not make them be drawn again.
    let content = |seat| {
        let mut player = PlayerView { pos: None, ..*moment.now().player(seat) };
        if let Some(secrets) = &mut player.secrets {
            secrets.main_used = false;
        }
        (format!("{player:?}"), moment.names.name(seat), moment.names.role(seat).to_owned())
    };
    layer.paint_fixed(ui.painter(), area, Vec::from_iter(seats().map(content)), |painter| {
        painter.rect_filled(area.expand(2.0), 0, theme::NIGHT);
        for &(seat, card) in &cards {
            paint_card(painter, card, moment, seat);
        }
    });
    for (seat, card) in cards {
        if moment.after.turn == seat && moment.now().player(seat).out_in.is_none() {
            let edge = Stroke::new(1.5, seat_colour(seat));
            ui.painter().rect_stroke(card, theme::ROUNDING, edge, StrokeKind::Inside);
        }
        ui.interact(card, ui.id().with(("crew", seat)), Sense::hover())
            .on_hover_ui(|ui| explain(ui, moment, seat));
    }
}

fn paint_card(painter: &Painter, card: Rect, moment: &Moment, seat: Seat) {
    let player = moment.now().player(seat);
    widgets::panel(painter, card);
    let portrait = Pen::new(painter, card.min + vec2(22.0, 26.0), 18.0);
    let opacity = if player.status.is_present() { 1.0 } else { 0.3 };
    match player.status {
        Status::Escaped => art::capsule(portrait.part((0.0, -0.2), 0.75), 0.4),
        _ => art::astronaut(portrait.faded(opacity), seat, 0.0, 0.5),
    }

    let line = Rect::from_min_max(card.min + vec2(42.0, 6.0), card.right_top() + vec2(-9.0, 26.0));
    let (condition, ink) =
        condition(player).unwrap_or((moment.names.role(seat).to_owned(), theme::FAINT));
    let condition = plain(&condition, 12.0, ink);
    let taken =
        widgets::fitted(painter, line.right_center(), Align2::RIGHT_CENTER, condition, 92.0);
    let name = moment.names.sentence(&tag(seat).to_string(), 15.0, theme::TEXT);
    let width = taken.left() - line.left() - 6.0;
    widgets::fitted(painter, line.left_center(), Align2::LEFT_CENTER, name, width);

    let line = line.translate(vec2(0.0, 19.0));
    if player.status != Status::Escaped {
        paint_health(painter, line, moment, player);
    }
    if let Some(secrets) = player.secrets {
        let score = t!("lostspace.crew.score", score = secrets.score);
        painter.text(line.right_center(), Align2::RIGHT_CENTER, score, font(12.0), theme::MUTED);
    }
    if player.out_in.is_none() || player.secrets.is_some() {
        let line = line.translate(vec2(0.0, 22.0)).with_min_x(card.left() + 9.0);
        paint_belongings(painter, line, player);
    }
}

fn paint_health(painter: &Painter, line: Rect, moment: &Moment, player: &PlayerView) {
    let (share, colour, number) = if !player.status.is_present() {
        (0.0, theme::FAINT, "0".to_owned())
    } else if player.hp_is_current {
        let share = player.hp as f32 / moment.rules.max_hp as f32;
        (share, figures::health_colour(player.hp, moment), player.hp.to_string())
    } else {
        (1.0, theme::RAISED, "?".to_owned())
    };
    motifs::heart(Pen::new(painter, line.left_center() + vec2(5.0, 0.0), 5.0), theme::FAINT);
    let gauge = Rect::from_min_size(line.left_center() + vec2(13.0, -4.0), vec2(54.0, 8.0));
    widgets::gauge(painter, gauge, share, colour);
    let at = gauge.right_center() + vec2(5.0, 0.0);
    painter.text(at, Align2::LEFT_CENTER, number, font(12.0), theme::MUTED);
}

fn paint_belongings(painter: &Painter, line: Rect, player: &PlayerView) {
    let key_pen = |slot: u8| {
        Pen::new(painter, line.left_center() + vec2(8.0 + 18.0 * f32::from(slot), 0.0), 8.5)
    };
    let Some(keys) = player.keys else {
        art::key(key_pen(0), Seat(0), theme::OUTLINE);
        let (at, text) = (line.left_center() + vec2(22.0, 0.0), t!("lostspace.crew.secret"));
        painter.text(at, Align2::LEFT_CENTER, text, font(12.0), theme::FAINT);
        return;
    };
    for key in seats() {
        art::key(
            key_pen(key.0),
            key,
            if keys.has(key) { seat_colour(key) } else { theme::OUTLINE },
        );
    }
    let Some(secrets) = player.secrets else { return };
    for (slot, item) in Item::ALL.into_iter().enumerate() {
        let (at, count) =
            (line.right_center() + vec2(26.0 * slot as f32 - 93.0, 0.0), secrets.bag[item]);
        art::item(Pen::new(painter, at, 7.5).faded(if count > 0 { 1.0 } else { 0.22 }), item);
        if count > 0 {
            painter.text(at + vec2(9.0, 2.0), Align2::LEFT_CENTER, count, font(12.0), theme::TEXT);
        }
    }
}

/// Describes the player's status, or returns None for one who is simply alive.
fn condition(player: &PlayerView) -> Option<(String, Color32)> {
    let turns = player.countdown.unwrap_or(0);
    Some(match (player.status, player.secrets) {
        (Status::Alive, _) => return None,
        (Status::Dead, _) if player.out_in.is_some() => {
            (t!("lostspace.crew.eliminated").into(), theme::DANGER)
        }
        (Status::Dead, _) => (t!("lostspace.crew.respawning", turns = turns), theme::DANGER),
        (Status::Escaped, _) => (t!("lostspace.crew.escaped").into(), theme::GOOD),
        (Status::Escaping, _) => (t!("lostspace.crew.escaping", turns = turns), theme::GOOD),
        (Status::Skipping, None) => (t!("lostspace.crew.held_up").into(), theme::WARNING),
        (Status::Skipping, Some(own)) if own.pending_key.is_some() => {
            (t!("lostspace.crew.at_machine").into(), theme::ACCENT)
        }
        (Status::Skipping, Some(_)) => (t!("lostspace.crew.slimed").into(), art::SLIME),
        (Status::Faulted, _) => (t!("lostspace.crew.faulted").into(), theme::DANGER),
    })
}

pub fn explain(ui: &mut Ui, moment: &Moment, seat: Seat) {
    let player = moment.now().player(seat);
    ui.label(moment.names.sentence(
        &format!("{}  ·  {}", tag(seat), moment.names.role(seat)),
        15.0,
        theme::MUTED,
    ));
    let mut lines = Vec::from_iter(condition(player).map(|(condition, _)| condition));
    if player.status.is_present() {
        lines.push(match (player.pos, player.hp_is_current) {
            (Some(pos), _) => {
                t!("lostspace.crew.seen", floor = deck::name(pos.floor()), hp = player.hp)
            }
            (None, true) => t!("lostspace.crew.elsewhere", hp = player.hp),
            (None, false) => t!("lostspace.crew.last_seen", hp = player.hp),
        });
    }
    lines.extend(
        player.keys.map(|keys| t!("lostspace.crew.keys", keys = narration::key_list(keys))),
    );
    let held = |item| Some((item, player.secrets?.bag[item])).filter(|&(_, count)| count > 0);
    let items = Item::ALL.into_iter().filter_map(held);
    lines.extend(items.map(|(item, count)| format!("{} × {count}", narration::item_name(item))));
    ui.label(widgets::muted(lines.join("\n")).size(14.0));
}
