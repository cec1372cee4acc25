//! Tests a person's standing orders and undo.

use super::*;
use crate::games::fc18::decision::Target;
use crate::games::fc18::pieces::{Kind, Task};
use crate::games::fc18::planner::{Order, Planner};

fn play_rounds(planner: &mut Planner, state: &mut State, rounds: usize) {
    for _ in 0..rounds {
        planner.begin(state);
        for command in planner.finish() {
            state.execute(command).unwrap();
        }
        next_round(state);
    }
}

#[test]
fn production_repeats_and_a_far_goal_is_kept() {
    let (mut state, mut planner) = (opening(RuleSet::Published), Planner::new(Rng::new(0)));
    let walker = state.add_unit(ME, Kind::Mage, cell(3, 2));
    planner.begin(&state);
    planner.set_order(Target::Tower(0), Some(Order::Produce(Task::Make(Kind::Warrior))));
    planner.send(walker, cell(7, 8)).unwrap();
    assert_eq!(planner.idle(), []);
    play_rounds(&mut planner, &mut state, 8);
    assert_eq!(state.units[walker].cell, cell(7, 8));
    assert_eq!(state.class_size(ME, Kind::Warrior), 3);
}

#[test]
fn undo_takes_back_a_move_and_its_goal() {
    let (mut state, mut planner) = (opening(RuleSet::Published), Planner::new(Rng::new(0)));
    let walker = state.add_unit(ME, Kind::Warrior, cell(3, 2));
    planner.begin(&state);
    planner.send(walker, cell(7, 8)).unwrap();
    planner.undo();
    assert_eq!((planner.order(Target::Unit(walker)), planner.finish()), (None, vec![]));
}
