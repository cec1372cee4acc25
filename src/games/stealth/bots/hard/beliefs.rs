//! For each figure in sight: how likely it is a player, how hurt it is, and whether it knows us.

use std::collections::BTreeMap;

use super::figure_belief::{FigureBelief, HealthRange, PROOF_ODDS, RETURN_ODDS};
use crate::games::stealth::observation::{Alias, Figure, Observation, SeenBomb};
use crate::games::stealth::point::Point;
use crate::games::stealth::router::Router;
use crate::games::stealth::rules::{
    BOMB_DAMAGE, BOMB_FLIGHT, BOMB_RADIUS, FULL_HP, Rules, WARD_RADIUS,
};

/// A player is seldom further below the most health that it could have.
const HEALTH_SPREAD: i32 = 60;

#[derive(Clone, Copy)]
pub struct Blast {
    pub at: Point,
    pub round: u32,
    pub is_ours: bool,
}

/// The round in which a dead figure would come back, and the chance that it is a player and will.
struct Return {
    round: u32,
    chance: f64,
}

pub struct Beliefs {
    rules: Rules,
    rivals: usize,
    figures: BTreeMap<Alias, FigureBelief>,
    /// The blasts that are still to come.
    pub blasts: Vec<Blast>,
    /// There is one for each death that was seen.
    returns: Vec<Return>,
    /// A new figure gets this as its [`FigureBelief::unarmed_in`].
    unarmed_in: u32,
    /// How many figures there are in the whole town, as of the last good look.
    crowd: f64,
    earlier: Observation,
    /// Whom we struck in the round before.
    struck: Option<Alias>,
}

impl Beliefs {
    pub fn new(rules: Rules, seats: usize) -> Self {
        Self {
            rules,
            rivals: seats - 1,
            figures: BTreeMap::new(),
            blasts: Vec::new(),
            returns: Vec::new(),
            unarmed_in: 0,
            crowd: (seats + rules.villagers.total(seats)) as f64,
            earlier: Observation::default(),
            struck: None,
        }
    }

    pub fn all(&self) -> impl Iterator<Item = &FigureBelief> + Clone {
        self.figures.values()
    }

    pub fn note_strike(&mut self, alias: Alias) {
        self.struck = Some(alias);
    }

    pub fn note_throw(&mut self, at: Point, round: u32) {
        self.blasts.push(Blast { at, round: round + BOMB_FLIGHT, is_ours: true });
    }

    /// Notes that we gave ourselves away to these figures.
    pub fn note_witnesses(&mut self, witnesses: &[Alias]) {
        for (alias, belief) in &mut self.figures {
            belief.is_witness |= witnesses.contains(alias);
        }
    }

    pub fn update(&mut self, observation: &Observation, router: &Router) {
        // The beliefs still show where everybody stood when the last round's damage was dealt.
        self.note_unarmed();
        self.trace_bombs(observation);
        self.trace_damage(observation);
        let mut figures = BTreeMap::new();
        for &figure in &observation.figures {
            let belief = match self.figures.get(&figure.alias) {
                Some(&belief) => belief.updated(
                    figure,
                    self.is_beside_a_resting_figure(&figure),
                    &self.rules,
                    router,
                ),
                None => self.first_belief(figure, observation),
            };
            figures.insert(figure.alias, belief);
        }
        self.figures = figures;
        self.blasts.retain(|blast| blast.round >= observation.round);
        self.returns.retain(|due| due.round >= observation.round);
        self.update_chances(observation, router);
        self.earlier.clone_from(observation);
    }

    fn is_beside_a_resting_figure(&self, figure: &Figure) -> bool {
        let is_beside = |other: &FigureBelief| {
            other.figure.at.distance(figure.at) < 0.6 * self.rules.attack_range
        };
        figure.velocity == Point::ZERO
            && self.all().any(|other| {
                other.rested > 0 && other.figure.alias != figure.alias && is_beside(other)
            })
    }

    fn is_a_return_due(&self, round: u32) -> bool {
        self.returns.iter().any(|due| due.round + 1 == round)
    }

    fn first_belief(&self, figure: Figure, observation: &Observation) -> FigureBelief {
        let earlier = &self.earlier;
        let was_lit = earlier.me.is_alive()
            && earlier.me.body.at.distance(figure.at) + self.rules.speed + 0.1
                < self.rules.sight_radius(earlier.round);
        // One who appears out of thin air is newly born, or back from the dead.
        let returned =
            was_lit && !self.rules.judge_villagers && self.is_a_return_due(observation.round);
        let is_still = figure.velocity == Point::ZERO;
        FigureBelief {
            figure,
            odds: if returned {
                RETURN_ODDS
            } else if was_lit {
                0.02
            } else {
                1.0
            },
            chance: 0.0,
            rested: u32::from(is_still),
            seen_walking: !is_still,
            first_seen_in: observation.round,
            damage: 0,
            hurt_in: 0,
            threw_in: None,
            unarmed_in: self.unarmed_in,
            struck_in: None,
            health: HealthRange {
                least: if was_lit || observation.round == 1 { FULL_HP - 1 } else { 0 },
                most: FULL_HP,
            },
            can_heal_from: 0,
            is_witness: false,
        }
    }

