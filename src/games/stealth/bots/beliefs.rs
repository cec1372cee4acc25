//! What the `easy` and `normal` bots believe: they follow each alias, and notice what no villager
//! would do.

use crate::games::stealth::observation::{Alias, Figure, Observation, SeenBomb};
use crate::games::stealth::point::Point;
use crate::games::stealth::router::Router;
use crate::games::stealth::rules::{ALIASES, BOMB_FLIGHT, BOMB_RADIUS, Rules};

/// The suspicion of a figure that is known to be a player.
pub const CERTAIN: f32 = 1.0;

/// Where a bomb in flight will land, and in which round.
pub struct Blast {
    pub at: Point,
    pub round: u32,
}

#[derive(Clone, Copy, Default)]
pub struct Track {
    at: Point,
    velocity: Point,
    /// The round in which it was last seen.
    seen: u32,
    /// The number of observations in a row in which it has stood still.
    pub rested: u32,
    seen_walking: bool,
    pub suspicion: f32,
    /// We have struck it, so another blow may kill it.
    pub wounded: bool,
}

pub struct Beliefs {
    /// The tracks are indexed by alias.
    tracks: Vec<Track>,
    /// A keen bot also notices short rests, and turns in the open.
    is_keen: bool,
    earlier: Observation,
    pub blasts: Vec<Blast>,
}

impl Beliefs {
    pub fn new(is_keen: bool) -> Self {
        Self {
            tracks: vec![Track::default(); ALIASES],
            is_keen,
            earlier: Observation::default(),
            blasts: Vec::new(),
        }
    }

    pub fn track(&self, figure: &Figure) -> &Track {
        &self.tracks[usize::from(figure.alias)]
    }

    pub fn note_strike(&mut self, alias: Alias) {
        self.tracks[usize::from(alias)].wounded = true;
    }

    pub fn update(&mut self, observation: &Observation, rules: &Rules, router: &Router) {
        for figure in &observation.figures {
            let track = &mut self.tracks[usize::from(figure.alias)];
            if track.seen == 0 || track.seen + 1 != observation.round {
                *track = Track::default();
            } else if track.suspicion < CERTAIN
                && is_unlike_a_villager(track, figure, self.is_keen, rules, router)
            {
                track.suspicion = CERTAIN;
            }
            let is_still = figure.velocity == Point::ZERO;
            (track.at, track.velocity, track.seen) =
                (figure.at, figure.velocity, observation.round);
            track.rested = if is_still { track.rested + 1 } else { 0 };
            track.seen_walking |= !is_still;
        }
        self.trace_bombs(observation);
        self.trace_violence(observation, rules);
        self.blasts.retain(|blast| blast.round >= observation.round);
        self.earlier.clone_from(observation);
    }

    /// A bomb first shows exactly where its thrower stood.
    fn trace_bombs(&mut self, observation: &Observation) {
        for &SeenBomb { at, velocity } in &observation.bombs {
            if let Some(thrower) = self.earlier.figures.iter().find(|figure| figure.at == at) {
                self.tracks[usize::from(thrower.alias)].suspicion = CERTAIN;
            }
            if !self.earlier.bombs.iter().any(|earlier| earlier.velocity == velocity) {
                let at = at + velocity * BOMB_FLIGHT as f32;
                self.blasts.push(Blast { at, round: observation.round + BOMB_FLIGHT - 1 });
            }
        }
    }

    /// Those who were within reach of a fresh corpse, or of us when we were hit, share the blame.
    fn trace_violence(&mut self, observation: &Observation, rules: &Rules) {
        let earlier = &self.earlier;
        let was_hit =
            observation.me.is_alive() && earlier.me.body.hp - observation.me.body.hp > rules.burn;
        let is_fresh = |at: &Point| {
            !earlier.corpses.contains(at) && earlier.figures.iter().any(|figure| figure.at == *at)
        };
        let places = observation
            .corpses
            .iter()
            .copied()
            .filter(is_fresh)
            .chain(was_hit.then_some(earlier.me.body.at));
        for place in places {
            let was_bombed = self.blasts.iter().any(|&Blast { at, round }| {
                round + 1 == observation.round && at.distance(place) < BOMB_RADIUS
            });
            let was_us = place != earlier.me.body.at && observation.me.gold > earlier.me.gold + 1;
            let in_reach = |figure: &&Figure| {
                figure.at != place && figure.at.distance(place) <= rules.attack_range
            };
            let present =
                earlier.figures.iter().filter(in_reach).filter(|_| !was_bombed && !was_us);
            let share = CERTAIN / present.clone().count() as f32;
            for figure in present {
                self.tracks[usize::from(figure.alias)].suspicion += share;
            }
        }
    }
}

fn is_unlike_a_villager(
    track: &Track,
    figure: &Figure,
    is_keen: bool,
    rules: &Rules,
    router: &Router,
) -> bool {
    let longest = if is_keen { rules.longest_rest + 1 } else { 2 * rules.longest_rest };
    match (track.velocity == Point::ZERO, figure.velocity == Point::ZERO) {
        (true, true) => track.rested > longest && figure.at == track.at,
        (true, false) => is_keen && track.seen_walking && track.rested <= rules.shortest_rest,
        (false, false) => {
            let turned = (figure.velocity - track.velocity).length_squared()
                > 0.01 * rules.speed * rules.speed;
            is_keen
                && (figure.at == track.at
                    || turned && !router.is_near_a_corner(track.at, rules.speed + 0.01))
        }
        (false, true) => false,
    }
}
