//! What the inspector says.

use crate::games::stealth::frame::{Body, Frame, is_lit};
use crate::games::stealth::rules::Rules;
use crate::games::stealth::view::Lens;
use crate::gui::boards::Thing;
use crate::gui::stage::tag;
use crate::gui::words::t;

pub fn things(frame: &Frame, rules: &Rules, lens: Lens) -> Vec<Thing> {
    let lights = if let Lens::Eyes(seat) = lens {
        Some(frame.lights(seat, rules, frame.round + 1))
    } else {
        None
    };
    let is_seen =
        |body: &&Body| body.hp > 0 && lights.as_ref().is_none_or(|lights| is_lit(lights, body.at));
    let figure = |body: &Body| {
        let seat = frame.seat_of(body.id);
        let mut facts =
            vec![("velocity", format!("({:.2}, {:.2})", body.velocity.0, body.velocity.1))];
        let is_known =
            lens == Lens::Everything || seat.is_some_and(|seat| lens == Lens::Eyes(seat));
        if is_known {
            facts.extend([("id", body.id.to_string()), ("health", body.hp.to_string())]);
        }
        if let Some(player) = seat.filter(|_| is_known).map(|seat| frame.players[seat.index()]) {
            let cooldowns = format!(
                "{}, {}, {}",
                player.attack_cooldown, player.cooldowns[0], player.cooldowns[1]
            );
            facts.extend([
                ("gold", player.gold.to_string()),
                ("streak", player.streak.to_string()),
                ("cooldown", cooldowns),
            ]);
        }
        let title = if is_known {
            seat.map_or(t!("facts.villager").into(), |seat| tag(seat).into())
        } else {
            t!("facts.somebody").into()
        };
        Thing { key: body.id.into(), at: [body.at.0, body.at.1, 0.0], title, facts }
    };
    frame.bodies().filter(is_seen).map(figure).collect()
}
