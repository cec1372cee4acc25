use super::cell::Cell;
use super::decision::{Command, Refusal};
use super::rules::{CAP, MAX_COMMANDS};
use super::state::State;

/// A turn being planned: the commands so far, and the state as they leave it.
#[derive(Clone)]
pub struct PlannedTurn {
    pub state: State,
    pub commands: Vec<Command>,
}

impl PlannedTurn {
    pub fn new(state: &State) -> Self {
        Self { state: state.clone(), commands: Vec::new() }
    }

    pub fn give(&mut self, command: Command) -> Result<(), Refusal> {
        let is_for_tower = matches!(command, Command::Produce(..) | Command::Shoot(..));
        if !is_for_tower && self.commands.len() + CAP >= MAX_COMMANDS && self.commands_left() == 0 {
            return Err(Refusal::NoMoreCommands);
        }
        self.state.execute(command)?;
        self.commands.push(command);
        Ok(())
    }

    /// For units, with one kept for each tower, which would lose its turn's work without it.
    pub fn commands_left(&self) -> usize {
        let waiting = self
            .state
            .towers_of(self.state.mover())
            .filter(|tower| self.state.ready_tower(tower.id).is_ok());
        MAX_COMMANDS.saturating_sub(self.commands.len() + waiting.count())
    }

    /// Walks as far along `path` as the unit can, and returns how many steps that was.
    pub fn walk(&mut self, unit: usize, path: &[Cell]) -> usize {
        let mut steps = |next: &Cell| {
            let direction = self.state.units[unit].cell.direction_to(*next);
            direction.is_some_and(|direction| self.give(Command::Move(unit, direction)).is_ok())
        };
        path.iter().take_while(|next| steps(next)).count()
    }
}
