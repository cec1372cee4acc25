//! The controls that every screen is made of.

mod button;
mod keys;
mod pad_hints;

use egui::epaint::RectShape;
use egui::text::{LayoutJob, TextWrapping};
use egui::{
    Align, Align2, Color32, Context, Frame, Key, Layout, Painter, Pos2, Rect, Response, RichText,
    Sense, Shape, Stroke, StrokeKind, Ui, UiBuilder, Vec2, vec2,
};

pub use button::{BUTTON_HEIGHT, Button};
pub use keys::*;
pub use pad_hints::{PadHints, pad_button_name, settle_pad_focus};

use super::icons;
use super::pen::{self, Pen};
use super::theme::{self, font};
use crate::game_api::Seat;

/// A drop-down list, which the keyboard can also choose from.
pub fn drop_down(
    ui: &mut Ui,
    id: impl std::hash::Hash,
    (shown, width): (impl Into<egui::WidgetText>, f32),
    options: impl FnOnce(&mut Ui),
) -> Response {
    let menu = egui::ComboBox::from_id_salt(id).width(width).height(list_room(ui));
    let menu = menu.truncate().selected_text(shown);
    let by_keyboard = !is_mouse_in_use(ui.ctx());
    let shown = menu.show_ui(ui, |ui| {
        (ui.spacing_mut().interact_size.y, ui.spacing_mut().item_spacing.y) = (28.0, 1.0);
        let (first, layer) = (ui.next_auto_id(), ui.layer_id());
        options(ui);
        if by_keyboard {
            // Otherwise the arrows would also visit the controls under the list.
            ui.memory_mut(|memory| {
                memory.set_modal_layer(layer);
                if memory.focused().is_none() {
                    memory.request_focus(first);
                }
            });
            let focused =
                ui.memory(egui::Memory::focused).and_then(|id| ui.ctx().read_response(id));
            if let Some(option) = focused.filter(|option| option.layer_id == layer) {
                scroll_to_focus(ui, &option);
            }
        }
    });
    let is_chosen =
        ui.input(|input| input.key_pressed(Key::Enter) || input.key_pressed(Key::Space));
    if shown.inner.is_some() && is_chosen && !shown.response.has_focus() {
        ui.memory_mut(egui::Memory::close_popup);
        keys::focus_soon(ui, &shown.response);
    }
    keys::take_focus_if_due(ui, &shown.response);
    shown.response
}

/// The height that a list has above or below the next widget. A taller one would cover its button.
fn list_room(ui: &Ui) -> f32 {
    let (screen, y) = (ui.ctx().screen_rect(), ui.next_widget_position().y);
    let frame = ui.spacing().menu_margin.sum().y + 4.0;
    (screen.bottom() - y).max(y - screen.top()) - ui.spacing().interact_size.y - frame
}

/// Draws a row of a list, with two lines of text in the horizontal range `between`.
pub fn entry(
    ui: &Ui,
    response: &Response,
    between: std::ops::RangeInclusive<f32>,
    [title, detail]: [&str; 2],
) {
    let (painter, is_lit) = (ui.painter(), response.hovered() || response.has_focus());
    painter.rect_filled(
        response.rect,
        10,
        if is_lit { theme::HOVERED } else { theme::mix(theme::PANEL, theme::RAISED, 0.5) },
    );
    let (at, width) =
        (egui::pos2(*between.start(), response.rect.center().y), between.end() - between.start());
    fitted(painter, at, Align2::LEFT_BOTTOM, plain(title, 15.0, theme::TEXT), width);
    fitted(painter, at, Align2::LEFT_TOP, plain(detail, 13.0, theme::MUTED), width);
    focus_ring(ui, response, 10);
}

