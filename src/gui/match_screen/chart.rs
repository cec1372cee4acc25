//! The scores over a match.

use egui::{Align2, Rect, Sense, Shape, Stroke, Ui, pos2, vec2};

use super::review::{Moment, moment_cards};
use crate::game_api::Seat;
use crate::gui::locale::t;
use crate::gui::pen::Pen;
use crate::gui::{icons, theme};

pub struct Chart<'a> {
    /// Each seat's score after each round.
    pub scores: &'a [(u32, Vec<i64>)],
    /// The labels of the time axis's two ends.
    pub span: &'a [String; 2],
    pub now: Option<u32>,
    pub moments: &'a [Moment],
}

impl Chart<'_> {
    /// Returns the round that is pressed on.
    pub fn show(&self, ui: &Ui, rect: Rect) -> Option<u32> {
        let painter = ui.painter();
        painter.rect_filled(rect, 10, theme::NIGHT);
        let label = |at, align, text: String| {
            painter.text(at, align, text, theme::font(12.0), theme::FAINT)
        };
        label(rect.left_top() + vec2(14.0, 10.0), Align2::LEFT_TOP, t!("results.chart").into());
        let plot = Rect::from_min_max(rect.min + vec2(44.0, 42.0), rect.max - vec2(24.0, 34.0));
        let scores = || self.scores.iter().flat_map(|(_, scores)| scores.iter().copied());
        let (low, high) = (scores().min()?.min(0), scores().max()?.max(1));
        let last_round = self.scores.last()?.0.max(1);
        let x = |round: u32| egui::remap(round as f32, 0.0..=last_round as f32, plot.x_range());
        let y = |score: i64| {
            egui::remap(score as f32, low as f32..=high as f32, plot.bottom()..=plot.top())
        };
        for level in [low, 0, high] {
            painter.hline(plot.x_range(), y(level), Stroke::new(1.0, theme::RAISED));
            label(pos2(plot.left() - 10.0, y(level)), Align2::RIGHT_CENTER, level.to_string());
        }
        label(plot.left_bottom() + vec2(0.0, 12.0), Align2::LEFT_TOP, self.span[0].clone());
        label(plot.right_bottom() + vec2(0.0, 12.0), Align2::RIGHT_TOP, self.span[1].clone());
        for (index, moment) in self.moments.iter().enumerate() {
            painter.vline(x(moment.round), plot.y_range(), Stroke::new(1.0, theme::OUTLINE));
            moment_cards::paint_number(painter, pos2(x(moment.round), plot.top() - 6.0), index);
        }
        let seats = self.scores.first()?.1.len();
        for seat in Seat::first(seats) {
            // Equal scores would hide one another's lines.
            let offset = (seat.index() as f32 - seats as f32 / 2.0) * 2.0;
            let point = |(round, scores): &(u32, Vec<i64>)| {
                pos2(x(*round), y(scores[seat.index()]) + offset)
            };
            let thinned =
                self.scores.iter().step_by(self.scores.len() / 300 + 1).chain(self.scores.last());
            let points: Vec<_> = thinned.map(point).collect();
            let (end, colour) = (*points.last()?, theme::seat_colour(seat));
            painter.add(Shape::line(points, Stroke::new(2.0, colour)));
            icons::seat_shape(Pen::new(painter, end, 6.0), seat, colour);
        }
        if let Some(round) = self.now {
            painter.vline(x(round), plot.y_range(), Stroke::new(1.5, theme::TEXT));
        }
        let pointer = ui
            .interact(rect, ui.id().with("chart"), Sense::CLICK | Sense::DRAG)
            .interact_pointer_pos()?;
        Some(egui::remap_clamp(pointer.x, plot.x_range(), 0.0..=last_round as f32).round() as u32)
    }
}
