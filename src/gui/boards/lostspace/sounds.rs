//! How each event sounds.

use super::LostSpaceBoard;
use super::moment::IMPACT;
use crate::games::lostspace::LostSpace;
use crate::games::lostspace::event::{Event, PlayerEvent, player_events};
use crate::games::lostspace::items::TrapKind;
use crate::games::lostspace::map::{Pos, SIDE};
use crate::games::lostspace::view::View;
use crate::gui::boards::{Cue, Feedback, Sounds};
use crate::gui::sound::{Bed, Effect};
use crate::replay::sketch::Position;

impl Sounds<LostSpace> for LostSpaceBoard {
    const BED: Bed = Bed::Station;

    fn cues(&self, before: &View, after: &View) -> Vec<Cue> {
        let of_players = player_events(&after.events).filter_map(|(seat, event)| {
            let (effect, named_room, progress) = sound_of(event)?;
            let room = named_room.or(before.player(seat).pos).or(after.player(seat).pos);
            let at = room.map(|room| [room.x(), room.y(), room.floor()].map(f32::from));
            Some(Cue::new(effect, at).delayed(progress))
        });
        let mut cues = Vec::from_iter(of_players);
        if after.events.contains(&Event::ZoneFailed) {
            cues.push(Cue::new(Effect::Alarm, None));
            cues.push(Cue::new(Effect::Collapse, None).delayed(IMPACT));
        }
        let fails_now = self.map.zones.iter().any(|zone| zone.fails_after == after.round);
        if fails_now && after.events.contains(&Event::RoundBegan) {
            cues.push(Cue::new(Effect::Alarm, None));
        }
        cues
    }

    fn side_of(&self, [_, column, _]: Position) -> f32 {
        (2.0 * column + 1.0) / f32::from(SIDE) - 1.0
    }

    fn take_feedback(&mut self) -> Feedback {
        let is_rejected = std::mem::take(&mut self.input.is_rejection_unheard);
        if is_rejected { Effect::Refusal.into() } else { Feedback::default() }
    }
}

/// Returns the effect, the room if the event names one, and the frame's progress when it sounds.
fn sound_of(event: PlayerEvent) -> Option<(Effect, Option<Pos>, f32)> {
    Some(match event {
        PlayerEvent::Moved { from, to } if from.floor() == to.floor() => {
            (Effect::Step, Some(to), 0.0)
        }
        PlayerEvent::Moved { to: at, .. }
        | PlayerEvent::LeftFloor { from: at }
        | PlayerEvent::Arrived { at } => (Effect::Lift, Some(at), 0.0),
        PlayerEvent::ReachedTopFloor => (Effect::Lift, None, 0.0),
        PlayerEvent::Blinked { to, .. } => (Effect::Blink, Some(to), 0.0),
        PlayerEvent::Attacked { from, .. } => (Effect::Beam, Some(from), 0.1),
        PlayerEvent::Hurt { .. } => (Effect::Hit, None, IMPACT),
        PlayerEvent::Healed { .. } => (Effect::Heal, None, 0.0),
        PlayerEvent::Detected { at, .. } => (Effect::Scan, Some(at), 0.0),
        PlayerEvent::PlacedTrap { at, .. } => (Effect::SetTrap, Some(at), 0.0),
        PlayerEvent::SprangTrap { at, kind: TrapKind::Mine } => {
            (Effect::Explosion, Some(at), IMPACT)
        }
        PlayerEvent::SprangTrap { at, kind: TrapKind::Slime } => (Effect::Splat, Some(at), IMPACT),
        PlayerEvent::LostTrap { at, .. } => (Effect::SetTrap, Some(at), IMPACT),
        PlayerEvent::TookSupply { at, .. } | PlayerEvent::TookBox { at } => {
            (Effect::PickUp, Some(at), 0.0)
        }
        PlayerEvent::FoundSupplyEmpty => (Effect::PutDown, None, 0.0),
        PlayerEvent::StartedMachine { at } => (Effect::Machine, Some(at), 0.0),
        PlayerEvent::GotKeys { keys } if keys.count() > 0 => (Effect::Key, None, 0.1),
        PlayerEvent::EnteredCapsule => (Effect::Alarm, None, 0.0),
        PlayerEvent::LeftCapsule | PlayerEvent::Faulted { .. } => (Effect::Loss, None, 0.0),
        PlayerEvent::Escaped => (Effect::Launch, None, 0.0),
        PlayerEvent::Died { .. } => (Effect::Death, None, IMPACT),
        PlayerEvent::Respawned { at } => (Effect::Respawn, Some(at), 0.0),
        PlayerEvent::GotKeys { .. } | PlayerEvent::Skipped => return None,
    })
}
