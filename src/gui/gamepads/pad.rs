//! One gamepad: its buttons, its stick, and what the buttons are called.

use std::collections::BTreeSet;

use egui::{Vec2, vec2};

/// A stick that is nearer to its centre than this counts as let go.
const DEAD_ZONE: f32 = 0.3;
/// The stick presses a direction at the first distance, and releases it at the second.
const LEAN: (f32, f32) = (0.6, 0.4);

/// The four face buttons go by their places, since their names differ between brands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum PadButton {
    South,
    East,
    West,
    North,
    LeftBumper,
    RightBumper,
    LeftTrigger,
    RightTrigger,
    Select,
    Start,
    Up,
    Down,
    Left,
    Right,
}

const DIRECTIONS: [(PadButton, Vec2); 4] = [
    (PadButton::Up, Vec2::UP),
    (PadButton::Down, Vec2::DOWN),
    (PadButton::Left, Vec2::LEFT),
    (PadButton::Right, Vec2::RIGHT),
];

impl PadButton {
    pub fn is_direction(self) -> bool {
        DIRECTIONS.iter().any(|&(button, _)| button == self)
    }
}

/// Whose names the buttons have.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Brand {
    Xbox,
    PlayStation,
    Nintendo,
}

impl Brand {
    /// Other makers mostly copy the Xbox names.
    pub fn of_vendor(usb_id: u16) -> Self {
        match usb_id {
            0x054c => Self::PlayStation,
            0x057e => Self::Nintendo,
            _ => Self::Xbox,
        }
    }

    pub fn name_of(self, button: PadButton) -> &'static str {
        let names = match button {
            PadButton::South => ["A", "×", "B"],
            PadButton::East => ["B", "○", "A"],
            PadButton::West => ["X", "□", "Y"],
            PadButton::North => ["Y", "△", "X"],
            PadButton::LeftBumper => ["LB", "L1", "L"],
            PadButton::RightBumper => ["RB", "R1", "R"],
            PadButton::LeftTrigger => ["LT", "L2", "ZL"],
            PadButton::RightTrigger => ["RT", "R2", "ZR"],
            PadButton::Select => ["View", "Share", "−"],
            PadButton::Start => ["Menu", "Options", "+"],
            PadButton::Up => ["↑"; 3],
            PadButton::Down => ["↓"; 3],
            PadButton::Left => ["←"; 3],
            PadButton::Right => ["→"; 3],
        };
        names[self as usize]
    }
}

#[derive(Clone)]
pub struct Pad {
    pub name: String,
    pub brand: Brand,
    stick: Vec2,
    /// The direction that the stick presses, for menus.
    leaning: Option<PadButton>,
    held: BTreeSet<PadButton>,
    /// The buttons that went down since the last frame, even if they are up again.
    pressed: BTreeSet<PadButton>,
}

impl Pad {
    pub fn new(name: String, brand: Brand) -> Self {
        let (held, pressed) = Default::default();
        Self { name, brand, stick: Vec2::ZERO, leaning: None, held, pressed }
    }

    pub fn is_held(&self, button: PadButton) -> bool {
        self.held.contains(&button) || self.was_pressed(button)
    }

    pub fn was_pressed(&self, button: PadButton) -> bool {
        self.pressed.contains(&button)
    }

    /// Where the d-pad points, or else the stick, with y running down as on screen.
    pub fn direction(&self) -> Vec2 {
        let held = DIRECTIONS.into_iter().filter(|&(button, _)| self.is_held(button));
        match held.fold(Vec2::ZERO, |sum, (_, direction)| sum + direction) {
            Vec2::ZERO if self.stick.length() > DEAD_ZONE => self.stick.normalized(),
            direction => direction,
        }
    }

    /// Whether the d-pad or the stick still presses `direction`.
    pub(super) fn points(&self, direction: PadButton) -> bool {
        self.held.contains(&direction) || self.leaning == Some(direction)
    }

    pub(super) fn begin_frame(&mut self) {
        self.pressed.clear();
    }

    /// Returns whether this is a new press.
    pub(super) fn set_button(&mut self, button: PadButton, is_down: bool) -> bool {
        let is_new = is_down && self.held.insert(button);
        if is_new {
            self.pressed.insert(button);
        } else if !is_down {
            self.held.remove(&button);
        }
        is_new
    }

    /// Treats a button as up until it is pressed again, so that its press does nothing more.
    pub(super) fn spend(&mut self, button: PadButton) {
        if !button.is_direction() {
            self.held.remove(&button);
            self.pressed.remove(&button);
        }
    }

    /// Moves the stick along one axis or both. Returns the direction that it newly presses.
    pub(super) fn move_stick(&mut self, x: Option<f32>, y: Option<f32>) -> Option<PadButton> {
        self.stick = vec2(x.unwrap_or(self.stick.x), y.unwrap_or(self.stick.y));
        let reach = |&(_, direction): &(PadButton, Vec2)| self.stick.dot(direction);
        if DIRECTIONS.iter().any(|it| Some(it.0) == self.leaning && reach(it) > LEAN.1) {
            return None;
        }
        let furthest = DIRECTIONS.into_iter().max_by(|a, b| reach(a).total_cmp(&reach(b)));
        self.leaning = furthest.filter(|it| reach(it) > LEAN.0).map(|(button, _)| button);
        self.leaning
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_drifting_stick_is_still_and_a_trembling_one_presses_once() {
        let mut pad = Pad::new(String::new(), Brand::Xbox);
        assert_eq!(pad.move_stick(Some(0.2), Some(-0.15)), None);
        assert_eq!(pad.direction(), Vec2::ZERO);
        let presses = [0.65, 0.55, 0.65, 0.1, 0.9].map(|x| pad.move_stick(Some(x), Some(0.0)));
        assert_eq!(presses, [Some(PadButton::Right), None, None, None, Some(PadButton::Right)]);
        assert_eq!(pad.direction(), Vec2::RIGHT);
    }

    #[test]
    fn a_tap_between_two_frames_counts_for_one_frame() {
        let mut pad = Pad::new(String::new(), Brand::Xbox);
        pad.set_button(PadButton::Up, true);
        pad.set_button(PadButton::Up, false);
        assert_eq!(pad.direction(), Vec2::UP);
        pad.begin_frame();
        assert_eq!(pad.direction(), Vec2::ZERO);
    }
}
