//! Plays the stages without a window, for the benchmark: once as a person who touches nothing, and
//! once with each *stand-in*, a bot that makes the person's decisions and no others.

mod bots;
mod eggs;
mod origin;
mod play;

use std::path::Path;

use super::{Stage, stages};
use crate::config::MatchConfig;
use crate::game_api::Game;
use crate::games::{GameId, with_game};
use crate::home::Home;
use crate::replay::Replay;

/// Makes a person's decisions, given the question and the match so far.
type Person<G> = Box<dyn FnMut(&<G as Game>::Observation, &Replay<G>) -> <G as Game>::Decision>;

/// A game whose people can be imitated.
trait Imitated: Game {
    /// Decides as the window does for a person who touches nothing.
    fn idle_person(_config: &MatchConfig<Self>) -> Person<Self> {
        Box::new(|_, _| Self::pass())
    }

    fn stand_ins(config: &MatchConfig<Self>) -> Vec<Person<Self>> {
        bots::all(config).map(bots::as_person).collect()
    }
}

/// The stars that were earned in one stage.
pub struct StageTrial {
    pub id: &'static str,
    pub stars_on_offer: usize,
    pub stars_of_idle_person: usize,
    pub stars_of_stand_ins: Vec<usize>,
}

/// Plays each stage of a game, as the iterator reaches it.
///
/// # Panics
/// If there is no such game.
pub fn try_stages(game: &str) -> impl Iterator<Item = StageTrial> + use<> {
    let game = GameId::find(game).expect("a game");
    stages(game).iter().map(move |stage| with_game!(game, G => try_stage::<G>(stage)))
}

fn try_stage<G: Imitated>(stage: &'static Stage) -> StageTrial {
    let config = prepare::<G>(stage);
    let stars = |person| stage.judge(&play::play(&config, person)).stars();
    StageTrial {
        id: &stage.id,
        stars_on_offer: stage.stars(),
        stars_of_idle_person: stars(G::idle_person(&config)),
        stars_of_stand_ins: G::stand_ins(&config).into_iter().map(stars).collect(),
    }
}

fn prepare<G: Game>(stage: &Stage) -> MatchConfig<G> {
    stage.request().prepare(&Home::at(Path::new("unused"))).expect("a test prepares every stage")
}
