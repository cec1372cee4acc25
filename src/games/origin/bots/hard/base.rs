//! A base: shields itself, compounds its energy in miners, arms against what it sees, and bids late.

use super::atlas::{Atlas, News};
use super::{Moment, price_of};
use crate::games::origin::bots::base::thrifty;
use crate::games::origin::piece::{Cell, Piece, Team};
use crate::games::origin::rules::{INVASION_TAX, Kind, MINER_PAYS_FROM, base_income, miner_income};
use crate::games::origin::turn::{Build, Turn};

/// A drone that is built on one of these is a shield: it takes a share of every invasion.
pub const SIDES: [Cell; 4] = [Cell(0, 1), Cell(1, 0), Cell(0, -1), Cell(-1, 0)];
const CORNERS: [Cell; 4] = [Cell(1, 1), Cell(1, -1), Cell(-1, -1), Cell(-1, 1)];
/// The drones that go out before any shield.
const SCOUTS: u32 = 2;
/// Until it has sent this many, it sends a drone whenever it has nothing better to do.
const SWARM: u32 = 60;

#[derive(Default)]
pub struct Base {
    drones: u32,
    last_drone: u32,
    /// The last round in which a hostile drone was in sight.
    raided_in: Option<u32>,
    /// The bases that soldiers were sent against, and when.
    campaigns: Vec<(Cell, u32)>,
    /// What it thinks a point costs.
    price: f64,
    bid: i64,
    points: u32,
}

impl Base {
    pub fn play(&mut self, moment: &mut Moment, atlas: &Atlas) -> Turn {
        let (view, me) = (moment.view, moment.view.me);
        let foes = view.sensed.iter().filter(|other| other.team != me.team);
        let threat: i64 = foes
            .clone()
            .filter(|foe| foe.kind == Kind::Soldier)
            .map(|foe| (foe.energy - INVASION_TAX).max(0))
            .sum();
        if foes.clone().any(|foe| foe.kind == Kind::Drone) {
            self.raided_in = Some(view.round);
        }
        // Where soldiers come from nowhere, there is no warning.
        let standing =
            if moment.rules.any_offset { (f64::from(view.round) * 0.3).min(100.0) } else { 0.0 };
        let spare = me.energy - (threat as f64 * 0.35 + standing) as i64;
        let build = view.is_ready().then(|| self.choose(moment, atlas, spare)).flatten();
        let spent = build.map_or(0, |build| build.2);
        self.bid = self.bid(moment, spare - spent).min(me.energy - spent);
        Turn { build, charge: (self.bid > 0).then_some(self.bid), ..Turn::default() }
    }

    fn choose(&mut self, moment: &mut Moment, atlas: &Atlas, spare: i64) -> Option<Build> {
        let (view, rules) = (moment.view, moment.rules);
        let (me, round) = (view.me, view.round);
        let is_free = |offset: &Cell| super::is_vacant(view, me.cell.plus(*offset));
        let (gap, doors) =
            (SIDES.into_iter().find(is_free), Vec::from_iter(CORNERS.into_iter().filter(is_free)));
        let door = moment.dice.pick(&doors);
        let count = |team_is: fn(&Team, &Team) -> bool, kind| {
            view.sensed
                .iter()
                .filter(|other| team_is(&other.team, &me.team) && other.kind == kind)
                .count() as f64
        };
        let (miners, guards, raiders) = (
            count(Team::eq, Kind::Miner),
            count(Team::eq, Kind::Soldier),
            count(Team::ne, Kind::Drone),
        );
        let shield = gap.map(|gap| Build(Kind::Drone, gap, 1)).filter(|_| me.energy > 1);
        if shield.is_some() && (count(Team::ne, Kind::Soldier) > 0.0 || self.drones >= SCOUTS) {
            return shield;
        }
        let door = door.or(gap);
        if let Some((target, energy)) = door.and_then(|_| self.campaign(moment, atlas, spare)) {
            self.campaigns.push((target.cell, round));
            return Some(Build(Kind::Soldier, door?, energy));
        }
        let is_raided = self.raided_in.is_some_and(|raid| round < raid + 60);
        let wanted = raiders * 0.5 + miners.sqrt() * if is_raided { 1.3 } else { 0.3 };
        if rules.analysis_works && guards + 0.5 < wanted && (miners > 0.0 || spare > 100) {
            let is_raider = |other: &&Piece| other.team != me.team && other.kind == Kind::Drone;
            let toughest =
                view.sensed.iter().filter(is_raider).map(|drone| drone.defence).max().unwrap_or(1);
            let energy = INVASION_TAX + 2 * toughest + 2 + (spare / 60).min(super::GUARD / 2);
            if energy <= spare {
                return Some(Build(Kind::Soldier, door?, energy));
            }
        }
        let hunters = if rules.analysis_works { 3.0 } else { 25.0 };
        let is_overdue =
            round >= self.last_drone + (hunters * (1.0 + f64::from(self.drones) / 40.0)) as u32;
        let miner = self
            .miner(moment, atlas, spare, door)
            .filter(|_| raiders == 0.0 || !rules.analysis_works);
        let is_opening = self.drones < SCOUTS;
        let is_idle = miner.is_none() && rules.analysis_works && self.drones < SWARM;
        if me.energy > 1 && (is_opening && miner.is_none() || is_overdue || is_idle) {
            (self.drones, self.last_drone) = (self.drones + 1, round);
            let energy = 1 + (spare as f64 * 0.005).min(60.0) as i64;
            return Some(Build(Kind::Drone, door?, if rules.analysis_works { energy } else { 1 }));
        }
        miner
    }

