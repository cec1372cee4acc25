//! A game's guided first match: one thing to do at a time, until it has been done.

use egui::Ui;

use super::MatchScreen;
use super::callout::Callout;
use crate::config::Player;
use crate::error::Result;
use crate::game_api::Game;
use crate::gui::boards::{Areas, Board};
use crate::gui::locale::t;
use crate::gui::screen::AppState;
use crate::gui::timeline::Timeline;
use crate::host::Request;

/// How long the words after the last lesson stay on the board.
const CLOSING_SECONDS: f64 = 15.0;

#[derive(Default)]
pub struct Lessons {
    learnt: usize,
    frames_read: usize,
    finished_at: Option<f64>,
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

    pub(super) fn show_lesson(&mut self, ui: &Ui, areas: &Areas, app: &AppState) {
        let Some(lessons) = self.lessons.as_mut().filter(|_| self.people.is_some()) else {
            return;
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
        let time = ui.input(|input| input.time);
        let (title, target) = if learnt < count {
            let title = t!("match.lesson", number = learnt + 1, count = count);
            (title, self.board.lesson_target(learnt, &timeline.view(now)))
        } else if time - *lessons.finished_at.get_or_insert(time) < CLOSING_SECONDS {
            (t!("match.lessons_done").into(), None)
        } else {
            return;
        };
        let callout = Callout {
            title: &title,
            text: t!(&format!("{}.guide.{learnt}", <B::Game>::INFO.id)),
            progress: learnt as f32 / count as f32,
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
