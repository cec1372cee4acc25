//! `tournament` and `standings`.

use std::path::PathBuf;

use clap::Args;

use super::args::MatchArgs;
use super::console::{self, Meter};
use crate::error::{Context, Error, Result};
use crate::game::Game;
use crate::home::Home;
use crate::host::{Venue, signals};
use crate::tournament::{Keep, Plan, Progress, Shard, Standings, Tournament};

#[derive(Args)]
pub struct Format {
    /// Print one JSON object
    #[arg(long)]
    pub json: bool,
    /// Print CSV
    #[arg(long, conflicts_with = "json")]
    pub csv: bool,
}

#[derive(Args)]
pub struct TournamentArgs {
    #[command(flatten)]
    pub common: MatchArgs,
    /// How many to play; a multiple of the game's seats is fairest
    #[arg(long, value_name = "N")]
    pub matches: u64,
    /// The folder for its records
    #[arg(long, value_name = "DIR")]
    pub out: PathBuf,
    /// The first entrant plays every match, and the others fill the rest
    #[arg(long)]
    pub gauntlet: bool,
    /// Stop a gauntlet once it is settled whether the first entrant leads by this many points
    #[arg(long, value_name = "LEAD", num_args = 0..=1, default_missing_value = "30")]
    pub sprt: Option<f64>,
    /// Matches at once [default: as many as the cores can serve]
    #[arg(long, value_name = "J", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub jobs: Option<u16>,
    /// Play only the Ith of N equal parts
    #[arg(long, value_name = "I/N", value_parser = Shard::parse)]
    pub shard: Option<Shard>,
    /// Which matches' replays to keep
    #[arg(long, default_value = "faults")]
    pub replays: Keep,
    #[command(flatten)]
    pub format: Format,
}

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
