//! Plays the matches that a folder still lacks, several at a time.

use std::path::Path;
use std::sync::{Mutex, mpsc};
use std::time::{Duration, Instant};

use super::changes::{Change, Comparison};
use super::frozen::{FrozenRun, Preparation};
use super::one_match;
use super::plan::{Plan, Shard};
use super::record::Record;
use super::report::Standings;
use super::schedule::Schedule;
use super::store::Store;
use super::tally::Tally;
use crate::error::Result;
use crate::game_api::{Game, Output};
use crate::host::HostContext;

/// A tournament and its folder. To run one, [`Self::open`] it, [`Self::freeze`] its entrants, check
/// [`Self::changes`], and [`Self::play`].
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
    /// Passes each match that is already recorded to `on_record`. An existing plan is not rewritten
    /// until [`Self::play`].
    pub fn open(folder: &Path, plan: Plan, on_record: &mut dyn FnMut(Record)) -> Result<Self> {
        plan.check()?;
        let mut store = Store::open(folder, &plan)?;
        let plan = store.saved.resumed_as(plan, folder)?;
        let mut tally = Tally::new(&plan);
        store.read(&mut |record| {
            if !tally.played.has(record.number) {
                tally.add(&record);
                on_record(record);
            }
        })?;
        Ok(Self { plan, store, tally })
    }

    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    /// Applies the changes that are allowed when resuming, such as more matches.
    #[cfg(feature = "gui")]
    pub fn amend(&mut self, plan: Plan) -> Result<()> {
        plan.check()?;
        self.plan = self.store.saved.resumed_as(plan, &self.store.folder)?;
        Ok(())
    }

    pub fn standings(&self) -> Standings {
        Standings::of(&self.plan, &self.tally)
    }

    pub fn progress(&self) -> Progress {
        let Shard { index, count } = self.plan.shard;
        Progress {
            done: self.tally.matches,
            all: self.plan.matches.saturating_sub(index).div_ceil(count),
            time_left: None,
        }
    }

    pub fn freeze<G: Game>(
        &self,
        host: &HostContext,
        notify: &mut dyn FnMut(Preparation),
    ) -> Result<FrozenRun<G>> {
        FrozenRun::new(&self.plan, host, notify)
    }

    /// Lists how `run` differs from the entrants and maps of the recorded matches. Returns None if
    /// that is unknown, because the folder has no fingerprints.
    pub fn changes<G: Game>(&self, run: &FrozenRun<G>) -> Option<Vec<Change>> {
        let now = &run.fingerprints;
        let has_files = !now.programs.is_empty() || now.maps.iter().any(Option::is_some);
        if self.tally.matches == 0 || !has_files {
            return Some(Vec::new());
        }
        Some(self.plan.fingerprints.as_ref()?.changes(now, &self.plan, Comparison::Resuming))
    }

    /// Returns how many matches can run at once with a core for each program that may be thinking.
    pub fn safe_jobs<G: Game>(&self, run: &FrozenRun<G>) -> usize {
        let (plan, schedule) = (&self.plan, Schedule::new(&self.plan));
        let programs = |number| {
            let seating = schedule.nth(number).seating.into_iter();
            seating.filter(|&entrant| plan.entrants[entrant].program().is_some()).count()
        };
        let config = run.config(&schedule.nth(0));
        let at_once = G::start(&config.setup, &mut Output::default()).deciding().len();
        let thinking =
            (0..plan.matches.min(1000)).map(programs).max().unwrap_or(0).min(at_once).max(1);
        (std::thread::available_parallelism().map_or(1, usize::from) / thinking).max(1)
    }

    /// Plays the missing matches, `jobs` at a time, and passes each new record to `on_match`. It
    /// first saves the plan with the fingerprints of `run`.
    pub fn play<G: Game>(
        &mut self,
        run: &FrozenRun<G>,
        jobs: usize,
        on_match: &mut dyn FnMut(&Self, &Record, Progress),
    ) -> Result<()> {
        self.plan.fingerprints = Some(run.fingerprints.clone());
        self.store.save(&self.plan)?;
        let (plan, folder) = (self.plan.clone(), self.store.folder.clone());
        run.host.keep_private(folder.clone());
        let schedule = Schedule::new(&plan);
        let (before, began) = (self.tally.matches, Instant::now());
        let played = self.tally.played.clone();
        let missing = plan.numbers().filter(|&number| !played.has(number));
        let queue = Mutex::new((!self.tally.is_settled()).then_some(missing));
        let play_next = || {
            let number = queue.lock().ok()?.as_mut()?.next()?;
            Some(one_match::play(&plan, run, number, schedule.nth(number), &folder))
        };
        let is_sequential = plan.sprt.is_some();
        let (sender, finished) = mpsc::sync_channel(jobs);
        std::thread::scope(|scope| {
            for sender in vec![sender; jobs] {
                let play_next = &play_next;
                scope.spawn(move || {
                    while let Some(record) = play_next() {
                        let (receipt, counted) = mpsc::channel::<()>();
                        if sender.send((record, receipt)).is_err() {
                            break;
                        }
                        // This match may bring the verdict, so the worker waits until it has been
                        // counted. Dropping the receipt ends the wait.
                        if is_sequential {
                            _ = counted.recv();
                        }
                    }
                });
            }
            let mut outcome = Ok(());
            for (record, _receipt) in finished {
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::games::eggs::Eggs;
    use crate::home::Home;
    use crate::tournament::plan::tests::plan;

    #[test]
    fn no_match_starts_after_a_sequential_test_has_its_verdict() {
        let folder = tempfile::tempdir().unwrap();
        let host = HostContext::new(Home::at(folder.path()));
        let set = vec![("rounds".into(), "1".into())];
        let plan = Plan { matches: 60, sprt: Some(400.0), set, ..plan(2, 3, true) };
        let out = folder.path().join("out");
        let mut tournament = Tournament::open(&out, plan, &mut |_| {}).unwrap();
        let run = tournament.freeze::<Eggs>(&host, &mut |_| {}).unwrap();

        let mut settled_after = None;
        let on_match = &mut |tournament: &Tournament, _: &Record, progress: Progress| {
            if tournament.tally.is_settled() {
                settled_after.get_or_insert(progress.done);
            }
            // This gives a worker that does not wait the time to run ahead.
            std::thread::sleep(Duration::from_millis(20));
        };
        tournament.play(&run, 1, on_match).unwrap();
        assert_eq!(settled_after, Some(tournament.progress().done));
    }
}