    /// Whoever could throw at a known player in the last round has done so by now.
    fn note_unarmed(&mut self) {
        let (rules, round, me) = (self.rules, self.earlier.round, self.earlier.me);
        let throwers = Vec::from_iter(
            self.all().filter_map(|belief| Some((belief.figure.at, belief.threw_in?))),
        );
        let nearest = if rules.own_bomb_hurts { BOMB_RADIUS + 2.0 } else { 0.001 };
        for belief in self.figures.values_mut() {
            let us = (belief.is_witness && me.is_alive()).then_some(&me.body.at);
            let is_a_mark = |at: &Point| {
                (nearest..rules.sight_radius(round)).contains(&at.distance(belief.figure.at))
            };
            let known = throwers
                .iter()
                .filter(|&&(_, threw)| threw >= belief.first_seen_in)
                .map(|(at, _)| at);
            if known.chain(us).any(is_a_mark) {
                belief.unarmed_in = round;
            }
        }
        let seen: f64 = self.all().map(|belief| belief.chance).sum();
        if seen > 1.0 && rules.is_day(round) {
            self.unarmed_in =
                (self.all().map(|belief| belief.chance * f64::from(belief.unarmed_in)).sum::<f64>()
                    / seen) as u32;
        }
    }

    /// A bomb first shows exactly where its thrower stood.
    fn trace_bombs(&mut self, observation: &Observation) {
        let is_new = |bomb: &&SeenBomb| {
            !self.earlier.bombs.iter().any(|earlier| earlier.velocity == bomb.velocity)
        };
        for &SeenBomb { at, velocity } in observation
            .bombs
            .iter()
            .filter(is_new)
            .filter(|bomb| bomb.at != self.earlier.me.body.at)
        {
            let thrower = self.figures.values_mut().find(|belief| belief.figure.at == at);
            // One that flies in from the dark has had a move or two already.
            let moves = if thrower.is_some() { BOMB_FLIGHT } else { 1 };
            if let Some(thrower) = thrower {
                (thrower.odds, thrower.threw_in) = (PROOF_ODDS, Some(observation.round - 1));
            }
            self.blasts.push(Blast {
                at: at + velocity * moves as f32,
                round: observation.round + moves - 1,
                is_ours: false,
            });
        }
    }

    fn trace_damage(&mut self, observation: &Observation) {
        let (rules, round, me) = (self.rules, self.earlier.round, self.earlier.me);
        let blasts = Vec::from_iter(
            self.blasts.iter().filter(|blast| blast.round == round).map(|blast| blast.at),
        );
        let blasts_at = |point: Point| {
            blasts.iter().filter(|at| at.distance(point) < BOMB_RADIUS).count() as i32
        };
        let struck = self.struck.take();
        let burnt = rules.is_day(round) && round.is_multiple_of(rules.burn_period);
        let places = Vec::from_iter(self.all().map(|belief| belief.figure.at).chain([me.body.at]));
        for (&alias, belief) in &mut self.figures {
            let damage = BOMB_DAMAGE * blasts_at(belief.figure.at)
                + rules.attack_damage * i32::from(struck == Some(alias));
            belief.damage += damage;
            belief.hurt_in = if damage > 0 { round } else { belief.hurt_in };
            let in_reach =
                places.iter().filter(|at| at.distance(belief.figure.at) <= rules.attack_range);
            let could_heal = belief.health.most < FULL_HP
                && round >= belief.can_heal_from
                && in_reach.count() > 1;
            let (loss, healing) =
                (damage + rules.burn * i32::from(burnt), rules.attack_heal * i32::from(could_heal));
            let most = (belief.health.most + healing - loss).clamp(1, FULL_HP);
            let least = (belief.health.least - loss).max(most - HEALTH_SPREAD).clamp(0, most - 1);
            belief.health = HealthRange { least, most };
            belief.can_heal_from =
                if could_heal { round + rules.attack_cooldown } else { belief.can_heal_from };
        }
        let is_dead = |belief: &&FigureBelief| {
            observation.figure(belief.figure.alias).is_none()
                && observation.corpses.contains(&belief.figure.at)
        };
        for dead in Vec::from_iter(self.all().filter(is_dead).copied()) {
            let at = dead.figure.at;
            let is_alone = !self.all().any(|other| {
                other.figure.at != at && other.figure.at.distance(at) <= rules.attack_range
            });
            let is_explained = dead.hurt_in == round || burnt && (is_alone || dead.chance > 0.5);
            let chance = if burnt && is_alone && dead.hurt_in != round { 1.0 } else { dead.chance };
            self.returns.push(Return { round: round + rules.rounds_dead, chance });
            let mut lights = observation
                .wards
                .iter()
                .map(|ward| (ward.at, WARD_RADIUS))
                .chain([(me.body.at, rules.sight_radius(round))]);
            if !is_explained
                && lights.any(|(light, radius)| at.distance(light) + rules.attack_range < radius)
            {
                self.blame(at, if burnt { 0.8 } else { 1.0 });
            }
        }
        let healed = if struck.is_some() { rules.attack_heal } else { 0 };
        let lost = me.body.hp + healed
            - observation.me.body.hp
            - BOMB_DAMAGE * self.blasts_on_us(round, me.body.at);
        if observation.me.is_alive()
            && me.is_alive()
            && lost >= rules.attack_damage
            && lost < BOMB_DAMAGE
        {
            self.blame(me.body.at, 1.0);
        }
    }

