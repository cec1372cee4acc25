//! Replies and the binary replay.

use serde_json::{Value, json};

use super::super::original::BinaryReplay;
use super::super::protocol::{EggsProtocol, Malformed};
use super::*;
use crate::game_api::{OriginalFormat, Protocol};
use crate::games::suite;

fn parse_text(reply: &str, arrange: impl FnOnce(&mut State)) -> Result<Option<Orders>, Malformed> {
    let mut state = State::new([10; EGGS]);
    arrange(&mut state);
    let mut protocol =
        EggsProtocol::open(&standard_setup(RuleSet::Original), Seat(0), &[], &mut Vec::new());
    protocol.ask(&state, &mut Vec::new());
    protocol.parse_reply(reply.as_bytes(), &mut Vec::new())
}

/// What becomes of `first` as slot 0's entry.
fn parse_reply(first: Value, arrange: impl FnOnce(&mut State)) -> Result<Order, Malformed> {
    let rest = json!({"facing": {"x": 0, "y": 0}});
    let reply = json!({"state": 1, "actions": [first, rest, rest, rest, "surplus"], "extra": 0});
    Ok(parse_text(&reply.to_string(), arrange)?.unwrap()[0])
}

#[test]
fn what_the_judge_tolerates_is_understood() {
    let east = json!({"x": 1, "y": 0});
    let cases = [
        (
            json!({"action": "flying", "facing": east, "grab": null, "drop": null}),
            Order { facing: EAST, ..Order::default() },
        ),
        (
            json!({"action": "running", "facing": {"x": null, "y": 1}, "grab": 3.9}),
            Order { grab: Some(3), ..Order::go(Vector::ZERO, true) },
        ),
        (json!({"facing": east, "grab": true, "drop": "here"}), Order { facing: EAST, ..grab(1) }),
        (json!({"action": "walking", "facing": east, "grab": 15}), Order::go(EAST, false)),
        (json!({"action": "walking", "facing": east, "grab": -1}), Order::go(EAST, false)),
    ];
    for (entry, order) in cases {
        assert_eq!(parse_reply(entry, |_| {}), Ok(order));
    }
    assert!(
        parse_reply(json!("anything"), |state| state.birds[0].status = Status::Slipped).is_ok()
    );
}

#[test]
fn what_would_abort_the_judge_is_malformed() {
    let facing = json!({"x": 1, "y": 0});
    let entries = [
        json!({}),
        json!({"facing": {"x": "1", "y": 0}}),
        json!({"facing": facing, "grab": "1"}),
        json!({"facing": facing, "drop": "here"}),
    ];
    for entry in entries {
        assert!(
            parse_reply(entry.clone(), |state| give(state, 0, 0))
                .unwrap_err()
                .to_string()
                .starts_with("actions[0]"),
            "{entry}"
        );
    }
    for reply in [r#"{"state":1,"x":NaN}"#, "[1]", r#"{"state":1,"actions":[]}"#] {
        assert!(parse_text(reply, |_| {}).is_err(), "{reply}");
    }
}

#[test]
fn a_reply_to_another_state_is_stale_whatever_else_it_holds() {
    for reply in [r#"{"state":3}"#, r#"{"actions":[]}"#, r#"{"state":"1"}"#] {
        assert_eq!(parse_text(reply, |_| {}), Ok(None));
    }
}

#[test]
fn a_whole_match_exports_to_the_judges_size_and_odd_files_open_or_say_why() {
    let file = suite::play_in_full::<Eggs>(&[Level::Idle], RuleSet::Original, 0).to_original();
    assert_eq!((file.len(), &file[..12]), (1_728_047, &b"THAIEG\x01\0\x20\x1c\x3c\0"[..]));

    assert!(BinaryReplay::import(&[&file[..], b"appended"].concat()).unwrap().standings.is_some());
    let cut = BinaryReplay::import(&file[..47 + 240 * 13 + 9]).unwrap();
    assert_eq!((cut.frames.last().unwrap().round, cut.standings), (3, None));
    let changed = |at: usize, bytes: &[u8]| {
        let mut file = file.clone();
        file[at..at + bytes.len()].copy_from_slice(bytes);
        BinaryReplay::import(&file).err().unwrap().to_string()
    };
    assert!(changed(6, &[2]).contains("version 2"));
    assert!(changed(47, &f32::NAN.to_le_bytes()).contains("round 1"));
    assert!(changed(47 + 216, &[15]).contains("round 1"));
}
