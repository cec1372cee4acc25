//! Battlefield: Origin's Python runner and starter.

use serde_json::{Value, json};

use crate::support::{Arena, PROJECT};

/// The seat's result, and the notes of its units' turns.
fn play(arena: &Arena, seat: &str, options: &[&str]) -> (Value, Vec<Value>) {
    let common = ["--seed", "1", "--map", "meadow", "--set", "rounds=6", "--replay", "m"];
    let result = arena.json(&[&["run", "origin", seat, "idle"][..], &common, options].concat());
    arena.ok(&["verify", "m"]);
    let remarks = |record: &Value| record.pointer("/step/frames/0/remarks")?.as_array().cloned();
    let notes = arena
        .records("m")
        .iter()
        .filter_map(remarks)
        .flatten()
        .map(|remark| remark["note"].clone())
        .collect();
    (result["seats"][0].clone(), notes)
}

/// A program that bids 1, and then does `body` in its turn.
fn player(body: &str) -> String {
    format!(
        "from warfield import *\nimport os, sys\nturns = 0\n\
         class RobotPlayer:\n    def run(self, rc):\n        \
         global turns\n        turns += 1\n        r = rc.get_round_num()\n        \
         if rc.get_type().robot_type == 'base': rc.charge(1)\n        {}\n        return rc\n",
        body.replace('\n', "\n        ")
    )
}

#[test]
#[ignore = "needs Python 3"]
fn an_error_an_exit_or_an_endless_loop_costs_one_turn() {
    let arena = Arena::new();
    let body = "if r == 1: 1 / 0\nif r == 2: sys.exit('bye')\n\
        while r == 3:\n    try: pass\n    except Exception: pass\nif r == 4: return";
    arena.write("ai.py", player(body));
    let (seat, notes) = play(&arena, "ai.py", &["--time-limit", "300"]);
    let errors = [
        "division by zero",
        "bye",
        "'Timed Out'",
        "run() must return the controller that it was given",
    ];
    assert_eq!(Vec::from_iter(notes.iter().map(|note| &note["error"])), errors);
    assert_eq!((&seat["score"], &seat["fault"]["kind"]), (&json!(2), &json!("runError")));
    assert!(seat["fault"]["message"].as_str().unwrap().contains("ai.py\", line 10"), "{seat}");
}

#[test]
#[ignore = "needs Python 3"]
fn a_loop_that_ignores_its_timer_is_restarted() {
    let arena = Arena::new();
    arena.write(
        "ai.py",
        player(
            "if r == 2:\n    import signal\n    \
             signal.signal(signal.SIGALRM, signal.SIG_IGN)\n    while True: pass",
        ),
    );
    let (seat, _) = play(&arena, "ai.py", &["--time-limit", "1000"]);
    assert_eq!((&seat["score"], &seat["fault"]["kind"]), (&json!(5), &json!("timeOutError")));
}

#[test]
#[ignore = "needs Python 3"]
fn units_share_their_module_only_under_the_original_rules() {
    let arena = Arena::new();
    let body = "if r == 1 and turns == 1 and rc.get_energy() > 99: \
                rc.build_robot(RobotType('drone'), Direction.north(), 1)\n\
                if r == 1: print('第', turns); os.write(1, b'noise')";
    arena.write("游戏/src/ai.py", format!("from src.helper import *\n{}", player(body)));
    arena.write("游戏/src/helper.py", "");
    arena.write("游戏/src/warfield.py", "raise Exception('the contest module must not be used')");
    for (rules, printed) in
        [("published", ["第 1\n", "第 1\n"]), ("original", ["第 1\n", "第 2\n"])]
    {
        let (seat, notes) =
            play(&arena, "游戏/src/ai.py", &["--rules", rules, "--time-limit", "0"]);
        assert_eq!(seat["fault"], Value::Null);
        assert_eq!(Vec::from_iter(notes.iter().map(|note| &note["printed"])), printed);
    }
}

