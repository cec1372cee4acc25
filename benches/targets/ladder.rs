//! Measures the figures of `docs/bots.md`: how often each level wins, how often each seat wins, and
//! how long a bot takes to decide.

use std::time::Duration;

use super::support::Arena;
use super::{game_ids, is_wanted};

const RULE_SETS: [&str; 2] = ["published", "original"];
/// This is a multiple of every game's number of seats, so each seed is played from each seat.
const MATCHES: u64 = 204;
const MATCHES_AMONG_EQUALS: u64 = 400;
/// The bots were tuned on lower seeds.
const FIRST_SEED: &str = "1000001";
/// Each pair is the level to measure and the level that fills the other seats.
const PAIRINGS: [(&str, &str); 6] = [
    ("easy", "random"),
    ("normal", "easy"),
    ("hard", "normal"),
    ("hard", "spar:rush"),
    ("hard", "spar:turtle"),
    ("hard", "spar:thief"),
];

struct Winner {
    seat: usize,
    entrant: u64,
}

pub fn measure(arena: &Arena) {
    for (game, rules) in
        game_ids().into_iter().flat_map(|game| RULE_SETS.map(|rules| (game, rules)))
    {
        for (level, opponent) in PAIRINGS {
            let title = format!("ladder, {game}, {rules}, {level} among {opponent}");
            if is_wanted(&title) {
                let winners = play_gauntlet(arena, [game, rules, level, opponent], MATCHES, "0/1");
                let wins = winners.iter().filter(|winner| winner.entrant == 0).count();
                println!("{title}: first in {}", percent(wins as u64, MATCHES));
            }
        }
        let title = format!("seats, {game}, {rules}, normal bots");
        if is_wanted(&title) {
            compare_seats(arena, &title, game, rules);
        }
        for level in ["random", "easy", "normal", "hard"] {
            let title = format!("decisions, {game}, {rules}, {level}");
            if is_wanted(&title) {
                let times = pentarena::__benchmarks::time_decisions(game, rules, level);
                let mean = times.iter().sum::<Duration>() / times.len() as u32;
                println!(
                    "{title}: mean {mean:.1?}, slowest {:.1?} of {}",
                    times.iter().max().unwrap(),
                    times.len()
                );
            }
        }
    }
}

fn percent(count: u64, total: u64) -> String {
    format!("{:.0}% ({count} of {total})", 100.0 * count as f64 / total as f64)
}

/// Prints how often each seat wins when `normal` bots play all of them.
fn compare_seats(arena: &Arena, title: &str, game: &str, rules: &str) {
    let seats =
        arena.json(&["run", game, "idle", "--no-replay"])["seats"].as_array().unwrap().len();
    // Equal bots play the same match in every rotation of a seed, so a shard plays each seed once.
    let winners = play_gauntlet(
        arena,
        [game, rules, "normal", "normal"],
        MATCHES_AMONG_EQUALS * seats as u64,
        &format!("0/{seats}"),
    );
    let share = |seat| {
        percent(
            winners.iter().filter(|winner| winner.seat == seat).count() as u64,
            MATCHES_AMONG_EQUALS,
        )
    };
    println!("{title}: {}", Vec::from_iter((0..seats).map(share)).join(", "));
}

/// Plays a gauntlet, and returns the winner of each match that did not end in a tie.
fn play_gauntlet(
    arena: &Arena,
    [game, rules, level, opponent]: [&str; 4],
    matches: u64,
    shard: &str,
) -> Vec<Winner> {
    let out = format!("{game}-{rules}-{level}-{opponent}").replace(':', "-");
    let matches = matches.to_string();
    let options = [
        "--gauntlet",
        "--seed",
        FIRST_SEED,
        "--rules",
        rules,
        "--matches",
        &matches,
        "--shard",
        shard,
        "--out",
        &out,
    ];
    arena.ok(&[&["tournament", game, level, opponent], &options[..]].concat());
    let winner = |line: &String| {
        let record: serde_json::Value = serde_json::from_str(line).unwrap();
        let seats = record["seats"].as_array().unwrap().iter().enumerate();
        match Vec::from_iter(seats.filter(|(_, seat)| seat["rank"] == 1))[..] {
            [(seat, winner)] => Some(Winner { seat, entrant: winner["entrant"].as_u64().unwrap() }),
            _ => None,
        }
    };
    arena.lines(&format!("{out}/records.jsonl")).iter().filter_map(winner).collect()
}
