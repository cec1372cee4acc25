//! The replays screen: the showcase, the saved matches, and opening a file or a web address.

use std::path::PathBuf;

use egui::{Align2, Key, Rect, ScrollArea, Sense, Ui, vec2};

use super::continuing::Continuing;
use super::download::DownloadScreen;
use crate::config::Entrant;
use crate::embedded;
use crate::error::Result;
use crate::game_api::{Game, OriginalFormat};
use crate::games::{GameId, with_game};
use crate::gui::boards::cover_of;
use crate::gui::exported::export_file;
use crate::gui::icons::Icon;
use crate::gui::locale::t;
use crate::gui::match_screen;
use crate::gui::pacing::POLL_INTERVAL;
use crate::gui::picker::Picker;
use crate::gui::screen::{AppState, Navigation, Screen};
use crate::gui::seat_names::{SeatNames, role};
use crate::gui::theme;
use crate::gui::widgets::{self, Button, plain};
use crate::replay::catalogue::{Catalogue, Contents, Item, MatchInfo};
use crate::replay::library::Entry;
use crate::replay::{EXTENSION, Source, library};

const ROW_HEIGHT: f32 = 56.0;

#[derive(Clone, Copy, PartialEq)]
enum Outcome {
    Any,
    Won,
    Lost,
    Unfinished,
}

#[derive(Clone, PartialEq)]
struct Filter {
    game: Option<GameId>,
    /// Part of a seat's name. `outcome` refers to that seat, or to a person's seat if this is
    /// empty.
    seat: String,
    outcome: Outcome,
}

enum PickerPurpose {
    Open,
    Export(PathBuf),
}

#[derive(Clone, Copy)]
enum RowAction {
    Continue,
    Watch,
    Rename,
    Export,
    Delete,
}

pub struct ReplaysScreen {
    catalogue: Catalogue,
    filter: Filter,
    /// The items that pass the filter; None when that must be worked out again.
    shown: Option<Vec<usize>>,
    renaming: Option<(usize, String)>,
    address: String,
    picker: Picker<PickerPurpose>,
    continuing: Continuing,
}

impl Filter {
    fn accepts(&self, item: &Item) -> bool {
        let (Contents::Readable(info), wanted) = (&item.contents, self.seat.trim().to_lowercase())
        else {
            return self.game.is_none()
                && self.seat.trim().is_empty()
                && self.outcome == Outcome::Any;
        };
        let is_meant = |entrant: &Entrant| match wanted.as_str() {
            "" => entrant.is_human(),
            part => [entrant.name().as_str(), role(&entrant.player)]
                .iter()
                .any(|name| name.to_lowercase().contains(part)),
        };
        let best = info
            .entrants
            .iter()
            .zip(info.result.iter().flatten())
            .filter(|(entrant, _)| is_meant(entrant))
            .map(|(_, standing)| standing.rank)
            .min();
        self.game.is_none_or(|game| game.info().id == info.game)
            && (wanted.is_empty() || info.entrants.iter().any(is_meant))
            && match self.outcome {
                Outcome::Any => true,
                Outcome::Won => best == Some(1),
                Outcome::Lost => best > Some(1),
                Outcome::Unfinished => info.result.is_none(),
            }
    }

    fn show(&mut self, ui: &mut Ui) {
        let name = |game: Option<GameId>| game.map_or(t!("replays.all_games"), super::game_name);
        widgets::drop_down(ui, "game", (name(self.game), 190.0), |ui| {
            for game in [None].into_iter().chain(GameId::ALL.map(Some)) {
                ui.selectable_value(&mut self.game, game, name(game));
            }
        });
        widgets::text_field(ui, &mut self.seat, t!("replays.seat"), 180.0)
            .on_hover_text(t!("replays.seat_help"));
        let outcomes = [
            (Outcome::Any, "any"),
            (Outcome::Won, "won"),
            (Outcome::Lost, "lost"),
            (Outcome::Unfinished, "unfinished"),
        ];
        widgets::choice(
            ui,
            &mut self.outcome,
            &outcomes.map(|(outcome, name)| (outcome, t!(&format!("replays.{name}")))),
        );
    }
}

