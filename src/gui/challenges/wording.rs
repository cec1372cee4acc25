//! A stage's title, idea and goals in the window's language.

use crate::challenges::{Goal, Stage, Statistic, Text};
use crate::gui::line_breaks::glue_punctuation;
use crate::gui::locale::{Language, t};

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
pub fn goals(stage: &Stage) -> Vec<String> {
    let win = Vec::from_iter(stage.win.iter().copied().map(goal)).join(t!("challenges.and"));
    let all = [win].into_iter().chain(stage.bonuses.iter().copied().map(goal));
    all.map(|goal| capitalised(&goal)).collect()
}

fn goal(goal: Goal) -> String {
    let counted = |bound: &str, statistic, count: u32| {
        t!(&format!("challenges.{bound}.{}", statistic_key(statistic)), count = count)
    };
    match goal {
        Goal::Place(1) => t!("challenges.goals.first").to_owned(),
        Goal::Place(place) => t!("challenges.goals.place", place = place),
        Goal::Score(score) => t!("challenges.goals.score", score = score),
        Goal::Lead(lead) => t!("challenges.goals.lead", lead = lead),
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
    use crate::games::GameId;

    #[test]
    fn every_star_of_every_stage_is_put_into_words() {
        for stage in GameId::ALL.into_iter().flat_map(stages) {
            let goals = goals(stage);
            assert_eq!(goals.len(), stage.stars(), "{}", stage.id);
            assert!(goals.iter().all(|goal| !goal.contains('?')), "{goals:?}");
        }
    }
}
