//! The `clip` command, which writes a part of a replay as a GIF or an MP4.

use std::path::PathBuf;

use clap::Args;

use crate::error::Result;

#[derive(Args)]
#[cfg_attr(not(feature = "gui"), allow(dead_code))]
pub struct ClipArgs {
    /// A replay, ours or a contest's: a file, a URL or saiblo:MATCH_ID
    replay: PathBuf,
    /// The file to write: NAME.gif, or NAME.mp4 if ffmpeg is installed
    out: PathBuf,
    /// The first round to show [default: the start]
    #[arg(long, value_name = "ROUND", allow_negative_numbers = true)]
    from: Option<u32>,
    /// The last round to show [default: the end]
    #[arg(long, value_name = "ROUND", allow_negative_numbers = true)]
    to: Option<u32>,
    /// Show only what this seat saw, counted from 0 [default: everything]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    seat: Option<u8>,
    /// Play this many times as fast, from 0.25 to 64
    #[arg(long, value_name = "X", default_value_t = 1.0, allow_negative_numbers = true)]
    speed: f32,
}

#[cfg(feature = "gui")]
pub fn run(args: &ClipArgs) -> Result<()> {
    use std::io::{self, IsTerminal};

    use super::console::{self, ProgressMeter};
    use super::replays;
    use crate::game_api::{Seat, Viewer};
    use crate::gui::{ClipRequest, write_clip};
    use crate::host::{CancelToken, signals};

    replays::check_different_files(&args.replay, &args.out)?;
    let source = replays::open(&args.replay)?;
    let viewer = args.seat.map_or(Viewer::Spectator, |seat| Viewer::Seat(Seat(seat)));
    let request = ClipRequest { from: args.from, to: args.to, viewer, speed: args.speed };
    let cancel = CancelToken::default();
    signals::stop_on_signal(cancel.clone());
    let mut meter = io::stderr().is_terminal().then(ProgressMeter::default);
    let clip = write_clip(source, &request, &args.out, &cancel, &mut |share| {
        if let Some(meter) = &mut meter {
            meter.show(share.into(), "drawing the clip; Ctrl-C cancels");
        }
    })?;
    drop(meter);
    if let Some(damage) = clip.damage {
        console::note(format_args!("warning: {damage}; using what could be read"));
    }
    let (out, megabytes) = (args.out.display(), clip.bytes as f64 / 1e6);
    console::note(format_args!("clip saved to {out}: {:.1} s, {megabytes:.2} MB", clip.seconds));
    Ok(())
}

#[cfg(not(feature = "gui"))]
pub fn run(_: &ClipArgs) -> Result<()> {
    Err(crate::error::Error::Failed(
        "this build has no window, so it cannot draw clips; build it with the `gui` feature".into(),
    ))
}
