//! What a blow, a bomb or being found out is worth in this round, counted in kills.

use super::beliefs::{Beliefs, Dossier};
use crate::games::stealth::point::Point;
use crate::games::stealth::rules::{BOMB_DAMAGE, BOMB_FLIGHT, BOMB_RADIUS, FULL_HP, Rules};
use crate::games::stealth::sight::{Figure, Sight};
use crate::k;

pub struct Stakes<'a> {
    pub rules: &'a Rules,
    pub sight: &'a Sight,
    pub beliefs: &'a Beliefs,
}

impl Stakes<'_> {
    /// Whether a figure will see what we do in this round.
    pub fn sees_us(&self, figure: &Figure) -> bool {
        figure.at.distance(self.sight.me.body.at) <= self.rules.sight(self.sight.round + 1) + self.rules.speed
    }

    /// Rounds of daylight after this one.
    pub fn daylight(&self) -> Option<u32> {
        (self.rules.day - 1).checked_sub(self.rules.time_of_day(self.sight.round))
    }

    pub fn next_kill_wins(&self) -> bool {
        self.sight.me.score + self.sight.me.streak + 1 >= self.rules.winning_score
    }

    /// What our death would cost.
    pub fn life(&self) -> f64 {
        k!("life", 0.5) + k!("streak", 0.7) * f64::from(self.sight.me.streak)
    }

    /// The chance that a figure who knew us would kill us with a bomb.
    fn menace(&self, dossier: &Dossier) -> f64 {
        let window = self.daylight().unwrap_or(0) + 5;
        let reloads = |round: u32| round + self.rules.bomb_cooldown > self.sight.round + window;
        let armed = match dossier.threw_in {
            Some(round) if reloads(round) => k!("spent", 0.1),
            Some(_) => k!("poor", 0.3),
            None => k!("armed", 0.5) * (self.beliefs.loaded() + k!("reload", 0.3)),
        };
        let frailty = if self.sight.me.body.hp > BOMB_DAMAGE { k!("sturdy", 0.6) } else { 1.0 };
        let light = if self.daylight().is_some_and(|left| left > 0) { 1.0 } else { k!("dark", 1.0) };
        dossier.chance * armed * frailty * light
    }

    /// The cost of a figure's learning who we are.
    fn exposure_to(&self, dossier: &Dossier) -> f64 {
        self.menace(dossier) * self.life() * if dossier.is_witness { k!("known", 0.1) } else { 1.0 }
    }

    /// The chance that we are about to be bombed, whatever we do.
    pub fn peril(&self) -> f64 {
        let me = self.sight.me.body;
        let lands = self.beliefs.blasts.iter().filter(|blast| !blast.is_ours && blast.at.distance(me.at) < BOMB_RADIUS - 2.0);
        let witnesses = self.beliefs.all().filter(|dossier| dossier.is_witness);
        match lands.count() as i32 * BOMB_DAMAGE >= me.hp {
            true => 1.0,
            false => (k!("peril", 0.3) * witnesses.map(|dossier| self.menace(dossier)).sum::<f64>()).min(1.0),
        }
    }

    /// What it is worth to get out of a figure's sight, or at least out of its reach.
    pub fn worth_of_fleeing(&self, dossier: &Dossier) -> f64 {
        let distance = dossier.figure.at.distance(self.sight.me.body.at);
        let is_dark = self.daylight().is_none_or(|left| left < 4);
        let is_close = distance < self.rules.attack_range + 3.0 * self.rules.speed;
        let is_weak = self.sight.me.body.hp <= self.rules.attack_damage + 10;
        let urge = match () {
            () if !dossier.is_witness || distance > self.rules.night_sight + 4.0 => 0.0,
            () if is_close && is_weak => k!("weak", 0.6),
            () if is_dark => k!("flee", 0.3),
            () => 0.0,
        };
        urge * dossier.chance * self.life()
    }

    /// The cost of doing, in this round, what no villager would.
    pub fn exposure(&self) -> f64 {
        let watchers = self.beliefs.all().filter(|dossier| self.sees_us(&dossier.figure));
        watchers.map(|dossier| self.exposure_to(dossier)).sum::<f64>().min(self.life())
    }

    /// The chance that `damage` kills this figure, if it is a player.
    fn kills_player(&self, dossier: &Dossier, damage: i32) -> f64 {
        let (rules, round) = (self.rules, self.sight.round);
        let burnt_since = |since: u32| rules.burn * ((round - since) / rules.burn_period) as i32;
        let most = match dossier.returned_in {
            _ if dossier.damage > 0 => {
                let meals = ((round - dossier.hurt_in) / rules.attack_cooldown).div_ceil(2) as i32;
                (FULL_HP - dossier.damage).max(10) + meals * rules.attack_heal
            }
            _ => FULL_HP,
        };
        let least = match dossier.returned_in {
            Some(since) if dossier.damage == 0 => (FULL_HP - burnt_since(since) - rules.burn).max(40),
            _ => most - k!("spread", 55.0) as i32,
        };
        let (most, least) = (most.min(FULL_HP), least.clamp(1, FULL_HP - 1));
        (f64::from(damage - least) / f64::from((most - least).max(1))).clamp(0.03, 1.0)
    }

    fn kills_villager(&self, dossier: &Dossier, damage: i32) -> f64 {
        match () {
            () if dossier.damage + damage >= FULL_HP => 1.0,
            () if dossier.returned_in.is_some() => 0.1,
            () => k!("worn", 0.4),
        }
    }

    fn worth_of_harm(&self, dossier: &Dossier, damage: i32) -> f64 {
        let gold = k!("gold", 0.06) * (1.0 - dossier.chance) * self.kills_villager(dossier, damage);
        let kills = self.kills_player(dossier, damage);
        gold + dossier.chance * (kills + k!("soften", 0.2) * (1.0 - kills))
    }

    /// The sun's toll until dusk.
    pub fn burn_ahead(&self) -> i32 {
        self.rules.burn * (self.daylight().unwrap_or(self.rules.day) / self.rules.burn_period + 1) as i32
    }

    pub fn worth_of_a_meal(&self) -> f64 {
        let hp = self.sight.me.body.hp;
        let healed = self.rules.attack_heal.min(FULL_HP - hp);
        let need = match hp - self.burn_ahead() {
            ..=0 if hp <= 5 * self.rules.burn => k!("starve", 4.0),
            ..=10 => k!("lean", 1.5),
            _ => k!("fed", 0.7),
        };
        f64::from(healed) / f64::from(FULL_HP) * need * self.life()
    }

    /// Of striking a figure in reach, to those who see nothing else amiss.
    pub fn worth_of_a_blow(&self, dossier: &Dossier) -> f64 {
        let damage = self.rules.attack_damage;
        let corpse = dossier.chance * self.kills_player(dossier, damage)
            + (1.0 - dossier.chance) * self.kills_villager(dossier, damage);
        let beside = |other: &&Dossier| other.figure.at.distance(dossier.figure.at) <= self.rules.attack_range;
        // The victim is among them, in our stead.
        let suspects = self.beliefs.all().filter(beside).count() as f64;
        let blame = if suspects > 1.0 { k!("shared", 0.3) } else { 1.0 };
        let riposte = if dossier.is_witness { 0.0 } else { k!("riposte", 0.3) * dossier.chance * self.life() };
        let found_out = k!("corpse", 1.0) * corpse * self.exposure() + (1.0 - corpse) * (self.exposure_to(dossier) + riposte);
        self.worth_of_a_meal() + k!("bite", 1.0) * self.worth_of_harm(dossier, damage) - blame * found_out
    }

    pub fn worth_of_a_hunt(&self, dossier: &Dossier) -> f64 {
        let damage = self.rules.attack_damage;
        let duel = dossier.chance * (1.0 - self.kills_player(dossier, damage));
        let outlasts = self.sight.me.body.hp + self.rules.attack_heal > damage + k!("margin", 25.0) as i32;
        k!("forage", 1.0) * self.worth_of_a_meal() + k!("prey", 1.0) * self.worth_of_harm(dossier, damage)
            + duel * if outlasts { k!("duel", 0.3) - k!("duelrisk", 0.2) * self.life() } else { -self.life() }
    }

    /// Where a bomb thrown now would do most, and what it would be worth.
    pub fn best_throw(&self, clamp: impl Fn(Point) -> Point) -> Option<(Point, f64)> {
        let (me, flight) = (self.sight.me.body, BOMB_FLIGHT as f32);
        let is_doomed = |at: Point| self.beliefs.blasts.iter().any(|blast| blast.at.distance(at) < BOMB_RADIUS - 2.0);
        let marks = Vec::from_iter(self.beliefs.all().map(|dossier| {
            let at = dossier.figure.at + dossier.figure.velocity * flight * 0.8;
            let left = if is_doomed(at) { k!("doomed", 0.3) } else { 1.0 };
            (at, left * self.worth_of_harm(dossier, BOMB_DAMAGE))
        }));
        // By then a figure may have turned, stopped or set off.
        let blur = flight * self.rules.speed * k!("blur", 0.7) as f32;
        let worth = |aim: Point| {
            let hit = |at: Point| f64::from(((BOMB_RADIUS + 0.5 - at.distance(aim)) / blur).clamp(0.0, 1.0));
            marks.iter().map(|&(at, worth)| worth * hit(at)).sum::<f64>()
        };
        let mut best = marks.clone();
        best.sort_by(|a, b| b.1.total_cmp(&a.1));
        best.truncate(6);
        let around = |&(at, _): &(Point, f64)| {
            let ring = (0..8_u8).map(move |turn| at + Point::polar(f32::from(turn) * 0.785, BOMB_RADIUS - blur));
            ring.chain(best.iter().map(move |other| (at + other.0) / 2.0))
        };
        let is_safe = |aim: &Point| !self.rules.own_bomb_hurts || aim.distance(me.at) > BOMB_RADIUS + flight * self.rules.speed;
        let aims = best.iter().flat_map(around).map(clamp).filter(is_safe);
        crate::game::most_by(aims.map(|aim| (aim, worth(aim))), |&(_, worth)| worth)
    }

    /// How likely a bomb meant for somebody else is to fall on `point`.
    pub fn crossfire(&self, point: Point) -> f64 {
        let near = self.beliefs.all().filter(|dossier| dossier.chance > 0.5);
        near.map(|dossier| f64::from((1.5 - dossier.figure.at.distance(point) / BOMB_RADIUS).clamp(0.0, 1.0))).sum()
    }
}
