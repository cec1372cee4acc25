//! Concentrating blows: which pieces should strike which enemy, from where and in which order.

use super::threats::{Threats, exchange};
use super::weights::Weights;
use crate::game_api::{least_by, most_by};
use crate::games::fc18::cell::Cell;
use crate::games::fc18::decision::{Command, Target};
use crate::games::fc18::paths::Paths;
use crate::games::fc18::pieces::{Kind, Unit};
use crate::games::fc18::planned_turn::PlannedTurn;
use crate::games::fc18::rules::{Exchange, MAX_LEVEL, TOWER_RANGE, production};
use crate::games::fc18::state::State;

pub struct AttackPlanner<'a> {
    pub threats: &'a mut Threats,
    /// How much of the harm that rivals could do to a fighter is expected to come.
    pub caution: f64,
    /// A tower that is better left standing.
    pub is_spared: &'a dyn Fn(&State, usize) -> bool,
}

/// A fighter that has yet to strike.
struct ReadyFighter {
    unit: Unit,
    paths: Paths,
    /// The least danger that it could retire to instead.
    least_danger: f64,
}

#[derive(Clone, Copy)]
enum Hit {
    Shot(usize),
    /// By the fighter, as it will stand.
    Strike(Unit),
}

struct Volley {
    target: Target,
    hits: Vec<Hit>,
    gain: f64,
}

impl AttackPlanner<'_> {
    /// Gives the best volley, again and again, until none is worth its price.
    pub fn carry_out(&mut self, planned: &mut PlannedTurn) {
        let mut given_up = Vec::new();
        loop {
            let state = &planned.state;
            let ready = self.ready(state);
            let targets = self.targets(state).filter(|(target, _)| !given_up.contains(target));
            let volleys = targets.filter_map(|(target, at)| self.volley(state, &ready, target, at));
            let Some(volley) =
                most_by(volleys, |volley| volley.gain / (volley.hits.len() as f64).powf(2.3))
            else {
                return;
            };
            given_up.push(volley.target);
            for hit in volley.hits {
                if planned
                    .state
                    .locate(volley.target)
                    .is_some_and(|(owner, _)| owner != planned.state.mover())
                {
                    give_hit(planned, hit, volley.target);
                }
            }
            self.threats.refresh(&planned.state);
        }
    }

    fn ready(&self, state: &State) -> Vec<ReadyFighter> {
        let fighters = state
            .units_of(state.mover())
            .filter(|unit| unit.kind.is_fighter() && unit.move_points > 0);
        let ready = |&unit: &Unit| {
            let paths = Paths::this_turn(state, &unit);
            let dangers = paths
                .reached
                .iter()
                .map(|&cell| self.threats.danger(state, &Unit { cell, ..unit }, None));
            ReadyFighter { least_danger: dangers.fold(f64::MAX, f64::min), unit, paths }
        };
        fighters.map(ready).collect()
    }

    fn targets(&self, state: &State) -> impl Iterator<Item = (Target, Cell)> {
        let me = state.mover();
        let is_in_front = move |unit: &&Unit| {
            let has_escort = || state.units_at(unit.cell).any(|other| other.kind.is_fighter());
            unit.owner != me
                && state.tower_at(unit.cell).is_none()
                && (unit.kind.is_fighter() || !has_escort())
        };
        let units =
            state.living_units().filter(is_in_front).map(|unit| (Target::Unit(unit.id), unit.cell));
        let towers = state
            .standing_towers()
            .filter(move |tower| tower.owner != me && !(self.is_spared)(state, tower.id));
        units.chain(towers.map(|tower| (Target::Tower(tower.id), tower.cell)))
    }

    /// Those who can hit the target, the ones who risk least first.
    fn hits(
        &self,
        state: &State,
        ready: &[ReadyFighter],
        target: Target,
        at: Cell,
    ) -> Vec<(Hit, f64)> {
        let mut hits = Vec::new();
        if matches!(target, Target::Unit(_)) {
            let in_range = state
                .towers_of(state.mover())
                .filter(|tower| tower.cell.distance(at) <= TOWER_RANGE);
            let towers = in_range.filter(|tower| state.ready_tower(tower.id).is_ok());
            hits.extend(towers.map(|tower| (Hit::Shot(tower.id), 0.0)));
        }
        let mut taken: Vec<Cell> = Vec::new();
        let mut order = Vec::from_iter(ready.iter().filter(|ready| {
            ready.unit.cell.distance(at) < ready.unit.move_points + ready.unit.kind.range()
        }));
        // The far ones have the fewest cells to choose from.
        order.sort_by_key(|ready| -ready.unit.cell.distance(at));
        for ReadyFighter { unit, paths, least_danger } in order {
            let is_open = |cell: &Cell| {
                paths.can_act_at(*cell)
                    && (!taken.contains(cell) || state.tower_at(*cell).is_some())
            };
            let stands =
                at.around(unit.kind.range()).filter(is_open).map(|cell| Unit { cell, ..*unit });
            let price = |unit: &Unit| {
                self.caution * self.threats.danger(state, unit, Some(target))
                    - f64::from(state.terrain[unit.cell].strength_bonus())
            };
            if let Some(unit) = least_by(stands, price) {
                taken.push(unit.cell);
                hits.push((Hit::Strike(unit), *least_danger));
            }
        }
        hits.sort_by_cached_key(|&(hit, least_danger)| match hit {
            Hit::Shot(id) => -1000 - state.tower_strength(&state.towers[id]),
            Hit::Strike(unit) => {
                let exposure =
                    self.caution * (self.threats.danger(state, &unit, Some(target)) - least_danger);
                (exposure + if unit.kind.is_melee() { 15.0 } else { 0.0 }) as i32
                    - state.unit_strength(&unit)
            }
        });
        hits
    }

    /// The best number of blows at one target, if any pay.
    fn volley(
        &self,
        state: &State,
        ready: &[ReadyFighter],
        target: Target,
        at: Cell,
    ) -> Option<Volley> {
        let hits = self.hits(state, ready, target, at);
        let full = match target {
            Target::Unit(id) => state.units[id].hp,
            Target::Tower(id) => state.towers[id].hp,
        };
        let (mut hp, mut price, mut best) = (full, 0.0, (0.0, 0));
        let mut exposed: Vec<(Unit, f64)> = Vec::new();
        for (count, &(hit, least_danger)) in (1..).zip(&hits) {
            let defence = defence(state, target, hp);
            match hit {
                Hit::Shot(id) => {
                    let tower = &state.towers[id];
                    hp -= exchange(state.tower_strength(tower) - defence).to_defender;
                    let idle = if tower.level < MAX_LEVEL { 1.0 } else { 0.3 };
                    price += 0.35 * idle * f64::from(production(tower.level));
                }
                Hit::Strike(mut unit) => {
                    let Exchange { to_defender: dealt, to_attacker: back } =
                        exchange(state.unit_strength(&unit) - defence);
                    let tenths = if matches!(target, Target::Tower(_)) {
                        unit.kind.siege_tenths()
                    } else {
                        10
                    };
                    let taken = if unit.kind.is_melee() && full > 0 { back } else { 0 };
                    hp -= dealt * tenths / 10;
                    price +=
                        Weights::of(state).own_health * Weights::of(state).harm(unit.hp, taken);
                    unit.hp -= taken;
                    if hp <= 0 && unit.kind.is_melee() && full > 0 {
                        unit.cell = at;
                    }
                    exposed.extend((unit.hp > 0).then_some((unit, least_danger)));
                }
            }
            let spared = (hp * 2 <= full).then_some(target);
            let exposure: f64 = exposed
                .iter()
                .map(|(unit, least_danger)| self.threats.danger(state, unit, spared) - least_danger)
                .sum();
            let gain = value_of_damage(state, target, full, hp) - price - self.caution * exposure;
            if gain > best.0 {
                best = (gain, count);
            }
            if hp <= 0 {
                break;
            }
        }
        let hits = hits.into_iter().take(best.1).map(|(hit, _)| hit).collect();
        (best.1 > 0).then_some(Volley { target, hits, gain: best.0 })
    }
}

