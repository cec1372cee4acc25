//! Finding the AI among a repository's files, and files from other systems.

use super::*;

const KIT_AI: &str =
    "#include \"../sdk/sdk.h\"\nextern \"C\" void playerAI(const PlayerSight, Actions*) {}\n";
const PLAYER: &str = "class RobotPlayer:\n    def run(self, rc): return rc\n";

#[test]
#[ignore = "needs Python 3 and a C++ compiler"]
fn the_ai_is_found_by_what_it_defines() {
    let arena = arena_with(&[
        ("kit/Makefile", "docs:\n\tfalse\n"),
        ("kit/plot.py", "import sys; sys.stdin.read(); sys.exit(1)"),
        ("kit/sdk/sdk.h", "#error its own SDK must not be mixed with ours"),
        ("kit/src/strategy.cpp", KIT_AI),
        ("kit/tools/count.cpp", "int main() { return 1; }"),
        ("script/main.py", "raise SystemExit('draws a chart')"),
        ("script/src/play.py", "import wire\nwire.run()"),
        (
            "script/src/wire.py",
            "def run():\n    input()\n    while True: input(); print(0, flush=True)",
        ),
        ("script/tests/test_play.py", "import play; input()"),
        ("origin/main.py", "import sys; sys.stdin.read()"),
        ("origin/src/bot.py", PLAYER),
    ]);
    plays(&arena, "./kit");
    plays(&arena, "./script");
    assert_eq!(fault_in(&arena, "origin", "./origin", &[], &[]), "");
}

#[test]
#[ignore = "needs Python 3"]
fn several_are_listed_unless_one_lies_on_top() {
    let arena =
        arena_with(&[("r/old/main.py", PYTHON_AI), ("r/new/main.cpp", CPP_AI), ("r/chart.py", "")]);
    let listed = fails(&arena, "./r", "holds 2 programs");
    assert!(listed.contains("r/old/main.py") && listed.contains("r/new/main.cpp"), "{listed}");
    arena.write("r/sample/playerAI.cpp", "void playerAI() { broken }");
    arena.write("r/ai.py", PYTHON_AI);
    plays(&arena, "./r");
}

#[test]
#[ignore = "needs Python 3 and a C++ compiler"]
fn files_that_macos_leaves_are_not_sources() {
    let clutter = "\0\x05\x16\x07\0\x02\0\0Mac OS X        \0\x02";
    let arena = arena_with(&[
        ("a/main.cpp", CPP_AI),
        ("a/._main.cpp", clutter),
        ("b/x.py", PYTHON_AI),
        ("b/._x.py", clutter),
    ]);
    plays(&arena, "./a");
    plays(&arena, "./b");
}

#[test]
#[ignore = "needs Python 3 and a C++ compiler"]
fn sources_and_scripts_play_as_windows_saves_them() {
    let arena = Arena::new();
    arena.write(
        "py/main.py",
        utf16(&python_ai("# coding: gbk\nfrom words import 词; assert 词 == '\\u6df1'")),
    );
    arena.write("py/words.py", utf16("词 = '深'"));
    arena.write("cpp/main.cpp", utf16(&format!("#include \"zero.h\"\n{CPP_AI}")));
    arena.write("cpp/zero.h", utf16("int zero = 0;\n"));
    write_script(&arena, "crlf", SHELL_AI.replace('\n', "\r\n"));
    write_script(&arena, "marked", format!("\u{feff}#!/usr/bin/env python3\r\n{PYTHON_AI}"));
    write_script(&arena, "wide", utf16(SHELL_AI));
    arena.write("unmarked", SHELL_AI);
    arena.write("crlf.sh", SHELL_AI.replace('\n', "\r\n"));
    for seat in [
        "./py",
        "py/main.py",
        "cmd:python3 py/main.py",
        "./cpp",
        "./crlf",
        "./marked",
        "./wide",
        "./unmarked",
        "cmd:sh crlf.sh",
    ] {
        plays(&arena, seat);
    }
}

#[test]
#[cfg(target_os = "linux")]
#[ignore = "needs a C++ compiler"]
fn what_cannot_run_here_is_called_by_its_name() {
    let arena = arena_with(&[("ai.cpp", CPP_AI)]);
    shell(&arena, "mkdir lib; c++ -shared -fPIC -o lib/libplayerAI.so ai.cpp; c++ -c ai.cpp");
    shell(&arena, "c++ -o musl ai.cpp -Wl,--dynamic-linker=/lib/ld-other.so.1");
    let mut other_processor = arena.read("musl");
    other_processor[18] = 243;
    write_script(&arena, "risc", other_processor);
    write_script(&arena, "win/main.exe", [&b"MZ"[..], &[0; 200]].concat());
    write_script(&arena, "mac", [&b"\xcf\xfa\xed\xfe"[..], &[0; 200]].concat());
    write_script(&arena, "ruby", "#!/usr/bin/env no-such-ruby\r\n");
    for (seat, cause) in [
        ("lib/libplayerAI.so", "it is a shared library"),
        ("./lib", "it is a shared library"),
        ("ai.o", "it is an object file"),
        ("./musl", "/lib/ld-other.so.1 is missing"),
        ("./risc", "for the riscv64 architecture"),
        ("./win", "a program for Windows"),
        ("cmd:win/main.exe -v", "a program for Windows"),
        ("./mac", "a program for macOS"),
        ("./ruby", "`no-such-ruby`, which is not installed"),
    ] {
        fails(&arena, seat, cause);
    }
}
