//! A match that is a stage of the challenges: its goals beside the board, and its stars.

use egui::{Painter, Rect, Sense, Ui, Vec2, vec2};

use super::MatchScreen;
use super::arrangement::GAP;
use super::guide::Lessons;
use super::stars_dialog::{StarsChoice, StarsDialog};
use crate::challenges::{Stage, Verdict, stages};
use crate::config::MatchConfig;
use crate::game_api::Game;
use crate::games::GameId;
use crate::gui::boards::Board;
use crate::gui::challenges::{Progress, stars, wording};
use crate::gui::locale::t;
use crate::gui::pen::Pen;
use crate::gui::screen::{AppState, Navigation};
use crate::gui::{theme, widgets};
use crate::home::Home;

const PADDING: Vec2 = vec2(12.0, 6.0);
/// The width of the star before a goal's words.
const STAR_WIDTH: f32 = 18.0;

pub struct Challenge {
    game: GameId,
    /// The stage's place in its ladder.
    index: usize,
    /// This is present from the end of the match.
    outcome: Option<Outcome>,
}

struct Outcome {
    verdict: Verdict,
    /// The most stars that the stage had earned before this match.
    previous_best: usize,
    /// When the dialog of stars appeared.
    shown_at: Option<f64>,
    /// The person has gone on to the ordinary results.
    is_dismissed: bool,
}

impl Challenge {
    /// Finds the stage of which `config` is the match. A stage fixes everything but the time, so
    /// a continued match needs no mark, and one that was taken over differs by its inherited steps.
    pub fn recognise<G: Game>(config: &MatchConfig<G>, home: &Home) -> Option<Self> {
        let game = GameId::find(G::INFO.id)?;
        let stored = |config: &MatchConfig<G>| serde_json::to_value(config).ok();
        let is_same =
            |own| stored(&MatchConfig { started: config.started, ..own }) == stored(config);
        let index = stages(game).iter().position(|stage| {
            stage.seed == config.setup.seed && stage.request().prepare::<G>(home).is_ok_and(is_same)
        })?;
        Some(Self { game, index, outcome: None })
    }

    fn stage(&self) -> &'static Stage {
        &stages(self.game)[self.index]
    }

    pub fn heading(&self) -> String {
        wording::heading(self.index, self.stage())
    }

    /// Lays the goals out one after the other, since the column has little height to spare.
    /// Returns the panel that they take at the top of `room`.
    fn paint_goals(&self, painter: &Painter, room: Rect) -> Rect {
        let behind = painter.add(egui::Shape::Noop);
        let inner = room.shrink2(PADDING);
        let (mut at, mut bottom) = (inner.min, inner.top());
        for (index, goal) in wording::goals(self.game, self.stage()).into_iter().enumerate() {
            let ink = if index == 0 { theme::TEXT } else { theme::MUTED };
            let words = painter.layout(goal, theme::font(13.5), ink, inner.width() - STAR_WIDTH);
            let size = words.size() + vec2(STAR_WIDTH, 0.0);
            if index > 0 && at.x + size.x > inner.right() {
                at = egui::pos2(inner.left(), bottom + 1.0);
            }
            stars::star(Pen::new(painter, at + vec2(7.0, 9.0), 7.0), true);
            painter.galley(at + vec2(STAR_WIDTH, 0.0), words, ink);
            bottom = bottom.max(at.y + size.y);
            at.x += size.x + 12.0;
        }
        let panel = room.with_max_y(bottom + PADDING.y);
        painter.set(behind, widgets::panel_shape(panel));
        panel
    }
}

impl<B: Board> MatchScreen<B> {
    /// Makes a live match a challenge, if it is the match of a stage.
    pub(super) fn with_challenge(mut self, home: &Home) -> Self {
        self.challenge = Challenge::recognise(&self.replay.config, home);
        if let Some(stage) = self.challenge.as_ref().map(Challenge::stage) {
            self.lessons = stage.guided.then(Lessons::default);
            // The goals take the place of the briefing, which describes a standard match.
            self.briefing = false;
            self.request = Some(stage.request());
        }
        self
    }

