//! The round and the players' scores.

use egui::{Align2, Painter, Rect, Sense, Ui, pos2, vec2};

use super::art;
use crate::game_api::Seat;
use crate::games::fc18::cell::Claim;
use crate::games::fc18::frame::{PlayerSnapshot, mover_of, round_of};
use crate::games::fc18::rules::Rules;
use crate::games::fc18::view::View;
use crate::games::fc18::{Fc18, players};
use crate::gui::boards::Scene;
use crate::gui::locale::t;
use crate::gui::pen::{self, CENTRE, Pen};
use crate::gui::seat_names::SeatNames;
use crate::gui::still_layer::StillLayer;
use crate::gui::theme::{self, seat_colour};
use crate::gui::widgets::{self, plain};

/// The widths of the score and of each count in a player's row.
const SCORE_WIDTH: f32 = 58.0;
const COUNT_WIDTH: f32 = 46.0;

/// Counts a player's towers, units and cells.
pub fn counts(view: &View, seat: Seat) -> [usize; 3] {
    [
        view.towers.iter().filter(|tower| tower.owner == seat).count(),
        view.units.iter().filter(|unit| unit.owner == seat).count(),
        view.claims.0.iter().filter(|&&claim| claim == Claim::Owned(seat)).count(),
    ]
}

pub fn holdings(view: &View, seat: Seat) -> String {
    let [towers, units, cells] = counts(view, seat);
    t!("fc18.holdings", towers = towers, units = units, cells = cells)
}

pub fn show(ui: &Ui, scene: &Scene<Fc18>, view: &View, rules: &Rules, layer: &mut StillLayer) {
    let painter = ui.painter();
    let turn = scene.questions.first().map_or(scene.after.turn, |(_, state)| state.turn);
    if let Some(rect) = scene.areas.headline {
        let round = round_of(turn).max(1);
        let headline = t!("match.round_of", round = round, rounds = rules.rounds);
        widgets::progress(painter, rect, &headline, round as f32 / rules.rounds as f32);
    }
    let Some(rect) = scene.areas.players else {
        return;
    };
    let body = rect.shrink(4.0);
    let size = vec2(body.width(), body.height() / view.players.len() as f32);
    let row = |seat: Seat| Rect::from_min_size(body.min + size * vec2(0.0, seat.0.into()), size);
    let mover = (!scene.questions.is_empty()).then(|| mover_of(turn));
    let shown = |seat: Seat| {
        let PlayerSnapshot { score, rank, fell_in, unasked } = view.players[seat.index()];
        (scene.names.role(seat), counts(view, seat), score, rank, fell_in, unasked)
    };
    let content = (Vec::from_iter(players().map(shown)), mover.map(Seat::index), view.turn > 0);
    layer.paint_fixed(painter, rect, content, |painter| {
        painter.rect_filled(rect.expand(1.0), 0, theme::NIGHT);
        widgets::panel(painter, rect);
        if let Some(mover) = mover {
            painter.rect_filled(row(mover), 8, theme::RAISED);
        }
        for seat in players() {
            paint_player(painter, row(seat), view, seat, scene.names);
        }
    });
    for seat in players() {
        ui.interact(row(seat), ui.id().with(("player", seat.0)), Sense::hover()).on_hover_ui(
            |ui| {
                ui.label(holdings(view, seat));
            },
        );
    }
}

fn paint_player(painter: &Painter, row: Rect, view: &View, seat: Seat, names: &SeatNames) {
    let (player, y) = (view.players[seat.index()], row.center().y);
    let pen = Pen::new(painter, pos2(row.left() + 19.0, y + 1.5), row.height() * 0.5);
    art::tower(pen.faded(if player.fell_in.is_some() { 0.25 } else { 1.0 }), seat, 3, 0);
    let counts_left = row.right() - SCORE_WIDTH - 3.0 * COUNT_WIDTH;
    let at = pos2(row.left() + 38.0, y);
    let name = names.name_and_role(seat, 16.0);
    widgets::fitted(painter, at, Align2::LEFT_CENTER, name, counts_left - at.x - 6.0);
    let status = match player.fell_in {
        Some(round) => Some((t!("fc18.result_text.fell", round = round), theme::DANGER)),
        None => player.unasked.then(|| (t!("fc18.panel.silenced").into(), theme::WARNING)),
    };
    if let Some((text, ink)) = status {
        let text = plain(&text, 13.0, ink);
        widgets::fitted(
            painter,
            pos2(counts_left, y),
            Align2::LEFT_CENTER,
            text,
            3.0 * COUNT_WIDTH + 12.0,
        );
    } else {
        let icons = [tower_icon, unit_icon, land_icon];
        for (index, (icon, count)) in icons.into_iter().zip(counts(view, seat)).enumerate() {
            let x = counts_left + COUNT_WIDTH * index as f32;
            icon(Pen::new(painter, pos2(x + 6.0, y), 6.5));
            painter.text(
                pos2(x + 16.0, y),
                Align2::LEFT_CENTER,
                count,
                theme::font(14.0),
                theme::MUTED,
            );
        }
    }
    let ink = if player.rank == 1 && view.turn > 0 { theme::ACCENT } else { theme::TEXT };
    let score = player.score.to_string();
    pen::bold(painter, pos2(row.right() - 9.0, y), Align2::RIGHT_CENTER, &score, 20.0, ink);
    let best = view.players.iter().map(|player| player.score).fold(1, i32::max);
    let length = (row.right() - 8.0 - at.x) * player.score.max(0) as f32 / best as f32;
    let bar = Rect::from_min_size(pos2(at.x, row.bottom() - 4.0), vec2(length, 2.0));
    painter.rect_filled(bar, 0, seat_colour(seat).gamma_multiply(0.7));
}

fn tower_icon(pen: Pen) {
    pen.slab((0.0, 0.25), (0.58, 0.75), 0.0, theme::FAINT);
    for x in [-0.62, 0.0, 0.62] {
        pen.slab((x, -0.62), (0.2, 0.38), 0.0, theme::FAINT);
    }
}

fn unit_icon(pen: Pen) {
    pen.disc((0.0, -0.55), 0.45, theme::FAINT);
    pen.polygon(&[(-0.4, 0.0), (0.4, 0.0), (0.75, 1.0), (-0.75, 1.0)], theme::FAINT);
}

fn land_icon(pen: Pen) {
    for corner in [(-0.48, -0.48), (0.48, -0.48), (-0.48, 0.48), (0.48, 0.48)] {
        pen.part(corner, 0.38).slab(CENTRE, (1.0, 1.0), 0.0, theme::FAINT);
    }
}
