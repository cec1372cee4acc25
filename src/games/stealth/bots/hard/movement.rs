//! Chooses where to walk: as a villager might while rivals watch, and otherwise wherever it pays.

use super::attack::wards_pay;
use super::evaluation::Evaluation;
use super::figure_belief::FigureBelief;
use super::weights::{CHASE_EXPOSURE_FACTOR, EARLY_DEPARTURE_GAIN, UNWATCHED_EXPOSURE};
use crate::game_api::{Rng, least_by, most_by};
use crate::games::stealth::frame::Item;
use crate::games::stealth::observation::Observation;
use crate::games::stealth::point::Point;
use crate::games::stealth::router::Router;
use crate::games::stealth::rules::{BOMB_DAMAGE, BOMB_FLIGHT, BOMB_RADIUS, Rules};
use crate::games::stealth::stroll::Stroll;

pub struct Movement {
    pub router: Router,
    rng: Rng,
    stroll: Stroll,
    /// After a feint, this is where to double back to, and the round in which to start.
    doubling_back: Option<(Point, u32)>,
}

#[derive(Clone, Copy)]
pub struct Step {
    pub goal: Point,
    /// No villager would set off for this goal now.
    pub is_conspicuous: bool,
}

fn conspicuous_step(goal: Point) -> Option<Step> {
    Some(Step { goal, is_conspicuous: true })
}

impl Movement {
    pub fn new(rules: &Rules, router: Router, mut rng: Rng) -> Self {
        Self { router, stroll: Stroll::new(rules, &mut rng), rng, doubling_back: None }
    }

    /// This must be called once a round.
    pub fn follow(&mut self, observation: &Observation) {
        self.stroll.follow(observation, &mut self.rng);
    }

    /// Rivals who throw back aim ahead of us. This finds a step after which doubling back takes
    /// us out of their blast.
    pub fn feint(&self, evaluation: &Evaluation) -> Option<Point> {
        let (me, speed, flight) =
            (evaluation.observation.me.body.at, evaluation.rules.speed, BOMB_FLIGHT as f32);
        if 2.0 * flight * speed < BOMB_RADIUS + 0.5 || !evaluation.observation.can_use(Item::Bomb) {
            return None;
        }
        let is_open = |&step: &Point| {
            self.router.map.contains(me + step * (flight + 1.0))
                && [1.2, -flight]
                    .into_iter()
                    .all(|steps| self.router.is_straight(me, me + step * steps))
        };
        let steps = Point::ring(12, speed);
        least_by(steps.filter(is_open), |&step| evaluation.crossfire(me - step * flight))
    }

    pub fn step_after_throw(
        &mut self,
        evaluation: &Evaluation,
        aim: Point,
        feint: Option<Point>,
    ) -> Option<Step> {
        let (me, flight) = (evaluation.observation.me.body.at, BOMB_FLIGHT as f32);
        let run = flight * evaluation.rules.speed;
        if evaluation.rules.own_bomb_hurts && aim.distance(me) < BOMB_RADIUS + run {
            return conspicuous_step(me + aim.towards(me) * run);
        }
        let Some(step) = feint.filter(|_| evaluation.exposure() > UNWATCHED_EXPOSURE) else {
            return self.step(evaluation, 0.0);
        };
        self.doubling_back = Some((me - step * flight, evaluation.observation.round + 1));
        conspicuous_step(me + step * 1.2)
    }

    /// `exposure` is what a conspicuous step would cost.
    pub fn step(&mut self, evaluation: &Evaluation, exposure: f64) -> Option<Step> {
        let observation = evaluation.observation;
        let is_resting = observation.me.body.velocity == Point::ZERO;
        let may_leave = is_resting && self.stroll.may_leave();
        if let Some((goal, _)) = self.doubling_back.filter(|&(_, round)| round == observation.round)
        {
            return conspicuous_step(goal);
        }
        if let Some(refuge) = self.escape(evaluation) {
            return Some(Step { goal: refuge, is_conspicuous: !may_leave });
        }
        let me = observation.me.body.at;
        if evaluation
            .beliefs
            .harmful()
            .any(|blast| blast.at.distance(me) < BOMB_RADIUS + 2.0 * evaluation.rules.speed)
        {
            return None;
        }
        let open = most_by(
            self.hunt(evaluation).into_iter().chain(self.flee(evaluation)),
            |&(_, worth)| worth,
        );
        if let Some((goal, _)) =
            open.filter(|&(_, worth)| worth > CHASE_EXPOSURE_FACTOR * exposure + 0.029)
        {
            return conspicuous_step(goal);
        }
        let is_unwatched = exposure < UNWATCHED_EXPOSURE;
        if !(may_leave || is_resting && is_unwatched) {
            return None;
        }
        let (goal, worth) = self.best_villager_walk(evaluation)?;
        let staying =
            self.position_value(evaluation, me) - evaluation.life() * evaluation.crossfire(me);
        if !(self.stroll.is_due() || worth - staying > EARLY_DEPARTURE_GAIN) {
            return None;
        }
        self.stroll.set_off(&mut self.rng);
        Some(Step { goal, is_conspicuous: !may_leave })
    }

