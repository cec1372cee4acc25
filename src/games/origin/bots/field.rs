//! Soldiers, miners and drones: what each does by itself, and how it obeys a commander.

use super::Moment;
use super::news::Sighting;
use crate::games::origin::orders::Order;
use crate::games::origin::piece::{Cell, Id, Piece, Team};
use crate::games::origin::rules::{INVASION_TAX, Kind};
use crate::games::origin::tactics::Invasion;
use crate::games::origin::turn::Turn;

/// A soldier with less stays at home as a guard.
const CAMPAIGNER: i64 = 70;

pub struct Mind {
    home: Option<(Id, Cell)>,
    /// An index into the eight steps.
    heading: usize,
    /// A soldier's goal, or the news that a drone is carrying home.
    sighting: Option<Sighting>,
    /// The base that it last dealt with, and so passes by.
    done_with: Option<Cell>,
    /// For how many turns it has been ready next to its goal without a clear shot.
    waited: u32,
}

pub fn stepping(step: Option<Cell>) -> Turn {
    Turn { step, ..Turn::default() }
}

impl<'a> Moment<'a> {
    pub fn nearest(&self, is_wanted: impl Fn(&Piece) -> bool) -> Option<&'a Piece> {
        self.view
            .sensed
            .iter()
            .filter(|other| is_wanted(other))
            .min_by_key(|other| other.cell.distance(self.view.me.cell))
    }

    pub fn nearest_foe(&self, is_wanted: impl Fn(&Piece) -> bool) -> Option<&'a Piece> {
        self.nearest(|other| other.team != self.view.me.team && is_wanted(other))
    }

    pub fn invasion(&self, cell: Cell) -> Option<(i8, i64)> {
        let view = self.view;
        Invasion {
            soldier: view.me,
            others: &view.sensed,
            factor: view.factors[view.me.team as usize],
            rules: self.rules,
        }
        .best(cell)
    }

    /// An invasion that is worth at least `percent` of the soldier, or a step towards one.
    fn fight(&mut self, percent: i64) -> Option<Turn> {
        let (me, foe) = (self.view.me, self.nearest_foe(|_| true)?);
        if me.energy <= INVASION_TAX {
            return None;
        }
        match self.invasion(foe.cell) {
            Some((radius, worth)) if worth > 0 && worth * 100 >= me.energy * percent => {
                Some(Turn { invade: Some(radius), ..Turn::default() })
            }
            _ => {
                let is_prey = foe.defence < me.energy - INVASION_TAX
                    && (foe.kind == Kind::Base || (foe.energy + 15) * 100 >= me.energy * percent);
                is_prey.then(|| stepping(self.step_towards(foe.cell)))
            }
        }
    }

    pub fn hunt(&mut self) -> Option<Turn> {
        let miner = self
            .nearest_foe(|other| other.kind == Kind::Miner)
            .filter(|_| self.rules.analysis_works)?;
        Some(match miner.cell.distance(self.view.me.cell) <= Kind::Drone.reach() {
            true => Turn { analyze: Some(miner.id), ..Turn::default() },
            false => stepping(self.step_towards(miner.cell)),
        })
    }
}

impl Mind {
    pub fn new(moment: &mut Moment) -> Self {
        let team = moment.view.me.team;
        let home = moment.nearest(|other| other.kind == Kind::Base && other.team == team);
        Self {
            home: home.map(|base| (base.id, base.cell)),
            heading: moment.dice.below(8),
            sighting: None,
            done_with: None,
            waited: 0,
        }
    }

    pub fn play(&mut self, moment: &mut Moment) -> Turn {
        let view = moment.view;
        if view.me.kind == Kind::Drone {
            self.take_note(moment);
        }
        let flag = Sighting::flag(self.sighting.filter(|_| view.me.kind == Kind::Drone));
        let turn = match (&view.order, view.me.kind) {
            _ if !view.is_ready() => Turn::default(),
            (Some(order), _) => self.obey(order, moment),
            (None, Kind::Miner) => self.hide(moment),
            (None, Kind::Drone) => self.scout(moment),
            (None, _) => self.campaign(moment),
        };
        Turn { flag: Some(flag), ..turn }
    }

    fn obey(&mut self, order: &Order, moment: &mut Moment) -> Turn {
        let me = moment.view.me;
        let approach = |moment: &mut Moment, goal: Cell| {
            let is_barred = me.cell.distance(goal) <= 2
                && moment.view.sensed.iter().any(|other| other.cell == goal);
            stepping((me.cell != goal && !is_barred).then(|| moment.step_towards(goal)).flatten())
        };
        let engage = |moment: &mut Moment, percent| match me.kind {
            Kind::Soldier => moment.fight(percent),
            Kind::Drone => moment.hunt(),
            _ => None,
        };
        match *order {
            Order::Invade(goal) if me.kind == Kind::Soldier => {
                self.storm(goal, moment).unwrap_or_else(|| approach(moment, goal))
            }
            Order::Go(goal) | Order::Invade(goal) => approach(moment, goal),
            Order::Guard(post) if me.cell.distance(post) > 36 => approach(moment, post),
            Order::Guard(post) => {
                engage(moment, 25).unwrap_or_else(|| stepping(moment.step_around(post, 2.0)))
            }
            Order::Hunt => engage(moment, 60).unwrap_or_else(|| self.explore(moment)),
            Order::Scout | Order::Works(_) => self.explore(moment),
        }
    }

