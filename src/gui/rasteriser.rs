//! Fills egui's triangles with pixels, without a graphics card.

use std::ops::Range;

use egui::epaint::{Vertex, WHITE_UV};
use egui::{Color32, ColorImage, Mesh, Pos2, Rect, TextureId};

/// Blends the triangles of `mesh` into `image` in their order, as OpenGL would. The mesh and `clip`
/// are in pixels. A mesh of plain colours needs no `texture`.
pub fn fill(image: &mut ColorImage, mesh: &Mesh, texture: Option<&ColorImage>, clip: Rect) {
    let clip = clip.intersect(bounds(image));
    for triangle in mesh.indices.as_chunks::<3>().0 {
        let corners = triangle.map(|index| &mesh.vertices[index as usize]);
        let is_plain = mesh.texture_id == TextureId::default()
            && corners.iter().all(|corner| corner.uv == WHITE_UV);
        fill_triangle(image, corners, texture.filter(|_| !is_plain), clip);
    }
}

/// Replaces the pixels of `image` inside `clip` by those of `source`, whose corner is put at `at`.
pub fn copy(image: &mut ColorImage, source: &ColorImage, at: Pos2, clip: Rect) {
    let at = at.round();
    let clip = clip.intersect(bounds(image)).intersect(bounds(source).translate(at.to_vec2()));
    if !clip.is_positive() {
        return;
    }
    let columns = pixels_between(clip.min.x, clip.max.x);
    for y in pixels_between(clip.min.y, clip.max.y) {
        let from = (y as f32 - at.y) as usize * source.width();
        let from = from + (columns.start as f32 - at.x) as usize;
        let to = y * image.width() + columns.start;
        image.pixels[to..][..columns.len()]
            .copy_from_slice(&source.pixels[from..][..columns.len()]);
    }
}

fn bounds(image: &ColorImage) -> Rect {
    Rect { min: Pos2::ZERO, max: Pos2::new(image.width() as f32, image.height() as f32) }
}

/// The pixels whose centres lie from `start` up to `end`. A centre on an edge that two triangles
/// share thus belongs to exactly one of them.
fn pixels_between(start: f32, end: f32) -> Range<usize> {
    (start - 0.5).ceil() as usize..(end - 0.5).ceil() as usize
}

