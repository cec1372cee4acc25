//! Random numbers (SplitMix64), since the standard library has none.

#![allow(dead_code, reason = "a strategy need not use all of this")]

use std::hash::{BuildHasher, RandomState};
use std::ops::RangeInclusive;

pub struct Random(u64);

impl Random {
    /// Gives other numbers in every run.
    pub fn new() -> Self {
        Self(RandomState::new().hash_one(0))
    }

    /// Gives the same numbers in every run, which helps when you chase a bug.
    pub fn with_seed(seed: u64) -> Self {
        Self(seed)
    }

    /// At least 0, and less than 1.
    pub fn fraction(&mut self) -> f64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mut bits = self.0;
        bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((bits ^ (bits >> 31)) >> 11) as f64 / (1_u64 << 53) as f64
    }

    pub fn among(&mut self, range: RangeInclusive<u32>) -> u32 {
        let count = f64::from(range.end() - range.start()) + 1.0;
        range.start() + (self.fraction() * count) as u32
    }

    /// None if there is nothing to choose from.
    pub fn choose<T: Copy>(&mut self, options: &[T]) -> Option<T> {
        options.get((self.fraction() * options.len() as f64) as usize).copied()
    }
}
