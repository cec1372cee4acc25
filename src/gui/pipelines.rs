//! The shaders and blending modes with which the renderer fills triangles.

use macroquad::miniquad::{
    BlendFactor, BlendState, BlendValue, BufferLayout, Equation, Pipeline, PipelineParams,
    RenderingBackend, ShaderError, ShaderMeta, ShaderSource, UniformBlockLayout, UniformDesc,
    UniformType, VertexAttribute, VertexFormat,
};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fill {
    /// The corners' colours replace what is there.
    Opaque,
    /// The corners' colours are blended with what is there.
    Translucent,
    /// A texture is tinted by the corners' colours, and blended with what is there.
    Textured,
    /// A texture replaces what is there.
    Copy,
}

impl Fill {
    /// Whether this fill gives the right pixels for a triangle that needs only `simplest`.
    pub fn can_draw(self, simplest: Self) -> bool {
        matches!(
            (self, simplest),
            (Self::Translucent, Self::Opaque) | (Self::Textured, Self::Opaque | Self::Translucent)
        )
    }
}

/// `frame` is the target's left, top, width and height, in points.
const VERTEX_SHADER: &str = "#version 100
uniform vec4 frame;
attribute vec2 position;
attribute vec2 corner_uv;
attribute vec4 corner_colour;
varying vec2 uv;
varying vec4 colour;
void main() {
    vec2 share = (position - frame.xy) / frame.zw;
    gl_Position = vec4(2.0 * share.x - 1.0, 1.0 - 2.0 * share.y, 0.0, 1.0);
    uv = corner_uv;
    colour = corner_colour / 255.0;
}";

const FRAGMENT_HEADER: &str = "#version 100
precision highp float;
uniform sampler2D image;
varying vec2 uv;
varying vec4 colour;";

/// The pipelines, in the order of [`Fill`]'s variants.
pub struct Pipelines([Pipeline; 4]);

impl Pipelines {
    pub fn new(backend: &mut dyn RenderingBackend) -> Result<Self, ShaderError> {
        // egui's colours are premultiplied by their alpha.
        let behind = BlendFactor::OneMinusValue(BlendValue::SourceAlpha);
        let blend = Some(BlendState::new(Equation::Add, BlendFactor::One, behind));
        Ok(Self([
            pipeline(backend, "colour", None)?,
            pipeline(backend, "colour", blend)?,
            pipeline(backend, "colour * texture2D(image, uv)", blend)?,
            pipeline(backend, "texture2D(image, uv)", None)?,
        ]))
    }

    pub fn of(&self, fill: Fill) -> &Pipeline {
        &self.0[fill as usize]
    }
}

/// `pixel` is the GLSL expression for a pixel's colour.
fn pipeline(
    backend: &mut dyn RenderingBackend,
    pixel: &str,
    color_blend: Option<BlendState>,
) -> Result<Pipeline, ShaderError> {
    let fragment = &format!("{FRAGMENT_HEADER}\nvoid main() {{ gl_FragColor = {pixel}; }}");
    let meta = ShaderMeta {
        images: vec!["image".into()],
        uniforms: UniformBlockLayout {
            uniforms: vec![UniformDesc::new("frame", UniformType::Float4)],
        },
    };
    let shader =
        backend.new_shader(ShaderSource::Glsl { vertex: VERTEX_SHADER, fragment }, meta)?;
    let attributes = [
        VertexAttribute::new("position", VertexFormat::Float2),
        VertexAttribute::new("corner_uv", VertexFormat::Float2),
        VertexAttribute::new("corner_colour", VertexFormat::Byte4),
    ];
    let params = PipelineParams { color_blend, ..PipelineParams::default() };
    Ok(backend.new_pipeline(&[BufferLayout::default()], &attributes, shader, params))
}
