//! One floor's place on screen, and the hull that it is drawn on.

use egui::{Align2, Painter, Pos2, Rect, Vec2, vec2};

use super::moment::Moment;
use crate::game_api::Viewer;
use crate::games::lostspace::map::{Map, Pos, SIDE};
use crate::gui::icons::Icon;
use crate::gui::locale::t;
use crate::gui::pen::{self, Pen};
use crate::gui::theme::{self, rgb};
use crate::gui::widgets;

const TITLE_HEIGHT: f32 = 30.0;

#[derive(Clone)]
pub struct Deck {
    pub floor: u8,
    pub panel: Rect,
    pub is_large: bool,
    centre: Pos2,
    /// The distance between the centres of neighbouring rooms, in points.
    pitch: Vec2,
}

pub fn name(floor: u8) -> &'static str {
    t!(&format!("lostspace.floors.{floor}"))
}

impl Deck {
    pub fn large(panel: Rect, floor: u8) -> Self {
        Self::new(panel, floor, true, 1.25)
    }

    pub fn small(panel: Rect, floor: u8) -> Self {
        Self::new(panel, floor, false, 1.0)
    }

    /// Rooms are up to `stretch` times as far apart across as down.
    fn new(panel: Rect, floor: u8, is_large: bool, stretch: f32) -> Self {
        let grid = panel.with_min_y(panel.top() + TITLE_HEIGHT).shrink(6.0);
        let room = grid.size() / f32::from(SIDE);
        let pitch = vec2(room.x.min(room.y * stretch), room.y.min(room.x * 1.1));
        Self { floor, panel, is_large, centre: grid.center(), pitch }
    }

    pub fn has(&self, pos: Pos) -> bool {
        pos.floor() == self.floor
    }

    /// Rows are x and columns y, as in the map file.
    pub fn centre_of(&self, pos: Pos) -> Pos2 {
        self.place(pos.x().into(), pos.y().into())
    }

    pub fn place(&self, row: f32, column: f32) -> Pos2 {
        let middle = f32::from(SIDE / 2);
        self.centre + vec2(column - middle, row - middle) * self.pitch
    }

    /// Half a room's width.
    pub fn unit(&self) -> f32 {
        self.pitch.min_elem() * 0.35
    }

    /// A pen for which the room spans -1 to 1.
    pub fn pen<'a>(&self, painter: &'a Painter, pos: Pos) -> Pen<'a> {
        Pen::new(painter, self.centre_of(pos), self.unit())
    }

    pub fn room_at(&self, map: &Map, point: Pos2) -> Option<Pos> {
        let reach = self.unit() * 1.3;
        map.floor(self.floor).find(|&room| (self.centre_of(room) - point).abs().max_elem() <= reach)
    }

    pub fn paint_hull(&self, painter: &Painter, moment: &Moment, pinned: bool) {
        let view = moment.now();
        let in_view =
            view.viewer == Viewer::Spectator || view.me().is_some_and(|me| self.has(me.pos));
        let title = self.panel.left_top() + vec2(14.0, TITLE_HEIGHT / 2.0 + 3.0);
        let (size, ink) = if self.is_large { (18.0, theme::TEXT) } else { (14.0, theme::MUTED) };
        if self.is_large {
            self.paint_outside(painter);
        } else {
            widgets::panel(painter, self.panel);
        }
        let title = pen::bold(painter, title, Align2::LEFT_CENTER, name(self.floor), size, ink);
        if self.is_large && (pinned || !in_view) {
            let hint =
                if in_view { t!("lostspace.board.pinned") } else { t!("lostspace.board.unseen") };
            painter.text(
                title.right_center() + vec2(14.0, 1.0),
                Align2::LEFT_CENTER,
                hint,
                theme::font(13.0),
                theme::WARNING,
            );
        } else if in_view && view.viewer.seat().is_some() {
            Icon::Eye
                .draw(Pen::new(painter, title.right_center() + vec2(18.0, 0.0), 9.0), theme::FAINT);
        }
    }

    /// Paints the station's ring and solar wings, dimly enough to leave the rooms readable.
    fn paint_outside(&self, painter: &Painter) {
        let pen = Pen::new(painter, self.centre, self.pitch.y);
        let tint = rgb([0x6d4bb8, 0x2f5fc0, 0x1f8a8a][usize::from(self.floor) % 3]);
        pen.glow((0.0, 0.0), 3.6, tint.gamma_multiply(0.35));
        let (frame, cell) = (rgb(0x1a2140), rgb(0x1b2a5c));
        let edge = 3.5 * self.pitch.x / self.pitch.y;
        if self.panel.width() / 2.0 / self.pitch.y > edge + 0.75 {
            for x in [-edge - 0.38, edge + 0.38] {
                pen.slab((x, 0.0), (0.04, 1.75), 0.0, frame);
                for row in -4..4 {
                    pen.slab((x, row as f32 * 0.42 + 0.21), (0.3, 0.185), 0.03, cell);
                }
            }
        }
        pen.ring((0.0, 0.0), 2.55, 0.42, frame.gamma_multiply(0.75));
        pen.ring((0.0, 0.0), 2.55, 0.03, tint.gamma_multiply(0.35));
    }
}
