//! The screen that shows a replay's download until it can be watched.

use std::time::Duration;

use egui::{Rect, Ui, vec2};

use crate::error::Result;
use crate::gui::locale::t;
use crate::gui::match_screen;
use crate::gui::pacing::POLL_INTERVAL;
use crate::gui::screen::{AppState, Navigation, Screen};
use crate::gui::widgets::{self, Button};
use crate::replay::web::Download;

pub struct DownloadScreen(Download);

impl DownloadScreen {
    pub fn start(address: &str) -> Result<Self> {
        Download::start(address).map(Self)
    }
}

impl Screen for DownloadScreen {
    fn show(&mut self, ui: &mut Ui, app: &mut AppState) -> Option<Navigation> {
        let (body, back) = super::page(ui, t!("replays.fetching"), 600.0);
        ui.ctx().request_repaint_after(POLL_INTERVAL);
        let (received, all) = (self.0.received_bytes(), self.0.expected_bytes());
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
                let watching = source.and_then(|source| match_screen::watch(source, app));
                Some(
                    app.attempt(t!("problem.cannot_open"), watching)
                        .map_or(Navigation::Back, Navigation::Instead),
                )
            }
            None => (back || cancelled).then_some(Navigation::Back),
        }
    }
}
