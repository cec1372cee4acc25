//! The state of play, all of which everybody sees. Bots and people plan their turns on a copy
//! of it, with the very code that then judges them.

mod combat;
mod execute;
mod roster;
mod upkeep;

pub use combat::Forecast;
use roster::Roster;

use super::cell::{CELLS, Cell, Claim, Terrain};
use super::frame::{self, Event, Frame, ListingForm, PlayerSnapshot, TowerSnapshot, UnitSnapshot};
use super::layer::Layer;
use super::map::Map;
use super::pieces::{Kind, Tower, Unit};
use super::rules::{Edition, INFLUENCE, Rules, tower_strength};
use super::{PLAYERS, players};
use crate::game_api::Seat;

/// When a player lost its last tower.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Elimination {
    pub round: u32,
    /// How many players had been eliminated before it.
    pub order: usize,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Player {
    pub elimination: Option<Elimination>,
    pub conquests: i32,
    pub kills: i32,
    pub captures: i32,
    pub score: i32,
    /// 0 until the first turn has been played.
    pub rank: u32,
}

#[derive(Clone, Debug, PartialEq)]
pub struct State {
    pub rules: Rules,
    pub turn: u32,
    pub terrain: Layer<Terrain>,
    /// Running totals, which can go negative. Under `open_cross` a starting tower adds no
    /// influence to the cross, but losing it still subtracts some there.
    pub influence: Layer<[i32; PLAYERS]>,
    pub claims: Layer<Claim>,
    pub players: [Player; PLAYERS],
    /// Every unit and tower ever made, by id.
    pub units: Roster<Unit>,
    pub towers: Roster<Tower>,
    /// The number of units that AIs are told. A defect of the judge makes it too low.
    pub reported_units: i32,
    /// The living units in the order of their arrival on their cells.
    arrivals: Vec<usize>,
    unit_counts: Layer<u8>,
    tower_ids: Layer<Option<u16>>,
    /// This turn's successful commands.
    events: Vec<Event>,
    /// The rest of this turn's commands are dropped.
    cut_off: bool,
}

impl State {
    /// Turn 0.
    pub fn new(rules: Rules, map: &Map) -> Self {
        let passable = |terrain: Terrain| {
            if rules.landmarks || terrain.move_cost().is_some() { terrain } else { Terrain::PLAIN }
        };
        let mut state = Self {
            rules,
            turn: 0,
            terrain: Layer(map.terrain.0.map(passable)),
            influence: Layer([[0; PLAYERS]; CELLS]),
            claims: Layer([Claim::Public; CELLS]),
            players: Default::default(),
            units: Roster::new(),
            towers: Roster::new(),
            reported_units: 0,
            arrivals: Vec::new(),
            unit_counts: Layer([0; CELLS]),
            tower_ids: Layer([None; CELLS]),
            events: Vec::new(),
            cut_off: false,
        };
        for (owner, cell) in players().zip(map.towers) {
            state.terrain[cell] = match (rules.landmarks, rules.edition) {
                (false, _) => Terrain::ROAD,
                (true, Edition::Handbook) => Terrain::FOUNDATION,
                (true, Edition::Final) => state.terrain[cell],
            };
            state.add_tower(owner, cell);
        }
        state.update_scores();
        state
    }

    pub fn round(&self) -> u32 {
        frame::round_of(self.turn)
    }

    pub fn mover(&self) -> Seat {
        frame::mover_of(self.turn)
    }

    pub fn is_last_turn(&self) -> bool {
        self.turn >= self.rules.rounds * PLAYERS as u32
    }

    pub fn survivors(&self) -> usize {
        self.players.iter().filter(|player| player.elimination.is_none()).count()
    }

    /// The judge looks up the wrong player: the next one, and for the last, nobody.
    pub fn is_asked(&self, seat: Seat) -> bool {
        let looked_up = seat.index() + usize::from(self.rules.defects);
        self.players.get(looked_up).is_none_or(|player| player.elimination.is_none())
    }

    /// In order of arrival on their cells.
    pub fn living_units(&self) -> impl Iterator<Item = &Unit> + Clone {
        self.arrivals.iter().map(|&id| &self.units[id])
    }

    pub fn units_of(&self, owner: Seat) -> impl Iterator<Item = &Unit> + Clone {
        self.living_units().filter(move |unit| unit.owner == owner)
    }

    /// In order of arrival.
    pub fn units_at(&self, cell: Cell) -> impl Iterator<Item = &Unit> + Clone {
        self.living_units()
            .filter(move |unit| unit.cell == cell)
            .take(self.unit_counts[cell].into())
    }

    pub fn standing_towers(&self) -> impl Iterator<Item = &Tower> + Clone {
        self.towers.active().iter().filter(|tower| tower.standing)
    }

    pub fn towers_of(&self, owner: Seat) -> impl Iterator<Item = &Tower> + Clone {
        self.standing_towers().filter(move |tower| tower.owner == owner)
    }

    pub fn tower_at(&self, cell: Cell) -> Option<&Tower> {
        self.tower_ids[cell].map(|id| &self.towers[usize::from(id)])
    }

    /// How many of `owner`'s units share a cap with this kind.
    pub fn class_size(&self, owner: Seat, kind: Kind) -> usize {
        self.units_of(owner).filter(|unit| unit.kind.is_fighter() == kind.is_fighter()).count()
    }

    pub fn garrisoned_in(&self, unit: &Unit) -> Option<&Tower> {
        self.tower_at(unit.cell).filter(|tower| tower.owner == unit.owner)
    }

