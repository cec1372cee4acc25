//! Measures the figures of `docs/tournaments.md`: how often a rating's range covers the long-run
//! rating, and how often the sequential test (SPRT) gives the wrong verdict.
//!
//! Each case plays one large pool of real matches. Runs are then drawn from it by whole seeds, with
//! replacement, so they are independent and the pool's own rating is exactly their long-run value.
//! Every run is written as a folder and judged by `pentarena standings`.

use std::fmt::Write;

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use serde_json::Value;

use super::is_wanted;
use super::support::Arena;

const RANGE_RUNS: usize = 4000;
const SPRT_RUNS: usize = 400;
const RUN_SIZES: [usize; 2] = [24, 120];
const LEADS: [f64; 2] = [30.0, 100.0];
/// In a match this short, most birds have not scored yet.
const EGGS: &str = "eggs normal easy --set rounds=128";
/// Each case has the tournament's arguments, the number of matches in its pool, and the number of
/// line-ups that its schedule takes in turn.
const RANGE_CASES: [(&str, usize, usize); 5] = [
    ("lostspace normal easy", 9600, 1),
    ("lostspace normal spar:rush", 9600, 1),
    ("stealth normal easy --set rounds=200", 2400, 1),
    ("origin normal easy random --set rounds=2", 9600, 3),
    (EGGS, 3000, 2),
];
/// Each case has the tournament's arguments and the number of matches in its pool.
const SPRT_CASES: [(&str, usize); 2] = [("lostspace normal spar:rush", 9600), (EGGS, 1500)];

pub fn measure(arena: &Arena) {
    for (command, matches, line_ups) in RANGE_CASES {
        let title = format!("statistics, ranges, {command}");
        if is_wanted(&title) {
            let pool = Pool::play(arena, command, matches);
            for size in RUN_SIZES {
                let covered = percent(count_covered(arena, &pool, size, line_ups), RANGE_RUNS);
                println!("{title}, {}, {size} matches: {covered} covered", pool.ties());
            }
        }
    }
    for (command, matches) in SPRT_CASES {
        let title = format!("statistics, sequential test, {command}");
        if is_wanted(&title) {
            let pool = Pool::play(arena, &format!("{command} --gauntlet"), matches);
            for lead in LEADS {
                for (true_lead, wrong) in [(0.0, "better"), (lead, "not_better")] {
                    let [early, later, ever] = count_errors(arena, &pool, lead, true_lead, wrong)
                        .map(|errors| percent(errors, SPRT_RUNS));
                    println!(
                        "{title}, {}, --sprt {lead}, true lead {true_lead}: `{wrong}` in {early} \
                         within 24 matches, {later} within 120, {ever} in the end",
                        pool.ties(),
                    );
                }
            }
        }
    }
}

fn percent(runs: usize, total: usize) -> String {
    format!("{:.1}%", 100.0 * runs as f64 / total as f64)
}

/// A large tournament, from whose seeds smaller runs are drawn.
struct Pool {
    plan: Value,
    standings: Value,
    seats: usize,
    seeds: Vec<SeedResults>,
}

/// The matches that were played with one seed, one for each rotation of the seats.
struct SeedResults {
    /// The `seats` field of each match's record, as JSON.
    matches: Vec<String>,
    /// The share of its pairwise results that the first entrant won. A tie counts as half.
    share: f64,
}

impl Pool {
    fn play(arena: &Arena, command: &str, matches: usize) -> Self {
        let out = command.replace([' ', ':'], "-");
        let line = format!("tournament {command} --matches {matches} --jobs 1 --out {out}");
        let standings = arena.json(&Vec::from_iter(line.split(' ')));
        let parse = |line: &String| serde_json::from_str::<Value>(line).unwrap();
        let mut records =
            Vec::from_iter(arena.lines(&format!("{out}/records.jsonl")).iter().map(parse));
        records.sort_by_key(|record| record["match"].as_u64());
        let plan = serde_json::from_slice(&arena.read(&format!("{out}/tournament.json"))).unwrap();
        let seats = records[0]["seats"].as_array().unwrap().len();
        Self { plan, standings, seats, seeds: records.chunks(seats).map(SeedResults::of).collect() }
    }

    /// Describes how often the two best entrants tied with each other.
    fn ties(&self) -> String {
        let meetings = &self.standings["entrants"][0]["head_to_head"][1];
        let [ahead, tied, behind] = [0, 1, 2].map(|index| meetings[index].as_f64().unwrap());
        format!("{:.0}% ties", 100.0 * tied / (ahead + tied + behind))
    }

