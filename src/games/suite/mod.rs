//! The tests that all games share. A game joins them with a line at the bottom of this file.

pub mod playthrough;
pub mod secrets;

use std::io::Write;
use std::path::Path;
use std::time::Instant;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use crate::config::{MatchConfig, Player};
use crate::error::{Error, Result};
use crate::game_api::{Game, Level, RuleSet, Seat, override_rule};
use crate::games::GameId;
use crate::home::Home;
use crate::host::{self, Destination, HostContext, Nobody, People, PeopleAction, Request};
use crate::replay::{Replay, Source, Summary, library};
use playthrough::the_playthroughs_are_up_to_date;
use secrets::changing_what_is_hidden_changes_no_view_and_no_observation;

/// The longer games are cut to this, to keep the suite quick.
const MOST_ROUNDS: u64 = 150;

/// People who pass, until they have done so this many times and stop the match.
struct Passing(usize);

impl<G: Game> People<G> for Passing {
    fn wait(&mut self, awaited: &[Seat], _: Option<Instant>) -> Result<Option<PeopleAction<G>>> {
        self.0 = self.0.checked_sub(1).ok_or(Error::Stopped)?;
        Ok(Some(PeopleAction::Decide(awaited.iter().map(|&seat| (seat, G::pass())).collect())))
    }
}

/// Every decision of a match, in order.
pub fn decisions<G: Game>(replay: &Replay<G>) -> Vec<(Seat, G::Decision)> {
    let inputs = replay.steps().unwrap().into_iter().flat_map(|step| step.inputs);
    inputs.filter_map(|(seat, input)| Some((seat, input.decision()?.clone()))).collect()
}

fn host(folder: &Path) -> HostContext {
    HostContext::new(Home::at(folder))
}

fn config<G: Game>(players: &[Player], rule_set: RuleSet, seed: u64) -> MatchConfig<G> {
    let seated = players.iter().cycle().take(G::INFO.default_seats);
    let entrants = seated.cloned().map(Into::into).collect();
    let rounds = serde_json::to_value(G::rules(rule_set)).unwrap()["rounds"].as_u64().unwrap();
    let overrides = vec![("rounds".into(), rounds.min(MOST_ROUNDS).to_string())];
    let request = Request { entrants, rule_set, seed: Some(seed), overrides, ..Request::default() };
    request.prepare(&Home::at(Path::new("unused"))).unwrap()
}

fn play_to<G: Game>(config: &MatchConfig<G>, destination: Destination) -> Replay<G> {
    let (mut replay, host) = (Replay::new(config.clone()), host(Path::new("unused")));
    let played =
        host::play_recorded(config, destination, &host, &mut replay, &mut Passing(usize::MAX));
    replay.result = Some(played.unwrap().standings);
    replay
}

/// A match of bots at its full length; `levels` repeat over the seats.
pub fn play_in_full<G: Game>(levels: &[Level], rule_set: RuleSet, seed: u64) -> Replay<G> {
    let players: Vec<Player> = levels.iter().copied().map(Player::Bot).collect();
    let mut config = config::<G>(&players, rule_set, seed);
    config.setup.rules = G::rules(rule_set);
    play_to(&config, Destination::Nowhere)
}

/// In how many of `matches` one bot, its seat rotating, comes first among bots of another level.
pub fn wins<G: Game>(level: Level, among: Level, rule_set: RuleSet, matches: u64) -> usize {
    let won = |&seed: &u64| {
        let mut levels = vec![among; G::INFO.default_seats];
        let seat = seed as usize % levels.len();
        levels[seat] = level;
        play_in_full::<G>(&levels, rule_set, seed).standings()[seat].rank == 1
    };
    (0..matches).filter(won).count()
}

/// A match of bots, of at most [`MOST_ROUNDS`].
pub fn play<G: Game>(levels: &[Level], rule_set: RuleSet, seed: u64) -> Replay<G> {
    let players: Vec<Player> = levels.iter().copied().map(Player::Bot).collect();
    play_to(&config(&players, rule_set, seed), Destination::Nowhere)
}

/// Checks a replay of bots that an earlier release wrote under `published`: it verifies, but not
/// under today's rules, and its first half plays on to the end under its own.
pub fn check_released_replay<G: Game>(file: &'static [u8]) {
    let mut replay: Replay<G> = Source::from_bytes("released", file).unwrap().read().unwrap();
    replay.verify().unwrap();
    continue_released::<G>(&file[..file.len() / 2]);
    let rounds = replay.rounds().to_string();
    let today = G::rules(RuleSet::Published);
    replay.config.setup.rules = override_rule::<G>(&today, "rounds", &rounds).unwrap();
    assert!(replay.verify().is_err(), "this match does not touch any rule that has changed");
}

