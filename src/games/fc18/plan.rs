use super::cell::Cell;
use super::command::{Command, Refusal};
use super::realm::Realm;
use super::rules::{CAP, MAX_COMMANDS};

/// A turn being planned: the commands so far, and the realm as they leave it.
#[derive(Clone)]
pub struct Plan {
    pub realm: Realm,
    pub commands: Vec<Command>,
}

impl Plan {
    pub fn new(realm: &Realm) -> Self {
        Self { realm: realm.clone(), commands: Vec::new() }
    }

    pub fn give(&mut self, command: Command) -> Result<(), Refusal> {
        let is_for_tower = matches!(command, Command::Produce(..) | Command::Shoot(..));
        if !is_for_tower && self.commands.len() + CAP >= MAX_COMMANDS && self.commands_left() == 0 {
            return Err(Refusal::NoMoreCommands);
        }
        self.realm.execute(command)?;
        self.commands.push(command);
        Ok(())
    }

    /// For units, with one kept for each tower, which would lose its turn's work without it.
    pub fn commands_left(&self) -> usize {
        let waiting = self
            .realm
            .towers_of(self.realm.mover())
            .filter(|tower| self.realm.ready_tower(tower.id).is_ok());
        MAX_COMMANDS.saturating_sub(self.commands.len() + waiting.count())
    }

    /// Walks as far along `path` as the unit can, and returns how many steps that was.
    pub fn walk(&mut self, unit: usize, path: &[Cell]) -> usize {
        let mut steps = |next: &Cell| {
            let direction = self.realm.units[unit].cell.direction_to(*next);
            direction.is_some_and(|direction| self.give(Command::Move(unit, direction)).is_ok())
        };
        path.iter().take_while(|next| steps(next)).count()
    }
}
