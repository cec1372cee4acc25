//! The guided first match.

use egui::{Rect, Vec2};

use super::action_bar::{self, BOMB_TILE, WANDER_TILE};
use super::mouse::{DrawnFigure, drawn_figures};
use super::{StealthBoard, crowd};
use crate::game_api::Seat;
use crate::games::stealth::Stealth;
use crate::games::stealth::frame::{Item, is_lit};
use crate::games::stealth::observation::{Alias, Figure, Observation};
use crate::games::stealth::pilot::Task;
use crate::games::stealth::point::Point;
use crate::games::stealth::view::{PlayerEvent, View};
use crate::gui::boards::{Guide, Scene};

/// The guide points at another victim once the last is this far away, in the map's units.
const NEARBY: f32 = 25.0;

/// What the guide needs in order to point at things. It knows no more than the person does.
#[derive(Default)]
pub struct Pointers {
    bar: Option<Rect>,
    progress: f32,
    /// A stranger nearby to practise on. It is kept while it can be, so that the guide holds still.
    victim: Option<Alias>,
    /// Where strangers were last seen standing, and since which round.
    standing: Vec<(Point, u32)>,
}

impl Pointers {
    pub fn update(&mut self, scene: &Scene<Stealth>, observation: &Observation) {
        (self.bar, self.progress) = (scene.areas.actions, scene.progress);
        if self.bar.is_some() {
            self.watch(scene.after);
            let is_near = |it: &&Figure| it.at.distance(observation.me.body.at) < NEARBY;
            let kept = self.victim.and_then(|alias| observation.figure(alias)).filter(is_near);
            // Whoever stands still may be an idle rival, which the later lessons need alive.
            let victim = kept.or_else(|| observation.nearest(|it| it.velocity != Point::ZERO));
            self.victim = victim.map(|figure| figure.alias);
        }
    }

    /// A place that is out of sight is remembered, since whoever is still there at dawn never left.
    fn watch(&mut self, view: &View) {
        let Some(lights) = &view.lights else {
            return;
        };
        let still = view.walkers.iter().filter(|it| it.identity.is_none() && it.from == it.to);
        let still = Vec::from_iter(still.map(|walker| walker.to));
        self.standing.retain(|(at, _)| still.contains(at) || !is_lit(lights, *at));
        for at in still {
            if !self.standing.iter().any(|&(known, _)| known == at) {
                self.standing.push((at, view.round));
            }
        }
    }

    /// Returns the first stranger in sight who has stood for more than `rounds`.
    fn loiterer(&self, view: &View, rounds: u32) -> Option<Point> {
        let is_there = |at| view.walkers.iter().any(|walker| walker.to == at);
        let is_odd = |&&(at, since): &&(Point, u32)| view.round > since + rounds && is_there(at);
        self.standing.iter().find(is_odd).map(|&(at, _)| at)
    }
}

impl Guide<Stealth> for StealthBoard {
    const BRIEFING_ROUNDS: u32 = 200;
    const LESSON_COUNT: usize = 5;

    fn has_learnt(&self, lesson: usize, before: &View, view: &View) -> bool {
        let task = self.input.people.first().map(|person| person.pilot.task);
        match lesson {
            0 => matches!(task, Some(Task::Walk(_))),
            // A seat's view holds no strikes but its own.
            1 => view.viewer.seat().is_some() && !view.strikes.is_empty(),
            2 => !self.input.marks.is_empty(),
            3 => view.events.contains(&PlayerEvent::Threw(Seat(0))),
            // The bomb of the lesson before may score too, and would end this one unread.
            _ => view.players[0].score > before.players[0].score && !view.strikes.is_empty(),
        }
    }

    fn lesson_target(&self, lesson: usize, view: &View) -> Option<Rect> {
        let (pointers, task) = (&self.pointers, self.input.people.first()?.pilot.task);
        let figures = drawn_figures(&self.input.observation.figures, view, pointers.progress);
        let find = |is_wanted: &dyn Fn(&DrawnFigure) -> bool| {
            figures.iter().find(|figure| is_wanted(figure)).map(|figure| figure.at)
        };
        let hunted = find(&|figure| task == Task::Hunt(figure.alias));
        let marked = find(&|figure| self.input.marks.contains(&figure.alias));
        let loiterer = pointers.loiterer(view, self.rules.longest_rest + 1);
        let at = match lesson {
            0 => crowd::own_position(view, pointers.progress),
            1 => hunted.or(find(&|figure| pointers.victim == Some(figure.alias))),
            2 => loiterer.filter(|_| task == Task::Wander),
            3 => marked.or(loiterer).filter(|_| self.input.aiming == Some(Item::Bomb)),
            _ => hunted.or(loiterer),
        };
        // While there is no figure to point at, the next thing to do is to press a button.
        let Some(at) = at else {
            let tile = if lesson == 3 { BOMB_TILE } else { WANDER_TILE };
            return Some(action_bar::places(pointers.bar?)[tile]);
        };
        let figure = crowd::extent(self.projection, at);
        Some(Rect::from_center_size(figure.center(), Vec2::splat(figure.height())))
    }

    fn keep_in_sight(&self, _lesson: usize, view: &View) -> Vec<Rect> {
        let own = crowd::own_position(view, self.pointers.progress);
        let figure = own.map(|at| crowd::extent(self.projection, at));
        Vec::from_iter(figure.map(|figure| figure.expand(figure.height())))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::game_api::Viewer;
    use crate::games::stealth::frame::{Frame, Light};
    use crate::games::stealth::view::Walker;
    use crate::gui::boards::stealth::tests::board_for;

    #[test]
    fn a_loiterer_is_remembered_through_the_night_and_forgotten_once_it_walks() {
        let (spot, frame, rules) = (Point(30.0, 60.0), Frame::default(), board_for(&[]).rules);
        let mut pointers = Pointers::default();
        let mut see = |round, radius, to: Option<Point>| {
            let walker = |to| Walker { from: spot, to, velocity: to - spot, identity: None };
            let view = View {
                round,
                lights: Some(vec![Light { centre: Point::ZERO, radius }]),
                walkers: Vec::from_iter(to.map(walker)),
                ..View::new(&frame, &frame, &rules, Viewer::SharedScreen)
            };
            pointers.watch(&view);
            pointers.loiterer(&view, 20)
        };
        assert_eq!(see(1, 110.0, Some(spot)), None);
        assert_eq!(see(30, 10.0, None), None);
        assert_eq!(see(40, 110.0, Some(spot)), Some(spot));
        assert_eq!(see(41, 110.0, Some(Point(31.0, 60.0))), None);
        assert_eq!(see(42, 110.0, Some(spot)), None);
    }
}