#[test]
#[ignore = "needs Python 3"]
fn units_share_the_teams_other_modules_only_under_the_original_rules() {
    let arena = Arena::new();
    let body = "if r == 1 and rc.get_energy() > 99: \
                rc.build_robot(RobotType('drone'), Direction.north(), 1)\n\
                import late, json\n\
                lists = [helper.seen, deep.seen, loose.seen, packaged.seen, late.seen, \
                vars(json).setdefault('seen', [])]\n\
                for seen in lists: seen.append(r)\n\
                if r == 2 and rc.get_type().robot_type == 'drone': \
                print(*[seen.count(1) for seen in lists])";
    let imports =
        "import helper\nfrom tools import deep\nfrom bare import loose\nfrom src import packaged";
    arena.write("ai/main.py", format!("{imports}\n{}", player(body)));
    arena.write("ai/tools/__init__.py", "");
    for module in ["helper", "tools/deep", "bare/loose", "packaged", "late"] {
        arena.write(&format!("ai/{module}.py"), "seen = []");
    }
    // The last number is of a list in the standard library, which is always shared.
    for (options, printed) in [
        (["--rules", "published"], "1 1 1 1 1 2\n"),
        (["--rules", "original"], "2 2 2 2 2 2\n"),
        (["--set", "private_imports=false"], "2 2 2 2 2 2\n"),
        (["--set", "shared_module=true"], "2 2 2 2 2 2\n"),
    ] {
        let (seat, notes) = play(&arena, "ai", &[&options[..], &["--time-limit", "0"]].concat());
        assert_eq!(seat["fault"], Value::Null);
        assert_eq!(notes[0]["printed"], printed, "{options:?}");
    }
}

#[test]
#[ignore = "needs Python 3"]
fn a_constructor_counts_towards_the_first_turn_only_under_the_published_rules() {
    let arena = Arena::new();
    // The program moves the runner's clock on by itself, so that the test waits for nothing.
    let clock = "import time\nnow = [0]\ntime.perf_counter = lambda: now[0]\n";
    for (init, run, rules, score) in [
        (70, 0, "published", 5),
        (40, 40, "published", 5),
        (20, 20, "published", 6),
        (70, 40, "original", 6),
    ] {
        let constructor = format!("    def __init__(self):\n        now[0] += {init}\n");
        arena.write("ai.py", [clock, &player(&format!("now[0] += {run}")), &constructor].concat());
        let (seat, notes) = play(&arena, "ai.py", &["--rules", rules, "--time-limit", "60000"]);
        assert_eq!(seat["score"], score, "{init} and {run} under {rules}");
        assert!(notes.iter().all(|note| note["error"] == "'Timed Out'"));
    }
}

#[test]
#[ignore = "needs Python 3"]
fn the_value_classes_behave_as_the_contests() {
    let arena = Arena::new();
    let body = "D, here = Direction, MapLocation(1, 2)\n\
                print(D.all_directions(), D.cardinal_directions(), \
                D.north().rotate_left(), D.north_east().rotate_right())\n\
                print(D.center().rotate_right(), here.direction_to(here.translate(9, 1)), \
                here.add(D.west()), here.is_adjacent_to(here))\n\
                print(Team('A') == Team('A'), Team('Neutral').opponent(), \
                RobotType('drone').detection_radius, D.east().equals(1))";
    arena.write("ai.py", player(body));
    assert_eq!(
        play(&arena, "ai.py", &["--time-limit", "0"]).1[0]["printed"],
        "[center, south, north, west, south_west, north_west, east, south_east, \
         north_east] [north, south, east, west] north_west east\n\
         center north_east (0, 2) True\nFalse None 40 False\n"
    );
}

#[test]
#[ignore = "needs Python 3"]
fn a_file_that_does_not_load_is_explained() {
    let arena = Arena::new();
    for (source, cause) in [("def broken(", "SyntaxError"), ("", "defines no class RobotPlayer")] {
        arena.write("ai.py", source);
        assert!(play(&arena, "ai.py", &[]).0["fault"]["message"].as_str().unwrap().contains(cause));
    }
}

#[test]
#[ignore = "needs Python 3 and a POSIX shell"]
fn the_starter_and_a_bare_executable_play() {
    let arena = Arena::new();
    arena.write("bid.sh", "read about; while read view; do echo '{\"charge\": 1}'; done");
    for seat in [&format!("{PROJECT}/bots/origin/python"), "cmd:sh bid.sh"] {
        let (seat, _) = play(&arena, seat, &["--time-limit", "0"]);
        assert!(seat["fault"].is_null() && seat["score"].as_i64() >= Some(1), "{seat}");
    }
}

#[test]
#[cfg(unix)]
#[ignore = "needs Python 3"]
fn a_unit_is_not_timed_out_by_a_pause_of_the_machine() {
    let arena = Arena::new();
    let pause = "kill -s STOP %d %d; sleep 2.5; kill -s CONT %d %d";
    let body = format!("if r == 2: os.system('{pause}' % ((os.getpid(), os.getppid()) * 2))");
    arena.write("ai.py", player(&body));
    assert_eq!(play(&arena, "ai.py", &["--time-limit", "1000"]).0["fault"], Value::Null);
}
