//! What an attack, a bomb or being found out is worth in this round, counted in kills.

use super::beliefs::Beliefs;
use super::figure_belief::{FigureBelief, HealthRange};
use super::weights::{LIFE_VALUE, STREAK_VALUE, VILLAGER_ALREADY_HURT, WOUND_VALUE};
use crate::games::stealth::frame::Item;
use crate::games::stealth::observation::{Figure, Observation};
use crate::games::stealth::point::Point;
use crate::games::stealth::rules::{BOMB_DAMAGE, BOMB_FLIGHT, BOMB_RADIUS, FULL_HP, Rules};

pub struct Evaluation<'a> {
    pub rules: &'a Rules,
    pub observation: &'a Observation,
    pub beliefs: &'a Beliefs,
}

impl Evaluation<'_> {
    /// Whether a figure will see what we do in this round.
    pub fn sees_us(&self, figure: &Figure) -> bool {
        figure.at.distance(self.observation.me.body.at)
            <= self.rules.sight_radius(self.observation.round + 1) + self.rules.speed
    }

    /// Returns the number of rounds of daylight after this one, or None at night.
    pub fn daylight(&self) -> Option<u32> {
        (self.rules.day - 1).checked_sub(self.rules.time_of_day(self.observation.round))
    }

    pub fn next_kill_wins(&self) -> bool {
        self.observation.me.score + self.observation.me.streak + 1 >= self.rules.winning_score
    }

    /// What our death would cost.
    pub fn life(&self) -> f64 {
        LIFE_VALUE + STREAK_VALUE * f64::from(self.observation.me.streak)
    }

    /// How dangerous a figure would be if it knew us. This depends on whether it has a bomb.
    fn threat(&self, belief: &FigureBelief) -> f64 {
        let (rules, round) = (self.rules, self.observation.round);
        let saving = f64::from(rules.bomb_price) * f64::from(rules.income_period);
        let head_start = if belief.unarmed_in == 0 {
            rules.starting_gold as u32 * rules.income_period
        } else {
            0
        };
        let saved = f64::from(round + head_start - belief.unarmed_in) / saving;
        let armed = match belief.threw_in {
            Some(threw) if threw + rules.bomb_cooldown > round + BOMB_FLIGHT => 0.0,
            Some(_) => 0.6,
            None if belief.unarmed_in == 0 => saved.powi(4).min(1.0) * 0.39,
            None => (saved * 0.53).min(1.0) * 22.0,
        };
        let light = if self.daylight().is_some_and(|left| left > 0) { 1.0 } else { 0.5 };
        belief.chance * armed * light
    }

    /// The cost of being found out by those figures for whom `learns` holds.
    fn cost_of_discovery(&self, learns: impl Fn(&FigureBelief) -> bool) -> f64 {
        let (mut before, mut added) = (0.0, 0.0);
        for belief in self.beliefs.all() {
            match (belief.is_witness, learns(belief)) {
                (true, _) => before += self.threat(belief),
                (false, true) => added += self.threat(belief),
                (false, false) => {}
            }
        }
        self.life() * f64::exp(-before) * (1.0 - f64::exp(-added))
    }

    /// The chance that we are about to be bombed, whatever we do.
    pub fn chance_of_doom(&self) -> f64 {
        let me = self.observation.me.body;
        let lands = self
            .beliefs
            .blasts
            .iter()
            .filter(|blast| !blast.is_ours && blast.at.distance(me.at) < BOMB_RADIUS - 2.0);
        let witnesses = self.beliefs.all().filter(|belief| belief.is_witness);
        let is_cornered = witnesses.clone().any(|belief| {
            belief.figure.at.distance(me.at) <= self.rules.attack_range
                && belief.chance > 0.8
                && !self.wins_duel(belief, self.observation.me.attack_cooldown)
        });
        match is_cornered || lands.count() as i32 * BOMB_DAMAGE >= me.hp {
            true => 1.0,
            false => (0.094 * witnesses.map(|belief| self.threat(belief)).sum::<f64>()).min(1.0),
        }
    }

    /// What it is worth to get out of a figure's reach.
    pub fn worth_of_fleeing(&self, belief: &FigureBelief) -> f64 {
        let distance = belief.figure.at.distance(self.observation.me.body.at);
        let is_close = distance < self.rules.attack_range + 5.5 * self.rules.speed.sqrt();
        if !is_close || self.wins_duel(belief, self.observation.me.attack_cooldown) {
            return 0.0;
        }
        let urge = if belief.is_witness { 5.8 } else { 1.0 };
        urge * belief.chance * self.life()
    }

    /// The cost of doing, in this round, what no villager would.
    pub fn exposure(&self) -> f64 {
        self.cost_of_discovery(|belief| self.sees_us(&belief.figure))
    }

    /// The chance that `damage` kills this figure, if it is a player.
    fn kills_player(&self, belief: &FigureBelief, damage: i32) -> f64 {
        let HealthRange { least, most } = belief.health;
        (f64::from(damage - least) / f64::from(most - least)).clamp(0.03, 1.0)
    }

    /// Whether we would outlive a player in trading blows, with `cooldown` before our first.
    fn wins_duel(&self, belief: &FigureBelief, cooldown: u32) -> bool {
        let (rules, me) = (self.rules, self.observation.me.body);
        let meeting = ((belief.figure.at.distance(me.at) - rules.attack_range) / rules.speed / 1.5)
            .ceil()
            .max(0.0) as u32;
        let recovery = belief.struck_in.map_or(0, |round| {
            (round + rules.attack_cooldown).saturating_sub(self.observation.round)
        });
        let HealthRange { least, most } = belief.health;
        let mut hp = [me.hp - 3, most - (most - least) / 4];
        let first = cooldown.max(meeting);
        let mut next = [first, recovery.max(if belief.is_witness { meeting } else { first + 1 })];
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

    fn kills_villager(&self, belief: &FigureBelief, damage: i32) -> f64 {
        if belief.damage + damage >= FULL_HP { 1.0 } else { VILLAGER_ALREADY_HURT }
    }

    pub fn worth_of_damage(&self, belief: &FigureBelief, damage: i32) -> f64 {
        let stock = f64::from(self.observation.me.stock[Item::Bomb as usize]);
        let gold = 0.12 / (1.0 + stock * stock)
            * (1.0 - belief.chance)
            * self.kills_villager(belief, damage);
        let kills = self.kills_player(belief, damage);
        gold + belief.chance * (kills + WOUND_VALUE * (1.0 - kills))
    }

    /// The health that sunburn will cost before dusk.
    fn burn_ahead(&self) -> i32 {
        self.rules.burn
            * (self.daylight().unwrap_or(self.rules.day) / self.rules.burn_period + 1) as i32
    }

    fn worth_of_healing(&self) -> f64 {
        let hp = self.observation.me.body.hp;
        let healed = self.rules.attack_heal.min(FULL_HP - hp);
        let need = match hp - self.burn_ahead() {
            ..=0 if hp <= 5 * self.rules.burn => 18.0,
            ..=10 => 1.0,
            _ => 0.21,
        };
        let survives_a_bomb = hp <= BOMB_DAMAGE + self.rules.burn && hp + healed > BOMB_DAMAGE;
        (f64::from(healed) / f64::from(FULL_HP) * need + if survives_a_bomb { 0.031 } else { 0.0 })
            * self.life()
    }

    /// What it is worth to strike a figure in reach, if we do nothing else that is suspicious.
    pub fn worth_of_an_attack(&self, belief: &FigureBelief) -> f64 {
        let damage = self.rules.attack_damage;
        let corpse = belief.chance * self.kills_player(belief, damage)
            + (1.0 - belief.chance) * self.kills_villager(belief, damage);
        let beside = |other: &&FigureBelief| {
            other.figure.at.distance(belief.figure.at) <= self.rules.attack_range
        };
        // The count includes the victim, which stands in for us.
        let suspects = self.beliefs.all().filter(beside).count() as f64;
        let blame = if suspects > 1.0 { 0.78 } else { 1.0 };
        let counterattack =
            if belief.is_witness { 0.0 } else { 0.27 * belief.chance * self.life() };
        let needs_us_ready = |other: &&FigureBelief| {
            let is_near = other.figure.at.distance(self.observation.me.body.at)
                < self.rules.attack_range + 10.0 * self.rules.speed;
            other.figure.alias != belief.figure.alias
                && other.chance > 0.5
                && other.is_witness
                && is_near
                && self.wins_duel(other, 0)
                && !self.wins_duel(other, self.rules.attack_cooldown)
        };
        let unguarded = self.life() * self.beliefs.all().filter(needs_us_ready).count() as f64;
        let found_out = 2.2 * corpse * self.exposure()
            + (1.0 - corpse)
                * (self.cost_of_discovery(|other| other.figure.alias == belief.figure.alias)
                    + counterattack);
        self.worth_of_healing() + 0.8 * self.worth_of_damage(belief, damage)
            - blame * found_out
            - unguarded
    }

    pub fn worth_of_a_hunt(&self, belief: &FigureBelief) -> f64 {
        let damage = self.rules.attack_damage;
        let duel = belief.chance * (1.0 - self.kills_player(belief, damage));
        let outlasts =
            belief.chance < 0.1 || self.wins_duel(belief, self.observation.me.attack_cooldown);
        6.7 * self.worth_of_healing()
            + 0.86 * self.worth_of_damage(belief, damage)
            + duel * if outlasts { 0.49 } else { -17.0 * self.life() }
    }

    /// How likely a bomb meant for somebody else is to fall on `point`.
    pub fn crossfire(&self, point: Point) -> f64 {
        let near = self.beliefs.all();
        near.map(|belief| {
            belief.chance
                * f64::from((1.5 - belief.figure.at.distance(point) / BOMB_RADIUS).clamp(0.0, 1.0))
        })
        .sum()
    }
}
