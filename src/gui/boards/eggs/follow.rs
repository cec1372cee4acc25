//! The camera of the people who play. It keeps their birds in view and leans towards their
//! objectives. It zooms seldom and in steps, since every new scale redraws the terrain.

use egui::{Pos2, Rect, Vec2, vec2};

use super::objectives::Focus;
use super::projection::{PLAYERS_WORLD, WORLD, to_world};
use crate::game_api::Seat;
use crate::games::eggs::TEAMS;
use crate::games::eggs::map::Goal;
use crate::gui::boards::Areas;
use crate::gui::camera::Camera;

/// The ratio between one step's scale and the next. Step 0 shows the whole arena.
const STEP: f32 = 1.245;
const CLOSEST_STEP: i32 = 4;
/// The camera moves closer only after there has been room to do so for this many seconds.
const PATIENCE: f32 = 2.5;
const STEPS_PER_SECOND: f32 = 2.5;
/// After a drag or a turn of the wheel, the camera stays put for this many seconds.
const HOLD_SECONDS: f32 = 1.0;
/// The share of the way to the arena's centre that the camera goes, where it has the choice.
const INWARD_PULL: f32 = 0.25;
/// The distances from the board's sides and top, and from the bar, that a steered bird keeps.
const BIRD_MARGINS: [f32; 3] = [290.0, 190.0, 100.0];
/// The same distances for an objective.
const OBJECTIVE_MARGINS: [f32; 3] = [170.0, 180.0, 90.0];

#[derive(Default)]
pub struct FollowCamera {
    camera: Option<Camera>,
    /// The scale that the camera is heading for.
    scale: f32,
    /// The scale that a person has set with the wheel.
    chosen_scale: Option<f32>,
    /// For how many seconds the camera could have been closer.
    waited: f32,
    /// For how many more seconds the camera stays where a person has put it.
    held: f32,
}

impl FollowCamera {
    /// Lets a person move the camera. The zoom lasts, but the camera soon returns to the birds.
    pub fn steer(&mut self, steer: impl FnOnce(Camera) -> Camera) {
        let Some(before) = self.camera else { return };
        let after = steer(before);
        let has_zoomed = (after.scale / before.scale - 1.0).abs() > 1e-4;
        if has_zoomed {
            (self.chosen_scale, self.scale) = (Some(after.scale), after.scale);
        }
        if has_zoomed || after.centre.distance(before.centre) > 1e-3 {
            (self.camera, self.held) = (Some(after), HOLD_SECONDS);
        }
    }

    /// Moves on by `elapsed` seconds. A calm camera zooms out only to keep the birds in view.
    pub fn follow(
        &mut self,
        areas: &Areas,
        focuses: &[Focus],
        is_calm: bool,
        elapsed: f32,
    ) -> Camera {
        let framing = Framing::new(areas, focuses);
        let wanted = match self.chosen_scale {
            Some(chosen) => framing.scale_for_birds(chosen),
            None if is_calm => framing.scale_for_birds(framing.scale_at(CLOSEST_STEP - 1)),
            None => framing.scale_for_objectives(),
        };
        self.waited = if wanted > self.scale { self.waited + elapsed } else { 0.0 };
        if wanted < self.scale || self.waited > PATIENCE || self.camera.is_none() {
            self.scale = wanted;
        }
        self.held = (self.held - elapsed).max(0.0);
        let camera = match self.camera {
            None => framing.camera(self.scale),
            Some(camera) if self.held > 0.0 => Camera { area: areas.board, ..camera },
            Some(camera) => {
                let most = STEP.powf(STEPS_PER_SECOND * elapsed);
                let goal =
                    framing.camera(self.scale.clamp(camera.scale / most, camera.scale * most));
                Camera { scale: goal.scale, ..camera.glide(goal, 0.6 * elapsed) }
            }
        };
        *self.camera.insert(camera.confined(PLAYERS_WORLD, f32::INFINITY))
    }
}

/// What should be on screen, in the world, and the part of the screen that it should be in.
struct Framing {
    board: Rect,
    /// The part of the board in which things are well in sight.
    clear: Rect,
    birds: Rect,
    room_for_birds: Rect,
    birds_and_objectives: Rect,
    room_for_objectives: Rect,
}

impl Framing {
    fn new(areas: &Areas, focuses: &[Focus]) -> Self {
        let board = areas.board;
        let above_bar = board.with_max_y(areas.actions.map_or(board.bottom(), |bar| bar.top()));
        let room = |[side, top, bottom]: [f32; 3]| {
            Rect::from_min_max(above_bar.min + vec2(side, top), above_bar.max - vec2(side, bottom))
        };
        let mut points = Vec::from_iter(focuses.iter().map(|focus| focus.position));
        let birds = Rect::from_points(&points);
        points.extend(focuses.iter().filter_map(|focus| Some(focus.objective?.1)));
        Self {
            board,
            clear: above_bar.shrink(40.0),
            birds,
            room_for_birds: room(BIRD_MARGINS),
            birds_and_objectives: Rect::from_points(&points),
            room_for_objectives: room(OBJECTIVE_MARGINS),
        }
    }

    fn scale_at(&self, step: i32) -> f32 {
        Camera::fitting(self.board, WORLD).scale * STEP.powi(step)
    }

    /// Returns `most` if the birds fit at that scale, and otherwise the closest step where they do.
    fn scale_for_birds(&self, most: f32) -> f32 {
        let fitting = (self.room_for_birds.size() / self.birds.size()).min_elem();
        if most <= fitting {
            return most;
        }
        let mut steps = (0..=CLOSEST_STEP).rev().map(|step| self.scale_at(step));
        steps.find(|&scale| scale <= fitting).unwrap_or(self.scale_at(0).min(most))
    }

    /// A distant objective is worth one step outwards, and a pointer does the rest. The camera
    /// takes a second step only if it would otherwise show neither the objectives nor any goal.
    fn scale_for_objectives(&self) -> f32 {
        let [closest, wide, widest] = [0, 1, 2].map(|out| self.scale_at(CLOSEST_STEP - out));
        let needed = self.birds_and_objectives;
        let camera = self.camera(wide);
        let shows = |point| self.clear.contains(camera.to_screen(point));
        let mut goal_corners = Seat::first(TEAMS).flat_map(|team| Goal(team).corners());
        let has_sights = shows(needed.min) && shows(needed.max)
            || goal_corners.any(|corner| shows(to_world(corner)));
        let is_near = (self.room_for_objectives.size() / needed.size()).min_elem() >= closest;
        self.scale_for_birds(match (is_near, has_sights) {
            (true, _) => closest,
            (false, true) => wide,
            (false, false) => widest,
        })
    }

    fn camera(&self, scale: f32) -> Camera {
        let centre = self.birds_and_objectives.center().lerp(Pos2::ZERO, INWARD_PULL);
        let mut camera = Camera { area: self.board, centre, scale };
        // The birds come last, since they matter more.
        camera.centre += shift(camera, self.birds_and_objectives, self.room_for_objectives);
        camera.centre += shift(camera, self.birds, self.room_for_birds);
        camera.confined(PLAYERS_WORLD, f32::INFINITY)
    }
}

/// The least move of the camera that brings `things` into `room`, or centres them if none does.
fn shift(camera: Camera, things: Rect, room: Rect) -> Vec2 {
    let slack = (room.size() / camera.scale - things.size()).max(Vec2::ZERO) / 2.0;
    let offset = things.center() - camera.to_world(room.center());
    offset - offset.clamp(-slack, slack)
}
