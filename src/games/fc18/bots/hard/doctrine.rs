//! The weights, tuned by self-play for each edition. Where kills score it pays to fight from
//! safety; where only land does, to storm.

use crate::games::fc18::realm::Realm;
use crate::games::fc18::rules::Edition;

pub struct Doctrine {
    /// The share of the harm that rivals could do to a fighter that is expected to come.
    pub wariness: f64,
    /// The same, once the army has gathered before its objective.
    pub boldness: f64,
    /// In points of health: a death, beyond the health that is lost;
    pub kill: f64,
    /// a point of our own health;
    pub own_blood: f64,
    /// a point of a tower's health;
    pub wall: f64,
    /// a tower's fall;
    pub fall: f64,
    /// and a move point towards the front.
    pub advance: f64,
    /// In cells of distance, when an objective is chosen: a point of a tower's health;
    pub tower_health: f64,
    /// a point of the strength that covers it;
    pub support: f64,
    /// its owner's leading;
    pub leader: f64,
    /// and its being the objective already.
    pub loyalty: f64,
    /// In cells of land, when a site is chosen: a turn of walking;
    pub haste: f64,
    /// an own tower next to it;
    pub crowding: f64,
    /// and each rival piece that could strike it.
    pub threat: f64,
    /// The turns that an extender may walk.
    pub range: u8,
    /// The fighters within reach of an own tower that call the army back.
    pub alarm: usize,
}

const HANDBOOK: Doctrine = Doctrine {
    wariness: 2.2,
    boldness: 2.2,
    kill: 76.0,
    own_blood: 1.1,
    wall: 0.42,
    fall: 290.0,
    advance: 0.74,
    tower_health: 0.12,
    support: 0.0081,
    leader: 5.1,
    loyalty: 3.2,
    haste: 0.36,
    crowding: 1.3,
    threat: 3.3,
    range: 3,
    alarm: 4,
};

const FINAL: Doctrine = Doctrine {
    wariness: 0.85,
    boldness: 0.11,
    kill: 27.0,
    own_blood: 0.34,
    wall: 1.5,
    fall: 440.0,
    advance: 2.4,
    tower_health: 0.0076,
    support: 0.026,
    leader: 3.0,
    loyalty: 1.3,
    haste: 2.5,
    crowding: 0.13,
    threat: 2.2,
    range: 1,
    alarm: 3,
};

impl Doctrine {
    pub fn of(realm: &Realm) -> &'static Self {
        if realm.rules.edition == Edition::Final { &FINAL } else { &HANDBOOK }
    }

    /// What it is worth that a fighter with `hp` takes `damage`.
    pub fn harm(&self, hp: i32, damage: i32) -> f64 {
        f64::from(damage.min(hp)) + if damage >= hp { self.kill } else { 0.0 }
    }
}