    /// Shows a stage's goals at the top of `room`, and returns what is left of it.
    pub(super) fn show_goals(&self, ui: &Ui, room: Rect) -> Rect {
        let Some(challenge) = &self.challenge else {
            return room;
        };
        let panel = challenge.paint_goals(ui.painter(), room);
        // A click on the goals is not meant for the board behind them.
        ui.interact(panel, ui.id().with("goals"), Sense::CLICK);
        room.with_min_y(panel.bottom() + GAP)
    }

    /// Judges the match as soon as it has ended, so that leaving early loses no stars.
    pub(super) fn award_stars(&mut self, app: &mut AppState) {
        let Some(challenge) = &mut self.challenge else {
            return;
        };
        let (game, stage) = (challenge.game, challenge.stage());
        let verdict = stage.judge(&self.replay);
        let previous_best = Progress::load(app).stars(game, stage);
        if verdict.stars() > previous_best {
            Progress::record(&app.home.progress(), game, stage, verdict.stars()).report(app);
        }
        challenge.outcome =
            Some(Outcome { verdict, previous_best, shown_at: None, is_dismissed: false });
    }

    fn outcome(&self) -> Option<&Outcome> {
        self.challenge.as_ref()?.outcome.as_ref()
    }

    /// Whether the stage was won. It is None for any other match, and until the match has ended.
    pub(super) fn is_stage_won(&self) -> Option<bool> {
        self.outcome().map(|outcome| outcome.verdict.won)
    }

    /// Whether the stars stand in for the results.
    pub(super) fn has_stars_to_show(&self) -> bool {
        self.outcome().is_some_and(|outcome| !outcome.is_dismissed)
    }

    /// Where the results lead back to, if this is a stage.
    pub(super) fn way_to_ladder(&self) -> Option<Navigation> {
        self.outcome().and(self.challenge.as_ref()).map(|it| Navigation::Ladder(it.game))
    }

    pub(super) fn show_stars(&mut self, ui: &Ui, app: &mut AppState) -> Option<Navigation> {
        let Challenge { game, index, outcome } = self.challenge.as_mut()?;
        let (game, index, outcome) = (*game, *index, outcome.as_mut()?);
        let now = ui.input(|input| input.time);
        let dialog = StarsDialog {
            game,
            index,
            verdict: &outcome.verdict,
            previous_best: outcome.previous_best,
            age: (now - *outcome.shown_at.get_or_insert(now)) as f32,
            is_animated: !app.settings.reduced_motion,
        };
        match dialog.show(ui.ctx())? {
            StarsChoice::Play(stage) => {
                let started = super::start(game, stage.request(), app);
                app.attempt(t!("problem.cannot_start"), started).map(Navigation::Instead)
            }
            StarsChoice::Ladder => Some(Navigation::Ladder(game)),
            StarsChoice::Results => {
                outcome.is_dismissed = true;
                ui.ctx().request_repaint();
                None
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::config::Player;
    use crate::game_api::Level;
    use crate::gui::boards::with_board;

    fn check_recognition<G: Game>(game: GameId) {
        let home = Home::at("unused".as_ref());
        let index_of = |config: &MatchConfig<G>| Some(Challenge::recognise(config, &home)?.index);
        for (index, stage) in stages(game).iter().enumerate() {
            let config = MatchConfig { started: 1, ..stage.request().prepare::<G>(&home).unwrap() };
            let saved = serde_json::from_str(&serde_json::to_string(&config).unwrap()).unwrap();
            assert_eq!(index_of(&saved), Some(index), "{game:?} {}", stage.id);

            let taken_over = MatchConfig { inherited_steps: 1, ..config.clone() };
            assert_eq!(index_of(&taken_over), None);
            let mut watched = config;
            watched.entrants[0] = Player::Bot(Level::Hard).into();
            assert_eq!(index_of(&watched), None);
        }
    }

    #[test]
    fn a_saved_stage_is_recognised_unless_it_is_taken_over_or_played_by_a_bot() {
        for game in GameId::ALL {
            with_board!(game, B => check_recognition::<<B as Board>::Game>(game));
        }
    }
}
