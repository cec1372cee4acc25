//! For each figure in sight: how likely it is a player, how hurt it is, and whether it knows us.

use std::collections::BTreeMap;

use super::dossier::{Dossier, PROOF, RETURNED};
use crate::games::stealth::point::Point;
use crate::games::stealth::router::Router;
use crate::games::stealth::rules::{
    BOMB_DAMAGE, BOMB_FLIGHT, BOMB_RADIUS, FULL_HP, Rules, WARD_RADIUS,
};
use crate::games::stealth::sight::{Alias, Figure, Sight};

/// A player is seldom further below the most health that it could have.
const HUNGER: i32 = 60;

#[derive(Clone, Copy)]
pub struct Blast {
    pub at: Point,
    pub round: u32,
    pub is_ours: bool,
}

pub struct Beliefs {
    rules: Rules,
    rivals: usize,
    dossiers: BTreeMap<Alias, Dossier>,
    /// Those still to come.
    pub blasts: Vec<Blast>,
    /// For each death that was seen: when the dead would return, and the chance that it will.
    returns: Vec<(u32, f64)>,
    /// [`Dossier::unarmed_in`] for a figure that is new.
    unarmed_in: u32,
    /// How many figures there are in the whole town, as of the last good look.
    crowd: f64,
    earlier: Sight,
    /// Whom we struck in the round before.
    struck: Option<Alias>,
}

impl Beliefs {
    pub fn new(rules: Rules, seats: usize) -> Self {
        Self {
            rules,
            rivals: seats - 1,
            dossiers: BTreeMap::new(),
            blasts: Vec::new(),
            returns: Vec::new(),
            unarmed_in: 0,
            crowd: (seats + rules.villagers.total(seats)) as f64,
            earlier: Sight::default(),
            struck: None,
        }
    }

    pub fn all(&self) -> impl Iterator<Item = &Dossier> + Clone {
        self.dossiers.values()
    }

    pub fn note_strike(&mut self, alias: Alias) {
        self.struck = Some(alias);
    }

    pub fn note_throw(&mut self, at: Point, round: u32) {
        self.blasts.push(Blast { at, round: round + BOMB_FLIGHT, is_ours: true });
    }

    /// We gave ourselves away to these.
    pub fn note_witnesses(&mut self, witnesses: &[Alias]) {
        for (alias, dossier) in &mut self.dossiers {
            dossier.is_witness |= witnesses.contains(alias);
        }
    }

    pub fn update(&mut self, sight: &Sight, router: &Router) {
        // The dossiers still show where everybody stood when the last round's harm was done.
        self.note_restraint();
        self.trace_bombs(sight);
        self.trace_harm(sight);
        let mut dossiers = BTreeMap::new();
        for &figure in &sight.figures {
            let dossier = match self.dossiers.get(&figure.alias) {
                Some(&dossier) => dossier.followed_to(
                    figure,
                    self.is_beside_a_rester(&figure),
                    &self.rules,
                    router,
                ),
                None => self.meet(figure, sight),
            };
            dossiers.insert(figure.alias, dossier);
        }
        self.dossiers = dossiers;
        self.blasts.retain(|blast| blast.round >= sight.round);
        self.returns.retain(|&(round, _)| round >= sight.round);
        self.weigh(sight, router);
        self.earlier.clone_from(sight);
    }

    fn is_beside_a_rester(&self, figure: &Figure) -> bool {
        let is_beside =
            |other: &Dossier| other.figure.at.distance(figure.at) < 0.6 * self.rules.attack_range;
        figure.velocity == Point::ZERO
            && self.all().any(|other| {
                other.rested > 0 && other.figure.alias != figure.alias && is_beside(other)
            })
    }

    fn is_a_return_due(&self, round: u32) -> bool {
        self.returns.iter().any(|&(due, _)| due + 1 == round)
    }

    fn meet(&self, figure: Figure, sight: &Sight) -> Dossier {
        let earlier = &self.earlier;
        let was_lit = earlier.me.is_alive()
            && earlier.me.body.at.distance(figure.at) + self.rules.speed + 0.1
                < self.rules.sight(earlier.round);
        // One who appears out of thin air is newly born, or back from the dead.
        let returned = was_lit && !self.rules.judge_villagers && self.is_a_return_due(sight.round);
        let is_still = figure.velocity == Point::ZERO;
        Dossier {
            figure,
            odds: if returned {
                RETURNED
            } else if was_lit {
                0.02
            } else {
                1.0
            },
            chance: 0.0,
            rested: u32::from(is_still),
            seen_walking: !is_still,
            met_in: sight.round,
            damage: 0,
            hurt_in: 0,
            threw_in: None,
            unarmed_in: self.unarmed_in,
            struck_in: None,
            health: (if was_lit || sight.round == 1 { FULL_HP - 1 } else { 0 }, FULL_HP),
            hungry_from: 0,
            is_witness: false,
        }
    }

