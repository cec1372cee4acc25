//! The weights, tuned by self-play for each edition. Where kills score it pays to fight from
//! safety; where only land does, to storm.

use crate::games::fc18::rules::Edition;
use crate::games::fc18::state::State;

pub struct Weights {
    /// The share of the harm that rivals could do to a fighter that is expected to come.
    pub caution: f64,
    /// The same, once the army has gathered before its objective.
    pub caution_when_gathered: f64,
    /// In points of health: a death, beyond the health that is lost;
    pub kill: f64,
    /// a point of our own health;
    pub own_health: f64,
    /// a point of a tower's health;
    pub tower_damage: f64,
    /// a tower's fall;
    pub tower_fall: f64,
    /// and a move point towards the front.
    pub advance: f64,
    /// In cells of distance, when an objective is chosen: a point of a tower's health;
    pub tower_health: f64,
    /// a point of the strength that covers it;
    pub support: f64,
    /// its owner's leading;
    pub leader: f64,
    /// and its being the objective already.
    pub current_objective: f64,
    /// In cells of land, when a site is chosen: a turn of walking;
    pub walking_turn: f64,
    /// an own tower next to it;
    pub crowding: f64,
    /// and each rival piece that could strike it.
    pub threat: f64,
    /// The turns that an extender may walk.
    pub range: u8,
    /// The fighters within reach of an own tower that call the army back.
    pub attackers_to_defend: usize,
}

const HANDBOOK: Weights = Weights {
    caution: 2.2,
    caution_when_gathered: 2.2,
    kill: 76.0,
    own_health: 1.1,
    tower_damage: 0.42,
    tower_fall: 290.0,
    advance: 0.74,
    tower_health: 0.12,
    support: 0.0081,
    leader: 5.1,
    current_objective: 3.2,
    walking_turn: 0.36,
    crowding: 1.3,
    threat: 3.3,
    range: 3,
    attackers_to_defend: 4,
};

const FINAL: Weights = Weights {
    caution: 0.85,
    caution_when_gathered: 0.11,
    kill: 27.0,
    own_health: 0.34,
    tower_damage: 1.5,
    tower_fall: 440.0,
    advance: 2.4,
    tower_health: 0.0076,
    support: 0.026,
    leader: 3.0,
    current_objective: 1.3,
    walking_turn: 2.5,
    crowding: 0.13,
    threat: 2.2,
    range: 1,
    attackers_to_defend: 3,
};

impl Weights {
    pub fn of(state: &State) -> &'static Self {
        if state.rules.edition == Edition::Final { &FINAL } else { &HANDBOOK }
    }

    /// What it is worth that a fighter with `hp` takes `damage`.
    pub fn harm(&self, hp: i32, damage: i32) -> f64 {
        f64::from(damage.min(hp)) + if damage >= hp { self.kill } else { 0.0 }
    }
}
