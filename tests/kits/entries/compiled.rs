//! Entries in C++ and Rust, which have to be built.

use super::*;

const SDK: &str = "#include <stdio.h>\nint decide();\n\
    int main() { for (int c, n = 0; (c = getchar()) != EOF;) \
    if (c == 10 && n++) printf(\"%d\\n\", decide()), fflush(stdout); }\n";

#[test]
#[ignore = "needs make and a C++ compiler"]
fn naming_one_source_builds_its_project() {
    let arena = arena_with(&[
        ("bare/sdk.cpp", SDK),
        ("bare/bad.cpp", "int decide() { return 77; }"),
        ("bare/good.cpp", "int zero();\nint decide() { return zero(); }"),
        ("bare/lib/zero.cpp", "int zero() { return 0; }"),
        ("bare/scrap.cpp", "this is not C++"),
        (
            "made/Makefile",
            "bin/ai: src/sdk.cpp src/mine.cpp\n\tmkdir -p bin; $(CXX) -DZERO=0 -o $@ $^\n",
        ),
        ("made/src/sdk.cpp", SDK),
        ("made/src/mine.cpp", "int decide() { return ZERO; }"),
        ("made/src/v2.cpp", "int main() { return 9; }"),
    ]);
    for seat in ["bare/good.cpp", "made/src/mine.cpp", "./made", "made/Makefile"] {
        plays(&arena, seat);
    }
    fails(&arena, "bare/bad.cpp", "77");
    fails(&arena, "made/src/v2.cpp", "exit status: 9");
}

#[test]
#[ignore = "needs a C++ compiler"]
fn a_cmake_project_builds_from_its_sub_folders() {
    let arena = arena_with(&[
        (
            "ai/CMakeLists.txt",
            "project(ai)\nadd_subdirectory(core)\nadd_executable(main app/sdk.cpp)\n\
             target_link_libraries(main core)",
        ),
        (
            "ai/core/CMakeLists.txt",
            "file(GLOB ALL *.cpp *.c)\nadd_library(core ${ALL})\n\
             target_compile_definitions(core PUBLIC ZERO=0)\n\
             target_include_directories(core PUBLIC ../include)",
        ),
        ("ai/app/sdk.cpp", SDK),
        ("ai/app/unlisted.cpp", "int decide() { return 77; }"),
        ("ai/core/decide.cpp", "#include <zero.h>\nint decide() { return zero(); }"),
        ("ai/core/zero.c", "int zero(void) { int class = ZERO; return class; }"),
        ("ai/include/zero.h", "extern \"C\" int zero();"),
    ]);
    for seat in ["./ai", "ai/app/sdk.cpp", "ai/core/decide.cpp", "ai/CMakeLists.txt"] {
        plays(&arena, seat);
    }
}

#[test]
#[ignore = "needs make and a C++ compiler"]
fn tools_may_have_arguments_and_speak_any_language() {
    let kit_ai = "#include \"ai.h\"\nint helper();\nvoid player_ai(Info&) { helper(); }";
    let arena = arena_with(&[
        ("kit/ai.cpp", kit_ai),
        ("kit/helper.cpp", "int helper() { return ZERO; }"),
        ("made/GNUmakefile", "main:\n\t$(CXX) -DOTHER=$(OTHER) -o main ai.cpp\n"),
        ("made/ai.cpp", &format!("int unused = ZERO + OTHER;\n{CPP_AI}")),
    ]);
    // It has no static libraries, and never says `undefined` or `cannot find`.
    let compiler = "#!/bin/sh\n\
        case \"$*\" in *-static*) false;; *) c++ \"$@\" 2>/dev/null;; esac || { \
        echo 链接失败 >&2; exit 1; }";
    write_script(&arena, "my tools/cxx", compiler);
    let tools = [("CXX", "'my tools/cxx' -DZERO=0"), ("MAKE", "make OTHER=1")];
    assert_eq!(fault_in(&arena, "fc18", "kit/ai.cpp", &[], &tools), "");
    assert_eq!(fault_in(&arena, "stealth", "./made", &[], &tools), "");
    arena.write("kit/helper.cpp", "");
    assert!(fault_in(&arena, "fc18", "kit/ai.cpp", &[], &tools).contains("链接失败"));
}

#[test]
#[ignore = "needs a C++ compiler"]
fn neither_data_nor_results_beside_a_source_cause_a_rebuild() {
    let arena = arena_with(&[("ai/main.cpp", CPP_AI)]);
    let builds = |args: &[&str]| {
        String::from_utf8(arena.output(args).stderr).unwrap().matches("building").count()
    };
    let short = ["--set", "rounds=3", "--time-limit", "0"];
    let tournament =
        ["tournament", "stealth", "./ai", "idle", "--matches", "6", "--out", "ai/results"];
    assert_eq!(builds(&[&tournament[..], &short].concat()), 1);
    arena.write("ai/notes.txt", "changed");
    assert_eq!(builds(&[&["run", "stealth", "./ai"][..], &short].concat()), 0);
    assert_eq!(arena.list("home/cache/builds").len(), 1);
}

#[test]
#[ignore = "slow"]
fn rust_plays_as_a_package_a_workspace_or_one_source() {
    let main = |zero: &str| {
        format!(
            "fn main() {{ for _ in std::io::stdin().lines().skip(1) {{ \
             println!(\"{{}}\", {zero}); }} }}"
        )
    };
    let package = |name: &str| format!("[package]\nname = \"{name}\"\nedition = \"2021\"\n");
    let arena = arena_with(&[
        ("w/Cargo.toml", "[workspace]\nmembers = [\"bot\", \"util\"]"),
        ("w/bot/Cargo.toml", &(package("bot") + "[dependencies]\nutil = { path = \"../util\" }")),
        ("w/bot/src/main.rs", &main("util::ZERO")),
        ("w/bot/src/bin/tune.rs", &main("77")),
        ("w/util/Cargo.toml", &package("util")),
        ("w/util/src/lib.rs", "pub const ZERO: u8 = 0;"),
        ("lone/my-ai.rs", &main("0")),
    ]);
    for seat in ["./w", "w/bot", "w/bot/src/main.rs", "lone/my-ai.rs"] {
        plays(&arena, seat);
    }
    fails(&arena, "w/bot/src/bin/tune.rs", "77");
    assert_eq!(arena.list("w"), ["Cargo.toml", "bot", "util"]);
    arena.write("w/util/src/lib.rs", "pub const ZERO: u8 = misspelt;");
    fails(&arena, "./w", "lib.rs:1");
}

#[test]
#[ignore = "needs Python 3 and make"]
fn the_sites_token_reaches_no_program_and_no_build() {
    let arena = arena_with(&[
        ("ai/Makefile", "main:\n\ttest -z \"$$SAIBLO_TOKEN\" && cp play.py main\n"),
        (
            "ai/play.py",
            &python_ai(
                "#!/usr/bin/env python3\nimport os; assert 'SAIBLO_TOKEN' not in os.environ",
            ),
        ),
    ]);
    assert_eq!(fault_in(&arena, "stealth", "./ai", &[], &[("SAIBLO_TOKEN", "made-up")]), "");
}
