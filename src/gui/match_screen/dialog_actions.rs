//! Opens the match screen's dialogs and acts on their answers.

use egui::{Painter, Ui};

use super::dialogs::{self, PauseChoice};

use super::playback::Playback;
use super::results::{Choice, Results, Row};
use super::review::pages::{Pages, PaintCrowd};
use super::seats_dialog::{self, SeatsChoice};
use super::{Dialog, MatchScreen};
use crate::game_api::{Game, Level, OriginalFormat, Seat, Viewer};
use crate::games::GameId;
use crate::gui::boards::Board;
use crate::gui::labels::{fault_name, map_name, rule_set_name};
use crate::gui::screen::{AppState, Navigation, Screen, TakeOver};

use crate::config::{Entrant, MatchConfig, Player};
use crate::gui::locale::t;
use crate::host;
use crate::host::Request;
use crate::replay::library;

impl<B: Board> MatchScreen<B> {
    pub(super) fn show_dialog(&mut self, ui: &Ui, app: &mut AppState) -> Option<Navigation> {
        let closed = match self.dialog {
            Dialog::Nothing => false,
            Dialog::TakeOver => return self.offer_take_over(),
            Dialog::Pause => return self.show_pause(ui, app),
            Dialog::Seats => return self.show_seats(ui, app),
            Dialog::Results if self.has_stars_to_show() => return self.show_stars(ui, app),
            Dialog::Results => return self.show_results_dialog(ui, app),
            Dialog::Settings => dialogs::settings(ui.ctx(), app),
            Dialog::Clip => self.show_clip_dialog(ui.ctx(), app),
            Dialog::Rules => {
                let name = t!(&format!("games.{}.name", <B::Game>::INFO.id));
                let title =
                    format!("{name}  ·  {}", rule_set_name(self.replay.config.setup.rule_set));
                dialogs::rules(ui.ctx(), &title, &self.board.rule_topics())
            }
        };
        if closed {
            self.dialog = Dialog::Nothing;
        }
        None
    }

    fn show_pause(&mut self, ui: &Ui, app: &AppState) -> Option<Navigation> {
        let note = (self.people.is_some() && self.thread.is_some()).then(|| t!("pause.saved"));
        let has_gamepads = self.takes_gamepads() && app.gamepads.any_pad().is_some();
        match dialogs::pause(ui.ctx(), note, has_gamepads)? {
            PauseChoice::Resume => self.dialog = Dialog::Nothing,
            PauseChoice::Rules => self.dialog = Dialog::Rules,
            PauseChoice::Settings => self.dialog = Dialog::Settings,
            PauseChoice::Gamepads => self.dialog = Dialog::Seats,
            PauseChoice::Clip => self.open_clip_dialog(),
            PauseChoice::Export => self.ask_where_to_export(),
            PauseChoice::Leave => return Some(self.leave()),
        }
        None
    }

    fn show_seats(&mut self, ui: &Ui, app: &mut AppState) -> Option<Navigation> {
        match seats_dialog::show(ui.ctx(), &self.names, app)? {
            SeatsChoice::Resume => self.dialog = Dialog::Nothing,
            // Somebody who plays with the arrows and Enter has not chosen these.
            _ if app.gamepads.is_settling() => {}
            SeatsChoice::UseKeyboard => app.gamepads.seats.forget_unplugged(),
            SeatsChoice::Leave => return Some(self.leave()),
        }
        None
    }

    /// A replay's own programs are never seated unasked.
    fn offer_take_over(&mut self) -> Option<Navigation> {
        self.dialog = Dialog::Nothing;
        let (config, history) =
            (self.replay.config.clone(), self.replay.steps_until(self.playback.index)?);
        let people = match (self.viewer.seat(), self.names.people()) {
            (None, people) if !people.is_empty() => people,
            (seat, _) => vec![seat.unwrap_or(Seat(0))],
        };
        let player = |(seat, entrant): (Seat, &Entrant)| match entrant.player {
            _ if people.contains(&seat) => Player::Human,
            Player::Bot(level) => Player::Bot(level),
            _ => Player::Bot(Level::Normal),
        };
        let players = self.names.seats().zip(&config.entrants).map(player).collect();
        let start = move |entrants, app: &mut AppState| {
            let seated = Request { entrants, limits: app.settings.limits(), ..Request::default() }
                .prepare::<B::Game>(&app.home)?;
            let (replay, resumable) = host::take_over(
                MatchConfig { setup: config.setup.clone(), ..seated },
                history.clone(),
                &app.home,
            )?;
            let screen = Self::live(replay, &app.home, |host, observer, people| {
                resumable.play(host, observer, people)
            });
            Ok(Box::new(screen) as Box<dyn Screen>)
        };
        let game = GameId::find(<B::Game>::INFO.id)?;
        Some(Navigation::TakeOver(TakeOver { game, players, start: Box::new(start) }))
    }

