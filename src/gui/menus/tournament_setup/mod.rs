//! The screen that sets up a tournament, or reopens an earlier one.

mod rules;

use std::path::PathBuf;

use egui::{Key, RichText, ScrollArea, Ui};

use self::rules::RulesForm;
use super::fields::{PlayerMenu, confine_switch, optional_number};
use super::tournament::{TournamentScreen, display_name};
use crate::config::{Player, Program};
use crate::error::Result;
use crate::game_api::{Level, RuleSet};
use crate::games::{GameId, with_game};
use crate::gui::icons::Icon;
use crate::gui::locale::t;
use crate::gui::picker::Picker;
use crate::gui::screen::{AppState, Navigation, Screen};
use crate::gui::theme;
use crate::gui::widgets::{self, Button, muted};
use crate::host::Request;
use crate::replay::library;
use crate::tournament::{self, KeepReplays, Plan};

const MAX_ENTRANTS: usize = 8;
const FOLDER_TIME: &str = "%Y%m%d-%H%M%S";
const SPRT_LEAD: f64 = 30.0;

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    RoundRobin,
    Gauntlet,
    UntilSettled,
}

pub struct TournamentSetup {
    entrants: Vec<Player>,
    rules: RulesForm,
    mode: Mode,
    matches: String,
    /// The folders and plans of earlier tournaments, the latest first.
    earlier: Vec<(PathBuf, Plan)>,
    picker: Picker<PickerPurpose>,
}

/// What the file picker is open for.
enum PickerPurpose {
    Program(usize),
    Map,
}

fn earlier(app: &AppState) -> Vec<(PathBuf, Plan)> {
    let mut folders = Vec::from_iter(
        std::fs::read_dir(app.home.tournaments())
            .into_iter()
            .flatten()
            .flatten()
            .map(|entry| entry.path()),
    );
    folders.sort();
    folders
        .into_iter()
        .rev()
        .filter_map(|folder| tournament::read_plan(&folder).ok().map(|plan| (folder, plan)))
        .take(50)
        .collect()
}

impl TournamentSetup {
    pub fn new(app: &AppState) -> Self {
        Self {
            entrants: [Level::Normal, Level::Easy, Level::Random].map(Player::Bot).into(),
            mode: Mode::RoundRobin,
            rules: RulesForm::new(GameId::ALL[0], &app.home),
            matches: "120".into(),
            earlier: earlier(app),
            picker: Picker::default(),
        }
    }

    fn plan(&self, app: &AppState) -> Result<(PathBuf, Plan)> {
        let request = Request {
            entrants: self.entrants.iter().cloned().map(Into::into).collect(),
            limits: app.settings.limits(),
            ..self.rules.request()?
        };
        let matches = optional_number(&self.matches, t!("tournament.bad_matches"))?.unwrap_or(0);
        let (game, maps) = (self.rules.game, &self.rules.maps);
        let plan = with_game!(game, G => Plan::new::<G>(request, maps, matches, &app.home))?;
        let sprt = (self.mode == Mode::UntilSettled).then_some(SPRT_LEAD);
        let name = format!(
            "{}-{}",
            library::local_time(jiff::Timestamp::now().as_second(), FOLDER_TIME),
            plan.game
        );
        Ok((
            app.home.tournaments().join(name),
            Plan {
                gauntlet: self.mode != Mode::RoundRobin,
                sprt,
                replays: KeepReplays::All,
                ..plan
            },
        ))
    }

    fn show_entrants(&mut self, ui: &mut Ui, recent: &[Program]) {
        widgets::heading(ui, t!("tournament.entrants"), 19.0);
        let (mut removed, count) = (None, self.entrants.len());
        for (index, player) in self.entrants.iter_mut().enumerate() {
            ui.horizontal(|ui| {
                let menu = PlayerMenu { index, width: 230.0, recent, is_single_match: false };
                menu.show(ui, player, &mut self.picker, PickerPurpose::Program(index));
                if count > 2 && Button::new("").icon(Icon::Close).size(36.0, 36.0).clicked(ui) {
                    removed = Some(index);
                }
            });
        }
        if let Some(index) = removed {
            self.entrants.remove(index);
        }
        if count < MAX_ENTRANTS
            && Button::new(t!("tournament.add")).icon(Icon::Plus).size(0.0, 36.0).clicked(ui)
        {
            self.entrants.push(Player::Bot(Level::Normal));
        }
    }

    fn has_programs(&self) -> bool {
        self.entrants.iter().any(|player| matches!(player, Player::Program(_)))
    }

    fn show_rules(&mut self, ui: &mut Ui, app: &AppState) {
        widgets::heading(ui, t!("setup.rules"), 19.0);
        if self.rules.show(ui, &app.home) {
            self.picker.pick_file(t!("setup.map_file"), PickerPurpose::Map);
        }
        self.rules.show_changed_values(ui);
        if self.has_programs() && self.rules.rule_set == RuleSet::Published {
            ui.label(RichText::new(t!("setup.expects_original")).size(14.0).color(theme::WARNING));
        }
    }

