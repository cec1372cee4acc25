//! Which deck is drawn large, and which part of it.

use egui::{PointerButton, Response, Vec2};

use super::deck::{self, WORLD};
use super::moment::Moment;
use super::zones;
use crate::game_api::Viewer;
use crate::games::lostspace::event::PlayerEvent;
use crate::games::lostspace::map::{FLOORS, Pos};
use crate::games::lostspace::state::Status;
use crate::gui::camera::{Camera, FreeCamera};

/// At the closest zoom, the board is this many rooms high.
const FEWEST_ROOMS: f32 = 2.6;
/// A zoomed camera keeps this much in sight around a player's room, which shows its neighbours.
const SURROUNDINGS: f32 = 1.5;

pub struct Viewpoint {
    /// The floor that is drawn large unless another is pinned.
    followed_floor: u8,
    /// The viewer for whom that floor was chosen.
    followed_for: Viewer,
    /// A floor that the user enlarged instead.
    pub pinned: Option<u8>,
    camera: FreeCamera,
    /// The viewer's own room, when the user last moved the camera by hand.
    steered_in: Option<Pos>,
}

impl Viewpoint {
    pub fn new(floor: u8) -> Self {
        Self {
            followed_floor: floor,
            followed_for: Viewer::Spectator,
            pinned: None,
            camera: FreeCamera::default(),
            steered_in: None,
        }
    }

    /// Chooses the floor to follow. A player gets its own floor. A spectator gets one on which
    /// a zone is failing, or else the busiest.
    pub fn follow(&mut self, moment: &Moment) {
        let view = moment.now();
        let floor = (view.me().map(|me| me.pos))
            .or(zones::failing_rooms(moment).next())
            .map_or_else(|| busiest(moment, self.followed_floor), Pos::floor);
        if view.viewer != self.followed_for {
            // The next person at the screen must not learn where the last one was looking.
            self.camera = FreeCamera::default();
        }
        let has_changed = (floor, view.viewer) != (self.followed_floor, self.followed_for);
        (self.followed_floor, self.followed_for) = (floor, view.viewer);
        if has_changed && view.viewer.seat().is_some() {
            self.pinned = None;
        }
    }

    pub fn floor(&self) -> u8 {
        self.pinned.unwrap_or(self.followed_floor)
    }

    pub fn enlarge(&mut self, floor: u8) {
        self.pinned = (floor != self.followed_floor).then_some(floor);
    }

    /// The wheel zooms and dragging pans. When a player moves on, the camera goes along.
    pub fn steer(&mut self, board: &Response, moment: &Moment, is_instant: bool) -> Camera {
        let closest = board.rect.height() / FEWEST_ROOMS;
        let buttons = [PointerButton::Primary, PointerButton::Middle];
        let camera = self.camera.steer(board, &buttons, WORLD, closest);
        let own_room = moment.now().me().map(|me| me.pos);
        let (scrolled, elapsed) = board.ctx.input(|it| (it.smooth_scroll_delta.y, it.stable_dt));
        if board.dragged() || board.hovered() && scrolled != 0.0 {
            self.steered_in = own_room;
        }
        let Some(room) = own_room.filter(|_| own_room != self.steered_in) else {
            return camera;
        };
        self.steered_in = None;
        let goal = keeping_in_sight(camera, room).confined(WORLD, closest);
        let is_there = goal.centre.distance(camera.centre) * camera.scale < 1.0;
        let camera = if is_instant || is_there { goal } else { camera.glide(goal, elapsed) };
        self.camera.set(camera, WORLD);
        camera
    }
}

fn keeping_in_sight(camera: Camera, room: Pos) -> Camera {
    let slack = (camera.visible().size() / 2.0 - Vec2::splat(SURROUNDINGS)).max(Vec2::ZERO);
    let room = deck::world_point(room);
    Camera { centre: camera.centre.clamp(room - slack, room + slack), ..camera }
}

/// The choice changes from `current` only for a busier floor.
fn busiest(moment: &Moment, current: u8) -> u8 {
    let view = moment.now();
    let interest = |floor: u8| {
        let here = view.present().filter(|(_, pos)| pos.floor() == floor);
        let crew: usize = here
            .map(|(seat, _)| if view.player(seat).status == Status::Escaping { 6 } else { 1 })
            .sum();
        let weight = |(_, event)| match event {
            PlayerEvent::Attacked { to, .. } if to.floor() == floor => 3,
            PlayerEvent::Escaped if moment.map.capsule.floor() == floor => 6,
            _ => 0,
        };
        let action: usize = moment.player_events().map(weight).sum();
        (crew + action + usize::from(floor == current && crew > 0), floor == current)
    };
    (0..FLOORS).max_by_key(|&floor| interest(floor)).unwrap_or(current)
}

#[cfg(test)]
mod tests {
    use egui::{Pos2, Rect, pos2};

    use super::*;

    #[test]
    fn a_zoomed_camera_moves_only_as_far_as_the_players_neighbours_need() {
        let area = Rect::from_min_max(Pos2::ZERO, pos2(800.0, 800.0));
        let camera = Camera { area, centre: Pos2::ZERO, scale: 200.0 };
        let centre_for = |room: [i64; 3]| keeping_in_sight(camera, room.try_into().unwrap()).centre;
        assert_eq!(centre_for([3, 3, 1]), Pos2::ZERO);
        assert_eq!(centre_for([3, 5, 1]), pos2(1.5, 0.0));
    }
}