    /// Writes a run that consists of `seeds`, and returns its standings.
    fn standings_of(&self, arena: &Arena, seeds: &[&SeedResults], sprt: Option<f64>) -> Value {
        let mut records = String::new();
        for (number, seats) in seeds.iter().flat_map(|seed| &seed.matches).enumerate() {
            let seed = 1 + number / self.seats;
            writeln!(records, r#"{{"match":{number},"seed":{seed},"rounds":1,"seats":{seats}}}"#)
                .unwrap();
        }
        let mut plan = self.plan.clone();
        (plan["matches"], plan["sprt"]) = ((seeds.len() * self.seats).into(), sprt.into());
        arena.write("run/tournament.json", plan.to_string());
        arena.write("run/records.jsonl", records);
        arena.json(&["standings", "run"])
    }
}

impl SeedResults {
    fn of(records: &[Value]) -> Self {
        let mut points = Vec::new();
        for seats in records.iter().map(|record| record["seats"].as_array().unwrap()) {
            let rank = |seat: &Value| seat["rank"].as_f64().unwrap();
            for own in seats.iter().filter(|seat| seat["entrant"] == 0) {
                for rival in seats.iter().filter(|seat| seat["entrant"] != 0) {
                    points.push(0.5 + (rank(rival) - rank(own)).clamp(-0.5, 0.5));
                }
            }
        }
        Self {
            matches: records.iter().map(|record| record["seats"].to_string()).collect(),
            share: points.iter().sum::<f64>() / points.len() as f64,
        }
    }
}

/// Returns the rating of `normal`, and half the width of its range.
fn rating(standings: &Value) -> (f64, f64) {
    let mut rows = standings["entrants"].as_array().unwrap().iter();
    let row = rows.find(|row| row["name"] == "normal").unwrap();
    (row["rating"].as_f64().unwrap(), row["error"].as_f64().unwrap())
}

/// Counts the runs of `matches` matches whose range covers the pool's own rating.
fn count_covered(arena: &Arena, pool: &Pool, matches: usize, line_ups: usize) -> usize {
    let (mut rng, (true_rating, _)) =
        (Xoshiro256PlusPlus::seed_from_u64(1), rating(&pool.standings));
    let is_covered = |_: &usize| {
        // A run takes the line-ups in turn, as a real one does.
        let draw = |place| {
            let cycle = rng.random_range(0..pool.seeds.len() / line_ups);
            &pool.seeds[cycle * line_ups + place % line_ups]
        };
        let seeds = Vec::from_iter((0..matches / pool.seats).map(draw));
        let (rating, error) = rating(&pool.standings_of(arena, &seeds, None));
        (rating - true_rating).abs() <= error
    };
    (0..RANGE_RUNS).filter(is_covered).count()
}

/// Counts the runs that gave the `wrong` verdict within 24 matches, within 120, and at all.
///
/// No two bots differ by exactly `true_lead` points, so the pool's better and worse seeds are mixed
/// in the proportion that gives that lead.
fn count_errors(arena: &Arena, pool: &Pool, lead: f64, true_lead: f64, wrong: &str) -> [usize; 3] {
    let target_share = 1.0 / (1.0 + 10_f64.powf(-true_lead / 400.0));
    let (better, worse): (Vec<_>, Vec<_>) =
        pool.seeds.iter().partition(|seed| seed.share > target_share);
    let [high, low] = [&better, &worse]
        .map(|seeds| seeds.iter().map(|seed| seed.share).sum::<f64>() / seeds.len() as f64);
    let (mut rng, mut errors) = (Xoshiro256PlusPlus::seed_from_u64(2), [0; 3]);
    for _ in 0..SPRT_RUNS {
        let verdict = |seeds: &[&SeedResults]| {
            pool.standings_of(arena, seeds, Some(lead))["sprt"]["verdict"].take()
        };
        let (mut seeds, mut final_verdict) = (Vec::new(), Value::Null);
        while final_verdict.is_null() {
            seeds.resize_with(seeds.len() + (20_000.0 / lead) as usize / pool.seats, || {
                let is_better = rng.random_bool((target_share - low) / (high - low));
                let group = if is_better { &better } else { &worse };
                group[rng.random_range(0..group.len())]
            });
            final_verdict = verdict(&seeds);
        }
        // A verdict is final, so only a run that ends wrong can have been wrong earlier.
        if final_verdict == wrong {
            for (count, matches) in errors.iter_mut().zip(RUN_SIZES) {
                *count += usize::from(verdict(&seeds[..matches / pool.seats]) == wrong);
            }
            errors[2] += 1;
        }
    }
    errors
}
