//! `easy` and `normal`: pass for a villager, feed in passing, and kill whoever gives themselves away.

use super::watch::{CERTAIN, Watch};
use crate::game::{Bot, Dice, Style};
use crate::games::stealth::Stealth;
use crate::games::stealth::frame::Item;
use crate::games::stealth::pilot::within;
use crate::games::stealth::point::Point;
use crate::games::stealth::router::Router;
use crate::games::stealth::rules::{BOMB_FLIGHT, BOMB_RADIUS, FULL_HP, Rules, WARD_RADIUS};
use crate::games::stealth::sight::{Figure, Order, Sight};
use crate::games::stealth::stroll::Stroll;

/// The suspicion that is worth a blow, though not a bomb or a chase.
const LIKELY: f32 = 0.45;

pub struct Assassin {
    rules: Rules,
    router: Router,
    dice: Dice,
    /// Otherwise it rests carelessly, misses the small signs, and is slow to act.
    skilled: bool,
    style: Option<Style>,
    stroll: Stroll,
    watch: Watch,
    /// It is off a villager's path, and must find its way back onto one.
    chasing: bool,
}

impl Assassin {
    pub fn new(rules: Rules, router: Router, mut dice: Dice, skilled: bool) -> Self {
        let mut stroll = Stroll::new(&rules, &mut dice);
        if !skilled {
            stroll = stroll.resting(rules.shortest_rest * 3 / 4..=rules.longest_rest * 9 / 8);
        }
        let watch = Watch::new(skilled);
        Self { rules, router, dice, skilled, style: None, stroll, watch, chasing: false }
    }

    pub fn sparring(style: Style, rules: Rules, router: Router, dice: Dice) -> Self {
        Self { style: Some(style), ..Self::new(rules, router, dice, true) }
    }

