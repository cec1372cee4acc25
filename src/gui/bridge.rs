//! Feeds macroquad's input to egui and draws egui's output.

use egui::{Context, Event, Key};
use egui_miniquad::EguiMq;
use macroquad::input::utils::{register_input_subscriber, repeat_all_miniquad_input};
use macroquad::miniquad::{EventHandler, KeyCode, KeyMods, MouseButton, RenderingBackend};
use macroquad::window::get_internal_gl;

/// What one notch of the wheel reports.
const WHEEL_NOTCH: f32 = if cfg!(windows) {
    120.0
} else if cfg!(target_os = "macos") {
    10.0
} else {
    1.0
};

pub struct Bridge {
    egui: EguiMq,
    subscriber: usize,
    /// Presses of keys that egui-miniquad has no name for.
    extra_keys: Vec<Key>,
    has_input: bool,
}

impl Bridge {
    pub fn new() -> Self {
        Self {
            egui: with_backend(|backend| EguiMq::new(backend)),
            subscriber: register_input_subscriber(),
            extra_keys: Vec::new(),
            has_input: false,
        }
    }

    pub fn context(&self) -> &Context {
        self.egui.egui_ctx()
    }

    /// Gathers the input for the next frame, and returns whether there is any.
    pub fn take_input(&mut self) -> bool {
        let subscriber = self.subscriber;
        repeat_all_miniquad_input(self, subscriber);
        std::mem::take(&mut self.has_input)
    }

    fn heard(&mut self) -> &mut EguiMq {
        self.has_input = true;
        &mut self.egui
    }

    pub fn frame(&mut self, mut show: impl FnMut(&Context)) {
        let mut keys = std::mem::take(&mut self.extra_keys);
        let focus = |context: &Context| context.memory(egui::Memory::focused);
        let (before, mut arrow) = (focus(self.context()), None);
        with_backend(|backend| {
            self.egui.run(backend, |_, context| {
                context.input_mut(|input| input.events.extend(keys.drain(..).map(press)));
                show(context);
                let is_pressed = |key: &Key| context.input(|input| input.key_pressed(*key));
                arrow = [Key::ArrowUp, Key::ArrowDown].into_iter().find(is_pressed);
            });
        });
        with_backend(|backend| self.egui.draw(backend));
        // egui's arrows stop in a text field and where nothing lies straight ahead; Tab never does.
        if arrow.is_some() && before.is_some() && before == focus(self.context()) {
            let shift = arrow == Some(Key::ArrowUp);
            self.key_down_event(KeyCode::Tab, KeyMods { shift, ..KeyMods::default() }, false);
            self.key_up_event(KeyCode::Tab, KeyMods::default());
        }
    }
}

fn press(key: Key) -> Event {
    Event::Key {
        key,
        physical_key: None,
        pressed: true,
        repeat: false,
        modifiers: Default::default(),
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
        self.heard().mouse_motion_event(x, y);
    }

    fn mouse_wheel_event(&mut self, x: f32, y: f32) {
        self.heard().mouse_wheel_event(x / WHEEL_NOTCH, y / WHEEL_NOTCH);
    }

    fn mouse_button_down_event(&mut self, button: MouseButton, x: f32, y: f32) {
        self.heard().mouse_button_down_event(button, x, y);
    }

    fn mouse_button_up_event(&mut self, button: MouseButton, x: f32, y: f32) {
        self.heard().mouse_button_up_event(button, x, y);
    }

    fn char_event(&mut self, character: char, modifiers: KeyMods, _repeat: bool) {
        // X11 also types the letter of a shortcut. Ctrl with Alt is AltGr, which does type.
        if !modifiers.ctrl || modifiers.alt {
            self.heard().char_event(character);
        }
    }

    fn key_down_event(&mut self, code: KeyCode, modifiers: KeyMods, repeat: bool) {
        self.has_input = true;
        match code {
            KeyCode::F1 if !repeat => self.extra_keys.push(Key::F1),
            KeyCode::KpEnter => self.heard().key_down_event(KeyCode::Enter, modifiers),
            _ => self.heard().key_down_event(code, modifiers),
        }
    }

    fn key_up_event(&mut self, code: KeyCode, modifiers: KeyMods) {
        let code = if code == KeyCode::KpEnter { KeyCode::Enter } else { code };
        self.heard().key_up_event(code, modifiers);
    }
}
