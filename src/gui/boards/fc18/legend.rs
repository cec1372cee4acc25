//! The key to the terrains and the units, which shows while no piece is selected.

use egui::{Align2, Painter, Rect, vec2};

use super::{art, narration, terrain};
use crate::game_api::Seat;
use crate::games::fc18::cell::Terrain;
use crate::games::fc18::pieces::{Kind, Task};
use crate::gui::locale::t;
use crate::gui::pen::{CENTRE, Pen};
use crate::gui::still_layer::StillLayer;
use crate::gui::widgets::{self, plain};
use crate::gui::{theme, tile};

pub const HEIGHT: f32 = 160.0;
const TERRAINS: [Terrain; 5] =
    [Terrain::ROAD, Terrain::PLAIN, Terrain::FOREST, Terrain::MOUNTAIN, Terrain::SWAMP];

pub fn paint(painter: &Painter, rect: Rect, layer: &mut StillLayer) {
    // Any of its texts tells when the language has changed.
    layer.paint_fixed(painter, rect, narration::terrain_name(Terrain::ROAD), |painter| {
        painter.rect_filled(rect.expand(1.0), 0, theme::NIGHT);
        widgets::panel(painter, rect);
        let body = Rect::from_center_size(rect.center(), vec2(rect.width() - 12.0, HEIGHT - 16.0));
        let (upper, lower) = body.split_top_bottom_at_y(body.top() + 86.0);
        for (place, terrain) in tile::grid(upper, TERRAINS.len(), 1).into_iter().zip(TERRAINS) {
            terrain::sample(Pen::new(painter, place.center_top() + vec2(0.0, 17.0), 16.0), terrain);
            let cost = terrain.move_cost().map(|cost| t!("fc18.legend.cost", cost = cost));
            let bonus = Some(terrain.strength_bonus()).filter(|&bonus| bonus != 0);
            let bonus = bonus.map(|bonus| t!("fc18.legend.bonus", bonus = format!("{bonus:+}")));
            let facts = Vec::from_iter(cost.into_iter().chain(bonus));
            caption(painter, place, narration::terrain_name(terrain), &facts);
        }
        for (place, kind) in tile::grid(lower, Kind::ALL.len(), 1).into_iter().zip(Kind::ALL) {
            let pen = Pen::new(painter, place.center_top() + vec2(0.0, 18.0), 18.0);
            art::figure(pen.part((-0.55, 0.0), 1.0), Seat(0), kind);
            let plate = pen.part((1.0, 0.4), 0.5);
            plate.slab(CENTRE, (1.0, 1.0), 0.4, theme::NIGHT);
            art::emblem(plate.part(CENTRE, 0.72), kind);
            caption(painter, place, narration::task_name(Task::Make(kind)), &[]);
        }
    });
}

fn caption(painter: &Painter, place: Rect, name: &str, facts: &[String]) {
    let mut at = place.center_top() + vec2(0.0, 37.0);
    let facts = facts.iter().map(|fact| plain(fact, 12.0, theme::MUTED));
    for line in [plain(name, 13.0, theme::TEXT)].into_iter().chain(facts) {
        widgets::fitted(painter, at, Align2::CENTER_TOP, line, place.width() + tile::GAP);
        at.y += 15.0;
    }
}