    /// Finds a way out of a blast that would kill us or nearly, if there is time for it.
    fn escape(&self, evaluation: &Evaluation) -> Option<Point> {
        let (me, round, speed) =
            (evaluation.observation.me.body, evaluation.observation.round, evaluation.rules.speed);
        let hits = |step: Point| {
            let then = |blast_round: u32| me.at + step * (blast_round - round) as f32;
            evaluation
                .beliefs
                .harmful()
                .filter(|blast| blast.at.distance(then(blast.round)) < BOMB_RADIUS + 0.05)
                .count()
        };
        let as_is = hits(me.velocity);
        if as_is == 0
            || me.hp > BOMB_DAMAGE * as_is as i32 && evaluation.exposure() > 0.6 * evaluation.life()
        {
            return None;
        }
        let steps = Point::ring(24, speed);
        let open = steps.filter(|&step| self.router.is_straight(me.at, me.at + step * 2.5));
        let best = least_by(open, |&step| hits(step) as f64)?;
        (hits(best) < as_is).then_some(me.at + best * 2.5)
    }

    /// Returns where to run from those who know us, and what that is worth.
    fn flee(&self, evaluation: &Evaluation) -> Option<(Point, f64)> {
        let (me, stride) =
            (evaluation.observation.me.body.at, 5.0 * evaluation.rules.speed.max(1.0));
        let feared = evaluation
            .beliefs
            .all()
            .map(|belief| (belief.figure.at, evaluation.worth_of_fleeing(belief)));
        let feared = Vec::from_iter(feared.filter(|&(_, worth)| worth > 0.01));
        let goals = Point::ring(12, stride).map(|step| me + step);
        let open = goals.filter(|&goal| {
            !feared.is_empty()
                && self.router.is_legal(goal)
                && self.router.is_legal((goal + me) / 2.0)
        });
        let goal = most_by(open, |&goal| {
            feared.iter().map(|&(at, worth)| worth * f64::from(at.distance(goal))).sum()
        })?;
        Some((goal, feared.iter().map(|&(_, worth)| worth).sum()))
    }

    /// Returns where to go to chase the best target openly, and what that is worth.
    fn hunt(&self, evaluation: &Evaluation) -> Option<(Point, f64)> {
        let (me, rules) = (evaluation.observation.me, evaluation.rules);
        let chase = |belief: &FigureBelief| {
            let figure = belief.figure;
            let gap = (figure.at.distance(me.body.at) - rules.attack_range).max(0.0) / rules.speed;
            let fleeing =
                (figure.at + figure.velocity).distance(me.body.at) - figure.at.distance(me.body.at);
            let rounds = gap / (1.05 - fleeing / rules.speed).max(0.15);
            let delay = f64::from(rounds).max(f64::from(me.attack_cooldown));
            let goal = figure.at + figure.velocity * (1.0 + rounds.min(6.0) * 0.7);
            (goal, evaluation.worth_of_a_hunt(belief) / (1.0 + delay / 1.5))
        };
        most_by(evaluation.beliefs.all().map(chase), |&(_, worth)| worth)
    }

    /// What a place is worth for setting a ward at dusk, or for throwing from by its light.
    fn position_value(&self, evaluation: &Evaluation, place: Point) -> f64 {
        let (observation, rules) = (evaluation.observation, evaluation.rules);
        let from_middle = f64::from(place.distance(self.router.map.middle()));
        let is_due = evaluation.daylight().is_none_or(|left| left < 84);
        match observation.wards.first() {
            Some(ward) if evaluation.daylight().is_none() => {
                0.039 * f64::from(place.distance(ward.at))
            }
            None if wards_pay(rules) && is_due && observation.can_use(Item::Ward) => {
                -0.055 * from_middle.max(18.0)
            }
            _ => 0.0054 * from_middle,
        }
    }

    /// Returns the best of a few walks that a villager might take.
    fn best_villager_walk(&mut self, evaluation: &Evaluation) -> Option<(Point, f64)> {
        let (me, rules) = (evaluation.observation.me.body.at, evaluation.rules);
        let mut options = Vec::new();
        for _ in 0..10 {
            let place = self.router.random_place(&mut self.rng);
            options.push((place, 0.0));
        }
        for belief in evaluation.beliefs.all().filter(|belief| belief.rested > 0) {
            let walk = (belief.figure.at.distance(me) * 1.15 - rules.attack_range) / rules.speed;
            let longest = rules.longest_rest as f32 + 1.0;
            let stays = (longest - belief.rested as f32 - walk)
                / (longest - belief.rested.max(rules.shortest_rest) as f32).max(1.0);
            if stays > 0.0 && walk > 1.0 {
                let aside = Point::polar(
                    self.rng.fraction() as f32 * std::f32::consts::TAU,
                    rules.attack_range * 0.8,
                );
                options.push((
                    belief.figure.at + aside,
                    f64::from(stays.min(1.0)) * evaluation.worth_of_an_attack(belief),
                ));
            }
        }
        let weighed = options.into_iter().map(|(goal, worth)| {
            let crossfire =
                (evaluation.crossfire(goal) + evaluation.crossfire((goal + me) / 2.0)) / 2.0;
            (goal, worth + self.position_value(evaluation, goal) - evaluation.life() * crossfire)
        });
        most_by(weighed, |&(_, worth)| worth)
    }
}
