//! A game's guided first match: one thing to do at a time, until it has been done.

use egui::{Rect, RichText, Ui};

use super::Stage;
use crate::error::Result;
use crate::game::Game;
use crate::gui::app::Shared;
use crate::gui::boards::Board;
use crate::gui::words::t;
use crate::gui::{theme, widgets};
use crate::host::{Player, Request};

#[derive(Default)]
pub struct Lessons {
    learnt: usize,
    frames_read: usize,
}

pub fn request<B: Board>() -> Request {
    let rivals = B::GUIDE.rivals.iter().copied().map(Player::Bot);
    Request {
        entrants: [Player::Human].into_iter().chain(rivals).map(Into::into).collect(),
        rule_set: B::GUIDE.rule_set,
        seed: Some(1),
        map: Some(B::GUIDE.map.into()),
        overrides: B::GUIDE
            .overrides
            .iter()
            .map(|&(key, value)| (key.into(), value.into()))
            .collect(),
        time_limit_ms: None,
        ..Request::default()
    }
}

impl<B: Board> Stage<B> {
    pub(super) fn start_guided(shared: &mut Shared) -> Result<Self> {
        Ok(Self { lessons: Some(Lessons::default()), ..Self::start(request::<B>(), shared)? })
    }

    /// Returns whether there is a guide.
    pub(super) fn show_lesson(&mut self, ui: &mut Ui, rect: Rect) -> bool {
        let (Some(lessons), frames, now) =
            (&mut self.lessons, &self.replay.frames, self.playback.index)
        else {
            return false;
        };
        for index in lessons.frames_read.min(now)..=now {
            let is_learnt = self.board.has_learnt(
                lessons.learnt,
                &frames[index.saturating_sub(1)],
                &frames[index],
            );
            lessons.learnt = (lessons.learnt + usize::from(is_learnt)).min(B::GUIDE.lessons);
        }
        lessons.frames_read = now + 1;
        let (learnt, count) = (lessons.learnt, B::GUIDE.lessons);
        ui.painter().rect_stroke(
            rect,
            theme::ROUNDING,
            egui::Stroke::new(2.0, theme::ACCENT),
            egui::StrokeKind::Inside,
        );
        widgets::column(ui, rect.shrink(16.0), |ui| {
            let title = if learnt < count {
                t!("stage.lesson", number = learnt + 1, count = count)
            } else {
                t!("stage.lessons_done").into()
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
    use crate::gui::words;
    use crate::home::Home;

    #[test]
    fn every_guide_can_start_and_has_its_texts() {
        for game in GameId::ALL {
            with_board!(game, B => {
               request::<B>().prepare::<<B as Board>::Game>(&Home::at("unused".as_ref())).unwrap();
               let has_text = |lesson: &usize| words::find(&format!("{}.guide.{lesson}", game.info().id)).is_some();
               assert_eq!((0..).take_while(has_text).count(), B::GUIDE.lessons + 1);
            });
        }
    }
}
