//! The soldiers, miners and drones of the `easy` and `normal` bots, and of the sparring bots. A
//! unit obeys its commander's order if it has one, and otherwise acts by itself.

use super::TurnContext;
use super::movement::move_turn;
use super::sighting::Sighting;
use crate::games::origin::decision::Turn;
use crate::games::origin::orders::Order;
use crate::games::origin::piece::{Cell, Id, Team};
use crate::games::origin::rules::{INVASION_COST, Kind};

/// A soldier with less energy stays at home as a guard, if drones can harm miners.
const MIN_ATTACKER_ENERGY: i64 = 70;

/// The memory of a soldier, a miner or a drone.
pub struct MobileAi {
    /// The nearest friendly base that the unit sensed in its first turn.
    home: Option<Home>,
    /// The direction in which it explores, as an index into `Cell::STEPS`.
    heading: usize,
    /// A soldier's target, or the report that a drone is carrying home.
    sighting: Option<Sighting>,
    /// The last base that it reported or stopped attacking, which it does not pick up again.
    ignored_base: Option<Cell>,
    /// The number of turns that it has spent within reach of a target without invading.
    turns_waited: u32,
}

#[derive(Clone, Copy)]
struct Home {
    id: Id,
    cell: Cell,
}

impl MobileAi {
    pub fn new(context: &mut TurnContext) -> Self {
        let team = context.observation.me.team;
        let home = context.nearest(|other| other.kind == Kind::Base && other.team == team);
        Self {
            home: home.map(|base| Home { id: base.id, cell: base.cell }),
            heading: context.rng.below(8),
            sighting: None,
            ignored_base: None,
            turns_waited: 0,
        }
    }

    pub fn play(&mut self, context: &mut TurnContext) -> Turn {
        let observation = context.observation;
        if observation.me.kind == Kind::Drone {
            self.update_sighting(context);
        }
        let flag = Sighting::to_flag(self.sighting.filter(|_| observation.me.kind == Kind::Drone));
        let turn = match (&observation.order, observation.me.kind) {
            _ if !observation.is_ready() => Turn::default(),
            (Some(order), _) => self.obey(order, context),
            (None, Kind::Miner) => self.play_miner(context),
            (None, Kind::Drone) => self.play_drone(context),
            (None, _) => self.play_soldier(context),
        };
        Turn { flag: Some(flag), ..turn }
    }

    /// Carries out a commander's order.
    fn obey(&mut self, order: &Order, context: &mut TurnContext) -> Turn {
        let me = context.observation.me;
        let approach = |context: &mut TurnContext, goal: Cell| {
            let is_blocked = me.cell.distance(goal) <= 2
                && context.observation.sensed.iter().any(|other| other.cell == goal);
            move_turn(
                (me.cell != goal && !is_blocked).then(|| context.step_towards(goal)).flatten(),
            )
        };
        let engage = |context: &mut TurnContext, min_percent| match me.kind {
            Kind::Soldier => context.attack_nearest(min_percent),
            Kind::Drone => context.hunt_miner(),
            _ => None,
        };
        match *order {
            Order::Invade(goal) if me.kind == Kind::Soldier => {
                self.invade_at(goal, context).unwrap_or_else(|| approach(context, goal))
            }
            Order::Go(goal) | Order::Invade(goal) => approach(context, goal),
            Order::Guard(post) if me.cell.distance(post) > 36 => approach(context, post),
            Order::Guard(post) => {
                engage(context, 25).unwrap_or_else(|| move_turn(context.step_around(post, 2.0)))
            }
            Order::Hunt => engage(context, 60).unwrap_or_else(|| self.explore(context)),
            Order::Scout | Order::Base(_) => self.explore(context),
        }
    }

    /// Attacks the enemy that is nearest to `goal`, or returns `None` if there is none near it. The
    /// soldier tries to get next to the target first, so that fewer units share the invasion. After
    /// eight turns within reach, it invades from where it stands.
    fn invade_at(&mut self, goal: Cell, context: &mut TurnContext) -> Option<Turn> {
        let me = context.observation.me;
        let enemies = context
            .observation
            .sensed
            .iter()
            .filter(|other| other.team != me.team && other.cell.distance(goal) <= 9);
        let target = enemies.min_by_key(|other| other.cell.distance(goal))?.cell;
        let distance = me.cell.distance(target);
        self.turns_waited += u32::from(distance <= 9);
        Some(match context.best_invasion(target) {
            Some((radius, _)) if distance == 1 || self.turns_waited > 8 => {
                Turn { invade: Some(radius), ..Turn::default() }
            }
            _ => move_turn(context.best_step(|cell, ground| {
                f64::from(cell.distance(target)).sqrt() * 3.0 + 0.3 / ground
            })),
        })
    }

