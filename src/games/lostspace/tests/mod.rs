//! Small scenarios on the standard station, played through the real engine.

mod bots;
mod formats;
#[cfg(feature = "gui")]
mod hints;
mod knowledge;
mod playthrough;
mod released;
mod rule_sets;
mod rules;
mod secrets;

use serde_json::Value;

use super::decision::{Command, Refusal};
use super::event::{Event, PlayerEvent};
use super::map::{Map, Pos};
use super::rules::Rules;
use super::state::{Player, State};
use super::{LostSpace, protocol};
use crate::game_api::{Game, Input, Output, RuleSet, Seat, Viewer};

const A: Seat = Seat(0);
const B: Seat = Seat(1);
const C: Seat = Seat(2);
const D: Seat = Seat(3);

/// `at(130)` is x 1, y 3, floor 0.
fn at(digits: i64) -> Pos {
    Pos::try_from([digits / 100, digits / 10 % 10, digits % 10]).unwrap()
}

struct Scenario {
    game: LostSpace,
    /// What the match has produced since the latest command.
    output: Output<LostSpace>,
}

impl Scenario {
    /// Starts with seat 0 in turn.
    fn new(rule_set: RuleSet, arrange: impl FnOnce(&mut State)) -> Self {
        Self::under(Rules::of(rule_set), arrange)
    }

    fn original(arrange: impl FnOnce(&mut State)) -> Self {
        Self::new(RuleSet::Original, arrange)
    }

    fn under(rules: Rules, arrange: impl FnOnce(&mut State)) -> Self {
        let mut state = State::new(&rules, &Map::standard());
        arrange(&mut state);
        let mut scenario =
            Self { game: LostSpace::at(state, rules, Map::standard()), output: Output::default() };
        scenario.game.begin_turn(A);
        scenario.game.flush_output(&mut scenario.output);
        scenario
    }

    fn state(&self) -> &State {
        self.game.state()
    }

    fn player(&self, seat: Seat) -> &Player {
        self.state().player(seat)
    }

    fn refusal(&self, command: Command) -> Refusal {
        self.game.check(self.state().turn, &command).unwrap_err()
    }

    /// The seat in turn gives a command that must be accepted. Returns what came of it.
    fn play(&mut self, command: Command) -> Vec<(Seat, PlayerEvent)> {
        let seat = self.state().turn;
        self.game.check(seat, &command).unwrap();
        self.output = Output::default();
        self.game.step(&[(seat, Input::Decision(command))], &mut self.output);
        player_events(self.output.frames.first().map_or(&[], |frame| &frame.events))
    }

    fn pass_until(&mut self, round: u32, seat: Seat) {
        while (self.state().round, self.state().turn) < (round, seat) && !self.game.is_over() {
            self.play(Command::Finish);
        }
    }

    /// The protocol messages that the latest command sent to `listener`.
    fn told(&self, listener: Seat) -> Vec<Value> {
        let parse =
            |message: &protocol::Message| serde_json::from_slice(&message.framed()[4..]).unwrap();
        let own = self.output.notices.iter().filter(|(seat, _)| *seat == listener);
        own.map(|(_, message)| parse(message)).collect()
    }

    /// The names of the events among those messages.
    fn news(&self, listener: Seat) -> Vec<String> {
        let name = |message: &Value| Some(message["content"][0].as_str()?.to_owned());
        self.told(listener).iter().filter_map(name).collect()
    }

    fn ranks(&self, rule_set: RuleSet) -> Vec<u32> {
        self.state().standings(&Rules::of(rule_set)).iter().map(|standing| standing.rank).collect()
    }
}

fn player_events(events: &[Event]) -> Vec<(Seat, PlayerEvent)> {
    super::event::player_events(events).collect()
}
