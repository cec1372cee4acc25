//! A view onto a board that is larger than its area.

use egui::{Pos2, Rect, Response, Vec2, vec2};

/// World points have y running down, as on screen.
#[derive(Clone, Copy, Debug)]
pub struct Camera {
    pub area: Rect,
    pub centre: Pos2,
    /// Screen units for one of the world's.
    pub scale: f32,
}

impl Camera {
    /// Shows all of `world`.
    pub fn fitting(area: Rect, world: Rect) -> Self {
        Self { area, centre: world.center(), scale: (area.size() / world.size()).min_elem() }
    }

    pub fn to_screen(self, point: Pos2) -> Pos2 {
        self.area.center() + (point - self.centre) * self.scale
    }

    pub fn to_world(self, point: Pos2) -> Pos2 {
        self.centre + (point - self.area.center()) / self.scale
    }

    pub fn visible(self) -> Rect {
        Rect::from_center_size(self.centre, self.area.size() / self.scale)
    }

    /// Never further out than all of `world`, nor nearer than `most`, nor off its edge.
    pub fn confined(self, world: Rect, most: f32) -> Self {
        let scale = self.scale.min(most).max(Self::fitting(self.area, world).scale);
        let slack = ((world.size() - self.area.size() / scale) / 2.0).max(Vec2::ZERO);
        Self {
            scale,
            centre: self.centre.clamp(world.center() - slack, world.center() + slack),
            ..self
        }
    }

    /// Part of the way to `goal`, as far as suits `elapsed` seconds.
    pub fn glide(self, goal: Self, elapsed: f32) -> Self {
        let share = 1.0 - (-5.0 * elapsed).exp();
        Self {
            centre: self.centre.lerp(goal.centre, share),
            scale: egui::lerp(self.scale..=goal.scale, share),
            ..goal
        }
    }

    /// The wheel zooms about the pointer, and dragging with one of `buttons` pans.
    pub fn steered(
        mut self,
        response: &Response,
        buttons: &[egui::PointerButton],
        world: Rect,
        most: f32,
    ) -> Self {
        if let Some(pointer) = response.hover_pos() {
            let anchor = self.to_world(pointer);
            self.scale *= (response.ctx.input(|input| input.smooth_scroll_delta.y) * 0.005).exp();
            self = self.confined(world, most);
            self.centre += anchor - self.to_world(pointer);
        }
        if buttons.iter().any(|&button| response.dragged_by(button)) {
            self.centre -= response.drag_delta() / vec2(self.scale, self.scale);
        }
        self.confined(world, most)
    }
}