impl ReplaysScreen {
    pub fn new(app: &AppState) -> Self {
        Self {
            catalogue: Catalogue::open(&app.home),
            filter: Filter { game: None, seat: String::new(), outcome: Outcome::Any },
            shown: None,
            renaming: None,
            address: String::new(),
            picker: Picker::default(),
            continuing: Continuing::default(),
        }
    }

    fn show_list(&mut self, ui: &mut Ui) -> Option<(usize, RowAction)> {
        let (items, filter) = (&self.catalogue.items, &self.filter);
        let shown = self.shown.get_or_insert_with(|| {
            (0..items.len())
                .filter(|&index| !items[index].deleted && filter.accepts(&items[index]))
                .collect()
        });
        if shown.is_empty() {
            ui.label(widgets::muted(if items.is_empty() {
                t!("replays.none")
            } else {
                t!("replays.no_match")
            }));
        }
        ui.spacing_mut().item_spacing.y = 6.0;
        let rows = ScrollArea::vertical().auto_shrink(false).show_rows(
            ui,
            ROW_HEIGHT,
            shown.len(),
            |ui, range| {
                shown[range]
                    .iter()
                    .filter_map(|&index| {
                        Some((index, ui.push_id(index, |ui| show_row(ui, &items[index])).inner?))
                    })
                    .last()
            },
        );
        rows.inner
    }

    fn perform(
        &mut self,
        index: usize,
        action: RowAction,
        app: &mut AppState,
    ) -> Option<Navigation> {
        let item = &self.catalogue.items[index];
        match (action, &item.contents) {
            (RowAction::Continue, _) if let Some(entry) = Entry::read(&item.path) => {
                return self.continuing.start(entry, app);
            }
            // Opening a file that cannot be read says what is wrong with it.
            (RowAction::Watch | RowAction::Continue, _) => {
                return watch(Source::open(&item.path), app);
            }
            (RowAction::Rename, _) => {
                self.renaming = Some((index, item.title().unwrap_or_default()))
            }
            (RowAction::Export, Contents::Readable(info)) => {
                let extension =
                    with_game!(GameId::find(&info.game)?, G => <G as Game>::Original::EXTENSION);
                let name = format!("{}.{extension}", item.path.file_stem()?.display());
                self.picker.save_file(
                    t!("results.export_title"),
                    &name,
                    PickerPurpose::Export(item.path.clone()),
                );
            }
            (RowAction::Export, _) => {}
            (RowAction::Delete, _) => {
                app.attempt(t!("problem.cannot_change"), self.catalogue.delete(index));
                self.shown = None;
            }
        }
        None
    }

    fn show_renaming(&mut self, ui: &Ui, app: &mut AppState) -> Option<()> {
        let (index, title) = self.renaming.as_mut()?;
        let confirmed = widgets::dialog(ui.ctx(), "rename", 440.0, |ui| {
            widgets::heading(ui, t!("replays.rename"), 21.0);
            let (entered, escaped) =
                (widgets::take_key(ui.ctx(), Key::Enter), widgets::take_key(ui.ctx(), Key::Escape));
            widgets::text_field(ui, title, "", 420.0).request_focus();
            let buttons = ui
                .horizontal(|ui| {
                    (
                        Button::new(t!("common.ok")).primary().clicked(ui),
                        Button::new(t!("common.cancel")).clicked(ui),
                    )
                })
                .inner;
            (entered || buttons.0).then_some(true).or((escaped || buttons.1).then_some(false))
        })?;
        if confirmed {
            app.attempt(t!("problem.cannot_change"), self.catalogue.rename(*index, title));
        }
        self.renaming.take().map(drop)
    }

    /// Returns whether to fetch the address.
    fn show_sources(&mut self, ui: &mut Ui) -> bool {
        if Button::new(t!("replays.open")).icon(Icon::Folder).clicked(ui) {
            self.picker.pick_file(t!("replays.open"), PickerPurpose::Open);
        }
        let clicked = Button::new(t!("replays.fetch")).clicked(ui);
        let field = widgets::text_field(ui, &mut self.address, t!("replays.address"), 300.0);
        clicked || field.lost_focus() && widgets::take_key(ui.ctx(), Key::Enter)
    }
}

