//! Plays the showcase matches through the match screen and the real mixer, and listens.

use std::ops::Range;

use egui::{CentralPanel, Context, Pos2, RawInput, Rect, vec2};

use super::super::playback::Playback;
use super::super::{Dialog, LocalPlayers, MatchScreen};
use super::MatchSounds;
use crate::config::Player;
use crate::embedded;
use crate::game_api::{Game, Output, Seat, Viewer};
use crate::games::GameId;
use crate::games::lostspace::event::{Event, PlayerEvent, player_events};
use crate::games::lostspace::map::SIDE;
use crate::games::{eggs, fc18};
use crate::gui::boards::eggs::EggsBoard;
use crate::gui::boards::fc18::Fc18Board;
use crate::gui::boards::lostspace::LostSpaceBoard;
use crate::gui::boards::origin::OriginBoard;
use crate::gui::boards::stealth::StealthBoard;
use crate::gui::boards::{Board, with_board};
use crate::gui::screen::AppState;
use crate::gui::seat_names::SeatNames;
use crate::gui::settings::Settings;
use crate::gui::sound::{Effect, Format, Mixer, RATE, Speaker};
use crate::home::Home;
use crate::replay::Source;

const REDRAW_SECONDS: f32 = 0.02;
const SAMPLES_PER_REDRAW: usize = 960;
/// An effect is recognised by this many of its first samples.
const TEMPLATE_LENGTH: usize = 10 * SAMPLES_PER_REDRAW;

type View<B> = <<B as Board>::Game as Game>::View;

/// A match screen with no window. The bed is left out, so that silence is exact.
struct Listener<B: Board> {
    screen: MatchScreen<B>,
    app: AppState,
    context: Context,
    mixer: Mixer,
    time: f64,
}

/// Interleaved stereo samples.
#[derive(Default)]
struct Recording(Vec<f32>);

/// An effect that was found in a recording.
#[derive(Debug)]
struct Heard {
    seconds: f32,
    left: f32,
    right: f32,
}

impl<B: Board> Listener<B> {
    fn new() -> Self {
        let path = format!("replays/{}.pentarena", <B::Game>::INFO.id);
        let source = Source::from_bytes(&path, embedded::get(&path).unwrap()).unwrap();
        let app = AppState {
            gamepads: Default::default(),
            home: Home::at("unused".as_ref()),
            settings: Settings::default(),
            speaker: Speaker::default(),
            picture: None,
            exported: None,
            toast: None,
            problems: Vec::new(),
        };
        let (screen, mixer) =
            (MatchScreen::new(source.read().unwrap(), None), app.speaker.offline_mixer());
        let mut listener = Self { screen, app, context: Context::default(), mixer, time: 0.0 };
        listener.start_at(1);
        listener
    }

    fn length(&self) -> usize {
        self.screen.replay.frames.len()
    }

    fn views(&self, viewer: Viewer, index: usize) -> [std::rc::Rc<View<B>>; 2] {
        self.screen.timeline(viewer).before_and_after(index)
    }

    fn seconds(&self, frames: Range<usize>) -> f32 {
        let timeline = self.screen.timeline(self.screen.viewer);
        frames.map(|index| self.screen.board.seconds(&timeline.view(index))).sum()
    }

    /// Goes to the start of a frame, and cuts off whatever still rings.
    fn start_at(&mut self, index: usize) {
        self.screen.playback.paused = true;
        self.screen.sounds = MatchSounds::default();
        self.mixer = self.app.speaker.offline_mixer();
        self.record(REDRAW_SECONDS);
        self.screen.playback = Playback::at(index - 1);
    }

    fn record(&mut self, seconds: f32) -> Recording {
        let mut recording = Recording::default();
        for _ in 0..(seconds / REDRAW_SECONDS).ceil() as usize {
            self.time += f64::from(REDRAW_SECONDS);
            let input = RawInput {
                time: Some(self.time),
                screen_rect: Some(Rect::from_min_size(Pos2::ZERO, vec2(900.0, 600.0))),
                ..RawInput::default()
            };
            _ = self.context.run(input, |context| {
                CentralPanel::default().show(context, |ui| self.screen.play_on(ui, &mut self.app));
                self.screen.play_sounds(context, &mut self.app.speaker, false);
            });
            self.app.speaker.drop_ambience();
            self.app.speaker.flush(self.app.settings.audible_volume());
            let mut block = [0.0; 2 * SAMPLES_PER_REDRAW];
            self.mixer.render(&mut block, Format { channels: 2, rate: RATE });
            recording.0.extend(block);
        }
        assert!(recording.peak() < 1.0, "the mix clips");
        recording
    }

