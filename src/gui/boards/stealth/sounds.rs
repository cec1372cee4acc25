//! The sounds of the town. Nobody's steps are heard, since they would tell players from villagers.

use super::StealthBoard;
use crate::game_api::Seat;
use crate::games::stealth::Stealth;
use crate::games::stealth::point::Point;
use crate::games::stealth::view::{PlayerEvent, View};
use crate::gui::boards::{Cue, Sounds};
use crate::gui::sound::{Bed, Effect};
use crate::replay::sketch::Position;

impl Sounds<Stealth> for StealthBoard {
    const BED: Bed = Bed::Town;

    fn cues(&self, before: &View, after: &View) -> Vec<Cue> {
        let mut cues = Vec::new();
        let mut add = |effect, at: Option<Point>| {
            cues.push(Cue::new(effect, at.map(|Point(x, y)| [x, y, 0.0])));
        };
        for strike in &after.strikes {
            add(Effect::Swing, Some(strike.attacker));
        }
        for &blast in &after.blasts {
            add(Effect::Explosion, Some(blast));
        }
        for &death in &after.deaths {
            add(Effect::Fall, Some(death));
        }
        for ward in &after.wards {
            if !before.wards.iter().any(|old| old.at == ward.at && old.owner == ward.owner) {
                add(Effect::Scan, Some(ward.at));
            }
        }
        for &event in &after.events {
            let (effect, seat) = match event {
                PlayerEvent::Scored { seat, .. } => (Effect::Score, seat),
                PlayerEvent::Died(seat) => (Effect::Death, seat),
                PlayerEvent::KilledVillager(seat) => (Effect::Coins, seat),
                PlayerEvent::Threw(seat) => (Effect::Throw, seat),
                PlayerEvent::WasHit(seat) => (Effect::Hit, seat),
            };
            add(effect, known_position(before, seat));
        }
        for (was, is) in before.players.iter().zip(&after.players) {
            if let Some((was, is)) = was.details.zip(is.details)
                && is.is_alive()
                && !was.is_alive()
            {
                add(Effect::Respawn, Some(is.body.at));
            }
        }
        match [before, after].map(|view| self.rules.is_day(view.round)) {
            [true, false] => add(Effect::Dusk, None),
            [false, true] => add(Effect::Dawn, None),
            _ => {}
        }
        cues
    }

    /// A town that is taller than it is wide is shown on its side.
    fn side_of(&self, [x, y, _]: Position) -> f32 {
        let (width, height) = (self.map.width, self.map.height);
        2.0 * if height > width { y / height } else { x / width } - 1.0
    }
}

/// A rival's points are public, but its position is not, so they sound in the middle.
fn known_position(view: &View, seat: Seat) -> Option<Point> {
    Some(view.players.get(seat.index())?.details?.body.at)
}
