//! The kinds of unit, and the two rule sets.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use crate::game_api::{RuleError, RuleSet, check_range};

pub const MAX_ROUNDS: u32 = 3000;
pub const MAX_FLAG: u32 = 1 << 24;
/// A soldier loses this much energy before the rest is shared among its invasion's targets.
pub const INVASION_COST: i64 = 10;
/// The squared radii with which a soldier may invade.
pub const INVASION_RADII: RangeInclusive<i8> = 1..=9;
/// A miner starts to pay its base at this age, in rounds.
pub const MINER_PAYS_FROM: u32 = 50;
/// A miner becomes a soldier at this age, in rounds.
pub const MINER_EVOLVES_AT: u32 = 300;
/// An analysis raises the invasion factor for this many rounds, including its own.
pub const GAIN_ROUNDS: u32 = 50;
/// This cap is far beyond any real match. It keeps sums of energies within 64 bits.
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

/// The tables list base, soldier, miner and drone. Every range is a squared distance.
impl Kind {
    /// Returns the name in the protocol and in the contest's replays.
    pub fn name(self) -> &'static str {
        ["base", "troop", "miner", "drone"][self as usize]
    }

    /// Returns the cooldown that an action adds on a cell with a passability of 1.
    pub fn action_cost(self) -> f64 {
        [2.0, 1.0, 2.0, 1.5][self as usize]
    }

    /// Returns the cooldown with which a unit starts.
    pub fn starting_cooldown(self) -> f64 {
        [0.0, 10.0, 0.0, 10.0][self as usize]
    }

    /// Returns the range for building, invading or analysing.
    pub fn action_range(self) -> i32 {
        [2, 9, 0, 12][self as usize]
    }

    /// Returns the range within which a unit learns the details of units and cells.
    pub fn sensing_range(self) -> i32 {
        [40, 25, 20, 30][self as usize]
    }

    /// Returns the range within which a unit learns which cells are taken.
    pub fn detection_range(self) -> i32 {
        [40, 25, 20, 40][self as usize]
    }

    /// Returns the defence with which a unit starts.
    pub fn starting_defence(self, energy: i64) -> i64 {
        if self == Self::Drone { (energy as f64 * 0.7).ceil() as i64 } else { energy }
    }

    /// Returns whether a unit of this kind sees miners as soldiers.
    pub fn mistakes_miners(self) -> bool {
        matches!(self, Self::Soldier | Self::Miner)
    }
}

/// The length of a match, and a switch for each difference between the two rule sets.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Rules {
    /// The match ends after this many rounds, unless a team loses earlier.
    pub rounds: u32,
    /// A cooldown falls below 0, so waiting saves up moves.
    pub cooldown_banks: bool,
    /// A miner that a soldier or a miner detects becomes a soldier.
    pub unmasking: bool,
    /// Drones can analyse miners. Otherwise that command does nothing.
    pub analysis_works: bool,
    /// In an invasion, only units that descend from the same starting base are friends.
    pub lineages: bool,
    /// A destroyed unit stays as an invisible wreck, which takes shares of invasions and still
    /// counts for its team when the winner is decided.
    pub wrecks: bool,
    /// Soldiers and miners can be healed only up to 70% of their energy, and drones up to all of
    /// it.
    pub swapped_healing_caps: bool,
    /// A soldier with less than 10 energy harms friends and heals foes.
    pub negative_shares: bool,
    /// A miner does not become a soldier with age while it is unable to pay its base.
    pub evolves_only_if_paying: bool,
    /// A unit cannot read the flag of a base that it detects but does not sense.
    pub flag_blind_spot: bool,
    /// Units move and build at any distance.
    pub any_offset: bool,
    /// A team's Python units share one copy of their module.
    pub shared_module: bool,
    /// Only team B can win on charge points. If A has more, the points count as equal.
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

    pub fn check(&self) -> Result<(), RuleError> {
        check_range("rounds", self.rounds, 1..=MAX_ROUNDS)
    }

    /// Multiplies a share of an invasion by the team's invasion factor, and rounds down.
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

/// Returns the energy that every base earns in `round`.
pub fn base_income(round: u32) -> i64 {
    (0.2 * f64::from(round).sqrt()).ceil() as i64
}

/// Returns what a miner with this energy pays its base in each round.
pub fn miner_income(energy: i64) -> i64 {
    let energy = energy as f64;
    (energy * (0.02 + 0.03 * (-0.001 * energy).exp())) as i64
}
