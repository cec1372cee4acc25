//! From what a person clicks and presses to commands. It draws nothing.

use super::narrate;
use super::turn::{Slot, Turn};
use crate::game::Seat;
use crate::games::lostspace::SEATS;
use crate::games::lostspace::command::{Command, Refusal};
use crate::games::lostspace::event::{Deed, Event};
use crate::games::lostspace::items::Item;
use crate::games::lostspace::station::Pos;
use crate::gui::words::t;

/// Space, pressed from habit just after a turn ended by itself, must not end the next one.
const SPACE_GUARD_SECONDS: f64 = 0.45;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Intent {
    Slot(Slot),
    Room(Pos),
    Rival(Seat, Pos),
    /// Rows down and columns right.
    Direction(i64, i64),
    /// One of the choices on offer.
    Pick(Command),
    Forget,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Mode {
    #[default]
    Free,
    /// Waiting for the room of a blink or a detect.
    Aiming(Slot),
    Choosing(Slot),
}

/// What may be done for the person.
#[derive(Clone, Copy)]
pub struct Habits {
    pub end_turns: bool,
    pub walk_on: bool,
}

#[derive(Default)]
pub struct Control {
    pub mode: Mode,
    /// Why the last wish came to nothing.
    pub complaint: Option<String>,
    destinations: [Option<Pos>; SEATS],
    /// Following a route without being asked at each step.
    walking: bool,
    /// A fatal step that has been warned about once.
    warned_of: Option<Command>,
    ended_by_itself_at: Option<f64>,
}

impl Control {
    pub fn complain(&mut self, why: String) {
        (self.complaint, self.walking) = (Some(why), false);
    }

    pub fn cancel(&mut self) -> bool {
        self.walking = false;
        std::mem::take(&mut self.mode) != Mode::Free
    }

    /// The way to where the person was heading, or else to the nearest objective.
    pub fn planned_route(&self, turn: &Turn) -> Option<Vec<Pos>> {
        self.chosen_route(turn).or_else(|| {
            let objectives = turn.objectives();
            let routes = objectives.iter().filter_map(|&room| turn.route(room));
            routes.min_by_key(Vec::len).filter(|_| !objectives.contains(&turn.me.pos))
        })
    }

    pub fn chosen_route(&self, turn: &Turn) -> Option<Vec<Pos>> {
        turn.route(self.destinations[turn.me.seat.index()]?)
    }

    pub fn decide(
        &mut self,
        turn: &Turn,
        intent: Option<Intent>,
        habits: Habits,
        time: f64,
    ) -> Option<Command> {
        let died = |event: &Event| matches!(*event, Event::Player(seat, Deed::Died { .. }) if seat == turn.me.seat);
        let done_with = |room: &mut Pos| *room == turn.me.pos || turn.sight.events.iter().any(died);
        self.destinations[turn.me.seat.index()].take_if(done_with);

        let by_habit = self.ended_by_itself_at.is_some_and(|at| time - at < SPACE_GUARD_SECONDS);
        let command =
            match intent.filter(|&intent| !(by_habit && intent == Intent::Slot(Slot::End))) {
                Some(intent) => {
                    (self.complaint, self.walking) = (None, false);
                    let wished = self
                        .interpret(turn, intent)
                        .and_then(|wish| wish.map(|wish| self.vet(turn, wish)).transpose());
                    wished.map_err(|why| self.complain(why)).ok()??
                }
                None => self.by_itself(turn, habits, time)?,
            };
        (self.mode, self.complaint, self.warned_of) = (Mode::Free, None, None);
        Some(command)
    }

    fn by_itself(&mut self, turn: &Turn, habits: Habits, time: f64) -> Option<Command> {
        let next_step =
            self.chosen_route(turn).map(|route| route[0]).filter(|&room| !turn.is_doomed(room));
        self.walking &= habits.end_turns && next_step.is_some() && !turn.needs_attention();
        if !turn.me.main_used {
            self.walking &= habits.walk_on;
            return next_step
                .filter(|_| self.walking)
                .map(Command::Move)
                .filter(|&step| turn.check(step).is_ok());
        }
        let could_go_on = [Item::Blink, Item::Mine, Item::Slime]
            .into_iter()
            .any(|item| turn.options(Slot::Item(item)).is_ok());
        let ends = habits.end_turns && self.mode == Mode::Free && (self.walking || !could_go_on);
        ends.then(|| {
            self.ended_by_itself_at = Some(time);
            Command::Finish
        })
    }

    /// A command, nothing yet, or a complaint.
    fn interpret(&mut self, turn: &Turn, intent: Intent) -> Result<Option<Command>, String> {
        let mode = std::mem::take(&mut self.mode);
        let aimed = |room| match mode {
            Mode::Aiming(Slot::Detect) => Some(Command::Detect(room)),
            Mode::Aiming(_) => Some(Command::Blink(room)),
            _ => None,
        };
        match intent {
            Intent::Pick(command) => Ok(Some(command)),
            Intent::Forget => {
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
                    .map_err(|_| narrate::refusal(Refusal::NotAdjacent))?;
                self.destinations[turn.me.seat.index()] = None;
                Ok(Some(aimed(room).unwrap_or(Command::Move(room))))
            }
            Intent::Room(room) | Intent::Rival(_, room) if aimed(room).is_some() => Ok(aimed(room)),
            Intent::Rival(seat, room) if turn.station.in_reach(turn.me.pos, room) => {
                Ok(Some(Command::Attack(room, seat)))
            }
            Intent::Room(room) if room == turn.me.pos => self.press(turn, Slot::Use),
            Intent::Room(room) | Intent::Rival(_, room) => self.head_for(turn, room).map(Some),
        }
    }

    fn press(&mut self, turn: &Turn, slot: Slot) -> Result<Option<Command>, String> {
        let options = turn.options(slot).map_err(narrate::refusal)?;
        match (slot, &options[..]) {
            (Slot::Walk, _) => {
                let goal = self.planned_route(turn).and_then(|route| route.last().copied());
                return self.head_for(turn, goal.ok_or(t!("lostspace.refusal.arrived"))?).map(Some);
            }
            (Slot::Detect | Slot::Item(Item::Blink), _) => self.mode = Mode::Aiming(slot),
            // Leaving the capsule is too costly for a single slip of the finger.
            (_, &[only]) if only != Command::LeaveCapsule => return Ok(Some(only)),
            _ => self.mode = Mode::Choosing(slot),
        }
        Ok(None)
    }

    fn head_for(&mut self, turn: &Turn, room: Pos) -> Result<Command, String> {
        if turn.station.fails_by(room, turn.sight.failed_through) {
            return Err(narrate::refusal(Refusal::Failed));
        }
        let route = turn.route(room).ok_or(t!("lostspace.refusal.no_route"))?;
        self.destinations[turn.me.seat.index()] = Some(room);
        self.walking = true;
        Ok(Command::Move(route[0]))
    }

    fn vet(&mut self, turn: &Turn, command: Command) -> Result<Command, String> {
        turn.check(command).map_err(narrate::refusal)?;
        let fatal =
            matches!(command, Command::Move(room) | Command::Blink(room) if turn.is_doomed(room));
        if fatal && self.warned_of.replace(command) != Some(command) {
            return Err(t!("lostspace.refusal.doomed").into());
        }
        Ok(command)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::game::RuleSet;
    use crate::games::lostspace::rules::Rules;
    use crate::games::lostspace::sight::Sight;
    use crate::games::lostspace::state::State;
    use crate::games::lostspace::station::Station;

    const HELPFUL: Habits = Habits { end_turns: true, walk_on: true };

    fn room(x: i64, y: i64) -> Pos {
        Pos::try_from([x, y, 1]).unwrap()
    }

    fn decide(
        control: &mut Control,
        intent: Option<Intent>,
        time: f64,
        arrange: impl FnOnce(&mut State),
    ) -> Option<Command> {
        let (rules, station) = (Rules::of(RuleSet::Published), Station::standard());
        let mut state = State::new(&rules, &station);
        arrange(&mut state);
        let sight = Sight::new(&state, &[], &rules, Some(Seat(0)));
        control.decide(&Turn::new(&sight, &station).unwrap(), intent, HELPFUL, time)
    }

    #[test]
    fn a_far_room_is_walked_to_until_a_rival_is_in_reach() {
        let control = &mut Control::default();
        assert_eq!(
            decide(control, Some(Intent::Room(room(0, 4))), 0.0, |_| {}),
            Some(Command::Move(room(0, 1)))
        );
        let moved =
            |state: &mut State| (state.players[0].pos, state.main_used) = (room(0, 1), true);
        assert_eq!(decide(control, None, 0.0, moved), Some(Command::Finish));
        assert_eq!(
            decide(control, None, 0.0, |state| state.players[0].pos = room(0, 1)),
            Some(Command::Move(room(0, 2)))
        );
        let met = |state: &mut State| {
            (state.players[0].pos, state.players[1].pos) = (room(0, 2), room(0, 3))
        };
        assert_eq!(decide(control, None, 0.0, met), None);
        assert_eq!(
            decide(control, Some(Intent::Slot(Slot::Walk)), 0.0, met),
            Some(Command::Move(room(0, 3)))
        );
    }

    #[test]
    fn a_turn_stays_open_for_a_blink_and_a_habitual_space_costs_no_turn() {
        let control = &mut Control::default();
        let with_blink =
            |state: &mut State| (state.main_used, state.players[0].bag[Item::Blink]) = (true, 1);
        assert_eq!(decide(control, None, 0.0, with_blink), None);
        assert_eq!(
            decide(control, None, 0.0, |state| state.main_used = true),
            Some(Command::Finish)
        );
        assert_eq!(decide(control, Some(Intent::Slot(Slot::End)), 0.2, |_| {}), None);
        assert_eq!(
            decide(control, Some(Intent::Slot(Slot::End)), 1.0, |_| {}),
            Some(Command::Finish)
        );
    }

    #[test]
    fn a_fatal_step_is_taken_only_when_asked_twice() {
        let control = &mut Control::default();
        let last_round = |state: &mut State| (state.round, state.players[0].pos) = (40, room(1, 1));
        assert_eq!(decide(control, Some(Intent::Direction(1, 1)), 0.0, last_round), None);
        assert!(control.complaint.is_some());
        assert_eq!(
            decide(control, Some(Intent::Direction(1, 1)), 0.0, last_round),
            Some(Command::Move(room(2, 2)))
        );
    }

    #[test]
    fn aiming_turns_the_next_room_into_the_target() {
        let control = &mut Control::default();
        assert_eq!(decide(control, Some(Intent::Slot(Slot::Detect)), 0.0, |_| {}), None);
        assert_eq!(
            decide(control, Some(Intent::Room(room(1, 0))), 0.0, |_| {}),
            Some(Command::Detect(room(1, 0)))
        );
    }
}
