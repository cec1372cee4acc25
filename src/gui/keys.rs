//! The keys of people who share the keyboard in a real-time game, and the editor for them.

use egui::{Key, Ui, vec2};
use macroquad::input::KeyCode;
use serde::{Deserialize, Serialize};

use super::keyboard::{Keyboard, Layout};
use super::locale::t;
use super::theme;
use super::widgets::{self, Button};

/// The most people who can share one keyboard.
pub const PLAYERS: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Action {
    Up,
    Left,
    Down,
    Right,
    First,
    Second,
    Third,
}

const ACTIONS: [(Action, &str); 7] = [
    (Action::Up, "bindings.up"),
    (Action::Left, "bindings.left"),
    (Action::Down, "bindings.down"),
    (Action::Right, "bindings.right"),
    (Action::First, "bindings.first"),
    (Action::Second, "bindings.second"),
    (Action::Third, "bindings.third"),
];

/// A key's position, which the settings store under macroquad's name for the US key there.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Bound(KeyCode);

/// The keys that can be bound. The window keeps Escape and the function keys for itself.
#[rustfmt::skip]
const BINDABLE: &[KeyCode] = {
    use KeyCode::*;
    &[
        A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S, T, U, V, W, X, Y, Z, Key0, Key1,
        Key2, Key3, Key4, Key5, Key6, Key7, Key8, Key9, Kp0, Kp1, Kp2, Kp3, Kp4, Kp5, Kp6, Kp7, Kp8,
        Kp9, KpAdd, KpSubtract, KpMultiply, KpDivide, KpDecimal, KpEnter, Up, Left, Down, Right,
        Space, Enter, Tab, Backspace, Insert, Delete, Home, End, PageUp, PageDown, LeftShift,
        RightShift, LeftControl, RightControl, LeftAlt, RightAlt, Comma, Period, Slash, Semicolon,
        Apostrophe, LeftBracket, RightBracket, Backslash, Minus, Equal, GraveAccent,
    ]
};

impl From<Bound> for String {
    fn from(Bound(code): Bound) -> Self {
        format!("{code:?}")
    }
}

#[derive(Debug, thiserror::Error)]
#[error("there is no key {0:?}")]
pub struct UnknownKey(String);

impl TryFrom<String> for Bound {
    type Error = UnknownKey;

    fn try_from(name: String) -> Result<Self, UnknownKey> {
        let known = BINDABLE.iter().map(|&code| Self(code)).find(|&key| String::from(key) == name);
        known.ok_or(UnknownKey(name))
    }
}

impl Bound {
    fn label(self, layout: &Layout) -> String {
        if let Some(character) = layout.name(self.0) {
            return character.into();
        }
        let label = match self.0 {
            KeyCode::Space => t!("keys.space"),
            KeyCode::Enter => t!("keys.enter"),
            KeyCode::LeftShift => t!("keys.left_shift"),
            KeyCode::RightShift => t!("keys.right_shift"),
            KeyCode::Up => "↑",
            KeyCode::Left => "←",
            KeyCode::Down => "↓",
            KeyCode::Right => "→",
            _ => return String::from(self).replace("Kp", "Num ").replace("Control", " Ctrl"),
        };
        label.to_owned()
    }
}

/// One person's keys, in the order of [`Action`].
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct KeySet([Bound; ACTIONS.len()]);

pub fn defaults() -> [KeySet; PLAYERS] {
    use KeyCode::*;
    let sets = [
        [W, A, S, D, Space, LeftShift, Q],
        [Up, Left, Down, Right, Enter, RightShift, Slash],
        [I, J, K, L, O, N, U],
        [T, F, G, H, Y, B, Key5],
    ];
    sets.map(|set| KeySet(set.map(Bound)))
}

impl KeySet {
    pub fn position(&self, action: Action) -> KeyCode {
        self.0[action as usize].0
    }

    pub fn label(&self, action: Action, layout: &Layout) -> String {
        self.0[action as usize].label(layout)
    }

    pub fn movement_label(&self, layout: &Layout) -> String {
        let labels = [Action::Up, Action::Left, Action::Down, Action::Right]
            .map(|action| self.label(action, layout));
        labels.join(if labels.iter().all(|label| label.chars().count() == 1) { "" } else { " " })
    }
}

/// A key that is already in use changes places with the one that it replaces.
fn rebind(sets: &mut [KeySet; PLAYERS], (player, action): (usize, usize), key: Bound) {
    let replaced = sets[player].0[action];
    for bound in sets.iter_mut().flat_map(|set| &mut set.0) {
        if *bound == key {
            *bound = replaced;
        }
    }
    sets[player].0[action] = key;
}

