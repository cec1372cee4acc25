//! `tournament` and `standings`.

use super::args::{Format, TournamentArgs};
use super::console::{self, Meter};
use crate::error::{Context, Error, Result};
use crate::game::Game;
use crate::home::Home;
use crate::host::{Venue, signals};
use crate::tournament::{Plan, Progress, Shard, Standings, Tournament};

pub fn run<G: Game>(args: &TournamentArgs) -> Result<()> {
    let (request, venue) = (args.common.request()?, Venue::new(Home::locate()?));
    console::mention_rules(&request);
    let plan = Plan::new::<G>(request, args.matches, &venue.home)?;
    let plan = Plan {
        gauntlet: args.gauntlet,
        sprt: args.sprt,
        replays: args.replays,
        shard: args.shard.unwrap_or(Shard::WHOLE),
        ..plan
    };
    let mut tournament = Tournament::open(&args.out, plan, &mut |_| {})?;
    let safe = tournament.safe_jobs::<G>(&venue)?;
    let jobs = args.jobs.map_or(safe, usize::from);
    if jobs > safe
        && args.common.request()?.entrants.iter().any(|entrant| entrant.program().is_some())
    {
        console::note(format_args!(
            "note: with more than {safe} at once, programs may run out of time through no fault of theirs"
        ));
    }
    let Progress { done, all, .. } = tournament.progress();
    if done > 0 {
        console::note(format_args!("resuming: {done} of {all} matches are recorded"));
    }

    signals::stop_on_signal(venue.stop.clone());
    let mut meter = Meter::default();
    let on_build = &mut |name: &str| console::note(format_args!("building {name}"));
    let played = tournament.play::<G>(
        jobs,
        &venue,
        on_build,
        &mut |_, _, Progress { done, all, time_left }| {
            let seconds = time_left.unwrap_or_default().as_secs();
            meter.show(
                done as f64 / all as f64,
                format_args!("{done} of {all} matches, {}:{:02} left", seconds / 60, seconds % 60),
            );
        },
    );
    drop(meter);
    if played == Err(Error::Stopped) {
        let done = tournament.progress().done;
        return Err(Error::Failed(format!(
            "interrupted after {done} of {all} matches; run the same command to resume"
        )));
    }
    played.and_then(|()| print(&tournament.standings(), &args.format))
}

pub fn print(standings: &Standings, format: &Format) -> Result<()> {
    match (format.json, format.csv) {
        (true, _) => {
            console::print(serde_json::to_string(standings).context(|| "cannot write JSON".into())?)
        }
        (_, true) => console::print(standings.csv()),
        _ => console::print(standings),
    }
}
