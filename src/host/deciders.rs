//! Who makes each seat's decisions.

use super::Programs;
use crate::config::{MatchConfig, Player};
use crate::game_api::{Bot, Game, Level, Rng, Role, Seat};

/// A bot can be refused for what it could not know. After this many tries it passes.
const BOT_TRIES: usize = 3;

pub enum Decider<G: Game> {
    Person,
    Bot(Box<dyn Bot<G>>),
    Program,
}

/// The deciders of all seats, for each role that the match has had so far.
pub struct Deciders<G: Game>(Vec<(Role, Vec<Decider<G>>)>);

impl<G: Game> Deciders<G> {
    pub fn new() -> Self {
        Self(Vec::new())
    }

    /// Returns the deciders in the order of their seats.
    pub fn for_role(
        &mut self,
        role: Role,
        config: &MatchConfig<G>,
        programs: &dyn Programs<G>,
    ) -> &mut [Decider<G>] {
        let known = self.0.iter().position(|(other, _)| *other == role);
        let index = known.unwrap_or_else(|| {
            let decider = |seat| Decider::new(role, seat, config, programs.has_seat(seat));
            self.0.push((role, Seat::first(config.setup.seats).map(decider).collect()));
            self.0.len() - 1
        });
        &mut self.0[index].1
    }
}

impl<G: Game> Decider<G> {
    fn new(role: Role, seat: Seat, config: &MatchConfig<G>, is_program: bool) -> Self {
        let setup = &config.setup;
        let bot =
            |level: Level| Self::Bot(G::bot(level, setup, seat, Rng::for_seat(setup.seed, seat)));
        match config.entrants[seat.index()].player {
            _ if is_program => role.instead_of_ai.map_or(Self::Program, bot),
            Player::Bot(level) => bot(role.instead_of_ai.unwrap_or(level)),
            _ => match role.instead_of_person {
                Some(usual) => bot(config.teammates.unwrap_or(usual)),
                None => Self::Person,
            },
        }
    }
}

/// Returns a decision of `bot` that the rules allow.
pub fn ask_bot<G: Game>(bot: &mut dyn Bot<G>, game: &G, seat: Seat) -> G::Decision {
    let observation = game.observe(seat);
    let mut tries = (0..BOT_TRIES).map(|_| bot.decide(&observation));
    let accepted = tries.find(|decision| game.check(seat, decision).is_ok());
    accepted.unwrap_or_else(G::pass)
}
