//! Writes a GIF with one palette, in which each frame holds only the pixels that have changed.

use std::fs::File;
use std::io::{self, BufWriter, Write};

use egui::{Color32, ColorImage};
use gif::{DisposalMethod, Encoder, Frame, Repeat};

use super::palette::{Histogram, Palette, TRANSPARENT};
use super::{Format, PICTURES_PER_SECOND, Pictures};

/// How long a picture lasts, in hundredths of a second.
const DELAY: u16 = 100 / PICTURES_PER_SECOND;
/// The palette is chosen from up to this many pictures, which are at least this far apart.
const SAMPLES: usize = 24;
const LEAST_SAMPLE_GAP: usize = 8;
/// While the whole picture changes, as at dusk, pictures are left out to keep to this rate.
const BYTES_PER_SECOND: isize = 350_000;
/// Quiet pictures save up to this many bytes for busy ones.
const MOST_SAVED_BYTES: isize = 700_000;

/// Returns a temporary file that has no name.
pub fn encode(pictures: &mut Pictures) -> io::Result<File> {
    let mut histogram = Histogram::new();
    let gap = pictures.count.div_ceil(SAMPLES).max(LEAST_SAMPLE_GAP);
    for index in (0..pictures.count).step_by(gap) {
        histogram.add(&(pictures.draw)(index));
        if pictures.cancel.is_cancelled() {
            break;
        }
    }
    let file = BufWriter::new(tempfile::tempfile()?);
    let mut writer = Writer::new(file, Format::Gif.size(), histogram.into_palette())?;
    pictures.encode(|picture| writer.add(picture))?;
    Ok(writer.finish()?.into_inner()?)
}

struct Writer<W: Write> {
    encoder: Encoder<W>,
    palette: Palette,
    width: usize,
    /// The last picture that was encoded, and the palette's index for each of its pixels.
    shown: Vec<Color32>,
    indices: Vec<u8>,
    /// The last frame is held back until it is known how long it lasts.
    held: Option<Frame<'static>>,
    /// The latest picture, if it was left out.
    skipped: Option<ColorImage>,
    saved_bytes: isize,
}

impl<W: Write> Writer<W> {
    fn new(out: W, [width, height]: [u16; 2], palette: Palette) -> io::Result<Self> {
        let mut encoder =
            Encoder::new(out, width, height, &palette.to_bytes()).map_err(io::Error::other)?;
        encoder.set_repeat(Repeat::Infinite).map_err(io::Error::other)?;
        let pixels = usize::from(width) * usize::from(height);
        Ok(Self {
            encoder,
            palette,
            width: width.into(),
            shown: vec![Color32::TRANSPARENT; pixels],
            indices: vec![TRANSPARENT; pixels],
            held: None,
            skipped: None,
            saved_bytes: MOST_SAVED_BYTES,
        })
    }

    fn add(&mut self, picture: ColorImage) -> io::Result<()> {
        let earned = BYTES_PER_SECOND / PICTURES_PER_SECOND as isize;
        self.saved_bytes = (self.saved_bytes + earned).min(MOST_SAVED_BYTES);
        self.skipped = None;
        if self.saved_bytes < 0 {
            self.skipped = Some(picture);
        } else {
            self.show(picture)?;
        }
        if let Some(held) = &mut self.held {
            held.delay = held.delay.saturating_add(DELAY);
        }
        Ok(())
    }

    fn finish(mut self) -> io::Result<W> {
        // The clip must end on its last picture, which takes its time back from the frame before.
        if let Some(last) = self.skipped.take() {
            if let Some(held) = &mut self.held {
                held.delay -= DELAY;
            }
            self.saved_bytes = 0;
            self.add(last)?;
        }
        self.write_held()?;
        self.encoder.into_inner().map_err(io::Error::other)
    }

    /// Starts a new frame, unless `picture` looks like the one before.
    fn show(&mut self, picture: ColorImage) -> io::Result<()> {
        let changes = self.take_changes(picture);
        let Some(mut frame) = cropped(&changes, self.width) else { return Ok(()) };
        frame.make_lzw_pre_encoded();
        self.saved_bytes -= frame.buffer.len() as isize;
        self.write_held()?;
        self.held = Some(frame);
        Ok(())
    }

