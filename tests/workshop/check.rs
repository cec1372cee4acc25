//! `bot check` and `bot new`.

use pentarena::__conformance::game_ids;

use crate::support::Arena;

#[test]
fn each_broken_program_gets_its_diagnosis() {
    let arena = Arena::new();
    for (game, seat, limit, diagnosis) in [
        ("lostspace", "./missing".to_owned(), "0", "could not be started"),
        (
            "lostspace",
            "cmd:no-such-interpreter ai.rb".to_owned(),
            "0",
            "`no-such-interpreter` was not found",
        ),
        ("lostspace", arena.fake("exit", &[]), "0", "it crashed"),
        ("lostspace", arena.fake("print", &[]), "0", "its framing is wrong"),
        ("lostspace", arena.fake("oversized", &[]), "0", "2049 bytes"),
        ("lostspace", arena.fake("silent", &[]), "300", "must flush its output"),
        ("lostspace", arena.fake("slow", &[]), "300", "too slow"),
        ("lostspace", arena.fake("babble", &[]), "300", "is malformed"),
        ("eggs", arena.fake("eggs-nan", &[]), "0", "its answer is malformed"),
    ] {
        let output = arena.output(&["bot", "check", game, &seat, "--time-limit", limit]);
        let printed = String::from_utf8_lossy(&output.stdout);
        assert!(
            output.status.code() == Some(1) && printed.contains(diagnosis),
            "{seat}: {printed}"
        );
    }
}

#[test]
fn free_refusals_and_doing_nothing_pass_with_a_warning() {
    let arena = Arena::new();
    let check = |game, mode, action: &str| {
        let script = [format!(r#"{{"type":"action","action":{action}}}"#)];
        arena.ok(&["bot", "check", game, &arena.fake(mode, &script), "--time-limit", "0"])
    };
    assert!(check("lostspace", "fine", r#"["move",[0,1,1]]"#).starts_with("ok:"));
    let printed = check("lostspace", "fine", r#"["interact","Box"]"#);
    assert!(printed.starts_with("warning: illegal or malformed commands: 1 of"), "{printed}");
    assert!(check("fc18", "pass", "").starts_with("warning: it never gave a command"));
}

#[test]
fn a_starter_never_overwrites() {
    let arena = Arena::new();
    arena.write("ai/main.py", "mine");
    arena.fails(&["bot", "new", "eggs", "ai"], 1, "is not empty");
    arena.fails(&["bot", "new", "origin", "other", "--lang", "cpp"], 2, "Python and Rust only");
    assert_eq!((arena.read("ai/main.py"), arena.list("ai").len()), (b"mine".to_vec(), 1));
}

#[test]
#[ignore = "needs Python 3, make and a C++ compiler"]
fn every_starter_passes_its_check() {
    let arena = Arena::new();
    for game in game_ids() {
        let languages = ["python", "rust", "cpp"].into_iter();
        for language in languages.take(if game == "origin" { 2 } else { 3 }) {
            let folder = format!("{game} {language}");
            arena.ok(&["bot", "new", game, &folder, "--lang", language]);
            let check = ["bot", "check", game, &folder, "--time-limit", "0", "--confine"];
            for words in
                [&check[..6], &check].into_iter().take(1 + usize::from(cfg!(target_os = "linux")))
            {
                let printed = arena.ok(words);
                assert!(printed.starts_with("ok:"), "{words:?}: {printed}");
            }
        }
    }
}

#[test]
#[ignore = "needs Python 3"]
fn commands_that_a_game_drops_in_silence_are_explained() {
    let arena = Arena::new();
    let origin = "from warfield import *\n\
        class RobotPlayer:\n def run(self, rc):\n  rc.move(Direction.north())\n  return rc";
    for (game, source, reason) in [
        (
            "fc18",
            r#"input(); print('[{"cmdType":0,"parameters":[7,99]}]')"#,
            "you have no such piece",
        ),
        (
            "stealth",
            "input()\nwhile input(): print('1 1 0 1 1', flush=True)",
            "in a building or off the map",
        ),
        ("origin", origin, "this kind of unit cannot do that"),
    ] {
        arena.write("ai.py", source);
        let printed =
            arena.ok(&["bot", "check", game, "ai.py", "--set", "rounds=3", "--time-limit", "0"]);
        assert!(printed.starts_with("warning: illegal") && printed.contains(reason), "{printed}");
    }
}

#[test]
#[ignore = "needs Python 3"]
fn the_drawing_helper_writes_the_documented_lines() {
    let arena = Arena::new();
    arena.ok(&["bot", "new", "fc18", "ai"]);
    arena.write(
        "ai/main.py",
        "import draw; input(); draw.point((1, 2)); draw.line((1, 2), (3, 4.5)); \
         draw.label((1, 2), 'a\\nb'); print('[]')",
    );
    arena.ok(&["run", "fc18", "ai", "--set", "rounds=1", "--time-limit", "0", "--replay", "m"]);
    let drawn = "@draw point 1,2\n@draw line 1,2 3,4.5\n@draw label 1,2 a b\n";
    assert!(arena.records("m").iter().any(|record| record["exchange"]["stderr"] == drawn));
}
