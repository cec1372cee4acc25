//! The first screen: the games, and matches to continue.

use egui::{Align2, Rect, Sense, Ui, vec2};

use super::continuing::Continuing;
use super::game_card::{CardChoice, GameCard};
use super::records::RecordsScreen;
use super::replays::ReplaysScreen;
use super::settings::SettingsScreen;
use super::setup::SetupScreen;
use super::tournament_setup::TournamentSetup;
use crate::games::GameId;
use crate::gui::challenges::Progress;
use crate::gui::icons::{self, Icon};
use crate::gui::locale::t;
use crate::gui::pen::{self, Pen};
use crate::gui::screen::{AppState, Navigation, Screen};
use crate::gui::widgets::{self, Button, plain};
use crate::gui::{backdrop, match_screen, theme};
use crate::replay::library::{self, Entry};

const CONTINUES_SHOWN: usize = 3;
const GAP: f32 = 16.0;
/// The cards stop moving this many seconds after the last input, so that an idle menu uses no
/// processor time.
const ANIMATION_SECONDS: f64 = 8.0;

pub struct HomeScreen {
    unfinished: Vec<Entry>,
    continuing: Continuing,
    /// This is read when the cards are first shown, where a damaged file can be reported.
    progress: Option<Progress>,
    /// The time of the last input.
    last_input_time: Option<f64>,
}

impl HomeScreen {
    pub fn new(app: &AppState) -> Self {
        let folder = library::unfinished_folder(&app.home);
        Self {
            unfinished: library::latest(&folder, CONTINUES_SHOWN),
            continuing: Continuing::default(),
            progress: None,
            last_input_time: None,
        }
    }

    /// How much the cards move, from 0 to 1.
    fn motion(&mut self, ui: &Ui, app: &AppState) -> f32 {
        let (now, has_input) = ui.input(|input| (input.time, !input.events.is_empty()));
        self.last_input_time = self.last_input_time.filter(|_| !has_input).or(Some(now));
        let moves = !app.settings.reduced_motion
            && self.last_input_time.is_some_and(|then| now < then + ANIMATION_SECONDS);
        if moves {
            ui.ctx().request_repaint();
        }
        ui.ctx().animate_bool_with_time(ui.id().with("lively"), moves, 1.0)
    }

    fn show_cards(&mut self, ui: &Ui, rect: Rect, app: &mut AppState) -> Option<Navigation> {
        let motion = self.motion(ui, app);
        let progress = &*self.progress.get_or_insert_with(|| Progress::load(app));
        let width = (rect.width() + GAP) / GameId::ALL.len() as f32;
        let mut chosen = None;
        for (index, game) in GameId::ALL.into_iter().enumerate() {
            let corner = rect.left_top() + vec2(index as f32 * width, 0.0);
            let place = Rect::from_min_size(corner, vec2(width - GAP, rect.height()));
            let choice = GameCard { game, index, progress, motion }.show(ui, place);
            chosen = chosen.or(choice.map(|choice| (game, choice)));
        }
        match chosen? {
            (game, CardChoice::SetUp) => {
                Some(Navigation::To(Box::new(SetupScreen::new(game, app))))
            }
            (game, CardChoice::Ladder) => Some(Navigation::Ladder(game)),
            (game, CardChoice::GuidedMatch) => {
                let started = match_screen::start_guided(game, app);
                app.attempt(t!("problem.cannot_start"), started).map(Navigation::To)
            }
        }
    }

