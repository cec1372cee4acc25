//! Playing with the mouse: walking, hunting, marking suspects and aiming items.

use egui::{Color32, Painter, Response, Vec2};

use super::art;
use super::crowd::{FIGURE_SIZE, own_position, position_of};
use super::input::InputState;
use super::terrain::Projection;
use crate::games::stealth::frame::Item;
use crate::games::stealth::observation::{Alias, Figure};
use crate::games::stealth::pilot::Task;
use crate::games::stealth::point::Point;
use crate::games::stealth::rules::{BOMB_RADIUS, Rules, WARD_RADIUS};
use crate::games::stealth::view::{View, Walker};
use crate::gui::pen::Pen;
use crate::gui::{motifs, theme};

/// How near a figure a click counts as on it, in the town's units.
const CLICK_RADIUS: f32 = 2.0;

/// A figure of the person's observation, at the place where it is drawn.
#[derive(Clone, Copy)]
struct DrawnFigure {
    alias: Alias,
    at: Point,
}

impl InputState {
    /// Acts on the pointer, and draws the marks and rings that only this person sees.
    pub fn use_mouse(
        &mut self,
        response: &Response,
        painter: &Painter,
        projection: Projection,
        view: &View,
        progress: f32,
        rules: &Rules,
    ) {
        self.marks.retain(|&alias| self.observation.figure(alias).is_some());
        let figures = drawn_figures(&self.observation.figures, view, progress);
        let Some(pilot) = self.people.first_mut().map(|person| &mut person.pilot) else {
            return;
        };
        let pen_at = |at| projection.pen(painter, at);
        for figure in &figures {
            if self.marks.contains(&figure.alias) {
                art::mark(pen_at(figure.at).part((0.0, -3.2), 0.85));
            }
            if pilot.task == Task::Hunt(figure.alias) {
                motifs::crosshair(pen_at(figure.at).part((0.0, -0.8), 2.2), theme::DANGER);
            }
        }
        let me = own_position(view, progress);
        if let Some(me) = me {
            pen_at(me).ring((0.0, 0.0), rules.attack_range, 0.1, Color32::from_white_alpha(150));
        }
        if let Task::Walk(goal) = pilot.task {
            pen_at(goal).ring((0.0, 0.0), 0.8, 0.25, theme::ACCENT);
        }

        let Some(pointer) = response.hover_pos().or(response.interact_pointer_pos()) else {
            return;
        };
        let aim = pilot.router().map.clamp(projection.point_at(pointer));
        if let (Some(item), Some(me)) = (self.aiming, me) {
            let aim = if item == Item::Ward { me.reach_for(aim, rules.ward_range) } else { aim };
            paint_aim(pen_at(aim), item);
            if item == Item::Ward {
                pen_at(me).ring((0.0, 0.0), rules.ward_range, 0.15, art::WARD);
            }
            if response.clicked() {
                pilot.use_item(item, Some(aim));
            }
            if response.clicked() || response.secondary_clicked() {
                self.aiming = None;
            }
            return;
        }

        let pointed = figure_at(&figures, aim + projection.turn(Vec2::DOWN * 0.6 * FIGURE_SIZE));
        if let Some(DrawnFigure { alias, at }) = pointed {
            pen_at(at).ring((0.0, -0.8), 2.0, 0.18, theme::TEXT);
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
fn drawn_figures(figures: &[Figure], view: &View, progress: f32) -> Vec<DrawnFigure> {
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

fn figure_at(figures: &[DrawnFigure], feet: Point) -> Option<DrawnFigure> {
    let gap = |figure: &DrawnFigure| figure.at.distance(feet);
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
fn paint_aim(pen: Pen, item: Item) {
    let (radius, colour) = match item {
        Item::Bomb => (BOMB_RADIUS, theme::DANGER),
        Item::Ward => (WARD_RADIUS, art::WARD),
    };
    pen.disc((0.0, 0.0), radius, colour.gamma_multiply(0.18));
    pen.ring((0.0, 0.0), radius, 0.2, colour);
    let picture = if item == Item::Ward { art::ward } else { art::bomb };
    picture(pen.part((0.0, 0.0), 1.2));
}
