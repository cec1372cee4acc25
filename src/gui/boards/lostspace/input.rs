//! Turns a person's clicks and keys into commands.

use super::LostSpaceBoard;
use super::turn::{Slot, Turn};
use crate::game_api::Seat;
use crate::games::lostspace::decision::{Command, Refusal};
use crate::games::lostspace::event::{Event, PlayerEvent};
use crate::games::lostspace::items::Item;
use crate::games::lostspace::map::Pos;
use crate::games::lostspace::{LostSpace, SEATS};
use crate::gui::boards::{Input, Question};
use crate::gui::locale::t;

/// Space, pressed from habit just after a turn ended by itself, must not end the next one.
const SPACE_GUARD_SECONDS: f64 = 0.45;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Intent {
    Slot(Slot),
    Room(Pos),
    Rival(Seat, Pos),
    /// A step of so many rows down and columns right.
    Direction(i64, i64),
    /// One of the choices on offer.
    Pick(Command),
    ClearRoute,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Mode {
    #[default]
    Free,
    /// The person must pick the room for a blink or a detect.
    Aiming(Slot),
    Choosing(Slot),
}

/// What the board may do without being asked.
#[derive(Clone, Copy)]
pub struct Assists {
    pub end_turns: bool,
    pub walk_on: bool,
}

#[derive(Default)]
pub struct InputState {
    pub mode: Mode,
    /// Why the last key or click gave no command.
    pub rejection: Option<Rejection>,
    pub is_rejection_unheard: bool,
    destinations: [Option<Pos>; SEATS],
    /// The player follows a route without the person being asked at each step.
    walking: bool,
    /// A fatal step that has been warned about once.
    warned_of: Option<Command>,
    auto_ended_at: Option<f64>,
}

/// What a person did while their turn was being drawn.
pub struct PendingInput {
    pub seat: Seat,
    pub intent: Option<Intent>,
    pub assists: Assists,
    /// The window's time in seconds.
    pub time: f64,
}

/// Why a key or a click gave no command.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Rejection {
    Refused(Refusal),
    AlreadyThere,
    NoRoute,
    /// The step leads into a zone that fails this round, and must be asked for again.
    FatalStep,
}

impl From<Refusal> for Rejection {
    fn from(refusal: Refusal) -> Self {
        Self::Refused(refusal)
    }
}

impl Input<LostSpace> for LostSpaceBoard {
    fn decide(&mut self, questions: &[Question<LostSpace>]) -> Option<Vec<Command>> {
        let PendingInput { seat, intent, assists, time } = self.pending.take()?;
        let (_, observation) = questions.iter().find(|(asked, _)| *asked == seat)?;
        let turn = Turn::new(observation, &self.map)?;
        let command = self.input.decide(&turn, intent, assists, time)?;
        self.viewpoint.pinned = None;
        Some(vec![command])
    }

    fn refused(&mut self, refusal: &Refusal) {
        self.input.reject(Rejection::Refused(*refusal));
    }

    fn cancel(&mut self) -> bool {
        self.input.cancel()
    }

    fn controls(&self) -> Vec<(&'static str, &'static str)> {
        vec![
            (t!("keys.click"), t!("lostspace.controls.click")),
            ("F", t!("lostspace.controls.use")),
            (t!("keys.enter"), t!("lostspace.controls.walk")),
            (t!("keys.space"), t!("lostspace.controls.end")),
        ]
    }
}

impl InputState {
    fn reject(&mut self, why: Rejection) {
        (self.rejection, self.walking) = (Some(why), false);
        self.is_rejection_unheard = true;
    }

    fn cancel(&mut self) -> bool {
        self.walking = false;
        std::mem::take(&mut self.mode) != Mode::Free
    }

    /// The route to the person's destination, or else to the nearest objective.
    fn planned_route(&self, turn: &Turn) -> Option<Vec<Pos>> {
        self.chosen_route(turn).or_else(|| {
            let objectives = turn.objectives();
            let routes = objectives.iter().filter_map(|&room| turn.route(room));
            routes.min_by_key(Vec::len).filter(|_| !objectives.contains(&turn.me.pos))
        })
    }

    pub fn chosen_route(&self, turn: &Turn) -> Option<Vec<Pos>> {
        turn.route(self.destinations[turn.me.seat.index()]?)
    }

