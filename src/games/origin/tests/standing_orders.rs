//! Units obey their commander, and play by themselves otherwise.

use super::*;
use crate::game_api::{Level, Rng};
use crate::games::origin::decision::Decision;
use crate::games::origin::orders::{Change, Order};
use crate::games::origin::{Origin, bots};
use crate::games::suite::wins;

/// Team A's units play for `rounds`.
fn play(scene: &mut Scene, level: Level, rounds: u32) {
    let mut bot = bots::new(level, scene.state.rules, Rng::new(1));
    for _ in 0..rounds {
        scene.round(|observation| match bot.decide(&Some(observation.clone())) {
            Decision::Turn(turn) if observation.me.team == Team::A => turn,
            _ => Turn::default(),
        });
    }
}

#[test]
fn a_base_works_through_its_queue_and_its_units_go_and_invade() {
    for level in [Level::Easy, Level::Normal, Level::Hard] {
        check_obedience(level);
    }
}

fn check_obedience(level: Level) {
    let mut scene = Scene::new(
        RuleSet::Published,
        1.0,
        &[(2, 2, Team::A, 300), (30, 38, Team::B, 150), (20, 5, Team::Neutral, 50)],
    );
    let changes = [
        Change::Save(true),
        Change::Bid(Some(1)),
        Change::Enqueue(Kind::Soldier, 200),
        Change::Enqueue(Kind::Drone, 7),
    ];
    scene.state.apply_directives(Team::A, &changes.map(|change| (A, change)));
    play(&mut scene, level, 20);
    assert_eq!(
        (scene.last_id, scene.piece(4).energy, scene.piece(5).kind, scene.state.points()),
        (5, 200, Kind::Drone, [20, 0])
    );

    let orders = [(4, Order::Invade(Cell(20, 5))), (5, Order::Go(Cell(9, 25)))];
    scene
        .state
        .apply_directives(Team::A, &orders.map(|(id, order)| (id, Change::Set(Some(order)))));
    scene.state.apply_directives(Team::B, &[(4, Change::Set(None))]);
    play(&mut scene, level, 60);
    assert_eq!((scene.piece(3).team, scene.piece(5).cell), (Team::A, Cell(9, 25)));
    assert!(!scene.state.orders.0.contains_key(&4));
}

#[test]
fn each_level_beats_the_one_below() {
    assert!(wins::<Origin>(Level::Easy, Level::Random, RuleSet::Published, 6) >= 4);
    for set in RuleSet::ALL {
        assert!(wins::<Origin>(Level::Normal, Level::Easy, set, 6) >= 5);
    }
}
