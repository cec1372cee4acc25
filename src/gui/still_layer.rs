//! Draws what stands still only once, into a texture, and then copies that texture in each frame.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use egui::epaint::{ClippedShape, PaintCallback};
use egui::mutex::Mutex;
use egui::{Id, LayerId, Order, Painter, Pos2, Rect, Vec2};

use super::camera::Camera;

/// While the camera moves, this share of the area is drawn beyond each of its edges.
const MARGIN: f32 = 0.25;
/// While the camera zooms, the picture is stretched or shrunk by up to this factor.
const MOST_STRETCH: f32 = 1.3;
/// Every graphics card can make a texture with sides of this many pixels.
const LONGEST_SIDE: f32 = 4096.0;

/// A part of a board, such as its ground, that follows the camera but seldom changes. It
/// hides what is behind it.
#[derive(Default)]
pub struct StillLayer {
    canvas: Arc<Canvas>,
    drawn: Option<Drawn>,
    /// The camera of the frame before.
    last_camera: Option<Camera>,
}

/// What the texture shows.
#[derive(Clone, Copy)]
struct Drawn {
    content: u64,
    /// Its area is the part of the screen, or beyond it, that the texture covers.
    camera: Camera,
}

/// Hands a layer's pictures to the renderer, which owns the texture.
#[derive(Default)]
pub struct Canvas(Mutex<Option<Picture>>);

pub struct Picture {
    pub rect: Rect,
    pub pixels_per_point: f32,
    pub shapes: Vec<ClippedShape>,
}

/// Stands among a frame's shapes at the place where the layer's texture goes.
pub struct Placement {
    pub canvas: Arc<Canvas>,
    pub is_stretched: bool,
}

impl Canvas {
    pub fn take_picture(&self) -> Option<Picture> {
        self.0.lock().take()
    }
}

impl StillLayer {
    /// Shows the layer in the camera's area. `draw` is called only when the picture is out of date,
    /// and must fill the area of the camera that it is given. `content` must change whenever
    /// `draw` would draw something else with the same camera.
    pub fn paint(
        &mut self,
        painter: &Painter,
        camera: Camera,
        content: impl Hash,
        draw: impl FnOnce(&Painter, Camera),
    ) {
        if !camera.area.is_positive() {
            return;
        }
        let pixels_per_point = painter.pixels_per_point();
        let mut hasher = DefaultHasher::new();
        (content, pixels_per_point.to_bits()).hash(&mut hasher);
        let content = hasher.finish();

        let last = self.last_camera.replace(camera).unwrap_or(camera);
        let is_zooming = !has_same_scale(last, camera);
        let drawn = match self.drawn {
            Some(drawn) if drawn.content == content && drawn.serves(camera, is_zooming) => drawn,
            _ => {
                let is_moving = is_zooming || last.centre != camera.centre;
                let margin = camera.area.size() * if is_moving { MARGIN } else { 0.0 };
                let area = to_whole_pixels(camera.area.expand2(margin), pixels_per_point);
                let camera = Camera { area, centre: camera.to_world(area.center()), ..camera };
                self.redraw(painter, camera, draw);
                *self.drawn.insert(Drawn { content, camera })
            }
        };

        let mut rect = drawn.place(camera);
        let is_stretched = !has_same_scale(drawn.camera, camera);
        if !is_stretched {
            // Between pixels the copy would be blurred.
            let corner = (rect.min * pixels_per_point).round() / pixels_per_point;
            rect = Rect::from_min_size(corner, drawn.camera.area.size());
        }
        let callback = Arc::new(Placement { canvas: Arc::clone(&self.canvas), is_stretched });
        painter.with_clip_rect(camera.area).add(PaintCallback { rect, callback });
    }

    /// Shows a layer that does not follow a camera, such as a backdrop.
    pub fn paint_fixed(
        &mut self,
        painter: &Painter,
        rect: Rect,
        content: impl Hash,
        draw: impl FnOnce(&Painter),
    ) {
        let corners = [rect.min.x, rect.min.y, rect.max.x, rect.max.y].map(f32::to_bits);
        let camera = Camera { area: rect, centre: rect.center(), scale: 1.0 };
        self.last_camera = None;
        self.paint(painter, camera, (content, corners), |painter, _| draw(painter));
    }

