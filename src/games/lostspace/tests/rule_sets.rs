//! Each point in which `published` differs from `original`, shown under both.

use serde_json::json;

use super::super::decision::Command::*;
use super::super::items::{Keys, TrapKind};
use super::super::state::{KeyBox, Status, Trap};
use super::super::view::View;
use super::*;
use crate::game_api::RuleSet::{Original, Published};

/// What seat 0's turn message says of seat 1.
fn protocol_entry_for_b(scenario: &Scenario) -> Value {
    scenario.told(A).last().unwrap()["others"][0].clone()
}

#[test]
fn others_keys_are_secret_only_when_published() {
    for (rule_set, keys, announced) in
        [(Original, json!([1, 2]), true), (Published, json!([1]), false)]
    {
        let mut scenario = Scenario::new(rule_set, |state| state.players[1].pos = at(661));
        scenario.play(Finish);
        scenario.play(UseMachine);
        scenario.pass_until(2, B);
        assert_eq!(scenario.news(A).contains(&"getkey".into()), announced);
        assert_eq!(scenario.told(B)[0], json!({"type": "getkey", "key": 2, "keys": [2]}));
        scenario.pass_until(3, A);
        assert_eq!(protocol_entry_for_b(&scenario)["keys"], keys);
        assert_eq!(scenario.game.observe(A).player(B).keys.is_some(), announced);
    }
}

#[test]
fn health_on_another_floor_is_the_last_seen_only_when_published() {
    for (rule_set, hp) in [(Original, 10), (Published, 130)] {
        let mut scenario = Scenario::new(rule_set, |state| {
            (state.players[0].pos, state.players[1].pos) = (at(121), at(131));
            state.traps.push(Trap { pos: at(232), kind: TrapKind::Mine, owner: C });
        });
        scenario.play(Attack(at(131), B));
        scenario.play(Finish);
        scenario.play(Move(at(132)));
        scenario.pass_until(2, B);
        scenario.play(Move(at(232)));
        scenario.pass_until(3, A);
        assert_eq!(protocol_entry_for_b(&scenario)["hp"], hp);
        assert_eq!(scenario.game.observe(A).player(B).hp_is_current, rule_set == Original);

        scenario.play(Move(at(131)));
        scenario.pass_until(4, A);
        scenario.play(Move(at(132)));
        assert_eq!(scenario.game.observe(A).player(B).hp, 10);
    }
}

#[test]
fn the_countdown_is_two_when_published_and_three_originally() {
    for (rule_set, round) in [(Original, 4), (Published, 3)] {
        let mut scenario = Scenario::new(rule_set, |state| {
            (state.players[0].pos, state.players[0].keys) = (at(330), Keys::ALL);
        });
        scenario.play(EnterCapsule);
        scenario.pass_until(9, A);
        assert_eq!(
            (scenario.player(A).status, scenario.player(A).out_in),
            (Status::Escaped, Some(round))
        );
    }
}

#[test]
fn an_owner_learns_that_a_trap_fired_only_originally() {
    let gone = (B, PlayerEvent::LostTrap { at: at(11), kind: TrapKind::Mine });
    let fired = (A, PlayerEvent::SprangTrap { at: at(11), kind: TrapKind::Mine });
    let cases = [
        (Original, vec!["trap_triggered", "trap_destroyed"], vec![fired, gone]),
        (Published, vec!["trap_destroyed"], vec![gone]),
    ];
    for (rule_set, sent, on_screen) in cases {
        let mut scenario = Scenario::new(rule_set, |state| {
            state.players[1].pos = at(602);
            state.traps.push(Trap { pos: at(11), kind: TrapKind::Mine, owner: B });
        });
        scenario.play(Move(at(11)));
        assert_eq!(scenario.news(B), sent);
        let frame = &scenario.output.frames[0];
        let view = View::new(&frame.state, &frame.events, &Rules::of(rule_set), Viewer::Seat(B));
        assert_eq!(player_events(&view.events), on_screen);
    }
}

#[test]
fn escapes_of_one_round_rank_by_score_then_seat_only_when_published() {
    for (rule_set, ranks) in [(Original, [1, 2, 3, 4]), (Published, [3, 1, 2, 4])] {
        let mut scenario = Scenario::new(rule_set, |state| {
            for player in &mut state.players {
                (player.pos, player.keys) = (at(330), Keys::ALL);
            }
            (state.players[1].score, state.players[3].score) = (5, 9);
        });
        for _ in 0..3 {
            scenario.play(EnterCapsule);
        }
        scenario.play(Finish);
        scenario.pass_until(2, D);
        scenario.play(EnterCapsule);
        scenario.pass_until(9, A);
        assert!(scenario.game.is_over());
        assert_eq!(scenario.ranks(rule_set), ranks);
    }
}

#[test]
fn eliminations_of_one_round_rank_by_score_only_when_published() {
    for (rule_set, ranks) in [(Original, [2, 1, 4, 3]), (Published, [2, 1, 3, 4])] {
        let mut scenario = Scenario::new(rule_set, |state| {
            state.round = 81;
            for player in &mut state.players {
                (player.pos, player.hp) = (at(1), 1);
            }
            state.players[2].score = 20;
        });
        scenario.play(Attack(at(1), C));
        scenario.play(Finish);
        scenario.play(Attack(at(1), D));
        assert_eq!(scenario.ranks(rule_set), ranks);
    }
}

