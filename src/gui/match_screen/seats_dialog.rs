//! The dialog that shows what each person plays with, and who has nothing to play with.

use egui::{Align2, Context, Key, Sense, Ui, vec2};

use crate::game_api::Seat;
use crate::gui::controls::{self, Device};
use crate::gui::gamepads::PadButton;
use crate::gui::icons::{self, Icon};
use crate::gui::keyboard::Keyboard;
use crate::gui::keys::{self, Action};
use crate::gui::locale::t;
use crate::gui::pen::Pen;
use crate::gui::screen::AppState;
use crate::gui::seat_names::{SeatNames, tag};
use crate::gui::theme;
use crate::gui::widgets::{self, Button, plain};

const WIDTH: f32 = 620.0;

pub enum SeatsChoice {
    Resume,
    /// The seats whose gamepads are unplugged go to the keyboard.
    UseKeyboard,
    Leave,
}

pub fn show(context: &Context, names: &SeatNames, app: &AppState) -> Option<SeatsChoice> {
    let people = names.people();
    let devices = controls::devices(&people, &app.gamepads);
    let is_unplugged = |seat: &Seat| app.gamepads.seats.is_unplugged(*seat);
    let unplugged = Vec::from_iter(people.iter().copied().filter(is_unplugged).map(tag));
    let unplugged = Vec::from_iter(unplugged.iter().map(char::to_string));
    let is_ready = devices.iter().all(|device| device.can_play());
    let title = match (unplugged.len(), people.len()) {
        (0, _) if is_ready => t!("gamepads.title").to_owned(),
        (0, _) => t!("gamepads.more_needed").to_owned(),
        (_, 1) => t!("gamepads.own_unplugged").to_owned(),
        (count, _) => {
            t!("gamepads.unplugged_for", count = count, who = unplugged.join(t!("common.comma")))
        }
    };
    widgets::dialog(context, "seats", WIDTH, |ui| {
        ui.label(names.sentence(&title, 24.0, theme::TEXT));
        ui.add_space(4.0);
        for (&seat, &device) in people.iter().zip(&devices) {
            show_row(ui, seat, device, names, app);
        }
        ui.label(widgets::muted(advice(&devices)).size(14.0));
        ui.add_space(4.0);
        let on_keyboard = devices.iter().filter(|it| matches!(it, Device::Keys(_))).count();
        let offers_keyboard = !unplugged.is_empty() && on_keyboard < keys::PLAYERS;
        ui.horizontal(|ui| show_buttons(ui, is_ready, offers_keyboard)).inner
    })
}

fn advice(devices: &[Device]) -> String {
    let brand = devices.iter().find_map(|device| match device {
        Device::Pad(pad) => Some(pad.brand),
        _ => None,
    });
    let mut sentences = Vec::new();
    if devices.iter().any(|device| !matches!(device, Device::Pad(_))) {
        sentences.push(t!("gamepads.invitation").to_owned());
    }
    if devices.iter().any(|device| matches!(device, Device::Nothing)) {
        sentences.push(t!("gamepads.keyboard_full", count = keys::PLAYERS));
    }
    sentences.extend(brand.map(|it| t!("gamepads.changing", back = it.name_of(PadButton::East))));
    sentences.join(t!("common.space"))
}

fn show_row(ui: &mut Ui, seat: Seat, device: Device, names: &SeatNames, app: &AppState) {
    let (rect, _) = ui.allocate_exact_size(vec2(WIDTH, 38.0), Sense::hover());
    let (painter, along) = (ui.painter(), |x: f32| rect.left_center() + vec2(x, 0.0));
    let (description, ink) = match device {
        Device::Pad(pad) => (pad.name.clone(), theme::TEXT),
        Device::Keys(set) => {
            let (set, layout) = (app.settings.keys[set], &Keyboard::of(ui.ctx()).layout);
            let actions = [Action::First, Action::Second].map(|action| set.label(action, layout));
            let keys = [set.movement_label(layout), actions.join("  ·  ")].join("  ·  ");
            (t!("gamepads.keyboard", keys = keys), theme::MUTED)
        }
        Device::Unplugged => (t!("gamepads.unplugged").to_owned(), theme::WARNING),
        Device::Nothing => (t!("gamepads.needed").to_owned(), theme::WARNING),
    };
    let tint = if device.can_play() { 0.0 } else { 0.14 };
    painter.rect_filled(rect, 10, theme::mix(theme::RAISED, theme::WARNING, tint));
    icons::seat_shape(Pen::new(painter, along(24.0), 11.0), seat, theme::seat_colour(seat));
    let name = names.sentence(&tag(seat).to_string(), 16.0, theme::TEXT);
    widgets::fitted(painter, along(48.0), Align2::LEFT_CENTER, name, 170.0);
    if !matches!(device, Device::Keys(_)) {
        Icon::Gamepad.draw(Pen::new(painter, along(242.0), 13.0), ink);
    }
    let description = plain(&description, 15.0, ink);
    widgets::fitted(painter, along(268.0), Align2::LEFT_CENTER, description, WIDTH - 280.0);
}

/// The button that comes and goes is the last, so that the focus never slips to another.
fn show_buttons(ui: &mut Ui, is_ready: bool, offers_keyboard: bool) -> Option<SeatsChoice> {
    let resume = Button::new(t!("pause.resume")).icon(Icon::Play).first();
    let resume = if is_ready { resume.primary().key(Key::Enter, t!("keys.enter")) } else { resume };
    let resume = ui.scope(|ui| {
        ui.set_opacity(if is_ready { 1.0 } else { 0.45 });
        resume.size(170.0, 46.0).clicked(ui)
    });
    let resumes = is_ready && (resume.inner || widgets::take_key(ui.ctx(), Key::Escape));
    let leaves = Button::new(t!("pause.leave")).icon(Icon::Home).size(0.0, 46.0).clicked(ui);
    let keyboard = Button::new(t!("gamepads.use_keyboard")).size(0.0, 46.0);
    let uses_keyboard = offers_keyboard && keyboard.clicked(ui);
    (resumes.then_some(SeatsChoice::Resume))
        .or(leaves.then_some(SeatsChoice::Leave))
        .or(uses_keyboard.then_some(SeatsChoice::UseKeyboard))
}
