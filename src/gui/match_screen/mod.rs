//! The match screen, for playing, spectating and replays of every game.

mod arrangement;
mod callout;
mod challenge;
mod chart;
mod clip;
mod debug;
mod dialog_actions;
mod dialogs;
mod gamepads;
mod guide;
mod hint;
mod layout;
mod log;
mod match_thread;
mod playback;
mod progress;
mod real_time;
mod results;
mod review;
mod seats_dialog;
mod side_panel;
mod sounds;
mod stars_dialog;
mod tally;
mod top_bar;
mod transport;

use std::path::Path;

use egui::Ui;

use super::boards::{Board, Question, with_board};
use super::exported;
use super::gamepads::{Gamepads, PadMode};
use super::locale::t;
use super::pacing::POLL_INTERVAL;
use super::picker::Picker;
use super::seat_names::SeatNames;
use super::timeline::{Timeline, ViewCache};
use crate::challenges::stages;
use crate::config::Entrant;
use crate::error::Result;
use crate::game_api::{Game, Viewer};
use crate::games::GameId;
use crate::gui::screen::{AppState, Navigation, Screen};
use crate::home::Home;
use crate::host;
use crate::host::{Destination, Request};
use crate::replay::library::Entry;
use crate::replay::{Replay, Source};
pub use clip::{ClipRequest, write_clip};
use log::Log;
use match_thread::{MatchThread, Play};
use playback::Playback;
use real_time::RealTime;
use review::MatchReview;
use side_panel::SidePanel;
use sounds::MatchSounds;

struct MatchScreen<B: Board> {
    board: B,
    /// The match so far, which grows while it is being played.
    replay: Replay<B::Game>,
    views: ViewCache<B::Game>,
    names: SeatNames,
    /// This is None for a replay, and once the match is over.
    thread: Option<MatchThread<B::Game>>,
    /// The request for playing again. A replay has none, since it must never start a program.
    request: Option<Request>,
    /// The match has ended, and has counted for the series.
    is_in_series: bool,
    playback: Playback,
    /// Whose knowledge the screen shows.
    viewer: Viewer,
    /// This is present while people at this machine have a part in the match.
    people: Option<LocalPlayers<B::Game>>,
    /// What the match is waiting for, as a sentence, and since when.
    waiting: Option<(String, f64)>,
    /// This is present if the match goes on by the clock, rather than waiting for its people.
    real_time: Option<RealTime>,
    /// Seconds until a real-time match runs, and then a little below zero.
    countdown: Option<f32>,
    log: Log,
    side_panel: SidePanel,
    /// A spectator has given the whole window to the board.
    panels_hidden: bool,
    /// The state of [`Dialog::Clip`], while that is open.
    clip: Option<clip::ClipDialog>,
    sounds: MatchSounds,
    dialog: Dialog,
    /// The results have been shown since the playback last reached the end.
    results_shown: bool,
    chart: Vec<(u32, Vec<i64>)>,
    review: MatchReview,
    briefing: bool,
    lessons: Option<guide::Lessons>,
    /// This is present if the match is played here as a stage of the challenges.
    challenge: Option<challenge::Challenge>,
    hint: hint::HintState<B>,
    notes: Vec<String>,
    picker: Picker<()>,
}

struct LocalPlayers<G: Game> {
    questions: Vec<Question<G>>,
    /// The last frame that each seat saw before the screen was passed on.
    seen: Vec<usize>,
    /// Whether they share the screen in a game with secrets, and so take turns behind a curtain.
    take_turns: bool,
    /// When the curtain fell, while it is down.
    curtain_since: Option<f64>,
}

/// What stands in front of the board.
#[derive(Clone, Copy, PartialEq)]
enum Dialog {
    Nothing,
    Pause,
    Rules,
    Settings,
    Clip,
    /// Shows who plays with which keys or gamepad.
    Seats,
    Results,
    TakeOver,
}

pub fn start(game: GameId, request: Request, app: &mut AppState) -> Result<Box<dyn Screen>> {
    with_board!(game, B => Ok(Box::new(MatchScreen::<B>::start(request, app)?)))
}

/// Starts the guided match, which is the first stage of the game's challenges.
pub fn start_guided(game: GameId, app: &mut AppState) -> Result<Box<dyn Screen>> {
    start(game, stages(game)[0].request(), app)
}

pub fn resume(entry: &Entry, app: &AppState) -> Result<Box<dyn Screen>> {
    with_board!(entry.game, B => Ok(Box::new(MatchScreen::<B>::resume(&entry.path, app)?)))
}

pub fn watch(source: Source, app: &mut AppState) -> Result<Box<dyn Screen>> {
    with_board!(source.game, B => {
        let replay = source.read()?;
        let screen = MatchScreen::<B>::new(replay, None);
        if let Some(damage) = &screen.replay.damage {
            app.complain(t!("problem.partly_damaged"), damage);
        }
        Ok(Box::new(screen))
    })
}