    fn show_unfinished(
        &mut self,
        ui: &mut Ui,
        rect: Rect,
        app: &mut AppState,
    ) -> Option<Navigation> {
        if self.unfinished.is_empty() {
            let hint = t!("home.hint");
            ui.painter().text(
                rect.center(),
                Align2::CENTER_CENTER,
                hint,
                theme::font(16.0),
                theme::MUTED,
            );
            return None;
        }
        pen::bold(
            ui.painter(),
            rect.left_top(),
            Align2::LEFT_TOP,
            t!("home.continue"),
            19.0,
            theme::TEXT,
        );
        let width = (rect.width() - 2.0 * GAP) / CONTINUES_SHOWN as f32;
        for (index, entry) in self.unfinished.clone().into_iter().enumerate() {
            let corner = rect.left_top() + vec2(index as f32 * (width + GAP), 36.0);
            let card = Rect::from_min_size(corner, vec2(width, 72.0));
            widgets::panel(ui.painter(), card);
            let (title, who) = super::describe(&entry);
            let at = card.left_center() + vec2(70.0, 0.0);
            widgets::fitted(
                ui.painter(),
                at,
                Align2::LEFT_BOTTOM,
                plain(&title, 15.0, theme::TEXT),
                width - 112.0,
            );
            widgets::fitted(
                ui.painter(),
                at,
                Align2::LEFT_TOP,
                plain(&who, 13.0, theme::MUTED),
                width - 112.0,
            );

            let play = Button::new("").icon(Icon::Play).primary().size(44.0, 44.0);
            let by_card =
                ui.interact(card, ui.id().with(("continue", index)), Sense::CLICK).clicked();
            if widgets::row(ui, card.shrink(14.0), |ui| play.clicked(ui)) || by_card {
                return self.continuing.start(entry, app);
            }
            let shelve = Button::new("").icon(Icon::Close).size(30.0, 30.0);
            let shelve = widgets::row_reversed(ui, card.shrink(8.0), |ui| shelve.show(ui));
            if shelve.on_hover_text(t!("home.shelve")).clicked() {
                library::shelve(&entry.path, &app.home);
                self.revisit(app);
            }
        }
        None
    }
}

impl Screen for HomeScreen {
    fn show(&mut self, ui: &mut Ui, app: &mut AppState) -> Option<Navigation> {
        let screen = ui.max_rect();
        backdrop::night_sky(ui.painter(), screen);
        let page = Rect::from_center_size(
            screen.center(),
            (screen.size() - vec2(80.0, 64.0)).min(vec2(1320.0, 720.0)),
        );
        let (header, rest) = page.split_top_bottom_at_y(page.top() + 76.0);
        let (cards, footer) = rest.split_top_bottom_at_y(rest.bottom() - 108.0);
        let cards = cards.shrink2(vec2(0.0, 28.0));

        let navigation = self.show_cards(ui, cards, app);
        let continued = self.show_unfinished(ui, footer, app);
        let from_header = show_header(ui, header, app);
        navigation.or(continued).or(from_header).or(self.continuing.show(ui, app))
    }

    fn revisit(&mut self, app: &AppState) {
        *self = Self::new(app);
    }
}

fn show_header(ui: &mut Ui, rect: Rect, app: &AppState) -> Option<Navigation> {
    let painter = ui.painter();
    icons::logo(Pen::new(painter, rect.left_center() + vec2(36.0, 2.0), 38.0));
    let at = rect.left_center() + vec2(90.0, 12.0);
    pen::bold(painter, at, Align2::LEFT_BOTTOM, "Pentarena", 40.0, theme::TEXT);
    painter.text(at, Align2::LEFT_TOP, t!("home.tagline"), theme::font(16.0), theme::MUTED);
    widgets::row_reversed(ui, rect, |ui| {
        let quit = Button::new(t!("home.quit")).clicked(ui).then_some(Navigation::Quit);
        let settings = Button::new(t!("settings.title")).icon(Icon::Gear).clicked(ui);
        let replays = Button::new(t!("replays.title")).icon(Icon::Film).clicked(ui);
        let tournaments = Button::new(t!("tournament.title")).icon(Icon::Trophy).clicked(ui);
        let records = Button::new(t!("records.title")).icon(Icon::Flag).clicked(ui);
        quit.or(tournaments.then(|| Navigation::To(Box::new(TournamentSetup::new(app)))))
            .or(records.then(|| Navigation::To(Box::new(RecordsScreen::default()))))
            .or(settings.then(|| Navigation::To(Box::new(SettingsScreen))))
            .or(replays.then(|| Navigation::To(Box::new(ReplaysScreen::new(app)))))
    })
}
