use std::io::{self, Write};

use serde_json::json;

use super::{NEUTRAL_LOG, REASONS};
use crate::game::{Exported, Setup};
use crate::games::origin::Origin;
use crate::games::origin::frame::{Frame, Reason};
use crate::games::origin::piece::{Cell, Piece, Team};
use crate::games::origin::rules::Kind;

/// In ASCII, since the contest's viewer reads the file in the system's encoding.
fn ascii(value: serde_json::Value) -> String {
    let escaped = |unit: u16| {
        if unit < 128 { char::from(unit as u8).to_string() } else { format!("\\u{unit:04x}") }
    };
    value.to_string().encode_utf16().map(escaped).collect()
}

pub fn write(record: &Exported<Origin>, out: &mut dyn Write) -> io::Result<()> {
    let ending = record.frames.last().and_then(|last| last.ending);
    let (winner, reason) = ending.unwrap_or((Team::Neutral, Reason::Level));
    let reason = ascii(json!(REASONS.iter().find(|known| known.0 == reason).map(|known| known.1)));
    let mut ours = json!({"names": record.names, "finished": ending.is_some()});
    if !record.has_contest_rules() {
        let Setup { rule_set, rules, map_name, seed, .. } = record.setup;
        ours["setup"] =
            json!({"rule_set": rule_set, "rules": rules, "map_name": map_name, "seed": seed});
    }
    let ours = ascii(ours);
    let map = serde_json::to_string(&record.setup.map)?;
    write!(
        out,
        r#"{{"map": {map}, "winner": "{}", "win_reason": {reason}, "pentarena": {ours}, "rounds": ["#,
        winner.name()
    )?;
    for (index, frame) in record.frames.iter().skip(1).enumerate() {
        out.write_all(if index > 0 { b", " } else { b"" })?;
        write_round(frame, out)?;
    }
    out.write_all(b"]}")
}

/// The judge lists the survivors and the logs of all turns side by side, so they drift apart.
fn write_round(frame: &Frame, out: &mut dyn Write) -> io::Result<()> {
    let ([a, b], [factor_a, factor_b]) = (frame.points, frame.factors);
    write!(
        out,
        r#"{{"game": {{"charge_point": {{"A": {a}, "B": {b}}}, "invade_factor": {{"A": {factor_a:?}, "B": {factor_b:?}}}}}, "entities": ["#
    )?;
    let mut errors = frame
        .remarks
        .iter()
        .filter_map(|remark| Some((remark.turn, remark.note.error.as_deref()?)))
        .peekable();
    for turn in 0..frame.turns {
        out.write_all(if turn > 0 { br#", {"RobotInfo": {"# } else { br#"{"RobotInfo": {"# })?;
        if let Some(&Piece { id, team, kind, cell: Cell(x, y), energy, defence, .. }) =
            frame.pieces.get(turn as usize)
        {
            // Bases are shown as they were before their bids were settled.
            let refund = frame
                .refunds
                .iter()
                .find(|refund| kind == Kind::Base && refund.0 == id)
                .map_or(0, |refund| refund.1);
            let (energy, defence, team, kind) =
                (energy - refund, defence - refund, team.name(), kind.name());
            write!(
                out,
                r#""defence": {defence}, "ID": {id}, "energy": {energy}, "location": [{x}, {y}], "team": "{team}", "type": "{kind}""#
            )?;
        }
        match errors.next_if(|error| error.0 == turn) {
            Some((_, error)) => write!(out, r#"}}, "log": {}}}"#, ascii(error.into()))?,
            None => write!(
                out,
                r#"}}, "log": "{}"}}"#,
                if frame.neutral_turns.contains(&turn) { NEUTRAL_LOG } else { "" }
            )?,
        }
    }
    out.write_all(b"]}")
}
