use std::collections::BTreeMap;

use serde_json::json;

use super::*;

#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
struct Counts {
    total: u32,
    by_name: BTreeMap<String, Count>,
    list: Vec<Count>,
}

#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
struct Count {
    n: u32,
}

impl Stored for Counts {
    const FORMAT: u64 = 1;
}

fn scratch() -> (tempfile::TempDir, PathBuf) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("counts.json");
    (folder, path)
}

fn add_one(path: &Path) -> Loaded<Counts> {
    update(path, |counts: &mut Counts| counts.total += 1)
}

#[test]
fn a_missing_file_is_empty_and_loading_writes_nothing() {
    let (folder, path) = scratch();
    let loaded = load::<Counts>(&path);
    assert_eq!((loaded.value, loaded.problem), (Counts::default(), None));
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
}

#[test]
fn two_writers_lose_nothing() {
    let (_folder, path) = scratch();
    thread::scope(|scope| {
        for _ in 0..2 {
            scope.spawn(|| {
                for _ in 0..20 {
                    assert_eq!(add_one(&path).problem, None);
                    assert_eq!(load::<Counts>(&path).problem, None);
                }
            });
        }
    });
    assert_eq!(load::<Counts>(&path).value.total, 40);
}

#[test]
fn unknown_fields_survive_at_any_depth_and_removed_ones_go() {
    let (_folder, path) = scratch();
    let file = json!({
        "format": 1, "total": 1, "later": [1], "list": [{"n": 1, "later": 2}],
        "by_name": {"kept": {"n": 1, "later": 3}, "removed": {"n": 1}},
    });
    fs::write(&path, format!("\u{feff}{file:#}\n").replace('\n', "\r\n")).unwrap();
    let updated = update(&path, |counts: &mut Counts| {
        counts.by_name = BTreeMap::from([("kept".into(), Count { n: 2 })]);
    });
    assert_eq!(updated.problem, None);
    let expected = json!({
        "format": 1, "total": 1, "later": [1], "list": [{"n": 1, "later": 2}],
        "by_name": {"kept": {"n": 2, "later": 3}},
    });
    assert_eq!(text::parse_json(&fs::read(&path).unwrap()), Ok(expected));
}

#[test]
fn a_damaged_file_is_set_aside_and_reported_once() {
    let (_folder, path) = scratch();
    for content in ["", "{\"format\": 1, \"tot", "{\"format\": 1, \"total\": -1}", "{}", "[1]x"] {
        for open in [load::<Counts>, add_one] {
            fs::write(&path, content).unwrap();
            let Some(Problem::SetAside { kept_as, .. }) = open(&path).problem else {
                panic!("{content:?} was accepted");
            };
            assert_eq!(fs::read_to_string(kept_as).unwrap(), content);
            assert_eq!(load::<Counts>(&path).problem, None);
        }
    }
}

#[test]
fn a_later_version_is_left_alone() {
    let (_folder, path) = scratch();
    let content = r#"{"format": 2, "total": "many"}"#;
    fs::write(&path, content).unwrap();
    assert!(matches!(load::<Counts>(&path).problem, Some(Problem::Unread(_))));
    let updated = add_one(&path);
    assert!(matches!(updated.problem, Some(Problem::Unsaved(_))));
    assert_eq!(updated.value.total, 1);
    assert_eq!(fs::read_to_string(&path).unwrap(), content);
}

#[test]
fn what_cannot_be_read_is_left_alone() {
    let (_folder, path) = scratch();
    fs::create_dir(&path).unwrap();
    assert!(matches!(load::<Counts>(&path).problem, Some(Problem::Unread(_))));
    assert!(matches!(add_one(&path).problem, Some(Problem::Unsaved(_))));
    assert!(path.is_dir());
}
