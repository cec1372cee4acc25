//! Concentrating blows: which pieces should strike which enemy, from where and in which order.

use super::doctrine::Doctrine;
use super::threats::{Threats, exchange};
use crate::game::{least_by, most_by};
use crate::games::fc18::cell::Cell;
use crate::games::fc18::command::{Command, Target};
use crate::games::fc18::paths::Paths;
use crate::games::fc18::pieces::{Kind, Unit};
use crate::games::fc18::plan::Plan;
use crate::games::fc18::realm::Realm;
use crate::games::fc18::rules::{MAX_LEVEL, TOWER_RANGE, production};

pub struct Assault<'a> {
    pub threats: &'a mut Threats,
    /// How much of the harm that rivals could do to a fighter is expected to come.
    pub caution: f64,
    /// A tower that is better left standing.
    pub is_spared: &'a dyn Fn(&Realm, usize) -> bool,
}

/// A fighter that has yet to strike.
struct Ready {
    unit: Unit,
    paths: Paths,
    /// The least danger that it could retire to instead.
    refuge: f64,
}

#[derive(Clone, Copy)]
enum Blow {
    Shot(usize),
    /// By the fighter, as it will stand.
    Strike(Unit),
}

struct Volley {
    target: Target,
    blows: Vec<Blow>,
    gain: f64,
}

impl Assault<'_> {
    /// Gives the best volley, again and again, until none is worth its price.
    pub fn carry_out(&mut self, plan: &mut Plan) {
        let mut given_up = Vec::new();
        loop {
            let realm = &plan.realm;
            let ready = self.ready(realm);
            let targets = self.targets(realm).filter(|(target, _)| !given_up.contains(target));
            let volleys = targets.filter_map(|(target, at)| self.volley(realm, &ready, target, at));
            let Some(volley) =
                most_by(volleys, |volley| volley.gain / (volley.blows.len() as f64).powf(2.3))
            else {
                return;
            };
            given_up.push(volley.target);
            for blow in volley.blows {
                if plan
                    .realm
                    .locate(volley.target)
                    .is_some_and(|(owner, _)| owner != plan.realm.mover())
                {
                    deal(plan, blow, volley.target);
                }
            }
            self.threats.refresh(&plan.realm);
        }
    }

    fn ready(&self, realm: &Realm) -> Vec<Ready> {
        let fighters = realm
            .units_of(realm.mover())
            .filter(|unit| unit.kind.is_fighter() && unit.move_points > 0);
        let ready = |&unit: &Unit| {
            let paths = Paths::this_turn(realm, &unit);
            let dangers = paths
                .reached
                .iter()
                .map(|&cell| self.threats.danger(realm, &Unit { cell, ..unit }, None));
            Ready { refuge: dangers.fold(f64::MAX, f64::min), unit, paths }
        };
        fighters.map(ready).collect()
    }

    fn targets(&self, realm: &Realm) -> impl Iterator<Item = (Target, Cell)> {
        let me = realm.mover();
        let is_in_front = move |unit: &&Unit| {
            let has_escort = || realm.units_at(unit.cell).any(|other| other.kind.is_fighter());
            unit.owner != me
                && realm.tower_at(unit.cell).is_none()
                && (unit.kind.is_fighter() || !has_escort())
        };
        let units =
            realm.living().filter(is_in_front).map(|unit| (Target::Unit(unit.id), unit.cell));
        let towers = realm
            .standing()
            .filter(move |tower| tower.owner != me && !(self.is_spared)(realm, tower.id));
        units.chain(towers.map(|tower| (Target::Tower(tower.id), tower.cell)))
    }

    /// Those who can hit the target, the ones who risk least first.
    fn blows(&self, realm: &Realm, ready: &[Ready], target: Target, at: Cell) -> Vec<(Blow, f64)> {
        let mut blows = Vec::new();
        if matches!(target, Target::Unit(_)) {
            let in_range = realm
                .towers_of(realm.mover())
                .filter(|tower| tower.cell.distance(at) <= TOWER_RANGE);
            let towers = in_range.filter(|tower| realm.ready_tower(tower.id).is_ok());
            blows.extend(towers.map(|tower| (Blow::Shot(tower.id), 0.0)));
        }
        let mut taken: Vec<Cell> = Vec::new();
        let mut order = Vec::from_iter(ready.iter().filter(|ready| {
            ready.unit.cell.distance(at) < ready.unit.move_points + ready.unit.kind.range()
        }));
        // The far ones have the fewest cells to choose from.
        order.sort_by_key(|ready| -ready.unit.cell.distance(at));
        for Ready { unit, paths, refuge } in order {
            let is_open = |cell: &Cell| {
                paths.leaves_a_blow(*cell)
                    && (!taken.contains(cell) || realm.tower_at(*cell).is_some())
            };
            let stands =
                at.around(unit.kind.range()).filter(is_open).map(|cell| Unit { cell, ..*unit });
            let price = |unit: &Unit| {
                self.caution * self.threats.danger(realm, unit, Some(target))
                    - f64::from(realm.terrain[unit.cell].strength_bonus())
            };
            if let Some(unit) = least_by(stands, price) {
                taken.push(unit.cell);
                blows.push((Blow::Strike(unit), *refuge));
            }
        }
        blows.sort_by_cached_key(|&(blow, refuge)| match blow {
            Blow::Shot(id) => -1000 - realm.tower_strength(&realm.towers[id]),
            Blow::Strike(unit) => {
                let exposure =
                    self.caution * (self.threats.danger(realm, &unit, Some(target)) - refuge);
                (exposure + if unit.kind.is_melee() { 15.0 } else { 0.0 }) as i32
                    - realm.unit_strength(&unit)
            }
        });
        blows
    }

    /// The best number of blows at one target, if any pay.
    fn volley(&self, realm: &Realm, ready: &[Ready], target: Target, at: Cell) -> Option<Volley> {
        let blows = self.blows(realm, ready, target, at);
        let full = match target {
            Target::Unit(id) => realm.units[id].hp,
            Target::Tower(id) => realm.towers[id].hp,
        };
        let (mut hp, mut price, mut best) = (full, 0.0, (0.0, 0));
        let mut exposed: Vec<(Unit, f64)> = Vec::new();
        for (count, &(blow, refuge)) in (1..).zip(&blows) {
            let defence = defence(realm, target, hp);
            match blow {
                Blow::Shot(id) => {
                    let tower = &realm.towers[id];
                    hp -= exchange(realm.tower_strength(tower) - defence).0;
                    let idle = if tower.level < MAX_LEVEL { 1.0 } else { 0.3 };
                    price += 0.35 * idle * f64::from(production(tower.level));
                }
                Blow::Strike(mut unit) => {
                    let (dealt, back) = exchange(realm.unit_strength(&unit) - defence);
                    let tenths = if matches!(target, Target::Tower(_)) {
                        unit.kind.siege_tenths()
                    } else {
                        10
                    };
                    let taken = if unit.kind.is_melee() && full > 0 { back } else { 0 };
                    hp -= dealt * tenths / 10;
                    price +=
                        Doctrine::of(realm).own_blood * Doctrine::of(realm).harm(unit.hp, taken);
                    unit.hp -= taken;
                    if hp <= 0 && unit.kind.is_melee() && full > 0 {
                        unit.cell = at;
                    }
                    exposed.extend((unit.hp > 0).then_some((unit, refuge)));
                }
            }
            let spared = (hp * 2 <= full).then_some(target);
            let exposure: f64 = exposed
                .iter()
                .map(|(unit, refuge)| self.threats.danger(realm, unit, spared) - refuge)
                .sum();
            let gain = prize(realm, target, full, hp) - price - self.caution * exposure;
            if gain > best.0 {
                best = (gain, count);
            }
            if hp <= 0 {
                break;
            }
        }
        let blows = blows.into_iter().take(best.1).map(|(blow, _)| blow).collect();
        (best.1 > 0).then_some(Volley { target, blows, gain: best.0 })
    }
}