/// Plays an unfinished match of bots to its end, and checks that it kept its rules and its past.
pub fn continue_released<G: Game>(file: &[u8]) -> Replay<G> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("unfinished");
    std::fs::write(&path, file).unwrap();
    let (so_far, resumable) = host::resume::<G>(&path).unwrap();
    let mut observer = Replay::new(so_far.config.clone());
    let saved = resumable.play(&host(folder.path()), &mut observer, &mut Nobody).unwrap().saved;
    let whole: Replay<G> = Source::open(&saved.unwrap().unwrap()).unwrap().read().unwrap();
    assert!((2..whole.frames.len()).contains(&so_far.frames.len()));
    assert!(whole.frames.starts_with(&so_far.frames) && whole.result.is_some());
    assert_eq!(whole.config.setup.rules, so_far.config.setup.rules);
    whole.verify().unwrap();
    whole
}

/// The same cases on every run.
pub fn seeded_runner(cases: u32) -> TestRunner {
    let config = Config { cases, failure_persistence: None, ..Config::default() };
    TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha))
}

fn every_level_finishes_with_sound_frames_that_verify<G: Game>() {
    for rule_set in RuleSet::ALL {
        for level in Level::all() {
            let replay = play::<G>(&[level], rule_set, 1);
            assert!(replay.frames.iter().all(|frame| G::is_sound(&replay.config.setup, frame)));
            assert!(replay.standings().iter().any(|standing| standing.rank == 1));
            assert!(replay.verify().unwrap() > 0);
        }
    }
}

fn hard_copes_with_any_rule_value_that_is_allowed<G: Game>() {
    let rules = serde_json::to_value(G::rules(RuleSet::Original)).unwrap();
    let mut played = 0;
    for (key, value) in rules.as_object().unwrap() {
        let values = value
            .as_bool()
            .map_or(vec!["0".into(), "1".into(), "300".into()], |on| vec![(!on).to_string()]);
        for value in values.into_iter().filter(|value| key != "rounds" || value == "1") {
            let rounds = if G::INFO.real_time { "120" } else { "12" };
            let overrides = vec![("rounds".into(), rounds.into()), (key.clone(), value)];
            let entrants = vec![Player::Bot(Level::Hard).into()];
            let request = Request {
                entrants,
                rule_set: RuleSet::Original,
                seed: Some(7),
                overrides,
                ..Request::default()
            };
            if let Ok(config) = request.prepare::<G>(&Home::at(Path::new("unused"))) {
                assert!(play_to(&config, Destination::Nowhere).verify().unwrap() > 0, "{key}");
                played += 1;
            }
        }
    }
    assert!(played >= 9);
}

fn hard_mostly_comes_first_among_normal_bots<G: Game>() {
    let firsts: usize =
        RuleSet::ALL.map(|set| wins::<G>(Level::Hard, Level::Normal, set, 6)).iter().sum();
    assert!(firsts >= 6, "{firsts} of 12");
}

fn a_seed_fixes_the_match_and_another_changes_it<G: Game>() {
    for level in [Level::Random, Level::Easy, Level::Normal, Level::Hard] {
        let decisions = |seed| decisions(&play::<G>(&[level], RuleSet::Published, seed));
        let first = decisions(1);
        assert!(first == decisions(1), "{level:?}");
        assert!(first != decisions(2), "{level:?}");
    }
}

fn a_match_round_trips_through_both_formats<G: Game>() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("match");
    let players = [Player::Bot(Level::Normal), Player::Bot(Level::Random)];
    for rule_set in RuleSet::ALL {
        let played = play_to(&config::<G>(&players, rule_set, 3), Destination::File(path.clone()));
        let read: Replay<G> = Source::open(&path).unwrap().read().unwrap();
        assert!(read.frames == played.frames);
        assert_eq!(Summary::of(&read), Summary::of(&played));
        read.verify().unwrap();

        let imported: Replay<G> =
            Source::from_bytes("export", read.to_original()).unwrap().read().unwrap();
        assert_eq!((imported.rounds(), imported.standings()), (read.rounds(), read.standings()));
        assert!(imported.to_original() == read.to_original());
    }
}

