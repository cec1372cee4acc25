//! Whole matches, and the help that a person gets.

use super::super::arena::{self, Goal};
use super::super::frame::{Event, Frame};
use super::super::pilot::{Pilot, Wish};
use super::*;
use crate::games::suite;

#[test]
fn published_random_play_leaves_nobody_stuck_and_no_egg_outside_or_lost() {
    for (seed, levels) in (0..8)
        .zip([[Level::Random; 3], [Level::Random, Level::Easy, Level::Normal]].into_iter().cycle())
    {
        let mut setup = standard_setup(RuleSet::Published);
        setup.seed = seed;
        let mut game = Eggs::start(&setup, &mut Output::default());
        let bot =
            |team: Seat| Eggs::bot(levels[team.index()], &setup, team, Dice::for_seat(seed, team));
        let mut bots: Vec<_> = Seat::first(TEAMS).map(bot).collect();
        let mut down_for = [0; RUNNERS];
        while game.field().round < 1100 {
            let replies: Vec<_> = Seat::first(TEAMS)
                .zip(bots.iter_mut().map(|bot| bot.decide(game.field())))
                .collect();
            for tick in game.play_round(&replies).ticks {
                assert_eq!(tick.lost, 0);
                assert!(
                    tick.eggs
                        .iter()
                        .chain(&tick.runners)
                        .all(|&point| arena::contains(point.into())),
                    "seed {seed}"
                );
                for (id, ticks) in down_for.iter_mut().enumerate() {
                    *ticks = if tick.has_slipped(id) { *ticks + 1 } else { 0 };
                    assert!(
                        *ticks <= 3 * rules::SLIP_TICKS,
                        "seed {seed}: character {id} stays down"
                    );
                }
            }
        }
        // Wherever the match has left them, all can still get away.
        let (left_at, mut scene) = (*game.field(), Scene(game));
        let mut got_away = [false; RUNNERS];
        for _ in 0..100 {
            let (field, rules) = (*scene.0.field(), setup.rules);
            let skills = bots::skills::Scene::new(&field, None, &rules);
            let away = |id: usize| {
                left_at.runners[id].position - left_at.runners[id].position.normalised() * 6.0
            };
            scene.play(
                &(0..RUNNERS)
                    .map(|id| (id, skills.walk_to(id, away(id), false)))
                    .collect::<Vec<_>>(),
            );
            (0..RUNNERS).for_each(|id| {
                got_away[id] |=
                    scene.runner(id).position.distance(left_at.runners[id].position) > 1.0
            });
        }
        assert_eq!(got_away, [true; RUNNERS], "seed {seed}");
    }
}

#[test]
fn normal_fetches_robs_and_stays_on_its_feet() {
    let mut falls = [0; 2];
    for (rule_set, seed) in
        RuleSet::ALL.into_iter().flat_map(|set| [1, 2, 3].map(|seed| (set, seed)))
    {
        let replay = suite::play_in_full::<Eggs>(&[Level::Normal], rule_set, seed);
        assert!(replay.standings().iter().map(|standing| standing.score).sum::<i64>() > 100);
        assert!(
            replay
                .frames
                .iter()
                .flat_map(|frame| &frame.events)
                .any(|event| matches!(event, Event::Robbed { .. }))
        );
        // A kick may cost a fall by the rules. Any other is clumsiness.
        let is_clumsy = |rounds: &[Frame], id: usize| {
            let [before, after] = [4, 5].map(|index| rounds[index].last());
            let kicked = rounds.iter().any(|frame| frame.last().held_by(id).is_some())
                && after.held_by(id).is_none();
            after.has_slipped(id) && !before.has_slipped(id) && !kicked
        };
        falls[rule_set as usize] += replay
            .frames
            .windows(6)
            .flat_map(|rounds| (0..RUNNERS).filter(move |&id| is_clumsy(rounds, id)))
            .count();
        assert_eq!(replay.frames[1200].last().lost, 0);
    }
    // Four falls keep a character down for a twentieth of a match.
    assert!(falls.iter().all(|&falls| falls < 3 * 4 * RUNNERS), "{falls:?}");
}

#[test]
fn each_level_beats_two_of_the_level_below() {
    assert!(suite::wins::<Eggs>(Level::Normal, Level::Easy, RuleSet::Published, 9) >= 5);
    assert_eq!(suite::wins::<Eggs>(Level::Easy, Level::Random, RuleSet::Published, 3), 3);
}

