//! Playthroughs: a short transcript of one match for each game and rule set, kept in
//! `tests/playthroughs/`. A change of the rules shows as a difference in those files.

use std::fmt::Write;
use std::path::Path;

use serde_json::Value;
use sha2::{Digest, Sha256};

use super::play_to;
use crate::config::Player;
use crate::game_api::{Game, Level, RuleSet, Setup};
use crate::home::Home;
use crate::host::{Destination, Request};
use crate::replay::{Replay, Step};

/// Set this to rewrite the files rather than compare them.
const UPDATE_VARIABLE: &str = "PENTARENA_UPDATE_PLAYTHROUGHS";
const MOST_LINES: usize = 400;

pub trait Playthrough: Game {
    /// The bots, in the order of their seats.
    const LEVELS: &'static [Level];
    const SEED: u64;
    /// The `--set` values that keep the match short.
    const OVERRIDES: &'static [(&'static str, &'static str)];

    /// Says in plain lines what happened in `step`. `before` is the last frame before it, which
    /// the first step does not have. Steps of no interest may get no lines.
    fn describe(
        setup: &Setup<Self>,
        before: Option<&Self::Frame>,
        step: &Step<Self>,
    ) -> Vec<String>;
}

pub fn the_playthroughs_are_up_to_date<G: Playthrough>() {
    for rule_set in RuleSet::ALL {
        let name = format!("tests/playthroughs/{}-{}.txt", G::INFO.id, rule_set.name());
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(&name);
        let transcript = transcribe(&play::<G>(rule_set));
        assert!(transcript.lines().count() <= MOST_LINES, "{name} is too long to read");
        if std::env::var_os(UPDATE_VARIABLE).is_some() {
            std::fs::write(&path, &transcript).unwrap();
        }
        let stored = std::fs::read_to_string(&path).unwrap_or_default();
        let (mut old, mut new) = (stored.lines(), transcript.lines());
        for number in 1..=MOST_LINES + 1 {
            assert_eq!(
                old.next(),
                new.next(),
                "{name}:{number} differs. If the change is meant, run \
                 `{UPDATE_VARIABLE}=1 cargo test playthroughs` and read the diff."
            );
        }
    }
}

fn play<G: Playthrough>(rule_set: RuleSet) -> Replay<G> {
    let request = Request {
        entrants: G::LEVELS.iter().map(|&level| Player::Bot(level).into()).collect(),
        rule_set,
        seed: Some(G::SEED),
        overrides: G::OVERRIDES.iter().map(|&(key, value)| (key.into(), value.into())).collect(),
        ..Request::default()
    };
    play_to(&request.prepare(&Home::at(Path::new("unused"))).unwrap(), Destination::Nowhere)
}

fn transcribe<G: Playthrough>(replay: &Replay<G>) -> String {
    let (config, setup) = (&replay.config, &replay.config.setup);
    let seats = Vec::from_iter(config.entrants.iter().map(|entrant| entrant.name())).join(" ");
    let (game, rules, seed) = (G::INFO.id, setup.rule_set.name(), setup.seed);
    let mut text = format!("pentarena run {game} {seats} --rules {rules} --seed {seed}");
    for (key, value) in G::OVERRIDES {
        write!(text, " --set {key}={value}").unwrap();
    }
    text += "\n\nRules\n";
    let Ok(Value::Object(values)) = serde_json::to_value(&setup.rules) else {
        panic!("the rules are not a flat struct");
    };
    for (key, value) in values {
        writeln!(text, "  {key} = {value}").unwrap();
    }

    text += "\nMatch\n";
    let (steps, mut before) = (replay.steps().unwrap(), None);
    for step in &steps {
        for line in G::describe(setup, before, step) {
            writeln!(text, "  {line}").unwrap();
        }
        before = step.frames.last().or(before);
    }

    text += "\nResult\n";
    for (seat, standing) in replay.standings().iter().enumerate() {
        writeln!(text, "  seat {seat}: rank {}, score {}", standing.rank, standing.score).unwrap();
    }
    // This catches a change in anything that the lines above leave out.
    let digest = Sha256::digest(serde_json::to_vec(&steps).unwrap());
    let digest = u64::from_be_bytes(*digest.first_chunk().unwrap());
    writeln!(text, "  checksum of all {} steps: {digest:016x}", steps.len()).unwrap();
    text
}
