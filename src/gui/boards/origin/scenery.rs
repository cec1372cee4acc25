//! The plants, stones and waves that tell one kind of ground from another.

use egui::{Color32, Painter, vec2};

use super::coordinates::place;
use super::noise::{hills, speckle};
use super::sprites::{Sprite, Sprites};
use super::terrain::{BEACH, MEADOW, WOOD};
use crate::games::origin::piece::Cell;
use crate::games::origin::view::MapSize;
use crate::gui::camera::Camera;
use crate::gui::pen::Pen;
use crate::gui::theme::rgb;

/// Anything with a smaller radius on screen, in points, would look like dirt and is left out.
const SMALLEST: f32 = 4.0;
const SHADOW: Color32 = Color32::from_black_alpha(50);

#[derive(Clone, Copy, PartialEq)]
pub enum Scenery {
    Grass,
    Daisies,
    Clover,
    Stones,
    Pine,
    Oak,
    Reeds,
    Lilies,
    Wave,
}

pub fn scatter(
    painter: &Painter,
    camera: Camera,
    sprites: &Sprites,
    size: MapSize,
    known: &impl Fn(Cell) -> Option<f64>,
) {
    let visible = camera.visible().expand(1.0);
    let mut cells = Vec::from_iter(size.cells().filter(|&cell| visible.contains(place(cell))));
    cells.sort_by_key(|cell| -cell.1);
    for cell in cells {
        let Some(scenery) = known(cell).and_then(|it| Scenery::on(cell, it as f32)) else {
            continue;
        };
        let random = |salt| speckle(place(cell), salt) - 0.5;
        let radius = scenery.radius() * (1.0 + 0.3 * random(4)) * camera.scale;
        if radius >= SMALLEST {
            let at = camera.to_screen(place(cell) + vec2(random(5), random(6)) * 0.45);
            sprites.paint(painter, Sprite::Scenery(scenery), at, radius, 1.0);
        }
    }
}

impl Scenery {
    /// Only low plants grow on firm ground, so that nothing there looks like an obstacle.
    fn on(cell: Cell, passability: f32) -> Option<Self> {
        let is_lush = hills(place(cell), 5.0) > 0.6;
        let chances: &[(f32, Self)] = match passability {
            MEADOW.. if is_lush => {
                &[(0.13, Self::Daisies), (0.2, Self::Clover), (0.4, Self::Grass)]
            }
            MEADOW.. => &[(0.015, Self::Daisies), (0.04, Self::Stones), (0.2, Self::Grass)],
            WOOD.. => &[(0.5, Self::Pine), (0.75, Self::Oak)],
            BEACH.. => &[(0.3, Self::Reeds), (0.42, Self::Stones)],
            0.55.. => &[(0.2, Self::Reeds)],
            0.36.. => &[(0.16, Self::Lilies), (0.26, Self::Wave)],
            _ => &[(0.22, Self::Wave)],
        };
        let roll = speckle(place(cell), 3);
        chances.iter().find(|(below, _)| roll < *below).map(|&(_, scenery)| scenery)
    }

    /// The radius in cells.
    fn radius(self) -> f32 {
        match self {
            Self::Pine | Self::Oak => 0.48,
            Self::Wave => 0.36,
            Self::Reeds | Self::Lilies => 0.3,
            Self::Grass | Self::Daisies | Self::Clover | Self::Stones => 0.25,
        }
    }

    pub fn draw(self, pen: Pen) {
        match self {
            Self::Grass => {
                blades(pen.part((-0.3, -0.1), 0.8), rgb(0x4c8f4c));
                blades(pen.part((0.55, 0.35), 0.55), rgb(0x8bc46c));
            }
            Self::Daisies => flowers(pen, rgb(0xf2f5e4)),
            Self::Clover => flowers(pen, rgb(0xe6b4dc)),
            Self::Stones => {
                stone(pen.part((-0.25, -0.1), 0.7));
                stone(pen.part((0.6, 0.4), 0.4));
            }
            Self::Pine => pine(pen),
            Self::Oak => oak(pen),
            Self::Reeds => {
                for (x, top) in [(-0.5, -0.4), (0.0, -0.85), (0.5, -0.55)] {
                    pen.line(&[(x * 0.5, 0.7), (x, top)], 0.13, rgb(0x4d7d45));
                    pen.line(&[(x * 0.88, top + 0.3), (x, top)], 0.24, rgb(0x7a5433));
                }
            }
            Self::Lilies => {
                pen.oval((-0.35, -0.15), (0.6, 0.42), rgb(0x55b07c));
                pen.oval((0.55, 0.45), (0.42, 0.3), rgb(0x48a073));
                pen.disc((-0.3, -0.28), 0.19, rgb(0xf6d5e6));
            }
            Self::Wave => {
                for x in [-0.42, 0.42] {
                    pen.faded(0.3).arc((x, -0.4), 0.55, (0.11, 0.39), 0.14, rgb(0xbfe8ff));
                }
            }
        }
    }
}

fn blades(pen: Pen, colour: Color32) {
    for (x, top) in [(-0.65, -0.3), (0.0, -0.75), (0.65, -0.4)] {
        pen.polygon(&[(x * 0.4 - 0.17, 0.5), (x, top), (x * 0.4 + 0.17, 0.5)], colour);
    }
}

fn flowers(pen: Pen, colour: Color32) {
    for (x, y) in [(-0.6, 0.1), (0.25, -0.55), (0.55, 0.45)] {
        pen.oval((x, y + 0.25), (0.34, 0.18), rgb(0x4c8f4c));
        pen.disc((x, y), 0.24, colour);
        pen.disc((x, y), 0.09, rgb(0xe8c34a));
    }
}

fn stone(pen: Pen) {
    pen.oval((0.15, 0.5), (1.1, 0.4), SHADOW);
    pen.polygon(&[(-0.9, 0.5), (-0.6, -0.4), (0.2, -0.7), (0.8, -0.2), (0.9, 0.55)], rgb(0x7f9088));
    pen.polygon(&[(-0.75, 0.1), (-0.6, -0.4), (0.2, -0.7), (0.35, -0.05)], rgb(0xaab8ab));
}

fn pine(pen: Pen) {
    pen.oval((0.2, 0.72), (0.75, 0.26), SHADOW);
    pen.slab((0.0, 0.6), (0.1, 0.2), 0.0, rgb(0x5b4330));
    for (top, half, foot) in [(-0.5, 0.7, 0.5), (-0.85, 0.55, 0.05), (-1.15, 0.38, -0.4)] {
        pen.polygon(&[(0.0, top), (half, foot), (0.0, foot + 0.1), (-half, foot)], rgb(0x1f5c43));
        pen.polygon(&[(0.0, top), (0.0, foot + 0.1), (-half, foot)], rgb(0x2f7a50));
    }
}

fn oak(pen: Pen) {
    pen.oval((0.2, 0.7), (0.8, 0.28), SHADOW);
    pen.slab((0.0, 0.5), (0.11, 0.28), 0.0, rgb(0x5b4330));
    let crown = [((-0.38, 0.0), 0.44), ((0.38, 0.0), 0.44), ((0.0, -0.38), 0.52)];
    for (at, radius) in crown {
        pen.disc(at, radius, rgb(0x276b44));
    }
    for ((x, y), radius) in crown {
        pen.disc((x - 0.07, y - 0.1), radius * 0.76, rgb(0x3f914f));
    }
    pen.disc((-0.16, -0.56), 0.2, rgb(0x62b05e));
}
