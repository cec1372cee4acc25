//! The line under a seat whose program is typed rather than picked: a command, or a port.

use std::collections::BTreeMap;

use egui::Ui;

use crate::config::{Player, Program, split_words};
use crate::error::{Error, Result};
use crate::gui::locale::t;
use crate::gui::widgets::{self, Button, muted};
use crate::text;

pub const ROW_HEIGHT: f32 = 44.0;

/// For each seat, the text as typed, which may be invalid so far, and the program last parsed from
/// it.
#[derive(Default)]
pub struct TypedSeats(BTreeMap<usize, (String, Program)>);

pub fn is_typed(player: &Player) -> bool {
    matches!(player, Player::Program(Program::Command { .. } | Program::Listen(_)))
}

impl TypedSeats {
    /// Returns whether the user wants to choose the folder that the command runs from.
    pub fn show(&mut self, ui: &mut Ui, seat: usize, player: &mut Player) -> bool {
        let (true, Player::Program(program)) = (is_typed(player), player) else {
            self.0.remove(&seat);
            return false;
        };
        let typed = self.0.remove(&seat).filter(|(_, read_as)| read_as == program);
        let mut text = typed.map(|(text, _)| text).unwrap_or_else(|| match &*program {
            Program::Listen(port) => port.to_string(),
            command => command.to_string(),
        });
        let row = ui.horizontal(|ui| {
            ui.add_space(42.0);
            match program {
                Program::Listen(port) => {
                    ui.label(muted(t!("setup.port")));
                    widgets::text_field(ui, &mut text, "5000", 90.0)
                        .on_hover_text(t!("setup.listen_help"));
                    *port = text.trim().parse().unwrap_or(*port);
                    false
                }
                Program::Command { words, folder } => {
                    let width = ui.available_width() - 106.0;
                    widgets::text_field(ui, &mut text, "java -cp out Main", width);
                    *words = split_words(&text).unwrap_or_default();
                    let help = t!(
                        "setup.runs_from",
                        folder = text::one_line(&folder.to_string_lossy(), 200)
                    );
                    Button::new(t!("setup.folder"))
                        .size(96.0, 36.0)
                        .show(ui)
                        .on_hover_text(help)
                        .clicked()
                }
                Program::Path(_) => false,
            }
        });
        self.0.insert(seat, (text, program.clone()));
        row.inner
    }

    pub fn check(&self, seats: usize) -> Result<()> {
        let message = |(_, (text, program)): (_, &(String, Program))| match program {
            Program::Listen(_) if text.trim().parse::<u16>().is_err() => Some(t!("setup.bad_port")),
            Program::Command { words, .. } if words.is_empty() => Some(t!("setup.bad_command")),
            _ => None,
        };
        self.0.range(..seats).find_map(message).map_or(Ok(()), |why| Err(Error::Usage(why.into())))
    }
}