fn a_continued_match_is_the_match_it_would_have_been<G: Game>() {
    let folder = tempfile::tempdir().unwrap();
    let host = host(folder.path());
    let config = config::<G>(&[Player::Bot(Level::Normal), Player::Human], RuleSet::Published, 4);
    let unbroken = play_to(&config, Destination::Nowhere);

    let mut first = Replay::new(config.clone());
    let stopped =
        host::play_recorded(&config, Destination::Library, &host, &mut first, &mut Passing(25));
    assert_eq!(stopped.err(), Some(Error::Stopped));
    let unfinished = || library::latest(&library::unfinished_folder(&host.home), 9);
    let path = unfinished()[0].path.clone();
    // A kill leaves the stream without its end.
    let bytes = std::fs::read(&path).unwrap();
    std::fs::write(&path, &bytes[..bytes.len() - 40]).unwrap();

    let (so_far, resumable) = host::resume::<G>(&path).unwrap();
    assert!(so_far.frames.len() > 1);
    #[cfg(unix)]
    assert!(
        host::resume::<G>(&path).is_err_and(|error| error.to_string().contains("another window"))
    );
    let mut second = Replay::new(config);
    let saved = resumable
        .play(&host, &mut second, &mut Passing(usize::MAX))
        .unwrap()
        .saved
        .unwrap()
        .unwrap();
    let whole: Replay<G> = Source::open(&saved).unwrap().read().unwrap();
    assert!(whole.frames == unbroken.frames);
    assert_eq!(whole.result, unbroken.result);
    assert!(unfinished().is_empty());
    assert_eq!(library::latest(&host.home.replays(), 9)[0].path, saved);
}

fn a_match_can_be_taken_over_at_any_frame<G: Game>() {
    let folder = tempfile::tempdir().unwrap();
    let (host, first) = (host(folder.path()), play::<G>(&[Level::Normal], RuleSet::Published, 6));
    for frame in [0, first.frames.len() / 2] {
        let config = MatchConfig {
            entrants: vec![Player::Bot(Level::Random).into(); first.config.setup.seats],
            ..first.config.clone()
        };
        let (_, resumable) =
            host::take_over(config.clone(), first.steps_until(frame).unwrap(), &host.home).unwrap();
        let saved = resumable
            .play(&host, &mut Replay::new(config), &mut Nobody)
            .unwrap()
            .saved
            .unwrap()
            .unwrap();
        let second: Replay<G> = Source::open(&saved).unwrap().read().unwrap();
        assert!(second.frames[..=frame] == first.frames[..=frame] && second.frames != first.frames);
        second.verify().unwrap();
    }
    assert!(
        host::take_over(first.config.clone(), first.steps_until(usize::MAX).unwrap(), &host.home)
            .is_err()
    );
}

fn damaged_files_are_read_or_refused_without_a_panic<G: Game>() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("match");
    let config = config::<G>(&[Player::Bot(Level::Normal)], RuleSet::Original, 5);
    let replay = play_to(&config, Destination::File(path.clone()));
    let mut ours = flate2::write::GzDecoder::new(Vec::new());
    ours.write_all(&std::fs::read(&path).unwrap()).unwrap();
    let mut ours = ours.finish().unwrap();
    ours.truncate(60_000);
    let original = replay.to_original();

    for file in [ours, original] {
        // Changing digits keeps a text file parseable, and so reaches the checks behind the parser.
        let digits: Vec<usize> = (0..file.len()).filter(|&at| file[at].is_ascii_digit()).collect();
        let edit = prop_oneof![
            4 => (prop::sample::select(digits), b'0'..=b'9'),
            1 => (0..file.len(), any::<u8>()),
        ];
        let outcome = seeded_runner(120).run(&prop::collection::vec(edit, 1..4), |edits| {
            let mut damaged = file.clone();
            for (at, byte) in edits {
                damaged[at] = byte;
            }
            if let Ok(replay) = Source::from_bytes("damaged", damaged).and_then(Source::read::<G>) {
                prop_assert!(
                    replay.frames.iter().all(|frame| G::is_sound(&replay.config.setup, frame))
                );
                prop_assert!(!Summary::of(&replay).to_string().is_empty());
                replay.to_original();
                let _ = replay.verify();
            }
            Ok(())
        });
        outcome.unwrap();
    }
}

/// Declares a `#[test]` for each of these generic functions, which runs it on one game.
macro_rules! tests_of {
    ($game:ty: $($test:ident),+ $(,)?) => {
        $(#[test]
        fn $test() {
            super::$test::<$game>();
        })+
    };
}

/// Declares a module with the shared tests for each game.
macro_rules! join {
    ($($module:ident::$game:ident),+ $(,)?) => {
        // This match does not compile if a game is missing from the list.
        const _: fn(GameId) = |id| match id {
            $(GameId::$game => {})+
        };

        $(mod $module {
            tests_of!(
                crate::games::$module::$game:
                every_level_finishes_with_sound_frames_that_verify,
                hard_copes_with_any_rule_value_that_is_allowed,
                hard_mostly_comes_first_among_normal_bots,
                a_seed_fixes_the_match_and_another_changes_it,
                a_match_round_trips_through_both_formats,
                a_continued_match_is_the_match_it_would_have_been,
                a_match_can_be_taken_over_at_any_frame,
                damaged_files_are_read_or_refused_without_a_panic,
                changing_what_is_hidden_changes_no_view_and_no_observation,
                the_playthroughs_are_up_to_date,
            );
        })+
    };
}

join! {
    lostspace::LostSpace,
    eggs::Eggs,
    fc18::Fc18,
    stealth::Stealth,
    origin::Origin,
}