impl<B: Board> MatchScreen<B> {
    fn new(replay: Replay<B::Game>, thread: Option<MatchThread<B::Game>>) -> Self {
        let names = SeatNames::new(&replay.config.entrants);
        let playing = if thread.is_some() { names.people() } else { Vec::new() };
        let position = if thread.is_some() { replay.frames.len().saturating_sub(1) } else { 0 };
        let (real_time, has_secrets) =
            (Self::is_real_time(playing.len()), <B::Game>::INFO.has_secrets);
        let take_turns = has_secrets && playing.len() > 1 && !real_time;
        let viewer = match playing[..] {
            [_, _, ..] if has_secrets && real_time => Viewer::SharedScreen,
            [first, ..] if has_secrets => Viewer::Seat(first),
            _ => Viewer::Spectator,
        };
        let is_watched_live = thread.is_some() && real_time && playing.is_empty();
        let people = LocalPlayers {
            questions: Vec::new(),
            seen: vec![position; replay.config.setup.seats],
            take_turns,
            curtain_since: take_turns.then_some(0.0),
        };
        let mut board = B::new(&replay.config.setup.public(), &playing);
        if let Some(level) = replay.config.teammates {
            board.set_teammates(level);
        }
        Self {
            board,
            real_time: (real_time && !playing.is_empty()).then(RealTime::default),
            countdown: is_watched_live.then_some(real_time::SPECTATORS_COUNTDOWN),
            views: ViewCache::default(),
            hint: hint::HintState::new(&replay, &playing),
            replay,
            names,
            thread,
            request: None,
            is_in_series: false,
            playback: Playback::at(position),
            viewer,
            people: (!playing.is_empty()).then_some(people),
            waiting: None,
            log: Log::default(),
            side_panel: SidePanel::default(),
            panels_hidden: false,
            clip: None,
            sounds: MatchSounds::new(&playing),
            dialog: Dialog::Nothing,
            results_shown: false,
            chart: Vec::new(),
            review: MatchReview::default(),
            briefing: !playing.is_empty(),
            lessons: None,
            challenge: None,
            notes: Vec::new(),
            picker: Picker::default(),
        }
    }

    /// Starts `play` on a thread of its own. `so_far` holds the steps that it will not report.
    fn live(so_far: Replay<B::Game>, home: &Home, play: impl Play<B::Game>) -> Self {
        let people = so_far.config.entrants.iter().filter(|entrant| entrant.is_human()).count();
        Self::new(so_far, Some(MatchThread::start(home, Self::is_real_time(people), play)))
    }

    /// Whether a match with this many people at the screen goes on by the clock.
    fn is_real_time(people: usize) -> bool {
        <B::Game>::INFO.real_time && !(B::SHARED_IN_TURNS && people > 1)
    }

    fn timeline(&self, viewer: Viewer) -> Timeline<'_, B::Game> {
        Timeline::new(&self.replay, &self.views, viewer)
    }

    /// The viewer that the board is drawn for. A spectator may have chosen to see less.
    fn drawn_viewer(&self) -> Viewer {
        if self.viewer == Viewer::Spectator { self.board.spectator_sees() } else { self.viewer }
    }

    fn is_covered(&self) -> bool {
        self.dialog != Dialog::Nothing || self.picker.is_open()
    }

    fn start(request: Request, app: &mut AppState) -> Result<Self> {
        let config = request.on_one_screen::<B::Game>().prepare::<B::Game>(&app.home)?;
        let programs: Vec<_> = request.entrants.iter().filter_map(Entrant::program).collect();
        if !programs.is_empty() {
            for program in programs {
                app.settings.remember(program);
            }
            app.save_settings();
        }
        let replay = Replay::new(config.clone());
        let screen = Self::live(replay, &app.home, move |host, observer, people| {
            host::play_recorded(&config, Destination::Library, host, observer, people)
        });
        Ok(Self { request: Some(request), ..screen }.with_challenge(&app.home))
    }

    fn resume(path: &Path, app: &AppState) -> Result<Self> {
        let (replay, resumable) = host::resume::<B::Game>(path)?;
        let request = Request::repeating(&replay.config, &app.home);
        let screen = Self::live(replay, &app.home, |host, observer, people| {
            resumable.play(host, observer, people)
        });
        Ok(Self { request, ..screen }.with_challenge(&app.home))
    }
}

impl<B: Board> Screen for MatchScreen<B> {
    fn show(&mut self, ui: &mut Ui, app: &mut AppState) -> Option<Navigation> {
        let undisturbed = ui.is_enabled();
        let dialog = self.dialog;
        self.receive_updates(ui, app);
        if undisturbed {
            self.seat_gamepads(app);
        }
        if undisturbed && !self.is_covered() {
            ui.memory_mut(egui::Memory::stop_text_input);
            self.play_on(ui, app);
        }
        if self.is_covered() {
            ui.disable();
        }
        self.control_clock(undisturbed && !self.is_covered());
        self.show_match(ui, app);
        self.play_sounds(ui.ctx(), &mut app.speaker, !undisturbed || self.is_covered());
        if let Some((path, ())) = self.picker.show(ui.ctx()) {
            app.show_export(exported::export(&self.replay, &path));
        }
        // A dialog opened by a key in this frame must not be closed by the same key.
        let settled = undisturbed
            && app.exported.is_none()
            && dialog == self.dialog
            && !self.picker.is_open();
        let navigation = settled.then(|| self.show_dialog(ui, app)).flatten();
        if !self.is_covered() || dialog != self.dialog || self.dialog == Dialog::TakeOver {
            ui.ctx().request_repaint();
        } else if self.thread.is_some()
            && self.people.as_ref().is_none_or(|people| people.questions.is_empty())
        {
            ui.ctx().request_repaint_after(POLL_INTERVAL);
        }
        navigation
    }

    fn pad_mode(&self, gamepads: &Gamepads) -> PadMode {
        self.current_pad_mode(gamepads)
    }
}

/// Names a round by its number, or in real time by the clock.
fn moment_name<B: Board>(board: &B, round: u32) -> String {
    board.clock_time(round).unwrap_or_else(|| t!("match.round", round = round))
}