fn fill_triangle(
    image: &mut ColorImage,
    mut corners: [&Vertex; 3],
    texture: Option<&ColorImage>,
    clip: Rect,
) {
    corners.sort_unstable_by(|one, other| one.pos.y.total_cmp(&other.pos.y));
    let [a, b, c] = [corners[0].pos, corners[1].pos, corners[2].pos];
    let area = (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
    if !area.is_normal() {
        return;
    }
    let colours = [corners[0].color, corners[1].color, corners[2].color];
    let is_flat = texture.is_none() && colours[0] == colours[1] && colours[0] == colours[2];
    for y in pixels_between(a.y.max(clip.min.y), c.y.min(clip.max.y)) {
        let centre = y as f32 + 0.5;
        let cross =
            |from: Pos2, to: Pos2| from.x + (to.x - from.x) * (centre - from.y) / (to.y - from.y);
        let (long, short) = (cross(a, c), if centre < b.y { cross(a, b) } else { cross(b, c) });
        let columns =
            pixels_between(long.min(short).max(clip.min.x), long.max(short).min(clip.max.x));
        if columns.is_empty() {
            continue;
        }
        let (first, start) = (columns.start, y * image.width());
        let row = &mut image.pixels[start + first..start + columns.end];
        if is_flat {
            fill_row(row, colours[0]);
            continue;
        }
        for (offset, pixel) in row.iter_mut().enumerate() {
            let (dx, dy) = ((first + offset) as f32 + 0.5 - a.x, centre - a.y);
            let of_b = (dx * (c.y - a.y) - dy * (c.x - a.x)) / area;
            let of_c = (dy * (b.x - a.x) - dx * (b.y - a.y)) / area;
            *pixel = blend(shade(corners, of_b, of_c, texture), *pixel);
        }
    }
}

fn fill_row(row: &mut [Color32], colour: Color32) {
    if colour.is_opaque() {
        return row.fill(colour);
    }
    for pixel in row {
        *pixel = blend(colour, *pixel);
    }
}

/// The colour at a point inside a triangle, given its shares of the second and the third corner.
fn shade([a, b, c]: [&Vertex; 3], of_b: f32, of_c: f32, texture: Option<&ColorImage>) -> Color32 {
    let between = |a: f32, b: f32, c: f32| a + of_b * (b - a) + of_c * (c - a);
    let texel = texture.map_or([1.0; 4], |texture| {
        sample(texture, between(a.uv.x, b.uv.x, c.uv.x), between(a.uv.y, b.uv.y, c.uv.y))
    });
    let [a, b, c] = [a.color.to_array(), b.color.to_array(), c.color.to_array()];
    let channel =
        |i: usize| (between(a[i] as f32, b[i] as f32, c[i] as f32) * texel[i] + 0.5) as u8;
    Color32::from_rgba_premultiplied(channel(0), channel(1), channel(2), channel(3))
}

/// Interpolates between the four nearest texels. Each channel is from 0 to 1.
fn sample(texture: &ColorImage, u: f32, v: f32) -> [f32; 4] {
    let neighbours = |share: f32, length: usize| {
        let place = (share * length as f32 - 0.5).max(0.0);
        let first = (place as usize).min(length - 1);
        (first, (first + 1).min(length - 1), place.fract())
    };
    let (left, right, across) = neighbours(u, texture.width());
    let (top, bottom, down) = neighbours(v, texture.height());
    let at = |x: usize, y: usize| texture.pixels[y * texture.width() + x].to_array();
    let (upper, lower) = ([at(left, top), at(right, top)], [at(left, bottom), at(right, bottom)]);
    let channel = |i: usize| {
        let along =
            |row: &[[u8; 4]; 2]| row[0][i] as f32 * (1.0 - across) + row[1][i] as f32 * across;
        (along(&upper) * (1.0 - down) + along(&lower) * down) / 255.0
    };
    [channel(0), channel(1), channel(2), channel(3)]
}

/// egui's colours are premultiplied by their alpha.
fn blend(over: Color32, under: Color32) -> Color32 {
    let (over, under) = (over.to_array(), under.to_array());
    let behind = 255 - over[3] as u16;
    let channel = |i: usize| over[i].saturating_add(((under[i] as u16 * behind + 127) / 255) as u8);
    Color32::from_rgba_premultiplied(channel(0), channel(1), channel(2), channel(3))
}

#[cfg(test)]
mod tests {
    use egui::pos2;

    use super::*;

    fn square(from: f32, to: f32) -> Rect {
        Rect::from_min_max(pos2(from, from), pos2(to, to))
    }

    fn numbered() -> ColorImage {
        ColorImage { size: [4, 4], pixels: (1..=16).map(Color32::from_gray).collect() }
    }

    #[test]
    fn a_translucent_square_is_blended_once_in_each_of_its_pixels() {
        let (mut mesh, glass) = (Mesh::default(), Color32::from_black_alpha(100));
        mesh.add_colored_rect(square(-3.0, 4.0), glass);
        let mut image = ColorImage::new([6; 2], Color32::TRANSPARENT);
        fill(&mut image, &mesh, None, Rect::EVERYTHING);
        for (index, &pixel) in image.pixels.iter().enumerate() {
            let is_inside = index % 6 < 4 && index / 6 < 4;
            assert_eq!(pixel, if is_inside { glass } else { Color32::TRANSPARENT }, "{index}");
        }
    }

    #[test]
    fn a_textured_square_and_a_copy_give_the_same_clipped_pixels() {
        let mut mesh = Mesh::with_texture(TextureId::User(1));
        mesh.add_rect_with_uv(square(-1.0, 3.0), square(0.0, 1.0), Color32::WHITE);
        let [mut filled, mut copied] = [(); 2].map(|()| ColorImage::new([3; 2], Color32::BLACK));
        fill(&mut filled, &mesh, Some(&numbered()), square(-9.0, 2.0));
        copy(&mut copied, &numbered(), pos2(-1.0, -1.0), square(-9.0, 2.0));
        assert_eq!(filled.pixels, [6, 7, 0, 10, 11, 0, 0, 0, 0].map(Color32::from_gray));
        assert_eq!(copied.pixels, filled.pixels);
    }

    #[test]
    fn shapes_that_are_far_away_or_not_numbers_leave_the_image_alone() {
        let mut image = numbered();
        for rect in [square(1e9, 2e9), square(-9.0, -1.0), Rect::NAN, Rect::NOTHING] {
            let mut mesh = Mesh::default();
            mesh.add_colored_rect(rect, Color32::RED);
            fill(&mut image, &mesh, None, Rect::EVERYTHING);
        }
        copy(&mut image, &numbered(), pos2(40.0, 1.0), Rect::EVERYTHING);
        assert_eq!(image.pixels, numbered().pixels);
    }
}
