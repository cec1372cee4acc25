//! The terrain and the borders.

use egui::{Color32, Painter, Rect, Stroke, StrokeKind};

use super::{Grid, art};
use crate::games::fc18::cell::{Cell, Claim, Direction, Terrain};
use crate::games::fc18::view::View;
use crate::gui::pen::{Pen, noise};
use crate::gui::theme::{mix, rgb, seat_colour};

pub const BORDER: f32 = 6.0;
const GRASS: Color32 = rgb(0x9fbc6e);
const ROAD: Color32 = rgb(0xcdbd94);

fn ground(terrain: Terrain) -> Color32 {
    match terrain {
        Terrain::PLAIN => GRASS,
        Terrain::MOUNTAIN => rgb(0x9aa37c),
        Terrain::FOREST => rgb(0x7da35c),
        Terrain::SWAMP => rgb(0x5f8574),
        Terrain::ROAD | Terrain::FOUNDATION => ROAD,
        _ => rgb(0x8d8474),
    }
}

pub fn paint(painter: &Painter, grid: Grid, view: &View) {
    painter.rect(grid.0, 4, GRASS, Stroke::new(BORDER, rgb(0x4d3a28)), StrokeKind::Outside);
    for cell in Cell::all() {
        let shade = if (cell.x() + cell.y()) % 2 == 0 { 0.05 } else { 0.0 };
        let mut colour = mix(ground(view.terrain[cell]), art::INK, shade);
        if let Claim::Owned(owner) = view.claims[cell] {
            colour = mix(colour, seat_colour(owner), 0.24);
        }
        painter.rect_filled(grid.rect(cell), 0, colour);
        details(grid.pen(painter, cell), view.terrain[cell], cell.index());
    }
    for cell in Cell::all() {
        let (Claim::Owned(owner), rect) = (view.claims[cell], grid.rect(cell)) else {
            continue;
        };
        for direction in Direction::ALL
            .into_iter()
            .filter(|&way| cell.step(way).is_none_or(|next| view.claims[next] != view.claims[cell]))
        {
            painter.rect_filled(edge(rect, direction, 3.0), 0, seat_colour(owner));
            painter.rect_filled(edge(rect, direction, 1.0), 0, art::INK.gamma_multiply(0.55));
        }
    }
}

fn edge(rect: Rect, direction: Direction, width: f32) -> Rect {
    match direction {
        Direction::Up => rect.with_max_y(rect.top() + width),
        Direction::Down => rect.with_min_y(rect.bottom() - width),
        Direction::Left => rect.with_max_x(rect.left() + width),
        Direction::Right => rect.with_min_x(rect.right() - width),
    }
}

/// One cell of a terrain by itself, as the panel and the rules show it.
pub fn sample(pen: Pen, terrain: Terrain) {
    pen.slab((0.0, 0.0), (1.0, 1.0), 0.2, ground(terrain));
    details(pen, terrain, 0);
}

fn details(pen: Pen, terrain: Terrain, seed: usize) {
    let scatter = |index: usize| {
        (noise(seed * 8 + index * 2) * 1.3 - 0.65, noise(seed * 8 + index * 2 + 1) * 1.3 - 0.65)
    };
    let faint = Color32::from_black_alpha(30);
    match terrain {
        Terrain::PLAIN => {
            for tuft in [0, 1].map(|index| pen.part(scatter(index), 0.16)) {
                for x in [-0.6, 0.6] {
                    tuft.polygon(&[(x - 0.5, 0.8), (x * 1.4, -0.9), (x + 0.5, 0.8)], faint);
                }
            }
        }
        Terrain::ROAD | Terrain::FOUNDATION => {
            for (x, y) in [(-0.45, -0.5), (0.35, -0.42), (-0.1, 0.02), (-0.5, 0.52), (0.42, 0.48)] {
                pen.slab((x, y), (0.26, 0.15), 0.0, Color32::from_black_alpha(16));
            }
        }
        Terrain::MOUNTAIN => {
            art::peak(pen.part((0.35, 0.0), 0.55));
            art::peak(pen.part((-0.18, 0.15), 0.74));
        }
        Terrain::FOREST => {
            for at in [(0.05, -0.35), (-0.45, 0.25), (0.45, 0.35)] {
                art::tree(pen.part(at, 0.52));
            }
        }
        Terrain::SWAMP => {
            pen.oval((-0.2, 0.35), (0.62, 0.28), rgb(0x3f6b73));
            pen.oval((0.35, -0.4), (0.42, 0.2), rgb(0x3f6b73));
            for x in [-0.6, -0.38, 0.62] {
                pen.line(&[(x, 0.2), (x + 0.05, -0.35)], 0.06, rgb(0xa9c46c));
                pen.oval((x + 0.05, -0.42), (0.07, 0.16), rgb(0x5b3b22));
            }
        }
        _ => {
            pen.slab((0.0, 0.45), (0.86, 0.42), 0.0, rgb(0xd8cdb4));
            for x in [-0.5, 0.0, 0.5] {
                pen.slab((x, 0.48), (0.11, 0.2), 0.0, rgb(0x4a4038));
            }
            pen.polygon(&[(-0.7, -0.75), (0.7, -0.75), (1.0, 0.08), (-1.0, 0.08)], rgb(0x9c4a3c));
            pen.slab((0.0, -0.7), (0.72, 0.07), 0.0, rgb(0x74342c));
        }
    }
}