    fn leave(&self) -> Navigation {
        if let Some(ladder) = self.way_to_ladder() {
            ladder
        } else if self.request.is_some() || self.thread.is_some() {
            Navigation::Home
        } else if self.is_in_series {
            Navigation::Series
        } else {
            Navigation::Back
        }
    }

    pub(super) fn show_results(&mut self) {
        self.playback.seek(usize::MAX, self.replay.frames.len());
        self.reveal();
        (self.dialog, self.results_shown) = (Dialog::Results, true);
    }

    fn show_results_dialog(&mut self, ui: &Ui, app: &mut AppState) -> Option<Navigation> {
        if !self.finish_review() {
            ui.ctx().request_repaint();
        }
        let replay = &self.replay;
        let last = self.timeline(Viewer::Spectator).view(replay.frames.len().checked_sub(1)?);
        let row = |(seat, standing)| Row {
            seat,
            standing,
            result_text: self.board.result_text(&last, seat),
            fault: replay.first_fault(seat),
        };
        let mut rows: Vec<Row> = self.names.seats().zip(replay.standings()).map(row).collect();
        rows.sort_by_key(|row| row.standing.rank);
        let setup = &replay.config.setup;
        let mut details = vec![
            rule_set_name(setup.rule_set).to_owned(),
            map_name(<B::Game>::INFO.id, &setup.map_name),
            t!("results.rounds", rounds = replay.rounds()),
        ];
        details.extend((!replay.is_original()).then(|| t!("results.seed", seed = setup.seed)));
        let paint_unmasked: &PaintCrowd = &|painter: &Painter, rect, frame| {
            let earlier = frame.map(|frame| self.timeline(Viewer::Spectator).view(frame));
            self.board.paint_unmasked(painter, rect, earlier.as_ref().unwrap_or(&last));
        };
        let results = Results {
            rows,
            chart: &self.chart,
            span: [1, replay.rounds()].map(|round| super::moment_name(&self.board, round)),
            pages: Pages {
                review: &self.review,
                names: &self.names,
                is_original: replay.is_original(),
                paint_unmasked: B::HAS_DISGUISES.then_some(paint_unmasked),
            },
            names: &self.names,
            details: details.join("  ·  "),
            notes: &self.notes,
            can_repeat: self.request.is_some(),
            is_in_series: self.is_in_series,
        };
        match results.show(ui.ctx())? {
            Choice::Again => {
                let again = Self::start(self.request.clone()?, app);
                return app
                    .attempt(t!("problem.cannot_start"), again)
                    .map(|screen| Navigation::Instead(Box::new(screen)));
            }
            Choice::Watch => (self.dialog, self.playback) = (Dialog::Nothing, Playback::at(0)),
            Choice::Seek(round) => {
                (self.dialog, self.playback.paused) = (Dialog::Nothing, true);
                self.playback.seek(self.frame_of_round(round), self.replay.frames.len());
            }
            Choice::Turn(page) => self.review.page = Some(page),
            Choice::WatchMoment(frame) => {
                self.play_up_to(frame);
                self.viewer = Viewer::Spectator;
            }
            Choice::TakeOverMoment(frame) => {
                self.play_up_to(frame);
                self.open_take_over_dialog();
            }
            Choice::Export => self.ask_where_to_export(),
            Choice::Leave => return Some(self.leave()),
            Choice::Close => self.dialog = Dialog::Nothing,
            Choice::Explain(seat) => {
                let fault = replay.first_fault(seat)?;
                let headline =
                    t!("problem.fault", who = self.names.name(seat), what = fault_name(fault.kind));
                app.complain(headline, &fault.message);
            }
        }
        None
    }

    fn ask_where_to_export(&mut self) {
        let time = library::local_time(jiff::Timestamp::now().as_second(), "%Y%m%d-%H%M%S");
        let extension = <B::Game as Game>::Original::EXTENSION;
        self.picker.save_file(
            t!("results.export_title"),
            &format!("{}-{time}.{extension}", <B::Game>::INFO.id),
            (),
        );
    }
}
