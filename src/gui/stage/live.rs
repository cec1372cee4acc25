//! The line between the window and a match, which runs on a thread of its own.

use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender, SyncSender};
use std::thread::{self, JoinHandle};
use std::time::Instant;

use crate::error::{Error, Result};
use crate::game::{Game, Seat};
use crate::home::Home;
use crate::host::{Audience, Report, Stop, Venue};
use crate::replay::Played;

/// A match that is this many updates ahead of the window waits for it, rather than fill the memory.
const BACKLOG: usize = 1 << 15;

pub enum Update<G: Game> {
    Report(Report<G>),
    Questions(Vec<(Seat, G::Observation)>),
    Ended(Result<Played>),
}

/// Dropping it stops the match, and waits until its replay is closed and its programs are gone.
pub struct Live<G: Game> {
    updates: Receiver<Update<G>>,
    answers: Option<Sender<Vec<G::Decision>>>,
    stop: Stop,
    thread: Option<JoinHandle<()>>,
}

struct Line<G: Game> {
    updates: SyncSender<Update<G>>,
    answers: Receiver<Vec<G::Decision>>,
}

impl<G: Game> Live<G> {
    pub fn start(
        home: &Home,
        play: impl FnOnce(&Venue, &mut dyn Audience<G>) -> Result<Played> + Send + 'static,
    ) -> Self {
        let venue = Venue::new(home.clone());
        let stop = venue.stop.clone();
        let (update_sender, updates) = mpsc::sync_channel(BACKLOG);
        let (answers, answer_receiver) = mpsc::channel();
        let thread = thread::spawn(move || {
            let mut line = Line { updates: update_sender, answers: answer_receiver };
            let played = play(&venue, &mut line);
            let _ = line.updates.send(Update::Ended(played));
        });
        Self { updates, answers: Some(answers), stop, thread: Some(thread) }
    }

    /// The next update, if one comes by `deadline`.
    pub fn wait(&self, deadline: Instant) -> Option<Update<G>> {
        match self.updates.recv_timeout(deadline.saturating_duration_since(Instant::now())) {
            Ok(update) => Some(update),
            Err(RecvTimeoutError::Timeout) => None,
            Err(RecvTimeoutError::Disconnected) => Some(Update::Ended(Err(Error::Failed(
                "the match's thread ended unexpectedly".into(),
            )))),
        }
    }

    pub fn answer(&self, decisions: Vec<G::Decision>) {
        if let Some(answers) = &self.answers {
            let _ = answers.send(decisions);
        }
    }
}

impl<G: Game> Drop for Live<G> {
    fn drop(&mut self) {
        self.stop.pull();
        self.answers = None;
        self.updates = mpsc::channel().1;
        if let Some(thread) = self.thread.take() {
            let _ = thread.join();
        }
    }
}

impl<G: Game> Audience<G> for Line<G> {
    fn report(&mut self, report: Report<G>) -> Result<()> {
        self.updates.send(Update::Report(report)).map_err(|_| Error::Stopped)
    }

    fn ask_people(&mut self, questions: Vec<(Seat, G::Observation)>) -> Result<Vec<G::Decision>> {
        self.updates.send(Update::Questions(questions)).map_err(|_| Error::Stopped)?;
        self.answers.recv().map_err(|_| Error::Stopped)
    }
}
