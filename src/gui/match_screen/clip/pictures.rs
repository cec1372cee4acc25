//! Draws a clip's pictures: the board, the clock, the scores and the news, but no buttons.

use egui::style::ScrollStyle;
use egui::{CentralPanel, ColorImage, Context, Frame, Pos2, RawInput, Rect, Ui, Vec2, vec2};

use super::request::Moment;
use crate::gui::boards::{Areas, Board, Scene};
use crate::gui::locale::t;
use crate::gui::match_screen::MatchScreen;
use crate::gui::match_screen::arrangement::{Arrangement, Panels};
use crate::gui::seat_names::tag;
use crate::gui::settings::Settings;
use crate::gui::software_renderer::SoftwareRenderer;
use crate::gui::timeline::Timeline;
use crate::gui::video::{Format, PICTURES_PER_SECOND};
use crate::gui::{theme, widgets};

/// The size of a picture in points. It is smaller than any window, so that its text stays legible.
const SIZE: Vec2 = vec2(1100.0, 625.0);

pub struct Painter<B: Board> {
    screen: MatchScreen<B>,
    moments: Vec<Moment>,
    pixels_per_point: f32,
    context: Context,
    renderer: SoftwareRenderer,
}

impl<B: Board> Painter<B> {
    pub fn new(screen: MatchScreen<B>, moments: Vec<Moment>, format: Format) -> Self {
        let context = Context::default();
        theme::install(&context);
        // A floating scroll bar shows only under a pointer, and there is none.
        context.style_mut(|style| style.spacing.scroll = ScrollStyle::floating());
        let pixels_per_point = f32::from(format.size()[0]) / SIZE.x;
        Self { screen, moments, pixels_per_point, context, renderer: SoftwareRenderer::default() }
    }

    /// The pictures can be drawn more than once, starting from the first each time.
    pub fn draw(&mut self, index: usize) -> ColorImage {
        let mut output = egui::FullOutput::default();
        if index == 0 {
            // A board remembers what it drew last, and some panels need a pass to find their size.
            self.screen.board = B::new(&self.screen.replay.config.setup.public(), &[]);
            output.textures_delta = self.run(index).textures_delta;
        }
        output.append(self.run(index));
        self.renderer.draw(&self.context, output)
    }

    fn run(&mut self, index: usize) -> egui::FullOutput {
        let (moment, playback) = (self.moments[index], &mut self.screen.playback);
        (playback.index, playback.progress) = (moment.index, moment.progress);
        let interval = 1.0 / f32::from(PICTURES_PER_SECOND);
        let mut input = RawInput {
            screen_rect: Some(Rect::from_min_size(Pos2::ZERO, SIZE)),
            predicted_dt: interval,
            ..RawInput::default()
        };
        let viewport = input.viewports.entry(input.viewport_id).or_default();
        viewport.native_pixels_per_point = Some(self.pixels_per_point);
        let time = index as f64 * f64::from(interval);
        self.context.run(input, |context| {
            let panel = CentralPanel::default().frame(Frame::NONE);
            panel.show(context, |ui| self.screen.show_clip_picture(ui, time));
        })
    }
}

impl<B: Board> MatchScreen<B> {
    fn show_clip_picture(&mut self, ui: &mut Ui, time: f64) {
        let Arrangement { areas, column, top_bar, side_panel, bottom_bar } =
            Arrangement::new(ui.max_rect(), self.board.layout(false), Panels::Watching);
        if let Some(column) = column {
            ui.painter().rect_filled(column, 0, theme::NIGHT);
        }
        let board = areas.board;
        self.show_clip_board(ui, &Areas { is_clip: true, ..areas }, time);
        self.paint_title(ui, top_bar.shrink2(vec2(6.0, 0.0)), column.is_none());
        if column.is_some() {
            let log = bottom_bar.with_min_y(side_panel.top());
            widgets::panel(ui.painter(), log);
            self.show_sentences(ui, log.shrink(10.0));
        } else {
            self.paint_news(ui, side_panel);
        }
        if let Some(seat) = self.viewer.seat() {
            let words =
                self.names.sentence(&t!("clip.seen_by", who = tag(seat)), 14.0, theme::TEXT);
            widgets::pill(
                ui.painter(),
                board.center_bottom() - vec2(0.0, 22.0),
                words,
                theme::OUTLINE,
            );
        }
    }

    fn show_clip_board(&mut self, ui: &mut Ui, areas: &Areas, time: f64) {
        let timeline = Timeline::new(&self.replay, &self.views, self.viewer);
        self.board.index_views(&timeline);
        let [before, after] = timeline.before_and_after(self.playback.index);
        let scene = Scene {
            before: &*before,
            after: &*after,
            progress: self.playback.progress,
            viewer: self.viewer,
            questions: &[],
            names: &self.names,
            areas,
            settings: &Settings::default(),
            controls: &[],
            time,
        };
        self.board.draw(ui, &scene);
    }
}
