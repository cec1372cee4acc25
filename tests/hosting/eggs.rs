//! Golden Eggs' protocol, with programs that are late, malformed or broken.

use serde_json::{Value, json};

use crate::support::Arena;

/// Seat 0's fault, and in each of five rounds the x of its facing or the kind of its fault.
fn play(mode: &str, limit: &str) -> (Value, Value) {
    let arena = Arena::new();
    let seat = arena.fake(mode, &[]);
    let options = ["--set", "rounds=5", "--time-limit", limit, "--replay", "m"];
    let result = arena.json(&[&["run", "eggs", &seat, "idle", "idle"][..], &options].concat());
    assert_eq!(arena.survivors(), [""; 0]);
    arena.ok(&["verify", "m"]);
    let input = |record: &Value| {
        let input = record.pointer("/step/inputs/0/1")?;
        input.pointer("/do/0/facing/x").or(input.get("fault")).cloned()
    };
    (
        result["seats"][0]["fault"]["kind"].clone(),
        arena.records("m").iter().filter_map(input).collect(),
    )
}

#[test]
fn a_late_reply_costs_its_round_only_and_is_not_taken_for_the_next() {
    assert_eq!(
        play("eggs-stall", "1000"),
        (json!("timeOutError"), json!([1.0, "timeOutError", 1.0, 1.0, 1.0]))
    );
}

#[test]
fn a_second_reply_is_ignored() {
    assert_eq!(play("eggs-twice", "0"), (Value::Null, json!([1.0, 1.0, 1.0, 1.0, 1.0])));
}

#[test]
fn a_null_facing_is_zero_and_a_malformed_reply_is_none() {
    assert_eq!(play("eggs-null", "0"), (Value::Null, json!([1.0, 0.0, 1.0, 1.0, 1.0])));
    assert_eq!(
        play("eggs-nan", "0"),
        (json!("formatError"), json!([1.0, "formatError", 1.0, 1.0, 1.0]))
    );
}

#[test]
fn an_exit_or_an_oversized_reply_ends_the_program() {
    for (mode, kind) in [("eggs-exit", "runError"), ("eggs-oversized", "outputLimitError")] {
        assert_eq!(play(mode, "0"), (json!(kind), json!([1.0, kind, kind, kind, kind])));
    }
}

#[test]
fn a_program_that_never_reads_cannot_block_the_match() {
    let arena = Arena::new();
    let options = ["--set", "rounds=200", "--time-limit", "1", "--no-replay"];
    let result = arena.json(&[&["run", "eggs", &arena.fake("sleep", &[])][..], &options].concat());
    assert_eq!(
        (&result["rounds"], &result["seats"][0]["fault"]["kind"]),
        (&json!(200), &json!("timeOutError"))
    );
}

#[test]
fn the_three_programs_think_in_parallel_on_bare_json() {
    let arena = Arena::new();
    let seat = arena.fake("eggs-meet", &[]);
    let result = arena.json(&[
        "run",
        "eggs",
        &seat,
        &seat,
        &seat,
        "--set",
        "rounds=5",
        "--time-limit",
        "5000",
        "--no-replay",
    ]);
    assert!(
        result["seats"].as_array().unwrap().iter().all(|seat| seat["fault"].is_null()),
        "{result}"
    );
    assert!(
        arena.lines("heard").iter().all(|message| message.starts_with(r#"{"eggs":[{"holder":-1,"#))
    );
}
