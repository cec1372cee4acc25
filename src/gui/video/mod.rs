//! Turns a series of pictures into a GIF or an MP4 file.

mod ffmpeg;
mod gif;
mod palette;

use std::io::{self, Seek};
use std::path::Path;

use egui::ColorImage;

use crate::error::{Context, Error, Result};
use crate::files;
use crate::host::CancelToken;

/// A GIF counts its delays in hundredths of a second, so this must divide 100.
pub const PICTURES_PER_SECOND: u16 = 25;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Format {
    Gif,
    Mp4,
}

impl Format {
    pub fn of(path: &Path) -> Result<Self> {
        let extension = path.extension().unwrap_or_default();
        let is_meant = |format: &Self| extension.eq_ignore_ascii_case(format.extension());
        [Self::Gif, Self::Mp4].into_iter().find(is_meant).ok_or_else(|| {
            Error::Usage(format!("the name {} must end in .gif or .mp4", path.display()))
        })
    }

    pub fn extension(self) -> &'static str {
        match self {
            Self::Gif => "gif",
            Self::Mp4 => "mp4",
        }
    }

    /// The width and the height in pixels. Both formats have the same shape.
    pub fn size(self) -> [u16; 2] {
        match self {
            Self::Gif => [880, 500],
            Self::Mp4 => [1408, 800],
        }
    }
}

/// The pictures of a video, which are drawn when they are asked for.
pub struct Pictures<'a> {
    pub count: usize,
    /// Draws the picture with this index, in the format's size.
    pub draw: &'a mut dyn FnMut(usize) -> ColorImage,
    /// Is told the share of the pictures that have been encoded.
    pub report: &'a mut dyn FnMut(f32),
    pub cancel: &'a CancelToken,
}

impl Pictures<'_> {
    /// Hands over every picture in order. It stops early, with no error, if it is cancelled.
    fn encode(&mut self, mut add: impl FnMut(ColorImage) -> io::Result<()>) -> io::Result<()> {
        for index in (0..self.count).take_while(|_| !self.cancel.is_cancelled()) {
            add((self.draw)(index))?;
            (self.report)((index + 1) as f32 / self.count as f32);
        }
        Ok(())
    }
}

/// Returns the file's size in bytes. Nothing appears at or beside `path` until the video is whole.
pub fn write(path: &Path, format: Format, mut pictures: Pictures) -> Result<u64> {
    let attempt = || format!("cannot write {}", path.display());
    files::check_writable(path)?;
    let encoded = match format {
        Format::Gif => gif::encode(&mut pictures),
        Format::Mp4 => ffmpeg::encode(&mut pictures),
    };
    pictures.cancel.check()?;
    let mut encoded = encoded.context(attempt)?;
    let copy = |file: &mut _| encoded.rewind().and_then(|()| io::copy(&mut encoded, file));
    files::replace(path, copy).context(attempt)
}
