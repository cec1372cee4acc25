//! What each person in a real-time game plays with: a set of keys or a gamepad.

use std::sync::Arc;

use egui::{Context, Vec2, vec2};

use super::gamepads::{Gamepads, Pad, PadButton};
use super::keyboard::Keyboard;
use super::keys::{self, Action, KeySet};
use super::locale::t;
use super::settings::Settings;
use crate::game_api::Seat;

#[derive(Clone, Copy)]
pub enum Device<'a> {
    Pad(&'a Pad),
    /// The key set with this number.
    Keys(usize),
    /// The seat's gamepad has been unplugged.
    Unplugged,
    /// The key sets are all taken.
    Nothing,
}

impl Device<'_> {
    pub fn can_play(self) -> bool {
        matches!(self, Self::Pad(_) | Self::Keys(_))
    }
}

/// Returns each person's device. Those without a gamepad take the key sets in order.
pub fn devices<'a>(people: &[Seat], gamepads: &'a Gamepads) -> Vec<Device<'a>> {
    let mut key_sets = 0..keys::PLAYERS;
    let device = |&seat: &Seat| match gamepads.pad_of(seat) {
        Some(pad) => Device::Pad(pad),
        None if gamepads.seats.is_unplugged(seat) => Device::Unplugged,
        None => key_sets.next().map_or(Device::Nothing, Device::Keys),
    };
    people.iter().map(device).collect()
}

/// The gamepad buttons for an action. Hints name the first.
pub fn buttons(action: Action) -> &'static [PadButton] {
    use PadButton::*;
    match action {
        Action::Up => &[Up],
        Action::Left => &[Left],
        Action::Down => &[Down],
        Action::Right => &[Right],
        Action::First => &[South],
        Action::Second => &[RightBumper, RightTrigger, East],
        Action::Third => &[West, North, LeftBumper, LeftTrigger],
    }
}

/// One person's keys or gamepad in this frame: what is pressed, and what it is called.
#[derive(Clone)]
pub struct Controls {
    keyboard: Arc<Keyboard>,
    key_sets: Vec<KeySet>,
    pad: Option<Pad>,
}

impl Controls {
    /// Returns the controls of each of the `people`.
    pub fn of_people(
        people: &[Seat],
        context: &Context,
        settings: &Settings,
        gamepads: &Gamepads,
    ) -> Vec<Self> {
        let controls = |device| Self {
            keyboard: Keyboard::of(context),
            key_sets: match device {
                // Somebody alone may use the second person's keys too, even beside a gamepad.
                _ if people.len() == 1 => settings.keys[..2].to_vec(),
                Device::Keys(set) => vec![settings.keys[set]],
                _ => Vec::new(),
            },
            pad: if let Device::Pad(pad) = device { Some(pad.clone()) } else { None },
        };
        devices(people, gamepads).into_iter().map(controls).collect()
    }

    /// Returns these controls without their keys, if they have a gamepad.
    pub fn pad_only(&self) -> Option<Self> {
        self.pad.is_some().then(|| Self { key_sets: Vec::new(), ..self.clone() })
    }

    /// A tap within one frame counts as held.
    pub fn is_held(&self, action: Action) -> bool {
        self.is_key_held(action) || self.any_button(action, Pad::is_held)
    }

    pub fn was_pressed(&self, action: Action) -> bool {
        self.key_sets.iter().any(|set| self.keyboard.pressed.contains(&set.position(action)))
            || self.any_button(action, Pad::was_pressed)
    }

    /// Where the person steers, with y running down as on screen.
    pub fn direction(&self) -> Vec2 {
        let held = |action| f32::from(self.is_key_held(action));
        let keys =
            vec2(held(Action::Right) - held(Action::Left), held(Action::Down) - held(Action::Up));
        self.pad.as_ref().filter(|_| keys == Vec2::ZERO).map_or(keys, Pad::direction)
    }

    pub fn label(&self, action: Action) -> String {
        match (&self.pad, self.key_sets.first()) {
            (Some(pad), _) => pad.brand.name_of(buttons(action)[0]).to_owned(),
            (None, Some(set)) => set.label(action, &self.keyboard.layout),
            (None, None) => "–".to_owned(),
        }
    }

    pub fn movement_label(&self) -> String {
        match (&self.pad, self.key_sets.first()) {
            (Some(_), _) => t!("gamepads.stick").to_owned(),
            (None, Some(set)) => set.movement_label(&self.keyboard.layout),
            (None, None) => "–".to_owned(),
        }
    }

    fn is_key_held(&self, action: Action) -> bool {
        let Keyboard { held, pressed, .. } = &*self.keyboard;
        let mut positions = self.key_sets.iter().map(|set| set.position(action));
        positions.any(|position| held.contains(&position) || pressed.contains(&position))
    }

    fn any_button(&self, action: Action, test: fn(&Pad, PadButton) -> bool) -> bool {
        self.pad.as_ref().is_some_and(|pad| buttons(action).iter().any(|&it| test(pad, it)))
    }
}
