//! A commander's orders, for when `hard` plays a person's units. They are carried out as `normal`
//! does it, so that an order means the same at every level.

use crate::games::origin::bots::TurnContext;
use crate::games::origin::bots::base::BaseAi;
use crate::games::origin::bots::mobile::MobileAi;
use crate::games::origin::decision::{Build, Turn};
use crate::games::origin::orders::Order;

/// The memory that a unit needs for its orders.
#[derive(Default)]
pub struct Obedience {
    base: BaseAi,
    /// Making one draws a random number, so a unit that never gets an order has none.
    mobile: Option<MobileAi>,
}

impl Obedience {
    /// `own_turn` decides whatever the commander has left open.
    pub fn play(
        &mut self,
        context: &mut TurnContext,
        own_turn: impl FnOnce(&mut TurnContext) -> Turn,
    ) -> Turn {
        let observation = context.observation;
        match &observation.order {
            None => own_turn(context),
            Some(Order::Base(orders)) if orders.queue.is_empty() && !orders.saving => {
                let mut turn = own_turn(context);
                if let Some(bid) = orders.bid {
                    let spent = turn.build.map_or(0, |Build(_, _, energy)| energy);
                    turn.charge = Some(bid.min(observation.me.energy - spent)).filter(|&it| it > 0);
                }
                turn
            }
            Some(Order::Base(_)) => self.base.play(context),
            Some(_) => self.mobile.get_or_insert_with(|| MobileAi::new(context)).play(context),
        }
    }
}
