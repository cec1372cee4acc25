//! Points and vectors in the judge's arithmetic: 32 bits, rounded after every operation.

use std::ops::{Add, Div, Mul, Sub};

use serde::{Deserialize, Serialize};

pub const EPS: f32 = 0.0001;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Point(pub f32, pub f32);

impl Point {
    pub const ZERO: Self = Self(0.0, 0.0);

    pub fn polar(angle: f32, length: f32) -> Self {
        Self(angle.cos(), angle.sin()) * length
    }

    /// Returns `count` vectors of this length, at equal angles.
    pub fn ring(count: u8, length: f32) -> impl Iterator<Item = Self> + Clone {
        let turn = std::f32::consts::TAU / f32::from(count);
        (0..count).map(move |step| Self::polar(f32::from(step) * turn, length))
    }

    pub fn angle(self) -> f32 {
        self.1.atan2(self.0)
    }

    /// Returns a key by which points can be sorted or looked up.
    pub fn to_bits(self) -> [u32; 2] {
        [self.0.to_bits(), self.1.to_bits()]
    }

    pub fn length_squared(self) -> f32 {
        self.0 * self.0 + self.1 * self.1
    }

    pub fn distance(self, other: Self) -> f32 {
        (self - other).length_squared().sqrt()
    }

    pub fn cross(self, other: Self) -> f32 {
        self.0 * other.1 - self.1 * other.0
    }

    /// Returns `aim`, pulled in to just inside `range` of this point.
    pub fn reach_for(self, aim: Self, range: f32) -> Self {
        self + self.towards(aim) * self.distance(aim).min(range - 0.01)
    }

    /// Returns the unit vector towards `goal`, or zero if the two points are the same.
    pub fn towards(self, goal: Self) -> Self {
        let distance = self.distance(goal);
        if distance > 0.0 { (goal - self) / distance } else { Self::ZERO }
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0, self.1 - other.1)
    }
}

impl Mul<f32> for Point {
    type Output = Self;

    fn mul(self, factor: f32) -> Self {
        Self(self.0 * factor, self.1 * factor)
    }
}

impl Div<f32> for Point {
    type Output = Self;

    fn div(self, divisor: f32) -> Self {
        Self(self.0 / divisor, self.1 / divisor)
    }
}
