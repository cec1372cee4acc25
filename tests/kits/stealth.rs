//! STEALTH's C++ kit and starters.

use serde_json::Value;

use crate::support::{Arena, PROJECT};

fn first_seat(arena: &Arena, seat: &str, options: &[&str]) -> Value {
    let common = ["--seed", "1", "--set", "rounds=300", "--time-limit", "0", "--replay", "m"];
    arena.json(&[&["run", "stealth", seat, "idle", "idle"][..], &common, options].concat())["seats"]
        [0]
    .clone()
}

#[test]
#[ignore = "needs a C++ compiler"]
fn a_folder_with_every_bad_habit_plays_under_the_rules_in_force() {
    let arena = Arena::new();
    let source = include_bytes!("../fixtures/stealth_unruly_ai.cpp");
    arena.write(
        "我的 ai/playerAI.cpp",
        [b"\xef\xbb\xbf// \xb4\xcc\xbf\xcd\r\n", &source[..]].concat(),
    );
    arena.write("我的 ai/older.cpp", "void playerAI(int) { does not compile }");
    arena.write("我的 ai/helper.cpp", "helper(int round) { return round; }");
    arena.write("我的 ai/sdk/sdk.h", "#error its own SDK must not be mixed with ours");
    arena.write("我的 ai/sdk/router.o", "stale");
    arena.write("我的 ai/Makefile", "libplayerAI.so:\n\tfalse\n");
    let before = arena.list("我的 ai");
    for (seat, options, printed) in [
        ("我的 ai", ["--rules", "original"], "early\n2 25 3 0 0\n"),
        ("我的 ai/playerAI.cpp", ["--map", "market"], "early\n0.6 20 3 0 1\n"),
    ] {
        assert_eq!(first_seat(&arena, seat, &options)["fault"], Value::Null);
        assert!(arena.records("m").iter().any(|record| record["exchange"]["stderr"] == printed));
        arena.ok(&["verify", "m"]);
    }
    assert_eq!(arena.list("我的 ai"), before);
}

#[test]
#[ignore = "needs a C++ compiler"]
fn the_kits_crowd_and_routes_are_the_engines() {
    let arena = Arena::new();
    arena.write("playerAI.cpp", include_bytes!("../fixtures/stealth_route_follower.cpp"));
    for (rule, printed) in
        [("burn=0", "10 2 on the route"), ("routes_keep_margin=false", "10 1 on the route")]
    {
        assert_eq!(first_seat(&arena, "playerAI.cpp", &["--set", rule])["fault"], Value::Null);
        assert!(arena.records("m").iter().any(|record| record["exchange"]["stderr"] == printed));
    }
}

#[test]
#[ignore = "needs Python 3 and a C++ compiler"]
fn the_starters_bomb_those_who_stand_still() {
    let arena = Arena::new();
    for language in ["python", "cpp"] {
        let seat = first_seat(
            &arena,
            &format!("{PROJECT}/bots/stealth/{language}"),
            &["--rules", "original"],
        );
        assert!(seat["fault"].is_null() && seat["score"].as_i64() > Some(0), "{language}: {seat}");
    }
}

#[test]
#[ignore = "needs Python 3"]
fn a_program_that_answers_nonsense_gives_no_more_orders() {
    let arena = Arena::new();
    arena.write("ai.py", "input(); input(); print('hello', flush=True); input()");
    assert_eq!(first_seat(&arena, "ai.py", &[])["fault"]["kind"], "formatError");
    assert_eq!(arena.json(&["info", "m"])["rounds"], 300);
}
