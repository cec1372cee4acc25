//! Times the built-in bots, for the benchmarks.

use std::path::Path;
use std::time::{Duration, Instant};

use super::{Entrant, Player, Request};
use crate::game::{Asked, Dice, Game, Input, Level, Output, RuleSet, Seat};
use crate::games::{GameId, with_game};
use crate::home::Home;

/// Every decision of the first seat, in five matches among `normal` bots.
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
    let entrants = vec![Entrant::from(Player::Bot(level))];
    let request = Request { entrants, rule_set, seed: Some(seed), ..Request::default() };
    let setup =
        request.prepare::<G>(&Home::at(Path::new("unused"))).expect("a standard match").setup;
    let bot = |seat| {
        G::bot(
            if seat == Seat(0) { level } else { Level::Normal },
            &setup,
            seat,
            Dice::for_seat(seed, seat),
        )
    };
    let mut bots = Vec::from_iter(Seat::first(setup.seats).map(bot));
    let (mut game, mut times) = (G::start(&setup, &mut Output::default()), Vec::new());
    while !game.deciding().is_empty() {
        let decide = |seat: Seat| {
            if game.asked() == Asked::Commanders {
                return (seat, Input::Decision(G::pass()));
            }
            let began = Instant::now();
            let decision = super::referee::consult(bots[seat.index()].as_mut(), &game, seat);
            times.extend((seat == Seat(0)).then(|| began.elapsed()));
            (seat, Input::Decision(decision))
        };
        let inputs = Vec::from_iter(game.deciding().into_iter().map(decide));
        game.step(&inputs, &mut Output::default());
    }
    times
}
