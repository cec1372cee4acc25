//! Golden Eggs' starters, and entries in the forms of its contest.

use serde_json::Value;

use crate::install;
use crate::support::{Arena, PROJECT};

fn eggs_result(arena: &Arena, seat: &str) -> Value {
    let options = ["--seed", "1", "--time-limit", "0", "--set", "rounds=400", "--no-replay"];
    arena.json(&[&["run", "eggs", "idle", seat, "idle"][..], &options].concat())["seats"][1].clone()
}

fn assert_scores_eggs(arena: &Arena, seat: &str) {
    let result = eggs_result(arena, seat);
    assert!(result["fault"].is_null() && result["score"].as_i64().unwrap() >= 40, "{result}");
}

#[test]
#[ignore = "needs Python 3, make and a C++ compiler"]
fn the_eggs_starters_score() {
    let arena = Arena::new();
    for language in ["python", "cpp"] {
        assert_scores_eggs(&arena, &format!("{PROJECT}/bots/eggs/{language}"));
    }
}

#[test]
#[ignore = "needs a C++ compiler"]
fn a_cmake_folder_is_built_without_cmake() {
    let arena = Arena::new();
    install(&arena, "eggs/cpp", "ai");
    arena.write("ai/Makefile", "# CMAKE generated file: DO NOT EDIT!\nall:\n\t/elsewhere/cmake");
    arena.write("ai/CMakeLists.txt", "set(CMAKE_CXX_STANDARD 20)\nadd_definitions(-DFROM_LISTS)");
    arena.write("ai/vendor/json.hpp", "static_assert(FROM_LISTS && __cplusplus > 201703L);");
    arena.write("ai/second.cpp", "#include <vendor/json.hpp>");
    assert_scores_eggs(&arena, "ai");
}

#[test]
#[ignore = "needs Python 3"]
fn a_missing_package_is_reported_with_the_command_that_installs_it() {
    let arena = Arena::new();
    arena.write("ai/main.py", "import sys; sys.path = sys.path[:1]; import aisdk");
    arena.write("ai/aisdk/__init__.py", "import json_stream_parser");
    let fault = &eggs_result(&arena, "ai")["fault"];
    assert!(
        fault["message"].as_str().unwrap().contains(" -m pip install json_stream_parser\n"),
        "{fault}"
    );
}