impl Screen for ReplaysScreen {
    fn show(&mut self, ui: &mut Ui, app: &mut AppState) -> Option<Navigation> {
        let mut navigation = None;
        if ui.is_enabled() {
            self.show_renaming(ui, app);
            navigation = self.continuing.show(ui, app);
        }
        if self.picker.is_open() || self.renaming.is_some() || self.continuing.is_asking() {
            ui.disable();
        }
        ui.spacing_mut().interact_size.y = widgets::BUTTON_HEIGHT;
        let (body, back) = super::page(ui, t!("replays.title"), 1040.0);
        let strip = |top: f32, height: f32| {
            Rect::from_min_size(body.min + vec2(0.0, top), vec2(body.width(), height))
        };
        if widgets::row_reversed(ui, strip(-66.0, 48.0), |ui| self.show_sources(ui)) {
            return app
                .attempt(t!("problem.cannot_open"), DownloadScreen::start(&self.address))
                .map(|screen| Navigation::To(Box::new(screen)));
        }
        let mut source = show_showcase(ui, strip(0.0, 68.0));

        let before = self.filter.clone();
        widgets::row(ui, strip(84.0, 44.0), |ui| self.filter.show(ui));
        let undo = Button::new(t!("replays.undo")).icon(Icon::Again);
        let undone = self.catalogue.can_undo()
            && widgets::row_reversed(ui, strip(84.0, 44.0), |ui| undo.clicked(ui));
        if undone {
            app.attempt(t!("problem.cannot_change"), self.catalogue.undo());
        }
        if self.catalogue.poll() || undone || before != self.filter {
            self.shown = None;
            ui.ctx().request_repaint();
        }
        if self.catalogue.items.iter().any(|item| matches!(item.contents, Contents::Pending)) {
            ui.ctx().request_repaint_after(POLL_INTERVAL);
        }
        let list = strip(140.0, body.height() - 166.0);
        if let Some((index, action)) = widgets::column(ui, list, |ui| self.show_list(ui)) {
            navigation = self.perform(index, action, app);
        }
        let footer = t!(
            "replays.folder",
            count = self.shown.as_ref().map_or(0, Vec::len),
            path = app.home.replays().display()
        );
        widgets::fitted(
            ui.painter(),
            body.left_bottom(),
            Align2::LEFT_BOTTOM,
            plain(&footer, 13.0, theme::FAINT),
            body.width(),
        );

        match self.picker.show(ui.ctx()) {
            Some((path, PickerPurpose::Open)) => source = Some(Source::open(&path)),
            Some((path, PickerPurpose::Export(replay))) => {
                app.show_export(export_file(&replay, &path))
            }
            None => {}
        }
        navigation.or_else(|| watch(source?, app)).or(back.then_some(Navigation::Back))
    }

    /// A match that was continued or taken over meanwhile has changed the folders.
    fn revisit(&mut self, app: &AppState) {
        (self.catalogue, self.shown) = (Catalogue::open(&app.home), None);
    }
}

fn watch(source: Result<Source>, app: &mut AppState) -> Option<Navigation> {
    let screen = source.and_then(|source| match_screen::watch(source, app));
    app.attempt(t!("problem.cannot_open"), screen).map(Navigation::To)
}

fn show_showcase(ui: &Ui, strip: Rect) -> Option<Result<Source>> {
    let mut chosen = None;
    for (rect, game) in
        crate::gui::tile::grid(strip, GameId::ALL.len(), 1).into_iter().zip(GameId::ALL)
    {
        let (response, id) =
            (ui.interact(rect, ui.id().with(game.info().id), Sense::click()), game.info().id);
        paint_entry(ui, &response, id, [super::game_name(game), t!("replays.showcase")], 0.0);
        let path = format!("replays/{id}.{EXTENSION}");
        chosen = chosen.or(embedded::get(&path)
            .filter(|_| response.clicked())
            .map(|bytes| Source::from_bytes(&path, bytes)));
    }
    chosen
}

