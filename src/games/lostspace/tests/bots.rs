//! How well the built-in bots play.

use super::super::event::Death;
use super::*;
use crate::game_api::Level;
use crate::games::suite;

#[test]
fn each_level_beats_three_of_the_level_below() {
    assert!(suite::wins::<LostSpace>(Level::Normal, Level::Easy, RuleSet::Published, 20) > 10);
    assert!(suite::wins::<LostSpace>(Level::Easy, Level::Random, RuleSet::Published, 20) > 10);
}

#[test]
fn normal_uses_the_whole_game_and_never_dies_in_a_zone_by_choice() {
    let mut all = Vec::new();
    for seed in 0..12 {
        let replay = suite::play::<LostSpace>(&[Level::Normal], RuleSet::Original, seed);
        all.extend(
            replay
                .frames
                .iter()
                .flat_map(|frame| player_events(&frame.events))
                .map(|(_, event)| event),
        );
    }
    let count = |wanted: fn(&PlayerEvent) -> bool| all.iter().filter(|event| wanted(event)).count();
    assert!(count(|event| matches!(event, PlayerEvent::Attacked { .. })) > 12);
    assert!(count(|event| matches!(event, PlayerEvent::Healed { .. })) > 12);
    assert!(count(|event| matches!(event, PlayerEvent::PlacedTrap { .. })) > 12);
    assert!(count(|event| matches!(event, PlayerEvent::Escaped)) > 36);
    assert_eq!(count(|event| matches!(event, PlayerEvent::Died { cause: Death::Zone, .. })), 0);
}

#[test]
fn normal_walks_out_of_a_failing_zone_even_past_a_victim() {
    let setup = super::super::standard_setup(RuleSet::Original);
    let mut scenario = Scenario::original(|state| {
        state.round = 39;
        (state.players[0].pos, state.players[1].pos, state.players[1].hp) = (at(321), at(321), 10);
    });
    let mut bot = LostSpace::bot(Level::Normal, &setup, A, crate::game_api::Rng::new(0));
    while scenario.state().round <= 40 {
        let own = (scenario.state().turn == A).then(|| bot.decide(&scenario.game.observe(A)));
        scenario.play(own.unwrap_or(Command::Finish));
    }
    assert_eq!(scenario.player(A).status, super::super::state::Status::Alive);
}

#[test]
fn a_rollout_plays_as_the_match_does() {
    for (seed, rule_set) in (0..).zip(RuleSet::ALL) {
        let played = suite::play::<LostSpace>(&[Level::Normal, Level::Random], rule_set, seed);
        let (setup, frames) = (&played.config.setup, &played.frames);
        let mut game =
            LostSpace::for_rollout(frames[0].state.clone(), setup.rules, setup.map.clone());
        for &(_, command) in &suite::decisions(&played) {
            game.execute(command);
            game.play_on();
        }
        let last = &frames[frames.len() - 1].state;
        assert!(game.is_over());
        assert_eq!(game.state().standings(&setup.rules), last.standings(&setup.rules));
        assert_eq!((&game.state().traps, &game.state().boxes), (&last.traps, &last.boxes));
    }
}
