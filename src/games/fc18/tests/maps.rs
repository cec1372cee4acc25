use super::*;
use crate::games::fc18::cell::SIDE;
use crate::games::fc18::map::generator::generate;

const OURS: [&str; 3] = [
    include_str!("../../../../maps/fc18/crossroads.json"),
    include_str!("../../../../maps/fc18/highlands.json"),
    include_str!("../../../../maps/fc18/marshes.json"),
];

#[test]
fn generated_maps_have_the_contests_mix_of_terrain() {
    let maps: Vec<Map> = (0..400).map(|seed| generate(true, &mut Rng::new(seed))).collect();
    let mean = |wanted: Terrain| {
        let cells = maps.iter().flat_map(|map| map.terrain.0);
        cells.filter(|&terrain| terrain == wanted).count() as f64 / maps.len() as f64
    };
    let kinds = [Terrain::PLAIN, Terrain::ROAD, Terrain::MOUNTAIN, Terrain::FOREST, Terrain::SWAMP];
    let means = kinds.map(mean);
    for (found, wanted) in means.into_iter().zip([80.0, 78.0, 29.0, 12.0, 6.0]) {
        assert!((found - wanted).abs() < 2.5, "{means:?}");
    }
    for map in &maps {
        let blocked = map.terrain.0.iter().filter(|terrain| terrain.move_cost().is_none());
        assert_eq!(blocked.count(), 20);
        assert!(map.towers.iter().all(|&tower| map.terrain[tower].move_cost().is_some()));
    }
}

#[test]
fn our_maps_look_the_same_from_every_seat() {
    let turned = |from: Cell| cell(SIDE - 1 - from.y(), from.x());
    for text in OURS {
        let map: Map = serde_json::from_str(text).unwrap();
        assert!(Cell::all().all(|cell| map.terrain[cell] == map.terrain[turned(cell)]));
        assert!((0..4).all(|seat| turned(map.towers[seat]) == map.towers[(seat + 1) % 4]));
    }
}

#[test]
fn a_bad_map_is_refused_with_its_cause() {
    for (good, bad, cause) in [
        ("[12, 2]", "[2, 2]", "(2, 2) is named twice"),
        ("[12, 2]", "[15, 2]", "15"),
        ("===============", "==============", "row 8 from the top must have 15"),
        ("===============", "=======?=======", "row 8 from the top has '?' in column 8"),
        (", [12, 2]", "", "`towers` has 3 towers"),
        ("[12, 2]", "[12, 2, 1]", "`towers[1]` has 3 values, and needs 2: x, y"),
        ("[12, 2]", "[12, 2.5]", "`towers[1].y` must be a whole number, not 2.5"),
        ("\"===============\",", "", "must have 15 rows, not 14"),
        ("\"===============\"", "5", "`terrain[7]` must be terrain in quotes"),
        ("towers", "tower", "`tower` means nothing in this game's maps; the keys here are format,"),
        ("\"format\": 1", "\"format\": 1, \"format\": 1", "`format` is given twice"),
        ("\"format\": 1", "\"format\": 2, \"rivers\": []", "update Pentarena"),
    ] {
        let error = serde_json::from_str::<Map>(&OURS[0].replace(good, bad)).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn a_map_may_be_written_as_people_write() {
    let expected: Map = serde_json::from_str(OURS[0]).unwrap();
    for (ours, theirs) in [
        ("\"format\": 1", "\"name\": \"Mine\", \"_comment\": null"),
        ("towers", "Towers"),
        ("[12, 2]", r#"{"X": "12", "y": 2.0}"#),
        ("===============", "= = = = = = = = = = = = = = ="),
        ("T", "t"),
    ] {
        assert!(OURS[0].contains(ours), "{ours}");
        assert_eq!(serde_json::from_str::<Map>(&OURS[0].replace(ours, theirs)).unwrap(), expected);
    }
}
