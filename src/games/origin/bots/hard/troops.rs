//! What drones, miners and soldiers do with what they see and hear.

use super::atlas::{Atlas, News};
use super::base::SIDES;
use super::{GUARD, Moment, price_of};
use crate::game::{least_by, most_by};
use crate::games::origin::bots::field::stepping;
use crate::games::origin::piece::{Cell, Fate, Piece, Team};
use crate::games::origin::rules::{INVASION_TAX, Kind};
use crate::games::origin::tactics::Invasion;
use crate::games::origin::turn::Turn;

/// How far from the middle of the miners their guards stand.
const GUARD_RING: f64 = 4.0;

pub struct Trooper {
    home: Cell,
    /// An index into the eight steps.
    heading: usize,
    /// The round in which a drone last left home, and how many bases it knew of there.
    reported: (u32, usize),
    /// A drone that leaps has seen the map's edges, or fallen off them, within these bounds.
    bounds: Cell,
    /// For how many turns it has been ready by its goal without a good shot.
    waited: u32,
}

impl Trooper {
    pub fn new(moment: &mut Moment) -> Self {
        let me = moment.view.me;
        let home = moment
            .nearest(|other| other.kind == Kind::Base && other.team == me.team)
            .map_or(me.cell, |base| base.cell);
        let reported = (moment.view.round, 1);
        Self { home, heading: moment.dice.below(8), reported, bounds: Cell(64, 64), waited: 0 }
    }

    pub fn play(&mut self, moment: &mut Moment, atlas: &mut Atlas) -> Turn {
        let me = moment.view.me;
        let is_held = |home: &News| home.team == me.team;
        if !atlas.bases.iter().any(|news| news.cell == self.home && is_held(news)) {
            self.home = atlas.nearest(me.cell, is_held).map_or(self.home, |news| news.cell);
        }
        match me.kind {
            _ if !moment.view.is_ready() => Turn::default(),
            Kind::Drone if me.cell.distance(self.home) == 1 && me.energy == 1 => {
                moment.hunt().filter(|turn| turn.step.is_none()).unwrap_or_default()
            }
            Kind::Drone if moment.rules.any_offset => self.survey(moment, atlas),
            Kind::Drone => moment.hunt().unwrap_or_else(|| self.raid(moment, atlas)),
            Kind::Miner => self.shelter(moment, atlas),
            _ if me.energy <= GUARD && moment.rules.analysis_works => self.guard(moment, atlas),
            _ => self.march(moment, atlas),
        }
    }

    /// Whether a drone should take its news home.
    fn has_news(&mut self, moment: &Moment, atlas: &Atlas, patience: u32) -> bool {
        let (view, (left_in, knew)) = (moment.view, self.reported);
        // The flag shows one piece of news a round, so it stays until all have been shown.
        self.waited = if view.me.cell.distance(self.home) <= 20 { self.waited + 1 } else { 0 };
        if 3 * self.waited as usize > 2 * atlas.bases.len() {
            self.reported = (view.round, atlas.bases.len());
            return false;
        }
        let is_fresh = |news: &News| news.team != view.me.team && news.seen_in > left_in;
        atlas.bases.len() > knew
            || view.round > left_in + patience && atlas.bases.iter().any(is_fresh)
    }

