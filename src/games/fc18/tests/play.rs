//! A person's standing orders, the wire's commands, and the bots.

use super::*;
use crate::game::{Game, Level, Protocol, Setup};
use crate::games::fc18::Fc18;
use crate::games::fc18::campaign::{Campaign, Order};
use crate::games::fc18::cell::{Cell, Direction};
use crate::games::fc18::command::{Command, Target};
use crate::games::fc18::paths::Paths;
use crate::games::fc18::pieces::{Kind, Task};
use crate::games::suite::wins;

fn play_rounds(campaign: &mut Campaign, realm: &mut Realm, rounds: usize) {
    for _ in 0..rounds {
        campaign.begin(realm);
        campaign.finish().into_iter().for_each(|command| realm.execute(command).unwrap());
        next_round(realm);
    }
}

#[test]
fn production_repeats_and_a_far_goal_is_kept() {
    let (mut realm, mut campaign) = (opening(RuleSet::Published), Campaign::new(Dice::new(0)));
    let walker = realm.add_unit(ME, Kind::Mage, cell(3, 2));
    campaign.begin(&realm);
    campaign.set_order(Target::Tower(0), Some(Order::Produce(Task::Make(Kind::Warrior))));
    campaign.send(walker, cell(7, 8)).unwrap();
    assert_eq!(campaign.idle(), []);
    play_rounds(&mut campaign, &mut realm, 8);
    assert_eq!(realm.units[walker].cell, cell(7, 8));
    assert_eq!(realm.class_size(ME, Kind::Warrior), 3);
}

#[test]
fn undo_takes_back_a_move_and_its_goal() {
    let (mut realm, mut campaign) = (opening(RuleSet::Published), Campaign::new(Dice::new(0)));
    let walker = realm.add_unit(ME, Kind::Warrior, cell(3, 2));
    campaign.begin(&realm);
    campaign.send(walker, cell(7, 8)).unwrap();
    campaign.undo();
    assert_eq!((campaign.order(Target::Unit(walker)), campaign.finish()), (None, vec![]));
}

#[test]
fn the_forecast_is_what_happens() {
    let mut realm = opening(RuleSet::Published);
    let mine = realm.add_unit(ME, Kind::Mage, cell(7, 7));
    let theirs = realm.add_unit(RIVAL, Kind::Warrior, cell(8, 8));
    let forecast = realm.forecast(&realm.units[mine], Target::Unit(theirs));
    realm.execute(Command::Attack(mine, Target::Unit(theirs))).unwrap();
    assert_eq!((forecast.dealt, forecast.taken), (41, 20));
    assert_eq!((realm.units[theirs].hp, realm.units[mine].hp), (19, 50));
}

#[test]
fn the_switch_swaps_up_and_down() {
    let heard = |switches: &[String]| {
        let (setup, cues) = (Setup::<Fc18>::standard(RuleSet::Original, plains()), &mut Vec::new());
        let mut wire = <Fc18 as Game>::Protocol::open(&setup, ME, switches, cues);
        wire.hear(br#"[{"cmdType":0,"parameters":[0,3,0]}]"#, cues)
    };
    assert_eq!(heard(&[]), Ok(Some(vec![Command::Move(3, Direction::Up)])));
    let swapped = heard(&["swap-directions".into()]);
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
        let mut realm = opening(RuleSet::Published);
        let walker = realm.add_unit(ME, Kind::Warrior, from);
        Paths::approach(&realm, &realm.units[walker], to, 0)
    };
    let mirrored =
        way(cell(10, 9), cell(8, 7)).into_iter().map(|step| step.mirrored_like(cell(14, 14)));
    assert_eq!(Vec::from_iter(mirrored), way(cell(4, 5), cell(6, 7)));
}

#[test]
fn the_dead_are_not_carried_from_turn_to_turn() {
    let mut realm = opening(RuleSet::Published);
    let extender = realm.add_unit(ME, Kind::Extender, cell(3, 2));
    realm.execute(Command::Build(extender)).unwrap();
    next_round(&mut realm);
    assert_eq!((realm.units.active().len(), realm.units[extender].alive), (0, false));
}
