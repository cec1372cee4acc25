//! A tournament as it is played: its progress, its standings, and its matches.

mod matches;
mod run;
mod standings;

use std::path::PathBuf;

use egui::{Rect, ScrollArea, Ui};

use self::matches::MatchList;
use self::run::{Run, RunEvent};
use super::fields::confine_switch;
use crate::config::{Limits, Player};
use crate::error::{Error, Result};
use crate::game_api::Level;
use crate::games::GameId;
use crate::gui::icons::Icon;
use crate::gui::locale::t;
use crate::gui::pacing::POLL_INTERVAL;
use crate::gui::screen::{AppState, Navigation, Screen};
use crate::gui::widgets::{self, Button, muted};
use crate::gui::{labels, locale, match_screen, seat_names};
use crate::replay::Source;
use crate::tournament::{Change, MAX_MATCHES, Plan, Preparation, Progress, Standings, Tournament};

pub struct TournamentScreen {
    game: GameId,
    folder: PathBuf,
    plan: Plan,
    matches: MatchList,
    standings: Standings,
    progress: Progress,
    /// The entrant that is being compiled.
    building: Option<String>,
    /// The tournament while it is not being played. Otherwise `run` owns it.
    paused: Option<Tournament>,
    run: Option<Run>,
}

/// An entrant's name, with a built-in bot's in the window's language.
pub fn display_name(name: &str) -> String {
    let (stem, number) = name.split_at(name.find(" #").unwrap_or(name.len()));
    match Level::all().find(|level| level.name() == stem) {
        Some(level) => format!("{}{number}", seat_names::role(&Player::Bot(level))),
        None => crate::text::one_line(stem, 18) + number,
    }
}

impl TournamentScreen {
    /// Opens the folder, and starts playing only if `start` is true.
    pub fn open(folder: PathBuf, plan: Plan, start: bool, app: &mut AppState) -> Result<Self> {
        let game = GameId::find(&plan.game)
            .ok_or(Error::Failed(format!("this version has no game {:?}", plan.game)))?;
        let mut records = Vec::new();
        let tournament = Tournament::open(&folder, plan, &mut |record| records.push(record))?;
        let plan = tournament.plan().clone();
        let mut screen = Self {
            game,
            folder,
            matches: MatchList::new(&plan, records),
            plan,
            standings: tournament.standings(),
            progress: tournament.progress(),
            building: None,
            paused: Some(tournament),
            run: None,
        };
        if start {
            screen.resume(screen.plan.matches, app);
        }
        Ok(screen)
    }

    /// Plays on until there are this many matches.
    fn resume(&mut self, matches: u64, app: &mut AppState) {
        let Some(mut tournament) = self.paused.take() else {
            return;
        };
        // A tournament keeps its memory limit, since that can decide matches.
        let limits = Limits { confine: app.settings.limits().confine, ..self.plan.limits };
        let amended = tournament.amend(Plan { matches, limits, ..self.plan.clone() });
        if app.attempt(t!("problem.cannot_start"), amended).is_some() {
            self.progress = tournament.progress();
            self.run = Some(Run::start(tournament, self.game, app.home.clone()));
        } else {
            self.paused = Some(tournament);
        }
    }

    fn poll(&mut self, app: &mut AppState) {
        let Some(run) = &mut self.run else {
            return;
        };
        // The result is taken first, so that no event can arrive after the last one has been read.
        let ended = run.take_result();
        for event in Vec::from_iter(run.events.try_iter()) {
            self.handle_event(event, app);
        }
        if let Some((tournament, played)) = ended {
            (self.standings, self.progress) = (tournament.standings(), tournament.progress());
            self.plan = tournament.plan().clone();
            (self.paused, self.run, self.building) = (Some(tournament), None, None);
            if played != Err(Error::Stopped) {
                app.attempt(t!("tournament.stopped"), played);
            }
        }
    }

    fn handle_event(&mut self, event: RunEvent, app: &mut AppState) {
        self.building = None;
        match event {
            RunEvent::Preparing(Preparation::Building { entrant }) => self.building = Some(entrant),
            RunEvent::Preparing(Preparation::CannotStart { entrant, why }) => {
                app.complain(t!("tournament.cannot_start", who = display_name(&entrant)), why);
            }
            RunEvent::Preparing(Preparation::IrregularMap { .. }) => {}
            RunEvent::Changed(changes) => {
                let lines = Vec::from_iter(changes.iter().map(describe_change)).join("\n");
                let advice = t!("tournament.changed_advice");
                app.complain(t!("tournament.cannot_resume"), format!("{lines}\n\n{advice}"));
            }
            RunEvent::NoFingerprints => {
                app.complain(t!("tournament.unchecked"), t!("tournament.unchecked_help"));
            }
            RunEvent::Played(record, progress) => {
                self.matches.add(record);
                self.progress = progress;
            }
            RunEvent::Rated(standings) => self.standings = standings,
        }
    }

