//! Made-up gamepads work the real screens, without a window.

use std::sync::mpsc::{self, Sender};
use std::time::{Duration, Instant};

use egui::{Context, Pos2, RawInput, Rect, Shape, vec2};
use macroquad::input::KeyCode;

use super::PadButton::{self, Down, East, Left, North, Right, RightBumper, South, Start, Up, West};
use super::pad::Brand;
use super::{Backend, PadEvent, PadId, Reporter};
use crate::config::Player;
use crate::game_api::Level;
use crate::games::GameId;
use crate::gui::app::{App, Opening};
use crate::gui::keyboard::{Keyboard, Layout};
use crate::gui::locale::t;
use crate::gui::still_layer::Placement;
use crate::gui::{theme, widgets};
use crate::home::Home;
use crate::host::Request;

/// Hands its reporter to the test.
struct MadeUp(Sender<Reporter>);

impl Backend for MadeUp {
    fn start(self, reporter: Reporter) {
        self.0.send(reporter).unwrap();
    }
}

/// A still layer's callback is a new object in each frame. It is replaced by its place, and by its
/// picture if it has a new one.
fn comparable(shape: Shape) -> Shape {
    let Shape::Callback(callback) = shape else { return shape };
    let picture = callback.callback.downcast_ref::<Placement>().unwrap().canvas.take_picture();
    let shapes = picture.into_iter().flat_map(|picture| picture.shapes).map(|it| it.shape);
    Shape::Vec(shapes.chain([Shape::rect_filled(callback.rect, 0, theme::NIGHT)]).collect())
}

struct Window {
    app: App,
    context: Context,
    reporter: Reporter,
    keyboard: Keyboard,
    time: f64,
    shapes: Vec<Shape>,
    _home: tempfile::TempDir,
}

impl Window {
    fn open(opening: Opening, pads: usize) -> Self {
        let (home, context) = (tempfile::tempdir().unwrap(), Context::default());
        let mut app = App::new(Home::at(home.path()), opening).unwrap();
        theme::install(&context);
        let (sender, receiver) = mpsc::channel();
        app.connect_gamepads(&context, MadeUp(sender));
        let (reporter, keyboard) = (receiver.recv().unwrap(), Keyboard::default());
        let mut window =
            Self { app, context, reporter, keyboard, time: 0.0, shapes: Vec::new(), _home: home };
        for pad in 0..pads {
            window.plug_in(pad);
        }
        window.settle();
        window
    }

    fn play(game: GameId, people: usize, pads: usize) -> Self {
        let mut entrants = vec![Player::Human.into(); people];
        entrants.resize(people.max(3), Player::Bot(Level::Idle).into());
        let request = Request { entrants, seed: Some(1), ..Request::default() };
        let mut window = Self::open(Opening::Match(game, request), pads);
        window.wait_for(t!("match.rules"));
        window
    }

    fn frame(&mut self) {
        let screen_rect = Some(Rect::from_min_size(Pos2::ZERO, vec2(1280.0, 800.0)));
        let input = RawInput { screen_rect, time: Some(self.time), ..RawInput::default() };
        self.keyboard.clone().publish(&self.context);
        let output = widgets::run_frame(&self.context, input, |it| self.app.show_screens(it));
        self.shapes = output.shapes.into_iter().map(|clipped| comparable(clipped.shape)).collect();
    }

    /// Lets 0.6 s pass.
    fn settle(&mut self) {
        for _ in 0..5 {
            self.time += 0.12;
            self.frame();
        }
    }

    fn send(&self, pad: usize, event: PadEvent) {
        self.reporter.report(PadId(pad), event);
    }

    fn plug_in(&self, pad: usize) {
        self.send(pad, PadEvent::Connected { name: format!("Pad {pad}"), brand: Brand::Xbox });
    }

    fn tap(&self, pad: usize, button: PadButton) {
        for is_down in [true, false] {
            self.send(pad, PadEvent::Button { button, is_down });
        }
    }

    fn press(&mut self, pad: usize, buttons: &[PadButton]) {
        for &button in buttons {
            self.tap(pad, button);
            self.frame();
            self.settle();
        }
    }

    fn texts(&self) -> Vec<&str> {
        let texts = self.shapes.iter().filter_map(|shape| match shape {
            Shape::Text(text) => Some(text.galley.text()),
            _ => None,
        });
        texts.collect()
    }

    fn count(&self, text: &str) -> usize {
        self.texts().into_iter().filter(|shown| *shown == text).count()
    }

    fn shows(&self, text: &str) -> bool {
        self.count(text) > 0
    }

