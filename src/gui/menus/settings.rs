//! The settings screen.

use egui::Ui;

use crate::gui::locale::t;
use crate::gui::screen::{AppState, Navigation, Screen};
use crate::gui::{settings_form, widgets};

pub struct SettingsScreen;

impl Screen for SettingsScreen {
    fn show(&mut self, ui: &mut Ui, app: &mut AppState) -> Option<Navigation> {
        let (body, back) = super::page(ui, t!("settings.title"), 820.0);
        widgets::column(ui, body, |ui| {
            widgets::card().show(ui, |ui| {
                ui.set_width(ui.available_width());
                settings_form::show(ui, app);
            });
            ui.spacing_mut().item_spacing.y = 0.0;
            ui.label(
                widgets::muted(t!("settings.about", version = env!("CARGO_PKG_VERSION"))).small(),
            );
            ui.label(
                widgets::muted(t!("settings.file", path = app.home.settings().display())).small(),
            );
        });
        back.then_some(Navigation::Back)
    }
}
