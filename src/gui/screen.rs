//! What a screen is, and the state that all screens share.

use std::path::PathBuf;
use std::time::Instant;

use egui::Ui;

use super::errors;
use super::exported::Exported;
use super::gamepads::{Gamepads, PadMode};
use super::locale::t;
use super::settings::Settings;
use super::sound::Speaker;
use super::store::{Loaded, Problem};
use crate::config::{Entrant, Player};
use crate::error::Result;
use crate::games::GameId;
use crate::home::Home;

pub trait Screen {
    fn show(&mut self, ui: &mut Ui, app: &mut AppState) -> Option<Navigation>;

    /// Is called when the screens above this one have been closed.
    fn revisit(&mut self, _app: &AppState) {}

    fn pad_mode(&self, _gamepads: &Gamepads) -> PadMode {
        PadMode::Menu
    }
}

/// A screen's request to leave.
pub enum Navigation {
    To(Box<dyn Screen>),
    Instead(Box<dyn Screen>),
    /// Opens the set-up screen, to choose new seats for a match that has begun.
    TakeOver(TakeOver),
    /// Opens a game's challenges, with only the home screen under them.
    Ladder(GameId),
    Back,
    Home,
    /// Opens the table of the series above the home screen. Gamepads keep their seats.
    Series,
    Quit,
}

pub struct TakeOver {
    pub game: GameId,
    /// The seats that are suggested.
    pub players: Vec<Player>,
    pub start: StartMatch,
}

/// Starts a match with the given seats.
pub type StartMatch = Box<dyn Fn(Vec<Entrant>, &mut AppState) -> Result<Box<dyn Screen>>>;

pub struct AppState {
    pub home: Home,
    pub settings: Settings,
    pub speaker: Speaker,
    pub gamepads: Gamepads,
    /// Where to save this frame, once it has been drawn.
    pub picture: Option<PathBuf>,
    /// The dialog about a finished export, which stands above the screen until it is closed.
    pub exported: Option<Exported>,
    /// A short notice, and when it appeared.
    pub toast: Option<(String, Instant)>,
    /// Errors, each as a headline and a cause. They are shown one at a time, above everything.
    pub problems: Vec<(String, String)>,
}

impl AppState {
    /// Shows an error. `cause` may be in English: it is translated here.
    pub fn complain(&mut self, headline: impl Into<String>, cause: impl ToString) {
        self.problems.push((headline.into(), errors::translate(&cause.to_string())));
    }

    /// Passes a result's value on, or shows its error under `headline`.
    pub fn attempt<T>(&mut self, headline: &str, result: Result<T>) -> Option<T> {
        result.map_err(|error| self.complain(headline, error)).ok()
    }

    /// Tells the user how an export went, either way.
    pub fn show_export(&mut self, exported: Result<Exported>) {
        self.exported = self.attempt(t!("problem.cannot_export"), exported);
    }

    pub fn save_settings(&mut self) {
        let saved = self.settings.save(&self.home.settings());
        self.attempt(t!("problem.settings_unsaved"), saved);
    }
}

impl<T> Loaded<T> {
    /// Passes a stored value on, and shows the problem with its file if there is one.
    pub fn report(self, app: &mut AppState) -> T {
        if let Some(problem) = self.problem {
            problem.report(app);
        }
        self.value
    }
}

impl Problem {
    pub fn report(self, app: &mut AppState) {
        let (headline, cause) = self.describe();
        app.complain(headline, cause);
    }
}
