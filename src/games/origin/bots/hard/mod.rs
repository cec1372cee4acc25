//! The strongest army. Each unit still decides alone, but all pass on what they have seen of the
//! bases. Under `original` it makes full use of moving and building at any distance.

mod atlas;
mod base;
mod troops;

use atlas::{Atlas, News};

use super::Moment;
use crate::games::origin::piece::{Cell, Team};
use crate::games::origin::rules::{INVASION_TAX, Kind, Rules, base_income};
use crate::games::origin::turn::{Turn, View};

/// A soldier with no more than this stays by the miners.
const GUARD: i64 = 80;

pub struct Mind {
    atlas: Atlas,
    role: Role,
}

enum Role {
    Base(base::Base),
    Trooper(troops::Trooper),
}

impl Mind {
    pub fn new(moment: &mut Moment) -> Self {
        let role = match moment.view.me.kind {
            Kind::Base => Role::Base(base::Base::default()),
            _ => Role::Trooper(troops::Trooper::new(moment)),
        };
        Self { atlas: Atlas::default(), role }
    }

    pub fn play(&mut self, moment: &mut Moment) -> Turn {
        self.atlas.study(moment.view);
        let turn = match &mut self.role {
            Role::Base(base) => base.play(moment, &self.atlas),
            Role::Trooper(trooper) => trooper.play(moment, &mut self.atlas),
        };
        Turn { flag: Some(self.atlas.flag(moment.view)), ..turn }
    }
}

fn is_vacant(view: &View, cell: Cell) -> bool {
    view.ground(cell).is_some() && view.sensed.iter().all(|other| other.cell != cell)
}

/// The energy with which a soldier who set out now would take a base.
fn price_of(base: &News, view: &View, rules: &Rules) -> i64 {
    let way = if rules.any_offset {
        2.0
    } else {
        1.3 * f64::from(base.cell.distance(view.me.cell)).sqrt()
    };
    let wait = if view.me.kind == Kind::Base { Kind::Soldier.first_cooldown() } else { 0.0 };
    let growth = (way + wait) as i64 * base_income(view.round);
    let energy = match base.team {
        Team::Neutral => base.energy_in(view.round),
        _ if rules.any_offset => base.energy_in(view.round).min(2 * base.energy + 50),
        _ => (base.energy as f64 * 1.2 + 200.0) as i64,
    };
    energy + growth + INVASION_TAX + 5
}
