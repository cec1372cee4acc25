//! `run`: a match with no window.

use super::args::RunArgs;
use super::{console, replays};
use crate::error::{Error, Result};
use crate::files;
use crate::game::{Game, Seat};
use crate::home::Home;
use crate::host::{Audience, Report, Stop, Venue, signals};
use crate::replay::{self, Destination, Replay};

pub fn run<G: Game>(args: &RunArgs) -> Result<()> {
    let request = args.common.request()?;
    let venue = Venue { home: Home::locate()?, stop: Stop::default() };
    let table = request.prepare::<G>(&venue.home)?;
    if table.has_humans() {
        return Err(no_people());
    }
    if let (Some(replay), Some(export)) = (&args.replay, &args.export) {
        replays::keep_apart(replay, export)?;
    }
    for path in args.replay.iter().chain(&args.export) {
        files::check_writable(path)?;
    }
    if request.mismatches_contest_ais() {
        console::note("note: these are the published rules; contest AIs expect --rules original");
    }
    if let Some(warning) = G::map_warning(&table.setup.map) {
        console::note(format_args!("warning: the map {}: {warning}", table.setup.map_name));
    }
    let destination = match &args.replay {
        Some(path) => Destination::File(path.clone()),
        None if args.no_replay => Destination::Nowhere,
        None => Destination::Library,
    };

    signals::stop_on_signal(venue.stop.clone());
    let mut collector =
        Collector { replay: Replay::new(table.clone()), keeps_every_frame: args.export.is_some() };
    let played = replay::play_recorded(&table, destination, &venue, &mut collector)?;
    let mut replay = collector.replay;
    replay.result = Some(played.standings);

    // Each of these is done even if another fails, so that as little as possible is lost.
    let exported = args.export.as_ref().map_or(Ok(()), |path| replays::export(&replay, path));
    let printed = replays::info(&replay, args.json);
    if let Some(path) = played.saved? {
        console::note(format_args!("replay saved to {}", path.display()));
    }
    exported.and(printed)
}

fn no_people() -> Error {
    Error::Usage("`run` has no window for a `human` seat; use `pentarena play`".into())
}

/// Keeps what the summary and the export need.
struct Collector<G: Game> {
    replay: Replay<G>,
    keeps_every_frame: bool,
}

impl<G: Game> Audience<G> for Collector<G> {
    fn report(&mut self, report: Report<G>) -> Result<()> {
        match report {
            Report::Step(step) => {
                if !self.keeps_every_frame && !step.frames.is_empty() {
                    self.replay.frames.clear();
                }
                self.replay.frames.extend(step.frames);
            }
            Report::Fault(fault) => self.replay.faults.push(fault),
            Report::Building(seat) => {
                let name = self.replay.table.entrants[seat.index()].name();
                console::note(format_args!("building {name} for seat {}", seat.0));
            }
            _ => {}
        }
        Ok(())
    }

    fn ask_people(&mut self, _: Vec<(Seat, G::Observation)>) -> Result<Vec<G::Decision>> {
        Err(no_people())
    }
}
