//! Gamepads in a match: taking a seat, and stopping while somebody has nothing to play with.

use egui::{Context, Key, Pos2, Ui};

use super::{Dialog, MatchScreen};
use crate::game_api::Seat;
use crate::gui::boards::Board;
use crate::gui::controls::{self, Controls, Device};
use crate::gui::gamepads::{Gamepads, PadButton, PadMode, Press};
use crate::gui::locale::t;
use crate::gui::screen::AppState;
use crate::gui::sound::Effect;
use crate::gui::theme;
use crate::gui::widgets::{self, PadHints};

impl<B: Board> MatchScreen<B> {
    /// Whether gamepads can take seats in this match now.
    pub(super) fn takes_gamepads(&self) -> bool {
        B::TAKES_GAMEPADS && self.people.is_some() && self.thread.is_some()
    }

    /// Returns the controls of each person at this screen, in the order of their seats.
    pub(super) fn controls(&self, context: &Context, app: &AppState) -> Vec<Controls> {
        Controls::of_people(&self.names.people(), context, &app.settings, &app.gamepads)
    }

    /// Lets gamepads take seats, and opens the dialog that shows the seats when it is needed.
    pub(super) fn seat_gamepads(&mut self, app: &mut AppState) {
        if !self.takes_gamepads() || !matches!(self.dialog, Dialog::Nothing | Dialog::Seats) {
            return;
        }
        let (people, is_open) = (self.names.people(), self.dialog == Dialog::Seats);
        app.gamepads.seats.retain(|seat| people.contains(&seat));
        let mut has_joined = false;
        app.gamepads.take_presses(|gamepads, press| match gamepads.seats.seat_of(press.pad) {
            None => {
                let joins = join(gamepads, &people, press, is_open);
                has_joined |= joins;
                joins
            }
            Some(seat) => {
                is_open && !gamepads.is_settling() && change_seat(gamepads, &people, seat, press)
            }
        });
        if has_joined {
            app.speaker.play(Effect::YourTurn.into());
        }
        // With several people, the seat may be the wrong one, and the others' keys may change.
        let is_ready = controls::devices(&people, &app.gamepads).into_iter().all(Device::can_play);
        if !is_ready || has_joined && people.len() > 1 {
            self.dialog = Dialog::Seats;
        }
    }

    pub(super) fn current_pad_mode(&self, gamepads: &Gamepads) -> PadMode {
        if self.is_covered() {
            return PadMode::Menu;
        }
        if self.people.is_none() {
            return PadMode::Watching;
        }
        let pad = match self.names.people()[..] {
            [alone] if B::TAKES_GAMEPADS => gamepads.pad_of(alone),
            _ => None,
        };
        PadMode::Playing(pad.map(|pad| {
            let actions = B::PAD_ACTIONS.iter().map(|&(key, it)| (key, controls::buttons(it)[0]));
            let buttons = actions.chain([(Key::F1, PadButton::Select)]);
            PadHints(buttons.map(|(key, button)| (key, pad.brand.name_of(button))).collect())
        }))
    }

    /// During the countdown, tells the holders of free gamepads how to join.
    pub(super) fn paint_invitation(&self, ui: &Ui, at: Pos2, gamepads: &Gamepads) {
        let is_open = |seat| gamepads.pad_of(seat).is_none();
        if self.takes_gamepads()
            && self.countdown.is_some()
            && !self.is_covered()
            && gamepads.free_pad().is_some()
            && self.names.people().into_iter().any(is_open)
        {
            let invitation = widgets::plain(t!("gamepads.invitation"), 15.0, theme::TEXT);
            widgets::pill(ui.painter(), at, invitation, theme::ACCENT);
        }
    }
}

/// Seats a free gamepad where it is needed most. Returns whether the press did that.
fn join(gamepads: &mut Gamepads, people: &[Seat], press: Press, is_dialog_open: bool) -> bool {
    let devices = controls::devices(people, gamepads);
    let need = |(&seat, device): (&Seat, &Device)| match device {
        Device::Unplugged => Some((0, seat)),
        Device::Nothing => Some((1, seat)),
        Device::Keys(_) => Some((2, seat)),
        Device::Pad(_) => None,
    };
    let Some((_, seat)) = people.iter().zip(&devices).filter_map(need).min() else {
        return false;
    };
    let joins = match press.button {
        // These still pause and resume, so that a gamepad that wants no seat is not stuck.
        PadButton::Start | PadButton::Select => {
            is_dialog_open && !devices.iter().all(|device| device.can_play())
        }
        button => !button.is_direction(),
    };
    if joins {
        gamepads.take_seat(seat, press.pad);
    }
    joins
}

/// Moves a seated gamepad to the next seat that has none, or lets it leave. Returns whether the
/// press was meant for that.
fn change_seat(gamepads: &mut Gamepads, people: &[Seat], seat: Seat, press: Press) -> bool {
    let mut open = people.iter().copied().filter(|&other| gamepads.pad_of(other).is_none());
    let next = match press.button {
        PadButton::Up => open.rfind(|&other| other < seat),
        PadButton::Down => open.find(|&other| other > seat),
        PadButton::East => {
            gamepads.seats.retain(|other| other != seat);
            None
        }
        _ => return false,
    };
    if let Some(next) = next {
        gamepads.seats.take(next, press.pad);
    }
    true
}
