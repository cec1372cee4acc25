//! What the selected piece can do: its reach, its path, its targets, and what a blow would cost.

use std::f32::consts::FRAC_PI_2;

use egui::{Color32, Painter, Rect, Shape, Stroke, StrokeKind, vec2};

use super::input::{InputState, rival_unit_at};
use super::{Grid, art};
use crate::games::fc18::cell::Cell;
use crate::games::fc18::decision::Target;
use crate::games::fc18::paths::Paths;
use crate::games::fc18::planner::{Order, Planner};
use crate::games::fc18::rules::TOWER_RANGE;
use crate::games::fc18::state::{Forecast, State};
use crate::gui::locale::t;
use crate::gui::pen::{CENTRE, Pen};
use crate::gui::{motifs, theme, widgets};

pub fn paint_ground(
    painter: &Painter,
    grid: Grid,
    input: &InputState,
    hovered: Option<Cell>,
    time: f64,
) -> Option<()> {
    if let Some(cell) = hovered {
        let stroke = Stroke::new(2.0, Color32::WHITE);
        painter.rect_stroke(grid.rect(cell), grid.pitch() * 0.12, stroke, StrokeKind::Inside);
    }
    let (state, here) = (input.state()?, input.selected_cell()?);
    match input.selected? {
        Target::Tower(_) => {
            let range = here.around(TOWER_RANGE).map(|cell| grid.rect(cell)).reduce(Rect::union)?;
            paint_range(painter, range.shrink(grid.pitch() * 0.14), grid.pitch());
        }
        Target::Unit(id) => {
            for &cell in Paths::this_turn(state, &state.units[id]).reached.iter().skip(1) {
                let (rect, rounding) =
                    (grid.rect(cell).shrink(grid.pitch() * 0.08), grid.pitch() * 0.14);
                let (fill, edge) =
                    (Color32::WHITE.gamma_multiply(0.2), Stroke::new(2.0, Color32::WHITE));
                painter.rect(rect, rounding, fill, edge, StrokeKind::Inside);
                let shadow = Stroke::new(1.0, art::INK.gamma_multiply(0.6));
                painter.rect_stroke(rect, rounding, shadow, StrokeKind::Outside);
            }
        }
    }
    paint_brackets(grid.pen(painter, here).part(CENTRE, 1.0 + 0.07 * motifs::pulse(time)));
    None
}

/// Whether the selected piece could attack `cell` in this turn.
pub fn is_target(input: &InputState, cell: Cell) -> bool {
    let selection = input.state().zip(input.selected);
    selection.is_some_and(|(state, piece)| Planner::targets(state, piece).contains(&cell))
}

/// The line is dashed, so that it is not taken for a border.
fn paint_range(painter: &Painter, rect: Rect, pitch: f32) {
    let corners = [rect.min, rect.right_top(), rect.max, rect.left_bottom(), rect.min];
    for stroke in [Stroke::new(4.0, art::INK.gamma_multiply(0.3)), Stroke::new(2.0, Color32::WHITE)]
    {
        painter.extend(Shape::dashed_line(&corners, stroke, pitch * 0.2, pitch * 0.16));
    }
}

fn paint_brackets(pen: Pen) {
    for (width, colour) in [(0.24, art::INK), (0.13, Color32::WHITE)] {
        for quarter in 0..4 {
            let corner = [(0.56, -1.04), (1.04, -1.04), (1.04, -0.56)];
            pen.turned(FRAC_PI_2 * quarter as f32).line(&corner, width, colour);
        }
    }
}

