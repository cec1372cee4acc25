//! Draws the running table of a series.

use egui::{Align2, Color32, Painter, Rect, pos2, vec2};

use crate::game_api::Seat;
use crate::gui::icons::{self, Icon};
use crate::gui::locale::t;
use crate::gui::menus::game_name;
use crate::gui::pen::{self, Pen};
use crate::gui::series::{Kind, Row, Series};
use crate::gui::theme;
use crate::gui::widgets::{self, fitted, plain};

const NAME_WIDTH: f32 = 280.0;
const TOTAL_WIDTH: f32 = 76.0;
const HEADER_HEIGHT: f32 = 40.0;
const NOTE_HEIGHT: f32 = 44.0;

/// The places of the table's columns: one for each match, and then the two totals.
struct Columns {
    left: f32,
    matches: usize,
    width: f32,
}

impl Columns {
    fn of_match(&self, index: usize) -> f32 {
        self.left + (index as f32 + 0.5) * self.width
    }

    fn of_total(&self, index: usize) -> f32 {
        self.left + self.matches as f32 * self.width + (index as f32 + 0.5) * TOTAL_WIDTH
    }
}

/// Takes as much of `room` as it needs. `seats` are the people's seats in the next match.
pub fn show(painter: &Painter, room: Rect, series: &Series, seats: Option<&[Seat]>) {
    let (rows, inner) = (series.table(), room.shrink2(vec2(24.0, 10.0)));
    let height = ((inner.height() - HEADER_HEIGHT - NOTE_HEIGHT) / rows.len() as f32).min(72.0);
    let bottom = inner.top() + HEADER_HEIGHT + height * rows.len() as f32;
    widgets::panel(painter, room.with_max_y(bottom + NOTE_HEIGHT + 10.0));

    let played = series.results.len();
    let matches = if seats.is_some() { series.games.len().max(played + 1) } else { played };
    let width = (inner.width() - NAME_WIDTH - 2.0 * TOTAL_WIDTH) / matches as f32;
    let columns = Columns { left: inner.left() + NAME_WIDTH, matches, width };
    paint_header(painter, inner.top() + HEADER_HEIGHT / 2.0, series, &columns);
    for (index, row) in rows.iter().enumerate() {
        let corner = inner.min + vec2(0.0, HEADER_HEIGHT + index as f32 * height);
        let rect = Rect::from_min_size(corner, vec2(inner.width(), height - 5.0));
        paint_row(painter, rect, series, row, seats.map(|seats| seats[row.person]));
        paint_numbers(painter, rect.center().y, series, row, &columns);
    }
    let scoring = super::scoring(series.kind).to_owned();
    let note = painter.layout(scoring, theme::font(13.0), theme::MUTED, inner.width());
    let top = bottom + (NOTE_HEIGHT - note.size().y) / 2.0;
    painter.galley(pos2(inner.left(), top), note, theme::MUTED);
}

fn paint_header(painter: &Painter, y: f32, series: &Series, columns: &Columns) {
    let label = |x: f32, text: &str, ink: Color32, width: f32| {
        fitted(painter, pos2(x, y), Align2::CENTER_CENTER, plain(text, 13.0, ink), width);
    };
    for index in 0..columns.matches {
        let name = match series.kind {
            _ if index == series.games.len() => t!("series.decider_column").to_owned(),
            Kind::BestOf => t!("series.match", number = index + 1),
            Kind::AllGames => game_name(series.game_of(index)).to_owned(),
        };
        let ink = if index == series.results.len() { theme::ACCENT } else { theme::MUTED };
        label(columns.of_match(index), &name, ink, columns.width - 4.0);
    }
    for (index, name) in [t!("records.wins"), t!("series.points")].into_iter().enumerate() {
        label(columns.of_total(index), name, theme::MUTED, TOTAL_WIDTH);
    }
}

fn paint_row(painter: &Painter, rect: Rect, series: &Series, row: &Row, seat: Option<Seat>) {
    let leads = row.rank == 1 && !series.results.is_empty();
    let fill = theme::mix(theme::RAISED, theme::ACCENT, if leads { 0.12 } else { 0.0 });
    painter.rect_filled(rect, 10, fill);
    let along = |x: f32| rect.left_center() + vec2(x, 0.0);
    let ink = if leads { theme::ACCENT } else { theme::MUTED };
    pen::bold(painter, along(26.0), Align2::CENTER_CENTER, &row.rank.to_string(), 22.0, ink);
    let badge = Pen::new(painter, along(66.0), 13.0);
    match seat {
        Some(seat) => icons::seat_shape(badge, seat, theme::seat_colour(seat)),
        None if leads => Icon::Trophy.draw(badge, theme::ACCENT),
        None => {}
    }
    let name = plain(&super::name_of(series, row.person), 18.0, theme::TEXT);
    fitted(painter, along(94.0), Align2::LEFT_CENTER, name, NAME_WIDTH - 98.0);
}

fn paint_numbers(painter: &Painter, y: f32, series: &Series, row: &Row, columns: &Columns) {
    let mut points = series.points_by_match(row.person);
    for index in 0..columns.matches {
        let (text, ink) = match points.next() {
            None => ("·".into(), theme::FAINT),
            Some(0) => ("0".into(), theme::MUTED),
            Some(all) if all + 1 == series.people.len() => (format!("+{all}"), theme::ACCENT),
            Some(some) => (format!("+{some}"), theme::TEXT),
        };
        let at = pos2(columns.of_match(index), y);
        painter.text(at, Align2::CENTER_CENTER, text, theme::font(18.0), ink);
    }
    let totals = [(row.wins, Kind::BestOf), (row.points, Kind::AllGames)];
    for (index, (total, decides)) in totals.into_iter().enumerate() {
        let (size, ink) =
            if series.kind == decides { (24.0, theme::TEXT) } else { (17.0, theme::MUTED) };
        let at = pos2(columns.of_total(index), y);
        pen::bold(painter, at, Align2::CENTER_CENTER, &total.to_string(), size, ink);
    }
}
