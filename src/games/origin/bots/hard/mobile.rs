//! The drones, miners and soldiers of the `hard` bot.

use super::base::SIDES;
use super::beliefs::{BaseReport, Beliefs};
use super::{MAX_GUARD_ENERGY, TurnContext, capture_cost};
use crate::game_api::{least_by, most_by};
use crate::games::origin::bots::movement::move_turn;
use crate::games::origin::decision::Turn;
use crate::games::origin::invasion::Invasion;
use crate::games::origin::piece::{Cell, Outcome, Piece, Team};
use crate::games::origin::rules::{INVASION_COST, Kind};

/// Guards stand this many cells from the place where the miners gather.
const GUARD_RADIUS: f64 = 4.0;

/// The memory of a soldier, a miner or a drone.
pub struct MobileAi {
    /// The friendly base that it belongs to. If that is lost, it adopts the nearest known one.
    home: Cell,
    /// The direction in which it explores, as an index into `Cell::STEPS`.
    heading: usize,
    /// The round in which a drone last finished reporting at home.
    last_report_round: u32,
    /// The number of bases that it knew of then.
    bases_reported: usize,
    /// An upper bound on the map's size, which a teleporting drone lowers when it sees an edge.
    map_size: Cell,
    /// The number of turns in a row that a soldier has spent within reach of its target, or that a
    /// drone has spent near home.
    turns_waited: u32,
}

impl MobileAi {
    pub fn new(context: &mut TurnContext) -> Self {
        let me = context.observation.me;
        let home = context
            .nearest(|other| other.kind == Kind::Base && other.team == me.team)
            .map_or(me.cell, |base| base.cell);
        Self {
            home,
            heading: context.rng.below(8),
            last_report_round: context.observation.round,
            bases_reported: 1,
            map_size: Cell(64, 64),
            turns_waited: 0,
        }
    }

    pub fn play(&mut self, context: &mut TurnContext, beliefs: &mut Beliefs) -> Turn {
        let me = context.observation.me;
        let is_friendly = |report: &BaseReport| report.team == me.team;
        if !beliefs.bases.iter().any(|report| report.cell == self.home && is_friendly(report)) {
            self.home =
                beliefs.nearest(me.cell, is_friendly).map_or(self.home, |report| report.cell);
        }
        match me.kind {
            _ if !context.observation.is_ready() => Turn::default(),
            // This drone is a shield. It analyzes miners within reach, but never moves.
            Kind::Drone if me.cell.distance(self.home) == 1 && me.energy == 1 => {
                context.hunt_miner().filter(|turn| turn.step.is_none()).unwrap_or_default()
            }
            Kind::Drone if context.rules.any_offset => self.scout_by_teleport(context, beliefs),
            Kind::Drone => {
                context.hunt_miner().unwrap_or_else(|| self.scout_and_blockade(context, beliefs))
            }
            Kind::Miner => self.play_miner(context, beliefs),
            _ if me.energy <= MAX_GUARD_ENERGY && context.rules.analysis_works => {
                self.play_guard(context, beliefs)
            }
            _ => self.play_attacker(context, beliefs),
        }
    }

    /// Returns whether a drone should go home to report. It should when it has found a new base, or
    /// when `interval` rounds have passed and it has newer reports of other teams' bases.
    fn should_report(&mut self, context: &TurnContext, beliefs: &Beliefs, interval: u32) -> bool {
        let observation = context.observation;
        // A flag shows one report a round and a drone acts about twice in three rounds. The drone
        // stays near home until it has shown them all.
        self.turns_waited =
            if observation.me.cell.distance(self.home) <= 20 { self.turns_waited + 1 } else { 0 };
        if 3 * self.turns_waited as usize > 2 * beliefs.bases.len() {
            self.last_report_round = observation.round;
            self.bases_reported = beliefs.bases.len();
            return false;
        }
        let is_fresh = |report: &BaseReport| {
            report.team != observation.me.team && report.seen_in > self.last_report_round
        };
        beliefs.bases.len() > self.bases_reported
            || observation.round > self.last_report_round + interval
                && beliefs.bases.iter().any(is_fresh)
    }

