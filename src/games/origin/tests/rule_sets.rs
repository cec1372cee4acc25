//! Tests of each difference between the two rule sets.

use super::*;
use crate::game_api::{Seat, Viewer};
use crate::games::origin::Origin;
use crate::games::origin::frame::Reason;
use crate::games::origin::rules::{base_income, miner_income};
use crate::games::origin::view::View;
use crate::games::suite;

/// A soldier of 113 invades among two bases, a soldier and a drone. Returns what each base gained
/// beyond its income, and the two units' defences.
fn four_targets(mut scene: Scene) -> [i64; 4] {
    let (invader, soldier) =
        (scene.build(A, Kind::Soldier, (1, 0), 113), scene.build(A, Kind::Soldier, (0, 1), 100));
    let drone = scene.build(A, Kind::Drone, (0, -1), 100);
    scene.wait_for(scene.state.round() + 5);
    let before = [A, B].map(|base| scene.piece(base).energy + base_income(scene.state.round() + 1));
    scene.invade(invader, 4);
    [
        scene.piece(A).energy - before[0],
        scene.piece(B).energy - before[1],
        scene.piece(soldier).defence,
        scene.piece(drone).defence,
    ]
}

#[test]
fn an_invasion_is_shared_and_the_judge_swaps_the_healing_caps() {
    assert_eq!(
        both(|set| four_targets(Scene::close(set))),
        ([25, -25, 100, 70], [25, -25, 70, 95])
    );
}

#[test]
fn an_analysis_strengthens_invasions_but_not_for_a_friendly_base() {
    let mut scene = Scene::close(RuleSet::Published);
    let (drone, miner) =
        (scene.build(A, Kind::Drone, (1, 1), 1), scene.build(B, Kind::Miner, (0, 1), 130));
    scene.wait_for(12);
    scene.analyse(drone, miner);
    scene.wait_for(14);
    scene.act(drone, Turn { step: Some(Cell(0, 1)), ..Turn::default() });
    scene.wait_for(17);
    scene.act(drone, Turn { step: Some(Cell(0, 1)), ..Turn::default() });
    assert_eq!(four_targets(scene)[..2], [25, -28]);
}

#[test]
fn gains_add_up_and_last_fifty_rounds() {
    let mut scene = Scene::close(RuleSet::Published);
    let drone = scene.build(A, Kind::Drone, (1, 0), 20);
    let miners =
        [scene.build(B, Kind::Miner, (0, 1), 100), scene.build(B, Kind::Miner, (0, -1), 50)];
    for (round, miner, defence, factor) in [(12, miners[0], 4, 1.1), (30, miners[1], 0, 1.15)] {
        scene.wait_for(round);
        assert_eq!(
            (scene.analyse(drone, miner).factors, scene.piece(drone).defence),
            ([factor, 1.0], defence)
        );
    }
    for (round, factor) in [(61, 1.15), (62, 1.05), (79, 1.05), (80, 1.0)] {
        scene.wait_for(round);
        assert_eq!(scene.act(0, Turn::default()).factors[0], factor);
    }
}

#[test]
fn the_judge_lets_a_unit_save_up_moves() {
    let moves = |set| {
        let mut scene = Scene::new(set, 0.25, &[(1, 1, Team::A, 150), (30, 30, Team::B, 150)]);
        let soldier = scene.build(A, Kind::Soldier, (1, 0), 20);
        scene.wait_for(30);
        let moved = |_: &u32| {
            let from = scene.piece(soldier).cell;
            scene.act(soldier, Turn { step: Some(Cell(1, 0)), ..Turn::default() });
            scene.piece(soldier).cell != from
        };
        Vec::from_iter((30..=35).filter(moved))
    };
    assert_eq!(both(moves), (vec![30, 34], vec![30, 31, 32, 33, 34, 35]));
}

