//! Who plays, by which rules, on which map.

mod typed_seat;

use std::collections::BTreeSet;

use egui::{Key, RichText, Ui};

use crate::error::{Error, Result};
use crate::game::{Level, RuleSet, Seat};
use crate::games::GameId;
use crate::gui::app::{Go, Screen, Shared};
use crate::gui::boards::covers;
use crate::gui::icons::Icon;
use crate::gui::picker::Picker;
use crate::gui::stage::{self, Cast, role};
use crate::gui::theme;
use crate::gui::widgets::{self, Button, muted};
use crate::gui::words::t;
use crate::host::{Entrant, Player, Program, Request, maps};
use crate::text;
use typed_seat::TypedSeats;

pub struct SetupScreen {
    game: GameId,
    /// Each seat's name as typed, and who takes it.
    seats: Vec<(String, Player)>,
    /// The hosting switches that are on, with their seats.
    switches: BTreeSet<(usize, &'static str)>,
    typed: TypedSeats,
    rule_set: RuleSet,
    maps: Vec<String>,
    map: String,
    seed: String,
    time_limit: String,
    picker: Picker<Wanted>,
    /// For a match that is taken over, only the seats are chosen.
    sequel: Option<Sequel>,
}

/// Starts a match with these seats.
pub type Sequel = Box<dyn Fn(Vec<Entrant>, &mut Shared) -> Result<Box<dyn Screen>>>;

enum Wanted {
    Program(usize),
    /// The one that this seat's command runs from.
    Folder(usize),
    Map,
}

impl SetupScreen {
    pub fn new(game: GameId, shared: &Shared) -> Self {
        let info = game.info();
        let mut seats = vec![(String::new(), Player::Human)];
        seats.resize(info.default_seats, (String::new(), Player::Bot(Level::Normal)));
        Self {
            game,
            seats,
            switches: BTreeSet::new(),
            typed: TypedSeats::default(),
            rule_set: RuleSet::default(),
            maps: maps::names(&info, &shared.home),
            map: info.default_map.to_owned(),
            seed: String::new(),
            time_limit: String::new(),
            picker: Picker::default(),
            sequel: None,
        }
    }

    pub fn taking_over(
        game: GameId,
        players: Vec<Player>,
        sequel: Sequel,
        shared: &Shared,
    ) -> Self {
        let seats = players.into_iter().map(|player| (String::new(), player)).collect();
        Self { seats, sequel: Some(sequel), ..Self::new(game, shared) }
    }

    fn entrants(&self) -> Vec<Entrant> {
        let entrant = |(index, (name, player)): (usize, &(String, Player))| {
            let own = self
                .switches
                .iter()
                .filter(|(seat, _)| *seat == index && matches!(player, Player::Program(_)));
            Entrant {
                switches: own.map(|(_, switch)| (*switch).to_owned()).collect(),
                ..Entrant::labelled(name, player.clone())
            }
        };
        self.seats.iter().enumerate().map(entrant).collect()
    }

    fn request(&self, shared: &Shared) -> Result<Request> {
        Ok(Request {
            entrants: self.entrants(),
            rule_set: self.rule_set,
            seed: optional_number(&self.seed, t!("setup.bad_seed"))?,
            map: Some(self.map.clone()),
            overrides: Vec::new(),
            time_limit_ms: optional_number(&self.time_limit, t!("setup.bad_time_limit"))?,
            limits: shared.settings.limits(),
        })
    }

