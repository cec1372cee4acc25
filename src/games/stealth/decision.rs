//! The orders that a seat can give in a round.

use serde::{Deserialize, Serialize};

use super::frame::Item;
use super::observation::Alias;
use super::point::Point;

/// A seat decides on a list of these. An order that cannot be carried out is dropped.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Order {
    Move(Point),
    Buy(Item),
    Use(Item, Point),
    Attack(Alias),
}
