//! Plays the matches that a folder still lacks, several at a time.

use std::path::Path;
use std::sync::{Mutex, mpsc};
use std::time::{Duration, Instant};

use super::fingerprints::{Change, Comparison};
use super::frozen::{FrozenRun, Preparation};
use super::one_match;
use super::plan::Plan;
use super::report::Standings;
use super::schedule::Schedule;
use super::store::{Record, Store};
use super::tally::Tally;
use crate::error::Result;
use crate::game::{Game, Output};
use crate::host::Venue;

/// To run one: [`Self::open`] it, [`Self::freeze`] its entrants, look at [`Self::changes`], and
/// [`Self::play`].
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
    /// Tells `recall` of the matches that are already recorded. An existing plan is not rewritten
    /// until [`Self::play`].
    pub fn open(folder: &Path, plan: Plan, recall: &mut dyn FnMut(Record)) -> Result<Self> {
        plan.check()?;
        let mut store = Store::open(folder, &plan)?;
        let plan = store.saved.resumed_as(plan, folder)?;
        let mut tally = Tally::new(&plan);
        store.read(&mut |record| {
            if !tally.played.has(record.number) {
                tally.add(&record);
                recall(record);
            }
        })?;
        Ok(Self { plan, store, tally })
    }

    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    /// Takes the changes that resuming may make, such as more matches.
    pub fn amend(&mut self, plan: Plan) -> Result<()> {
        plan.check()?;
        self.plan = self.store.saved.resumed_as(plan, &self.store.folder)?;
        Ok(())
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

    pub fn freeze<G: Game>(
        &self,
        venue: &Venue,
        tell: &mut dyn FnMut(Preparation),
    ) -> Result<FrozenRun<G>> {
        FrozenRun::new(&self.plan, venue, tell)
    }

    /// How `run` differs from the entrants and maps of the recorded matches. None if there is no
    /// telling, because the folder has no fingerprints.
    pub fn changes<G: Game>(&self, run: &FrozenRun<G>) -> Option<Vec<Change>> {
        let now = &run.fingerprints;
        let has_files = !now.programs.is_empty() || now.maps.iter().any(Option::is_some);
        if self.tally.matches == 0 || !has_files {
            return Some(Vec::new());
        }
        Some(self.plan.fingerprints.as_ref()?.changes(now, &self.plan, Comparison::Resuming))
    }

    /// As many matches as leave a core for each program that may be thinking.
    pub fn safe_jobs<G: Game>(&self, run: &FrozenRun<G>) -> usize {
        let (plan, schedule) = (&self.plan, Schedule::new(&self.plan));
        let programs = |number| {
            let seating = schedule.fixture(number).seating.into_iter();
            seating.filter(|&entrant| plan.entrants[entrant].program().is_some()).count()
        };
        let table = run.table(&schedule.fixture(0));
        let at_once = G::start(&table.setup, &mut Output::default()).deciding().len();
        let thinking =
            (0..plan.matches.min(1000)).map(programs).max().unwrap_or(0).min(at_once).max(1);
        (std::thread::available_parallelism().map_or(1, usize::from) / thinking).max(1)
    }

    /// Saves the plan with the fingerprints of `run`, and tells `on_match` of each new record.
    pub fn play<G: Game>(
        &mut self,
        run: &FrozenRun<G>,
        jobs: usize,
        on_match: &mut dyn FnMut(&Self, &Record, Progress),
    ) -> Result<()> {
        self.plan.fingerprints = Some(run.fingerprints.clone());
        self.store.save(&self.plan)?;
        let (plan, folder) = (self.plan.clone(), self.store.folder.clone());
        run.venue.keep_private(folder.clone());
        let schedule = Schedule::new(&plan);
        let (before, began) = (self.tally.matches, Instant::now());
        let played = self.tally.played.clone();
        let missing = plan.numbers().filter(|&number| !played.has(number));
        let queue = Mutex::new((!self.tally.is_settled()).then_some(missing));
        let play_next = || {
            let number = queue.lock().ok()?.as_mut()?.next()?;
            Some(one_match::play(&plan, run, number, schedule.fixture(number), &folder))
        };
        let (sender, finished) = mpsc::sync_channel(jobs);
        std::thread::scope(|scope| {
            for sender in vec![sender; jobs] {
                let play_next = &play_next;
                scope.spawn(
                    move || {
                        while play_next().is_some_and(|record| sender.send(record).is_ok()) {}
                    },
                );
            }
            let mut outcome = Ok(());
            for record in finished {
                match record.and_then(|record| self.store.append(&record).and(Ok(record))) {
                    Ok(record) => {
                        self.tally.add(&record);
                        let Progress { done, all, .. } = self.progress();
                        let share_left = all.saturating_sub(done) as f64 / (done - before) as f64;
                        let time_left = Some(began.elapsed().mul_f64(share_left));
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