    /// Plays these frames alone, and lets them ring for a moment.
    fn record_frames(&mut self, frames: Range<usize>) -> Recording {
        self.start_at(frames.start);
        let mut recording = self.record(self.seconds(frames) - REDRAW_SECONDS);
        self.screen.playback.paused = true;
        recording.0.extend(self.record(0.3).0);
        recording
    }

    /// Listens to the leftmost and the rightmost of the events that `find` reports. For a frame's
    /// two views, it returns how far right of the map's middle each event of its kind happened.
    fn check_events(&mut self, effect: Effect, find: impl Fn(&View<B>, &View<B>) -> Vec<f32>) {
        let found = Vec::from_iter((0..self.length() - 1).map(|index| {
            let [before, after] = self.views(Viewer::Spectator, index);
            find(&before, &after)
        }));
        let is_clear = |&index: &usize| matches!(found[index][..], [side] if side.abs() >= 1.0);
        let mut frames = Vec::from_iter((4..found.len()).filter(is_clear));
        frames.sort_by(|&a, &b| found[a][0].total_cmp(&found[b][0]));
        assert!(frames.len() >= 2, "the showcase has too few of {effect:?}");
        for index in [frames[0], frames[frames.len() - 1]] {
            // The recording begins a few frames early, so that a sound can come too soon.
            let lead = found[..index].iter().rev().take(3).take_while(|it| it.is_empty()).count();
            let heard = self.record_frames(index - lead..index + 1).find(effect);
            let heard = heard.unwrap_or_else(|| panic!("no {effect:?} in frame {index}"));
            let start = self.seconds(index - lead..index) - 1.5 * REDRAW_SECONDS;
            let end = self.seconds(index - lead..index + 1);
            assert!((start..end).contains(&heard.seconds), "{effect:?}: {heard:?}, {start}..{end}");
            let balance = (heard.right - heard.left) * found[index][0].signum();
            assert!(balance > 0.01, "{effect:?} at {:?}: {heard:?}", found[index]);
        }
    }

    /// Checks frames in which the spectator's view `has` an event and the first seat's does not.
    fn check_secret(&mut self, effect: Effect, has: impl Fn(&View<B>) -> bool) {
        let seat = Viewer::Seat(Seat(0));
        let is_secret = |&index: &usize| {
            has(&self.views(Viewer::Spectator, index)[1]) && !has(&self.views(seat, index)[1])
        };
        let frames = Vec::from_iter((1..self.length() - 1).filter(is_secret).take(3));
        assert!(!frames.is_empty(), "the showcase has no secret {effect:?}");
        for index in frames {
            for (viewer, is_heard) in [(Viewer::Spectator, true), (seat, false)] {
                self.screen.viewer = viewer;
                self.start_at(index);
                self.screen.playback.show_again(index);
                let heard = self.record(self.seconds(index..index + 1) + 0.3).find(effect);
                assert_eq!(heard.is_some(), is_heard, "{viewer:?}, frame {index}: {heard:?}");
            }
        }
        self.screen.viewer = Viewer::Spectator;
    }
}

impl Recording {
    fn peak(&self) -> f32 {
        self.0.iter().fold(0.0, |most, sample| sample.abs().max(most))
    }

    /// Correlates the samples with the effect at the start of each redraw, where sounds begin.
    /// Returns the place that is most like it, if the effect is clearly there.
    fn find(&self, effect: Effect) -> Option<Heard> {
        let dot = |a: &[f32], b: &[f32]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f32>();
        let template = &effect.samples()[..TEMPLATE_LENGTH.min(effect.samples().len())];
        let energy = dot(template, template);
        let channels =
            [0, 1].map(|first| Vec::from_iter(self.0[first..].iter().step_by(2).copied()));
        let starts = (0..channels[0].len() - template.len()).step_by(SAMPLES_PER_REDRAW);
        let matches = starts.map(|start| {
            let parts = channels.each_ref().map(|samples| &samples[start..][..template.len()]);
            let [left, right] = parts.map(|part| dot(part, template) / energy);
            let total: f32 = parts.iter().map(|part| dot(part, part)).sum();
            let share = (left * left + right * right) * energy / total;
            (share, Heard { seconds: start as f32 / RATE as f32, left, right })
        });
        let clear = matches.filter(|(share, heard)| *share > 0.1 && heard.left + heard.right > 0.3);
        clear.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, heard)| heard)
    }
}

