//! Keeps small pictures as textures, so that hundreds of units cost two triangles each.
//!
//! A picture is vector art, which is turned into pixels the first time that a size of it is wanted.

use std::cell::RefCell;
use std::collections::HashMap;

use egui::epaint::{TessellationOptions, Tessellator};
use egui::{
    Color32, ColorImage, Context, Id, LayerId, Mesh, Order, Painter, Pos2, Rect, TextureHandle,
    TextureId, TextureOptions, Vec2, pos2,
};

use super::scenery::Scenery;
use super::{art, figures};
use crate::games::origin::piece::Team;
use crate::games::origin::rules::Kind;
use crate::gui::pen::Pen;
use crate::gui::rasteriser;

/// A picture reaches this far from its centre, in its own coordinates.
const EXTENT: f32 = 1.3;
/// The side of each texture, in pixels.
const PAGE: usize = 1024;
/// A picture is kept in this many sizes for each doubling.
const SIZES_PER_OCTAVE: f32 = 6.0;
const LARGEST_SIDE: f32 = 500.0;

#[derive(Clone, Copy, PartialEq)]
pub enum Sprite {
    /// A unit with its shadow, and the pose of its rotors.
    Unit(Kind, Team, u8),
    Token(Kind, Team),
    Scenery(Scenery),
    Selection,
    Blip,
}

impl Sprite {
    fn draw(self, pen: Pen) {
        match self {
            Self::Unit(kind, team, pose) => figures::standing(pen, kind, team, pose),
            Self::Token(kind, team) => figures::token(pen, kind, team),
            Self::Scenery(scenery) => scenery.draw(pen),
            Self::Selection => art::selection(pen),
            Self::Blip => art::blip(pen),
        }
    }
}

#[derive(Default)]
pub struct Sprites(RefCell<Atlas>);

/// Pictures are packed into the last page in rows.
#[derive(Default)]
struct Atlas {
    pages: Vec<TextureHandle>,
    /// The pictures of each side, in pixels.
    slots: HashMap<usize, Vec<Slot>>,
    /// Where the next picture goes, and where the row below it starts.
    cursor: [usize; 2],
    next_row: usize,
}

#[derive(Clone, Copy)]
struct Slot {
    sprite: Sprite,
    texture: TextureId,
    uv: Rect,
}

impl Sprites {
    /// `radius` is the number of points for one unit of the picture. The size and the place are
    /// rounded, so that the picture's pixels fall on the screen's and stay sharp.
    pub fn paint(&self, painter: &Painter, sprite: Sprite, at: Pos2, radius: f32, opacity: f32) {
        let pixels_per_point = painter.pixels_per_point();
        let octaves = (2.0 * EXTENT * radius * pixels_per_point).max(1.0).log2();
        let pixels = ((octaves * SIZES_PER_OCTAVE).round() / SIZES_PER_OCTAVE).exp2().round();
        let size = Vec2::splat(pixels);
        let rect = Rect::from_min_size((at * pixels_per_point - size / 2.0).round(), size);
        let side = pixels.min(LARGEST_SIDE) as usize;
        let slot = self.0.borrow_mut().slot(painter.ctx(), sprite, side);
        let tint = Color32::WHITE.gamma_multiply(opacity);
        painter.image(slot.texture, rect / pixels_per_point, slot.uv, tint);
    }

    /// Paints a unit for a panel.
    pub fn icon(&self, painter: &Painter, kind: Kind, team: Team, at: Pos2, radius: f32) {
        self.paint(painter, Sprite::Unit(kind, team, 0), at, radius, 1.0);
    }
}

impl Atlas {
    fn slot(&mut self, context: &Context, sprite: Sprite, side: usize) -> Slot {
        let mut kept = self.slots.get(&side).into_iter().flatten();
        if let Some(&slot) = kept.find(|slot| slot.sprite == sprite) {
            return slot;
        }
        if self.cursor[0] + side > PAGE {
            self.cursor = [0, self.next_row];
        }
        if self.pages.is_empty() || self.cursor[1] + side > PAGE {
            let blank = ColorImage::new([PAGE; 2], Color32::TRANSPARENT);
            self.pages.push(context.load_texture("sprites", blank, TextureOptions::LINEAR));
            (self.cursor, self.next_row) = ([0, 0], 0);
        }
        let ([x, y], last) = (self.cursor, self.pages.len() - 1);
        let mut image = ColorImage::new([side; 2], Color32::TRANSPARENT);
        rasteriser::fill(&mut image, &triangles(context, sprite, side), None, Rect::EVERYTHING);
        self.pages[last].set_partial([x, y], image, TextureOptions::LINEAR);
        (self.cursor, self.next_row) = ([x + side + 1, y], self.next_row.max(y + side + 1));
        let uv = Rect::from_min_size(pos2(x as f32, y as f32), Vec2::splat(side as f32));
        let slot = Slot { sprite, texture: self.pages[last].id(), uv: uv / PAGE as f32 };
        self.slots.entry(side).or_default().push(slot);
        slot
    }
}

/// The triangles of a picture that fills a square of `side` pixels.
fn triangles(context: &Context, sprite: Sprite, side: usize) -> Mesh {
    // The shapes are collected in a layer of egui's that is emptied before it reaches the screen.
    let (layer, half) = (LayerId::new(Order::Background, Id::new("sprite")), side as f32 / 2.0);
    let painter = Painter::new(context.clone(), layer, Rect::EVERYTHING);
    sprite.draw(Pen::new(&painter, pos2(half, half), half / EXTENT));
    let shapes = context.graphics_mut(|graphics| std::mem::take(graphics.entry(layer)));
    let options = TessellationOptions { prerasterized_discs: false, ..Default::default() };
    let mut tessellator = Tessellator::new(1.0, options, [1, 1], Vec::new());
    let mut mesh = Mesh::default();
    for clipped in shapes.all_entries() {
        tessellator.tessellate_shape(clipped.shape.clone(), &mut mesh);
    }
    mesh
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pictures_keep_their_places_and_never_overlap() {
        let (context, mut atlas) = (Context::default(), Atlas::default());
        let sides = [400, 30, 410, 420, 60, 430, 440, 450, 20];
        let slots = sides.map(|side| atlas.slot(&context, Sprite::Selection, side));
        for (index, slot) in slots.iter().enumerate() {
            assert_eq!(atlas.slot(&context, Sprite::Selection, sides[index]).uv, slot.uv);
            assert!(slot.uv.max.x <= 1.0 && slot.uv.max.y <= 1.0);
            let overlaps = |it: &Slot| it.texture == slot.texture && it.uv.intersects(slot.uv);
            assert!(!slots[..index].iter().any(overlaps));
        }
        assert_eq!(atlas.pages.len(), 2);
    }
}
