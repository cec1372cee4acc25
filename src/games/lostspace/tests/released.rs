//! Replays that version 0.1.0 wrote under `published`, before some of its switches existed.

use std::fs;
use std::path::PathBuf;

use super::*;
use crate::games::suite::continue_released;
use crate::replay::{Replay, Source};

fn fixture(name: &str) -> PathBuf {
    PathBuf::from(format!("{}/tests/fixtures/lostspace_0.1.0/{name}", env!("CARGO_MANIFEST_DIR")))
}

fn read(path: &std::path::Path) -> Replay<LostSpace> {
    Source::open(path).unwrap().read().unwrap()
}

fn released_rules(rounds: u32) -> Rules {
    let published = Rules { rounds, ..Rules::of(RuleSet::Published) };
    Rules { secret_status: false, anonymous_traps: false, respawn_news: false, ..published }
}

#[test]
fn a_finished_match_verifies_by_the_rules_that_it_was_played_by() {
    let mut replay = read(&fixture("finished.pentarena"));
    assert_eq!(replay.config.setup.rules, released_rules(replay.rounds()));
    replay.verify().unwrap();
    // The other two switches change only what players are told.
    replay.config.setup.rules.respawn_news = true;
    assert!(replay.verify().is_err());
}

#[test]
fn an_unfinished_match_continues_by_the_rules_that_it_began_with() {
    assert_eq!(read(&fixture("unfinished.pentarena")).result, None);
    let whole = continue_released::<LostSpace>(&fs::read(fixture("unfinished.pentarena")).unwrap());
    assert_eq!(whole.config.setup.rules, released_rules(whole.config.setup.rules.rounds));
}
