//! Writes a replay in the contest's format.

use std::io::{self, Write};

use serde_json::json;

use super::{NEUTRAL_LOG, REASONS};
use crate::game_api::{Exported, Setup};
use crate::games::origin::Origin;
use crate::games::origin::frame::{Frame, Reason};
use crate::games::origin::piece::{Cell, Piece, Team};
use crate::games::origin::rules::Kind;

/// Writes JSON in pure ASCII, because the contest's viewer reads the file in the system's encoding.
fn ascii_json(value: serde_json::Value) -> String {
    let escaped = |unit: u16| {
        if unit < 128 { char::from(unit as u8).to_string() } else { format!("\\u{unit:04x}") }
    };
    value.to_string().encode_utf16().map(escaped).collect()
}

pub fn write(record: &Exported<Origin>, out: &mut dyn Write) -> io::Result<()> {
    let ending = record.frames.last().and_then(|last| last.ending);
    let (winner, reason) = ending.unwrap_or((Team::Neutral, Reason::Draw));
    let reason =
        ascii_json(json!(REASONS.iter().find(|known| known.0 == reason).map(|known| known.1)));
    let mut extras = json!({"names": record.names, "finished": ending.is_some()});
    if !record.has_contest_rules() {
        let Setup { rule_set, rules, map_name, seed, .. } = record.setup;
        extras["setup"] =
            json!({"rule_set": rule_set, "rules": rules, "map_name": map_name, "seed": seed});
    }
    let extras = ascii_json(extras);
    let map = serde_json::to_string(&record.setup.map)?;
    write!(out, r#"{{"map": {map}, "winner": "{}", "#, winner.name())?;
    write!(out, r#""win_reason": {reason}, "pentarena": {extras}, "rounds": ["#)?;
    for (index, frame) in record.frames.iter().skip(1).enumerate() {
        out.write_all(if index > 0 { b", " } else { b"" })?;
        write_round(frame, out)?;
    }
    out.write_all(b"]}")
}

/// Like the judge, this pairs the nth survivor with the log of the nth turn. They are different
/// units once a unit has been destroyed.
fn write_round(frame: &Frame, out: &mut dyn Write) -> io::Result<()> {
    let ([a, b], [factor_a, factor_b]) = (frame.points, frame.factors);
    write!(out, r#"{{"game": {{"charge_point": {{"A": {a}, "B": {b}}}, "#)?;
    write!(out, r#""invade_factor": {{"A": {factor_a:?}, "B": {factor_b:?}}}}}, "entities": ["#)?;
    let mut errors = frame
        .remarks
        .iter()
        .filter_map(|remark| Some((remark.turn, remark.note.error.as_deref()?)))
        .peekable();
    for turn in 0..frame.turns {
        out.write_all(if turn > 0 { br#", {"RobotInfo": {"# } else { br#"{"RobotInfo": {"# })?;
        if let Some(piece) = frame.pieces.get(turn as usize) {
            write_piece(piece, frame, out)?;
        }
        match errors.next_if(|error| error.0 == turn) {
            Some((_, error)) => write!(out, r#"}}, "log": {}}}"#, ascii_json(error.into()))?,
            None => write!(
                out,
                r#"}}, "log": "{}"}}"#,
                if frame.neutral_turns.contains(&turn) { NEUTRAL_LOG } else { "" }
            )?,
        }
    }
    out.write_all(b"]}")
}

fn write_piece(piece: &Piece, frame: &Frame, out: &mut dyn Write) -> io::Result<()> {
    let &Piece { id, team, kind, cell: Cell(x, y), energy, defence, .. } = piece;
    // The judge shows a base as it was before its bid was settled.
    let refund = frame.refunds.iter().find(|&&(base, _)| kind == Kind::Base && base == id);
    let refund = refund.map_or(0, |&(_, amount)| amount);
    let (energy, defence) = (energy - refund, defence - refund);
    write!(out, r#""defence": {defence}, "ID": {id}, "energy": {energy}, "#)?;
    write!(out, r#""location": [{x}, {y}], "team": "{}", "type": "{}""#, team.name(), kind.name())
}
