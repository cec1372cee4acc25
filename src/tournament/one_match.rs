//! Plays one match of a tournament and makes its record.

use std::path::Path;

use serde::Serialize;
use sha2::{Digest, Sha256};

use super::fingerprints::short_hash;
use super::frozen::FrozenRun;
use super::plan::{KeepReplays, Plan};
use super::record::{Placing, Record};
use super::schedule::ScheduledMatch;
use crate::error::Result;
use crate::game_api::{Fault, Game, Standing};
use crate::host::{Destination, MatchEvent, MatchObserver, Nobody, play_recorded};
use crate::replay::EXTENSION;

pub fn play<G: Game>(
    plan: &Plan,
    run: &FrozenRun<G>,
    number: u64,
    scheduled: ScheduledMatch,
    folder: &Path,
) -> Result<Record> {
    let config = run.config(&scheduled);
    let may_fault = config.entrants.iter().any(|entrant| entrant.program().is_some());
    let name = (plan.replays == KeepReplays::All
        || plan.replays == KeepReplays::Faults && may_fault)
        .then(|| format!("replays/{number:06}.{EXTENSION}"));
    let destination =
        name.as_ref().map_or(Destination::Nowhere, |name| Destination::File(folder.join(name)));
    let mut notes = MatchNotes { faults: vec![None; plan.seats], ..MatchNotes::default() };
    if run.is_generated(scheduled.map) {
        notes.hash(&config.setup.map);
    }
    let played = play_recorded(&config, destination, &run.host, &mut notes, &mut Nobody);
    // A signal may reach the programs before it reaches us, which is no fault of theirs.
    run.host.cancel_token.check()?;
    let played = played?;
    notes.hash(&played.standings);

    let is_kept = plan.replays == KeepReplays::All || notes.faults.iter().any(Option::is_some);
    if let Some(path) = played.saved?.filter(|_| !is_kept) {
        let _ = std::fs::remove_file(path);
    }
    let seats = scheduled.seating.into_iter().zip(played.standings).zip(notes.faults);
    let placing =
        |((entrant, Standing { rank, score }), fault)| Placing { entrant, rank, score, fault };
    Ok(Record {
        number,
        seed: scheduled.seed,
        rounds: notes.rounds,
        seats: seats.map(placing).collect(),
        replay: name.filter(|_| is_kept),
        map: plan.map_label(scheduled.map),
        digest: (plan.format > 1).then(|| short_hash(notes.digest)),
    })
}

/// What a record needs of a match, gathered while it is played.
#[derive(Default)]
struct MatchNotes {
    rounds: u32,
    /// Each seat's first fault.
    faults: Vec<Option<Fault>>,
    digest: Sha256,
    /// The buffer is reused, since a match can have millions of steps.
    buffer: Vec<u8>,
}

impl MatchNotes {
    fn hash(&mut self, value: &impl Serialize) {
        self.buffer.clear();
        if serde_json::to_writer(&mut self.buffer, value).is_ok() {
            self.digest.update(&self.buffer);
        }
    }
}

impl<G: Game> MatchObserver<G> for MatchNotes {
    fn report(&mut self, event: MatchEvent<G>) -> Result<()> {
        match event {
            MatchEvent::Step(step) => {
                self.hash(&step.inputs);
                self.rounds = step.frames.last().map_or(self.rounds, G::round_of);
            }
            MatchEvent::Fault(failed) => {
                self.faults[failed.seat.index()].get_or_insert(failed.fault);
            }
            _ => {}
        }
        Ok(())
    }
}