    /// Invades whoever is nearest to `goal`, from as close as it can get. None if nobody is there.
    fn storm(&mut self, goal: Cell, moment: &mut Moment) -> Option<Turn> {
        let me = moment.view.me;
        let foes = moment
            .view
            .sensed
            .iter()
            .filter(|other| other.team != me.team && other.cell.distance(goal) <= 9);
        let target = foes.min_by_key(|other| other.cell.distance(goal))?.cell;
        let distance = me.cell.distance(target);
        self.waited += u32::from(distance <= 9);
        Some(match moment.invasion(target) {
            Some((radius, _)) if distance == 1 || self.waited > 8 => {
                Turn { invade: Some(radius), ..Turn::default() }
            }
            _ => stepping(moment.best_step(|cell, ground| {
                f64::from(cell.distance(target)).sqrt() * 3.0 + 0.3 / ground
            })),
        })
    }

    fn explore(&mut self, moment: &mut Moment) -> Turn {
        stepping(moment.step_onward(&mut self.heading))
    }

    fn hide(&mut self, moment: &mut Moment) -> Turn {
        let here = moment.view.me.cell;
        let danger = match moment.rules.unmasking {
            true => moment.nearest(|other| other.kind.is_fooled()),
            false => moment.nearest_foe(|other| other.kind != Kind::Base),
        };
        match (danger, self.home) {
            (Some(danger), _) => stepping(moment.step_away(danger.cell)),
            // Any soldier that its base builds would unmask it.
            (None, Some((_, home))) if moment.rules.unmasking => {
                if here.distance(home) < 100 {
                    self.explore(moment)
                } else {
                    Turn::default()
                }
            }
            (None, home) => stepping(home.and_then(|(_, home)| moment.step_around(home, 3.0))),
        }
    }

    fn take_note(&mut self, moment: &Moment) {
        let view = moment.view;
        // Its flag went up a round ago at least, so a base that senses it has read it.
        let is_heard = self.home.is_some_and(|(_, home)| home.distance(view.me.cell) <= 18)
            && view.me.flag != 0;
        if is_heard {
            self.done_with = self.sighting.take().map(|sighting| sighting.cell);
        }
        let found = moment
            .nearest_foe(|other| other.kind == Kind::Base && Some(other.cell) != self.done_with);
        self.sighting = self.sighting.or(found.map(Sighting::of));
    }

    fn scout(&mut self, moment: &mut Moment) -> Turn {
        let hunt = moment.skilled.then(|| moment.hunt()).flatten();
        hunt.unwrap_or_else(|| match (self.sighting, self.home) {
            (Some(_), Some((_, home))) => stepping(moment.step_towards(home)),
            _ => self.explore(moment),
        })
    }

    fn campaign(&mut self, moment: &mut Moment) -> Turn {
        let (view, me) = (moment.view, moment.view.me);
        let is_guard = me.energy < CAMPAIGNER && moment.rules.analysis_works;
        if let Some(turn) = moment
            .fight(if is_guard { 40 } else { 100 })
            .filter(|turn| is_guard || turn.invade.is_some())
        {
            return turn;
        }
        if let (true, Some((_, home))) = (is_guard, self.home) {
            return stepping(moment.step_around(home, 5.5));
        }
        let is_ours = |cell: Cell| {
            view.sensed.iter().any(|other| other.cell == cell && other.team == me.team)
        };
        if let Some(taken) = self.sighting.take_if(|goal| is_ours(goal.cell)) {
            self.done_with = Some(taken.cell);
        }
        let announced = self
            .home
            .and_then(|(id, _)| Sighting::read(view.flag_of(id)?))
            .filter(|goal| Some(goal.cell) != self.done_with);
        let in_sight = moment.nearest_foe(|other| {
            other.kind == Kind::Base
                && (other.team != Team::Neutral || other.energy < 3 * me.energy)
        });
        self.sighting = in_sight.map(Sighting::of).or(self.sighting).or(announced);
        match self.sighting.filter(|_| me.energy > INVASION_TAX) {
            Some(goal) if in_sight.is_some() => self.storm(goal.cell, moment).unwrap_or_default(),
            Some(goal) if goal.cell.distance(me.cell) > 2 => {
                stepping(moment.step_towards(goal.cell))
            }
            _ => {
                self.done_with = self.sighting.take().map(|goal| goal.cell).or(self.done_with);
                self.explore(moment)
            }
        }
    }
}
