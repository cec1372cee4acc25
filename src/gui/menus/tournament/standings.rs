//! Draws the ratings with their ranges, and the head-to-head grid.

use egui::{Align2, Color32, Painter, Rangef, Rect, RichText, Sense, Stroke, Ui, pos2, vec2};

use super::display_name;
use super::matches::Filter;
use crate::gui::locale::t;
use crate::gui::widgets::{self, muted, plain};
use crate::gui::{labels, theme};
use crate::tournament::{Row, Standings, Verdict};

const NAME_WIDTH: f32 = 136.0;
/// The columns to the right of the plot, with their widths.
const COLUMNS: [(&str, f32); 6] = [
    ("rating", 96.0),
    ("played", 60.0),
    ("wins", 48.0),
    ("shared", 54.0),
    ("mean_rank", 48.0),
    ("faults", 52.0),
];
/// Blue and orange stay apart in every kind of colour blindness.
const AHEAD: Color32 = theme::rgb(0x1f78c8);
const BEHIND: Color32 = theme::rgb(0xb85416);

/// Returns the entrant that was clicked, with the list that the click asks for.
pub fn show(
    ui: &mut Ui,
    standings: &Standings,
    selected: usize,
) -> Option<(usize, Option<Filter>)> {
    let rows = &standings.entrants;
    let row_height = if rows.len() > 5 { 25.0 } else { 34.0 };
    widgets::heading(ui, t!("tournament.standings"), 19.0);
    show_findings(ui, standings);
    ui.spacing_mut().item_spacing.y = 2.0;
    show_header(ui);
    let span = [
        rows.iter().map(|row| row.rating - row.error).fold(-1.0, f64::min),
        rows.iter().map(|row| row.rating + row.error).fold(1.0, f64::max),
    ];
    let mut picked = None;
    for (place, row) in (1..).zip(rows) {
        let (rect, response) =
            ui.allocate_exact_size(vec2(ui.available_width(), row_height), Sense::click());
        let is_selected = row.entrant == selected;
        if response.hovered() || is_selected {
            let fill = if is_selected { theme::RAISED } else { theme::HOVERED };
            ui.painter().rect_filled(rect, 6, fill);
        }
        widgets::focus_ring(ui, &response, 6);
        let color = if is_selected { theme::ACCENT } else { theme::TEXT };
        draw_name(ui.painter(), rect, place, row, color);
        draw_row(ui.painter(), rect, row, span, color);
        if response.clicked() {
            let faults = cells(rect).1[COLUMNS.len() - 1];
            let on_faults = response.interact_pointer_pos().is_some_and(|at| faults.contains(at));
            picked = Some((row.entrant, (on_faults && row.faults > 0).then_some(Filter::Faults)));
        }
    }
    ui.add_space(14.0);
    widgets::heading(ui, t!("tournament.head_to_head"), 17.0);
    ui.label(muted(t!("tournament.head_to_head_help")).size(13.0));
    ui.add_space(4.0);
    show_grid(ui, rows, row_height);
    show_faults(ui, rows);
    picked
}

/// Shows the sequential test's verdict, and the warning about repeated matches.
fn show_findings(ui: &mut Ui, standings: &Standings) {
    if let Some(test) = &standings.sprt {
        let (key, color) = match test.verdict {
            Some(Verdict::Better) => ("tournament.better", theme::GOOD),
            Some(Verdict::NotBetter) => ("tournament.not_better", theme::WARNING),
            None => ("tournament.unsettled", theme::MUTED),
        };
        let verdict = t!(key, who = display_name(&standings.challenger), lead = test.lead);
        ui.label(RichText::new(verdict).size(18.0).color(color));
    }
    if standings.repeats > 0 {
        let warning = t!("tournament.repeats", count = standings.repeats, all = standings.matches);
        ui.label(RichText::new(warning).size(14.0).color(theme::WARNING));
    }
}

/// Splits a row into its plot and its columns.
fn cells(row: Rect) -> (Rect, [Rect; COLUMNS.len()]) {
    let mut left = row.right() - 8.0 - COLUMNS.iter().map(|(_, width)| width).sum::<f32>();
    let plot = row.with_min_x(row.left() + NAME_WIDTH).with_max_x(left);
    let columns = COLUMNS.map(|(_, width)| {
        left += width;
        row.with_min_x(left - width).with_max_x(left)
    });
    (plot, columns)
}

fn show_header(ui: &mut Ui) {
    let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), 22.0), Sense::hover());
    let (plot, columns) = cells(rect);
    let write = |at, align, key: &str| {
        ui.painter().text(
            at,
            align,
            t!(&format!("tournament.{key}")),
            theme::font(13.0),
            theme::MUTED,
        );
    };
    write(rect.left_center() + vec2(8.0, 0.0), Align2::LEFT_CENTER, "entrant");
    write(plot.center(), Align2::CENTER_CENTER, "range");
    for ((key, _), cell) in COLUMNS.into_iter().zip(columns) {
        write(cell.right_center(), Align2::RIGHT_CENTER, key);
        let hover = ui.interact(cell, ui.id().with(key), Sense::hover());
        hover.on_hover_text(t!(&format!("tournament.{key}_help")));
    }
}

