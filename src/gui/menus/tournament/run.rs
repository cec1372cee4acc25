//! Plays a tournament on a thread of its own, and sends its events to the window.

use std::sync::mpsc::{self, Receiver};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use crate::error::Result;
use crate::game_api::Game;
use crate::games::{GameId, with_game};
use crate::home::Home;
use crate::host::{CancelToken, HostContext};
use crate::tournament::{Change, Preparation, Progress, Record, Standings, Tournament};

const RATING_PERIOD: Duration = Duration::from_millis(300);

pub enum RunEvent {
    Preparing(Preparation),
    /// Nothing is played, because these differ from what the recorded matches had.
    Changed(Vec<Change>),
    NoFingerprints,
    Played(Record, Progress),
    Rated(Standings),
}

pub struct Run {
    pub cancel_token: CancelToken,
    pub events: Receiver<RunEvent>,
    thread: Option<JoinHandle<(Tournament, Result<()>)>>,
}

impl Run {
    pub fn start(mut tournament: Tournament, game: GameId, home: Home) -> Self {
        let host = HostContext::new(home);
        let ((sender, events), cancel_token) = (mpsc::channel(), host.cancel_token.clone());
        let thread = std::thread::spawn(move || {
            let notify = |event| drop(sender.send(event));
            let played = with_game!(game, G => play::<G>(&mut tournament, &host, &notify));
            (tournament, played)
        });
        Self { cancel_token, events, thread: Some(thread) }
    }

    /// Gives the tournament back once the run has ended.
    pub fn take_result(&mut self) -> Option<(Tournament, Result<()>)> {
        self.thread.take_if(|thread| thread.is_finished())?.join().ok()
    }
}

impl Drop for Run {
    fn drop(&mut self) {
        self.cancel_token.cancel();
        if let Some(thread) = self.thread.take() {
            let _ = thread.join();
        }
    }
}

fn play<G: Game>(
    tournament: &mut Tournament,
    host: &HostContext,
    notify: &dyn Fn(RunEvent),
) -> Result<()> {
    let run = tournament.freeze::<G>(host, &mut |step| notify(RunEvent::Preparing(step)))?;
    match tournament.changes(&run) {
        Some(changes) if changes.is_empty() => {}
        Some(changes) => {
            notify(RunEvent::Changed(changes));
            return Ok(());
        }
        None => notify(RunEvent::NoFingerprints),
    }
    let (jobs, mut rating_due) = (tournament.safe_jobs(&run), Instant::now());
    tournament.play(&run, jobs, &mut |tournament, record, progress| {
        notify(RunEvent::Played(record.clone(), progress));
        let now = Instant::now();
        if now >= rating_due {
            notify(RunEvent::Rated(tournament.standings()));
            // Rating a huge tournament takes a while, and must not crowd out its matches.
            rating_due = now + RATING_PERIOD.max(20 * now.elapsed());
        }
    })
}
