//! `logic`, under a judger of the tests' own.

#[path = "judger.rs"]
mod judger;

use std::fs::File;
use std::io::{Read, Write};

use serde_json::{Value, json};

use crate::support::Arena;
use judger::{Judger, error_report, frame, from_seat, greeting};

/// Plays four rounds. Returns the limits, the final scores and the replay's summary.
fn judge(
    game: &str,
    players: &[u8],
    answer: impl FnMut(usize, &str, &Value) -> Vec<Value>,
) -> [Value; 3] {
    let arena = Arena::new();
    let mut judger = Judger::start(arena.command(&["logic", game, "--set", "rounds=4"]));
    judger.send(&greeting(players, json!({"random_seed": 5})));
    let points = judger.play(answer);
    [judger.limits.remove(0), points, arena.json(&["info", "out/replay"])]
}

fn finish(seat: usize) -> Value {
    from_seat(seat, json!({"type": "finish"}))
}

fn act(seat: usize, action: Value) -> Value {
    from_seat(seat, json!({"type": "action", "action": action}))
}

/// A Lost in Space match in which seat 0 alone has started, on a row of key machines that ends
/// at the capsule.
fn lone_survivor(arena: &Arena, options: &[&str]) -> Judger {
    let map = json!({
        "format": 1,
        "floors": [{"corridors": ["00 01 02 03 04"]}, {"corridors": []}, {"corridors": []}],
        "capsule": "040",
        "spawns": "010 000 000 000",
        "key_machines": ["000", "010", "020", "030"],
        "elevators": [],
        "supplies": "",
        "zones": [],
    });
    arena.write("row.json", map.to_string());
    let arguments = [&["logic", "lostspace", "--map", "row.json"], options].concat();
    let mut judger = Judger::start(arena.command(&arguments));
    judger.send(&greeting(&[1, 0, 0, 0], json!({})));
    judger
}

/// The actions of the seven turns that take that seat into the capsule.
fn way_to_the_capsule() -> Vec<Value> {
    let take_key_and_move = |y| [json!(["interact", "KeyMachine"]), json!(["move", [0, y, 0]])];
    [2, 3, 4]
        .into_iter()
        .flat_map(take_key_and_move)
        .chain([json!(["interact", "EscapeCapsule", 1])])
        .collect()
}

#[test]
fn lost_in_space_keeps_one_clock_for_a_turn_and_ranks_the_failed_last() {
    let mut tokens = Vec::new();
    let [limits, scores, summary] = judge("lostspace", &[1, 0, 1, 1], |seat, inbox, token| {
        tokens.extend((seat == 0).then(|| token.as_u64().unwrap()));
        vec![match seat {
            0 if inbox.contains("roundbegin") => from_seat(0, json!("nonsense")),
            3 => error_report(3, token, 1),
            _ => from_seat(seat, json!({"type": "finish"})),
        }]
    });
    assert_eq!(limits, json!({"state": 0, "time": 3, "length": 2048}));
    assert!(
        tokens.len() == 8
            && tokens.chunks(2).all(|turn| turn[0] == turn[1])
            && tokens[1] < tokens[2],
        "{tokens:?}"
    );
    assert_eq!((scores, &summary["rounds"]), (json!({"0": 3, "1": 1, "2": 4, "3": 2}), &json!(4)));
}

#[test]
fn golden_eggs_survives_time_outs_crashes_and_errors_about_those_who_answered() {
    let mut states = [Vec::new(), Vec::new(), Vec::new()];
    let [limits, scores, summary] = judge("eggs", &[1, 1, 1], |seat, inbox, token| {
        let state: Value = serde_json::from_str(inbox).unwrap();
        assert_eq!((&state["team"], &state["state"]), (&json!(seat), token));
        states[seat].push(state["teams"][0][0]["position"]["x"].as_f64().unwrap());
        let actions = vec![json!({"action": "walking", "facing": {"x": 1, "y": 0}}); 4];
        match seat {
            0 => vec![
                from_seat(0, json!({"state": token, "actions": actions})),
                error_report(0, token, 1),
            ],
            1 => vec![error_report(1, token, 1)],
            _ => vec![error_report(2, token, 0)],
        }
    });
    assert_eq!((&limits["time"], states.each_ref().map(Vec::len)), (&json!(0.1), [4, 4, 1]));
    assert!(states[0][3] > states[0][0] + 0.3);
    assert_eq!((scores, &summary["rounds"]), (json!({"0": 0, "1": 0, "2": 0}), &json!(4)));
}

