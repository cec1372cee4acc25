//! A hint must give away nothing that is hidden from its seat.

use super::*;
use crate::game_api::{Level, Rng};
use crate::games::lostspace::hint::hint;
use crate::games::lostspace::observation::Observation;
use crate::games::suite::secrets::Secrets;
use crate::games::suite::{decisions, play};

/// A hint takes hundreds of rollouts, so only some positions are tried.
const POSITIONS_TRIED: usize = 6;

/// For each position tried, whether its hint changed when all that is hidden was changed in every
/// position up to it. `observe` says what the hint gets to see.
fn changes(observe: fn(&LostSpace) -> Observation) -> Vec<bool> {
    let replay = play::<LostSpace>(&[Level::Normal], RuleSet::Published, 8);
    let (setup, mut rng) = (&replay.config.setup, Rng::new(3));
    let mut game = LostSpace::start(setup, &mut Output::default());
    let (mut seen, mut seen_scrambled) = (Vec::new(), Vec::new());
    for (seat, command) in decisions(&replay) {
        if seat == A {
            let mut other = LostSpace::at(game.state.clone(), game.rules, game.map.clone());
            other.learned = game.learned.clone();
            other.scramble_state(A, &mut rng);
            assert_ne!(other.state, game.state);
            seen.push(observe(&game));
            seen_scrambled.push(observe(&other));
        }
        game.step(&[(seat, Input::Decision(command))], &mut Output::default());
    }
    let hint_at = |seen: &[Observation], index: usize| {
        hint(setup.rules, &setup.map, &seen[..index], &seen[index], false).unwrap()
    };
    let has_choice = |&index: &usize| !seen[index].me().unwrap().main_used;
    let positions = Vec::from_iter((0..seen.len()).filter(has_choice));
    let tried = positions.iter().rev().step_by(positions.len().div_ceil(POSITIONS_TRIED));
    tried.map(|&index| hint_at(&seen, index) != hint_at(&seen_scrambled, index)).collect()
}

#[test]
fn a_hint_stays_the_same_when_hidden_things_are_changed() {
    assert!(!changes(|game| game.observe(A)).contains(&true));
}

/// This shows that the test above can fail.
#[test]
fn a_hint_that_could_see_everything_would_change() {
    let peek = |game: &LostSpace| {
        let Observation { viewer, events, .. } = game.observe(A);
        Observation { viewer, events, ..game.view_of(Viewer::Spectator) }
    };
    assert!(changes(peek).contains(&true));
}
