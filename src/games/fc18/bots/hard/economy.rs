//! What the towers make, and what the engineers do.

use super::doctrine::Doctrine;
use super::threats::Threats;
use crate::game::{Dice, least_by, most_by};
use crate::games::fc18::cell::{CELLS, Cell, Claim, SIDE};
use crate::games::fc18::command::Command;
use crate::games::fc18::layer::Layer;
use crate::games::fc18::paths::Paths;
use crate::games::fc18::pieces::{Kind, Task, Tower, Unit};
use crate::games::fc18::plan::Plan;
use crate::games::fc18::players;
use crate::games::fc18::realm::Realm;
use crate::games::fc18::rules::{CAP, Edition, INFLUENCE, MAX_LEVEL, production};

/// Gives each tower that has not shot its work. `march` is each cell's way to the front.
pub fn produce(plan: &mut Plan, march: &Layer<i32>, dice: &mut Dice) {
    let (realm, me) = (&plan.realm, plan.realm.mover());
    let wants = wants(realm);
    let mut free: Vec<Tower> =
        realm.towers_of(me).filter(|tower| realm.ready_tower(tower.id).is_ok()).copied().collect();
    dice.shuffle(&mut free);
    for kind in wants {
        let (realm, task) = (&plan.realm, Task::Make(kind));
        let delay = |tower: &Tower| {
            let turns = f64::from(tower.work_left(task)) / f64::from(production(tower.level));
            let way =
                f64::from(march[tower.cell].min(60)) / f64::from(realm.rules.move_points(kind));
            turns
                + match kind {
                    Kind::Extender => f64::from(tower.level - 1).min(3.0) + 0.3 * way,
                    Kind::Builder => {
                        8.0 * f64::from(tower.hp) / f64::from(realm.rules.tower_hp(tower.level))
                    }
                    _ => way * 0.5,
                }
        };
        if let Some(index) = least_by(0..free.len(), |&index| delay(&free[index]))
            && plan.give(Command::Produce(free[index].id, task)).is_ok()
        {
            free.remove(index);
        }
    }
    for tower in free {
        // Work that is put aside keeps, so an idle tower gets its next fighter nearly ready.
        let ahead = Task::Make(Kind::Mage);
        let task = match tower.level < MAX_LEVEL {
            true => Some(Task::Upgrade),
            false => (tower.work_left(ahead) > production(tower.level)).then_some(ahead),
        };
        let _ = task.map(|task| plan.give(Command::Produce(tower.id, task)));
    }
}

/// The units to make, the most needed first.
fn wants(realm: &Realm) -> Vec<Kind> {
    let me = realm.mover();
    let count = |kind| realm.units_of(me).filter(|unit| unit.kind == kind).count();
    let towers = realm.towers_of(me).count();
    let is_damaged = |tower: &&Tower| tower.hp * 4 <= realm.rules.tower_hp(tower.level) * 3;
    let scores_units = realm.rules.edition == Edition::Handbook;
    let closing = realm.rules.rounds - realm.round().min(realm.rules.rounds) < 12;
    let builders = if scores_units && closing {
        CAP
    } else {
        realm.towers_of(me).filter(is_damaged).count().min(5)
    };
    let raiders = realm.living().filter(|unit| {
        unit.owner != me && unit.kind.is_fighter() && realm.claims[unit.cell] == Claim::Owned(me)
    });
    let fighters = CAP.min(raiders.count() + 2 * realm.round().saturating_sub(7) as usize);

    let mut wants = vec![Kind::Extender; CAP.saturating_sub(towers + count(Kind::Extender))];
    // Archers strike without being struck back. One mage runs down what they cannot reach.
    let army = realm.class_size(me, Kind::Mage);
    let kind =
        |index| if index == army && count(Kind::Mage) == 0 { Kind::Mage } else { Kind::Archer };
    wants.extend((army..fighters).map(kind));
    wants.extend(vec![Kind::Builder; builders.saturating_sub(count(Kind::Builder))]);
    wants
}

pub fn command_engineers(plan: &mut Plan, threats: &Threats, front: Option<Cell>) {
    let engineers = plan.realm.units_of(plan.realm.mover()).filter(|unit| !unit.kind.is_fighter());
    let mut sites = Vec::new();
    for unit in Vec::from_iter(engineers.copied().filter(|unit| unit.move_points > 0)) {
        let has_room = plan.realm.towers_of(unit.owner).count() + sites.len() < CAP;
        match unit.kind {
            Kind::Extender if has_room => sites.extend(settle(plan, threats, unit, &sites, front)),
            _ => mend(plan, threats, unit),
        }
    }
}