/// Presses the key once, and waits.
fn press_and_wait(scene: &mut Scene, rule_set: RuleSet, rounds: usize) {
    let mut pilot = Pilot::new(Rules::of(rule_set), Seat(0), 0);
    for round in 0..rounds {
        let order = pilot.orders(scene.0.field(), Wish { act: round == 0, ..Wish::default() })[0];
        scene.play(&[(0, order)]);
        assert_ne!(scene.runner(0).status, Status::Slipped);
    }
}

#[test]
fn one_press_near_an_egg_grabs_it_cleanly() {
    for (rule_set, step) in
        RuleSet::ALL.into_iter().flat_map(|set| (0..30).map(move |step| (set, f64::from(step))))
    {
        let mut scene = Scene::new(rule_set, |field| {
            field.runners[0].position = Vector::polar(step, 0.6 + step * 0.06)
        });
        press_and_wait(&mut scene, rule_set, 15);
        assert_eq!(scene.runner(0).egg, Some(0), "{rule_set:?} {step}");
    }
}

#[test]
fn one_press_before_the_goal_scores() {
    for (rule_set, across) in
        RuleSet::ALL.into_iter().flat_map(|set| [-5.5, -2.0, 0.0, 4.6].map(|across| (set, across)))
    {
        let mut scene = Scene::new(rule_set, |field| {
            field.runners[0].position = Goal(Seat(0)).global(17.0, across);
            field.eggs[1].position = Goal(Seat(0)).global(20.2, 0.0);
            give(field, 0, 0);
        });
        press_and_wait(&mut scene, rule_set, 90);
        assert_eq!(
            scene.play(&[]).totals(&Rules::of(rule_set)),
            [20, 0, 0],
            "{rule_set:?} {across}"
        );
    }
}

#[test]
fn a_held_key_drops_an_egg_without_grabbing_it_back() {
    let mut scene = Scene::new(RuleSet::Published, |field| give(field, 0, 0));
    let mut pilot = Pilot::new(Rules::of(RuleSet::Published), Seat(0), 0);
    for round in 0..10 {
        let order = pilot
            .orders(scene.0.field(), Wish { act: round == 0, reaching: true, ..Wish::default() })
            [0];
        scene.play(&[(0, order)]);
        assert_eq!(scene.runner(0).egg, None);
    }
}

#[test]
fn hammering_the_key_does_not_drop_an_egg_just_won() {
    let mut scene = Scene::new(RuleSet::Published, |field| place(field, 0, -0.65, 0.0));
    let mut pilot = Pilot::new(Rules::of(RuleSet::Published), Seat(0), 0);
    for _ in 0..5 {
        let order = pilot.orders(scene.0.field(), Wish { act: true, ..Wish::default() })[0];
        scene.play(&[(0, order)]);
        assert_eq!(scene.runner(0).egg, Some(0));
    }
}

#[test]
fn hard_kicks_an_egg_home_sooner_than_it_could_be_carried() {
    for rule_set in RuleSet::ALL {
        let mut scene = Scene::new(rule_set, |field| {
            field.runners[0].position = Goal(Seat(0)).global(6.0, 0.0);
            give(field, 0, 0);
        });
        let mut bot = Eggs::bot(Level::Hard, &standard_setup(rule_set), Seat(0), Dice::new(0));
        for _ in 0..55 {
            let order = bot.decide(scene.0.field())[0];
            scene.play(&[(0, order)]);
        }
        assert_eq!(
            scene.play(&[]).last().owner(0, &Rules::of(rule_set)),
            Some(Seat(0)),
            "{rule_set:?}"
        );
    }
}

#[test]
fn hard_stays_on_its_feet_for_most_of_a_published_match() {
    let levels = [Level::Hard, Level::Normal, Level::Normal];
    let replay = suite::play_in_full::<Eggs>(&levels, RuleSet::Published, 1);
    let fallen =
        |frame: &Frame| members(Seat(0)).filter(|&id| frame.last().has_slipped(id)).count();
    let rounds_down: usize = replay.frames.iter().map(fallen).sum();
    assert!(rounds_down < TEAM_SIZE * replay.frames.len() / 5, "{rounds_down}");
}