    /// Moves the focus with the d-pad, as a person would, until it is on the control with `text`.
    fn move_focus_to(&mut self, pad: usize, text: &str) {
        let goal = self.shapes.iter().find_map(|shape| match shape {
            Shape::Text(shown) if shown.galley.text() == text => Some(shape.visual_bounding_rect()),
            _ => None,
        });
        let goal = goal.unwrap().center();
        for _ in 0..12 {
            let id = self.context.memory(egui::Memory::focused).unwrap();
            let focus = self.context.read_response(id).unwrap().rect;
            let button = match goal {
                _ if focus.contains(goal) => return,
                _ if goal.y < focus.top() => Up,
                _ if goal.x < focus.left() => Left,
                _ if goal.y > focus.bottom() => Down,
                _ => Right,
            };
            self.press(pad, &[button]);
        }
        panic!("the focus does not reach {text:?}");
    }

    /// Waits for the match's thread.
    fn wait_for(&mut self, text: &str) {
        let deadline = Instant::now() + Duration::from_secs(60);
        while !self.shows(text) {
            assert!(Instant::now() < deadline, "no {text:?} among {:?}", self.texts());
            std::thread::sleep(Duration::from_millis(10));
            self.frame();
        }
    }

    /// Lists the devices in the dialog of seats, from the top.
    fn devices(&self) -> Vec<&str> {
        let keyboard = t!("gamepads.keyboard", keys = "");
        let others = [t!("gamepads.unplugged"), t!("gamepads.needed")];
        let devices = self.texts().into_iter().filter_map(|text| {
            let keys = text.strip_prefix(&keyboard).and_then(|keys| keys.split(' ').next());
            keys.or((text.starts_with("Pad ") || others.contains(&text)).then_some(text))
        });
        devices.collect()
    }

    fn open_setup(game: GameId, pads: usize) -> Self {
        let mut window = Self::open(Opening::Home, pads);
        let place = GameId::ALL.iter().position(|&other| other == game).unwrap();
        // The first press only shows the focus.
        window.press(0, &vec![Right; place + 1]);
        window.press(0, &[South]);
        assert!(window.shows(t!("setup.seats")));
        window
    }
}

#[test]
fn a_press_wakes_an_idle_window() {
    let mut window = Window::open(Opening::Home, 1);
    for _ in 0..20 {
        window.settle();
    }
    assert!(!window.context.has_requested_repaint());
    window.tap(0, South);
    assert!(window.context.has_requested_repaint());
}

#[test]
fn gamepads_set_up_a_match_pause_it_and_leave_it() {
    let mut window = Window::open_setup(GameId::Eggs, 3);
    for pad in 0..3 {
        window.press(pad, &[South]);
    }
    assert_eq!(window.count(t!("role.human")), 3);
    window.press(2, &[East]);
    // The choice of team-mates also names each level once.
    assert_eq!((window.count(t!("role.human")), window.count(t!("role.normal"))), (2, 2));

    window.press(0, &[South]);
    window.wait_for(t!("gamepads.stick"));
    assert_eq!((window.count(t!("gamepads.stick")), window.count("WASD")), (2, 0));
    window.press(1, &[Start]);
    assert!(window.shows(t!("pause.title")));
    window.press(1, &[East]);
    assert!(!window.shows(t!("pause.title")));
    window.press(1, &[Start, Down, Down, Down, Down, South]);
    assert!(window.shows(t!("home.tagline")), "{:?}", window.texts());
}

#[test]
fn a_double_press_takes_a_seat_without_starting_the_match() {
    let mut window = Window::open_setup(GameId::Stealth, 1);
    window.tap(0, South);
    window.frame();
    window.press(0, &[South]);
    assert!(window.shows(t!("setup.seats")));
    window.press(0, &[East, East]);
    assert!(window.shows(t!("home.tagline")));
}

#[test]
fn a_gamepad_gives_its_seat_to_a_bot_and_watches() {
    let mut window = Window::open_setup(GameId::Eggs, 1);
    window.press(0, &[South]);
    window.move_focus_to(0, t!("role.human"));
    window.press(0, &[South, Down, South]);
    assert_eq!((window.count(t!("role.human")), window.count(t!("role.hard"))), (0, 1));
    window.press(0, &[South]);
    assert!(window.shows(t!("role.human")) && window.shows(t!("setup.ai_file")));
    // Closing the list puts the focus back on Start.
    window.press(0, &[East, South]);
    window.wait_for(t!("viewer.log"));
    window.press(0, &[North]);
    assert!(!window.shows(t!("viewer.log")));
    window.press(0, &[East]);
    assert!(window.shows(t!("pause.title")));
}

