//! Gamepads in menus and dialogs, where their buttons stand for keys.

use egui::{Context, Event, Key, Modifiers, TextEdit};

use super::{Gamepads, PadButton, PadId, Press};
use crate::gui::keyboard::Keyboard;
use crate::gui::widgets::{self, PadHints};

/// A held direction repeats after the first of these times in seconds, and then at the second.
const REPEAT: (f64, f64) = (0.4, 0.12);
/// People go on pressing buttons when a dialog interrupts their game. So presses are ignored until
/// there has been none for the first of these times, but for no longer than the second.
const SETTLING: (f64, f64) = (0.5, 2.0);
/// A gamepad that has just taken a seat confirms nothing for this many seconds.
const DOUBLE_PRESS: f64 = 0.5;

/// What the screen does with the presses that it has not taken itself.
#[derive(Clone, Default, PartialEq)]
pub enum PadMode {
    #[default]
    Menu,
    Watching,
    /// The buttons belong to the game. The hints name those that do what these keys do.
    Playing(Option<PadHints>),
}

impl PadMode {
    fn keys(&self) -> &'static [(PadButton, Key)] {
        use PadButton::*;
        match self {
            Self::Menu => {
                &[(South, Key::Enter), (Start, Key::Enter), (East, Key::Escape), (Select, Key::F1)]
            }
            Self::Watching => &[
                (South, Key::Space),
                (West, Key::Enter),
                (North, Key::H),
                (Start, Key::Escape),
                (East, Key::Escape),
                (Select, Key::F1),
            ],
            Self::Playing(_) => &[(Start, Key::Escape), (Select, Key::F1)],
        }
    }

    fn key(&self, button: PadButton) -> Option<Key> {
        match button {
            _ if button.is_direction() && matches!(self, Self::Playing(_)) => None,
            PadButton::Up => Some(Key::ArrowUp),
            PadButton::Down => Some(Key::ArrowDown),
            PadButton::Left => Some(Key::ArrowLeft),
            PadButton::Right => Some(Key::ArrowRight),
            _ => self.keys().iter().find(|(known, _)| *known == button).map(|&(_, key)| key),
        }
    }
}

#[derive(Default)]
pub struct Navigator {
    now: f64,
    /// The gamepad that last worked a menu, unless the keyboard or the mouse has since.
    in_use: Option<PadId>,
    /// The direction that is being held, and when it repeats.
    repeating: Option<(Press, f64)>,
    /// The game had the buttons in the last frame, and nobody has asked for a menu.
    was_playing: bool,
    /// When the game was interrupted and when the latest press came, while presses are ignored.
    settling: Option<(f64, f64)>,
    /// The gamepad that last took a seat, and when.
    seated: Option<(PadId, f64)>,
}

impl Navigator {
    pub fn begin_frame(&mut self, context: &Context, has_presses: bool) {
        let is_click = |event: &Event| matches!(event, Event::PointerButton { .. });
        let (now, clicks) = context.input(|input| (input.time, input.events.iter().any(is_click)));
        self.now = now;
        let has_keys = !Keyboard::of(context).pressed.is_empty();
        if clicks || has_keys {
            self.in_use = None;
        }
        let has_presses = has_presses || has_keys;
        let settling = self
            .settling
            .filter(|&(began, latest)| now < latest + SETTLING.0 && now < began + SETTLING.1);
        self.settling = settling.map(|(began, last)| (began, if has_presses { now } else { last }));
    }

    pub fn note_seating(&mut self, pad: PadId) {
        (self.in_use, self.seated) = (Some(pad), Some((pad, self.now)));
    }

    fn is_hasty(&self, press: Press) -> bool {
        let is_double = |(pad, at)| pad == press.pad && self.now < at + DOUBLE_PRESS;
        match press.button {
            PadButton::Start => false,
            PadButton::South if self.seated.is_some_and(is_double) => true,
            _ => self.settling.is_some(),
        }
    }
}

impl Gamepads {
    /// Whether the presses may still be meant for a game that a dialog has interrupted.
    pub fn is_settling(&self) -> bool {
        self.navigator.settling.is_some()
    }

    /// Turns the presses that are left into keys for the next frame. Call it after the screen.
    pub fn navigate(&mut self, context: &Context, mode: PadMode) {
        let (is_playing, now) = (matches!(mode, PadMode::Playing(_)), self.navigator.now);
        if std::mem::replace(&mut self.navigator.was_playing, is_playing) && !is_playing {
            self.navigator.settling = Some((now, now));
        }
        self.take_presses(|gamepads, press| {
            let (navigator, key) = (&mut gamepads.navigator, mode.key(press.button));
            if let Some(key) = key.filter(|_| is_playing || !navigator.is_hasty(press)) {
                // The first press in a menu only shows where the focus is.
                let is_blind = navigator.in_use.replace(press.pad).is_none()
                    && mode == PadMode::Menu
                    && (press.button == PadButton::South || press.button.is_direction());
                if !is_blind {
                    send(context, key);
                }
                navigator.repeating =
                    press.button.is_direction().then_some((press, now + REPEAT.0));
                // A dialog that was asked for needs no settling.
                navigator.was_playing = false;
            }
            !is_playing
        });
        self.repeat(context, &mode);

        let pad = self.navigator.in_use.and_then(|id| self.pads.get(&id));
        widgets::settle_pad_focus(context, pad.is_some() && mode == PadMode::Menu);
        let hints = match mode {
            // These must not follow the latest press, which would show who made it.
            PadMode::Playing(hints) => hints,
            _ => pad.map(|pad| {
                let names =
                    mode.keys().iter().map(|&(button, key)| (key, pad.brand.name_of(button)));
                PadHints(names.collect())
            }),
        };
        PadHints::publish(hints, context);
    }

    fn repeat(&mut self, context: &Context, mode: &PadMode) {
        let (pads, navigator) = (&self.pads, &mut self.navigator);
        navigator.repeating.take_if(|(press, _)| {
            !pads.get(&press.pad).is_some_and(|pad| pad.points(press.button))
                || mode.key(press.button).is_none()
        });
        if let Some((press, due)) = &mut navigator.repeating {
            if let Some(key) = mode.key(press.button).filter(|_| navigator.now >= *due) {
                send(context, key);
                *due = navigator.now + REPEAT.1;
            }
            context.request_repaint_after_secs((*due - navigator.now) as f32);
        }
    }
}

/// A gamepad cannot type, so sideways it leaves a text field instead of moving its cursor.
fn send(context: &Context, key: Key) {
    let focused = context.memory(egui::Memory::focused);
    let is_in_text = focused.is_some_and(|id| TextEdit::load_state(context, id).is_some());
    match key {
        Key::ArrowRight if is_in_text => widgets::send_key(context, Key::Tab, Modifiers::NONE),
        Key::ArrowLeft if is_in_text => widgets::send_key(context, Key::Tab, Modifiers::SHIFT),
        _ => widgets::send_key(context, key, Modifiers::NONE),
    }
}
