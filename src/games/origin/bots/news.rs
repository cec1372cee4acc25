//! What a flag says: where there is a base to take, and about how strong it is.

use crate::games::origin::piece::{Cell, Piece, Team};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sighting {
    pub cell: Cell,
    pub is_neutral: bool,
    /// Rounded up.
    pub energy: i64,
}

const GRAIN: i64 = 32;

impl Sighting {
    pub fn of(base: &Piece) -> Self {
        Self { cell: base.cell, is_neutral: base.team == Team::Neutral, energy: base.energy }
    }

    pub fn flag(sighting: Option<Self>) -> u32 {
        sighting.map_or(0, |Self { cell: Cell(x, y), is_neutral, energy }| {
            ((energy / GRAIN + 1).clamp(1, 2047) as u32) << 13
                | u32::from(is_neutral) << 12
                | (x as u32) << 6
                | y as u32
        })
    }

    pub fn read(flag: u32) -> Option<Self> {
        let cell = Cell((flag >> 6 & 63) as i8, (flag & 63) as i8);
        (flag != 0).then_some(Self {
            cell,
            is_neutral: flag >> 12 & 1 == 1,
            energy: i64::from(flag >> 13) * GRAIN,
        })
    }
}
