//! Reading map files and the answers of programs.

use super::*;
use crate::game_api::{HostAction, Protocol, Seat, Setup};
use crate::games::stealth::frame::Item;
use crate::games::stealth::protocol::{Malformed, StealthProtocol};

fn parse_reply(line: &str) -> Result<Option<Vec<Order>>, Malformed> {
    StealthProtocol.parse_reply(line.as_bytes(), &mut Vec::new())
}

#[test]
fn odd_orders_are_dropped_or_made_harmless() {
    let orders = vec![Order::Move(Point(-1.0, -1.0)), Order::Buy(Item::Ward), Order::Attack(7)];
    assert_eq!(
        parse_reply("5 1 -1 -nan inf 3 -9 0 0 9 0 0 0 5 -1 0 0 5 7 0 0\r\n"),
        Ok(Some(orders))
    );
}

#[test]
fn nonsense_is_quoted_in_the_fault() {
    for line in ["", "hello", "1", "0 1", "2 1 0 0 0", "1 1 0 x 0"] {
        assert!(parse_reply(line).unwrap_err().to_string().contains(&format!("`{line}`")));
    }
}

#[test]
fn a_bad_town_is_refused_with_its_cause() {
    for (buildings, cause) in [
        ("[1, 1, 2, 2], [5, 5, 4, 6]", "`buildings[1]` must name its lower"),
        ("[1, 1, 2, 31]", "`buildings[0]` reaches outside"),
        ("[0, 0, 30, 29]", "a tenth of the town open"),
        ("[1, 1, 2]", "`buildings[0]` has 3 values, and needs 4: x0, y0, x1, y1"),
        ("1, 1, 2, 2", "`buildings[0]` must be a list [x0, y0, x1, y1], not 1"),
        (r#"[1, 1, "2,5", 2]"#, r#"`buildings[0].x1` must be a number, not "2,5""#),
        (r#"{"x": 1, "y": 1, "w": 2, "h": 2}"#, "`buildings[0].x` means nothing"),
    ] {
        let text =
            format!(r#"{{"format": 1, "width": 30, "height": 30, "buildings": [{buildings}]}}"#);
        assert!(serde_json::from_str::<Map>(&text).unwrap_err().to_string().contains(cause));
    }
}

#[test]
fn a_town_may_be_written_as_people_write() {
    let map = |text| serde_json::from_str::<Map>(text).unwrap();
    assert_eq!(
        map(r#"{"Name": "Yard", "WIDTH": "30", "height": 40,
                "buildings": [{"x0": 1, "y0": 2, "x1": 3.5, "y1": 4, "note": "inn"}]}"#),
        map(r#"{"format": 1, "width": 30, "height": 40, "buildings": [[1, 2, 3.5, 4]]}"#)
    );
}

#[test]
fn programs_still_read_villagers_as_a_number_for_each_player() {
    let crowd = |set| {
        let mut actions = Vec::new();
        StealthProtocol::open(&Setup::standard(set, Map::contest()), Seat(0), &[], &mut actions);
        let about: serde_json::Value =
            serde_json::from_slice(&HostAction::bytes_sent(actions)).unwrap();
        ["villagers", "villagers_in_all"].map(|key| about["rules"][key].as_u64().unwrap())
    };
    assert_eq!(RuleSet::ALL.map(crowd), [[2, 10], [5, 30]]);
}
