//! Gamepads on Linux. One thread looks for new devices, and each gamepad is read by its own.

use std::collections::BTreeMap;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::thread::{self, JoinHandle};
use std::time::Duration;
use std::{fs, io};

use evdev::{AbsoluteAxisCode as Axis, Device, EventSummary, KeyCode};

use super::{Backend, Brand, PadButton, PadEvent, PadId, Reporter};

const DEVICES: &str = "/dev/input";
const SEARCH_INTERVAL: Duration = Duration::from_secs(1);
/// A resting stick trembles within this distance of its centre, which must not wake the window.
const TREMBLE: f32 = 0.15;
/// An axis that stands for buttons presses one beyond this distance from its middle.
const PRESSED: f32 = 0.3;

pub struct SystemBackend;

impl Backend for SystemBackend {
    fn start(self, reporter: Reporter) {
        _ = thread::Builder::new().name("gamepads".into()).spawn(move || search(&reporter));
    }
}

fn search(reporter: &Reporter) {
    let mut readers: BTreeMap<PathBuf, JoinHandle<()>> = BTreeMap::new();
    // Opening a device is slow, so one that was no gamepad is tried again only once its file has
    // changed. That includes the moment when the system lets this user read it.
    let mut rejected = BTreeMap::new();
    let mut next_id = 0;
    loop {
        readers.retain(|_, reader| !reader.is_finished());
        for entry in fs::read_dir(DEVICES).into_iter().flatten().flatten() {
            let path = entry.path();
            let version = entry.metadata().ok().map(|it| (it.ino(), it.ctime(), it.ctime_nsec()));
            let is_new = !readers.contains_key(&path) && rejected.get(&path) != Some(&version);
            if !is_new || !entry.file_name().to_string_lossy().starts_with("event") {
                continue;
            }
            if let Some(reader) = start_reader(&path, PadId(next_id), reporter.clone()) {
                readers.insert(path, reader);
                next_id += 1;
            } else {
                rejected.insert(path, version);
            }
        }
        thread::sleep(SEARCH_INTERVAL);
    }
}

fn start_reader(path: &Path, id: PadId, reporter: Reporter) -> Option<JoinHandle<()>> {
    let mut device = Device::open(path).ok()?;
    let keys = device.supported_keys()?;
    if !keys.contains(KeyCode::BTN_SOUTH) && !keys.contains(KeyCode::BTN_THUMB2) {
        return None;
    }
    let ranges = device.get_absinfo().ok()?;
    let ranges = ranges.map(|(axis, info)| (axis.0, (info.minimum(), info.maximum()))).collect();
    let brand = Brand::of_vendor(device.input_id().vendor());
    let mut translator = Translator { brand, ranges, stick: [0.0; 2] };
    let read = move || {
        let name = device.name().unwrap_or_default().to_owned();
        reporter.report(id, PadEvent::Connected { name, brand });
        loop {
            match device.fetch_events() {
                Ok(events) => {
                    for event in events.flat_map(|it| translator.translate(it.destructure())) {
                        reporter.report(id, event);
                    }
                }
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(_) => return reporter.report(id, PadEvent::Disconnected),
            }
        }
    };
    thread::Builder::new().name("gamepad".into()).spawn(read).ok()
}

/// Turns one device's events into ours.
struct Translator {
    brand: Brand,
    /// The least and the greatest value of each axis that the device has.
    ranges: BTreeMap<u16, (i32, i32)>,
    /// The stick's place as last reported.
    stick: [f32; 2],
}

impl Translator {
    fn translate(&mut self, event: EventSummary) -> Vec<PadEvent> {
        match event {
            EventSummary::Key(_, code, value) => Vec::from_iter(
                self.button(code).map(|button| PadEvent::Button { button, is_down: value != 0 }),
            ),
            EventSummary::AbsoluteAxis(_, axis, value) => self.move_axis(axis, value),
            _ => Vec::new(),
        }
    }

    fn move_axis(&mut self, axis: Axis, value: i32) -> Vec<PadEvent> {
        let Some(&(least, most)) = self.ranges.get(&axis.0).filter(|range| range.0 < range.1)
        else {
            return Vec::new();
        };
        let place = 2.0 * (value as f32 - least as f32) / (most as f32 - least as f32) - 1.0;
        let high = |button| PadEvent::Button { button, is_down: place > PRESSED };
        let low = |button| PadEvent::Button { button, is_down: place < -PRESSED };
        // On a gamepad without these axes, Z and RZ are the right stick.
        let has_z_triggers = self.ranges.contains_key(&Axis::ABS_RX.0);
        match axis {
            Axis::ABS_X => Vec::from_iter(self.move_stick(0, place).map(PadEvent::StickX)),
            Axis::ABS_Y => Vec::from_iter(self.move_stick(1, place).map(PadEvent::StickY)),
            Axis::ABS_HAT0X => vec![low(PadButton::Left), high(PadButton::Right)],
            Axis::ABS_HAT0Y => vec![low(PadButton::Up), high(PadButton::Down)],
            // These report their triggers as buttons too, at another depth.
            _ if self.brand == Brand::PlayStation => Vec::new(),
            Axis::ABS_Z if has_z_triggers => vec![high(PadButton::LeftTrigger)],
            Axis::ABS_RZ if has_z_triggers => vec![high(PadButton::RightTrigger)],
            Axis::ABS_BRAKE => vec![high(PadButton::LeftTrigger)],
            Axis::ABS_GAS => vec![high(PadButton::RightTrigger)],
            _ => Vec::new(),
        }
    }

