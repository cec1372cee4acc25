//! The end of a stage: the stars that it earned, and the way to the next one.

use std::f32::consts::PI;

use egui::{Align2, Context, Key, Rect, RichText, Sense, Ui, Vec2, vec2};

use crate::challenges::{Stage, Verdict, stages};
use crate::games::GameId;
use crate::gui::challenges::{stars, wording};
use crate::gui::icons::Icon;
use crate::gui::locale::t;
use crate::gui::pen::{self, Pen, phase};
use crate::gui::theme;
use crate::gui::widgets::{self, Button, muted};

const WIDTH: f32 = 780.0;
/// The stars light up one after the other, each in this many seconds.
const STAR_SECONDS: f32 = 0.4;
/// A key that was meant for the last moment of the match must not close the dialog.
const GUARD_SECONDS: f32 = 0.6;

pub enum StarsChoice {
    Play(&'static Stage),
    Results,
    Ladder,
}

pub struct StarsDialog<'a> {
    pub game: GameId,
    pub index: usize,
    pub verdict: &'a Verdict,
    pub previous_best: usize,
    /// The seconds since the dialog appeared.
    pub age: f32,
    pub is_animated: bool,
}

impl StarsDialog<'_> {
    pub fn show(&self, context: &Context) -> Option<StarsChoice> {
        if self.age < STAR_SECONDS * (self.verdict.stars() + 1) as f32 {
            context.request_repaint();
        }
        widgets::dialog(context, "stars", WIDTH, |ui| {
            self.show_headline(ui);
            self.show_stars(ui);
            self.show_goals(ui);
            if let Some(next) = self.next() {
                ui.separator();
                let title = t!("challenges.up_next", title = wording::text(&next.title));
                ui.label(RichText::new(title).size(16.0).color(theme::ACCENT));
                ui.label(muted(wording::text(&next.idea)));
            }
            ui.add_space(10.0);
            ui.horizontal(|ui| self.show_buttons(ui)).inner.filter(|_| self.age > GUARD_SECONDS)
        })
    }

    fn stage(&self) -> &'static Stage {
        &stages(self.game)[self.index]
    }

    /// The next stage, if this match has won the way to it.
    fn next(&self) -> Option<&'static Stage> {
        stages(self.game).get(self.index + 1).filter(|_| self.verdict.won)
    }

    fn show_headline(&self, ui: &mut Ui) {
        let (rect, _) = ui.allocate_exact_size(vec2(WIDTH, 64.0), Sense::hover());
        let headline = match (self.verdict.won, self.next()) {
            (false, _) => t!("challenges.lost"),
            (true, Some(_)) => t!("challenges.won"),
            (true, None) => t!("challenges.ladder_won"),
        };
        let (painter, heading) = (ui.painter(), wording::heading(self.index, self.stage()));
        painter.text(
            rect.center_top(),
            Align2::CENTER_TOP,
            heading,
            theme::font(15.0),
            theme::MUTED,
        );
        pen::bold(
            painter,
            rect.center_bottom(),
            Align2::CENTER_BOTTOM,
            headline,
            30.0,
            theme::TEXT,
        );
    }

    fn show_stars(&self, ui: &mut Ui) {
        let (rect, _) = ui.allocate_exact_size(vec2(WIDTH, 124.0), Sense::hover());
        let (earned, count) = (self.verdict.stars(), self.stage().stars());
        for index in 0..count {
            let offset = 104.0 * (index as f32 - (count - 1) as f32 / 2.0);
            let pen = Pen::new(ui.painter(), rect.center_top() + vec2(offset, 52.0), 44.0);
            stars::star(pen, false);
            let start = STAR_SECONDS * (index as f32 + 0.5);
            let lit =
                if self.is_animated { phase(self.age, start, start + STAR_SECONDS) } else { 1.0 };
            if index < earned && lit > 0.0 {
                pen.glow((0.0, 0.0), 1.7, theme::ACCENT.gamma_multiply(0.3 * lit));
                stars::star(pen.part((0.0, 0.0), lit + 0.6 * (PI * lit).sin()), true);
            }
        }
        let (remark, ink) = match self.previous_best {
            0 => return,
            best if earned > best => (t!("challenges.new_best").to_owned(), theme::GOOD),
            best => (t!("challenges.best_so_far", count = best), theme::MUTED),
        };
        let at = rect.center_bottom();
        ui.painter().text(at, Align2::CENTER_BOTTOM, remark, theme::font(15.0), ink);
    }

    fn show_goals(&self, ui: &mut Ui) {
        let earned = [&self.verdict.won].into_iter().chain(&self.verdict.bonuses);
        for (goal, &is_earned) in wording::goals(self.game, self.stage()).into_iter().zip(earned) {
            let (row, _) = ui.allocate_exact_size(vec2(WIDTH, 36.0), Sense::hover());
            ui.painter().rect_filled(row, 10, theme::mix(theme::PANEL, theme::RAISED, 0.6));
            let place = Rect::from_min_size(row.min, Vec2::splat(row.height())).center();
            stars::star(Pen::new(ui.painter(), place + vec2(4.0, 0.0), 11.0), is_earned);
            let ink = if is_earned { theme::TEXT } else { theme::MUTED };
            let (at, words) = (place + vec2(26.0, 0.0), widgets::plain(&goal, 16.0, ink));
            widgets::fitted(ui.painter(), at, Align2::LEFT_CENTER, words, WIDTH - 56.0);
        }
    }

    fn show_buttons(&self, ui: &mut Ui) -> Option<StarsChoice> {
        let next = self.next().map(|next| {
            let button = Button::new(t!("challenges.next")).icon(Icon::Play);
            (StarsChoice::Play(next), button.key(Key::Enter, t!("keys.enter")))
        });
        let retry = Button::new(t!("challenges.retry")).icon(Icon::Again).key(Key::R, "R");
        let results = Button::new(t!("challenges.results")).icon(Icon::Trophy);
        let others = [
            (StarsChoice::Play(self.stage()), retry),
            (StarsChoice::Results, results.key(Key::Escape, "Esc")),
            (StarsChoice::Ladder, Button::new(t!("challenges.title")).icon(Icon::Flag)),
        ];
        let buttons = Vec::from_iter(next.into_iter().chain(others));
        let gap = ui.spacing().item_spacing.x;
        let width = (WIDTH + gap) / buttons.len() as f32 - gap;
        let mut chosen = None;
        for (index, (choice, button)) in buttons.into_iter().enumerate() {
            let button = if index == 0 { button.primary().first() } else { button };
            if button.size(width, 46.0).clicked(ui) {
                chosen = Some(choice);
            }
        }
        chosen
    }
}
