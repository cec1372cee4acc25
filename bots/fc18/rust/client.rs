//! What FC18 tells an AI each turn, and the commands that it takes. `docs/fc18-ai.md` has the
//! protocol.

#![allow(dead_code, reason = "a strategy need not use all that the game offers")]

use std::io;
use std::process::ExitCode;

use crate::board::{Board, Direction, Position, Terrain};
use crate::json::{FromJson, Json};
use crate::wire;

pub const PLAYERS: usize = 4;
/// The usual length of a match. The message does not give it.
pub const ROUNDS: u32 = 300;
/// A player may have this many towers, as many fighters, and as many engineers.
pub const CAP: usize = 10;
pub const MAX_COMMANDS: usize = 50;
pub const MAX_LEVEL: i32 = 8;
pub const TOWER_RANGE: i32 = 2;

/// The whole game at the start of our turn. Nothing is hidden.
#[derive(Clone, Debug)]
pub struct State {
    pub round: u32,
    pub me: PlayerId,
    pub players: Vec<Player>,
    /// Everybody's standing towers.
    pub towers: Vec<Tower>,
    /// Everybody's living units.
    pub units: Vec<Unit>,
    pub board: Board,
}

impl State {
    pub fn my_towers(&self) -> impl Iterator<Item = &Tower> {
        self.towers.iter().filter(|tower| tower.owner == self.me)
    }

    pub fn my_units(&self) -> impl Iterator<Item = &Unit> {
        self.units.iter().filter(|unit| unit.owner == self.me)
    }

    pub fn tower(&self, id: TowerId) -> Option<&Tower> {
        self.towers.iter().find(|tower| tower.id == id)
    }

    pub fn unit(&self, id: UnitId) -> Option<&Unit> {
        self.units.iter().find(|unit| unit.id == id)
    }

    /// Whether nobody plays after us, in a match of the usual length.
    pub fn is_last_turn(&self) -> bool {
        self.round == ROUNDS && self.me == PlayerId(PLAYERS)
    }

    /// Work on a unit is refused while we have as many of its class as are allowed.
    pub fn may_produce(&self, task: Task) -> bool {
        let Task::Make(kind) = task else { return true };
        self.my_units().filter(|unit| unit.kind.is_fighter() == kind.is_fighter()).count() < CAP
    }

    /// Whether the pieces at `position` leave room for `unit`. A tower holds any number of its
    /// owner's units, and another cell holds one fighter and one engineer of the same player.
    pub fn may_enter(&self, unit: &Unit, position: Position) -> bool {
        let cell = &self.board[position];
        if let Some(tower) = cell.tower.and_then(|id| self.tower(id)) {
            return tower.owner == unit.owner;
        }
        cell.units.iter().filter_map(|&id| self.unit(id)).all(|other| {
            other.owner == unit.owner && other.kind.is_fighter() != unit.kind.is_fighter()
        })
    }
}

/// From 1 to 4, in the order of play.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PlayerId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TowerId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct UnitId(pub usize);

#[derive(Clone, Debug)]
pub struct Player {
    pub id: PlayerId,
    pub is_alive: bool,
    /// 1 for the leader, and None before anybody has played.
    pub rank: Option<u32>,
    pub towers: Vec<TowerId>,
    pub units: Vec<UnitId>,
}

#[derive(Clone, Copy, Debug)]
pub struct Tower {
    pub id: TowerId,
    pub owner: PlayerId,
    pub position: Position,
    pub level: i32,
    pub hp: i32,
    /// At full health, and without its garrison.
    pub strength: i32,
    /// The work that it does in a turn.
    pub production: i32,
    /// It advances only in turns in which it is commanded again.
    pub task: Option<Task>,
    pub work_left: Option<u32>,
}

#[derive(Clone, Copy, Debug)]
pub struct Unit {
    pub id: UnitId,
    pub owner: PlayerId,
    pub kind: Kind,
    pub position: Position,
    /// Only fighters have health.
    pub hp: i32,
    pub move_points: i32,
    /// How many more times a builder can repair or terraform.
    pub labour: i32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Warrior = 0,
    Archer = 1,
    Mage = 2,
    Builder = 3,
    Extender = 4,
}

impl Kind {
    pub const ALL: [Self; 5] =
        [Self::Warrior, Self::Archer, Self::Mage, Self::Builder, Self::Extender];

    /// The others are engineers.
    pub fn is_fighter(self) -> bool {
        matches!(self, Self::Warrior | Self::Archer | Self::Mage)
    }

