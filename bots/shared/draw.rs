//! Draws on the viewer's board, for the current round.
//!
//! A place is one of the game's own positions, or an array: `[x, y]`, or `[x, y, floor]` in Lost
//! in Space. For example: `draw::label([3, 4], "my goal")`.

#![allow(dead_code, reason = "these are for you to call while debugging")]

use std::fmt::Display;

pub trait Place {
    fn coordinates(self) -> Vec<f64>;
}

impl<T: Into<f64>, const N: usize> Place for [T; N] {
    fn coordinates(self) -> Vec<f64> {
        self.map(Into::into).to_vec()
    }
}

pub fn point(place: impl Place) {
    emit(format!("point {}", written(place)));
}

pub fn line(start: impl Place, end: impl Place) {
    emit(format!("line {} {}", written(start), written(end)));
}

pub fn label(place: impl Place, text: impl Display) {
    let one_line = text.to_string().split_whitespace().collect::<Vec<_>>().join(" ");
    emit(format!("label {} {one_line}", written(place)));
}

fn written(place: impl Place) -> String {
    place.coordinates().iter().map(f64::to_string).collect::<Vec<_>>().join(",")
}

fn emit(shape: String) {
    eprintln!("@draw {shape}");
}
