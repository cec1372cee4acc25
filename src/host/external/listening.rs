//! A seat that waits for its program to connect.
//!
//! The connection carries exactly the bytes that the pipes would. So `bot attach`, which has to
//! know the game and its rules in order to build a program, reads them from a note in the cache.

use std::fs;
use std::path::PathBuf;

use serde_json::{Value, json};

use crate::config::MatchConfig;
use crate::error::{Context, Error, Result};
use crate::files;
use crate::game_api::Game;
use crate::games::GameId;
use crate::home::Home;
use crate::host::supervisor::{CancelToken, Connection, Listener};

pub struct Port {
    listener: Listener,
    note: PathBuf,
}

impl Port {
    pub fn open<G: Game>(number: u16, config: &MatchConfig<G>, home: &Home) -> Result<Self> {
        let listener =
            Listener::bind(number).context(|| format!("cannot listen on port {number}"))?;
        let mut config = config.clone();
        config.setup.seed = 0;
        let note = home.listening_note(listener.port());
        // The key `table` stays as it is, since another release may read the note.
        // Without the note, `bot attach` still works for the usual rules and map.
        let _ = files::write_atomic(
            &note,
            json!({"game": G::INFO.id, "table": config}).to_string().as_bytes(),
        );
        Ok(Self { listener, note })
    }

    pub fn number(&self) -> u16 {
        self.listener.port()
    }

    pub fn accept(&self, cancel_token: &CancelToken) -> Result<Connection> {
        let accepted = self.listener.accept(cancel_token);
        accepted
            .context(|| format!("cannot listen on port {}", self.number()))?
            .ok_or(Error::Stopped)
    }
}

impl Drop for Port {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.note);
    }
}

/// The game that waits on a port, and its [`MatchConfig`].
pub fn read_note(port: u16, home: &Home) -> Option<(GameId, Value)> {
    let mut note: Value =
        serde_json::from_slice(&fs::read(home.listening_note(port)).ok()?).ok()?;
    Some((GameId::find(note.get("game")?.as_str()?)?, note.get_mut("table")?.take()))
}
