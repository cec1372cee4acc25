//! The screen that sets up a match: its players, rules and map.

mod pad_seats;
mod typed_seat;

use std::collections::BTreeSet;

use egui::{Key, RichText, Sense, Ui, Vec2};

use super::fields::{PlayerMenu, confine_switch, optional_number};
use crate::config::{Entrant, Player, Program};
use crate::error::Result;
use crate::game_api::{Level, RuleSet, Seat};
use crate::games::GameId;
use crate::gui::boards::{cover_of, takes_gamepads};
use crate::gui::icons::Icon;
use crate::gui::locale::t;
use crate::gui::pen::Pen;
use crate::gui::picker::Picker;
use crate::gui::screen::{AppState, Navigation, Screen, StartMatch, TakeOver};
use crate::gui::seat_names::SeatNames;
use crate::gui::sound::Effect;
use crate::gui::theme;
use crate::gui::widgets::{self, Button, muted};
use crate::gui::{labels, match_screen};
use crate::host::{Request, maps};
use pad_seats::PadSeating;
use typed_seat::TypedSeats;

pub struct SetupScreen {
    game: GameId,
    /// Each seat's name as typed, and who takes it.
    seats: Vec<(String, Player)>,
    /// The hosting switches that are on, with their seats.
    switches: BTreeSet<(usize, &'static str)>,
    typed: TypedSeats,
    pads: PadSeating,
    rule_set: RuleSet,
    maps: Vec<String>,
    map: String,
    seed: String,
    time_limit: String,
    picker: Picker<PickerPurpose>,
    /// For a match that is taken over, only the seats are chosen.
    take_over: Option<StartMatch>,
}

enum PickerPurpose {
    Program(usize),
    /// The folder that this seat's command runs from.
    Folder(usize),
    Map,
}

impl SetupScreen {
    pub fn new(game: GameId, app: &AppState) -> Self {
        let info = game.info();
        let mut seats = vec![(String::new(), Player::Human)];
        seats.resize(info.default_seats, (String::new(), Player::Bot(Level::Normal)));
        Self {
            game,
            seats,
            switches: BTreeSet::new(),
            typed: TypedSeats::default(),
            pads: PadSeating::default(),
            rule_set: RuleSet::default(),
            maps: maps::names(&info, &app.home),
            map: info.default_map.to_owned(),
            seed: String::new(),
            time_limit: String::new(),
            picker: Picker::default(),
            take_over: None,
        }
    }

