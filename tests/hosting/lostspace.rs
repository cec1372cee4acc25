//! The supervisor's guarantees, and this game's allowances for the contest's SDKs.

use serde_json::{Value, json};

use crate::support::{self, Arena, wait_until};

/// Seats `seat` first, and checks that the match ends in good order and leaves nothing behind.
fn play(arena: &Arena, seat: &str, options: &[&str]) -> Value {
    let fixed = ["run", "lostspace", seat, "idle", "idle", "idle", "--replay", "match.pentarena"];
    let result = arena.json(&[&fixed, options].concat());
    assert_eq!(result["finished"], true);
    for other in 1..4 {
        assert_eq!(result["seats"][other]["fault"], Value::Null);
    }
    assert_eq!(arena.survivors(), [""; 0]);
    assert_eq!(arena.list("tmp"), [""; 0]);
    arena.ok(&["verify", "match.pentarena"]);
    assert_eq!(arena.json(&["info", "match.pentarena"]), result);
    result["seats"][0].clone()
}

fn assert_fault(seat: &Value, kind: &str, words: &str) {
    assert_eq!(seat["fault"]["kind"], kind, "{seat}");
    assert!(seat["fault"]["message"].as_str().unwrap().contains(words), "{seat}");
    assert_eq!(seat["rank"], 4);
}

/// Faults that are not time-outs get no limit, so that a busy machine cannot turn them into one.
fn fails_as(mode: &str, kind: &str, words: &str) -> Arena {
    let arena = Arena::new();
    let limit = if kind == "timeOutError" { "700" } else { "0" };
    assert_fault(&play(&arena, &arena.fake(mode, &[]), &["--time-limit", limit]), kind, words);
    assert!(!arena.lines("pids").is_empty());
    arena
}

fn exchanges(arena: &Arena) -> Vec<Value> {
    let records = arena.records("match.pentarena");
    records.iter().filter_map(|record| record.get("exchange").cloned()).collect()
}

