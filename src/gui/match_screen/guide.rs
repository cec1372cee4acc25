//! A game's guided first match: one thing to do at a time, until it has been done.

use egui::Ui;

use super::MatchScreen;
use super::callout::Callout;
use crate::game_api::Game;
use crate::gui::boards::{Areas, Board};
use crate::gui::locale::t;
use crate::gui::screen::AppState;
use crate::gui::theme;
use crate::gui::timeline::Timeline;

/// How long the words after the last lesson stay on the board.
const CLOSING_SECONDS: f64 = 15.0;

#[derive(Default)]
pub struct Lessons {
    learnt: usize,
    frames_read: usize,
    finished_at: Option<f64>,
}

impl<B: Board> MatchScreen<B> {
    pub(super) fn show_lesson(&mut self, ui: &Ui, areas: &Areas, app: &AppState) {
        let Some(lessons) = self.lessons.as_mut().filter(|_| self.people.is_some()) else {
            return;
        };
        let (timeline, now) =
            (Timeline::new(&self.replay, &self.views, self.viewer), self.playback.index);
        for index in lessons.frames_read.min(now)..=now {
            let [before, after] = timeline.before_and_after(index);
            let is_learnt = self.board.has_learnt(lessons.learnt, &before, &after);
            lessons.learnt = (lessons.learnt + usize::from(is_learnt)).min(B::LESSON_COUNT);
        }
        lessons.frames_read = now + 1;
        let (learnt, count) = (lessons.learnt, B::LESSON_COUNT);
        let time = ui.input(|input| input.time);
        let (title, target) = if learnt < count {
            let title = t!("match.lesson", number = learnt + 1, count = count);
            (title, self.board.lesson_target(learnt, &timeline.view(now)))
        } else if time - *lessons.finished_at.get_or_insert(time) < CLOSING_SECONDS {
            (t!("match.lessons_done").into(), None)
        } else {
            return;
        };
        let text = t!(&format!("{}.guide.{learnt}", <B::Game>::INFO.id));
        let callout = Callout {
            title: &title,
            text: self.names.sentence(text, 16.0, theme::TEXT),
            progress: Some(learnt as f32 / count as f32),
            target,
            time: if app.settings.reduced_motion { 0.0 } else { time },
        };
        let mut overlays = self.board.keep_in_sight(learnt, &timeline.view(now));
        overlays.extend(&areas.overlays);
        callout.paint(ui, &Areas { overlays, ..*areas });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::challenges::stages;
    use crate::games::GameId;
    use crate::gui::boards::with_board;
    use crate::gui::locale;

    fn check_guide<B: Board>() {
        let game = <B::Game>::INFO.id;
        let has_text = |lesson: &usize| locale::find(&format!("{game}.guide.{lesson}")).is_some();
        assert_eq!((0..).take_while(has_text).count(), B::LESSON_COUNT + 1);
    }

    #[test]
    fn every_ladder_begins_with_a_guide_that_has_its_texts() {
        for game in GameId::ALL {
            assert!(stages(game)[0].guided);
            with_board!(game, B => check_guide::<B>());
        }
    }
}