#[test]
fn a_miner_seems_a_soldier_or_becomes_one() {
    let miner = |set| {
        let mut scene = Scene::close(set);
        let (miner, soldier) =
            (scene.build(B, Kind::Miner, (0, 1), 50), scene.build(A, Kind::Soldier, (1, 0), 20));
        let mut apparent_kind = None;
        scene.round(|observation| {
            apparent_kind = apparent_kind.or(observation
                .sensed
                .iter()
                .find(|other| observation.me.id == soldier && other.id == miner)
                .map(|other| other.kind));
            Turn::default()
        });
        (apparent_kind, scene.piece(miner).kind)
    };
    assert_eq!(
        both(miner),
        ((Some(Kind::Soldier), Kind::Miner), (Some(Kind::Soldier), Kind::Soldier))
    );
}

#[test]
fn a_commander_sees_no_more_than_the_units_do() {
    let mut frame = Scene::close(RuleSet::Published).act(0, Turn::default());
    let unit = |id, team, kind, x| Piece { id, team, kind, cell: Cell(x, 30), ..frame.pieces[0] };
    let foes = [
        unit(4, Team::B, Kind::Miner, 5),
        unit(5, Team::B, Kind::Soldier, 6),
        unit(6, Team::B, Kind::Soldier, 7),
    ];
    let watchers = [Kind::Soldier, Kind::Drone].map(|kind| unit(3, Team::A, kind, 0));
    let (map, rules) = (Map::new(vec![vec![1.0]], Vec::new()), Rules::of(RuleSet::Published));
    let seen = watchers.map(|watcher| {
        frame.pieces = [&[watcher][..], &foes].concat();
        let view = View::new(None, &frame, &map, &rules, Viewer::Seat(Seat(0)));
        (Vec::from_iter(view.pieces[1..].iter().map(|piece| piece.kind)), view.blips)
    });
    assert_eq!(seen, [(vec![Kind::Soldier], vec![]), (vec![Kind::Miner], vec![Cell(6, 30)])]);
}

#[test]
fn the_judge_has_lineages_wrecks_and_negative_shares() {
    let gain = |set, energies: &[i64]| {
        let mut scene = Scene::new(
            set,
            1.0,
            &[(10, 10, Team::A, 500), (30, 30, Team::B, 150), (12, 10, Team::A, 500)],
        );
        let mut gain = 0;
        for &energy in energies {
            let soldier = scene.build(A, Kind::Soldier, (1, 0), energy);
            scene.wait_for(scene.state.round() + 10);
            let before = scene.piece(3).energy;
            scene.invade(soldier, 1);
            gain = scene.piece(3).energy - before - base_income(scene.state.round());
        }
        gain
    };
    assert_eq!(both(|set| gain(set, &[70])), (30, -30));
    assert_eq!(both(|set| gain(set, &[10, 70])), (30, -20));
    assert_eq!(both(|set| gain(set, &[4])), (0, 3));
}

#[test]
fn a_miner_whose_base_is_lost_evolves_only_as_published() {
    let kind = |set| {
        let mut scene = Scene::new(set, 1.0, &[(10, 10, Team::A, 150), (30, 30, Team::B, 150)]);
        let miner = scene.build(A, Kind::Miner, (1, 0), 100);
        scene.state.units[0].piece.team = Team::B;
        scene.wait_for(302);
        scene.piece(miner).kind
    };
    assert_eq!(both(kind), (Kind::Soldier, Kind::Miner));
    assert_eq!([20, 21, 41, 63, 100, 130, 500, 1000].map(miner_income), [0, 1, 2, 3, 4, 6, 19, 31]);
}

#[test]
fn the_judge_builds_at_any_distance() {
    let built_far = |set| Scene::close(set).build(A, Kind::Drone, (-5, 0), 10) != B;
    assert_eq!(both(built_far), (false, true));
}

