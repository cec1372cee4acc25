//! Plays the matches that a folder still lacks, several at a time.

use std::path::Path;
use std::sync::{Mutex, mpsc};
use std::time::{Duration, Instant};

use super::plan::{Keep, Plan, Schedule};
use super::report::Standings;
use super::store::{Placing, Record, Store};
use super::tally::Tally;
use crate::error::{Error, Result};
use crate::game::{Game, Output, Seat};
use crate::host::{self, Venue};
use crate::replay::{Destination, EXTENSION, Keeps, play_unwatched};

pub struct Tournament {
    plan: Plan,
    store: Store,
    tally: Tally,
}

#[derive(Clone, Copy, Default)]
pub struct Progress {
    pub done: u64,
    pub all: u64,
    pub time_left: Option<Duration>,
}

impl Tournament {
    /// Tells `recall` of the matches that are already recorded.
    pub fn open(folder: &Path, plan: Plan, recall: &mut dyn FnMut(&Record)) -> Result<Self> {
        plan.check()?;
        let mut tally = Tally::new(&plan);
        let store = Store::open(folder, &plan, &mut |record| {
            tally.add(record);
            recall(record);
        })?;
        Ok(Self { plan, store, tally })
    }

    pub fn standings(&self) -> Standings {
        Standings::of(&self.plan, &self.tally)
    }

    pub fn progress(&self) -> Progress {
        let (index, count) = (self.plan.shard.0, self.plan.shard.1);
        Progress {
            done: self.tally.matches,
            all: self.plan.matches.saturating_sub(index).div_ceil(count),
            time_left: None,
        }
    }

    /// As many matches as leave a core for each program that may be thinking.
    pub fn safe_jobs<G: Game>(&self, venue: &Venue) -> Result<usize> {
        let (plan, schedule) = (&self.plan, Schedule::new(&self.plan));
        let programs = |number| {
            schedule
                .fixture(number)
                .1
                .into_iter()
                .filter(|&entrant| plan.entrants[entrant].program().is_some())
                .count()
        };
        let table =
            schedule.request(plan.seed, &schedule.fixture(0).1).prepare::<G>(&venue.home)?;
        let at_once = G::start(&table.setup, &mut Output::default()).deciding().len();
        let thinking =
            (0..plan.matches.min(1000)).map(programs).max().unwrap_or(0).min(at_once).max(1);
        Ok((std::thread::available_parallelism().map_or(1, usize::from) / thinking).max(1))
    }

    /// `on_build` is told of each entrant that is compiled, and `on_match` of each new record.
    pub fn play<G: Game>(
        &mut self,
        jobs: usize,
        venue: &Venue,
        on_build: &mut dyn FnMut(&str),
        on_match: &mut dyn FnMut(&Self, &Record, Progress),
    ) -> Result<()> {
        let (plan, folder) = (self.plan.clone(), self.store.folder.clone());
        let schedule = Schedule::new(&plan);
        // All are built first, so that nobody is timed against a compiler.
        for (index, entrant) in plan.entrants.iter().enumerate() {
            let table =
                schedule.request(plan.seed, &vec![index; plan.seats]).prepare::<G>(&venue.home)?;
            host::freeze_program(&table, Seat(0), venue, &mut || on_build(&entrant.name()))?;
        }
        let (before, began) = (self.tally.matches, Instant::now());
        let played = self.tally.clone_played();
        let queue = Mutex::new(
            (!self.tally.is_settled()).then(|| plan.numbers().filter(|&number| !played(number))),
        );
        let next = || queue.lock().ok()?.as_mut()?.next();
        let (sender, finished) = mpsc::sync_channel(jobs);
        std::thread::scope(|scope| {
            for sender in vec![sender; jobs] {
                let (plan, schedule, folder, next) = (&plan, &schedule, &folder, &next);
                scope.spawn(move || {
                    while next().is_some_and(|number| {
                        sender.send(play_one::<G>(plan, schedule, number, folder, venue)).is_ok()
                    }) {}
                });
            }
            let mut outcome = Ok(());
            for record in finished {
                match record.and_then(|record| self.store.append(&record).and(Ok(record))) {
                    Ok(record) => {
                        self.tally.add(&record);
                        let Progress { done, all, .. } = self.progress();
                        let time_left = Some(
                            began
                                .elapsed()
                                .mul_f64(all.saturating_sub(done) as f64 / (done - before) as f64),
                        );
                        on_match(self, &record, Progress { done, all, time_left });
                    }
                    Err(error) => outcome = outcome.and(Err(error)),
                }
                if (outcome.is_err() || self.tally.is_settled())
                    && let Ok(mut queue) = queue.lock()
                {
                    *queue = None;
                }
            }
            outcome
        })
    }
}

fn play_one<G: Game>(
    plan: &Plan,
    schedule: &Schedule,
    number: u64,
    folder: &Path,
    venue: &Venue,
) -> Result<Record> {
    let (seed, seating) = schedule.fixture(number);
    let table = schedule.request(seed, &seating).prepare::<G>(&venue.home)?;
    let may_fault = table.entrants.iter().any(|entrant| entrant.program().is_some());
    let name = (plan.replays == Keep::All || plan.replays == Keep::Faults && may_fault)
        .then(|| format!("replays/{number:06}.{EXTENSION}"));
    let destination =
        name.as_ref().map_or(Destination::Nowhere, |name| Destination::File(folder.join(name)));
    let (replay, saved) =
        play_unwatched(&table, destination, venue, Keeps::LastFrames, &mut |_| {})?;
    // A signal may reach the programs before it reaches us, which is no fault of theirs.
    if venue.stop.is_pulled() {
        return Err(Error::Stopped);
    }
    let is_kept = plan.replays == Keep::All || !replay.faults.is_empty();
    if let Some(path) = saved?.filter(|_| !is_kept) {
        let _ = std::fs::remove_file(path);
    }
    let placing = |((seat, entrant), standing): ((Seat, usize), crate::game::Standing)| Placing {
        entrant,
        rank: standing.rank,
        score: standing.score,
        fault: replay.first_fault(seat).cloned(),
    };
    let seats = Seat::first(plan.seats).zip(seating).zip(replay.standings()).map(placing).collect();
    Ok(Record { number, seed, rounds: replay.rounds(), seats, replay: name.filter(|_| is_kept) })
}
