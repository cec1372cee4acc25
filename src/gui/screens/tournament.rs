//! A tournament as it is played: its progress, its standings, and its matches.

mod matches;
mod run;
mod standings;

use std::path::PathBuf;

use egui::{Rect, ScrollArea, Ui};

use self::matches::MatchList;
use self::run::{News, Run};
use super::setup::confine_switch;
use crate::error::{Error, Result};
use crate::game::Level;
use crate::games::GameId;
use crate::gui::app::{Go, Screen, Shared};
use crate::gui::icons::Icon;
use crate::gui::pacing::GLANCE;
use crate::gui::stage;
use crate::gui::widgets::{self, Button, muted};
use crate::gui::words::t;
use crate::host::{Limits, Player};
use crate::replay::Source;
use crate::tournament::{Change, MOST_MATCHES, Plan, Preparation, Progress, Standings, Tournament};

pub struct TournamentScreen {
    game: GameId,
    folder: PathBuf,
    plan: Plan,
    matches: MatchList,
    standings: Standings,
    progress: Progress,
    /// The entrant that is being compiled.
    building: Option<String>,
    /// One of these two is there at a time.
    resting: Option<Tournament>,
    run: Option<Run>,
}

/// An entrant's name, with a built-in bot's in the window's language.
pub fn shown_name(name: &str) -> String {
    let (stem, number) = name.split_at(name.find(" #").unwrap_or(name.len()));
    match Level::all().find(|level| level.name() == stem) {
        Some(level) => format!("{}{number}", stage::role(&Player::Bot(level))),
        None => crate::text::one_line(stem, 18) + number,
    }
}

impl TournamentScreen {
    /// No program is started unless it is to `start`.
    pub fn open(folder: PathBuf, plan: Plan, start: bool, shared: &mut Shared) -> Result<Self> {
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
            resting: Some(tournament),
            run: None,
        };
        if start {
            screen.resume(screen.plan.matches, shared);
        }
        Ok(screen)
    }

    /// Plays on until there are this many matches.
    fn resume(&mut self, matches: u64, shared: &mut Shared) {
        let Some(mut tournament) = self.resting.take() else {
            return;
        };
        // A tournament keeps its memory limit, since that can decide matches.
        let limits = Limits { confine: shared.settings.limits().confine, ..self.plan.limits };
        let amended = tournament.amend(Plan { matches, limits, ..self.plan.clone() });
        if shared.attempt(t!("problem.cannot_start"), amended).is_some() {
            self.progress = tournament.progress();
            self.run = Some(Run::start(tournament, self.game, shared.home.clone()));
        } else {
            self.resting = Some(tournament);
        }
    }

    fn catch_up(&mut self, shared: &mut Shared) {
        let Some(run) = &mut self.run else {
            return;
        };
        // It is asked first, so that no news can arrive after the last has been read.
        let ended = run.take_result();
        for news in Vec::from_iter(run.news.try_iter()) {
            self.take_news(news, shared);
        }
        if let Some((tournament, played)) = ended {
            (self.standings, self.progress) = (tournament.standings(), tournament.progress());
            self.plan = tournament.plan().clone();
            (self.resting, self.run, self.building) = (Some(tournament), None, None);
            if played != Err(Error::Stopped) {
                shared.attempt(t!("tournament.stopped"), played);
            }
        }
    }

    fn take_news(&mut self, news: News, shared: &mut Shared) {
        self.building = None;
        match news {
            News::Preparing(Preparation::Building { entrant }) => self.building = Some(entrant),
            News::Preparing(Preparation::CannotStart { entrant, why }) => {
                shared.complain(t!("tournament.cannot_start", who = shown_name(&entrant)), why);
            }
            News::Preparing(Preparation::IrregularMap { .. }) => {}
            News::Changed(changes) => {
                let lines = Vec::from_iter(changes.iter().map(describe_change)).join("\n");
                let advice = t!("tournament.changed_advice");
                shared.complain(t!("tournament.cannot_resume"), format!("{lines}\n\n{advice}"));
            }
            News::NoFingerprints => {
                shared.complain(t!("tournament.unchecked"), t!("tournament.unchecked_help"));
            }
            News::Played(record, progress) => {
                self.matches.add(record);
                self.progress = progress;
            }
            News::Rated(standings) => self.standings = standings,
        }
    }

    /// The rule set, the maps, and whatever else differs from the defaults.
    fn conditions(&self) -> String {
        let (plan, info) = (&self.plan, self.game.info());
        let mut parts = vec![stage::rule_set_name(plan.rules).to_owned()];
        if info.takes_map_files {
            let maps = plan.map_names().into_iter().map(|map| stage::map_name(info.id, &map));
            parts.push(Vec::from_iter(maps).join(t!("common.comma")));
        }
        parts.extend(plan.set.iter().map(|(key, value)| format!("{key} = {value}")));
        parts.extend(plan.time_limit_ms.map(|limit| match limit {
            0 => t!("tournament.no_time_limit").to_owned(),
            _ => t!("tournament.time_limit", ms = limit),
        }));
        crate::text::one_line(&parts.join("  ·  "), 200)
    }

    fn show_progress(&mut self, ui: &mut Ui, rect: Rect, shared: &mut Shared) {
        let Progress { done, all, time_left } = self.progress;
        let is_settled = self.standings.sprt.as_ref().is_some_and(|test| test.verdict.is_some());
        let (planned, more) =
            (self.plan.matches, self.plan.matches.min(MOST_MATCHES - self.plan.matches));
        let (label, icon, matches) = match &self.run {
            Some(_) => (t!("tournament.pause").to_owned(), Icon::Pause, planned),
            None if done < all => (t!("tournament.resume").to_owned(), Icon::Play, planned),
            None => (t!("tournament.extend", count = more), Icon::Plus, planned + more),
        };
        let (clicked, free) = widgets::row_reversed(ui, rect, |ui| {
            let button = Button::new(&label).icon(icon).size(170.0, 42.0);
            let clicked = !is_settled && button.clicked(ui);
            if !is_settled && self.run.is_none() && self.plan.has_programs() {
                confine_switch(ui, shared);
            }
            (clicked, ui.available_width())
        });
        match &self.run {
            Some(run) if clicked => run.stop.pull(),
            None if clicked => self.resume(matches, shared),
            _ => {}
        }

        let mut headline = t!("tournament.progress", done = done, all = all);
        if let Some(entrant) = &self.building {
            headline += &t!("tournament.building", who = shown_name(entrant));
        } else if let Some(left) = time_left {
            headline += &t!("tournament.left", time = stage::clock_face(left.as_secs() as u32));
        }
        let bar = rect.with_max_x(rect.left() + free - 10.0);
        widgets::progress(ui.painter(), bar, &headline, done as f32 / all.max(1) as f32);
    }
}

