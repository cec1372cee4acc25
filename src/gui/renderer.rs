//! Draws egui's triangles with OpenGL.
//!
//! Software OpenGL spends most of its time on reading textures and on blending. So each large
//! triangle is drawn by the simplest pipeline that gives the same pixels.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::{Arc, Weak};

use egui::epaint::{ClippedPrimitive, ImageData, ImageDelta, Mesh, Primitive, Vertex, WHITE_UV};
use egui::{Color32, Context, Rect, TextureId, TexturesDelta, pos2};
use macroquad::miniquad::{
    self as gl, Bindings, BufferSource, BufferType, BufferUsage, FilterMode, MipmapFilterMode,
    PassAction, RenderPass, RenderingBackend, UniformsSource,
};

use super::pipelines::{Fill, Pipelines};
use super::still_layer::{Canvas, Picture, Placement};

/// A triangle of fewer pixels is not worth a change of pipeline.
const LARGE_TRIANGLE: f32 = 600.0;

pub struct Renderer {
    pipelines: Pipelines,
    bindings: Bindings,
    textures: HashMap<TextureId, gl::TextureId>,
    /// The texture of each still layer. It is deleted once its layer has been dropped.
    canvases: Vec<(Weak<Canvas>, RenderPass)>,
}

/// What is drawn on: the window, or the texture of a still layer.
struct Target {
    pass: Option<RenderPass>,
    rect: Rect,
    pixels_per_point: f32,
}

/// The triangles of one target, in the order in which they are drawn.
#[derive(Default)]
struct DrawList {
    vertices: Vec<Vertex>,
    indices: Vec<u32>,
    calls: Vec<DrawCall>,
}

struct DrawCall {
    fill: Fill,
    texture: gl::TextureId,
    clip: Rect,
    indices: Range<usize>,
}

impl Renderer {
    pub fn new(backend: &mut dyn RenderingBackend) -> Result<Self, gl::ShaderError> {
        Ok(Self {
            pipelines: Pipelines::new(backend)?,
            bindings: Bindings {
                vertex_buffers: vec![new_buffer::<Vertex>(backend, BufferType::VertexBuffer, 1)],
                index_buffer: new_buffer::<u32>(backend, BufferType::IndexBuffer, 1),
                images: Vec::new(),
            },
            textures: HashMap::new(),
            canvases: Vec::new(),
        })
    }

    pub fn draw(
        &mut self,
        backend: &mut dyn RenderingBackend,
        context: &Context,
        output: egui::FullOutput,
    ) {
        let TexturesDelta { set, free } = output.textures_delta;
        for (id, delta) in set {
            self.update_texture(backend, id, &delta);
        }
        let pixels_per_point = output.pixels_per_point;
        let size = egui::Vec2::from(gl::window::screen_size()) / pixels_per_point;
        let window = Target {
            pass: None,
            rect: Rect::from_min_size(pos2(0.0, 0.0), size),
            pixels_per_point,
        };
        self.draw_on(
            backend,
            context,
            &window,
            context.tessellate(output.shapes, pixels_per_point),
        );

        for texture in free.iter().filter_map(|id| self.textures.remove(id)) {
            backend.delete_texture(texture);
        }
        for (_, pass) in self.canvases.extract_if(.., |(canvas, _)| canvas.strong_count() == 0) {
            backend.delete_render_pass(pass);
        }
    }

    fn update_texture(
        &mut self,
        backend: &mut dyn RenderingBackend,
        id: TextureId,
        delta: &ImageDelta,
    ) {
        let bytes: Vec<u8> = match &delta.image {
            ImageData::Color(image) => image.pixels.iter().flat_map(Color32::to_array).collect(),
            ImageData::Font(image) => {
                image.srgba_pixels(None).flat_map(|it| it.to_array()).collect()
            }
        };
        let [width, height] = delta.image.size();
        if let (Some([x, y]), Some(&texture)) = (delta.pos, self.textures.get(&id)) {
            let [x, y, width, height] = [x, y, width, height].map(|value| value as i32);
            return backend.texture_update_part(texture, x, y, width, height, &bytes);
        }
        let texture = backend.new_texture_from_rgba8(width as u16, height as u16, &bytes);
        if let Some(previous) = self.textures.insert(id, texture) {
            backend.delete_texture(previous);
        }
    }

