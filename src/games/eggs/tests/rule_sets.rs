//! Each point in which `published` differs from `original`, shown under both.

use super::super::map::Goal;
use super::*;
use crate::game_api::RuleSet::{Original, Published};

#[test]
fn an_egg_is_worth_20_only_when_published() {
    for (rule_set, most) in [(Original, 19), (Published, 20)] {
        let values = |seed| {
            let game =
                Eggs::start(&Setup { seed, ..standard_setup(rule_set) }, &mut Output::default());
            game.state().eggs.map(|egg| egg.value)
        };
        let all: Vec<u8> = (0..20).flat_map(values).collect();
        assert_eq!((all.iter().min(), all.iter().max()), (Some(&10), Some(&most)));
    }
}

#[test]
fn a_walking_carrier_regains_stamina_only_originally_and_a_standing_one_always() {
    for (rule_set, gain) in [(Original, 0.5), (Published, 0.0)] {
        let mut scenario = Scenario::new(rule_set, |state| {
            give(state, 0, 0);
            state.birds[0].stamina = 1.0;
        });
        let start = scenario.bird(0).stamina;
        scenario.repeat(10, &[(0, Order::go(EAST, true))]);
        assert!((scenario.bird(0).stamina - start - gain).abs() < 1e-4);
        scenario.repeat(10, &[]);
        assert!((scenario.bird(0).stamina - start - gain - 1.0).abs() < 1e-4);
    }
}

#[test]
fn an_impact_trips_when_published_and_a_parting_originally() {
    for (rule_set, on_impact) in [(Original, false), (Published, true)] {
        let mut scenario = Scenario::new(rule_set, |state| place(state, 0, -0.7, 0.0));
        scenario.repeat(2, &[(0, Order::go(EAST, false))]);
        assert_eq!(scenario.bird(0).status == Status::Slipped, on_impact);
        assert!(scenario.egg(0).x > 0.1, "the egg gets its impulse");
        let fell_at = scenario.bird(0).position;
        scenario.repeat(13, &[(0, Order::go(EAST * -1.0, false))]);
        assert_eq!(scenario.bird(0).status, Status::Slipped);
        assert!(scenario.bird(0).position.distance(fell_at) < 0.1);
        scenario.repeat(4, &[]);
        assert_eq!(scenario.bird(0).status, Status::Stopped);
    }
}

#[test]
fn grabbing_an_egg_that_one_touches_trips_only_originally() {
    for (rule_set, status) in [(Original, Status::Slipped), (Published, Status::Stopped)] {
        let mut scenario = Scenario::new(rule_set, |state| place(state, 0, -0.588, 0.0));
        scenario.play(&[(0, grab(0))]);
        assert_eq!((scenario.bird(0).egg, scenario.bird(0).status), (Some(0), status));
    }
}

#[test]
fn a_drop_trips_nobody_when_published_whichever_way_the_dropper_goes() {
    for turn in 0..16 {
        let mut scenario = Scenario::new(Published, |state| give(state, 0, 0));
        let order = Order::go(Vector::polar(f64::from(turn) * 0.4, 1.0), false);
        scenario.play(&[(0, Order { drop: Some(0.0), ..order })]);
        assert_eq!(
            (scenario.bird(0).egg, scenario.bird(0).status),
            (None, Status::Walking),
            "{turn}"
        );
    }
}

#[test]
fn the_nearest_of_any_team_wins_an_egg_only_when_published() {
    for (rule_set, winner) in [(Original, 0), (Published, 4)] {
        let mut scenario = Scenario::new(rule_set, |state| {
            place(state, 0, -0.68, 0.0);
            place(state, 4, 0.62, 0.0);
        });
        scenario.play(&[(0, grab(0)), (4, grab(0))]);
        assert_eq!(scenario.0.state().holder(0), Some(winner));
    }
}

#[test]
fn an_exact_tie_goes_to_the_team_whose_turn_it_is_to_be_first() {
    for (round, winner) in [(0, 0), (1, 4), (2, 0)] {
        let mut scenario = Scenario::new(Published, |state| {
            place(state, 0, -0.625, 0.0);
            place(state, 4, 0.625, 0.0);
        });
        scenario.repeat(round, &[]);
        scenario.play(&[(0, grab(0)), (4, grab(0))]);
        assert_eq!(scenario.0.state().holder(0), Some(winner));
    }
}

#[test]
fn a_drop_needs_the_whole_egg_inside_and_spares_other_orders_only_when_published() {
    let drop_at = |rule_set, x| {
        let mut scenario = Scenario::new(rule_set, |state| {
            place(state, 0, x, 0.0);
            give(state, 0, 0);
        });
        scenario.play(&[
            (0, Order { drop: Some(0.0), ..Order::default() }),
            (1, Order::go(EAST, false)),
        ]);
        (scenario.bird(0).egg.is_none(), scenario.bird(1).status)
    };
    assert_eq!(drop_at(Original, 19.2), (true, Status::Walking));
    assert_eq!(drop_at(Published, 19.2), (false, Status::Walking));
    assert_eq!(drop_at(Original, 19.6), (false, Status::Stopped));
    assert_eq!(drop_at(Published, 19.6), (false, Status::Walking));
}

#[test]
fn a_second_egg_loses_the_first_only_originally() {
    for (rule_set, held, lost) in [(Original, 0, true), (Published, 1, false)] {
        let mut scenario = Scenario::new(rule_set, |state| {
            place(state, 0, -0.65, 0.0);
            give(state, 0, 1);
        });
        let frame = scenario.play(&[(0, grab(0))]);
        assert_eq!((scenario.bird(0).egg, frame.last().is_lost(1)), (Some(held), lost));
    }
}