    fn suspect<'a>(&self, sight: &'a Sight, least: f32) -> Option<&'a Figure> {
        sight.nearest(|figure| self.watch.track(figure).suspicion >= least)
    }

    fn is_starving(&self, sight: &Sight) -> bool {
        self.rules.is_day(sight.round) && sight.me.body.hp <= 4 * self.rules.burn
    }

    /// A blow that does not kill shows to nobody but its victim.
    fn victim<'a>(&self, sight: &'a Sight) -> Option<&'a Figure> {
        let me = sight.me.body;
        let in_reach = |figure: &Figure| figure.at.distance(me.at) <= self.rules.attack_range;
        let is_greedy = self.style == Some(Style::Thief);
        let hungry =
            is_greedy || me.hp <= FULL_HP - if self.skilled { self.rules.attack_heal } else { 50 };
        let may_kill =
            is_greedy || !self.skilled || me.hp <= FULL_HP / 2 || !self.rules.is_day(sight.round);
        let nearest = sight.nearest(in_reach)?;
        sight
            .nearest(|figure| in_reach(figure) && self.watch.track(figure).suspicion >= LIKELY)
            .or_else(|| {
                sight.nearest(|figure| {
                    hungry && in_reach(figure) && !self.watch.track(figure).wounded
                })
            })
            .or((hungry && may_kill).then_some(nearest))
    }

    fn items(&mut self, sight: &Sight, suspect: Option<&Figure>) -> Option<Vec<Order>> {
        let (me, rules, suspect) = (sight.me.body, &self.rules, suspect?);
        let lead = if self.skilled { BOMB_FLIGHT as f32 } else { 0.0 };
        let aim = self.router.town.clamp(suspect.at + suspect.velocity * lead);
        let lies_low = self.style == Some(Style::Turtle) && rules.is_day(sight.round + 5);
        let is_safe = !lies_low
            && (!rules.own_bomb_hurts || aim.distance(me.at) > BOMB_RADIUS + 3.0 * rules.speed);
        let bomb = is_safe.then(|| sight.orders_to_use(Item::Bomb, aim, rules)).flatten();
        // A ward keeps a suspect's alias through the night, or through our death.
        let is_fading = !rules.is_day(sight.round + 2) || me.hp <= rules.attack_damage;
        let ward_helps = self.skilled
            && is_fading
            && suspect.at.distance(me.at) < WARD_RADIUS + rules.ward_range;
        let post = self.router.town.clamp(within(me.at, suspect.at, rules.ward_range));
        bomb.or_else(|| ward_helps.then(|| sight.orders_to_use(Item::Ward, post, rules))?)
    }

    fn escape(&self, sight: &Sight) -> Option<Point> {
        let me = sight.me.body.at;
        let threatens = |&&(at, round): &&(Point, u32)| {
            let distance = at.distance(me);
            distance < BOMB_RADIUS
                && distance + (round - sight.round) as f32 * self.rules.speed >= BOMB_RADIUS
        };
        let &(blast, _) = self.watch.blasts.iter().find(threatens).filter(|_| self.skilled)?;
        Some(me + blast.towards(me) * 4.0 * self.rules.speed)
    }

    fn goal(&mut self, sight: &Sight, suspect: Option<&Figure>) -> Option<Point> {
        let steps = match self.style {
            Some(Style::Rush) => 60.0,
            Some(Style::Turtle) => 0.0,
            _ => 8.0,
        };
        let (me, reach) = (sight.me.body, self.rules.attack_range + steps * self.rules.speed);
        let quarry = suspect.filter(|figure| {
            figure.at.distance(me.at) < reach && me.hp > self.rules.attack_damage / 2
        });
        let prowls = self.style == Some(Style::Thief) && !self.rules.is_day(sight.round);
        let quarry = quarry.or_else(|| sight.nearest(|_| prowls || self.is_starving(sight)));
        let urgent = self.escape(sight).or(quarry.map(|figure| figure.at + figure.velocity));
        let was_chasing = std::mem::replace(&mut self.chasing, urgent.is_some());
        if urgent.is_some() || !(was_chasing || self.stroll.is_due()) {
            return urgent;
        }
        self.stroll.set_off(&mut self.dice);
        // A walk that happens to end beside somebody looks like any other.
        let will_stay = |figure: &Figure| {
            let rested = self.watch.track(figure).rested;
            let walk = figure.at.distance(me.at) / self.rules.speed;
            rested > 0 && walk > 2.0 && rested as f32 + walk < self.rules.longest_rest as f32
        };
        let meal = sight
            .nearest(will_stay)
            .filter(|_| self.skilled && me.hp < FULL_HP - self.rules.attack_heal);
        let aside = Point::polar(
            self.dice.fraction() as f32 * std::f32::consts::TAU,
            self.rules.attack_range / 2.0,
        );
        let visit = self.suspect(sight, LIKELY).or(meal).map(|figure| figure.at + aside);
        visit.or_else(|| Some(self.router.random_place(&mut self.dice)))
    }
}

impl Bot<Stealth> for Assassin {
    fn decide(&mut self, sight: &Sight) -> Vec<Order> {
        self.watch.update(sight, &self.rules, &self.router);
        self.stroll.follow(sight, &mut self.dice);
        if !sight.me.is_alive() {
            self.chasing = false;
            return Vec::new();
        }
        let is_alert = self.skilled || self.dice.chance(25);
        let suspect =
            self.suspect(sight, if self.style == Some(Style::Rush) { LIKELY } else { CERTAIN });
        let mut orders = is_alert.then(|| self.items(sight, suspect)).flatten().unwrap_or_default();
        if let Some(victim) = (is_alert && sight.can_attack()).then(|| self.victim(sight)).flatten()
        {
            self.watch.note_strike(victim.alias);
            orders.push(Order::Attack(victim.alias));
        }
        orders.extend(
            self.goal(sight, suspect)
                .and_then(|goal| self.router.legal_near(goal))
                .map(Order::Move),
        );
        orders
    }
}
