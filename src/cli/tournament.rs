//! The commands `tournament` and `standings`.

use std::collections::BTreeSet;
use std::path::PathBuf;

use clap::Args;

use super::args::MatchArgs;
use super::console::{self, ProgressMeter};
use crate::error::{Context, Error, Result};
use crate::game_api::Game;
use crate::home::Home;
use crate::host::{HostContext, signals};
use crate::tournament::{
    Change, KeepReplays, Plan, Preparation, Progress, Shard, Standings, Tournament,
};

#[derive(Args)]
pub struct OutputFormat {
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
    /// How many to play; a multiple of the game's seats is fairest, and a larger number extends
    /// a run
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
    pub replays: KeepReplays,
    /// Resume although an entrant's files or a map have changed, and rate both versions as one
    #[arg(long)]
    pub allow_changes: bool,
    #[command(flatten)]
    pub format: OutputFormat,
}

pub fn run<G: Game>(args: &TournamentArgs) -> Result<()> {
    let (request, host) = (args.common.request_on_first_map()?, HostContext::new(Home::locate()?));
    console::warn_about_rule_set(&request);
    let plan = Plan {
        gauntlet: args.gauntlet,
        sprt: args.sprt,
        replays: args.replays,
        shard: args.shard.unwrap_or(Shard::WHOLE),
        ..Plan::new::<G>(request, &args.common.maps, args.matches, &host.home)?
    };
    let mut tournament = Tournament::open(&args.out, plan, &mut |_| {})?;
    signals::stop_on_signal(host.cancel_token.clone());
    let played = play::<G>(&mut tournament, args, &host);
    if played == Err(Error::Stopped) {
        let Progress { done, all, .. } = tournament.progress();
        return Err(Error::Failed(format!(
            "interrupted after {done} of {all} matches; run the same command to resume"
        )));
    }
    played.and_then(|()| print(&tournament.standings(), &args.format))
}

fn play<G: Game>(
    tournament: &mut Tournament,
    args: &TournamentArgs,
    host: &HostContext,
) -> Result<()> {
    // Each entrant's first failure is printed when it happens, and later ones are only counted.
    let mut explained = BTreeSet::new();
    let run = tournament.freeze::<G>(host, &mut |step| match step {
        Preparation::Building { entrant } => console::note(format_args!("building {entrant}")),
        Preparation::CannotStart { entrant, why } => {
            console::note(format_args!("warning: {entrant} cannot start: {why}"));
            explained.insert(entrant);
        }
        Preparation::IrregularMap { name, warning } => {
            console::note(format_args!("warning: the map {name}: {warning}"));
        }
    })?;
    check_changes(tournament.changes(&run), args)?;

    let safe = tournament.safe_jobs(&run);
    let jobs = args.jobs.map_or(safe, usize::from);
    if jobs > safe && tournament.plan().has_programs() {
        console::note(format_args!(
            "note: with more than {safe} at once, programs may run out of time through no fault \
             of theirs"
        ));
    }
    let (names, mut meter) = (tournament.plan().names(), ProgressMeter::default());
    let progress @ Progress { done, all, .. } = tournament.progress();
    if done > 0 {
        console::note(format_args!("resuming: {done} of {all} matches are recorded"));
    }
    if done < all {
        show_progress(&mut meter, progress);
    }
    tournament.play(&run, jobs, &mut |_, record, progress| {
        for seat in &record.seats {
            let (name, number) = (&names[seat.entrant], record.number);
            if let Some(fault) = &seat.fault
                && explained.insert(name.clone())
            {
                let why = &fault.message;
                meter.note(format_args!("warning: {name} failed in match {number}: {why}"));
            }
        }
        show_progress(&mut meter, progress);
    })
}

fn check_changes(changes: Option<Vec<Change>>, args: &TournamentArgs) -> Result<()> {
    let folder = args.out.display();
    let Some(changes) = changes else {
        console::note(format_args!(
            "warning: an earlier release wrote {folder} without fingerprints, so there is no \
             telling whether its entrants or its map were edited since"
        ));
        return Ok(());
    };
    let changes = Vec::from_iter(changes.iter().map(Change::to_string)).join("; ");
    if changes.is_empty() {
        Ok(())
    } else if args.allow_changes {
        console::note(format_args!("warning: {changes}; both versions are rated as one"));
        Ok(())
    } else {
        Err(Error::Usage(format!(
            "cannot resume {folder}: {changes}.\n\
             Name another --out to rate the new version, or restore the old one to resume. If the \
             change does not affect play, add --allow-changes."
        )))
    }
}

fn show_progress(meter: &mut ProgressMeter, Progress { done, all, time_left }: Progress) {
    let seconds = time_left.map(|time| time.as_secs());
    let left = seconds.map(|seconds| format!(", {}:{:02} left", seconds / 60, seconds % 60));
    let left = left.unwrap_or_default();
    meter.show(done as f64 / all as f64, format_args!("{done} of {all} matches{left}"));
}

pub fn print(standings: &Standings, format: &OutputFormat) -> Result<()> {
    if format.json {
        console::print(serde_json::to_string(standings).context(|| "cannot write JSON".into())?)?;
    } else if format.csv {
        console::print(standings.csv())?;
    } else {
        console::print(standings)?;
    }
    // The table includes these notes, but other formats must leave stdout fit for parsing.
    if format.json || format.csv {
        for note in standings.fault_notes() {
            console::note(note);
        }
    }
    if let Some(warning) = standings.repeat_warning() {
        console::note(format_args!("warning: {warning}"));
    }
    Ok(())
}
