//! The town itself: all that stands still, and the light that falls on it.

mod brush;
mod fog;
mod gardens;
mod houses;
mod outskirts;
mod props;
mod roofs;
mod street_life;
mod streets;
mod town;

use egui::{Painter, Pos2, Rect, vec2};

use super::projection::Projection;
use crate::games::stealth::frame::Light;
use crate::games::stealth::map::Map;
use crate::games::stealth::rules::Rules;
use crate::gui::camera::Camera;
use crate::gui::pen::phase;
use crate::gui::still_layer::StillLayer;
use crate::gui::theme::{mix, rgb};
use brush::Brush;
use fog::Fog;
use town::{Kind, Town};

pub struct Terrain {
    town: Town,
    /// The town by day and by night, each in sight and out of it.
    layers: [[StillLayer; 2]; 2],
}

/// How the town is lit at one moment.
#[derive(Clone, Copy)]
pub struct Lighting<'a> {
    /// This is 0 by day and 1 by night.
    pub darkness: f32,
    /// The circles that the viewer sees, or None for a viewer who sees everything.
    pub lights: Option<&'a [Light]>,
}

impl Lighting<'_> {
    fn is_night(self) -> bool {
        self.darkness >= 1.0
    }
}

impl Terrain {
    pub fn new(map: &Map) -> Self {
        Self { town: Town::new(map), layers: Default::default() }
    }

    pub fn paint(&mut self, painter: &Painter, projection: Projection, lighting: Lighting) {
        let (town, camera, is_night) = (&self.town, projection.camera, lighting.is_night());
        let [clear, fogged] = &mut self.layers[usize::from(is_night)];
        let fog = lighting.lights.map(|lights| Fog::new(projection, lights, is_night));

        // Blending is slow without a graphics card. So when little is in sight, the fog comes from
        // a layer that has it already, and is blended only in a small window around the lights.
        let mut window = camera.area;
        if let Some(fog) = &fog
            && let Some(small) = fog.small_window()
        {
            window = small;
            fogged.paint(painter, camera, (), |painter, camera| {
                paint_town(Brush { painter, camera, is_night }, town);
                painter.rect_filled(camera.area.expand(1.0), 0, fog.colour);
            });
        }
        if window.is_positive() {
            let painter = painter.with_clip_rect(window);
            clear.paint(&painter, camera, (), |painter, camera| {
                paint_town(Brush { painter, camera, is_night }, town);
            });
            if let Some(fog) = &fog {
                painter.add(fog.mesh(window));
            }
        }
        paint_twilight(painter, camera, lighting.darkness);
    }

    /// Draws smoke, pigeons and glints. `figures` are the feet of everybody in sight.
    pub fn paint_life(
        &self,
        painter: &Painter,
        projection: Projection,
        lighting: Lighting,
        figures: &[Pos2],
        time: f64,
    ) {
        let (camera, is_night) = (projection.camera, lighting.is_night());
        let fog = lighting.lights.map(|lights| Fog::new(projection, lights, is_night));
        let clearness =
            |at| fog.as_ref().map_or(1.0, |fog| 1.0 - fog.density(camera.to_screen(at)));
        let brush = Brush { painter, camera, is_night };
        street_life::paint(brush, &self.town, figures, time, &clearness);
    }
}

/// Draws the whole town by day, with nobody in it.
pub fn paint_whole(painter: &Painter, area: Rect, map: &Map) {
    let camera = Camera::fitting(area, Projection::new(map).world());
    paint_town(Brush { painter, camera, is_night: false }, &Town::new(map));
}

fn paint_town(brush: Brush, town: &Town) {
    outskirts::paint_behind(brush, town);
    streets::paint(brush, town);
    outskirts::paint_walls(brush, town);
    let lots = || town.lots.iter().filter(|lot| brush.shows(lot.rect.expand(6.0)));
    for lot in lots().filter(|lot| lot.is_house()) {
        houses::paint_shadow(brush, lot);
    }
    for lot in lots() {
        match lot.kind {
            Kind::Hipped | Kind::Gabled | Kind::Hall => {
                houses::paint_front(brush, lot);
                roofs::paint(brush, lot);
            }
            Kind::Garden => gardens::paint(brush, lot),
            Kind::Fountain => props::fountain(brush, lot.rect),
            Kind::Stall => props::stall(brush, lot),
        }
    }
    outskirts::paint_canal(brush, town);
    for lot in lots().filter(|lot| lot.faces_street) {
        brush.glow(lot.rect.center_bottom() + vec2(0.0, 0.4), 6.5, 0.8);
    }
}

/// Returns 0 by day and 1 by night. Dusk falls just before night does, as a warning.
pub fn darkness(rules: &Rules, round: u32, progress: f32) -> f32 {
    let (time, twilight) =
        (rules.time_of_day(round) as f32 + progress, rules.cycle() as f32 / 18.0);
    let (dusk, dawn) = (rules.day as f32, rules.cycle() as f32);
    phase(time, dusk - twilight, dusk) - phase(time, dawn - twilight / 2.0, dawn)
}

/// Leads from the colours of the day, through those of the sunset, to those of the night.
fn paint_twilight(painter: &Painter, camera: Camera, darkness: f32) {
    if darkness > 0.0 && darkness < 1.0 {
        let tint = mix(rgb(0xe0561e), rgb(0x0e1650), phase(darkness, 0.2, 0.9));
        painter.rect_filled(camera.area, 0, tint.gamma_multiply(0.66 * darkness));
    }
}