fn paint_entry(ui: &Ui, response: &egui::Response, game: &str, lines: [&str; 2], reserved: f32) {
    let rect = response.rect;
    widgets::entry(ui, response, rect.left() + 60.0..=rect.right() - 4.0 - reserved, lines);
    let picture = Rect::from_center_size(rect.left_center() + vec2(28.0, 0.0), vec2(44.0, 44.0));
    if let Some(game) = GameId::find(game) {
        cover_of(game).draw(ui.painter(), picture);
    }
}

fn detail(info: &MatchInfo) -> String {
    let names = SeatNames::new(&info.entrants);
    let winners = Vec::from_iter(
        names.seats().zip(info.result.iter().flatten()).filter(|(_, standing)| standing.rank == 1),
    );
    let result = match winners[..] {
        [] => t!("replays.unfinished").into(),
        [(seat, _)] => t!("replays.winner", who = names.name(seat), role = names.role(seat)),
        _ => t!("results.drawn").into(),
    };
    format!("{result}  ·  {}", names.line_up())
}

fn show_row(ui: &mut Ui, item: &Item) -> Option<RowAction> {
    let (rect, response) =
        ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), Sense::click());
    let file = item.path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    let (game, title, detail) = match &item.contents {
        Contents::Readable(info) => {
            let name = item
                .title()
                .or(GameId::find(&info.game).map(|game| super::game_name(game).into()))
                .unwrap_or(file);
            (
                info.game.as_str(),
                format!("{name}  ·  {}", library::local_time(info.started, "%Y-%m-%d %H:%M")),
                detail(info),
            )
        }
        Contents::Pending => ("", file, "…".into()),
        Contents::Damaged => ("", file, t!("replays.damaged").into()),
    };
    paint_entry(
        ui,
        &response,
        game,
        [&title, &detail],
        if item.can_continue { 410.0 } else { 290.0 },
    );
    let actions = [
        (RowAction::Delete, t!("replays.delete")),
        (RowAction::Export, t!("replays.export")),
        (RowAction::Rename, t!("replays.rename")),
    ];
    let buttons = egui::UiBuilder::new()
        .max_rect(rect.shrink(11.0))
        .layout(egui::Layout::right_to_left(egui::Align::Center));
    let mut buttons = ui.new_child(buttons);
    let pressed = actions
        .into_iter()
        .filter(|(_, label)| Button::new(label).size(84.0, 34.0).clicked(&mut buttons))
        .last();
    let go_on = Button::new(t!("home.continue")).primary().size(108.0, 34.0);
    let is_chosen = item.can_continue && go_on.clicked(&mut buttons) || response.clicked();
    // Watching a match that is still to be played would give its secrets away.
    let main_action = if item.can_continue { RowAction::Continue } else { RowAction::Watch };
    pressed.map(|(action, _)| action).or(is_chosen.then_some(main_action))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::config::{Entrant, Player};
    use crate::game_api::{Level, Standing};

    #[test]
    fn a_result_is_the_named_seats_or_else_the_persons() {
        let entrants =
            vec![Player::Human.into(), Entrant::labelled("Rocket", Player::Bot(Level::Easy))];
        let info = MatchInfo {
            game: "origin".into(),
            started: 0,
            entrants,
            result: Some(Standing::by_score(&[1, 2])),
        };
        let item = Item {
            path: PathBuf::new(),
            contents: Contents::Readable(info),
            deleted: false,
            can_continue: false,
        };
        for (game, seat, outcome, accepted) in [
            (Some(GameId::Origin), "", Outcome::Lost, true),
            (Some(GameId::Eggs), "", Outcome::Any, false),
            (None, "", Outcome::Won, false),
            (None, "rock", Outcome::Won, true),
            (None, "stone", Outcome::Any, false),
            (None, "", Outcome::Unfinished, false),
        ] {
            assert_eq!(
                Filter { game, seat: seat.into(), outcome }.accepts(&item),
                accepted,
                "{seat}"
            );
        }
    }
}
