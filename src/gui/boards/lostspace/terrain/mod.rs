//! Everything on a deck that stands still: space, the hull, corridors, rooms and wrecks.

mod corridors;
mod furniture;
mod hull;
mod polygons;
mod room_kind;
mod rooms;
mod signs;
mod space;
mod wreck;

use egui::{Color32, Painter};

use super::deck::Deck;
use super::zones::Stage;
use crate::games::lostspace::map::{Map, Pos};
use crate::games::lostspace::view::View;
use crate::gui::theme::{NIGHT, rgb};
pub use polygons::{bar, fan, jagged};
pub use room_kind::RoomKind;

/// The colour of outlines.
pub const INK: Color32 = rgb(0x090c18);

/// One deck, in the state that its zones are in.
#[derive(Clone, Copy)]
pub struct Terrain<'a> {
    pub deck: Deck,
    pub map: &'a Map,
    pub view: &'a View,
}

/// The colours by which a deck is told from the others.
pub struct Palette {
    pub hull: Color32,
    pub walkway: Color32,
    pub light: Color32,
}

pub fn palette(floor: u8) -> Palette {
    let [hull, walkway, light] = match floor {
        0 => [0x39446e, 0xb4c2e6, 0x8fd8ff],
        1 => [0x293a4e, 0xb9b8ae, 0xffe2a8],
        _ => [0x32272d, 0xb39c88, 0xffb066],
    }
    .map(rgb);
    Palette { hull, walkway, light }
}

impl Terrain<'_> {
    /// The picture changes only when this does.
    pub fn stages(&self) -> Vec<Stage> {
        self.map.floor(self.deck.floor).map(|room| self.stage(room)).collect()
    }

    pub fn stage(&self, room: Pos) -> Stage {
        Stage::of(self.map, self.view, room)
    }

    pub fn has_failed(&self, room: Pos) -> bool {
        self.stage(room) == Stage::Failed
    }

    /// The rooms that may be on screen.
    pub fn rooms(&self) -> impl Iterator<Item = Pos> {
        self.map.floor(self.deck.floor).filter(|&room| self.deck.shows(room))
    }

    pub fn corridors(&self) -> impl Iterator<Item = (Pos, Pos)> {
        self.map.corridors().filter(|&(a, b)| self.deck.shows(a) || self.deck.shows(b))
    }

    /// A deck that is out of the viewer's sight is dimmed.
    pub fn paint(&self, painter: &Painter, is_in_sight: bool) {
        space::paint(painter, &self.deck);
        hull::paint(painter, self);
        wreck::paint(painter, self);
        let standing = || self.rooms().filter(|&room| !self.has_failed(room));
        for room in standing() {
            rooms::paint_shadow(painter, self, room);
        }
        corridors::paint(painter, self);
        for room in standing() {
            rooms::paint(painter, self, room);
        }
        signs::paint(painter, self);
        if !is_in_sight {
            painter.rect_filled(self.deck.panel, 0, NIGHT.gamma_multiply(0.33));
        }
    }
}
