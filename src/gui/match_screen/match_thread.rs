//! The thread that plays a live match, and the window's connection to it.

use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender, SyncSender};
use std::thread::{self, JoinHandle};
use std::time::Instant;

use crate::error::{Error, Result};
use crate::game_api::{Game, Seat};
use crate::home::Home;
use crate::host::{
    CancelToken, HostContext, MatchEvent, MatchObserver, People, PeopleAction, Played,
};

/// A match that is this many updates ahead of the window waits for it, rather than fill the memory.
const BACKLOG: usize = 1 << 15;

pub enum Update<G: Game> {
    Event(MatchEvent<G>),
    Ended(Result<Played>),
}

/// Plays a new or a continued match to its end.
pub trait Play<G: Game>:
    FnOnce(&HostContext, &mut dyn MatchObserver<G>, &mut dyn People<G>) -> Result<Played>
    + Send
    + 'static
{
}

impl<G: Game, F> Play<G> for F where
    F: FnOnce(&HostContext, &mut dyn MatchObserver<G>, &mut dyn People<G>) -> Result<Played>
        + Send
        + 'static
{
}

/// Dropping it stops the match, and waits until its replay is closed and its programs are gone.
pub struct MatchThread<G: Game> {
    updates: Receiver<Update<G>>,
    actions: Sender<PeopleAction<G>>,
    cancel_token: CancelToken,
    handle: Option<JoinHandle<()>>,
}

/// The people at the window, as the match's thread sees them.
struct WindowPeople<G: Game> {
    actions: Receiver<PeopleAction<G>>,
    by_the_clock: bool,
}

impl<G: Game> MatchThread<G> {
    pub fn start(home: &Home, by_the_clock: bool, play: impl Play<G>) -> Self {
        let host = HostContext::new(home.clone());
        let cancel_token = host.cancel_token.clone();
        let (mut window, updates) = mpsc::sync_channel(BACKLOG);
        let (actions, action_receiver) = mpsc::channel();
        let handle = thread::spawn(move || {
            let mut people = WindowPeople { actions: action_receiver, by_the_clock };
            let played = play(&host, &mut window, &mut people);
            let _ = window.send(Update::Ended(played));
        });
        Self { updates, actions, cancel_token, handle: Some(handle) }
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

    pub fn send(&self, action: PeopleAction<G>) {
        // If the match has ended, its last update says so.
        let _ = self.actions.send(action);
    }
}

impl<G: Game> Drop for MatchThread<G> {
    fn drop(&mut self) {
        self.cancel_token.cancel();
        // Closing both channels wakes the thread, whichever of them it is waiting on.
        (self.actions, self.updates) = (mpsc::channel().0, mpsc::channel().1);
        if let Some(handle) = self.handle.take() {
            let _ = handle.join();
        }
    }
}

impl<G: Game> MatchObserver<G> for SyncSender<Update<G>> {
    fn report(&mut self, event: MatchEvent<G>) -> Result<()> {
        self.send(Update::Event(event)).map_err(|_| Error::Stopped)
    }
}

impl<G: Game> People<G> for WindowPeople<G> {
    fn play_by_the_clock(&self) -> bool {
        self.by_the_clock
    }

    fn wait(&mut self, _: &[Seat], until: Option<Instant>) -> Result<Option<PeopleAction<G>>> {
        let received = match until {
            Some(until) => {
                self.actions.recv_timeout(until.saturating_duration_since(Instant::now()))
            }
            None => self.actions.recv().map_err(RecvTimeoutError::from),
        };
        match received {
            Ok(action) => Ok(Some(action)),
            Err(RecvTimeoutError::Timeout) => Ok(None),
            Err(RecvTimeoutError::Disconnected) => Err(Error::Stopped),
        }
    }
}
