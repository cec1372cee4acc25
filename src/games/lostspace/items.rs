//! What a player carries.

use std::ops::{Index, IndexMut};

use serde::{Deserialize, Serialize};

use super::seats;
use crate::game_api::Seat;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Item {
    Kit,
    Blink,
    Mine,
    Slime,
}

impl Item {
    pub const ALL: [Self; 4] = [Self::Kit, Self::Blink, Self::Mine, Self::Slime];

    /// The item's name in the protocol and in original replays.
    pub fn contest_name(self) -> &'static str {
        match self {
            Self::Kit => "Kit",
            Self::Blink => "Transport",
            Self::Mine => "LandMine",
            Self::Slime => "Sticky",
        }
    }

    pub fn from_contest_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|i| i.contest_name() == name)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum TrapKind {
    Mine,
    Slime,
}

impl TrapKind {
    pub const ALL: [Self; 2] = [Self::Mine, Self::Slime];

    pub fn item(self) -> Item {
        match self {
            Self::Mine => Item::Mine,
            Self::Slime => Item::Slime,
        }
    }

    pub fn contest_name(self) -> &'static str {
        self.item().contest_name()
    }

    pub fn from_contest_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|k| k.contest_name() == name)
    }
}

/// How many of each item a player carries.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Bag([u8; 4]);

impl Bag {
    pub fn spend(&mut self, item: Item) {
        self[item] = self[item].saturating_sub(1);
    }

    pub fn by_contest_name(self) -> serde_json::Value {
        let counts = Item::ALL.map(|item| (item.contest_name(), self[item]));
        counts.into_iter().collect()
    }
}

impl Index<Item> for Bag {
    type Output = u8;

    fn index(&self, item: Item) -> &u8 {
        &self.0[item as usize]
    }
}

impl IndexMut<Item> for Bag {
    fn index_mut(&mut self, item: Item) -> &mut u8 {
        &mut self.0[item as usize]
    }
}

/// A set of keys. Each key is known by the seat that starts with it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Keys(u8);

impl Keys {
    pub const ALL: Self = Self(0b1111);

    pub fn only(key: Seat) -> Self {
        Self(1 << key.0)
    }

    pub fn has(self, key: Seat) -> bool {
        self.0 & Self::only(key).0 != 0
    }

    pub fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    pub fn iter(self) -> impl Iterator<Item = Seat> {
        seats().filter(move |&key| self.has(key))
    }

    /// Lists every set in order of [`Self::index`], so a set comes after all its subsets.
    pub fn sets() -> impl DoubleEndedIterator<Item = Self> {
        (0..=Self::ALL.0).map(Self)
    }

    pub fn index(self) -> usize {
        self.0.into()
    }

    pub fn count(self) -> usize {
        self.0.count_ones() as usize
    }

    pub fn to_vec(self) -> Vec<Seat> {
        self.iter().collect()
    }
}
