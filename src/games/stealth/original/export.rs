//! Writes `replay.json` as the judge did, with keys in alphabetical order.

use std::collections::BTreeMap;
use std::fmt::{self, Display, Formatter};

use crate::games::stealth::frame::{Body, Event, Frame, Item};
use crate::games::stealth::point::Point;

/// The judge writes a real as a string, rounded to six decimals and then cut to two.
struct Real(f32);

impl Display for Real {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let digits = format!("{:.6}", self.0);
        write!(out, "\"{}\"", &digits[..digits.len().saturating_sub(4)])
    }
}

/// `before` and `after` are the members on either side of `id`.
fn object(before: &str, id: impl Display, after: &str, at: Point) -> String {
    format!(r#"{{{before}"id":{id},{after}"x":{},"y":{}}}"#, Real(at.0), Real(at.1))
}

fn event(event: &Event) -> String {
    let plain = |typ: &str, id: i64, at| object("", id, &format!(r#""typ":"{typ}","#), at);
    let change = |typ: &str, id, by: i32| {
        object(&format!(r#""d":{by},"#), id, &format!(r#""typ":"{typ}","#), Point::ZERO)
    };
    let naming = |before: &str, typ: &str, id, target, at| {
        object(before, id, &format!(r#""tar":{target},"typ":"{typ}","#), at)
    };
    match *event {
        Event::Dusk => plain("DayNightSwitch", -1, Point::ZERO),
        Event::Dawn => plain("NightDaySwitch", -1, Point::ZERO),
        Event::Spawned(id, at) => plain("UnitSpawn", id.into(), at),
        Event::Moved(id, at) => plain("MoveTo", id.into(), at),
        Event::WardExpired(id, at) => plain("WardExpired", id.into(), at),
        Event::CorpseExpired(id, at) => plain("CorpseExpired", id.into(), at),
        Event::Exploded(id, at) => plain("BombExplode", id.into(), at),
        Event::Attacked(id, at) => plain("PlayerAttack", id.into(), at),
        Event::Hp(id, by) => change("HPChange", id, by),
        Event::Gold(id, by) => change("GoldChange", id, by),
        Event::Score(id, by) => change("ScoreChange", id, by),
        Event::Bought(id, Item::Bomb) => change("BombNumberChange", id, 1),
        Event::Bought(id, Item::Ward) => change("WardNumberChange", id, 1),
        Event::Died { unit, at, corpse } => naming("", "UnitDie", unit, corpse, at),
        Event::Placed { player, at, ward } => naming("", "WardPlaced", player, ward, at),
        Event::Replaced { player, villager } => {
            naming("", "Replacement", player, villager, Point::ZERO)
        }
        Event::Threw { player, from, bomb, aim } => naming(
            &format!(r#""dx":{},"dy":{},"#, Real(aim.0), Real(aim.1)),
            "BombThrown",
            player,
            bomb,
            from,
        ),
    }
}

/// The judge mislabels wards and bombs.
fn objects(frame: &Frame) -> Vec<String> {
    let moving =
        |typ: &str, Point(x, y)| format!(r#""typ":"{typ}","vx":{},"vy":{},"#, Real(x), Real(y));
    let mut objects = Vec::new();
    for player in &frame.players {
        let (Body { id, hp, at, velocity }, [bombs, wards], [bomb_wait, ward_wait]) =
            (player.body, player.stock, player.cooldowns);
        let before = format!(
            r#""acd":{},"b":{bombs},"bcd":{bomb_wait},"g":{},"hp":{hp},"#,
            player.attack_cooldown, player.gold
        );
        let after = format!(
            r#""ke":{},"kv":{},"s":{},{}"w":{wards},"wcd":{ward_wait},"#,
            player.players_killed,
            player.villagers_killed,
            player.score,
            moving("p", velocity)
        );
        objects.push(object(&before, id, &after, at));
    }
    for &Body { id, hp, at, velocity } in &frame.villagers {
        objects.push(object(&format!(r#""hp":{hp},"#), id, &moving("v", velocity), at));
    }
    for ward in &frame.wards {
        objects.push(object(
            "",
            ward.id,
            &format!(r#""o":{},{}"#, ward.owner, moving("b", Point::ZERO)),
            ward.at,
        ));
    }
    for bomb in &frame.bombs {
        let label = match bomb.moves_left {
            1 => format!(r#""o":{},"typ":"w","#, bomb.owner),
            2 => r#""typ":"c","#.into(),
            _ => String::new(),
        };
        objects.push(object("", bomb.id, &label, bomb.at));
    }
    objects.extend(
        frame.corpses.iter().map(|corpse| object("", corpse.id, r#""typ":"c","#, corpse.at)),
    );
    objects
}

pub fn replay_json(frames: &[Frame], names: &[String]) -> String {
    let list = |items: Vec<String>| {
        if items.is_empty() { "null".into() } else { format!("[{}]", items.join(",")) }
    };
    let mut text = String::from(r#"{"gameinfo":["#);
    for (index, frame) in frames.iter().enumerate() {
        let events = list(frame.events.iter().map(event).collect());
        text += &match index {
            0 => format!("{{\"cmds\":{events},\"time\":{}}}\n", frame.round),
            _ => format!(
                ", {{\"cmds\":{events},\"round\":{},\"time\":{}}}\n",
                list(objects(frame)),
                frame.round
            ),
        };
    }
    let (players, rounds) = frames.last().map_or((&[][..], 0), |last| (&last.players, last.round));
    let names: BTreeMap<String, &String> =
        players.iter().map(|player| player.body.id.to_string()).zip(names).collect();
    let names = serde_json::to_string(&names).unwrap_or_default();
    text + &format!(
        "],\"participants\":{},\"rounds\":{rounds},\"names\":{names}\n}}",
        players.len()
    )
}
