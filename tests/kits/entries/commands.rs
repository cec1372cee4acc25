//! Entries that are given as a command line.

use super::*;

/// Makes the current folder too crowded to be copied whole.
fn crowd(arena: &Arena) {
    shell(arena, "seq 1000 1300 | xargs touch");
}

#[test]
#[ignore = "needs Java"]
fn java_finds_its_classes() {
    let main = "public class Main { public static void main(String[] args) throws Exception {
        var in = new java.io.BufferedReader(new java.io.InputStreamReader(System.in));
        for (in.readLine(); in.readLine() != null;) System.out.println(Helper.zero()); } }
        class Helper { static int zero() { return 0; } }";
    let arena = arena_with(&[("Main.java", main)]);
    shell(&arena, "javac -d out Main.java; jar cfe ai.jar Main -C out .");
    plays(&arena, "cmd:java -cp out Main");
    crowd(&arena);
    plays(&arena, "cmd:java -cp ai.jar:out Main");
    plays(&arena, "ai.jar");
    shell(&arena, "mv out/* .");
    plays(&arena, "cmd:java Main");
    if cfg!(target_os = "linux") {
        assert_eq!(fault_in(&arena, "stealth", "cmd:java Main", &["--confine"], &[]), "");
    }
}

#[test]
#[ignore = "needs Node and Python 3"]
fn a_bare_word_may_name_a_module_or_a_folder() {
    let node = "const zero = require('./lib/zero') + require('installed'); let seen = 0;
        require('readline').createInterface({input: process.stdin})\
        .on('line', () => seen++ && console.log(zero));";
    let arena = arena_with(&[
        ("ai.js", node),
        ("lib/zero.js", "module.exports = 0;"),
        ("node_modules/installed/index.js", "module.exports = 0;"),
        ("out/__main__.py", PYTHON_AI),
        ("args.py", &python_ai("import sys; assert sys.argv[1] == 'out'; open(sys.argv[2][8:])")),
        ("models/a.bin", ""),
    ]);
    for _ in 0..2 {
        for seat in [
            "cmd:node ai",
            "cmd:node ai.js",
            "ai.js",
            "cmd:python3 out",
            "cmd:python3 -m out",
            "cmd:python3 args.py out --model=models/a.bin",
        ] {
            plays(&arena, seat);
        }
        crowd(&arena);
    }
}
