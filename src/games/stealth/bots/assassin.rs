//! The `easy` and `normal` bots. They pass for villagers, heal by striking those they meet, and
//! kill whoever gives themselves away.

use super::beliefs::{Beliefs, Blast, CERTAIN};
use crate::game_api::{Bot, Rng, Style};
use crate::games::stealth::Stealth;
use crate::games::stealth::decision::Order;
use crate::games::stealth::frame::Item;
use crate::games::stealth::observation::{Figure, Observation};
use crate::games::stealth::point::Point;
use crate::games::stealth::router::Router;
use crate::games::stealth::rules::{BOMB_FLIGHT, BOMB_RADIUS, FULL_HP, Rules, WARD_RADIUS};
use crate::games::stealth::stroll::Stroll;

/// The suspicion that is worth a blow, though not a bomb or a chase.
const LIKELY: f32 = 0.45;

pub struct Assassin {
    rules: Rules,
    router: Router,
    rng: Rng,
    /// An unskilled bot rests carelessly, misses the small signs, and is slow to act.
    skilled: bool,
    style: Option<Style>,
    stroll: Stroll,
    beliefs: Beliefs,
    /// It is off a villager's path, and must find its way back onto one.
    chasing: bool,
}

impl Assassin {
    pub fn new(rules: Rules, router: Router, mut rng: Rng, skilled: bool) -> Self {
        let mut stroll = Stroll::new(&rules, &mut rng);
        if !skilled {
            stroll = stroll.resting(rules.shortest_rest * 3 / 4..=rules.longest_rest * 9 / 8);
        }
        let beliefs = Beliefs::new(skilled);
        Self { rules, router, rng, skilled, style: None, stroll, beliefs, chasing: false }
    }

    pub fn sparring(style: Style, rules: Rules, router: Router, rng: Rng) -> Self {
        Self { style: Some(style), ..Self::new(rules, router, rng, true) }
    }

