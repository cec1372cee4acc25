//! The figures of `docs/bots.md`: how often each level wins, each seat's share, and thinking time.

use std::time::Duration;

use super::support::Arena;
use super::{GAMES, is_wanted};

const RULE_SETS: [&str; 2] = ["published", "original"];
/// A multiple of every game's seats, so that each seed is played from each seat.
const MATCHES: u64 = 204;
const MATCHES_AMONG_EQUALS: u64 = 400;
/// The bots were tuned on lower seeds.
const FIRST_SEED: &str = "1000001";
const RUNGS: [(&str, &str); 6] = [
    ("easy", "random"),
    ("normal", "easy"),
    ("hard", "normal"),
    ("hard", "spar:rush"),
    ("hard", "spar:turtle"),
    ("hard", "spar:thief"),
];

pub fn measure(arena: &Arena) {
    for (game, rules) in GAMES.into_iter().flat_map(|game| RULE_SETS.map(|rules| (game, rules))) {
        for (level, among) in RUNGS {
            let title = format!("ladder, {game}, {rules}, {level} among {among}");
            if is_wanted(&title) {
                let winners = play(arena, [game, rules, level, among], MATCHES, "0/1");
                let firsts = winners.iter().filter(|winner| winner.1 == 0).count();
                println!("{title}: first in {}", percent(firsts as u64, MATCHES));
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

fn percent(count: u64, of: u64) -> String {
    format!("{:.0}% ({count} of {of})", 100.0 * count as f64 / of as f64)
}

fn compare_seats(arena: &Arena, title: &str, game: &str, rules: &str) {
    let seats =
        arena.json(&["run", game, "idle", "--no-replay"])["seats"].as_array().unwrap().len();
    // Equal bots play the same match in every rotation of a seed, so one shard takes one of each.
    let winners = play(
        arena,
        [game, rules, "normal", "normal"],
        MATCHES_AMONG_EQUALS * seats as u64,
        &format!("0/{seats}"),
    );
    let share = |seat| {
        percent(
            winners.iter().filter(|winner| winner.0 == seat).count() as u64,
            MATCHES_AMONG_EQUALS,
        )
    };
    println!("{title}: {}", Vec::from_iter((0..seats).map(share)).join(", "));
}

/// Plays a gauntlet. Returns the seat and the entrant of each match's winner; a tie has none.
fn play(
    arena: &Arena,
    [game, rules, level, among]: [&str; 4],
    matches: u64,
    shard: &str,
) -> Vec<(usize, u64)> {
    let out = format!("{game}-{rules}-{level}-{among}").replace(':', "-");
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
    arena.ok(&[&["tournament", game, level, among], &options[..]].concat());
    let winner = |line: &String| {
        let record: serde_json::Value = serde_json::from_str(line).unwrap();
        let seats = record["seats"].as_array().unwrap().iter().enumerate();
        match Vec::from_iter(seats.filter(|(_, seat)| seat["rank"] == 1))[..] {
            [(seat, winner)] => Some((seat, winner["entrant"].as_u64().unwrap())),
            _ => None,
        }
    };
    arena.lines(&format!("{out}/records.jsonl")).iter().filter_map(winner).collect()
}
