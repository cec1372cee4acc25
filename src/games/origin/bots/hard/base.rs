//! A base of the `hard` bot. It shields itself with drones, invests its energy in miners, builds
//! soldiers in answer to what it sees, and bids little until the team needs the points.

use super::beliefs::{BaseReport, Beliefs};
use super::{TurnContext, capture_cost};
use crate::games::origin::bots::base::efficient_miner_energy;
use crate::games::origin::decision::{Build, Turn};
use crate::games::origin::piece::{Cell, Piece, Team};
use crate::games::origin::rules::{
    INVASION_COST, Kind, MINER_PAYS_FROM, base_income, miner_income,
};

/// A drone that is built at one of these offsets stays there as a shield. It takes a share of every
/// invasion that reaches the base.
pub const SIDES: [Cell; 4] = [Cell(0, 1), Cell(1, 0), Cell(0, -1), Cell(-1, 0)];
/// Other units are built at these offsets, if one is free.
const CORNERS: [Cell; 4] = [Cell(1, 1), Cell(1, -1), Cell(-1, -1), Cell(-1, 1)];
/// This many drones are sent to scout before the base builds shields, unless it is threatened.
const OPENING_SCOUTS: u32 = 2;
/// Until it has built this many scouts, a base builds one whenever it has nothing better to do.
const MAX_SPARE_DRONES: u32 = 60;

#[derive(Default)]
pub struct BaseAi {
    /// The number of drones that it has built, apart from shields.
    scouts_built: u32,
    last_scout_round: u32,
    /// The last round in which an enemy drone was in sight.
    last_raid_round: Option<u32>,
    /// Its recent attacks. It sends no second soldier to these targets.
    attacks: Vec<Attack>,
    /// Its estimate of the bid that wins a point.
    point_price: f64,
    last_bid: i64,
    /// The team's points in its previous turn, which tell it whether a bid has won since.
    last_points: u32,
}

/// A soldier's mission to capture the base at `target`.
struct Attack {
    target: Cell,
    sent_in: u32,
}

impl BaseAi {
    pub fn play(&mut self, context: &mut TurnContext, beliefs: &Beliefs) -> Turn {
        let (observation, me) = (context.observation, context.observation.me);
        let enemies = observation.sensed.iter().filter(|other| other.team != me.team);
        let threat: i64 = enemies
            .clone()
            .filter(|enemy| enemy.kind == Kind::Soldier)
            .map(|enemy| (enemy.energy - INVASION_COST).max(0))
            .sum();
        if enemies.clone().any(|enemy| enemy.kind == Kind::Drone) {
            self.last_raid_round = Some(observation.round);
        }
        // Under `any_offset` a soldier can arrive without warning, so some energy is kept back.
        let reserve = if context.rules.any_offset {
            (f64::from(observation.round) * 0.3).min(100.0)
        } else {
            0.0
        };
        let spare = me.energy - (threat as f64 * 0.35 + reserve) as i64;
        let build =
            observation.is_ready().then(|| self.choose_build(context, beliefs, spare)).flatten();
        let spent = build.map_or(0, |Build(_, _, energy)| energy);
        self.last_bid = self.choose_bid(context, spare - spent).min(me.energy - spent);
        Turn { build, charge: (self.last_bid > 0).then_some(self.last_bid), ..Turn::default() }
    }

    /// Chooses what to build. In order of priority, that is a shield, a soldier to capture a base,
    /// a guard for the miners, a scout if one is due, or a miner.
    fn choose_build(
        &mut self,
        context: &mut TurnContext,
        beliefs: &Beliefs,
        spare: i64,
    ) -> Option<Build> {
        let (observation, rules) = (context.observation, context.rules);
        let (me, round) = (observation.me, observation.round);
        let is_free = |offset: &Cell| super::is_vacant(observation, me.cell.plus(*offset));
        let (free_side, free_corners) =
            (SIDES.into_iter().find(is_free), Vec::from_iter(CORNERS.into_iter().filter(is_free)));
        let build_offset = context.rng.pick(&free_corners);
        let count = |compare_team: fn(&Team, &Team) -> bool, kind| {
            observation
                .sensed
                .iter()
                .filter(|other| compare_team(&other.team, &me.team) && other.kind == kind)
                .count() as f64
        };
        let (miners, guards, enemy_drones) = (
            count(Team::eq, Kind::Miner),
            count(Team::eq, Kind::Soldier),
            count(Team::ne, Kind::Drone),
        );
        let shield =
            free_side.map(|free_side| Build(Kind::Drone, free_side, 1)).filter(|_| me.energy > 1);
        if shield.is_some()
            && (count(Team::ne, Kind::Soldier) > 0.0 || self.scouts_built >= OPENING_SCOUTS)
        {
            return shield;
        }
        let build_offset = build_offset.or(free_side);
        if let Some((target, energy)) =
            build_offset.and_then(|_| self.choose_attack(context, beliefs, spare))
        {
            self.attacks.push(Attack { target: target.cell, sent_in: round });
            return Some(Build(Kind::Soldier, build_offset?, energy));
        }
        let is_raided = self.last_raid_round.is_some_and(|raid| round < raid + 60);
        let guards_wanted = enemy_drones * 0.5 + miners.sqrt() * if is_raided { 1.3 } else { 0.3 };
        if rules.analysis_works && guards + 0.5 < guards_wanted && (miners > 0.0 || spare > 100) {
            let is_enemy_drone =
                |other: &&Piece| other.team != me.team && other.kind == Kind::Drone;
            let toughest = observation
                .sensed
                .iter()
                .filter(is_enemy_drone)
                .map(|drone| drone.defence)
                .max()
                .unwrap_or(1);
            let energy =
                INVASION_COST + 2 * toughest + 2 + (spare / 60).min(super::MAX_GUARD_ENERGY / 2);
            if energy <= spare {
                return Some(Build(Kind::Soldier, build_offset?, energy));
            }
        }
        // Scouts are due less often as their number grows.
        let scout_interval = if rules.analysis_works { 3.0 } else { 25.0 };
        let is_overdue = round
            >= self.last_scout_round
                + (scout_interval * (1.0 + f64::from(self.scouts_built) / 40.0)) as u32;
        let miner = self
            .choose_miner(context, beliefs, spare, build_offset)
            .filter(|_| enemy_drones == 0.0 || !rules.analysis_works);
        let is_opening = self.scouts_built < OPENING_SCOUTS;
        let is_idle =
            miner.is_none() && rules.analysis_works && self.scouts_built < MAX_SPARE_DRONES;
        if me.energy > 1 && (is_opening && miner.is_none() || is_overdue || is_idle) {
            (self.scouts_built, self.last_scout_round) = (self.scouts_built + 1, round);
            let energy = 1 + (spare as f64 * 0.005).min(60.0) as i64;
            return Some(Build(
                Kind::Drone,
                build_offset?,
                if rules.analysis_works { energy } else { 1 },
            ));
        }
        miner
    }

