//! The command line's grammar.

use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand};

use super::tournament::{OutputFormat, TournamentArgs};
use crate::config::{Entrant, Limits};
use crate::error::{Error, Result};
use crate::game_api::RuleSet;
use crate::games::GameId;
use crate::host::Request;

const EXAMPLES: &str = "\
Examples:
  pentarena                                   open the window
  pentarena play lostspace                    play against three bots
  pentarena run lostspace ./my-ai --rules original --export replay.json
  pentarena view replay.json
  pentarena clip replay.json best.gif --from 40 --to 50
  pentarena bot new eggs my-ai                write a starter AI
  pentarena tournament eggs my-ai normal easy --matches 300 --out results";

const LICENCES: &str = concat!(
    env!("CARGO_PKG_VERSION"),
    "
Under the MIT licence. The window's font is Droid Sans Fallback, copyright The Android Open Source
Project, under the Apache License 2.0: https://www.apache.org/licenses/LICENSE-2.0"
);

const LANGUAGES: [&str; 4] = ["python", "cpp", "c++", "rust"];

const SEATS: &str = "\
A SEAT is one of:
  human                          a person in the window (`play` only)
  idle, random, easy, normal, hard
                                 a built-in bot, from weakest to strongest
  spar:rush, spar:turtle, spar:thief
                                 a built-in bot with one way of playing
  PATH                           an AI's folder, repository, zip, source file or executable
  cmd:'python3 main.py'          a command line; python+main.py is the same
  listen:PORT                    waits, with no time limit, for an AI that you start yourself
NAME=SEAT labels a seat. Seats left unnamed are `normal`.";

/// Play, watch and write AIs for contest games. With no command, opens the window.
#[derive(Parser)]
#[command(name = "pentarena", version, long_version = LICENCES, after_help = EXAMPLES)]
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
    /// Watch a replay, ours or a contest's: a file, a URL or saiblo:MATCH_ID
    View { source: PathBuf },
    /// Print the result of a replay: a file, a URL or saiblo:MATCH_ID
    Info {
        source: PathBuf,
        /// Print one JSON object
        #[arg(long)]
        json: bool,
    },
    /// Write a replay in its game's original format
    Export { replay: PathBuf, out: PathBuf },
    /// Write a part of a replay as a GIF or an MP4
    Clip(super::clip::ClipArgs),
    /// Simulate a replay's decisions again and compare
    Verify { replay: PathBuf },
    /// Play many matches and rate the entrants; the same command resumes
    #[command(after_help = SEATS)]
    Tournament(TournamentArgs),
    /// Print a tournament's standings, or merge those of its shards
    Standings {
        #[arg(value_name = "DIR", required = true)]
        folders: Vec<PathBuf>,
        #[command(flatten)]
        format: OutputFormat,
    },
    /// Start an AI, or find out what is wrong with one
    #[command(subcommand)]
    Bot(BotCommand),
    /// Act as the game logic under a Saiblo judger (lostspace, eggs)
    Logic(super::logic::LogicArgs),
    /// Print a shell's completion script
    Completions { shell: clap_complete::Shell },
}

#[derive(Subcommand)]
pub enum BotCommand {
    /// Write a working starter into a new folder
    New {
        #[arg(value_parser = game_parser(), ignore_case = true)]
        game: GameId,
        #[arg(value_name = "DIR")]
        folder: PathBuf,
        #[arg(long, value_parser = LANGUAGES, default_value = "python", ignore_case = true)]
        lang: String,
    },
    /// Play a short match with one program, and explain what is wrong
    Check(MatchArgs),
    /// Connect a program that knows only stdin and stdout to a match's listen:PORT seat
    Attach {
        #[arg(value_parser = clap::value_parser!(u16).range(1..))]
        port: u16,
        seat: String,
    },
}

#[derive(Args)]
pub struct MatchArgs {
    #[arg(value_parser = game_parser(), ignore_case = true)]
    pub game: GameId,
    /// Who plays, in seat order
    #[arg(value_name = "SEAT")]
    seats: Vec<String>,
    /// The rules as the contest published them, or as its judge applied them
    #[arg(long, value_parser = rule_set_parser(), default_value = "published", ignore_case = true)]
    rules: RuleSet,
    /// The same seed and decisions give the same match [default: a fresh one; 1 in a tournament]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// A built-in map, one in your maps folder, or a map file; a tournament takes several
    #[arg(long = "map", value_name = "NAME|FILE")]
    pub maps: Vec<String>,
    /// Change one rule value; may be repeated
    #[arg(long = "set", value_name = "KEY=VALUE", value_parser = key_value)]
    overrides: Vec<(String, String)>,
    /// An outside program's time for a turn; 0 for none [default: the contest's]
    #[arg(long, value_name = "MS")]
    time_limit: Option<u32>,
    /// Turn on a hosting switch for the program in seat N, counted from 0; may be repeated
    #[arg(long = "switch", value_name = "N=SWITCH", value_parser = key_value)]
    switches: Vec<(String, String)>,
    /// Keep programs and their builds away from your files and the network (Linux)
    #[arg(long)]
    confine: bool,
    /// Stop a program that uses more memory than this [default: half the machine's]
    #[arg(long, value_name = "MB", value_parser = clap::value_parser!(u32).range(1..))]
    memory_limit: Option<u32>,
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
        if self.maps.len() > 1 {
            return Err(Error::Usage("one match has one --map; a tournament takes several".into()));
        }
        self.request_on_first_map()
    }

    pub fn request_on_first_map(&self) -> Result<Request> {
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
                .push(switch.to_lowercase());
        }
        Ok(Request {
            entrants,
            rule_set: self.rules,
            seed: self.seed,
            map: self.maps.first().cloned(),
            overrides: self.overrides.clone(),
            time_limit_ms: self.time_limit,
            limits: Limits { confine: self.confine, memory_mb: self.memory_limit },
            teammates: None,
        })
    }
}

/// Parses a game's id or its full title.
pub fn game_parser() -> impl TypedValueParser<Value = GameId> {
    let spellings = |game: GameId| {
        let titles: &[&str] = match game {
            GameId::LostSpace => &["lost in space", "lost-in-space", "lostinspace"],
            GameId::Eggs => &["golden eggs", "golden-eggs", "goldeneggs"],
            GameId::Origin => &["battlefield: origin", "battlefield-origin"],
            GameId::Fc18 | GameId::Stealth => &[],
        };
        PossibleValue::new(game.info().id).aliases(titles)
    };
    PossibleValuesParser::new(GameId::ALL.map(spellings)).try_map(move |word| {
        let is_meant = |&game: &GameId| spellings(game).matches(&word, true);
        GameId::ALL.into_iter().find(is_meant).ok_or("no such game")
    })
}

pub fn rule_set_parser() -> impl TypedValueParser<Value = RuleSet> {
    PossibleValuesParser::new(RuleSet::ALL.map(RuleSet::name))
        .try_map(|name| serde_json::from_value::<RuleSet>(name.to_lowercase().into()))
}

#[derive(Debug, thiserror::Error)]
#[error("write it as KEY=VALUE")]
pub struct NotKeyValue;

pub fn key_value(text: &str) -> Result<(String, String), NotKeyValue> {
    let (key, value) = text.split_once('=').ok_or(NotKeyValue)?;
    Ok((crate::text::keyword(key), value.trim().to_owned()))
}
