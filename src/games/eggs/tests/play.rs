//! Whole matches, and the help that a person gets.

use super::super::frame::{Event, Frame};
use super::super::map::{self, Goal};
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
            |team: Seat| Eggs::bot(levels[team.index()], &setup, team, Rng::for_seat(seed, team));
        let mut bots: Vec<_> = Seat::first(TEAMS).map(bot).collect();
        let mut down_for = [0; BIRDS];
        while game.state().round < 1100 {
            let replies: Vec<_> = Seat::first(TEAMS)
                .zip(bots.iter_mut().map(|bot| bot.decide(game.state())))
                .collect();
            for tick in game.play_round(&replies).ticks {
                assert_eq!(tick.lost, 0);
                assert!(
                    tick.eggs.iter().chain(&tick.birds).all(|&point| map::contains(point.into())),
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
        let (left_at, mut scenario) = (*game.state(), Scenario(game));
        let mut got_away = [false; BIRDS];
        for _ in 0..100 {
            let (state, rules) = (*scenario.0.state(), setup.rules);
            let skills = bots::movement::Situation::new(&state, None, &rules);
            let away = |id: usize| {
                left_at.birds[id].position - left_at.birds[id].position.normalised() * 6.0
            };
            scenario.play(
                &(0..BIRDS).map(|id| (id, skills.walk_to(id, away(id), false))).collect::<Vec<_>>(),
            );
            for (id, has_left) in got_away.iter_mut().enumerate() {
                *has_left |= scenario.bird(id).position.distance(left_at.birds[id].position) > 1.0;
            }
        }
        assert_eq!(got_away, [true; BIRDS], "seed {seed}");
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
            .flat_map(|rounds| (0..BIRDS).filter(move |&id| is_clumsy(rounds, id)))
            .count();
        assert_eq!(replay.frames[1200].last().lost, 0);
    }
    // Four falls keep a bird down for a twentieth of a match.
    assert!(falls.iter().all(|&falls| falls < 3 * 4 * BIRDS), "{falls:?}");
}

#[test]
fn each_level_beats_two_of_the_level_below() {
    assert!(suite::wins::<Eggs>(Level::Normal, Level::Easy, RuleSet::Published, 9) >= 5);
    assert_eq!(suite::wins::<Eggs>(Level::Easy, Level::Random, RuleSet::Published, 3), 3);
}

#[test]
fn hard_kicks_an_egg_home_sooner_than_it_could_be_carried() {
    for rule_set in RuleSet::ALL {
        let mut scenario = Scenario::new(rule_set, |state| {
            state.birds[0].position = Goal(Seat(0)).global(6.0, 0.0);
            give(state, 0, 0);
        });
        let mut bot = Eggs::bot(Level::Hard, &standard_setup(rule_set), Seat(0), Rng::new(0));
        for _ in 0..55 {
            let order = bot.decide(scenario.0.state())[0];
            scenario.play(&[(0, order)]);
        }
        assert_eq!(
            scenario.play(&[]).last().owner(0, &Rules::of(rule_set)),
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