    fn explore(&mut self, context: &mut TurnContext) -> Turn {
        move_turn(context.step_along_heading(&mut self.heading))
    }

    /// A miner flees from danger, and otherwise settles near its base.
    fn play_miner(&mut self, context: &mut TurnContext) -> Turn {
        let here = context.observation.me.cell;
        let danger = match context.rules.unmasking {
            true => context.nearest(|other| other.kind.mistakes_miners()),
            false => context.nearest_enemy(|other| other.kind != Kind::Base),
        };
        match (danger, self.home) {
            (Some(danger), _) => move_turn(context.step_away(danger.cell)),
            // Any soldier that its base builds would unmask it, so it moves 10 cells away.
            (None, Some(home)) if context.rules.unmasking => {
                if here.distance(home.cell) < 100 {
                    self.explore(context)
                } else {
                    Turn::default()
                }
            }
            (None, home) => move_turn(home.and_then(|home| context.step_around(home.cell, 3.0))),
        }
    }

    /// Drops a drone's report once it is delivered, and picks up a new one if it carries none.
    fn update_sighting(&mut self, context: &TurnContext) {
        let observation = context.observation;
        // The flag has been up for at least a round, so a base that senses the drone has read it.
        let is_delivered =
            self.home.is_some_and(|home| home.cell.distance(observation.me.cell) <= 18)
                && observation.me.flag != 0;
        if is_delivered {
            self.ignored_base = self.sighting.take().map(|sighting| sighting.cell);
        }
        let found = context.nearest_enemy(|other| {
            other.kind == Kind::Base && Some(other.cell) != self.ignored_base
        });
        self.sighting = self.sighting.or(found.map(Sighting::of));
    }

    /// A drone hunts any miner in sight, except under `easy`. Otherwise it carries its report home,
    /// or explores if it has none.
    fn play_drone(&mut self, context: &mut TurnContext) -> Turn {
        let hunt = context.is_skilled.then(|| context.hunt_miner()).flatten();
        hunt.unwrap_or_else(|| match (self.sighting, self.home) {
            (Some(_), Some(home)) => move_turn(context.step_towards(home.cell)),
            _ => self.explore(context),
        })
    }

    /// A weak soldier guards its base. A strong one attacks a base that it sees or that its own
    /// base announces, and explores if it knows of none.
    fn play_soldier(&mut self, context: &mut TurnContext) -> Turn {
        let (observation, me) = (context.observation, context.observation.me);
        let is_guard = me.energy < MIN_ATTACKER_ENERGY && context.rules.analysis_works;
        // A guard chases enemies. An attacker only stops for an invasion that repays its energy.
        if let Some(turn) = context
            .attack_nearest(if is_guard { 40 } else { 100 })
            .filter(|turn| is_guard || turn.invade.is_some())
        {
            return turn;
        }
        if let (true, Some(home)) = (is_guard, self.home) {
            return move_turn(context.step_around(home.cell, 5.5));
        }
        let is_ours = |cell: Cell| {
            observation.sensed.iter().any(|other| other.cell == cell && other.team == me.team)
        };
        if let Some(captured) = self.sighting.take_if(|goal| is_ours(goal.cell)) {
            self.ignored_base = Some(captured.cell);
        }
        let announced = self
            .home
            .and_then(|home| Sighting::from_flag(observation.flag_of(home.id)?))
            .filter(|goal| Some(goal.cell) != self.ignored_base);
        let in_sight = context.nearest_enemy(|other| {
            other.kind == Kind::Base
                && (other.team != Team::Neutral || other.energy < 3 * me.energy)
        });
        self.sighting = in_sight.map(Sighting::of).or(self.sighting).or(announced);
        match self.sighting.filter(|_| me.energy > INVASION_COST) {
            Some(goal) if in_sight.is_some() => {
                self.invade_at(goal.cell, context).unwrap_or_default()
            }
            Some(goal) if goal.cell.distance(me.cell) > 2 => {
                move_turn(context.step_towards(goal.cell))
            }
            _ => {
                // The soldier has no target, has found nothing there, or is too weak to invade.
                self.ignored_base =
                    self.sighting.take().map(|goal| goal.cell).or(self.ignored_base);
                self.explore(context)
            }
        }
    }
}
