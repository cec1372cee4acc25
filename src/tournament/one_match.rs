//! Plays one match of a tournament and makes its record.

use std::path::Path;

use serde::Serialize;
use sha2::{Digest, Sha256};

use super::fingerprints::short_hash;
use super::frozen::FrozenRun;
use super::plan::{Keep, Plan};
use super::schedule::Fixture;
use super::store::{Placing, Record};
use crate::error::{Error, Result};
use crate::game::{Fault, Game, Seat, Standing};
use crate::host::{Audience, Report};
use crate::replay::{Destination, EXTENSION, play_recorded};

pub fn play<G: Game>(
    plan: &Plan,
    run: &FrozenRun<G>,
    number: u64,
    fixture: Fixture,
    folder: &Path,
) -> Result<Record> {
    let table = run.table(&fixture);
    let may_fault = table.entrants.iter().any(|entrant| entrant.program().is_some());
    let name = (plan.replays == Keep::All || plan.replays == Keep::Faults && may_fault)
        .then(|| format!("replays/{number:06}.{EXTENSION}"));
    let destination =
        name.as_ref().map_or(Destination::Nowhere, |name| Destination::File(folder.join(name)));
    let mut notes = Notes { faults: vec![None; plan.seats], ..Notes::default() };
    if run.generates(fixture.map) {
        notes.hash(&table.setup.map);
    }
    let played = play_recorded(&table, destination, &run.venue, &mut notes);
    // A signal may reach the programs before it reaches us, which is no fault of theirs.
    run.venue.stop.check()?;
    let played = played?;
    notes.hash(&played.standings);

    let is_kept = plan.replays == Keep::All || notes.faults.iter().any(Option::is_some);
    if let Some(path) = played.saved?.filter(|_| !is_kept) {
        let _ = std::fs::remove_file(path);
    }
    let seats = fixture.seating.into_iter().zip(played.standings).zip(notes.faults);
    let placing =
        |((entrant, Standing { rank, score }), fault)| Placing { entrant, rank, score, fault };
    Ok(Record {
        number,
        seed: fixture.seed,
        rounds: notes.rounds,
        seats: seats.map(placing).collect(),
        replay: name.filter(|_| is_kept),
        map: plan.map_label(fixture.map),
        digest: (plan.format > 1).then(|| short_hash(notes.digest)),
    })
}

/// What a record needs of a match, gathered while it is played.
#[derive(Default)]
struct Notes {
    rounds: u32,
    /// Each seat's first.
    faults: Vec<Option<Fault>>,
    digest: Sha256,
    /// Reused, since a match can have millions of steps.
    buffer: Vec<u8>,
}

impl Notes {
    fn hash(&mut self, value: &impl Serialize) {
        self.buffer.clear();
        if serde_json::to_writer(&mut self.buffer, value).is_ok() {
            self.digest.update(&self.buffer);
        }
    }
}

impl<G: Game> Audience<G> for Notes {
    fn report(&mut self, report: Report<G>) -> Result<()> {
        match report {
            Report::Step(step) => {
                self.hash(&step.inputs);
                self.rounds = step.frames.last().map_or(self.rounds, G::round_of);
            }
            Report::Fault(failed) => {
                self.faults[failed.seat.index()].get_or_insert(failed.fault);
            }
            _ => {}
        }
        Ok(())
    }

    fn ask_people(&mut self, _: Vec<(Seat, G::Observation)>) -> Result<Vec<G::Decision>> {
        Err(Error::Usage("a tournament has no seat for a `human`".into()))
    }
}
