//! Clips: a part of a match as a GIF or an MP4, drawn by the real boards without a window.

mod dialog;
mod job;
mod pictures;
mod request;

use std::path::Path;

pub(super) use dialog::ClipDialog;
pub use request::ClipRequest;

use super::MatchScreen;
use crate::error::Result;
use crate::game_api::Game;
use crate::gui::boards::{Board, with_board};
use crate::gui::settings::Settings;
use crate::gui::video::{self, Format, PICTURES_PER_SECOND, Pictures};
use crate::home::Home;
use crate::host::CancelToken;
use crate::replay::{Replay, Source};
use pictures::Painter;

/// A clip that has been written.
pub struct Clip {
    pub seconds: f32,
    pub bytes: u64,
    /// What is wrong with the replay, of which only a part could be read.
    pub damage: Option<String>,
}

/// Writes a clip in the window's language. `report` is told the share that is done.
pub fn write_clip(
    source: Source,
    request: &ClipRequest,
    out: &Path,
    cancel: &CancelToken,
    report: &mut dyn FnMut(f32),
) -> Result<Clip> {
    let settings = Home::locate().ok().and_then(|home| Settings::peek(&home.settings()));
    settings.unwrap_or_default().apply_language();
    with_board!(source.game, B => write::<B>(source.read()?, request, out, cancel, report))
}

fn write<B: Board>(
    replay: Replay<B::Game>,
    request: &ClipRequest,
    out: &Path,
    cancel: &CancelToken,
    report: &mut dyn FnMut(f32),
) -> Result<Clip> {
    let (format, damage) = (Format::of(out)?, replay.damage.as_ref().map(ToString::to_string));
    let mut screen = MatchScreen::<B>::new(replay, None);
    let moments = screen.clip_moments(request)?;
    if <B::Game>::INFO.has_secrets {
        screen.viewer = request.viewer;
    }
    let (count, mut painter) = (moments.len(), Painter::new(screen, moments, format));
    let pictures = Pictures { count, draw: &mut |index| painter.draw(index), report, cancel };
    let bytes = video::write(out, format, pictures)?;
    Ok(Clip { seconds: count as f32 / f32::from(PICTURES_PER_SECOND), bytes, damage })
}
