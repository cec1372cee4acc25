//! Badges at the edge of the screen, which point to what matters beyond it.

use egui::{Align2, Color32, Painter, Pos2, Rect, Vec2, vec2};

use super::art;
use super::objectives::{self, Focus, Objective, metres_between};
use super::sprites::Sprites;
use crate::game_api::Seat;
use crate::games::eggs::frame::Tick;
use crate::games::eggs::rules::Rules;
use crate::games::eggs::view::View;
use crate::games::eggs::{TEAMS, team_of};
use crate::gui::boards::Areas;
use crate::gui::camera::Camera;
use crate::gui::icons::seat_shape;
use crate::gui::locale::t;
use crate::gui::motifs::pulse;
use crate::gui::pen::{CENTRE, Pen};
use crate::gui::theme::{self, mix, seat_colour};

/// The radius of the largest badge, in points.
pub const RADIUS: f32 = 24.0;
/// The distance that a badge's centre keeps from the edge and the panels, to fit its tip.
const CLEARANCE: f32 = 44.0;
/// Somebody who plays alone is shown the way to this many eggs.
const EGGS_SHOWN: usize = 3;
/// The height of the row of buttons at the top.
const TOP_BAR: f32 = 48.0;
/// The top right corner, where the briefing and the latest news appear.
const NEWS_CORNER: Vec2 = vec2(308.0, 200.0);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Urgency {
    Aside,
    /// This is where the person should go.
    Next,
    /// A rival is in the person's goal.
    Alarm,
}

/// Something that deserves a pointer if it is out of sight. Positions are in the camera's world.
pub struct Wanted {
    pub objective: Objective,
    pub position: Pos2,
    /// The bird from which the pointer points. For a spectator it is the screen's middle.
    pub from: Option<Pos2>,
    pub urgency: Urgency,
}

pub struct Pointer {
    pub objective: Objective,
    pub at: Pos2,
    pub direction: Vec2,
    urgency: Urgency,
    metres: Option<f32>,
}

/// Lists what deserves a pointer, the most important first.
pub fn wanted(tick: &Tick, rules: &Rules, focuses: &[Focus], sprites: &Sprites) -> Vec<Wanted> {
    let want = |objective: Objective, focus: Option<&Focus>| {
        let urgency = match (objective, focus) {
            (Objective::Goal(team), Some(_)) if objectives::is_raided(team, tick, rules) => {
                Urgency::Alarm
            }
            (_, Some(Focus { objective: Some((next, _)), .. })) if *next == objective => {
                Urgency::Next
            }
            _ => Urgency::Aside,
        };
        let from = focus.map(|focus| focus.position);
        Wanted { objective, position: objective.position(sprites), from, urgency }
    };
    let mut wanted = Vec::new();
    wanted.extend(focuses.iter().filter_map(|focus| Some(want(focus.objective?.0, Some(focus)))));
    wanted.extend(focuses.iter().map(|focus| want(Objective::Goal(focus.team()), Some(focus))));
    match focuses {
        [] => wanted.extend(Seat::first(TEAMS).map(|team| want(Objective::Goal(team), None))),
        [alone] if tick.held_by(alone.bird).is_none() => {
            let eggs = objectives::eggs_to_fetch(alone.bird, tick, rules, None);
            let eggs = eggs.into_iter().take(EGGS_SHOWN);
            wanted.extend(eggs.map(|egg| want(Objective::Egg(egg), Some(alone))));
        }
        _ => {}
    }
    wanted
}

