//! The guided first match.

use egui::{Rect, vec2};

use super::deck::Deck;
use super::turn::Turn;
use super::{LostSpaceBoard, figures};
use crate::game_api::Seat;
use crate::games::lostspace::LostSpace;
use crate::games::lostspace::event::{PlayerEvent, player_events};
use crate::games::lostspace::items::Keys;
use crate::games::lostspace::map::Pos;
use crate::games::lostspace::view::View;
use crate::gui::boards::Guide;

const WALK: usize = 0;
const SUPPLY: usize = 1;
const FIRST_KEY: usize = 2;
const ATTACK: usize = 3;
const ALL_KEYS: usize = 4;

impl Guide<LostSpace> for LostSpaceBoard {
    const BRIEFING_ROUNDS: u32 = 4;
    const LESSON_COUNT: usize = 6;

    fn has_learnt(&self, lesson: usize, _: &View, view: &View) -> bool {
        let did = |is_it: fn(&PlayerEvent) -> bool| {
            player_events(&view.events).any(|(seat, event)| seat == Seat(0) && is_it(&event))
        };
        let keys = view.player(Seat(0)).keys;
        match lesson {
            WALK => did(|event| matches!(event, PlayerEvent::Moved { .. })),
            SUPPLY => did(|event| matches!(event, PlayerEvent::TookSupply { .. })),
            FIRST_KEY => keys.is_some_and(|keys| keys.count() > 1),
            ATTACK => did(|event| matches!(event, PlayerEvent::Attacked { .. })),
            ALL_KEYS => keys == Some(Keys::ALL),
            _ => did(|event| matches!(event, PlayerEvent::EnteredCapsule)),
        }
    }

    fn lesson_target(&self, lesson: usize, view: &View) -> Option<Rect> {
        let turn = Turn::new(view, &self.map)?;
        let here = turn.me.pos;
        let room = lesson_room(lesson, &turn)?;
        let rival = turn.rivals().find(|&(_, pos)| lesson == ATTACK && pos == room);
        match rival {
            Some((seat, _)) => self.mark_player(view, seat),
            None if room == here => self.use_button,
            None if lesson == WALK => {
                let deck = self.deck_with(here)?;
                Some(mark(deck, deck.room_rect(room).union(deck.room_rect(here))))
            }
            None => self.mark_room(room),
        }
    }

    fn keep_in_sight(&self, lesson: usize, view: &View) -> Vec<Rect> {
        let (Some(turn), Some(deck)) = (Turn::new(view, &self.map), self.decks.first()) else {
            return Vec::new();
        };
        let mut rooms =
            lesson_room(lesson, &turn).and_then(|room| turn.route(room)).unwrap_or_default();
        rooms.push(turn.me.pos);
        rooms.extend(self.map.adjacent(turn.me.pos).iter().filter(|_| lesson == WALK));
        rooms.into_iter().filter(|&room| deck.has(room)).map(|room| deck.room_rect(room)).collect()
    }
}

impl LostSpaceBoard {
    fn deck_with(&self, room: Pos) -> Option<&Deck> {
        self.decks.iter().find(|deck| deck.has(room))
    }

    pub(super) fn mark_room(&self, room: Pos) -> Option<Rect> {
        self.deck_with(room).map(|deck| mark(deck, deck.room_rect(room)))
    }

    pub(super) fn mark_player(&self, view: &View, seat: Seat) -> Option<Rect> {
        let deck = self.deck_with(view.player(seat).pos?)?;
        let centre = figures::place(deck, &self.map, view, seat)?;
        Some(mark(deck, Rect::from_center_size(centre, vec2(1.3, 1.9) * deck.unit())))
    }
}

/// What a zoom has put off the board is marked at the board's edge.
fn mark(deck: &Deck, rect: Rect) -> Rect {
    if deck.panel.contains(rect.center()) {
        return rect;
    }
    Rect::from_pos(deck.panel.shrink(16.0).clamp(rect.center())).expand(4.0)
}

/// The nearest room in which the lesson can be done. If that is on another deck, the elevator that
/// leads there is returned instead.
fn lesson_room(lesson: usize, turn: &Turn) -> Option<Pos> {
    let here = turn.me.pos;
    let goals = match lesson {
        WALK => turn.map.adjacent(here).to_vec(),
        SUPPLY => turn.map.supplies.clone(),
        ATTACK if turn.rivals().next().is_some() => turn.rivals().map(|(_, room)| room).collect(),
        // The guide's rivals never leave their spawns.
        ATTACK => turn.map.spawns[1..].to_vec(),
        _ => turn.objectives(),
    };
    if goals.contains(&here) {
        return Some(here);
    }
    let route = goals.into_iter().filter_map(|goal| turn.route(goal)).min_by_key(Vec::len)?;
    let on_this_deck = route.into_iter().take_while(|room| room.floor() == here.floor());
    Some(on_this_deck.last().unwrap_or(here))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::game_api::{RuleSet, Viewer};
    use crate::games::lostspace::map::{Fixture, Map};
    use crate::games::lostspace::rules::Rules;
    use crate::games::lostspace::state::State;

    #[test]
    fn each_lesson_points_to_its_kind_of_room_on_the_players_deck() {
        let (rules, map) = (Rules::of(RuleSet::Published), Map::standard());
        let room = |lesson, keys| {
            let mut state = State::new(&rules, &map);
            state.players[0].keys = keys;
            let view = View::new(&state, &[], &rules, Viewer::Seat(Seat(0)));
            lesson_room(lesson, &Turn::new(&view, &map).unwrap()).unwrap()
        };
        let own = State::new(&rules, &map).players[0].keys;
        assert!(map.adjacent(map.spawns[0]).contains(&room(WALK, own)));
        assert_eq!(map.fixture(room(SUPPLY, own)), Fixture::Supply);
        assert!(map.spawns[1..].contains(&room(FIRST_KEY, own)));
        assert!(map.spawns[1..].contains(&room(ATTACK, own)));
        let to_capsule = room(ALL_KEYS + 1, Keys::ALL);
        assert_eq!((map.fixture(to_capsule), to_capsule.floor()), (Fixture::Elevator, 1));
    }
}
