//! Each point in which `published` differs from `original`, shown under both.

use serde_json::json;

use super::super::command::Command::*;
use super::super::items::{Keys, TrapKind};
use super::super::sight::Sight;
use super::super::state::{Status, Trap};
use super::*;
use crate::game::RuleSet::{Original, Published};

/// What seat 0's turn message says of seat 1.
fn wire_entry_for_b(scene: &Scene) -> Value {
    scene.told(A).last().unwrap()["others"][0].clone()
}

#[test]
fn others_keys_are_secret_only_when_published() {
    for (rule_set, keys, announced) in
        [(Original, json!([1, 2]), true), (Published, json!([1]), false)]
    {
        let mut scene = Scene::new(rule_set, |state| state.players[1].pos = at(661));
        scene.play(Finish);
        scene.play(UseMachine);
        scene.pass_until(2, B);
        assert_eq!(scene.news(A).contains(&"getkey".into()), announced);
        assert_eq!(scene.told(B)[0], json!({"type": "getkey", "key": 2, "keys": [2]}));
        scene.pass_until(3, A);
        assert_eq!(wire_entry_for_b(&scene)["keys"], keys);
        assert_eq!(scene.game.observe(A).figure(B).keys.is_some(), announced);
    }
}

#[test]
fn health_on_another_floor_is_the_last_seen_only_when_published() {
    for (rule_set, hp) in [(Original, 10), (Published, 130)] {
        let mut scene = Scene::new(rule_set, |state| {
            (state.players[0].pos, state.players[1].pos) = (at(121), at(131));
            state.traps.push(Trap { pos: at(232), kind: TrapKind::Mine, owner: C });
        });
        scene.play(Attack(at(131), B));
        scene.play(Finish);
        scene.play(Move(at(132)));
        scene.pass_until(2, B);
        scene.play(Move(at(232)));
        scene.pass_until(3, A);
        assert_eq!(wire_entry_for_b(&scene)["hp"], hp);
        assert_eq!(scene.game.observe(A).figure(B).hp_is_current, rule_set == Original);

        scene.play(Move(at(131)));
        scene.pass_until(4, A);
        scene.play(Move(at(132)));
        assert_eq!(scene.game.observe(A).figure(B).hp, 10);
    }
}

#[test]
fn the_countdown_is_two_when_published_and_three_originally() {
    for (rule_set, round) in [(Original, 4), (Published, 3)] {
        let mut scene = Scene::new(rule_set, |state| {
            (state.players[0].pos, state.players[0].keys) = (at(330), Keys::ALL);
        });
        scene.play(EnterCapsule);
        scene.pass_until(9, A);
        assert_eq!(
            (scene.player(A).status, scene.player(A).out_in),
            (Status::Escaped, Some(round))
        );
    }
}

#[test]
fn an_owner_learns_that_a_trap_fired_only_originally() {
    let gone = (B, Deed::LostTrap { at: at(11), kind: TrapKind::Mine });
    let fired = (A, Deed::SprangTrap { at: at(11), kind: TrapKind::Mine });
    let cases = [
        (Original, vec!["trap_triggered", "trap_destroyed"], vec![fired, gone]),
        (Published, vec!["trap_destroyed"], vec![gone]),
    ];
    for (rule_set, on_the_wire, on_screen) in cases {
        let mut scene = Scene::new(rule_set, |state| {
            state.players[1].pos = at(602);
            state.traps.push(Trap { pos: at(11), kind: TrapKind::Mine, owner: B });
        });
        scene.play(Move(at(11)));
        assert_eq!(scene.news(B), on_the_wire);
        let frame = &scene.output.frames[0];
        let sight = Sight::new(&frame.state, &frame.events, &Rules::of(rule_set), Some(B));
        assert_eq!(deeds(&sight.events), on_screen);
    }
}

#[test]
fn escapes_of_one_round_rank_by_score_then_seat_only_when_published() {
    for (rule_set, ranks) in [(Original, [1, 2, 3, 4]), (Published, [3, 1, 2, 4])] {
        let mut scene = Scene::new(rule_set, |state| {
            state.players.iter_mut().for_each(|p| (p.pos, p.keys) = (at(330), Keys::ALL));
            (state.players[1].score, state.players[3].score) = (5, 9);
        });
        (0..3).for_each(|_| drop(scene.play(EnterCapsule)));
        scene.play(Finish);
        scene.pass_until(2, D);
        scene.play(EnterCapsule);
        scene.pass_until(9, A);
        assert!(scene.game.is_over());
        assert_eq!(scene.ranks(rule_set), ranks);
    }
}

#[test]
fn eliminations_of_one_round_rank_by_score_only_when_published() {
    for (rule_set, ranks) in [(Original, [2, 1, 4, 3]), (Published, [2, 1, 3, 4])] {
        let mut scene = Scene::new(rule_set, |state| {
            state.round = 81;
            state.players.iter_mut().for_each(|p| (p.pos, p.hp) = (at(1), 1));
            state.players[2].score = 20;
        });
        scene.play(Attack(at(1), C));
        scene.play(Finish);
        scene.play(Attack(at(1), D));
        assert_eq!(scene.ranks(rule_set), ranks);
    }
}
