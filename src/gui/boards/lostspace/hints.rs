//! Puts the hard bot's command and its reason into words, and finds them on the board.

use super::input::Rejection;
use super::narration::{item_name, key_list, key_name};
use super::{LostSpaceBoard, deck, rule_topics};
use crate::games::lostspace::LostSpace;
use crate::games::lostspace::decision::{Command, Refusal};
use crate::games::lostspace::hint::{self, Goal, Reason};
use crate::games::lostspace::items::{Item, Keys, TrapKind};
use crate::games::lostspace::map::{Fixture, Map, Pos};
use crate::games::lostspace::observation::Observation;
use crate::games::lostspace::rules::Rules;
use crate::games::lostspace::state::Status;
use crate::games::lostspace::view::Actor;
use crate::gui::boards::{Advice, Hint, HintTask, Hints, History};
use crate::gui::locale::t;
use crate::gui::seat_names::tag;

impl Hints<LostSpace> for LostSpaceBoard {
    const GIVES_HINTS: bool = true;

    fn hint_task(&self, earlier: History<LostSpace>, now: &Observation) -> Option<HintTask<Self>> {
        let (rules, map, view) = (self.rules, self.map.clone(), now.clone());
        let is_trap_refused = self.input.rejection == Some(Rejection::Refused(Refusal::Trapped));
        Some(Box::new(move || {
            let earlier = earlier.iter().map(|observation| &**observation);
            let hint = hint::hint(rules, &map, earlier, &view, is_trap_refused)?;
            Some(Box::new(TurnHint { hint, me: view.me()?, view }))
        }))
    }
}

/// A hint, with the position that it is for.
struct TurnHint {
    hint: hint::Hint,
    me: Actor,
    view: Observation,
}

impl Hint<LostSpaceBoard> for TurnHint {
    fn advice(&self, board: &LostSpaceBoard) -> Option<Advice> {
        let here = self.me.pos;
        let room = match self.hint.command {
            Command::Move(to) if to.floor() != here.floor() => here,
            Command::Move(room)
            | Command::Blink(room)
            | Command::Detect(room)
            | Command::Attack(room, _) => room,
            _ => here,
        };
        let mut rooms = vec![here];
        match &self.hint.reason {
            Reason::Towards { route, .. } => rooms.extend(route),
            _ => rooms.extend((room != here).then_some(room)),
        }
        let large = board.decks.first();
        let centre = |&room: &Pos| Some(large.filter(|deck| deck.has(room))?.centre_of(room));
        let figure = match self.hint.command {
            Command::Attack(_, seat) => board.mark_player(&self.view, seat),
            _ => None,
        };
        Some(Advice {
            action: self.action(),
            reason: self.reason(&board.rules, &board.map),
            target: figure.or_else(|| board.mark_room(room)),
            goal: None,
            route: rooms.iter().map_while(centre).collect(),
            keep_in_sight: board.use_button,
        })
    }
}

impl TurnHint {
    fn action(&self) -> String {
        let key = match self.hint.command {
            Command::Move(to) if to.floor() != self.me.pos.floor() => {
                return t!("hints.lostspace.ride", floor = deck::name(to.floor()));
            }
            Command::Attack(_, seat) => return t!("hints.lostspace.attack", who = tag(seat)),
            Command::TakeSupply(item) => {
                return t!("hints.lostspace.take_supply", item = item_name(item));
            }
            Command::Move(_) => "hints.lostspace.move",
            Command::Blink(_) => "hints.lostspace.blink",
            Command::Detect(_) => "hints.lostspace.detect",
            Command::UseKit => "hints.lostspace.use_kit",
            Command::TakeBox => "hints.lostspace.take_box",
            Command::UseMachine => "hints.lostspace.use_machine",
            Command::EnterCapsule => "hints.lostspace.board",
            Command::LeaveCapsule => "hints.lostspace.leave",
            Command::PlaceTrap(TrapKind::Mine) => "hints.lostspace.lay_mine",
            Command::PlaceTrap(TrapKind::Slime) => "hints.lostspace.lay_slime",
            Command::Finish | Command::OutOfRange => "hints.end_turn",
        };
        t!(key).into()
    }

