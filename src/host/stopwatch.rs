//! Times the built-in bots, for the benchmarks.

use std::path::Path;
use std::time::{Duration, Instant};

use super::deciders::ask_bot;
use super::{CancelToken, Match, MatchObserver, Nobody, Programs, Request, play_to_end};
use crate::error::Result;
use crate::game_api::{Bot, Game, Input, Inputs, Level, Rng, RuleSet, Seat};
use crate::games::{GameId, with_game};
use crate::home::Home;
use crate::replay::Replay;

const TIMED_SEAT: Seat = Seat(0);

/// Returns the time of every decision of the first seat, in five matches among `normal` bots.
///
/// # Panics
/// If there is no such game, rule set or level.
pub fn time_decisions(game: &str, rules: &str, level: &str) -> Vec<Duration> {
    let rule_set = RuleSet::ALL.into_iter().find(|set| set.name() == rules).expect("a rule set");
    let level = Level::all().find(|known| known.name() == level).expect("a level");
    let game = GameId::find(game).expect("a game");
    (1..=5).flat_map(|seed| with_game!(game, G => time_match::<G>(rule_set, level, seed))).collect()
}

fn time_match<G: Game>(rule_set: RuleSet, level: Level, seed: u64) -> Vec<Duration> {
    let request = Request { rule_set, seed: Some(seed), ..Request::default() };
    let config = request.prepare::<G>(&Home::at(Path::new("unused"))).expect("a standard match");
    let bot = G::bot(level, &config.setup, TIMED_SEAT, Rng::for_seat(seed, TIMED_SEAT));
    let (mut timed, mut replay) =
        (TimedBot { bot, times: Vec::new() }, Replay::new(config.clone()));
    Match::start(&config, &[], &mut timed, &mut replay, CancelToken::default())
        .and_then(|started| play_to_end(started, &mut Nobody))
        .expect("bots cannot fail");
    timed.times
}

/// A bot that the match loop takes for an external program, so that we can time it.
struct TimedBot<G: Game> {
    bot: Box<dyn Bot<G>>,
    times: Vec<Duration>,
}

impl<G: Game> Programs<G> for TimedBot<G> {
    fn has_seat(&self, seat: Seat) -> bool {
        seat == TIMED_SEAT
    }

    fn answers(
        &mut self,
        game: &G,
        seats: &[Seat],
        _: &mut dyn MatchObserver<G>,
    ) -> Result<Inputs<G>> {
        let answer = |&seat: &Seat| {
            let began = Instant::now();
            let decision = ask_bot(self.bot.as_mut(), game, seat);
            self.times.push(began.elapsed());
            (seat, Input::Decision(decision))
        };
        Ok(seats.iter().map(answer).collect())
    }
}
