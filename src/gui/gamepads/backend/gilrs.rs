//! Gamepads on Windows and macOS.

use gilrs::{Axis, Button, EventType, Gamepad, GilrsBuilder};

use super::{Backend, Brand, PadButton, PadEvent, PadId, Reporter};

pub struct SystemBackend;

impl Backend for SystemBackend {
    fn start(self, reporter: Reporter) {
        _ = std::thread::Builder::new().name("gamepads".into()).spawn(move || read(&reporter));
    }
}

fn read(reporter: &Reporter) {
    let Ok(mut gilrs) = GilrsBuilder::new().with_force_feedback(false).build() else {
        return;
    };
    for (id, gamepad) in gilrs.gamepads() {
        reporter.report(PadId(id.into()), connected(&gamepad));
    }
    loop {
        let Some(gilrs::Event { id, event, .. }) = gilrs.next_event_blocking(None) else {
            // This also happens when gilrs's own thread has ended, so the loop must not spin.
            std::thread::sleep(std::time::Duration::from_millis(5));
            continue;
        };
        let event = match event {
            EventType::Connected => Some(connected(&gilrs.gamepad(id))),
            EventType::Disconnected => Some(PadEvent::Disconnected),
            EventType::ButtonPressed(button, _) => button_event(button, true),
            EventType::ButtonReleased(button, _) => button_event(button, false),
            EventType::AxisChanged(Axis::LeftStickX, x, _) => Some(PadEvent::StickX(x)),
            EventType::AxisChanged(Axis::LeftStickY, y, _) => Some(PadEvent::StickY(-y)),
            _ => None,
        };
        if let Some(event) = event {
            reporter.report(PadId(id.into()), event);
        }
    }
}

fn connected(gamepad: &Gamepad) -> PadEvent {
    let brand = Brand::of_vendor(gamepad.vendor_id().unwrap_or_default());
    PadEvent::Connected { name: gamepad.name().to_owned(), brand }
}

fn button_event(button: Button, is_down: bool) -> Option<PadEvent> {
    let button = match button {
        Button::South => PadButton::South,
        Button::East => PadButton::East,
        Button::West => PadButton::West,
        Button::North => PadButton::North,
        Button::LeftTrigger => PadButton::LeftBumper,
        Button::RightTrigger => PadButton::RightBumper,
        Button::LeftTrigger2 => PadButton::LeftTrigger,
        Button::RightTrigger2 => PadButton::RightTrigger,
        Button::Select => PadButton::Select,
        Button::Start => PadButton::Start,
        Button::DPadUp => PadButton::Up,
        Button::DPadDown => PadButton::Down,
        Button::DPadLeft => PadButton::Left,
        Button::DPadRight => PadButton::Right,
        _ => return None,
    };
    Some(PadEvent::Button { button, is_down })
}
