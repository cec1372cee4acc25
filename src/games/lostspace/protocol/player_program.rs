//! Messages to the contest's player program, in which a person takes a seat under a judger. They
//! are an AI's messages without the framing, and list what the person can do.

use serde_json::{Value, json};

use super::message::LENGTH_DIGITS;
use crate::game_api::{Seat, Viewer};
use crate::games::lostspace::LostSpace;
use crate::games::lostspace::map::{Fixture, Map, Pos};
use crate::games::lostspace::state::Status;
use crate::games::lostspace::view::{Actor, View};

/// The steps in x and y that the entries of `move` stand for.
const STEPS: [(i8, i8); 8] = [(0, 1), (0, -1), (1, 0), (-1, 0), (1, -1), (-1, 1), (1, 1), (-1, -1)];

impl LostSpace {
    /// Rewrites a message of the latest step, which was framed for an AI in `seat`.
    pub fn player_program_message(&self, seat: Seat, framed: &[u8]) -> Vec<u8> {
        let body = framed.get(LENGTH_DIGITS..).unwrap_or_default();
        let mut message: Value = serde_json::from_slice(body).unwrap_or_default();
        let view = self.view_of(Viewer::Seat(seat));
        // Only the start of the seat's own turn and the reply to a move or a blink have a status.
        if let Some((status, me)) = message["status"].as_u64().zip(view.me()) {
            // With any other status the turn is over, and the match has moved on since.
            let is = |wanted: Status| status == u64::from(wanted.code());
            let (is_free, map) = (is(Status::Alive), self.map());
            let rivals = view
                .present()
                .filter(|&(other, pos)| is_free && other != seat && map.in_reach(me.pos, pos));
            message["attack"] = json!(Vec::from_iter(rivals.map(|(rival, _)| rival)));
            message["move"] = json!(STEPS.map(|step| is_free && can_step(&me, step, &view, map)));
            message["detect"] = json!(is_free && view.round >= me.detect_from);
            let has_turn = is_free || is(Status::Escaping);
            let usable = if has_turn { usable_at(me.pos, &view, map) } else { Vec::new() };
            message["interprops"] = json!(usable);
        }
        message.to_string().into_bytes()
    }
}

fn can_step(me: &Actor, (x, y): (i8, i8), view: &View, map: &Map) -> bool {
    map.adjacent(me.pos).iter().any(|&room| {
        (room.x(), room.y())
            == (me.pos.x().wrapping_add_signed(x), me.pos.y().wrapping_add_signed(y))
            && !map.fails_by(room, view.failed_through)
    })
}

/// What can be used in `room`, by the names that `interact` takes.
fn usable_at(room: Pos, view: &View, map: &Map) -> Vec<&'static str> {
    let fixture = match map.fixture(room) {
        Fixture::KeyMachine(_) => Some("KeyMachine"),
        Fixture::Supply => Some("Materials"),
        Fixture::Capsule => Some("EscapeCapsule"),
        Fixture::Plain | Fixture::Elevator => None,
    };
    fixture.into_iter().chain(view.has_box(room).then_some("Box")).collect()
}
