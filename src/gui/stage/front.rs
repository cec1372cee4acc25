//! Opens the match screen's dialogs and acts on their answers.

use egui::Ui;

use super::dialogs::{self, PauseChoice};
use super::live::Live;
use super::playback::Playback;
use super::results::{Choice, Results, Row};
use super::{Front, Stage, fault_name, map_name, rule_set_name};
use crate::game::{Game, Level, OriginalFormat, Seat};
use crate::games::GameId;
use crate::gui::app::{Go, Screen, Shared};
use crate::gui::boards::Board;
use crate::gui::screens::SetupScreen;
use crate::gui::words::t;
use crate::host::{Entrant, Player, Request, Table};
use crate::replay::{self, library};

impl<B: Board> Stage<B> {
    pub(super) fn show_front(&mut self, ui: &Ui, shared: &mut Shared) -> Option<Go> {
        let closed = match self.front {
            Front::Nothing => false,
            Front::TakeOver => return self.offer_take_over(shared),
            Front::Pause => return self.show_pause(ui),
            Front::Results => return self.show_results_dialog(ui, shared),
            Front::Settings => dialogs::settings(ui.ctx(), shared),
            Front::Rules => {
                let name = t!(&format!("games.{}.name", <B::Game>::INFO.id));
                let title =
                    format!("{name}  ·  {}", rule_set_name(self.replay.table.setup.rule_set));
                dialogs::rules(ui.ctx(), &title, &self.board.rule_topics())
            }
        };
        if closed {
            self.front = Front::Nothing;
        }
        None
    }

    fn show_pause(&mut self, ui: &Ui) -> Option<Go> {
        let note = (self.people.is_some() && self.live.is_some()).then(|| t!("pause.saved"));
        match dialogs::pause(ui.ctx(), note)? {
            PauseChoice::Resume => self.front = Front::Nothing,
            PauseChoice::Rules => self.front = Front::Rules,
            PauseChoice::Settings => self.front = Front::Settings,
            PauseChoice::Export => self.ask_where_to_export(),
            PauseChoice::Leave => return Some(self.leave()),
        }
        None
    }

    /// A replay's own programs are never seated unasked.
    fn offer_take_over(&mut self, shared: &Shared) -> Option<Go> {
        self.front = Front::Nothing;
        let (table, history) =
            (self.replay.table.clone(), self.replay.steps_until(self.playback.index)?);
        let player = |(seat, entrant): (Seat, &Entrant)| match entrant.player {
            _ if seat == self.eyes.unwrap_or(Seat(0)) => Player::Human,
            Player::Bot(level) => Player::Bot(level),
            _ => Player::Bot(Level::Normal),
        };
        let players = self.cast.seats().zip(&table.entrants).map(player).collect();
        let sequel = move |entrants, shared: &mut Shared| {
            let seated =
                Request { entrants, limits: shared.settings.limits(), ..Request::default() }
                    .prepare::<B::Game>(&shared.home)?;
            let (replay, resumable) = replay::take_over(
                Table { setup: table.setup.clone(), ..seated },
                history.clone(),
                &shared.home,
            )?;
            let live =
                Live::start(&shared.home, move |venue, audience| resumable.play(venue, audience));
            Ok(Box::new(Self::new(replay, Some(live))) as Box<dyn Screen>)
        };
        Some(Go::To(Box::new(SetupScreen::taking_over(
            GameId::find(<B::Game>::INFO.id)?,
            players,
            Box::new(sequel),
            shared,
        ))))
    }

    fn leave(&self) -> Go {
        if self.request.is_some() || self.live.is_some() { Go::Home } else { Go::Back }
    }

    pub(super) fn show_results(&mut self) {
        while !self.is_surveyed() {
            self.survey();
        }
        self.playback.seek(usize::MAX, self.replay.frames.len());
        self.reveal();
        (self.front, self.results_shown) = (Front::Results, true);
    }

    fn show_results_dialog(&mut self, ui: &Ui, shared: &mut Shared) -> Option<Go> {
        let (replay, last) = (&self.replay, self.replay.frames.last()?);
        let row = |(seat, standing)| Row {
            seat,
            standing,
            fate: self.board.fate(last, seat),
            fault: replay.first_fault(seat),
        };
        let mut rows: Vec<Row> = self.cast.seats().zip(replay.standings()).map(row).collect();
        rows.sort_by_key(|row| row.standing.rank);
        let setup = &replay.table.setup;
        let mut details = vec![
            rule_set_name(setup.rule_set).to_owned(),
            map_name(<B::Game>::INFO.id, &setup.map_name),
            t!("results.rounds", rounds = replay.rounds()),
        ];
        details.extend((!replay.is_original()).then(|| t!("results.seed", seed = setup.seed)));
        let results = Results {
            rows,
            chart: &self.chart,
            span: [1, replay.rounds()].map(|round| super::moment_name(&self.board, round)),
            cast: &self.cast,
            details: details.join("  ·  "),
            notes: &self.notes,
            can_repeat: self.request.is_some(),
        };
        match results.show(ui.ctx())? {
            Choice::Again => {
                let again = Self::start(self.request.clone()?, shared);
                return shared
                    .attempt(t!("problem.cannot_start"), again)
                    .map(|stage| Go::Instead(Box::new(stage)));
            }
            Choice::Watch => (self.front, self.playback) = (Front::Nothing, Playback::at(0)),
            Choice::Seek(round) => {
                (self.front, self.playback.paused) = (Front::Nothing, true);
                self.playback.seek(self.frame_of_round(round), self.replay.frames.len());
            }
            Choice::Export => self.ask_where_to_export(),
            Choice::Leave => return Some(self.leave()),
            Choice::Close => self.front = Front::Nothing,
            Choice::Explain(seat) => {
                let fault = replay.first_fault(seat)?;
                let headline =
                    t!("problem.fault", who = self.cast.name(seat), what = fault_name(fault.kind));
                shared.complain(headline, &fault.message);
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