    /// The rule set, the maps, and whatever else differs from the defaults.
    fn conditions(&self) -> String {
        let (plan, info) = (&self.plan, self.game.info());
        let mut parts = vec![labels::rule_set_name(plan.rules).to_owned()];
        if info.takes_map_files {
            let maps = plan.map_names().into_iter().map(|map| labels::map_name(info.id, &map));
            parts.push(Vec::from_iter(maps).join(t!("common.comma")));
        }
        parts.extend(plan.set.iter().map(|(key, value)| format!("{key} = {value}")));
        parts.extend(plan.time_limit_ms.map(|limit| match limit {
            0 => t!("tournament.no_time_limit").to_owned(),
            _ => t!("tournament.time_limit", ms = limit),
        }));
        crate::text::one_line(&parts.join("  ·  "), 200)
    }

    fn show_progress(&mut self, ui: &mut Ui, rect: Rect, app: &mut AppState) {
        let Progress { done, all, time_left } = self.progress;
        let is_settled = self.standings.sprt.as_ref().is_some_and(|test| test.verdict.is_some());
        let (planned, more) =
            (self.plan.matches, self.plan.matches.min(MAX_MATCHES - self.plan.matches));
        let (label, icon, matches) = match &self.run {
            Some(_) => (t!("tournament.pause").to_owned(), Icon::Pause, planned),
            None if done < all => (t!("tournament.resume").to_owned(), Icon::Play, planned),
            None => (t!("tournament.extend", count = more), Icon::Plus, planned + more),
        };
        let (clicked, free) = widgets::row_reversed(ui, rect, |ui| {
            let button = Button::new(&label).icon(icon).size(170.0, 42.0);
            let clicked = !is_settled && button.clicked(ui);
            if !is_settled && self.run.is_none() && self.plan.has_programs() {
                confine_switch(ui, app);
            }
            (clicked, ui.available_width())
        });
        match &self.run {
            Some(run) if clicked => run.cancel_token.cancel(),
            None if clicked => self.resume(matches, app),
            _ => {}
        }

        let mut headline = t!("tournament.progress", done = done, all = all);
        if let Some(entrant) = &self.building {
            headline += &t!("tournament.building", who = display_name(entrant));
        } else if let Some(left) = time_left {
            headline += &t!("tournament.left", time = locale::clock_face(left.as_secs() as u32));
        }
        let bar = rect.with_max_x(rect.left() + free - 10.0);
        widgets::progress(ui.painter(), bar, &headline, done as f32 / all.max(1) as f32);
    }
}

fn describe_change(change: &Change) -> String {
    match change {
        Change::Files { entrant, files } => {
            t!("tournament.changed_files", who = display_name(entrant), files = files)
        }
        Change::CanStart { entrant } => t!("tournament.changed_start", who = display_name(entrant)),
        Change::Map { name } => t!("tournament.changed_map", map = name),
    }
}

impl Screen for TournamentScreen {
    fn show(&mut self, ui: &mut Ui, app: &mut AppState) -> Option<Navigation> {
        self.poll(app);
        let (body, back) = super::page(ui, super::game_name(self.game), 1100.0);
        let header = body.with_min_y(body.top() - 66.0).with_max_y(body.top() - 18.0);
        widgets::row_reversed(ui, header.with_min_x(header.left() + 440.0), |ui| {
            let conditions = muted(self.conditions()).size(14.0);
            ui.add(egui::Label::new(conditions).truncate());
        });
        let (top, cards) = body.split_top_bottom_at_y(body.top() + 60.0);
        self.show_progress(ui, top.with_max_y(top.top() + 44.0), app);
        if self.run.is_some() {
            ui.ctx().request_repaint_after(2 * POLL_INTERVAL);
        }

        let (standings, matches) = cards.split_left_right_at_x(cards.right() - 400.0);
        let standings = standings.with_max_x(standings.right() - 16.0);
        widgets::panel(ui.painter(), standings);
        widgets::panel(ui.painter(), matches);
        let picked = widgets::column(ui, standings.shrink(20.0), |ui| {
            let area = ScrollArea::vertical().id_salt("standings").auto_shrink(false);
            area.show(ui, |ui| standings::show(ui, &self.standings, self.matches.entrant())).inner
        });
        if let Some((entrant, filter)) = picked {
            self.matches.select(entrant, filter);
        }
        let replay = widgets::column(ui, matches.shrink(20.0), |ui| self.matches.show(ui));
        if let Some(name) = replay {
            let source = Source::open(&self.folder.join(name));
            let watching = source.and_then(|source| match_screen::watch(source, app));
            return app.attempt(t!("problem.cannot_open"), watching).map(Navigation::To);
        }
        back.then_some(Navigation::Back)
    }
}
