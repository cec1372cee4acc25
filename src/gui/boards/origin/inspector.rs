//! What the inspector says about each unit.

use egui::{Pos2, pos2};

use super::OriginBoard;
use super::narration::kind_name;
use crate::games::origin::Origin;
use crate::games::origin::piece::Piece;
use crate::games::origin::view::View;
use crate::gui::boards::{Inspector, Object};
use crate::gui::seat_names::tag;
use crate::replay::sketch::Position;

impl Inspector<Origin> for OriginBoard {
    fn locate(&self, [x, y, _]: Position) -> Option<Pos2> {
        let camera = self.last_camera?;
        Some(camera.to_screen(pos2(x, -y))).filter(|&at| camera.area.contains(at))
    }

    fn objects(&self, view: &View) -> Vec<Object> {
        let history = self.histories.of(view.viewer);
        view.pieces.iter().map(|piece| object(piece, history.passability(piece.cell))).collect()
    }
}

fn object(piece: &Piece, passability: Option<f64>) -> Object {
    let facts = vec![
        ("id", piece.id.to_string()),
        ("energy", piece.energy.to_string()),
        ("health", piece.defence.to_string()),
        ("flag", piece.flag.to_string()),
        ("passability", format!("{:.2}", passability.unwrap_or(0.0))),
    ];
    let owner = piece.team.seat().map(|seat| format!("  ·  {}", tag(seat))).unwrap_or_default();
    Object {
        key: piece.id.into(),
        at: [piece.cell.0.into(), piece.cell.1.into(), 0.0],
        title: kind_name(piece.kind).to_owned() + &owner,
        facts,
    }
}