fn give_hit(planned: &mut PlannedTurn, hit: Hit, target: Target) {
    let _ = match (hit, target) {
        (Hit::Shot(tower), Target::Unit(unit)) => planned.give(Command::Shoot(tower, unit)),
        (Hit::Shot(_), Target::Tower(_)) => return,
        (Hit::Strike(Unit { id, cell, kind, .. }), _) => {
            // An earlier blow may have blocked the way, or taken the cell.
            let paths = Paths::this_turn(&planned.state, &planned.state.units[id]);
            let at = planned.state.locate(target).map_or(cell, |(_, at)| at);
            let stands = [cell].into_iter().chain(at.around(kind.range()));
            let mut ways = stands.filter(|&cell| paths.can_act_at(cell)).map(|cell| paths.to(cell));
            let Some(way) = ways.find(|way| way.len() < planned.commands_left()) else { return };
            planned.walk(id, &way);
            planned.give(Command::Attack(id, target))
        }
    };
}

/// The target's strength once it is down to `hp`.
fn defence(state: &State, target: Target, hp: i32) -> i32 {
    match target {
        Target::Unit(id) => state.unit_strength(&Unit { hp, ..state.units[id] }),
        Target::Tower(id) => {
            let mut tower = state.towers[id];
            tower.hp = hp;
            state.tower_strength(&tower)
        }
    }
}

/// What it is worth to bring the target from `full` down to `hp`.
fn value_of_damage(state: &State, target: Target, full: i32, hp: i32) -> f64 {
    let weights = Weights::of(state);
    match target {
        Target::Unit(id) if state.units[id].kind == Kind::Extender => 90.0,
        Target::Unit(id) if state.units[id].kind == Kind::Builder => 55.0,
        Target::Unit(_) => weights.harm(full, full - hp),
        Target::Tower(id) if hp <= 0 => {
            let tower = &state.towers[id];
            let garrison: f64 =
                state.units_at(tower.cell).map(|unit| weights.harm(unit.hp, unit.hp)).sum();
            weights.tower_damage * f64::from(full)
                + weights.tower_fall
                + 25.0 * f64::from(tower.level)
                + garrison
        }
        Target::Tower(_) => weights.tower_damage * f64::from(full - hp),
    }
}
