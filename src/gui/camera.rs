//! A view onto a board that is larger than its area.

use egui::{Pos2, Rect, Response, Vec2, vec2};

/// Keeps a camera on the whole world, until the user zooms in.
#[derive(Default)]
pub struct FreeCamera {
    zoomed: Option<Camera>,
}

impl FreeCamera {
    /// Returns this frame's camera for the area of `response`. See [`Camera::steered`].
    pub fn steer(
        &mut self,
        response: &Response,
        buttons: &[egui::PointerButton],
        world: Rect,
        most: f32,
    ) -> Camera {
        let area = response.rect;
        let camera = Camera { area, ..self.zoomed.unwrap_or(Camera::fitting(area, world)) };
        let camera = camera.steered(response, buttons, world, most);
        self.set(camera, world);
        camera
    }

    pub fn set(&mut self, camera: Camera, world: Rect) {
        let is_zoomed = camera.scale > Camera::fitting(camera.area, world).scale * 1.001;
        self.zoomed = is_zoomed.then_some(camera);
    }
}

/// World points have y running down, as on screen.
#[derive(Clone, Copy, Debug)]
pub struct Camera {
    pub area: Rect,
    pub centre: Pos2,
    /// The number of screen points for one unit of the world.
    pub scale: f32,
}

impl Camera {
    /// Returns a camera that shows all of `world`.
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

    /// Keeps the camera inside `world`, with its scale between the whole world's and `most`.
    pub fn confined(self, world: Rect, most: f32) -> Self {
        let scale = self.scale.min(most).max(Self::fitting(self.area, world).scale);
        let slack = ((world.size() - self.area.size() / scale) / 2.0).max(Vec2::ZERO);
        Self {
            scale,
            centre: self.centre.clamp(world.center() - slack, world.center() + slack),
            ..self
        }
    }

    /// Moves smoothly towards `goal`, as far as `elapsed` seconds allow.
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
