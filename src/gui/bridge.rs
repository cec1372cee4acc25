//! Joins egui to the window: it feeds in macroquad's input, and carries out egui's output.

use egui::{
    Context, CursorIcon, Event, Key, Modifiers, MouseWheelUnit, OutputCommand, PlatformOutput,
    PointerButton, Pos2, RawInput, Rect, Vec2, pos2, vec2,
};
use macroquad::input::utils::{register_input_subscriber, repeat_all_miniquad_input};
use macroquad::miniquad::{
    self, EventHandler, KeyCode, KeyMods, MouseButton, RenderingBackend, ShaderError, window,
};
use macroquad::window::get_internal_gl;

use super::renderer::Renderer;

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
    cursor: CursorIcon,
}

impl Bridge {
    pub fn new() -> Result<Self, ShaderError> {
        Ok(Self {
            context: Context::default(),
            renderer: with_backend(Renderer::new)?,
            subscriber: register_input_subscriber(),
            input: RawInput::default(),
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
        !self.input.events.is_empty()
    }

    /// Whether the input for the next frame has a key or a button that went down.
    pub fn has_press(&self) -> bool {
        self.input.events.iter().any(|event| {
            matches!(
                event,
                Event::Key { pressed: true, .. } | Event::PointerButton { pressed: true, .. }
            )
        })
    }

    pub fn frame(&mut self, mut show: impl FnMut(&Context)) {
        let size = Vec2::from(window::screen_size()) / self.context.pixels_per_point();
        self.input.screen_rect = Some(Rect::from_min_size(Pos2::ZERO, size));
        self.input.time = Some(miniquad::date::now());
        let focus = |context: &Context| context.memory(egui::Memory::focused);
        let (before, mut arrow) = (focus(&self.context), None);
        let mut output = self.context.run(self.input.take(), |context| {
            show(context);
            let is_pressed = |key: &Key| context.input(|input| input.key_pressed(*key));
            arrow = [Key::ArrowUp, Key::ArrowDown].into_iter().find(is_pressed);
        });
        self.carry_out(output.platform_output.take());
        with_backend(|backend| self.renderer.draw(backend, &self.context, output));
        // egui's arrows stop in a text field and where nothing lies straight ahead; Tab never does.
        if arrow.is_some() && before.is_some() && before == focus(&self.context) {
            let modifiers = Modifiers { shift: arrow == Some(Key::ArrowUp), ..Modifiers::NONE };
            self.input
                .events
                .extend([true, false].map(|down| key_event(Key::Tab, down, modifiers)));
        }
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
        let (pos, modifiers) = (self.position(x, y), self.input.modifiers);
        self.input.events.push(Event::PointerButton { pos, button, pressed, modifiers });
    }

    fn key_event(&mut self, code: KeyCode, held: KeyMods, pressed: bool) {
        let modifiers = modifiers_after(code, held, pressed);
        self.input.modifiers = modifiers;
        // Ctrl with Alt is AltGr, which types a character.
        let is_shortcut = pressed && modifiers.command && !modifiers.alt;
        self.input.events.extend(match code {
            KeyCode::X if is_shortcut => Some(Event::Cut),
            KeyCode::C if is_shortcut => Some(Event::Copy),
            KeyCode::V if is_shortcut => window::clipboard_get().map(Event::Text),
            _ => key_of(code).map(|key| key_event(key, pressed, modifiers)),
        });
    }
}

fn key_event(key: Key, pressed: bool, modifiers: Modifiers) -> Event {
    Event::Key { key, physical_key: None, pressed, repeat: false, modifiers }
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

fn key_of(code: KeyCode) -> Option<Key> {
    // The two libraries' names agree, except that miniquad marks digits and the keypad.
    let name = format!("{code:?}");
    Key::from_name(name.strip_prefix("Key").or(name.strip_prefix("Kp")).unwrap_or(&name))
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
        let (delta, modifiers) = (vec2(x, y) / WHEEL_NOTCH, self.input.modifiers);
        self.input.events.push(Event::MouseWheel { unit: MouseWheelUnit::Line, delta, modifiers });
    }

    fn mouse_button_down_event(&mut self, button: MouseButton, x: f32, y: f32) {
        self.button_event(button, x, y, true);
    }

    fn mouse_button_up_event(&mut self, button: MouseButton, x: f32, y: f32) {
        self.button_event(button, x, y, false);
    }

    fn char_event(&mut self, character: char, held: KeyMods, _repeat: bool) {
        // X11 also types the letter of a shortcut, and macOS sends its function keys as characters
        // of the private use area.
        let is_shortcut = held.ctrl && !held.alt || held.logo;
        let is_printable =
            !character.is_control() && !('\u{e000}'..='\u{f8ff}').contains(&character);
        if is_printable && !is_shortcut {
            self.input.events.push(Event::Text(character.into()));
        }
    }

    fn key_down_event(&mut self, code: KeyCode, held: KeyMods, _repeat: bool) {
        self.key_event(code, held, true);
    }

    fn key_up_event(&mut self, code: KeyCode, held: KeyMods) {
        self.key_event(code, held, false);
    }
}