    fn draw_on(
        &mut self,
        backend: &mut dyn RenderingBackend,
        context: &Context,
        target: &Target,
        primitives: Vec<ClippedPrimitive>,
    ) {
        let mut list = DrawList::default();
        for ClippedPrimitive { clip_rect, primitive } in primitives {
            match primitive {
                Primitive::Mesh(mesh) => {
                    if let Some(&texture) = self.textures.get(&mesh.texture_id) {
                        let fills = choose_fills(&mesh, target.pixels_per_point);
                        list.add(&mesh, texture, clip_rect, fills);
                    }
                }
                Primitive::Callback(callback) => {
                    if let Some(placement) = callback.callback.downcast_ref::<Placement>()
                        && let Some(texture) = self.layer_texture(backend, context, placement)
                    {
                        // The rows of a texture that OpenGL has drawn on run upwards.
                        let flipped = Rect { min: pos2(0.0, 1.0), max: pos2(1.0, 0.0) };
                        let mut mesh = Mesh::default();
                        mesh.add_rect_with_uv(callback.rect, flipped, Color32::WHITE);
                        list.add(&mesh, texture, clip_rect, vec![(Fill::Copy, mesh.indices.len())]);
                    }
                }
            }
        }
        self.submit(backend, target, &list);
    }

    /// Returns a still layer's texture, after drawing the layer's new picture if it has one.
    fn layer_texture(
        &mut self,
        backend: &mut dyn RenderingBackend,
        context: &Context,
        placement: &Placement,
    ) -> Option<gl::TextureId> {
        let canvas = Arc::downgrade(&placement.canvas);
        if let Some(picture) = placement.canvas.take_picture() {
            let size = (picture.rect.size() * picture.pixels_per_point).round();
            let pass = self.pass_of_size(backend, &canvas, (size.x as u32, size.y as u32));
            let Picture { rect, pixels_per_point, shapes } = picture;
            let primitives = context.tessellate(shapes, context.pixels_per_point());
            let target = Target { pass: Some(pass), rect, pixels_per_point };
            self.draw_on(backend, context, &target, primitives);
        }
        let &(_, pass) = self.canvases.iter().find(|(other, _)| other.ptr_eq(&canvas))?;
        let texture = backend.render_pass_texture(pass);
        let filter = if placement.is_stretched { FilterMode::Linear } else { FilterMode::Nearest };
        backend.texture_set_filter(texture, filter, MipmapFilterMode::None);
        Some(texture)
    }

    fn pass_of_size(
        &mut self,
        backend: &mut dyn RenderingBackend,
        canvas: &Weak<Canvas>,
        (width, height): (u32, u32),
    ) -> RenderPass {
        if let Some(index) = self.canvases.iter().position(|(other, _)| other.ptr_eq(canvas)) {
            let pass = self.canvases[index].1;
            if backend.texture_size(backend.render_pass_texture(pass)) == (width, height) {
                return pass;
            }
            backend.delete_render_pass(self.canvases.swap_remove(index).1);
        }
        let params = gl::TextureParams { width, height, ..Default::default() };
        let texture = backend.new_render_texture(params);
        let pass = backend.new_render_pass(texture, None);
        self.canvases.push((canvas.clone(), pass));
        pass
    }

    fn submit(&mut self, backend: &mut dyn RenderingBackend, target: &Target, list: &DrawList) {
        let Bindings { vertex_buffers, index_buffer, .. } = &mut self.bindings;
        upload(backend, &mut vertex_buffers[0], BufferType::VertexBuffer, &list.vertices);
        upload(backend, index_buffer, BufferType::IndexBuffer, &list.indices);
        // macroquad has already cleared the window.
        let clear =
            PassAction::Clear { color: Some((0.0, 0.0, 0.0, 0.0)), depth: None, stencil: None };
        backend.begin_pass(
            target.pass,
            if target.pass.is_some() { clear } else { PassAction::Nothing },
        );
        let Target { rect, pixels_per_point, .. } = *target;
        let pixels = |points: f32| (points * pixels_per_point).round() as i32;
        for call in &list.calls {
            let clip = call.clip.intersect(rect).translate(-rect.min.to_vec2());
            if !clip.is_positive() {
                continue;
            }
            backend.apply_pipeline(self.pipelines.of(call.fill));
            let frame = [rect.left(), rect.top(), rect.width(), rect.height()];
            backend.apply_uniforms(UniformsSource::table(&frame));
            self.bindings.images = vec![call.texture];
            backend.apply_bindings(&self.bindings);
            backend.apply_scissor_rect(
                pixels(clip.left()),
                pixels(rect.height()) - pixels(clip.bottom()),
                pixels(clip.right()) - pixels(clip.left()),
                pixels(clip.bottom()) - pixels(clip.top()),
            );
            backend.draw(call.indices.start as i32, call.indices.len() as i32, 1);
        }
        // The scissors also cut the next clearing of the window.
        backend.apply_scissor_rect(0, 0, pixels(rect.width()), pixels(rect.height()));
        backend.end_render_pass();
    }
}

