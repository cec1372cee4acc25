//! What the inspector says.

use super::deck;
use crate::games::lostspace::items::Item;
use crate::games::lostspace::sight::Sight;
use crate::games::lostspace::station::{FLOORS, Pos, Station};
use crate::gui::boards::Thing;
use crate::gui::stage::tag;
use crate::gui::words::t;

pub fn things(sight: &Sight, station: &Station) -> Vec<Thing> {
    let thing = |key: usize, pos: Pos, title: String, mut facts: Vec<_>| {
        facts.insert(0, ("floor", format!("{} ({})", pos.floor(), deck::name(pos.floor()))));
        Thing { key: key as u64, at: [pos.x(), pos.y(), pos.floor()].map(f32::from), title, facts }
    };
    let player =
        |(seat, pos)| {
            let figure = sight.figure(seat);
            let mut facts = vec![("health", figure.hp.to_string())];
            facts.extend(figure.keys.map(|keys| {
                ("keys", format!("{:?}", Vec::from_iter(keys.iter().map(|key| key.0))))
            }));
            facts.extend(figure.private.map(|private| {
                (
                    "items",
                    Item::ALL
                        .map(|item| format!("{} {}", item.contest_name(), private.bag[item]))
                        .join("\n"),
                )
            }));
            facts.extend(figure.countdown.map(|turns| ("countdown", turns.to_string())));
            thing(seat.index(), pos, tag(seat).into(), facts)
        };
    let rooms = (0..FLOORS).flat_map(|floor| station.floor(floor));
    sight
        .present()
        .map(player)
        .chain(rooms.map(|pos| thing(100 + pos.index(), pos, t!("facts.room").into(), Vec::new())))
        .collect()
}
