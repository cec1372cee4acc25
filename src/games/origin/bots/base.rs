//! The bases of the `easy` and `normal` bots, and of the sparring bots. In each turn a base
//! reads its drones' reports, builds a unit and bids for the round's point.

use super::TurnContext;
use super::sighting::Sighting;
use crate::game_api::Style;
use crate::games::origin::decision::{Build, Turn};
use crate::games::origin::orders::{BaseOrders, Order};
use crate::games::origin::piece::{Cell, Piece};
use crate::games::origin::rules::{
    INVASION_COST, Kind, MINER_PAYS_FROM, base_income, miner_income,
};

/// A base pauses between builds, because fewer and larger units lose less to the invasion tax and
/// leave room to move.
const ROUNDS_BETWEEN_BUILDS: u32 = 9;
/// After a soldier is sent, reports of its target are ignored for this many rounds.
const ATTACK_ROUNDS: u32 = 70;

/// The memory of a base.
#[derive(Default)]
pub struct BaseAi {
    /// The number of units that it has built.
    builds: u32,
    last_build_round: u32,
    /// The bases that it has seen or that its drones have reported.
    targets: Vec<Target>,
    /// The target of its latest attack, which its flag shows to its soldiers.
    announced: Option<Sighting>,
    /// Its estimate of the bid that wins a point.
    point_price: f64,
    last_bid: i64,
    /// The team's points in its previous turn, which tell it whether a bid has won since.
    last_points: u32,
}

/// A base that could be captured.
struct Target {
    sighting: Sighting,
    /// The round until which reports of it are ignored, because a soldier is on the way. It is 0
    /// while the target is waiting for a soldier.
    ignored_until: u32,
}

impl BaseAi {
    pub fn play(&mut self, context: &mut TurnContext) -> Turn {
        let (observation, me) = (context.observation, context.observation.me);
        self.update_targets(context);
        let no_orders = BaseOrders::default();
        let base_orders = if let Some(Order::Base(base_orders)) = &observation.order {
            base_orders
        } else {
            &no_orders
        };
        let enemies = observation
            .sensed
            .iter()
            .filter(|other| other.team != me.team && other.kind == Kind::Soldier);
        let threat: i64 = enemies.map(|enemy| (enemy.energy - INVASION_COST).max(0)).sum();
        // Under `unmasking`, guards would unmask the miners, so the base defends itself by keeping
        // energy in reserve.
        let reserve = if context.rules.unmasking {
            (70 + i64::from(observation.round) / 2).min(200)
        } else {
            0
        };
        // The base also keeps enough energy to survive the soldiers in sight, if it can.
        let spare = me.energy
            - if context.is_skilled {
                reserve + if threat < me.energy { threat } else { 0 }
            } else {
                0
            };

        // A commander's queue comes before the base's own choice.
        let wanted = match base_orders.queue.first() {
            _ if !observation.is_ready() => None,
            Some(&next) => Some(next).filter(|&(_, energy)| energy <= me.energy),
            None if base_orders.saving => None,
            None => {
                self.choose_unit(context, spare).filter(|(_, energy)| (1..=spare).contains(energy))
            }
        };
        let target_cell = self
            .announced
            .filter(|_| wanted.is_some_and(|(kind, _)| kind == Kind::Soldier))
            .map(|target| target.cell);
        // A unit is built on passable ground, and a soldier on the side that faces its target.
        let site_cost = |cell: Cell, ground: f64| {
            1.0 / ground
                + target_cell
                    .map_or(0.0, |target_cell| f64::from(cell.distance(target_cell)).sqrt())
        };
        let build = wanted
            .and_then(|(kind, energy)| Some(Build(kind, context.best_step(site_cost)?, energy)));
        if build.is_some() {
            (self.builds, self.last_build_round) = (self.builds + 1, observation.round);
        }
        let spent = build.map_or(0, |Build(_, _, energy)| energy);
        let own_bid = self
            .choose_bid(context, spare - spent + if context.is_skilled { reserve / 2 } else { 0 });
        self.last_bid = base_orders.bid.unwrap_or(own_bid).min(me.energy - spent);
        Turn {
            build,
            charge: (self.last_bid > 0).then_some(self.last_bid),
            flag: Some(Sighting::to_flag(self.announced)),
            ..Turn::default()
        }
    }

    /// Records the bases that it senses itself, and those on the flags of its drones.
    fn update_targets(&mut self, TurnContext { observation, .. }: &TurnContext) {
        let sighting_from = |other: &Piece| match (other.team == observation.me.team, other.kind) {
            (true, Kind::Drone) => Sighting::from_flag(other.flag),
            (false, Kind::Base) => Some(Sighting::of(other)),
            _ => None,
        };
        for sighting in observation
            .sensed
            .iter()
            .filter_map(sighting_from)
            .filter(|sighting| sighting.cell != observation.me.cell)
        {
            match self.targets.iter_mut().find(|known| known.sighting.cell == sighting.cell) {
                Some(known) if known.ignored_until <= observation.round => {
                    *known = Target { sighting, ignored_until: 0 }
                }
                Some(_) => {}
                None => self.targets.push(Target { sighting, ignored_until: 0 }),
            }
        }
        // A target that nobody reports again has probably been taken.
        self.targets.retain(|target| {
            target.ignored_until == 0 || observation.round < target.ignored_until + 5
        });
    }

