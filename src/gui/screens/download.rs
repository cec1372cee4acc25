//! Waiting for a replay from the web.

use std::time::Duration;

use egui::{Rect, Ui, vec2};

use crate::error::Result;
use crate::gui::app::{Go, Screen, Shared};
use crate::gui::pacing::GLANCE;
use crate::gui::stage;
use crate::gui::widgets::{self, Button};
use crate::gui::words::t;
use crate::replay::web::Download;

pub struct DownloadScreen(Download);

impl DownloadScreen {
    pub fn start(address: &str) -> Result<Self> {
        Download::start(address).map(Self)
    }
}

impl Screen for DownloadScreen {
    fn show(&mut self, ui: &mut Ui, shared: &mut Shared) -> Option<Go> {
        let (body, back) = super::page(ui, t!("replays.fetching"), 600.0);
        ui.ctx().request_repaint_after(GLANCE);
        let (received, all) = self.0.progress();
        let headline = t!("replays.received", megabytes = format!("{:.1}", received as f64 / 1e6));
        let bar = Rect::from_center_size(body.center() - vec2(0.0, 80.0), vec2(body.width(), 44.0));
        widgets::progress(
            ui.painter(),
            bar,
            &headline,
            all.map_or(0.0, |all| received as f32 / all as f32),
        );
        let cancelled = widgets::row_reversed(ui, bar.translate(vec2(0.0, 64.0)), |ui| {
            Button::new(t!("common.cancel")).clicked(ui)
        });
        match self.0.wait(Duration::ZERO) {
            Some(source) => {
                let watching = source.and_then(|source| stage::watch(source, shared));
                Some(
                    shared
                        .attempt(t!("problem.cannot_open"), watching)
                        .map_or(Go::Back, Go::Instead),
                )
            }
            None => (back || cancelled).then_some(Go::Back),
        }
    }
}
