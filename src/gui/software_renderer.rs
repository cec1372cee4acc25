//! Draws egui's frames into images, for where there is no window.

use std::collections::HashMap;
use std::sync::{Arc, Weak};

use egui::epaint::{ClippedPrimitive, ClippedShape, ImageData, ImageDelta, Primitive};
use egui::{Color32, ColorImage, Context, FullOutput, Mesh, Pos2, Rect, TextureId, pos2};

use super::rasteriser;
use super::still_layer::{Canvas, Picture, Placement};

#[derive(Default)]
pub struct SoftwareRenderer {
    textures: HashMap<TextureId, ColorImage>,
    /// The image of each still layer. It is dropped once its layer has been.
    canvases: Vec<(Weak<Canvas>, ColorImage)>,
}

impl SoftwareRenderer {
    pub fn draw(&mut self, context: &Context, output: FullOutput) -> ColorImage {
        for (id, delta) in output.textures_delta.set {
            self.update_texture(id, delta);
        }
        let (rect, pixels_per_point) = (context.screen_rect(), output.pixels_per_point);
        let image = self.paint(context, rect, pixels_per_point, output.shapes);
        self.textures.retain(|id, _| !output.textures_delta.free.contains(id));
        self.canvases.retain(|(canvas, _)| canvas.strong_count() > 0);
        image
    }

    fn update_texture(&mut self, id: TextureId, delta: ImageDelta) {
        let image = match delta.image {
            ImageData::Color(image) => Arc::unwrap_or_clone(image),
            ImageData::Font(image) => {
                ColorImage { size: image.size, pixels: image.srgba_pixels(None).collect() }
            }
        };
        if let (Some([x, y]), Some(texture)) = (delta.pos, self.textures.get_mut(&id)) {
            return rasteriser::copy(texture, &image, pos2(x as f32, y as f32), Rect::EVERYTHING);
        }
        self.textures.insert(id, image);
    }

    /// Returns the image of what `shapes` show inside `rect`.
    fn paint(
        &mut self,
        context: &Context,
        rect: Rect,
        pixels_per_point: f32,
        shapes: Vec<ClippedShape>,
    ) -> ColorImage {
        let size = (rect.size() * pixels_per_point).round();
        let mut image = ColorImage::new([size.x as usize, size.y as usize], Color32::BLACK);
        let to_pixels = |area: Rect| area.translate(-rect.min.to_vec2()) * pixels_per_point;
        for ClippedPrimitive { clip_rect, primitive } in
            context.tessellate(shapes, context.pixels_per_point())
        {
            let clip = to_pixels(clip_rect);
            match primitive {
                Primitive::Mesh(mut mesh) => {
                    for vertex in &mut mesh.vertices {
                        vertex.pos = Pos2::ZERO + (vertex.pos - rect.min) * pixels_per_point;
                    }
                    rasteriser::fill(&mut image, &mesh, self.textures.get(&mesh.texture_id), clip);
                }
                Primitive::Callback(callback) => {
                    if let Some(placement) = callback.callback.downcast_ref::<Placement>()
                        && let Some(layer) = self.layer_image(context, &placement.canvas)
                    {
                        place(&mut image, layer, to_pixels(callback.rect), clip);
                    }
                }
            }
        }
        image
    }

    /// Returns a still layer's image, after drawing the layer's new picture if it has one.
    fn layer_image(&mut self, context: &Context, canvas: &Arc<Canvas>) -> Option<&ColorImage> {
        let key = Arc::downgrade(canvas);
        if let Some(Picture { rect, pixels_per_point, shapes }) = canvas.take_picture() {
            let image = self.paint(context, rect, pixels_per_point, shapes);
            self.canvases.retain(|(other, _)| !other.ptr_eq(&key));
            self.canvases.push((key.clone(), image));
        }
        self.canvases.iter().find(|(other, _)| other.ptr_eq(&key)).map(|(_, image)| image)
    }
}

/// Puts a still layer at `rect`, which is a plain copy unless the layer is stretched.
fn place(image: &mut ColorImage, layer: &ColorImage, rect: Rect, clip: Rect) {
    let size = rect.size().round();
    if [size.x as usize, size.y as usize] == layer.size {
        rasteriser::copy(image, layer, rect.min, clip);
    } else if !layer.pixels.is_empty() {
        let mut mesh = Mesh::default();
        mesh.add_rect_with_uv(rect, Rect { min: Pos2::ZERO, max: pos2(1.0, 1.0) }, Color32::WHITE);
        rasteriser::fill(image, &mesh, Some(layer), clip);
    }
}
