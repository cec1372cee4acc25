//! What the inspector says about each figure.

use egui::{Pos2, vec2};

use super::StealthBoard;
use super::crowd::WAIST;
use crate::games::stealth::Stealth;
use crate::games::stealth::point::Point;
use crate::games::stealth::view::{Identity, View, Walker};
use crate::gui::boards::{Inspector, Object};
use crate::gui::locale::t;
use crate::gui::seat_names::tag;
use crate::replay::sketch::Position;

impl Inspector<Stealth> for StealthBoard {
    fn locate(&self, [x, y, height]: Position) -> Option<Pos2> {
        Some(self.projection.place(Point(x, y)) - vec2(0.0, height * self.projection.camera.scale))
    }

    fn object_radius(&self) -> f32 {
        1.3 * WAIST * self.projection.camera.scale
    }

    fn objects(&self, view: &View) -> Vec<Object> {
        let object = |(index, walker): (usize, &Walker)| {
            let (key, title) = match walker.identity {
                Some(Identity { id, seat: Some(seat), .. }) => (id.into(), tag(seat).into()),
                Some(Identity { id, .. }) => (id.into(), t!("facts.villager").into()),
                None => (self.figure_keys.get(view, index)?, t!("facts.somebody").into()),
            };
            let at = [walker.to.0, walker.to.1, WAIST];
            Some(Object { key, at, title, facts: facts(walker, view) })
        };
        view.walkers.iter().enumerate().filter_map(object).collect()
    }
}

fn facts(walker: &Walker, view: &View) -> Vec<(&'static str, String)> {
    let Point(x, y) = walker.velocity;
    let mut facts = vec![("velocity", format!("({x:.2}, {y:.2})"))];
    let Some(Identity { id, hp, seat }) = walker.identity else {
        return facts;
    };
    facts.extend([("id", id.to_string()), ("health", hp.to_string())]);
    if let Some(player) = seat.and_then(|seat| view.players[seat.index()].details) {
        let (attack, [bomb, ward]) = (player.attack_cooldown, player.cooldowns);
        facts.extend([
            ("gold", player.gold.to_string()),
            ("streak", player.streak.to_string()),
            ("cooldown", format!("{attack}, {bomb}, {ward}")),
        ]);
    }
    facts
}