    /// Leaps about the map, and home with what it finds.
    fn survey(&mut self, moment: &mut Moment, atlas: &Atlas) -> Turn {
        let (view, here) = (moment.view, moment.view.me.cell);
        for cells in 1..=5 {
            if view.ground(here.plus(Cell(cells, 0))).is_none() {
                self.bounds.0 = self.bounds.0.min(here.0 + cells);
            }
            if view.ground(here.plus(Cell(0, cells))).is_none() {
                self.bounds.1 = self.bounds.1.min(here.1 + cells);
            }
        }
        let is_due = self.has_news(moment, atlas, 10);
        let stalest = atlas
            .bases
            .iter()
            .filter(|news| news.team != view.me.team)
            .min_by_key(|news| news.seen_in);
        let dice = &mut moment.dice;
        let mut beside = |cell: Cell| {
            cell.plus(Cell(2 * dice.among(0..=3) as i8 - 3, 2 * dice.among(0..=3) as i8 - 3))
        };
        let goal = match stalest {
            _ if is_due && here.distance(self.home) <= 20 => return Turn::default(),
            _ if is_due => beside(self.home),
            Some(news) if news.seen_in + 20 < view.round && view.round.is_multiple_of(2) => {
                beside(news.cell)
            }
            _ => {
                // Most maps are small, and a leap off the edge costs only the turn.
                let most = if dice.chance(60) { 32 } else { 64 };
                Cell(
                    dice.below(self.bounds.0.min(most) as usize) as i8,
                    dice.below(self.bounds.1.min(most) as usize) as i8,
                )
            }
        };
        leap(here, goal)
    }

    /// Finds the rival's bases, walls them in, and roams round them after miners.
    fn raid(&mut self, moment: &mut Moment, atlas: &mut Atlas) -> Turn {
        let me = moment.view.me;
        let is_rival = |news: &News| news.team != me.team && news.team != Team::Neutral;
        if me.id.is_multiple_of(2) && self.has_news(moment, atlas, 3000) {
            return stepping(moment.step_towards(self.home));
        }
        let Some(base) = atlas.nearest(me.cell, is_rival).filter(|_| !me.id.is_multiple_of(5))
        else {
            return stepping(moment.step_onward(&mut self.heading));
        };
        let distance = me.cell.distance(base.cell);
        if distance <= 8 && moment.view.sensed.iter().all(|other| other.cell != base.cell) {
            atlas.forget(base.cell);
        }
        let gap = Cell::STEPS
            .into_iter()
            .map(|step| base.cell.plus(step))
            .filter(|&cell| super::is_vacant(moment.view, cell))
            .min_by_key(|cell| cell.distance(me.cell));
        match gap {
            _ if distance <= 2 => Turn::default(),
            _ if distance > 30 => stepping(moment.step_towards(base.cell)),
            Some(gap) => stepping(moment.step_towards(gap)),
            None => stepping(moment.step_onward(&mut self.heading)),
        }
    }

    /// The side of home that is away from the rival.
    fn haven(&self, me: &Piece, atlas: &Atlas) -> Cell {
        let rival =
            atlas.nearest(self.home, |news| news.team != me.team && news.team != Team::Neutral);
        let away = |home: i8, rival: i8| home + ((home - rival) / 4).clamp(-2, 2);
        rival.map_or(self.home, |rival| {
            Cell(away(self.home.0, rival.cell.0), away(self.home.1, rival.cell.1))
        })
    }

    fn shelter(&self, moment: &mut Moment, atlas: &Atlas) -> Turn {
        let (me, home) = (moment.view.me, self.home);
        if moment.rules.unmasking {
            return Turn::default();
        }
        if let Some(foe) = moment.nearest_foe(|other| other.kind != Kind::Base) {
            return stepping(moment.step_away(foe.cell));
        }
        let haven = self.haven(&me, atlas);
        let misfit = |cell: Cell| {
            let blocks = if cell.distance(home) <= 2 { 9.0 } else { 0.0 };
            f64::from(cell.distance(haven)).sqrt()
                + blocks
                + if (cell.0 + cell.1 + home.0 + home.1) % 2 == 0 { 2.0 } else { 0.0 }
        };
        stepping(
            moment
                .best_step(|cell, _| misfit(cell))
                .filter(|&step| misfit(me.cell.plus(step)) < misfit(me.cell)),
        )
    }

