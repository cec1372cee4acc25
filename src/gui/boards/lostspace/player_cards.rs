//! A card for each player: health, keys, items and condition, as far as they are known.

use egui::{Align2, Color32, Painter, Rect, Sense, Ui, vec2};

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
use crate::gui::theme::{self, font, seat_colour};
use crate::gui::tile;
use crate::gui::widgets::{self, plain};

pub fn show(ui: &Ui, area: Rect, moment: &Moment) {
    for (seat, card) in seats().zip(tile::grid(area, 1, seats().count())) {
        paint_card(ui.painter(), card, moment, seat);
        ui.interact(card, ui.id().with(("crew", seat)), Sense::hover())
            .on_hover_ui(|ui| explain(ui, moment, seat));
    }
}

fn paint_card(painter: &Painter, card: Rect, moment: &Moment, seat: Seat) {
    let player = moment.now().player(seat);
    let has_turn = moment.after.turn == seat && player.out_in.is_none();
    widgets::player_card(painter, card, has_turn.then(|| seat_colour(seat)));
    let portrait = Pen::new(painter, card.left_center() + vec2(31.0, 1.0), 25.0);
    match player.status {
        Status::Escaped => art::capsule(portrait.part((0.0, -0.2), 0.75), 0.6),
        status => art::astronaut(
            portrait.faded(if status.is_present() { 1.0 } else { 0.3 }),
            seat,
            0.0,
            0.5,
        ),
    }
    let body = Rect::from_min_max(card.min + vec2(62.0, 8.0), card.max - vec2(12.0, 8.0));
    let (condition, ink) =
        condition(player).unwrap_or((moment.names.role(seat).to_owned(), theme::FAINT));
    let taken = widgets::fitted(
        painter,
        body.right_top() + vec2(0.0, 10.0),
        Align2::RIGHT_CENTER,
        plain(&condition, 13.0, ink),
        130.0,
    );
    let name = moment.names.sentence(&tag(seat).to_string(), 16.0, theme::TEXT);
    widgets::fitted(
        painter,
        body.left_top() + vec2(0.0, 10.0),
        Align2::LEFT_CENTER,
        name,
        taken.left() - body.left() - 8.0,
    );

    let line = body.left_top() + vec2(0.0, 32.0);
    let share = player.hp as f32 / moment.rules.max_hp as f32;
    let (bar, number) = match player.hp_is_current || !player.status.is_present() {
        true if player.status.is_present() || player.status == Status::Escaped => {
            ((share, figures::health_colour(player.hp, moment)), player.hp.to_string())
        }
        true => ((0.0, theme::FAINT), "0".to_owned()),
        false => ((1.0, theme::RAISED), "?".to_owned()),
    };
    if player.status != Status::Escaped {
        motifs::heart(Pen::new(painter, line + vec2(6.0, 0.0), 6.0), theme::FAINT);
        widgets::gauge(
            painter,
            Rect::from_min_size(line + vec2(17.0, -4.0), vec2(96.0, 8.0)),
            bar.0,
            bar.1,
        );
        painter.text(
            line + vec2(119.0, 0.0),
            Align2::LEFT_CENTER,
            number,
            font(13.0),
            theme::MUTED,
        );
    }
    if let Some(secrets) = player.secrets {
        let score = t!("lostspace.crew.score", score = secrets.score);
        painter.text(
            line + vec2(body.width(), 0.0),
            Align2::RIGHT_CENTER,
            score,
            font(13.0),
            theme::MUTED,
        );
    }
    if player.out_in.is_none() || player.secrets.is_some() {
        paint_belongings(painter, body, player);
    }
}

fn paint_belongings(painter: &Painter, body: Rect, player: &PlayerView) {
    let line = body.left_bottom() - vec2(0.0, 10.0);
    let Some(keys) = player.keys else {
        art::key(Pen::new(painter, line + vec2(9.0, 0.0), 9.0), Seat(0), theme::OUTLINE);
        painter.text(
            line + vec2(24.0, 0.0),
            Align2::LEFT_CENTER,
            t!("lostspace.crew.secret"),
            font(13.0),
            theme::FAINT,
        );
        return;
    };
    for key in seats() {
        let pen = Pen::new(painter, line + vec2(9.0 + 22.0 * f32::from(key.0), 0.0), 10.0);
        art::key(pen, key, if keys.has(key) { seat_colour(key) } else { theme::OUTLINE });
    }
    for (slot, item) in Item::ALL.into_iter().enumerate() {
        let Some(count) = player.secrets.map(|secrets| secrets.bag[item]) else {
            return;
        };
        let at = line + vec2(body.width() - 113.0 + 31.0 * slot as f32, 0.0);
        art::item(Pen::new(painter, at, 8.5).faded(if count > 0 { 1.0 } else { 0.22 }), item);
        if count > 0 {
            painter.text(at + vec2(11.0, 2.0), Align2::LEFT_CENTER, count, font(13.0), theme::TEXT);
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
