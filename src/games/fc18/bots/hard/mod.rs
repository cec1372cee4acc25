//! The strongest bot. It settles fast, keeps a full army together just out of the rivals' reach,
//! and takes one tower after another with volleys that it has worked out blow by blow.

mod attack;
mod economy;
#[cfg(feature = "gui")]
pub mod hint;
mod movement;
mod threats;
mod weights;

use attack::AttackPlanner;
use movement::{distances_to_front, move_fighter};
use threats::Threats;
use weights::Weights;

use crate::game_api::{Bot, Rng, Seat, least_by};
use crate::games::fc18::cell::Cell;
use crate::games::fc18::decision::{Command, Target};
use crate::games::fc18::pieces::{Tower, Unit};
use crate::games::fc18::planned_turn::PlannedTurn;
use crate::games::fc18::state::State;
use crate::games::fc18::{Fc18, players};

pub struct Hard {
    rng: Rng,
    /// The tower that the army is to take, or to save.
    objective: Option<usize>,
}

impl Bot<Fc18> for Hard {
    fn decide(&mut self, state: &State) -> Vec<Command> {
        let mut planned = PlannedTurn::new(state);
        self.plan(&mut planned);
        planned.commands
    }
}

impl Hard {
    pub fn new(rng: Rng) -> Self {
        Self { rng, objective: None }
    }

    /// Plans the rest of a turn. Returns the cell that each engineer heads for.
    fn plan(&mut self, planned: &mut PlannedTurn) -> Vec<(usize, Cell)> {
        let state = &planned.state;
        let mut threats = Threats::new(state);
        self.objective = self.choose_objective(state, &threats);
        let caution = self.caution(state);
        AttackPlanner { threats: &mut threats, caution, is_spared: &is_spared }.carry_out(planned);

        self.objective = self.choose_objective(&planned.state, &threats);
        let front = self.objective.map(|id| planned.state.towers[id].cell);
        let (distances, archer_distances) = (
            distances_to_front(&planned.state, front, 1),
            distances_to_front(&planned.state, front, 2),
        );
        economy::produce(planned, &distances, &mut self.rng);
        let goals = economy::command_engineers(planned, &threats, front);
        let caution = self.caution(&planned.state);
        let mut army =
            Vec::from_iter(fighters(&planned.state).filter(|unit| unit.move_points > 0).copied());
        army.sort_by_key(|unit| (distances[unit.cell], unit.id));
        for unit in army {
            let distances = if unit.kind.is_melee() { &distances } else { &archer_distances };
            move_fighter(planned, &threats, distances, unit, caution);
        }
        goals
    }

    fn choose_objective(&self, state: &State, threats: &Threats) -> Option<usize> {
        let (me, weights) = (state.mover(), Weights::of(state));
        let own = fighters(state).map(|unit| unit.cell);
        let places = Vec::from_iter(own.chain(state.towers_of(me).map(|tower| tower.cell)));
        let best = state
            .players
            .iter()
            .zip(0..)
            .filter(|(_, seat)| *seat != me.0)
            .map(|(player, _)| player.score)
            .max();
        let effort = |tower: &Tower| {
            let way = places.iter().map(|cell| f64::from(cell.distance(tower.cell))).sum::<f64>()
                / places.len().max(1) as f64;
            let current_objective =
                if self.objective == Some(tower.id) { weights.current_objective } else { 0.0 };
            let covering = threats.at(tower.cell);
            if tower.owner == me {
                let attackers =
                    covering.filter(|(source, _)| matches!(source, Target::Unit(_))).count();
                return (attackers >= weights.attackers_to_defend)
                    .then_some(way - current_objective - 0.4 * attackers as f64);
            }
            let support = f64::from(covering.map(|(_, strength)| strength).sum::<i32>());
            let lead = f64::from(state.players[tower.owner.index()].score)
                / f64::from(best.unwrap_or(1).max(1));
            let is_next = state.rules.defects && tower.owner.0 == me.0 + 1;
            (!is_spared(state, tower.id)).then_some(
                way - current_objective
                    + weights.support * support
                    + weights.tower_health * f64::from(tower.hp)
                    - weights.leader * lead
                    + if is_next { 6.0 } else { 0.0 },
            )
        };
        let efforts = state.standing_towers().filter_map(|tower| Some((effort(tower)?, tower.id)));
        least_by(efforts, |(effort, _)| *effort).map(|(_, id)| id)
    }

    /// An army that has gathered shares the rivals' blows, and may step into their reach.
    fn caution(&self, state: &State) -> f64 {
        let front =
            self.objective.map(|id| &state.towers[id]).filter(|tower| tower.owner != state.mover());
        let is_near = |unit: &&Unit| front.is_some_and(|tower| unit.cell.distance(tower.cell) <= 9);
        let weights = Weights::of(state);
        if fighters(state).filter(is_near).count() >= 4 {
            weights.caution_when_gathered
        } else {
            weights.caution
        }
    }
}

fn fighters(state: &State) -> impl Iterator<Item = &Unit> {
    state.units_of(state.mover()).filter(|unit| unit.kind.is_fighter())
}

/// The judge stops asking whoever sits just before an eliminated player, who then falls in turn.
/// So later seats are left alone (or with two towers, if nobody else makes war),
/// until they can be finished from the last one down.
fn is_spared(state: &State, tower: usize) -> bool {
    let (me, owner) = (state.mover(), state.towers[tower].owner);
    let is_bystander = |seat: &Seat| {
        (*seat < me || *seat > owner) && state.players[seat.index()].elimination.is_none()
    };
    let is_at_war = state.round() < 100
        || players().any(|seat| seat != me && state.players[seat.index()].conquests > 0);
    state.rules.defects
        && owner > me
        && players().any(|seat| is_bystander(&seat))
        && (is_at_war || state.towers_of(owner).count() <= 2)
}