/// A row of alternatives. Returns whether `value` changed.
pub fn choice<T: PartialEq + Copy>(ui: &mut Ui, value: &mut T, options: &[(T, &str)]) -> bool {
    let before = *value;
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 6.0;
        for &(option, label) in options {
            let label =
                ui.painter().layout_no_wrap(label.to_owned(), font(15.0), Color32::PLACEHOLDER);
            let (rect, response) =
                ui.allocate_exact_size(vec2(label.size().x + 30.0, 36.0), Sense::click());
            if response.clicked() {
                *value = option;
            }
            let (fill, edge, ink) = match (*value == option, response.hovered()) {
                (true, _) => {
                    (theme::mix(theme::RAISED, theme::ACCENT, 0.15), theme::ACCENT, theme::ACCENT)
                }
                (false, true) => (theme::HOVERED, theme::OUTLINE, theme::TEXT),
                (false, false) => (theme::RAISED, theme::OUTLINE, theme::MUTED),
            };
            ui.painter().rect(rect, 9, fill, Stroke::new(1.0, edge), StrokeKind::Inside);
            ui.painter().galley(rect.center() - label.size() / 2.0, label, ink);
            focus_ring(ui, &response, 9);
        }
    });
    *value != before
}

pub fn text_field(ui: &mut Ui, text: &mut String, hint: &str, width: f32) -> Response {
    let hint = RichText::new(hint).color(theme::FAINT);
    let field =
        egui::TextEdit::singleline(text).hint_text(hint).char_limit(2000).margin(vec2(10.0, 8.0));
    ui.add_sized(vec2(width, 36.0), field.vertical_align(Align::Center))
}

pub fn heading(ui: &mut Ui, text: &str, size: f32) {
    let width = ui.painter().layout_no_wrap(text.to_owned(), font(size), theme::TEXT).size().x;
    let (rect, _) = ui.allocate_exact_size(vec2(width + 1.0, size * 1.35), Sense::hover());
    pen::bold(ui.painter(), rect.left_center(), Align2::LEFT_CENTER, text, size, theme::TEXT);
}

pub fn muted(text: impl Into<String>) -> RichText {
    RichText::new(text).color(theme::MUTED)
}

/// Draws one line of text, cut with an ellipsis to `width`.
pub fn fitted(painter: &Painter, at: Pos2, align: Align2, mut job: LayoutJob, width: f32) -> Rect {
    job.wrap = TextWrapping::truncate_at_width(width);
    let galley = painter.layout_job(job);
    let rect = align.anchor_size(at, galley.size());
    painter.galley(rect.min, galley, theme::TEXT);
    rect
}

pub fn plain(text: &str, size: f32, colour: Color32) -> LayoutJob {
    LayoutJob::simple_singleline(text.to_owned(), font(size), colour)
}

pub fn panel(painter: &Painter, rect: Rect) {
    painter.add(panel_shape(rect));
}

pub fn panel_shape(rect: Rect) -> Shape {
    let edge = Stroke::new(1.0, theme::mix(theme::PANEL, theme::OUTLINE, 0.7));
    RectShape::new(rect, theme::ROUNDING, theme::PANEL, edge, StrokeKind::Inside).into()
}

/// A player's panel, edged with a colour while it stands out.
pub fn player_card(painter: &Painter, rect: Rect, edge: Option<Color32>) {
    panel(painter, rect);
    if let Some(edge) = edge {
        painter.rect_stroke(rect, theme::ROUNDING, Stroke::new(1.5, edge), StrokeKind::Inside);
    }
}

pub fn card() -> Frame {
    Frame::new()
        .fill(theme::PANEL)
        .stroke(Stroke::new(1.0, theme::OUTLINE))
        .corner_radius(16)
        .inner_margin(24)
}

/// Lays widgets out top-down in `rect`, whatever surrounds it.
pub fn column<T>(ui: &mut Ui, rect: Rect, add: impl FnOnce(&mut Ui) -> T) -> T {
    add(&mut ui.new_child(UiBuilder::new().max_rect(rect).layout(Layout::top_down(Align::Min))))
}

pub fn row<T>(ui: &mut Ui, rect: Rect, add: impl FnOnce(&mut Ui) -> T) -> T {
    add(&mut ui
        .new_child(UiBuilder::new().max_rect(rect).layout(Layout::left_to_right(Align::Center))))
}

