//! The headline in the column, and the deck's name and the news along the top of the board.

use egui::{Align2, Color32, Painter, Rect, Sense, Ui, pos2, vec2};

use super::deck::{self, Deck};
use super::moment::Moment;
use super::zones::{self, Stage};
use super::{art, effects, narration, terrain};
use crate::gui::locale::t;
use crate::gui::pen::{self, Pen, phase};
use crate::gui::theme;
use crate::gui::widgets::{self, plain};

pub fn show(ui: &Ui, rect: Rect, moment: &Moment) {
    let (painter, view, rules) = (ui.painter(), moment.now(), moment.rules);
    let round = t!("match.round_of", round = moment.after.round, rounds = rules.rounds);
    let at = rect.left_top() + vec2(0.0, 13.0);
    let round = pen::bold(painter, at, Align2::LEFT_CENTER, &round, 18.0, theme::TEXT);
    let overtime = (view.round >= rules.overtime_from)
        .then(|| (t!("lostspace.headline.overtime").into(), theme::DANGER));
    if let Some((text, ink)) = overtime.or_else(|| next_failure(moment)) {
        let (at, width) = (rect.right_top() + vec2(0.0, 14.0), rect.right() - round.right() - 12.0);
        widgets::fitted(painter, at, Align2::RIGHT_CENTER, plain(&text, 14.0, ink), width);
    }

    let track = Rect::from_x_y_ranges(rect.x_range(), rect.bottom() - 11.0..=rect.bottom() - 5.0);
    let x =
        |round: u32| egui::remap_clamp(round as f32, 0.0..=rules.rounds as f32, track.x_range());
    painter.rect_filled(track, 3, theme::RAISED);
    painter.rect_filled(
        track.with_min_x(x(rules.overtime_from - 1)),
        3,
        theme::mix(theme::RAISED, theme::DANGER, 0.35),
    );
    painter.rect_filled(track.with_max_x(x(moment.after.round)), 3, theme::MUTED);
    for zone in moment.map.zones.iter().filter(|zone| zone.fails_after <= rules.rounds) {
        let pen = Pen::new(painter, pos2(x(zone.fails_after), track.center().y), 7.0);
        art::hazard(pen.faded(if zone.fails_after > view.failed_through { 1.0 } else { 0.3 }));
    }
    ui.interact(rect, ui.id().with("headline"), Sense::hover())
        .on_hover_text(narration::schedule(rules, moment.map));
}

/// Says when the next zone fails, in the colour of its warning.
fn next_failure(moment: &Moment) -> Option<(String, Color32)> {
    let (zone, view) = (zones::next(moment)?, moment.now());
    let name = narration::zone_name(zone);
    let text = match zones::rounds_left(zone.fails_after, view) {
        ..=1 => t!("lostspace.headline.fails_now", zone = name),
        left => t!("lostspace.headline.fails_in", zone = name, rounds = left),
    };
    Some((text, Stage::of_zone(zone.fails_after, view).colour().unwrap_or(theme::MUTED)))
}

pub fn paint_over_board(painter: &Painter, deck: &Deck, moment: &Moment, is_pinned: bool) {
    let hint = match moment.sees(deck.floor) {
        false => Some(t!("lostspace.board.unseen")),
        true => is_pinned.then(|| t!("lostspace.board.pinned")),
    };
    paint_title(painter, deck, hint);
    let is_alarmed = |room| Stage::of(moment.map, moment.now(), room) == Stage::Alarm;
    let at = deck.panel.center_top() + vec2(0.0, if hint.is_some() { 54.0 } else { 20.0 });
    if let Some(news) = effects::announcement(moment) {
        let mut painter = painter.clone();
        let t = moment.progress;
        painter.multiply_opacity(phase(t, 0.0, 0.1) * phase(1.0 - t, 0.0, 0.1));
        let is_failure = zones::failing_rooms(moment).next().is_some();
        let edge = if is_failure { theme::DANGER } else { theme::ACCENT };
        let sentence = moment.names.sentence(&news, 19.0, theme::TEXT);
        widgets::pill(&painter, at + vec2(0.0, 3.0), sentence, edge);
    } else if moment.map.floor(deck.floor).any(is_alarmed)
        && let Some((text, ink)) = next_failure(moment)
    {
        widgets::pill(painter, at, plain(&text, 15.0, ink), ink);
    }
}

fn paint_title(painter: &Painter, deck: &Deck, hint: Option<&str>) {
    let mut title = plain(deck::name(deck.floor), 16.0, terrain::palette(deck.floor).light);
    if let Some(hint) = hint {
        let mut format = egui::TextFormat::simple(theme::font(13.0), theme::WARNING);
        format.valign = egui::Align::Center;
        title.append(hint, 12.0, format);
    }
    let title = painter.layout_job(title);
    let plate =
        Rect::from_min_size(deck.panel.min + vec2(8.0, 5.0), title.size() + vec2(20.0, 6.0));
    painter.rect_filled(plate, 8, theme::NIGHT.gamma_multiply(0.85));
    painter.galley(plate.min + vec2(10.0, 3.0), title, theme::TEXT);
}
