//! A button of an action bar: a picture, a label and a key.

use egui::{Align2, Key, Rect, Response, RichText, Sense, Stroke, StrokeKind, Ui, pos2, vec2};

use super::locale::t;
use super::pen::Pen;
use super::theme;
use super::widgets::{self, take_key};

pub const GAP: f32 = 6.0;
const NARROWEST_TILE: f32 = 76.0;

pub struct Tile<'a> {
    pub label: &'a str,
    pub key: Key,
    pub picture: &'a dyn Fn(Pen),
    /// A short text, such as a price, for the tile's corner.
    pub count: Option<String>,
    /// Why it would be refused now, or an empty text if that goes without saying.
    pub refusal: Option<String>,
    pub lit: bool,
    pub help: &'a str,
}

impl<'a> Tile<'a> {
    pub fn new(label: &'a str, key: Key, help: &'a str, picture: &'a dyn Fn(Pen)) -> Self {
        Self { label, key, picture, count: None, refusal: None, lit: false, help }
    }

    /// A refused tile can still be pressed, so that the person is told why not.
    pub fn is_pressed(&self, ui: &Ui, rect: Rect) -> bool {
        let response =
            ui.interact(rect, ui.id().with((rect.left() as i32, rect.top() as i32)), Sense::CLICK);
        self.paint(ui, &response);
        let response = response.on_hover_ui(|ui| {
            ui.label(self.label);
            ui.label(widgets::muted(self.help).size(14.0));
            if let Some(refusal) = self.refusal.as_ref().filter(|why| !why.is_empty()) {
                ui.label(RichText::new(refusal).size(14.0).color(theme::WARNING));
            }
        });
        ui.is_enabled() && (response.clicked() || take_key(ui.ctx(), self.key))
    }

    fn paint(&self, ui: &Ui, response: &Response) {
        let (painter, rect, allowed) = (ui.painter(), response.rect, self.refusal.is_none());
        let fill = match (allowed, response.hovered()) {
            (true, true) => theme::HOVERED,
            (true, false) => theme::RAISED,
            (false, _) => theme::mix(theme::PANEL, theme::RAISED, 0.35),
        };
        let edge = if self.lit { Stroke::new(2.0, theme::ACCENT) } else { Stroke::NONE };
        painter.rect(rect, 9, fill, edge, StrokeKind::Inside);
        let ink = if allowed { theme::TEXT } else { theme::FAINT };
        let key = match self.key {
            Key::Enter => t!("keys.enter"),
            Key::Space => t!("keys.space"),
            key => key.name(),
        };
        let key = widgets::pad_button_name(ui.ctx(), self.key).unwrap_or(key);
        let cap =
            widgets::key_cap(painter, rect.left_top() + vec2(4.0, 4.0), Align2::LEFT_TOP, key, ink);
        let size = (rect.height() - 30.0).clamp(27.0, 40.0) / 2.0;
        let count_width = self.count.as_ref().map_or(0.0, |count| {
            painter.layout_no_wrap(count.clone(), theme::font(12.0), ink).size().x
        });
        let between = rect
            .center()
            .x
            .min(rect.right() - count_width - size - 12.0)
            .max(cap.right() + size + 3.5);
        let centre = pos2(between, rect.center().y - 8.0);
        (self.picture)(Pen::new(painter, centre, size).faded(if allowed { 1.0 } else { 0.35 }));
        let label = widgets::plain(self.label, 13.0, ink);
        widgets::fitted(
            painter,
            rect.center_bottom() - vec2(0.0, 4.0),
            Align2::CENTER_BOTTOM,
            label,
            rect.width() - 6.0,
        );
        if let Some(count) = &self.count {
            painter.text(
                rect.right_top() + vec2(-6.0, 5.0),
                Align2::RIGHT_TOP,
                count,
                theme::font(12.0),
                ink,
            );
        }
    }
}

/// Draws an action bar with its advice. Returns the places of `count` tiles below that. In the
/// column beside a board the advice has two lines, and the tiles have several rows.
pub fn bar(ui: &Ui, bar: Rect, mut advice: egui::text::LayoutJob, count: usize) -> Vec<Rect> {
    widgets::panel(ui.painter(), bar);
    let rows = ((count as f32 * NARROWEST_TILE / bar.width()).ceil() as usize).max(1);
    let lines = if rows > 1 { 2 } else { 1 };
    let advice_bottom = bar.top() + 12.0 + 19.0 * lines as f32;
    let (top, tiles) = bar.shrink2(vec2(8.0, 6.0)).split_top_bottom_at_y(advice_bottom);
    (advice.wrap.max_width, advice.wrap.max_rows) = (top.width(), lines);
    advice.halign = egui::Align::Center;
    let galley = ui.painter().layout_job(advice);
    let at = top.center() - vec2(0.0, galley.size().y / 2.0 + 1.0);
    ui.painter().galley(at, galley, theme::TEXT);
    let mut places = grid(tiles, count.div_ceil(rows), rows);
    places.truncate(count);
    places
}

pub fn column_height(each: f32, rows: usize) -> f32 {
    rows as f32 * (each + GAP) - GAP
}

pub fn grid(area: Rect, columns: usize, rows: usize) -> Vec<Rect> {
    let pitch = (area.size() + vec2(GAP, GAP)) / vec2(columns as f32, rows as f32);
    let place =
        |index: usize| area.min + pitch * vec2((index % columns) as f32, (index / columns) as f32);
    (0..columns * rows)
        .map(|index| Rect::from_min_size(place(index), pitch - vec2(GAP, GAP)))
        .collect()
}
