//! Exports a match, and then says where the file is and where it can be watched.

use std::path::{Path, PathBuf};

use egui::{Context, Key, Label, RichText, Ui};

use super::icons::Icon;
use super::locale::t;
use super::opener::Opener;
use super::widgets::{self, Button};
use super::{errors, theme};
use crate::error::{Error, Result};
use crate::files;
use crate::game_api::{Game, OriginalFormat};
use crate::games::with_game;
use crate::replay::{Replay, Source, online_player};

/// A finished export, while its dialog is open.
pub struct Exported {
    game: &'static str,
    /// The export's absolute path.
    path: PathBuf,
    warnings: Vec<String>,
}

/// Like [`export`], for a replay that is not open.
pub fn export_file(replay: &Path, out: &Path) -> Result<Exported> {
    if files::is_same_file(replay, out) {
        return Err(Error::Usage(
            "the export would overwrite the replay; name another file".into(),
        ));
    }
    let source = Source::open(replay)?;
    with_game!(source.game, G => export(&source.read::<G>()?, out))
}

pub fn export<G: Game>(replay: &Replay<G>, out: &Path) -> Result<Exported> {
    replay.export(out)?;
    let warnings = [
        replay
            .damage
            .as_ref()
            .map(|why| t!("export.damaged", why = errors::translate(&why.to_string()))),
        replay.result.is_none().then(|| t!("export.unfinished").to_owned()),
        G::Original::caveat(&replay.config.setup)
            .map(|why| t!("export.caveat", why = errors::translate(why))),
    ];
    Ok(Exported {
        game: G::INFO.id,
        path: std::path::absolute(out).unwrap_or_else(|_| out.to_owned()),
        warnings: warnings.into_iter().flatten().collect(),
    })
}

impl Exported {
    /// Returns whether it was closed.
    pub fn show(&self, context: &Context, opener: &mut Opener) -> bool {
        widgets::dialog(context, "exported", 620.0, |ui| {
            widgets::heading(ui, t!("results.export_done"), 21.0);
            let path = t!("results.exported", path = self.path.display());
            ui.add(Label::new(widgets::muted(path)).selectable(true));
            ui.add_space(4.0);
            ui.label(t!(&format!("{}.player", self.game)));
            if let Some(address) = online_player(self.game) {
                ui.add(Label::new(t!("export.address", address = address)).selectable(true));
            }
            for warning in &self.warnings {
                ui.label(RichText::new(warning).color(theme::WARNING));
            }
            ui.add_space(8.0);
            ui.horizontal(|ui| self.show_buttons(ui, opener)).inner
                || widgets::take_key(context, Key::Escape)
        })
    }

    fn show_buttons(&self, ui: &mut Ui, opener: &mut Opener) -> bool {
        let done = Button::new(t!("common.ok")).key(Key::Enter, "").primary().first();
        let closed = done.size(120.0, widgets::BUTTON_HEIGHT).clicked(ui);
        if let Some(address) = online_player(self.game)
            && Button::new(t!("export.open_player")).icon(Icon::Play).key(Key::O, "O").clicked(ui)
        {
            opener.open(address);
        }
        if Button::new(t!("export.show_folder")).icon(Icon::Folder).key(Key::F, "F").clicked(ui) {
            opener.open(self.path.parent().unwrap_or(&self.path));
        }
        closed
    }
}
