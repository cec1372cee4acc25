//! The row of buttons at the top of the match screen.

use egui::{Align2, Key, Rect, Ui, vec2};

use super::arrangement::{GAP, TOP_BAR};
use super::{Dialog, MatchScreen};
use crate::game_api::{Game, RuleSet};
use crate::gui::boards::Board;
use crate::gui::icons::Icon;
use crate::gui::labels::rule_set_name;
use crate::gui::locale::t;
use crate::gui::screen::AppState;
use crate::gui::theme;
use crate::gui::widgets::{self, Button, plain, take_key};
use crate::replay::library;

const TITLE_WIDTH: f32 = 176.0;
const ICON_BUTTON_WIDTH: f32 = 36.0;
/// With the panels hidden, the button that shows them stays this long after the pointer has moved.
const BUTTON_SECONDS: f32 = 2.0;

impl<B: Board> MatchScreen<B> {
    /// `is_over_board` gives the title a plate, on which it can be read.
    pub(super) fn show_top_bar(
        &mut self,
        ui: &mut Ui,
        rect: Rect,
        is_over_board: bool,
        app: &mut AppState,
    ) {
        if widgets::row(ui, rect, |ui| icon_button(ui, Icon::Pause, t!("match.menu"))) {
            self.dialog = Dialog::Pause;
        }
        let buttons_left = widgets::row_reversed(ui, rect, |ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            let wants_rules = if self.people.is_some() {
                let rules = Button::new(t!("match.rules")).key(Key::F1, "F1");
                // Beside the hint's button there is no room for an icon.
                let rules = if B::GIVES_HINTS { rules } else { rules.icon(Icon::Book) };
                rules.size(0.0, TOP_BAR).unfocusable().clicked(ui)
            } else {
                self.show_spectator_buttons(ui, app);
                icon_button(ui, Icon::Book, t!("viewer.rules"))
            };
            if wants_rules {
                self.dialog = Dialog::Rules;
            }
            if B::GIVES_HINTS && self.people.is_some() {
                self.show_hint_button(ui);
            }
            ui.min_rect().left()
        });
        let title =
            rect.with_min_x(rect.left() + ICON_BUTTON_WIDTH + GAP).with_max_x(buttons_left - 4.0);
        self.paint_title(ui, title, is_over_board);
    }

    pub(super) fn paint_title(&self, ui: &Ui, rect: Rect, has_plate: bool) {
        let (game, config) = (<B::Game>::INFO.id, &self.replay.config);
        let has_programs = config.entrants.iter().any(|entrant| entrant.program().is_some());
        let rules = match (&self.challenge, config.setup.rule_set) {
            (Some(challenge), _) => plain(&challenge.heading(), 12.0, theme::ACCENT),
            (_, RuleSet::Published) if has_programs && self.thread.is_some() => {
                plain(t!("match.expects_original"), 12.0, theme::WARNING)
            }
            (_, set) => plain(rule_set_name(set), 12.0, theme::MUTED),
        };
        let name = plain(t!(&format!("games.{game}.name")), 17.0, theme::TEXT);
        let (mut at, room) = (rect.left_center() + vec2(0.0, 2.0), rect.width().min(TITLE_WIDTH));
        if has_plate {
            let widths = [&name, &rules].map(|job| ui.painter().layout_job(job.clone()).size().x);
            let width = widths[0].max(widths[1]).min(room) + 24.0;
            widgets::panel(ui.painter(), rect.with_max_x(rect.left() + width));
            at.x += 12.0;
        }
        widgets::fitted(ui.painter(), at, Align2::LEFT_BOTTOM, name, room);
        widgets::fitted(ui.painter(), at, Align2::LEFT_TOP, rules, room);
    }

    fn show_spectator_buttons(&mut self, ui: &mut Ui, app: &mut AppState) {
        if icon_button(ui, Icon::Expand, t!("viewer.hide_panels")) {
            self.panels_hidden = true;
        }
        if icon_button(ui, Icon::Camera, t!("viewer.picture")) {
            self.save_picture(app);
        }
        if icon_button(ui, Icon::Film, t!("clip.button")) {
            self.open_clip_dialog();
        }
        if !self.replay.is_original() && icon_button(ui, Icon::Branch, t!("viewer.take_over_key")) {
            self.open_take_over_dialog();
        }
    }

    /// Stands in for the top bar while a spectator has hidden the panels.
    pub(super) fn show_way_back(&mut self, ui: &mut Ui, rect: Rect) {
        if ui.input(|input| input.pointer.time_since_last_movement()) < BUTTON_SECONDS {
            let button = Button::new(t!("viewer.show_panels")).key(Key::H, "H").unfocusable();
            self.panels_hidden = !widgets::row_reversed(ui, rect, |ui| button.show(ui).clicked());
        }
    }

    /// These keys work whether the panels are shown or not.
    pub(super) fn take_spectator_keys(&mut self, ui: &Ui, app: &mut AppState) {
        let is_pressed = |key| ui.is_enabled() && take_key(ui.ctx(), key);
        self.panels_hidden ^= is_pressed(Key::H);
        if is_pressed(Key::P) {
            self.save_picture(app);
        }
        if is_pressed(Key::F) {
            self.open_clip_dialog();
        }
        if !self.replay.is_original() && is_pressed(Key::T) {
            self.open_take_over_dialog();
        }
    }

    fn save_picture(&self, app: &mut AppState) {
        let time = library::local_time(jiff::Timestamp::now().as_second(), "%Y%m%d-%H%M%S");
        let name = format!("{}-{time}-{}.png", <B::Game>::INFO.id, self.playback.index);
        app.picture = Some(app.home.pictures().join(name));
    }

    pub(super) fn open_take_over_dialog(&mut self) {
        (self.dialog, self.playback.paused) = (Dialog::TakeOver, true);
    }
}

fn icon_button(ui: &mut Ui, icon: Icon, help: &str) -> bool {
    let button = Button::new("").icon(icon).size(ICON_BUTTON_WIDTH, TOP_BAR).unfocusable();
    button.show(ui).on_hover_text(help).clicked()
}
