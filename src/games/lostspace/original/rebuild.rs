//! Rebuilds frames from an original replay, which holds events but no states.

use serde::Deserialize;
use serde_json::Value;

use super::CentredPos;
use super::entry::{Entry, Id};
use crate::game_api::{Fault, FaultKind, Seat, SeatFault};
use crate::games::lostspace::event::{Death, Event, PlayerEvent};
use crate::games::lostspace::frame::Frame;
use crate::games::lostspace::items::{Item, Keys, TrapKind};
use crate::games::lostspace::map::{Fixture, Map, Pos};
use crate::games::lostspace::rules::{KILL_SCORE, Rules};
use crate::games::lostspace::state::{State, Status, Trap};

/// Why one round of an original replay cannot be rebuilt.
#[derive(Debug, thiserror::Error)]
pub enum RoundError {
    #[error("not a list of turns")]
    NotAList,
    #[error(transparent)]
    UnreadableEntry(#[from] serde_json::Error),
    #[error("the station has no room at {0:?}")]
    NoRoom([i64; 3]),
    #[error("an `attack` is not followed by its victim's `hp_update`")]
    NoVictim,
    #[error("player {} has been out since round {round}", .seat.index())]
    AlreadyOut { seat: Seat, round: u32 },
}

pub struct Rebuilder {
    rules: Rules,
    map: Map,
    state: State,
    events: Vec<Event>,
    frames: Vec<Frame>,
    faults: Vec<SeatFault>,
}

impl Rebuilder {
    pub fn new(rules: Rules, map: Map) -> Self {
        Self {
            state: State::new(&rules, &map),
            rules,
            map,
            events: Vec::new(),
            frames: Vec::new(),
            faults: Vec::new(),
        }
    }

    pub fn state(&self) -> &State {
        &self.state
    }

    pub fn finish(self) -> (Vec<Frame>, Vec<SeatFault>) {
        (self.frames, self.faults)
    }

    pub fn begin_round(&mut self, round: u32) {
        (self.state.round, self.state.turn) = (round, Seat(0));
        self.state.refill_supplies(&self.rules);
        self.events.push(Event::RoundBegan);
        self.close_frame();
    }

    /// The file does not record that slime wears off. Every other wait ends with an entry.
    pub fn begin_turn(&mut self, seat: Seat) {
        self.close_frame();
        self.state.turn = seat;
        let player = self.state.player_mut(seat);
        player.wait = player.wait.saturating_sub(1);
        match (player.status, player.wait) {
            (Status::Skipping, 0) => player.status = Status::Alive,
            (Status::Skipping, _) => self.events.push(Event::Player(seat, PlayerEvent::Skipped)),
            _ => {}
        }
    }

    pub fn end_round(&mut self) {
        self.fail_zone();
        self.close_frame();
    }

    pub fn play(&mut self, entries: &[Entry]) -> Result<(), RoundError> {
        for (index, entry) in entries.iter().enumerate() {
            if !entry.is_consequence() {
                self.close_frame();
            }
            if let Some((seat, event)) = self.apply(entry, entries.get(index + 1))? {
                self.events.push(Event::Player(seat, event));
            }
        }
        Ok(())
    }

    fn close_frame(&mut self) {
        if !self.events.is_empty() {
            self.state.update_seen_hp();
            self.frames.push(Frame {
                events: std::mem::take(&mut self.events),
                state: self.state.clone(),
            });
        }
    }

    /// The file does not record zone failures, so they are taken from the map's schedule.
    fn fail_zone(&mut self) {
        let round = self.state.round;
        let due = self.map.zones.iter().any(|z| z.fails_after == round);
        if due && self.state.failed_through < round {
            self.close_frame();
            self.state.failed_through = round;
            self.events.push(Event::ZoneFailed);
        }
    }

    fn room(&self, centred: CentredPos) -> Result<Pos, RoundError> {
        match self.map.room(centred.0) {
            Some(_) => Ok(centred.0),
            None => Err(RoundError::NoRoom(centred.into())),
        }
    }

