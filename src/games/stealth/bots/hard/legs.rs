//! Where to walk: as a villager might while that matters, and otherwise wherever it pays.

use super::arms::wards_pay;
use super::dossier::Dossier;
use super::stakes::Stakes;
use crate::game::{Dice, least_by, most_by};
use crate::games::stealth::frame::Item;
use crate::games::stealth::point::Point;
use crate::games::stealth::router::Router;
use crate::games::stealth::rules::{BOMB_DAMAGE, BOMB_FLIGHT, BOMB_RADIUS, Rules};
use crate::games::stealth::sight::Sight;
use crate::games::stealth::stroll::Stroll;

/// With less exposure than this, nobody who matters is looking.
const UNWATCHED: f64 = 0.018;
/// A chase gives us away round after round, so it must be worth this many times its exposure.
const COVER: f64 = 93.0;
/// A rest is cut short for a place that is this much better.
const RESTLESSNESS: f64 = 0.87;

pub struct Legs {
    pub router: Router,
    dice: Dice,
    stroll: Stroll,
    /// After a feint: where to double back to, and the round in which to start.
    doubling_back: Option<(Point, u32)>,
}

#[derive(Clone, Copy)]
pub struct Step {
    pub goal: Point,
    /// No villager would go for it now.
    pub is_conspicuous: bool,
}

fn openly(goal: Point) -> Option<Step> {
    Some(Step { goal, is_conspicuous: true })
}

impl Legs {
    pub fn new(rules: &Rules, router: Router, mut dice: Dice) -> Self {
        Self { router, stroll: Stroll::new(rules, &mut dice), dice, doubling_back: None }
    }

    /// Call it once a round.
    pub fn follow(&mut self, sight: &Sight) {
        self.stroll.follow(sight, &mut self.dice);
    }

    /// Those who throw back aim ahead. This is a step after which doubling back would be too far
    /// from where they aim, if one is open.
    pub fn feint(&self, stakes: &Stakes) -> Option<Point> {
        let (me, speed, flight) = (stakes.sight.me.body.at, stakes.rules.speed, BOMB_FLIGHT as f32);
        if 2.0 * flight * speed < BOMB_RADIUS + 0.5 || !stakes.sight.can_use(Item::Bomb) {
            return None;
        }
        let is_open = |&step: &Point| {
            self.router.town.contains(me + step * (flight + 1.0))
                && [1.2, -flight]
                    .into_iter()
                    .all(|steps| self.router.is_straight(me, me + step * steps))
        };
        let steps = Point::ring(12, speed);
        least_by(steps.filter(is_open), |&step| stakes.crossfire(me - step * flight))
    }

    pub fn step_after_throw(
        &mut self,
        stakes: &Stakes,
        aim: Point,
        feint: Option<Point>,
    ) -> Option<Step> {
        let (me, flight) = (stakes.sight.me.body.at, BOMB_FLIGHT as f32);
        let run = flight * stakes.rules.speed;
        if stakes.rules.own_bomb_hurts && aim.distance(me) < BOMB_RADIUS + run {
            return openly(me + aim.towards(me) * run);
        }
        let Some(step) = feint.filter(|_| stakes.exposure() > UNWATCHED) else {
            return self.step(stakes, 0.0);
        };
        self.doubling_back = Some((me - step * flight, stakes.sight.round + 1));
        openly(me + step * 1.2)
    }

    /// `exposure` is what a conspicuous step would cost.
    pub fn step(&mut self, stakes: &Stakes, exposure: f64) -> Option<Step> {
        let sight = stakes.sight;
        let is_resting = sight.me.body.velocity == Point::ZERO;
        let may_leave = is_resting && self.stroll.may_leave();
        if let Some((goal, _)) = self.doubling_back.filter(|&(_, round)| round == sight.round) {
            return openly(goal);
        }
        if let Some(refuge) = self.escape(stakes) {
            return Some(Step { goal: refuge, is_conspicuous: !may_leave });
        }
        let me = sight.me.body.at;
        if stakes
            .beliefs
            .harmful()
            .any(|blast| blast.at.distance(me) < BOMB_RADIUS + 2.0 * stakes.rules.speed)
        {
            return None;
        }
        let open =
            most_by(self.hunt(stakes).into_iter().chain(self.flee(stakes)), |&(_, worth)| worth);
        if let Some((goal, _)) = open.filter(|&(_, worth)| worth > COVER * exposure + 0.029) {
            return openly(goal);
        }
        let is_unwatched = exposure < UNWATCHED;
        if !(may_leave || is_resting && is_unwatched) {
            return None;
        }
        let (goal, worth) = self.outing(stakes)?;
        let staying = self.vantage(stakes, me) - stakes.life() * stakes.crossfire(me);
        if !(self.stroll.is_due() || worth - staying > RESTLESSNESS) {
            return None;
        }
        self.stroll.set_off(&mut self.dice);
        Some(Step { goal, is_conspicuous: !may_leave })
    }

