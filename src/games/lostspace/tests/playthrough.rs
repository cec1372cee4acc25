//! The transcripts in `tests/playthroughs/`. Steps along a corridor get no line of their own, so
//! every fifth round lists where the players stand.

use super::super::event::Death;
use super::super::frame::Frame;
use super::super::items::Keys;
use super::super::seats;
use super::*;
use crate::game_api::{Level, Setup};
use crate::games::suite::playthrough::Playthrough;
use crate::replay::Step;

impl Playthrough for LostSpace {
    const LEVELS: &'static [Level] = &[Level::Normal, Level::Normal, Level::Normal, Level::Easy];
    const SEED: u64 = 3;
    const OVERRIDES: &'static [(&'static str, &'static str)] = &[("rounds", "62")];

    fn describe(setup: &Setup<Self>, _: Option<&Frame>, step: &Step<Self>) -> Vec<String> {
        step.frames.iter().flat_map(|frame| describe_frame(frame, &setup.map)).collect()
    }
}

fn describe_frame(frame: &Frame, map: &Map) -> Vec<String> {
    let (state, round) = (&frame.state, frame.state.round);
    let mut lines = Vec::new();
    for &event in &frame.events {
        match event {
            Event::RoundBegan if round % 5 == 1 => {
                lines.extend(seats().filter_map(|seat| describe_player(state, seat)));
            }
            Event::RoundBegan => {}
            Event::ZoneFailed => {
                let failed = map.zones.iter().filter(|zone| zone.fails_after == round);
                lines.extend(failed.map(|zone| format!("the zone `{}` fails", zone.name)));
            }
            Event::Player(seat, event) => {
                lines.extend(describe_event(event).map(|what| format!("seat {} {what}", seat.0)));
            }
        }
    }
    lines.iter().map(|line| format!("round {round}: {line}")).collect()
}

fn describe_player(state: &State, seat: Seat) -> Option<String> {
    let Player { pos, hp, keys, score, status, .. } = *state.player(seat);
    let (seat, keys) = (seat.0, key_list(keys));
    let line = format!("(seat {seat} is at {pos} with health {hp}, keys {keys}, score {score})");
    status.is_present().then_some(line)
}

fn key_list(keys: Keys) -> String {
    format!("{:?}", Vec::from_iter(keys.iter().map(Seat::index)))
}

fn describe_event(event: PlayerEvent) -> Option<String> {
    use PlayerEvent::*;
    Some(match event {
        Moved { from, to } if from.floor() != to.floor() => format!("takes the elevator to {to}"),
        Moved { .. } | LeftFloor { .. } | Arrived { .. } | ReachedTopFloor => return None,
        Blinked { to, .. } => format!("blinks to {to}"),
        Attacked { to, victim, .. } => format!("attacks seat {} at {to}", victim.0),
        Hurt { hp, lost } => format!("loses {lost} health and has {hp}"),
        Healed { hp, gained } => format!("uses a kit, gains {gained} health and has {hp}"),
        Detected { at, found: true } => format!("detects a trap at {at}"),
        Detected { at, found: false } => format!("detects no trap at {at}"),
        PlacedTrap { at, kind } => format!("lays a {kind:?} trap at {at}"),
        SprangTrap { at, kind } => format!("steps on a {kind:?} trap at {at}"),
        LostTrap { at, kind } => format!("loses its {kind:?} trap at {at}"),
        TookSupply { at, item, .. } => format!("takes a {:?} at {at}", item?),
        FoundSupplyEmpty => "finds the supply point empty".into(),
        TookBox { at } => format!("opens the box at {at}"),
        StartedMachine { at } => format!("starts the key machine at {at}"),
        GotKeys { keys } => format!("gains keys {}", key_list(keys)),
        EnteredCapsule => "enters the capsule".into(),
        LeftCapsule => "leaves the capsule".into(),
        Escaped => "escapes".into(),
        Died { cause: Death::Attack(killer), .. } => format!("is killed by seat {}", killer.0),
        Died { cause: Death::Mine, .. } => "is killed by the mine".into(),
        Died { cause: Death::Zone, .. } => "dies in the failed zone".into(),
        Died { cause: Death::Unknown, .. } => "dies".into(),
        Respawned { at } => format!("respawns at {at}"),
        Skipped => "loses a turn".into(),
        Faulted { kind } => format!("is out after a fault: {}", kind.name()),
    })
}
