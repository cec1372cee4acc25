//! `run`: a match with no window.

use super::args::RunArgs;
use super::{console, replays};
use crate::error::{Error, Result};
use crate::files;
use crate::game::Game;
use crate::home::Home;
use crate::host::{Table, Venue, signals};
use crate::replay::{self, Delay, Destination};

pub fn run<G: Game>(args: &RunArgs) -> Result<()> {
    let request = args.common.request()?;
    let venue = Venue::new(Home::locate()?);
    let table = request.prepare::<G>(&venue.home)?;
    if table.has_humans() {
        return Err(Error::Usage(
            "`run` has no window for a `human` seat; use `pentarena play`".into(),
        ));
    }
    if let (Some(replay), Some(export)) = (&args.replay, &args.export) {
        replays::keep_apart(replay, export)?;
    }
    for path in args.replay.iter().chain(&args.export) {
        files::check_writable(path)?;
    }
    console::mention_rules(&request);
    if let Some(warning) = G::map_warning(&table.setup.map) {
        console::note(format_args!("warning: the map {}: {warning}", table.setup.map_name));
    }
    let destination = match &args.replay {
        Some(path) => Destination::File(path.clone()),
        None if args.no_replay => Destination::Nowhere,
        None => Destination::Library,
    };

    signals::stop_on_signal(venue.stop.clone());
    let on_delay = &mut |delay| explain_delay(&table, &delay);
    let keeps =
        if args.export.is_some() { replay::Keeps::Frames } else { replay::Keeps::LastFrames };
    let (replay, saved) = replay::play_unwatched(&table, destination, &venue, keeps, on_delay)?;

    // Each of these is done even if another fails, so that as little as possible is lost.
    let exported = args.export.as_ref().map_or(Ok(()), |path| replays::export(&replay, path));
    let printed = replays::info(&replay, args.json);
    if let Some(path) = saved? {
        console::note(format_args!("replay saved to {}", path.display()));
    }
    exported.and(printed)
}

pub fn explain_delay<G: Game>(table: &Table<G>, delay: &Delay) {
    console::note(match *delay {
        Delay::Building(seat) => {
            format!("building {} for seat {}", table.entrants[seat.index()].name(), seat.0)
        }
        Delay::Listening { seat, port } => {
            format!("seat {} is listening on 127.0.0.1:{port}; start the AI now", seat.0)
        }
    });
}
