//! Replays and maps as people have them: repacked, re-encoded, cut short or damaged.

mod support;

use std::io::{Cursor, Read, Write};

use pentarena::__conformance::game_ids;
use serde_json::Value;
use support::{Arena, PROJECT};
use zip::CompressionMethod;

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    packer.write_all(bytes).and_then(|()| packer.finish()).unwrap()
}

fn zip(members: &[(String, Vec<u8>)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in members {
        archive.start_file(name.as_str(), zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn unzip(bytes: &[u8]) -> Option<Vec<(String, Vec<u8>)>> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).ok()?;
    let member = |index| {
        let (mut file, mut content) = (archive.by_index(index).ok()?, Vec::new());
        file.read_to_end(&mut content).ok()?;
        Some((format!("赛事/{}", String::from_utf8_lossy(file.name_raw())), content))
    };
    Some((0..9).map_while(member).collect())
}

/// The outermost keys, in reverse.
fn reordered(text: &str) -> Option<String> {
    let fields: serde_json::Map<String, Value> = serde_json::from_str(text).ok()?;
    let fields =
        Vec::from_iter(fields.iter().rev().map(|(key, value)| format!("{key:?}: {value}")));
    Some(format!("{{{}}}", fields.join(", ")))
}

const RECODINGS: [fn(&str) -> Vec<u8>; 6] = [
    |text| reordered(text).unwrap_or(text.into()).into(),
    |text| format!("\u{feff}{text}").into(),
    |text| text.replace('\n', "\r\n").into(),
    |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
    |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    |text| {
        serde_json::from_str::<Value>(text).map_or(text.into(), |value| format!("{value:#}").into())
    },
];

fn variants(file: &[u8]) -> Vec<Vec<u8>> {
    let nested = zip(&[
        ("__MACOSX/._x".into(), b"litter".into()),
        ("folder/replay.json".into(), file.into()),
    ]);
    let mut variants = vec![gzip(file), gzip(&nested), nested];
    for recode in RECODINGS {
        let member =
            |(name, bytes): (String, Vec<u8>)| (name, recode(str::from_utf8(&bytes).unwrap()));
        variants.extend(
            unzip(file).map(|members| zip(&Vec::from_iter(members.into_iter().map(member)))),
        );
        variants.extend(str::from_utf8(file).map(recode));
    }
    variants
}

fn export(arena: &Arena, game: &str) -> Vec<u8> {
    arena.ok(&[
        "run",
        game,
        "--seed",
        "1",
        "--set",
        "rounds=40",
        "--rules",
        "original",
        "--no-replay",
        "--export",
        "file",
    ]);
    arena.read("file")
}

#[test]
fn an_original_replay_reads_the_same_however_it_is_packed_or_encoded() {
    let arena = Arena::new();
    for game in game_ids() {
        let file = export(&arena, game);
        for (index, variant) in variants(&file).into_iter().enumerate() {
            arena.write("variant.txt", variant);
            arena.ok(&["export", "variant.txt", "again"]);
            assert!(arena.read("again") == file, "{game}, variant {index}");
        }
    }
}

#[test]
fn so_does_a_map() {
    let arena = Arena::new();
    for (game, map) in
        [("lostspace", "station"), ("fc18", "marshes"), ("stealth", "market"), ("origin", "meadow")]
    {
        let played = |map: &str| {
            arena.ok(&[
                "run", game, "--seed", "1", "--set", "rounds=5", "--map", map, "--replay", "m",
            ]);
            arena.records("m").split_off(1)
        };
        let expected = played(map);
        for variant in
            variants(&std::fs::read(format!("{PROJECT}/maps/{game}/{map}.json")).unwrap())
        {
            arena.write("variant", variant);
            assert!(played("./variant") == expected, "{game}");
        }
    }
}

#[test]
fn a_replay_that_was_cut_short_plays_as_far_as_it_goes() {
    let arena = Arena::new();
    for game in game_ids() {
        let file = export(&arena, game);
        for whole in [gzip(&file), file] {
            arena.write("cut", &whole[..whole.len() * 6 / 10]);
            let info = arena.json(&["info", "cut"]);
            assert!(
                info["finished"] == false && (3..40).contains(&info["rounds"].as_u64().unwrap()),
                "{info}"
            );
            assert!(
                String::from_utf8_lossy(&arena.output(&["info", "cut"]).stderr)
                    .contains("warning: it is cut short")
            );
        }
    }
}

#[test]
fn anything_else_is_refused_with_its_cause() {
    let arena = Arena::new();
    let replay = export(&arena, "lostspace");
    let bomb = [&br#"{"gameinfo":["#[..], &vec![b' '; 100 << 20]].concat();
    for (bytes, cause) in [
        (gzip(&bomb), "300 times its size"),
        (zip(&[("replay.json".into(), bomb)]), "300 times its size"),
        ((0..5).fold(replay.clone(), |bytes, _| gzip(&bytes)), "too many times"),
        (zip(&[("a".into(), replay.clone()), ("b".into(), replay)]), "2 replays"),
        (zip(&[("notes.txt".into(), b"hello".into())]), "holds no replay"),
    ] {
        arena.write("odd", bytes);
        arena.fails(&["info", "odd"], 1, cause);
    }
}

/// Zips of one file: stored and deflated, and with its checksum before it or after it.
fn zips_of(content: &[u8]) -> Vec<Vec<u8>> {
    let mut zips = Vec::new();
    for method in [CompressionMethod::Stored, CompressionMethod::Deflated] {
        let options = zip::write::SimpleFileOptions::default().compression_method(method);
        let mut stream = zip::ZipWriter::new_stream(Vec::new());
        stream.start_file("replay.json", options).unwrap();
        stream.write_all(content).unwrap();
        zips.push(stream.finish().unwrap().into_inner());
        for is_zip64 in [false, true] {
            let mut file = zip::ZipWriter::new(Cursor::new(Vec::new()));
            file.start_file("replay.json", options.large_file(is_zip64)).unwrap();
            file.write_all(content).unwrap();
            zips.push(file.finish().unwrap().into_inner());
        }
    }
    zips
}

fn checksum(content: &[u8]) -> [u8; 4] {
    let mut sum = flate2::Crc::new();
    sum.update(content);
    sum.sum().to_le_bytes()
}

fn without_directory(zip: &[u8]) -> Vec<u8> {
    zip[..zip.windows(4).rposition(|mark| mark == b"PK\x01\x02").unwrap()].to_vec()
}

/// Every packing of `content`, each whole and with the checksum of other content.
fn sound_and_damaged(content: &[u8]) -> Vec<(Vec<u8>, Vec<u8>)> {
    let zips = zips_of(content);
    let salvaged = Vec::from_iter(zips.iter().map(|zip| without_directory(zip)));
    let damage = |sound: Vec<u8>| {
        let (mut damaged, right) = (sound.clone(), checksum(content));
        for at in (0..sound.len()).filter(|&at| sound[at..].starts_with(&right)) {
            damaged[at] ^= 1;
        }
        (sound, damaged)
    };
    let mut pairs =
        Vec::from_iter([zips, salvaged, vec![gzip(content)]].concat().into_iter().map(damage));
    let (sound, damaged) = pairs.last().unwrap().clone();
    pairs.push((zip(&[("a.gz".into(), sound)]), zip(&[("a.gz".into(), damaged)])));
    pairs
}

#[test]
fn a_wrong_checksum_is_noticed_in_every_packing() {
    let arena = Arena::new();
    // Origin's reader stops at the closing bracket, well before this padding ends.
    let padded = [export(&arena, "origin"), vec![b'\n'; 200_000]].concat();
    for replay in [padded, export(&arena, "lostspace")] {
        for (sound, damaged) in sound_and_damaged(&replay) {
            arena.write("packed", sound);
            assert_eq!(arena.json(&["info", "packed"])["finished"], true);
            arena.write("packed", damaged);
            arena.fails(&["info", "packed"], 1, "does not match its checksum");
        }
    }
    let map = std::fs::read(format!("{PROJECT}/maps/fc18/marshes.json")).unwrap();
    let run = ["run", "fc18", "--set", "rounds=1", "--no-replay", "--map", "./packed"];
    for (sound, damaged) in sound_and_damaged(&map) {
        arena.write("packed", sound);
        arena.ok(&run);
        arena.write("packed", damaged);
        arena.fails(&run, 1, "does not match its checksum");
    }
}

#[test]
fn our_own_replay_with_a_wrong_checksum_opens_with_a_warning_and_does_not_verify() {
    let arena = Arena::new();
    let mut file = std::fs::read(format!("{PROJECT}/replays/lostspace.pentarena")).unwrap();
    let at = file.len() - 8;
    file[at] ^= 1;
    arena.write("ours", file);
    arena.fails(&["info", "ours"], 0, "checksum, so any part of it may be wrong");
    arena.fails(&["verify", "ours"], 1, "checksum");
}

#[test]
fn no_changed_byte_of_a_zip_changes_the_match_in_silence() {
    let arena = Arena::new();
    let stored = zips_of(&export(&arena, "lostspace")).remove(1);
    for file in [export(&arena, "fc18"), export(&arena, "stealth"), stored] {
        arena.write("changed", &file);
        let expected = arena.ok(&["info", "changed"]);
        let directory = (file.len() - 150..file.len()).step_by(7);
        for at in (40..file.len()).step_by(file.len() / 20).chain(directory) {
            let mut changed = file.clone();
            changed[at] ^= 1;
            arena.write("changed", changed);
            let output = arena.output(&["info", "changed"]);
            let said = String::from_utf8_lossy(&output.stderr);
            let is_noticed = said.contains("damaged") || said.contains("unpack it first");
            assert!(is_noticed || output.stdout == expected.as_bytes(), "byte {at}: {said}");
        }
    }
}

#[test]
fn any_kind_of_zip_that_was_cut_short_is_salvaged() {
    let arena = Arena::new();
    for zip in zips_of(&export(&arena, "lostspace")) {
        arena.write("cut", &zip[..zip.len() * 6 / 10]);
        arena.fails(&["info", "cut"], 0, "warning: it is cut short");
    }
}

#[test]
fn an_export_says_where_to_watch_it() {
    let arena = Arena::new();
    let address = "the online player is at https://egg-display.netlify.app/";
    arena.fails(&["run", "eggs", "--set", "rounds=2", "--export", "out"], 0, address);
    for game in game_ids() {
        let output =
            arena.output(&["export", &format!("{PROJECT}/replays/{game}.pentarena"), "out"]);
        let said = String::from_utf8_lossy(&output.stderr);
        assert!(said.contains("exported to out; to watch it elsewhere"), "{said}");
        assert_eq!(said.contains(address), game == "eggs");
    }
}
