//! What Battlefield: Origin tells a unit in its turn, and what the unit can do.
//!
//! One process plays the whole team: after a line about the match, it gets a line of JSON for each
//! unit's turn and answers with one. [`run`] keeps a separate [`Program`] for each unit, as the
//! contest did. `docs/origin-ai.md` has the fields of the messages.

#![allow(dead_code, reason = "a strategy need not use all that the game offers")]

use std::collections::HashMap;
use std::io;
use std::process::ExitCode;

use crate::json::{FromJson, Json};
use crate::setup::{Cell, Direction, Map, Setup, Team};
use crate::wire;

pub const MAX_FLAG: u32 = 1 << 24;

/// The mind of one unit.
pub trait Program {
    /// Called before the first turn of a unit that was just built or converted.
    fn new() -> Self;

    /// Called once a round, whether or not the unit is ready to act.
    fn play(&mut self, setup: &Setup, seen: &Observation) -> Turn;
}

/// What one unit knows in its turn.
#[derive(Clone, Debug)]
pub struct Observation {
    pub round: u32,
    pub me: Unit,
    /// Acting adds to it, and each round takes 1 away.
    pub cooldown: f64,
    /// The other units that it senses.
    pub sensed: Vec<Unit>,
    /// Cells beyond its senses on which it detects somebody.
    pub detected: Vec<Cell>,
    /// The flags of the bases that are too far away to sense.
    pub base_flags: HashMap<UnitId, u32>,
    /// The bids that our team has won.
    pub points: u32,
    /// What the invasions of teams A and B are multiplied by.
    pub invasion_factors: [f64; 2],
}

impl Observation {
    /// Whether it can take an [`Action`] now.
    pub fn is_ready(&self) -> bool {
        self.cooldown < 1.0
    }

    pub fn unit_at(&self, cell: Cell) -> Option<&Unit> {
        self.sensed.iter().find(|unit| unit.cell == cell)
    }

    /// The directions in which it could move or build.
    pub fn free_directions(&self, map: &Map) -> Vec<Direction> {
        let is_free = |cell| map.passability(cell).is_some() && self.unit_at(cell).is_none();
        Direction::ALL.into_iter().filter(|&direction| is_free(self.me.cell + direction)).collect()
    }

    /// The flag of a unit that it senses, or of a distant base.
    pub fn flag_of(&self, id: UnitId) -> Option<u32> {
        let near = self.sensed.iter().chain([&self.me]).find(|unit| unit.id == id);
        near.map(|unit| unit.flag).or_else(|| self.base_flags.get(&id).copied())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct UnitId(pub u32);

#[derive(Clone, Copy, Debug)]
pub struct Unit {
    pub id: UnitId,
    pub team: Team,
    /// An invasion heals those of the soldier's own lineage, and harms all others. Under
    /// `original` rules, each starting base of a team has its own.
    pub lineage: u32,
    /// To a soldier or a miner, other miners look like soldiers.
    pub kind: Kind,
    pub cell: Cell,
    pub energy: i64,
    /// The unit is converted or destroyed when this falls below 0.
    pub defence: i64,
    pub flag: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Base,
    Soldier,
    Miner,
    Drone,
}

impl Kind {
    /// How far it builds, invades or analyses, squared.
    pub fn reach(self) -> i32 {
        match self {
            Self::Base => 2,
            Self::Soldier => 9,
            Self::Miner => 0,
            Self::Drone => 12,
        }
    }

    /// How far it senses, squared.
    pub fn sensing(self) -> i32 {
        match self {
            Self::Base => 40,
            Self::Soldier => 25,
            Self::Miner => 20,
            Self::Drone => 30,
        }
    }

    fn wire_name(self) -> &'static str {
        match self {
            Self::Base => "base",
            Self::Soldier => "troop",
            Self::Miner => "miner",
            Self::Drone => "drone",
        }
    }
}

/// All that a unit does in its turn. The default does nothing, and what is not allowed is dropped.
#[derive(Clone, Debug, Default)]
pub struct Turn {
    pub action: Option<Action>,
    /// The energy that a base offers for this round's point, out of what its action leaves.
    pub bid: Option<i64>,
    /// A new flag for others to read, up to [`MAX_FLAG`].
    pub flag: Option<u32>,
    /// Gives up the match for the whole team.
    pub resign: bool,
    /// Shows in this unit's inspector in the viewer.
    pub note: Option<String>,
    /// Reports that the turn failed. It counts as a fault, and no command is carried out.
    pub error: Option<String>,
}

/// These need the unit to be ready, and add to its cooldown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// Any unit but a base can move.
    Move(Direction),
    /// A base gives some of its energy to a new unit beside it.
    Build { kind: Kind, direction: Direction, energy: i64 },
    /// A soldier spends itself on everybody within this squared radius.
    Invade { radius: i32 },
    /// A drone destroys a rival's miner.
    Analyze(UnitId),
}

