//! What a whole team senses: its commander's view.

use super::frame::Frame;
use super::map::MAX_SIDE;
use super::piece::{Cell, Piece, Team};
use super::rules::{Kind, Rules};

/// A set of cells: one word for each x, one bit for each y.
#[derive(Clone, Copy, PartialEq)]
pub struct Area([u64; MAX_SIDE]);

impl Area {
    pub const NOWHERE: Self = Self([0; MAX_SIDE]);
    pub const EVERYWHERE: Self = Self([u64::MAX; MAX_SIDE]);

    fn around<'a>(pieces: impl Iterator<Item = &'a Piece>, range: fn(Kind) -> i32) -> Self {
        let mut area = Self::NOWHERE;
        for piece in pieces {
            let (range, x, y) =
                (range(piece.kind), i32::from(piece.cell.0), i32::from(piece.cell.1));
            for column in (x - range.isqrt()).max(0)..=(x + range.isqrt()).min(MAX_SIDE as i32 - 1)
            {
                let half = (range - (column - x).pow(2)).isqrt();
                area.0[column as usize] |= (((1_u128 << (2 * half + 1)) - 1) << y >> half) as u64;
            }
        }
        area
    }

    pub fn sensed_by(frame: &Frame, team: Team) -> Self {
        Self::around(frame.of(team), Kind::sensing)
    }

    pub fn joined(self, other: Self) -> Self {
        Self(std::array::from_fn(|x| self.0[x] | other.0[x]))
    }

    pub fn has(&self, Cell(x, y): Cell) -> bool {
        (0..MAX_SIDE as i8).contains(&y)
            && self.0.get(x as usize).is_some_and(|column| column >> y & 1 == 1)
    }
}

pub struct Outlook {
    pub sensed: Area,
    /// As they seem.
    pub pieces: Vec<Piece>,
    /// Somebody is there.
    pub blips: Vec<Cell>,
}

impl Outlook {
    /// With no team, all is shown as it is.
    pub fn of(frame: &Frame, team: Option<Team>, rules: &Rules) -> Self {
        let Some(team) = team else {
            return Self {
                sensed: Area::EVERYWHERE,
                pieces: frame.pieces.clone(),
                blips: Vec::new(),
            };
        };
        let (sensed, detected) =
            (Area::sensed_by(frame, team), Area::around(frame.of(team), Kind::detection));
        let unfooled =
            Area::around(frame.of(team).filter(|piece| !piece.kind.is_fooled()), Kind::sensing);
        let seeming = |&piece: &Piece| {
            let is_masked =
                piece.kind == Kind::Miner && !rules.unmasking && !unfooled.has(piece.cell);
            if piece.team == team {
                return piece;
            }
            Piece { kind: if is_masked { Kind::Soldier } else { piece.kind }, cooldown: 0, ..piece }
        };
        let cells = frame.pieces.iter().map(|piece| piece.cell);
        Self {
            sensed,
            pieces: frame
                .pieces
                .iter()
                .filter(|piece| sensed.has(piece.cell))
                .map(seeming)
                .collect(),
            blips: cells.filter(|&cell| detected.has(cell) && !sensed.has(cell)).collect(),
        }
    }
}
