//! The screen of the user's records, which also leads to a series.

use egui::{Align2, Rect, ScrollArea, Sense, Stroke, StrokeKind, Ui, pos2, vec2};

use super::series::{SeriesScreen, SeriesSetup};
use crate::config::Player;
use crate::game_api::Level;
use crate::games::GameId;
use crate::gui::boards::cover_of;
use crate::gui::icons::Icon;
use crate::gui::locale::t;
use crate::gui::records::{PEOPLE, PROGRAM_PREFIX, Record, Records};
use crate::gui::screen::{AppState, Navigation, Screen};
use crate::gui::seat_names::role;
use crate::gui::series::{Series, SeriesFile};
use crate::gui::widgets::{self, Button, fitted, muted, plain};
use crate::gui::{store, theme};
use crate::text;

const GAP: f32 = 12.0;
const ROW_HEIGHT: f32 = 42.0;
const NAME_WIDTH: f32 = 230.0;
const COLUMNS: [&str; 7] = [
    "records.matches",
    "records.wins",
    "records.draws",
    "records.best_streak",
    "records.best_place",
    "records.best_score",
    "records.best_quick_score",
];

#[derive(Default)]
pub struct RecordsScreen {
    /// The files are read in the first frame, where a problem with them can be shown.
    stored: Option<(Records, Option<Series>)>,
    game: Option<GameId>,
}

impl Screen for RecordsScreen {
    fn show(&mut self, ui: &mut Ui, app: &mut AppState) -> Option<Navigation> {
        let (records, series) = self.stored.get_or_insert_with(|| {
            let records = store::load(&app.home.records()).report(app);
            (records, store::load::<SeriesFile>(&app.home.series()).report(app).series)
        });
        let is_played = |game: &GameId| !records.of_game(game.info().id).is_empty();
        let first = GameId::ALL.into_iter().find(is_played).unwrap_or(GameId::ALL[0]);
        let chosen = self.game.get_or_insert(first);

        let (body, back) = super::page(ui, t!("records.title"), 1100.0);
        let (tabs, rest) = body.split_top_bottom_at_y(body.top() + 88.0);
        let (table, footer) = rest.split_top_bottom_at_y(rest.bottom() - 76.0);
        let width = (tabs.width() + GAP) / GameId::ALL.len() as f32;
        for (index, game) in GameId::ALL.into_iter().enumerate() {
            let corner = tabs.min + vec2(index as f32 * width, 0.0);
            let tab = Rect::from_min_size(corner, vec2(width - GAP, tabs.height() - GAP));
            if show_tab(ui, tab, game, game == *chosen, records) {
                *chosen = game;
            }
        }
        let table = table.with_max_y(table.bottom() - GAP);
        widgets::panel(ui.painter(), table);
        show_table(ui, table.shrink2(vec2(24.0, 12.0)), &records.of_game(chosen.info().id));
        show_series_offer(ui, footer, series.as_ref()).or(back.then_some(Navigation::Back))
    }

    fn revisit(&mut self, _: &AppState) {
        self.stored = None;
    }
}

/// Returns whether the tab is chosen, by a click or by the focus.
fn show_tab(ui: &Ui, rect: Rect, game: GameId, is_chosen: bool, records: &Records) -> bool {
    let response = ui.interact(rect, ui.id().with(game.info().id), Sense::click());
    let painter = ui.painter();
    let fill = if is_chosen || response.hovered() { theme::RAISED } else { theme::PANEL };
    let edge = Stroke::new(1.0, if is_chosen { theme::ACCENT } else { theme::OUTLINE });
    painter.rect(rect, theme::ROUNDING, fill, edge, StrokeKind::Inside);
    let picture = Rect::from_center_size(rect.left_center() + vec2(34.0, 0.0), vec2(50.0, 58.0));
    cover_of(game).draw(painter, picture);

    let rows = records.of_game(game.info().id);
    let matches: u64 = rows.iter().map(|(_, record)| u64::from(record.matches)).sum();
    let alone = rows.iter().filter(|(opponent, _)| *opponent != PEOPLE);
    let wins: u64 = alone.map(|(_, record)| u64::from(record.wins)).sum();
    let summary = t!("records.summary", matches = matches, wins = wins);
    let (at, room) = (rect.left_center() + vec2(68.0, 0.0), rect.width() - 72.0);
    fitted(
        painter,
        at,
        Align2::LEFT_BOTTOM,
        plain(super::game_name(game), 16.0, theme::TEXT),
        room,
    );
    fitted(painter, at, Align2::LEFT_TOP, plain(&summary, 13.0, theme::MUTED), room);
    widgets::focus_ring(ui, &response, theme::ROUNDING);
    response.clicked() || response.gained_focus()
}

