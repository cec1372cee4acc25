//! A Lost in Space starter: fetches the keys, finishes off the wounded, and escapes.
//!
//! Try it:  pentarena play lostspace path/to/this/folder
//!
//! Some things that it does not do yet: visit supply points, lay or detect traps, blink, go out of
//! its way for a box of keys, or stop a rival who is waiting in the capsule.

mod client;
mod draw;
mod json;
mod message;
mod station;
mod wire;

use std::io;
use std::process::ExitCode;

use client::{Client, State};
use message::{Action, Status};
use station::{CAPSULE, KEY_MACHINES, Room, Station};

// The game does not tell an AI its rules, so these are the usual values.
const ATTACK_DAMAGE: u32 = 70;
const KIT_HEALING: u32 = 100;
const MAX_HP: u32 = 200;

fn main() -> ExitCode {
    client::run(play)
}

/// Plays one turn, which has room for one main action and any number of free ones.
fn play(client: &mut Client) -> io::Result<()> {
    // In the capsule there is nothing to do but wait.
    if client.state.me.status == Status::Alive
        && let Some(action) = main_action(&client.state, &client.station)
    {
        client.act(action)?;
    }
    Ok(())
}

fn main_action(state: &State, station: &Station) -> Option<Action> {
    let me = &state.me;
    let machines: Vec<Room> = (0..KEY_MACHINES.len())
        .filter(|key| !me.keys.contains(key))
        .flat_map(|key| KEY_MACHINES[key])
        .collect();

    if let Some(attack) = finishing_blow(state, station) {
        Some(attack)
    } else if me.bag.kits > 0 && me.hp + KIT_HEALING <= MAX_HP {
        Some(Action::UseKit)
    } else if state.boxes.contains(&me.room) {
        Some(Action::TakeBox)
    } else if machines.contains(&me.room) {
        Some(Action::UseKeyMachine)
    } else if machines.is_empty() && me.room == CAPSULE {
        Some(Action::EnterCapsule)
    } else {
        let goals = if machines.is_empty() { vec![CAPSULE] } else { machines };
        let route = station.route(me.room, &goals, state.round)?;
        // This shows our goal in the viewer.
        draw::line(me.room, *route.last()?);
        Some(Action::Move(route[0]))
    }
}

/// An attack on a rival who is within reach and would die of it.
fn finishing_blow(state: &State, station: &Station) -> Option<Action> {
    let here = state.me.room;
    state.rivals.iter().filter(|rival| rival.hp <= ATTACK_DAMAGE).find_map(|rival| {
        let room = state.room_of(rival.seat)?;
        let in_reach = room == here || station.neighbours(here).contains(&room);
        in_reach.then_some(Action::Attack(room, rival.seat))
    })
}