    /// How far it attacks.
    pub fn range(self) -> i32 {
        match self {
            Self::Archer => 2,
            Self::Warrior | Self::Mage => 1,
            Self::Builder | Self::Extender => 0,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Task {
    Make(Kind),
    Upgrade,
}

/// The first id names the piece that acts. A command that is not allowed is passed over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    /// Takes one step. A unit can go on while it has move points.
    Move(UnitId, Direction),
    AttackUnit(UnitId, UnitId),
    AttackTower(UnitId, TowerId),
    /// An extender on our land becomes a tower.
    Build(UnitId),
    /// A builder repairs the tower that it stands in.
    Repair(UnitId),
    /// A builder turns the plain that it stands on into forest, or the forest into plain.
    Terraform(UnitId, Terrain),
    /// A tower does a turn's work. It can either work or shoot, once in a turn.
    Produce(TowerId, Task),
    /// A tower shoots at a unit that is not inside a tower.
    Shoot(TowerId, UnitId),
}

/// Calls `decide` for each state that arrives: once, unless the `keep-running` switch is on.
pub fn run(mut decide: impl FnMut(&State) -> Vec<Command>) -> ExitCode {
    wire::repeat(|| {
        let state = State::from_json(&Json::parse(wire::read_line()?.as_bytes())?)?;
        wire::send_line(Json::from_iter(decide(&state)))
    })
}

// The rest of this file translates between these types and the messages.

/// The codes before it are those of the kinds of unit.
const UPGRADE_CODE: usize = 5;

impl FromJson for State {
    fn from_json(json: &Json) -> io::Result<Self> {
        Ok(Self {
            round: json.field("totalRounds")?,
            me: PlayerId(json.field("myID")?),
            players: json.field("playerInfo")?,
            towers: existing(&json["towerInfo"])?,
            units: existing(&json["corpsInfo"])?,
            board: json.field("gameMapInfo")?,
        })
    }
}

/// The message also lists every piece that has ever been destroyed.
fn existing<T: FromJson>(pieces: &Json) -> io::Result<Vec<T>> {
    let exists = |piece: &&Json| piece["exist"] == Json::Bool(true);
    pieces.items().iter().filter(exists).map(T::from_json).collect()
}

impl FromJson for Player {
    fn from_json(json: &Json) -> io::Result<Self> {
        Ok(Self {
            id: PlayerId(json.field("id")?),
            is_alive: json.field("alive")?,
            rank: json.field::<i32>("rank")?.try_into().ok(),
            towers: json.field("tower")?,
            units: json.field("corps")?,
        })
    }
}

impl FromJson for Tower {
    fn from_json(json: &Json) -> io::Result<Self> {
        let task = match usize::try_from(json.field::<i32>("pdtType")?) {
            Ok(UPGRADE_CODE) => Some(Task::Upgrade),
            Ok(code) => Kind::ALL.get(code).copied().map(Task::Make),
            Err(_) => None,
        };
        Ok(Self {
            id: json.field("ID")?,
            owner: PlayerId(json.field("ownerID")?),
            position: json.field("position")?,
            level: json.field("level")?,
            hp: json.field("healthPoint")?,
            strength: json.field("battlePoint")?,
            production: json.field("productPoint")?,
            task,
            work_left: json.field::<i32>("productConsume")?.try_into().ok(),
        })
    }
}

impl FromJson for Unit {
    fn from_json(json: &Json) -> io::Result<Self> {
        let code: usize = match json.field::<u32>("type")? {
            0 => json.field("m_BattleType")?,
            _ => Kind::Builder as usize + json.field::<usize>("m_BuildType")?,
        };
        Ok(Self {
            id: json.field("ID")?,
            owner: PlayerId(json.field("owner")?),
            kind: *Kind::ALL.get(code).ok_or_else(|| json.is_not("a known kind of unit"))?,
            position: json.field("pos")?,
            hp: json.field("HealthPoint")?,
            move_points: json.field("movePoint")?,
            labour: json.field("BuildPoint")?,
        })
    }
}

impl FromJson for TowerId {
    fn from_json(json: &Json) -> io::Result<Self> {
        usize::from_json(json).map(Self)
    }
}

impl FromJson for UnitId {
    fn from_json(json: &Json) -> io::Result<Self> {
        usize::from_json(json).map(Self)
    }
}

impl From<Command> for Json {
    fn from(command: Command) -> Self {
        const UNIT: u32 = 0;
        const TOWER: u32 = 1;
        let (actor, parameters) = match command {
            Command::Move(unit, direction) => (UNIT, vec![0, unit.0, direction as usize]),
            Command::AttackUnit(unit, target) => (UNIT, vec![3, unit.0, target.0]),
            Command::AttackTower(unit, target) => (UNIT, vec![4, unit.0, target.0]),
            Command::Build(unit) => (UNIT, vec![7, unit.0]),
            Command::Repair(unit) => (UNIT, vec![8, unit.0]),
            Command::Terraform(unit, terrain) => (UNIT, vec![9, unit.0, terrain as usize]),
            Command::Produce(tower, Task::Make(kind)) => (TOWER, vec![0, tower.0, kind as usize]),
            Command::Produce(tower, Task::Upgrade) => (TOWER, vec![0, tower.0, UPGRADE_CODE]),
            Command::Shoot(tower, target) => (TOWER, vec![1, tower.0, target.0]),
        };
        Self::object([("cmdType", actor.into()), ("parameters", Self::from_iter(parameters))])
    }
}
