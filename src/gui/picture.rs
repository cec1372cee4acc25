//! Saves what the window shows.

use std::path::Path;

use crate::error::{Context, Result};
use crate::files;

pub fn save(path: &Path) -> Result<()> {
    let screen = macroquad::texture::get_screen_data();
    // The screen's rows run upwards, and its alpha means nothing.
    let rows = screen.bytes.chunks(4 * usize::from(screen.width).max(1)).rev();
    let pixels: Vec<u8> =
        rows.flat_map(|row| row.chunks(4)).flat_map(|pixel| &pixel[..3]).copied().collect();
    let write = |file: &mut std::fs::File| {
        let mut encoder = png::Encoder::new(file, screen.width.into(), screen.height.into());
        encoder.set_color(png::ColorType::Rgb);
        Ok(encoder.write_header()?.write_image_data(&pixels)?)
    };
    files::replace(path, write).context(|| format!("cannot write {}", path.display()))
}