    fn reason(&self, rules: &Rules, map: &Map) -> String {
        match self.hint.reason {
            Reason::Effect => self.effect(rules, map),
            Reason::Towards { goal, ref route } => self.way_to(goal, route.len()),
            Reason::Flee { round } => t!("hints.lostspace.flee", round = round),
            Reason::Evade(seat) => {
                t!("hints.lostspace.evade", who = tag(seat), hp = self.me.hp)
            }
            Reason::KeepAway(seat) => t!("hints.lostspace.keep_away", who = tag(seat)),
            Reason::Ambush => t!("hints.lostspace.ambush").into(),
            Reason::TrapChance { percent } => t!("hints.lostspace.trap_chance", percent = percent),
            Reason::Keys(keys) => t!("hints.lostspace.box_holds", keys = key_list(keys)),
            Reason::NearCapsule => t!("hints.lostspace.near_capsule").into(),
            Reason::Followed(seat) => t!("hints.lostspace.followed", who = tag(seat)),
            Reason::Rollouts => t!("hints.lostspace.rollouts").into(),
        }
    }

    fn way_to(&self, goal: Goal, steps: usize) -> String {
        match goal {
            Goal::Machine(key) => {
                t!("hints.lostspace.to_machine", key = key_name(key), steps = steps)
            }
            Goal::Capsule => t!("hints.lostspace.to_capsule", steps = steps),
            Goal::Ambush => t!("hints.lostspace.to_ambush", steps = steps),
            Goal::Box => t!("hints.lostspace.to_box", steps = steps),
            Goal::Supply(Item::Mine) => t!("hints.lostspace.to_mines", steps = steps),
            Goal::Supply(item) => {
                t!("hints.lostspace.to_supply", item = item_name(item), steps = steps)
            }
            Goal::Rival(seat) => {
                let rival = self.view.player(seat);
                let key = match rival.status {
                    Status::Escaping => "hints.lostspace.to_escaping",
                    _ => "hints.lostspace.to_rival",
                };
                t!(key, who = tag(seat), hp = rival.hp, own = self.me.hp)
            }
        }
    }

