//! Remembers where the column's buttons are, so that the guide can point at them.

use egui::{Rect, Ui};

use super::input::Intent;
use crate::gui::tile::Tile;

#[derive(Default)]
pub struct Buttons(Vec<(Intent, Rect)>);

impl Buttons {
    pub fn clear(&mut self) {
        self.0.clear();
    }

    /// Shows a tile, and returns `intent` if it is pressed.
    pub fn show(&mut self, ui: &Ui, rect: Rect, tile: &Tile, intent: Intent) -> Option<Intent> {
        self.0.push((intent, rect));
        tile.is_pressed(ui, rect).then_some(intent)
    }

    pub fn place_of(&self, intent: Intent) -> Option<Rect> {
        self.0.iter().find(|(other, _)| *other == intent).map(|&(_, rect)| rect)
    }
}