/// Puts a pointer on the way to each wanted thing that is out of sight, clear of all panels.
pub fn place(wanted: &[Wanted], camera: Camera, areas: &Areas, minimap: Rect) -> Vec<Pointer> {
    let board = areas.board;
    let frame = board.with_min_y(board.top() + TOP_BAR).shrink(CLEARANCE);
    let news = Align2::RIGHT_TOP.align_size_within_rect(NEWS_CORNER, board);
    let panels = areas.overlays.iter().chain([&minimap, &news]);
    let panels = Vec::from_iter(panels.map(|panel| panel.expand(CLEARANCE)));

    let mut pointers: Vec<Pointer> = Vec::new();
    for &Wanted { objective, position, from, urgency } in wanted {
        let target = camera.to_screen(position);
        let is_in_sight = areas.is_on_board(target) && !minimap.contains(target);
        if is_in_sight || pointers.iter().any(|pointer| pointer.objective == objective) {
            continue;
        }
        let is_free = |at: &Pos2| frame.contains(*at) && !panels.iter().any(|it| it.contains(*at));
        let origin = from.map(|bird| camera.to_screen(bird)).filter(is_free);
        let origin = origin.unwrap_or(board.center());
        let direction = (target - origin).normalized();
        let reach = (origin.distance(target) - CLEARANCE).min(board.size().length());
        let inwards = (0..reach as usize).rev().map(|step| origin + direction * step as f32);
        let crowds = |at: Pos2| pointers.iter().any(|other| other.at.distance(at) < 2.6 * RADIUS);
        // A second egg in the same direction adds nothing, but anything else moves inwards.
        let can_be_left_out = matches!(objective, Objective::Egg(_)) && urgency == Urgency::Aside;
        let at = inwards.filter(is_free).find(|&at| can_be_left_out || !crowds(at));
        if let Some(at) = at.filter(|&at| !crowds(at)) {
            let metres = from.map(|bird| metres_between(bird, position));
            pointers.push(Pointer { objective, at, direction, urgency, metres });
        }
    }
    pointers
}

impl Pointer {
    pub fn paint(&self, painter: &Painter, view: &View, time: f64) {
        let colour = match self.objective {
            _ if self.urgency == Urgency::Alarm => theme::DANGER,
            Objective::Goal(team) => seat_colour(team),
            Objective::Egg(egg) => {
                view.last().holder(egg).map_or(Color32::WHITE, |id| seat_colour(team_of(id)))
            }
        };
        let (radius, nudge) = match self.urgency {
            Urgency::Aside if matches!(self.objective, Objective::Goal(_)) => (RADIUS, 0.0),
            Urgency::Aside => (0.8 * RADIUS, 0.0),
            Urgency::Next => (RADIUS, 4.0 * pulse(time)),
            Urgency::Alarm => (RADIUS, 4.0 * pulse(3.0 * time)),
        };
        let pen = Pen::new(painter, self.at + self.direction * nudge, radius);
        let tip = pen.turned(self.direction.angle());
        tip.polygon(&[(1.72, 0.0), (0.66, 0.86), (0.66, -0.86)], art::INK);
        pen.disc(CENTRE, 1.09, art::INK);
        tip.polygon(&[(1.56, 0.0), (0.62, 0.76), (0.62, -0.76)], colour);
        pen.disc(CENTRE, 1.0, colour);
        pen.disc(CENTRE, 0.84, theme::PANEL);
        match self.objective {
            Objective::Egg(egg) => art::egg(pen.part(CENTRE, 0.68), Some(view.values[egg])),
            Objective::Goal(team) => paint_coop_icon(pen.part(CENTRE, 0.62), team),
        }
        let label = match (self.urgency, self.metres) {
            (Urgency::Alarm, _) => t!("eggs.pointers.thief").into(),
            (Urgency::Next, Some(metres)) => t!("eggs.pointers.metres", metres = metres.round()),
            _ => return,
        };
        // The label goes on the side that the tip leaves free.
        let at =
            self.at + vec2(0.0, 1.6 * RADIUS * if self.direction.y > 0.3 { -1.0 } else { 1.0 });
        let ink = mix(colour, Color32::WHITE, 0.4);
        let words = painter.layout_no_wrap(label, theme::font(14.0), ink);
        let plate = Rect::from_center_size(at, words.size());
        painter.rect_filled(plate.expand2(vec2(6.0, 1.0)), 7, theme::PANEL);
        painter.galley(plate.min, words, ink);
    }
}

fn paint_coop_icon(pen: Pen, team: Seat) {
    pen.slab((0.0, 0.3), (0.7, 0.6), 0.0, art::CREAM);
    pen.polygon(&[(-1.05, -0.1), (0.0, -1.05), (1.05, -0.1)], seat_colour(team));
    seat_shape(pen.part((0.0, 0.38), 0.38), team, theme::PANEL);
}
