//! The test that no seat is shown a secret: changing everything that is hidden from a seat must
//! leave its view and its observation as they were.

use std::fmt::Debug;

use super::play;
use crate::game_api::{Game, Level, Output, Rng, RuleSet, Seat, Setup, Viewer};
use crate::replay::Replay;

/// How many frames of a match are tried, spread evenly.
const FRAMES_TRIED: usize = 150;
/// How many steps are tried. Each needs the match to be simulated up to it.
const STEPS_TRIED: usize = 24;

/// Says what a game hides. Write it from the game's rules, not from the code that it tests.
pub trait Secrets: Game<Observation: PartialEq + Debug> {
    /// Changes at random all that `viewer` may not know in two frames in a row, and in the map.
    fn scramble_frames(
        setup: &mut Setup<Self>,
        frames: &mut [Self::Frame; 2],
        viewer: Viewer,
        rng: &mut Rng,
    );

    /// Changes at random all that `seat` may not know in the running game.
    fn scramble_state(&mut self, seat: Seat, rng: &mut Rng);

    /// The running game as a frame, to show that scrambling changed it.
    fn current_frame(&self) -> Self::Frame;
}

pub fn changing_what_is_hidden_changes_no_view_and_no_observation<G: Secrets>() {
    for rule_set in RuleSet::ALL {
        let replay = play::<G>(&[Level::Normal, Level::Random], rule_set, 8);
        check_views(&replay);
        check_observations(&replay);
    }
}

fn check_views<G: Secrets>(replay: &Replay<G>) {
    let (setup, mut rng) = (&replay.config.setup, Rng::new(1));
    let viewers = Seat::first(setup.seats).map(Viewer::Seat).chain([Viewer::SharedScreen]);
    let view = |setup: &Setup<G>, frames: &[G::Frame; 2], viewer| {
        G::view(setup, Some(&frames[0]), &frames[1], viewer)
    };
    let public = |setup: &Setup<G>| serde_json::to_value(setup.public()).unwrap();
    let mut noticed = Vec::new();
    let pairs = replay.frames.array_windows::<2>();
    for frames in pairs.step_by(replay.frames.len().div_ceil(FRAMES_TRIED)) {
        let everything = view(setup, frames, Viewer::Spectator);
        for viewer in viewers.clone() {
            let (mut other_setup, mut other_frames) = (setup.clone(), frames.clone());
            other_setup.seed += 1;
            G::scramble_frames(&mut other_setup, &mut other_frames, viewer, &mut rng);

            let (seen, round) = (view(setup, frames, viewer), G::round_of(&frames[1]));
            let other = view(&other_setup, &other_frames, viewer);
            assert_eq!(seen, other, "round {round}, {viewer:?}");
            assert!(public(setup) == public(&other_setup), "the public set-up holds a secret");
            noticed.push(view(&other_setup, &other_frames, Viewer::Spectator) != everything);
        }
        let seen = view(setup, frames, Viewer::Seat(Seat(0)));
        for view in [everything, seen] {
            let json = serde_json::to_string(&view).unwrap();
            assert_eq!(serde_json::from_str::<G::View>(&json).unwrap(), view);
        }
    }
    check_scrambling_was_noticed::<G>(&noticed);
}

fn check_observations<G: Secrets>(replay: &Replay<G>) {
    let (steps, mut rng) = (replay.steps().unwrap(), Rng::new(2));
    let mut noticed = Vec::new();
    for next in (1..steps.len()).step_by(steps.len().div_ceil(STEPS_TRIED)) {
        let mut game = G::start(&replay.config.setup, &mut Output::default());
        for step in &steps[1..next] {
            game.step(&step.inputs, &mut Output::default());
        }
        let seat = rng.pick(&game.deciding()).unwrap();
        let (observation, frame) = (game.observe(seat), game.current_frame());
        game.scramble_state(seat, &mut rng);
        assert_eq!(game.observe(seat), observation, "step {next}, {seat:?}");
        noticed.push(game.current_frame() != frame);
    }
    check_scrambling_was_noticed::<G>(&noticed);
}

/// The test would prove nothing if the scrambling changed nothing. `noticed` says, for each try,
/// whether someone who sees everything saw a change.
fn check_scrambling_was_noticed<G: Game>(noticed: &[bool]) {
    let count = noticed.iter().filter(|&&noticed| noticed).count();
    if G::INFO.has_secrets {
        assert!(2 * count > noticed.len(), "{count} of {} tries changed anything", noticed.len());
    } else {
        assert_eq!(count, 0, "this game says that it has no secrets");
    }
}