    /// Returns the stick's place along an axis, if that has changed.
    fn move_stick(&mut self, axis: usize, place: f32) -> Option<f32> {
        let place = if place.abs() < TREMBLE { 0.0 } else { place.clamp(-1.0, 1.0) };
        (std::mem::replace(&mut self.stick[axis], place) != place).then_some(place)
    }

    fn button(&self, code: KeyCode) -> Option<PadButton> {
        // The Xbox drivers send X and Y under the codes that others use for north and west.
        let is_xbox = self.brand == Brand::Xbox;
        // The second code of each pair is what plain USB gamepads send, as joysticks.
        Some(match code {
            KeyCode::BTN_NORTH if is_xbox => PadButton::West,
            KeyCode::BTN_WEST if is_xbox => PadButton::North,
            KeyCode::BTN_SOUTH | KeyCode::BTN_THUMB2 => PadButton::South,
            KeyCode::BTN_EAST | KeyCode::BTN_THUMB => PadButton::East,
            KeyCode::BTN_WEST | KeyCode::BTN_TOP => PadButton::West,
            KeyCode::BTN_NORTH | KeyCode::BTN_TRIGGER => PadButton::North,
            KeyCode::BTN_TL | KeyCode::BTN_TOP2 => PadButton::LeftBumper,
            KeyCode::BTN_TR | KeyCode::BTN_PINKIE => PadButton::RightBumper,
            KeyCode::BTN_TL2 | KeyCode::BTN_BASE => PadButton::LeftTrigger,
            KeyCode::BTN_TR2 | KeyCode::BTN_BASE2 => PadButton::RightTrigger,
            KeyCode::BTN_SELECT | KeyCode::BTN_BASE3 => PadButton::Select,
            KeyCode::BTN_START | KeyCode::BTN_BASE4 => PadButton::Start,
            KeyCode::BTN_DPAD_UP => PadButton::Up,
            KeyCode::BTN_DPAD_DOWN => PadButton::Down,
            KeyCode::BTN_DPAD_LEFT => PadButton::Left,
            KeyCode::BTN_DPAD_RIGHT => PadButton::Right,
            _ => return None,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn translator(brand: Brand, axes: &[(Axis, i32, i32)]) -> Translator {
        let ranges = axes.iter().map(|&(axis, least, most)| (axis.0, (least, most))).collect();
        Translator { brand, ranges, stick: [0.0; 2] }
    }

    fn button(button: PadButton, is_down: bool) -> PadEvent {
        PadEvent::Button { button, is_down }
    }

    #[test]
    fn a_stick_is_scaled_by_its_range_and_its_trembling_is_not_reported() {
        let mut pad = translator(Brand::Xbox, &[(Axis::ABS_X, 0, 255), (Axis::ABS_Y, 7, 7)]);
        let events = [130, 255, 125, 131].map(|value| pad.move_axis(Axis::ABS_X, value));
        assert_eq!(events.concat(), [PadEvent::StickX(1.0), PadEvent::StickX(0.0)]);
        assert_eq!(pad.move_axis(Axis::ABS_Y, 7), []);
    }

    #[test]
    fn hats_and_triggers_are_buttons_but_a_right_stick_is_not() {
        let mut pad = translator(Brand::Xbox, &[(Axis::ABS_HAT0Y, -1, 1), (Axis::ABS_RZ, 0, 255)]);
        let up = [button(PadButton::Up, true), button(PadButton::Down, false)];
        assert_eq!(pad.move_axis(Axis::ABS_HAT0Y, -1), up);
        assert_eq!(pad.move_axis(Axis::ABS_RZ, 255), []);
        pad.ranges.insert(Axis::ABS_RX.0, (0, 255));
        assert_eq!(pad.move_axis(Axis::ABS_RZ, 255), [button(PadButton::RightTrigger, true)]);
    }

    #[test]
    fn the_left_face_button_has_a_different_code_on_xbox_gamepads() {
        assert_eq!(translator(Brand::Xbox, &[]).button(KeyCode::BTN_NORTH), Some(PadButton::West));
        let playstation = translator(Brand::PlayStation, &[]);
        assert_eq!(playstation.button(KeyCode::BTN_WEST), Some(PadButton::West));
    }
}
