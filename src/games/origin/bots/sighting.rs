//! The message that units below `hard` pass on with their flags. A drone uses it to report a base,
//! and a base uses it to give its soldiers a target.

use crate::games::origin::piece::{Cell, Piece, Team};

/// The place and the strength of a base that could be captured.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sighting {
    pub cell: Cell,
    pub is_neutral: bool,
    /// The base's energy, which is rounded up when it passes through a flag.
    pub energy: i64,
}

/// A flag gives energy in multiples of this.
const ENERGY_UNIT: i64 = 32;

impl Sighting {
    pub fn of(base: &Piece) -> Self {
        Self { cell: base.cell, is_neutral: base.team == Team::Neutral, energy: base.energy }
    }

    /// Encodes a sighting, or returns 0 for none. From the highest bit down, a flag holds the
    /// energy (11 bits), whether the base is neutral (1), x (6) and y (6).
    pub fn to_flag(sighting: Option<Self>) -> u32 {
        sighting.map_or(0, |Self { cell: Cell(x, y), is_neutral, energy }| {
            ((energy / ENERGY_UNIT + 1).clamp(1, 2047) as u32) << 13
                | u32::from(is_neutral) << 12
                | (x as u32) << 6
                | y as u32
        })
    }

    pub fn from_flag(flag: u32) -> Option<Self> {
        let cell = Cell((flag >> 6 & 63) as i8, (flag & 63) as i8);
        (flag != 0).then_some(Self {
            cell,
            is_neutral: flag >> 12 & 1 == 1,
            energy: i64::from(flag >> 13) * ENERGY_UNIT,
        })
    }
}
