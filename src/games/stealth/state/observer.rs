//! Makes one player's observations, and keeps the aliases of the figures in its sight.

use crate::game_api::Seat;
use crate::games::stealth::frame::{Body, Frame, Id, Light, is_lit};
use crate::games::stealth::observation::{Alias, Figure, Observation, OwnWard, SeenBomb};
use crate::games::stealth::random_source::RandomSource;
use crate::games::stealth::rules::{ALIASES, Rules};

pub struct Observer {
    /// The units in sight and their aliases, in order of id.
    named: Vec<(Id, Alias)>,
    /// Whether each alias has been used.
    taken: Vec<bool>,
    /// The number of aliases that have been used.
    given: usize,
    pub observation: Observation,
}

impl Observer {
    pub fn new() -> Self {
        Self {
            named: Vec::new(),
            taken: vec![false; ALIASES],
            given: 0,
            observation: Observation::default(),
        }
    }

    pub fn unit_with_alias(&self, alias: Alias) -> Option<Id> {
        self.named.iter().find(|named| named.1 == alias).map(|named| named.0)
    }

    pub fn pass_alias(&mut self, from: Id, to: Id) {
        self.named.retain(|named| named.0 != to);
        if let Some((id, _)) = self.named.iter_mut().find(|(id, _)| *id == from) {
            *id = to;
        }
        self.named.sort_unstable();
    }

    pub fn update(
        &mut self,
        seat: Seat,
        frame: &Frame,
        rules: &Rules,
        random: &mut dyn RandomSource,
    ) {
        let (me, mut lights) =
            (frame.players[seat.index()], frame.lights(seat, rules, frame.round));
        let is_seen =
            |body: &&Body| body.hp > 0 && body.id != me.body.id && is_lit(&lights, body.at);
        let mut crowd: Vec<Body> = frame.bodies().filter(is_seen).copied().collect();
        let mut named: Vec<(Id, Alias)> = crowd.iter().map(|body| (body.id, 0)).collect();
        // The shuffle comes first, or aliases that count up would give players the lowest ones.
        random.shuffle_figures(&mut crowd);
        if self.given + crowd.len() >= ALIASES {
            self.taken.fill(false);
            for &(_, alias) in &self.named {
                self.taken[usize::from(alias)] = true;
            }
            self.given = self.named.len();
        }
        let find = |list: &[(Id, Alias)], id| list.binary_search_by_key(&id, |named| named.0).ok();
        let mut figures = Vec::with_capacity(crowd.len());
        for Body { id, at, velocity, .. } in crowd {
            let alias = match find(&self.named, id) {
                Some(index) => self.named[index].1,
                None if rules.judge_sight => self.take(random.alias(seat, id)),
                None => self.take(self.given + 1),
            };
            if let Some(index) = find(&named, id) {
                named[index].1 = alias;
            }
            figures.push(Figure { alias, at, velocity });
        }
        self.named = named;

        let mut scoreboard: Vec<i32> = frame.players.iter().map(|player| player.score).collect();
        scoreboard.sort_unstable_by(|a, b| b.cmp(a));
        if rules.judge_sight {
            scoreboard.fill(me.score);
            lights.push(Light { centre: me.body.at, radius: rules.sight_radius(frame.round) });
        }
        let wards = frame.wards.iter().filter(|ward| ward.owner == me.body.id);
        let bombs = frame.bombs.iter().filter(|bomb| is_lit(&lights, bomb.at));
        self.observation = Observation {
            round: frame.round,
            me,
            wards: wards.map(|ward| OwnWard { at: ward.at, life: ward.life }).collect(),
            bombs: bombs.map(|bomb| SeenBomb { at: bomb.at, velocity: bomb.velocity }).collect(),
            figures,
            corpses: frame
                .corpses
                .iter()
                .map(|corpse| corpse.at)
                .filter(|&at| is_lit(&lights, at))
                .collect(),
            scoreboard,
        };
    }

    /// Takes `wanted`, or the next alias that is free.
    fn take(&mut self, wanted: usize) -> Alias {
        let mut candidates = (wanted..wanted + ALIASES).map(|alias| alias % ALIASES);
        let alias = candidates.find(|&alias| !self.taken[alias]).unwrap_or(0);
        (self.taken[alias], self.given) = (true, self.given + 1);
        alias as Alias
    }
}