#[test]
fn a_published_flag_is_readable_only_within_sensing_range() {
    // A drone at x = 11 senses the first of these bases, only detects the second, and neither
    // senses nor detects the third.
    let readable = |rules: Rules| {
        let bases = [(10, Team::A), (16, Team::B), (17, Team::B), (30, Team::B)];
        let bases = bases.map(|(x, team)| (x, 10, team, 150));
        let mut scene = Scene::new(RuleSet::Published, 1.0, &bases);
        scene.state.rules = rules;
        let (drone, mut readable) = (scene.build(A, Kind::Drone, (1, 0), 10), [false; 3]);
        scene.round(|observation| {
            if observation.me.id == drone {
                readable = [2, 3, 4].map(|base| observation.flag_of(base).is_some());
            }
            Turn::default()
        });
        readable
    };
    assert_eq!(both(|set| readable(Rules::of(set))), ([true, false, false], [true, false, true]));
    let without = Rules { flags_need_sensing: false, ..Rules::of(RuleSet::Published) };
    assert_eq!(readable(without), [true; 3]);
}

#[test]
fn a_published_gain_loses_nothing_to_rounding() {
    let damage = |set| {
        let mut scene = Scene::close(set);
        (scene.state.rules.analysis_works, scene.state.rules.wrecks) = (true, false);
        let drone = scene.build(A, Kind::Drone, (0, 1), 1);
        let miner = scene.build(B, Kind::Miner, (0, 1), 130);
        scene.wait_for(12);
        assert_eq!(scene.analyse(drone, miner).factors[0], 1.13);
        let soldier = scene.build(A, Kind::Soldier, (1, 0), 110);
        scene.wait_for(30);
        scene.act(soldier, Turn { step: Some(Cell(1, 0)), ..Turn::default() });
        let before = scene.piece(B).energy + base_income(scene.state.round() + 1);
        scene.invade(soldier, 1);
        before - scene.piece(B).energy
    };
    assert_eq!(both(damage), (113, 112));
}

#[test]
fn the_judges_miner_pays_again_once_its_base_is_retaken() {
    let incomes = |set| {
        let bases = [(10, 10, Team::A, 100), (12, 10, Team::B, 500), (8, 10, Team::A, 5000)];
        let mut scene = Scene::new(set, 1.0, &bases);
        // The judge's soldiers would turn the miners into soldiers too.
        scene.state.rules.unmasking = false;
        let income_in = |scene: &mut Scene, round| {
            scene.wait_for(round);
            let before = scene.piece(A).energy;
            scene.wait_for(round + 1);
            scene.piece(A).energy - before - base_income(round)
        };
        scene.build(A, Kind::Miner, (0, 1), 100);
        let at_first = income_in(&mut scene, 60);
        for (builder, side, energy, team) in [(B, -1, 500, Team::B), (3, 1, 3000, Team::A)] {
            let soldier = scene.build(builder, Kind::Soldier, (side, 0), energy);
            scene.wait_for(scene.state.round() + 10);
            scene.invade(soldier, 1);
            assert_eq!(scene.piece(A).team, team);
        }
        let retaken = income_in(&mut scene, 100);
        scene.build(A, Kind::Miner, (0, -1), 21);
        [at_first, retaken, income_in(&mut scene, 160)]
    };
    assert_eq!(both(incomes), ([4, 0, 1], [4, 4, 5]));
}

#[test]
fn a_released_replay_verifies_and_continues_under_its_own_rules() {
    let file = include_bytes!("../../../../tests/fixtures/origin_released.pentarena");
    suite::check_released_replay::<Origin>(file);
}

#[test]
fn the_judge_denies_team_a_a_win_on_points() {
    let ending = |set| {
        let mut scene = Scene::close(set);
        scene.state.rules.rounds = 1;
        scene.act(A, Turn { charge: Some(1), ..Turn::default() }).ending
    };
    assert_eq!(both(ending), (Some((Team::A, Reason::Points)), Some((Team::B, Reason::Energy))));
}
