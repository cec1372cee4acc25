//! The screens outside a match, and the page layout that they share.

mod continuing;
mod download;
mod fields;
mod game_card;
mod home;
mod ladder;
mod records;
mod replays;
mod series;
mod settings;
mod setup;
mod tournament;
mod tournament_setup;

use egui::{Key, Rect, Ui, pos2, vec2};

pub use home::HomeScreen;
pub use ladder::LadderScreen;
pub use series::SeriesScreen;
pub use setup::SetupScreen;

use super::backdrop;
use super::icons::Icon;
use super::locale::t;
use super::seat_names::SeatNames;
use super::widgets::{self, Button};
use crate::games::GameId;
use crate::replay::library::{self, Entry};

/// Draws a menu's backdrop and title. Returns the area below them, and whether the user goes back.
fn page(ui: &mut Ui, title: &str, width: f32) -> (Rect, bool) {
    let screen = ui.max_rect();
    backdrop::night_sky(ui.painter(), screen);
    let height = screen.height().min(720.0);
    let page = Rect::from_center_size(screen.center(), vec2(width, height - 56.0));
    let (header, body) = page.split_top_bottom_at_y(page.top() + 48.0);
    let menu_open =
        ui.memory(|memory| memory.any_popup_open()) || super::keys::is_listening(ui.ctx());
    let back = widgets::row(ui, header, |ui| {
        let back = Button::new(t!("common.back")).icon(Icon::Back);
        let back = if menu_open { back } else { back.key(Key::Escape, "").first() }.clicked(ui);
        ui.add_space(10.0);
        widgets::heading(ui, title, 28.0);
        back
    });
    (Rect::from_min_max(pos2(body.left(), body.top() + 18.0), body.max), back)
}

pub fn game_name(game: GameId) -> &'static str {
    t!(&format!("games.{}.name", game.info().id))
}

/// Describes a saved match in two lines: the game with the time, and the players.
fn describe(entry: &Entry) -> (String, String) {
    let when = library::local_time(entry.started, "%Y-%m-%d %H:%M");
    let names = SeatNames::new(&entry.entrants);
    (format!("{}  ·  {when}", game_name(entry.game)), names.line_up())
}
