//! A game's card on the home screen, with the progress in its challenges.

use egui::{Align2, Color32, Painter, Rect, Response, Sense, Stroke, StrokeKind, Ui, vec2};

use crate::challenges::stages;
use crate::games::GameId;
use crate::gui::boards::cover_of;
use crate::gui::challenges::{Progress, stars};
use crate::gui::icons::Icon;
use crate::gui::locale::t;
use crate::gui::pen::{self, Pen};
use crate::gui::theme;
use crate::gui::widgets::{self, plain};

/// The height of all that is under the picture.
const WORDS_HEIGHT: f32 = 228.0;
const PLAY_HEIGHT: f32 = 40.0;
const LADDER_HEIGHT: f32 = 44.0;
const GUIDE_HEIGHT: f32 = 32.0;

#[derive(Clone, Copy)]
pub enum CardChoice {
    SetUp,
    Ladder,
    GuidedMatch,
}

pub struct GameCard<'a> {
    pub game: GameId,
    /// The card's place in the row.
    pub index: usize,
    pub progress: &'a Progress,
    /// How much the picture moves, from 0 to 1.
    pub motion: f32,
}

impl GameCard<'_> {
    pub fn show(&self, ui: &Ui, rect: Rect) -> Option<CardChoice> {
        let (art, words) = rect.shrink(10.0).split_top_bottom_at_y(rect.bottom() - WORDS_HEIGHT);
        let words = words.shrink(6.0);
        let play = words.with_min_y(words.bottom() - PLAY_HEIGHT);
        let ladder =
            words.with_max_y(play.top() - 8.0).with_min_y(play.top() - 8.0 - LADDER_HEIGHT);
        let guide = art.shrink(6.0).with_min_y(art.bottom() - 6.0 - GUIDE_HEIGHT);

        // Only the buttons take the focus, since the arrows cannot move into a control's inside.
        let id = ui.id().with(self.game.info().id);
        let card = ui.interact(rect, id, Sense::CLICK);
        let button = |rect, name: &str| ui.interact(rect, id.with(name), Sense::click());
        let guide = (self.progress.total(self.game).0 == 0).then(|| button(guide, "guide"));
        let (ladder, play) = (button(ladder, "ladder"), button(play, "play"));
        if self.index == 0 {
            widgets::focus_on_arrow(ui, &play);
        }
        let buttons = || guide.iter().chain([&ladder, &play]);
        let is_highlighted = card.hovered() || buttons().any(is_lit);
        let lift = ui.ctx().animate_bool(id, is_highlighted);

        let painter = ui.painter();
        painter.rect_filled(rect, 16, theme::PANEL);
        let swing = ui.input(|input| (2.2 * input.time + 1.3 * self.index as f64).sin() as f32);
        cover_of(self.game).animate(painter, art, self.motion * (0.7 + 0.3 * lift) * swing);
        self.paint_words(painter, words);
        if let Some(guide) = &guide {
            paint_guide_button(painter, guide);
        }
        self.paint_ladder_button(painter, &ladder);
        paint_play_button(painter, play.rect, card.hovered() || is_lit(&play));
        let edge = Stroke::new(1.0 + lift, theme::mix(theme::OUTLINE, theme::ACCENT, lift));
        painter.rect_stroke(rect, 16, edge, StrokeKind::Inside);
        for button in buttons() {
            widgets::focus_ring(ui, button, 10);
        }

        let guided = guide.is_some_and(|guide| guide.clicked()).then_some(CardChoice::GuidedMatch);
        guided
            .or(ladder.clicked().then_some(CardChoice::Ladder))
            .or((card.clicked() || play.clicked()).then_some(CardChoice::SetUp))
    }

    fn paint_words(&self, painter: &Painter, rect: Rect) {
        let text = |part: &str| t!(&format!("games.{}.{part}", self.game.info().id));
        let line = |drop: f32, job| {
            widgets::fitted(
                painter,
                rect.min + vec2(0.0, drop),
                Align2::LEFT_TOP,
                job,
                rect.width(),
            )
        };
        line(4.0, plain(text("name"), 20.0, theme::TEXT));
        line(32.0, plain(text("kind"), 13.0, theme::FAINT));
        let pitch =
            painter.layout(text("pitch").into(), theme::font(14.0), theme::MUTED, rect.width());
        painter.galley(rect.min + vec2(0.0, 56.0), pitch, theme::MUTED);
    }

    /// Shows the stars earned, over a bar with a part for each stage.
    fn paint_ladder_button(&self, painter: &Painter, button: &Response) {
        let fill = if is_lit(button) { theme::HOVERED } else { theme::RAISED };
        painter.rect_filled(button.rect, 10, fill);
        let inner = button.rect.shrink2(vec2(11.0, 8.0));
        let (line, bar) = inner.split_top_bottom_at_y(inner.bottom() - 4.0);
        let line = line.translate(vec2(0.0, -3.0));
        let title = t!("challenges.title");
        painter.text(
            line.left_center(),
            Align2::LEFT_CENTER,
            title,
            theme::font(15.0),
            theme::TEXT,
        );
        let (earned, all) = self.progress.total(self.game);
        let (at, total) = (line.right_center(), format!("{earned}/{all}"));
        let total = painter.text(at, Align2::RIGHT_CENTER, total, theme::font(14.0), theme::MUTED);
        stars::star(Pen::new(painter, total.left_center() - vec2(11.0, 0.0), 7.5), true);

        let ladder = stages(self.game);
        let step = (bar.width() + 3.0) / ladder.len() as f32;
        for (index, stage) in ladder.iter().enumerate() {
            let corner = bar.min + vec2(index as f32 * step, 0.0);
            let is_won = self.progress.stars(self.game, stage) > 0;
            let colour = if is_won { theme::ACCENT } else { theme::NIGHT };
            painter.rect_filled(Rect::from_min_size(corner, vec2(step - 3.0, 4.0)), 2, colour);
        }
    }
}

fn is_lit(button: &Response) -> bool {
    button.hovered() || button.has_focus()
}

fn paint_guide_button(painter: &Painter, button: &Response) {
    let fill = if is_lit(button) { theme::HOVERED } else { theme::NIGHT.gamma_multiply(0.88) };
    painter.rect(button.rect, 10, fill, Stroke::new(1.0, theme::ACCENT), StrokeKind::Inside);
    let (at, width) = (button.rect.center() + vec2(11.0, 0.0), button.rect.width() - 34.0);
    let words = plain(t!("challenges.newcomer"), 14.0, theme::ACCENT);
    let label = widgets::fitted(painter, at, Align2::CENTER_CENTER, words, width);
    Icon::Book.draw(Pen::new(painter, label.left_center() - vec2(14.0, 0.0), 8.0), theme::ACCENT);
}

fn paint_play_button(painter: &Painter, rect: Rect, is_lit: bool) {
    let fill = theme::mix(theme::ACCENT, Color32::WHITE, if is_lit { 0.3 } else { 0.0 });
    painter.rect_filled(rect, 10, fill);
    let at = rect.center() + vec2(10.0, 0.0);
    let label = pen::bold(painter, at, Align2::CENTER_CENTER, t!("home.play"), 18.0, theme::NIGHT);
    Icon::Play.draw(Pen::new(painter, label.left_center() - vec2(15.0, 0.0), 8.0), theme::NIGHT);
}
