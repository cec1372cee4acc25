//! The things that goals count, and how each game's frames give their numbers.

use std::any::Any;
use std::collections::BTreeSet;

use serde::Deserialize;

use crate::game_api::{Game, Seat};
use crate::games::eggs::{self, Eggs};
use crate::games::fc18::{self, Fc18};
use crate::games::lostspace::event::{Death, PlayerEvent, player_events};
use crate::games::lostspace::{self, LostSpace};
use crate::games::origin::{self, Origin};
use crate::games::stealth::{self, Stealth};
use crate::replay::Replay;

/// Something that a seat did or has.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Statistic {
    /// The rivals that it killed, in Lost in Space and STEALTH.
    Kills,
    /// The times that it died, in Lost in Space and STEALTH.
    Deaths,
    /// The items that it took from supply points, in Lost in Space.
    Supplies,
    /// The eggs in its goal at the end, in Golden Eggs.
    Eggs,
    /// The eggs that its birds took from rivals who carried them, in Golden Eggs.
    Steals,
    /// The towers that it owns at the end, in FC18.
    Towers,
    /// The rivals' towers that it destroyed or took over, in FC18.
    Conquests,
    /// The villagers that it killed, in STEALTH.
    VillagersKilled,
    /// The bases that it owns at the end, in Origin.
    Bases,
    /// The rival's miners that its drones analysed, in Origin.
    MinersDestroyed,
    /// The units and bases to which its commander gave an order, in Origin.
    UnitsOrdered,
}

/// Returns None if the game has no such statistic.
pub fn count<G: Game>(statistic: Statistic, replay: &Replay<G>, seat: Seat) -> Option<u32> {
    let replay: &dyn Any = replay;
    let number = None
        .or_else(|| in_lostspace(statistic, replay.downcast_ref()?, seat))
        .or_else(|| in_eggs(statistic, replay.downcast_ref()?, seat))
        .or_else(|| in_fc18(statistic, replay.downcast_ref()?, seat))
        .or_else(|| in_stealth(statistic, replay.downcast_ref()?, seat))
        .or_else(|| in_origin(statistic, replay.downcast_ref()?, seat));
    number.map(|number| number as u32)
}

/// The round in which `seat` escaped, if this is a match of Lost in Space.
pub fn escape_round<G: Game>(replay: &Replay<G>, seat: Seat) -> Option<u32> {
    let replay: &Replay<LostSpace> = (replay as &dyn Any).downcast_ref()?;
    let player = replay.frames.last()?.state.players[seat.index()];
    player.out_in.filter(|_| player.status == lostspace::state::Status::Escaped)
}

fn in_lostspace(statistic: Statistic, replay: &Replay<LostSpace>, seat: Seat) -> Option<usize> {
    let events = replay.frames.iter().flat_map(|frame| player_events(&frame.events));
    let events = events.map(|(whose, event)| (whose == seat, event));
    let is_kill = |event: &PlayerEvent| match *event {
        PlayerEvent::Died { cause, .. } => cause == Death::Attack(seat),
        _ => false,
    };
    Some(match statistic {
        Statistic::Kills => events.filter(|(_, event)| is_kill(event)).count(),
        Statistic::Deaths => {
            events.filter(|event| matches!(event, (true, PlayerEvent::Died { .. }))).count()
        }
        Statistic::Supplies => {
            events.filter(|event| matches!(event, (true, PlayerEvent::TookSupply { .. }))).count()
        }
        _ => return None,
    })
}

fn in_eggs(statistic: Statistic, replay: &Replay<Eggs>, seat: Seat) -> Option<usize> {
    let (end, rules) = (replay.frames.last()?.last(), &replay.config.setup.rules);
    let is_steal = |event: &&eggs::frame::Event| match **event {
        eggs::frame::Event::Robbed { robber, victim, .. } => {
            eggs::team_of(robber) == seat && eggs::team_of(victim) != seat
        }
        _ => false,
    };
    Some(match statistic {
        Statistic::Eggs => {
            (0..eggs::EGGS).filter(|&egg| end.owner(egg, rules) == Some(seat)).count()
        }
        Statistic::Steals => {
            replay.frames.iter().flat_map(|frame| &frame.events).filter(is_steal).count()
        }
        _ => return None,
    })
}

fn in_fc18(statistic: Statistic, replay: &Replay<Fc18>, seat: Seat) -> Option<usize> {
    // A tower can fall only in the turn of its attacker.
    let conquests = |[before, after]: &[fc18::frame::Frame; 2]| {
        let has_fallen = |tower: &&fc18::frame::TowerSnapshot| {
            after.tower(tower.id).is_none_or(|now| now.owner != tower.owner)
        };
        let is_own_turn = fc18::frame::mover_of(after.turn) == seat;
        before.towers.iter().filter(|_| is_own_turn).filter(has_fallen).count()
    };
    Some(match statistic {
        Statistic::Towers => {
            replay.frames.last()?.towers.iter().filter(|tower| tower.owner == seat).count()
        }
        Statistic::Conquests => replay.frames.array_windows().map(conquests).sum(),
        _ => return None,
    })
}

fn in_stealth(statistic: Statistic, replay: &Replay<Stealth>, seat: Seat) -> Option<usize> {
    let player = replay.frames.last()?.players[seat.index()];
    let is_own_death = |event: &&stealth::frame::Event| match **event {
        stealth::frame::Event::Died { unit, .. } => unit == player.body.id,
        _ => false,
    };
    Some(match statistic {
        Statistic::Kills => player.players_killed as usize,
        Statistic::VillagersKilled => player.villagers_killed as usize,
        Statistic::Deaths => {
            replay.frames.iter().flat_map(|frame| &frame.events).filter(is_own_death).count()
        }
        _ => return None,
    })
}

fn in_origin(statistic: Statistic, replay: &Replay<Origin>, seat: Seat) -> Option<usize> {
    let (team, frames) = (origin::piece::Team::PLAYING[seat.index()], &replay.frames);
    Some(match statistic {
        Statistic::Bases => {
            let own = frames.last()?.pieces.iter().filter(|piece| piece.team == team);
            own.filter(|piece| piece.kind == origin::rules::Kind::Base).count()
        }
        Statistic::MinersDestroyed => {
            let analyses = frames.iter().flat_map(|frame| &frame.analyses);
            analyses.filter(|(by, ..)| *by == team).count()
        }
        Statistic::UnitsOrdered => {
            let ordered = frames.iter().flat_map(|frame| {
                let own = frame.pieces.iter().filter(|piece| piece.team == team);
                own.map(|piece| piece.id).filter(|id| frame.orders.0.contains_key(id))
            });
            BTreeSet::from_iter(ordered).len()
        }
        _ => return None,
    })
}
