//! The selected stage: its idea, its rivals, what each star asks, and the button that starts it.

use egui::{Align2, Key, Rect, RichText, Sense, Ui, Vec2, vec2};

use super::{GAP, LadderScreen};
use crate::config::Player;
use crate::gui::boards::cover_of;
use crate::gui::challenges::{stars, wording};
use crate::gui::icons::Icon;
use crate::gui::locale::t;
use crate::gui::pen::Pen;
use crate::gui::seat_names::{SeatNames, role};
use crate::gui::widgets::{self, Button, muted};
use crate::gui::{labels, theme};

const PICTURE_WIDTH: f32 = 240.0;
const GOALS_WIDTH: f32 = 400.0;
const PADDING: f32 = 22.0;
const FOOTER_HEIGHT: f32 = 52.0;

impl LadderScreen {
    /// Returns whether the stage is to be played.
    pub(super) fn show_details(&self, ui: &mut Ui, rect: Rect) -> bool {
        let (picture, rest) = rect.split_left_right_at_x(rect.left() + PICTURE_WIDTH);
        cover_of(self.game).draw(ui.painter(), picture.with_max_x(picture.right() - GAP));
        widgets::panel(ui.painter(), rest);
        let inner = rest.shrink(PADDING);
        let (body, footer) = inner.split_top_bottom_at_y(inner.bottom() - FOOTER_HEIGHT);
        let (idea, goals) = body.split_left_right_at_x(body.right() - GOALS_WIDTH);
        let idea = idea.with_max_x(idea.right() - PADDING).with_max_y(inner.bottom());
        widgets::column(ui, idea, |ui| self.show_idea(ui));
        widgets::column(ui, goals, |ui| self.show_goals(ui));
        self.show_footer(ui, footer.with_min_x(goals.left()))
    }

    fn show_idea(&self, ui: &mut Ui) {
        let stage = self.stage();
        ui.label(RichText::new(wording::heading(self.selected, stage)).size(22.0));
        ui.label(RichText::new(wording::text(&stage.idea)).size(16.0));
        ui.add_space(4.0);
        ui.spacing_mut().item_spacing.y = 3.0;
        let rivals = Vec::from_iter(stage.rivals.iter().map(|&level| Player::Bot(level).into()));
        let map = labels::map_name(self.game.info().id, &stage.map);
        let facts = [
            Some(t!("challenges.rivals", rivals = SeatNames::new(&rivals).line_up())),
            stage.teammates.map(|it| t!("challenges.teammates", level = role(&Player::Bot(it)))),
            Some(format!("{map}  ·  {}", labels::rule_set_name(stage.rule_set))),
        ];
        for fact in facts.into_iter().flatten() {
            ui.label(muted(fact).size(14.0));
        }
    }

    fn show_goals(&self, ui: &mut Ui) {
        ui.label(muted(t!("challenges.stars")).size(14.0));
        for goal in wording::goals(self.game, self.stage()) {
            ui.horizontal_top(|ui| {
                let (place, _) = ui.allocate_exact_size(Vec2::splat(22.0), Sense::hover());
                stars::shape(Pen::new(ui.painter(), place.center(), 10.0), theme::MUTED);
                ui.add(egui::Label::new(RichText::new(goal).size(16.0)).wrap());
            });
        }
        ui.label(RichText::new(t!("challenges.rule")).size(13.0).color(theme::FAINT));
    }

    fn show_footer(&self, ui: &mut Ui, rect: Rect) -> bool {
        let (stage, painter) = (self.stage(), ui.painter());
        if !self.is_open() {
            let text = t!("challenges.locked", number = self.selected);
            let (at, font) = (rect.left_center(), theme::font(16.0));
            painter.text(at, Align2::LEFT_CENTER, text, font, theme::WARNING);
            return false;
        }
        let earned = self.progress.stars(self.game, stage);
        if earned > 0 {
            let (at, font) = (rect.left_top() + vec2(42.0, 0.0), theme::font(13.0));
            painter.text(at, Align2::CENTER_TOP, t!("challenges.best"), font, theme::MUTED);
            stars::row(painter, at + vec2(0.0, 35.0), 13.0, earned, stage.stars());
        }
        let label = if earned > 0 { t!("challenges.play_again") } else { t!("challenges.play") };
        let play = Button::new(label).icon(Icon::Play).key(Key::Enter, t!("keys.enter"));
        widgets::row_reversed(ui, rect, |ui| play.primary().size(240.0, FOOTER_HEIGHT).clicked(ui))
    }
}
