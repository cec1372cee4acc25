//! The screen between the matches of a series: its table, and the next match or the winner.

mod setup;
mod table;

use egui::{Align2, Key, Rect, Ui, Vec2, vec2};

use crate::game_api::Rng;
use crate::games::GameId;
use crate::gui::boards::{cover_of, takes_gamepads};
use crate::gui::icons::Icon;
use crate::gui::locale::t;
use crate::gui::pen::Pen;
use crate::gui::screen::{AppState, Navigation, Screen};
use crate::gui::series::{Current, Kind, Series, SeriesFile};
use crate::gui::widgets::{self, Button, fitted, plain};
use crate::gui::{match_screen, store, theme};
use crate::host::Request;
use crate::replay::library::{self, Entry};
use crate::text;
pub use setup::SeriesSetup;

/// A match begins within this many seconds of being asked for.
const START_DELAY: i64 = 30;
const NAME_LENGTH: usize = 24;

#[derive(Default)]
pub struct SeriesScreen {
    /// The file is read in the first frame, where a problem with it can be shown.
    series: Option<Series>,
    /// The saved match that the series is waiting for.
    unfinished: Option<Entry>,
}

impl Screen for SeriesScreen {
    fn show(&mut self, ui: &mut Ui, app: &mut AppState) -> Option<Navigation> {
        if self.series.is_none() {
            self.series = store::load::<SeriesFile>(&app.home.series()).report(app).series;
            self.unfinished = self.series.as_ref().and_then(|it| unfinished_match(it, app));
        }
        let Some(series) = &self.series else {
            return Some(Navigation::Back);
        };
        let (body, back) = super::page(ui, &title(series), 1100.0);
        let (banner, rest) = body.split_top_bottom_at_y(body.top() + 112.0);
        let (rest, next_game) = (rest.with_min_y(rest.top() + 12.0), series.next_game());
        let seats = next_game.map(|_| series.next_seats(rotates));
        table::show(ui.painter(), rest, series, seats.as_deref());

        widgets::panel(ui.painter(), banner);
        let banner = banner.shrink2(vec2(16.0, 12.0));
        let button = |label, icon| {
            Button::new(label).icon(icon).key(Key::Enter, t!("keys.enter")).size(220.0, 52.0)
        };
        let pressed = |ui: &mut Ui, button: Button| {
            let place = banner.with_max_x(banner.right() - 8.0);
            widgets::row_reversed(ui, place, |ui| button.primary().clicked(ui))
        };
        if let Some(game) = next_game {
            paint_next_match(ui, banner, series, game);
            let is_begun = self.unfinished.is_some();
            let label = if is_begun { t!("series.continue_match") } else { t!("series.play") };
            if pressed(ui, button(label, Icon::Play)) {
                // If a saved match cannot be continued, the next press starts it afresh.
                let started = match self.unfinished.take() {
                    Some(entry) => match_screen::resume(&entry, app),
                    None => match begin_next_match(series, app) {
                        Some(request) => match_screen::start(game, request, app),
                        None => return Some(Navigation::Instead(Box::new(Self::default()))),
                    },
                };
                return app.attempt(t!("problem.cannot_start"), started).map(Navigation::To);
            }
        } else {
            paint_winner(ui, banner, series);
            if pressed(ui, button(t!("series.new"), Icon::Again)) {
                return Some(Navigation::Instead(Box::new(SeriesSetup::new(Some(series)))));
            }
        }
        back.then_some(Navigation::Back)
    }

    fn revisit(&mut self, _: &AppState) {
        self.series = None;
    }
}

/// Where everybody moves at once, a seat stands for a person's keys or gamepad, so people keep it.
fn rotates(game: GameId) -> bool {
    !takes_gamepads(game)
}

fn title(series: &Series) -> String {
    let count = series.games.len();
    match series.kind {
        Kind::BestOf => {
            t!("series.title_best_of", game = super::game_name(series.games[0]), count = count)
        }
        Kind::AllGames => t!("series.title_all_games", count = count),
    }
}

fn name_of(series: &Series, person: usize) -> String {
    text::one_line(&series.people[person], NAME_LENGTH)
}

fn unfinished_match(series: &Series, app: &AppState) -> Option<Entry> {
    let (current, game) = (series.current.as_ref()?, series.next_game()?);
    let entrants = series.request(current).entrants;
    let saved = library::latest(&library::unfinished_folder(&app.home), usize::MAX);
    saved.into_iter().find(|entry| {
        (entry.game, &entry.entrants) == (game, &entrants)
            && (0..START_DELAY).contains(&entry.started.saturating_sub(current.started))
    })
}

/// Saves which match the series waits for. Returns None if that fails, since it would not count.
fn begin_next_match(series: &Series, app: &mut AppState) -> Option<Request> {
    let current = Current {
        started: jiff::Timestamp::now().as_second(),
        seed: Rng::fresh_seed(),
        seats: series.next_seats(rotates),
    };
    let mut is_current = false;
    let saved = store::update(&app.home.series(), |file: &mut SeriesFile| {
        // Another window may have played on, or begun a new series.
        if let Some(stored) = file.series.as_mut().filter(|stored| *stored == series) {
            (stored.current, is_current) = (Some(current.clone()), true);
        }
    });
    if let Some(problem) = saved.problem {
        problem.report(app);
        return None;
    }
    is_current.then(|| series.request(&current))
}

fn paint_next_match(ui: &Ui, banner: Rect, series: &Series, game: GameId) {
    cover_of(game).draw(ui.painter(), Rect::from_min_size(banner.min, Vec2::splat(88.0)));
    let (number, count) = (series.results.len() + 1, series.games.len());
    let game = super::game_name(game);
    let headline = match number > count {
        true => t!("series.decider", game = game),
        false => t!("series.next", number = number, count = count, game = game),
    };
    let detail = match leaders(series)[..] {
        _ if number == 1 => t!("series.first").to_owned(),
        [leader] => t!("series.leads", who = name_of(series, leader)),
        _ => t!("series.level").to_owned(),
    };
    paint_headline(ui, banner, &headline, &detail);
}

fn paint_winner(ui: &Ui, banner: Rect, series: &Series) {
    let cup = Pen::new(ui.painter(), banner.left_center() + vec2(44.0, 0.0), 32.0);
    cup.glow((0.0, 0.0), 1.7, theme::ACCENT.gamma_multiply(0.25));
    Icon::Trophy.draw(cup, theme::ACCENT);
    let names = Vec::from_iter(leaders(series).into_iter().map(|person| name_of(series, person)));
    let key = if names.len() == 1 { "series.won" } else { "series.shared" };
    let headline = t!(key, who = names.join(t!("common.comma")));
    paint_headline(ui, banner, &headline, &t!("series.after", count = series.results.len()));
}

fn paint_headline(ui: &Ui, banner: Rect, headline: &str, detail: &str) {
    let (at, room) = (banner.left_center() + vec2(108.0, 6.0), banner.width() - 360.0);
    fitted(ui.painter(), at, Align2::LEFT_BOTTOM, plain(headline, 27.0, theme::TEXT), room);
    fitted(ui.painter(), at, Align2::LEFT_TOP, plain(detail, 16.0, theme::MUTED), room);
}

fn leaders(series: &Series) -> Vec<usize> {
    series.table().iter().filter(|row| row.rank == 1).map(|row| row.person).collect()
}

/// Explains how a series of this kind is won.
fn scoring(kind: Kind) -> &'static str {
    match kind {
        Kind::BestOf => t!("series.scoring_best_of"),
        Kind::AllGames => t!("series.scoring_all_games"),
    }
}