    /// Scouts under `any_offset`. The drone teleports home when it has something to report.
    /// Otherwise it revisits the base with the oldest report, or tries a random cell.
    fn scout_by_teleport(&mut self, context: &mut TurnContext, beliefs: &Beliefs) -> Turn {
        let (observation, here) = (context.observation, context.observation.me.cell);
        for cells in 1..=5 {
            if observation.passability_at(here.plus(Cell(cells, 0))).is_none() {
                self.map_size.0 = self.map_size.0.min(here.0 + cells);
            }
            if observation.passability_at(here.plus(Cell(0, cells))).is_none() {
                self.map_size.1 = self.map_size.1.min(here.1 + cells);
            }
        }
        let must_report = self.should_report(context, beliefs, 10);
        let oldest = beliefs
            .bases
            .iter()
            .filter(|report| report.team != observation.me.team)
            .min_by_key(|report| report.seen_in);
        let rng = &mut context.rng;
        let mut beside = |cell: Cell| {
            cell.plus(Cell(2 * rng.among(0..=3) as i8 - 3, 2 * rng.among(0..=3) as i8 - 3))
        };
        let goal = match oldest {
            _ if must_report && here.distance(self.home) <= 20 => return Turn::default(),
            _ if must_report => beside(self.home),
            Some(report)
                if report.seen_in + 20 < observation.round
                    && observation.round.is_multiple_of(2) =>
            {
                beside(report.cell)
            }
            _ => {
                // Most maps are small, and a move off the edge only wastes the turn.
                let limit = if rng.chance(60) { 32 } else { 64 };
                Cell(
                    rng.below(self.map_size.0.min(limit) as usize) as i8,
                    rng.below(self.map_size.1.min(limit) as usize) as i8,
                )
            }
        };
        teleport(here, goal)
    }

    /// Scouts on foot. The drone finds an enemy base and occupies a cell next to it, so that the
    /// base cannot build there. If no cell is free, it roams nearby in search of miners.
    fn scout_and_blockade(&mut self, context: &mut TurnContext, beliefs: &mut Beliefs) -> Turn {
        let me = context.observation.me;
        let is_enemy = |report: &BaseReport| report.team != me.team && report.team != Team::Neutral;
        // Ids divide the work: half of the drones report home, and a fifth never blockade.
        if me.id.is_multiple_of(2) && self.should_report(context, beliefs, 3000) {
            return move_turn(context.step_towards(self.home));
        }
        let Some(base) = beliefs.nearest(me.cell, is_enemy).filter(|_| !me.id.is_multiple_of(5))
        else {
            return move_turn(context.step_along_heading(&mut self.heading));
        };
        let distance = me.cell.distance(base.cell);
        if distance <= 8 && context.observation.sensed.iter().all(|other| other.cell != base.cell) {
            beliefs.forget(base.cell);
        }
        let free_neighbour = Cell::STEPS
            .into_iter()
            .map(|step| base.cell.plus(step))
            .filter(|&cell| super::is_vacant(context.observation, cell))
            .min_by_key(|cell| cell.distance(me.cell));
        match free_neighbour {
            _ if distance <= 2 => Turn::default(),
            _ if distance > 30 => move_turn(context.step_towards(base.cell)),
            Some(free_neighbour) => move_turn(context.step_towards(free_neighbour)),
            None => move_turn(context.step_along_heading(&mut self.heading)),
        }
    }

    /// Returns the place where miners gather, on the side of home that faces away from the enemy.
    fn safe_spot(&self, me: &Piece, beliefs: &Beliefs) -> Cell {
        let enemy_base = beliefs
            .nearest(self.home, |report| report.team != me.team && report.team != Team::Neutral);
        let away = |home: i8, enemy_base: i8| home + ((home - enemy_base) / 4).clamp(-2, 2);
        enemy_base.map_or(self.home, |enemy_base| {
            Cell(away(self.home.0, enemy_base.cell.0), away(self.home.1, enemy_base.cell.1))
        })
    }

    /// A miner flees from enemies, and otherwise settles near the safe spot. Under `unmasking` it
    /// was built in a safe place, and stays there.
    fn play_miner(&self, context: &mut TurnContext, beliefs: &Beliefs) -> Turn {
        let (me, home) = (context.observation.me, self.home);
        if context.rules.unmasking {
            return Turn::default();
        }
        if let Some(enemy) = context.nearest_enemy(|other| other.kind != Kind::Base) {
            return move_turn(context.step_away(enemy.cell));
        }
        let safe_spot = self.safe_spot(&me, beliefs);
        // Miners keep clear of the base, and prefer a chequerboard pattern that leaves lanes.
        let badness = |cell: Cell| {
            let blocks_base = if cell.distance(home) <= 2 { 9.0 } else { 0.0 };
            f64::from(cell.distance(safe_spot)).sqrt()
                + blocks_base
                + if (cell.0 + cell.1 + home.0 + home.1) % 2 == 0 { 2.0 } else { 0.0 }
        };
        move_turn(
            context
                .best_step(|cell, _| badness(cell))
                .filter(|&step| badness(me.cell.plus(step)) < badness(me.cell)),
        )
    }

