//! The weights of `hard`, from self-play. A running kick is nearly free where a contact trips only
//! as it ends, and costs a fall where an impact trips, so the two kinds of rules need their own.

use std::ops::Range;

use crate::games::eggs::rules::Rules;

pub struct Weights {
    /// What each rival who could cut a kicked egg off is reckoned to cost.
    pub seconds_per_interceptor: f64,
    /// What the fall after a running kick is reckoned to cost.
    pub seconds_per_fall: f64,
    /// How fast a damped egg gets home, over all its kicks, in metres a second.
    pub homeward_speed: f64,
    /// What it is worth, against scoring an egg, to keep it from the stronger rival or the other.
    pub denying_the_leader: f64,
    pub denying_the_other: f64,
    /// The odds of robbing a carrier who is more than three seconds away.
    pub long_chase_odds: f64,
    /// What is left of a job's worth when a team-mate is going near there anyway.
    pub crowding: f64,
    /// What keeping goal is worth, for each point that lies in it.
    pub keeping: f64,
    /// The stamina that is kept for kicking, even in a race.
    pub race_reserve: f32,
    /// How many seconds early a character sets off to lurk in a rival's goal, if eggs are damped.
    pub lurking_lead: f64,
    /// With raiders in the own goal, a kick waits while it would arrive this many seconds early.
    pub holding: Range<f64>,
    /// With fewer seconds left, an egg from a rival's goal is held rather than kicked out.
    pub clearing_until: f64,
}

impl Weights {
    pub fn of(rules: &Rules) -> &'static Self {
        if rules.slip_on_impact { &IMPACTS_TRIP } else { &PARTINGS_TRIP }
    }
}

static IMPACTS_TRIP: Weights = Weights {
    seconds_per_interceptor: 8.0,
    seconds_per_fall: 1.5,
    homeward_speed: 2.8,
    denying_the_leader: 1.4,
    denying_the_other: 1.0,
    long_chase_odds: 1.0,
    crowding: 0.45,
    keeping: 0.13,
    race_reserve: 1.4,
    lurking_lead: 6.0,
    holding: 1.6..3.0,
    clearing_until: 0.9,
};

static PARTINGS_TRIP: Weights = Weights {
    seconds_per_interceptor: 6.0,
    seconds_per_fall: 0.0,
    homeward_speed: 2.3,
    denying_the_leader: 0.8,
    denying_the_other: 0.4,
    long_chase_odds: 0.8,
    crowding: 0.6,
    keeping: 0.1,
    race_reserve: 0.9,
    lurking_lead: 15.0,
    holding: 0.7..7.0,
    clearing_until: 2.5,
};
