//! Plays a tournament on a thread of its own, and sends the window its news.

use std::sync::mpsc::{self, Receiver};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use crate::error::Result;
use crate::game::Game;
use crate::games::{GameId, with_game};
use crate::home::Home;
use crate::host::{Stop, Venue};
use crate::tournament::{Change, Preparation, Progress, Record, Standings, Tournament};

const RATING_PERIOD: Duration = Duration::from_millis(300);

pub enum News {
    Preparing(Preparation),
    /// Nothing is played, because these differ from what the recorded matches had.
    Changed(Vec<Change>),
    NoFingerprints,
    Played(Record, Progress),
    Rated(Standings),
}

pub struct Run {
    pub stop: Stop,
    pub news: Receiver<News>,
    thread: Option<JoinHandle<(Tournament, Result<()>)>>,
}

impl Run {
    pub fn start(mut tournament: Tournament, game: GameId, home: Home) -> Self {
        let venue = Venue::new(home);
        let ((sender, news), stop) = (mpsc::channel(), venue.stop.clone());
        let thread = std::thread::spawn(move || {
            let tell = |news| drop(sender.send(news));
            let played = with_game!(game, G => play::<G>(&mut tournament, &venue, &tell));
            (tournament, played)
        });
        Self { stop, news, thread: Some(thread) }
    }

    /// Gives the tournament back once the run has ended.
    pub fn take_result(&mut self) -> Option<(Tournament, Result<()>)> {
        self.thread.take_if(|thread| thread.is_finished())?.join().ok()
    }
}

impl Drop for Run {
    fn drop(&mut self) {
        self.stop.pull();
        self.thread.take().map(JoinHandle::join);
    }
}

fn play<G: Game>(tournament: &mut Tournament, venue: &Venue, tell: &dyn Fn(News)) -> Result<()> {
    let run = tournament.freeze::<G>(venue, &mut |step| tell(News::Preparing(step)))?;
    match tournament.changes(&run) {
        Some(changes) if changes.is_empty() => {}
        Some(changes) => {
            tell(News::Changed(changes));
            return Ok(());
        }
        None => tell(News::NoFingerprints),
    }
    let (jobs, mut rating_due) = (tournament.safe_jobs(&run), Instant::now());
    tournament.play(&run, jobs, &mut |tournament, record, progress| {
        tell(News::Played(record.clone(), progress));
        let now = Instant::now();
        if now >= rating_due {
            tell(News::Rated(tournament.standings()));
            // Rating a huge tournament takes a while, and must not crowd out its matches.
            rating_due = now + RATING_PERIOD.max(20 * now.elapsed());
        }
    })
}