    /// A guard circles the miners. It attacks a drone that comes near home, or several enemies that
    /// one invasion would defeat.
    fn play_guard(&mut self, context: &mut TurnContext, beliefs: &Beliefs) -> Turn {
        let (observation, me) = (context.observation, context.observation.me);
        let is_beatable =
            |other: &Piece| other.kind == Kind::Drone && other.defence < me.energy - INVASION_COST;
        let Some(drone) = context.nearest_enemy(is_beatable) else {
            return move_turn(context.step_around(self.safe_spot(&me, beliefs), GUARD_RADIUS));
        };
        let invasion = Invasion {
            soldier: me,
            others: &observation.sensed,
            factor: observation.factors[me.team as usize],
            rules: context.rules,
        };
        let kills = |radius: i8| {
            invasion
                .effects(radius)
                .filter(|(before, _, outcome)| before.team != me.team && *outcome != Outcome::Stays)
                .count()
        };
        let best = most_by([1, 2, 4, 5, 8, 9], |&radius| kills(radius) as f64)
            .filter(|&radius| kills(radius) > 0);
        let is_urgent = drone.cell.distance(self.home) <= 80;
        match best {
            Some(radius) if is_urgent || kills(radius) > 1 => {
                Turn { invade: Some(radius), ..Turn::default() }
            }
            _ if is_urgent => move_turn(context.step_towards(drone.cell)),
            _ => move_turn(context.step_around(self.safe_spot(&me, beliefs), GUARD_RADIUS)),
        }
    }

    /// An attacker goes for a base that it can capture, and prefers near ones and the enemy's. If
    /// all are too strong, it weakens the enemy's nearest.
    fn play_attacker(&mut self, context: &mut TurnContext, beliefs: &mut Beliefs) -> Turn {
        let (observation, rules, me) = (context.observation, context.rules, context.observation.me);
        let effort = |report: &&BaseReport| {
            let is_too_strong = capture_cost(report, observation, rules) > me.energy * 5 / 4;
            let travel = if rules.any_offset {
                0.0
            } else {
                f64::from(report.cell.distance(me.cell)).sqrt()
            };
            travel
                + match (report.team == Team::Neutral, is_too_strong) {
                    (false, false) => 0.0,
                    (true, false) => 5.0,
                    (false, true) => 100.0,
                    (true, true) => 200.0,
                }
        };
        let target =
            least_by(beliefs.bases.iter().filter(|report| report.team != me.team), effort).copied();
        let Some(target) = target.filter(|_| me.energy > INVASION_COST) else {
            return self.hunt_survivors(context);
        };
        let distance = me.cell.distance(target.cell);
        let base = observation
            .sensed
            .iter()
            .find(|other| other.cell == target.cell && other.kind == Kind::Base);
        if distance <= 9 && base.is_none() {
            beliefs.forget(target.cell);
        }
        self.turns_waited = if distance <= 9 { self.turns_waited + 1 } else { 0 };
        // It invades from the next cell, after a long wait, or when the invasion is worth enough to
        // suggest a capture.
        if let Some((radius, worth)) = context.best_invasion(target.cell).filter(|_| base.is_some())
            && (distance == 1 || self.turns_waited > 6 || worth > 1000 + me.energy / 2)
        {
            return Turn { invade: Some(radius), ..Turn::default() };
        }
        if rules.any_offset {
            let steps = if self.turns_waited > 4 { &Cell::STEPS[..] } else { &SIDES };
            return context
                .rng
                .pick(steps)
                .map_or(Turn::default(), |step| teleport(me.cell, target.cell.plus(step)));
        }
        move_turn(match distance {
            ..=9 => context.best_step(|cell, ground| {
                f64::from(cell.distance(target.cell)).sqrt() * 3.0 + 0.3 / ground
            }),
            _ => context.step_towards(target.cell),
        })
    }

    /// A soldier with no base to attack seeks out the enemies that it can beat. Under `wrecks` it
    /// stays where it is.
    fn hunt_survivors(&mut self, context: &mut TurnContext) -> Turn {
        let enemy = context
            .nearest_enemy(|other| other.defence < context.observation.me.energy - INVASION_COST);
        match enemy.map(|enemy| (enemy.cell, context.best_invasion(enemy.cell))) {
            _ if context.rules.wrecks => Turn::default(),
            Some((_, Some((radius, worth)))) if worth > 15 => {
                Turn { invade: Some(radius), ..Turn::default() }
            }
            Some((cell, _)) => move_turn(context.step_towards(cell)),
            None => move_turn(context.step_along_heading(&mut self.heading)),
        }
    }
}

/// Returns a move of any length, which only `any_offset` allows.
fn teleport(from: Cell, to: Cell) -> Turn {
    move_turn(Some(Cell(to.0 - from.0, to.1 - from.1)))
}
