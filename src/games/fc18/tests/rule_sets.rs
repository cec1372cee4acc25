//! Each difference between the two rule sets.

use super::*;
use crate::games::fc18::Fc18;
use crate::games::fc18::cell::{Claim, Direction};
use crate::games::fc18::decision::{Command, Target};
use crate::games::fc18::pieces::{Kind, Task};
use crate::games::fc18::rules::{CAP, Edition};
use crate::games::suite;

fn raze_first_tower_of(state: &mut State, victim: usize) {
    let site = state.towers[victim].cell;
    state.towers[victim].hp = 1;
    let archer = state.add_unit(ME, Kind::Archer, cell(site.x(), site.y() + 2));
    state.execute(Command::Attack(archer, Target::Tower(victim))).unwrap();
}

#[test]
fn the_editions_differ_in_speed_walls_and_score() {
    let figures = |state: State| {
        let speeds = [Kind::Warrior, Kind::Mage].map(|kind| state.rules.move_points(kind));
        (speeds, state.rules.tower_hp(8), state.players[0].score)
    };
    assert_eq!(both(figures), (([2, 4], 240, 10), ([4, 8], 170, 36)));
}

#[test]
fn the_judge_passes_over_the_player_before_an_eliminated_one() {
    let asked = |mut state: State| {
        raze_first_tower_of(&mut state, 2);
        [1, 2].map(|seat| state.is_asked(Seat(seat)))
    };
    assert_eq!(both(asked), ([true, false], [false, true]));
}

#[test]
fn the_judge_lets_anybody_command_a_tower() {
    let obeyed = |state: State| state.check(Command::Produce(1, Task::Upgrade)).is_ok();
    assert_eq!(both(obeyed), (false, true));
}

#[test]
fn the_judge_lets_some_of_a_garrison_outlive_its_tower() {
    let survivors = |mut state: State| {
        for _ in 0..3 {
            state.add_unit(RIVAL, Kind::Warrior, cell(12, 2));
        }
        raze_first_tower_of(&mut state, 1);
        state.units_of(RIVAL).count()
    };
    assert_eq!(both(survivors), (0, 1));
}

#[test]
fn only_the_judge_has_landmarks_and_an_unclaimed_cross() {
    let mut map = plains();
    map.terrain[cell(7, 7)] = Terrain::LANDMARK;
    let ground = |State { rules, .. }| {
        let state = State::new(rules, &map);
        (state.terrain[cell(7, 7)], state.terrain[cell(2, 2)], state.claims[cell(6, 2)])
    };
    let published = (Terrain::PLAIN, Terrain::ROAD, Claim::Owned(ME));
    assert_eq!(both(ground), (published, (Terrain::LANDMARK, Terrain::PLAIN, Claim::Public)));
}

#[test]
fn any_move_point_pays_for_a_published_step() {
    let steps = |mut state: State| {
        let unit = state.add_unit(ME, Kind::Warrior, cell(4, 4));
        state.units[unit].move_points = 1;
        state.execute(Command::Move(unit, Direction::Up)).is_ok()
    };
    assert_eq!(both(steps), (true, false));
}

#[test]
fn the_judge_counts_engineers_in_a_garrison() {
    let strength = |mut state: State| {
        state.add_unit(ME, Kind::Builder, cell(2, 2));
        state.tower_strength(&state.towers[0])
    };
    assert_eq!(both(strength), (25, 27));
}

#[test]
fn the_judge_allows_terraforming_at_home_only() {
    let abroad = |mut state: State| {
        let builder = state.add_unit(ME, Kind::Builder, cell(11, 3));
        state.check(Command::Terraform(builder, Terrain::FOREST.code())).is_ok()
    };
    assert_eq!(both(abroad), (true, false));
}

#[test]
fn the_judge_cuts_the_last_turn_after_one_command() {
    let second_command = |mut state: State| {
        state.turn = 1200;
        let unit = state.add_unit(Seat(3), Kind::Mage, cell(4, 4));
        state.execute(Command::Move(unit, Direction::Up)).unwrap();
        state.check(Command::Move(unit, Direction::Up)).is_ok()
    };
    assert_eq!(both(second_command), (true, false));
}

#[test]
fn the_eliminated_score_nothing_or_the_rounds_they_missed() {
    let fallen = |mut state: State| {
        raze_first_tower_of(&mut state, 2);
        state.end_turn(&mut Rng::new(0));
        (state.players[2].score, state.players[2].rank)
    };
    assert_eq!(both(fallen), ((0, 4), (-299, 4)));
}

#[test]
fn a_published_tower_claims_its_land_when_the_turn_is_over() {
    let second_tower = |mut state: State| {
        // Along this row, the starting tower's land ends at x = 5 or at x = 6.
        let (near, far) = if state.rules.open_cross { (5, 6) } else { (6, 7) };
        let first = state.add_unit(ME, Kind::Extender, cell(near, 5));
        let second = state.add_unit(ME, Kind::Extender, cell(far, 5));
        assert!(state.check(Command::Build(second)).is_err());
        state.execute(Command::Build(first)).unwrap();
        let at_once = state.check(Command::Build(second)).is_ok();
        state.end_turn(&mut Rng::new(0));
        let influence = state.influence[cell(far, 5)][ME.index()];
        (at_once, state.claims[cell(far, 5)], influence)
    };
    assert_eq!(both(second_tower), ((false, Claim::Owned(ME), 110), (true, Claim::Owned(ME), 100)));
}

#[test]
fn the_judge_counts_engineers_who_die_with_their_tower_as_kills() {
    let kills = |mut state: State| {
        state.rules.edition = Edition::Handbook;
        state.add_unit(RIVAL, Kind::Warrior, cell(12, 2));
        state.add_unit(RIVAL, Kind::Builder, cell(12, 2));
        raze_first_tower_of(&mut state, 1);
        state.end_turn(&mut Rng::new(0));
        (state.units_of(RIVAL).count(), state.players[0].kills, state.players[0].score)
    };
    // A tower, an archer and the conquest make 19.
    assert_eq!(both(kills), ((0, 1, 24), (0, 2, 29)));
}

#[test]
fn the_judge_counts_an_engineer_who_dies_for_want_of_room_as_a_kill() {
    let outcome = |mut state: State| {
        for _ in 0..CAP {
            state.add_unit(ME, Kind::Builder, cell(2, 2));
        }
        let captor = state.add_unit(ME, Kind::Warrior, cell(4, 4));
        let prize = state.add_unit(RIVAL, Kind::Extender, cell(4, 5));
        state.execute(Command::Attack(captor, Target::Unit(prize))).unwrap();
        (state.units[prize].alive, state.players[0].kills, state.players[0].captures)
    };
    assert_eq!(both(outcome), ((false, 0, 0), (false, 1, 0)));
}

#[test]
fn a_released_replay_verifies_and_continues_under_its_own_rules() {
    let file = include_bytes!("../../../../tests/fixtures/fc18_released.pentarena");
    suite::check_released_replay::<Fc18>(file);
}
