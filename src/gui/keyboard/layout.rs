//! Which character is on which key.

use egui::Key;
use macroquad::input::KeyCode;

pub const KEY_COUNT: usize = 47;

/// The keys that differ between layouts, row by row.
#[rustfmt::skip]
pub const POSITIONS: [KeyCode; KEY_COUNT] = {
    use KeyCode::*;
    [
        Key1, Key2, Key3, Key4, Key5, Key6, Key7, Key8, Key9, Key0, Minus, Equal,
        Q, W, E, R, T, Y, U, I, O, P, LeftBracket, RightBracket,
        A, S, D, F, G, H, J, K, L, Semicolon, Apostrophe, GraveAccent, Backslash,
        Z, X, C, V, B, N, M, Comma, Period, Slash,
    ]
};
const US_CHARACTERS: &[u8; KEY_COUNT] = b"1234567890-=qwertyuiop[]asdfghjkl;'`\\zxcvbnm,./";
const DIGIT_KEYS: usize = 10;

/// The groups of movement keys, as texts write them for a US keyboard.
const CLUSTERS: [&str; 4] = ["WASD", "Q W E", "A D", "Z X C"];

/// What each of the [`POSITIONS`] types without Shift. A dead key types nothing.
#[derive(Clone, Debug, PartialEq)]
pub struct Layout([Option<char>; KEY_COUNT]);

impl Default for Layout {
    fn default() -> Self {
        Self(US_CHARACTERS.map(|character| Some(character.into())))
    }
}

impl Layout {
    /// A keyboard for another script, such as Cyrillic, also carries the US letters. Those serve
    /// for its shortcuts and its hints.
    pub fn new(characters: [Option<char>; KEY_COUNT]) -> Self {
        if characters.contains(&Some('a')) { Self(characters) } else { Self::default() }
    }

    /// Notes that the key at `position` has typed `character` without Shift.
    pub fn learn(&mut self, position: KeyCode, character: char) {
        let Some(index) = index_of(position) else {
            return;
        };
        // On a letter's key, an accent comes from a dead key before it, or it is another script.
        let is_letter_key = self.0[index].is_some_and(|known| known.is_ascii_alphabetic());
        if !character.is_ascii_graphic() && (is_letter_key || !is_accented_latin(character)) {
            return;
        }
        let character = Some(character.to_ascii_lowercase());
        // Layouts mostly differ by exchanged pairs, such as A and Q.
        if let Some(other) = self.0.iter().position(|&known| known == character) {
            self.0[other] = self.0[index];
        }
        self.0[index] = character;
    }

    /// What is printed on the key, if it is one that differs between layouts.
    pub fn name(&self, position: KeyCode) -> Option<char> {
        let index = index_of(position)?;
        let character = self.character(index).unwrap_or(US_CHARACTERS[index].into());
        let mut capital = character.to_uppercase();
        if capital.len() == 1 { capital.next() } else { Some(character) }
    }

    /// The key that egui is told of, for shortcuts.
    pub fn shortcut_key(&self, position: KeyCode) -> Option<Key> {
        match index_of(position) {
            Some(index) => Key::from_name(&self.character(index)?.to_string()),
            None => us_key(position),
        }
    }

    /// Finds the key that types what a US keyboard types at `us_position`.
    pub fn position_typing(&self, us_position: KeyCode) -> Option<KeyCode> {
        let character = Some(US_CHARACTERS[index_of(us_position)?].into());
        Some(POSITIONS[self.0.iter().position(|&known| known == character)?])
    }

    /// Rewrites the groups of movement keys in `text`, such as `WASD`, for this layout.
    pub fn rename_clusters(&self, text: &str) -> String {
        let mut renamed = String::new();
        let mut rest = text;
        while let Some(first) = rest.chars().next() {
            let is_next = |cluster: &&str| {
                let after = rest.strip_prefix(cluster);
                after.is_some_and(|after| !after.starts_with(|c: char| c.is_ascii_alphabetic()))
            };
            let starts_word = !renamed.ends_with(|c: char| c.is_ascii_alphabetic());
            if let Some(cluster) = CLUSTERS.into_iter().find(is_next).filter(|_| starts_word) {
                let name = |letter: char| self.name(us_position(letter.to_ascii_lowercase())?);
                renamed.extend(cluster.chars().map(|letter| name(letter).unwrap_or(letter)));
                rest = &rest[cluster.len()..];
            } else {
                renamed.push(first);
                rest = &rest[first.len_utf8()..];
            }
        }
        renamed
    }

    /// The digit row counts as digits, even where typing them takes Shift.
    fn character(&self, index: usize) -> Option<char> {
        if index < DIGIT_KEYS { Some(US_CHARACTERS[index].into()) } else { self.0[index] }
    }
}

fn index_of(position: KeyCode) -> Option<usize> {
    POSITIONS.iter().position(|&known| known == position)
}

fn is_accented_latin(character: char) -> bool {
    ('\u{a1}'..'\u{250}').contains(&character)
}

/// Where a US keyboard types `character` without Shift.
pub fn us_position(character: char) -> Option<KeyCode> {
    Some(POSITIONS[US_CHARACTERS.iter().position(|&known| char::from(known) == character)?])
}

/// egui's name for the key that a US keyboard has at `position`.
pub fn us_key(position: KeyCode) -> Option<Key> {
    // The two libraries' names agree, except that miniquad marks digits and the keypad.
    let name = format!("{position:?}");
    Key::from_name(name.strip_prefix("Key").or(name.strip_prefix("Kp")).unwrap_or(&name))
}

#[cfg(test)]
impl Layout {
    pub fn azerty() -> Self {
        Self::typing("&é\"'(-è_çà)=azertyuiop^$qsdfghjklmù²*wxcvbn,;:!")
    }

    fn typing(characters: &str) -> Self {
        Self::new(Vec::from_iter(characters.chars().map(Some)).try_into().unwrap())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn azerty_has_digits_by_position_and_shortcuts_by_letter() {
        let layout = Layout::azerty();
        let keys = [KeyCode::Key4, KeyCode::W, KeyCode::Semicolon, KeyCode::Enter];
        assert_eq!(
            keys.map(|position| layout.shortcut_key(position)),
            [Key::Num4, Key::Z, Key::M, Key::Enter].map(Some)
        );
        assert_eq!(layout.name(KeyCode::Slash), Some('!'));
    }

    #[test]
    fn a_cyrillic_keyboard_goes_by_its_us_letters() {
        let russian = Layout::typing("1234567890-=йцукенгшщзхъфывапролджэё\\ячсмитьбю.");
        assert_eq!(russian, Layout::default());
    }

    #[test]
    fn only_whole_clusters_are_renamed() {
        assert_eq!(
            Layout::azerty().rename_clusters("WASD. Q W E, A D 和 Z X C. A Drone, SEA D"),
            "ZQSD. A Z E, Q D 和 W X C. A Drone, SEA D"
        );
    }
}
