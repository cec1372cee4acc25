//! The stack of screens, and the dialogs that stand above them all.

use std::path::Path;
use std::time::{Duration, Instant};

use egui::{CentralPanel, Context, Frame, Key, RichText};
use macroquad::window;

use super::challenges::Progress;
use super::gamepads::{Backend, Gamepads, PadMode};
use super::keyboard::Keyboard;
use super::locale::t;
use super::menus::{HomeScreen, LadderScreen, SeriesScreen, SetupScreen};
use super::opener::Opener;
use super::screen::{AppState, Navigation, Screen};
use super::settings::Settings;
use super::sound::Speaker;
use super::widgets::{self, Button, PadHints};
use super::{errors, keys, match_screen, picture, theme};
use crate::error::Result;
use crate::games::GameId;
use crate::home::Home;
use crate::host::Request;
use crate::replay::Source;

const TOAST_TIME: Duration = Duration::from_secs(4);

/// What the window shows first.
pub enum Opening {
    Home,
    Match(GameId, Request),
    Replay(Source),
}

pub struct App {
    state: AppState,
    screens: Vec<Box<dyn Screen>>,
    opener: Opener,
}

impl App {
    pub fn new(home: Home, opening: Opening) -> Result<Self> {
        let (settings, damage) = Settings::load(&home.settings());
        settings.apply_language();
        let mut app = AppState {
            home,
            settings,
            speaker: Speaker::default(),
            gamepads: Gamepads::default(),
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
            app.complain(t!("problem.settings_damaged"), cause);
        }
        Progress::check(&mut app);
        let mut screens: Vec<Box<dyn Screen>> = vec![Box::new(HomeScreen::new(&app))];
        screens.extend(match opening {
            Opening::Home => None,
            Opening::Match(game, request) => Some(match_screen::start(game, request, &mut app)?),
            Opening::Replay(source) => Some(match_screen::watch(source, &mut app)?),
        });
        Ok(Self { state: app, screens, opener: Opener::default() })
    }

    pub fn connect_speaker(&self) {
        self.state.speaker.connect();
    }

    pub fn connect_gamepads(&mut self, context: &Context, backend: impl Backend) {
        self.state.gamepads.connect(context, backend);
    }

    pub fn open_dropped(&mut self, path: &Path) {
        let watching =
            Source::open(path).and_then(|source| match_screen::watch(source, &mut self.state));
        self.screens.extend(self.state.attempt(t!("problem.cannot_open"), watching));
    }

    /// Call it once the frame has been drawn.
    pub fn save_picture(&mut self) {
        if let Some(path) = self.state.picture.take()
            && self.state.attempt(t!("problem.cannot_export"), picture::save(&path)).is_some()
        {
            self.state.toast =
                Some((t!("viewer.picture_saved", path = path.display()), Instant::now()));
        }
    }

    pub fn starts_full_screen(&self) -> bool {
        self.state.settings.full_screen
    }

    pub fn is_done(&self) -> bool {
        self.screens.is_empty()
    }

    pub fn show(&mut self, context: &Context) {
        let pixels = macroquad::miniquad::window::screen_size().into();
        context.set_pixels_per_point(theme::scale(
            pixels,
            window::screen_dpi_scale(),
            self.state.settings.scale,
        ));
        self.show_screens(context);
    }

    /// Does all of a frame that needs no window.
    pub fn show_screens(&mut self, context: &Context) {
        let settings = &mut self.state.settings;
        if !std::mem::replace(&mut settings.keys_by_position, true) {
            keys::convert_to_positions(&mut settings.keys, &Keyboard::of(context).layout);
        }
        self.state.gamepads.read_events(context);
        if let Some(why) = self.opener.take_failure(context) {
            self.state.complain(t!("problem.cannot_change"), why);
        }
        // A dialog opened by a key in this frame must not be closed by the same key.
        let had_export = self.state.exported.is_some();
        let troubled = !self.state.problems.is_empty();
        let dismissed = troubled
            && [Key::Enter, Key::Escape].into_iter().any(|key| widgets::take_key(context, key));

        let panel = CentralPanel::default().frame(Frame::NONE).show(context, |ui| {
            if troubled || had_export {
                ui.disable();
            }
            self.screens.last_mut()?.show(ui, &mut self.state)
        });
        self.state.speaker.flush(self.state.settings.audible_volume());
        self.state
            .toast
            .take_if(|(_, since)| since.elapsed() > TOAST_TIME || self.state.picture.is_some());
        if let Some((remark, _)) = &self.state.toast {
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
            self.state.exported.take_if(|exported| exported.show(context, &mut self.opener));
        }
        if troubled && (self.show_problem(context) || dismissed) {
            self.state.problems.remove(0);
        }
        if troubled == self.state.problems.is_empty() || had_export != self.state.exported.is_some()
        {
            context.request_repaint();
        }
        self.navigate_with_gamepads(context, troubled || had_export);
        if let Some(navigation) = panel.inner {
            self.navigate(navigation);
            context.memory_mut(egui::Memory::stop_text_input);
            context.request_repaint();
        }
    }

    fn navigate_with_gamepads(&mut self, context: &Context, has_dialog: bool) {
        let screen = self.screens.last().filter(|_| !has_dialog);
        let mode = screen.map_or(PadMode::Menu, |screen| screen.pad_mode(&self.state.gamepads));
        let is_menu = mode == PadMode::Menu;
        self.state.gamepads.navigate(context, mode);
        if let Some(hints) = PadHints::of(context).filter(|_| is_menu) {
            hints.paint_menu_legend(context);
        }
    }

    fn navigate(&mut self, navigation: Navigation) {
        match navigation {
            Navigation::To(screen) => return self.screens.push(screen),
            Navigation::Instead(screen) => {
                self.screens.pop();
                return self.screens.push(screen);
            }
            Navigation::TakeOver(take_over) => {
                let setup = SetupScreen::taking_over(take_over, &self.state);
                return self.screens.push(Box::new(setup));
            }
            Navigation::Ladder(game) => {
                self.navigate(Navigation::Home);
                return self.screens.push(Box::new(LadderScreen::new(game, &mut self.state)));
            }
            Navigation::Back => drop(self.screens.pop()),
            Navigation::Home => self.screens.truncate(1),
            Navigation::Series => {
                self.screens.truncate(1);
                return self.screens.push(Box::new(SeriesScreen::default()));
            }
            Navigation::Quit => self.screens.clear(),
        }
        if self.screens.len() == 1 {
            self.state.gamepads.seats.retain(|_| false);
        }
        if let Some(screen) = self.screens.last_mut() {
            screen.revisit(&self.state);
        }
    }

    /// Returns whether it was acknowledged.
    fn show_problem(&self, context: &Context) -> bool {
        let (headline, cause) = &self.state.problems[0];
        context.move_to_top(egui::LayerId::new(egui::Order::Foreground, "problem".into()));
        widgets::dialog(context, "problem", 600.0, |ui| {
            ui.label(RichText::new(headline).size(21.0));
            egui::ScrollArea::vertical().max_height(340.0).show(ui, |ui| {
                ui.add(egui::Label::new(widgets::muted(cause)).selectable(true));
            });
            ui.add_space(8.0);
            Button::new(t!("common.ok"))
                .primary()
                .first()
                .size(120.0, widgets::BUTTON_HEIGHT)
                .clicked(ui)
        })
    }
}
