//! What the hard bot would do with the rest of a person's turn, piece by piece, and why.

use super::Hard;
use super::economy::{is_closing, is_damaged};
use super::movement::distances_to_front;
use super::threats::Threats;
use crate::game_api::{Rng, Seat};
use crate::games::fc18::cell::{Cell, Claim};
use crate::games::fc18::decision::{Command, Target};
use crate::games::fc18::paths::Paths;
use crate::games::fc18::pieces::{Kind, Task, Unit};
use crate::games::fc18::planned_turn::PlannedTurn;
use crate::games::fc18::planner::{Order, Planner};
use crate::games::fc18::state::{Forecast, State};

/// The seed is fixed, so that a position always gets the same hint, whatever the match's seed.
const SEED: u64 = 0;

/// What one piece should do. Its commands are legal now, before those of any other piece.
#[derive(Clone, Debug, PartialEq)]
pub struct Hint {
    pub piece: Target,
    /// It is empty if the piece should stay as it is.
    pub commands: Vec<Command>,
    /// The cells that the commands enter.
    pub path: Vec<Cell>,
    pub reason: Reason,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reason {
    /// The forecast holds if this piece strikes first. The bot would strike the same target with
    /// `strikers` pieces in all, and `fells` says whether that finishes it.
    Attack {
        at: Cell,
        forecast: Forecast,
        strikers: usize,
        fells: bool,
    },
    /// The task says what is lacking.
    Produce(Task),
    /// A builder is wanted for this many damaged towers.
    Damaged(usize),
    /// A builder is wanted for the points that it scores at the end.
    LastRounds,
    /// The new tower would win this many cells.
    Build {
        cells: usize,
    },
    Repair {
        hp: i32,
        repaired: i32,
    },
    /// An extender is on its way to build here.
    Site(Cell),
    /// A builder is on its way to this damaged tower.
    ToRepair(Cell),
    /// An engineer has no work, and waits in this tower.
    Shelter(Cell),
    /// A fighter does not attack. `attackers` rivals could strike it where it ends.
    Position {
        motive: Motive,
        attackers: usize,
    },
    NothingToDo,
    OutOfCommands,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Motive {
    /// It gets nearer to the tower that the army is to take or to save.
    Advance {
        owner: Seat,
        tower: Cell,
    },
    /// This many rivals could strike it where it is now.
    Retreat {
        from: usize,
    },
    Escort,
    /// Every nearer cell is within the reach of more rivals.
    KeepAway {
        tower: Cell,
    },
    /// It is within its range of that tower already.
    InPlace {
        owner: Seat,
        tower: Cell,
    },
    /// It can get no nearer in this turn.
    NoWayOn {
        tower: Cell,
    },
    /// The bot weighs distance, danger and terrain, and none of them decides alone.
    Balance,
}

/// Returns the hints in the order in which the bot would act. `earlier` holds the seat's earlier
/// observations, from which the bot remembers its army's objective.
pub fn hints<'a>(earlier: impl IntoIterator<Item = &'a State>, so_far: &PlannedTurn) -> Vec<Hint> {
    let mut bot = Hard::new(Rng::new(SEED));
    for state in earlier {
        bot.objective = bot.choose_objective(state, &Threats::new(state));
    }
    let (state, mut planned) = (&so_far.state, so_far.clone());
    let goals = bot.plan(&mut planned);
    let commands = &planned.commands[so_far.commands.len()..];
    let threats = Threats::new(state);
    let explainer = Explainer { state, planned: &planned, commands, goals, threats, bot };

    let me = state.mover();
    let towers = state.towers_of(me).filter(|tower| state.ready_tower(tower.id).is_ok());
    let units = state.units_of(me).filter(|unit| unit.move_points > 0);
    let mut pieces = Vec::from_iter(
        towers.map(|tower| Target::Tower(tower.id)).chain(units.map(|unit| Target::Unit(unit.id))),
    );
    pieces.sort_by_key(|&piece| commands.iter().take_while(|it| actor(it) != Some(piece)).count());
    pieces.into_iter().filter_map(|piece| explainer.hint(piece)).collect()
}

/// Chooses the hint for the selected piece, or else for the first that has something left to do.
/// Returns None if the turn can end.
pub fn choose<'a>(
    hints: &'a [Hint],
    planner: &Planner,
    selected: Option<Target>,
) -> Option<&'a Hint> {
    let is_left = |hint: &&Hint| match hint.commands[..] {
        _ if planner.is_dealt_with(hint.piece) => false,
        [Command::Produce(_, task)] => planner.order(hint.piece) != Some(Order::Produce(task)),
        _ => !hint.commands.is_empty(),
    };
    // Staying is worth a hint only for a piece that waits for an order.
    let is_news = |hint: &&Hint| !hint.commands.is_empty() || planner.idle().contains(&hint.piece);
    let for_selected = hints.iter().find(|hint| Some(hint.piece) == selected).filter(is_news);
    for_selected.or_else(|| hints.iter().find(is_left))
}

fn actor(command: &Command) -> Option<Target> {
    match *command {
        Command::Move(id, _)
        | Command::Attack(id, _)
        | Command::Build(id)
        | Command::Repair(id)
        | Command::Terraform(id, _) => Some(Target::Unit(id)),
        Command::Produce(id, _) | Command::Shoot(id, _) => Some(Target::Tower(id)),
        Command::Invalid => None,
    }
}

fn victim(command: &Command) -> Option<Target> {
    match *command {
        Command::Attack(_, target) => Some(target),
        Command::Shoot(_, unit) => Some(Target::Unit(unit)),
        _ => None,
    }
}