    /// Returns the kind and the energy of the next unit. The first choice is a soldier for the
    /// cheapest target, the second is a guard against an enemy drone, and the third is the next
    /// unit in a cycle of six.
    fn choose_unit(&mut self, context: &mut TurnContext, spare: i64) -> Option<(Kind, i64)> {
        let (observation, rules) = (context.observation, context.rules);
        let is_enemy_drone =
            |other: &&Piece| other.team != observation.me.team && other.kind == Kind::Drone;
        let guards = observation
            .sensed
            .iter()
            .filter(|other| other.team == observation.me.team && other.kind == Kind::Soldier)
            .count();
        let enemy_drone_defence = observation
            .sensed
            .iter()
            .filter(is_enemy_drone)
            .map(|drone| drone.defence)
            .max()
            .filter(|_| rules.analysis_works && guards < 3);
        let is_opening = self.builds < 6;
        let pause = ROUNDS_BETWEEN_BUILDS / if context.style.is_some() { 2 } else { 1 };
        if !is_opening && observation.round < self.last_build_round + pause {
            return None;
        }
        // This estimates the energy that a soldier needs to capture a target.
        let cost = |target: &Sighting| {
            target.energy * if target.is_neutral { 1 } else { 2 }
                + 60
                + 20 * base_income(observation.round)
        };
        let attacks_bases = context.style != Some(Style::Turtle);
        let open_targets =
            self.targets.iter_mut().filter(|target| attacks_bases && target.ignored_until == 0);
        let cheapest = open_targets.min_by_key(|Target { sighting, .. }| {
            cost(sighting) + i64::from(sighting.cell.distance(observation.me.cell))
        });
        if let Some(Target { sighting, ignored_until }) =
            cheapest.filter(|target| cost(&target.sighting) <= spare && !is_opening)
        {
            self.announced = Some(*sighting);
            *ignored_until = observation.round + ATTACK_ROUNDS;
            return Some((Kind::Soldier, cost(sighting).max(spare * 2 / 3)));
        }
        if let Some(defence) =
            enemy_drone_defence.filter(|_| context.is_skilled && self.builds % 2 == 1)
        {
            return Some((Kind::Soldier, (2 * defence + 16).min(spare)));
        }
        let will_pay = observation.round + 2 * MINER_PAYS_FROM < rules.rounds;
        let is_unmasker_near = observation.sensed.iter().any(|other| other.kind.mistakes_miners());
        let savings = if observation.round > 150 { spare / 4 } else { 0 };
        let miner =
            Some((Kind::Miner, efficient_miner_energy(spare - savings))).filter(|&(_, energy)| {
                will_pay && energy >= 41 && !(rules.unmasking && is_unmasker_near)
            });
        match self.builds % 6 {
            // `easy` builds at random.
            _ if !context.is_skilled => {
                let kind =
                    [Kind::Miner, Kind::Soldier, Kind::Soldier, Kind::Drone][context.rng.below(4)];
                Some((
                    kind,
                    if kind == Kind::Drone { 5 } else { 40 + context.rng.below(40) as i64 },
                ))
            }
            // The opening is one miner and then five cheap scouts.
            _ if is_opening && self.builds > 0 => Some((Kind::Drone, 1)),
            // `rush` favours attackers, `thief` drones and `turtle` guards.
            slot if context.style == Some(Style::Rush) && slot > 0 => {
                self.announced = self
                    .targets
                    .iter()
                    .map(|known| known.sighting)
                    .min_by_key(|target| target.is_neutral);
                Some((Kind::Soldier, spare.max(100)))
            }
            slot if context.style == Some(Style::Thief) && slot % 3 > 0 => {
                Some((Kind::Drone, 1 + spare / 60))
            }
            1 | 3 if context.style == Some(Style::Turtle) && rules.analysis_works => {
                Some((Kind::Soldier, 16 + spare / 30))
            }
            // The usual cycle has a drone, a guard and four miners. Where analysis has no effect,
            // miners replace the guard and every other drone.
            2 if rules.analysis_works || self.builds % 12 == 2 => {
                Some((Kind::Drone, 1 + spare / 40))
            }
            4 if rules.analysis_works => Some((Kind::Soldier, 20 + spare / 30)),
            _ => miner,
        }
    }

    /// Bids just above the estimated price of a point, within a budget that grows as the team falls
    /// behind. `easy` bids from 0 to 3 at random.
    fn choose_bid(&mut self, context: &mut TurnContext, spare: i64) -> i64 {
        let (observation, rounds) = (context.observation, context.rules.rounds);
        let won = std::mem::replace(&mut self.last_points, observation.points) < observation.points;
        if !context.is_skilled {
            return context.rng.below(4).min(spare.max(0) as usize) as i64;
        }
        if self.last_bid > 0 {
            self.point_price =
                if won { self.point_price * 0.96 } else { self.last_bid as f64 * 1.3 + 1.0 };
        }
        let (rounds_left, points_needed) =
            (rounds + 1 - observation.round, (rounds / 2 + 1).saturating_sub(observation.points));
        // The budget depends on the percentage of the remaining rounds that the team must win.
        let budget_divisor = match points_needed * 100 / rounds_left {
            0 if points_needed == 0 => return 0,
            ..=70 if context.rules.unmasking => 200,
            ..=62 if observation.round * 3 < rounds => 60,
            ..=75 => 25,
            _ => 8,
        };
        // With no miners to invest in, a base that is falling behind may as well spend its income.
        let income = if context.rules.unmasking && points_needed * 100 / rounds_left > 70 {
            base_income(observation.round) + 2
        } else {
            0
        };
        (self.point_price as i64 + 1)
            .min((spare / i64::from(budget_divisor.min(rounds_left))).max(income.min(spare)))
    }
}

/// Returns the least energy with which a miner earns as much as it would with `budget`. Income is
/// rounded down, so anything more would be wasted.
pub fn efficient_miner_energy(budget: i64) -> i64 {
    (budget - 60..budget)
        .find(|&energy| miner_income(energy) == miner_income(budget))
        .unwrap_or(budget)
}
