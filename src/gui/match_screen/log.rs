//! The match in sentences.

use std::ops::RangeInclusive;

use egui::{Align2, Label, Painter, Rect, ScrollArea, Sense, Ui, vec2};

use crate::game_api::Viewer;
use crate::gui::boards::Sentence;
use crate::gui::locale::{Language, t};
use crate::gui::seat_names::SeatNames;
use crate::gui::theme;
use crate::gui::widgets;

const LINES_SHOWN: usize = 120;
const NEWS_LINES: usize = 4;
const REPEAT_LINES: usize = 12;

struct Line {
    frame: usize,
    moment: String,
    sentence: Sentence,
}

/// The sentences of the frames read so far, as one viewer knows them.
#[derive(Default)]
pub struct Log {
    written_for: Option<(Viewer, Language)>,
    frames_read: usize,
    lines: Vec<Line>,
}

impl Log {
    /// Reads up to frame `last`. `narrate` gives a frame's moment and sentences. A minor
    /// sentence is not repeated within `quiet_frames`.
    pub fn catch_up(
        &mut self,
        viewer: Viewer,
        last: usize,
        quiet_frames: usize,
        narrate: impl Fn(usize) -> (String, Vec<Sentence>),
    ) {
        let written_for = Some((viewer, Language::current()));
        if self.written_for != written_for {
            *self = Self { written_for, ..Self::default() };
        }
        for frame in self.frames_read..=last {
            let (moment, sentences) = narrate(frame);
            for sentence in sentences {
                // A tug of war would fill the log with the same two lines.
                let mut recent = self
                    .lines
                    .iter()
                    .rev()
                    .take(REPEAT_LINES)
                    .take_while(|line| frame - line.frame <= quiet_frames);
                if sentence.important || !recent.any(|line| line.sentence.text == sentence.text) {
                    self.lines.push(Line { frame, moment: moment.clone(), sentence });
                }
            }
            self.frames_read = frame + 1;
        }
    }

    /// Paints the latest lines about `frames`, each on a plate at the right of `rect`.
    pub fn paint_news(
        &self,
        painter: &Painter,
        rect: Rect,
        frames: RangeInclusive<usize>,
        names: &SeatNames,
    ) {
        let known = &self.lines[..self.lines.partition_point(|line| line.frame <= *frames.end())];
        let news = known.iter().rev().take_while(|line| frames.contains(&line.frame));
        let (mut corner, padding) = (rect.right_top(), vec2(10.0, 5.0));
        for line in news.take(NEWS_LINES) {
            let ink = if line.sentence.important { theme::TEXT } else { theme::MUTED };
            let mut sentence = names.sentence(&line.sentence.text, 14.0, ink);
            sentence.wrap.max_width = rect.width() - 2.0 * padding.x;
            let galley = painter.layout_job(sentence);
            let plate = Align2::RIGHT_TOP.anchor_size(corner, galley.size() + 2.0 * padding);
            painter.rect_filled(plate, 8, theme::NIGHT.gamma_multiply(0.8));
            painter.galley(plate.min + padding, galley, ink);
            corner.y = plate.bottom() + 4.0;
        }
    }

    /// Shows the latest line first, so that news is always in the same place.
    pub fn show(&self, ui: &mut Ui, last: usize, names: &SeatNames) {
        let known = &self.lines[..self.lines.partition_point(|line| line.frame <= last)];
        if known.is_empty() {
            ui.label(widgets::muted(t!("match.log_empty")).size(14.0));
        }
        ui.spacing_mut().item_spacing = vec2(6.0, 5.0);
        ScrollArea::vertical().id_salt("log").min_scrolled_height(0.0).auto_shrink(false).show(
            ui,
            |ui| {
                let mut moment_above = None;
                for line in known.iter().rev().take(LINES_SHOWN) {
                    // Lines far below the visible ones are laid out once they are scrolled to.
                    if ui.cursor().top() > ui.clip_rect().bottom() + 200.0 {
                        break;
                    }
                    ui.horizontal_top(|ui| {
                        let (gutter, _) = ui.allocate_exact_size(vec2(30.0, 17.0), Sense::hover());
                        if moment_above.replace(&line.moment) != Some(&line.moment) {
                            let at = gutter.right_center() - vec2(3.0, 0.0);
                            ui.painter().text(
                                at,
                                Align2::RIGHT_CENTER,
                                &line.moment,
                                theme::font(12.0),
                                theme::FAINT,
                            );
                        }
                        let ink = if line.sentence.important { theme::TEXT } else { theme::MUTED };
                        ui.add(Label::new(names.sentence(&line.sentence.text, 14.0, ink)).wrap());
                    });
                }
            },
        );
    }
}
