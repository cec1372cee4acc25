//! What one viewer may see of a round. The board draws from this alone.
//!
//! Ids and the order of a frame's lists both tell players from villagers. A view therefore has no
//! ids of strangers, and its lists are sorted by position.

use serde::{Deserialize, Serialize};

use super::frame::{Body, Event, Frame, Id, Light, Player, is_lit};
use super::point::Point;
use super::rules::{Rules, VILLAGER_BOUNTY};
use crate::game_api::{Seat, Viewer};

/// A loss of at least this much health comes from an attack or a bomb rather than from the sun.
const HIT_DAMAGE: i32 = 20;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct View {
    pub viewer: Viewer,
    pub round: u32,
    /// The players, in the order of their seats.
    pub players: Vec<PlayerView>,
    /// The circles within which a seat sees, its own first while it lives. Other viewers have
    /// None, and see the whole town.
    pub lights: Option<Vec<Light>>,
    pub walkers: Vec<Walker>,
    pub corpses: Vec<CorpseView>,
    pub wards: Vec<WardView>,
    pub bombs: Vec<BombView>,
    pub blasts: Vec<Point>,
    pub deaths: Vec<Point>,
    pub strikes: Vec<Strike>,
    pub events: Vec<PlayerEvent>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct PlayerView {
    pub score: i32,
    /// Only the player itself and a spectator get these.
    pub details: Option<Player>,
}

/// A living player or villager, and the step that it took in this round.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Walker {
    pub from: Point,
    pub to: Point,
    pub velocity: Point,
    /// This is None for a stranger, who may be a player or a villager.
    pub identity: Option<Identity>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Identity {
    pub id: Id,
    pub hp: i32,
    /// A villager has no seat.
    pub seat: Option<Seat>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct CorpseView {
    pub at: Point,
    /// The share of its time that is left, from 0 to 1.
    pub time_left: f32,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct WardView {
    pub at: Point,
    /// The share of its time that is left, from 0 to 1.
    pub time_left: f32,
    pub owner: Seat,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct BombView {
    /// Where it was before this round's move.
    pub from: Point,
    pub velocity: Point,
    /// The number of moves that it has left after this round's.
    pub moves_left: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Strike {
    pub attacker: Point,
    pub target: Point,
}

/// Something that a player did or suffered. Only points scored are shown to rivals.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum PlayerEvent {
    Scored { seat: Seat, points: i32 },
    Died(Seat),
    KilledVillager(Seat),
    Threw(Seat),
    WasHit(Seat),
}

impl View {
    /// Shows the round that leads from `before` to `after`.
    pub fn new(before: &Frame, after: &Frame, rules: &Rules, viewer: Viewer) -> Self {
        let lights = viewer.seat().map(|seat| after.lights(seat, rules, after.round + 1));
        let filter = Filter { before, after, rules, viewer, lights };
        let mut view = Self {
            viewer,
            round: after.round,
            players: filter.players(),
            lights: None,
            walkers: filter.walkers(),
            corpses: filter.corpses(),
            wards: filter.wards(),
            bombs: filter.bombs(),
            blasts: Vec::new(),
            deaths: Vec::new(),
            strikes: Vec::new(),
            events: after.events.iter().filter_map(|&event| filter.player_event(event)).collect(),
        };
        for &event in &after.events {
            match event {
                Event::Exploded(bomb, at) if filter.sees(at) || filter.knows_thrower(bomb) => {
                    view.blasts.push(at);
                }
                Event::Died { unit, at, .. }
                    if filter.sees(at) || filter.known_seat(unit).is_some() =>
                {
                    view.deaths.push(at);
                }
                Event::Attacked(id, target) if filter.known_seat(id).is_some() => {
                    let attacker = filter.earlier_position(id);
                    view.strikes.extend(attacker.map(|attacker| Strike { attacker, target }));
                }
                _ => {}
            }
        }
        view.blasts.sort_unstable_by_key(|at| at.to_bits());
        view.deaths.sort_unstable_by_key(|at| at.to_bits());
        Self { lights: filter.lights, ..view }
    }
}

/// Picks from two frames in a row what one viewer may know.
struct Filter<'a> {
    before: &'a Frame,
    after: &'a Frame,
    rules: &'a Rules,
    viewer: Viewer,
    lights: Option<Vec<Light>>,
}

impl Filter<'_> {
    fn sees(&self, at: Point) -> bool {
        self.lights.as_ref().is_none_or(|lights| is_lit(lights, at))
    }

    fn knows(&self, seat: Seat) -> bool {
        self.viewer == Viewer::Spectator || self.viewer == Viewer::Seat(seat)
    }

    /// Returns the seat of the unit `id`, if it is a player whose secrets the viewer knows.
    fn known_seat(&self, id: Id) -> Option<Seat> {
        self.after.seat_of(id).filter(|&seat| self.knows(seat))
    }

    fn knows_thrower(&self, id: Id) -> bool {
        self.before.bombs.iter().any(|bomb| bomb.id == id && self.known_seat(bomb.owner).is_some())
    }

    /// Returns where the unit `id` stood before the round, if it was alive.
    fn earlier_position(&self, id: Id) -> Option<Point> {
        let Frame { players, villagers, .. } = self.before;
        let body = match villagers.binary_search_by_key(&id, |villager| villager.id) {
            Ok(index) => &villagers[index],
            Err(_) => &players.iter().find(|player| player.body.id == id)?.body,
        };
        (body.hp > 0).then_some(body.at)
    }

    /// A player who returns as a villager carries on that villager's last step.
    fn position_of_replaced_villager(&self, id: Id) -> Option<Point> {
        self.after.events.iter().find_map(|event| match *event {
            Event::Replaced { player, villager } if player == id => self.earlier_position(villager),
            _ => None,
        })
    }

    fn players(&self) -> Vec<PlayerView> {
        let players = Seat::first(self.after.players.len()).zip(&self.after.players);
        let view = |(seat, &player): (Seat, &Player)| PlayerView {
            score: player.score,
            details: self.knows(seat).then_some(player),
        };
        players.map(view).collect()
    }

    fn walkers(&self) -> Vec<Walker> {
        let walker = |&Body { id, hp, at, velocity }: &Body| {
            let from = self.earlier_position(id).or_else(|| self.position_of_replaced_villager(id));
            let seat = self.known_seat(id);
            let is_known = seat.is_some() || self.viewer == Viewer::Spectator;
            let identity = is_known.then_some(Identity { id, hp, seat });
            Walker { from: from.unwrap_or(at), to: at, velocity, identity }
        };
        let seen = self.after.bodies().filter(|body| body.hp > 0 && self.sees(body.at));
        let mut walkers = Vec::from_iter(seen.map(walker));
        walkers.sort_unstable_by_key(|walker| {
            let path = [walker.to, walker.from, walker.velocity].map(Point::to_bits);
            (path, walker.identity.map(|identity| identity.id))
        });
        walkers
    }

    /// The oldest come first, so that newer ones are drawn over them.
    fn corpses(&self) -> Vec<CorpseView> {
        let seen = self.after.corpses.iter().filter(|corpse| self.sees(corpse.at));
        let mut corpses = Vec::from_iter(seen.map(|corpse| CorpseView {
            at: corpse.at,
            time_left: corpse.life as f32 / self.rules.corpse_life as f32,
        }));
        corpses.sort_unstable_by_key(|corpse| (corpse.time_left.to_bits(), corpse.at.to_bits()));
        corpses
    }

    fn wards(&self) -> Vec<WardView> {
        let wards = self.after.wards.iter().filter_map(|ward| {
            let time_left = ward.life as f32 / self.rules.ward_life as f32;
            Some(WardView { at: ward.at, time_left, owner: self.known_seat(ward.owner)? })
        });
        wards.collect()
    }

    fn bombs(&self) -> Vec<BombView> {
        if self.before.round >= self.after.round {
            return Vec::new();
        }
        let flying = self.before.bombs.iter();
        let seen =
            flying.filter(|bomb| self.sees(bomb.at) || self.known_seat(bomb.owner).is_some());
        let mut bombs = Vec::from_iter(seen.map(|bomb| BombView {
            from: bomb.at,
            velocity: bomb.velocity,
            moves_left: bomb.moves_left - 1,
        }));
        bombs.sort_unstable_by_key(|bomb| {
            ([bomb.from, bomb.velocity].map(Point::to_bits), bomb.moves_left)
        });
        bombs
    }

    fn player_event(&self, event: Event) -> Option<PlayerEvent> {
        Some(match event {
            Event::Score(id, points) => {
                PlayerEvent::Scored { seat: self.after.seat_of(id)?, points }
            }
            Event::Died { unit, .. } => PlayerEvent::Died(self.known_seat(unit)?),
            Event::Gold(id, VILLAGER_BOUNTY) => PlayerEvent::KilledVillager(self.known_seat(id)?),
            Event::Threw { player, .. } => PlayerEvent::Threw(self.known_seat(player)?),
            Event::Hp(id, change) if change <= -HIT_DAMAGE => {
                PlayerEvent::WasHit(self.known_seat(id)?)
            }
            _ => return None,
        })
    }
}
