//! Messages to the contest's player program, in which a person takes a seat under a judger. They
//! are an AI's messages without the framing, and list what the person can do.

use serde_json::{Value, json};

use super::message::LENGTH_DIGITS;
use crate::game::Seat;
use crate::games::lostspace::LostSpace;
use crate::games::lostspace::sight::{Actor, Sight};
use crate::games::lostspace::state::Status;
use crate::games::lostspace::station::{Fixture, Pos, Station};

/// The steps in x and y that the entries of `move` stand for.
const STEPS: [(i8, i8); 8] = [(0, 1), (0, -1), (1, 0), (-1, 0), (1, -1), (-1, 1), (1, 1), (-1, -1)];

impl LostSpace {
    /// Rewrites a message of the latest step, which was framed for an AI in `seat`.
    pub fn player_program_message(&self, seat: Seat, framed: &[u8]) -> Vec<u8> {
        let body = framed.get(LENGTH_DIGITS..).unwrap_or_default();
        let mut message: Value = serde_json::from_slice(body).unwrap_or_default();
        let sight = self.sight(seat);
        // Only the start of the seat's own turn and the reply to a move or a blink have a status.
        if let Some((status, me)) = message["status"].as_u64().zip(sight.me()) {
            // With any other status the turn is over, and the match has moved on since.
            let is = |wanted: Status| status == u64::from(wanted.code());
            let (is_free, station) = (is(Status::Alive), self.station());
            let rivals = sight
                .present()
                .filter(|&(other, pos)| is_free && other != seat && station.in_reach(me.pos, pos));
            message["attack"] = json!(Vec::from_iter(rivals.map(|(rival, _)| rival)));
            message["move"] =
                json!(STEPS.map(|step| is_free && can_step(&me, step, &sight, station)));
            message["detect"] = json!(is_free && sight.round >= me.detect_from);
            let has_turn = is_free || is(Status::Escaping);
            let things = if has_turn { things_at(me.pos, &sight, station) } else { Vec::new() };
            message["interprops"] = json!(things);
        }
        message.to_string().into_bytes()
    }
}

fn can_step(me: &Actor, (x, y): (i8, i8), sight: &Sight, station: &Station) -> bool {
    station.adjacent(me.pos).iter().any(|&room| {
        (room.x(), room.y())
            == (me.pos.x().wrapping_add_signed(x), me.pos.y().wrapping_add_signed(y))
            && !station.fails_by(room, sight.failed_through)
    })
}

/// By the names that `interact` takes.
fn things_at(room: Pos, sight: &Sight, station: &Station) -> Vec<&'static str> {
    let fixture = match station.fixture(room) {
        Fixture::KeyMachine(_) => Some("KeyMachine"),
        Fixture::Supply => Some("Materials"),
        Fixture::Capsule => Some("EscapeCapsule"),
        Fixture::Plain | Fixture::Elevator => None,
    };
    fixture.into_iter().chain(sight.has_box(room).then_some("Box")).collect()
}
