//! A commander's standing orders. The engine only keeps them; it is the units that obey.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::piece::{Cell, Id};
use super::rules::Kind;

pub const LONGEST_QUEUE: usize = 12;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Order {
    Go(Cell),
    Scout,
    Guard(Cell),
    Invade(Cell),
    Hunt,
    Works(Works),
}

/// A base's orders.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Works {
    /// With the energy for each.
    pub queue: Vec<(Kind, i64)>,
    /// None leaves it to the base.
    pub bid: Option<i64>,
    /// With an empty queue, it builds nothing of its own accord.
    pub saving: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Change {
    Set(Option<Order>),
    Enqueue(Kind, i64),
    ClearQueue,
    Bid(Option<i64>),
    Save(bool),
}

pub type Directive = (Id, Change);

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Orders(pub BTreeMap<Id, Order>);

impl Orders {
    pub fn works(&self, base: Id) -> Works {
        if let Some(Order::Works(works)) = self.0.get(&base) {
            works.clone()
        } else {
            Works::default()
        }
    }

    pub fn apply(&mut self, (id, change): &Directive) {
        let mut works = self.works(*id);
        match change {
            Change::Set(Some(order)) => return drop(self.0.insert(*id, order.clone())),
            Change::Set(None) => return drop(self.0.remove(id)),
            &Change::Enqueue(kind, energy) => works.queue.push((kind, energy)),
            Change::ClearQueue => works.queue.clear(),
            &Change::Bid(bid) => works.bid = bid,
            &Change::Save(saving) => works.saving = saving,
        }
        works.queue.truncate(LONGEST_QUEUE);
        self.0.insert(*id, Order::Works(works));
    }

    pub fn note_built(&mut self, base: Id, built: (Kind, i64)) {
        if let Some(Order::Works(works)) = self.0.get_mut(&base)
            && works.queue.first() == Some(&built)
        {
            works.queue.remove(0);
        }
    }
}
