//! The screen that sets up a series: its people, games and length.

use egui::{Key, RichText, Sense, Ui, Vec2};

use super::SeriesScreen;
use crate::config::Player;
use crate::game_api::{Level, Seat};
use crate::games::GameId;
use crate::gui::icons::Icon;
use crate::gui::locale::t;
use crate::gui::menus::setup::pad_seats::{self, PadSeating};
use crate::gui::menus::{game_name, page};
use crate::gui::pen::Pen;
use crate::gui::screen::{AppState, Navigation, Screen};
use crate::gui::seat_names::role;
use crate::gui::series::{FEWEST_PEOPLE, Kind, Series, SeriesFile, can_seat};
use crate::gui::sound::Effect;
use crate::gui::store::{self, Problem};
use crate::gui::theme;
use crate::gui::widgets::{self, Button, muted};

const MATCH_COUNTS: [usize; 4] = [3, 5, 7, 9];

pub struct SeriesSetup {
    /// Each person's name as typed. The player is there for the gamepads' seating.
    people: Vec<(String, Player)>,
    pads: PadSeating,
    kind: Kind,
    /// The game and the number of matches of a best-of series.
    game: GameId,
    matches: usize,
    bots: Level,
    is_quick: bool,
    replaces_unfinished: bool,
}

impl SeriesSetup {
    /// Suggests the people and the choices of the `last` series.
    pub fn new(last: Option<&Series>) -> Self {
        let names = last.map_or(vec![String::new(); FEWEST_PEOPLE], |last| last.people.clone());
        let person = |(index, name): (usize, String)| {
            (if name == default_name(index) { String::new() } else { name }, Player::Human)
        };
        let best_of = last.filter(|last| last.kind == Kind::BestOf);
        Self {
            people: names.into_iter().enumerate().map(person).collect(),
            pads: PadSeating::default(),
            kind: last.map_or(Kind::BestOf, |last| last.kind),
            game: best_of.map_or(GameId::Eggs, |last| last.games[0]),
            matches: best_of.map_or(MATCH_COUNTS[0], |last| last.games.len()),
            bots: last.map_or(Level::Normal, |last| last.bots),
            is_quick: last.is_none_or(|last| last.is_quick),
            replaces_unfinished: last.is_some_and(|last| !last.is_over()),
        }
    }

    /// Returns the games that can seat all the people, and those that cannot.
    fn games_by_fit(&self) -> (Vec<GameId>, Vec<GameId>) {
        GameId::ALL.into_iter().partition(|&game| can_seat(game, self.people.len()))
    }

    /// Returns the game of each match. With only one game left, there is no round of all games.
    fn schedule(&self) -> Option<Vec<GameId>> {
        match self.kind {
            Kind::BestOf => {
                can_seat(self.game, self.people.len()).then(|| vec![self.game; self.matches])
            }
            Kind::AllGames => Some(self.games_by_fit().0).filter(|games| games.len() > 1),
        }
    }

    fn start(&self, games: Vec<GameId>, app: &mut AppState) -> Option<Navigation> {
        let name = |(index, (name, _)): (usize, &(String, Player))| match name.trim() {
            "" => default_name(index),
            name => name.to_owned(),
        };
        let series = Series {
            kind: self.kind,
            games,
            people: self.people.iter().enumerate().map(name).collect(),
            bots: self.bots,
            is_quick: self.is_quick,
            results: Vec::new(),
            current: None,
        };
        let replace = |file: &mut SeriesFile| file.series = Some(series);
        let saved = store::update(&app.home.series(), replace);
        let is_saved = !matches!(saved.problem, Some(Problem::Unsaved(_)));
        saved.report(app);
        is_saved.then(|| Navigation::Instead(Box::new(SeriesScreen::default())))
    }

    fn seat_gamepads(&mut self, ui: &Ui, app: &mut AppState) {
        let is_covered = !ui.is_enabled() || ui.memory(|memory| memory.any_popup_open());
        if !is_covered && self.pads.update(&mut self.people, most_people(), &mut app.gamepads) {
            app.speaker.play(Effect::YourTurn.into());
        }
        // A gamepad that had added a person leaves a bot behind, and a series lists none.
        self.people.pop_if(|(_, player)| *player != Player::Human);
        for (_, player) in &mut self.people {
            *player = Player::Human;
        }
    }

    fn show_people(&mut self, ui: &mut Ui, app: &AppState) {
        ui.horizontal(|ui| {
            widgets::heading(ui, t!("series.people"), 19.0);
            let mut count = self.people.len();
            number_choice(ui, &mut count, FEWEST_PEOPLE..=most_people());
            self.people.resize(count, (String::new(), Player::Human));
        });
        ui.spacing_mut().item_spacing.y = 6.0;
        for (index, (name, _)) in self.people.iter_mut().enumerate() {
            let seat = Seat(index as u8);
            ui.horizontal(|ui| {
                widgets::seat_badge(ui, seat, 32.0);
                widgets::text_field(ui, name, &default_name(index), 330.0);
                if let Some(pad) = app.gamepads.pad_of(seat) {
                    let (rect, icon) = ui.allocate_exact_size(Vec2::splat(32.0), Sense::hover());
                    let pen = Pen::new(ui.painter(), rect.center(), 13.0);
                    Icon::Gamepad.draw(pen, theme::seat_colour(seat));
                    icon.on_hover_text(&pad.name);
                }
            });
        }
        let advice = match app.gamepads.any_pad() {
            None if self.people.len() <= crate::gui::keys::PLAYERS => {
                t!("series.shared_keys").into()
            }
            _ => pad_seats::advice(self.people.len(), &app.gamepads),
        };
        ui.label(muted(advice).size(14.0));
    }

