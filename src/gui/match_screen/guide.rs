//! A game's guided first match: one thing to do at a time, until it has been done.

use egui::{Rect, RichText, Ui};

use super::MatchScreen;
use crate::config::Player;
use crate::error::Result;
use crate::game_api::Game;
use crate::gui::boards::Board;
use crate::gui::locale::t;
use crate::gui::screen::AppState;
use crate::gui::timeline::Timeline;
use crate::gui::{theme, widgets};
use crate::host::Request;

#[derive(Default)]
pub struct Lessons {
    learnt: usize,
    frames_read: usize,
}

pub fn request<B: Board>() -> Request {
    let rivals = B::GUIDED_MATCH.rivals.iter().copied().map(Player::Bot);
    Request {
        entrants: [Player::Human].into_iter().chain(rivals).map(Into::into).collect(),
        rule_set: B::GUIDED_MATCH.rule_set,
        seed: Some(1),
        map: Some(B::GUIDED_MATCH.map.into()),
        overrides: B::GUIDED_MATCH
            .overrides
            .iter()
            .map(|&(key, value)| (key.into(), value.into()))
            .collect(),
        time_limit_ms: None,
        ..Request::default()
    }
}

impl<B: Board> MatchScreen<B> {
    pub(super) fn start_guided(app: &mut AppState) -> Result<Self> {
        Ok(Self { lessons: Some(Lessons::default()), ..Self::start(request::<B>(), app)? })
    }

    /// Returns whether there is a guide.
    pub(super) fn show_lesson(&mut self, ui: &mut Ui, rect: Rect) -> bool {
        let Some(lessons) = &mut self.lessons else {
            return false;
        };
        let (timeline, now) =
            (Timeline::new(&self.replay, &self.views, self.viewer), self.playback.index);
        for index in lessons.frames_read.min(now)..=now {
            let [before, after] = timeline.before_and_after(index);
            let is_learnt = self.board.has_learnt(lessons.learnt, &before, &after);
            lessons.learnt = (lessons.learnt + usize::from(is_learnt)).min(B::GUIDED_MATCH.lessons);
        }
        lessons.frames_read = now + 1;
        let (learnt, count) = (lessons.learnt, B::GUIDED_MATCH.lessons);
        ui.painter().rect_stroke(
            rect,
            theme::ROUNDING,
            egui::Stroke::new(2.0, theme::ACCENT),
            egui::StrokeKind::Inside,
        );
        widgets::column(ui, rect.shrink(16.0), |ui| {
            let title = if learnt < count {
                t!("match.lesson", number = learnt + 1, count = count)
            } else {
                t!("match.lessons_done").into()
            };
            ui.label(RichText::new(title).size(17.0).color(theme::ACCENT));
            let (bar, _) =
                ui.allocate_exact_size(egui::vec2(ui.available_width(), 6.0), egui::Sense::hover());
            widgets::gauge(ui.painter(), bar, learnt as f32 / count as f32, theme::GOOD);
            ui.label(
                RichText::new(t!(&format!("{}.guide.{learnt}", <B::Game>::INFO.id))).size(16.0),
            );
        });
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::games::GameId;
    use crate::gui::boards::with_board;
    use crate::gui::locale;
    use crate::home::Home;

    fn check_guide<B: Board>() {
        request::<B>().prepare::<B::Game>(&Home::at("unused".as_ref())).unwrap();
        let game = <B::Game>::INFO.id;
        let has_text = |lesson: &usize| locale::find(&format!("{game}.guide.{lesson}")).is_some();
        assert_eq!((0..).take_while(has_text).count(), B::GUIDED_MATCH.lessons + 1);
    }

    #[test]
    fn every_guide_can_start_and_has_its_texts() {
        for game in GameId::ALL {
            with_board!(game, B => check_guide::<B>());
        }
    }
}
