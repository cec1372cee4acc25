//! `mapconf2.map`, the map file that the contest's C++ SDK reads from its working directory.

use crate::games::lostspace::map::{FLOORS, Map, Pos};

pub const FILE_NAME: &str = "mapconf2.map";

/// The SDK compares headers exactly and reads digits by column, so the spacing matters.
pub fn write(map: &Map) -> String {
    let node = |pos: Pos| format!("{} {} {}", pos.floor(), pos.x(), pos.y());
    let mut lines = vec!["[Node]".to_owned()];
    lines.extend((0..FLOORS).flat_map(|floor| map.floor(floor)).map(node));

    lines.push("[Edge]".into());
    let mut corridors: Vec<_> = map.corridors().collect();
    corridors.sort_by_key(|(from, _)| from.floor());
    lines.extend(corridors.iter().map(|&(a, b)| format!("{} - {}", node(a), node(b))));

    lines.push("[Material]".into());
    lines.extend(map.supplies.iter().copied().map(node));

    lines.push("[Elevator]".into());
    let shafts = map.elevators.iter().filter_map(|stops| stops.first());
    lines.extend(shafts.map(|stop| format!("{} {}", stop.x(), stop.y())));

    lines.push("[Block]".into());
    for zone in &map.zones {
        let block = |&room: &Pos| format!("{0:02} {1} - {1}", zone.fails_after, node(room));
        lines.extend(zone.rooms.iter().map(block));
    }
    lines.join("\n") + "\n"
}
