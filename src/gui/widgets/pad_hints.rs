//! Gamepads in menus: the focus that they need, and the names of their buttons.

use std::sync::Arc;

use egui::{Align2, Context, Id, Key, LayerId, Order, Response, Shape, Ui, vec2};

use super::keys::key_cap;
use crate::gui::locale::t;
use crate::gui::theme::{self, font};

/// Keys, each with the name of the gamepad button that does the same.
#[derive(Clone, PartialEq)]
pub struct PadHints(pub Vec<(Key, &'static str)>);

impl PadHints {
    /// Returns None while the hints should name keys.
    pub fn of(context: &Context) -> Option<Arc<Self>> {
        context.data(|data| data.get_temp(Id::NULL)).flatten()
    }

    /// Makes `hints` what [`Self::of`] returns.
    pub fn publish(hints: Option<Self>, context: &Context) {
        if Self::of(context).as_deref() != hints.as_ref() {
            context.data_mut(|data| data.insert_temp(Id::NULL, hints.map(Arc::new)));
            context.request_repaint();
        }
    }

    pub fn name(&self, key: Key) -> Option<&'static str> {
        self.0.iter().find(|(known, _)| *known == key).map(|&(_, name)| name)
    }

    /// Says in the window's corner which buttons choose and go back.
    pub fn paint_menu_legend(&self, context: &Context) {
        let painter = context.layer_painter(LayerId::new(Order::Tooltip, "pad_legend".into()));
        let plate = painter.add(Shape::Noop);
        let corner = context.screen_rect().right_bottom() - vec2(20.0, 20.0);
        let mut right = corner;
        for (key, effect) in [(Key::Escape, t!("common.back")), (Key::Enter, t!("gamepads.choose"))]
        {
            let words = painter.text(right, Align2::RIGHT_CENTER, effect, font(13.0), theme::MUTED);
            let (at, name) = (words.left_center() - vec2(6.0, 0.0), self.name(key));
            let cap = key_cap(&painter, at, Align2::RIGHT_CENTER, name.unwrap_or(""), theme::TEXT);
            right = cap.left_center() - vec2(14.0, 0.0);
        }
        let rect =
            egui::Rect::from_two_pos(right, corner + vec2(12.0, 0.0)).expand2(vec2(0.0, 14.0));
        painter.set(plate, Shape::rect_filled(rect, 14, theme::NIGHT));
    }
}

/// The name of the gamepad button that stands for `key` now, if there is one.
pub fn pad_button_name(context: &Context, key: Key) -> Option<&'static str> {
    PadHints::of(context)?.name(key)
}

/// Offers a widget as the one that a gamepad starts at. The last offer of a frame wins.
pub(super) fn offer_pad_focus(ui: &Ui, widget: &Response) {
    let is_open = ui.memory(|memory| memory.allows_interaction(ui.layer_id()));
    if ui.is_enabled() && is_open && widget.sense.is_focusable() {
        ui.data_mut(|data| data.insert_temp("pad_focus".into(), Some(widget.id)));
    }
}

/// Ends the frame's offers. While a gamepad `is_navigating`, something must have the focus.
pub fn settle_pad_focus(context: &Context, is_navigating: bool) {
    let offered: Option<Id> =
        context.data_mut(|data| data.remove_temp("pad_focus".into())).flatten();
    let is_free = context.memory(|memory| memory.focused().is_none() && !memory.any_popup_open());
    if let Some(id) = offered.filter(|_| is_navigating && is_free) {
        context.memory_mut(|memory| memory.request_focus(id));
        context.request_repaint();
    }
}
