//! What every game must do. A game joins with a line at the bottom.

use std::io::Write;
use std::path::Path;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use crate::error::{Error, Result};
use crate::game::{Game, Input, Level, RuleSet, Seat, override_rule};
use crate::home::Home;
use crate::host::{Audience, Player, Report, Request, Table, Venue};
use crate::replay::{self, Destination, Replay, Source, Summary, library};

/// The longer games are cut to this, to keep the suite quick.
const MOST_ROUNDS: u64 = 150;

/// Keeps the match, and lets its people pass until `patience` runs out.
pub struct Witness<G: Game> {
    pub replay: Replay<G>,
    pub decisions: Vec<(Seat, G::Decision)>,
    patience: usize,
}

impl<G: Game> Witness<G> {
    fn new(replay: Replay<G>, patience: usize) -> Self {
        Self { replay, decisions: Vec::new(), patience }
    }
}

impl<G: Game> Audience<G> for Witness<G> {
    fn report(&mut self, report: Report<G>) -> Result<()> {
        if let Report::Step(step) = report {
            for (seat, input) in &step.inputs {
                if let Input::Decision(decision) = input {
                    self.decisions.push((*seat, decision.clone()));
                }
            }
            self.replay.add_step(step);
        }
        Ok(())
    }

    fn ask_people(&mut self, questions: Vec<(Seat, G::Observation)>) -> Result<Vec<G::Decision>> {
        self.patience = self.patience.checked_sub(1).ok_or(Error::Stopped)?;
        Ok(questions.iter().map(|_| G::pass()).collect())
    }
}

fn venue(folder: &Path) -> Venue {
    Venue::new(Home::at(folder))
}

fn table<G: Game>(players: &[Player], rule_set: RuleSet, seed: u64) -> Table<G> {
    let seated = players.iter().cycle().take(G::INFO.default_seats);
    let entrants = seated.cloned().map(Into::into).collect();
    let rounds = serde_json::to_value(G::rules(rule_set)).unwrap()["rounds"].as_u64().unwrap();
    let overrides = vec![("rounds".into(), rounds.min(MOST_ROUNDS).to_string())];
    let request = Request { entrants, rule_set, seed: Some(seed), overrides, ..Request::default() };
    request.prepare(&Home::at(Path::new("unused"))).unwrap()
}

fn play_to<G: Game>(table: &Table<G>, destination: Destination) -> Witness<G> {
    let mut witness = Witness::new(Replay::new(table.clone()), usize::MAX);
    let played =
        replay::play_recorded(table, destination, &venue(Path::new("unused")), &mut witness);
    witness.replay.result = Some(played.unwrap().standings);
    witness
}

