use std::path::Path;

use super::*;
use crate::config::Program;
use crate::game_api::RuleSet;
use crate::games::eggs::Eggs;
use crate::gui::store;
use crate::home::Home;
use crate::host::Request;

const HARD: Player = Player::Bot(Level::Hard);
const EASY: Player = Player::Bot(Level::Easy);

fn config(players: [Player; 3], overrides: &[(&str, &str)]) -> MatchConfig<Eggs> {
    let request = Request {
        entrants: players.map(Entrant::from).into(),
        overrides: overrides.iter().map(|&(key, value)| (key.into(), value.into())).collect(),
        ..Request::default()
    };
    request.prepare(&Home::at("unused".as_ref())).unwrap()
}

/// Every seat has the same score.
fn outcome(config: &MatchConfig<Eggs>, ranks: [u32; 3], score: i64) -> Option<Outcome> {
    Outcome::of(config, &ranks.map(|rank| Standing { rank, score }))
}

#[test]
fn wins_draws_streaks_and_a_best_score_for_each_length_are_kept() {
    let mut records = Records::default();
    let mut play = |overrides, ranks, score| {
        let config = config([EASY, Player::Human, HARD], overrides);
        records.add(&outcome(&config, ranks, score).unwrap())
    };
    assert!(!play(&[], [1, 3, 2], 10));
    assert!(play(&[], [2, 1, 3], 50));
    assert!(!play(Eggs::quick_overrides(RuleSet::Published), [2, 1, 3], 20));
    assert!(!play(&[("rounds", "77")], [1, 1, 3], 900));
    assert!(!play(&[], [2, 1, 3], 50));
    let expected = Record {
        matches: 5,
        wins: 3,
        draws: 1,
        streak: 1,
        best_streak: 2,
        best_place: Some(1),
        best_score: Some(50),
        best_quick_score: Some(20),
    };
    assert_eq!(records.of_game("eggs"), [("hard", &expected)]);
}

#[test]
fn a_match_counts_once_and_not_if_it_was_watched_or_taken_over() {
    let (mut records, played) = (Records::default(), config([Player::Human, EASY, EASY], &[]));
    for _ in 0..2 {
        records.add(&outcome(&played, [1, 2, 3], 0).unwrap());
    }
    assert_eq!(records.of_game("eggs")[0].1.matches, 1);
    assert!(outcome(&MatchConfig { inherited_steps: 1, ..played }, [1, 2, 3], 0).is_none());
    assert!(outcome(&config([HARD, EASY, EASY], &[]), [1, 2, 3], 0).is_none());
}

#[test]
fn the_opponent_is_people_or_else_a_program_or_else_the_strongest_bot() {
    let program = Entrant::labelled("mine", Player::Program(Program::Listen(1)));
    let against = |second: Entrant| opponent(&[Player::Human.into(), second, HARD.into()]).unwrap();
    assert_eq!(against(Player::Human.into()), "people");
    assert_eq!(against(program), "ai:mine");
    assert_eq!(against(EASY.into()), "hard");
}

#[test]
fn the_first_format_still_opens() {
    let fixture = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/records-1.json");
    // A failure would set the file aside, so the test opens a copy.
    let folder = tempfile::tempdir().unwrap();
    let copy = folder.path().join("records.json");
    std::fs::copy(fixture, &copy).unwrap();
    let loaded = store::load::<Records>(&copy);
    assert_eq!(loaded.problem, None);
    let hard = Record {
        matches: 9,
        wins: 3,
        draws: 1,
        streak: 1,
        best_streak: 2,
        best_place: Some(1),
        best_score: Some(240),
        best_quick_score: Some(95),
    };
    assert_eq!(loaded.value.of_game("eggs")[1], ("hard", &hard));
    assert_eq!(loaded.value.of_game("fc18")[0].0, "ai:我的AI");
    assert_eq!(loaded.value.counted, ["eggs-1798142400-7"]);
}
