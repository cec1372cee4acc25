//! What STEALTH tells an AI each round, and the orders that it takes. `docs/stealth-ai.md` has the
//! protocol.

#![allow(dead_code, reason = "a strategy need not use all that the game offers")]

use std::fmt::{self, Display};
use std::io;
use std::process::ExitCode;
use std::str::{FromStr, SplitWhitespace};

use crate::json::{FromJson, Json};
use crate::setup::Setup;
use crate::vector::Vector;
use crate::wire;

/// What we know at the start of a round.
#[derive(Clone, Debug)]
pub struct Observation {
    pub round: u32,
    pub me: Player,
    /// Our own.
    pub wards: Vec<Ward>,
    /// Those that we can see in flight.
    pub bombs: Vec<Bomb>,
    /// Everybody else in sight. Players and villagers look alike.
    pub figures: Vec<Figure>,
    pub corpses: Vec<Vector>,
    /// Everybody's score, highest first. Under `original` rules it only repeats ours.
    pub scoreboard: Vec<i32>,
}

#[derive(Clone, Copy, Debug)]
pub struct Player {
    pub id: u32,
    pub position: Vector,
    pub hp: i32,
    pub velocity: Vector,
    pub bomb_stock: u32,
    pub ward_stock: u32,
    /// Whether the cooldown is over, whatever the stock.
    pub can_bomb: bool,
    pub can_ward: bool,
    pub can_attack: bool,
    pub gold: i32,
    pub score: i32,
    /// The rivals killed in this life. Each is worth a point more than the last.
    pub streak: i32,
}

impl Player {
    pub fn is_alive(&self) -> bool {
        self.hp > 0
    }

    /// Whether `point` is within `range`, however the game rounds the distance.
    pub fn reaches(&self, point: Vector, range: f64) -> bool {
        self.position.distance(point) < range - 0.001
    }
}

/// Our name for a figure. It is lost when the figure leaves our sight.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Alias(pub u32);

#[derive(Clone, Copy, Debug)]
pub struct Figure {
    pub alias: Alias,
    pub position: Vector,
    pub velocity: Vector,
}

#[derive(Clone, Copy, Debug)]
pub struct Ward {
    pub position: Vector,
    pub rounds_left: u32,
}

#[derive(Clone, Copy, Debug)]
pub struct Bomb {
    pub position: Vector,
    pub velocity: Vector,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Item {
    Bomb = 0,
    Ward = 1,
}

/// An order that cannot be carried out is dropped.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Order {
    /// Sets off on the shortest way there, and keeps walking in later rounds.
    Move(Vector),
    /// The item can be used in the same round.
    Buy(Item),
    /// Throws a bomb to anywhere in the town, or plants a ward nearby.
    Use(Item, Vector),
    Attack(Alias),
}

/// Plays a match, calling `decide` once a round.
pub fn run(mut decide: impl FnMut(&Setup, &Observation) -> Vec<Order>) -> ExitCode {
    let setup = match read_setup() {
        Ok(setup) => setup,
        Err(error) => return wire::exit_code(error),
    };
    wire::repeat(|| {
        let seen = Words(wire::read_line()?.split_whitespace()).observation()?;
        let orders: Vec<String> = decide(&setup, &seen).iter().map(Order::to_string).collect();
        wire::send_line(format!("{} {}", orders.len(), orders.join(" ")))
    })
}

// The rest of this file translates between these types and the messages.

fn read_setup() -> io::Result<Setup> {
    Setup::from_json(&Json::parse(wire::read_line()?.as_bytes())?)
}

/// What is left of a round's line. Fields are read in the order in which they are written here,
/// and any words after the last are ignored.
struct Words<'a>(SplitWhitespace<'a>);

impl Words<'_> {
    fn observation(&mut self) -> io::Result<Observation> {
        Ok(Observation {
            round: self.number()?,
            me: self.player()?,
            wards: self.list(Self::ward)?,
            bombs: self.list(Self::bomb)?,
            figures: self.list(Self::figure)?,
            corpses: self.list(Self::vector)?,
            scoreboard: self.list(Self::number)?,
        })
    }

    fn player(&mut self) -> io::Result<Player> {
        Ok(Player {
            id: self.number()?,
            position: self.vector()?,
            hp: self.number()?,
            velocity: self.vector()?,
            bomb_stock: self.number()?,
            ward_stock: self.number()?,
            can_bomb: self.flag()?,
            can_ward: self.flag()?,
            can_attack: self.flag()?,
            gold: self.number()?,
            score: self.number()?,
            streak: self.number()?,
        })
    }

    fn ward(&mut self) -> io::Result<Ward> {
        Ok(Ward { position: self.vector()?, rounds_left: self.number()? })
    }

    fn bomb(&mut self) -> io::Result<Bomb> {
        Ok(Bomb { position: self.vector()?, velocity: self.vector()? })
    }

    fn figure(&mut self) -> io::Result<Figure> {
        let alias = Alias(self.number()?);
        Ok(Figure { alias, position: self.vector()?, velocity: self.vector()? })
    }

    fn list<T>(&mut self, item: fn(&mut Self) -> io::Result<T>) -> io::Result<Vec<T>> {
        (0..self.number::<usize>()?).map(|_| item(self)).collect()
    }

    fn vector(&mut self) -> io::Result<Vector> {
        Ok(Vector::new(self.number()?, self.number()?))
    }

    fn flag(&mut self) -> io::Result<bool> {
        Ok(self.number::<u32>()? != 0)
    }

    fn number<T: FromStr>(&mut self) -> io::Result<T> {
        let word = self.0.next().ok_or_else(|| wire::invalid("a round's line ends too soon"))?;
        word.parse().map_err(|_| wire::invalid(format!("expected a number, found `{word}`")))
    }
}

/// Writes `type target x y`.
impl Display for Order {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Move(Vector { x, y }) => write!(out, "1 -1 {x} {y}"),
            Self::Buy(item) => write!(out, "3 {} 0 0", item as u32),
            Self::Use(item, Vector { x, y }) => write!(out, "4 {} {x} {y}", item as u32),
            Self::Attack(Alias(alias)) => write!(out, "5 {alias} 0 0"),
        }
    }
}
