//! The guided first match.

use egui::{Rect, Vec2};

use super::EggsBoard;
use super::{pointers, sprites};
use crate::game_api::Seat;
use crate::games::eggs::Eggs;
use crate::games::eggs::view::View;
use crate::gui::boards::Guide;

impl Guide<Eggs> for EggsBoard {
    const BRIEFING_ROUNDS: u32 = 200;
    const LESSON_COUNT: usize = 4;

    fn has_learnt(&self, lesson: usize, before: &View, after: &View) -> bool {
        let (input, rules) = (&self.input, &self.rules);
        let (bird, now) = (input.steered().next().unwrap_or(0), after.last());
        match lesson {
            0 => now.stamina[bird] < 160,
            1 => now.held_by(bird).is_some(),
            2 => before
                .last()
                .held_by(bird)
                .is_some_and(|egg| now.owner(egg, rules) == Some(Seat(0))),
            _ => bird != 0,
        }
    }

    fn lesson_target(&self, lesson: usize, _: &View) -> Option<Rect> {
        let (camera, focus) = (self.shown?, self.focuses.first()?);
        let around = |point, radius: f32| Rect::from_center_size(point, Vec2::splat(2.0 * radius));
        let size = sprites::size(camera);
        match lesson {
            0 => Some(around(camera.to_screen(focus.position), 1.4 * size)),
            1 | 2 => {
                let (objective, position) = focus.objective?;
                let pointer = self.pointers.iter().find(|pointer| pointer.objective == objective);
                Some(match pointer {
                    Some(pointer) => around(pointer.at, pointers::RADIUS),
                    None => around(camera.to_screen(position), 1.2 * size),
                })
            }
            _ => self.switch_key,
        }
    }

    fn keep_in_sight(&self, _lesson: usize, _view: &View) -> Vec<Rect> {
        let around_bird = self.shown.zip(self.focuses.first()).map(|(camera, focus)| {
            Rect::from_pos(camera.to_screen(focus.position)).expand(6.0 * sprites::size(camera))
        });
        Vec::from_iter(around_bird)
    }
}
