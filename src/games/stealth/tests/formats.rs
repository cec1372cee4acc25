use super::*;
use crate::game::Protocol;
use crate::games::stealth::frame::Item;
use crate::games::stealth::wire::Conversation;

fn hear(line: &str) -> Result<Option<Vec<Order>>, String> {
    Conversation.hear(line.as_bytes(), &mut Vec::new())
}

#[test]
fn odd_orders_are_dropped_or_made_harmless() {
    let orders = vec![Order::Move(Point(-1.0, -1.0)), Order::Buy(Item::Ward), Order::Attack(7)];
    assert_eq!(hear("5 1 -1 -nan inf 3 -9 0 0 9 0 0 0 5 -1 0 0 5 7 0 0\r\n"), Ok(Some(orders)));
}

#[test]
fn nonsense_is_quoted_in_the_fault() {
    for line in ["", "hello", "1", "0 1", "2 1 0 0 0", "1 1 0 x 0"] {
        assert!(hear(line).unwrap_err().contains(&format!("`{line}`")));
    }
}

#[test]
fn a_bad_town_is_refused_with_its_cause() {
    for (buildings, cause) in [
        ("[1, 1, 2, 2], [5, 5, 4, 6]", "`buildings[1]` must name its lower"),
        ("[1, 1, 2, 31]", "`buildings[0]` reaches outside"),
        ("[0, 0, 30, 29]", "a tenth of the town open"),
    ] {
        let text =
            format!(r#"{{"format": 1, "width": 30, "height": 30, "buildings": [{buildings}]}}"#);
        assert!(serde_json::from_str::<Town>(&text).unwrap_err().to_string().contains(cause));
    }
}
