//! The random number generator.

use std::hash::{BuildHasher, RandomState};
use std::ops::RangeInclusive;
use std::time::SystemTime;

use rand::rngs::{SysRng, Xoshiro256PlusPlus};
use rand::{Rng as _, SeedableRng, TryRng};

use super::Seat;

/// The seeded source of every random outcome.
///
/// Ranges are cut from the raw stream here, because `rand` may change how it does that, and a
/// seed has to give the same match in every release.
#[derive(Clone, Debug)]
pub struct Rng(Xoshiro256PlusPlus);

impl Rng {
    pub fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    /// A bot's own stream, so that its draws disturb neither the match nor the other bots.
    pub fn for_seat(seed: u64, seat: Seat) -> Self {
        let mut parent = Self::new(seed);
        for _ in 0..seat.0 {
            parent.0.next_u64();
        }
        parent.fork()
    }

    /// A stream for drawing a map, so that the match's own does not depend on it.
    pub fn for_map(seed: u64) -> Self {
        Self::for_seat(seed, Seat(u8::MAX))
    }

    /// A stream of its own, whose draws leave this one as it is.
    pub fn fork(&mut self) -> Self {
        Self::new(self.0.next_u64())
    }

    /// A seed for a match that was given none. It has too many bits for a player to search, and
    /// few enough for JSON readers that hold numbers as doubles to keep it exact.
    pub fn fresh_seed() -> u64 {
        let hashed = || RandomState::new().hash_one(SystemTime::now());
        SysRng.try_next_u64().unwrap_or_else(|_| hashed()) >> (u64::BITS - f64::MANTISSA_DIGITS)
    }

    /// Uniform in `0..bound`.
    pub fn below(&mut self, bound: usize) -> usize {
        ((u128::from(self.0.next_u64()) * bound as u128) >> 64) as usize
    }

    /// Uniform in `0..1`.
    pub fn fraction(&mut self) -> f64 {
        (self.0.next_u64() >> 11) as f64 / (1_u64 << 53) as f64
    }

    pub fn among(&mut self, range: RangeInclusive<u32>) -> u32 {
        range.start() + self.below((range.end() - range.start()) as usize + 1) as u32
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }

    pub fn chance(&mut self, percent: usize) -> bool {
        self.below(100) < percent
    }

    pub fn pick<T: Copy>(&mut self, options: &[T]) -> Option<T> {
        options.get(self.below(options.len())).copied()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_stream_is_xoshiro256_plus_plus_seeded_by_splitmix64() {
        // The top 16 bits of that generator's first outputs for seed 0.
        let mut rng = Rng::new(0);
        let draws = [(); 3].map(|()| rng.below(1 << 16));
        assert_eq!(draws, [0x5317, 0x61da, 0x5c0f]);
    }

    #[test]
    fn fresh_seeds_use_53_bits_and_no_more() {
        let bits_used = (0..100).fold(0, |bits, _| bits | Rng::fresh_seed());
        assert_eq!(bits_used, (1 << 53) - 1);
    }

    #[test]
    fn seats_get_different_streams() {
        let draw = |seat| Rng::for_seat(7, Seat(seat)).below(1 << 30);
        assert_ne!(draw(0), draw(1));
    }
}
