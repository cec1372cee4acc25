//! Whom to strike, and when and where to throw.

use super::dossier::Dossier;
use super::stakes::Stakes;
use crate::game::most_by;
use crate::games::stealth::frame::Item;
use crate::games::stealth::pilot::within;
use crate::games::stealth::point::Point;
use crate::games::stealth::router::Router;
use crate::games::stealth::rules::{BOMB_DAMAGE, BOMB_FLIGHT, BOMB_RADIUS, Rules, WARD_PRICE};
use crate::games::stealth::sight::{Alias, Order};

pub fn choose_victim(stakes: &Stakes) -> Option<Alias> {
    let (me, round) = (stakes.sight.me.body.at, stakes.sight.round);
    // A meal in the round of a blast is taken off its damage.
    let landing = stakes
        .beliefs
        .harmful()
        .filter(|blast| blast.at.distance(me) < BOMB_RADIUS)
        .map(|blast| blast.round)
        .min();
    let least = match landing {
        Some(landing) if landing == round => f64::MIN,
        Some(_) if stakes.sight.me.body.hp + stakes.rules.attack_heal > BOMB_DAMAGE + 10 => 0.8,
        _ => 0.0,
    };
    let in_reach = |dossier: &&Dossier| {
        stakes.sight.can_attack() && dossier.figure.at.distance(me) <= stakes.rules.attack_range
    };
    let blows = stakes
        .beliefs
        .all()
        .filter(in_reach)
        .map(|dossier| (stakes.worth_of_a_blow(dossier), dossier.figure));
    most_by(blows.filter(|&(worth, _)| worth > least), |&(worth, _)| worth)
        .map(|(_, figure)| figure.alias)
}

/// Whether the night is long enough to bomb through a ward, from where nobody sees.
pub fn wards_pay(rules: &Rules) -> bool {
    rules.night.min(rules.ward_life) > 2 * rules.bomb_cooldown
}

/// The orders that set a ward at dusk and buy bombs. Gold is lost with a life, but stock is not.
pub fn provision(stakes: &Stakes, router: &Router) -> Vec<Order> {
    let (sight, rules) = (stakes.sight, stakes.rules);
    let dark_for = rules.time_of_day(sight.round + 1).checked_sub(rules.day);
    let is_due = wards_pay(rules) && dark_for.is_some_and(|rounds| 2 * rounds < rules.night);
    let has_bombs = sight.me.stock[Item::Bomb as usize] > 0;
    let kept = if has_bombs && wards_pay(rules) { WARD_PRICE } else { 0 };
    let bomb = (sight.me.gold >= rules.bomb_price + kept).then_some(Order::Buy(Item::Bomb));
    let post = within(sight.me.body.at, router.town.middle(), rules.ward_range);
    let ward = is_due.then(|| sight.orders_to_use(Item::Ward, post, rules)).flatten();
    bomb.into_iter().chain(ward.into_iter().flatten()).collect()
}

pub fn choose_throw(stakes: &Stakes, router: &Router, can_feint: bool) -> Option<Point> {
    let (sight, rules) = (stakes.sight, stakes.rules);
    let bombs = sight.me.stock[Item::Bomb as usize] as i32 + sight.me.gold / rules.bomb_price;
    if bombs == 0 || !sight.can_use(Item::Bomb) {
        return None;
    }
    let (aim, worth) = best_throw(stakes, router)?;
    let exposure = stakes.exposure() * if can_feint { 0.21 } else { 1.0 };
    let is_ending = rules.rounds - sight.round < 6;
    let price = match stakes.daylight() {
        _ if is_ending => 0.0,
        Some(0) => 0.24 + 1.3 * exposure,
        // This bomb would be missed at dusk, when a throw goes unseen.
        Some(left) if left < rules.bomb_cooldown || bombs < 2 && left < rules.day => {
            0.76 + 3.5 * exposure
        }
        Some(_) => 0.58 + 3.5 * exposure,
        None => 0.33 + 1.3 * exposure,
    };
    let price = price * (1.0 - stakes.peril()) + 0.18 * stakes.peril();
    (worth > if stakes.next_kill_wins() { price.min(0.9) } else { price }).then_some(aim)
}

/// Where a bomb thrown now would do most, and what it would be worth.
fn best_throw(stakes: &Stakes, router: &Router) -> Option<(Point, f64)> {
    let (me, flight) = (stakes.sight.me.body, BOMB_FLIGHT as f32);
    let is_doomed = |at: Point| {
        stakes.beliefs.blasts.iter().any(|blast| blast.at.distance(at) < BOMB_RADIUS - 2.0)
    };
    let marks = Vec::from_iter(stakes.beliefs.all().map(|dossier| {
        let at = dossier.figure.at + dossier.figure.velocity * flight * 0.8;
        let left = if is_doomed(at) { 0.24 } else { 1.0 };
        (at, left * stakes.worth_of_harm(dossier, BOMB_DAMAGE))
    }));
    // By then a figure may have turned, stopped or set off.
    let blur = flight * stakes.rules.speed * 1.7;
    let worth = |aim: Point| {
        let hit =
            |at: Point| f64::from(((BOMB_RADIUS + 0.5 - at.distance(aim)) / blur).clamp(0.0, 1.0));
        marks.iter().map(|&(at, worth)| worth * hit(at)).sum::<f64>()
    };
    let mut best = marks.clone();
    best.sort_by(|a, b| b.1.total_cmp(&a.1));
    best.truncate(6);
    let around = |&(at, _): &(Point, f64)| {
        let ring = Point::ring(8, BOMB_RADIUS - blur).map(move |aside| at + aside);
        ring.chain(best.iter().map(move |other| (at + other.0) / 2.0))
    };
    let is_safe = |aim: &Point| {
        let (distance, run) = (aim.distance(me.at), flight * stakes.rules.speed);
        let can_back_off = || router.is_straight(me.at, me.at + aim.towards(me.at) * run);
        !stakes.rules.own_bomb_hurts
            || distance > BOMB_RADIUS + run
            || distance + run > BOMB_RADIUS + 0.3 && can_back_off()
    };
    let beyond = |&(at, _): &(Point, f64)| {
        me.at + me.at.towards(at) * (BOMB_RADIUS + 0.5 - flight * stakes.rules.speed)
    };
    let aims = best.iter().flat_map(around).chain(best.iter().map(beyond));
    let aims = aims.map(|aim| router.town.clamp(aim)).filter(is_safe);
    most_by(aims.map(|aim| (aim, worth(aim))), |&(_, worth)| worth)
}
