//! The constants, and the two rule sets.

use serde::{Deserialize, Serialize};

use super::pieces::Kind;
use crate::game_api::{RuleError, RuleSet, check_range};

pub const MAX_ROUNDS: u32 = 2000;
pub const MAX_COMMANDS: usize = 50;
/// For a player's towers, its fighters and its engineers alike.
pub const CAP: usize = 10;
pub const MAX_LEVEL: i32 = 8;
pub const TOWER_RANGE: i32 = 2;
/// By distance from a tower.
pub const INFLUENCE: [i32; 6] = [100_000_000, 100, 80, 50, 20, 10];

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Edition {
    /// Slower units, sturdier towers, and a score for levels, units and victories.
    #[serde(rename = "3.4")]
    Handbook,
    /// The score is the land owned.
    #[serde(rename = "3.6")]
    Final,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Rules {
    pub rounds: u32,
    pub edition: Edition,
    /// The judge's four defects: who is asked after an elimination, commands to others' towers,
    /// and garrisons that outlive their tower.
    pub defects: bool,
    /// Without them, a starting tower stands on road.
    pub landmarks: bool,
    /// The starting towers have no influence on the central cross.
    pub open_cross: bool,
    /// Any move point is enough for one more step.
    pub last_step_free: bool,
    pub engineers_garrison: bool,
    pub terraform_own_land_only: bool,
    /// The match's last turn ends with its first successful command.
    pub short_last_turn: bool,
    /// The eliminated rank by the order of their fall, and score 0 rather than less.
    pub eliminated_in_order: bool,
    /// A new tower has no influence until the turn in which it was built is over.
    #[serde(default)]
    pub late_influence: bool,
    /// An engineer's death counts as nobody's kill.
    #[serde(default)]
    pub only_fighters_count: bool,
}

impl Rules {
    pub fn of(set: RuleSet) -> Self {
        let original = set == RuleSet::Original;
        Self {
            rounds: 300,
            edition: if original { Edition::Final } else { Edition::Handbook },
            defects: original,
            landmarks: original,
            open_cross: original,
            last_step_free: !original,
            engineers_garrison: original,
            terraform_own_land_only: original,
            short_last_turn: original,
            eliminated_in_order: !original,
            late_influence: !original,
            only_fighters_count: !original,
        }
    }

    pub fn check(&self) -> Result<(), RuleError> {
        check_range("rounds", self.rounds, 1..=MAX_ROUNDS)
    }

    pub fn move_points(&self, kind: Kind) -> i32 {
        let on_foot = if self.edition == Edition::Final { 4 } else { 2 };
        if kind == Kind::Mage { 2 * on_foot } else { on_foot }
    }

    pub fn tower_hp(&self, level: i32) -> i32 {
        if self.edition == Edition::Final { 90 + 10 * level } else { 80 + 20 * level }
    }

    pub fn garrison_bonus(&self, kind: Kind) -> i32 {
        match kind {
            Kind::Mage => 4,
            _ if kind.is_fighter() || self.engineers_garrison => 2,
            _ => 0,
        }
    }
}

/// Work done in a turn by a tower of this level.
pub fn production(level: i32) -> i32 {
    5 + 5 * level
}

pub fn tower_strength(level: i32) -> i32 {
    [25, 27, 29, 32, 35, 38, 41, 45][(level.clamp(1, MAX_LEVEL) - 1) as usize]
}

/// The health that the two sides of a fight lose.
#[derive(Clone, Copy)]
pub struct Exchange {
    pub to_defender: i32,
    pub to_attacker: i32,
}

/// The result of a fight in which the attacker is stronger by `advantage`.
#[allow(clippy::approx_constant)]
pub fn exchange(advantage: i32) -> Exchange {
    // The judge's base is this literal.
    let growth = |sign: f64| 2.71828_f64.powf(sign * 0.04 * f64::from(advantage));
    Exchange { to_defender: (30.0 * growth(1.0)) as i32, to_attacker: (28.0 * growth(-1.0)) as i32 }
}
