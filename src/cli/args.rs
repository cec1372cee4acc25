//! The command line's grammar.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand};

use crate::error::{Error, Result};
use crate::game::RuleSet;
use crate::games::GameId;
use crate::host::{Entrant, Request};

const EXAMPLES: &str = "\
Examples:
  pentarena                                   open the window
  pentarena play lostspace                    play against three bots
  pentarena run lostspace ./my-ai --rules original --export replay.json
  pentarena view replay.json";

const SEATS: &str = "\
A SEAT is one of:
  human                          a person in the window (`play` only)
  idle, random, easy, normal     a built-in bot
  PATH                           an executable, a Python or C++ file, or an AI's folder
  cmd:'python3 main.py'          a command line; python+main.py is the same
NAME=SEAT labels a seat. Seats left unnamed are `normal`.";

/// Play, watch and write AIs for contest games. With no command, opens the window.
#[derive(Parser)]
#[command(name = "pentarena", version, after_help = EXAMPLES)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Open the window straight into a match
    #[command(after_help = SEATS)]
    Play(MatchArgs),
    /// Play a match with no window and print its result
    #[command(after_help = SEATS)]
    Run(RunArgs),
    /// Watch a replay, ours or a contest's
    View { source: PathBuf },
    /// Print a replay's result
    Info {
        source: PathBuf,
        /// Print one JSON object
        #[arg(long)]
        json: bool,
    },
    /// Write a replay in its game's original format
    Export { replay: PathBuf, out: PathBuf },
    /// Simulate a replay's decisions again and compare
    Verify { replay: PathBuf },
}

#[derive(Args)]
pub struct MatchArgs {
    #[arg(value_parser = game())]
    pub game: GameId,
    /// Who plays, in seat order
    #[arg(value_name = "SEAT")]
    seats: Vec<String>,
    /// The rules as the contest published them, or as its judge applied them
    #[arg(long, value_parser = rule_set(), default_value = "published")]
    rules: RuleSet,
    /// The same seed and decisions give the same match [default: a fresh one]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// A built-in map, one in your maps folder, or a map file
    #[arg(long, value_name = "NAME|FILE")]
    map: Option<String>,
    /// Change one rule value; may be repeated
    #[arg(long = "set", value_name = "KEY=VALUE", value_parser = key_value)]
    overrides: Vec<(String, String)>,
    /// An outside program's time for a turn; 0 for none [default: the contest's]
    #[arg(long, value_name = "MS")]
    time_limit: Option<u32>,
    /// Turn on a hosting switch for the program in seat N, counted from 0; may be repeated
    #[arg(long = "switch", value_name = "N=SWITCH", value_parser = key_value)]
    switches: Vec<(String, String)>,
}

#[derive(Args)]
pub struct RunArgs {
    #[command(flatten)]
    pub common: MatchArgs,
    /// Save the replay here instead of in your library
    #[arg(long, value_name = "FILE")]
    pub replay: Option<PathBuf>,
    /// Save no replay
    #[arg(long, conflicts_with = "replay")]
    pub no_replay: bool,
    /// Also write the game's original replay format
    #[arg(long, value_name = "FILE")]
    pub export: Option<PathBuf>,
    /// Print one JSON object
    #[arg(long)]
    pub json: bool,
}

impl MatchArgs {
    pub fn request(&self) -> Result<Request> {
        let mut entrants: Vec<Entrant> =
            self.seats.iter().map(|seat| Entrant::parse(seat)).collect::<Result<_>>()?;
        for (seat, switch) in &self.switches {
            let entrant = seat
                .parse()
                .ok()
                .and_then(|index: usize| entrants.get_mut(index))
                .filter(|entrant| entrant.program().is_some());
            entrant
                .ok_or_else(|| {
                    Error::Usage(format!("--switch: no program was named for seat {seat}"))
                })?
                .switches
                .push(switch.clone());
        }
        Ok(Request {
            entrants,
            rule_set: self.rules,
            seed: self.seed,
            map: self.map.clone(),
            overrides: self.overrides.clone(),
            time_limit_ms: self.time_limit,
        })
    }
}

fn game() -> impl TypedValueParser<Value = GameId> {
    PossibleValuesParser::new(GameId::ALL.map(|game| game.info().id))
        .try_map(|id| GameId::find(&id).ok_or("no such game"))
}

fn rule_set() -> impl TypedValueParser<Value = RuleSet> {
    PossibleValuesParser::new(RuleSet::ALL.map(RuleSet::name))
        .try_map(|name| serde_json::from_value::<RuleSet>(name.into()))
}

fn key_value(text: &str) -> Result<(String, String), &'static str> {
    let (key, value) = text.split_once('=').ok_or("write it as KEY=VALUE")?;
    Ok((key.to_owned(), value.to_owned()))
}