impl DrawList {
    /// `fills` divides the mesh's indices into runs, each given by its fill and its length.
    fn add(&mut self, mesh: &Mesh, texture: gl::TextureId, clip: Rect, fills: Vec<(Fill, usize)>) {
        let (first_vertex, mut start) = (self.vertices.len() as u32, self.indices.len());
        self.vertices.extend_from_slice(&mesh.vertices);
        self.indices.extend(mesh.indices.iter().map(|index| first_vertex + index));
        for (fill, length) in fills {
            self.calls.push(DrawCall { fill, texture, clip, indices: start..start + length });
            start += length;
        }
    }
}

/// Divides a mesh into runs of triangles, and returns each run's fill and its number of indices.
fn choose_fills(mesh: &Mesh, pixels_per_point: f32) -> Vec<(Fill, usize)> {
    let mut runs: Vec<(Fill, usize)> = Vec::new();
    for triangle in mesh.indices.as_chunks::<3>().0 {
        let [a, b, c] = triangle.map(|index| &mesh.vertices[index as usize]);
        let is_plain = mesh.texture_id == TextureId::default()
            && a.uv == WHITE_UV
            && b.uv == WHITE_UV
            && c.uv == WHITE_UV;
        let simplest = match (is_plain, a.color.a() & b.color.a() & c.color.a()) {
            (false, _) => Fill::Textured,
            (true, u8::MAX) => Fill::Opaque,
            (true, _) => Fill::Translucent,
        };
        let (ab, ac) = (b.pos - a.pos, c.pos - a.pos);
        let pixels = (ab.x * ac.y - ab.y * ac.x).abs() / 2.0 * pixels_per_point.powi(2);
        match runs.last_mut() {
            Some((fill, length))
                if *fill == simplest || pixels < LARGE_TRIANGLE && fill.can_draw(simplest) =>
            {
                *length += 3
            }
            _ => runs.push((simplest, 3)),
        }
    }
    runs
}

fn new_buffer<T>(
    backend: &mut dyn RenderingBackend,
    kind: BufferType,
    length: usize,
) -> gl::BufferId {
    backend.new_buffer(kind, BufferUsage::Stream, BufferSource::empty::<T>(length))
}

fn upload<T>(
    backend: &mut dyn RenderingBackend,
    buffer: &mut gl::BufferId,
    kind: BufferType,
    items: &[T],
) {
    if backend.buffer_size(*buffer) < size_of_val(items) {
        backend.delete_buffer(*buffer);
        *buffer = new_buffer::<T>(backend, kind, items.len().next_power_of_two());
    }
    backend.buffer_update(*buffer, BufferSource::slice(items));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_large_triangle_or_a_harder_one_changes_the_pipeline() {
        let square = |side| Rect::from_min_max(pos2(0.0, 0.0), pos2(side, side));
        let (mut mesh, glass) = (Mesh::default(), Color32::from_white_alpha(9));
        mesh.add_colored_rect(square(500.0), Color32::RED);
        mesh.add_colored_rect(square(5.0), glass);
        mesh.add_colored_rect(square(5.0), Color32::RED);
        mesh.add_rect_with_uv(square(5.0), square(0.5), Color32::RED);
        mesh.add_colored_rect(square(5.0), glass);
        mesh.add_colored_rect(square(500.0), glass);
        assert_eq!(
            choose_fills(&mesh, 1.0),
            [
                (Fill::Opaque, 6),
                (Fill::Translucent, 12),
                (Fill::Textured, 12),
                (Fill::Translucent, 6)
            ]
        );
    }
}
