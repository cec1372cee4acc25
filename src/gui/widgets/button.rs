//! The button that every screen uses.

use egui::{Align2, Color32, Key, Response, Sense, Stroke, StrokeKind, Ui, Vec2, vec2};

use super::keys::{focus_on_arrow, focus_ring, key_cap, key_cap_width, take_key};
use super::pad_hints::{PadHints, offer_pad_focus};
use crate::gui::icons::Icon;
use crate::gui::pen::Pen;
use crate::gui::theme::{self, font};

pub const BUTTON_HEIGHT: f32 = 42.0;

#[must_use]
pub struct Button<'a> {
    label: &'a str,
    icon: Option<Icon>,
    key: Option<(Key, &'a str)>,
    primary: bool,
    size: Vec2,
    sense: Sense,
    is_first: bool,
}

impl<'a> Button<'a> {
    pub fn new(label: &'a str) -> Self {
        Self {
            label,
            icon: None,
            key: None,
            primary: false,
            size: vec2(0.0, BUTTON_HEIGHT),
            sense: Sense::click(),
            is_first: false,
        }
    }

    pub fn icon(self, icon: Icon) -> Self {
        Self { icon: Some(icon), ..self }
    }

    /// A key that presses it while nothing has the focus, shown on it as `name`.
    pub fn key(self, key: Key, name: &'a str) -> Self {
        Self { key: Some((key, name)), ..self }
    }

    pub fn primary(self) -> Self {
        Self { primary: true, ..self }
    }

    /// Makes this the button that an arrow key moves the focus to first.
    pub fn first(self) -> Self {
        Self { is_first: true, ..self }
    }

    /// Sets the button's least size.
    pub fn size(self, width: f32, height: f32) -> Self {
        Self { size: vec2(width, height), ..self }
    }

    /// Keeps the focus off the button. In a match, Space, Enter and the arrows belong to the game.
    pub fn unfocusable(self) -> Self {
        Self { sense: Sense::CLICK, ..self }
    }

    pub fn clicked(self, ui: &mut Ui) -> bool {
        let by_key = self.key.is_some_and(|(key, _)| {
            let unfocused = ui.memory(|memory| memory.focused().is_none());
            ui.is_enabled() && unfocused && take_key(ui.ctx(), key)
        });
        self.show(ui).clicked() || by_key
    }

    pub fn show(self, ui: &mut Ui) -> Response {
        let ink = if self.primary { theme::NIGHT } else { theme::TEXT };
        let label = ui.painter().layout_no_wrap(self.label.to_owned(), font(16.0), ink);
        let icon_width = match (self.icon, self.label) {
            (None, _) => 0.0,
            (Some(_), "") => 18.0,
            (Some(_), _) => 27.0,
        };
        let key_name = self.key.filter(|(_, name)| !name.is_empty()).and_then(|(key, name)| {
            // Beside a gamepad's buttons, a letter such as X would pass for one of them.
            PadHints::of(ui.ctx()).map_or(Some(name), |hints| hints.name(key))
        });
        let key_width = key_name.map_or(0.0, |name| key_cap_width(ui.painter(), name) + 10.0);
        let content = icon_width + label.size().x + key_width;
        let padding = if self.label.is_empty() { 18.0 } else { 32.0 };
        let (rect, response) =
            ui.allocate_exact_size(self.size.max(vec2(content + padding, 0.0)), self.sense);

        let fill = match (self.primary, response.hovered()) {
            (true, false) => theme::ACCENT,
            (true, true) => theme::mix(theme::ACCENT, Color32::WHITE, 0.35),
            (false, false) => theme::RAISED,
            (false, true) => theme::HOVERED,
        };
        let painter = ui.painter();
        painter.rect(
            rect,
            10,
            fill,
            Stroke::new(1.0, theme::mix(fill, Color32::WHITE, 0.1)),
            StrokeKind::Inside,
        );
        if self.is_first {
            focus_on_arrow(ui, &response);
        } else if matches!(self.key, Some((Key::Enter, _))) {
            offer_pad_focus(ui, &response);
        }
        focus_ring(ui, &response, 10);
        let start = rect.center() - vec2(content / 2.0, 0.0);
        if let Some(icon) = self.icon {
            icon.draw(Pen::new(painter, start + vec2(9.0, 0.0), 9.0), ink);
        }
        painter.galley(start + vec2(icon_width, -label.size().y / 2.0), label, ink);
        if let Some(name) = key_name {
            key_cap(painter, start + vec2(content, 0.0), Align2::RIGHT_CENTER, name, ink);
        }
        response.on_hover_cursor(egui::CursorIcon::PointingHand)
    }
}
