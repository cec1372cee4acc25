//! Divides the map's buildings into houses and gardens. All positions are in the picture.
//!
//! Figures walk right up to a building's rectangle. So every house is set back behind a pavement,
//! and its front wall stands inside the rectangle, where it hides no street. A figure is then seen
//! against paving or a wall, and never against a roof.

use egui::{Pos2, Rect, Vec2, pos2, vec2};

use crate::games::stealth::map::{Building, Map};
use crate::games::stealth::point::Point;
use crate::gui::boards::stealth::projection::{Projection, SLANT};
use crate::gui::pen::noise;

/// The width of the pavement beside a house, and of that behind it and before it.
pub const PAVEMENT: Vec2 = vec2(1.0, 0.8);
/// The height of a front wall with one storey, which is more than a figure's.
pub const LOW_WALL: f32 = 3.0;
const HIGH_WALL: f32 = 4.9;
/// How far a roof rises in front of the house behind it.
pub const OVERLAP: f32 = 1.3;
const USUAL_LOT: Vec2 = vec2(7.6, 9.0);
/// One plot in this many is a garden.
const GARDEN_PERIOD: usize = 6;
const MOST_SQUARES: usize = 4;

pub struct Town {
    pub bounds: Rect,
    /// The map's buildings. Those at its edge reach across the pavement that runs around it.
    pub blocks: Vec<Rect>,
    /// The farthest come first.
    pub lots: Vec<Lot>,
    pub squares: Vec<Square>,
}

pub struct Lot {
    pub rect: Rect,
    pub kind: Kind,
    /// Whether a street passes its front.
    pub faces_street: bool,
    seed: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// A house whose roof slopes to all four sides.
    Hipped,
    /// A house that turns its gable to the viewer.
    Gabled,
    /// The one house with a dome.
    Hall,
    Garden,
    Fountain,
    Stall,
}

/// A wide open place.
#[derive(Clone, Copy)]
pub struct Square {
    pub centre: Pos2,
    pub radius: f32,
}

impl Lot {
    /// A fixed number from 0 to 1 for each of the lot's features.
    pub fn noise(&self, feature: usize) -> f32 {
        noise(self.seed + feature)
    }

    pub fn choose<T: Copy>(&self, feature: usize, options: &[T]) -> T {
        options[(self.noise(feature) * options.len() as f32) as usize]
    }

    pub fn is_house(&self) -> bool {
        matches!(self.kind, Kind::Hipped | Kind::Gabled | Kind::Hall)
    }

    pub fn wall_height(&self) -> f32 {
        let is_high = self.kind != Kind::Hall && self.rect.height() > 8.6 + 2.0 * self.noise(1);
        if is_high { HIGH_WALL } else { LOW_WALL }
    }

    pub fn roof(&self) -> Rect {
        self.rect.with_max_y(self.rect.bottom() - self.wall_height())
    }

    /// The foot of the chimney, if the lot has one.
    pub fn chimney(&self) -> Option<Pos2> {
        let roof = self.roof();
        let across = self.choose(2, &[0.24, 0.76]);
        (matches!(self.kind, Kind::Hipped | Kind::Gabled) && roof.size().min_elem() > 3.4)
            .then(|| pos2(egui::lerp(roof.x_range(), across), roof.top() + 2.4))
    }
}

impl Town {
    pub fn new(map: &Map) -> Self {
        let projection = Projection::new(map);
        let bounds = projection.bounds;
        let block = |&Building { x0, y0, x1, y1 }: &Building| {
            let [min, max] = [Point(x0, y0), Point(x1, y1)].map(|at| projection.to_picture(at));
            let is_flush = |gap: Vec2| vec2(f32::from(gap.x < 0.01), f32::from(gap.y < 0.01));
            Rect::from_min_max(
                min - is_flush(min - bounds.min) * vec2(PAVEMENT.x, 0.0),
                max + is_flush(bounds.max - max) * PAVEMENT,
            )
        };
        let blocks = map.buildings.iter().map(block).collect();
        let mut town = Self { bounds, blocks, lots: Vec::new(), squares: Vec::new() };
        town.lots = town.lay_out_lots();
        town.choose_hall();
        town.squares = town.find_squares();
        town
    }