#[test]
fn golden_eggs_is_heard() {
    let mut listener = Listener::<EggsBoard>::new();
    let eggs_where = |pick: fn(eggs::frame::Event) -> Option<usize>| {
        move |_: &eggs::view::View, view: &eggs::view::View| {
            let picked = view.events.iter().copied().filter_map(pick);
            Vec::from_iter(picked.map(|egg| view.last().eggs[egg][0]))
        }
    };
    let scored = eggs_where(|event| match event {
        eggs::frame::Event::Scored { egg, .. } => Some(egg),
        _ => None,
    });
    listener.check_events(Effect::Score, scored);
    let stolen = eggs_where(|event| match event {
        eggs::frame::Event::Robbed { robber, victim, egg } => {
            (eggs::team_of(robber) != eggs::team_of(victim)).then_some(egg)
        }
        _ => None,
    });
    listener.check_events(Effect::Steal, stolen);
    // The showcase has too few falls, so a bird on each side is tripped.
    for (index, side) in [(50, -1.0), (100, 1.0)] {
        for tick in &mut listener.screen.replay.frames[index].ticks {
            let bird_id = tick.birds.iter().position(|[x, _]| x * side > 3.0).unwrap();
            tick.slipped = 1 << bird_id;
        }
    }
    listener.screen.views = Default::default();
    listener.check_events(Effect::Fall, |before, after| {
        let (before, after) = (before.last(), after.last());
        let fallen =
            (0..eggs::BIRDS).filter(|&id| after.has_slipped(id) && !before.has_slipped(id));
        fallen.map(|id| after.birds[id][0]).collect()
    });
}

#[test]
fn fc18_is_heard() {
    let mut listener = Listener::<Fc18Board>::new();
    let offset = |cell: fc18::cell::Cell| (cell.x() - fc18::cell::SIDE / 2) as f32;
    listener.check_events(Effect::Hit, |_, view| {
        let column = |event: &fc18::frame::Event| match event {
            fc18::frame::Event::Struck { at, .. } => Some(offset(*at)),
            _ => None,
        };
        view.events.iter().filter_map(column).collect()
    });
    listener.check_events(Effect::Build, |before, after| {
        let built = after.towers.iter().filter(|tower| before.tower(tower.id).is_none());
        built.map(|tower| offset(tower.cell)).collect()
    });
}

fn starts_machine(events: &[Event]) -> impl Iterator<Item = f32> {
    player_events(events).filter_map(|(_, event)| match event {
        PlayerEvent::StartedMachine { at } => Some(f32::from(at.y()) - f32::from(SIDE / 2)),
        _ => None,
    })
}

#[test]
fn lost_in_space_is_heard_without_its_secrets() {
    let mut listener = Listener::<LostSpaceBoard>::new();
    listener.check_events(Effect::Machine, |_, view| starts_machine(&view.events).collect());
    listener.check_secret(Effect::Machine, |view| starts_machine(&view.events).count() > 0);
}

#[test]
fn stealth_is_heard_without_its_secrets() {
    let mut listener = Listener::<StealthBoard>::new();
    // The town is shown on its side, so that its y runs to the right.
    let middle = listener.screen.replay.config.setup.map.middle().1;
    listener
        .check_events(Effect::Fall, |_, view| view.deaths.iter().map(|at| at.1 - middle).collect());
    listener.check_secret(Effect::Fall, |view| !view.deaths.is_empty());
    listener.check_secret(Effect::Swing, |view| !view.strikes.is_empty());
}

#[test]
fn origin_is_heard_without_its_secrets() {
    let mut listener = Listener::<OriginBoard>::new();
    let middle = (listener.screen.replay.config.setup.public().map.width - 1) as f32 / 2.0;
    listener.check_events(Effect::Pulse, |_, view| {
        view.blasts.iter().map(|blast| f32::from(blast.cell.0) - middle).collect()
    });
    listener.check_secret(Effect::Pulse, |view| !view.blasts.is_empty());
}

