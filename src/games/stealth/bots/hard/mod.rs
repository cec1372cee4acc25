//! The strongest bot. A streak wins the match, so it weighs every act against who would see it:
//! it walks as a villager while watched, and throws and hunts as dusk wipes the aliases away.

mod beliefs;
mod stakes;

use beliefs::{Beliefs, Dossier};
use stakes::Stakes;

use crate::game::{Bot, Dice, least_by, most_by};
use crate::games::stealth::Stealth;
use crate::games::stealth::frame::Item;
use crate::games::stealth::pilot::within;
use crate::games::stealth::point::Point;
use crate::games::stealth::router::Router;
use crate::games::stealth::rules::{BOMB_DAMAGE, BOMB_FLIGHT, BOMB_RADIUS, Rules, WARD_PRICE};
use crate::games::stealth::sight::{Order, Sight};
use crate::games::stealth::stroll::Stroll;
use crate::k;

pub struct Shadow {
    beliefs: Beliefs,
    rules: Rules,
    legs: Legs,
}

struct Legs {
    router: Router,
    dice: Dice,
    stroll: Stroll,
    /// After a feint: where to double back to, and the round in which to start.
    doubling_back: Option<(Point, u32)>,
}

/// A goal, and whether going for it now is unlike a villager.
struct Step(Point, bool);

impl Shadow {
    pub fn new(rules: Rules, router: Router, seats: usize, mut dice: Dice) -> Self {
        let stroll = Stroll::new(&rules, &mut dice);
        Self { beliefs: Beliefs::new(rules, seats), rules, legs: Legs { router, dice, stroll, doubling_back: None } }
    }
}

impl Bot<Stealth> for Shadow {
    fn decide(&mut self, sight: &Sight) -> Vec<Order> {
        self.beliefs.update(sight, &self.legs.router);
        self.legs.stroll.follow(sight, &mut self.legs.dice);
        if !sight.me.is_alive() {
            return Vec::new();
        }
        let stakes = Stakes { rules: &self.rules, sight, beliefs: &self.beliefs };
        let feint = self.legs.feint(&stakes);
        let (victim, aim) = (choose_victim(&stakes), choose_throw(&stakes, &self.legs.router, feint.is_some()));
        let post = choose_ward(&stakes, &self.legs.router);
        let (me, run) = (sight.me.body.at, 3.0 * self.rules.speed);
        let step = match aim.filter(|aim| self.rules.own_bomb_hurts && aim.distance(me) < BOMB_RADIUS + run) {
            Some(aim) => Some(Step(me + aim.towards(me) * run, true)),
            None => match feint.filter(|_| aim.is_some() && stakes.exposure() > 0.02) {
                Some(step) => Some(self.legs.begin_feint(sight, step)),
                None => self.legs.step(&stakes, aim.is_some()),
            },
        };
        let is_conspicuous = aim.is_some() || matches!(step, Some(Step(_, true)));
        let witnesses = sight.figures.iter().filter(|figure| is_conspicuous && stakes.sees_us(figure));
        let witnesses = Vec::from_iter(witnesses.chain(&victim).map(|figure| figure.alias));

        // Gold is lost with a life, but stock is not.
        let mut orders = post.and_then(|post| sight.orders_to_use(Item::Ward, post, &self.rules)).unwrap_or_default();
        let keeps = if sight.me.stock[Item::Bomb as usize] > 0 && wards_pay(&self.rules) { WARD_PRICE } else { 0 };
        if sight.me.gold >= self.rules.bomb_price + keeps {
            orders.insert(0, Order::Buy(Item::Bomb));
        }
        self.beliefs.note_witnesses(|figure| witnesses.contains(&figure.alias));
        if let Some(victim) = victim {
            self.beliefs.note_strike(victim.alias);
            orders.push(Order::Attack(victim.alias));
        }
        if let Some(aim) = aim {
            self.beliefs.note_throw(aim, sight.round);
            orders.push(Order::Use(Item::Bomb, aim));
        }
        orders.extend(step.and_then(|Step(goal, _)| self.legs.router.legal_near(goal)).map(Order::Move));
        orders
    }
}

fn choose_victim(stakes: &Stakes) -> Option<crate::games::stealth::sight::Figure> {
    let (me, round) = (stakes.sight.me.body.at, stakes.sight.round);
    // A meal in the round of a blast is taken off its damage.
    let landing = stakes.beliefs.harmful().filter(|blast| blast.at.distance(me) < BOMB_RADIUS).map(|blast| blast.round).min();
    let least = match landing {
        Some(landing) if landing == round => -100.0,
        Some(_) if stakes.sight.me.body.hp + stakes.rules.attack_heal > BOMB_DAMAGE + 10 => 0.8,
        _ => 0.0,
    };
    let in_reach = |dossier: &&Dossier| stakes.sight.can_attack() && dossier.figure.at.distance(me) <= stakes.rules.attack_range;
    let blows = stakes.beliefs.all().filter(in_reach).map(|dossier| (stakes.worth_of_a_blow(dossier), dossier.figure));
    most_by(blows.filter(|&(worth, _)| worth > least), |&(worth, _)| worth).map(|(_, figure)| figure)
}