/// Like [`row`], from the right.
pub fn row_reversed<T>(ui: &mut Ui, rect: Rect, add: impl FnOnce(&mut Ui) -> T) -> T {
    add(&mut ui
        .new_child(UiBuilder::new().max_rect(rect).layout(Layout::right_to_left(Align::Center))))
}

/// A card above everything else, which takes all clicks.
pub fn dialog<T>(context: &Context, id: &str, width: f32, add: impl FnOnce(&mut Ui) -> T) -> T {
    let modal = egui::Modal::new(id.to_owned().into()).frame(card());
    let modal = modal.backdrop_color(theme::NIGHT.gamma_multiply(0.75));
    let shown = modal.show(context, |ui| {
        ui.set_width(width);
        add(ui)
    });
    shown.inner
}

pub fn seat_badge(ui: &mut Ui, seat: Seat, size: f32) {
    let (rect, _) = ui.allocate_exact_size(Vec2::splat(size), Sense::hover());
    icons::seat_shape(
        Pen::new(ui.painter(), rect.center(), size * 0.42),
        seat,
        theme::seat_colour(seat),
    );
}

/// A horizontal gauge, filled to `share`.
pub fn gauge(painter: &Painter, rect: Rect, share: f32, colour: Color32) {
    let rounding = rect.height() / 2.0;
    painter.rect_filled(rect, rounding, theme::NIGHT);
    if share > 0.0 {
        let width = (rect.width() * share.min(1.0)).max(rect.height());
        painter.rect_filled(rect.with_max_x(rect.left() + width), rounding, colour);
    }
}

/// Draws a sentence on a rounded background, so that it is readable above a board.
pub fn pill(painter: &Painter, centre: Pos2, sentence: LayoutJob, edge: Color32) -> Rect {
    let galley = painter.layout_job(sentence);
    let plate = Rect::from_center_size(centre, galley.size() + vec2(32.0, 14.0));
    painter.rect(
        plate,
        16,
        theme::NIGHT.gamma_multiply(0.92),
        Stroke::new(1.5, edge),
        StrokeKind::Inside,
    );
    painter.galley(centre - galley.size() / 2.0, galley, theme::TEXT);
    plate
}

/// Keys and what they do, in one row if there is room and otherwise in two.
pub fn legend(painter: &Painter, rect: Rect, entries: &[(String, &str)]) {
    let columns = if rect.width() > 150.0 * entries.len() as f32 {
        entries.len()
    } else {
        entries.len().div_ceil(2)
    };
    let cell =
        vec2(rect.width() / columns as f32, rect.height() / entries.len().div_ceil(columns) as f32);
    for (index, (keys, effect)) in entries.iter().enumerate() {
        let at = rect.min + cell * vec2((index % columns) as f32, (index / columns) as f32 + 0.5);
        let indent = ((cell.x - 150.0) / 2.0).max(0.0);
        let cap = key_cap(painter, at + vec2(indent, 0.0), Align2::LEFT_CENTER, keys, theme::TEXT);
        let room = at.x + cell.x - cap.right() - 8.0;
        // An ellipsis alone says nothing.
        if room < 24.0 {
            continue;
        }
        fitted(
            painter,
            cap.right_center() + vec2(6.0, 0.0),
            Align2::LEFT_CENTER,
            plain(effect, 13.0, theme::MUTED),
            room,
        );
    }
}

/// A headline over a thin bar that shows how far the match has come.
pub fn progress(painter: &Painter, rect: Rect, headline: &str, share: f32) {
    pen::bold(
        painter,
        rect.left_top() + vec2(0.0, 13.0),
        Align2::LEFT_CENTER,
        headline,
        18.0,
        theme::TEXT,
    );
    let track = Rect::from_x_y_ranges(rect.x_range(), rect.bottom() - 11.0..=rect.bottom() - 5.0);
    painter.rect_filled(track, 3, theme::RAISED);
    painter.rect_filled(
        track.with_max_x(track.left() + track.width() * share.min(1.0)),
        3,
        theme::MUTED,
    );
}
