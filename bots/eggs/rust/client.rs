//! What Golden Eggs tells an AI, and the orders that it takes. `docs/eggs-ai.md` has the protocol.
//!
//! Positions are in metres from the centre of the arena. A round lasts a tenth of a second.

#![allow(dead_code, reason = "a strategy need not use all that the game offers")]

use std::io;
use std::process::ExitCode;

use crate::json::{FromJson, Json};
use crate::vector::Vector;
use crate::wire;

pub const TEAMS: usize = 3;
pub const TEAM_SIZE: usize = 4;
/// The goals lie beyond this circle.
pub const ARENA_RADIUS: f64 = 20.0;
/// From here out to the wall lies sand, which slows everybody.
pub const SAND_RADIUS: f64 = 18.0;
/// A bird can grab an egg whose centre is this near to its own.
pub const REACH: f64 = 0.69;
/// How far an empty-handed bird walks in a round. It runs twice as far.
pub const WALK_STEP: f64 = 0.2;

/// The direction from the centre to a team's goal, in radians.
pub fn goal_angle(team: usize) -> f64 {
    (60.0 + 120.0 * team as f64).to_radians()
}

/// The whole arena at the start of a round. Nothing is hidden.
#[derive(Clone, Debug)]
pub struct State {
    /// Counted from 0.
    pub round: u32,
    pub my_team: usize,
    pub teams: [[Bird; TEAM_SIZE]; TEAMS],
    pub eggs: Vec<Egg>,
}

impl State {
    pub fn my_birds(&self) -> [Bird; TEAM_SIZE] {
        self.teams[self.my_team]
    }

    pub fn bird(&self, id: BirdId) -> &Bird {
        &self.teams[id.team][id.slot]
    }

    pub fn egg(&self, id: EggId) -> &Egg {
        &self.eggs[id.0]
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct BirdId {
    pub team: usize,
    pub slot: usize,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Bird {
    pub id: BirdId,
    pub position: Vector,
    pub facing: Vector,
    pub status: Status,
    /// From 0 to 5. Running spends it.
    pub stamina: f64,
    pub egg: Option<EggId>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Status {
    #[default]
    Stopped,
    Walking,
    Running,
    /// It has fallen after a collision, and ignores orders until it is up again.
    Slipped,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct EggId(pub usize);

#[derive(Clone, Copy, Debug)]
pub struct Egg {
    pub id: EggId,
    pub position: Vector,
    /// A more valuable egg is also slower to carry.
    pub value: u32,
    pub holder: Option<BirdId>,
}

/// What one bird does in this round.
#[derive(Clone, Copy, Debug)]
pub struct Order {
    pub pace: Pace,
    /// Only its direction counts.
    pub facing: Vector,
    /// Takes this egg from the ground or from its holder, if it is within [`REACH`].
    pub grab: Option<EggId>,
    /// Puts the bird's egg down in this direction, in radians.
    pub drop: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pace {
    Stop,
    Walk,
    /// A bird with an egg walks instead.
    Run,
}

impl Order {
    pub const STOP: Self = Self { pace: Pace::Stop, facing: Vector::ZERO, grab: None, drop: None };

    pub fn walk(facing: Vector) -> Self {
        Self { pace: Pace::Walk, facing, ..Self::STOP }
    }

    pub fn run(facing: Vector) -> Self {
        Self { pace: Pace::Run, facing, ..Self::STOP }
    }
}

/// Plays a match, calling `decide` once a round. To remember things, pass a closure.
pub fn run(mut decide: impl FnMut(&State) -> [Order; TEAM_SIZE]) -> ExitCode {
    wire::repeat(|| {
        let message = Json::read(io::stdin().lock())?;
        let orders = decide(&State::from_json(&message)?);
        wire::send_with_length(Json::object([
            ("state", message["state"].clone()),
            ("actions", Json::from_iter(orders)),
        ]))
    })
}

// The rest of this file translates between these types and the messages.

impl FromJson for State {
    fn from_json(json: &Json) -> io::Result<Self> {
        let eggs = json["eggs"].items().iter().enumerate().map(|(id, egg)| read_egg(id, egg));
        let eggs: Vec<Egg> = eggs.collect::<io::Result<_>>()?;
        let mut teams: [[Bird; TEAM_SIZE]; TEAMS] = json.field("teams")?;
        for (team, birds) in teams.iter_mut().enumerate() {
            for (slot, bird) in birds.iter_mut().enumerate() {
                bird.id = BirdId { team, slot };
                bird.egg = eggs.iter().find(|egg| egg.holder == Some(bird.id)).map(|egg| egg.id);
            }
        }
        // The message counts 1, 3, 5 and so on.
        let round = json.field::<u32>("state")? / 2;
        Ok(Self { round, my_team: json.field("team")?, teams, eggs })
    }
}

fn read_egg(id: usize, json: &Json) -> io::Result<Egg> {
    let holder = usize::try_from(json.field::<i32>("holder")?).ok();
    Ok(Egg {
        id: EggId(id),
        position: json.field("position")?,
        value: json.field("score")?,
        holder: holder.map(|bird| BirdId { team: bird / TEAM_SIZE, slot: bird % TEAM_SIZE }),
    })
}

impl FromJson for Bird {
    fn from_json(json: &Json) -> io::Result<Self> {
        Ok(Self {
            position: json.field("position")?,
            facing: json.field("facing")?,
            status: json.field("status")?,
            stamina: json.field("endurance")?,
            ..Self::default()
        })
    }
}

impl FromJson for Status {
    fn from_json(json: &Json) -> io::Result<Self> {
        match json.as_str() {
            Some("stopped") => Ok(Self::Stopped),
            Some("walking") => Ok(Self::Walking),
            Some("running") => Ok(Self::Running),
            Some("slipped") => Ok(Self::Slipped),
            _ => Err(json.is_not("a bird's status")),
        }
    }
}

impl FromJson for Vector {
    fn from_json(json: &Json) -> io::Result<Self> {
        Ok(Self::new(json.field("x")?, json.field("y")?))
    }
}

impl From<Order> for Json {
    fn from(Order { pace, facing, grab, drop }: Order) -> Self {
        let action = match pace {
            Pace::Stop => "stopped",
            Pace::Walk => "walking",
            Pace::Run => "running",
        };
        Self::object([
            ("action", action.into()),
            ("facing", Self::object([("x", facing.x.into()), ("y", facing.y.into())])),
            ("grab", grab.map(|egg| egg.0).into()),
            ("drop", drop.into()),
        ])
    }
}
