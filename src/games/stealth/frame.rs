//! Everything in the town after a round, and what happened in it.

use serde::{Deserialize, Serialize};

use super::point::Point;
use super::rules::{FULL_HP, MAX_ROUNDS, Rules, WARD_RADIUS};
use crate::game_api::Seat;

/// One counter numbers players, villagers, corpses, bombs and wards.
pub type Id = u32;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(from = "(Id, i32, Point, Point)", into = "(Id, i32, Point, Point)")]
pub struct Body {
    pub id: Id,
    pub hp: i32,
    pub at: Point,
    pub velocity: Point,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Item {
    Bomb,
    Ward,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Player {
    pub body: Body,
    pub gold: i32,
    pub score: i32,
    /// The number of rivals killed in this life.
    pub streak: i32,
    /// The stock and the cooldowns are indexed by [`Item`].
    pub stock: [u32; 2],
    pub cooldowns: [u32; 2],
    pub attack_cooldown: u32,
    pub players_killed: u32,
    pub villagers_killed: u32,
    /// The round in which a dead player comes back.
    pub returns_in: Option<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Ward {
    pub id: Id,
    pub owner: Id,
    pub at: Point,
    pub life: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Bomb {
    pub id: Id,
    pub owner: Id,
    pub at: Point,
    pub velocity: Point,
    pub moves_left: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Corpse {
    pub id: Id,
    pub at: Point,
    pub life: u32,
}

/// These are the original replay's events. The first id says whom an event is about.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Event {
    Dusk,
    Dawn,
    Spawned(Id, Point),
    Moved(Id, Point),
    WardExpired(Id, Point),
    CorpseExpired(Id, Point),
    Exploded(Id, Point),
    /// The id is the attacker's, and the point is where the target stood.
    Attacked(Id, Point),
    Hp(Id, i32),
    Gold(Id, i32),
    Score(Id, i32),
    Bought(Id, Item),
    Died {
        unit: Id,
        at: Point,
        corpse: Id,
    },
    Threw {
        player: Id,
        from: Point,
        bomb: Id,
        aim: Point,
    },
    Placed {
        player: Id,
        at: Point,
        ward: Id,
    },
    Replaced {
        player: Id,
        villager: Id,
    },
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Frame {
    pub round: u32,
    /// The players, in the order of their seats.
    pub players: Vec<Player>,
    pub villagers: Vec<Body>,
    pub wards: Vec<Ward>,
    pub bombs: Vec<Bomb>,
    pub corpses: Vec<Corpse>,
    pub events: Vec<Event>,
}

/// A circle within which a player sees.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Light {
    pub centre: Point,
    pub radius: f32,
}

impl From<(Id, i32, Point, Point)> for Body {
    fn from((id, hp, at, velocity): (Id, i32, Point, Point)) -> Self {
        Self { id, hp, at, velocity }
    }
}

impl From<Body> for (Id, i32, Point, Point) {
    fn from(body: Body) -> Self {
        (body.id, body.hp, body.at, body.velocity)
    }
}

impl Player {
    pub fn is_alive(&self) -> bool {
        self.body.hp > 0
    }

    /// Players are ranked by this key, the highest first.
    pub fn rank_key(&self) -> impl Ord {
        let villagers = i64::from(self.villagers_killed);
        (self.score, self.gold, -villagers - i64::from(self.players_killed), -villagers)
    }
}

impl Frame {
    /// Returns the players, dead or alive, and then the villagers. This is the order of their ids.
    pub fn bodies(&self) -> impl Iterator<Item = &Body> + Clone {
        self.players.iter().map(|player| &player.body).chain(&self.villagers)
    }

    pub fn seat_of(&self, id: Id) -> Option<Seat> {
        self.players.iter().position(|player| player.body.id == id).map(|seat| Seat(seat as u8))
    }

    /// The circles within which `seat` sees the living during `round`.
    pub fn lights(&self, seat: Seat, rules: &Rules, round: u32) -> Vec<Light> {
        let player = &self.players[seat.index()];
        let wards = self.wards.iter().filter(|ward| ward.owner == player.body.id);
        let own = Light { centre: player.body.at, radius: rules.sight_radius(round) };
        let own = player.is_alive().then_some(own);
        own.into_iter()
            .chain(wards.map(|ward| Light { centre: ward.at, radius: WARD_RADIUS }))
            .collect()
    }

    pub fn is_sound(&self, seats: usize) -> bool {
        let is_near = |point: Point| point.0.abs() <= 1000.0 && point.1.abs() <= 1000.0;
        let is_fit = |body: &Body| {
            (0..=FULL_HP).contains(&body.hp) && is_near(body.at) && is_near(body.velocity)
        };
        self.round <= MAX_ROUNDS
            && self.players.len() == seats
            && self.bodies().all(is_fit)
            && self.wards.iter().all(|ward| is_near(ward.at))
            && self.corpses.iter().all(|corpse| is_near(corpse.at))
            && self.bombs.iter().all(|bomb| {
                is_near(bomb.at) && is_near(bomb.velocity) && (1..=3).contains(&bomb.moves_left)
            })
    }
}

pub fn is_lit(lights: &[Light], point: Point) -> bool {
    lights.iter().any(|light| light.centre.distance(point) < light.radius)
}