/// Converts the keys of an earlier release, which on X11 named them by the character that they
/// type. Keys that the user chose stay the same keys, and the defaults become positions.
pub fn convert_to_positions(sets: &mut [KeySet; PLAYERS], layout: &Layout) {
    let stored = *sets;
    for (player, set) in stored.iter().enumerate().filter(|&(it, set)| *set != defaults()[it]) {
        for (action, key) in set.0.into_iter().enumerate() {
            if let Some(position) = layout.position_typing(key.0) {
                rebind(sets, (player, action), Bound(position));
            }
        }
    }
}

/// Whether the editor is waiting for a key, which nothing else should then take.
pub fn is_listening(context: &egui::Context) -> bool {
    listening_for(context).is_some()
}

fn listening_for(context: &egui::Context) -> Option<(usize, usize)> {
    context.data(|data| data.get_temp("rebinding".into())).flatten()
}

pub fn editor(ui: &mut Ui, sets: &mut [KeySet; PLAYERS]) {
    let mut listening = listening_for(ui.ctx());
    let (was_listening, keyboard) = (listening.is_some(), Keyboard::of(ui.ctx()));
    if let Some(place) = listening {
        let pressed = BINDABLE.iter().find(|code| keyboard.pressed.contains(code));
        if let Some(&code) = pressed {
            rebind(sets, place, Bound(code));
        }
        let called_off = widgets::take_key(ui.ctx(), Key::Escape)
            || ui.input(|input| input.pointer.any_pressed());
        listening = listening.filter(|_| pressed.is_none() && !called_off);
    }
    let size = |action| vec2(if action < 4 { 52.0 } else { 104.0 }, 28.0);
    egui::Grid::new("bindings").spacing([6.0, 4.0]).min_row_height(28.0).show(ui, |ui| {
        ui.spacing_mut().interact_size.y = 28.0;
        if Button::new(t!("bindings.reset")).size(0.0, 28.0).clicked(ui) {
            *sets = defaults();
        }
        for (action, (_, name)) in ACTIONS.into_iter().enumerate() {
            ui.add_sized(size(action), egui::Label::new(widgets::muted(t!(name)).small()));
        }
        ui.end_row();
        for (player, set) in sets.iter().enumerate() {
            ui.label(t!("bindings.person", number = player + 1));
            for (action, key) in set.0.into_iter().enumerate() {
                let waiting = listening == Some((player, action));
                let label = if waiting { "…".into() } else { key.label(&keyboard.layout) };
                let label = egui::RichText::new(label);
                let button =
                    egui::Button::new(label.color(theme::TEXT)).selected(waiting).truncate();
                let response = ui.add_sized(size(action), button);
                // The Space or Enter that has just been bound also presses the focused button.
                if response.clicked_by(egui::PointerButton::Primary)
                    || response.clicked() && !was_listening
                {
                    listening = Some((player, action));
                }
            }
            ui.end_row();
        }
    });
    let hint = if listening.is_some() { t!("bindings.press") } else { t!("bindings.help") };
    ui.label(widgets::muted(hint).small());
    ui.data_mut(|data| data.insert_temp("rebinding".into(), listening));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_key_ever_serves_two_purposes() {
        let mut sets = defaults();
        rebind(&mut sets, (1, Action::First as usize), Bound(KeyCode::W));
        assert_eq!((sets[1].0[4], sets[0].0[0]), (Bound(KeyCode::W), Bound(KeyCode::Enter)));
        let names = std::collections::BTreeSet::from_iter(
            sets.iter().flat_map(|set| set.0).map(String::from),
        );
        assert_eq!(names.len(), PLAYERS * ACTIONS.len());
        assert!(names.into_iter().all(|name| Bound::try_from(name).is_ok()));
    }

    #[test]
    fn keys_that_were_chosen_on_azerty_in_an_earlier_release_stay_the_same_keys() {
        let (mut sets, layout) = (defaults(), Layout::azerty());
        convert_to_positions(&mut sets, &layout);
        assert_eq!(sets, defaults());
        rebind(&mut sets, (0, Action::Up as usize), Bound(KeyCode::Z));
        rebind(&mut sets, (0, Action::Left as usize), Bound(KeyCode::Q));
        rebind(&mut sets, (2, Action::First as usize), Bound(KeyCode::M));
        convert_to_positions(&mut sets, &layout);
        assert_eq!(sets[0], defaults()[0]);
        assert_eq!(sets[0].movement_label(&layout), "ZQSD");
        assert_eq!(sets[2].label(Action::First, &layout), "M");
    }
}
