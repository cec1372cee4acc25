//! The stages of a ladder, as stops on a path that climbs from left to right.

use egui::{Align, Color32, Painter, Pos2, Rect, Sense, Shape, Stroke, Ui, pos2, vec2};

use super::LadderScreen;
use crate::challenges::stages;
use crate::gui::challenges::{stars, wording};
use crate::gui::icons::Icon;
use crate::gui::pen::{self, Pen};
use crate::gui::{theme, widgets};

const RADIUS: f32 = 30.0;
/// The room above the highest stop for its stars, and below the lowest for its title.
const HEADROOM: f32 = 78.0;
const FOOTROOM: f32 = 94.0;
const WON_STEP: Color32 = theme::rgb(0x66501c);

impl LadderScreen {
    /// Returns whether the selected stage is to be played.
    pub(super) fn show_path(&mut self, ui: &Ui, rect: Rect) -> bool {
        let count = stages(self.game).len();
        let inner = rect.shrink(10.0);
        let columns = crate::gui::tile::grid(inner, count, 1);
        let stop = |(index, column): (usize, &Rect)| {
            let height = index as f32 / (count - 1).max(1) as f32;
            let y = egui::lerp(rect.bottom() - FOOTROOM..=rect.top() + HEADROOM, height);
            pos2(column.center().x, y)
        };
        let stops = Vec::from_iter(columns.iter().enumerate().map(stop));
        self.paint_steps(ui.painter(), rect, &columns, &stops);
        self.paint_trail(ui.painter(), &stops);

        let mut is_chosen = false;
        for (index, (column, centre)) in columns.into_iter().zip(stops).enumerate() {
            // Columns of one height let the arrows move straight from stop to stop.
            let response = ui.interact(column, ui.id().with(("stage", index)), Sense::click());
            if index == self.selected {
                widgets::focus_on_arrow(ui, &response);
                is_chosen = response.clicked();
            } else if response.clicked() || response.has_focus() {
                self.selected = index;
                ui.ctx().request_repaint();
            }
            widgets::focus_ring(ui, &response, 10);
            let lift = ui.ctx().animate_bool(response.id, response.hovered());
            self.paint_stop(Pen::new(ui.painter(), centre, RADIUS + 3.0 * lift), index);
            self.paint_labels(ui.painter(), centre, column.width() - 12.0, index);
        }
        is_chosen
    }

    /// Paints a staircase under the stops, which turns golden as its stages are won.
    fn paint_steps(&self, painter: &Painter, rect: Rect, columns: &[Rect], stops: &[Pos2]) {
        widgets::panel(painter, rect);
        for (index, stage) in stages(self.game).iter().enumerate() {
            let fill = match self.progress.stars(self.game, stage) {
                1.. => WON_STEP,
                0 if self.progress.is_open(self.game, index) => theme::HOVERED,
                0 => theme::mix(theme::PANEL, theme::RAISED, 0.6),
            };
            painter.rect_filled(columns[index].with_min_y(stops[index].y + 14.0), 10, fill);
        }
    }

    /// The trail is lit as far as the stages are open.
    fn paint_trail(&self, painter: &Painter, stops: &[Pos2]) {
        for (index, pair) in stops.windows(2).enumerate() {
            let point = |step: u8| {
                let share = f32::from(step) / 16.0;
                let y = egui::lerp(pair[0].y..=pair[1].y, pen::ease(share));
                pos2(egui::lerp(pair[0].x..=pair[1].x, share), y)
            };
            let points = Vec::from_iter((0..=16).map(point));
            if self.progress.is_open(self.game, index + 1) {
                painter.add(Shape::line(points, Stroke::new(6.0, theme::ACCENT)));
            } else {
                painter.extend(Shape::dotted_line(&points, theme::FAINT, 12.0, 2.5));
            }
        }
    }

    fn paint_stop(&self, pen: Pen, index: usize) {
        let ladder = stages(self.game);
        let is_open = self.progress.is_open(self.game, index);
        let (fill, edge, ink) = match self.progress.stars(self.game, &ladder[index]) {
            1.. => (theme::ACCENT, theme::ACCENT, theme::NIGHT),
            0 if is_open => (theme::RAISED, theme::ACCENT, theme::ACCENT),
            0 => (theme::PANEL, theme::OUTLINE, theme::FAINT),
        };
        if index == self.selected {
            pen.glow((0.0, 0.0), 2.4, edge.gamma_multiply(0.4));
            pen.ring((0.0, 0.0), 1.2, 0.08, theme::TEXT);
        }
        pen.disc((0.0, 0.0), 1.0, edge);
        pen.disc((0.0, 0.0), 0.9, fill);
        if index + 1 == ladder.len() {
            Icon::Trophy.draw(pen.part((0.0, 0.0), 0.52), ink);
        } else if is_open {
            pen.text((0.0, 0.0), 0.9, &(index + 1).to_string(), ink);
        } else {
            padlock(pen.part((0.0, 0.0), 0.45), ink);
        }
    }

    /// Paints a stop's stars above it, and its title below.
    fn paint_labels(&self, painter: &Painter, centre: Pos2, width: f32, index: usize) {
        let stage = &stages(self.game)[index];
        let is_open = self.progress.is_open(self.game, index);
        if is_open {
            let earned = self.progress.stars(self.game, stage);
            stars::row(painter, centre - vec2(0.0, RADIUS + 22.0), 11.0, earned, stage.stars());
        }
        let ink = if is_open { theme::TEXT } else { theme::MUTED };
        let mut title = widgets::plain(&wording::text(&stage.title), 14.0, ink);
        (title.wrap.max_width, title.wrap.max_rows, title.halign) = (width, 2, Align::Center);
        let below = centre + vec2(0.0, RADIUS + 12.0);
        painter.galley(below, painter.layout_job(title), ink);
    }
}

fn padlock(pen: Pen, colour: Color32) {
    pen.ring((0.0, -0.35), 0.48, 0.22, colour);
    pen.slab((0.0, 0.35), (0.8, 0.6), 0.15, colour);
}