    pub fn is_street(&self, at: Pos2) -> bool {
        self.bounds.contains(at) && !self.blocks.iter().any(|block| block.contains(at))
    }

    fn meets_street(&self, from: Pos2, to: Pos2) -> bool {
        let steps = (from.distance(to) / 0.25).ceil().max(1.0);
        (0..=steps as usize).any(|step| self.is_street(from.lerp(to, step as f32 / steps)))
    }

    fn lay_out_lots(&self) -> Vec<Lot> {
        let mut lots = Vec::new();
        for (index, &block) in self.blocks.iter().enumerate() {
            let is_free = |plot: &Rect| {
                !self.blocks[..index].iter().any(|other| other.contains_rect(plot.shrink(0.01)))
            };
            let plots = divide(block).into_iter().enumerate();
            for (number, plot) in plots.filter(|(_, plot)| plot.is_positive() && is_free(plot)) {
                lots.push(self.build_on(plot, number % GARDEN_PERIOD == 2));
            }
        }
        lots.sort_by(|a, b| a.rect.bottom().total_cmp(&b.rect.bottom()));
        lots
    }

    fn build_on(&self, plot: Rect, is_garden: bool) -> Lot {
        let seed = 101 * (plot.center().x as usize * 211 + plot.center().y as usize);
        let row_is_open =
            |y| self.meets_street(pos2(plot.left() + 0.05, y), pos2(plot.right() - 0.05, y));
        let mut rect = plot;
        if row_is_open(plot.top() - 0.1) {
            rect.min.y += PAVEMENT.y;
        } else if !is_garden && !row_is_open(plot.top() - OVERLAP - PAVEMENT.y) {
            rect.min.y -= OVERLAP;
        }
        let faces_street = row_is_open(plot.bottom() + 0.1);
        rect.max.y -= PAVEMENT.y * f32::from(faces_street);
        let rows = [rect.top() - 0.3, rect.bottom() - 0.05];
        let column_is_open = |x| self.meets_street(pos2(x, rows[0]), pos2(x, rows[1]));
        let side_is_open = |x: f32, outwards: f32| {
            [0.1, 0.5, PAVEMENT.x].into_iter().any(|gap| column_is_open(x + outwards * gap))
        };
        rect.min.x += PAVEMENT.x * f32::from(side_is_open(plot.left(), -1.0));
        rect.max.x -= PAVEMENT.x * f32::from(side_is_open(plot.right(), 1.0));

        let has_room = rect.width() >= 3.0 && rect.height() >= LOW_WALL + 2.0;
        let is_compact = plot.size().min_elem() >= 3.0 && plot.size().max_elem() <= 8.0;
        let kind = match (has_room, is_compact) {
            (true, _) if is_garden => Kind::Garden,
            (true, _) if rect.width() < 7.0 && noise(seed + 3) < 0.75 => Kind::Gabled,
            (true, _) => Kind::Hipped,
            (false, true) if plot.size().min_elem() > 4.5 => Kind::Fountain,
            (false, true) => Kind::Stall,
            (false, false) => Kind::Garden,
        };
        let rect =
            if has_room { rect } else { plot.shrink(plot.size().min_elem().min(3.0) / 10.0) };
        Lot { rect, kind, faces_street, seed }
    }

    fn choose_hall(&mut self) {
        let gap = |lot: &Lot| lot.rect.center().distance(self.bounds.center());
        let is_fit = |lot: &&mut Lot| {
            lot.is_house() && lot.faces_street && lot.rect.width() > 6.5 && lot.rect.height() > 7.0
        };
        let nearest = self.lots.iter_mut().filter(is_fit).min_by(|a, b| gap(a).total_cmp(&gap(b)));
        if let Some(lot) = nearest {
            lot.kind = Kind::Hall;
        }
    }