fn deal(plan: &mut Plan, blow: Blow, target: Target) {
    let _ = match (blow, target) {
        (Blow::Shot(tower), Target::Unit(unit)) => plan.give(Command::Shoot(tower, unit)),
        (Blow::Shot(_), Target::Tower(_)) => return,
        (Blow::Strike(Unit { id, cell, kind, .. }), _) => {
            // An earlier blow may have blocked the way, or taken the cell.
            let paths = Paths::this_turn(&plan.realm, &plan.realm.units[id]);
            let at = plan.realm.locate(target).map_or(cell, |(_, at)| at);
            let stands = [cell].into_iter().chain(at.around(kind.range()));
            let mut ways =
                stands.filter(|&cell| paths.leaves_a_blow(cell)).map(|cell| paths.to(cell));
            let Some(way) = ways.find(|way| way.len() < plan.commands_left()) else { return };
            plan.walk(id, &way);
            plan.give(Command::Attack(id, target))
        }
    };
}

/// The target's strength once it is down to `hp`.
fn defence(realm: &Realm, target: Target, hp: i32) -> i32 {
    match target {
        Target::Unit(id) => realm.unit_strength(&Unit { hp, ..realm.units[id] }),
        Target::Tower(id) => {
            let mut tower = realm.towers[id];
            tower.hp = hp;
            realm.tower_strength(&tower)
        }
    }
}

/// What it is worth to bring the target from `full` down to `hp`.
fn prize(realm: &Realm, target: Target, full: i32, hp: i32) -> f64 {
    let doctrine = Doctrine::of(realm);
    match target {
        Target::Unit(id) if realm.units[id].kind == Kind::Extender => 90.0,
        Target::Unit(id) if realm.units[id].kind == Kind::Builder => 55.0,
        Target::Unit(_) => doctrine.harm(full, full - hp),
        Target::Tower(id) if hp <= 0 => {
            let tower = &realm.towers[id];
            let garrison: f64 =
                realm.units_at(tower.cell).map(|unit| doctrine.harm(unit.hp, unit.hp)).sum();
            doctrine.wall * f64::from(full)
                + doctrine.fall
                + 25.0 * f64::from(tower.level)
                + garrison
        }
        Target::Tower(_) => doctrine.wall * f64::from(full - hp),
    }
}