    fn show_mode(&mut self, ui: &mut Ui) {
        let modes = [
            (Mode::RoundRobin, "round_robin"),
            (Mode::Gauntlet, "gauntlet"),
            (Mode::UntilSettled, "until_settled"),
        ];
        ui.horizontal(|ui| {
            let labels = modes.map(|(mode, name)| (mode, t!(&format!("tournament.{name}"))));
            widgets::choice(ui, &mut self.mode, &labels);
            ui.add_space(16.0);
            ui.label(t!("tournament.matches"));
            widgets::text_field(ui, &mut self.matches, "", 110.0);
        });
        ui.label(muted(t!(&format!("tournament.{}_help", modes[self.mode as usize].1))).size(14.0));
    }

    fn show_earlier(&self, ui: &mut Ui) -> Option<(PathBuf, Plan)> {
        widgets::heading(ui, t!("tournament.earlier"), 19.0);
        if self.earlier.is_empty() {
            ui.label(muted(t!("tournament.none")).size(14.0));
        }
        let is_chosen = |ui: &mut Ui, (folder, plan): &(PathBuf, Plan)| {
            let folder = folder.file_name().unwrap_or_default().to_string_lossy();
            let began = folder
                .get(..15)
                .and_then(|time| jiff::civil::DateTime::strptime(FOLDER_TIME, time).ok());
            let title = match GameId::find(&plan.game).zip(began) {
                Some((game, began)) => {
                    format!("{}  ·  {}", super::game_name(game), began.strftime("%m-%d %H:%M"))
                }
                None => crate::text::one_line(&folder, 40),
            };
            let names = Vec::from_iter(plan.names().iter().map(|name| display_name(name)));
            let (rect, response) = ui
                .allocate_exact_size(egui::vec2(ui.available_width(), 52.0), egui::Sense::click());
            widgets::entry(
                ui,
                &response,
                rect.left() + 10.0..=rect.right() - 6.0,
                [&title, &names.join(t!("common.comma"))],
            );
            response.clicked()
        };
        ScrollArea::vertical()
            .id_salt("earlier")
            .show(ui, |ui| self.earlier.iter().filter(|entry| is_chosen(ui, entry)).last().cloned())
            .inner
    }
}

impl Screen for TournamentSetup {
    fn show(&mut self, ui: &mut Ui, app: &mut AppState) -> Option<Navigation> {
        if self.picker.is_open() {
            ui.disable();
        }
        ui.spacing_mut().interact_size.y = 36.0;
        let (body, back) = super::page(ui, t!("tournament.title"), 1100.0);
        let (cards, footer) = body.split_top_bottom_at_y(body.bottom() - 80.0);
        let (entrants, rest) = cards.split_left_right_at_x(cards.left() + 340.0);
        let (options, earlier) = rest.split_left_right_at_x(rest.left() + 456.0);
        let [entrants, options] =
            [entrants, options].map(|card| card.with_max_x(card.right() - 16.0));
        for card in [entrants, options, earlier] {
            widgets::panel(ui.painter(), card);
        }
        widgets::column(ui, entrants.shrink(22.0), |ui| {
            self.show_entrants(ui, &app.settings.recent_programs);
            if self.has_programs() {
                confine_switch(ui, app);
            }
        });
        widgets::column(ui, options.shrink(22.0), |ui| {
            let area = ScrollArea::vertical().id_salt("rules").auto_shrink(false);
            area.show(ui, |ui| self.show_rules(ui, app));
        });
        let resumed = widgets::column(ui, earlier.shrink(22.0), |ui| self.show_earlier(ui));
        let mode = footer.with_min_y(footer.top() + 14.0).with_max_x(footer.right() - 260.0);
        widgets::column(ui, mode, |ui| self.show_mode(ui));
        let start =
            Button::new(t!("setup.start")).icon(Icon::Play).key(Key::Enter, t!("keys.enter"));
        let start =
            widgets::row_reversed(ui, footer, |ui| start.primary().size(240.0, 52.0).clicked(ui));
        match self.picker.show(ui.ctx()) {
            Some((path, PickerPurpose::Program(index))) => {
                let program = Program::Path(path);
                app.settings.remember(&program);
                self.entrants[index] = Player::Program(program);
            }
            Some((path, PickerPurpose::Map)) => {
                self.rules.add_map(path.to_string_lossy().into_owned())
            }
            None => {}
        }
        let Some(chosen) = start.then(|| self.plan(app)).or(resumed.map(Ok)) else {
            return back.then_some(Navigation::Back);
        };
        let opened =
            chosen.and_then(|(folder, plan)| TournamentScreen::open(folder, plan, start, app));
        app.attempt(t!("problem.cannot_start"), opened)
            .map(|screen| Navigation::To(Box::new(screen)))
    }

    fn revisit(&mut self, app: &AppState) {
        self.earlier = earlier(app);
    }
}