/// Returns the site, if the extender is still on its way there.
fn settle(
    plan: &mut Plan,
    threats: &Threats,
    unit: Unit,
    spoken_for: &[Cell],
    front: Option<Cell>,
) -> Option<Cell> {
    let (realm, me, doctrine) = (&plan.realm, unit.owner, Doctrine::of(&plan.realm));
    let paths = Paths::search(realm, &unit, doctrine.range, |_| false);
    let land = Land::new(realm, spoken_for);
    let is_free = |cell: &&Cell| {
        realm.claims[**cell] == Claim::Owned(me)
            && realm.tower_at(**cell).is_none()
            && !spoken_for.contains(cell)
    };
    let haste = if realm.towers_of(me).count() < 5 { 1.1 } else { doctrine.haste };
    let worth = |&&site: &&Cell| {
        let turns = paths
            .arrival(site)
            .map_or(0, |arrival| arrival.turn + u8::from(arrival.moves_left.0 == 0));
        let middle = f64::from((site.x() - SIDE / 2).pow(2) + (site.y() - SIDE / 2).pow(2)).sqrt();
        let threat = threats.at(site).count().min(4) as f64;
        let to_front = front.map_or(0, |front| front.distance(site));
        land.gain(site)
            - doctrine.crowding
                * realm.towers_of(me).filter(|tower| tower.cell.distance(site) <= 1).count() as f64
            - haste * f64::from(turns)
            - 0.09 * middle
            - 0.38 * f64::from(to_front)
            - doctrine.threat * threat
    };
    let site = *most_by(paths.reached.iter().filter(is_free), worth)?;
    advance(plan, threats, unit, &paths, site);
    let built =
        plan.realm.units[unit.id].cell == site && plan.give(Command::Build(unit.id)).is_ok();
    (!built).then_some(site)
}

fn mend(plan: &mut Plan, threats: &Threats, unit: Unit) {
    let realm = &plan.realm;
    let need = |tower: &Tower| {
        let missing = 1.0 - f64::from(tower.hp) / f64::from(realm.rules.tower_hp(tower.level));
        if unit.kind == Kind::Builder && missing >= 0.2 { 5.0 + 6.0 * missing } else { 0.0 }
    };
    let towers = realm.towers_of(unit.owner);
    let Some(tower) =
        most_by(towers, |tower| need(tower) - f64::from(tower.cell.distance(unit.cell)))
    else {
        return;
    };
    let (goal, is_needed) = (tower.cell, need(tower) > 0.0);
    if goal != unit.cell {
        let paths = Paths::search(realm, &unit, 12, |cell| cell == goal);
        advance(plan, threats, unit, &paths, goal);
    }
    if is_needed && plan.realm.units[unit.id].cell == goal {
        let _ = plan.give(Command::Repair(unit.id));
    }
}

/// Walks an engineer as far towards `goal` as it can go without being seized there.
fn advance(plan: &mut Plan, threats: &Threats, unit: Unit, paths: &Paths, goal: Cell) {
    let realm = &plan.realm;
    let mut way = paths.to(goal);
    way.retain(|&cell| paths.arrival(cell).is_some_and(|arrival| arrival.turn == 0));
    let is_safe = |cell: Cell| {
        let is_covered = realm.tower_at(cell).is_some()
            || realm.units_at(cell).any(|other| other.kind.is_fighter());
        is_covered || threats.at(cell).next().is_none() || cell == goal && paths.leaves_a_blow(cell)
    };
    let safe = way.iter().rposition(|&cell| is_safe(cell)).map(|index| index + 1);
    way.truncate(safe.unwrap_or(if is_safe(unit.cell) { 0 } else { way.len() }));
    plan.walk(unit.id, &way);
}

/// By how much each cell is ours, allowing for the towers that rivals have yet to build.
struct Land(Layer<f64>);

impl Land {
    fn new(realm: &Realm, planned: &[Cell]) -> Self {
        let me = realm.mover();
        let mut lead = Layer([0.0; CELLS]);
        let towers: Vec<f64> =
            players().map(|seat| realm.towers_of(seat).count().max(1) as f64).collect();
        let growth = |seat: usize| (towers[me.index()].max(4.0) / towers[seat]).max(1.0).sqrt();
        let growth = [0, 1, 2, 3].map(growth);
        for cell in Cell::all() {
            let grown = |seat: usize| f64::from(realm.influence[cell][seat]) * growth[seat];
            let rivals =
                (0..growth.len()).filter(|&seat| seat != me.index()).map(grown).fold(0.0, f64::max);
            let planned: f64 = planned.iter().map(|site| influence(site.distance(cell))).sum();
            lead[cell] = grown(me.index()) + planned - rivals;
        }
        Self(lead)
    }

    /// Roughly the cells that a tower at `site` would win or make safe.
    fn gain(&self, site: Cell) -> f64 {
        let held = |lead: f64| 0.5 * lead / (lead.abs() + 140.0);
        let gain =
            |cell: Cell| held(self.0[cell] + influence(site.distance(cell))) - held(self.0[cell]);
        site.around(INFLUENCE.len() as i32 - 1).map(gain).sum()
    }
}

fn influence(distance: i32) -> f64 {
    INFLUENCE.get(distance as usize).map_or(0.0, |&influence| influence.into())
}