    fn decide(
        &mut self,
        turn: &Turn,
        intent: Option<Intent>,
        assists: Assists,
        time: f64,
    ) -> Option<Command> {
        let died = |event: &Event| match *event {
            Event::Player(seat, PlayerEvent::Died { .. }) => seat == turn.me.seat,
            _ => false,
        };
        let done_with = |room: &mut Pos| *room == turn.me.pos || turn.view.events.iter().any(died);
        self.destinations[turn.me.seat.index()].take_if(done_with);

        let just_auto_ended = self.auto_ended_at.is_some_and(|at| time - at < SPACE_GUARD_SECONDS);
        let command = match intent
            .filter(|&intent| !(just_auto_ended && intent == Intent::Slot(Slot::End)))
        {
            Some(intent) => {
                (self.rejection, self.walking) = (None, false);
                let chosen = self.interpret(turn, intent).and_then(|command| {
                    command.map(|command| self.confirm(turn, command)).transpose()
                });
                chosen.map_err(|why| self.reject(why)).ok()??
            }
            None => self.automatic_command(turn, assists, time)?,
        };
        (self.mode, self.rejection, self.warned_of) = (Mode::Free, None, None);
        Some(command)
    }

    fn automatic_command(&mut self, turn: &Turn, assists: Assists, time: f64) -> Option<Command> {
        let next_step =
            self.chosen_route(turn).map(|route| route[0]).filter(|&room| !turn.is_doomed(room));
        self.walking &= assists.end_turns && next_step.is_some() && !turn.needs_attention();
        if !turn.me.main_used {
            self.walking &= assists.walk_on;
            return next_step
                .filter(|_| self.walking)
                .map(Command::Move)
                .filter(|&step| turn.check(step).is_ok());
        }
        let could_go_on = [Item::Blink, Item::Mine, Item::Slime]
            .into_iter()
            .any(|item| turn.options(Slot::Item(item)).is_ok());
        let ends = assists.end_turns && self.mode == Mode::Free && (self.walking || !could_go_on);
        ends.then(|| {
            self.auto_ended_at = Some(time);
            Command::Finish
        })
    }

    /// Returns the command that `intent` stands for, or None if it needs a further choice.
    fn interpret(&mut self, turn: &Turn, intent: Intent) -> Result<Option<Command>, Rejection> {
        let mode = std::mem::take(&mut self.mode);
        let aimed = |room| match mode {
            Mode::Aiming(Slot::Detect) => Some(Command::Detect(room)),
            Mode::Aiming(_) => Some(Command::Blink(room)),
            _ => None,
        };
        match intent {
            Intent::Pick(command) => Ok(Some(command)),
            Intent::ClearRoute => {
                self.destinations[turn.me.seat.index()].take_if(|_| mode == Mode::Free);
                Ok(None)
            }
            Intent::Slot(slot) if [Mode::Aiming(slot), Mode::Choosing(slot)].contains(&mode) => {
                Ok(None)
            }
            Intent::Slot(slot) => self.press(turn, slot),
            Intent::Direction(down, right) => {
                let [x, y, floor] = turn.me.pos.into();
                let room = Pos::try_from([x + down, y + right, floor])
                    .map_err(|_| Refusal::NotAdjacent)?;
                self.destinations[turn.me.seat.index()] = None;
                Ok(Some(aimed(room).unwrap_or(Command::Move(room))))
            }
            Intent::Room(room) | Intent::Rival(_, room) if aimed(room).is_some() => Ok(aimed(room)),
            Intent::Rival(seat, room) if turn.map.in_reach(turn.me.pos, room) => {
                Ok(Some(Command::Attack(room, seat)))
            }
            Intent::Room(room) if room == turn.me.pos => self.press(turn, Slot::Use),
            Intent::Room(room) | Intent::Rival(_, room) => self.head_for(turn, room).map(Some),
        }
    }

    fn press(&mut self, turn: &Turn, slot: Slot) -> Result<Option<Command>, Rejection> {
        let options = turn.options(slot)?;
        match (slot, &options[..]) {
            (Slot::Walk, _) => {
                let goal = self.planned_route(turn).and_then(|route| route.last().copied());
                return self.head_for(turn, goal.ok_or(Rejection::AlreadyThere)?).map(Some);
            }
            (Slot::Detect | Slot::Item(Item::Blink), _) => self.mode = Mode::Aiming(slot),
            // Leaving the capsule is costly, so it must be confirmed.
            (_, &[only]) if only != Command::LeaveCapsule => return Ok(Some(only)),
            _ => self.mode = Mode::Choosing(slot),
        }
        Ok(None)
    }

