//! The figures of `docs/tournaments.md`: how often a range covers the long-run rating, and how
//! often the sequential test errs.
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
const TEST_RUNS: usize = 400;
const SIZES: [usize; 2] = [24, 120];
const LEADS: [f64; 2] = [30.0, 100.0];
/// In a match this short, most birds have not scored yet.
const EGGS: &str = "eggs normal easy --set rounds=128";
/// The command, the matches of its pool, and the line-ups that its schedule takes in turn.
const RANGE_CASES: [(&str, usize, usize); 5] = [
    ("lostspace normal easy", 9600, 1),
    ("lostspace normal spar:rush", 9600, 1),
    ("stealth normal easy --set rounds=200", 2400, 1),
    ("origin normal easy random --set rounds=2", 9600, 3),
    (EGGS, 3000, 2),
];
const TEST_CASES: [(&str, usize); 2] = [("lostspace normal spar:rush", 9600), (EGGS, 1500)];

pub fn measure(arena: &Arena) {
    for (command, matches, line_ups) in RANGE_CASES {
        let title = format!("statistics, ranges, {command}");
        if is_wanted(&title) {
            let pool = Pool::play(arena, command, matches);
            for size in SIZES {
                let covered = percent(count_covered(arena, &pool, size, line_ups), RANGE_RUNS);
                println!("{title}, {}, {size} matches: {covered} covered", pool.ties());
            }
        }
    }
    for (command, matches) in TEST_CASES {
        let title = format!("statistics, sequential test, {command}");
        if is_wanted(&title) {
            let pool = Pool::play(arena, &format!("{command} --gauntlet"), matches);
            for lead in LEADS {
                for (truth, wrong) in [(0.0, "better"), (lead, "not_better")] {
                    let [early, later, ever] = count_errors(arena, &pool, lead, truth, wrong)
                        .map(|errors| percent(errors, TEST_RUNS));
                    println!(
                        "{title}, {}, --sprt {lead}, true lead {truth}: `{wrong}` in {early} \
                         within 24 matches, {later} within 120, {ever} in the end",
                        pool.ties(),
                    );
                }
            }
        }
    }
}

fn percent(runs: usize, of: usize) -> String {
    format!("{:.1}%", 100.0 * runs as f64 / of as f64)
}

struct Pool {
    plan: Value,
    standings: Value,
    seats: usize,
    seeds: Vec<Seed>,
}

struct Seed {
    /// Each match's `seats`, as JSON.
    matches: Vec<String>,
    /// The share of its meetings that the first entrant won, with a tie as half.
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
        Self { plan, standings, seats, seeds: records.chunks(seats).map(Seed::of).collect() }
    }

    /// The share of the two best entrants' meetings that were level.
    fn ties(&self) -> String {
        let meetings = &self.standings["entrants"][0]["head_to_head"][1];
        let [ahead, level, behind] = [0, 1, 2].map(|index| meetings[index].as_f64().unwrap());
        format!("{:.0}% ties", 100.0 * level / (ahead + level + behind))
    }

    /// The standings of a run that consists of these seeds.
    fn judge(&self, arena: &Arena, seeds: &[&Seed], sprt: Option<f64>) -> Value {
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

impl Seed {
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

/// The rating of `normal`, and half the width of its range.
fn rating(standings: &Value) -> (f64, f64) {
    let mut rows = standings["entrants"].as_array().unwrap().iter();
    let row = rows.find(|row| row["name"] == "normal").unwrap();
    (row["rating"].as_f64().unwrap(), row["error"].as_f64().unwrap())
}

fn count_covered(arena: &Arena, pool: &Pool, matches: usize, line_ups: usize) -> usize {
    let (mut random, (truth, _)) = (Xoshiro256PlusPlus::seed_from_u64(1), rating(&pool.standings));
    let is_covered = |_: &usize| {
        // A run takes the line-ups in turn, as a real one does.
        let draw = |place| {
            let cycle = random.random_range(0..pool.seeds.len() / line_ups);
            &pool.seeds[cycle * line_ups + place % line_ups]
        };
        let seeds = Vec::from_iter((0..matches / pool.seats).map(draw));
        let (rating, error) = rating(&pool.judge(arena, &seeds, None));
        (rating - truth).abs() <= error
    };
    (0..RANGE_RUNS).filter(is_covered).count()
}

/// The runs that gave the `wrong` verdict within 24 matches, within 120, and at all.
///
/// No two bots differ by exactly `truth` points, so the pool's better and worse seeds are mixed in
/// the proportion that gives that lead.
fn count_errors(arena: &Arena, pool: &Pool, lead: f64, truth: f64, wrong: &str) -> [usize; 3] {
    let target = 1.0 / (1.0 + 10_f64.powf(-truth / 400.0));
    let (better, worse): (Vec<_>, Vec<_>) = pool.seeds.iter().partition(|seed| seed.share > target);
    let [high, low] = [&better, &worse]
        .map(|seeds| seeds.iter().map(|seed| seed.share).sum::<f64>() / seeds.len() as f64);
    let (mut random, mut errors) = (Xoshiro256PlusPlus::seed_from_u64(2), [0; 3]);
    for _ in 0..TEST_RUNS {
        let verdict =
            |seeds: &[&Seed]| pool.judge(arena, seeds, Some(lead))["sprt"]["verdict"].take();
        let (mut seeds, mut last) = (Vec::new(), Value::Null);
        while last.is_null() {
            seeds.resize_with(seeds.len() + (20_000.0 / lead) as usize / pool.seats, || {
                let is_better = random.random_bool((target - low) / (high - low));
                let half = if is_better { &better } else { &worse };
                half[random.random_range(0..half.len())]
            });
            last = verdict(&seeds);
        }
        // A verdict is final, so only a run that ends wrong can have been wrong earlier.
        if last == wrong {
            for (count, matches) in errors.iter_mut().zip(SIZES) {
                *count += usize::from(verdict(&seeds[..matches / pool.seats]) == wrong);
            }
            errors[2] += 1;
        }
    }
    errors
}
