//! The keyboard by position, whatever its layout.
//!
//! A *position* is the `KeyCode` of the key that a US keyboard has in that place. Movement keys and
//! the digit row go by position. Other shortcuts go by the letter on the key, and are egui's keys.

mod layout;
mod reader;
mod x11;

use std::sync::Arc;

use egui::{Context, Id, Key};
use macroquad::input::KeyCode;

pub use layout::Layout;
pub use reader::Reader;

/// The keys in one frame.
#[derive(Clone, Default)]
pub struct Keyboard {
    pub layout: Layout,
    pub held: Vec<KeyCode>,
    /// The keys that went down since the last frame, even if they are up again.
    pub pressed: Vec<KeyCode>,
    /// Another window has the keyboard.
    pub is_elsewhere: bool,
}

impl Keyboard {
    pub fn of(context: &Context) -> Arc<Self> {
        context.data(|data| data.get_temp(Id::NULL)).unwrap_or_default()
    }

    /// Makes this what [`Self::of`] returns.
    pub fn publish(self, context: &Context) {
        context.data_mut(|data| data.insert_temp(Id::NULL, Arc::new(self)));
    }
}

/// Whether the key in the place of a US keyboard's `key` has just gone down.
pub fn was_pressed_at(context: &Context, key: Key) -> bool {
    let is_shortcut = context.input(|input| input.modifiers.command || input.modifiers.alt);
    !is_shortcut && contains(&Keyboard::of(context).pressed, key)
}

/// Whether the key in the place of a US keyboard's `key` is down.
pub fn is_held_at(context: &Context, key: Key) -> bool {
    contains(&Keyboard::of(context).held, key)
}

fn contains(positions: &[KeyCode], key: Key) -> bool {
    positions.iter().any(|&position| layout::us_key(position) == Some(key))
}
