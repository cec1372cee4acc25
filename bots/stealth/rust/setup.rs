//! The match's rules and map, which arrive once, as the first line.

#![allow(dead_code, reason = "a strategy need not use all that the game offers")]

use std::io;

use crate::json::{FromJson, Json};
use crate::vector::Vector;

// These are the same under every rule set, so the message leaves them out.
pub const FULL_HP: i32 = 100;
pub const BOMB_DAMAGE: i32 = 90;
pub const BOMB_RADIUS: f64 = 10.0;
/// In rounds, however far it is thrown.
pub const BOMB_FLIGHT: u32 = 3;
pub const WARD_PRICE: i32 = 5;
pub const WARD_RADIUS: f64 = 15.0;

#[derive(Clone, Debug)]
pub struct Setup {
    pub players: usize,
    pub rules: Rules,
    pub map: Map,
}

/// The town reaches from (0, 0) to (`width`, `height`).
#[derive(Clone, Debug)]
pub struct Map {
    pub width: f64,
    pub height: f64,
    pub buildings: Vec<Building>,
}

/// A rectangle, by the corners with the lowest and the highest coordinates.
#[derive(Clone, Copy, Debug)]
pub struct Building {
    pub min: Vector,
    pub max: Vector,
}

impl Map {
    /// Whether a move to `point` is sure to be legal.
    pub fn is_open(&self, point: Vector) -> bool {
        // A destination must keep a little distance from every wall.
        const MARGIN: f64 = 0.06;
        let covers = |Building { min, max }: &Building| {
            (min.x - MARGIN..max.x + MARGIN).contains(&point.x)
                && (min.y - MARGIN..max.y + MARGIN).contains(&point.y)
        };
        (0.0..=self.width).contains(&point.x)
            && (0.0..=self.height).contains(&point.y)
            && !self.buildings.iter().any(covers)
    }
}

/// Times are in rounds. `docs/stealth.md` has each value under both rule sets.
#[derive(Clone, Copy, Debug)]
pub struct Rules {
    pub rounds: u32,
    pub winning_score: i32,
    /// How far anybody walks in a round.
    pub speed: f64,
    /// For each player.
    pub villagers: u32,
    pub shortest_rest: u32,
    pub longest_rest: u32,
    pub starting_gold: i32,
    /// The time that one more gold takes to arrive.
    pub income_period: u32,
    pub day: u32,
    pub night: u32,
    pub day_sight: f64,
    pub night_sight: f64,
    /// By day, the sun takes this much health from each player once in every `burn_period`.
    pub burn: i32,
    pub burn_period: u32,
    pub attack_damage: i32,
    pub attack_heal: i32,
    pub attack_range: f64,
    pub attack_cooldown: u32,
    pub bomb_price: i32,
    pub bomb_cooldown: u32,
    pub own_bomb_hurts: bool,
    pub ward_cooldown: u32,
    pub ward_life: u32,
    /// How far away a ward can be planted.
    pub ward_range: f64,
    pub corpse_life: u32,
    pub rounds_dead: u32,
    pub tenths_of_gold_kept: i32,
    pub death_clears_cooldowns: bool,
    // These switch on the oddities of the contest's judge.
    pub early_clock: bool,
    pub judge_sight: bool,
    pub doom_counts: bool,
    pub judge_routes: bool,
    pub judge_villagers: bool,
    /// Full ties are drawn by lot, rather than going by seat.
    pub drawn_ties: bool,
}

impl Rules {
    pub fn is_day(&self, round: u32) -> bool {
        round.saturating_sub(u32::from(!self.early_clock)) % (self.day + self.night) < self.day
    }
}

impl FromJson for Setup {
    fn from_json(json: &Json) -> io::Result<Self> {
        Ok(Self {
            players: json.field("players")?,
            rules: json.field("rules")?,
            map: json.field("town")?,
        })
    }
}

impl FromJson for Map {
    fn from_json(json: &Json) -> io::Result<Self> {
        Ok(Self {
            width: json.field("width")?,
            height: json.field("height")?,
            buildings: json.field("buildings")?,
        })
    }
}

impl FromJson for Building {
    fn from_json(json: &Json) -> io::Result<Self> {
        let [x0, y0, x1, y1] = FromJson::from_json(json)?;
        Ok(Self { min: Vector::new(x0, y0), max: Vector::new(x1, y1) })
    }
}

impl FromJson for Rules {
    fn from_json(json: &Json) -> io::Result<Self> {
        Ok(Self {
            rounds: json.field("rounds")?,
            winning_score: json.field("winning_score")?,
            speed: json.field("speed")?,
            villagers: json.field("villagers")?,
            shortest_rest: json.field("shortest_rest")?,
            longest_rest: json.field("longest_rest")?,
            starting_gold: json.field("starting_gold")?,
            income_period: json.field("income_period")?,
            day: json.field("day")?,
            night: json.field("night")?,
            day_sight: json.field("day_sight")?,
            night_sight: json.field("night_sight")?,
            burn: json.field("burn")?,
            burn_period: json.field("burn_period")?,
            attack_damage: json.field("attack_damage")?,
            attack_heal: json.field("attack_heal")?,
            attack_range: json.field("attack_range")?,
            attack_cooldown: json.field("attack_cooldown")?,
            bomb_price: json.field("bomb_price")?,
            bomb_cooldown: json.field("bomb_cooldown")?,
            own_bomb_hurts: json.field("own_bomb_hurts")?,
            ward_cooldown: json.field("ward_cooldown")?,
            ward_life: json.field("ward_life")?,
            ward_range: json.field("ward_range")?,
            corpse_life: json.field("corpse_life")?,
            rounds_dead: json.field("rounds_dead")?,
            tenths_of_gold_kept: json.field("tenths_of_gold_kept")?,
            death_clears_cooldowns: json.field("death_clears_cooldowns")?,
            early_clock: json.field("early_clock")?,
            judge_sight: json.field("judge_sight")?,
            doom_counts: json.field("doom_counts")?,
            judge_routes: json.field("judge_routes")?,
            judge_villagers: json.field("judge_villagers")?,
            drawn_ties: json.field("drawn_ties")?,
        })
    }
}
