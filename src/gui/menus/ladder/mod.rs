//! A game's ladder of challenges: the path of its stages, and the details of the chosen one.

mod details;
mod path;

use egui::{Align2, Key, Rect, Ui, vec2};

use crate::challenges::{Stage, stages};
use crate::games::GameId;
use crate::gui::challenges::{Progress, stars};
use crate::gui::locale::t;
use crate::gui::pen::{self, Pen};
use crate::gui::screen::{AppState, Navigation, Screen};
use crate::gui::widgets::take_key;
use crate::gui::{match_screen, theme};

const PATH_HEIGHT: f32 = 280.0;
const GAP: f32 = 16.0;

pub struct LadderScreen {
    game: GameId,
    progress: Progress,
    /// The index of the stage whose details are shown.
    selected: usize,
}

impl LadderScreen {
    pub fn new(game: GameId, app: &mut AppState) -> Self {
        let progress = Progress::load(app);
        Self { game, selected: progress.suggested(game), progress }
    }

    fn stage(&self) -> &'static Stage {
        &stages(self.game)[self.selected]
    }

    fn is_open(&self) -> bool {
        self.progress.is_open(self.game, self.selected)
    }

    /// While nothing has the focus, left and right move along the path.
    fn take_arrows(&mut self, ui: &Ui) {
        if !ui.is_enabled() || ui.memory(|memory| memory.focused().is_some()) {
            return;
        }
        if take_key(ui.ctx(), Key::ArrowLeft) {
            self.selected = self.selected.saturating_sub(1);
        }
        if take_key(ui.ctx(), Key::ArrowRight) {
            self.selected = (self.selected + 1).min(stages(self.game).len() - 1);
        }
    }

    /// Paints the game's stars at the right of the page's title.
    fn paint_total(&self, ui: &Ui, body: Rect) {
        let (earned, all) = self.progress.total(self.game);
        let (at, text) = (body.right_top() - vec2(4.0, 42.0), format!("{earned} / {all}"));
        let label = pen::bold(ui.painter(), at, Align2::RIGHT_CENTER, &text, 24.0, theme::TEXT);
        stars::star(Pen::new(ui.painter(), label.left_center() - vec2(24.0, 0.0), 15.0), true);
    }
}

impl Screen for LadderScreen {
    fn show(&mut self, ui: &mut Ui, app: &mut AppState) -> Option<Navigation> {
        self.take_arrows(ui);
        let title = t!("challenges.ladder", game = super::game_name(self.game));
        let (body, back) = super::page(ui, &title, 1100.0);
        self.paint_total(ui, body);
        let (path, details) = body.split_top_bottom_at_y(body.top() + PATH_HEIGHT);
        let by_button = self.show_details(ui, details.with_min_y(details.top() + GAP));
        // The path comes last, so that a gamepad starts at the selected stage.
        let by_path = self.show_path(ui, path);
        if (by_path || by_button) && self.is_open() {
            let started = match_screen::start(self.game, self.stage().request(), app);
            return app.attempt(t!("problem.cannot_start"), started).map(Navigation::To);
        }
        back.then_some(Navigation::Back)
    }
}