    fn blasts_on_us(&self, round: u32, at: Point) -> i32 {
        self.harmful()
            .filter(|blast| blast.round == round && blast.at.distance(at) < BOMB_RADIUS)
            .count() as i32
    }

    /// The blasts that can hurt us.
    pub fn harmful(&self) -> impl Iterator<Item = &Blast> {
        self.blasts.iter().filter(|blast| !blast.is_ours || self.rules.own_bomb_hurts)
    }

    /// Notes that, with this `certainty`, one of the figures in reach of `place` is a player.
    fn blame(&mut self, place: Point, certainty: f64) {
        let range = self.rules.attack_range;
        let was_there = |belief: &FigureBelief| {
            belief.figure.at != place && belief.figure.at.distance(place) <= range
        };
        let innocence: f64 = self
            .all()
            .filter(|belief| was_there(belief))
            .map(|belief| 1.0 - belief.chance)
            .product();
        for belief in self.figures.values_mut().filter(|belief| was_there(belief)) {
            let another = 1.0 - certainty * innocence / (1.0 - belief.chance);
            belief.struck_in = Some(self.earlier.round);
            belief.is_witness |= place == self.earlier.me.body.at && belief.chance > 0.3;
            belief.odds = (belief.odds / another.max(1.0 / PROOF_ODDS)).min(PROOF_ODDS);
        }
    }

    /// Turns odds into chances that add up to the players who are likely to be in sight.
    fn update_chances(&mut self, observation: &Observation, router: &Router) {
        let dead: f64 = self.returns.iter().map(|due| due.chance).sum();
        let alive = (self.rivals as f64 - dead).max(1.0);
        let radius = f64::from(self.rules.sight_radius(observation.round));
        let lit = (2.2
            * (radius * radius + observation.wards.len() as f64 * f64::from(WARD_RADIUS).powi(2))
            / f64::from(router.map.width * router.map.height))
        .min(1.0);
        if lit > 0.9 && observation.me.is_alive() {
            self.crowd += 0.1 * (self.figures.len() as f64 - self.crowd);
        }
        let unseen = (self.crowd - self.figures.len() as f64).max((1.0 - lit) * alive);
        let mut prior = alive / (self.figures.len() as f64 + unseen + 1.0);
        for _ in 0..6 {
            let chance = |odds: f64| odds * prior / (1.0 + odds * prior);
            let expected =
                self.all().map(|belief| chance(belief.odds)).sum::<f64>() + unseen * chance(1.0);
            prior = (prior * alive / expected.max(0.1)).clamp(0.01, 3.0);
        }
        for belief in self.figures.values_mut() {
            // Rivals give themselves away so often that those who have not are mostly villagers.
            let odds = belief.odds * prior * 0.045;
            belief.chance = (odds / (1.0 + odds)).min(0.999);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::game_api::{Game, Input, Level, Output, RuleSet, Seat};
    use crate::games::stealth::Stealth;
    use crate::games::suite;

    #[test]
    fn players_are_found_out_and_no_villager_ever_is() {
        for rule_set in RuleSet::ALL {
            let played = suite::play::<Stealth>(&[Level::Idle, Level::Random], rule_set, 2);
            let setup = &played.config.setup;
            let mut game = Stealth::start(setup, &mut Output::default());
            let (mut beliefs, router) =
                (Beliefs::new(setup.rules, setup.seats), Router::new(&setup.map, &setup.rules));
            let mut proofs = 0;
            for round in suite::decisions(&played).chunks(setup.seats) {
                beliefs.update(&game.observe(Seat(0)), &router);
                for proven in beliefs.all().filter(|belief| belief.odds >= PROOF_ODDS) {
                    let id = game.state.observers[0].unit_with_alias(proven.figure.alias).unwrap();
                    assert!(
                        game.state.frame.seat_of(id).is_some(),
                        "{rule_set:?}, round {}",
                        game.round()
                    );
                    proofs += 1;
                }
                let inputs =
                    round.iter().map(|(seat, orders)| (*seat, Input::Decision(orders.clone())));
                game.step(&Vec::from_iter(inputs), &mut Output::default());
            }
            assert!(proofs > 100);
        }
    }
}