    fn apply(
        &mut self,
        entry: &Entry,
        next: Option<&Entry>,
    ) -> Result<Option<(Seat, PlayerEvent)>, RoundError> {
        Ok(match *entry {
            Entry::Move { playerid: Id(seat), pos } => {
                let (from, to) = self.relocate(seat, pos)?;
                Some((seat, PlayerEvent::Moved { from, to }))
            }
            Entry::Flink { playerid: Id(seat), pos } => {
                let (from, to) = self.relocate(seat, pos)?;
                self.state.player_mut(seat).bag.spend(Item::Blink);
                Some((seat, PlayerEvent::Blinked { from, to }))
            }
            Entry::Attack { playerid: Id(seat), attack: [from, to] } => {
                let Some(&Entry::HpUpdate { playerid: Id(victim), .. }) = next else {
                    return Err(RoundError::NoVictim);
                };
                let (from, to) = (self.room(from)?, self.room(to)?);
                Some((seat, PlayerEvent::Attacked { from, to, victim }))
            }
            Entry::HpUpdate { playerid: Id(seat), hp } => {
                let (before, hp) = self.set_health(seat, hp);
                Some((seat, PlayerEvent::Hurt { hp, lost: before.saturating_sub(hp) }))
            }
            Entry::Kit { playerid: Id(seat), hp } | Entry::Cure { playerid: Id(seat), hp } => {
                if matches!(entry, Entry::Kit { .. }) {
                    self.state.player_mut(seat).bag.spend(Item::Kit);
                }
                let (before, hp) = self.set_health(seat, hp);
                Some((seat, PlayerEvent::Healed { hp, gained: hp.saturating_sub(before) }))
            }
            Entry::Detect { playerid: Id(seat), tar_pos: CentredPos(at) } => {
                self.state.player_mut(seat).detect_from =
                    self.state.round + self.rules.detect_cooldown;
                Some((seat, PlayerEvent::Detected { at, found: self.state.trap_at(at).is_some() }))
            }
            Entry::PlaceTrap { playerid: Id(owner), pos, ref trap_type } => {
                let at = self.room(pos)?;
                TrapKind::from_contest_name(trap_type).map(|kind| {
                    self.state.player_mut(owner).bag.spend(kind.item());
                    self.state.remove_trap(at);
                    self.state.traps.push(Trap { pos: at, kind, owner });
                    (owner, PlayerEvent::PlacedTrap { at, kind })
                })
            }
            Entry::Inspect { playerid: Id(seat), pos, ref interprops } => {
                let at = self.room(pos)?;
                (interprops == "Box").then(|| {
                    self.state.take_box(at);
                    (seat, PlayerEvent::TookBox { at })
                })
            }
            Entry::ToolUpdate { playerid: Id(seat), ref tools } => {
                let player = self.state.player_mut(seat);
                let (at, before) = (player.pos, player.bag);
                for item in Item::ALL {
                    player.bag[item] =
                        tools.get(item.contest_name()).copied().unwrap_or(before[item]);
                }
                let bag = player.bag;
                let item = Item::ALL.into_iter().find(|&item| bag[item] > before[item]);
                self.state.draw_supply(at, &self.rules);
                Some((seat, PlayerEvent::TookSupply { at, item, bag }))
            }
            Entry::Keymachine { playerid: Id(seat), pos } => {
                let at = self.room(pos)?;
                if let Fixture::KeyMachine(key) = self.map.fixture(at) {
                    self.state.player_mut(seat).pending_key = Some(key);
                }
                self.state.suspend(seat, Status::Skipping, self.rules.key_wait);
                Some((seat, PlayerEvent::StartedMachine { at }))
            }
            Entry::Getkey { playerid: Id(seat), ref keyid } => {
                let keys =
                    keyid.iter().fold(Keys::default(), |keys, id| keys.with(Keys::only(id.0)));
                self.state.player_mut(seat).pending_key = None;
                self.state.gain_keys(seat, keys);
                Some((seat, PlayerEvent::GotKeys { keys }))
            }
            Entry::EscapeCapsule { playerid: Id(seat), to_escape } if to_escape.is_set() => {
                self.state.suspend(seat, Status::Escaping, self.rules.escape_wait);
                Some((seat, PlayerEvent::EnteredCapsule))
            }
            Entry::EscapeCapsule { playerid: Id(seat), .. } => {
                self.state.suspend(seat, Status::Alive, 0);
                Some((seat, PlayerEvent::LeftCapsule))
            }
            Entry::Escaped { playerid: Id(seat) } => {
                self.require_in_play(seat)?;
                self.state.escape(seat);
                Some((seat, PlayerEvent::Escaped))
            }
            Entry::Died { playerid: Id(seat), r#box } => {
                self.require_in_play(seat)?;
                let cause = self.die(seat);
                Some((seat, PlayerEvent::Died { cause, new_box: r#box.map(|at| at.0) }))
            }
            Entry::Regenerate { playerid: Id(seat), pos } => {
                let at = self.room(pos)?;
                self.state.respawn(seat, at, &self.rules);
                Some((seat, PlayerEvent::Respawned { at }))
            }
            Entry::AiError { playerid: Id(seat), ref error_log } => {
                Some((seat, PlayerEvent::Faulted { kind: self.fault(seat, error_log) }))
            }
            Entry::MapUpdate { ref args } => self.update_map(args),
            Entry::Unknown => None,
        })
    }

    fn require_in_play(&self, seat: Seat) -> Result<(), RoundError> {
        match self.state.player(seat).out_in {
            Some(round) => Err(RoundError::AlreadyOut { seat, round }),
            None => Ok(()),
        }
    }

    fn relocate(&mut self, seat: Seat, to: CentredPos) -> Result<(Pos, Pos), RoundError> {
        let to = self.room(to)?;
        Ok((std::mem::replace(&mut self.state.player_mut(seat).pos, to), to))
    }

    /// Returns the health before and after.
    fn set_health(&mut self, seat: Seat, hp: i16) -> (u32, u32) {
        let hp = u32::try_from(hp).unwrap_or(0);
        (std::mem::replace(&mut self.state.player_mut(seat).hp, hp), hp)
    }

    /// The file gives no cause of death, but the events before it do.
    fn die(&mut self, seat: Seat) -> Death {
        let player = *self.state.player(seat);
        let blow = self.events.iter().rev().find_map(|event| match *event {
            Event::Player(killer, PlayerEvent::Attacked { victim, .. }) if victim == seat => {
                Some(Death::Attack(killer))
            }
            Event::Player(victim, PlayerEvent::SprangTrap { .. }) if victim == seat => {
                Some(Death::Mine)
            }
            _ => None,
        });
        let cause = match blow {
            Some(cause) if player.hp == 0 => cause,
            _ if self.map.fails_after(player.pos) == Some(self.state.round) => Death::Zone,
            _ => Death::Unknown,
        };
        match cause {
            Death::Attack(killer) => self.state.player_mut(killer).score += KILL_SCORE,
            Death::Zone => self.fail_zone(),
            Death::Mine | Death::Unknown => {}
        }
        self.state.kill(seat, &self.rules);
        cause
    }

    /// The contest's replay gives the kind of a fault only as free text, in `log`.
    fn fault(&mut self, seat: Seat, log: &str) -> FaultKind {
        let kind = match log.to_lowercase() {
            log if log.contains("time") => FaultKind::TimeOut,
            log if log.contains("limit") => FaultKind::OutputLimit,
            _ => FaultKind::Run,
        };
        if self.state.player(seat).out_in.is_none() {
            self.state.eliminate(seat, Status::Faulted);
            let message = format!("the replay reports {log:?} in round {}", self.state.round);
            self.faults.push(SeatFault {
                seat,
                round: Some(self.state.round),
                fault: Fault::new(kind, message),
            });
        }
        kind
    }

    fn update_map(&mut self, args: &[Value]) -> Option<(Seat, PlayerEvent)> {
        let [change, at, kind, ..] = args else {
            return None;
        };
        let CentredPos(at) = CentredPos::deserialize(at).ok()?;
        let kind = TrapKind::from_contest_name(kind.as_str()?)?;
        let turn = self.state.turn;
        match change.as_str()? {
            "trap_trigger" => {
                if kind == TrapKind::Slime {
                    self.state.suspend(turn, Status::Skipping, self.rules.slime_wait);
                }
                Some((turn, PlayerEvent::SprangTrap { at, kind }))
            }
            "trap_destroy" => {
                let owner = self.state.trap_at(at).map_or(turn, |trap| trap.owner);
                self.state.remove_trap(at);
                Some((owner, PlayerEvent::LostTrap { at, kind }))
            }
            _ => None,
        }
    }
}
