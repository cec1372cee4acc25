//! Finds and reads recordings, and reports where our output first differs from one.

use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};

use flate2::read::MultiGzDecoder;
use serde_json::Value;
use walkdir::WalkDir;

pub fn folder(game: &str) -> PathBuf {
    let root = std::env::var_os("PENTARENA_REFERENCE").expect("set PENTARENA_REFERENCE");
    Path::new(&root).join(game).join("reference")
}

/// Returns every file below the game's folder whose name, without any `.gz`, ends with `suffix`.
pub fn files(game: &str, suffix: &str) -> Vec<PathBuf> {
    let entries = WalkDir::new(folder(game)).follow_links(true).sort_by_file_name();
    let paths = entries.into_iter().map(|entry| entry.unwrap().into_path());
    paths.filter(|path| path.to_string_lossy().trim_end_matches(".gz").ends_with(suffix)).collect()
}

/// Reads a file, and unpacks it if it is gzipped.
pub fn bytes(path: &Path) -> Vec<u8> {
    let raw = fs::read(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    if !raw.starts_with(&[0x1f, 0x8b]) {
        return raw;
    }
    let mut unpacked = Vec::new();
    MultiGzDecoder::new(&raw[..]).read_to_end(&mut unpacked).unwrap();
    unpacked
}

pub fn json_lines(path: &Path) -> Vec<Value> {
    let bytes = bytes(path);
    serde_json::Deserializer::from_slice(&bytes).into_iter().map(Result::unwrap).collect()
}

/// Runs `check` on every trace, and fails if one differs or if there is none.
pub fn check_all(traces: &[PathBuf], check: impl Fn(&Path) -> Result<(), String>) {
    assert!(!traces.is_empty(), "no trace was found");
    let failure =
        |path: &PathBuf| check(path).err().map(|why| format!("{}: {why}", path.display()));
    let failures: Vec<String> = traces.iter().filter_map(failure).collect();
    assert!(
        failures.is_empty(),
        "{} of {} differ:\n{}",
        failures.len(),
        traces.len(),
        failures.join("\n")
    );
    println!("{} traces conform", traces.len());
}

/// Compares two values. The error gives the path to the first difference, starting with `place`.
pub fn compare(place: &str, recorded: &Value, ours: &Value) -> Result<(), String> {
    if recorded == ours {
        return Ok(());
    }
    match (recorded, ours) {
        (Value::Array(recorded), Value::Array(ours)) => {
            for (index, (a, b)) in recorded.iter().zip(ours).enumerate() {
                compare(&format!("{place}[{index}]"), a, b)?;
            }
        }
        (Value::Object(fields), Value::Object(_)) => {
            for (key, value) in fields {
                compare(&format!("{place}.{key}"), value, &ours[key])?;
            }
        }
        _ => {}
    }
    Err(format!("{place}: recorded {recorded}, ours {ours}"))
}

/// Compares two byte strings. The error shows the bytes around the first difference.
pub fn compare_bytes(place: &str, recorded: &[u8], ours: &[u8]) -> Result<(), String> {
    let common = recorded.iter().zip(ours).take_while(|(a, b)| a == b).count();
    if common == recorded.len() && common == ours.len() {
        return Ok(());
    }
    let around = |bytes: &[u8]| {
        bytes[common.saturating_sub(40)..bytes.len().min(common + 40)].escape_ascii().to_string()
    };
    Err(format!(
        "{place} differs at byte {common}: recorded {}, ours {}",
        around(recorded),
        around(ours)
    ))
}

pub fn crc32(bytes: &[u8]) -> u32 {
    let mut crc = flate2::Crc::new();
    crc.update(bytes);
    crc.sum()
}

/// Finds the file beside `path` that has `suffix` in place of everything from `.jsonl` on. That
/// file may be gzipped.
pub fn sibling(path: &Path, suffix: &str) -> Option<PathBuf> {
    let stem = path.to_str()?.rsplit_once(".jsonl")?.0;
    ["", ".gz"]
        .into_iter()
        .map(|packed| PathBuf::from(format!("{stem}{suffix}{packed}")))
        .find(|path| path.exists())
}

/// Returns the bits of a recorded `f32`, so that even the sign of a zero is compared.
pub fn bits(number: &Value) -> Value {
    (number.as_f64().unwrap() as f32).to_bits().into()
}

#[test]
fn a_difference_is_named_by_its_place() {
    use serde_json::json;
    let recorded = json!({"a": [1, {"b": 2}]});
    assert_eq!(compare("x", &recorded, &recorded), Ok(()));
    let changed = compare("x", &recorded, &json!({"a": [1, {"b": 3}]}));
    assert_eq!(changed.unwrap_err(), "x.a[1].b: recorded 2, ours 3");
    assert!(compare("x", &recorded, &json!({"a": [1, {"b": 2}], "extra": 0})).is_err());
    assert!(compare("x", &recorded, &json!({"a": [1]})).is_err());
}