/// The mover's cells, were the turn to end now. A new tower may claim its land only then.
fn cells_after_turn(state: &State) -> usize {
    let (mut ended, own) = (state.clone(), Claim::Owned(state.mover()));
    ended.end_turn(&mut Rng::new(SEED));
    ended.claims.0.iter().filter(|&&claim| claim == own).count()
}

/// Finds the reasons for the commands that `bot` has just planned from `state`.
struct Explainer<'a> {
    state: &'a State,
    /// The turn as the bot would end it.
    planned: &'a PlannedTurn,
    commands: &'a [Command],
    /// The cell that each engineer heads for.
    goals: Vec<(usize, Cell)>,
    threats: Threats,
    bot: Hard,
}

impl Explainer<'_> {
    /// Returns None if another piece must act first.
    fn hint(&self, piece: Target) -> Option<Hint> {
        let commands = self.commands.iter().filter(|command| actor(command) == Some(piece));
        let commands = Vec::from_iter(commands.copied());
        let (mut state, mut path, mut reason) = (self.state.clone(), Vec::new(), None);
        for &command in &commands {
            let before = state.clone();
            state.execute(command).ok()?;
            match command {
                Command::Move(id, _) => path.push(state.units[id].cell),
                _ => reason = self.reason_to_act(command, &before, &state),
            }
        }
        let reason = match (reason, piece) {
            (Some(reason), _) => reason,
            _ if commands.is_empty() && self.planned.commands_left() == 0 => Reason::OutOfCommands,
            (None, Target::Unit(id)) => self.reason_to_stand(&state.units[id]),
            (None, Target::Tower(_)) => Reason::NothingToDo,
        };
        Some(Hint { piece, commands, path, reason })
    }

    fn reason_to_act(&self, command: Command, before: &State, after: &State) -> Option<Reason> {
        let attack = |target, forecast| {
            let strikers = self.commands.iter().filter(|it| victim(it) == Some(target)).count();
            let left = self.planned.state.locate(target);
            let fells = left.is_none_or(|(owner, _)| owner == before.mover());
            Some(Reason::Attack { at: before.locate(target)?.1, forecast, strikers, fells })
        };
        match command {
            Command::Attack(id, target) => {
                attack(target, before.forecast(&before.units[id], target))
            }
            Command::Shoot(id, unit) => {
                attack(Target::Unit(unit), before.forecast_shot(&before.towers[id], unit))
            }
            Command::Build(_) => {
                let cells = cells_after_turn(after).saturating_sub(cells_after_turn(before));
                Some(Reason::Build { cells })
            }
            Command::Repair(id) => {
                let tower = before.tower_at(before.units[id].cell)?;
                Some(Reason::Repair { hp: tower.hp, repaired: after.towers[tower.id].hp })
            }
            Command::Produce(_, Task::Make(Kind::Builder)) if is_closing(before) => {
                Some(Reason::LastRounds)
            }
            Command::Produce(_, Task::Make(Kind::Builder)) => {
                let towers = before.towers_of(before.mover());
                Some(Reason::Damaged(towers.filter(|tower| is_damaged(before, tower)).count()))
            }
            Command::Produce(_, task) => Some(Reason::Produce(task)),
            Command::Move(..) | Command::Terraform(..) | Command::Invalid => None,
        }
    }

    /// `unit` is the unit as it stands after its moves.
    fn reason_to_stand(&self, unit: &Unit) -> Reason {
        if unit.kind.is_fighter() {
            let attackers = self.attackers_at(unit.cell);
            return Reason::Position { motive: self.motive(unit), attackers };
        }
        let Some(&(_, goal)) = self.goals.iter().find(|(id, _)| *id == unit.id) else {
            return Reason::NothingToDo;
        };
        match self.planned.state.tower_at(goal) {
            None => Reason::Site(goal),
            Some(tower) if unit.kind == Kind::Builder && is_damaged(self.state, tower) => {
                Reason::ToRepair(goal)
            }
            Some(_) => Reason::Shelter(goal),
        }
    }

    fn motive(&self, unit: &Unit) -> Motive {
        let (start, end) = (&self.state.units[unit.id], unit.cell);
        let front = self.bot.objective.map(|id| &self.planned.state.towers[id]);
        let range = unit.kind.range();
        let distances = distances_to_front(&self.planned.state, front.map(|it| it.cell), range);
        let (before, after) = (self.attackers_at(start.cell), self.attackers_at(end));
        let mut nearer = Paths::this_turn(self.state, start).reached;
        nearer.retain(|&cell| distances[cell] < distances[end]);
        let escorts = self.state.tower_at(end).is_none()
            && self.planned.state.units_at(end).any(|other| !other.kind.is_fighter());
        match front {
            Some(tower) if distances[end] < distances[start.cell] => {
                Motive::Advance { owner: tower.owner, tower: tower.cell }
            }
            _ if after < before => Motive::Retreat { from: before },
            _ if escorts => Motive::Escort,
            Some(tower) if distances[end] == 0 => {
                Motive::InPlace { owner: tower.owner, tower: tower.cell }
            }
            Some(tower) if end == start.cell && nearer.is_empty() => {
                Motive::NoWayOn { tower: tower.cell }
            }
            Some(tower)
                if !nearer.is_empty() && nearer.iter().all(|&it| self.attackers_at(it) > after) =>
            {
                Motive::KeepAway { tower: tower.cell }
            }
            _ => Motive::Balance,
        }
    }

    /// A unit inside a tower cannot be struck.
    fn attackers_at(&self, cell: Cell) -> usize {
        if self.state.tower_at(cell).is_some() { 0 } else { self.threats.at(cell).count() }
    }
}
