//! Turns miniquad's key events into positions for the games, and into keys and text for egui.

use egui::{Event, Key, Modifiers};
use macroquad::miniquad::{KeyCode, KeyMods};

use super::Keyboard;
use super::x11::{Keymap, Server};

#[derive(Default)]
pub struct Reader {
    keyboard: Keyboard,
    /// What egui was told for each key that is down. The layout may change before it comes up.
    told: Vec<(KeyCode, Key)>,
    events: Vec<Event>,
    modifiers: Modifiers,
    /// Windows and macOS report a position and then its character, which teaches us the layout.
    learns_layout: bool,
    /// A press that is waiting for its character, and whether it is a repeat.
    waiting: Option<(KeyCode, bool)>,
    server: Option<Server>,
    keymap: Option<Keymap>,
    /// The keymap has been read in this frame.
    is_keymap_fresh: bool,
    /// X11 reports a character just before its key.
    typed: Option<char>,
}

impl Reader {
    /// Call it once the window is open.
    pub fn new() -> Self {
        let learns_layout = cfg!(any(windows, target_os = "macos"));
        let mut reader = Self { learns_layout, server: Server::connect(), ..Self::default() };
        reader.read_keymap();
        reader
    }

    pub fn modifiers(&self) -> Modifiers {
        self.modifiers
    }

    /// Whether a key has gone down for the coming frame.
    pub fn has_presses(&self) -> bool {
        !self.keyboard.pressed.is_empty()
    }

    /// Returns egui's events since the last call.
    pub fn take_events(&mut self) -> Vec<Event> {
        self.finish_press();
        std::mem::take(&mut self.events)
    }

    /// Returns the keys for the coming frame.
    pub fn next_frame(&mut self) -> Keyboard {
        self.is_keymap_fresh = false;
        Keyboard { pressed: std::mem::take(&mut self.keyboard.pressed), ..self.keyboard.clone() }
    }

    pub fn character(&mut self, character: char, held: KeyMods) {
        if let Some((position, _)) = self.waiting.filter(|_| !held.shift && !held.alt) {
            // With Ctrl, a letter types its control character.
            let plain = match character {
                '\u{1}'..='\u{1a}' => char::from(b'a' - 1 + character as u8),
                _ => character,
            };
            self.keyboard.layout.learn(position, plain);
        }
        self.finish_press();
        self.typed = Some(character);
        // X11 also types the letter of a shortcut, and macOS sends its function keys as characters
        // of the private use area. Ctrl with Alt is AltGr, which types a character.
        let is_shortcut = held.ctrl && !held.alt || held.logo;
        let is_printable =
            !character.is_control() && !('\u{e000}'..='\u{f8ff}').contains(&character);
        if is_printable && !is_shortcut {
            self.events.push(Event::Text(character.into()));
        }
    }

    pub fn key_down(&mut self, name: KeyCode, held: KeyMods, is_repeat: bool) {
        self.finish_press();
        self.modifiers = modifiers_after(name, held, true);
        self.keyboard.is_elsewhere = false;
        let typed = self.typed.take();
        let position = match (name, typed) {
            (KeyCode::Unknown, None) => None,
            (KeyCode::Unknown, typed) => self.find_pressed(name, typed),
            _ => self.find_pressed(name, None).or(Some(name)),
        };
        self.waiting = position.map(|position| (position, is_repeat));
        if !self.learns_layout {
            self.finish_press();
        }
    }

    pub fn key_up(&mut self, name: KeyCode, held: KeyMods) {
        self.finish_press();
        self.modifiers = modifiers_after(name, held, false);
        let mut positions = self.positions(name, None);
        if positions.is_empty() {
            positions.push(name);
        }
        positions.retain(|position| self.keyboard.held.contains(position));
        // Several keys can have one name, and then only the server knows which has come up.
        let still_down = if positions.len() > 1 { self.keys_down() } else { Vec::new() };
        for position in positions.into_iter().filter(|it| !still_down.contains(it)) {
            self.release(position);
        }
    }

    /// Keys that come up while another window has the keyboard are never reported.
    pub fn lose_focus(&mut self) {
        self.finish_press();
        self.modifiers = Modifiers::NONE;
        for position in self.keyboard.held.clone() {
            self.release(position);
        }
        // macOS also reports this when the window is moved, and then never takes it back.
        self.keyboard.is_elsewhere = !cfg!(target_os = "macos");
    }

    pub fn gain_focus(&mut self) {
        self.keyboard.is_elsewhere = false;
        self.read_keymap();
    }

    fn finish_press(&mut self) {
        let Some((position, is_repeat)) = self.waiting.take() else {
            return;
        };
        if !is_repeat || !self.keyboard.held.contains(&position) {
            // The key's last release may have been lost.
            self.release(position);
            self.keyboard.held.push(position);
            self.keyboard.pressed.push(position);
            self.told
                .extend(self.keyboard.layout.shortcut_key(position).map(|key| (position, key)));
        }
        self.tell_egui(position, true);
    }

    fn release(&mut self, position: KeyCode) {
        self.tell_egui(position, false);
        self.keyboard.held.retain(|&held| held != position);
        self.told.retain(|&(told, _)| told != position);
    }