/// A match of bots at its full length; `levels` repeat round the table.
pub fn play_in_full<G: Game>(levels: &[Level], rule_set: RuleSet, seed: u64) -> Replay<G> {
    let players: Vec<Player> = levels.iter().copied().map(Player::Bot).collect();
    let mut table = table::<G>(&players, rule_set, seed);
    table.setup.rules = G::rules(rule_set);
    play_to(&table, Destination::Nowhere).replay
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
pub fn play<G: Game>(levels: &[Level], rule_set: RuleSet, seed: u64) -> Witness<G> {
    let players: Vec<Player> = levels.iter().copied().map(Player::Bot).collect();
    play_to(&table(&players, rule_set, seed), Destination::Nowhere)
}

/// Checks a replay of bots that an earlier release wrote under `published`: it verifies, but not
/// under today's rules, and its first half plays on to the end under its own.
pub fn check_released_replay<G: Game>(file: &'static [u8]) {
    let mut replay: Replay<G> = Source::from_bytes("released", file).unwrap().read().unwrap();
    replay.verify().unwrap();
    continue_released::<G>(&file[..file.len() / 2]);
    let rounds = replay.rounds().to_string();
    let today = G::rules(RuleSet::Published);
    replay.table.setup.rules = override_rule::<G>(&today, "rounds", &rounds).unwrap();
    assert!(replay.verify().is_err(), "this match does not touch any rule that has changed");
}

/// Plays an unfinished match of bots to its end, and checks that it kept its rules and its past.
pub fn continue_released<G: Game>(file: &[u8]) -> Replay<G> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("unfinished");
    std::fs::write(&path, file).unwrap();
    let (so_far, resumable) = replay::resume::<G>(&path).unwrap();
    let mut witness = Witness::new(Replay::new(so_far.table.clone()), 0);
    let saved = resumable.play(&venue(folder.path()), &mut witness).unwrap().saved;
    let whole: Replay<G> = Source::open(&saved.unwrap().unwrap()).unwrap().read().unwrap();
    assert!((2..whole.frames.len()).contains(&so_far.frames.len()));
    assert!(whole.frames.starts_with(&so_far.frames) && whole.result.is_some());
    assert_eq!(whole.table.setup.rules, so_far.table.setup.rules);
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
            let replay = play::<G>(&[level], rule_set, 1).replay;
            assert!(replay.frames.iter().all(|frame| G::is_sound(&replay.table.setup, frame)));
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
            if let Ok(table) = request.prepare::<G>(&Home::at(Path::new("unused"))) {
                assert!(
                    play_to(&table, Destination::Nowhere).replay.verify().unwrap() > 0,
                    "{key}"
                );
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
        let decisions = |seed| play::<G>(&[level], RuleSet::Published, seed).decisions;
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
        let played =
            play_to(&table::<G>(&players, rule_set, 3), Destination::File(path.clone())).replay;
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
    let venue = venue(folder.path());
    let table = table::<G>(&[Player::Bot(Level::Normal), Player::Human], RuleSet::Published, 4);
    let unbroken = play_to(&table, Destination::Nowhere).replay;

    let mut first = Witness::new(Replay::new(table.clone()), 25);
    let stopped = replay::play_recorded(&table, Destination::Library, &venue, &mut first);
    assert_eq!(stopped.err(), Some(Error::Stopped));
    let unfinished = || library::latest(&library::unfinished_folder(&venue.home), 9);
    let path = unfinished()[0].path.clone();
    // A kill leaves the stream without its end.
    let bytes = std::fs::read(&path).unwrap();
    std::fs::write(&path, &bytes[..bytes.len() - 40]).unwrap();

    let (so_far, resumable) = replay::resume::<G>(&path).unwrap();
    assert!(so_far.frames.len() > 1);
    #[cfg(unix)]
    assert!(
        replay::resume::<G>(&path).is_err_and(|error| error.to_string().contains("another window"))
    );
    let mut second = Witness::new(Replay::new(table), usize::MAX);
    let saved = resumable.play(&venue, &mut second).unwrap().saved.unwrap().unwrap();
    let whole: Replay<G> = Source::open(&saved).unwrap().read().unwrap();
    assert!(whole.frames == unbroken.frames);
    assert_eq!(whole.result, unbroken.result);
    assert!(unfinished().is_empty());
    assert_eq!(library::latest(&venue.home.replays(), 9)[0].path, saved);
}

fn a_match_can_be_taken_over_at_any_frame<G: Game>() {
    let folder = tempfile::tempdir().unwrap();
    let (venue, first) =
        (venue(folder.path()), play::<G>(&[Level::Normal], RuleSet::Published, 6).replay);
    for frame in [0, first.frames.len() / 2] {
        let table = Table {
            entrants: vec![Player::Bot(Level::Random).into(); first.table.setup.seats],
            ..first.table.clone()
        };
        let (_, resumable) =
            replay::take_over(table.clone(), first.steps_until(frame).unwrap(), &venue.home)
                .unwrap();
        let saved = resumable
            .play(&venue, &mut Witness::new(Replay::new(table), 0))
            .unwrap()
            .saved
            .unwrap()
            .unwrap();
        let second: Replay<G> = Source::open(&saved).unwrap().read().unwrap();
        assert!(second.frames[..=frame] == first.frames[..=frame] && second.frames != first.frames);
        second.verify().unwrap();
    }
    assert!(
        replay::take_over(first.table.clone(), first.steps_until(usize::MAX).unwrap(), &venue.home)
            .is_err()
    );
}

fn damaged_files_are_read_or_refused_without_a_panic<G: Game>() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("match");
    let table = table::<G>(&[Player::Bot(Level::Normal)], RuleSet::Original, 5);
    let replay = play_to(&table, Destination::File(path.clone())).replay;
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
            edits.into_iter().for_each(|(at, byte)| damaged[at] = byte);
            if let Ok(replay) = Source::from_bytes("damaged", damaged).and_then(Source::read::<G>) {
                prop_assert!(
                    replay.frames.iter().all(|frame| G::is_sound(&replay.table.setup, frame))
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

macro_rules! join {
    ($module:ident, $game:ty) => {
        join!(
            $module,
            $game,
            every_level_finishes_with_sound_frames_that_verify,
            hard_copes_with_any_rule_value_that_is_allowed,
            hard_mostly_comes_first_among_normal_bots,
            a_seed_fixes_the_match_and_another_changes_it,
            a_match_round_trips_through_both_formats,
            a_continued_match_is_the_match_it_would_have_been,
            a_match_can_be_taken_over_at_any_frame,
            damaged_files_are_read_or_refused_without_a_panic
        );
    };
    ($module:ident, $game:ty, $($test:ident),+) => {
        mod $module {
            $(#[test]
            fn $test() {
                super::$test::<$game>();
            })+
        }
    };
}

join!(lostspace, crate::games::lostspace::LostSpace);
join!(eggs, crate::games::eggs::Eggs);
join!(fc18, crate::games::fc18::Fc18);
join!(stealth, crate::games::stealth::Stealth);
join!(origin, crate::games::origin::Origin);