    fn show_options(&mut self, ui: &mut Ui) {
        let kinds = [(Kind::BestOf, t!("series.one_game")), (Kind::AllGames, t!("series.all"))];
        ui.horizontal(|ui| {
            widgets::heading(ui, t!("series.games"), 19.0);
            widgets::choice(ui, &mut self.kind, &kinds);
        });
        ui.add_space(4.0);
        egui::Grid::new("options").spacing([16.0, 12.0]).min_row_height(36.0).show(ui, |ui| {
            if self.kind == Kind::BestOf {
                ui.label(t!("series.game"));
                widgets::drop_down(ui, "game", (game_name(self.game), 230.0), |ui| {
                    for game in GameId::ALL {
                        ui.selectable_value(&mut self.game, game, game_name(game));
                    }
                });
                ui.end_row();
                ui.label(t!("series.best_of"));
                number_choice(ui, &mut self.matches, MATCH_COUNTS);
                ui.end_row();
            }
            ui.label(t!("series.length"));
            let lengths = [(true, t!("series.quick")), (false, t!("series.contest"))];
            widgets::choice(ui, &mut self.is_quick, &lengths);
            ui.end_row();
            ui.label(t!("series.other_seats"));
            let levels = [Level::Easy, Level::Normal, Level::Hard];
            widgets::choice(ui, &mut self.bots, &levels.map(|it| (it, role(&Player::Bot(it)))));
            ui.end_row();
        });
        ui.add_space(6.0);
        ui.label(muted(super::scoring(self.kind)).size(14.0));
        ui.label(muted(t!("series.seating")).size(14.0));
        if let Some(warning) = self.warning() {
            ui.label(RichText::new(warning).size(15.0).color(theme::WARNING));
        }
    }

    /// Says which games cannot seat this many people.
    fn warning(&self) -> Option<String> {
        let list = |games: &[GameId]| {
            Vec::from_iter(games.iter().map(|&game| game_name(game))).join(t!("common.comma"))
        };
        let ((fitting, too_small), people) = (self.games_by_fit(), self.people.len());
        match (self.kind, self.schedule()) {
            (Kind::BestOf, Some(_)) => None,
            (Kind::BestOf, None) => Some(t!(
                "series.too_many",
                game = game_name(self.game),
                seats = self.game.info().seats.end(),
                games = list(&fitting)
            )),
            (Kind::AllGames, Some(_)) => (!too_small.is_empty())
                .then(|| t!("series.left_out", people = people, games = list(&too_small))),
            (Kind::AllGames, None) => {
                Some(t!("series.only_one", people = people, game = list(&fitting)))
            }
        }
    }
}

impl Screen for SeriesSetup {
    fn show(&mut self, ui: &mut Ui, app: &mut AppState) -> Option<Navigation> {
        self.seat_gamepads(ui, app);
        ui.spacing_mut().interact_size.y = 36.0;
        let (body, back) = page(ui, t!("series.new"), 1100.0);
        let (cards, footer) = body.split_top_bottom_at_y(body.top() + 490.0);
        let (people, options) = cards.split_left_right_at_x(cards.left() + 520.0);
        let people = people.with_max_x(people.right() - 16.0);
        widgets::panel(ui.painter(), people);
        widgets::panel(ui.painter(), options);
        widgets::column(ui, people.shrink(24.0), |ui| self.show_people(ui, app));
        widgets::column(ui, options.shrink(24.0), |ui| self.show_options(ui));

        let schedule = self.schedule();
        let start =
            Button::new(t!("setup.start")).icon(Icon::Play).key(Key::Enter, t!("keys.enter"));
        let footer = footer.with_max_y(footer.top() + 88.0);
        let starts = widgets::row_reversed(ui, footer, |ui| {
            if schedule.is_none() {
                ui.disable();
            }
            let starts = start.primary().size(240.0, 52.0).clicked(ui);
            if self.replaces_unfinished {
                ui.label(RichText::new(t!("series.replaces")).color(theme::WARNING));
            }
            starts
        });
        match schedule {
            Some(games) if starts => self.start(games, app),
            _ => back.then_some(Navigation::Back),
        }
    }
}

fn default_name(index: usize) -> String {
    t!("series.player", number = index + 1)
}

fn most_people() -> usize {
    GameId::ALL.into_iter().map(|game| *game.info().seats.end()).fold(FEWEST_PEOPLE, usize::max)
}

fn number_choice(ui: &mut Ui, value: &mut usize, numbers: impl IntoIterator<Item = usize>) {
    let labels = Vec::from_iter(numbers.into_iter().map(|number| (number, number.to_string())));
    let options = Vec::from_iter(labels.iter().map(|(number, label)| (*number, label.as_str())));
    widgets::choice(ui, value, &options);
}
