//! A stage's title, idea and goals in the window's language.

use crate::challenges::{Goal, Stage, Statistic, Text};
use crate::game_api::Game;
use crate::games::{GameId, with_game};
use crate::gui::line_breaks::glue_punctuation;
use crate::gui::locale::{Language, clock_face, t};

pub fn text(text: &Text) -> String {
    glue_punctuation(match Language::current() {
        Language::English => &text.en,
        Language::Chinese => &text.zh,
    })
}

/// The stage's number and title. `index` is its place in the ladder, counted from 0.
pub fn heading(index: usize, stage: &Stage) -> String {
    t!("challenges.heading", number = index + 1, title = text(&stage.title))
}

/// What each of the stage's stars asks for. The first is the win.
pub fn goals(game: GameId, stage: &Stage) -> Vec<String> {
    let goal = |wanted| goal(wanted, game, stage);
    let win = Vec::from_iter(stage.win.iter().copied().map(goal)).join(t!("challenges.and"));
    let all = [win].into_iter().chain(stage.bonuses.iter().copied().map(goal));
    all.map(|goal| capitalised(&goal)).collect()
}

fn goal(goal: Goal, game: GameId, stage: &Stage) -> String {
    let counted = |bound: &str, statistic, count: u32| {
        t!(&format!("challenges.{bound}.{}", statistic_key(statistic)), count = count)
    };
    match goal {
        Goal::Place(1) => t!("challenges.goals.first").to_owned(),
        Goal::Place(place) => t!("challenges.goals.place", place = place),
        Goal::Score(score) => t!("challenges.goals.score", score = score),
        Goal::Lead(lead) => t!("challenges.goals.lead", lead = lead),
        // These games show a clock, and never the round.
        Goal::FinishBy(round) if matches!(game, GameId::Eggs | GameId::Stealth) => {
            let duration = with_game!(game, G => G::round_duration(&G::rules(stage.rule_set)));
            let seconds = (duration * round).as_secs_f32().round() as u32;
            t!("challenges.goals.finish_within", time = clock_face(seconds))
        }
        Goal::FinishBy(round) => t!("challenges.goals.finish_by", round = round),
        Goal::EscapeBy(round) => t!("challenges.goals.escape_by", round = round),
        Goal::AtLeast(statistic, least) => counted("at_least", statistic, least),
        Goal::AtMost(statistic, 0) => counted("none", statistic, 0),
        Goal::AtMost(statistic, most) => counted("at_most", statistic, most),
    }
}

fn statistic_key(statistic: Statistic) -> &'static str {
    match statistic {
        Statistic::Kills => "kills",
        Statistic::Deaths => "deaths",
        Statistic::Supplies => "supplies",
        Statistic::Eggs => "eggs",
        Statistic::Steals => "steals",
        Statistic::Towers => "towers",
        Statistic::Conquests => "conquests",
        Statistic::VillagersKilled => "villagers_killed",
        Statistic::Bases => "bases",
        Statistic::MinersDestroyed => "miners_destroyed",
        Statistic::UnitsOrdered => "units_ordered",
    }
}

fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::challenges::stages;

    #[test]
    fn every_star_of_every_stage_is_put_into_words() {
        for game in GameId::ALL {
            for stage in stages(game) {
                let goals = goals(game, stage);
                assert_eq!(goals.len(), stage.stars(), "{}", stage.id);
                assert!(goals.iter().all(|goal| !goal.contains('?')), "{goals:?}");
            }
        }
    }
}