    fn find_squares(&self) -> Vec<Square> {
        let on_ground = |offset: Vec2| offset / vec2(1.0, SLANT);
        let square = |index: usize| {
            let share = vec2((index % 60) as f32, (index / 60) as f32) / 60.0;
            let centre = self.bounds.lerp_inside(share);
            let to_edge = (centre - self.bounds.min).min(self.bounds.max - centre);
            let to_blocks =
                self.blocks.iter().map(|block| on_ground(block.clamp(centre) - centre).length());
            Square { centre, radius: to_blocks.fold(on_ground(to_edge).min_elem(), f32::min) }
        };
        let mut places = Vec::from_iter((0..3600).map(square).filter(|it| it.radius > 4.5));
        let mut squares = Vec::new();
        while squares.len() < MOST_SQUARES
            && let Some(&widest) = places.iter().max_by(|a, b| a.radius.total_cmp(&b.radius))
        {
            places.retain(|other| other.centre.distance(widest.centre) > widest.radius + 14.0);
            squares.push(Square { radius: widest.radius.min(10.0), ..widest });
        }
        squares
    }
}

/// Cuts a block into rows, and each row into plots of uneven widths.
fn divide(block: Rect) -> Vec<Rect> {
    let counts = (block.size() / USUAL_LOT).round().max(Vec2::splat(1.0));
    let (columns, rows) = (counts.x as usize, counts.y as usize);
    let corner = |column: usize, row: usize, seed: usize| {
        let is_inner = column > 0 && column < columns;
        let shift = f32::from(is_inner) * 0.44 * (noise(seed * 53 + column) - 0.5);
        block.lerp_inside(vec2(column as f32 + shift, row as f32) / counts)
    };
    let plot = |index: usize| {
        let (column, row) = (index % columns, index / columns);
        let seed = row + block.center().x as usize;
        Rect::from_min_max(corner(column, row, seed), corner(column + 1, row + 1, seed))
    };
    (0..columns * rows).map(plot).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::gui::boards::stealth::crowd::FIGURE_EXTENT;

    fn town_of(json: &str) -> Town {
        Town::new(&serde_json::from_str(json).unwrap())
    }

    #[test]
    fn no_figure_in_a_street_is_seen_against_a_roof() {
        let market = town_of(include_str!("../../../../../maps/stealth/market.json"));
        for town in [Town::new(&Map::contest()), market] {
            let houses = town.lots.iter().filter(|lot| lot.is_house());
            let roofs = Vec::from_iter(houses.map(Lot::roof));
            assert!(roofs.len() > 15);
            let grid = (0..360 * 240)
                .map(|at| vec2((at % 360) as f32, (at / 360) as f32) + Vec2::splat(0.2));
            let places = grid.map(|at| town.bounds.lerp_inside(at / vec2(360.0, 240.0)));
            for feet in places.filter(|&at| town.is_street(at)) {
                let figure = FIGURE_EXTENT.translate(feet.to_vec2());
                assert!(!roofs.iter().any(|roof| roof.intersects(figure)), "at {feet}");
            }
        }
    }

    #[test]
    fn thin_small_and_repeated_buildings_each_get_one_lot_inside_them() {
        let buildings = "[[5, 5, 5.2, 9], [10, 10, 14, 15], [10, 10, 14, 15], [20, 5, 21, 5.1]]";
        let town = town_of(&format!(r#"{{"width": 40, "height": 30, "buildings": {buildings}}}"#));
        assert_eq!(town.lots.len(), 3);
        for lot in &town.lots {
            assert!(lot.rect.is_positive() && !lot.is_house());
            assert!(town.blocks.iter().any(|block| block.contains_rect(lot.rect)));
        }
    }
}
