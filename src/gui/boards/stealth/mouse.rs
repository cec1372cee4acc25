//! Playing with the mouse: walking, hunting, marking suspects and aiming items.

use egui::{Color32, Painter, Pos2, Response};

use super::art;
use super::crowd::{WAIST, extent, own_position, position_of};
use super::input::InputState;
use super::projection::Projection;
use crate::games::stealth::Stealth;
use crate::games::stealth::frame::Item;
use crate::games::stealth::observation::{Alias, Figure};
use crate::games::stealth::pilot::Task;
use crate::games::stealth::point::Point;
use crate::games::stealth::rules::{BOMB_RADIUS, Rules, WARD_RADIUS};
use crate::games::stealth::view::{View, Walker};
use crate::gui::boards::Scene;
use crate::gui::{motifs, theme};

/// How near a figure's middle a click counts as on it, in the map's units.
const CLICK_RADIUS: f32 = 2.0;

/// A figure of the person's observation, at the place where it is drawn.
#[derive(Clone, Copy)]
pub struct DrawnFigure {
    pub alias: Alias,
    pub at: Point,
}

impl InputState {
    /// Acts on the pointer, and draws the marks and rings that only this person sees.
    pub fn use_mouse(
        &mut self,
        response: &Response,
        painter: &Painter,
        projection: Projection,
        scene: &Scene<Stealth>,
        rules: &Rules,
    ) {
        let (view, progress) = (scene.after, scene.progress);
        self.marks.retain(|&alias| self.observation.figure(alias).is_some());
        let figures = drawn_figures(&self.observation.figures, view, progress);
        let Some(pilot) = self.people.first_mut().map(|person| &mut person.pilot) else {
            return;
        };
        let pen_at = |at| projection.pen(painter, at);
        for figure in &figures {
            if self.marks.contains(&figure.alias) {
                art::mark(pen_at(figure.at).part((0.0, -3.9), 0.85));
            }
            if pilot.task == Task::Hunt(figure.alias) {
                motifs::crosshair(pen_at(figure.at).part((0.0, -WAIST), 2.4), theme::DANGER);
            }
        }
        let me = own_position(view, progress);
        if let Some(me) = me {
            projection.ring(painter, me, rules.attack_range, 3.5, art::INK.gamma_multiply(0.3));
            projection.ring(painter, me, rules.attack_range, 1.5, Color32::WHITE);
        }
        if let Task::Walk(goal) = pilot.task {
            projection.ring(painter, goal, 0.8, 6.0, art::INK);
            projection.ring(painter, goal, 0.8, 3.0, theme::ACCENT);
        }

        let pointer = response.hover_pos().or(response.interact_pointer_pos());
        let Some(pointer) = pointer.filter(|&at| scene.areas.is_on_board(at)) else {
            return;
        };
        let aim = pilot.router().map.clamp(projection.point_at(pointer));
        if let (Some(item), Some(me)) = (self.aiming, me) {
            let aim = if item == Item::Ward { me.reach_for(aim, rules.ward_range) } else { aim };
            paint_aim(painter, projection, aim, item);
            if item == Item::Ward {
                projection.ring(painter, me, rules.ward_range, 2.0, art::WARD);
            }
            if response.clicked() {
                pilot.use_item(item, Some(aim));
            }
            if response.clicked() || response.secondary_clicked() {
                self.aiming = None;
            }
            return;
        }

        let pointed = figure_at(&figures, projection, pointer);
        if let Some(DrawnFigure { alias, at }) = pointed {
            pen_at(at).ring((0.0, -WAIST), CLICK_RADIUS, 0.36, art::INK.gamma_multiply(0.5));
            pen_at(at).ring((0.0, -WAIST), CLICK_RADIUS, 0.18, theme::TEXT);
            if response.secondary_clicked() {
                toggle(&mut self.marks, alias);
            }
        }
        if response.clicked()
            && let Some(goal) = pilot.router().legal_near(aim)
        {
            pilot.assign(pointed.map_or(Task::Walk(goal), |figure| Task::Hunt(figure.alias)));
        }
    }
}

/// Matches each figure to the nearest stranger on screen. They need not coincide, since the
/// observation may be a round ahead of the screen or behind it.
pub fn drawn_figures(figures: &[Figure], view: &View, progress: f32) -> Vec<DrawnFigure> {
    let drawn = |figure: &Figure| {
        let gap =
            |walker: &Walker| walker.to.distance(figure.at).min(walker.from.distance(figure.at));
        let strangers = view.walkers.iter().filter(|walker| walker.identity.is_none());
        let nearest = strangers.min_by(|a, b| gap(a).total_cmp(&gap(b)))?;
        let at = position_of(nearest, progress);
        (gap(nearest) <= CLICK_RADIUS).then_some(DrawnFigure { alias: figure.alias, at })
    };
    figures.iter().filter_map(drawn).collect()
}

fn figure_at(
    figures: &[DrawnFigure],
    projection: Projection,
    pointer: Pos2,
) -> Option<DrawnFigure> {
    let gap = |figure: &DrawnFigure| {
        extent(projection, figure.at).center().distance(pointer) / projection.camera.scale
    };
    let nearest = figures.iter().copied().min_by(|a, b| gap(a).total_cmp(&gap(b)));
    nearest.filter(|figure| gap(figure) <= CLICK_RADIUS)
}

fn toggle(marks: &mut Vec<Alias>, alias: Alias) {
    if marks.contains(&alias) {
        marks.retain(|&marked| marked != alias);
    } else {
        marks.push(alias);
    }
}

/// Draws the item under the pointer, and the circle that it would cover.
fn paint_aim(painter: &Painter, projection: Projection, at: Point, item: Item) {
    let (radius, colour) = match item {
        Item::Bomb => (BOMB_RADIUS, theme::DANGER),
        Item::Ward => (WARD_RADIUS, art::WARD),
    };
    projection.disc(painter, at, radius, colour.gamma_multiply(0.22));
    projection.ring(painter, at, radius, 5.0, art::INK.gamma_multiply(0.4));
    projection.ring(painter, at, radius, 2.5, colour);
    let picture = if item == Item::Ward { art::ward } else { art::bomb };
    picture(projection.pen(painter, at).part((0.0, 0.0), 1.0));
}

#[cfg(test)]
mod tests {
    use egui::vec2;

    use super::*;
    use crate::games::stealth::map::Map;

    #[test]
    fn a_figure_is_picked_from_its_hood_to_its_feet_at_any_zoom() {
        let mut projection = Projection::new(&Map::contest());
        let figures = [(1, Point(30.0, 60.0)), (2, Point(30.0, 63.0))]
            .map(|(alias, at)| DrawnFigure { alias, at });
        for scale in [13.0, 40.0] {
            projection.camera.scale = scale;
            let picked = |x, y| {
                let pointer = projection.place(figures[0].at) + vec2(x, y) * scale;
                figure_at(&figures, projection, pointer).map(|figure| figure.alias)
            };
            assert_eq!([picked(0.0, 0.0), picked(0.0, -2.9)], [Some(1); 2]);
            assert_eq!([picked(2.0, -1.5), picked(0.0, 1.5)], [Some(2), None]);
        }
    }
}
