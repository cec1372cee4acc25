//! The protocol, map files and original replays.

use serde_json::json;

use super::super::items::Item;
use super::super::original::{ImportError, JsonReplay};
use super::super::protocol::{LostSpaceProtocol, Malformed, mapconf};
use super::super::standard_setup;
use super::*;
use crate::game_api::{FaultKind, HostAction, OriginalFormat, Protocol};

fn parse_reply(action: Value) -> Result<Option<Command>, Malformed> {
    let mut conversation =
        LostSpaceProtocol::open(&standard_setup(RuleSet::Original), A, &[], &mut Vec::new());
    let message = json!({"type": "action", "action": action, "surplus": 0});
    conversation.parse_reply(message.to_string().as_bytes(), &mut Vec::new())
}

#[test]
fn a_message_to_an_ai_is_four_digits_and_json_with_no_newline() {
    let mut actions = Vec::new();
    LostSpaceProtocol::open(&standard_setup(RuleSet::Original), B, &[], &mut actions);
    assert_eq!(
        actions,
        [HostAction::Send(br#"0038{"birth_pos":[6,0],"id":1,"type":"id"}"#.to_vec())]
    );
}

#[test]
fn integer_flags_and_surplus_are_accepted_and_nonsense_is_left_to_be_refused() {
    let accepted = [
        (json!(["interact", "EscapeCapsule", 1]), Command::EnterCapsule),
        (json!(["interact", "EscapeCapsule", false]), Command::LeaveCapsule),
        (json!(["interact", "Materials", "Transport", 9]), Command::TakeSupply(Item::Blink)),
        (json!(["move", [-1, 0, 256]]), Command::OutOfRange),
        (json!(["move", [u64::MAX, 0, 0]]), Command::OutOfRange),
        (json!(["attack", [0, 0, 1], 257]), Command::OutOfRange),
    ];
    for (action, command) in accepted {
        assert_eq!(parse_reply(action), Ok(Some(command)));
    }
    let malformed = [
        json!(["move", [0, 1]]),
        json!(["move", [0, 1, 1, 1]]),
        json!(["move", [0, 1.0, 1]]),
        json!(["attack", [9, 9, 9], "1"]),
        json!(["interact", "EscapeCapsule", "yes"]),
        json!(["trap", "Kit"]),
        json!({"0": "move"}),
    ];
    for action in malformed {
        assert!(parse_reply(action.clone()).is_err(), "{action}");
    }
}

#[test]
fn an_ais_own_map_file_is_kept_with_unix_line_ends_unless_the_map_differs() {
    let mut setup = standard_setup(RuleSet::Original);
    let own = |_: &str| Some(b"[Node]\r\n".to_vec());
    assert_eq!(LostSpaceProtocol::support_files(&setup, &own)[0].1, b"[Node]\n");
    let ours = LostSpaceProtocol::support_files(&setup, &|_| None).remove(0).1;
    assert!(ours.starts_with(b"[Node]\n0 1 2\n") && ours.ends_with(b"80 2 4 3 - 2 4 3\n"));

    setup.map = edited_map("/capsule", json!("120")).unwrap();
    assert_eq!(
        LostSpaceProtocol::support_files(&setup, &own)[0].1,
        mapconf::write(&setup.map).as_bytes()
    );
}

fn edited_map(place: &str, value: Value) -> serde_json::Result<Map> {
    let mut file = serde_json::to_value(Map::standard()).unwrap();
    *file.pointer_mut(place).unwrap() = value;
    serde_json::from_value(file)
}

#[test]
fn a_bad_map_is_refused_with_the_place_of_its_mistake() {
    let mistakes = [
        ("/format", json!(2), "update Pentarena"),
        ("/floors/0/corridors/0", json!("30 32"), "`30 32`, [3, 0, 0] and [3, 2, 0] are not"),
        ("/floors/0/corridors/0", json!("30 3x"), "floor 0, `3x` is not two digits"),
        ("/floors/0/corridors/0", json!("66 67"), "`67` is not two digits from 0 to 6"),
        ("/floors/1/corridors/7", json!("30 20"), "no way leads from room [2, 0, 1]"),
        ("/capsule", json!("000"), "`capsule` names [0, 0, 0], but no corridor leads there"),
        ("/spawns", json!("001"), "must name 4 rooms"),
        ("/key_machines/2", json!(""), "key 2 has no machine"),
        (
            "/supplies",
            json!("330"),
            "`supplies` names [3, 3, 0], but that room is already in `capsule`",
        ),
        ("/elevators/0", json!("300 202"), "above one another"),
        ("/elevators/0", json!(""), "above one another"),
        ("/zones/0/rooms", json!("001"), "must not fail"),
        ("/zones/0/rooms", json!("122"), "[1, 2, 2] is named twice"),
        ("", json!([1]), "a map must be a set of fields in curly brackets, not [1]"),
        ("", json!({"format": 1}), "the map lacks the field `floors`"),
        ("", json!({"format": 1, "spawn": ""}), "no field `spawn`; the fields there are format,"),
        ("/floors", json!([{"corridors": []}]), "`floors` must have 3 entries, not 1"),
        ("/floors/2", json!(["00 01"]), "`floors[2]` must be a set of fields"),
        ("/elevators", json!("300 302"), "`elevators` must be a list in square brackets"),
        ("/capsule", json!([3, 3, 0]), "`capsule` must be rooms written as digits in quotation"),
        ("/capsule", json!("333"), "in `capsule`, `333` is not three digits"),
        ("/zones/1/name", json!(null), "`zones[1].name` must be a name"),
        ("/zones/1/fails_after_round", json!(-1), "must be a whole number from 1, not -1"),
    ];
    for (place, value, words) in mistakes {
        let error = edited_map(place, value).unwrap_err().to_string();
        assert!(error.contains(words), "{place}: {error}");
    }
}

#[test]
fn a_map_may_be_written_as_people_would() {
    let spellings = [
        ("/spawns", json!(["001", "601", "661", "061"])),
        ("/spawns", json!("001,601, 661, 061")),
        ("/zones/0/fails_after_round", json!("40")),
        ("/zones/0/fails_after_round", json!(40.0)),
    ];
    for (place, value) in spellings {
        let (map, standard) = (edited_map(place, value).unwrap(), Map::standard());
        assert_eq!((map.spawns, &map.zones), (standard.spawns, &standard.zones));
    }
}

fn import(
    rounds: Value,
    result: Option<Value>,
) -> Result<crate::game_api::Imported<LostSpace>, ImportError> {
    let mut file = vec![json!([[-3, -3, 1], [3, -3, 1], [3, 3, 1], [-3, 3, 1]])];
    file.extend(rounds.as_array().unwrap().iter().cloned().chain(result));
    JsonReplay::import(Value::from(file).to_string().as_bytes())
}

#[test]
fn an_import_tolerates_what_real_files_are_reported_to_hold() {
    let rounds = json!([
        [
            [
                {"type": "hp_update", "playerid": 0, "hp": 50},
                {"type": "cure", "playerid": 0, "hp": 60},
            ],
            [{"type": "use_kit", "playerid": 1, "hp": 150}, {"type": "door_bell"}],
            [{"type": "getkey", "playerid": 2, "keyid": [2, 0]}],
            [{"type": "map_update", "args": ["door", [0, 0, 0], true]}],
            [{"type": "ai_error", "playerid": 1, "error_log": "TIMEOUT ERROR"}],
        ],
        [[{"type": "hp_update", "playerid": 3, "hp": -10}, {"type": "died", "playerid": 3}]],
    ]);
    let imported = import(rounds, Some(json!({"0": 3, "1": 1, "2": 4, "3": 2}))).unwrap();
    let state = &imported.frames.last().unwrap().state;
    assert_eq!((state.round, state.players.map(|player| player.hp)), (2, [60, 0, 200, 0]));
    assert_eq!(state.player(C).keys.to_vec(), [A, C]);
    assert_eq!((imported.faults[0].seat, imported.faults[0].fault.kind), (B, FaultKind::TimeOut));
    let ranks: Vec<u32> =
        imported.standings.unwrap().iter().map(|standing| standing.rank).collect();
    assert_eq!(ranks, [2, 4, 1, 3]);
}

#[test]
fn a_bad_import_names_its_round() {
    let mistakes = [
        (json!({"type": "move", "playerid": 4, "pos": [0, 0, 0]}), "4 is not a player"),
        (json!({"type": "move", "playerid": 0, "pos": [9, 0, 0]}), "outside the station"),
        (json!({"type": "move", "playerid": 0, "pos": [-3, -3, 0]}), "no room at [-3, -3, 0]"),
        (json!({"type": "move", "playerid": 0}), "missing field `pos`"),
    ];
    for (entry, words) in mistakes {
        let error = import(json!([[], [[entry]]]), None).err().unwrap().to_string();
        assert!(error.starts_with("round 2: ") && error.contains(words), "{error}");
    }
}
