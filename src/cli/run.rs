//! `run`: a match with no window.

use super::args::RunArgs;
use super::{console, replays};
use crate::config::MatchConfig;
use crate::error::{Error, Result};
use crate::files;
use crate::game_api::Game;
use crate::home::Home;
use crate::host::{self, Delay, Destination, HostContext, signals};

pub fn run<G: Game>(args: &RunArgs) -> Result<()> {
    let request = args.common.request()?;
    let host = HostContext::new(Home::locate()?);
    let config = request.prepare::<G>(&host.home)?;
    if config.has_humans() {
        return Err(Error::Usage(
            "`run` has no window for a `human` seat; use `pentarena play`".into(),
        ));
    }
    if let (Some(replay), Some(export)) = (&args.replay, &args.export) {
        replays::check_different_files(replay, export)?;
    }
    for path in args.replay.iter().chain(&args.export) {
        files::check_writable(path)?;
    }
    console::warn_about_rule_set(&request);
    if let Some(warning) = G::map_warning(&config.setup.map) {
        console::note(format_args!("warning: the map {}: {warning}", config.setup.map_name));
    }
    let destination = match &args.replay {
        Some(path) => Destination::File(path.clone()),
        None if args.no_replay => Destination::Nowhere,
        None => Destination::Library,
    };

    signals::stop_on_signal(host.cancel_token.clone());
    let on_delay = &mut |delay| explain_delay(&config, &delay);
    let keep = if args.export.is_some() { host::Keep::Frames } else { host::Keep::LastFrames };
    let (replay, saved) = host::play_headless(&config, destination, &host, keep, on_delay)?;

    // Each of these is done even if another fails, so that as little as possible is lost.
    let exported = args.export.as_ref().map_or(Ok(()), |path| replays::export(&replay, path));
    let printed = replays::info(&replay, args.json);
    if let Some(path) = saved? {
        console::note(format_args!("replay saved to {}", path.display()));
    }
    exported.and(printed)
}

pub fn explain_delay<G: Game>(config: &MatchConfig<G>, delay: &Delay) {
    console::note(match *delay {
        Delay::Building(seat) => {
            format!("building {} for seat {}", config.entrants[seat.index()].name(), seat.0)
        }
        Delay::Listening { seat, port } => {
            format!("seat {} is listening on 127.0.0.1:{port}; start the AI now", seat.0)
        }
    });
}
