//! Replays and maps as people have them: repacked, re-encoded, cut short, or on the web.

mod support;

use std::io::{BufRead, BufReader, Cursor, Read, Write};
use std::net::TcpListener;
use std::sync::mpsc::{self, Receiver};

use serde_json::Value;
use support::{Arena, PROJECT};

const GAMES: [&str; 5] = ["lostspace", "eggs", "fc18", "stealth", "origin"];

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
    for game in GAMES {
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
    for game in GAMES {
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

/// Answers one request with each of `responses`. Returns its address, and the requests' heads.
fn serve(responses: Vec<Vec<u8>>) -> (String, Receiver<String>) {
    let (listener, (sender, requests)) =
        (TcpListener::bind("127.0.0.1:0").unwrap(), mpsc::channel());
    let address = format!("http://{}", listener.local_addr().unwrap());
    std::thread::spawn(move || {
        for (response, stream) in responses.into_iter().zip(listener.incoming()) {
            let mut stream = stream.unwrap();
            let head = BufReader::new(&stream)
                .lines()
                .map_while(Result::ok)
                .take_while(|line| !line.is_empty());
            let _ = sender.send(Vec::from_iter(head).join("\n").to_lowercase());
            let _ = stream.write_all(&response);
        }
    });
    (address, requests)
}

fn response(status: &str, body: &[u8]) -> Vec<u8> {
    [
        format!("HTTP/1.1 {status}\r\nConnection: close\r\nContent-Length: {}\r\n\r\n", body.len())
            .as_bytes(),
        body,
    ]
    .concat()
}

/// All that it prints.
fn fetch(arena: &Arena, site: &str, source: &str) -> String {
    let mut command = arena.command(&["info", source]);
    for proxy in ["http_proxy", "https_proxy", "all_proxy"] {
        command.env_remove(proxy).env_remove(proxy.to_uppercase());
    }
    let output = command.env("SAIBLO_URL", site).env("SAIBLO_TOKEN", "s3cret").output().unwrap();
    let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    assert!(!printed.contains("s3cret"));
    printed
}

#[test]
fn the_token_goes_to_the_site_and_nowhere_else() {
    let arena = Arena::new();
    let replay = response("200 OK", &export(&arena, "lostspace"));
    let (elsewhere, strangers) = serve(vec![replay.clone(), replay]);
    let (site, requests) =
        serve(vec![response(&format!("302 Found\r\nLocation: {elsewhere}/file"), b"")]);
    for source in ["saiblo:42", &format!("{elsewhere}/x")] {
        assert!(fetch(&arena, &site, source).starts_with("lostspace, original rules, 40 rounds"));
        assert!(!strangers.recv().unwrap().contains("s3cret"));
    }
    let request = requests.recv().unwrap();
    assert!(
        request.starts_with("get /api/matches/42/download/ ")
            && request.contains("authorization: bearer s3cret")
    );
}

#[test]
fn the_webs_failures_are_put_in_plain_words() {
    let arena = Arena::new();
    for (answer, words) in [
        (response("401 Unauthorized", b""), "did not accept your token"),
        (response("404 Not Found", b""), "was not found"),
        (response("200 OK", b"\n<!DOCTYPE html><html>"), "HTML web page"),
        (
            b"HTTP/1.1 200 OK\r\nContent-Length: 9999999999\r\n\r\n".to_vec(),
            "larger than the limit",
        ),
        (b"HTTP/1.1 200 OK\r\nContent-Length: 999\r\n\r\n[[".to_vec(), "broke off"),
    ] {
        let (site, _) = serve(vec![answer]);
        let printed = fetch(&arena, &site, "saiblo:1");
        assert!(printed.contains(words), "{printed}");
    }
    assert!(fetch(&arena, "http://127.0.0.1:1", "saiblo:../profile").contains("saiblo:NUMBER"));
}
