//! Entries in zip and tar archives.

use std::io::{Cursor, Write};

use zip::write::SimpleFileOptions;

use super::*;

const APPLE_DOUBLE: &str = "\0\x05\x16\x07\0\x02\0\0Mac OS X        ";

fn zip(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in members {
        archive.start_file(*name, SimpleFileOptions::default()).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[test]
#[ignore = "needs Python 3 and a C++ compiler"]
fn uploads_and_downloads_play_whatever_they_are_called() {
    let arena = arena_with(&[("repo-1.0/src/main.py", PYTHON_AI)]);
    let upload = zip(&[("main.py", PYTHON_AI.as_bytes())]);
    let download = zip(&[
        ("我的 ai-main/README.md", b"notes"),
        ("我的 ai-main/src/main.cpp", CPP_AI.as_bytes()),
        ("我的 ai-main/src/._main.cpp", APPLE_DOUBLE.as_bytes()),
        ("__MACOSX/我的 ai-main/src/._main.cpp", APPLE_DOUBLE.as_bytes()),
        (".DS_Store", b""),
    ]);
    let from_windows = zip(&[("ai\\main", SHELL_AI.replace('\n', "\r\n").as_bytes())]);
    let nested = zip(&[("handed in/final.zip", &upload)]);
    for (name, bytes) in
        [("a.zip", upload), ("code (1)", download), ("B.ZIP", from_windows), ("c.py", nested)]
    {
        arena.write(name, bytes);
        plays(&arena, name);
    }
    for wrapper in ["pentarena-bot-main", ".hidden", "tests"] {
        arena.write("d.zip", zip(&[(&format!("{wrapper}/main.py"), PYTHON_AI.as_bytes())]));
        plays(&arena, "d.zip");
    }
    shell(&arena, "tar czf release.tar.gz repo-1.0");
    plays(&arena, "release.tar.gz");
}

#[test]
#[ignore = "needs Python 3"]
fn several_in_one_archive_are_listed_and_can_be_named() {
    let arena = Arena::new();
    arena.write(
        "all.zip",
        zip(&[("r/v1/main.py", PYTHON_AI.as_bytes()), ("r/v2/main.py", PYTHON_AI.as_bytes())]),
    );
    fails(&arena, "all.zip", "all.zip/r/v2/main.py");
    plays(&arena, "all.zip/r/v2/main.py");
    fails(&arena, "all.zip/r/v3", "all.zip/r/v3 does not exist");
}

#[test]
fn nothing_is_unpacked_outside_its_folder() {
    let arena = Arena::new();
    let outside = arena.path("escaped").display().to_string();
    for name in ["../../../escaped", "a\\..\\..\\..\\..\\escaped", &outside] {
        arena.write("ai.zip", zip(&[("main", SHELL_AI.as_bytes()), (name, b"")]));
        fails(&arena, "ai.zip", "would lie outside its folder");
    }
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    archive
        .add_symlink("link", arena.path("").to_str().unwrap(), SimpleFileOptions::default())
        .unwrap();
    archive.add_symlink("main", "link/escaped", SimpleFileOptions::default()).unwrap();
    archive.start_file("link/escaped", SimpleFileOptions::default()).unwrap();
    archive.write_all(SHELL_AI.as_bytes()).unwrap();
    arena.write("ai.zip", archive.finish().unwrap().into_inner());
    plays(&arena, "ai.zip");
    assert!(!arena.path("escaped").exists());
}

#[test]
fn a_bomb_or_a_damaged_archive_is_named() {
    let arena = Arena::new();
    let sound = zip(&[("main", SHELL_AI.as_bytes())]);
    let directory = sound.windows(4).position(|mark| mark == b"PK\x01\x02").unwrap();
    let with = |offset: usize, value: u32| {
        let mut bytes = sound.clone();
        bytes[directory + offset..][..4].copy_from_slice(&value.to_le_bytes());
        bytes
    };
    let names = Vec::from_iter(
        (0..20_001).map(|number| format!("{}/", number % 9).repeat(3) + &number.to_string()),
    );
    for (bytes, cause) in [
        (with(24, 3 << 30), "more than the limit of 512 MiB"),
        (with(16, 0), "checksum"),
        (sound[..directory].to_vec(), "damaged zip"),
        (
            zip(&Vec::from_iter(names.iter().map(|name| (name.as_str(), &b""[..])))),
            "more than 20000 files",
        ),
    ] {
        arena.write("ai.zip", bytes);
        fails(&arena, "ai.zip", cause);
    }
}