#[test]
fn no_game_clips_at_full_volume_and_any_speed() {
    for game in GameId::ALL {
        with_board!(game, B => {
            let mut listener = Listener::<B>::new();
            listener.app.settings.volume = 100;
            for notches in [0, 3, 6] {
                listener.start_at(listener.length() / 2);
                listener.screen.playback.change_speed(notches);
                let peak = listener.record(3.0).peak();
                assert!(peak < 0.91 && (peak > 0.0 || notches > 0), "{game:?}: {peak}");
            }
        });
    }
}

#[test]
fn seeking_going_back_and_muting_are_silent() {
    let mut listener = Listener::<LostSpaceBoard>::new();
    let length = listener.length();
    listener.screen.playback.paused = true;
    for index in (0..length).step_by(7).chain([length]) {
        listener.screen.playback.seek(index, length);
        assert_eq!(listener.record(REDRAW_SECONDS).peak(), 0.0, "frame {index}");
    }
    assert!(listener.screen.dialog == Dialog::Results);
    assert_eq!(listener.record(0.2).peak(), 0.0);

    listener.start_at(length / 2);
    listener.screen.playback.reverse();
    assert_eq!(listener.record(3.0).peak(), 0.0);

    for muted in [true, false] {
        listener.app.settings.muted = muted;
        listener.start_at(length / 2);
        assert_eq!(listener.record(3.0).peak() == 0.0, muted);
    }
}

#[test]
fn people_who_pass_the_screen_on_hear_only_what_is_public_and_new() {
    let mut listener = Listener::<LostSpaceBoard>::new();
    let own = Viewer::Seat(Seat(0));
    let first_frame_with = |viewer, has: fn(&[Event]) -> bool| {
        (1..listener.length()).find(|&index| has(&listener.views(viewer, index)[1].events)).unwrap()
    };
    let private = first_frame_with(own, |events| starts_machine(events).count() > 0);
    let public = first_frame_with(own, |events| events.contains(&Event::ZoneFailed));
    listener.screen.viewer = own;
    let mut is_heard = |index: usize, take_turns, seen_by_other, curtain_since| {
        listener.start_at(index);
        listener.screen.playback.show_again(index);
        let seen = vec![0, seen_by_other];
        listener.screen.people =
            Some(LocalPlayers { questions: Vec::new(), seen, take_turns, curtain_since });
        listener.record(0.3).peak() > 0.0
    };
    assert!(is_heard(private, false, 0, None));
    assert!(!is_heard(private, true, 0, None));
    assert!(is_heard(public, true, 0, None));
    assert!(!is_heard(public, true, public, None), "a catch-up is heard");
    assert!(!is_heard(public, true, 0, Some(0.0)), "the curtain is heard through");
}

#[test]
fn the_countdown_and_the_result_are_announced() {
    let mut listener = Listener::<EggsBoard>::new();
    listener.screen.countdown = Some(1.5);
    let recording = listener.record(1.8);
    assert!(recording.find(Effect::Tick).is_some());
    let go = recording.find(Effect::Go).unwrap();
    assert!((go.seconds - 1.5).abs() < 2.0 * REDRAW_SECONDS, "{go:?}");

    let standings = listener.screen.replay.standings();
    let seat_where = |has_won| standings.iter().position(|it| (it.rank == 1) == has_won);
    for (seat, effect) in [
        (seat_where(true), Effect::Victory),
        (seat_where(false), Effect::Defeat),
        (None, Effect::Finish),
    ] {
        listener.start_at(listener.length() - 1);
        listener.screen.sounds = MatchSounds::new(seat.map(|seat| Seat(seat as u8)).as_slice());
        assert!(listener.record(0.5).find(effect).is_some(), "{effect:?}");
    }
}

#[test]
fn a_turn_is_announced_once() {
    let mut listener = Listener::<Fc18Board>::new();
    let screen = &mut listener.screen;
    let game = fc18::Fc18::start(&screen.replay.config.setup, &mut Output::default());
    let questions = vec![(Seat(0), game.observe(Seat(0)))];
    screen.replay.frames.truncate(1);
    screen.replay.result = None;
    screen.names = SeatNames::new(&[Player::Human.into()]);
    screen.people =
        Some(LocalPlayers { questions, seen: Vec::new(), take_turns: false, curtain_since: None });
    assert!(listener.record(1.2).find(Effect::YourTurn).is_some());
    assert_eq!(listener.record(0.3).peak(), 0.0);
}
