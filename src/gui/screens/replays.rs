//! The showcase, the latest saved matches, and a way to any other file.

use egui::{Align2, ScrollArea, Sense, Ui, vec2};

use crate::embedded;
use crate::error::Result;
use crate::games::GameId;
use crate::gui::app::{Go, Screen, Shared};
use crate::gui::icons::Icon;
use crate::gui::pen::Pen;
use crate::gui::picker::Picker;
use crate::gui::widgets::{self, Button, plain};
use crate::gui::words::t;
use crate::gui::{stage, theme};
use crate::replay::library::{self, Entry};
use crate::replay::{EXTENSION, Source};

const LISTED: usize = 100;

pub struct ReplaysScreen {
    saved: Vec<Entry>,
    picker: Picker<()>,
}

impl ReplaysScreen {
    pub fn new(shared: &Shared) -> Self {
        Self { saved: library::latest(&shared.home.replays(), LISTED), picker: Picker::default() }
    }

    fn show_list(&self, ui: &mut Ui, shared: &Shared) -> Option<Result<Source>> {
        let mut chosen = None;
        widgets::heading(ui, t!("replays.showcase"), 18.0);
        for game in GameId::ALL {
            let path = format!("replays/{}.{EXTENSION}", game.info().id);
            if let Some(bytes) = embedded::get(&path)
                && show_row(ui, super::game_name(game), t!("replays.showcase_detail"))
            {
                chosen = Some(Source::from_bytes(&path, bytes));
            }
        }
        ui.add_space(10.0);
        widgets::heading(ui, t!("replays.yours"), 18.0);
        for entry in &self.saved {
            let (title, who) = super::describe(entry);
            if show_row(ui, &title, &who) {
                chosen = Some(Source::open(&entry.path));
            }
        }
        if self.saved.is_empty() {
            ui.label(widgets::muted(t!("replays.none")));
        }
        ui.label(
            widgets::muted(t!("replays.folder", path = shared.home.replays().display())).small(),
        );
        chosen
    }
}

impl Screen for ReplaysScreen {
    fn show(&mut self, ui: &mut Ui, shared: &mut Shared) -> Option<Go> {
        if self.picker.is_open() {
            ui.disable();
        }
        let (body, back) = super::page(ui, t!("replays.title"), 860.0);
        let header =
            egui::Rect::from_min_size(body.min - vec2(0.0, 66.0), vec2(body.width(), 48.0));
        if widgets::row_reversed(ui, header, |ui| {
            Button::new(t!("replays.open")).icon(Icon::Folder).clicked(ui)
        }) {
            self.picker.pick_file(t!("replays.open"), ());
        }
        let listed = widgets::column(ui, body, |ui| {
            ScrollArea::vertical()
                .auto_shrink(false)
                .show(ui, |ui| self.show_list(ui, shared))
                .inner
        });
        let picked = self.picker.show(ui.ctx()).map(|(path, ())| Source::open(&path));
        if let Some(source) = listed.or(picked) {
            let watching = source.and_then(|source| stage::watch(source, shared));
            return shared.attempt(t!("problem.cannot_open"), watching).map(Go::To);
        }
        back.then_some(Go::Back)
    }

    fn revisit(&mut self, shared: &Shared) {
        *self = Self::new(shared);
    }
}

fn show_row(ui: &mut Ui, title: &str, detail: &str) -> bool {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 58.0), Sense::click());
    let painter = ui.painter();
    let lit = response.hovered() || response.has_focus();
    painter.rect_filled(rect, 10, if lit { theme::HOVERED } else { theme::PANEL });
    Icon::Play.draw(Pen::new(painter, rect.left_center() + vec2(28.0, 0.0), 9.0), theme::ACCENT);
    let (at, width) = (rect.left_center() + vec2(56.0, 0.0), rect.width() - 70.0);
    widgets::fitted(painter, at, Align2::LEFT_BOTTOM, plain(title, 16.0, theme::TEXT), width);
    widgets::fitted(painter, at, Align2::LEFT_TOP, plain(detail, 13.0, theme::MUTED), width);
    response.clicked()
}
