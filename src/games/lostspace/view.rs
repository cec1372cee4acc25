//! A frame as one viewer may see it. The bots, the protocol's turn message and the board all read
//! views.

use serde::{Deserialize, Serialize};

use super::SEATS;
use super::event::Event;
use super::items::{Bag, Keys};
use super::map::Pos;
use super::rules::Rules;
use super::state::{KeyBox, Shortage, State, Status, Trap};
use super::visibility::Visibility;
use crate::game_api::{Seat, Viewer};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct View {
    pub viewer: Viewer,
    pub round: u32,
    pub turn: Seat,
    pub failed_through: u32,
    pub players: [PlayerView; SEATS],
    /// The traps are listed oldest first.
    pub traps: Vec<Trap>,

    pub boxes: Vec<SeenBox>,
    /// Players never see supply stocks.
    pub shortages: Option<Vec<Shortage>>,
    /// The visible events of one frame. In an observation, they are all that the seat has learned
    /// since its last command.
    pub events: Vec<Event>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct SeenBox {
    pub pos: Pos,
    /// Only a spectator knows what is in a box.
    pub keys: Option<Keys>,
}

/// A player as the viewer knows it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct PlayerView {
    /// `Alive` also stands for a status that the rules keep from the viewer.
    pub status: Status,
    /// The round in which the player escaped or was eliminated.
    pub out_in: Option<u32>,
    pub pos: Option<Pos>,
    /// Unless `hp_is_current`, this is the last value that the viewer saw.
    pub hp: u32,
    pub hp_is_current: bool,
    pub keys: Option<Keys>,
    /// The number of the player's own turns until it escapes or respawns. Anybody can count them.
    pub countdown: Option<u32>,
    pub secrets: Option<PlayerSecrets>,
}

/// What only the player itself knows.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct PlayerSecrets {
    pub bag: Bag,
    pub score: i32,
    pub pending_key: Option<Seat>,
    pub detect_from: u32,
    /// It is this player's turn, and its main action is spent.
    pub main_used: bool,
}

impl View {
    pub fn new(state: &State, events: &[Event], rules: &Rules, viewer: Viewer) -> Self {
        let visibility = Visibility { state, rules, viewer };
        let traps = state.traps.iter().filter(|trap| visibility.knows_secrets_of(trap.owner));
        let boxes = state.boxes.iter().filter(|found| visibility.sees(found.pos));
        let all_seeing = viewer == Viewer::Spectator;
        let seen =
            |found: &KeyBox| SeenBox { pos: found.pos, keys: all_seeing.then_some(found.keys) };
        Self {
            viewer,
            round: state.round,
            turn: state.turn,
            failed_through: state.failed_through,
            players: std::array::from_fn(|index| visibility.player(Seat(index as u8))),
            traps: traps.copied().collect(),
            boxes: boxes.map(seen).collect(),
            shortages: all_seeing.then(|| state.shortages.clone()),
            events: visibility.visible_events(events).collect(),
        }
    }

    pub fn player(&self, seat: Seat) -> &PlayerView {
        &self.players[seat.index()]
    }

    /// The stock of the supply point at `pos`, if the viewer knows it.
    #[cfg(feature = "gui")]
    pub fn stock_at(&self, pos: Pos) -> Option<u8> {
        let short = self.shortages.as_ref()?.iter().find(|point| point.pos == pos);
        Some(short.map_or(super::rules::SUPPLY_STOCK, |point| point.stock))
    }

    pub fn has_box(&self, pos: Pos) -> bool {
        self.boxes.iter().any(|found| found.pos == pos)
    }

    /// The players that the viewer sees in the station, with their rooms.
    pub fn present(&self) -> impl Iterator<Item = (Seat, Pos)> {
        super::seats().filter_map(|seat| {
            let player = self.player(seat);
            Some((seat, player.pos.filter(|_| player.status.is_present())?))
        })
    }

    /// Everything about `seat`, if this view is its own or a spectator's.
    pub fn actor(&self, seat: Seat) -> Option<Actor> {
        let player = self.player(seat);
        let secrets = player.secrets?;
        Some(Actor {
            seat,
            pos: player.pos?,
            hp: player.hp,
            status: player.status,
            keys: player.keys?,
            bag: secrets.bag,
            detect_from: secrets.detect_from,
            main_used: secrets.main_used,
        })
    }

    /// The viewer's own player, if the viewer is a seat.
    pub fn me(&self) -> Option<Actor> {
        self.actor(self.viewer.seat()?)
    }
}

/// A player about whom nothing is hidden.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Actor {
    pub seat: Seat,
    pub pos: Pos,
    pub hp: u32,
    pub status: Status,
    pub keys: Keys,
    pub bag: Bag,
    pub detect_from: u32,
    pub main_used: bool,
}