    /// Whoever could throw at a known player in the last round has done so by now.
    fn note_restraint(&mut self) {
        let (rules, round, me) = (self.rules, self.earlier.round, self.earlier.me);
        let throwers = Vec::from_iter(
            self.all().filter_map(|dossier| Some((dossier.figure.at, dossier.threw_in?))),
        );
        let nearest = if rules.own_bomb_hurts { BOMB_RADIUS + 2.0 } else { 0.001 };
        for dossier in self.dossiers.values_mut() {
            let us = (dossier.is_witness && me.is_alive()).then_some(&me.body.at);
            let is_a_mark = |at: &Point| {
                (nearest..rules.sight(round)).contains(&at.distance(dossier.figure.at))
            };
            let known =
                throwers.iter().filter(|&&(_, threw)| threw >= dossier.met_in).map(|(at, _)| at);
            if known.chain(us).any(is_a_mark) {
                dossier.unarmed_in = round;
            }
        }
        let seen: f64 = self.all().map(|dossier| dossier.chance).sum();
        if seen > 1.0 && rules.is_day(round) {
            self.unarmed_in = (self
                .all()
                .map(|dossier| dossier.chance * f64::from(dossier.unarmed_in))
                .sum::<f64>()
                / seen) as u32;
        }
    }

    /// A bomb first shows exactly where its thrower stood.
    fn trace_bombs(&mut self, sight: &Sight) {
        let is_new =
            |bomb: &&(Point, Point)| !self.earlier.bombs.iter().any(|earlier| earlier.1 == bomb.1);
        for &(at, velocity) in
            sight.bombs.iter().filter(is_new).filter(|bomb| bomb.0 != self.earlier.me.body.at)
        {
            let thrower = self.dossiers.values_mut().find(|dossier| dossier.figure.at == at);
            // One that flies in from the dark has had a move or two already.
            let moves = if thrower.is_some() { BOMB_FLIGHT } else { 1 };
            thrower.into_iter().for_each(|thrower| {
                (thrower.odds, thrower.threw_in) = (PROOF, Some(sight.round - 1))
            });
            self.blasts.push(Blast {
                at: at + velocity * moves as f32,
                round: sight.round + moves - 1,
                is_ours: false,
            });
        }
    }

