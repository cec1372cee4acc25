use super::super::event::Death;
use super::*;
use crate::game::Level;
use crate::games::suite;

fn wins(level: Level, among: Level, matches: u64) -> u64 {
    let won = |&seed: &u64| {
        let mut levels = [among; 4];
        levels[seed as usize % 4] = level;
        let replay = suite::play::<LostSpace>(&levels, RuleSet::Published, seed).replay;
        replay.standings()[seed as usize % 4].rank == 1
    };
    (0..matches).filter(won).count() as u64
}

#[test]
fn each_level_beats_three_of_the_level_below() {
    assert!(wins(Level::Normal, Level::Easy, 20) > 10);
    assert!(wins(Level::Easy, Level::Random, 20) > 10);
}

#[test]
fn normal_uses_the_whole_game_and_never_dies_in_a_zone_by_choice() {
    let mut all = Vec::new();
    for seed in 0..12 {
        let replay = suite::play::<LostSpace>(&[Level::Normal], RuleSet::Original, seed).replay;
        all.extend(
            replay.frames.iter().flat_map(|frame| deeds(&frame.events)).map(|(_, deed)| deed),
        );
    }
    let count = |wanted: fn(&Deed) -> bool| all.iter().filter(|deed| wanted(deed)).count();
    assert!(count(|deed| matches!(deed, Deed::Attacked { .. })) > 12);
    assert!(count(|deed| matches!(deed, Deed::Healed { .. })) > 12);
    assert!(count(|deed| matches!(deed, Deed::PlacedTrap { .. })) > 12);
    assert!(count(|deed| matches!(deed, Deed::Escaped)) > 36);
    assert_eq!(count(|deed| matches!(deed, Deed::Died { cause: Death::Zone, .. })), 0);
}

#[test]
fn normal_walks_out_of_a_failing_zone_even_past_a_victim() {
    let setup = super::super::standard_setup(RuleSet::Original);
    let mut scene = Scene::original(|state| {
        state.round = 39;
        (state.players[0].pos, state.players[1].pos, state.players[1].hp) = (at(321), at(321), 10);
    });
    let mut bot = LostSpace::bot(Level::Normal, &setup, crate::game::Dice::new(0));
    while scene.state().round <= 40 {
        let own = (scene.state().turn == A).then(|| bot.decide(&scene.game.observe(A)));
        scene.play(own.unwrap_or(Command::Finish));
    }
    assert_eq!(scene.player(A).status, super::super::state::Status::Alive);
}
