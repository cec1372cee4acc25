//! The keyboard in menus: the focus, single presses, and how a key is drawn.

use egui::{
    Align2, Color32, Context, Event, FullOutput, Key, Modifiers, Painter, Pos2, RawInput, Rect,
    Response, Stroke, StrokeKind, Ui, vec2,
};

use super::pad_hints::offer_pad_focus;
use crate::gui::theme::{self, font};

/// Runs one frame, with the keys that [`send_key`] sent in the one before.
pub fn run_frame(
    context: &Context,
    mut input: RawInput,
    mut show: impl FnMut(&Context),
) -> FullOutput {
    let sent: Option<Vec<Event>> = context.data_mut(|data| data.remove_temp("sent_keys".into()));
    input.events.splice(..0, sent.unwrap_or_default());
    let focus = || context.memory(egui::Memory::focused);
    let (before, mut arrow) = (focus(), None);
    let output = context.run(input, |context| {
        show(context);
        let is_pressed = |key: &Key| context.input(|input| input.key_pressed(*key));
        arrow = [Key::ArrowUp, Key::ArrowDown].into_iter().find(is_pressed);
    });
    // egui's arrows stop in a text field and where nothing lies straight ahead; Tab never does.
    if arrow.is_some() && before.is_some() && before == focus() {
        let shift = arrow == Some(Key::ArrowUp);
        send_key(context, Key::Tab, Modifiers { shift, ..Modifiers::NONE });
    }
    output
}

/// Presses and releases `key` in the next frame. egui moves the focus as a frame begins.
pub fn send_key(context: &Context, key: Key, modifiers: Modifiers) {
    let event = |pressed| Event::Key { key, physical_key: None, pressed, repeat: false, modifiers };
    context.data_mut(|data| {
        data.get_temp_mut_or_default::<Vec<Event>>("sent_keys".into())
            .extend([true, false].map(event));
    });
    context.request_repaint();
}

/// Scrolls to a widget that the keyboard has just moved to.
pub fn scroll_to_focus(ui: &Ui, response: &Response) {
    let shown = |data: &mut egui::util::IdTypeMap| {
        std::mem::replace(data.get_temp_mut_or("focus shown".into(), egui::Id::NULL), response.id)
    };
    if response.has_focus() && ui.data_mut(shown) != response.id {
        // The next rows are shown too, or a long list would not lay them out for the next key.
        ui.scroll_to_rect(response.rect.expand2(vec2(0.0, 40.0)), None);
    }
}

/// Also scrolls to whatever the keyboard has just moved to.
pub fn focus_ring(ui: &Ui, response: &Response, rounding: u8) {
    scroll_to_focus(ui, response);
    if response.has_focus() {
        let ring = Stroke::new(2.0, theme::TEXT);
        ui.painter().rect_stroke(
            response.rect.expand(2.0),
            rounding + 2,
            ring,
            StrokeKind::Outside,
        );
    }
}

/// An arrow key starts moving through a menu at `first`, as Tab and a gamepad do.
pub fn focus_on_arrow(ui: &Ui, first: &Response) {
    offer_pad_focus(ui, first);
    let is_free = ui.is_enabled()
        && ui.memory(|memory| memory.focused().is_none() && !memory.any_popup_open());
    let arrows = [Key::ArrowLeft, Key::ArrowRight, Key::ArrowUp, Key::ArrowDown];
    if is_free && arrows.into_iter().any(|key| take_key(ui.ctx(), key)) {
        focus_soon(ui, first);
    }
    take_focus_if_due(ui, first);
}

/// Moves the focus a frame later. Otherwise the key that asked for it would move it on again.
pub(super) fn focus_soon(ui: &Ui, widget: &Response) {
    let due = ui.ctx().cumulative_pass_nr() + 1;
    ui.data_mut(|data| data.insert_temp(widget.id.with("focus due"), due));
}

pub(super) fn take_focus_if_due(ui: &Ui, widget: &Response) {
    let (id, now) = (widget.id.with("focus due"), ui.ctx().cumulative_pass_nr());
    let is_open = ui.memory(|memory| memory.allows_interaction(ui.layer_id()));
    if is_open && ui.data(|data| data.get_temp::<u64>(id)).is_some_and(|due| due <= now) {
        ui.data_mut(|data| data.remove::<u64>(id));
        widget.request_focus();
    }
}

pub fn key_cap_width(painter: &Painter, name: &str) -> f32 {
    (painter.layout_no_wrap(name.to_owned(), font(12.0), Color32::WHITE).size().x + 10.0).max(19.0)
}

pub fn key_cap(painter: &Painter, at: Pos2, align: Align2, name: &str, ink: Color32) -> Rect {
    let rect = align.anchor_size(at, vec2(key_cap_width(painter, name), 19.0));
    painter.rect(
        rect,
        5,
        ink.gamma_multiply(0.1),
        Stroke::new(1.0, ink.gamma_multiply(0.4)),
        StrokeKind::Inside,
    );
    painter.text(rect.center(), Align2::CENTER_CENTER, name, font(12.0), ink.gamma_multiply(0.9));
    rect
}

/// Whether `key` went down, as opposed to repeating. Nobody else will see it.
pub fn take_key(context: &Context, key: Key) -> bool {
    context.input_mut(|input| {
        let before = input.events.len();
        input.events.retain(|event| {
            !matches!(event, Event::Key { key: k, pressed: true, repeat: false, modifiers, .. }
                if *k == key && !modifiers.command && !modifiers.alt)
        });
        input.events.len() < before
    })
}

/// Returns false from a key press until the mouse moves, so that an idle pointer previews nothing.
pub fn is_mouse_in_use(context: &Context) -> bool {
    let latest = context.input(|input| {
        input.events.iter().rev().find_map(|event| match event {
            Event::Key { .. } => Some(false),
            Event::PointerMoved(_) | Event::PointerButton { .. } => Some(true),
            _ => None,
        })
    });
    context.data_mut(|data| {
        let in_use = data.get_temp_mut_or("mouse in use".into(), true);
        *in_use = latest.unwrap_or(*in_use);
        *in_use
    })
}

pub fn digit_key(digit: usize) -> Option<Key> {
    Key::from_name(&digit.to_string())
}