fn describe_change(change: &Change) -> String {
    match change {
        Change::Files { entrant, files } => {
            t!("tournament.changed_files", who = shown_name(entrant), files = files)
        }
        Change::CanStart { entrant } => t!("tournament.changed_start", who = shown_name(entrant)),
        Change::Map { name } => t!("tournament.changed_map", map = name),
    }
}

impl Screen for TournamentScreen {
    fn show(&mut self, ui: &mut Ui, shared: &mut Shared) -> Option<Go> {
        self.catch_up(shared);
        let (body, back) = super::page(ui, super::game_name(self.game), 1100.0);
        let header = body.with_min_y(body.top() - 66.0).with_max_y(body.top() - 18.0);
        widgets::row_reversed(ui, header.with_min_x(header.left() + 440.0), |ui| {
            let conditions = muted(self.conditions()).size(14.0);
            ui.add(egui::Label::new(conditions).truncate());
        });
        let (top, cards) = body.split_top_bottom_at_y(body.top() + 60.0);
        self.show_progress(ui, top.with_max_y(top.top() + 44.0), shared);
        if self.run.is_some() {
            ui.ctx().request_repaint_after(2 * GLANCE);
        }

        let (standings, matches) = cards.split_left_right_at_x(cards.right() - 400.0);
        let standings = standings.with_max_x(standings.right() - 16.0);
        [standings, matches].into_iter().for_each(|card| widgets::panel(ui.painter(), card));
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
            let watching = source.and_then(|source| stage::watch(source, shared));
            return shared.attempt(t!("problem.cannot_open"), watching).map(Go::To);
        }
        back.then_some(Go::Back)
    }
}