    fn show_seats(&mut self, ui: &mut Ui, recent: &[Program]) {
        ui.horizontal(|ui| {
            widgets::heading(ui, t!("setup.seats"), 19.0);
            self.show_seat_count(ui);
        });
        ui.add_space(4.0);
        let cast = Cast::new(&self.entrants());
        for (index, (name, player)) in self.seats.iter_mut().enumerate() {
            let seat = Seat(index as u8);
            ui.horizontal(|ui| {
                widgets::seat_badge(ui, seat, 32.0);
                widgets::text_field(ui, name, &cast.name(seat), 140.0);
                player_menu(
                    ui,
                    (index, ui.available_width()),
                    player,
                    recent,
                    true,
                    &mut self.picker,
                    Wanted::Program(index),
                );
            });
            if self.typed.show(ui, index, player) {
                self.picker.pick_folder(t!("setup.command_folder"), Wanted::Folder(index));
            }
            if matches!(player, Player::Program(_)) {
                show_switches(ui, self.game, index, &mut self.switches);
            }
        }
        ui.label(muted(
            match self.seats.iter().filter(|(_, player)| *player == Player::Human).count() {
                0 => t!("setup.spectating"),
                1 => t!("setup.solo"),
                _ => t!("setup.hot_seat"),
            },
        ));
    }

    fn show_seat_count(&mut self, ui: &mut Ui) {
        let (range, mut count) = (self.game.info().seats, self.seats.len());
        if range.start() < range.end() && self.sequel.is_none() {
            let labels = Vec::from_iter(range.map(|option| (option, option.to_string())));
            widgets::choice(
                ui,
                &mut count,
                &Vec::from_iter(labels.iter().map(|(option, label)| (*option, label.as_str()))),
            );
            self.seats.resize(count, (String::new(), Player::Bot(Level::Normal)));
        }
    }

    fn show_maps(&mut self, ui: &mut Ui) {
        if !self.game.info().takes_map_files {
            return;
        }
        ui.label(t!("setup.map"));
        let name = |map: &str| stage::map_name(self.game.info().id, map);
        widgets::drop_down(ui, "map", (name(&self.map), 210.0), |ui| {
            for map in &self.maps {
                ui.selectable_value(&mut self.map, map.clone(), name(map));
            }
            ui.separator();
            if ui.selectable_label(false, t!("setup.map_file")).clicked() {
                self.picker.pick_file(t!("setup.map_file"), Wanted::Map);
            }
        });
        ui.end_row();
    }

