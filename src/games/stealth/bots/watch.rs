//! Following each alias, and noticing what no villager would do.

use crate::games::stealth::point::Point;
use crate::games::stealth::router::Router;
use crate::games::stealth::rules::{ALIASES, BOMB_FLIGHT, BOMB_RADIUS, Rules};
use crate::games::stealth::sight::{Alias, Figure, Sight};

pub const CERTAIN: f32 = 1.0;

#[derive(Clone, Copy, Default)]
pub struct Track {
    at: Point,
    velocity: Point,
    /// The round of its latest sighting, and how many sights before that it has stood still for.
    seen: u32,
    pub rested: u32,
    seen_walking: bool,
    pub suspicion: f32,
    /// We have struck it, so another blow may kill it.
    pub wounded: bool,
}

pub struct Watch {
    /// By alias.
    tracks: Vec<Track>,
    /// Notices the small things too: short rests, and turns in the open.
    keen: bool,
    earlier: Sight,
    /// Where the bombs in flight will land, and in which round.
    pub blasts: Vec<(Point, u32)>,
}

impl Watch {
    pub fn new(keen: bool) -> Self {
        Self {
            tracks: vec![Track::default(); ALIASES],
            keen,
            earlier: Sight::default(),
            blasts: Vec::new(),
        }
    }

    pub fn track(&self, figure: &Figure) -> &Track {
        &self.tracks[usize::from(figure.alias)]
    }

    pub fn note_strike(&mut self, alias: Alias) {
        self.tracks[usize::from(alias)].wounded = true;
    }

    pub fn update(&mut self, sight: &Sight, rules: &Rules, router: &Router) {
        for figure in &sight.figures {
            let track = &mut self.tracks[usize::from(figure.alias)];
            if track.seen == 0 || track.seen + 1 != sight.round {
                *track = Track::default();
            } else if track.suspicion < CERTAIN
                && is_unlike_a_villager(track, figure, self.keen, rules, router)
            {
                track.suspicion = CERTAIN;
            }
            let is_still = figure.velocity == Point::ZERO;
            (track.at, track.velocity, track.seen) = (figure.at, figure.velocity, sight.round);
            track.rested = if is_still { track.rested + 1 } else { 0 };
            track.seen_walking |= !is_still;
        }
        self.trace_bombs(sight);
        self.trace_violence(sight, rules);
        self.blasts.retain(|&(_, round)| round >= sight.round);
        self.earlier.clone_from(sight);
    }

    /// A bomb first shows exactly where its thrower stood.
    fn trace_bombs(&mut self, sight: &Sight) {
        for &(at, velocity) in &sight.bombs {
            if let Some(thrower) = self.earlier.figures.iter().find(|figure| figure.at == at) {
                self.tracks[usize::from(thrower.alias)].suspicion = CERTAIN;
            }
            if !self.earlier.bombs.iter().any(|earlier| earlier.1 == velocity) {
                self.blasts
                    .push((at + velocity * BOMB_FLIGHT as f32, sight.round + BOMB_FLIGHT - 1));
            }
        }
    }

    /// Those who were within reach of a fresh corpse, or of us when we were hit, share the blame.
    fn trace_violence(&mut self, sight: &Sight, rules: &Rules) {
        let earlier = &self.earlier;
        let was_hit = sight.me.is_alive() && earlier.me.body.hp - sight.me.body.hp > rules.burn;
        let is_fresh = |at: &Point| {
            !earlier.corpses.contains(at) && earlier.figures.iter().any(|figure| figure.at == *at)
        };
        let scenes = sight
            .corpses
            .iter()
            .copied()
            .filter(is_fresh)
            .chain(was_hit.then_some(earlier.me.body.at));
        for scene in scenes {
            let was_bombed = self
                .blasts
                .iter()
                .any(|&(at, round)| round + 1 == sight.round && at.distance(scene) < BOMB_RADIUS);
            let was_us = scene != earlier.me.body.at && sight.me.gold > earlier.me.gold + 1;
            let in_reach = |figure: &&Figure| {
                figure.at != scene && figure.at.distance(scene) <= rules.attack_range
            };
            let present =
                earlier.figures.iter().filter(in_reach).filter(|_| !was_bombed && !was_us);
            let share = CERTAIN / present.clone().count() as f32;
            present.for_each(|figure| self.tracks[usize::from(figure.alias)].suspicion += share);
        }
    }
}

fn is_unlike_a_villager(
    track: &Track,
    figure: &Figure,
    keen: bool,
    rules: &Rules,
    router: &Router,
) -> bool {
    let longest = if keen { rules.longest_rest + 1 } else { 2 * rules.longest_rest };
    match (track.velocity == Point::ZERO, figure.velocity == Point::ZERO) {
        (true, true) => track.rested > longest && figure.at == track.at,
        (true, false) => keen && track.seen_walking && track.rested <= rules.shortest_rest,
        (false, false) => {
            let turned = (figure.velocity - track.velocity).length_squared()
                > 0.01 * rules.speed * rules.speed;
            keen && (figure.at == track.at
                || turned && !router.is_near_a_corner(track.at, rules.speed + 0.01))
        }
        (false, true) => false,
    }
}
