//! The `hard` bot. Each unit still decides alone, but all units use their flags to pass on what
//! they know of the bases (see `beliefs`). Under the `original` rules it also makes full use of
//! moving and building at any distance.

mod base;
mod beliefs;
mod mobile;
mod obedience;

use beliefs::{BaseReport, Beliefs};
use obedience::Obedience;

use super::TurnContext;
use crate::games::origin::decision::Turn;
use crate::games::origin::observation::Observation;
use crate::games::origin::piece::{Cell, Team};
use crate::games::origin::rules::{INVASION_COST, Kind, Rules, base_income};

/// A soldier with no more energy than this guards the miners, if drones can harm them.
const MAX_GUARD_ENERGY: i64 = 80;

/// The memory of one unit of any kind.
pub struct HardAi {
    beliefs: Beliefs,
    role: Role,
    obedience: Obedience,
}

enum Role {
    Base(base::BaseAi),
    Mobile(mobile::MobileAi),
}

impl HardAi {
    pub fn new(context: &mut TurnContext) -> Self {
        let role = match context.observation.me.kind {
            Kind::Base => Role::Base(base::BaseAi::default()),
            _ => Role::Mobile(mobile::MobileAi::new(context)),
        };
        Self { beliefs: Beliefs::default(), role, obedience: Obedience::default() }
    }

    pub fn play(&mut self, context: &mut TurnContext) -> Turn {
        self.beliefs.update(context.observation);
        let turn = self.obedience.play(context, |context| match &mut self.role {
            Role::Base(base) => base.play(context, &self.beliefs),
            Role::Mobile(unit) => unit.play(context, &mut self.beliefs),
        });
        Turn { flag: Some(self.beliefs.next_flag(context.observation)), ..turn }
    }
}

/// Returns whether the unit can see that `cell` is on the map and empty.
fn is_vacant(observation: &Observation, cell: Cell) -> bool {
    observation.passability_at(cell).is_some()
        && observation.sensed.iter().all(|other| other.cell != cell)
}

/// Estimates the energy that a soldier needs to capture `base` if it sets out now. When a base
/// asks, the estimate includes the time until a new soldier can first move.
fn capture_cost(base: &BaseReport, observation: &Observation, rules: &Rules) -> i64 {
    let travel_rounds = if rules.any_offset {
        2.0
    } else {
        1.3 * f64::from(base.cell.distance(observation.me.cell)).sqrt()
    };
    let cooldown =
        if observation.me.kind == Kind::Base { Kind::Soldier.starting_cooldown() } else { 0.0 };
    let growth = (travel_rounds + cooldown) as i64 * base_income(observation.round);
    let energy = match base.team {
        Team::Neutral => base.energy_in(observation.round),
        _ if rules.any_offset => base.energy_in(observation.round).min(2 * base.energy + 50),
        _ => (base.energy as f64 * 1.2 + 200.0) as i64,
    };
    energy + growth + INVASION_COST + 5
}