#[test]
fn an_ai_that_exits_before_the_greeting_only_loses_its_seat() {
    let arena = Arena::new();
    let mut judger = Judger::start(arena.command(&["logic", "lostspace", "--set", "rounds=2"]));
    for early in [error_report(3, &json!(0), 0), error_report(9, &json!(0), 0), finish(1)] {
        judger.send(&early);
    }
    judger.send(&greeting(&[1; 4], json!("a config of 2021")));
    let points = judger.play(|seat, _, _| {
        assert_ne!(seat, 3);
        vec![finish(seat)]
    });
    assert_eq!(points, json!({"0": 2, "1": 3, "2": 4, "3": 1}));
    assert_eq!(arena.json(&["info", "out/replay"])["seats"][3]["fault"]["kind"], "runError");
}

#[test]
fn an_ai_that_is_silent_in_the_capsule_escapes_although_the_judger_has_no_timer() {
    let arena = Arena::new();
    let mut actions = way_to_the_capsule().into_iter();
    let mut judger = lone_survivor(&arena, &["--time-limit", "50", "--rules", "original"]);
    judger.play(|_, inbox, _| match inbox.contains("roundbegin") {
        true => Vec::from_iter(actions.next().map(|action| act(0, action))),
        false => vec![finish(0)],
    });
    assert!(judger.inboxes[0].concat().contains(r#"{"type":"escaped"}"#));
}

#[test]
fn a_finish_that_trails_a_turn_does_not_end_a_lone_survivors_next_one() {
    let arena = Arena::new();
    let mut judger = lone_survivor(&arena, &["--set", "rounds=2"]);
    assert_eq!(judger.step().unwrap().0, [0]);
    // Both go in one write, so that the stray is on its way however busy the machine is.
    judger.send_together(&[act(0, json!(["interact", "KeyMachine"])), finish(0)]);

    // The reply goes out while nobody is listened to, so a later stray would be dropped too.
    judger.inboxes[0].clear();
    assert_eq!(judger.step().unwrap().0, [0; 0]);
    let inbox = judger.inboxes[0].concat();
    assert!(inbox.contains(r#""success":true"#) && !inbox.contains(r#""others""#), "{inbox}");

    assert_eq!(judger.step().unwrap().0, [0]);
    judger.inboxes[0].clear();
    judger.send(&act(0, json!(["move", [0, 2, 0]])));
    assert_eq!(judger.step().unwrap().0, [0]);
    assert!(judger.inboxes[0].concat().contains(r#""success":true"#));
}

#[test]
fn a_person_gets_the_player_programs_messages_and_time_to_think() {
    let arena = Arena::new();
    let mut judger = Judger::start(arena.command(&["logic", "lostspace"]));
    judger.send(&greeting(&[2, 1, 1, 1], json!({})));
    let take = |judger: &mut Judger| -> Vec<Value> {
        assert_eq!(judger.step().unwrap().0, [0]);
        judger.inboxes[0].drain(..).map(|text| serde_json::from_str(&text).unwrap()).collect()
    };
    let options = |message: &Value| {
        json!(["attack", "move", "detect", "interprops"].map(|key| &message[key]))
    };
    let steps = |open: &[usize]| Vec::from_iter((0..8).map(|step| open.contains(&step)));

    let opening = take(&mut judger);
    assert_eq!(opening[0], json!({"type": "id", "id": 0, "birth_pos": [0, 0]}));
    assert_eq!(options(&opening[1]), json!([[], steps(&[0, 2]), true, ["KeyMachine"]]));
    assert!(judger.inboxes[1][0].starts_with("0038{"));
    assert_eq!(judger.limits.last().unwrap()["time"], 600);

    judger.send(&act(0, json!(["detect", [0, 1, 1]])));
    assert_eq!(take(&mut judger), [json!({"type": "action", "success": true, "has_trap": false})]);
    for y in 1..=5 {
        judger.send(&act(0, json!(["move", [0, y, 1]])));
        let reply = options(&take(&mut judger)[0]);
        match y {
            3 => assert_eq!(reply, json!([[], steps(&[0, 1, 2]), false, ["Materials"]])),
            5 => assert_eq!(reply[0], json!([3])),
            _ => {}
        }
        for seat in 0..3 {
            judger.send(&finish(seat));
            assert_eq!(judger.step().unwrap().0, [seat + 1]);
            assert_eq!(judger.limits.last().unwrap()["time"], 3);
        }
        judger.send(&finish(3));
        take(&mut judger);
    }
}

/// The limit on a message's length, which tells the games apart, after a match of failed AIs.
fn length_limit_of(command: std::process::Command, seats: usize) -> Value {
    let mut judger = Judger::start(command);
    judger.send(&greeting(&vec![1; seats], json!({})));
    judger.play(|seat, _, token| vec![error_report(seat, token, 0)]);
    judger.limits[0]["length"].clone()
}

#[test]
fn the_game_follows_from_the_number_of_seats() {
    let arena = Arena::new();
    assert_eq!(length_limit_of(arena.command(&["logic"]), 4), 2048);
    assert_eq!(length_limit_of(arena.command(&["logic", "--set", "rounds=2"]), 3), 4096);
    assert_eq!(length_limit_of(arena.command(&["logic", "LostSpace"]), 4), 2048);
}

#[test]
#[cfg(unix)]
fn a_link_named_after_the_game_needs_no_arguments() {
    let arena = Arena::new();
    let link = arena.path("lostspace-logic");
    std::os::unix::fs::symlink(env!("CARGO_BIN_EXE_pentarena"), &link).unwrap();
    let mut command = std::process::Command::new(link);
    command.current_dir(arena.path("")).env("PENTARENA_HOME", arena.path("home"));
    assert_eq!(length_limit_of(command, 4), 2048);
}

#[test]
#[cfg(target_os = "linux")]
fn with_no_arguments_a_greeting_starts_the_logic_and_other_input_is_left_unread() {
    let arena = Arena::new();
    assert_eq!(length_limit_of(arena.command(&[]), 4), 2048);

    let (mut reader, mut writer) = std::io::pipe().unwrap();
    writer.write_all(b"the rest of a script").unwrap();
    let output = arena.command(&[]).stdin(reader.try_clone().unwrap()).output().unwrap();
    let complaint = String::from_utf8(output.stderr).unwrap();
    assert!(complaint.contains("window") && !complaint.contains("judger"), "{complaint}");
    drop(writer);
    let mut left = String::new();
    reader.read_to_string(&mut left).unwrap();
    assert_eq!(left, "the rest of a script");
}

#[test]
fn verbose_explains_refusals_and_the_config_can_ask_for_it_and_for_the_rules() {
    let log = |options: &[&str], config: Value| {
        let arena = Arena::new();
        let mut command = arena.command(&[&["logic", "--set", "rounds=1"], options].concat());
        command.stderr(File::create(arena.path("log")).unwrap());
        let mut judger = Judger::start(command);
        judger.send(&greeting(&[1, 1, 1, 0], config));
        judger.play(|seat, inbox, _| match inbox.contains("roundbegin") {
            true => vec![act(seat, json!(["tool", "Kit"]))],
            false => vec![finish(seat)],
        });
        String::from_utf8(arena.read("log")).unwrap()
    };
    assert_eq!(log(&[], json!({})), "");
    let asked = log(&["--verbose"], json!({"random_seed": 5}));
    for words in [
        "playing lostspace by the published rules, with seed 5",
        "round 1: seat 2 was refused: the player has no Kit",
        "seat 3 has a fault, startError",
        "to the judger: {\"end_info\"",
    ] {
        assert!(asked.contains(words), "{words}: {asked}");
    }
    let config = json!({"verbose": true, "rules": "original"});
    assert!(log(&[], config.clone()).contains("by the original rules"));
    assert!(log(&["--rules", "published"], config).contains("by the published rules"));
}

#[test]
fn a_wrong_call_or_a_broken_judger_is_named() {
    let arena = Arena::new();
    arena.fails(&["logic", "fc18"], 2, "only lostspace and eggs");
    arena.fails(&["logic", "eggs", "hard"], 2, "takes no seats");
    arena.fails(&["logic", "eggs", "--set", "rounds=0"], 2, "`rounds` must be from");
    let inputs = [
        (Vec::new(), "closed the connection"),
        (b"hello\n".to_vec(), "no 4-byte length"),
        (frame(&json!({"replay": "r"})), "no usable `player_list`"),
        (frame(&greeting(&[1, 1], json!({}))), "the judger has 2 seats"),
        (frame(&greeting(&[1; 4], json!({}))), "closed the connection"),
    ];
    for (input, words) in inputs {
        arena.write("input", input);
        let input = File::open(arena.path("input")).unwrap();
        let output = arena.command(&["logic"]).stdin(input).output().unwrap();
        let complaint = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.code() == Some(1) && complaint.contains(words), "{complaint}");
    }
}