    fn head_for(&mut self, turn: &Turn, room: Pos) -> Result<Command, Rejection> {
        if turn.map.fails_by(room, turn.view.failed_through) {
            return Err(Refusal::RoomFailed.into());
        }
        let route = turn.route(room).ok_or(Rejection::NoRoute)?;
        self.destinations[turn.me.seat.index()] = Some(room);
        self.walking = true;
        Ok(Command::Move(route[0]))
    }

    fn confirm(&mut self, turn: &Turn, command: Command) -> Result<Command, Rejection> {
        turn.check(command)?;
        let fatal = match command {
            Command::Move(room) | Command::Blink(room) => turn.is_doomed(room),
            _ => false,
        };
        if fatal && self.warned_of.replace(command) != Some(command) {
            return Err(Rejection::FatalStep);
        }
        Ok(command)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::game_api::{RuleSet, Viewer};
    use crate::games::lostspace::map::Map;
    use crate::games::lostspace::rules::Rules;
    use crate::games::lostspace::state::State;
    use crate::games::lostspace::view::View;

    const HELPFUL: Assists = Assists { end_turns: true, walk_on: true };

    fn room(x: i64, y: i64) -> Pos {
        Pos::try_from([x, y, 1]).unwrap()
    }

    fn decide(
        input: &mut InputState,
        intent: Option<Intent>,
        time: f64,
        arrange: impl FnOnce(&mut State),
    ) -> Option<Command> {
        let (rules, map) = (Rules::of(RuleSet::Published), Map::standard());
        let mut state = State::new(&rules, &map);
        arrange(&mut state);
        let view = View::new(&state, &[], &rules, Viewer::Seat(Seat(0)));
        input.decide(&Turn::new(&view, &map).unwrap(), intent, HELPFUL, time)
    }

    #[test]
    fn a_far_room_is_walked_to_until_a_rival_is_in_reach() {
        let input = &mut InputState::default();
        assert_eq!(
            decide(input, Some(Intent::Room(room(0, 4))), 0.0, |_| {}),
            Some(Command::Move(room(0, 1)))
        );
        let moved =
            |state: &mut State| (state.players[0].pos, state.main_used) = (room(0, 1), true);
        assert_eq!(decide(input, None, 0.0, moved), Some(Command::Finish));
        assert_eq!(
            decide(input, None, 0.0, |state| state.players[0].pos = room(0, 1)),
            Some(Command::Move(room(0, 2)))
        );
        let met = |state: &mut State| {
            (state.players[0].pos, state.players[1].pos) = (room(0, 2), room(0, 3))
        };
        assert_eq!(decide(input, None, 0.0, met), None);
        assert_eq!(
            decide(input, Some(Intent::Slot(Slot::Walk)), 0.0, met),
            Some(Command::Move(room(0, 3)))
        );
    }

    #[test]
    fn a_turn_stays_open_for_a_blink_and_a_habitual_space_costs_no_turn() {
        let input = &mut InputState::default();
        let with_blink =
            |state: &mut State| (state.main_used, state.players[0].bag[Item::Blink]) = (true, 1);
        assert_eq!(decide(input, None, 0.0, with_blink), None);
        assert_eq!(decide(input, None, 0.0, |state| state.main_used = true), Some(Command::Finish));
        assert_eq!(decide(input, Some(Intent::Slot(Slot::End)), 0.2, |_| {}), None);
        assert_eq!(
            decide(input, Some(Intent::Slot(Slot::End)), 1.0, |_| {}),
            Some(Command::Finish)
        );
    }

    #[test]
    fn a_fatal_step_is_taken_only_when_asked_twice() {
        let input = &mut InputState::default();
        let last_round = |state: &mut State| (state.round, state.players[0].pos) = (40, room(1, 1));
        assert_eq!(decide(input, Some(Intent::Direction(1, 1)), 0.0, last_round), None);
        assert!(input.rejection.is_some());
        assert_eq!(
            decide(input, Some(Intent::Direction(1, 1)), 0.0, last_round),
            Some(Command::Move(room(2, 2)))
        );
    }

    #[test]
    fn aiming_turns_the_next_room_into_the_target() {
        let input = &mut InputState::default();
        assert_eq!(decide(input, Some(Intent::Slot(Slot::Detect)), 0.0, |_| {}), None);
        assert_eq!(
            decide(input, Some(Intent::Room(room(1, 0))), 0.0, |_| {}),
            Some(Command::Detect(room(1, 0)))
        );
    }
}
