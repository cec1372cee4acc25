//! Talks to the game, and keeps track of what it has told us. `message.rs` has the messages.

#![allow(dead_code, reason = "a strategy need not use all that the game offers")]

use std::collections::{HashMap, HashSet};
use std::io::{self, Read};
use std::process::ExitCode;

use crate::json::{FromJson, Json};
use crate::message::{Action, Event, Message, Player, Reply, Rival, Seat, Status, Trap};
use crate::station::{Room, SPAWNS, Station};
use crate::wire;

const DETECT_COOLDOWN: u32 = 5;

/// Plays a match, calling `play` for each of our turns. The turn ends when `play` returns.
pub fn run(mut play: impl FnMut(&mut Client) -> io::Result<()>) -> ExitCode {
    let mut client = match Station::load() {
        Ok(station) => Client { station, state: State::default(), is_our_turn: false },
        Err(error) => return wire::exit_code(error),
    };
    wire::repeat(|| {
        client.await_turn()?;
        play(&mut client)?;
        client.state.events.clear();
        client.is_our_turn = false;
        // This is sent even if the rules have ended the turn, or the game would wait for it.
        client.send("finish", None)
    })
}

pub struct Client {
    pub station: Station,
    pub state: State,
    is_our_turn: bool,
}

impl Client {
    /// Tries an action and brings `state` up to date. It is an error only if the game is gone or
    /// makes no sense; the reply says whether the action was allowed.
    pub fn act(&mut self, action: Action) -> io::Result<Reply> {
        // A key machine, the capsule, slime and death end the turn, and then no reply would come.
        if !self.is_our_turn {
            return Ok(Reply::default());
        }
        self.send("action", Some(action))?;
        let reply = loop {
            match receive()? {
                Message::Reply(reply) => break reply,
                message => self.state.note(message),
            }
        };
        if reply.success {
            self.state.note_success(action, &reply);
            self.is_our_turn = self.state.me.status == Status::Alive;
        }
        Ok(reply)
    }

    fn await_turn(&mut self) -> io::Result<()> {
        while !self.is_our_turn {
            let message = receive()?;
            if let Message::OurTurn { me, .. } = &message {
                self.is_our_turn = matches!(me.status, Status::Alive | Status::InCapsule);
            }
            self.state.note(message);
        }
        Ok(())
    }

    fn send(&self, kind: &str, action: Option<Action>) -> io::Result<()> {
        // With its round on it, a message that arrives late is not taken for part of a later turn.
        let mut fields = vec![("type", kind.into()), ("state", self.state.round.into())];
        fields.extend(action.map(|action| ("action", action.into())));
        wire::send_with_length(Json::object(fields))
    }
}

/// A message is four decimal digits of length, and then that much JSON.
fn receive() -> io::Result<Message> {
    let mut digits = [0; 4];
    io::stdin().read_exact(&mut digits)?;
    let length = String::from_utf8_lossy(&digits).parse();
    let mut body = vec![0; length.map_err(|_| wire::invalid("a message has no length"))?];
    io::stdin().read_exact(&mut body)?;
    Message::from_json(&Json::parse(&body)?)
}

/// What we know.
#[derive(Clone, Debug, Default)]
pub struct State {
    pub round: u32,
    pub me: Player,
    /// As they were when this turn began.
    pub rivals: Vec<Rival>,
    /// The boxes of keys that we know of on our floor.
    pub boxes: HashSet<Room>,
    /// What has happened since our last turn ended, oldest first.
    pub events: Vec<Event>,
    /// The first round in which we can scan again.
    pub detect_from: u32,
    rival_rooms: HashMap<Seat, Room>,
}

impl State {
    /// Where a rival stands, if we have seen it on our floor.
    pub fn room_of(&self, rival: Seat) -> Option<Room> {
        self.rival_rooms.get(&rival).copied()
    }

    fn note(&mut self, message: Message) {
        match message {
            Message::Seated { seat, spawn } => {
                self.me = Player { seat, room: spawn, ..Player::default() };
                self.rival_rooms = (0..).map(Seat).zip(SPAWNS).collect();
                self.rival_rooms.remove(&seat);
            }
            Message::OurTurn { round, me, rivals } => {
                self.arrive(me.room);
                (self.round, self.me, self.rivals) = (round, me, rivals);
            }
            Message::RivalsTurn { round, .. } => self.round = round,
            Message::Event(event) => {
                self.note_event(&event);
                self.events.push(event);
            }
            Message::Reply(_) | Message::Unknown => {}
        }
    }

    fn note_event(&mut self, event: &Event) {
        match *event {
            Event::Moved(seat, room)
            | Event::Attacked(seat, room)
            | Event::Respawned(seat, room) => {
                self.rival_rooms.insert(seat, room);
            }
            Event::LeftOurFloor(seat)
            | Event::Died(seat)
            | Event::WeKilled(seat)
            | Event::Escaped(seat)
            | Event::Faulted(seat) => {
                self.rival_rooms.remove(&seat);
            }
            Event::BoxAppeared(room) => {
                self.boxes.insert(room);
            }
            Event::BoxVanished(room) => {
                self.boxes.remove(&room);
            }
            // The start of our next turn tells us what the other events changed.
            _ => {}
        }
    }

    fn note_success(&mut self, action: Action, reply: &Reply) {
        if let Action::Move(room) | Action::Blink(room) = action {
            self.arrive(room);
        }
        for view in &reply.view {
            self.boxes.extend(view.has_box.then_some(view.room));
            self.rival_rooms.extend(view.rivals.iter().map(|&seat| (seat, view.room)));
        }
        let me = &mut self.me;
        match action {
            Action::UseKit => me.bag.kits -= 1,
            Action::Blink(_) => me.bag.blinks -= 1,
            Action::LayTrap(trap) => {
                me.traps.push((trap, me.room));
                match trap {
                    Trap::Mine => me.bag.mines -= 1,
                    Trap::Slime => me.bag.slimes -= 1,
                }
            }
            Action::Detect(_) => self.detect_from = self.round + DETECT_COOLDOWN,
            Action::UseKeyMachine => me.status = Status::Skipping,
            Action::EnterCapsule => me.status = Status::InCapsule,
            Action::LeaveCapsule => me.status = Status::Alive,
            Action::Move(_) | Action::Attack(..) | Action::TakeSupply(_) | Action::TakeBox => {}
        }
        me.hp = reply.hp.unwrap_or(me.hp);
        me.status = reply.status.unwrap_or(me.status);
        me.bag = reply.bag.unwrap_or(me.bag);
        if let Some(keys) = &reply.keys {
            me.keys.clone_from(keys);
        }
    }

    /// What we knew of one floor is not kept up to date once we are on another.
    fn arrive(&mut self, room: Room) {
        if room.floor != self.me.room.floor {
            self.rival_rooms.clear();
            self.boxes.clear();
        }
        self.me.room = room;
    }
}
