//! What the selected piece can do: its reach, its path, its targets, and what a blow would cost.

use egui::{Color32, Painter, Shape, Stroke, StrokeKind, vec2};

use super::input::{InputState, rival_unit_at};
use super::{Grid, art};
use crate::games::fc18::cell::Cell;
use crate::games::fc18::decision::Target;
use crate::games::fc18::paths::Paths;
use crate::games::fc18::planner::{Order, Planner};
use crate::games::fc18::rules::TOWER_RANGE;
use crate::games::fc18::state::{Forecast, State};
use crate::gui::locale::t;
use crate::gui::pen::Pen;
use crate::gui::{motifs, theme, widgets};

pub fn paint_ground(
    painter: &Painter,
    grid: Grid,
    input: &InputState,
    hovered: Option<Cell>,
    time: f64,
) -> Option<()> {
    if let Some(cell) = hovered {
        painter.rect_stroke(
            grid.rect(cell),
            3,
            Stroke::new(1.5, Color32::WHITE),
            StrokeKind::Inside,
        );
    }
    let (state, piece) = (input.state()?, input.selected?);
    let (_, here) = state.locate(piece)?;
    match piece {
        Target::Tower(_) => {
            let range =
                here.around(TOWER_RANGE).map(|cell| grid.rect(cell)).reduce(egui::Rect::union)?;
            painter.rect(
                range,
                4,
                Color32::WHITE.gamma_multiply(0.1),
                Stroke::new(1.0, Color32::WHITE),
                StrokeKind::Inside,
            );
        }
        Target::Unit(id) => {
            for &cell in Paths::this_turn(state, &state.units[id]).reached.iter().skip(1) {
                let edge = Stroke::new(1.5, Color32::WHITE);
                painter.rect(
                    grid.rect(cell).shrink(3.0),
                    5,
                    Color32::WHITE.gamma_multiply(0.38),
                    edge,
                    StrokeKind::Inside,
                );
            }
        }
    }
    let glow = theme::ACCENT.gamma_multiply(0.5 + 0.3 * motifs::pulse(time));
    painter.rect(grid.rect(here), 4, glow, Stroke::new(2.5, art::INK), StrokeKind::Outside);
    None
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
    {
        let flag = grid.pen(painter, cell).part((0.68, -0.72 - 0.1 * motifs::pulse(time)), 0.34);
        flag.disc((0.0, 0.0), 1.2, art::INK);
        flag.disc((0.0, 0.0), 1.0, theme::ACCENT);
        flag.text((0.0, 0.0), 1.7, "!", art::INK);
    }
    let piece = input.selected?;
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
            cell,
            state.forecast_shot(&state.towers[id], rival_unit_at(state, cell)?),
            1,
        ),
        (Target::Unit(id), Some(cell)) => {
            let strike = Planner::strike_at(state, id, cell)?;
            paint_path(painter, grid, state.units[id].cell, &strike.path);
            paint_forecast(painter, grid, cell, strike.forecast, state.units[id].hp);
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

fn paint_forecast(painter: &Painter, grid: Grid, cell: Cell, forecast: Forecast, own_hp: i32) {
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
    let mut at =
        grid.centre(cell) + vec2(0.0, if cell.y() > 12 { 1.3 } else { -1.3 } * grid.pitch());
    at.x = at.x.clamp(grid.0.left() + 170.0, grid.0.right() - 170.0);
    widgets::pill(painter, at, job, theme::DANGER);
}