/// Whether the night is long enough to bomb through a ward, from where nobody sees.
fn wards_pay(rules: &Rules) -> bool {
    rules.night.min(rules.ward_life) > 2 * rules.bomb_cooldown
}

fn middle(router: &Router) -> Point {
    Point(router.town.width, router.town.height) / 2.0
}

fn choose_ward(stakes: &Stakes, router: &Router) -> Option<Point> {
    let (sight, rules) = (stakes.sight, stakes.rules);
    let dark_for = rules.time_of_day(sight.round + 1).checked_sub(rules.day)?;
    let post = within(sight.me.body.at, middle(router), rules.ward_range);
    let is_central = f64::from(post.distance(middle(router))) < k!("central", 55.0) + 0.3 * f64::from(dark_for);
    (wards_pay(rules) && is_central && 2 * dark_for < rules.night).then_some(post)
}

fn choose_throw(stakes: &Stakes, router: &Router, can_feint: bool) -> Option<Point> {
    let (sight, rules) = (stakes.sight, stakes.rules);
    let bombs = sight.me.stock[Item::Bomb as usize] as i32 + sight.me.gold / rules.bomb_price;
    if bombs == 0 || !sight.can_use(Item::Bomb) {
        return None;
    }
    let (aim, worth) = stakes.best_throw(router)?;
    let exposure = stakes.exposure() * if can_feint { k!("feint", 0.21) } else { 1.0 };
    let is_ending = rules.rounds - sight.round < 6;
    let price = match stakes.daylight() {
        _ if is_ending => 0.0,
        Some(0) => k!("dusk", 0.24) + k!("duskexp", 1.3) * exposure,
        // This bomb would be missed at dusk, when a throw goes unseen.
        Some(left) if left < rules.bomb_cooldown || bombs < 2 && left < rules.day => k!("day", 0.76) + k!("dayexp", 3.5) * exposure,
        Some(_) => k!("other", 0.58) + k!("dayexp", 3.5) * exposure,
        None => k!("night", 0.33) + k!("nightexp", 1.3) * exposure,
    };
    let price = price * (1.0 - stakes.peril()) + k!("last", 0.18) * stakes.peril();
    (worth > if stakes.next_kill_wins() { price.min(0.9) } else { price }).then_some(aim)
}

impl Legs {
    /// Those who throw back aim ahead. This is a step after which doubling back would be too far
    /// from where they aim, if one is open.
    fn feint(&self, stakes: &Stakes) -> Option<Point> {
        let (me, speed, flight) = (stakes.sight.me.body.at, stakes.rules.speed, BOMB_FLIGHT as f32);
        if 2.0 * flight * speed < BOMB_RADIUS + 0.5 || !stakes.sight.can_use(Item::Bomb) {
            return None;
        }
        let is_open = |&step: &Point| {
            self.router.town.contains(me + step * (flight + 1.0))
                && [1.2, -flight].into_iter().all(|steps| self.router.is_straight(me, me + step * steps))
        };
        let steps = (0..12_u8).map(|turn| Point::polar(f32::from(turn) * 0.524, speed));
        least_by(steps.filter(is_open), |&step| stakes.crossfire(me - step * flight))
    }

    fn begin_feint(&mut self, sight: &Sight, step: Point) -> Step {
        let me = sight.me.body.at;
        self.doubling_back = Some((me - step * BOMB_FLIGHT as f32, sight.round + 1));
        Step(me + step * 1.2, true)
    }

    fn step(&mut self, stakes: &Stakes, is_throwing: bool) -> Option<Step> {
        let sight = stakes.sight;
        let is_resting = sight.me.body.velocity == Point::ZERO;
        let may_leave = is_resting && self.stroll.may_leave();
        let exposure = if is_throwing { 0.0 } else { stakes.exposure() };
        if let Some((goal, _)) = self.doubling_back.filter(|&(_, round)| round == sight.round) {
            return Some(Step(goal, true));
        }
        if let Some(refuge) = self.escape(stakes) {
            return Some(Step(refuge, !may_leave));
        }
        let me = sight.me.body.at;
        if stakes.beliefs.harmful().any(|blast| blast.at.distance(me) < BOMB_RADIUS + 2.0 * stakes.rules.speed) {
            return None;
        }
        let open = most_by(self.hunt(stakes).into_iter().chain(self.flee(stakes)), |&(_, worth)| worth);
        if let Some((goal, _)) = open.filter(|&(_, worth)| worth > k!("cover", 93.0) * exposure + k!("hunt", 0.029)) {
            return Some(Step(goal, true));
        }
        let is_unwatched = exposure < k!("free", 0.018);
        if !(may_leave || is_resting && is_unwatched) {
            return None;
        }
        let (goal, worth) = self.outing(stakes)?;
        let staying = self.vantage(stakes, me) - k!("cross", 1.1) * stakes.life() * stakes.crossfire(me);
        if !(self.stroll.is_due() || worth - staying > k!("leave", 0.87)) {
            return None;
        }
        self.stroll.set_off(&mut self.dice);
        Some(Step(goal, !may_leave))
    }

