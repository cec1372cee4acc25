//! The strongest bot. It settles fast, keeps a full army together just out of the rivals' reach,
//! and takes one tower after another with volleys that it has worked out blow by blow.

mod assault;
mod doctrine;
mod economy;
mod threats;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use assault::Assault;
use doctrine::Doctrine;
use threats::Threats;

use crate::game::{Bot, Dice, Seat, least_by};
use crate::games::fc18::cell::{CELLS, Cell, Direction};
use crate::games::fc18::command::{Command, Target};
use crate::games::fc18::layer::Layer;
use crate::games::fc18::paths::Paths;
use crate::games::fc18::pieces::{Tower, Unit};
use crate::games::fc18::plan::Plan;
use crate::games::fc18::realm::Realm;
use crate::games::fc18::{Fc18, players};

pub struct Marshal {
    dice: Dice,
    /// The tower that the army is to take, or to save.
    objective: Option<usize>,
}

impl Bot<Fc18> for Marshal {
    fn decide(&mut self, realm: &Realm) -> Vec<Command> {
        let (mut plan, mut threats) = (Plan::new(realm), Threats::new(realm));
        self.objective = self.choose_objective(realm, &threats);
        let caution = self.caution(realm);
        Assault { threats: &mut threats, caution, is_spared: &is_spared }.carry_out(&mut plan);

        self.objective = self.choose_objective(&plan.realm, &threats);
        let front = self.objective.map(|id| plan.realm.towers[id].cell);
        let (march, to_shoot) = (march(&plan.realm, front, 1), march(&plan.realm, front, 2));
        economy::produce(&mut plan, &march, &mut self.dice);
        economy::command_engineers(&mut plan, &threats, front);
        let caution = self.caution(&plan.realm);
        let mut army =
            Vec::from_iter(fighters(&plan.realm).filter(|unit| unit.move_points > 0).copied());
        army.sort_by_key(|unit| (march[unit.cell], unit.id));
        for unit in army {
            let march = if unit.kind.is_melee() { &march } else { &to_shoot };
            manoeuvre(&mut plan, &threats, march, unit, caution);
        }
        plan.commands
    }
}

impl Marshal {
    pub fn new(dice: Dice) -> Self {
        Self { dice, objective: None }
    }

    fn choose_objective(&self, realm: &Realm, threats: &Threats) -> Option<usize> {
        let (me, doctrine) = (realm.mover(), Doctrine::of(realm));
        let own = fighters(realm).map(|unit| unit.cell);
        let places = Vec::from_iter(own.chain(realm.towers_of(me).map(|tower| tower.cell)));
        let best = realm
            .players
            .iter()
            .zip(0..)
            .filter(|(_, seat)| *seat != me.0)
            .map(|(player, _)| player.score)
            .max();
        let effort = |tower: &Tower| {
            let way = places.iter().map(|cell| f64::from(cell.distance(tower.cell))).sum::<f64>()
                / places.len().max(1) as f64;
            let loyalty = if self.objective == Some(tower.id) { doctrine.loyalty } else { 0.0 };
            let guns = threats.at(tower.cell);
            if tower.owner == me {
                let attackers =
                    guns.filter(|(source, _)| matches!(source, Target::Unit(_))).count();
                return (attackers >= doctrine.alarm)
                    .then_some(way - loyalty - 0.4 * attackers as f64);
            }
            let support = f64::from(guns.map(|(_, strength)| strength).sum::<i32>());
            let lead = f64::from(realm.players[tower.owner.index()].score)
                / f64::from(best.unwrap_or(1).max(1));
            let is_next = realm.rules.defects && tower.owner.0 == me.0 + 1;
            (!is_spared(realm, tower.id)).then_some(
                way - loyalty
                    + doctrine.support * support
                    + doctrine.tower_health * f64::from(tower.hp)
                    - doctrine.leader * lead
                    + if is_next { 6.0 } else { 0.0 },
            )
        };
        let efforts = realm.standing().filter_map(|tower| Some((effort(tower)?, tower.id)));
        least_by(efforts, |(effort, _)| *effort).map(|(_, id)| id)
    }

    /// An army that has gathered shares the rivals' blows, and may step into their reach.
    fn caution(&self, realm: &Realm) -> f64 {
        let front =
            self.objective.map(|id| &realm.towers[id]).filter(|tower| tower.owner != realm.mover());
        let is_near = |unit: &&Unit| front.is_some_and(|tower| unit.cell.distance(tower.cell) <= 9);
        let doctrine = Doctrine::of(realm);
        if fighters(realm).filter(is_near).count() >= 4 {
            doctrine.boldness
        } else {
            doctrine.wariness
        }
    }
}

fn fighters(realm: &Realm) -> impl Iterator<Item = &Unit> {
    realm.units_of(realm.mover()).filter(|unit| unit.kind.is_fighter())
}

/// The judge stops asking whoever sits just before an eliminated player, who then falls in turn.
/// So later seats are left alone (or with two towers, if nobody else makes war),
/// until they can be finished from the last one down.
fn is_spared(realm: &Realm, tower: usize) -> bool {
    let (me, owner) = (realm.mover(), realm.towers[tower].owner);
    let is_bystander =
        |seat: &Seat| (*seat < me || *seat > owner) && realm.players[seat.index()].fell.is_none();
    let is_at_war = realm.round() < 100
        || players().any(|seat| seat != me && realm.players[seat.index()].conquests > 0);
    realm.rules.defects
        && owner > me
        && players().any(|seat| is_bystander(&seat))
        && (is_at_war || realm.towers_of(owner).count() <= 2)
}

/// The move points from each cell to within `range` of the front, as if no unit stood in the way.
fn march(realm: &Realm, front: Option<Cell>, range: i32) -> Layer<i32> {
    let mut points = Layer([if front.is_some() { 999 } else { 0 }; CELLS]);
    let is_open =
        |&cell: &Cell| realm.tower_at(cell).is_none_or(|tower| tower.owner == realm.mover());
    let stands = front.into_iter().flat_map(|cell| cell.around(range)).filter(is_open);
    let mut queue = BinaryHeap::from_iter(stands.map(|cell| Reverse((0, cell))));
    while let Some(Reverse((so_far, here))) = queue.pop() {
        if so_far >= points[here] {
            continue;
        }
        points[here] = so_far;
        let is_barred = realm.tower_at(here).is_some_and(|tower| tower.owner != realm.mover());
        for next in Direction::ALL.into_iter().filter_map(|direction| here.step(direction)) {
            let siege = if is_barred && so_far > 0 { 6 } else { 0 };
            let step = realm.ground_cost(here, next).map(|cost| cost + siege);
            queue.extend(
                step.filter(|_| points[next] > so_far).map(|step| Reverse((so_far + step, next))),
            );
        }
    }
    points
}

fn manoeuvre(plan: &mut Plan, threats: &Threats, march: &Layer<i32>, unit: Unit, caution: f64) {
    let realm = &plan.realm;
    let paths = Paths::this_turn(realm, &unit);
    let cost = |&&cell: &&Cell| {
        let has_ward = realm.tower_at(cell).is_none()
            && realm.units_at(cell).any(|other| !other.kind.is_fighter());
        Doctrine::of(realm).advance * f64::from(march[cell])
            + caution * threats.danger(realm, &Unit { cell, ..unit }, None)
            - 0.3 * f64::from(realm.terrain[cell].strength_bonus())
            - if has_ward { 6.0 } else { 0.0 }
    };
    if let Some(&cell) = least_by(&paths.reached, cost) {
        plan.walk(unit.id, &paths.to(cell));
    }
}
