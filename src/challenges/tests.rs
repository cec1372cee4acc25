use std::collections::BTreeSet;
use std::path::Path;

use super::goal::Goal;
use super::statistic::{Statistic, count};
use super::{Stage, stages};
use crate::game_api::{Game, Output};
use crate::games::eggs::Eggs;
use crate::games::{GameId, with_game};
use crate::home::Home;
use crate::replay::Replay;

/// A match of the stage in which nobody has decided yet.
fn opening<G: Game>(stage: &Stage) -> Replay<G> {
    let config = stage.request().prepare::<G>(&Home::at(Path::new("unused"))).unwrap();
    let mut output = Output::default();
    G::start(&config.setup, &mut output);
    let mut replay = Replay::new(config);
    replay.frames = output.frames;
    replay
}

fn check_stage<G: Game>(stage: &Stage) {
    let (id, replay) = (&stage.id, opening::<G>(stage));
    assert_eq!(replay.config.setup.seats, 1 + stage.rivals.len(), "{id}");
    assert!(G::HAS_TEAMMATES || stage.teammates.is_none(), "{id}");
    assert!(!stage.win.is_empty() && stage.stars() <= 3, "{id}");
    for goal in stage.win.iter().chain(&stage.bonuses) {
        if let Goal::AtLeast(statistic, _) | Goal::AtMost(statistic, _) = *goal {
            assert!(count(statistic, &replay, Stage::SEAT).is_some(), "{id}");
        }
    }
    for text in [&stage.title, &stage.idea] {
        assert!(!text.en.is_empty() && !text.zh.is_ascii(), "{id}");
    }
}

#[test]
fn every_stage_loads_and_prepares() {
    for game in GameId::ALL {
        let ladder = stages(game);
        let ids = BTreeSet::from_iter(ladder.iter().map(|stage| &stage.id));
        assert_eq!(ids.len(), ladder.len(), "{game:?} repeats an id");
        for (index, stage) in ladder.iter().enumerate() {
            assert_eq!(stage.guided, index == 0, "{}", stage.id);
            with_game!(game, G => check_stage::<G>(stage));
        }
    }
}

#[test]
fn a_shared_place_counts_as_the_worse_one() {
    let all_level = opening::<Eggs>(&stages(GameId::Eggs)[0]);
    let is_met = |place| Goal::Place(place).is_met(&all_level, Stage::SEAT);
    assert_eq!([1, 2, 3].map(is_met), [false, false, true]);
}

#[test]
fn only_a_won_match_earns_bonuses() {
    let mut stage = stages(GameId::Eggs)[0].clone();
    let replay = opening::<Eggs>(&stage);
    stage.bonuses = vec![Goal::AtMost(Statistic::Steals, 0), Goal::Lead(1)];
    stage.win = vec![Goal::Score(0), Goal::Score(1)];
    assert_eq!(stage.judge(&replay).stars(), 0);
    stage.win.pop();
    let verdict = stage.judge(&replay);
    assert_eq!((verdict.stars(), verdict.bonuses), (2, vec![true, false]));
}
