//! Chooses whom to strike, and when and where to throw.

use super::evaluation::Evaluation;
use super::figure_belief::FigureBelief;
use crate::game_api::most_by;
use crate::games::stealth::decision::Order;
use crate::games::stealth::frame::Item;
use crate::games::stealth::observation::Alias;
use crate::games::stealth::point::Point;
use crate::games::stealth::router::Router;
use crate::games::stealth::rules::{BOMB_DAMAGE, BOMB_FLIGHT, BOMB_RADIUS, Rules, WARD_PRICE};

pub fn choose_victim(evaluation: &Evaluation) -> Option<Alias> {
    let (me, round) = (evaluation.observation.me.body.at, evaluation.observation.round);
    // The healing from an attack in the round of a blast is taken off the blast's damage.
    let landing = evaluation
        .beliefs
        .harmful()
        .filter(|blast| blast.at.distance(me) < BOMB_RADIUS)
        .map(|blast| blast.round)
        .min();
    let least = match landing {
        Some(landing) if landing == round => f64::MIN,
        Some(_)
            if evaluation.observation.me.body.hp + evaluation.rules.attack_heal
                > BOMB_DAMAGE + 10 =>
        {
            0.8
        }
        _ => 0.0,
    };
    let in_reach = |belief: &&FigureBelief| {
        evaluation.observation.can_attack()
            && belief.figure.at.distance(me) <= evaluation.rules.attack_range
    };
    let blows = evaluation
        .beliefs
        .all()
        .filter(in_reach)
        .map(|belief| (evaluation.worth_of_an_attack(belief), belief.figure));
    most_by(blows.filter(|&(worth, _)| worth > least), |&(worth, _)| worth)
        .map(|(_, figure)| figure.alias)
}

/// Whether the night is long enough to bomb through a ward, from where nobody sees.
pub fn wards_pay(rules: &Rules) -> bool {
    rules.night.min(rules.ward_life) > 2 * rules.bomb_cooldown
}

/// Sets a ward at dusk, and buys bombs early, since a death costs gold but no stock.
pub fn supply_orders(evaluation: &Evaluation, router: &Router) -> Vec<Order> {
    let (observation, rules) = (evaluation.observation, evaluation.rules);
    let dark_for = rules.time_of_day(observation.round + 1).checked_sub(rules.day);
    let is_due = wards_pay(rules) && dark_for.is_some_and(|rounds| 2 * rounds < rules.night);
    let has_bombs = observation.me.stock[Item::Bomb as usize] > 0;
    let kept = if has_bombs && wards_pay(rules) { WARD_PRICE } else { 0 };
    let bomb = (observation.me.gold >= rules.bomb_price + kept).then_some(Order::Buy(Item::Bomb));
    let ward_at = observation.me.body.at.reach_for(router.map.middle(), rules.ward_range);
    let ward = is_due.then(|| observation.orders_to_use(Item::Ward, ward_at, rules)).flatten();
    bomb.into_iter().chain(ward.into_iter().flatten()).collect()
}

pub fn choose_throw(evaluation: &Evaluation, router: &Router, can_feint: bool) -> Option<Point> {
    let (observation, rules) = (evaluation.observation, evaluation.rules);
    let bombs =
        observation.me.stock[Item::Bomb as usize] as i32 + observation.me.gold / rules.bomb_price;
    if bombs == 0 || !observation.can_use(Item::Bomb) {
        return None;
    }
    let (aim, worth) = best_throw(evaluation, router)?;
    let exposure = evaluation.exposure() * if can_feint { 0.21 } else { 1.0 };
    let is_ending = rules.rounds - observation.round < 6;
    let price = match evaluation.daylight() {
        _ if is_ending => 0.0,
        Some(0) => 0.24 + 1.3 * exposure,
        // This bomb would be missed at dusk, when a throw goes unseen.
        Some(left) if left < rules.bomb_cooldown || bombs < 2 && left < rules.day => {
            0.76 + 3.5 * exposure
        }
        Some(_) => 0.58 + 3.5 * exposure,
        None => 0.33 + 1.3 * exposure,
    };
    let price = price * (1.0 - evaluation.chance_of_doom()) + 0.18 * evaluation.chance_of_doom();
    (worth > if evaluation.next_kill_wins() { price.min(0.9) } else { price }).then_some(aim)
}

/// Returns where a bomb thrown now would do most, and what it would be worth.
fn best_throw(evaluation: &Evaluation, router: &Router) -> Option<(Point, f64)> {
    let (me, flight) = (evaluation.observation.me.body, BOMB_FLIGHT as f32);
    let is_doomed = |at: Point| {
        evaluation.beliefs.blasts.iter().any(|blast| blast.at.distance(at) < BOMB_RADIUS - 2.0)
    };
    let targets = Vec::from_iter(evaluation.beliefs.all().map(|belief| {
        let at = belief.figure.at + belief.figure.velocity * flight * 0.8;
        let left = if is_doomed(at) { 0.24 } else { 1.0 };
        (at, left * evaluation.worth_of_damage(belief, BOMB_DAMAGE))
    }));
    // By then a figure may have turned, stopped or set off.
    let blur = flight * evaluation.rules.speed * 1.7;
    let worth = |aim: Point| {
        let hit =
            |at: Point| f64::from(((BOMB_RADIUS + 0.5 - at.distance(aim)) / blur).clamp(0.0, 1.0));
        targets.iter().map(|&(at, worth)| worth * hit(at)).sum::<f64>()
    };
    let mut best = targets.clone();
    best.sort_by(|a, b| b.1.total_cmp(&a.1));
    best.truncate(6);
    let around = |&(at, _): &(Point, f64)| {
        let ring = Point::ring(8, BOMB_RADIUS - blur).map(move |aside| at + aside);
        ring.chain(best.iter().map(move |other| (at + other.0) / 2.0))
    };
    let is_safe = |aim: &Point| {
        let (distance, run) = (aim.distance(me.at), flight * evaluation.rules.speed);
        let can_back_off = || router.is_straight(me.at, me.at + aim.towards(me.at) * run);
        !evaluation.rules.own_bomb_hurts
            || distance > BOMB_RADIUS + run
            || distance + run > BOMB_RADIUS + 0.3 && can_back_off()
    };
    let beyond = |&(at, _): &(Point, f64)| {
        me.at + me.at.towards(at) * (BOMB_RADIUS + 0.5 - flight * evaluation.rules.speed)
    };
    let aims = best.iter().flat_map(around).chain(best.iter().map(beyond));
    let aims = aims.map(|aim| router.map.clamp(aim)).filter(is_safe);
    most_by(aims.map(|aim| (aim, worth(aim))), |&(_, worth)| worth)
}
