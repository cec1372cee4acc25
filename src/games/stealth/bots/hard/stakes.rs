//! What a blow, a bomb or being found out is worth in this round, counted in kills. The
//! weights come from self-play.

use super::beliefs::Beliefs;
use super::dossier::Dossier;
use crate::games::stealth::frame::Item;
use crate::games::stealth::point::Point;
use crate::games::stealth::rules::{BOMB_DAMAGE, BOMB_FLIGHT, BOMB_RADIUS, FULL_HP, Rules};
use crate::games::stealth::sight::{Figure, Sight};

/// What a life is worth, and how much more for each kill of its streak.
const LIFE: f64 = 0.09;
const STREAK: f64 = 0.074;
/// The chance that a villager was hurt while out of sight.
const WORN: f64 = 0.23;
/// What it is worth to hurt a player who lives.
const SOFTENING: f64 = 0.37;

pub struct Stakes<'a> {
    pub rules: &'a Rules,
    pub sight: &'a Sight,
    pub beliefs: &'a Beliefs,
}

impl Stakes<'_> {
    /// Whether a figure will see what we do in this round.
    pub fn sees_us(&self, figure: &Figure) -> bool {
        figure.at.distance(self.sight.me.body.at)
            <= self.rules.sight(self.sight.round + 1) + self.rules.speed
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
        LIFE + STREAK * f64::from(self.sight.me.streak)
    }

    /// How much a figure would be to fear if it knew us, by whether it has a bomb to throw.
    fn menace(&self, dossier: &Dossier) -> f64 {
        let (rules, round) = (self.rules, self.sight.round);
        let saving = f64::from(rules.bomb_price) * f64::from(rules.income_period);
        let head_start = if dossier.unarmed_in == 0 {
            rules.starting_gold as u32 * rules.income_period
        } else {
            0
        };
        let saved = f64::from(round + head_start - dossier.unarmed_in) / saving;
        let armed = match dossier.threw_in {
            Some(threw) if threw + rules.bomb_cooldown > round + BOMB_FLIGHT => 0.0,
            Some(_) => 0.6,
            None if dossier.unarmed_in == 0 => saved.powi(4).min(1.0) * 0.39,
            None => (saved * 0.53).min(1.0) * 22.0,
        };
        let light = if self.daylight().is_some_and(|left| left > 0) { 1.0 } else { 0.5 };
        dossier.chance * armed * light
    }

    /// The cost of being found out by those figures for whom `learns` holds.
    fn cost_of_news(&self, learns: impl Fn(&Dossier) -> bool) -> f64 {
        let (mut before, mut added) = (0.0, 0.0);
        for dossier in self.beliefs.all() {
            match (dossier.is_witness, learns(dossier)) {
                (true, _) => before += self.menace(dossier),
                (false, true) => added += self.menace(dossier),
                (false, false) => {}
            }
        }
        self.life() * f64::exp(-before) * (1.0 - f64::exp(-added))
    }

    /// The chance that we are about to be bombed, whatever we do.
    pub fn peril(&self) -> f64 {
        let me = self.sight.me.body;
        let lands = self
            .beliefs
            .blasts
            .iter()
            .filter(|blast| !blast.is_ours && blast.at.distance(me.at) < BOMB_RADIUS - 2.0);
        let witnesses = self.beliefs.all().filter(|dossier| dossier.is_witness);
        let is_cornered = witnesses.clone().any(|dossier| {
            dossier.figure.at.distance(me.at) <= self.rules.attack_range
                && dossier.chance > 0.8
                && !self.wins_duel(dossier, self.sight.me.attack_cooldown)
        });
        match is_cornered || lands.count() as i32 * BOMB_DAMAGE >= me.hp {
            true => 1.0,
            false => (0.094 * witnesses.map(|dossier| self.menace(dossier)).sum::<f64>()).min(1.0),
        }
    }

    /// What it is worth to get out of a figure's reach.
    pub fn worth_of_fleeing(&self, dossier: &Dossier) -> f64 {
        let distance = dossier.figure.at.distance(self.sight.me.body.at);
        let is_close = distance < self.rules.attack_range + 5.5 * self.rules.speed.sqrt();
        if !is_close || self.wins_duel(dossier, self.sight.me.attack_cooldown) {
            return 0.0;
        }
        let urge = if dossier.is_witness { 5.8 } else { 1.0 };
        urge * dossier.chance * self.life()
    }

    /// The cost of doing, in this round, what no villager would.
    pub fn exposure(&self) -> f64 {
        self.cost_of_news(|dossier| self.sees_us(&dossier.figure))
    }

    /// The chance that `damage` kills this figure, if it is a player.
    fn kills_player(&self, dossier: &Dossier, damage: i32) -> f64 {
        let (least, most) = dossier.health;
        (f64::from(damage - least) / f64::from(most - least)).clamp(0.03, 1.0)
    }

    /// Whether we would outlive a player in trading blows, with `cooldown` before our first.
    fn wins_duel(&self, dossier: &Dossier, cooldown: u32) -> bool {
        let (rules, me) = (self.rules, self.sight.me.body);
        let meeting = ((dossier.figure.at.distance(me.at) - rules.attack_range) / rules.speed / 1.5)
            .ceil()
            .max(0.0) as u32;
        let recovery = dossier
            .struck_in
            .map_or(0, |round| (round + rules.attack_cooldown).saturating_sub(self.sight.round));
        let (least, most) = dossier.health;
        let mut hp = [me.hp - 3, most - (most - least) / 4];
        let first = cooldown.max(meeting);
        let mut next = [first, recovery.max(if dossier.is_witness { meeting } else { first + 1 })];
        for _ in 0..20 {
            let now = next[0].min(next[1]);
            let strikes = next.map(|round| i32::from(round == now));
            for side in [0, 1] {
                hp[side] = (hp[side] + strikes[side] * rules.attack_heal
                    - strikes[1 - side] * rules.attack_damage)
                    .min(FULL_HP);
                next[side] += strikes[side] as u32 * rules.attack_cooldown;
            }
            if hp[0] <= 0 || hp[1] <= 0 {
                break;
            }
        }
        hp[0] > 0 && hp[1] <= 0
    }

    fn kills_villager(&self, dossier: &Dossier, damage: i32) -> f64 {
        if dossier.damage + damage >= FULL_HP { 1.0 } else { WORN }
    }

    pub fn worth_of_harm(&self, dossier: &Dossier, damage: i32) -> f64 {
        let stock = f64::from(self.sight.me.stock[Item::Bomb as usize]);
        let gold = 0.12 / (1.0 + stock * stock)
            * (1.0 - dossier.chance)
            * self.kills_villager(dossier, damage);
        let kills = self.kills_player(dossier, damage);
        gold + dossier.chance * (kills + SOFTENING * (1.0 - kills))
    }

    /// The sun's toll until dusk.
    fn burn_ahead(&self) -> i32 {
        self.rules.burn
            * (self.daylight().unwrap_or(self.rules.day) / self.rules.burn_period + 1) as i32
    }

    fn worth_of_a_meal(&self) -> f64 {
        let hp = self.sight.me.body.hp;
        let healed = self.rules.attack_heal.min(FULL_HP - hp);
        let need = match hp - self.burn_ahead() {
            ..=0 if hp <= 5 * self.rules.burn => 18.0,
            ..=10 => 1.0,
            _ => 0.21,
        };
        let steels = hp <= BOMB_DAMAGE + self.rules.burn && hp + healed > BOMB_DAMAGE;
        (f64::from(healed) / f64::from(FULL_HP) * need + if steels { 0.031 } else { 0.0 })
            * self.life()
    }

    /// Of striking a figure in reach, to those who see nothing else amiss.
    pub fn worth_of_a_blow(&self, dossier: &Dossier) -> f64 {
        let damage = self.rules.attack_damage;
        let corpse = dossier.chance * self.kills_player(dossier, damage)
            + (1.0 - dossier.chance) * self.kills_villager(dossier, damage);
        let beside = |other: &&Dossier| {
            other.figure.at.distance(dossier.figure.at) <= self.rules.attack_range
        };
        // The victim is among them, in our stead.
        let suspects = self.beliefs.all().filter(beside).count() as f64;
        let blame = if suspects > 1.0 { 0.78 } else { 1.0 };
        let riposte = if dossier.is_witness { 0.0 } else { 0.27 * dossier.chance * self.life() };
        let needs_us_ready = |other: &&Dossier| {
            let is_near = other.figure.at.distance(self.sight.me.body.at)
                < self.rules.attack_range + 10.0 * self.rules.speed;
            other.figure.alias != dossier.figure.alias
                && other.chance > 0.5
                && other.is_witness
                && is_near
                && self.wins_duel(other, 0)
                && !self.wins_duel(other, self.rules.attack_cooldown)
        };
        let unguarded = self.life() * self.beliefs.all().filter(needs_us_ready).count() as f64;
        let found_out = 2.2 * corpse * self.exposure()
            + (1.0 - corpse)
                * (self.cost_of_news(|other| other.figure.alias == dossier.figure.alias) + riposte);
        self.worth_of_a_meal() + 0.8 * self.worth_of_harm(dossier, damage)
            - blame * found_out
            - unguarded
    }

    pub fn worth_of_a_hunt(&self, dossier: &Dossier) -> f64 {
        let damage = self.rules.attack_damage;
        let duel = dossier.chance * (1.0 - self.kills_player(dossier, damage));
        let outlasts =
            dossier.chance < 0.1 || self.wins_duel(dossier, self.sight.me.attack_cooldown);
        6.7 * self.worth_of_a_meal()
            + 0.86 * self.worth_of_harm(dossier, damage)
            + duel * if outlasts { 0.49 } else { -17.0 * self.life() }
    }

    /// How likely a bomb meant for somebody else is to fall on `point`.
    pub fn crossfire(&self, point: Point) -> f64 {
        let near = self.beliefs.all();
        near.map(|dossier| {
            dossier.chance
                * f64::from((1.5 - dossier.figure.at.distance(point) / BOMB_RADIUS).clamp(0.0, 1.0))
        })
        .sum()
    }
}
