//! Hints in the middle of a turn. Only the generator is hidden in this game.

use super::*;
use crate::game_api::{Game, Level, Output};
use crate::games::fc18::Fc18;
use crate::games::fc18::decision::{Command, Target};
use crate::games::fc18::hint::{choose, hints};
use crate::games::fc18::pieces::{Kind, Task};
use crate::games::fc18::planned_turn::PlannedTurn;
use crate::games::fc18::planner::{Order, Planner};
use crate::games::suite::play;

#[test]
fn hints_stay_the_same_under_another_seed() {
    let replay = play::<Fc18>(&[Level::Normal], RuleSet::Published, 8);
    let hints_under = |seed| {
        let mut setup = replay.config.setup.clone();
        setup.seed = seed;
        let (mut game, mut seen) = (Fc18::start(&setup, &mut Output::default()), Vec::new());
        for step in &replay.steps().unwrap()[1..200] {
            seen.extend((game.deciding() == [ME]).then(|| game.observe(ME)));
            game.step(&step.inputs, &mut Output::default());
        }
        let hints_at = |index| hints(&seen[..index], &PlannedTurn::new(&seen[index]));
        Vec::from_iter((0..seen.len()).step_by(7).map(hints_at))
    };
    let own = hints_under(8);
    assert!(own.iter().all(|hints| !hints.is_empty()));
    assert_eq!(own, hints_under(9));
}

#[test]
fn the_selected_piece_comes_first_and_what_is_done_is_not_hinted_again() {
    let mut state = opening(RuleSet::Published);
    let (tower, archer) = (Target::Tower(0), state.add_unit(ME, Kind::Archer, cell(7, 7)));
    let prey = state.add_unit(RIVAL, Kind::Extender, cell(7, 8));
    next_round(&mut state);
    let mut planner = Planner::new(Rng::new(0));
    planner.begin(&state);
    let next = |planner: &Planner, selected| {
        let hints = hints([], planner.planned().unwrap());
        choose(&hints, planner, selected).map(|hint| hint.commands.clone())
    };
    let extender = Task::Make(Kind::Extender);
    assert_eq!(next(&planner, Some(tower)), Some(vec![Command::Produce(0, extender)]));

    let attack = next(&planner, None).unwrap();
    assert_eq!(attack.last(), Some(&Command::Attack(archer, Target::Unit(prey))));
    for command in attack {
        planner.give(command).unwrap();
    }
    planner.skip(Target::Unit(prey));
    assert_eq!(next(&planner, None), Some(vec![Command::Produce(0, extender)]));
    planner.set_order(tower, Some(Order::Produce(extender)));
    assert_eq!(next(&planner, None), None);
}
