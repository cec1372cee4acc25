//! Continues an unfinished match from a menu.

use egui::{Key, Ui};

use crate::config::Entrant;
use crate::gui::locale::t;
use crate::gui::match_screen;
use crate::gui::screen::{AppState, Navigation};
use crate::gui::widgets::{self, Button};
use crate::replay::library::Entry;

/// Asks before a match starts its programs, since a replay file could name any command.
#[derive(Default)]
pub struct Continuing {
    /// The match whose programs the user is being asked about.
    confirming: Option<Entry>,
}

impl Continuing {
    pub fn start(&mut self, entry: Entry, app: &mut AppState) -> Option<Navigation> {
        if entry.entrants.iter().any(|entrant| entrant.program().is_some()) {
            self.confirming = Some(entry);
            return None;
        }
        resume(&entry, app)
    }

    pub fn is_asking(&self) -> bool {
        self.confirming.is_some()
    }

    pub fn show(&mut self, ui: &Ui, app: &mut AppState) -> Option<Navigation> {
        let entry = self.confirming.clone()?;
        widgets::dialog(ui.ctx(), "programs", 560.0, |ui| {
            widgets::heading(ui, t!("home.starts_programs"), 21.0);
            for program in entry.entrants.iter().filter_map(Entrant::program) {
                ui.monospace(crate::text::one_line(&program.to_string(), 400));
            }
            ui.label(widgets::muted(t!("home.programs_catch_up")));
            ui.add_space(8.0);
            let answers = ui.horizontal(|ui| {
                let go_on =
                    Button::new(t!("home.continue")).primary().key(Key::Enter, "").clicked(ui);
                (go_on, Button::new(t!("common.cancel")).key(Key::Escape, "").clicked(ui))
            });
            let (go_on, cancel) = answers.inner;
            self.confirming.take_if(|_| go_on || cancel);
            go_on.then(|| resume(&entry, app))?
        })
    }
}

fn resume(entry: &Entry, app: &mut AppState) -> Option<Navigation> {
    let resumed = match_screen::resume(entry, app);
    app.attempt(t!("problem.cannot_continue"), resumed).map(Navigation::To)
}
