//! Steers the view of the field.

use egui::{Key, PointerButton, Pos2, Rect, Response, Ui, vec2};

use super::coordinates::{bounds, place};
use crate::game_api::Seat;
use crate::games::origin::piece::Cell;
use crate::games::origin::view::MapSize;
use crate::gui::camera::{Camera, FreeCamera};
use crate::gui::keyboard::is_held_at;

/// The closest zoom, in points for each cell.
const LARGEST_SCALE: f32 = 80.0;
/// A commander starts with this many cells across the field, a little more than a base senses.
const OPENING_CELLS: f32 = 17.0;
/// The camera may go this many cells beyond the map, since a base on the edge stands out over it.
const MARGIN: f32 = 0.9;
/// How fast the keys move the camera, in points a second.
const PAN_SPEED: f32 = 700.0;

/// Each commander has a camera, so that the second of two does not see where the first was looking.
pub struct Cameras {
    world: Rect,
    /// A commander's is None until that person first sees the field.
    commanders: [Option<FreeCamera>; 2],
    spectator: FreeCamera,
}

impl Cameras {
    pub fn new(size: MapSize) -> Self {
        let world = bounds(size).expand(MARGIN);
        Self { world, commanders: [None, None], spectator: FreeCamera::default() }
    }

    /// Starts a commander's camera close to `base`, unless it has been started before.
    pub fn open(&mut self, seat: Seat, area: Rect, base: Cell) {
        if self.commanders[seat.index()].is_none() {
            let scale = area.size().min_elem() / OPENING_CELLS;
            self.set(Some(seat), Camera { area, centre: place(base), scale });
        }
    }

    /// Returns this frame's camera, after the wheel, the drags and a commander's keys.
    pub fn steer(&mut self, ui: &Ui, response: &Response, commander: Option<Seat>) -> Camera {
        // A commander drags with the primary button to select units.
        let buttons = [PointerButton::Middle, PointerButton::Secondary, PointerButton::Primary];
        let dragging = &buttons[..if commander.is_some() { 2 } else { 3 }];
        let world = self.world;
        let mut camera = self.of(commander).steer(response, dragging, world, LARGEST_SCALE);
        if commander.is_some() && ui.is_enabled() {
            let held = |keys: [Key; 2]| f32::from(keys.iter().any(|&it| is_held_at(ui.ctx(), it)));
            let direction = vec2(
                held([Key::D, Key::ArrowRight]) - held([Key::A, Key::ArrowLeft]),
                held([Key::S, Key::ArrowDown]) - held([Key::W, Key::ArrowUp]),
            );
            camera.centre += direction * ui.input(|it| it.stable_dt) * PAN_SPEED / camera.scale;
        }
        self.set(commander, camera)
    }

    /// Moves `camera` so that `centre` is as near to its middle as the map's edges allow.
    pub fn look_at(&mut self, commander: Option<Seat>, camera: Camera, centre: Pos2) -> Camera {
        self.set(commander, Camera { centre, ..camera })
    }

    fn set(&mut self, commander: Option<Seat>, camera: Camera) -> Camera {
        let (camera, world) = (camera.confined(self.world, LARGEST_SCALE), self.world);
        self.of(commander).set(camera, world);
        camera
    }

    fn of(&mut self, commander: Option<Seat>) -> &mut FreeCamera {
        match commander {
            Some(seat) => self.commanders[seat.index()].get_or_insert_default(),
            None => &mut self.spectator,
        }
    }
}

#[cfg(test)]
mod tests {
    use egui::{CentralPanel, Context, RawInput, Sense, pos2};

    use super::*;

    #[test]
    fn each_commander_starts_close_to_their_own_base_and_a_spectator_sees_the_whole_map() {
        let size = MapSize { width: 64, height: 64 };
        let area = Rect::from_min_max(Pos2::ZERO, pos2(856.0, 800.0));
        let mut cameras = Cameras::new(size);
        _ = Context::default().run(RawInput::default(), |context| {
            CentralPanel::default().show(context, |ui| {
                let response = ui.interact(area, ui.id(), Sense::DRAG);
                for (seat, base) in [(Seat(0), Cell(0, 0)), (Seat(1), Cell(40, 50))] {
                    cameras.open(seat, area, base);
                    cameras.open(seat, area, Cell(20, 20));
                    let camera = cameras.steer(ui, &response, Some(seat));
                    assert!(camera.scale > 40.0);
                    assert!(camera.visible().shrink(1.0).contains(place(base)));
                }
                let whole = cameras.steer(ui, &response, None);
                assert!(whole.visible().contains_rect(bounds(size)));
                assert!(64.0 * whole.scale > 0.88 * area.height());
            });
        });
    }
}
