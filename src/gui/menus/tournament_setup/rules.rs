//! The form for a new tournament's game, rules and maps.

use egui::{Grid, RichText, Ui};

use crate::error::Result;
use crate::game_api::{self, Game, RuleSet};
use crate::games::{GameId, with_game};
use crate::gui::icons::Icon;
use crate::gui::labels;
use crate::gui::locale::t;
use crate::gui::menus::fields::optional_number;
use crate::gui::menus::game_name;
use crate::gui::widgets::{self, Button};
use crate::home::Home;
use crate::host::{Request, maps};

const FIELD_WIDTH: f32 = 270.0;

pub struct RulesForm {
    pub game: GameId,
    pub rule_set: RuleSet,
    known_maps: Vec<String>,
    /// The chosen maps. There is always at least one.
    pub maps: Vec<String>,
    /// The rule values that are changed, by key, as typed.
    values: Vec<(String, String)>,
    time_limit: String,
    seed: String,
}

impl RulesForm {
    pub fn new(game: GameId, home: &Home) -> Self {
        Self {
            game,
            rule_set: RuleSet::default(),
            known_maps: maps::names(&game.info(), home),
            maps: vec![game.info().default_map.to_owned()],
            values: Vec::new(),
            time_limit: String::new(),
            seed: String::new(),
        }
    }

    /// Returns a request that has no entrants or map yet.
    pub fn request(&self) -> Result<Request> {
        let trimmed = |(key, value): &(String, String)| (key.clone(), value.trim().to_owned());
        Ok(Request {
            rule_set: self.rule_set,
            seed: optional_number(&self.seed, t!("setup.bad_seed"))?,
            overrides: self.values.iter().map(trimmed).collect(),
            time_limit_ms: optional_number(&self.time_limit, t!("setup.bad_time_limit"))?,
            ..Request::default()
        })
    }

    pub fn add_map(&mut self, map: String) {
        if !self.maps.contains(&map) {
            self.maps.push(map);
        }
    }

    /// Returns whether the user asks to choose a map file.
    pub fn show(&mut self, ui: &mut Ui, home: &Home) -> bool {
        let mut wants_file = false;
        let grid = Grid::new("rules").spacing([12.0, 8.0]).min_row_height(36.0).min_col_width(96.0);
        grid.show(ui, |ui| {
            self.show_game(ui, home);
            ui.label(t!("setup.time_limit"));
            widgets::text_field(ui, &mut self.time_limit, t!("setup.contest_limit"), FIELD_WIDTH)
                .on_hover_text(t!("setup.time_limit_help"));
            ui.end_row();
            ui.label(t!("tournament.first_seed"));
            widgets::text_field(ui, &mut self.seed, "1", FIELD_WIDTH);
            ui.end_row();
            if self.game.info().takes_map_files {
                wants_file = self.show_maps(ui);
            }
            self.show_values(ui);
        });
        wants_file
    }

    fn show_game(&mut self, ui: &mut Ui, home: &Home) {
        let mut game = self.game;
        ui.label(t!("tournament.game"));
        widgets::drop_down(ui, "game", (game_name(game), FIELD_WIDTH), |ui| {
            for option in GameId::ALL {
                ui.selectable_value(&mut game, option, game_name(option));
            }
        });
        ui.end_row();
        if game != self.game {
            // Maps and rule values belong to one game.
            let Self { known_maps, maps, values, .. } = Self::new(game, home);
            (self.game, self.known_maps, self.maps, self.values) = (game, known_maps, maps, values);
        }
        ui.label(t!("tournament.rule_set"));
        let sets = RuleSet::ALL.map(|set| (set, labels::rule_set_name(set)));
        widgets::choice(ui, &mut self.rule_set, &sets);
        ui.end_row();
    }

    /// Shows a list in which several maps can be ticked. Returns whether the user asks for a file.
    fn show_maps(&mut self, ui: &mut Ui) -> bool {
        let game = self.game.info().id;
        let name = |map: &String| labels::map_name(game, map);
        let chosen = Vec::from_iter(self.maps.iter().map(name)).join(t!("common.comma"));
        let files = self.maps.iter().filter(|map| !self.known_maps.contains(map));
        let options = Vec::from_iter(self.known_maps.iter().chain(files).cloned());
        let mut wants_file = false;
        ui.label(t!("tournament.maps"));
        let menu = ui.allocate_ui(egui::vec2(FIELD_WIDTH, 36.0), |ui| {
            widgets::drop_down(ui, "maps", (chosen.as_str(), FIELD_WIDTH), |ui| {
                for map in options {
                    let mut is_on = self.maps.contains(&map);
                    let clicked = ui.checkbox(&mut is_on, name(&map)).clicked();
                    if clicked && is_on {
                        self.maps.push(map);
                    } else if clicked && self.maps.len() > 1 {
                        self.maps.retain(|other| *other != map);
                    }
                }
                ui.separator();
                wants_file = ui.selectable_label(false, t!("setup.map_file")).clicked();
            })
        });
        menu.inner.on_hover_text(format!("{chosen}\n{}", t!("tournament.maps_help")));
        ui.end_row();
        wants_file
    }

    fn show_values(&mut self, ui: &mut Ui) {
        ui.label(t!("tournament.rule_values"));
        widgets::drop_down(ui, "values", (t!("tournament.change_rule"), FIELD_WIDTH), |ui| {
            for (key, value) in with_game!(self.game, G => rule_values::<G>(self.rule_set)) {
                let is_changed = self.values.iter().any(|(other, _)| *other == key);
                if !is_changed && ui.selectable_label(false, format!("{key} = {value}")).clicked() {
                    self.values.push((key, value));
                }
            }
        });
        ui.end_row();
    }

    /// Shows a row for each rule value that is changed.
    pub fn show_changed_values(&mut self, ui: &mut Ui) {
        self.values.retain_mut(|(key, value)| {
            let size = egui::vec2(108.0 + FIELD_WIDTH, 36.0);
            let layout = egui::Layout::right_to_left(egui::Align::Center);
            let row = ui.allocate_ui_with_layout(size, layout, |ui| {
                let removed = Button::new("").icon(Icon::Close).size(36.0, 36.0).clicked(ui);
                widgets::text_field(ui, value, "", 110.0);
                ui.label(RichText::new(key.as_str()).monospace());
                removed
            });
            !row.inner
        });
    }
}

/// Each key of `--set`, with its value under a rule set.
fn rule_values<G: Game>(set: RuleSet) -> Vec<(String, String)> {
    let mut values = game_api::rule_values::<G>(&G::rules(set));
    values.sort();
    if G::INFO.seats.start() < G::INFO.seats.end() {
        values.push(("players".into(), G::INFO.default_seats.to_string()));
    }
    // These two are the ones most often changed.
    values.sort_by_key(|(key, _)| !["rounds", "players"].contains(&key.as_str()));
    values
}