fn show_table(ui: &mut Ui, rect: Rect, rows: &[(&str, &Record)]) {
    let painter = ui.painter();
    if rows.is_empty() {
        let hint = plain(t!("records.empty"), 16.0, theme::MUTED);
        fitted(painter, rect.center(), Align2::CENTER_CENTER, hint, rect.width());
        return;
    }
    let (header, rest) = rect.split_top_bottom_at_y(rect.top() + 34.0);
    let (list, note) = rest.split_top_bottom_at_y(rest.bottom() - 26.0);
    paint_row(ui, header, t!("records.opponent"), COLUMNS.map(|key| t!(key).to_owned()), true);
    let note_text = plain(t!("records.note"), 13.0, theme::FAINT);
    fitted(painter, note.left_bottom(), Align2::LEFT_BOTTOM, note_text, note.width());
    let pages = ui.input(|input| {
        input.num_presses(egui::Key::PageUp) as f32 - input.num_presses(egui::Key::PageDown) as f32
    });
    widgets::column(ui, list, |ui| {
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            ui.scroll_with_delta(vec2(0.0, pages * list.height()));
            ui.spacing_mut().item_spacing.y = 4.0;
            for (opponent, record) in rows {
                let size = vec2(list.width(), ROW_HEIGHT - 4.0);
                let (row, _) = ui.allocate_exact_size(size, Sense::hover());
                ui.painter().rect_filled(row, 8, theme::mix(theme::PANEL, theme::RAISED, 0.6));
                paint_row(ui, row, &opponent_name(opponent), cells(opponent, record), false);
            }
        })
    });
}

fn paint_row(ui: &Ui, row: Rect, name: &str, cells: [String; COLUMNS.len()], is_header: bool) {
    let (size, ink) = if is_header { (13.0, theme::MUTED) } else { (16.0, theme::TEXT) };
    let at = row.left_center() + vec2(14.0, 0.0);
    fitted(ui.painter(), at, Align2::LEFT_CENTER, plain(name, size, ink), NAME_WIDTH - 20.0);
    let width = (row.width() - NAME_WIDTH) / COLUMNS.len() as f32;
    for (index, cell) in cells.iter().enumerate() {
        let at = pos2(row.left() + NAME_WIDTH + (index as f32 + 0.5) * width, row.center().y);
        fitted(ui.painter(), at, Align2::CENTER_CENTER, plain(cell, size, ink), width - 4.0);
    }
}

fn cells(opponent: &str, record: &Record) -> [String; COLUMNS.len()] {
    let shown = |value: Option<String>| value.unwrap_or("–".into());
    // Among people, one's win is another's loss.
    let own = |value: Option<String>| shown(value.filter(|_| opponent != PEOPLE));
    let percent = 100.0 * f64::from(record.wins) / f64::from(record.matches.max(1));
    [
        record.matches.to_string(),
        own(Some(format!("{}  ({percent:.0}%)", record.wins))),
        own(Some(record.draws.to_string())),
        own(Some(record.best_streak.to_string())),
        own(record.best_place.map(|place| place.to_string())),
        shown(record.best_score.map(|score| score.to_string())),
        shown(record.best_quick_score.map(|score| score.to_string())),
    ]
}

fn opponent_name(opponent: &str) -> String {
    if let Some(level) = Level::all().find(|level| level.name() == opponent) {
        role(&Player::Bot(level)).to_owned()
    } else if let Some(program) = opponent.strip_prefix(PROGRAM_PREFIX) {
        t!("setup.program", name = text::one_line(program, 40))
    } else if opponent == PEOPLE {
        t!("records.people").to_owned()
    } else {
        text::one_line(opponent, 40)
    }
}

fn show_series_offer(ui: &mut Ui, rect: Rect, series: Option<&Series>) -> Option<Navigation> {
    widgets::panel(ui.painter(), rect);
    let rect = rect.shrink2(vec2(24.0, 0.0));
    widgets::row(ui, rect, |ui| {
        widgets::heading(ui, t!("series.title"), 19.0);
        ui.add_space(6.0);
        ui.label(muted(t!("series.pitch")));
    });
    widgets::row_reversed(ui, rect, |ui| {
        let is_running = series.is_some_and(|series| !series.is_over());
        let label = if is_running { t!("series.continue") } else { t!("series.last") };
        let [new, open] = [Button::new(t!("series.new")).icon(Icon::Plus), Button::new(label)];
        let (new, open) =
            if is_running { (new, open.icon(Icon::Play).primary()) } else { (new.primary(), open) };
        let setup = new.clicked(ui).then(|| Navigation::To(Box::new(SeriesSetup::new(series))));
        let opens = series.is_some() && open.clicked(ui);
        setup.or(opens.then(|| Navigation::To(Box::new(SeriesScreen::default()))))
    })
}
