//! Golden Eggs: three teams of four have two minutes to bring eggs into their goals.
//!
//! `round` plays a round: `replies` applies the teams' orders, and `physics` moves the bodies.
//! `state` holds only the data that they change.

mod bots;
pub mod decision;
pub mod frame;
pub mod map;
pub mod observation;
mod original;
mod physics;
#[cfg_attr(not(feature = "gui"), allow(dead_code))]
pub mod pilot;
pub mod probe;
mod protocol;
mod replies;
mod round;
pub mod rules;
pub mod state;
#[cfg(test)]
mod tests;
pub mod vector;
pub mod view;

use std::convert::Infallible;
use std::time::Duration;

use crate::game_api::{
    Bot, Game, Info, Input, Level, Output, Rng, RuleError, RuleSet, Seat, Setup, Standing, Viewer,
};
use decision::Orders;
use frame::{Frame, Tick};
use map::Map;
use observation::Observation;
use physics::Physics;
use rules::Rules;
use state::State;
use view::View;

pub const TEAMS: usize = 3;
pub const TEAM_SIZE: usize = 4;
/// A bird's id is four times its team plus its slot.
pub const BIRDS: usize = TEAMS * TEAM_SIZE;
pub const EGGS: usize = 15;

pub fn team_of(bird: usize) -> Seat {
    Seat((bird / TEAM_SIZE) as u8)
}

pub fn members(team: Seat) -> std::ops::Range<usize> {
    team.index() * TEAM_SIZE..(team.index() + 1) * TEAM_SIZE
}

fn rivals(team: Seat) -> impl Iterator<Item = usize> {
    (0..BIRDS).filter(move |&id| team_of(id) != team)
}

/// A running match. The seed only draws the eggs' values, so no generator is kept.
pub struct Eggs {
    rules: Rules,
    state: State,
    physics: Physics,
    /// Ticks until each bird is back on its feet.
    ticks_until_up: [u32; BIRDS],
    /// The egg that each bird dropped in this round. It starts out touching them.
    just_dropped: [Option<usize>; BIRDS],
    last_shown: Tick,
}

impl Game for Eggs {
    const FIRST_RELEASE_OVERRIDES: &'static [(&'static str, &'static str)] =
        &[("slip_while_touching", "off"), ("fallen_stay_put", "off"), ("standing_grabs", "off")];
    const HAS_TEAMMATES: bool = true;
    const INFO: Info = Info {
        id: "eggs",
        seats: TEAMS..=TEAMS,
        default_seats: TEAMS,
        default_map: "arena",
        generated_maps: &["arena"],
        takes_map_files: false,
        real_time: true,
        has_secrets: false,
    };

    type Rules = Rules;
    type Map = Map;
    type PublicMap = Map;
    type Observation = Observation;
    type Decision = Orders;
    /// An order that cannot be carried out is passed over.
    type Refusal = Infallible;
    type Notice = Infallible;
    type Frame = Frame;
    type View = View;
    type Protocol = protocol::EggsProtocol;
    type Original = original::BinaryReplay;

    fn rules(set: RuleSet) -> Rules {
        Rules::of(set)
    }

    fn quick_overrides(_: RuleSet) -> &'static [(&'static str, &'static str)] {
        &[("rounds", "600")]
    }

    fn check_rules(rules: &Rules) -> Result<(), RuleError> {
        rules.check()
    }

    fn round_duration(_: &Rules) -> Duration {
        Duration::from_secs_f64(rules::ROUND_SECONDS)
    }

    fn generate_map(name: &str, _: &Rules, _: Rng) -> Option<Map> {
        (name == Self::INFO.default_map).then_some(())
    }

    fn start(setup: &Setup<Self>, output: &mut Output<Self>) -> Self {
        let (rules, mut rng) = (setup.rules, Rng::new(setup.seed));
        let spread = usize::from(rules.max_value - rules::MIN_VALUE) + 1;
        let game =
            Self::new(rules, [(); EGGS].map(|()| rules::MIN_VALUE + rng.below(spread) as u8));
        output.frames.push(game.opening_frame());
        game
    }

    fn deciding(&self) -> Vec<Seat> {
        Seat::first(if self.is_over() { 0 } else { TEAMS }).collect()
    }

    fn round(&self) -> u32 {
        self.state().round + 1
    }

    fn observe(&self, _: Seat) -> Observation {
        *self.state()
    }

    fn check(&self, _: Seat, _: &Orders) -> Result<(), Infallible> {
        Ok(())
    }

    fn step(&mut self, inputs: &[(Seat, Input<Orders>)], output: &mut Output<Self>) {
        let reply = |(team, input): &(Seat, Input<Orders>)| Some((*team, *input.decision()?));
        let mut replies: Vec<(Seat, Orders)> = inputs.iter().filter_map(reply).collect();
        replies.sort_by_key(|&(team, _)| self.state().reply_position(team));
        output.frames.push(self.play_round(&replies));
    }

    fn pass() -> Orders {
        Orders::default()
    }

    fn bot(level: Level, setup: &Setup<Self>, seat: Seat, rng: Rng) -> Box<dyn Bot<Self>> {
        bots::new(level, setup.rules, seat, rng)
    }

    fn round_of(frame: &Frame) -> u32 {
        frame.round
    }

    fn public_map((): &Map) {}

    fn view(_: &Setup<Self>, _: Option<&Frame>, frame: &Frame, _: Viewer) -> View {
        frame.clone()
    }

    fn standings(setup: &Setup<Self>, frame: &Frame) -> Vec<Standing> {
        Standing::by_score(&frame.totals(&setup.rules).map(i64::from))
    }

    fn is_sound(_: &Setup<Self>, frame: &Frame) -> bool {
        frame.is_sound()
    }
}

fn standard_setup(rule_set: RuleSet) -> Setup<Eggs> {
    Setup::standard(rule_set, ())
}
