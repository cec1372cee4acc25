//! The screen that sets up a match: its players, rules and map.

mod choices;
mod length;
mod map_card;
mod more;
mod options;
pub(super) mod pad_seats;
mod rule_sheet;
mod seats;
mod shuffle;
mod typed_seat;

use std::collections::BTreeSet;

use egui::{Key, Ui};

use super::fields::{confine_switch, optional_number};
use crate::config::{Entrant, Player, Program};
use crate::error::Result;
use crate::game_api::{Rng, Seat};
use crate::games::GameId;
use crate::gui::boards::{cover_of, takes_gamepads};
use crate::gui::icons::Icon;
use crate::gui::locale::t;
use crate::gui::match_screen;
use crate::gui::picker::Picker;
use crate::gui::screen::{AppState, Navigation, Screen, StartMatch, TakeOver};
use crate::gui::widgets::{self, Button, muted};
use crate::host::{Request, maps};
use choices::Choices;
use map_card::MapCard;
use pad_seats::PadSeating;
use rule_sheet::RuleSheet;
use typed_seat::TypedSeats;

pub struct SetupScreen {
    game: GameId,
    /// Each seat's name as typed, and who takes it.
    seats: Vec<(String, Player)>,
    /// The hosting switches that are on, with their seats.
    switches: BTreeSet<(usize, &'static str)>,
    typed: TypedSeats,
    pads: PadSeating,
    choices: Choices,
    maps: Vec<String>,
    map_card: MapCard,
    seed: String,
    sheet: RuleSheet,
    /// The choices and the number of people for which the sheet was made.
    sheet_of: (Choices, usize),
    is_more_open: bool,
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
    /// Opens with the game's last set-up, less a map or rule values that can no longer be played.
    pub fn new(game: GameId, app: &AppState) -> Self {
        let (info, home) = (game.info(), &app.home);
        let mut choices = Choices::recall(game, &app.settings);
        let is_lost = maps::file_of(&info, &choices.map, home).is_some_and(|path| !path.is_file());
        let card = |map: &str| MapCard::new(game, map, choices.rule_set, home);
        let map_card = (!is_lost).then(|| card(&choices.map)).filter(MapCard::is_playable);
        let map_card = map_card.unwrap_or_else(|| {
            choices.map = info.default_map.to_owned();
            card(info.default_map)
        });
        let entrants = choices::recall_seats(game, &app.settings);
        let people = entrants.iter().filter(|entrant| entrant.is_human()).count();
        let sheet = RuleSheet::new(game, &choices, people);
        let sheet_of = (choices.clone(), people);
        choices.values.retain(|key, _| sheet.accepts(key));
        let switches = entrants.iter().enumerate().flat_map(|(seat, entrant)| {
            let is_on = |switch: &&&str| entrant.switches.iter().any(|name| name == *switch);
            game.switches().iter().filter(is_on).map(move |&switch| (seat, switch))
        });
        Self {
            game,
            switches: switches.collect(),
            seats: Vec::from_iter(
                entrants.into_iter().map(|seat| (seat.label.unwrap_or_default(), seat.player)),
            ),
            typed: TypedSeats::default(),
            pads: PadSeating::default(),
            choices,
            maps: maps::names(&info, home),
            map_card,
            seed: String::new(),
            sheet,
            sheet_of,
            is_more_open: false,
            picker: Picker::default(),
            take_over: None,
        }
    }

    pub fn taking_over(TakeOver { game, players, start }: TakeOver, app: &AppState) -> Self {
        let seats = players.into_iter().map(|player| (String::new(), player)).collect();
        Self { seats, switches: BTreeSet::new(), take_over: Some(start), ..Self::new(game, app) }
    }

    fn people(&self) -> usize {
        self.seats.iter().filter(|(_, player)| *player == Player::Human).count()
    }

    fn has_programs(&self) -> bool {
        self.seats.iter().any(|(_, player)| matches!(player, Player::Program(_)))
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

    /// Brings the picture and the rule values up to date with the choices.
    fn follow_choices(&mut self, ui: &Ui, app: &AppState) {
        let (game, choices, people) = (self.game, &self.choices, self.people());
        if !self.map_card.is_of(&choices.map, choices.rule_set) {
            self.map_card = MapCard::new(game, &choices.map, choices.rule_set, &app.home);
            ui.ctx().request_repaint();
        }
        if self.sheet_of.0 != *choices || self.sheet_of.1 != people {
            self.sheet = RuleSheet::new(game, choices, people);
            self.sheet_of = (choices.clone(), people);
            ui.ctx().request_repaint();
        }
    }

    fn request(&self, app: &AppState) -> Result<Request> {
        Ok(Request {
            entrants: self.entrants(),
            rule_set: self.choices.rule_set,
            seed: optional_number(&self.seed, t!("setup.bad_seed"))?,
            map: Some(self.choices.map.clone()),
            overrides: self.sheet.overrides.clone(),
            time_limit_ms: more::time_limit(&self.choices.time_limit)?,
            limits: app.settings.limits(),
            teammates: Some(self.choices.teammates),
        })
    }

    /// Starts a new match, and remembers its set-up.
    fn start(&self, app: &mut AppState) -> Result<Box<dyn Screen>> {
        let mut request = self.request(app)?;
        if self.choices.shuffle {
            self.shuffle_seats(&mut request, app);
        }
        let screen = match_screen::start(self.game, request, app)?;
        self.choices.remember(self.game, &self.entrants(), &mut app.settings);
        app.save_settings();
        Ok(screen)
    }

    fn shuffle_seats(&self, request: &mut Request, app: &mut AppState) {
        let (entrants, pads) = (&request.entrants, &mut app.gamepads.seats);
        let shares_keyboard = |seat: Seat| {
            takes_gamepads(self.game)
                && entrants[seat.index()].is_human()
                && pads.pad_of(seat).is_none()
        };
        let rng = Rng::new(request.seed.unwrap_or_else(Rng::fresh_seed));
        let order = shuffle::order(entrants.len(), shares_keyboard, rng);
        request.entrants = order.iter().map(|seat| entrants[seat.index()].clone()).collect();
        pads.shuffle(order);
    }
}

impl Screen for SetupScreen {
    fn show(&mut self, ui: &mut Ui, app: &mut AppState) -> Option<Navigation> {
        let was_more_open = self.is_more_open && ui.is_enabled();
        if self.picker.is_open() || self.is_more_open {
            ui.disable();
        }
        if self.take_over.is_none() {
            // This screen shows the seats as they were before the last match shuffled them.
            app.gamepads.seats.unshuffle();
        }
        self.seat_gamepads(ui, app);
        ui.spacing_mut().interact_size.y = 36.0;
        let (body, back) = super::page(ui, super::game_name(self.game), 1100.0);
        let (goal, rest) = body.split_top_bottom_at_y(body.top() + 56.0);
        let has_programs = self.has_programs();
        let least = if has_programs { 456.0 } else { 380.0 };
        let height = (146.0 + self.seat_rows_height()).max(least).min(rest.height() - 68.0);
        let (cards, footer) = rest.split_top_bottom_at_y(rest.top() + height);
        let (picture, cards) = cards.split_left_right_at_x(cards.left() + 240.0);
        let (seats, options) = cards.split_left_right_at_x(cards.left() + 460.0);
        let [picture, seats] = [picture, seats].map(|card| card.with_max_x(card.right() - 16.0));
        match self.take_over {
            Some(_) => cover_of(self.game).draw(ui.painter(), picture),
            None => self.map_card.show(ui, picture),
        }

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
            Some((path, PickerPurpose::Map)) => {
                self.choices.map = path.to_string_lossy().into_owned()
            }
            None => {}
        }
        if was_more_open {
            self.is_more_open = more::show(ui.ctx(), self.game, &mut self.choices, &self.sheet);
        }
        self.follow_choices(ui, app);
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
                None => self.start(app),
            };
            return app.attempt(t!("problem.cannot_start"), started).map(Navigation::To);
        }
        back.then_some(Navigation::Back)
    }
}
