//! `logic`, under a judger of the tests' own.

use std::io::{Read, Write};
use std::process::Stdio;

use serde_json::{Value, json};

use crate::support::Arena;

/// `answer` gives the judger's messages for one seat that is listened to, from all that it has
/// been sent since it last was. Returns the limits, the final scores and the replay's summary.
fn judge(
    game: &str,
    players: &[u8],
    mut answer: impl FnMut(usize, &str, &Value) -> Vec<Value>,
) -> [Value; 3] {
    let arena = Arena::new();
    let mut logic = arena
        .command(&["logic", game, "--set", "rounds=4"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let (mut input, mut output) = (logic.stdin.take().unwrap(), logic.stdout.take().unwrap());
    let mut send = |message: Value| {
        let body = message.to_string();
        let _ = input.write_all(&[&(body.len() as u32).to_be_bytes(), body.as_bytes()].concat());
    };
    let mut receive = || {
        let mut head = [0; 8];
        output.read_exact(&mut head).unwrap();
        assert_eq!(head[4..], [255; 4]);
        let mut body = vec![0; u32::from_be_bytes(*head.first_chunk().unwrap()) as usize];
        output.read_exact(&mut body).unwrap();
        serde_json::from_slice::<Value>(&body).unwrap()
    };
    send(
        json!({"player_list": players, "player_num": players.len(), "config": {"random_seed": 5}, "replay": "out/replay"}),
    );
    let (limits, mut inboxes) = (receive(), vec![String::new(); players.len()]);
    let end = loop {
        let message = receive();
        if message["state"] == -1 {
            break message;
        }
        let seats = |key: &str| {
            Vec::from_iter(
                message[key].as_array().unwrap().iter().map(|seat| seat.as_u64().unwrap() as usize),
            )
        };
        for (index, seat) in seats("player").into_iter().enumerate() {
            inboxes[seat] += message["content"][index].as_str().unwrap();
        }
        for seat in seats("listen") {
            answer(seat, &std::mem::take(&mut inboxes[seat]), &message["state"])
                .into_iter()
                .for_each(&mut send);
        }
    };
    let summary = arena.json(&["info", "out/replay"]);
    assert!(logic.wait().unwrap().success());
    [limits, serde_json::from_str(end["end_info"].as_str().unwrap()).unwrap(), summary]
}

fn said(seat: usize, content: Value) -> Value {
    json!({"player": seat, "content": content.to_string()})
}

fn failed(seat: usize, token: &Value, error: u8) -> Value {
    json!({"player": -1, "content": json!({"player": seat, "state": token, "error": error, "error_log": ""}).to_string()})
}

#[test]
fn lost_in_space_keeps_one_clock_for_a_turn_and_ranks_the_failed_last() {
    let mut tokens = Vec::new();
    let [limits, scores, summary] = judge("lostspace", &[1, 0, 1, 1], |seat, inbox, token| {
        tokens.extend((seat == 0).then(|| token.as_u64().unwrap()));
        vec![match seat {
            0 if inbox.contains("roundbegin") => said(0, json!("nonsense")),
            3 => failed(3, token, 1),
            _ => said(seat, json!({"type": "finish"})),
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
            0 => vec![said(0, json!({"state": token, "actions": actions})), failed(0, token, 1)],
            1 => vec![failed(1, token, 1)],
            _ => vec![failed(2, token, 0)],
        }
    });
    assert_eq!((&limits["time"], states.each_ref().map(Vec::len)), (&json!(0.1), [4, 4, 1]));
    assert!(states[0][3] > states[0][0] + 0.3);
    assert_eq!((scores, &summary["rounds"]), (json!({"0": 0, "1": 0, "2": 0}), &json!(4)));
}
