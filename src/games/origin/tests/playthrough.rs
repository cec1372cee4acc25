//! Describes a match in plain lines, for the transcripts in `tests/playthroughs/`.

use crate::game_api::{Level, Setup};
use crate::games::origin::Origin;
use crate::games::origin::frame::Frame;
use crate::games::origin::piece::{Cell, Piece, Team};
use crate::games::origin::rules::Kind;
use crate::games::suite::playthrough::Playthrough;
use crate::replay::Step;

/// Moves, income and bids are too frequent to list, so the teams are summed up this often.
const SUMMARY_PERIOD: u32 = 20;

impl Playthrough for Origin {
    const LEVELS: &'static [Level] = &[Level::Hard, Level::Normal];
    const SEED: u64 = 1;
    /// A team's events take at most one line in a round, so this many rounds always fit.
    const OVERRIDES: &'static [(&'static str, &'static str)] = &[("rounds", "160")];

    fn describe(_: &Setup<Self>, before: Option<&Frame>, step: &Step<Self>) -> Vec<String> {
        let (mut lines, mut before) = (Vec::new(), before);
        for frame in &step.frames {
            let mut texts = Vec::new();
            match before {
                Some(before) => {
                    let by_team = Team::PLAYING.map(|team| events(team, before, frame));
                    texts.extend(by_team.into_iter().flatten());
                }
                None => texts.extend(frame.pieces.iter().map(starting_base)),
            }
            if frame.round > 0 && frame.round.is_multiple_of(SUMMARY_PERIOD) {
                texts.extend(Team::PLAYING.map(|team| summary(team, frame)));
            }
            match frame.ending {
                Some((Team::Neutral, reason)) => texts.push(format!("it is a draw ({reason:?})")),
                Some((team, reason)) => texts.push(format!("{} wins ({reason:?})", team.name())),
                None => {}
            }
            lines.extend(texts.iter().map(|text| format!("round {}: {text}", frame.round)));
            before = Some(frame);
        }
        lines
    }
}

fn starting_base(base: &Piece) -> String {
    format!("{} starts with {}", base.team.name(), unit(base))
}

/// Puts all that a team did in one round on one line.
fn events(team: Team, before: &Frame, frame: &Frame) -> Option<String> {
    let (mut events, mut conversions) = (Vec::new(), Vec::new());
    for piece in pieces_of(frame, team) {
        match before.pieces.iter().find(|old| old.id == piece.id) {
            None => events.push(format!("builds {}", unit(piece))),
            Some(old) if old.team != team => conversions.push(format!("converts {}", unit(piece))),
            Some(_) => {}
        }
    }
    for &(_, cell, radius) in frame.invasions.iter().filter(|&&(by, ..)| by == team) {
        events.push(format!("invades from {} with radius {radius}", place(cell)));
    }
    events.append(&mut conversions);
    for &(_, _, miner) in frame.analyses.iter().filter(|&&(by, ..)| by == team) {
        events.push(format!("analyses the miner at {}", place(miner)));
    }
    (!events.is_empty()).then(|| format!("{} {}", team.name(), events.join("; ")))
}

fn summary(team: Team, frame: &Frame) -> String {
    let [bases, soldiers, miners, drones] = [Kind::Base, Kind::Soldier, Kind::Miner, Kind::Drone]
        .map(|kind| pieces_of(frame, team).filter(|piece| piece.kind == kind).count());
    let energy: i64 = pieces_of(frame, team).map(|piece| piece.energy).sum();
    let (name, index) = (team.name(), team as usize);
    let (points, bid, factor) = (frame.points[index], frame.top_bids[index], frame.factors[index]);
    format!(
        "{name} has points {points}, top bid {bid}, factor {factor:.3}, energy {energy}, \
         bases {bases}, soldiers {soldiers}, miners {miners}, drones {drones}"
    )
}

fn unit(piece: &Piece) -> String {
    let kind = if piece.kind == Kind::Soldier { "soldier" } else { piece.kind.name() };
    format!("a {kind} of {} energy at {}", piece.energy, place(piece.cell))
}

fn place(Cell(x, y): Cell) -> String {
    format!("({x}, {y})")
}

fn pieces_of(frame: &Frame, team: Team) -> impl Iterator<Item = &Piece> {
    frame.pieces.iter().filter(move |piece| piece.team == team)
}