    fn trace_harm(&mut self, sight: &Sight) {
        let (rules, round, me) = (self.rules, self.earlier.round, self.earlier.me);
        let blasts = Vec::from_iter(
            self.blasts.iter().filter(|blast| blast.round == round).map(|blast| blast.at),
        );
        let blasts_at = |point: Point| {
            blasts.iter().filter(|at| at.distance(point) < BOMB_RADIUS).count() as i32
        };
        let struck = self.struck.take();
        let burnt = rules.is_day(round) && round.is_multiple_of(rules.burn_period);
        let places =
            Vec::from_iter(self.all().map(|dossier| dossier.figure.at).chain([me.body.at]));
        for (&alias, dossier) in &mut self.dossiers {
            let damage = BOMB_DAMAGE * blasts_at(dossier.figure.at)
                + rules.attack_damage * i32::from(struck == Some(alias));
            dossier.damage += damage;
            dossier.hurt_in = if damage > 0 { round } else { dossier.hurt_in };
            let in_reach =
                places.iter().filter(|at| at.distance(dossier.figure.at) <= rules.attack_range);
            let could_feed =
                dossier.health.1 < FULL_HP && round >= dossier.hungry_from && in_reach.count() > 1;
            let (loss, meal) =
                (damage + rules.burn * i32::from(burnt), rules.attack_heal * i32::from(could_feed));
            let most = (dossier.health.1 + meal - loss).clamp(1, FULL_HP);
            dossier.health =
                ((dossier.health.0 - loss).max(most - HUNGER).clamp(0, most - 1), most);
            dossier.hungry_from =
                if could_feed { round + rules.attack_cooldown } else { dossier.hungry_from };
        }
        let is_dead = |dossier: &&Dossier| {
            sight.figure(dossier.figure.alias).is_none()
                && sight.corpses.contains(&dossier.figure.at)
        };
        for dead in Vec::from_iter(self.all().filter(is_dead).copied()) {
            let at = dead.figure.at;
            let is_alone = !self.all().any(|other| {
                other.figure.at != at && other.figure.at.distance(at) <= rules.attack_range
            });
            let is_explained = dead.hurt_in == round || burnt && (is_alone || dead.chance > 0.5);
            self.returns.push((
                round + rules.rounds_dead,
                if burnt && is_alone && dead.hurt_in != round { 1.0 } else { dead.chance },
            ));
            let mut lights = sight
                .wards
                .iter()
                .map(|&(ward, _)| (ward, WARD_RADIUS))
                .chain([(me.body.at, rules.sight(round))]);
            if !is_explained
                && lights.any(|(light, radius)| at.distance(light) + rules.attack_range < radius)
            {
                self.blame(at, if burnt { 0.8 } else { 1.0 });
            }
        }
        let healed = if struck.is_some() { rules.attack_heal } else { 0 };
        let lost = me.body.hp + healed
            - sight.me.body.hp
            - BOMB_DAMAGE * self.blasts_on_us(round, me.body.at);
        if sight.me.is_alive() && me.is_alive() && lost >= rules.attack_damage && lost < BOMB_DAMAGE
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

    /// With this `certainty`, one of those in reach of `scene` is a player.
    fn blame(&mut self, scene: Point, certainty: f64) {
        let range = self.rules.attack_range;
        let was_there = |dossier: &Dossier| {
            dossier.figure.at != scene && dossier.figure.at.distance(scene) <= range
        };
        let innocence: f64 = self
            .all()
            .filter(|dossier| was_there(dossier))
            .map(|dossier| 1.0 - dossier.chance)
            .product();
        for dossier in self.dossiers.values_mut().filter(|dossier| was_there(dossier)) {
            let another = 1.0 - certainty * innocence / (1.0 - dossier.chance);
            dossier.struck_in = Some(self.earlier.round);
            dossier.is_witness |= scene == self.earlier.me.body.at && dossier.chance > 0.3;
            dossier.odds = (dossier.odds / another.max(1.0 / PROOF)).min(PROOF);
        }
    }

    /// Turns odds into chances that add up to the players who are likely to be in sight.
    fn weigh(&mut self, sight: &Sight, router: &Router) {
        let dead: f64 = self.returns.iter().map(|&(_, chance)| chance).sum();
        let alive = (self.rivals as f64 - dead).max(1.0);
        let radius = f64::from(self.rules.sight(sight.round));
        let lit = (2.2
            * (radius * radius + sight.wards.len() as f64 * f64::from(WARD_RADIUS).powi(2))
            / f64::from(router.town.width * router.town.height))
        .min(1.0);
        if lit > 0.9 && sight.me.is_alive() {
            self.crowd += 0.1 * (self.dossiers.len() as f64 - self.crowd);
        }
        let unseen = (self.crowd - self.dossiers.len() as f64).max((1.0 - lit) * alive);
        let mut prior = alive / (self.dossiers.len() as f64 + unseen + 1.0);
        for _ in 0..6 {
            let chance = |odds: f64| odds * prior / (1.0 + odds * prior);
            let expected =
                self.all().map(|dossier| chance(dossier.odds)).sum::<f64>() + unseen * chance(1.0);
            prior = (prior * alive / expected.max(0.1)).clamp(0.01, 3.0);
        }
        for dossier in self.dossiers.values_mut() {
            // Rivals give themselves away so often that those who have not are mostly villagers.
            let odds = dossier.odds * prior * 0.045;
            dossier.chance = (odds / (1.0 + odds)).min(0.999);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::game::{Game, Input, Level, Output, RuleSet, Seat};
    use crate::games::stealth::Stealth;
    use crate::games::suite;

    #[test]
    fn players_are_found_out_and_no_villager_ever_is() {
        for rule_set in RuleSet::ALL {
            let played = suite::play::<Stealth>(&[Level::Idle, Level::Random], rule_set, 2);
            let setup = &played.replay.table.setup;
            let mut game = Stealth::start(setup, &mut Output::default());
            let (mut beliefs, router) =
                (Beliefs::new(setup.rules, setup.seats), Router::new(&setup.map, &setup.rules));
            let mut proofs = 0;
            for round in played.decisions.chunks(setup.seats) {
                beliefs.update(&game.observe(Seat(0)), &router);
                for proven in beliefs.all().filter(|dossier| dossier.odds >= PROOF) {
                    let id = game.world.viewers[0].unit_called(proven.figure.alias).unwrap();
                    assert!(
                        game.world.now.seat_of(id).is_some(),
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