    fn suspect<'a>(&self, observation: &'a Observation, least: f32) -> Option<&'a Figure> {
        observation.nearest(|figure| self.beliefs.track(figure).suspicion >= least)
    }

    fn is_starving(&self, observation: &Observation) -> bool {
        self.rules.is_day(observation.round) && observation.me.body.hp <= 4 * self.rules.burn
    }

    /// Chooses whom to strike. Only the victim notices an attack that does not kill.
    fn victim<'a>(&self, observation: &'a Observation) -> Option<&'a Figure> {
        let me = observation.me.body;
        let in_reach = |figure: &Figure| figure.at.distance(me.at) <= self.rules.attack_range;
        let is_greedy = self.style == Some(Style::Thief);
        let hungry =
            is_greedy || me.hp <= FULL_HP - if self.skilled { self.rules.attack_heal } else { 50 };
        let may_kill = is_greedy
            || !self.skilled
            || me.hp <= FULL_HP / 2
            || !self.rules.is_day(observation.round);
        let nearest = observation.nearest(in_reach)?;
        observation
            .nearest(|figure| in_reach(figure) && self.beliefs.track(figure).suspicion >= LIKELY)
            .or_else(|| {
                observation.nearest(|figure| {
                    hungry && in_reach(figure) && !self.beliefs.track(figure).wounded
                })
            })
            .or((hungry && may_kill).then_some(nearest))
    }

    fn items(&mut self, observation: &Observation, suspect: Option<&Figure>) -> Option<Vec<Order>> {
        let (me, rules, suspect) = (observation.me.body, &self.rules, suspect?);
        let lead = if self.skilled { BOMB_FLIGHT as f32 } else { 0.0 };
        let aim = self.router.map.clamp(suspect.at + suspect.velocity * lead);
        let lies_low = self.style == Some(Style::Turtle) && rules.is_day(observation.round + 5);
        let is_safe = !lies_low
            && (!rules.own_bomb_hurts || aim.distance(me.at) > BOMB_RADIUS + 3.0 * rules.speed);
        let bomb = is_safe.then(|| observation.orders_to_use(Item::Bomb, aim, rules)).flatten();
        // A ward keeps a suspect's alias through the night, or through our death.
        let is_fading = !rules.is_day(observation.round + 2) || me.hp <= rules.attack_damage;
        let ward_helps = self.skilled
            && is_fading
            && suspect.at.distance(me.at) < WARD_RADIUS + rules.ward_range;
        let ward_at = self.router.map.clamp(me.at.reach_for(suspect.at, rules.ward_range));
        bomb.or_else(|| {
            ward_helps.then(|| observation.orders_to_use(Item::Ward, ward_at, rules))?
        })
    }

    fn escape(&self, observation: &Observation) -> Option<Point> {
        let me = observation.me.body.at;
        let threatens = |&&Blast { at, round }: &&Blast| {
            let distance = at.distance(me);
            distance < BOMB_RADIUS
                && distance + (round - observation.round) as f32 * self.rules.speed >= BOMB_RADIUS
        };
        let blast = self.beliefs.blasts.iter().find(threatens).filter(|_| self.skilled)?;
        Some(me + blast.at.towards(me) * 4.0 * self.rules.speed)
    }

    fn goal(&mut self, observation: &Observation, suspect: Option<&Figure>) -> Option<Point> {
        let steps = match self.style {
            Some(Style::Rush) => 60.0,
            Some(Style::Turtle) => 0.0,
            _ => 8.0,
        };
        let (me, reach) = (observation.me.body, self.rules.attack_range + steps * self.rules.speed);
        let quarry = suspect.filter(|figure| {
            figure.at.distance(me.at) < reach && me.hp > self.rules.attack_damage / 2
        });
        let prowls = self.style == Some(Style::Thief) && !self.rules.is_day(observation.round);
        let quarry =
            quarry.or_else(|| observation.nearest(|_| prowls || self.is_starving(observation)));
        let urgent = self.escape(observation).or(quarry.map(|figure| figure.at + figure.velocity));
        let was_chasing = std::mem::replace(&mut self.chasing, urgent.is_some());
        if urgent.is_some() || !(was_chasing || self.stroll.is_due()) {
            return urgent;
        }
        self.stroll.set_off(&mut self.rng);
        // A walk that happens to end beside somebody looks like any other.
        let will_stay = |figure: &Figure| {
            let rested = self.beliefs.track(figure).rested;
            let walk = figure.at.distance(me.at) / self.rules.speed;
            rested > 0 && walk > 2.0 && rested as f32 + walk < self.rules.longest_rest as f32
        };
        let prey = observation
            .nearest(will_stay)
            .filter(|_| self.skilled && me.hp < FULL_HP - self.rules.attack_heal);
        let aside = Point::polar(
            self.rng.fraction() as f32 * std::f32::consts::TAU,
            self.rules.attack_range / 2.0,
        );
        let visit = self.suspect(observation, LIKELY).or(prey).map(|figure| figure.at + aside);
        visit.or_else(|| Some(self.router.random_place(&mut self.rng)))
    }
}

impl Bot<Stealth> for Assassin {
    fn decide(&mut self, observation: &Observation) -> Vec<Order> {
        self.beliefs.update(observation, &self.rules, &self.router);
        self.stroll.follow(observation, &mut self.rng);
        if !observation.me.is_alive() {
            self.chasing = false;
            return Vec::new();
        }
        let is_alert = self.skilled || self.rng.chance(25);
        let suspect = self
            .suspect(observation, if self.style == Some(Style::Rush) { LIKELY } else { CERTAIN });
        let mut orders =
            is_alert.then(|| self.items(observation, suspect)).flatten().unwrap_or_default();
        if let Some(victim) =
            (is_alert && observation.can_attack()).then(|| self.victim(observation)).flatten()
        {
            self.beliefs.note_strike(victim.alias);
            orders.push(Order::Attack(victim.alias));
        }
        orders.extend(
            self.goal(observation, suspect)
                .and_then(|goal| self.router.legal_near(goal))
                .map(Order::Move),
        );
        orders
    }
}
