//! The players and rooms that the inspector describes.

use egui::Pos2;

use super::{LostSpaceBoard, deck};
use crate::games::lostspace::LostSpace;
use crate::games::lostspace::items::Item;
use crate::games::lostspace::map::{FLOORS, Pos};
use crate::games::lostspace::view::View;
use crate::gui::boards::{Inspector, Object};
use crate::gui::locale::t;
use crate::gui::seat_names::tag;
use crate::replay::sketch::Position;

/// Players use their seats as keys, so the rooms' keys start above those.
const FIRST_ROOM_KEY: usize = 100;

impl Inspector<LostSpace> for LostSpaceBoard {
    fn locate(&self, [x, y, floor]: Position) -> Option<Pos2> {
        let deck = self.decks.iter().find(|deck| f32::from(deck.floor) == floor)?;
        Some(deck.camera.to_screen(deck::cell_point(x, y)))
    }

    fn objects(&self, view: &View) -> Vec<Object> {
        let object = |key: usize, pos: Pos, title: String, mut facts: Vec<_>| {
            facts.insert(0, ("floor", format!("{} ({})", pos.floor(), deck::name(pos.floor()))));
            Object {
                key: key as u64,
                at: [pos.x(), pos.y(), pos.floor()].map(f32::from),
                title,
                facts,
            }
        };
        let player = |(seat, pos)| {
            let player = view.player(seat);
            let mut facts = vec![("health", player.hp.to_string())];
            facts.extend(player.keys.map(|keys| {
                ("keys", format!("{:?}", Vec::from_iter(keys.iter().map(|key| key.0))))
            }));
            if let Some(secrets) = player.secrets {
                let count = |item: Item| format!("{} {}", item.contest_name(), secrets.bag[item]);
                facts.push(("items", Item::ALL.map(count).join("\n")));
            }
            facts.extend(player.countdown.map(|turns| ("countdown", turns.to_string())));
            object(seat.index(), pos, tag(seat).into(), facts)
        };
        let room = |pos: Pos| {
            object(FIRST_ROOM_KEY + pos.index(), pos, t!("facts.room").into(), Vec::new())
        };
        let rooms = (0..FLOORS).flat_map(|floor| self.map.floor(floor));
        view.present().map(player).chain(rooms.map(room)).collect()
    }
}
