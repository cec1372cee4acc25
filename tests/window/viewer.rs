use std::fs::{self, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::Command;

use crate::support::desktop::{ACCENT, Desktop};
use crate::support::{PROJECT, wait_until};

/// Notes what it is asked to open, and fails once there is a file named `broken`.
const STAND_IN_OPENER: &str = "#!/bin/sh\necho \"$1\" >> opened\n[ ! -e broken ]\n";

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_replay_is_photographed_and_then_taken_over() {
    let (_turn, mut desktop) = crate::desktop();
    let showcase = format!("{PROJECT}/replays/fc18.pentarena");
    desktop.open(&["view", &showcase]);
    let (desktop, arena) = (&desktop, &desktop.arena);
    let picture = || arena.list("home/pictures").into_iter().find(|name| name.ends_with(".png"));
    desktop.insist("a picture is saved", || desktop.key("p"), || picture().is_some());
    assert!(arena.read(&format!("home/pictures/{}", picture().unwrap())).starts_with(b"\x89PNG"));

    desktop.seek("fc18", 0.5);
    desktop.insist(
        "a new match is saved",
        || desktop.keys(&["t", "Return"]),
        || desktop.replay().is_some(),
    );
    let records = arena.records(&desktop.replay().unwrap());
    let inherited = records[0]["table"]["inherited_steps"].as_u64().unwrap() as usize;
    assert!(
        (140..200).contains(&inherited) && records[0]["table"]["entrants"][0]["player"] == "human"
    );
    assert!(records[1..=inherited] == arena.records(&showcase)[1..=inherited]);
    desktop.insist(
        "the person plays on",
        || desktop.key("space"),
        || desktop.steps().len() > inherited + 8,
    );
    wait_until("it verifies", || {
        arena.output(&["verify", &desktop.replay().unwrap()]).status.success()
    });
}

/// Runs `body` in a second process of the test `name`, whose path has a stand-in for the desktop's
/// opener and no real one. So no address is ever really opened.
fn with_stand_in_opener(name: &str, body: fn(Desktop)) {
    const MARK: &str = "PENTARENA_TEST_HAS_STAND_IN";
    let (_turn, desktop) = crate::desktop();
    if std::env::var_os(MARK).is_some() {
        return body(desktop);
    }
    let bin = desktop.arena.path("bin");
    desktop.arena.write("bin/xdg-open", STAND_IN_OPENER);
    fs::set_permissions(bin.join("xdg-open"), Permissions::from_mode(0o755)).unwrap();
    for tool in ["Xvfb", "xdotool", "sh"] {
        symlink(which::which(tool).unwrap(), bin.join(tool)).unwrap();
    }
    let mut test = Command::new(std::env::current_exe().unwrap());
    let output = test.args([name, "--exact", "--ignored"]).env("PATH", bin).env(MARK, "1").output();
    let report = String::from_utf8(output.unwrap().stdout).unwrap();
    assert!(report.contains("ok. 1 passed"), "{report}");
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn an_export_offers_the_online_player_and_the_folder() {
    let name = "viewer::an_export_offers_the_online_player_and_the_folder";
    with_stand_in_opener(name, |mut desktop| {
        desktop.open(&["view", &format!("{PROJECT}/replays/eggs.pentarena")]);
        let (desktop, arena) = (&desktop, &desktop.arena);
        let is_exported = || arena.list("").iter().any(|file| file.contains(".bin"));
        let export = || {
            desktop.keys(&["End", "x"]);
            desktop.click(1041, 690);
        };
        desktop.insist("the match is exported", export, is_exported);

        let folder = arena.path("").canonicalize().unwrap().display().to_string();
        for (key, target) in [("o", "https://egg-display.netlify.app/".into()), ("f", folder)] {
            let is_opened = || arena.lines("opened").contains(&target);
            desktop.insist("the opener is asked", || desktop.key(key), is_opened);
        }
        // The error's dialog is lower than the export's, so its button is higher up.
        let shows_error = || desktop.shows(360, 428, ACCENT);
        assert!(!shows_error());
        arena.write("broken", "");
        desktop.insist("the failure is reported", || desktop.key("o"), shows_error);
    });
}
