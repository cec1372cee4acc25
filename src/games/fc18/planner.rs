//! A person's side of the game: standing orders that last from turn to turn, and the turn being
//! planned, which can be taken back step by step.

use std::collections::BTreeMap;

use super::bots::{HeuristicBot, Strike, strikes};
use super::cell::Cell;
use super::decision::{Command, Refusal, Target};
use super::paths::Paths;
use super::pieces::{Kind, Task, Tower, Unit};
use super::planned_turn::PlannedTurn;
use super::rules::{CAP, MAX_LEVEL, TOWER_RANGE};
use super::state::State;
use crate::game_api::Rng;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Order {
    GoTo(Cell),
    /// Over and over, for as long as that makes sense.
    Produce(Task),
    /// Until it could strike somebody.
    Rest,
    /// The `normal` bot plays this piece.
    Delegate,
}

type Orders = BTreeMap<Target, Order>;

pub struct Planner {
    orders: Orders,
    helper_bot: HeuristicBot,
    turn: Option<Turn>,
}

#[derive(Clone)]
struct Turn {
    planned: PlannedTurn,
    /// Pieces that were passed over in this turn.
    skipped: Vec<Target>,
    /// Earlier states of this turn, latest last.
    history: Vec<(PlannedTurn, Orders)>,
}

impl Planner {
    pub fn new(rng: Rng) -> Self {
        Self { orders: Orders::new(), helper_bot: HeuristicBot::normal(rng), turn: None }
    }

    /// Returns whether this turn is new.
    pub fn begin(&mut self, state: &State) -> bool {
        if self.turn.as_ref().is_some_and(|turn| turn.planned.state.turn == state.turn) {
            return false;
        }
        self.orders.retain(|&piece, order| match (state.locate(piece), *order) {
            (Some((owner, cell)), order) => owner == state.mover() && order != Order::GoTo(cell),
            (None, _) => false,
        });
        // After a continued match or a conquest, work under way is the only trace of an order.
        for tower in state.towers_of(state.mover()) {
            if let Some((task, _)) = tower.task {
                self.orders.entry(Target::Tower(tower.id)).or_insert(Order::Produce(task));
            }
        }
        self.turn = Some(Turn {
            planned: PlannedTurn::new(state),
            skipped: Vec::new(),
            history: Vec::new(),
        });
        true
    }

    pub fn planned(&self) -> Option<&PlannedTurn> {
        self.turn.as_ref().map(|turn| &turn.planned)
    }

    pub fn order(&self, piece: Target) -> Option<Order> {
        self.orders.get(&piece).copied()
    }

    /// Whether the person has handed the piece to a bot, or is done with it for this turn.
    pub fn is_dealt_with(&self, piece: Target) -> bool {
        self.order(piece) == Some(Order::Delegate)
            || self.turn.as_ref().is_some_and(|turn| turn.skipped.contains(&piece))
    }

    pub fn can_undo(&self) -> bool {
        self.turn.as_ref().is_some_and(|turn| !turn.history.is_empty())
    }

    pub fn undo(&mut self) {
        if let Some(turn) = &mut self.turn
            && let Some((planned, orders)) = turn.history.pop()
        {
            (turn.planned, self.orders) = (planned, orders);
        }
    }

    /// Does all of `change` or none of it.
    fn attempt(
        &mut self,
        change: impl FnOnce(&mut PlannedTurn, &mut Orders) -> Result<(), Refusal>,
    ) -> Result<(), Refusal> {
        let turn = self.turn.as_mut().ok_or(Refusal::NotYours)?;
        turn.history.push((turn.planned.clone(), self.orders.clone()));
        change(&mut turn.planned, &mut self.orders).inspect_err(|_| self.undo())
    }

    pub fn set_order(&mut self, piece: Target, order: Option<Order>) {
        let _ = self.attempt(|_, orders| {
            orders.remove(&piece);
            orders.extend(order.map(|order| (piece, order)));
            Ok(())
        });
    }

    pub fn skip(&mut self, piece: Target) {
        if let Some(turn) = &mut self.turn {
            turn.skipped.push(piece);
        }
    }

    pub fn give(&mut self, command: Command) -> Result<(), Refusal> {
        self.attempt(|planned, _| planned.give(command))
    }

    /// Walks as far as it can now, and goes on in later turns.
    pub fn send(&mut self, unit: usize, goal: Cell) -> Result<(), Refusal> {
        self.attempt(|planned, orders| {
            let path =
                Paths::search(&planned.state, &planned.state.units[unit], u8::MAX - 1, |cell| {
                    cell == goal
                })
                .to(goal);
            if path.is_empty() {
                return Err(Refusal::Blocked);
            }
            orders.remove(&Target::Unit(unit));
            orders.extend(
                (planned.walk(unit, &path) < path.len())
                    .then_some((Target::Unit(unit), Order::GoTo(goal))),
            );
            Ok(())
        })
    }