    /// What the command would do, in this position's numbers.
    fn effect(&self, rules: &Rules, map: &Map) -> String {
        let me = self.me;
        match (self.hint.command, map.fixture(me.pos)) {
            (Command::Attack(_, seat), _) => {
                let (rival, damage) = (self.view.player(seat), rules.attack_damage);
                let key = match rival.status {
                    _ if rival.hp <= damage => "hints.lostspace.kills",
                    Status::Escaping => "hints.lostspace.hits_escaping",
                    _ => "hints.lostspace.hits",
                };
                let (blows, own) = (rival.hp.div_ceil(damage), me.hp.div_ceil(damage));
                t!(key, damage = damage, hp = rival.hp, blows = blows, own = own)
            }
            (Command::UseKit, _) => {
                let healed = (me.hp + rules.kit_healing).min(rules.max_hp);
                let damage = rules.attack_damage;
                t!("hints.lostspace.heals", hp = me.hp, healed = healed, damage = damage)
            }
            (Command::UseMachine, Fixture::KeyMachine(key)) => {
                match Keys::ALL.without(me.keys).count().saturating_sub(1) {
                    0 => t!("hints.lostspace.last_key", key = key_name(key)),
                    left => t!("hints.lostspace.next_key", key = key_name(key), left = left),
                }
            }
            (Command::TakeSupply(Item::Kit), _) => {
                let (healing, count) = (rules.kit_healing, me.bag[Item::Kit]);
                t!("hints.lostspace.stock_kit", healing = healing, count = count)
            }
            (Command::TakeSupply(item), _) => rule_topics::item_help(item, rules),
            (Command::PlaceTrap(kind), _) => rule_topics::item_help(kind.item(), rules),
            (Command::EnterCapsule, _) => t!("hints.lostspace.leaves", turns = rules.escape_wait),
            (Command::LeaveCapsule, _) => t!("hints.lostspace.helpless", hp = me.hp),
            _ if me.status == Status::Escaping => {
                let turns = self.view.player(me.seat).countdown.unwrap_or(1);
                t!("hints.lostspace.hold_on", turns = turns)
            }
            _ => t!("hints.lostspace.spent").into(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::game_api::{Game, Input, Level, Output, Rng, RuleSet, Seat, Setup};
    use crate::gui::boards::check_wording;

    /// Follows every hint to the end of the player's match. Returns the hints.
    fn follow_hints(rule_set: RuleSet, person: Seat) -> Vec<hint::Hint> {
        let setup = Setup::<LostSpace>::standard(rule_set, Map::standard());
        let (rules, map) = (setup.rules, &setup.map);
        let bot = |seat| LostSpace::bot(Level::Normal, &setup, seat, Rng::for_seat(1, seat));
        let mut bots = Vec::from_iter(Seat::first(setup.seats).map(bot));
        let mut game = LostSpace::start(&setup, &mut Output::default());
        let (mut earlier, mut hints) = (Vec::new(), Vec::new());
        while let [seat] = game.deciding()[..] {
            let view = game.observe(seat);
            let command = if seat == person {
                let ask = |is_refused| hint::hint(rules, map, &earlier, &view, is_refused).unwrap();
                let mut hint = ask(false);
                let me = view.me().unwrap();
                assert_eq!(hint.command.check(&me, &view, map), Ok(()));
                if game.check(seat, &hint.command) == Err(Refusal::Trapped) {
                    hint = ask(true);
                }
                assert_eq!(game.check(seat, &hint.command), Ok(()));
                check_route(&hint, me.pos, map);
                let shown = TurnHint { hint: hint.clone(), me, view: view.clone() };
                check_wording(|| [shown.action(), shown.reason(&rules, map)]);
                earlier.push(view);
                hints.push(hint);
                shown.hint.command
            } else {
                let command = bots[seat.index()].decide(&view);
                game.check(seat, &command).map_or(Command::Finish, |()| command)
            };
            game.step(&[(seat, Input::Decision(command))], &mut Output::default());
        }
        hints
    }

    fn check_route(hint: &hint::Hint, here: Pos, map: &Map) {
        let Reason::Towards { goal, route } = &hint.reason else { return };
        assert!([Command::Move(route[0]), Command::Blink(route[0])].contains(&hint.command));
        let mut steps = [&here].into_iter().chain(route).zip(route);
        assert!(steps.all(|(&from, &to)| map.exits(from).any(|exit| exit == to)));
        let end = map.fixture(route[route.len() - 1]);
        match *goal {
            Goal::Machine(key) => assert_eq!(end, Fixture::KeyMachine(key)),
            Goal::Capsule | Goal::Ambush => assert_eq!(end, Fixture::Capsule),
            Goal::Supply(_) => assert_eq!(end, Fixture::Supply),
            Goal::Box | Goal::Rival(_) => {}
        }
    }

    #[test]
    fn hints_are_legal_and_worded_through_whole_matches_and_lead_to_the_capsule() {
        for (rule_set, person) in RuleSet::ALL.into_iter().zip([Seat(0), Seat(3)]) {
            let hints = follow_hints(rule_set, person);
            assert!(hints.iter().any(|hint| hint.command == Command::EnterCapsule), "{hints:?}");
            let vague = hints.iter().filter(|hint| hint.reason == Reason::Rollouts).count();
            assert!(10 * vague <= hints.len(), "{vague} hints have no plain reason: {hints:?}");
        }
    }
}
