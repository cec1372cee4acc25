//! The settings as a form, which both the settings screen and a paused match show.

use egui::{Grid, Ui};

use super::keys;
use super::locale::{Language, t};
use super::screen::AppState;
use super::settings::Pace;
use super::sound::Effect;
use super::widgets::{self, choice};

const VOLUMES: [(u8, &str); 5] =
    [(20, "20%"), (40, "40%"), (60, "60%"), (80, "80%"), (100, "100%")];

/// Every change is applied and saved at once.
pub fn show(ui: &mut Ui, app: &mut AppState) {
    let before = app.settings.clone();
    let settings = &mut app.settings;
    let switch = [(true, t!("common.on")), (false, t!("common.off"))];
    ui.spacing_mut().interact_size.y = 32.0;
    Grid::new("settings").spacing([28.0, 4.0]).min_row_height(32.0).show(ui, |ui| {
        let mut line = |label: &str, control: &mut dyn FnMut(&mut Ui) -> bool| {
            ui.label(label);
            control(ui);
            ui.end_row();
        };
        let languages = [
            (None, t!("settings.system")),
            (Some(Language::English), "English"),
            (Some(Language::Chinese), "简体中文"),
        ];
        line(t!("settings.language"), &mut |ui| choice(ui, &mut settings.language, &languages));
        let scales = [
            (None, t!("settings.fit")),
            (Some(100), "100%"),
            (Some(150), "150%"),
            (Some(200), "200%"),
        ];
        line(t!("settings.scale"), &mut |ui| choice(ui, &mut settings.scale, &scales));
        line(t!("settings.full_screen"), &mut |ui| choice(ui, &mut settings.full_screen, &switch));
        line(t!("settings.sound"), &mut |ui| {
            let mute = [(false, t!("common.on")), (true, t!("settings.muted"))];
            let row = ui.horizontal(|ui| {
                choice(ui, &mut settings.muted, &mute) | choice(ui, &mut settings.volume, &VOLUMES)
            });
            row.inner
        });
        let paces = [
            (Pace::Relaxed, t!("settings.relaxed")),
            (Pace::Normal, t!("settings.normal")),
            (Pace::Brisk, t!("settings.brisk")),
        ];
        line(t!("settings.pace"), &mut |ui| choice(ui, &mut settings.pace, &paces));
        line(t!("settings.reduced_motion"), &mut |ui| {
            choice(ui, &mut settings.reduced_motion, &switch)
        });
        line(t!("settings.auto_end"), &mut |ui| choice(ui, &mut settings.auto_end_turn, &switch));
    });
    ui.add_space(4.0);
    ui.label(widgets::muted(t!("settings.auto_end_help")).small());

    ui.add_space(6.0);
    widgets::heading(ui, t!("bindings.title"), 17.0);
    keys::editor(ui, &mut settings.keys);

    if settings.full_screen != before.full_screen {
        macroquad::window::set_fullscreen(settings.full_screen);
    }
    if settings.audible_volume() != before.audible_volume() {
        app.speaker.play(Effect::YourTurn.into());
    }
    if *settings != before {
        settings.apply_language();
        app.save_settings();
    }
}