    /// A base to take, and the soldier for it.
    fn campaign(&mut self, moment: &Moment, atlas: &Atlas, spare: i64) -> Option<(News, i64)> {
        let (view, leaps) = (moment.view, moment.rules.any_offset);
        self.campaigns.retain(|&(_, sent_in)| view.round < sent_in + if leaps { 40 } else { 50 });
        let is_open = |news: &&News| {
            news.team != view.me.team && self.campaigns.iter().all(|sent| sent.0 != news.cell)
        };
        let share = |news: &News| match (news.team, leaps) {
            (Team::Neutral, _) => 0.9,
            (_, true) => 1.0,
            (_, false) => 0.5,
        };
        let priced = atlas
            .bases
            .iter()
            .filter(is_open)
            .map(|news| (*news, price_of(news, view, moment.rules)));
        let (target, price) = priced
            .filter(|(news, price)| *price as f64 <= spare as f64 * share(news))
            .min_by_key(|&(_, price)| price)?;
        Some((target, price.max((spare as f64 * 0.5) as i64)))
    }

    fn miner(
        &self,
        moment: &mut Moment,
        atlas: &Atlas,
        spare: i64,
        door: Option<Cell>,
    ) -> Option<Build> {
        let (view, rules) = (moment.view, moment.rules);
        let (me, round) = (view.me, view.round);
        let is_late = f64::from(round) > f64::from(rules.rounds) * 0.4;
        let energy = thrifty((spare as f64 * if is_late { 0.6 } else { 1.0 }) as i64);
        if round + 3 * MINER_PAYS_FROM > rules.rounds || miner_income(energy) == 0 {
            return None;
        }
        if !rules.unmasking {
            return Some(Build(Kind::Miner, door?, energy));
        }
        // Anybody who comes near unmasks a miner, so they are for when the rival has been tamed.
        let is_tame =
            atlas.bases.iter().all(|news| news.team == me.team || news.team == Team::Neutral)
                && atlas.bases.len() > 1;
        if !rules.any_offset || !is_tame && round < 150 || energy < 100 {
            return None;
        }
        // On this lattice, no two are near enough to unmask each other. A taken site costs nothing.
        let (row, column) = (moment.dice.below(14) as i8, moment.dice.below(14) as i8);
        let site = Cell(5 * column - row + 3, 5 * row + column - 6);
        let is_lonely = atlas.bases.iter().all(|news| news.cell.distance(site) > 40);
        is_lonely.then_some(Build(
            Kind::Miner,
            Cell(site.0 - me.cell.0, site.1 - me.cell.1),
            energy,
        ))
    }

    /// A little more than last won, if the purse allows. The purse opens as the rounds run out.
    fn bid(&mut self, moment: &mut Moment, spare: i64) -> i64 {
        let (view, rounds) = (moment.view, moment.rules.rounds);
        let won = std::mem::replace(&mut self.points, view.points) < view.points;
        self.price = match (self.bid > 0, won) {
            (true, false) => self.bid as f64 * 1.3 + 1.0,
            (_, true) => self.price * 0.96,
            (false, false) => self.price * 0.98,
        };
        let (left, needed) = (
            f64::from(rounds + 1 - view.round),
            f64::from((rounds / 2 + 1).saturating_sub(view.points)),
        );
        let urgency = needed / left;
        let share: f64 = match urgency {
            0.0 => return 0,
            ..0.62 => 0.04,
            ..0.75 => 0.05,
            _ => 0.3,
        };
        let income = base_income(view.round) as f64 * if urgency < 0.62 { 0.3 } else { 1.5 };
        let purse = ((spare as f64 * share.max(2.0 / left)).max(income) as i64).min(spare);
        Some(self.price as i64 + 1).filter(|&bid| bid <= purse).unwrap_or(0)
    }
}
