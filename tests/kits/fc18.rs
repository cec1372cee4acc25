//! FC18's C++ kit and starters.

use serde_json::Value;

use crate::support::{Arena, PROJECT};

fn second_seat(arena: &Arena, seat: &str, options: &[&str]) -> Value {
    let seats = ["run", "fc18", "idle", seat, "idle", "idle"];
    let common = ["--seed", "1", "--set", "rounds=20", "--time-limit", "0", "--replay", "m"];
    arena.json(&[&seats[..], &common, options].concat())["seats"][1].clone()
}

fn logs(arena: &Arena) -> Vec<String> {
    let log = |record: &Value| Some(record["exchange"]["stderr"].as_str()?.to_owned());
    arena.records("m").iter().filter_map(log).collect()
}

#[test]
#[ignore = "needs a C++ compiler"]
fn a_bare_gbk_source_that_uses_every_name_of_the_kit_plays() {
    let arena = Arena::new();
    let tour = include_bytes!("../fixtures/fc18_kit_tour.cpp");
    arena.write("我的 ai/ai.cpp", [b"// \xb7\xc0\xd3\xf9\xcb\xfe\r\n", &tour[..]].concat());
    arena.write("我的 ai/definition.h", "#error the contest's header needs JsonCpp");
    for (seat, rules, edition) in
        [("我的 ai/ai.cpp", "original", "170 8 4"), ("我的 ai", "published", "240 4 2")]
    {
        assert_eq!(second_seat(&arena, seat, &["--rules", rules])["fault"], Value::Null);
        assert_eq!(logs(&arena), vec![format!("edition {edition}\n"); 20]);
    }
}

#[test]
#[ignore = "needs a C++ compiler"]
fn globals_last_only_if_the_program_is_kept_running() {
    let arena = Arena::new();
    arena.write("ai.cpp", "#include \"ai.h\"\nint n; void player_ai(Info&) { cerr << ++n; }");
    for (options, last) in [(&[][..], "1"), (&["--switch", "1=keep-running"], "20")] {
        assert_eq!(second_seat(&arena, "ai.cpp", options)["fault"], Value::Null);
        assert_eq!(logs(&arena).last().unwrap(), last);
    }
}

#[test]
#[ignore = "needs a C++ compiler"]
fn a_crash_costs_one_turn_and_a_compile_error_is_shown() {
    let arena = Arena::new();
    let source = "#include \"ai.h\"\nvoid player_ai(Info& i) { if (i.totalRounds == 2) abort(); \
                  i.myCommandList.addCommand(towerCommand, {TProduct, 1, PUpgrade}); }";
    arena.write("ai.cpp", source);
    let seat = second_seat(&arena, "ai.cpp", &[]);
    assert_eq!((&seat["fault"]["kind"], &seat["score"]), (&"runError".into(), &40.into()));
    arena.write("ai.cpp", source.replace("abort", "misspelt"));
    let fault = &second_seat(&arena, "ai.cpp", &[])["fault"];
    assert!(fault["message"].as_str().unwrap().contains("ai.cpp:2"), "{fault}");
}

#[test]
#[ignore = "needs a C++ compiler"]
fn the_handbooks_spellings_play_and_give_way_to_an_ais_own_names() {
    let arena = Arena::new();
    let source = "#define Cdown 7\n#include \"ai.h\"\nstruct Own { int Cup = 8; };\n\
                  void player_ai(Info& info) {\n\
                  corpsMoveDir up = Cup; int Cleft = 9;\n\
                  cerr << up << Cdown << Cleft << Cright << Own().Cup;\n\
                  info.myCommandList.addCommmand(towerCommand, {TProduct, 1, PUpgrade}); }";
    arena.write("ai.cpp", source);
    let seat = second_seat(&arena, "ai.cpp", &[]);
    assert_eq!((&seat["fault"], &seat["score"]), (&Value::Null, &40.into()));
    assert_eq!(logs(&arena)[0], "07938");
}

#[test]
#[ignore = "needs a C++ compiler"]
fn an_ai_may_have_globals_that_are_named_as_in_the_handbook() {
    let arena = Arena::new();
    let source = "#include \"ai.h\"\n\
                  enum { Cup = 5, Cdown };\nint Cleft = 7;\n\
                  void player_ai(Info&) { cerr << Cup << Cdown << Cleft; }";
    arena.write("ai.cpp", source);
    assert_eq!(second_seat(&arena, "ai.cpp", &[])["fault"], Value::Null);
    assert_eq!(logs(&arena)[0], "567");
}

#[test]
#[ignore = "needs make"]
fn a_makefile_folder_plays_what_it_builds() {
    let arena = Arena::new();
    arena.write(
        "ai/play.sh",
        "#!/bin/sh\ncat >/dev/null\necho '[{\"cmdType\":1,\"parameters\":[0,1,5]}]'",
    );
    arena.write("ai/Makefile", "work.exe:\n\tcp play.sh work.exe && chmod +x work.exe\n");
    assert_eq!(second_seat(&arena, "ai", &[])["score"], 40);
}

#[test]
#[ignore = "needs Python 3 and a C++ compiler"]
fn the_starters_beat_idlers() {
    let arena = Arena::new();
    for language in ["python", "cpp"] {
        for options in [&[][..], &["--switch", "1=keep-running"]] {
            let seat = second_seat(&arena, &format!("{PROJECT}/bots/fc18/{language}"), options);
            assert_eq!((&seat["fault"], &seat["rank"]), (&Value::Null, &1.into()), "{language}");
            assert!(seat["score"].as_i64() > Some(20));
        }
    }
}
