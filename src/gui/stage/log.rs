//! The match in sentences.

use egui::{Align2, Label, ScrollArea, Sense, Ui, vec2};

use super::Cast;
use crate::game::Seat;
use crate::gui::theme;
use crate::gui::widgets;
use crate::gui::words::{Language, t};

const LINES_SHOWN: usize = 120;

pub struct Sentence {
    /// Seats appear in it as tags.
    pub text: String,
    pub important: bool,
}

struct Line {
    frame: usize,
    round: u32,
    sentence: Sentence,
}

/// The sentences of the frames read so far, as one viewer knows them.
#[derive(Default)]
pub struct Log {
    written_for: Option<(Option<Seat>, Language)>,
    frames_read: usize,
    lines: Vec<Line>,
}

impl Log {
    /// Reads up to frame `last`. `narrate` gives a frame's round and sentences.
    pub fn catch_up(
        &mut self,
        eyes: Option<Seat>,
        last: usize,
        narrate: impl Fn(usize) -> (u32, Vec<Sentence>),
    ) {
        let written_for = Some((eyes, Language::current()));
        if self.written_for != written_for {
            *self = Self { written_for, ..Self::default() };
        }
        for frame in self.frames_read..=last {
            let (round, sentences) = narrate(frame);
            self.lines.extend(sentences.into_iter().map(|sentence| Line {
                frame,
                round,
                sentence,
            }));
            self.frames_read = frame + 1;
        }
    }

    /// Latest first, so that news is always in the same place.
    pub fn show(&self, ui: &mut Ui, last: usize, cast: &Cast) {
        let known = &self.lines[..self.lines.partition_point(|line| line.frame <= last)];
        if known.is_empty() {
            ui.label(widgets::muted(t!("stage.log_empty")).size(14.0));
        }
        ui.spacing_mut().item_spacing = vec2(6.0, 5.0);
        ScrollArea::vertical().id_salt("log").auto_shrink(false).show(ui, |ui| {
            let mut round_above = None;
            for line in known.iter().rev().take(LINES_SHOWN) {
                ui.horizontal_top(|ui| {
                    let (gutter, _) = ui.allocate_exact_size(vec2(26.0, 17.0), Sense::hover());
                    if round_above.replace(line.round) != Some(line.round) {
                        let at = gutter.right_center() - vec2(3.0, 0.0);
                        ui.painter().text(
                            at,
                            Align2::RIGHT_CENTER,
                            line.round,
                            theme::font(12.0),
                            theme::FAINT,
                        );
                    }
                    let ink = if line.sentence.important { theme::TEXT } else { theme::MUTED };
                    ui.add(Label::new(cast.sentence(&line.sentence.text, 14.0, ink)).wrap());
                });
            }
        });
    }
}
