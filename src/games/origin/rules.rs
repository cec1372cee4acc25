//! The kinds of unit, and the two rule sets.

use serde::{Deserialize, Serialize};

use crate::game::{RuleSet, check_range};

pub const MAX_ROUNDS: u32 = 3000;
pub const MAX_FLAG: u32 = 1 << 24;
/// An invasion spends this much of the soldier's energy on nothing.
pub const INVASION_TAX: i64 = 10;
pub const MINER_PAYS_FROM: u32 = 50;
pub const MINER_EVOLVES_AT: u32 = 300;
pub const GAIN_ROUNDS: u32 = 50;
/// Far beyond any real match. It keeps sums of energies within 64 bits.
pub const MAX_ENERGY: i64 = 1 << 46;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Kind {
    Base,
    #[serde(rename = "troop")]
    Soldier,
    Miner,
    Drone,
}

/// Every range is a squared distance.
impl Kind {
    pub fn name(self) -> &'static str {
        ["base", "troop", "miner", "drone"][self as usize]
    }

    pub fn action_cost(self) -> f64 {
        [2.0, 1.0, 2.0, 1.5][self as usize]
    }

    pub fn first_cooldown(self) -> f64 {
        [0.0, 10.0, 0.0, 10.0][self as usize]
    }

    pub fn reach(self) -> i32 {
        [2, 9, 0, 12][self as usize]
    }

    pub fn sensing(self) -> i32 {
        [40, 25, 20, 30][self as usize]
    }

    pub fn detection(self) -> i32 {
        [40, 25, 20, 40][self as usize]
    }

    pub fn first_defence(self, energy: i64) -> i64 {
        if self == Self::Drone { (energy as f64 * 0.7).ceil() as i64 } else { energy }
    }

    /// It cannot tell a miner from a soldier.
    pub fn is_fooled(self) -> bool {
        matches!(self, Self::Soldier | Self::Miner)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Rules {
    pub rounds: u32,
    /// A cooldown falls below 0, so waiting saves up moves.
    pub cooldown_banks: bool,
    /// A miner that a soldier or a miner detects becomes a soldier.
    pub unmasking: bool,
    pub analysis_works: bool,
    /// Only units from the same starting base are friends.
    pub lineages: bool,
    pub wrecks: bool,
    pub swapped_healing_caps: bool,
    /// A soldier with less than 10 energy harms friends and heals foes.
    pub negative_shares: bool,
    /// A miner whose base is lost does not evolve.
    pub evolves_only_if_paying: bool,
    /// A base that is detected but not sensed hides its flag.
    pub flag_blind_spot: bool,
    /// Units move and build at any distance.
    pub any_offset: bool,
    /// A team's Python units share one copy of their module.
    pub shared_module: bool,
    pub only_b_wins_on_points: bool,
    /// Each Python unit also has its own copy of the team's other modules, unless
    /// `shared_module` is on.
    #[serde(default)]
    pub private_imports: bool,
    /// A Python unit's `__init__` counts towards the time of its first turn.
    #[serde(default)]
    pub timed_init: bool,
    /// An invasion's share is multiplied by the factor in integers, and so loses nothing to a
    /// float's rounding.
    #[serde(default)]
    pub exact_gains: bool,
    /// Not even a base's flag can be read beyond sensing range.
    #[serde(default)]
    pub flags_need_sensing: bool,
    /// A miner never pays again once its base has changed hands, even if it is retaken.
    #[serde(default)]
    pub capture_ends_income: bool,
}

impl Rules {
    pub fn of(set: RuleSet) -> Self {
        let original = set == RuleSet::Original;
        Self {
            rounds: 1000,
            cooldown_banks: original,
            unmasking: original,
            analysis_works: !original,
            lineages: original,
            wrecks: original,
            swapped_healing_caps: original,
            negative_shares: original,
            evolves_only_if_paying: original,
            flag_blind_spot: original,
            any_offset: original,
            shared_module: original,
            only_b_wins_on_points: original,
            private_imports: !original,
            timed_init: !original,
            exact_gains: !original,
            flags_need_sensing: !original,
            capture_ends_income: !original,
        }
    }

    pub fn check(&self) -> Result<(), String> {
        check_range("rounds", self.rounds, 1..=MAX_ROUNDS)
    }

    /// An invasion's share times its team's factor, rounded down.
    pub fn amplified(&self, share: i64, factor: f64) -> i64 {
        if !self.exact_gains {
            return ((share as f64 * factor).floor() as i64).min(MAX_ENERGY);
        }
        // A factor is a whole number of thousandths.
        let thousandths = (factor * 1000.0).round() as i64;
        let amount = (i128::from(share) * i128::from(thousandths)).div_euclid(1000);
        amount.clamp((-MAX_ENERGY).into(), MAX_ENERGY.into()) as i64
    }
}

pub fn base_income(round: u32) -> i64 {
    (0.2 * f64::from(round).sqrt()).ceil() as i64
}

pub fn miner_income(energy: i64) -> i64 {
    let energy = energy as f64;
    (energy * (0.02 + 0.03 * (-0.001 * energy).exp())) as i64
}