    fn tell_egui(&mut self, position: KeyCode, pressed: bool) {
        if let Some(&(_, key)) = self.told.iter().find(|&&(told, _)| told == position) {
            let modifiers = self.modifiers;
            self.events.push(Event::Key {
                key,
                physical_key: None,
                pressed,
                repeat: false,
                modifiers,
            });
        }
    }

    fn find_pressed(&mut self, name: KeyCode, typed: Option<char>) -> Option<KeyCode> {
        let positions = self.positions(name, typed);
        let down = if positions.len() > 1 { self.keys_down() } else { Vec::new() };
        positions.iter().find(|position| down.contains(position)).or(positions.first()).copied()
    }

    fn positions(&mut self, name: KeyCode, typed: Option<char>) -> Vec<KeyCode> {
        self.read_keymap();
        self.keymap.as_ref().map(|keymap| keymap.positions(name, typed)).unwrap_or_default()
    }

    fn keys_down(&self) -> Vec<KeyCode> {
        self.server.as_ref().map(Server::keys_down).unwrap_or_default()
    }

    /// miniquad does not say when the layout changes, so each frame with a key in it asks again.
    fn read_keymap(&mut self) {
        if let Some(server) = &self.server
            && !std::mem::replace(&mut self.is_keymap_fresh, true)
        {
            self.keymap = server.keymap();
            self.keyboard.layout = self.keymap.as_ref().map(Keymap::layout).unwrap_or_default();
        }
    }
}

/// X11 reports the modifiers as they were before the event, so a modifier key's own press or
/// release has to be added.
fn modifiers_after(code: KeyCode, mut held: KeyMods, pressed: bool) -> Modifiers {
    match code {
        KeyCode::LeftShift | KeyCode::RightShift => held.shift = pressed,
        KeyCode::LeftControl | KeyCode::RightControl => held.ctrl = pressed,
        KeyCode::LeftAlt | KeyCode::RightAlt => held.alt = pressed,
        KeyCode::LeftSuper | KeyCode::RightSuper => held.logo = pressed,
        _ => {}
    }
    let KeyMods { shift, ctrl, alt, logo } = held;
    let is_mac = cfg!(target_os = "macos");
    Modifiers {
        alt,
        ctrl,
        shift,
        mac_cmd: is_mac && logo,
        command: if is_mac { logo } else { ctrl },
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const PLAIN: KeyMods = KeyMods { shift: false, ctrl: false, alt: false, logo: false };

    /// Takes the keys that egui is told of, each with whether it went down.
    fn told(reader: &mut Reader) -> Vec<(Key, bool)> {
        let key = |event| match event {
            Event::Key { key, pressed, .. } => Some((key, pressed)),
            _ => None,
        };
        reader.take_events().into_iter().filter_map(key).collect()
    }

    #[test]
    fn on_x11_a_key_without_a_name_is_found_by_its_character() {
        let azerty = "&é\"'(-è_çà)=azertyuiop^$qsdfghjklmù²*wxcvbn,;:!";
        let keys = Vec::from_iter(azerty.chars().map(|character| vec![Some(character)]));
        let keymap = Keymap(keys.try_into().unwrap());
        let mut reader = Reader::default();
        (reader.keyboard.layout, reader.keymap) = (keymap.layout(), Some(keymap));
        for (character, name) in [('É', KeyCode::Unknown), ('z', KeyCode::Z)] {
            reader.character(character, PLAIN);
            reader.key_down(name, PLAIN, false);
        }
        reader.key_up(KeyCode::Unknown, PLAIN);
        assert_eq!(told(&mut reader), [(Key::Num2, true), (Key::Z, true), (Key::Num2, false)]);
        let keyboard = reader.next_frame();
        assert_eq!(keyboard.pressed, [KeyCode::Key2, KeyCode::W]);
        assert_eq!(keyboard.held, [KeyCode::W]);
    }

    #[test]
    fn on_windows_the_first_press_of_a_letter_teaches_its_place() {
        let mut reader = Reader { learns_layout: true, ..Reader::default() };
        reader.key_down(KeyCode::W, PLAIN, false);
        reader.character('z', PLAIN);
        let ctrl = KeyMods { ctrl: true, ..PLAIN };
        reader.key_down(KeyCode::Q, ctrl, false);
        reader.character('\u{1}', ctrl);
        reader.key_down(KeyCode::Left, PLAIN, false);
        assert_eq!(told(&mut reader), [(Key::Z, true), (Key::A, true), (Key::ArrowLeft, true)]);
        assert_eq!(reader.next_frame().layout.rename_clusters("WASD"), "ZQSD");
    }

    #[test]
    fn a_repeat_is_no_press_and_losing_the_focus_releases_every_key() {
        let mut reader = Reader::default();
        reader.key_down(KeyCode::W, PLAIN, false);
        reader.next_frame();
        reader.key_down(KeyCode::W, PLAIN, true);
        assert!(!reader.has_presses());
        reader.lose_focus();
        assert_eq!(told(&mut reader), [(Key::W, true), (Key::W, true), (Key::W, false)]);
        assert!(reader.next_frame().held.is_empty());
    }
}