    /// Returns each pixel's new index, or [`TRANSPARENT`] where it stays the same.
    fn take_changes(&mut self, picture: ColorImage) -> Vec<u8> {
        let mut changes = vec![TRANSPARENT; self.indices.len()];
        for (at, (&pixel, &shown)) in picture.pixels.iter().zip(&self.shown).enumerate() {
            if pixel != shown {
                let index = self.palette.index_of(pixel);
                if std::mem::replace(&mut self.indices[at], index) != index {
                    changes[at] = index;
                }
            }
        }
        self.shown = picture.pixels;
        changes
    }

    fn write_held(&mut self) -> io::Result<()> {
        let Some(frame) = self.held.take() else { return Ok(()) };
        self.encoder.write_lzw_pre_encoded_frame(&frame).map_err(io::Error::other)
    }
}

/// The smallest frame that holds all of `changes`, if there are any.
fn cropped(changes: &[u8], width: usize) -> Option<Frame<'static>> {
    let is_change = |index: &u8| *index != TRANSPARENT;
    let top = changes.iter().position(is_change)? / width;
    let bottom = changes.iter().rposition(is_change)? / width;
    let rows = changes[top * width..(bottom + 1) * width].chunks(width);
    let left = rows.clone().filter_map(|row| row.iter().position(is_change)).min()?;
    let right = rows.clone().filter_map(|row| row.iter().rposition(is_change)).max()?;
    Some(Frame {
        left: left as u16,
        top: top as u16,
        width: (right - left + 1) as u16,
        height: (bottom - top + 1) as u16,
        buffer: Vec::from_iter(rows.map(|row| &row[left..=right])).concat().into(),
        transparent: Some(TRANSPARENT),
        dispose: DisposalMethod::Keep,
        delay: 0,
        ..Frame::default()
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Encodes `pictures`, and returns the file's size and its decoded frames.
    fn round_trip(pictures: &[ColorImage]) -> (usize, Vec<Frame<'static>>) {
        let mut histogram = Histogram::new();
        histogram.add(&pictures[0]);
        let size = pictures[0].size.map(|side| side as u16);
        let mut writer = Writer::new(Vec::new(), size, histogram.into_palette()).unwrap();
        for picture in pictures {
            writer.add(picture.clone()).unwrap();
        }
        let bytes = writer.finish().unwrap();
        let mut options = gif::DecodeOptions::new();
        options.set_color_output(gif::ColorOutput::RGBA);
        let frames = options.read_info(&bytes[..]).unwrap().into_iter().map(Result::unwrap);
        (bytes.len(), frames.collect())
    }

    #[test]
    fn a_frame_holds_only_what_changed_and_lasts_until_the_next_change() {
        let with_dot = |at: usize| {
            let mut picture = ColorImage::new([8, 8], Color32::BLUE);
            picture.pixels[at] = Color32::RED;
            picture
        };
        let (_, frames) = round_trip(&[with_dot(10), with_dot(10), with_dot(12)]);
        let [first, second] = &frames[..] else { panic!("{} frames", frames.len()) };
        assert_eq!((first.width, first.height, first.delay), (8, 8, 8));
        assert_eq!((second.left, second.top, second.width, second.height), (2, 1, 3, 1));
        assert_eq!(second.buffer[..], [0, 0, 255, 255, 0, 0, 0, 0, 255, 0, 0, 255]);
    }

    #[test]
    fn busy_pictures_are_thinned_but_keep_their_time_and_their_end() {
        let mut state = 1_u32;
        let mut noise = || {
            state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            Color32::from_gray((state >> 24) as u8)
        };
        let picture =
            |_| ColorImage { size: [400; 2], pixels: (0..160_000).map(|_| noise()).collect() };
        let mut pictures = Vec::from_iter((0..10).map(picture));
        pictures[9].pixels.fill(Color32::WHITE);
        let (bytes, frames) = round_trip(&pictures);
        assert!(bytes < 1_100_000 && frames.len() < 10, "{bytes} bytes");
        assert_eq!(frames.iter().map(|frame| frame.delay).sum::<u16>(), 40);
        let mut last = frames.last().unwrap().buffer.chunks(4);
        assert!(last.all(|pixel| pixel[3] == 0 || pixel[0] > 250));
    }
}