    /// The way out of a blast that would kill us or nearly, if there is time for it.
    fn escape(&self, stakes: &Stakes) -> Option<Point> {
        let (me, round, speed) = (stakes.sight.me.body, stakes.sight.round, stakes.rules.speed);
        let hits = |step: Point| {
            let then = |blast_round: u32| me.at + step * (blast_round - round) as f32;
            stakes
                .beliefs
                .harmful()
                .filter(|blast| blast.at.distance(then(blast.round)) < BOMB_RADIUS + 0.05)
                .count()
        };
        let as_is = hits(me.velocity);
        if as_is == 0
            || me.hp > BOMB_DAMAGE * as_is as i32 && stakes.exposure() > 0.6 * stakes.life()
        {
            return None;
        }
        let steps = Point::ring(24, speed);
        let open = steps.filter(|&step| self.router.is_straight(me.at, me.at + step * 2.5));
        let best = least_by(open, |&step| hits(step) as f64)?;
        (hits(best) < as_is).then_some(me.at + best * 2.5)
    }

    /// Where to run from those who know us, and what that is worth.
    fn flee(&self, stakes: &Stakes) -> Option<(Point, f64)> {
        let (me, stride) = (stakes.sight.me.body.at, 5.0 * stakes.rules.speed.max(1.0));
        let feared = stakes
            .beliefs
            .all()
            .map(|dossier| (dossier.figure.at, stakes.worth_of_fleeing(dossier)));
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

    /// Whom to run down openly, and what that is worth.
    fn hunt(&self, stakes: &Stakes) -> Option<(Point, f64)> {
        let (me, rules) = (stakes.sight.me, stakes.rules);
        let chase = |dossier: &Dossier| {
            let figure = dossier.figure;
            let gap = (figure.at.distance(me.body.at) - rules.attack_range).max(0.0) / rules.speed;
            let fleeing =
                (figure.at + figure.velocity).distance(me.body.at) - figure.at.distance(me.body.at);
            let rounds = gap / (1.05 - fleeing / rules.speed).max(0.15);
            let delay = f64::from(rounds).max(f64::from(me.attack_cooldown));
            let goal = figure.at + figure.velocity * (1.0 + rounds.min(6.0) * 0.7);
            (goal, stakes.worth_of_a_hunt(dossier) / (1.0 + delay / 1.5))
        };
        most_by(stakes.beliefs.all().map(chase), |&(_, worth)| worth)
    }

    /// What a place is worth for setting a ward at dusk, or for throwing from by its light.
    fn vantage(&self, stakes: &Stakes, place: Point) -> f64 {
        let (sight, rules) = (stakes.sight, stakes.rules);
        let from_middle = f64::from(place.distance(self.router.town.middle()));
        let is_due = stakes.daylight().is_none_or(|left| left < 84);
        match sight.wards.first() {
            Some(&(ward, _)) if stakes.daylight().is_none() => {
                0.039 * f64::from(place.distance(ward))
            }
            None if wards_pay(rules) && is_due && sight.can_use(Item::Ward) => {
                -0.055 * from_middle.max(18.0)
            }
            _ => 0.0054 * from_middle,
        }
    }

    /// The best of a few walks that a villager might take.
    fn outing(&mut self, stakes: &Stakes) -> Option<(Point, f64)> {
        let (me, rules) = (stakes.sight.me.body.at, stakes.rules);
        let mut options = Vec::new();
        for _ in 0..10 {
            let place = self.router.random_place(&mut self.dice);
            options.push((place, 0.0));
        }
        for dossier in stakes.beliefs.all().filter(|dossier| dossier.rested > 0) {
            let walk = (dossier.figure.at.distance(me) * 1.15 - rules.attack_range) / rules.speed;
            let longest = rules.longest_rest as f32 + 1.0;
            let stays = (longest - dossier.rested as f32 - walk)
                / (longest - dossier.rested.max(rules.shortest_rest) as f32).max(1.0);
            if stays > 0.0 && walk > 1.0 {
                let aside = Point::polar(
                    self.dice.fraction() as f32 * std::f32::consts::TAU,
                    rules.attack_range * 0.8,
                );
                options.push((
                    dossier.figure.at + aside,
                    f64::from(stays.min(1.0)) * stakes.worth_of_a_blow(dossier),
                ));
            }
        }
        let weighed = options.into_iter().map(|(goal, worth)| {
            let crossfire = (stakes.crossfire(goal) + stakes.crossfire((goal + me) / 2.0)) / 2.0;
            (goal, worth + self.vantage(stakes, goal) - stakes.life() * crossfire)
        });
        most_by(weighed, |&(_, worth)| worth)
    }
}
