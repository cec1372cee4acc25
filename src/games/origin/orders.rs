//! A commander's standing orders. The engine only stores them, and the bots carry them out.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::piece::{Cell, Id};
use super::rules::Kind;

/// A base's build queue holds at most this many units.
pub const LONGEST_QUEUE: usize = 12;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Order {
    Go(Cell),
    Scout,
    Guard(Cell),
    Invade(Cell),
    Hunt,
    #[serde(rename = "works")]
    Base(BaseOrders),
}

/// A base's orders.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct BaseOrders {
    /// The units to build, each with its energy.
    pub queue: Vec<(Kind, i64)>,
    /// The bid for every round. With None, the base chooses its own bids.
    pub bid: Option<i64>,
    /// The base builds nothing while its queue is empty.
    pub saving: bool,
}

/// A change to one unit's standing order. All but `Set` are for bases.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Change {
    Set(Option<Order>),
    Enqueue(Kind, i64),
    ClearQueue,
    Bid(Option<i64>),
    /// This sets [`BaseOrders::saving`].
    Save(bool),
}

/// A unit, and the change to its standing order.
pub type Directive = (Id, Change);

/// The standing orders of the units of both teams.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Orders(pub BTreeMap<Id, Order>);

impl Orders {
    pub fn base_orders(&self, base: Id) -> BaseOrders {
        if let Some(Order::Base(base_orders)) = self.0.get(&base) {
            base_orders.clone()
        } else {
            BaseOrders::default()
        }
    }

    pub fn apply(&mut self, (id, change): &Directive) {
        let mut base_orders = self.base_orders(*id);
        match change {
            Change::Set(Some(order)) => {
                self.0.insert(*id, order.clone());
                return;
            }
            Change::Set(None) => {
                self.0.remove(id);
                return;
            }
            &Change::Enqueue(kind, energy) => base_orders.queue.push((kind, energy)),
            Change::ClearQueue => base_orders.queue.clear(),
            &Change::Bid(bid) => base_orders.bid = bid,
            &Change::Save(saving) => base_orders.saving = saving,
        }
        base_orders.queue.truncate(LONGEST_QUEUE);
        self.0.insert(*id, Order::Base(base_orders));
    }

    /// Removes the first entry of a base's queue if the base has just built that unit.
    pub fn dequeue_built(&mut self, base: Id, built: (Kind, i64)) {
        if let Some(Order::Base(base_orders)) = self.0.get_mut(&base)
            && base_orders.queue.first() == Some(&built)
        {
            base_orders.queue.remove(0);
        }
    }
}
