//! The form fields that the set-up screens of a match and of a tournament share.

use egui::Ui;

use crate::config::{Player, Program};
use crate::error::{Error, Result};
use crate::game_api::Level;
use crate::gui::locale::t;
use crate::gui::picker::Picker;
use crate::gui::screen::AppState;
use crate::gui::seat_names::role;
use crate::gui::widgets;
use crate::text;

const DEFAULT_PORT: u16 = 5000;

/// The drop-down menu that chooses who takes a seat.
pub struct PlayerMenu<'a> {
    pub index: usize,
    pub width: f32,
    pub recent: &'a [Program],
    /// Only a single match can have a person, a typed command or a port.
    pub is_single_match: bool,
}

impl PlayerMenu<'_> {
    /// The picker returns `purpose` with the path, if the user goes on to choose a program's files.
    pub fn show<T>(self, ui: &mut Ui, player: &mut Player, picker: &mut Picker<T>, purpose: T) {
        let Self { index, width, recent, is_single_match } = self;
        let menu = widgets::drop_down(ui, ("seat", index), (player_name(player), width), |ui| {
            let bots = Level::LADDER.into_iter().rev().chain(Level::SPARRING).map(Player::Bot);
            let programs = recent.iter().cloned().map(Player::Program);
            for option in
                is_single_match.then_some(Player::Human).into_iter().chain(bots).chain(programs)
            {
                let (label, help) = (player_name(&option), player_help(&option));
                ui.selectable_value(player, option, label).on_hover_text(help);
            }
            ui.separator();
            match [t!("setup.ai_file"), t!("setup.ai_folder")]
                .map(|label| ui.selectable_label(false, label).clicked())
            {
                [true, _] => picker.pick_file(t!("setup.ai_file"), purpose),
                [_, true] => picker.pick_folder(t!("setup.ai_folder"), purpose),
                _ => {}
            }
            if is_single_match {
                let folder = std::env::current_dir().unwrap_or_default();
                for (key, program) in [
                    ("setup.command", Program::Command { words: Vec::new(), folder }),
                    ("setup.listen", Program::Listen(DEFAULT_PORT)),
                ] {
                    let option = Player::Program(program);
                    if ui
                        .selectable_label(false, t!(key))
                        .on_hover_text(player_help(&option))
                        .clicked()
                    {
                        *player = option;
                    }
                }
            }
        });
        menu.on_hover_text(player_help(player));
    }
}

/// One setting serves every match and tournament, so that it cannot be forgotten for one.
pub fn confine_switch(ui: &mut Ui, app: &mut AppState) {
    let switch = ui.checkbox(&mut app.settings.confine, t!("setup.confine"));
    if switch.on_hover_text(t!("setup.confine_help")).changed() {
        app.save_settings();
    }
}

pub fn optional_number<T: std::str::FromStr>(text: &str, message: &str) -> Result<Option<T>> {
    let text = Some(text.trim()).filter(|text| !text.is_empty());
    text.map(|text| text.parse().map_err(|_| Error::Usage(message.to_owned()))).transpose()
}

fn player_name(player: &Player) -> String {
    match player {
        Player::Program(Program::Listen(_)) => t!("setup.listening").to_owned(),
        Player::Program(Program::Command { words, .. }) if words.is_empty() => {
            t!("setup.typed_command").to_owned()
        }
        Player::Program(program) => t!("setup.program", name = text::one_line(&program.name(), 40)),
        other => role(other).to_owned(),
    }
}

fn player_help(player: &Player) -> String {
    match player {
        Player::Program(Program::Listen(_)) => t!("setup.listen_help").to_owned(),
        Player::Program(Program::Command { words, .. }) if words.is_empty() => {
            t!("setup.command_help").to_owned()
        }
        Player::Program(program) => program.to_string(),
        Player::Bot(level) => t!(&format!("setup.help.{}", level.name())).to_owned(),
        Player::Human | Player::Unknown => t!("setup.help.human").to_owned(),
    }
}
