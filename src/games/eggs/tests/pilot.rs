//! Tests the help that a person gets with grabs and drops.

use super::super::map::Goal;
use super::super::pilot::{KeyState, Pilot};
use super::*;

/// Presses the key once, and waits.
fn press_and_wait(scenario: &mut Scenario, rule_set: RuleSet, rounds: usize) {
    let mut pilot = Pilot::new(Rules::of(rule_set), Seat(0), 0);
    for round in 0..rounds {
        let order = pilot
            .orders(scenario.0.state(), KeyState { act: round == 0, ..KeyState::default() })[0];
        scenario.play(&[(0, order)]);
        assert_ne!(scenario.bird(0).status, Status::Slipped);
    }
}

#[test]
fn the_teammates_play_at_the_chosen_level_and_leave_the_steered_bird_alone() {
    let rules = Rules::of(RuleSet::Published);
    let mut state = Eggs::new(rules, [15; EGGS]).observe(Seat(0));
    state.round = 3;
    for (level, moving) in [(Level::Idle, 0), (Level::Easy, 3), (Level::Hard, 3)] {
        let mut pilot = Pilot::new(rules, Seat(0), 0);
        pilot.set_teammates(level, 0);
        let orders = pilot.orders(&state, KeyState::default());
        assert_eq!(orders[0], Order::default());
        assert_eq!(orders.iter().filter(|&order| *order != Order::default()).count(), moving);
    }
}

#[test]
fn one_press_near_an_egg_grabs_it_cleanly() {
    for (rule_set, step) in
        RuleSet::ALL.into_iter().flat_map(|set| (0..30).map(move |step| (set, f64::from(step))))
    {
        let mut scenario = Scenario::new(rule_set, |state| {
            state.birds[0].position = Vector::polar(step, 0.6 + step * 0.06)
        });
        press_and_wait(&mut scenario, rule_set, 15);
        assert_eq!(scenario.bird(0).egg, Some(0), "{rule_set:?} {step}");
    }
}

#[test]
fn one_press_before_the_goal_scores() {
    for (rule_set, across) in
        RuleSet::ALL.into_iter().flat_map(|set| [-5.5, -2.0, 0.0, 4.6].map(|across| (set, across)))
    {
        let mut scenario = Scenario::new(rule_set, |state| {
            state.birds[0].position = Goal(Seat(0)).global(17.0, across);
            state.eggs[1].position = Goal(Seat(0)).global(20.2, 0.0);
            give(state, 0, 0);
        });
        press_and_wait(&mut scenario, rule_set, 90);
        assert_eq!(
            scenario.play(&[]).totals(&Rules::of(rule_set)),
            [20, 0, 0],
            "{rule_set:?} {across}"
        );
    }
}

#[test]
fn a_held_key_drops_an_egg_without_grabbing_it_back() {
    let mut scenario = Scenario::new(RuleSet::Published, |state| give(state, 0, 0));
    let mut pilot = Pilot::new(Rules::of(RuleSet::Published), Seat(0), 0);
    for round in 0..10 {
        let order = pilot.orders(
            scenario.0.state(),
            KeyState { act: round == 0, reaching: true, ..KeyState::default() },
        )[0];
        scenario.play(&[(0, order)]);
        assert_eq!(scenario.bird(0).egg, None);
    }
}

#[test]
fn hammering_the_key_does_not_drop_an_egg_just_won() {
    let mut scenario = Scenario::new(RuleSet::Published, |state| place(state, 0, -0.65, 0.0));
    let mut pilot = Pilot::new(Rules::of(RuleSet::Published), Seat(0), 0);
    for _ in 0..5 {
        let order =
            pilot.orders(scenario.0.state(), KeyState { act: true, ..KeyState::default() })[0];
        scenario.play(&[(0, order)]);
        assert_eq!(scenario.bird(0).egg, Some(0));
    }
}