pub fn paint_overhead(
    painter: &Painter,
    grid: Grid,
    input: &InputState,
    hovered: Option<Cell>,
    time: f64,
) -> Option<()> {
    let state = input.state()?;
    for (_, cell) in input
        .idle
        .iter()
        .filter(|&&piece| Some(piece) != input.selected)
        .filter_map(|&piece| state.locate(piece))
        .filter(|&(_, cell)| Some(cell) != input.selected_cell())
    {
        let flag = grid.pen(painter, cell).part((0.64, -0.58 - 0.08 * motifs::pulse(time)), 0.28);
        flag.disc((0.0, 0.0), 1.2, art::INK);
        flag.disc((0.0, 0.0), 1.0, theme::ACCENT);
        flag.text((0.0, 0.0), 1.7, "!", art::INK);
    }
    let piece = input.selected?;
    if let Target::Unit(id) = piece
        && let unit = &state.units[id]
        && state.tower_at(unit.cell).is_some()
    {
        // A selected unit steps out of its tower, to show that the tower is not selected.
        art::figure(grid.pen(painter, unit.cell).part((0.3, -0.22), 0.72), unit.owner, unit.kind);
    }
    let targets = Planner::targets(state, piece);
    for cell in Cell::all().filter(|cell| targets.contains(cell)) {
        motifs::crosshair(
            grid.pen(painter, cell).part((0.0, 0.0), 1.1 + 0.1 * motifs::pulse(time)),
            theme::DANGER,
        );
    }
    let destination = match input.planner()?.order(piece) {
        Some(Order::GoTo(goal)) => Some(goal),
        _ => None,
    };
    match (piece, hovered.filter(|cell| targets.contains(cell))) {
        (Target::Tower(id), Some(cell)) => paint_forecast(
            painter,
            grid,
            [state.towers[id].cell, cell],
            state.forecast_shot(&state.towers[id], rival_unit_at(state, cell)?),
            1,
        ),
        (Target::Unit(id), Some(cell)) => {
            let strike = Planner::strike_at(state, id, cell)?;
            paint_path(painter, grid, state.units[id].cell, &strike.path);
            let unit = &state.units[id];
            paint_forecast(painter, grid, [unit.cell, cell], strike.forecast, unit.hp);
        }
        (Target::Unit(id), None) => paint_route(painter, grid, state, id, hovered.or(destination)?),
        (Target::Tower(_), None) => {}
    }
    None
}

fn paint_path(painter: &Painter, grid: Grid, start: Cell, path: &[Cell]) {
    let points: Vec<_> = [start].iter().chain(path).map(|&cell| grid.centre(cell)).collect();
    for (radius, colour) in [(3.6, art::INK), (2.4, Color32::WHITE)] {
        painter.extend(
            Shape::dotted_line(&points, colour, grid.pitch() / 4.0, radius).into_iter().skip(2),
        );
    }
}

/// With the number of the turn in which it would end.
fn paint_route(painter: &Painter, grid: Grid, state: &State, id: usize, goal: Cell) {
    let unit = &state.units[id];
    let paths = Paths::search(state, unit, u8::MAX - 1, |cell| cell == goal);
    if let Some(arrival) = paths.arrival(goal).filter(|_| goal != unit.cell) {
        paint_path(painter, grid, unit.cell, &paths.to(goal));
        let pen = Pen::new(painter, grid.centre(goal), 10.0);
        pen.disc((0.0, 0.0), 1.15, art::INK);
        pen.disc((0.0, 0.0), 1.0, if arrival.turn == 0 { Color32::WHITE } else { theme::ACCENT });
        pen.text((0.0, 0.0), 1.4, &(u32::from(arrival.turn) + 1).to_string(), art::INK);
    }
}

/// The forecast goes above or below the target, away from the attacker if there is room.
fn paint_forecast(
    painter: &Painter,
    grid: Grid,
    [from, cell]: [Cell; 2],
    forecast: Forecast,
    own_hp: i32,
) {
    let Forecast { defender_hp, dealt, taken, .. } = forecast;
    let theirs = match defender_hp {
        0 => t!("fc18.forecast.seizes").to_owned(),
        hp if dealt >= hp => t!("fc18.forecast.fells", damage = dealt),
        hp => t!("fc18.forecast.deals", damage = dealt, hp = hp),
    };
    let (ours, ink) = match taken {
        0 => (t!("fc18.forecast.unhurt").to_owned(), theme::MUTED),
        taken if taken >= own_hp => (t!("fc18.forecast.dies", damage = taken), theme::DANGER),
        taken => (t!("fc18.forecast.takes", damage = taken, hp = own_hp), theme::WARNING),
    };
    let mut job = widgets::plain(&theirs, 15.0, theme::GOOD);
    job.append(&ours, 14.0, egui::TextFormat::simple(theme::font(15.0), ink));
    let half = painter.layout_job(job.clone()).size() / 2.0 + vec2(22.0, 14.0);
    let (room, rect) = (grid.area().shrink2(half), grid.rect(cell));
    let offset =
        vec2(0.0, rect.height() / 2.0 + half.y) * if from.y() > cell.y() { 1.0 } else { -1.0 };
    let has_room = room.y_range().contains(rect.center().y + offset.y);
    let at = rect.center() + if has_room { offset } else { -offset };
    widgets::pill(painter, room.clamp(at), job, theme::DANGER);
}
