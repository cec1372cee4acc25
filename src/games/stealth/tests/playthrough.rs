//! Describes a match in plain lines, for the transcripts in `tests/playthroughs/`.

use crate::game_api::{Level, Setup};
use crate::games::stealth::Stealth;
use crate::games::stealth::frame::{Event, Frame, Id, Item};
use crate::games::stealth::point::Point;
use crate::games::suite::playthrough::Playthrough;
use crate::replay::Step;

/// Walking, income and sunburn are too frequent to list, so the players are summed up this often.
const SUMMARY_PERIOD: u32 = 100;

impl Playthrough for Stealth {
    const LEVELS: &'static [Level] = &[Level::Normal, Level::Easy, Level::Random, Level::Normal];
    const SEED: u64 = 2;
    const OVERRIDES: &'static [(&'static str, &'static str)] = &[("rounds", "600")];

    fn describe(_: &Setup<Self>, before: Option<&Frame>, step: &Step<Self>) -> Vec<String> {
        let mut lines = Vec::new();
        for frame in &step.frames {
            let mut texts = Vec::new();
            if let Some(before) = before {
                texts.extend(
                    frame.events.iter().filter_map(|&event| describe(event, before, frame)),
                );
            }
            if frame.round.is_multiple_of(SUMMARY_PERIOD) {
                texts.extend(summary(frame));
            }
            lines.extend(texts.iter().map(|text| format!("round {}: {text}", frame.round)));
        }
        lines
    }
}

fn describe(event: Event, before: &Frame, frame: &Frame) -> Option<String> {
    let name = |id| name(frame, id);
    Some(match event {
        Event::Dusk => "night falls".into(),
        Event::Dawn => "day breaks".into(),
        Event::Attacked(id, at) => {
            let target = before.bodies().find(|body| body.hp > 0 && body.at == at)?;
            format!("{} strikes {}, who had {} hp", name(id), name(target.id), target.hp)
        }
        Event::Died { unit, at, .. } => format!("{} dies at {}", name(unit), place(at)),
        Event::Score(id, points) => format!("{} scores {points}", name(id)),
        Event::Bought(id, Item::Bomb) => format!("{} buys a bomb", name(id)),
        Event::Bought(id, Item::Ward) => format!("{} buys a ward", name(id)),
        Event::Threw { player, from, aim, .. } => {
            format!("{} throws a bomb from {} at {}", name(player), place(from), place(aim))
        }
        Event::Exploded(_, at) => format!("a bomb explodes at {}", place(at)),
        Event::Placed { player, at, .. } => {
            format!("{} places a ward at {}", name(player), place(at))
        }
        Event::WardExpired(_, at) => format!("the ward at {} expires", place(at)),
        Event::Spawned(id, at) if frame.seat_of(id).is_some() => {
            format!("{} returns at {}", name(id), place(at))
        }
        Event::Replaced { player, villager } => {
            format!("{} returns in place of {}", name(player), name(villager))
        }
        _ => return None,
    })
}

fn summary(frame: &Frame) -> Vec<String> {
    let mut lines = vec![format!("there are {} villagers", frame.villagers.len())];
    for player in &frame.players {
        let (who, at, hp) = (name(frame, player.body.id), place(player.body.at), player.body.hp);
        let (gold, score) = (player.gold, player.score);
        lines.push(format!("{who} is at {at} with {hp} hp, {gold} gold and a score of {score}"));
    }
    lines
}

fn name(frame: &Frame, id: Id) -> String {
    frame.seat_of(id).map_or_else(|| format!("villager {id}"), |seat| format!("seat {}", seat.0))
}

fn place(Point(x, y): Point) -> String {
    format!("({x:.1}, {y:.1})")
}
