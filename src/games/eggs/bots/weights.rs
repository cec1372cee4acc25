//! The weights of `hard`, from self-play. A running kick is nearly free where a contact trips only
//! as it ends, and costs a fall where an impact trips, so the two kinds of rules need their own.

use std::ops::Range;

use crate::games::eggs::rules::Rules;

pub struct Weights {
    /// What each rival who could cut a kicked egg off is reckoned to cost.
    pub seconds_per_interceptor: f64,

    /// What a kick that stops short of the goal costs, and what each metre that is left adds.
    pub seconds_per_short_kick: f64,
    pub seconds_per_metre_short: f64,
    /// Added to each egg's value, since light eggs are quicker to carry.
    pub points_per_egg: f64,
    /// How much more scoring counts while more than 40 seconds are left.
    pub early_scoring: f64,
    /// What is left of an egg's worth while a raider holds it inside the own goal.
    pub robbing_a_raider: f64,
    /// How much each point in a rival's goal adds to the worth of going there.
    pub rival_goal_bonus: f64,
    /// A job is reckoned to take this much longer, plus this share of the egg's way home.
    pub seconds_per_job: f64,
    pub share_of_way_home: f64,
    /// Whether it also lurks in the goal of a rival who is behind.
    pub lurks_when_ahead: bool,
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
    /// How many seconds early a bird sets off to lurk in a rival's goal, if eggs are damped.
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
    seconds_per_interceptor: 3.0,
    seconds_per_short_kick: 8.0,
    seconds_per_metre_short: 0.93,
    points_per_egg: 12.0,
    early_scoring: 1.9,
    robbing_a_raider: 0.2,
    rival_goal_bonus: 0.012,
    seconds_per_job: 1.0,
    share_of_way_home: 0.05,
    lurks_when_ahead: false,
    homeward_speed: 2.7,
    denying_the_leader: 0.45,
    denying_the_other: 0.45,
    long_chase_odds: 0.25,
    crowding: 0.15,
    keeping: 0.08,
    race_reserve: 1.6,
    lurking_lead: 14.0,
    holding: 0.0..0.0,
    clearing_until: 1.2,
};

static PARTINGS_TRIP: Weights = Weights {
    seconds_per_interceptor: 6.0,
    seconds_per_short_kick: 3.0,
    seconds_per_metre_short: 0.5,
    points_per_egg: 0.0,
    early_scoring: 1.0,
    robbing_a_raider: 1.0,
    rival_goal_bonus: 0.035,
    seconds_per_job: 2.0,
    share_of_way_home: 0.1,
    lurks_when_ahead: true,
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
