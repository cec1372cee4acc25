//! `logic`: our engine as the game logic under a Saiblo judger, which owns the AIs and the clock.

mod games;
mod judger;
mod launch;
mod relay;

use std::io::{self, IsTerminal};

use clap::Args;
use serde_json::{Value, json};

pub use launch::command_line;

use super::args::{key_value, rule_set_parser};
use super::console;
use crate::config::{Entrant, Player};
use crate::error::{Error, Result};
use crate::game_api::{Game, RuleSet};
use crate::games::GameId;
use crate::games::eggs::Eggs;
use crate::games::lostspace::LostSpace;
use crate::home::Home;
use crate::host::{CancelToken, Match, Nobody, Request, play_to_end};
use crate::replay::Replay;
use games::JudgedGame;
use judger::{Greeting, Judger};
use relay::Relay;

#[derive(Args)]
pub struct LogicArgs {
    /// lostspace or eggs [default: the one that has as many seats as the judger]
    game: Option<String>,
    // Seats are accepted only so that the error can say who starts the AIs.
    #[arg(hide = true)]
    seats: Vec<String>,
    /// The rules as the contest published them, or as its judge applied them [default: `rules` in
    /// the judger's config, or else published]
    #[arg(long, ignore_case = true, value_parser = rule_set_parser())]
    rules: Option<RuleSet>,
    /// The same seed and decisions give the same match [default: the judger's, or a fresh one]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// A built-in map, one in your maps folder, or a map file
    #[arg(long, value_name = "NAME|FILE")]
    map: Option<String>,
    /// Change one rule value; may be repeated
    #[arg(long = "set", value_name = "KEY=VALUE", value_parser = key_value)]
    overrides: Vec<(String, String)>,
    /// The time that the judger is to give an AI for a turn; 0 for none [default: the contest's]
    #[arg(long, value_name = "MS")]
    time_limit: Option<u32>,
    /// Log every message, refusal and fault to stderr
    #[arg(short, long)]
    verbose: bool,
}

fn find_rule_set(name: &str) -> Option<RuleSet> {
    RuleSet::ALL.into_iter().find(|set| set.name().eq_ignore_ascii_case(name))
}

impl LogicArgs {
    /// Describes the match to play. The command line wins over the judger's `config`.
    fn request(&self, config: &Value) -> Request {
        let configured_rules = || {
            let name = config["rules"].as_str()?;
            let found = find_rule_set(name);
            if found.is_none() {
                console::note(format_args!(
                    "warning: the judger's config asks for the rules `{name}`, which are neither \
                     published nor original; playing by published"
                ));
            }
            found
        };
        Request {
            rule_set: self.rules.or_else(configured_rules).unwrap_or_default(),
            seed: self.seed.or(config["random_seed"].as_u64()),
            map: self.map.clone(),
            overrides: self.overrides.clone(),
            time_limit_ms: self.time_limit,
            ..Request::default()
        }
    }
}

pub fn run(args: &LogicArgs) -> Result<()> {
    let named = args.game.as_deref().map(|name| check_arguments(name, args)).transpose()?;
    if io::stdin().is_terminal() {
        return Err(Error::Usage(
            "`logic` is for a judger to start; to play a match yourself, use `run`".into(),
        ));
    }
    let mut judger = Judger::connect(args.verbose);
    let greeting = judger.greeting()?;
    let seats = greeting.player_list.len();
    match named {
        Some(GameId::LostSpace) => serve::<LostSpace>(args, judger, &greeting),
        Some(_) => serve::<Eggs>(args, judger, &greeting),
        None if seats == LostSpace::INFO.default_seats => {
            serve::<LostSpace>(args, judger, &greeting)
        }
        None if seats == Eggs::INFO.default_seats => serve::<Eggs>(args, judger, &greeting),
        None => Err(Error::Failed(format!(
            "the judger has {seats} seats, but lostspace needs 4 and eggs needs 3"
        ))),
    }
}

/// Finds the game, and any mistake in the options, without waiting for a judger.
fn check_arguments(name: &str, args: &LogicArgs) -> Result<GameId> {
    if !args.seats.is_empty() {
        return Err(Error::Usage("`logic` takes no seats; the judger starts the AIs".into()));
    }
    let (request, home) = (args.request(&Value::Null), Home::locate()?);
    match GameId::find(&name.to_lowercase()) {
        Some(game @ GameId::LostSpace) => request.prepare::<LostSpace>(&home).and(Ok(game)),
        Some(game @ GameId::Eggs) => request.prepare::<Eggs>(&home).and(Ok(game)),
        _ => Err(Error::Usage(format!(
            "only lostspace and eggs were played under a Saiblo judger, not `{name}`"
        ))),
    }
}

fn serve<G: JudgedGame>(args: &LogicArgs, mut judger: Judger, greeting: &Greeting) -> Result<()> {
    let (game, seats, offered) = (G::INFO.id, G::INFO.default_seats, greeting.player_list.len());
    if offered != seats {
        return Err(Error::Failed(format!(
            "{game} has {seats} seats, but the judger has {offered}"
        )));
    }
    let entrants = vec![Entrant::from(Player::Unknown); seats];
    let config =
        Request { entrants, ..args.request(&greeting.config) }.prepare::<G>(&Home::locate()?)?;
    let (rules, seed) = (config.setup.rule_set.name(), config.setup.seed);
    judger.log(format_args!("playing {game} by the {rules} rules, with seed {seed}"));

    let mut replay = Replay::new(config.clone());
    let mut relay = Relay::new(&config, &mut judger, &greeting.player_list);
    let started = Match::start(&config, &[], &mut relay, &mut replay, CancelToken::default())?;
    let standings = play_to_end(started, &mut Nobody)?;

    // The judger may kill us as soon as it has the result, so the replay is written first.
    replay.export(&greeting.replay)?;
    judger.log(format_args!("wrote the replay to {}", greeting.replay.display()));
    let points = standings.iter().map(G::points).enumerate();
    let points = Value::from_iter(points.map(|(seat, points)| (seat.to_string(), points)));
    judger.send(&json!({"state": -1, "end_info": points.to_string()}))
}
