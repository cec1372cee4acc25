//! The stack of screens, and what they share.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use egui::{CentralPanel, Context, Frame, Key, RichText, Ui};
use macroquad::window;

use super::exported::Exported;
use super::opener::Opener;
use super::screens::HomeScreen;
use super::settings::Settings;
use super::widgets::{self, Button};
use super::words::t;
use super::{Opening, errors, picture, stage, theme};
use crate::error::Result;
use crate::home::Home;
use crate::replay::Source;

const TOAST_TIME: Duration = Duration::from_secs(4);

pub trait Screen {
    fn show(&mut self, ui: &mut Ui, shared: &mut Shared) -> Option<Go>;

    /// It is on top again, after others.
    fn revisit(&mut self, _shared: &Shared) {}
}

/// A screen's request to leave.
pub enum Go {
    To(Box<dyn Screen>),
    Instead(Box<dyn Screen>),
    Back,
    Home,
    Quit,
}

pub struct Shared {
    pub home: Home,
    pub settings: Settings,
    /// Where to save this frame, once it has been drawn.
    pub picture: Option<PathBuf>,
    /// Shown above the screen until it is closed.
    pub exported: Option<Exported>,
    /// A passing remark, and since when it shows.
    toast: Option<(String, Instant)>,
    /// Shown one at a time, above everything: a headline and the cause.
    problems: Vec<(String, String)>,
}

impl Shared {
    /// Shows an error. `cause` may be in English: it is translated here.
    pub fn complain(&mut self, headline: impl Into<String>, cause: impl ToString) {
        self.problems.push((headline.into(), errors::translate(&cause.to_string())));
    }

    /// Passes a result's value on, or shows its error under `headline`.
    pub fn attempt<T>(&mut self, headline: &str, result: Result<T>) -> Option<T> {
        result.map_err(|error| self.complain(headline, error)).ok()
    }

    pub fn save_settings(&mut self) {
        let saved = self.settings.save(&self.home.settings());
        self.attempt(t!("problem.settings_unsaved"), saved);
    }
}

pub struct App {
    shared: Shared,
    screens: Vec<Box<dyn Screen>>,
    opener: Opener,
}

impl App {
    pub fn new(home: Home, opening: Opening) -> Result<Self> {
        let (settings, damage) = Settings::load(&home.settings());
        settings.apply_language();
        let mut shared = Shared {
            home,
            settings,
            picture: None,
            exported: None,
            toast: None,
            problems: Vec::new(),
        };
        if let Some(damage) = damage {
            let cause = t!(
                "problem.settings_kept",
                path = damage.kept_as.display(),
                why = errors::translate(&damage.why)
            );
            shared.complain(t!("problem.settings_damaged"), cause);
        }
        let mut screens: Vec<Box<dyn Screen>> = vec![Box::new(HomeScreen::new(&shared))];
        screens.extend(match opening {
            Opening::Home => None,
            Opening::Match(game, request) => Some(stage::start(game, request, &mut shared)?),
            Opening::Replay(source) => Some(stage::watch(source, &mut shared)?),
        });
        Ok(Self { shared, screens, opener: Opener::default() })
    }

    pub fn open_dropped(&mut self, path: &Path) {
        let watching = Source::open(path).and_then(|source| stage::watch(source, &mut self.shared));
        self.screens.extend(self.shared.attempt(t!("problem.cannot_open"), watching));
    }

    /// Call it once the frame has been drawn.
    pub fn save_picture(&mut self) {
        if let Some(path) = self.shared.picture.take()
            && self.shared.attempt(t!("problem.cannot_export"), picture::save(&path)).is_some()
        {
            self.shared.toast =
                Some((t!("viewer.picture_saved", path = path.display()), Instant::now()));
        }
    }

    pub fn starts_full_screen(&self) -> bool {
        self.shared.settings.full_screen
    }

    pub fn is_done(&self) -> bool {
        self.screens.is_empty()
    }

    pub fn show(&mut self, context: &Context) {
        let pixels = macroquad::miniquad::window::screen_size().into();
        context.set_pixels_per_point(theme::scale(
            pixels,
            window::screen_dpi_scale(),
            self.shared.settings.scale,
        ));
        if let Some(why) = self.opener.take_failure(context) {
            self.shared.complain(t!("problem.cannot_change"), why);
        }
        // A dialog opened by a key in this frame must not be closed by the same key.
        let had_export = self.shared.exported.is_some();
        let troubled = !self.shared.problems.is_empty();
        let dismissed = troubled
            && [Key::Enter, Key::Escape].into_iter().any(|key| widgets::take_key(context, key));

        let panel = CentralPanel::default().frame(Frame::NONE).show(context, |ui| {
            if troubled || had_export {
                ui.disable();
            }
            self.screens.last_mut()?.show(ui, &mut self.shared)
        });
        self.shared
            .toast
            .take_if(|(_, since)| since.elapsed() > TOAST_TIME || self.shared.picture.is_some());
        if let Some((remark, _)) = &self.shared.toast {
            context.request_repaint_after(TOAST_TIME / 8);
            let painter =
                context.layer_painter(egui::LayerId::new(egui::Order::Tooltip, "toast".into()));
            widgets::pill(
                &painter,
                context.screen_rect().center_top() + egui::vec2(0.0, 96.0),
                widgets::plain(remark, 14.0, theme::TEXT),
                theme::ACCENT,
            );
        }
        if had_export && !troubled {
            self.shared.exported.take_if(|exported| exported.show(context, &mut self.opener));
        }
        if troubled && (self.show_problem(context) || dismissed) {
            self.shared.problems.remove(0);
        }
        if troubled == self.shared.problems.is_empty()
            || had_export != self.shared.exported.is_some()
        {
            context.request_repaint();
        }
        if let Some(go) = panel.inner {
            self.navigate(go);
            context.memory_mut(egui::Memory::stop_text_input);
            context.request_repaint();
        }
    }

    fn navigate(&mut self, go: Go) {
        match go {
            Go::To(screen) => return self.screens.push(screen),
            Go::Instead(screen) => {
                self.screens.pop();
                return self.screens.push(screen);
            }
            Go::Back => drop(self.screens.pop()),
            Go::Home => self.screens.truncate(1),
            Go::Quit => self.screens.clear(),
        }
        if let Some(screen) = self.screens.last_mut() {
            screen.revisit(&self.shared);
        }
    }

    /// Returns whether it was acknowledged.
    fn show_problem(&self, context: &Context) -> bool {
        let (headline, cause) = &self.shared.problems[0];
        context.move_to_top(egui::LayerId::new(egui::Order::Foreground, "problem".into()));
        widgets::dialog(context, "problem", 600.0, |ui| {
            ui.label(RichText::new(headline).size(21.0));
            egui::ScrollArea::vertical().max_height(340.0).show(ui, |ui| {
                ui.add(egui::Label::new(widgets::muted(cause)).selectable(true));
            });
            ui.add_space(8.0);
            Button::new(t!("common.ok")).primary().size(120.0, widgets::BUTTON_HEIGHT).clicked(ui)
        })
    }
}
