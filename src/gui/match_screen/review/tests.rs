//! Reviews the showcase matches. The expected numbers were counted from the files' JSON by a
//! separate script, which used ids and states where the boards use views and events.

use super::super::MatchScreen;
use crate::embedded;
use crate::game_api::{Game, Seat};
use crate::games::GameId;
use crate::gui::boards::eggs::EggsBoard;
use crate::gui::boards::fc18::Fc18Board;
use crate::gui::boards::lostspace::LostSpaceBoard;
use crate::gui::boards::origin::OriginBoard;
use crate::gui::boards::stealth::StealthBoard;
use crate::gui::boards::{Board, Killer, Statistic, with_board};
use crate::replay::{Replay, Source};

fn showcase<G: Game>() -> Replay<G> {
    let path = format!("replays/{}.pentarena", G::INFO.id);
    Source::from_bytes(&path, embedded::get(&path).unwrap()).unwrap().read().unwrap()
}

fn reviewed<B: Board>(replay: Replay<B::Game>) -> MatchScreen<B> {
    let mut screen = MatchScreen::<B>::new(replay, None);
    while !screen.finish_review() {
        screen.index_frames();
    }
    screen
}

fn table<B: Board>(
    screen: &MatchScreen<B>,
    is_wanted: impl Fn(&&Statistic) -> bool + Copy,
) -> Vec<Vec<i64>> {
    let row = |row: &Vec<Statistic>| row.iter().filter(is_wanted).map(|it| it.value).collect();
    screen.review.statistics.iter().map(row).collect()
}

/// Also checks that the match gives the same statistics after a trip through the contest's format,
/// except for those that the trip has `altered`.
fn check_statistics<B: Board>(altered: &[&str], expected: &[[i64; 6]]) -> [MatchScreen<B>; 2] {
    let ours = reviewed::<B>(showcase());
    assert_eq!(table(&ours, |_| true), expected);
    let exported = Source::from_bytes("export", ours.replay.to_original()).unwrap();
    let original = reviewed::<B>(exported.read().unwrap());
    let is_kept = |it: &&Statistic| it.is_in_originals && !altered.contains(&it.name);
    assert_eq!(table(&original, is_kept), table(&ours, is_kept));
    assert!(!original.review.moments().unwrap().is_empty());
    [ours, original]
}

#[test]
fn the_statistics_of_golden_eggs() {
    // An import has the judge's rules, under which less of a goal counts than in the showcase.
    check_statistics::<EggsBoard>(
        &["review.eggs.goals", "review.eggs.best_score"],
        &[[2, 135, 0, 136, 1, 28], [2, 159, 0, 159, 0, 35], [2, 154, 0, 153, 0, 37]],
    );
}

#[test]
fn the_statistics_of_fc18() {
    // The units beaten were worked out from the final scores.
    check_statistics::<Fc18Board>(
        &[],
        &[
            [9, 0, 0, 59, 21, 62],
            [9, 1, 0, 52, 43, 83],
            [10, 0, 1, 49, 44, 66],
            [9, 0, 0, 66, 23, 69],
        ],
    );
}

#[test]
fn the_statistics_of_lost_in_space() {
    check_statistics::<LostSpaceBoard>(
        &[],
        &[[4, 5, 1, 3, 0, 41], [3, 3, 1, 0, 1, 23], [3, 3, 1, 0, 1, 21], [4, 9, 2, 2, 1, 34]],
    );
}

#[test]
fn the_statistics_of_origin() {
    // The contest's format has a base's energy before its bid is refunded.
    check_statistics::<OriginBoard>(
        &["review.origin.most_energy"],
        &[[5, 53, 36, 8720, 9, 271], [3, 47, 34, 6633, 11, 297]],
    );
}

#[test]
fn the_statistics_of_stealth_and_who_killed_whom() {
    let screens = check_statistics::<StealthBoard>(
        &[],
        &[
            [9, 14, 6, 2, 6, 68],
            [5, 10, 7, 2, 5, 61],
            [6, 6, 6, 2, 4, 44],
            [10, 18, 5, 3, 6, 81],
            [10, 10, 7, 2, 6, 58],
            [4, 10, 7, 1, 4, 47],
        ],
    );
    // A row is a victim, and a column is a killer. The last column is the sun.
    let expected = [
        [0, 0, 1, 1, 3, 2, 1],
        [3, 0, 2, 2, 3, 1, 0],
        [1, 1, 0, 1, 1, 0, 2],
        [3, 1, 0, 0, 0, 1, 1],
        [1, 2, 1, 2, 0, 0, 1],
        [1, 1, 2, 4, 3, 0, 0],
    ];
    for screen in screens {
        let mut kills = [[0; 7]; 6];
        for (_, kill) in &screen.review.kills {
            let column = match kill.killer {
                Killer::Rival(Seat(seat)) => seat.into(),
                Killer::Other(_) => 6,
            };
            kills[kill.victim.index()][column] += 1;
        }
        assert_eq!(kills, expected);
    }
}

#[test]
fn every_showcase_has_three_moments_that_are_played_from_shortly_before() {
    for game in GameId::ALL {
        with_board!(game, B => {
            let mut screen = reviewed::<B>(showcase());
            let frames = Vec::from_iter(screen.review.moments().unwrap().iter().map(|it| it.frame));
            assert_eq!(frames.len(), 3, "{game:?}");
            for frame in frames {
                screen.play_up_to(frame);
                assert!((1..=40).contains(&(frame - screen.playback.index)), "{game:?}");
            }
        });
    }
}

#[test]
fn opening_the_results_does_not_wait_for_the_review() {
    let mut screen = MatchScreen::<OriginBoard>::new(showcase(), None);
    screen.show_results();
    screen.index_frames();
    assert!(!screen.finish_review() && screen.review.moments().is_none());
}
