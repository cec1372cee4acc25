//! Joins egui to the window: it feeds in macroquad's input, and carries out egui's output.

use egui::{
    Context, CursorIcon, Event, FullOutput, Key, MouseWheelUnit, OutputCommand, PlatformOutput,
    PointerButton, Pos2, RawInput, Rect, Vec2, pos2, vec2,
};
use macroquad::input::utils::{register_input_subscriber, repeat_all_miniquad_input};
use macroquad::miniquad::{
    self, EventHandler, KeyCode, KeyMods, MouseButton, RenderingBackend, ShaderError, window,
};
use macroquad::window::get_internal_gl;

use super::keyboard::Reader;
use super::renderer::Renderer;
use super::widgets;

/// What one notch of the wheel reports.
const WHEEL_NOTCH: f32 = if cfg!(windows) {
    120.0
} else if cfg!(target_os = "macos") {
    10.0
} else {
    1.0
};

pub struct Bridge {
    context: Context,
    renderer: Renderer,
    subscriber: usize,
    /// The input for the next frame.
    input: RawInput,
    keys: Reader,
    cursor: CursorIcon,
}

impl Bridge {
    pub fn new() -> Result<Self, ShaderError> {
        Ok(Self {
            context: Context::default(),
            renderer: with_backend(Renderer::new)?,
            subscriber: register_input_subscriber(),
            input: RawInput::default(),
            keys: Reader::new(),
            cursor: CursorIcon::Default,
        })
    }

    pub fn context(&self) -> &Context {
        &self.context
    }

    /// Gathers the input for the next frame, and returns whether there is any.
    pub fn take_input(&mut self) -> bool {
        let subscriber = self.subscriber;
        repeat_all_miniquad_input(self, subscriber);
        self.take_key_events();
        !self.input.events.is_empty() || self.keys.has_presses()
    }

    /// Whether the input for the next frame has a key or a button that went down.
    pub fn has_press(&self) -> bool {
        let is_press = |event: &Event| {
            matches!(
                event,
                Event::Key { pressed: true, .. } | Event::PointerButton { pressed: true, .. }
            )
        };
        self.keys.has_presses() || self.input.events.iter().any(is_press)
    }

    pub fn frame(&mut self, mut show: impl FnMut(&Context)) {
        let has_press = self.has_press();
        let mut output = self.run(&mut show);
        // A button is painted before it learns of its press. Running the screens again takes far
        // less time than drawing, and shows the press a frame sooner.
        if has_press {
            output.append(self.run(&mut show));
        }
        self.carry_out(output.platform_output.take());
        with_backend(|backend| self.renderer.draw(backend, &self.context, output));
    }

    fn run(&mut self, show: impl FnMut(&Context)) -> FullOutput {
        let size = Vec2::from(window::screen_size()) / self.context.pixels_per_point();
        self.input.screen_rect = Some(Rect::from_min_size(Pos2::ZERO, size));
        self.input.time = Some(miniquad::date::now());
        self.keys.next_frame().publish(&self.context);
        widgets::run_frame(&self.context, self.input.take(), show)
    }

    fn carry_out(&mut self, output: PlatformOutput) {
        for command in output.commands {
            if let OutputCommand::CopyText(text) = command {
                window::clipboard_set(&text);
            }
        }
        if std::mem::replace(&mut self.cursor, output.cursor_icon) != output.cursor_icon {
            window::set_mouse_cursor(match output.cursor_icon {
                CursorIcon::Text => miniquad::CursorIcon::Text,
                CursorIcon::PointingHand => miniquad::CursorIcon::Pointer,
                CursorIcon::Crosshair => miniquad::CursorIcon::Crosshair,
                CursorIcon::Move | CursorIcon::Grabbing => miniquad::CursorIcon::Move,
                _ => miniquad::CursorIcon::Default,
            });
        }
    }

    fn position(&self, x: f32, y: f32) -> Pos2 {
        pos2(x, y) / self.context.pixels_per_point()
    }

    fn button_event(&mut self, button: MouseButton, x: f32, y: f32, pressed: bool) {
        let button = match button {
            MouseButton::Left => PointerButton::Primary,
            MouseButton::Right => PointerButton::Secondary,
            MouseButton::Middle => PointerButton::Middle,
            MouseButton::Unknown => return,
        };
        self.take_key_events();
        let (pos, modifiers) = (self.position(x, y), self.input.modifiers);
        self.input.events.push(Event::PointerButton { pos, button, pressed, modifiers });
    }

    fn take_key_events(&mut self) {
        self.input.modifiers = self.keys.modifiers();
        self.input.events.extend(self.keys.take_events().into_iter().filter_map(use_clipboard));
    }
}

/// Turns the clipboard's shortcuts into what they do.
fn use_clipboard(event: Event) -> Option<Event> {
    match event {
        // Ctrl with Alt is AltGr, which types a character.
        Event::Key { key, pressed: true, modifiers, .. } if modifiers.command && !modifiers.alt => {
            match key {
                Key::X => Some(Event::Cut),
                Key::C => Some(Event::Copy),
                Key::V => window::clipboard_get().map(Event::Text),
                _ => Some(event),
            }
        }
        _ => Some(event),
    }
}

#[allow(unsafe_code)]
fn with_backend<T>(work: impl FnOnce(&mut dyn RenderingBackend) -> T) -> T {
    // SAFETY: only the drawing thread comes here, and `work` draws nothing through macroquad.
    let mut gl = unsafe { get_internal_gl() };
    gl.flush();
    work(gl.quad_context)
}

impl EventHandler for Bridge {
    fn update(&mut self) {}

    fn draw(&mut self) {}

    fn mouse_motion_event(&mut self, x: f32, y: f32) {
        self.input.events.push(Event::PointerMoved(self.position(x, y)));
    }

    fn mouse_wheel_event(&mut self, x: f32, y: f32) {
        let (delta, modifiers) = (vec2(x, y) / WHEEL_NOTCH, self.keys.modifiers());
        self.input.events.push(Event::MouseWheel { unit: MouseWheelUnit::Line, delta, modifiers });
    }

    fn mouse_button_down_event(&mut self, button: MouseButton, x: f32, y: f32) {
        self.button_event(button, x, y, true);
    }

    fn mouse_button_up_event(&mut self, button: MouseButton, x: f32, y: f32) {
        self.button_event(button, x, y, false);
    }

    fn char_event(&mut self, character: char, held: KeyMods, _repeat: bool) {
        self.keys.character(character, held);
    }

    fn key_down_event(&mut self, code: KeyCode, held: KeyMods, repeat: bool) {
        self.keys.key_down(code, held, repeat);
    }

    fn key_up_event(&mut self, code: KeyCode, held: KeyMods) {
        self.keys.key_up(code, held);
    }

    // miniquad reports the keyboard's focus under these two names.
    fn window_minimized_event(&mut self) {
        self.keys.lose_focus();
    }

    fn window_restored_event(&mut self) {
        self.keys.gain_focus();
    }
}
