use serde_json::json;

use super::*;
use crate::games::fc18::Fc18;
use crate::home::Home;

fn series(kind: Kind, games: &[GameId], people: usize, results: &[&[u32]]) -> Series {
    Series {
        kind,
        games: games.to_vec(),
        people: (0..people).map(|person| format!("P{person}")).collect(),
        bots: Level::Easy,
        is_quick: true,
        results: results.iter().map(|places| places.to_vec()).collect(),
        current: None,
    }
}

fn best_of_three(results: &[&[u32]]) -> Series {
    series(Kind::BestOf, &[GameId::Fc18; 3], 2, results)
}

fn ranking(series: &Series) -> Vec<(usize, usize)> {
    series.table().iter().map(|row| (row.person, row.rank)).collect()
}

#[test]
fn a_best_of_three_ends_at_two_wins_whatever_the_bots_do() {
    assert!(!best_of_three(&[&[4, 3]]).is_over());
    assert!(!best_of_three(&[&[4, 3], &[1, 2]]).is_over());
    let won = best_of_three(&[&[4, 3], &[2, 1]]);
    assert_eq!((won.next_game(), ranking(&won)), (None, vec![(1, 1), (0, 2)]));
}

#[test]
fn a_tie_gets_one_deciding_match_and_is_then_shared() {
    let mut level = best_of_three(&[&[1, 2], &[2, 1], &[1, 1]]);
    assert_eq!(level.next_game(), Some(GameId::Fc18));
    level.results.push(vec![2, 2]);
    assert_eq!((level.next_game(), ranking(&level)), (None, vec![(0, 1), (1, 1)]));
}

#[test]
fn all_games_are_played_out_and_go_by_points() {
    assert!(!series(Kind::AllGames, &GameId::ALL, 2, &[&[1, 2][..]; 4]).is_over());
    let games = &GameId::ALL[..4];
    let steady =
        series(Kind::AllGames, games, 3, &[&[1, 2, 3], &[1, 2, 3], &[3, 1, 2], &[3, 2, 1]]);
    assert_eq!(steady.table()[0], Row { person: 1, rank: 1, wins: 1, points: 5 });
    assert!(steady.is_over());
    let level = series(Kind::AllGames, games, 2, &[&[1, 2], &[1, 2], &[2, 1], &[2, 1]]);
    assert_eq!(level.next_game(), Some(GameId::Eggs));
}

#[test]
fn seats_rotate_only_in_the_games_that_ask_for_it() {
    let seats = |played: usize| {
        let series = series(Kind::AllGames, &GameId::ALL[..4], 3, &vec![&[1, 2, 3][..]; played]);
        Vec::from_iter(series.next_seats(|game| !game.info().real_time).iter().map(|seat| seat.0))
    };
    assert_eq!([0, 1, 2, 3].map(seats), [[0, 1, 2], [0, 1, 2], [1, 2, 0], [0, 1, 2]]);
}

#[test]
fn every_game_starts_with_as_many_people_as_it_can_seat() {
    for game in GameId::ALL {
        for people in (FEWEST_PEOPLE..10).filter(|&people| can_seat(game, people)) {
            let series = series(Kind::BestOf, &[game; 3], people, &[]);
            let current = Current { started: 0, seed: 1, seats: series.next_seats(|_| true) };
            let (request, home) = (series.request(&current), Home::at("unused".as_ref()));
            let entrants = with_game!(game, G => request.prepare::<G>(&home).unwrap().entrants);
            assert_eq!(entrants.iter().filter(|it| it.is_human()).count(), people);
            assert!(entrants[people..].iter().all(|it| it.player == Player::Bot(Level::Easy)));
        }
    }
}

#[test]
fn only_the_awaited_match_counts_and_it_follows_the_people_to_their_seats() {
    let mut series = best_of_three(&[&[1, 2]]);
    let current = Current { started: 0, seed: 7, seats: series.next_seats(|_| true) };
    let config = series.request(&current).prepare::<Fc18>(&Home::at("unused".as_ref())).unwrap();
    assert_eq!(config.entrants[0].name(), "P1");
    series.current = Some(current);
    let standings = [4, 2, 1, 3].map(|rank| Standing { rank, score: 0 });

    let mut other = config.clone();
    other.setup.seed = 8;
    series.add(&other, &standings);
    series.add(&MatchConfig { inherited_steps: 5, ..config.clone() }, &standings);
    assert_eq!(series.results.len(), 1);
    series.add(&config, &standings);
    series.add(&config, &standings);
    assert_eq!(series.results, [[1, 2], [2, 4]]);
}

#[test]
fn the_first_format_opens_and_one_that_cannot_be_played_is_refused() {
    let good = json!({
        "kind": "best_of", "games": ["fc18", "fc18", "fc18"], "people": ["P0", "P1"],
        "bots": "easy", "is_quick": true, "results": [[1, 2]], "current": null,
    });
    let open = |series| serde_json::from_value::<SeriesFile>(json!({"series": series}));
    assert_eq!(open(good.clone()).unwrap().series, Some(best_of_three(&[&[1, 2]])));
    for (key, value) in [
        ("games", json!([])),
        ("games", json!(["chess"])),
        ("people", json!(["alone"])),
        ("results", json!([[1]])),
        ("current", json!({"started": 0, "seed": 0, "seats": []})),
    ] {
        let mut bad = good.clone();
        bad[key] = value;
        assert!(open(bad).is_err(), "{key}");
    }
}
