//! Tests of map files and of the protocol's replies.

use serde_json::{Value, json};

use super::*;
use crate::game_api::{Game, Protocol, Rng, Seat, Setup};
use crate::games::origin::Origin;
use crate::games::origin::decision::Decision;
use crate::games::origin::map::generator;

fn two_bases() -> Map {
    map(1.0, &[(1, 1, Team::A, 150), (30, 1, Team::B, 150)])
}

#[test]
fn our_maps_and_generated_ones_keep_the_contests_limits() {
    let bundled = crate::embedded::under("maps/origin");
    assert_eq!(bundled.len(), 6);
    for (name, bytes) in bundled {
        assert_eq!(serde_json::from_slice::<Map>(bytes).unwrap().warning(), None, "{name}");
    }
    for seed in 0..150 {
        let map =
            generator::generate((32 + seed % 33, 32 + seed * 7 % 33), &mut Rng::new(seed as u64));
        let read: Map = serde_json::from_value(json!(map)).unwrap();
        assert!(
            read.warning().is_none() && read.bases.iter().any(|base| base.team == Team::Neutral),
            "{seed}"
        );
    }
    let sizes =
        ["random", "random-40", "random-64x33", "random-31", "random-"].map(generator::size_named);
    assert_eq!(sizes, [Some((32, 32)), Some((40, 40)), Some((64, 33)), None, None]);
}

#[test]
fn a_maps_error_or_warning_names_the_place() {
    for (place, value, words) in [
        ("/map/3/4", json!(0), "`map[3][4]` must be from 0.1 to 1"),
        ("/map/7", json!([1]), "`map[7]` has 1 cells"),
        ("/bases/1/y", json!(40), "`bases[1].y` must be from 0 to 39"),
        ("/bases/1/x", json!(1), "`bases[0]` and `bases[1]` are on the same cell"),
        ("/bases/1/team", json!("A"), "none for team B"),
        ("/map/3/4", json!(0.5), "not symmetric: `map[3][4]`"),
        ("/bases/1/energy", json!(151), "`bases[1]`: the contest gives"),
        ("/map/3/4", json!("50%"), r#"`map[3][4]` must be a number, not "50%""#),
        ("/map/3", json!(1), "`map[3]` must be a list in square brackets, not 1"),
        ("/bases/1/team", json!("blue"), r#"must be "A", "B" or "Neutral", not "blue""#),
        ("/bases/1/x", json!(2.5), "`bases[1].x` must be a whole number, not 2.5"),
        (
            "/bases/1",
            json!({"x": 30, "y": 1, "team": "B", "enegry": 150}),
            "`bases[1].energy` is missing, and `bases[1].enegry` means nothing",
        ),
        (
            "/bases/1",
            json!({"x": 30, "y": 1, "team": "B", "energy": 150, "flag": 3}),
            "`bases[1].flag` means nothing in this game's maps, and is ignored",
        ),
    ] {
        let mut file: Value = json!(two_bases());
        *file.pointer_mut(place).unwrap() = value;
        let message = serde_json::from_value::<Map>(file)
            .map_or_else(|error| error.to_string(), |map| map.warning().unwrap());
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn a_map_may_be_written_as_people_write() {
    let bases = json!([{"X": 1.0, "Y": "1", "Team": "a", "energy": 150}, [30, 1, "B", 150]]);
    let file = json!({"name": "Mine", "Map": two_bases().passability, "bases": bases});
    let map: Map = serde_json::from_value(file).unwrap();
    assert_eq!((map.warning(), map), (None, two_bases()));
}

#[test]
fn a_number_out_of_range_drops_its_command_and_a_misspelt_one_is_named() {
    let setup = Setup::<Origin>::standard(RuleSet::Original, two_bases());
    let mut protocol = <Origin as Game>::Protocol::open(&setup, Seat(0), &[], &mut Vec::new());
    let parsed = protocol.parse_reply(
        br#"{"move": [1e30, 0], "flag": -1, "build": ["miner", 0.5, 1, 9], "charge": 2.9}"#,
        &mut Vec::new(),
    );
    assert_eq!(parsed, Ok(Some(Decision::Turn(Turn { charge: Some(2), ..Turn::default() }))));
    let error = protocol.parse_reply(br#"{"mvoe": [1, 0]}"#, &mut Vec::new()).unwrap_err();
    assert!(error.to_string().contains("mvoe"));
}