    fn show_options(&mut self, ui: &mut Ui) {
        if self.sequel.is_some() {
            ui.horizontal(|ui| widgets::heading(ui, t!("viewer.take_over"), 19.0));
            ui.label(muted(t!("viewer.take_over_help")));
            return;
        }
        ui.horizontal(|ui| widgets::heading(ui, t!("setup.rules"), 19.0));
        ui.add_space(4.0);
        let sets = RuleSet::ALL.map(|set| (set, stage::rule_set_name(set)));
        widgets::choice(ui, &mut self.rule_set, &sets);
        ui.label(
            muted(t!(&format!("{}.rule_set.{}", self.game.info().id, self.rule_set.name())))
                .size(14.0),
        );
        let has_programs = self.entrants().iter().any(|entrant| entrant.program().is_some());
        if has_programs && self.rule_set == RuleSet::Published {
            ui.label(RichText::new(t!("setup.expects_original")).size(14.0).color(theme::WARNING));
        }
        ui.add_space(10.0);
        egui::Grid::new("options").spacing([16.0, 12.0]).min_row_height(36.0).show(ui, |ui| {
            self.show_maps(ui);
            ui.label(t!("setup.seed"));
            widgets::text_field(ui, &mut self.seed, t!("setup.random"), 210.0)
                .on_hover_text(t!("setup.seed_help"));
            ui.end_row();
            if has_programs {
                ui.label(t!("setup.time_limit"));
                let field =
                    widgets::text_field(ui, &mut self.time_limit, t!("setup.contest_limit"), 210.0);
                field.on_hover_text(t!("setup.time_limit_help"));
                ui.end_row();
            }
        });
    }
}

impl Screen for SetupScreen {
    fn show(&mut self, ui: &mut Ui, shared: &mut Shared) -> Option<Go> {
        if self.picker.is_open() {
            ui.disable();
        }
        ui.spacing_mut().interact_size.y = 36.0;
        let (body, back) = super::page(ui, super::game_name(self.game), 1100.0);
        let (goal, rest) = body.split_top_bottom_at_y(body.top() + 56.0);
        let has_switches = |seat: &&(String, Player)| {
            matches!(seat.1, Player::Program(_)) && !self.game.switches().is_empty()
        };
        let switch_rows = self.seats.iter().filter(has_switches).count();
        let typed_rows = self.seats.iter().filter(|seat| typed_seat::is_typed(&seat.1)).count();
        let rows = 44.0 * self.seats.len() as f32
            + 26.0 * switch_rows as f32
            + typed_seat::ROW_HEIGHT * typed_rows as f32;
        let has_programs = self.entrants().iter().any(|entrant| entrant.program().is_some());
        let least = if has_programs { 430.0 } else { 380.0 };
        let height = (146.0 + rows).max(least).min(rest.height() - 68.0);
        let (cards, footer) = rest.split_top_bottom_at_y(rest.top() + height);
        let (picture, cards) = cards.split_left_right_at_x(cards.left() + 240.0);
        let (seats, options) = cards.split_left_right_at_x(cards.left() + 460.0);
        let [picture, seats] = [picture, seats].map(|card| card.with_max_x(card.right() - 16.0));
        if let Some(cover) = covers::ALL.iter().find(|cover| cover.id == self.game.info().id) {
            cover.draw(ui.painter(), picture);
        }

        let summary = t!(&format!("{}.goal", self.game.info().id));
        widgets::column(ui, goal, |ui| ui.label(muted(summary).size(16.0)));
        [seats, options].into_iter().for_each(|card| widgets::panel(ui.painter(), card));
        widgets::column(ui, seats.shrink(24.0), |ui| {
            let list = egui::ScrollArea::vertical().auto_shrink(false);
            list.show(ui, |ui| self.show_seats(ui, &shared.settings.recent_programs))
        });
        widgets::column(ui, options.shrink(24.0), |ui| {
            self.show_options(ui);
            if has_programs {
                confine_switch(ui, shared);
            }
        });
        let start =
            Button::new(t!("setup.start")).icon(Icon::Play).key(Key::Enter, t!("keys.enter"));
        let footer = footer.with_max_y(footer.top() + if height > 480.0 { 68.0 } else { 88.0 });
        let guided = Button::new(t!("setup.guided")).icon(Icon::Book).size(240.0, 52.0);
        let (start, guided) = widgets::row_reversed(ui, footer, |ui| {
            (
                start.primary().size(240.0, 52.0).clicked(ui),
                self.sequel.is_none() && guided.clicked(ui),
            )
        });
        if guided {
            let started = stage::start_guided(self.game, shared);
            return shared.attempt(t!("problem.cannot_start"), started).map(Go::To);
        }

        match self.picker.show(ui.ctx()) {
            Some((path, Wanted::Program(index))) => {
                let program = Program::Path(path);
                shared.settings.remember(&program);
                self.seats[index].1 = Player::Program(program);
            }
            Some((path, Wanted::Folder(index))) => {
                if let Player::Program(Program::Command { folder, .. }) = &mut self.seats[index].1 {
                    *folder = path;
                }
            }
            Some((path, Wanted::Map)) => self.map = path.to_string_lossy().into_owned(),
            None => {}
        }
        if start {
            shared.attempt(t!("problem.cannot_start"), self.typed.check(self.seats.len()))?;
            for program in self.entrants().iter().filter_map(Entrant::program) {
                if matches!(program, Program::Command { .. }) {
                    shared.settings.remember(program);
                    shared.save_settings();
                }
            }
            let started = match &self.sequel {
                Some(sequel) => sequel(self.entrants(), shared),
                None => self
                    .request(shared)
                    .and_then(|request| stage::start(self.game, request, shared)),
            };
            return shared.attempt(t!("problem.cannot_start"), started).map(Go::To);
        }
        back.then_some(Go::Back)
    }
}

/// `wanted` is what the picker returns if a program is to be found with it.
pub fn player_menu<T>(
    ui: &mut Ui,
    (index, width): (usize, f32),
    player: &mut Player,
    recent: &[Program],
    with_person: bool,
    picker: &mut Picker<T>,
    wanted: T,
) {
    let menu = widgets::drop_down(ui, ("seat", index), (player_name(player), width), |ui| {
        let bots = Level::LADDER.into_iter().rev().chain(Level::SPARRING).map(Player::Bot);
        let programs = recent.iter().cloned().map(Player::Program);
        for option in with_person.then_some(Player::Human).into_iter().chain(bots).chain(programs) {
            let (label, help) = (player_name(&option), player_help(&option));
            ui.selectable_value(player, option, label).on_hover_text(help);
        }
        ui.separator();
        match [t!("setup.ai_file"), t!("setup.ai_folder")]
            .map(|label| ui.selectable_label(false, label).clicked())
        {
            [true, _] => picker.pick_file(t!("setup.ai_file"), wanted),
            [_, true] => picker.pick_folder(t!("setup.ai_folder"), wanted),
            _ => {}
        }
        // Only a single match has room for the line where these are typed.
        if with_person {
            let folder = std::env::current_dir().unwrap_or_default();
            for (key, program) in [
                ("setup.command", Program::Command { words: Vec::new(), folder }),
                ("setup.listen", Program::Listen(typed_seat::USUAL_PORT)),
            ] {
                let option = Player::Program(program);
                if ui.selectable_label(false, t!(key)).on_hover_text(player_help(&option)).clicked()
                {
                    *player = option;
                }
            }
        }
    });
    menu.on_hover_text(player_help(player));
}

/// One setting serves every match and tournament, so that it cannot be forgotten for one.
pub fn confine_switch(ui: &mut Ui, shared: &mut Shared) {
    let switch = ui.checkbox(&mut shared.settings.confine, t!("setup.confine"));
    if switch.on_hover_text(t!("setup.confine_help")).changed() {
        shared.save_settings();
    }
}

fn show_switches(ui: &mut Ui, game: GameId, seat: usize, on: &mut BTreeSet<(usize, &'static str)>) {
    let switches = game.switches();
    if switches.is_empty() {
        return;
    }
    ui.scope(|ui| {
        ui.spacing_mut().interact_size.y = 16.0;
        ui.horizontal(|ui| {
            ui.add_space(44.0);
            for &switch in switches {
                let text = |part: &str| t!(&format!("{}.switches.{switch}.{part}", game.info().id));
                let mut is_on = on.remove(&(seat, switch));
                ui.checkbox(&mut is_on, RichText::new(text("name")).small())
                    .on_hover_text(text("help"));
                on.extend(is_on.then_some((seat, switch)));
            }
        });
    });
}

pub fn optional_number<T: std::str::FromStr>(text: &str, complaint: &str) -> Result<Option<T>> {
    let text = Some(text.trim()).filter(|text| !text.is_empty());
    text.map(|text| text.parse().map_err(|_| Error::Usage(complaint.to_owned()))).transpose()
}

fn player_name(player: &Player) -> String {
    match player {
        Player::Program(Program::Listen(_)) => t!("setup.listening").to_owned(),
        Player::Program(Program::Command { words, .. }) if words.is_empty() => {
            t!("setup.typed_command").to_owned()
        }
        Player::Program(program) => t!("setup.program", name = text::one_line(&program.name(), 40)),
        other => role(other).to_owned(),
    }
}

fn player_help(player: &Player) -> String {
    match player {
        Player::Program(Program::Listen(_)) => t!("setup.listen_help").to_owned(),
        Player::Program(Program::Command { words, .. }) if words.is_empty() => {
            t!("setup.command_help").to_owned()
        }
        Player::Program(program) => program.to_string(),
        Player::Bot(level) => t!(&format!("setup.help.{}", level.name())).to_owned(),
        Player::Human | Player::Unknown => t!("setup.help.human").to_owned(),
    }
}