    pub fn taking_over(TakeOver { game, players, start }: TakeOver, app: &AppState) -> Self {
        let seats = players.into_iter().map(|player| (String::new(), player)).collect();
        Self { seats, take_over: Some(start), ..Self::new(game, app) }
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

    fn request(&self, app: &AppState) -> Result<Request> {
        Ok(Request {
            entrants: self.entrants(),
            rule_set: self.rule_set,
            seed: optional_number(&self.seed, t!("setup.bad_seed"))?,
            map: Some(self.map.clone()),
            overrides: Vec::new(),
            time_limit_ms: optional_number(&self.time_limit, t!("setup.bad_time_limit"))?,
            limits: app.settings.limits(),
            teammates: None,
        })
    }

    fn seat_gamepads(&mut self, ui: &Ui, app: &mut AppState) {
        let is_covered = !ui.is_enabled() || ui.memory(|memory| memory.any_popup_open());
        let can_grow = self.take_over.is_none();
        let most = if can_grow { *self.game.info().seats.end() } else { self.seats.len() };
        if takes_gamepads(self.game)
            && !is_covered
            && self.pads.update(&mut self.seats, most, &mut app.gamepads)
        {
            app.speaker.play(Effect::YourTurn.into());
        }
    }

    fn show_seats(&mut self, ui: &mut Ui, app: &AppState) {
        ui.horizontal(|ui| {
            widgets::heading(ui, t!("setup.seats"), 19.0);
            self.show_seat_count(ui);
        });
        ui.add_space(4.0);
        let names = SeatNames::new(&self.entrants());
        for (index, (name, player)) in self.seats.iter_mut().enumerate() {
            let seat = Seat(index as u8);
            ui.horizontal(|ui| {
                widgets::seat_badge(ui, seat, 32.0);
                widgets::text_field(ui, name, &names.name(seat), 140.0);
                let pad = app.gamepads.pad_of(seat);
                let menu = PlayerMenu {
                    index,
                    width: ui.available_width() - if pad.is_some() { 42.0 } else { 0.0 },
                    recent: &app.settings.recent_programs,
                    is_single_match: true,
                };
                menu.show(ui, player, &mut self.picker, PickerPurpose::Program(index));
                if let Some(pad) = pad {
                    let (rect, icon) = ui.allocate_exact_size(Vec2::splat(32.0), Sense::hover());
                    let pen = Pen::new(ui.painter(), rect.center(), 13.0);
                    Icon::Gamepad.draw(pen, theme::seat_colour(seat));
                    icon.on_hover_text(&pad.name);
                }
            });
            if self.typed.show(ui, index, player) {
                self.picker.pick_folder(t!("setup.command_folder"), PickerPurpose::Folder(index));
            }
            if matches!(player, Player::Program(_)) {
                show_switches(ui, self.game, index, &mut self.switches);
            }
        }
        let people = names.people().len();
        ui.label(muted(match people {
            0 => t!("setup.spectating").to_owned(),
            _ if takes_gamepads(self.game) => pad_seats::advice(people, &app.gamepads),
            1 => t!("setup.solo").to_owned(),
            _ => t!("setup.hot_seat").to_owned(),
        }));
    }

    fn show_seat_count(&mut self, ui: &mut Ui) {
        let (range, mut count) = (self.game.info().seats, self.seats.len());
        if range.start() < range.end() && self.take_over.is_none() {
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
        let name = |map: &str| labels::map_name(self.game.info().id, map);
        widgets::drop_down(ui, "map", (name(&self.map), 210.0), |ui| {
            for map in &self.maps {
                ui.selectable_value(&mut self.map, map.clone(), name(map));
            }
            ui.separator();
            if ui.selectable_label(false, t!("setup.map_file")).clicked() {
                self.picker.pick_file(t!("setup.map_file"), PickerPurpose::Map);
            }
        });
        ui.end_row();
    }

    fn show_options(&mut self, ui: &mut Ui) {
        if self.take_over.is_some() {
            ui.horizontal(|ui| widgets::heading(ui, t!("viewer.take_over"), 19.0));
            ui.label(muted(t!("viewer.take_over_help")));
            return;
        }
        ui.horizontal(|ui| widgets::heading(ui, t!("setup.rules"), 19.0));
        ui.add_space(4.0);
        let sets = RuleSet::ALL.map(|set| (set, labels::rule_set_name(set)));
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
    fn show(&mut self, ui: &mut Ui, app: &mut AppState) -> Option<Navigation> {
        if self.picker.is_open() {
            ui.disable();
        }
        self.seat_gamepads(ui, app);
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
        cover_of(self.game).draw(ui.painter(), picture);

        let summary = t!(&format!("{}.goal", self.game.info().id));
        widgets::column(ui, goal, |ui| ui.label(muted(summary).size(16.0)));
        widgets::panel(ui.painter(), seats);
        widgets::panel(ui.painter(), options);
        widgets::column(ui, seats.shrink(24.0), |ui| {
            let list = egui::ScrollArea::vertical().auto_shrink(false);
            list.show(ui, |ui| self.show_seats(ui, app))
        });
        widgets::column(ui, options.shrink(24.0), |ui| {
            self.show_options(ui);
            if has_programs {
                confine_switch(ui, app);
            }
        });
        let start =
            Button::new(t!("setup.start")).icon(Icon::Play).key(Key::Enter, t!("keys.enter"));
        let footer = footer.with_max_y(footer.top() + if height > 480.0 { 68.0 } else { 88.0 });
        let guided = Button::new(t!("setup.guided")).icon(Icon::Book).size(240.0, 52.0);
        let (start, guided) = widgets::row_reversed(ui, footer, |ui| {
            (
                start.primary().size(240.0, 52.0).clicked(ui),
                self.take_over.is_none() && guided.clicked(ui),
            )
        });
        if guided {
            let started = match_screen::start_guided(self.game, app);
            return app.attempt(t!("problem.cannot_start"), started).map(Navigation::To);
        }

        match self.picker.show(ui.ctx()) {
            Some((path, PickerPurpose::Program(index))) => {
                let program = Program::Path(path);
                app.settings.remember(&program);
                self.seats[index].1 = Player::Program(program);
            }
            Some((path, PickerPurpose::Folder(index))) => {
                if let Player::Program(Program::Command { folder, .. }) = &mut self.seats[index].1 {
                    *folder = path;
                }
            }
            Some((path, PickerPurpose::Map)) => self.map = path.to_string_lossy().into_owned(),
            None => {}
        }
        if start {
            app.attempt(t!("problem.cannot_start"), self.typed.check(self.seats.len()))?;
            for program in self.entrants().iter().filter_map(Entrant::program) {
                if matches!(program, Program::Command { .. }) {
                    app.settings.remember(program);
                    app.save_settings();
                }
            }
            let started = match &self.take_over {
                Some(take_over) => take_over(self.entrants(), app),
                None => self
                    .request(app)
                    .and_then(|request| match_screen::start(self.game, request, app)),
            };
            return app.attempt(t!("problem.cannot_start"), started).map(Navigation::To);
        }
        back.then_some(Navigation::Back)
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