    /// The way out of a blast that would kill us or nearly, if there is time for it.
    fn escape(&self, stakes: &Stakes) -> Option<Point> {
        let (me, round, speed) = (stakes.sight.me.body, stakes.sight.round, stakes.rules.speed);
        let hits = |step: Point| {
            let then = |blast_round: u32| me.at + step * (blast_round - round) as f32;
            stakes.beliefs.harmful().filter(|blast| blast.at.distance(then(blast.round)) < BOMB_RADIUS + 0.05).count()
        };
        let as_is = hits(me.velocity);
        if as_is == 0 || me.hp > BOMB_DAMAGE * as_is as i32 && stakes.exposure() > 0.6 * stakes.life() {
            return None;
        }
        let steps = (0..24_u8).map(|turn| Point::polar(f32::from(turn) * 0.262, speed));
        let open = steps.filter(|&step| self.router.is_straight(me.at, me.at + step * 2.5));
        let best = least_by(open, |&step| hits(step) as f64)?;
        (hits(best) < as_is).then_some(me.at + best * 2.5)
    }

    /// Where to run from those who know us, and what that is worth.
    fn flee(&self, stakes: &Stakes) -> Option<(Point, f64)> {
        let (me, stride) = (stakes.sight.me.body.at, 5.0 * stakes.rules.speed.max(1.0));
        let feared = stakes.beliefs.all().map(|dossier| (dossier.figure.at, stakes.worth_of_fleeing(dossier)));
        let feared = Vec::from_iter(feared.filter(|&(_, worth)| worth > 0.01));
        let goals = (0..12_u8).map(|turn| me + Point::polar(f32::from(turn) * 0.524, stride));
        let open = goals.filter(|&goal| !feared.is_empty() && self.router.is_legal(goal) && self.router.is_legal((goal + me) / 2.0));
        let goal = most_by(open, |&goal| feared.iter().map(|&(at, worth)| worth * f64::from(at.distance(goal))).sum())?;
        Some((goal, feared.iter().map(|&(_, worth)| worth).sum()))
    }

    /// Whom to run down openly, and what that is worth.
    fn hunt(&self, stakes: &Stakes) -> Option<(Point, f64)> {
        let (me, rules) = (stakes.sight.me, stakes.rules);
        let chase = |dossier: &Dossier| {
            let figure = dossier.figure;
            let gap = (figure.at.distance(me.body.at) - rules.attack_range).max(0.0) / rules.speed;
            let fleeing = (figure.at + figure.velocity).distance(me.body.at) - figure.at.distance(me.body.at);
            let rounds = gap / (1.05 - fleeing / rules.speed).max(0.15);
            let delay = f64::from(rounds).max(f64::from(me.attack_cooldown));
            let goal = figure.at + figure.velocity * (1.0 + rounds.min(6.0) * 0.7);
            (goal, stakes.worth_of_a_hunt(dossier) / (1.0 + delay / k!("patience", 1.5)))
        };
        most_by(stakes.beliefs.all().map(chase), |&(_, worth)| worth)
    }

    /// What a place is worth for setting a ward at dusk, or for throwing from by its light.
    fn vantage(&self, stakes: &Stakes, place: Point) -> f64 {
        let (sight, rules) = (stakes.sight, stakes.rules);
        let from_middle = f64::from(place.distance(middle(&self.router)));
        let is_due = stakes.daylight().is_none_or(|left| f64::from(left) < k!("dueat", 84.0));
        match sight.wards.first() {
            Some(&(ward, _)) if stakes.daylight().is_none() => k!("hide", 0.039) * f64::from(place.distance(ward)),
            None if wards_pay(rules) && is_due && sight.can_use(Item::Ward) => -k!("approach", 0.055) * from_middle.max(18.0),
            _ => k!("edge", 0.0054) * from_middle,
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
            let stays = (longest - dossier.rested as f32 - walk) / (longest - dossier.rested.max(rules.shortest_rest) as f32).max(1.0);
            if stays > 0.0 && walk > 1.0 {
                let aside = Point::polar(self.dice.fraction() as f32 * std::f32::consts::TAU, rules.attack_range * 0.8);
                options.push((dossier.figure.at + aside, f64::from(stays.min(1.0)) * stakes.worth_of_a_blow(dossier)));
            }
        }
        let weighed = options.into_iter().map(|(goal, worth)| {
            let crossfire = (stakes.crossfire(goal) + stakes.crossfire((goal + me) / 2.0)) / 2.0;
            (goal, worth + self.vantage(stakes, goal) - k!("cross", 1.1) * stakes.life() * crossfire)
        });
        most_by(weighed, |&(_, worth)| worth)
    }
}