#[test]
fn a_rival_at_a_machine_or_in_slime_looks_alive_only_when_published() {
    for (rule_set, shown) in [(Original, Status::Skipping), (Published, Status::Alive)] {
        for (start, command) in [(661, UseMachine), (662, UseMachine), (601, Move(at(611)))] {
            let mut scenario = Scenario::new(rule_set, |state| {
                state.players[1].pos = at(start);
                state.traps.push(Trap { pos: at(611), kind: TrapKind::Slime, owner: C });
            });
            scenario.play(Finish);
            scenario.play(command);
            scenario.pass_until(2, A);
            assert_eq!(protocol_entry_for_b(&scenario)["status"], shown.code());
            assert_eq!(scenario.game.observe(A).player(B).status, shown);
            assert_eq!(scenario.game.observe(B).player(B).status, Status::Skipping);
        }
    }
}

#[test]
fn a_boarding_is_known_on_the_top_floor_alone_only_when_published() {
    for (rule_set, viewer_at, is_known) in
        [(Original, 1, true), (Published, 1, false), (Published, 130, true)]
    {
        let mut scenario = Scenario::new(rule_set, |state| {
            state.players[0].pos = at(viewer_at);
            (state.players[1].pos, state.players[1].keys) = (at(330), Keys::ALL);
        });
        scenario.play(Finish);
        scenario.play(EnterCapsule);
        scenario.pass_until(2, A);
        let view = scenario.game.observe(A);
        assert_eq!(protocol_entry_for_b(&scenario)["status"], if is_known { 4 } else { 0 });
        assert_eq!(view.player(B).countdown.is_some(), is_known);
        assert_eq!(
            player_events(&view.events).contains(&(B, PlayerEvent::EnteredCapsule)),
            is_known
        );

        scenario.play(Finish);
        scenario.play(LeaveCapsule);
        let events = player_events(&scenario.game.observe(A).events);
        assert_eq!(events.contains(&(B, PlayerEvent::LeftCapsule)), is_known);
    }
}

#[test]
fn everybody_hears_of_an_arrival_on_the_top_floor_under_both() {
    for rule_set in [Original, Published] {
        let mut scenario = Scenario::new(rule_set, |state| state.players[0].pos = at(132));
        scenario.play(Move(at(130)));
        assert_eq!(scenario.news(B), ["player_enter_top_layer"]);
    }
}

#[test]
fn a_lost_trap_names_its_owner_only_when_published() {
    let published = Rules::of(Published);
    let cases = [
        (Rules::of(Original), A),
        (published, B),
        (Rules { anonymous_traps: false, ..published }, A),
        (Rules { silent_traps: false, ..published }, A),
    ];
    for (rules, named) in cases {
        for command in [Move(at(11)), Detect(at(11))] {
            let mut scenario = Scenario::under(rules, |state| {
                state.traps.push(Trap { pos: at(11), kind: TrapKind::Mine, owner: B });
            });
            scenario.play(command);
            let message = scenario.told(B).pop().unwrap();
            assert_eq!(message["content"], json!(["trap_destroyed", "LandMine", [0, 1, 1]]));
            assert_eq!(message["playerid"], json!(named));
        }
    }
}

#[test]
fn a_respawn_from_another_floor_describes_the_new_one_only_when_published() {
    let description = json!([
        [1, ["see", "pos_update", [6, 0, 1], 1]],
        [0, ["see", "interprops_status_update", [1, 1, 1], "Box", "appear"]],
    ]);
    for (rule_set, fell_at, expected) in
        [(Original, 2, json!([])), (Published, 2, description), (Published, 11, json!([]))]
    {
        let scenario = Scenario::new(rule_set, |state| {
            state.players[0].pos = at(fell_at);
            state.suspend(A, Status::Dead, 1);
            state.players[2].pos = at(662);
            state.suspend(D, Status::Dead, 3);
            state.boxes = [2, 111].map(|room| KeyBox { pos: at(room), keys: Keys::ALL }).into();
        });
        let mut told = scenario.told(A);
        assert_eq!(told.pop().unwrap()["type"], "roundbegin");
        let news = told.iter().map(|message| json!([message["playerid"], message["content"]]));
        assert_eq!(Value::from_iter(news), expected);
    }
}

#[test]
fn a_rival_who_respawned_out_of_sight_has_full_health() {
    let published = Rules::of(Published);
    let before = Rules { respawn_news: false, ..published };
    for (rules, hp) in [(Rules::of(Original), 200), (published, 200), (before, 0)] {
        let mut scenario = Scenario::under(rules, |state| {
            (state.players[0].pos, state.players[1].pos) = (at(2), at(2));
            state.players[1].hp = 70;
        });
        scenario.play(Attack(at(2), B));
        scenario.pass_until(6, A);
        let rival = protocol_entry_for_b(&scenario);
        assert_eq!((&rival["status"], &rival["hp"]), (&json!(0), &json!(hp)));
    }
}