    /// Returns the cheapest base that it can afford to capture, and the energy for the soldier.
    fn choose_attack(
        &mut self,
        context: &TurnContext,
        beliefs: &Beliefs,
        spare: i64,
    ) -> Option<(BaseReport, i64)> {
        let (observation, can_teleport) = (context.observation, context.rules.any_offset);
        self.attacks.retain(|attack| {
            observation.round < attack.sent_in + if can_teleport { 40 } else { 50 }
        });
        let is_open = |report: &&BaseReport| {
            report.team != observation.me.team
                && self.attacks.iter().all(|attack| attack.target != report.cell)
        };
        // This is the largest share of the spare energy that a target may cost.
        let share = |report: &BaseReport| match (report.team, can_teleport) {
            (Team::Neutral, _) => 0.9,
            (_, true) => 1.0,
            (_, false) => 0.5,
        };
        let costs = beliefs
            .bases
            .iter()
            .filter(is_open)
            .map(|report| (*report, capture_cost(report, observation, context.rules)));
        let (target, cost) = costs
            .filter(|(report, cost)| *cost as f64 <= spare as f64 * share(report))
            .min_by_key(|&(_, cost)| cost)?;
        Some((target, cost.max((spare as f64 * 0.5) as i64)))
    }

    /// Returns a miner to build, if one would still pay for itself and can avoid being unmasked.
    fn choose_miner(
        &self,
        context: &mut TurnContext,
        beliefs: &Beliefs,
        spare: i64,
        build_offset: Option<Cell>,
    ) -> Option<Build> {
        let (observation, rules) = (context.observation, context.rules);
        let (me, round) = (observation.me, observation.round);
        let is_late = f64::from(round) > f64::from(rules.rounds) * 0.4;
        let energy =
            efficient_miner_energy((spare as f64 * if is_late { 0.6 } else { 1.0 }) as i64);
        if round + 3 * MINER_PAYS_FROM > rules.rounds || miner_income(energy) == 0 {
            return None;
        }
        if !rules.unmasking {
            return Some(Build(Kind::Miner, build_offset?, energy));
        }
        // Any soldier or miner that comes near unmasks a miner. So miners are only built far from
        // every base, and only from round 150 or once the enemy has no known base.
        let is_enemy_beaten = beliefs
            .bases
            .iter()
            .all(|report| report.team == me.team || report.team == Team::Neutral)
            && beliefs.bases.len() > 1;
        if !rules.any_offset || !is_enemy_beaten && round < 150 || energy < 100 {
            return None;
        }
        // No two sites of this lattice are near enough for their miners to unmask each other. An
        // attempt to build on an occupied site costs nothing.
        let (row, column) = (context.rng.below(14) as i8, context.rng.below(14) as i8);
        let site = Cell(5 * column - row + 3, 5 * row + column - 6);
        let is_isolated = beliefs.bases.iter().all(|report| report.cell.distance(site) > 40);
        is_isolated.then_some(Build(
            Kind::Miner,
            Cell(site.0 - me.cell.0, site.1 - me.cell.1),
            energy,
        ))
    }

    /// Bids just above the estimated price of a point, or nothing if that is over the budget. The
    /// budget grows with the share of the remaining rounds that the team must win.
    fn choose_bid(&mut self, context: &mut TurnContext, spare: i64) -> i64 {
        let (observation, rounds) = (context.observation, context.rules.rounds);
        let won = std::mem::replace(&mut self.last_points, observation.points) < observation.points;
        self.point_price = match (self.last_bid > 0, won) {
            (true, false) => self.last_bid as f64 * 1.3 + 1.0,
            (_, true) => self.point_price * 0.96,
            (false, false) => self.point_price * 0.98,
        };
        let (rounds_left, points_needed) = (
            f64::from(rounds + 1 - observation.round),
            f64::from((rounds / 2 + 1).saturating_sub(observation.points)),
        );
        let urgency = points_needed / rounds_left;
        let share: f64 = match urgency {
            0.0 => return 0,
            ..0.62 => 0.04,
            ..0.75 => 0.05,
            _ => 0.3,
        };
        let income = base_income(observation.round) as f64 * if urgency < 0.62 { 0.3 } else { 1.5 };
        let budget = ((spare as f64 * share.max(2.0 / rounds_left)).max(income) as i64).min(spare);
        Some(self.point_price as i64 + 1).filter(|&bid| bid <= budget).unwrap_or(0)
    }
}