    /// Heads for an enemy that is out of reach for now.
    pub fn close_in(&mut self, unit: usize, enemy: Cell) -> Result<(), Refusal> {
        let state = &self.planned().ok_or(Refusal::NotYours)?.state;
        let mover = &state.units[unit];
        if !mover.kind.is_fighter() {
            return Err(Refusal::WrongKind);
        }
        let why_not = if mover.move_points == 0 { Refusal::NoMovePoints } else { Refusal::Blocked };
        let goal = Paths::approach(state, mover, enemy, mover.kind.range()).pop().ok_or(why_not)?;
        self.send(unit, goal)
    }

    /// The unit's best way to hit whatever is at `cell` in this turn.
    pub fn strike_at(state: &State, unit: usize, cell: Cell) -> Option<Strike> {
        let on_target =
            strikes(state, &state.units[unit]).into_iter().filter(|strike| strike.at == cell);
        on_target
            .min_by_key(|strike| (strike.forecast.taken - strike.forecast.dealt, strike.path.len()))
    }

    pub fn attack(&mut self, unit: usize, strike: &Strike) -> Result<(), Refusal> {
        self.attempt(|planned, orders| {
            orders.remove(&Target::Unit(unit));
            planned.walk(unit, &strike.path);
            planned.give(Command::Attack(unit, strike.target))
        })
    }

    /// The cells that a piece could hit in this turn.
    pub fn targets(state: &State, piece: Target) -> Vec<Cell> {
        match piece {
            Target::Unit(id) => {
                strikes(state, &state.units[id]).into_iter().map(|strike| strike.at).collect()
            }
            Target::Tower(id) => {
                let near = state
                    .living_units()
                    .filter(|unit| unit.cell.distance(state.towers[id].cell) <= TOWER_RANGE);
                near.filter(|unit| state.check(Command::Shoot(id, unit.id)).is_ok())
                    .map(|unit| unit.cell)
                    .collect()
            }
        }
    }

    /// Whether making this would be of any use, whatever the rules allow.
    pub fn is_useful(state: &State, tower: &Tower, task: Task) -> bool {
        let extenders =
            state.units_of(tower.owner).filter(|unit| unit.kind == Kind::Extender).count();
        match task {
            Task::Upgrade => tower.level < MAX_LEVEL,
            Task::Make(Kind::Extender)
                if state.towers_of(tower.owner).count() + extenders >= CAP =>
            {
                false
            }
            Task::Make(kind) => state.class_size(tower.owner, kind) < CAP,
        }
    }

    /// The pieces that wait for the person, towers first.
    pub fn idle(&self) -> Vec<Target> {
        let Some(Turn { planned: PlannedTurn { state, .. }, skipped, .. }) = &self.turn else {
            return Vec::new();
        };
        let could_strike = |piece| !Self::targets(state, piece).is_empty();
        let tower_waits = |tower: &&Tower| match self.order(Target::Tower(tower.id)) {
            _ if state.ready_tower(tower.id).is_err() => false,
            Some(Order::Delegate) => false,
            _ if could_strike(Target::Tower(tower.id)) => true,
            // An army at its cap is topped up again after each loss, without being asked.
            Some(Order::Produce(Task::Make(kind))) if kind.is_fighter() => {
                tower.level < MAX_LEVEL && !Self::is_useful(state, tower, Task::Make(kind))
            }
            Some(Order::Produce(task)) => {
                !Self::is_useful(state, tower, task) && task != Task::Upgrade
            }
            order => order.is_none(),
        };
        let unit_waits = |unit: &&Unit| match self.order(Target::Unit(unit.id)) {
            _ if unit.move_points == 0 => false,
            Some(Order::Delegate) => false,
            Some(Order::GoTo(goal)) if Paths::approach(state, unit, goal, 0).is_empty() => true,
            Some(_) => {
                strikes(state, unit).iter().any(|strike| matches!(strike.target, Target::Unit(_)))
            }
            None => true,
        };
        let towers =
            state.towers_of(state.mover()).filter(tower_waits).map(|tower| Target::Tower(tower.id));
        let mut units: Vec<Target> = state
            .units_of(state.mover())
            .filter(unit_waits)
            .map(|unit| Target::Unit(unit.id))
            .collect();
        units.sort();
        towers.chain(units).filter(|piece| !skipped.contains(piece)).collect()
    }

    /// Carries out the standing orders, and returns the whole turn's commands.
    pub fn finish(&mut self) -> Vec<Command> {
        let Some(Turn { mut planned, .. }) = self.turn.take() else {
            return Vec::new();
        };
        self.helper_bot.review(&planned.state);
        for (&piece, &order) in &self.orders {
            match (piece, order) {
                _ if planned.state.locate(piece).is_none() => {}
                (Target::Unit(id), Order::GoTo(goal)) => {
                    let path = Paths::approach(&planned.state, &planned.state.units[id], goal, 0);
                    planned.walk(id, &path);
                }
                (Target::Unit(id), Order::Delegate) => {
                    self.helper_bot.command_unit(&mut planned, id)
                }
                (Target::Tower(id), Order::Delegate) => {
                    self.helper_bot.command_tower(&mut planned, id)
                }
                (Target::Tower(id), Order::Produce(task))
                    if Self::is_useful(&planned.state, &planned.state.towers[id], task) =>
                {
                    let _ = planned.give(Command::Produce(id, task));
                }
                _ => {}
            }
        }
        planned.commands
    }
}
