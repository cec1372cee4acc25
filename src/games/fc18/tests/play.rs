//! A person's standing orders, the wire's commands, and the bots.

use super::*;
use crate::game_api::{Game, Level, Protocol, Setup};
use crate::games::fc18::Fc18;
use crate::games::fc18::cell::{Cell, Direction};
use crate::games::fc18::decision::{Command, Target};
use crate::games::fc18::paths::Paths;
use crate::games::fc18::pieces::Kind;
use crate::games::suite::wins;

#[test]
fn the_forecast_is_what_happens() {
    let mut state = opening(RuleSet::Published);
    let mine = state.add_unit(ME, Kind::Mage, cell(7, 7));
    let theirs = state.add_unit(RIVAL, Kind::Warrior, cell(8, 8));
    let forecast = state.forecast(&state.units[mine], Target::Unit(theirs));
    state.execute(Command::Attack(mine, Target::Unit(theirs))).unwrap();
    assert_eq!((forecast.dealt, forecast.taken), (41, 20));
    assert_eq!((state.units[theirs].hp, state.units[mine].hp), (19, 50));
}

#[test]
fn the_switch_swaps_up_and_down() {
    let parsed = |switches: &[String]| {
        let (setup, actions) =
            (Setup::<Fc18>::standard(RuleSet::Original, plains()), &mut Vec::new());
        let mut protocol = <Fc18 as Game>::Protocol::open(&setup, ME, switches, actions);
        protocol.parse_reply(br#"[{"cmdType":0,"parameters":[0,3,0]}]"#, actions)
    };
    assert_eq!(parsed(&[]), Ok(Some(vec![Command::Move(3, Direction::Up)])));
    let swapped = parsed(&["swap-directions".into()]);
    assert_eq!(swapped, Ok(Some(vec![Command::Move(3, Direction::Down)])));
}

#[test]
fn each_level_beats_the_one_below() {
    assert!(wins::<Fc18>(Level::Easy, Level::Random, RuleSet::Published, 8) >= 6);
    assert!(wins::<Fc18>(Level::Normal, Level::Easy, RuleSet::Published, 8) >= 5);
}

#[test]
fn equally_good_ways_mirror_each_other_between_corners() {
    let way = |from: Cell, to: Cell| {
        let mut state = opening(RuleSet::Published);
        let walker = state.add_unit(ME, Kind::Warrior, from);
        Paths::approach(&state, &state.units[walker], to, 0)
    };
    let mirrored =
        way(cell(10, 9), cell(8, 7)).into_iter().map(|step| step.mirrored_like(cell(14, 14)));
    assert_eq!(Vec::from_iter(mirrored), way(cell(4, 5), cell(6, 7)));
}

#[test]
fn the_dead_are_not_carried_from_turn_to_turn() {
    let mut state = opening(RuleSet::Published);
    let extender = state.add_unit(ME, Kind::Extender, cell(3, 2));
    state.execute(Command::Build(extender)).unwrap();
    next_round(&mut state);
    assert_eq!((state.units.active().len(), state.units[extender].alive), (0, false));
}