fn received(arena: &Arena) -> Vec<Value> {
    arena.lines("heard").iter().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn action(action: Value) -> String {
    json!({"type": "action", "action": action}).to_string()
}

/// One turn for each room, written as the digits of x, y and floor.
fn walk(rooms: &str) -> Vec<String> {
    let step = |room: &str| {
        let pos: Vec<u32> = room.chars().filter_map(|digit| digit.to_digit(10)).collect();
        [action(json!(["move", pos])), "finish".into()]
    };
    rooms.split(' ').flat_map(step).collect()
}

fn use_machine(then: &str) -> Vec<String> {
    vec![action(json!(["interact", "KeyMachine"])), then.into()]
}

/// From seat 0's spawn past every key machine and into the capsule.
fn escape_script(after_forced_end: &str) -> Vec<String> {
    [
        walk("011 021 031 041 051 061"),
        use_machine(after_forced_end),
        walk("161 151 251 351 451 551 561 661"),
        use_machine(after_forced_end),
        walk("651 641 631 621 611 601"),
        use_machine(after_forced_end),
        walk("611 621 631 531 530 420 330"),
        vec![action(json!(["interact", "EscapeCapsule", 1])), after_forced_end.into()],
    ]
    .concat()
}

#[test]
fn a_missing_program() {
    let arena = Arena::new();
    assert_fault(&play(&arena, "./nowhere/ai", &[]), "startError", "does not exist");
    assert_fault(&play(&arena, "cmd:no-such-command x", &[]), "startError", "was not found");
    arena.write("empty/notes.txt", "");
    assert_fault(&play(&arena, "empty", &[]), "startError", "has no Makefile");
    assert_fault(&play(&arena, "empty/notes.txt", &[]), "startError", "cannot start");
}

#[test]
fn a_silent_program() {
    fails_as("silent", "timeOutError", "within 700 ms");
}

#[test]
fn a_slow_program() {
    fails_as("slow", "timeOutError", "round 2");
}

#[test]
fn a_flood_on_stdout() {
    let arena = Arena::new();
    let seat = play(&arena, &arena.fake("flood-stdout", &[]), &["--time-limit", "0"]);
    // Whether it is caught writing out of turn or not reading depends on the scheduler.
    match seat["fault"]["kind"].as_str() {
        Some("runError") => assert_fault(&seat, "runError", "without reading"),
        _ => assert_fault(&seat, "outputLimitError", "not its turn"),
    }
}

#[test]
fn a_flood_on_stderr() {
    let arena = fails_as("flood-stderr", "timeOutError", "its last stderr:\n");
    assert!(arena.read("match.pentarena").len() < 100_000);
}

#[test]
fn heavy_logging_is_no_fault_and_is_kept_capped() {
    let arena = Arena::new();
    let seat = play(&arena, &arena.fake("chatty", &[]), &["--set", "rounds=5"]);
    assert_eq!(seat["fault"], Value::Null);
    let logs: Vec<String> =
        exchanges(&arena).iter().map(|turn| turn["stderr"].to_string()).collect();
    assert_eq!(logs.len(), 5);
    assert!(logs.iter().all(|log| log.len() < 9000 && log.contains("bytes omitted")));
    assert!(logs[4].contains("turn 5"));
}

#[test]
fn an_oversized_message() {
    fails_as("oversized", "outputLimitError", "2049 bytes");
}

#[test]
fn garbage_on_stdout() {
    fails_as("print", "outputLimitError", "thinking hard");
}

#[test]
fn well_framed_garbage() {
    let arena = fails_as("babble", "timeOutError", "not json is malformed");
    assert!(received(&arena).contains(&json!({"type": "format error"})));
}

#[test]
fn replies_do_not_restart_the_clock() {
    fails_as("stubborn", "timeOutError", "there is no box here");
}

#[test]
fn an_early_exit_is_shown_with_its_stderr_as_plain_text() {
    let arena = fails_as("exit", "runError", "3)\nits last stderr:\ngiving up");
    assert!(!arena.ok(&["info", "match.pentarena"]).contains('\x1b'));
}

#[cfg(target_os = "linux")]
#[test]
fn a_program_that_never_reads() {
    fails_as("deaf", "runError", "without reading its input");
}

#[test]
fn a_program_that_neither_reads_nor_writes() {
    fails_as("sleep", "timeOutError", "round 1");
}

#[test]
fn children_left_behind_are_killed() {
    let arena = Arena::new();
    assert_eq!(play(&arena, &arena.fake("leave-children", &[]), &[])["fault"], Value::Null);
    assert_eq!(arena.lines("pids").len(), 3);
}

#[test]
fn an_exit_is_noticed_although_children_hold_the_pipes() {
    fails_as("exit-with-children", "runError", "it ended");
}

#[cfg(target_os = "linux")]
#[test]
fn no_signal_leaves_a_process_or_loses_the_replay() {
    use std::os::unix::process::ExitStatusExt;
    for (name, number) in [("INT", 2), ("TERM", 15), ("KILL", 9)] {
        let arena = Arena::new();
        let seat = arena.fake("hang-with-children", &[]);
        let args = ["run", "lostspace", &seat, "--time-limit", "0", "--replay", "cut.pentarena"];
        let mut host = arena.command(&args).spawn().unwrap();
        wait_until("round 2 is on disk", || {
            arena.records("cut.pentarena").iter().any(|r| r.to_string().contains(r#""round":2"#))
        });
        assert_eq!(arena.survivors().len(), 3);
        let kill = format!("kill -s {name} {}", host.id());
        std::process::Command::new("sh").args(["-c", &kill]).status().unwrap();
        assert_eq!(host.wait().unwrap().signal(), Some(number));
        let clean = || arena.survivors().is_empty() && arena.list("tmp").is_empty();
        if name == "KILL" {
            wait_until("the watchdog has cleaned up", clean);
        }
        assert!(clean());
        let info = arena.json(&["info", "cut.pentarena"]);
        assert_eq!((&info["finished"], &info["rounds"]), (&json!(false), &json!(2)));
        assert_eq!(info["seats"][0]["fault"], Value::Null);
        arena.ok(&["verify", "cut.pentarena"]);
    }
}

#[test]
fn starting_up_is_not_charged_to_the_first_turn() {
    let arena = Arena::new();
    let options = ["--time-limit", "1000", "--set", "rounds=2"];
    assert_eq!(play(&arena, &arena.fake("slow-to-start", &[]), &options)["fault"], Value::Null);
}

#[test]
fn the_users_folder_is_never_written_to() {
    let arena = Arena::new();
    arena.write("ai/data.txt", "");
    std::fs::copy(&*support::FAKE_AI, arena.path("ai/bot.exe")).unwrap();
    assert_eq!(play(&arena, "ai/bot.exe+litter", &[])["fault"], Value::Null);
    assert_eq!(arena.list("ai"), ["bot.exe", "data.txt"]);
    assert!(!arena.path("litter.txt").exists());
}

#[test]
fn a_forced_end_needs_no_finish_and_a_late_one_ends_no_later_turn() {
    for after_forced_end in ["hush", "finish", "late-finish"] {
        let arena = Arena::new();
        let seat = play(&arena, &arena.fake("", &escape_script(after_forced_end)), &[]);
        assert_eq!(
            (&seat["fault"], &seat["rank"]),
            (&Value::Null, &json!(1)),
            "{after_forced_end}"
        );
        // One turn lost to a stray would delay the capsule beyond round 31.
        let entered = exchanges(&arena)
            .into_iter()
            .find(|turn| turn["answered"].to_string().contains("Capsule"));
        assert_eq!(entered.unwrap()["round"], 31, "{after_forced_end}");
    }
}

#[test]
fn silence_in_the_capsule_counts_as_finish_even_with_no_time_limit() {
    for limit in ["700", "0"] {
        let arena = Arena::new();
        let seat = arena.fake("silent-in-capsule", &escape_script("finish"));
        let seat = play(&arena, &seat, &["--time-limit", limit]);
        assert_eq!((&seat["fault"], &seat["rank"]), (&Value::Null, &json!(1)));
    }
}

#[test]
fn the_wait_in_the_capsule_is_not_taken_for_slowness() {
    let arena = Arena::new();
    let seat = arena.fake("silent-in-capsule", &escape_script("finish"));
    let harmless = ["--set", "attack_damage=1", "--time-limit", "2000"];
    let printed = arena.ok(&[&["bot", "check", "lostspace", &seat][..], &harmless].concat());
    assert!(arena.lines("heard").iter().any(|message| message.contains(r#""status":4"#)));
    assert!(!printed.contains("it is slow"), "{printed}");
}

#[test]
fn a_message_stamped_with_an_earlier_round_is_dropped() {
    let arena = Arena::new();
    let script =
        [vec!["finish".into(), r#"{"type":"finish","state":1}"#.into()], walk("011")].concat();
    play(&arena, &arena.fake("", &script), &["--set", "rounds=3"]);
    let third = received(&arena)
        .into_iter()
        .find(|message| message["state"] == 3 && message["inturn"] == 0);
    assert_eq!(third.unwrap()["pos"], json!([0, 1, 1]));
}

#[test]
fn each_turn_is_kept_with_its_input_answer_and_refusals() {
    let arena = Arena::new();
    let script = [vec![action(json!(["move", [5, 5, 1]]))], walk("011")].concat();
    play(&arena, &arena.fake("", &script), &["--set", "rounds=2"]);
    let turns = exchanges(&arena);
    assert_eq!(turns.len(), 2);
    let first = &turns[0];
    assert!(first["sent"].as_str().unwrap().contains(r#""type":"roundbegin""#));
    assert_eq!(first["answered"].as_str().unwrap().lines().count(), 3);
    assert!(first["refused"][0].as_str().unwrap().ends_with("the target is not adjacent"));
    assert!(first["micros"].as_u64().unwrap() > 0);
}

#[test]
fn the_published_rules_are_pointed_out_once() {
    let arena = Arena::new();
    let seat = arena.fake("", &[]);
    let notes = |rules| {
        let output =
            arena.output(&["run", "lostspace", &seat, &seat, "--no-replay", "--rules", rules]);
        String::from_utf8(output.stderr).unwrap().matches("--rules original").count()
    };
    assert_eq!((notes("published"), notes("original")), (1, 0));
}

#[test]
fn opening_a_replay_starts_no_program() {
    let arena = Arena::new();
    play(&arena, &arena.fake("", &[]), &[]);
    arena.ok(&["export", "match.pentarena", "match.json"]);
    assert_eq!(arena.lines("pids").len(), 1);
}