#[test]
fn a_kick_is_elastic_and_dies_away_only_when_published() {
    for (rule_set, first, later) in [(Original, 0.2, 0.2), (Published, 0.236, 0.087)] {
        let mut scenario = Scenario::new(rule_set, |state| place(state, 0, -0.7, 0.0));
        scenario.repeat(2, &[(0, Order::go(EAST, false))]);
        let mut stride_after = |rounds| {
            scenario.repeat(rounds, &[]);
            let from = scenario.egg(0).x;
            scenario.play(&[]);
            scenario.egg(0).x - from
        };
        let strides = (stride_after(0), stride_after(39));
        assert!(
            (strides.0 - first).abs() < 0.005 && (strides.1 - later).abs() < 0.005,
            "{strides:?}"
        );
    }
}

#[test]
fn the_sliver_behind_the_goal_line_counts_only_when_published() {
    for (rule_set, totals) in [(Original, [0, 10, 0]), (Published, [0, 10, 10])] {
        let mut scenario = Scenario::new(rule_set, |state| {
            state.eggs[0].position = Goal(Seat(2)).global(19.6, 0.0);
            state.eggs[1].position = Goal(Seat(1)).global(22.0, 4.0);
            state.birds[0].position = Goal(Seat(0)).global(22.0, 0.0);
            give(state, 0, 2);
        });
        assert_eq!(scenario.play(&[]).totals(&Rules::of(rule_set)), totals);
    }
}

/// Of the 360 whole degrees, at how many a bird falls who drops an egg and then goes into it.
fn falls_after_a_drop(rules: Rules, running: bool) -> usize {
    let falls = |&degrees: &u32| {
        let angle = f64::from(degrees).to_radians();
        let mut scenario = Scenario::under(rules, |state| {
            place(state, 0, 1.3, 2.1);
            give(state, 0, 0);
        });
        scenario.play(&[(0, Order { drop: Some(angle), ..Order::default() })]);
        scenario.play(&[(0, Order::go(Vector::polar(angle, 1.0), running))]);
        assert!(scenario.egg(0).distance(Vector::new(1.3, 2.1)) > 0.7, "the egg gets its impulse");
        scenario.bird(0).status == Status::Slipped
    };
    (0..360).filter(falls).count()
}

#[test]
fn going_into_a_dropped_egg_trips_at_every_angle_only_when_published() {
    let published = Rules::of(Published);
    assert_eq!([true, false].map(|running| falls_after_a_drop(published, running)), [360; 2]);
    let by_rounding = falls_after_a_drop(Rules { slip_while_touching: false, ..published }, true);
    assert!((1..360).contains(&by_rounding), "{by_rounding}");
    assert!(falls_after_a_drop(Rules::of(Original), true) < 360);
}

#[test]
fn leaving_a_dropped_egg_trips_at_no_angle_when_published() {
    for angle in (0..60).map(|step| f64::from(step * 6).to_radians()) {
        let mut scenario = Scenario::new(Published, |state| give(state, 0, 0));
        scenario.play(&[(0, Order { drop: Some(angle), ..Order::default() })]);
        scenario.play(&[]);
        scenario.repeat(2, &[(0, Order::go(Vector::polar(angle + 1.6, 1.0), true))]);
        assert_eq!(scenario.bird(0).status, Status::Running, "{angle}");
    }
}

#[test]
fn a_fallen_character_that_is_hit_stops_only_when_published() {
    let slide = |rules| {
        let mut scenario = Scenario::under(rules, |state| {
            state.eggs[0].position = Vector::new(0.0, 5.0);
            place(state, 0, 0.0, 0.0);
            state.birds[0].status = Status::Slipped;
            place(state, 4, -0.7, 0.0);
        });
        scenario.play(&[(4, Order::go(EAST, true))]);
        let is_moving = scenario.bird(0).facing != Vector::ZERO;
        scenario.repeat(8, &[]);
        (is_moving, scenario.bird(0).position.x)
    };
    let published = Rules::of(Published);
    assert!(matches!(slide(published), (false, 0.01..0.1)));
    assert!(matches!(slide(Rules { fallen_stay_put: false, ..published }), (true, 2.0..)));
    assert!(matches!(slide(Rules::of(Original)), (true, _)));
}

#[test]
fn a_grab_leaves_a_standing_character_standing_only_when_published() {
    use Status::{Running, Stopped, Walking};
    let cases = [(Original, [Walking, Walking, Walking]), (Published, [Stopped, Walking, Walking])];
    for ((rule_set, expected), robs) in cases.into_iter().flat_map(|c| [(c, false), (c, true)]) {
        let after_grab = |action| {
            let mut scenario = Scenario::new(rule_set, |state| {
                place(state, 0, -0.65, 0.0);
                if robs {
                    place(state, 4, 0.0, 0.0);
                    give(state, 4, 0);
                }
            });
            scenario.play(&[(0, Order { action, facing: EAST * -1.0, ..grab(0) })]);
            let bird = scenario.bird(0);
            assert_eq!(bird.egg, Some(0));
            assert_eq!(bird.position.x < -0.7, bird.status == Walking);
            bird.status
        };
        assert_eq!([Stopped, Walking, Running].map(after_grab), expected);
    }
}