    fn guard(&mut self, moment: &mut Moment, atlas: &Atlas) -> Turn {
        let (view, me) = (moment.view, moment.view.me);
        let is_prey =
            |other: &Piece| other.kind == Kind::Drone && other.defence < me.energy - INVASION_TAX;
        let Some(drone) = moment.nearest_foe(is_prey) else {
            return stepping(moment.step_around(self.haven(&me, atlas), GUARD_RING));
        };
        let invasion = Invasion {
            soldier: me,
            others: &view.sensed,
            factor: view.factors[me.team as usize],
            rules: moment.rules,
        };
        let kills = |radius: i8| {
            invasion
                .effects(radius)
                .filter(|(before, _, fate)| before.team != me.team && *fate != Fate::Stays)
                .count()
        };
        let best = most_by([1, 2, 4, 5, 8, 9], |&radius| kills(radius) as f64)
            .filter(|&radius| kills(radius) > 0);
        let is_urgent = drone.cell.distance(self.home) <= 80;
        match best {
            Some(radius) if is_urgent || kills(radius) > 1 => {
                Turn { invade: Some(radius), ..Turn::default() }
            }
            _ if is_urgent => stepping(moment.step_towards(drone.cell)),
            _ => stepping(moment.step_around(self.haven(&me, atlas), GUARD_RING)),
        }
    }

    /// Takes the best base that it can, or else weakens the rival's nearest.
    fn march(&mut self, moment: &mut Moment, atlas: &mut Atlas) -> Turn {
        let (view, rules, me) = (moment.view, moment.rules, moment.view.me);
        let effort = |news: &&News| {
            let is_too_strong = price_of(news, view, rules) > me.energy * 5 / 4;
            let way =
                if rules.any_offset { 0.0 } else { f64::from(news.cell.distance(me.cell)).sqrt() };
            way + match (news.team == Team::Neutral, is_too_strong) {
                (false, false) => 0.0,
                (true, false) => 5.0,
                (false, true) => 100.0,
                (true, true) => 200.0,
            }
        };
        let target =
            least_by(atlas.bases.iter().filter(|news| news.team != me.team), effort).copied();
        let Some(target) = target.filter(|_| me.energy > INVASION_TAX) else {
            return self.mop_up(moment);
        };
        let distance = me.cell.distance(target.cell);
        let base =
            view.sensed.iter().find(|other| other.cell == target.cell && other.kind == Kind::Base);
        if distance <= 9 && base.is_none() {
            atlas.forget(target.cell);
        }
        self.waited = if distance <= 9 { self.waited + 1 } else { 0 };
        if let Some((radius, worth)) = moment.invasion(target.cell).filter(|_| base.is_some())
            && (distance == 1 || self.waited > 6 || worth > 1000 + me.energy / 2)
        {
            return Turn { invade: Some(radius), ..Turn::default() };
        }
        if rules.any_offset {
            let steps = if self.waited > 4 { &Cell::STEPS[..] } else { &SIDES };
            return moment
                .dice
                .pick(steps)
                .map_or(Turn::default(), |step| leap(me.cell, target.cell.plus(step)));
        }
        stepping(match distance {
            ..=9 => moment.best_step(|cell, ground| {
                f64::from(cell.distance(target.cell)).sqrt() * 3.0 + 0.3 / ground
            }),
            _ => moment.step_towards(target.cell),
        })
    }

    /// With no base to take, it seeks out whoever is left.
    fn mop_up(&mut self, moment: &mut Moment) -> Turn {
        let foe = moment.nearest_foe(|other| other.defence < moment.view.me.energy - INVASION_TAX);
        match foe.map(|foe| (foe.cell, moment.invasion(foe.cell))) {
            _ if moment.rules.wrecks => Turn::default(),
            Some((_, Some((radius, worth)))) if worth > 15 => {
                Turn { invade: Some(radius), ..Turn::default() }
            }
            Some((cell, _)) => stepping(moment.step_towards(cell)),
            None => stepping(moment.step_onward(&mut self.heading)),
        }
    }
}

fn leap(from: Cell, to: Cell) -> Turn {
    stepping(Some(Cell(to.0 - from.0, to.1 - from.1)))
}
