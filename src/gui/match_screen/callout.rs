//! A speech bubble on the board, which points at the thing that it speaks of.

use egui::text::LayoutJob;
use egui::{Id, Pos2, Rect, Shape, Stroke, StrokeKind, Ui, Vec2, vec2};

use crate::gui::boards::Areas;
use crate::gui::{theme, widgets};

const WIDTH: f32 = 300.0;
const PADDING: f32 = 14.0;
/// The distance between the bubble and its target, which keeps the target's surroundings in sight.
const DISTANCE: f32 = 64.0;

pub struct Callout<'a> {
    pub title: &'a str,
    pub text: LayoutJob,
    /// How much of the guide is done, from 0 to 1. A hint has none.
    pub progress: Option<f32>,
    pub target: Option<Rect>,
    /// The time that makes the ring around the target pulse.
    pub time: f64,
}

impl Callout<'_> {
    /// The bubble takes no clicks, and fades under the pointer, so it is never in the way.
    pub fn paint(mut self, ui: &Ui, areas: &Areas) {
        let mut painter = ui.painter().clone();
        self.text.wrap.max_width = WIDTH - 2.0 * PADDING;
        let text = painter.layout_job(self.text);
        let size = vec2(WIDTH, text.size().y + 2.0 * PADDING + 24.0);
        let target = self.target.map(|target| keep_inside(target, ui.max_rect().shrink(6.0)));
        let bubble = glide(ui, place(size, target, areas, last_place(ui)));

        if let Some(target) = target {
            let pulse = 5.0 + 2.5 * (self.time * 5.0).sin() as f32;
            let ring = target.expand(pulse);
            let rounding = if target.size().max_elem() < 80.0 { ring.height() / 2.0 } else { 14.0 };
            for stroke in [Stroke::new(6.0, theme::NIGHT), Stroke::new(3.0, theme::ACCENT)] {
                painter.rect_stroke(ring, rounding, stroke, StrokeKind::Middle);
            }
            let root = bubble.shrink(12.0).clamp(ring.center());
            let tip = ring.clamp(root);
            let across = (tip - root).normalized().rot90() * 9.0;
            let tail = vec![tip, root + across, root - across];
            painter.add(Shape::convex_polygon(tail, theme::ACCENT, Stroke::NONE));
        }
        let pointer = ui.input(|input| input.pointer.hover_pos());
        if widgets::is_mouse_in_use(ui.ctx()) && pointer.is_some_and(|at| bubble.contains(at)) {
            painter.multiply_opacity(0.35);
        }
        let edge = Stroke::new(2.0, theme::ACCENT);
        painter.rect(bubble, theme::ROUNDING, theme::PANEL, edge, StrokeKind::Inside);
        let body = bubble.shrink(PADDING);
        let title = painter.layout_no_wrap(self.title.into(), theme::font(14.0), theme::ACCENT);
        let gauge = Rect::from_min_max(
            body.min + vec2(title.size().x + 12.0, 6.0),
            body.right_top() + vec2(0.0, 12.0),
        );
        if let Some(progress) = self.progress {
            widgets::gauge(&painter, gauge, progress, theme::GOOD);
        }
        painter.galley(body.min, title, theme::ACCENT);
        painter.galley(body.min + vec2(0.0, 24.0), text, theme::TEXT);
    }
}

/// Chooses the side of the target on which the bubble covers least, and keeps to its last side
/// while that is as good as another.
fn place(size: Vec2, target: Option<Rect>, areas: &Areas, last: Option<Pos2>) -> Rect {
    let room = areas.board.shrink(12.0);
    let Some(target) = target else {
        return Rect::from_center_size(room.center_top() + vec2(0.0, 70.0 + size.y / 2.0), size);
    };
    let offset = (target.size() + size) / 2.0 + Vec2::splat(DISTANCE);
    let candidates = [Vec2::UP, Vec2::DOWN, Vec2::LEFT, Vec2::RIGHT].map(|side| {
        keep_inside(Rect::from_center_size(target.center() + side * offset, size), room)
    });
    let cost = |bubble: &Rect| {
        let covered = |rect: &Rect| bubble.intersect(*rect).size().max(Vec2::ZERO);
        let area = |rect: &Rect| covered(rect).x * covered(rect).y;
        let moved = last.map_or(0.0, |last| last.distance(bubble.center()));
        4.0 * area(&target.expand(DISTANCE / 2.0))
            + areas.overlays.iter().map(area).sum::<f32>()
            + moved
    };
    candidates.into_iter().min_by(|a, b| cost(a).total_cmp(&cost(b))).unwrap_or(room)
}

fn keep_inside(rect: Rect, room: Rect) -> Rect {
    let slack = (room.size() - rect.size()).max(Vec2::ZERO);
    let centre = Rect::from_center_size(room.center(), slack).clamp(rect.center());
    Rect::from_center_size(centre, rect.size())
}

/// The next bubble appears in its place, rather than glide there.
pub fn forget_place(ui: &Ui) {
    ui.data_mut(|data| data.remove::<Pos2>(Id::new("callout")));
}

fn last_place(ui: &Ui) -> Option<Pos2> {
    ui.data(|data| data.get_temp(Id::new("callout")))
}

/// Text that shook with a moving target would be hard to read, so the bubble follows slowly.
fn glide(ui: &Ui, goal: Rect) -> Rect {
    let share = 1.0 - (-4.0 * ui.input(|input| input.stable_dt)).exp();
    let centre = last_place(ui).map_or(goal.center(), |last| last.lerp(goal.center(), share));
    ui.data_mut(|data| data.insert_temp(Id::new("callout"), centre));
    Rect::from_min_size((centre - goal.size() / 2.0).round(), goal.size())
}

#[cfg(test)]
mod tests {
    use egui::pos2;

    use super::*;

    #[test]
    fn the_bubble_stays_on_the_board_and_off_its_target() {
        let board = Rect::from_min_max(Pos2::ZERO, pos2(856.0, 800.0));
        let areas = Areas {
            board,
            headline: None,
            players: None,
            details: None,
            actions: None,
            overlays: Vec::new(),
            is_clip: false,
        };
        for x in [20.0, 400.0, 840.0, 1100.0] {
            for y in [20.0, 400.0, 780.0] {
                let target = Rect::from_center_size(pos2(x, y), Vec2::splat(40.0));
                let bubble = place(vec2(WIDTH, 130.0), Some(target), &areas, None);
                assert!(board.contains_rect(bubble) && !bubble.intersects(target), "{target}");
            }
        }
    }
}
