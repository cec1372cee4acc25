//! Golden Eggs: three teams of four have two minutes to bring eggs into their goals.

pub mod arena;
mod bots;
mod engine;
pub mod field;
pub mod frame;
mod handling;
pub mod orders;
mod original;
mod physics;
pub mod pilot;
pub mod probe;
pub mod rules;
#[cfg(test)]
mod tests;
pub mod vector;
mod wire;

use std::convert::Infallible;

use crate::game::{Bot, Dice, Game, Info, Input, Level, Output, RuleSet, Seat, Setup, Standing};
pub use engine::Eggs;
use field::Field;
use frame::Frame;
use orders::Orders;
use rules::Rules;

pub const TEAMS: usize = 3;
pub const TEAM_SIZE: usize = 4;
/// A character's id is four times its team plus its slot.
pub const RUNNERS: usize = TEAMS * TEAM_SIZE;
pub const EGGS: usize = 15;

pub fn team_of(runner: usize) -> Seat {
    Seat((runner / TEAM_SIZE) as u8)
}

pub fn members(team: Seat) -> std::ops::Range<usize> {
    team.index() * TEAM_SIZE..(team.index() + 1) * TEAM_SIZE
}

fn rivals(team: Seat) -> impl Iterator<Item = usize> {
    (0..RUNNERS).filter(move |&id| team_of(id) != team)
}

impl Game for Eggs {
    const FIRST_PUBLISHED: &'static [(&'static str, &'static str)] =
        &[("slip_while_touching", "off"), ("fallen_stay_put", "off"), ("standing_grabs", "off")];
    const INFO: Info = Info {
        id: "eggs",
        seats: TEAMS..=TEAMS,
        default_seats: TEAMS,
        default_map: "arena",
        generated_maps: &["arena"],
        takes_map_files: false,
        real_time: true,
    };

    type Rules = Rules;
    type Map = ();
    type Observation = Field;
    type Decision = Orders;
    /// An order that cannot be carried out is passed over.
    type Refusal = Infallible;
    type Notice = Infallible;
    type Frame = Frame;
    type Protocol = wire::Conversation;
    type Original = original::BinaryReplay;

    fn rules(set: RuleSet) -> Rules {
        Rules::of(set)
    }

    fn check_rules(rules: &Rules) -> Result<(), String> {
        rules.check()
    }

    fn generate_map(name: &str, _: &Rules, _: Dice) -> Option<()> {
        (name == Self::INFO.default_map).then_some(())
    }

    fn start(setup: &Setup<Self>, output: &mut Output<Self>) -> Self {
        let (rules, mut dice) = (setup.rules, Dice::new(setup.seed));
        let spread = usize::from(rules.max_value - rules::MIN_VALUE) + 1;
        let game =
            Self::new(rules, [(); EGGS].map(|()| rules::MIN_VALUE + dice.below(spread) as u8));
        output.frames.push(game.opening_frame());
        game
    }

    fn deciding(&self) -> Vec<Seat> {
        Seat::first(if self.is_over() { 0 } else { TEAMS }).collect()
    }

    fn round(&self) -> u32 {
        self.field().round + 1
    }

    fn observe(&self, _: Seat) -> Field {
        *self.field()
    }

    fn check(&self, _: Seat, _: &Orders) -> Result<(), Infallible> {
        Ok(())
    }

    fn step(&mut self, inputs: &[(Seat, Input<Orders>)], output: &mut Output<Self>) {
        let reply = |(team, input): &(Seat, Input<Orders>)| Some((*team, *input.decision()?));
        let mut replies: Vec<(Seat, Orders)> = inputs.iter().filter_map(reply).collect();
        replies.sort_by_key(|&(team, _)| self.field().place_in_line(team));
        output.frames.push(self.play_round(&replies));
    }

    fn pass() -> Orders {
        Orders::default()
    }

    fn bot(level: Level, setup: &Setup<Self>, seat: Seat, dice: Dice) -> Box<dyn Bot<Self>> {
        bots::new(level, setup.rules, seat, dice)
    }

    fn round_of(frame: &Frame) -> u32 {
        frame.round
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