    pub fn unit_strength(&self, unit: &Unit) -> i32 {
        weakened(unit.kind.strength(), unit.hp, unit.kind.max_hp())
            + self.terrain[unit.cell].strength_bonus()
    }

    pub fn tower_strength(&self, tower: &Tower) -> i32 {
        let garrison = self.units_at(tower.cell).filter(|unit| unit.owner == tower.owner);
        let bonus: i32 = garrison.map(|unit| self.rules.garrison_bonus(unit.kind)).sum();
        weakened(tower_strength(tower.level), tower.hp, self.rules.tower_hp(tower.level)) + bonus
    }

    /// The board as it stands, with this turn's events from index `since` on.
    pub fn frame(&self, since: usize) -> Frame {
        let form = |born: u32, changed: u32| match () {
            () if born == self.turn => ListingForm::New,
            () if changed == self.turn => ListingForm::Long,
            () => ListingForm::Short,
        };
        let unit = |unit: &Unit| UnitSnapshot {
            id: unit.id,
            cell: unit.cell,
            owner: unit.owner,
            kind: unit.kind,
            hp: if unit.kind.is_fighter() { unit.hp } else { unit.labour },
            moves: unit.move_points,
            strength: if unit.kind.is_fighter() { self.unit_strength(unit) } else { -1 },
            form: form(unit.made_in, unit.changed_in),
        };
        let tower = |tower: &Tower| TowerSnapshot {
            id: tower.id,
            cell: tower.cell,
            owner: tower.owner,
            level: tower.level,
            hp: tower.hp,
            task: tower.task.filter(|&(_, left)| left > 0),
            form: form(tower.built_in, tower.changed_in),
        };
        let player = |index: usize| {
            let (Player { score, rank, elimination, .. }, seat) =
                (self.players[index], Seat(index as u8));
            PlayerSnapshot {
                score,
                rank: rank.max(1),
                fell_in: elimination.map(|elimination| elimination.round),
                unasked: !self.is_asked(seat),
            }
        };
        let mut units: Vec<UnitSnapshot> = self.living_units().map(unit).collect();
        units.sort_unstable_by_key(|unit| unit.id);
        Frame {
            turn: self.turn,
            events: self.events.iter().skip(since).copied().collect(),
            units,
            towers: self.standing_towers().map(tower).collect(),
            terrain: self.terrain,
            claims: self.claims,
            players: std::array::from_fn(player),
        }
    }

    pub(super) fn add_tower(&mut self, owner: Seat, cell: Cell) -> usize {
        let (id, turn) = (self.towers.next_id(), self.turn);
        self.towers.push(Tower {
            id,
            standing: true,
            owner,
            cell,
            level: 1,
            hp: self.rules.tower_hp(1),
            task: None,
            saved: [0; 6],
            built_in: turn,
            commanded_in: 0,
            changed_in: turn,
        });
        self.tower_ids[cell] = Some(id as u16);
        if turn == 0 || !self.rules.late_influence {
            self.add_influence(owner, cell, 1);
        }
        id
    }

    /// Adds a tower's influence, or with a `sign` of -1 takes it away.
    fn add_influence(&mut self, owner: Seat, tower: Cell, sign: i32) {
        let on_cross = |cell: Cell| (6..=8).contains(&cell.x()) || (6..=8).contains(&cell.y());
        let skips_cross = self.turn == 0 && self.rules.open_cross;
        for cell in tower
            .around(INFLUENCE.len() as i32 - 1)
            .filter(|&cell| cell == tower || !(skips_cross && on_cross(cell)))
        {
            self.influence[cell][owner.index()] += sign * INFLUENCE[cell.distance(tower) as usize];
            let totals = self.influence[cell];
            let highest = totals.into_iter().max().unwrap_or(0);
            let mut leaders = players().filter(|seat| totals[seat.index()] == highest);
            self.claims[cell] = match (leaders.next(), leaders.next()) {
                _ if highest <= 0 => Claim::Public,
                (Some(leader), None) => Claim::Owned(leader),
                _ => Claim::Contested,
            };
        }
    }

    pub(super) fn add_unit(&mut self, owner: Seat, kind: Kind, cell: Cell) -> usize {
        let (id, turn) = (self.units.next_id(), self.turn);
        let (hp, labour, move_points) =
            (kind.max_hp(), kind.labour(), self.rules.move_points(kind));
        self.units.push(Unit {
            id,
            alive: true,
            owner,
            kind,
            cell,
            hp,
            labour,
            move_points,
            made_in: turn,
            changed_in: turn,
            worked_in: 0,
        });
        self.arrivals.push(id);
        self.unit_counts[cell] += 1;
        self.reported_units += 1;
        id
    }

    fn remove_from_cell(&mut self, id: usize) {
        self.arrivals.retain(|&other| other != id);
        self.unit_counts[self.units[id].cell] -= 1;
    }

    fn relocate(&mut self, id: usize, to: Cell) {
        self.remove_from_cell(id);
        self.arrivals.push(id);
        self.unit_counts[to] += 1;
        self.units[id].cell = to;
    }

    /// One of the judge's defects does this to the dead too, and counts them again.
    fn remove_unit(&mut self, id: usize) {
        if self.units[id].alive {
            self.remove_from_cell(id);
        }
        let unit = &mut self.units[id];
        (unit.alive, unit.hp, unit.labour) = (false, 0, 0);
        self.reported_units -= 1;
    }
}

/// Rounded up.
fn weakened(strength: i32, hp: i32, max_hp: i32) -> i32 {
    (strength * hp + max_hp - 1) / max_hp.max(1)
}
