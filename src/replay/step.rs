//! The steps that a replay is made of, and checking them against the rules.

use serde::{Deserialize, Serialize};

use crate::game_api::{Game, Input, Inputs, Output, Seat, Setup};

/// One step's inputs, and the frames that followed. A match's first step has no inputs.
#[derive(Serialize, Deserialize)]
#[serde(bound = "")]
pub struct Step<G: Game> {
    pub inputs: Inputs<G>,
    pub frames: Vec<G::Frame>,
}

impl<G: Game> Clone for Step<G> {
    fn clone(&self) -> Self {
        Self { inputs: self.inputs.clone(), frames: self.frames.clone() }
    }
}

/// The first place where recorded steps depart from the rules.
#[derive(Debug, thiserror::Error)]
#[error("step {step} (round {round}): {kind}")]
pub struct Mismatch {
    step: usize,
    round: u32,
    kind: MismatchKind,
}

#[derive(Debug, thiserror::Error)]
enum MismatchKind {
    #[error("the seats that decided are not those in turn")]
    Seats,
    #[error("{decision} is refused: {refusal}")]
    Refused { decision: String, refusal: String },
    #[error("the recorded frames are not what the rules give")]
    Frames,
}

/// Simulates recorded steps again, with no players. Returns whether they reach the match's end.
pub fn resimulate<G: Game>(setup: &Setup<G>, steps: &[Step<G>]) -> Result<bool, Mismatch> {
    let mut output = Output::default();
    let mut game = G::start(setup, &mut output);
    for (number, step) in steps.iter().enumerate() {
        let round = game.round();
        let mismatch = |kind| Err(Mismatch { step: number, round, kind });
        let seats: Vec<Seat> = step.inputs.iter().map(|(seat, _)| *seat).collect();
        let deciding = if number == 0 { Vec::new() } else { game.deciding() };
        if seats != deciding || number > 0 && seats.is_empty() {
            return mismatch(MismatchKind::Seats);
        }
        for (seat, input) in &step.inputs {
            if let Input::Decision(decision) = input
                && let Err(refusal) = game.check(*seat, decision)
            {
                let (decision, refusal) = (format!("{decision:?}"), refusal.to_string());
                return mismatch(MismatchKind::Refused { decision, refusal });
            }
        }
        if number > 0 {
            game.step(&step.inputs, &mut output);
        }
        if std::mem::take(&mut output).frames != step.frames {
            return mismatch(MismatchKind::Frames);
        }
    }
    Ok(game.deciding().is_empty())
}