    fn redraw(&self, painter: &Painter, camera: Camera, draw: impl FnOnce(&Painter, Camera)) {
        // The shapes go into a layer of egui's, which is emptied before it reaches the screen.
        let id = Id::new(("still layer", Arc::as_ptr(&self.canvas)));
        let (context, layer) = (painter.ctx(), LayerId::new(Order::Background, id));
        draw(&Painter::new(context.clone(), layer, camera.area), camera);
        let list = context.graphics_mut(|graphics| std::mem::take(graphics.entry(layer)));
        let largest = LONGEST_SIDE / camera.area.size().max_elem();
        *self.canvas.0.lock() = Some(Picture {
            rect: camera.area,
            pixels_per_point: painter.pixels_per_point().min(largest),
            shapes: list.all_entries().cloned().collect(),
        });
    }
}

impl Drawn {
    /// Where the texture lies on the screen of `camera`.
    fn place(&self, camera: Camera) -> Rect {
        let world = self.camera.visible();
        Rect::from_min_max(camera.to_screen(world.min), camera.to_screen(world.max))
    }

    fn serves(&self, camera: Camera, is_zooming: bool) -> bool {
        let stretch = camera.scale / self.camera.scale;
        let is_sharp_enough = has_same_scale(self.camera, camera)
            || is_zooming && (1.0 / MOST_STRETCH..MOST_STRETCH).contains(&stretch);
        is_sharp_enough && self.place(camera).expand(0.25).contains_rect(camera.area)
    }
}

/// Whether the scales differ by less than would show at the edge of the area.
fn has_same_scale(one: Camera, other: Camera) -> bool {
    (one.scale / other.scale - 1.0).abs() * other.area.size().max_elem() < 0.25
}

fn to_whole_pixels(rect: Rect, pixels_per_point: f32) -> Rect {
    let (min, max): (Vec2, Vec2) = (rect.min.to_vec2(), rect.max.to_vec2());
    Rect::from_min_max(
        Pos2::ZERO + (min * pixels_per_point).floor() / pixels_per_point,
        Pos2::ZERO + (max * pixels_per_point).ceil() / pixels_per_point,
    )
}

#[cfg(test)]
mod tests {
    use egui::{Context, RawInput, pos2};

    use super::*;

    /// Shows a layer once for each camera and content. Returns whether it was drawn anew each time.
    fn redraws(frames: &[(f32, f32, u8)]) -> Vec<bool> {
        let (context, mut layer) = (Context::default(), StillLayer::default());
        let area = Rect::from_min_max(Pos2::ZERO, pos2(400.0, 400.0));
        let show = |&(x, scale, content): &(f32, f32, u8)| {
            let (camera, mut was_drawn) = (Camera { area, centre: pos2(x, 0.0), scale }, false);
            _ = context.run(RawInput::default(), |context| {
                let painter = context.layer_painter(LayerId::background());
                layer.paint(&painter, camera, content, |_, _| was_drawn = true);
            });
            was_drawn
        };
        frames.iter().map(show).collect()
    }

    #[test]
    fn a_layer_is_drawn_again_only_when_its_content_changes() {
        assert_eq!(redraws(&[(0.0, 1.0, 1), (0.0, 1.0, 1), (0.0, 1.0, 2)]), [true, false, true]);
    }

    #[test]
    fn a_panning_camera_uses_the_margin() {
        let frames = [0.0, 10.0, 60.0, 105.0, 120.0].map(|x| (x, 1.0, 0));
        assert_eq!(redraws(&frames), [true, true, false, false, true]);
    }

    #[test]
    fn a_zoom_stretches_the_picture_and_draws_it_sharply_once_it_ends() {
        let frames = [1.0, 1.1, 1.2, 1.2, 1.2].map(|scale| (0.0, scale, 0));
        assert_eq!(redraws(&frames), [true, false, false, true, false]);
    }
}