fn draw_name(painter: &Painter, rect: Rect, place: usize, row: &Row, color: Color32) {
    let name = plain(&format!("{place}  {}", display_name(&row.name)), 15.0, color);
    let at = rect.left_center() + vec2(8.0, 0.0);
    widgets::fitted(painter, at, Align2::LEFT_CENTER, name, NAME_WIDTH - 14.0);
}

/// The plot spans the ratings from `low` to `high`.
fn draw_row(painter: &Painter, rect: Rect, row: &Row, [low, high]: [f64; 2], color: Color32) {
    let (plot, columns) = cells(rect);
    let x = |points: f64| plot.left() + ((points - low) / (high - low)) as f32 * plot.width();
    painter.vline(x(0.0), plot.y_range().expand(1.0), Stroke::new(1.0, theme::OUTLINE));
    if row.matches > 0 {
        let (y, stroke) = (plot.center().y, Stroke::new(2.0, color.gamma_multiply(0.65)));
        let ends = [row.rating - row.error, row.rating + row.error].map(x);
        painter.hline(ends[0]..=ends[1], y, stroke);
        for end in ends {
            painter.vline(end, Rangef::point(y).expand(6.0), stroke);
        }
        painter.circle_filled(pos2(x(row.rating), y), 3.5, color);
    }
    let measured = |text: String| if row.matches > 0 { text } else { "–".to_owned() };
    let count =
        |count: u64, color| (count.to_string(), if count > 0 { color } else { theme::FAINT });
    let values = [
        (measured(format!("{:+} ± {:.0}", row.rating.round() + 0.0, row.error)), color),
        count(row.matches, theme::TEXT),
        count(row.wins, theme::TEXT),
        count(row.shared_firsts, theme::TEXT),
        (measured(format!("{:.2}", row.mean_rank)), theme::TEXT),
        count(row.faults, theme::DANGER),
    ];
    for ((text, color), cell) in values.into_iter().zip(columns) {
        painter.text(cell.right_center(), Align2::RIGHT_CENTER, text, theme::font(14.0), color);
    }
}

fn show_grid(ui: &mut Ui, rows: &[Row], row_height: f32) {
    let width = ((ui.available_width() - NAME_WIDTH) / rows.len() as f32).min(130.0);
    let cell = |line: Rect, column: usize| {
        let left = line.left() + NAME_WIDTH + width * column as f32;
        line.with_min_x(left).with_max_x(left + width - 2.0)
    };
    let (header, _) = ui.allocate_exact_size(vec2(ui.available_width(), 20.0), Sense::hover());
    for (column, rival) in rows.iter().enumerate() {
        // A narrow column is headed by its row's number instead of a name.
        let name = if width >= 90.0 { display_name(&rival.name) } else { (column + 1).to_string() };
        let (at, name) = (cell(header, column).center(), plain(&name, 13.0, theme::MUTED));
        widgets::fitted(ui.painter(), at, Align2::CENTER_CENTER, name, width - 6.0);
    }
    for (place, row) in (1..).zip(rows) {
        let (line, _) =
            ui.allocate_exact_size(vec2(ui.available_width(), row_height), Sense::hover());
        draw_name(ui.painter(), line, place, row, theme::TEXT);
        for (column, rival) in rows.iter().enumerate() {
            let rect = cell(line, column);
            let Some(percent) = row.percent_against(column) else {
                ui.painter().rect_filled(rect, 4, theme::NIGHT.gamma_multiply(0.6));
                continue;
            };
            let lead = (percent as f32 - 50.0) / 50.0;
            let tint = if lead > 0.0 { AHEAD } else { BEHIND };
            ui.painter().rect_filled(rect, 4, theme::mix(theme::HOVERED, tint, lead.abs().sqrt()));
            let text = plain(&format!("{percent}%"), 14.0, theme::TEXT);
            widgets::fitted(ui.painter(), rect.center(), Align2::CENTER_CENTER, text, width);
            let [ahead, level, behind] = row.head_to_head[column];
            ui.interact(rect, ui.id().with((place, column)), Sense::hover()).on_hover_ui(|ui| {
                let (who, rival) = (display_name(&row.name), display_name(&rival.name));
                ui.label(t!("tournament.meetings", who = who, rival = rival));
                ui.label(t!("tournament.tally", ahead = ahead, level = level, behind = behind));
            });
        }
    }
}

fn show_faults(ui: &mut Ui, rows: &[Row]) {
    for row in rows {
        let Some(fault) = &row.commonest_fault else {
            continue;
        };
        let (who, what) = (display_name(&row.name), labels::fault_name(fault.kind));
        let (count, all) = (fault.count, row.faults);
        let headline = t!("tournament.commonest", who = who, what = what, count = count, all = all);
        ui.add_space(12.0);
        ui.label(RichText::new(headline).color(theme::DANGER));
        let message = muted(crate::gui::errors::translate(&fault.message)).monospace();
        ui.add(egui::Label::new(message).selectable(true));
    }
}
