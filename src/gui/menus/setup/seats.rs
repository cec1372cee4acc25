//! The card that says who takes each seat.

use std::collections::BTreeSet;

use egui::{RichText, Sense, Ui, Vec2};

use super::choices::TEAMMATE_LEVELS;
use super::{PickerPurpose, SetupScreen, pad_seats, typed_seat};
use crate::config::Player;
use crate::game_api::{Level, Seat};
use crate::games::GameId;
use crate::gui::boards::takes_gamepads;
use crate::gui::icons::Icon;
use crate::gui::locale::t;
use crate::gui::menus::fields::PlayerMenu;
use crate::gui::pen::Pen;
use crate::gui::screen::AppState;
use crate::gui::seat_names::{SeatNames, role};
use crate::gui::sound::Effect;
use crate::gui::theme;
use crate::gui::widgets::{self, muted};

const ROW_HEIGHT: f32 = 44.0;

impl SetupScreen {
    /// The height of the card's rows, without its heading and its advice.
    pub(super) fn seat_rows_height(&self) -> f32 {
        let has_switches = |seat: &&(String, Player)| {
            matches!(seat.1, Player::Program(_)) && !self.game.switches().is_empty()
        };
        let switch_rows = self.seats.iter().filter(has_switches).count();
        let typed_rows = self.seats.iter().filter(|seat| typed_seat::is_typed(&seat.1)).count();
        let choice_rows = usize::from(self.take_over.is_none()) + usize::from(self.has_teammates());
        ROW_HEIGHT * (self.seats.len() + choice_rows) as f32
            + 26.0 * switch_rows as f32
            + typed_seat::ROW_HEIGHT * typed_rows as f32
    }

    fn has_teammates(&self) -> bool {
        self.game.has_teammates() && self.people() > 0 && self.take_over.is_none()
    }

    pub(super) fn seat_gamepads(&mut self, ui: &Ui, app: &mut AppState) {
        let is_covered = !ui.is_enabled() || ui.memory(|memory| memory.any_popup_open());
        let can_grow = self.take_over.is_none();
        let most = if can_grow { *self.game.info().seats.end() } else { self.seats.len() };
        if takes_gamepads(self.game)
            && !is_covered
            && self.pads.update(&mut self.seats, most, &mut app.gamepads)
        {
            app.speaker.play(Effect::YourTurn.into());
        }
    }

    pub(super) fn show_seats(&mut self, ui: &mut Ui, app: &AppState) {
        ui.horizontal(|ui| {
            widgets::heading(ui, t!("setup.seats"), 19.0);
            self.show_seat_count(ui);
        });
        ui.add_space(4.0);
        let names = SeatNames::new(&self.entrants());
        for (index, (name, player)) in self.seats.iter_mut().enumerate() {
            let seat = Seat(index as u8);
            ui.horizontal(|ui| {
                widgets::seat_badge(ui, seat, 32.0);
                widgets::text_field(ui, name, &names.name(seat), 140.0);
                let pad = app.gamepads.pad_of(seat);
                let menu = PlayerMenu {
                    index,
                    width: ui.available_width() - if pad.is_some() { 42.0 } else { 0.0 },
                    recent: &app.settings.recent_programs,
                    is_single_match: true,
                };
                menu.show(ui, player, &mut self.picker, PickerPurpose::Program(index));
                if let Some(pad) = pad {
                    let (rect, icon) = ui.allocate_exact_size(Vec2::splat(32.0), Sense::hover());
                    let pen = Pen::new(ui.painter(), rect.center(), 13.0);
                    Icon::Gamepad.draw(pen, theme::seat_colour(seat));
                    icon.on_hover_text(&pad.name);
                }
            });
            if self.typed.show(ui, index, player) {
                self.picker.pick_folder(t!("setup.command_folder"), PickerPurpose::Folder(index));
            }
            if matches!(player, Player::Program(_)) {
                show_switches(ui, self.game, index, &mut self.switches);
            }
        }
        self.show_seat_choices(ui);
        let people = self.people();
        ui.label(muted(match people {
            0 => t!("setup.spectating").to_owned(),
            _ if takes_gamepads(self.game) => pad_seats::advice(people, &app.gamepads),
            1 => t!("setup.solo").to_owned(),
            _ => t!("setup.hot_seat").to_owned(),
        }));
    }

    fn show_seat_count(&mut self, ui: &mut Ui) {
        let (range, mut count) = (self.game.info().seats, self.seats.len());
        if range.start() < range.end() && self.take_over.is_none() {
            let labels = Vec::from_iter(range.map(|option| (option, option.to_string())));
            widgets::choice(
                ui,
                &mut count,
                &Vec::from_iter(labels.iter().map(|(option, label)| (*option, label.as_str()))),
            );
            self.seats.resize(count, (String::new(), Player::Bot(Level::Normal)));
        }
    }

    fn show_seat_choices(&mut self, ui: &mut Ui) {
        if self.has_teammates() {
            ui.horizontal(|ui| {
                let help = t!(&format!("setup.teammates_help.{}", self.game.info().id));
                ui.label(t!("setup.teammates")).on_hover_text(help);
                let levels = TEAMMATE_LEVELS.map(|level| (level, role(&Player::Bot(level))));
                widgets::choice(ui, &mut self.choices.teammates, &levels);
            });
        }
        if self.take_over.is_none() {
            let shuffle = ui.checkbox(&mut self.choices.shuffle, t!("setup.shuffle"));
            widgets::scroll_to_focus(ui, &shuffle.on_hover_text(t!("setup.shuffle_help")));
        }
    }
}

fn show_switches(ui: &mut Ui, game: GameId, seat: usize, on: &mut BTreeSet<(usize, &'static str)>) {
    let switches = game.switches();
    if switches.is_empty() {
        return;
    }
    ui.scope(|ui| {
        ui.spacing_mut().interact_size.y = 16.0;
        ui.horizontal(|ui| {
            ui.add_space(44.0);
            for &switch in switches {
                let text = |part: &str| t!(&format!("{}.switches.{switch}.{part}", game.info().id));
                let mut is_on = on.remove(&(seat, switch));
                ui.checkbox(&mut is_on, RichText::new(text("name")).small())
                    .on_hover_text(text("help"));
                on.extend(is_on.then_some((seat, switch)));
            }
        });
    });
}
