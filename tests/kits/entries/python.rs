//! Entries in Python: their environments, imports and data.

use std::os::unix::fs::symlink;

use super::*;

#[test]
#[ignore = "needs Python 3"]
fn its_own_environment_is_used_even_from_another_machine() {
    let arena = arena_with(&[
        ("a/src/main.py", &python_ai("import sys, only_here; assert sys.prefix.endswith('.venv')")),
        ("b/main.py", &python_ai("import only_here")),
        ("b/venv/pyvenv.cfg", "home = C:\\Python312"),
        ("b/venv/Lib/site-packages/only_here.py", ""),
    ]);
    shell(
        &arena,
        "python3 -m venv --without-pip a/.venv; cd a/.venv/lib/*/site-packages; : > only_here.py",
    );
    for seat in ["./a", "a/src", "a/src/main.py", "cmd:a/.venv/bin/python a/src/main.py", "./b"] {
        plays(&arena, seat);
    }
    arena.write("a/src/main.py", "import cv2");
    fails(&arena, "./a", "a/.venv/bin/python3 -m pip install opencv-python");
}

#[test]
#[ignore = "needs Python 3"]
fn large_files_beside_a_script_come_along_as_copies() {
    let reads =
        "import glob, json; open(json.load(open('settings.json'))['model'], 'a').write('x')";
    let arena = arena_with(&[
        (
            "own/main.py",
            &python_ai("open(__file__[:-7] + 'net-%d.pt' % 3); open('%s.txt' % 'small'[:2])"),
        ),
        ("own/sm.txt", ""),
        (
            "downloads/ai.py",
            &python_ai(&format!(
                "import os, helper; assert not os.path.exists('fi' + 'lm.mkv')\n{reads}"
            )),
        ),
        ("downloads/helper.py", ""),
        ("downloads/settings.json", r#"{"model": "data/big"}"#),
        ("downloads/data/big", ""),
    ]);
    shell(&arena, "truncate -s 40M own/net-3.pt downloads/data/big downloads/film.mkv");
    shell(&arena, "cd downloads; seq 300 | xargs touch");
    for seat in ["own/main.py", "./own", "downloads/ai.py", "cmd:python3 downloads/ai.py"] {
        plays(&arena, seat);
    }
    assert_eq!(arena.path("downloads/data/big").metadata().unwrap().len(), 40 << 20);
}

#[test]
#[ignore = "needs Python 3"]
fn a_script_plays_through_a_link() {
    let arena = arena_with(&[
        ("real/v7.py", &python_ai("import helper; open('table.txt')")),
        ("real/helper.py", ""),
        ("real/table.txt", ""),
        ("folder/notes.md", ""),
    ]);
    for (target, link) in [
        ("real/v7.py", "best.py"),
        ("real/v7.py", "best"),
        ("../real/v7.py", "folder/main.py"),
        ("real", "latest"),
    ] {
        symlink(target, arena.path(link)).unwrap();
    }
    for seat in ["best.py", "./best", "./folder", "./latest", "latest/v7.py", "cmd:python3 best.py"]
    {
        plays(&arena, seat);
    }
}

#[test]
#[ignore = "needs Python 3"]
fn a_sibling_folder_can_be_imported_from() {
    let by_name =
        "import os, sys; sys.path.append(os.path.dirname(__file__) + '/../common'); import util";
    let by_parent = "import sys, pathlib; \
        sys.path.insert(0, str(pathlib.Path(__file__).resolve().parents[1]))\n\
        from common import util";
    let arena = arena_with(&[
        ("r/a/main.py", &python_ai(by_name)),
        ("r/b/main.py", &python_ai(by_parent)),
        ("r/common/util.py", ""),
        ("top/ai/main.py", &python_ai("from shared.util import x; open('models/m.txt')")),
        ("top/shared/util.py", "x = 1"),
        ("top/models/m.txt", ""),
    ]);
    // Only what it names comes along, and the folders of a full path are not such names.
    let alone = "import os; assert sorted(os.listdir('..')) == ['c'] + ['common'], '/tmp/other'";
    arena.write("r/c/main.py", python_ai(alone));
    arena.write("r/tmp/junk", "");
    for seat in ["r/a", "r/b", "r/c", "r/a/main.py", "cmd:python3 r/b/main.py", "./top"] {
        plays(&arena, seat);
    }
}

#[test]
#[ignore = "needs Python 3"]
fn pip_is_advised_only_for_what_is_really_missing() {
    let arena = arena_with(&[("r/ai/lib/inner.py", ""), ("r/common/outer.py", "")]);
    for (module, advice) in [
        ("inner", "add its folder to sys.path"),
        ("outer", "outside the copy"),
        ("msvcrt", "only on Windows"),
        ("aisdk", "missing from its folder"),
        ("json.nothing", "No module named"),
    ] {
        arena.write("r/ai/main.py", format!("import {module}"));
        assert!(!fails(&arena, "r/ai", advice).contains("pip"), "{module}");
    }
    arena.write("r/ai/main.py", "import no_such_package");
    fails(&arena, "r/ai", "-m pip install no_such_package");
}

#[test]
#[ignore = "needs Python 3"]
fn a_version_managers_launcher_is_not_run_for_every_turn() {
    let arena = arena_with(&[("ai/main.py", "input(); print('[]')")]);
    let (real, starts) = (which::which("python3").unwrap(), arena.path("starts"));
    let path = std::env::var("PATH").unwrap();
    let launcher = format!("#!/bin/sh\necho >> {starts:?}\nPATH={path:?} exec {real:?} \"$@\"\n");
    write_script(&arena, "shims/python3", launcher);
    let path = format!("{}:{path}", arena.path("shims").display());
    assert_eq!(fault_in(&arena, "fc18", "./ai", &[], &[("PATH", &path)]), "");
    assert_eq!(arena.lines("starts").len(), 1);
}