/// Plays a match, with one `P` for each unit of the team.
pub fn run<P: Program>() -> ExitCode {
    let setup = match receive().and_then(|message| Setup::from_json(&message)) {
        Ok(setup) => setup,
        Err(error) => return wire::exit_code(error),
    };
    let mut programs: HashMap<UnitId, P> = HashMap::new();
    wire::repeat(|| {
        let message = receive()?;
        let seen = Observation::from_json(&message)?;
        for id in message.field::<Vec<UnitId>>("gone")? {
            programs.remove(&id);
        }
        // A unit that was lost and won back remembers nothing.
        if message.field("fresh")? {
            programs.remove(&seen.me.id);
        }
        let program = programs.entry(seen.me.id).or_insert_with(P::new);
        wire::send_line(Json::from(program.play(&setup, &seen)))
    })
}

// The rest of this file translates between these types and the messages.

fn receive() -> io::Result<Json> {
    Json::parse(wire::read_line()?.as_bytes())
}

impl FromJson for Observation {
    fn from_json(json: &Json) -> io::Result<Self> {
        let (mut sensed, mut detected) = (Vec::new(), Vec::new());
        for entry in json["near"].items() {
            // A unit's second item is its team's name, where a bare cell has a number.
            if entry[1].as_str().is_some() {
                sensed.push(Unit::from_json(entry)?);
            } else {
                detected.push(Cell { x: entry.item(0)?, y: entry.item(1)? });
            }
        }
        let base_flags: Vec<[u32; 2]> = json.field("base_flags")?;
        Ok(Self {
            round: json.field("round")?,
            me: json.field("unit")?,
            cooldown: json.field("cooldown")?,
            sensed,
            detected,
            base_flags: base_flags.into_iter().map(|[id, flag]| (UnitId(id), flag)).collect(),
            points: json.field("points")?,
            invasion_factors: json.field("factors")?,
        })
    }
}

impl FromJson for Unit {
    fn from_json(json: &Json) -> io::Result<Self> {
        Ok(Self {
            id: json.item(0)?,
            team: json.item(1)?,
            lineage: json.item(2)?,
            kind: json.item(3)?,
            cell: Cell { x: json.item(4)?, y: json.item(5)? },
            energy: json.item(6)?,
            defence: json.item(7)?,
            flag: json.item(8)?,
        })
    }
}

impl FromJson for UnitId {
    fn from_json(json: &Json) -> io::Result<Self> {
        u32::from_json(json).map(Self)
    }
}

impl FromJson for Kind {
    fn from_json(json: &Json) -> io::Result<Self> {
        [Self::Base, Self::Soldier, Self::Miner, Self::Drone]
            .into_iter()
            .find(|kind| json.as_str() == Some(kind.wire_name()))
            .ok_or_else(|| json.is_not("a kind of unit"))
    }
}

impl From<Turn> for Json {
    fn from(turn: Turn) -> Self {
        let action = turn.action.map(|action| match action {
            Action::Move(Direction { dx, dy }) => ("move", Self::from_iter([dx, dy])),
            Action::Build { kind, direction: Direction { dx, dy }, energy } => {
                let items = vec![kind.wire_name().into(), dx.into(), dy.into(), energy.into()];
                ("build", Self::Array(items))
            }
            Action::Invade { radius } => ("invade", radius.into()),
            Action::Analyze(UnitId(id)) => ("analyze", id.into()),
        });
        let fields = [
            action,
            turn.bid.map(|energy| ("charge", energy.into())),
            turn.flag.map(|flag| ("flag", flag.into())),
            turn.resign.then_some(("resign", true.into())),
            turn.note.map(|text| ("printed", Self::String(text))),
            turn.error.map(|text| ("error", Self::String(text))),
        ];
        Self::object(fields.into_iter().flatten())
    }
}
