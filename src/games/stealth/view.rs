//! What a screen may show of a round. The board draws the town from this alone.

use super::frame::{Body, Event, Frame, Id, is_lit};
use super::point::Point;
use super::rules::Rules;
use crate::game::Seat;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Lens {
    /// Identities and health included.
    Everything,
    /// The whole town, and nothing that tells who is who.
    Crowd,
    Eyes(Seat),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Walker {
    pub from: Point,
    pub to: Point,
    pub velocity: Point,
    pub seat: Option<Seat>,
    pub hp: Option<i32>,
}

#[derive(Debug, Default, PartialEq)]
pub struct View {
    /// In order of place, since the order of ids would put the players first.
    pub walkers: Vec<Walker>,
    /// With the share of their time that is left.
    pub corpses: Vec<(Point, f32)>,
    pub wards: Vec<(Point, f32, Seat)>,
    /// Where each was before this round's flight, its velocity, and its moves left after it.
    pub bombs: Vec<(Point, Point, u32)>,
    pub blasts: Vec<Point>,
    pub deaths: Vec<Point>,
    /// From the attacker to the target.
    pub strikes: Vec<(Point, Point)>,
}

impl View {
    pub fn of(before: &Frame, after: &Frame, rules: &Rules, lens: Lens) -> Self {
        let lights = match lens {
            Lens::Eyes(seat) => Some(after.lights(seat, rules, after.round + 1)),
            _ => None,
        };
        let is_seen = |at: Point| lights.as_ref().is_none_or(|lights| is_lit(lights, at));
        let known = |id: Id| {
            after.seat_of(id).filter(|&seat| lens == Lens::Everything || lens == Lens::Eyes(seat))
        };
        let earlier =
            |id: Id| before.bodies().find(|body| body.id == id && body.hp > 0).map(|body| body.at);
        // A player who returns as a villager carries on that villager's last step.
        let host = |id: Id| {
            after.events.iter().find_map(|event| match *event {
                Event::Replaced { player, villager } if player == id => earlier(villager),
                _ => None,
            })
        };
        let walker = |body: &Body| Walker {
            from: earlier(body.id).or_else(|| host(body.id)).unwrap_or(body.at),
            to: body.at,
            velocity: body.velocity,
            seat: known(body.id),
            hp: (lens == Lens::Everything || known(body.id).is_some()).then_some(body.hp),
        };
        let share = |life: u32, whole: u32| life as f32 / whole as f32;
        let corpses = after.corpses.iter().filter(|corpse| is_seen(corpse.at));
        let mut view = Self {
            walkers: after
                .bodies()
                .filter(|body| body.hp > 0 && is_seen(body.at))
                .map(walker)
                .collect(),
            corpses: corpses
                .map(|corpse| (corpse.at, share(corpse.life, rules.corpse_life)))
                .collect(),
            wards: after
                .wards
                .iter()
                .filter_map(|ward| {
                    Some((ward.at, share(ward.life, rules.ward_life), known(ward.owner)?))
                })
                .collect(),
            ..Self::default()
        };
        view.walkers.sort_by_key(|walker| {
            [walker.to, walker.from, walker.velocity].map(|Point(x, y)| [x.to_bits(), y.to_bits()])
        });
        if before.round < after.round {
            let flying =
                before.bombs.iter().filter(|bomb| is_seen(bomb.at) || known(bomb.owner).is_some());
            view.bombs = flying.map(|bomb| (bomb.at, bomb.velocity, bomb.moves_left - 1)).collect();
        }
        let was_mine =
            |id: Id| before.bombs.iter().any(|bomb| bomb.id == id && known(bomb.owner).is_some());
        for &event in &after.events {
            match event {
                Event::Exploded(id, at) if is_seen(at) || was_mine(id) => view.blasts.push(at),
                Event::Died { unit, at, .. } if is_seen(at) || known(unit).is_some() => {
                    view.deaths.push(at)
                }
                Event::Attacked(id, at) if known(id).is_some() => {
                    view.strikes.extend(earlier(id).map(|from| (from, at)))
                }
                _ => {}
            }
        }
        view
    }
}