#[test]
fn eight_gamepads_fill_a_match_of_stealth() {
    let mut window = Window::open_setup(GameId::Stealth, 9);
    for pad in 0..9 {
        window.press(pad, &[West]);
    }
    window.press(0, &[Start]);
    window.wait_for(t!("match.rules"));
    window.press(0, &[Start, Down, Down, Down, South]);
    assert_eq!(window.devices(), Vec::from_iter((0..8).map(|pad| format!("Pad {pad}"))));
}

#[test]
fn unplugging_pauses_until_any_free_gamepad_takes_the_seat() {
    let mut window = Window::play(GameId::Eggs, 3, 1);
    window.press(0, &[South, Down]);
    assert_eq!(window.devices(), ["WASD", "Pad 0", "↑←↓→"]);
    window.press(0, &[South]);
    assert!(window.devices().is_empty());

    window.send(0, PadEvent::Disconnected);
    window.plug_in(1);
    window.settle();
    assert!(window.shows(&t!("gamepads.unplugged_for", count = 1, who = t!("colours.1"))));
    assert_eq!(window.devices(), ["WASD", t!("gamepads.unplugged"), "↑←↓→"]);
    window.press(1, &[RightBumper]);
    assert_eq!(window.devices(), ["WASD", "Pad 1", "↑←↓→"]);
    window.press(1, &[Start]);
    assert!(window.devices().is_empty());
}

#[test]
fn presses_meant_for_the_game_do_nothing_in_a_dialog_that_interrupts_it() {
    let mut window = Window::play(GameId::Eggs, 3, 2);
    window.press(0, &[South]);
    window.press(1, &[South, South]);
    window.send(1, PadEvent::Disconnected);
    for button in [Down, East, Right, South, Down, East] {
        window.tap(0, button);
        window.time += 0.2;
        window.frame();
    }
    window.settle();
    assert_eq!(window.devices(), ["Pad 0", t!("gamepads.unplugged"), "WASD"]);
    window.press(0, &[Right, Right, Right, South]);
    assert_eq!(window.devices(), ["Pad 0", "WASD", "↑←↓→"]);
}

#[test]
fn a_match_waits_until_everybody_has_keys_or_a_gamepad() {
    let mut window = Window::play(GameId::Stealth, 6, 2);
    window.press(0, &[South, South]);
    assert_eq!(window.devices()[3..], ["TFGH", "Pad 0", t!("gamepads.needed")]);
    window.press(1, &[South, South]);
    assert!(window.devices().is_empty());
}

#[test]
fn nothing_on_screen_shows_whose_gamepad_moves_in_stealth() {
    // The match's thread resets the countdown at a moment of its own, which can change the picture
    // in one match. A button that showed would do so in all of them.
    assert!((0..5).any(|_| gamepads_leave_the_picture_of_stealth_unchanged()));
}

fn gamepads_leave_the_picture_of_stealth_unchanged() -> bool {
    let mut window = Window::play(GameId::Stealth, 2, 2);
    window.press(0, &[South]);
    window.press(1, &[South]);
    window.tap(1, Start);
    // The time stands still from here on, so that only the gamepads could change the picture.
    while !window.devices().is_empty() {
        window.frame();
    }
    std::thread::sleep(Duration::from_millis(100));
    window.frame();
    window.frame();
    let still = window.shapes.clone();
    for pad in 0..2 {
        window.send(pad, PadEvent::StickX(1.0));
        for button in [South, RightBumper, West, Down] {
            window.send(pad, PadEvent::Button { button, is_down: true });
            window.frame();
            if window.shapes != still {
                return false;
            }
        }
    }
    true
}

#[test]
fn somebody_alone_in_stealth_joins_without_a_pause_and_is_shown_the_buttons() {
    let mut window = Window::play(GameId::Stealth, 1, 1);
    assert!(!window.shows("RB"));
    window.press(0, &[South]);
    assert!(window.shows("RB") && window.devices().is_empty());
}

#[test]
fn gamepads_are_ignored_while_another_window_has_the_keyboard() {
    let mut window = Window::open(Opening::Home, 1);
    window.keyboard.is_elsewhere = true;
    window.press(0, &[South, South]);
    assert!(window.shows(t!("home.tagline")));
}

#[test]
fn hints_name_the_keys_of_the_layout_and_a_key_brings_them_back() {
    let mut window = Window::play(GameId::Eggs, 1, 1);
    window.keyboard.layout = Layout::azerty();
    window.press(0, &[Start]);
    assert!(window.shows("ZQSD") && !window.shows("Esc"));
    window.keyboard.pressed.push(KeyCode::LeftShift);
    window.settle();
    assert!(window.shows("Esc"));
}
