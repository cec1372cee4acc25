//! Lays out the field, the side panel and the action bar, and steers the camera.

use egui::{Key, Painter, PointerButton, Response, Sense, Ui, vec2};

use super::pointer::Pointer;
use super::{OriginBoard, action_bar, art, hud, pieces, side_panel, terrain};
use crate::game_api::Game;
use crate::games::origin::Origin;
use crate::games::origin::orders::Orders;
use crate::games::origin::piece::Team;
use crate::games::origin::view::View;
use crate::gui::boards::{Cover, Drawing, Layout, Scene};
use crate::gui::camera::Camera;
use crate::gui::locale::t;
use crate::gui::timeline::Timeline;
use crate::gui::{theme, widgets};

const PANEL_WIDTH: f32 = 236.0;
/// The closest zoom, in points for each cell.
const LARGEST_SCALE: f32 = 56.0;
/// How fast the keys move the camera, in points a second.
const PAN_SPEED: f32 = 600.0;

impl Drawing<Origin> for OriginBoard {
    const COVER: Cover = Cover { background: 0x12302f, starry: false, picture: art::cover };

    fn layout(&self, _: bool) -> Layout {
        Layout::Column { players: 190.0, details: 0.0, actions: 96.0 }
    }

    fn seconds(&self, _: &View) -> f32 {
        let speed = match self.commander.seats.len() {
            0 => 1.0,
            1 => self.commander.speed(),
            _ => 2.0,
        };
        Origin::round_duration(&self.rules).as_secs_f32() / speed
    }

    fn index_views(&mut self, timeline: &Timeline<Origin>) {
        self.histories.catch_up(timeline);
        self.frame_count = timeline.length();
    }

    fn draw(&mut self, ui: &mut Ui, scene: &Scene<Origin>) {
        self.follow_viewer(scene);
        let (view, commanded) = (scene.after, self.commanded_team(scene));
        let orders = self.commander.current_orders(view);
        let board = scene.areas.board;
        let (field, side) = board.split_left_right_at_x(board.right() - PANEL_WIDTH);
        let field = field.with_max_x(field.right() - 10.0);
        widgets::panel(ui.painter(), field);
        widgets::panel(ui.painter(), side);

        let response =
            ui.interact(field.shrink(5.0), ui.id().with("field"), Sense::CLICK | Sense::DRAG);
        let mut camera = self.steer_camera(ui, &response, scene.areas.actions.is_some());
        self.last_camera = Some(camera);
        let painter = ui.painter_at(response.rect);
        self.paint_field(&painter, camera, scene, &orders);
        let (size, rules) = (self.size, &self.rules);
        Pointer { response: &response, painter: &painter, camera, view, commanded, size, rules }
            .handle(&mut self.commander, &mut self.drag_start);
        if self.commander.paused {
            let text = widgets::plain(t!("origin.paused"), 15.0, theme::ACCENT);
            widgets::pill(&painter, field.center_top() + vec2(0.0, 26.0), text, theme::ACCENT);
        }

        let (history, side) = (self.histories.of(view.viewer), side.shrink(12.0));
        let minimap = side.with_max_y(side.top() + (side.height() * 0.3).min(side.width()));
        side_panel::minimap(ui, minimap, &mut camera, view, history);
        let whole_map = Camera::fitting(camera.area, terrain::bounds(size));
        self.zoomed_camera = (camera.scale > whole_map.scale * 1.001).then_some(camera);
        let details = side.with_min_y(minimap.bottom() + 10.0);
        widgets::column(ui, details, |ui| {
            ui.set_clip_rect(details.expand(4.0));
            side_panel::selection(ui, view, history, commanded, &orders, &mut self.commander);
        });

        hud::headline(ui.painter(), scene, &self.rules);
        hud::team_cards(ui.painter(), scene);
        let is_done = scene.areas.actions.is_some_and(|bar| {
            action_bar::show(ui, bar, scene, commanded, &orders, &mut self.commander)
        });
        let seat = commanded.filter(|_| is_done).and_then(Team::seat);
        self.handed_in = seat.map(|seat| self.commander.hand_over(seat, view.round + 1));
    }
}

impl OriginBoard {
    /// Starts a commander on the whole map with a base selected. So the second of two people does
    /// not see where the first was looking.
    fn follow_viewer(&mut self, scene: &Scene<Origin>) {
        let has_changed = std::mem::replace(&mut self.last_viewer, scene.viewer) != scene.viewer;
        if scene.areas.actions.is_none() {
            self.commander.seats.clear();
        } else if has_changed {
            self.zoomed_camera = None;
            let team = scene.viewer.seat().map(Team::of);
            let base = team.and_then(|team| scene.after.bases_of(team).next());
            self.commander.selected = Vec::from_iter(base.map(|base| base.id));
        }
    }

    /// The team that takes orders now, if any.
    fn commanded_team(&self, scene: &Scene<Origin>) -> Option<Team> {
        let seat = scene.viewer.seat().filter(|_| scene.areas.actions.is_some())?;
        let is_asked = scene.questions.first().is_some_and(|(asked, _)| *asked == seat);
        (is_asked || !self.commander.takes_turns()).then(|| Team::of(seat))
    }

    fn steer_camera(&self, ui: &Ui, response: &Response, is_playing: bool) -> Camera {
        let (area, bounds) = (response.rect, terrain::bounds(self.size));
        let mut camera =
            Camera { area, ..self.zoomed_camera.unwrap_or(Camera::fitting(area, bounds)) };
        if is_playing && ui.is_enabled() {
            camera.centre += ui.input(|input| {
                let held = |keys: [Key; 2]| f32::from(keys.iter().any(|&key| input.key_down(key)));
                let direction = vec2(
                    held([Key::D, Key::ArrowRight]) - held([Key::A, Key::ArrowLeft]),
                    held([Key::S, Key::ArrowDown]) - held([Key::W, Key::ArrowUp]),
                );
                direction * input.stable_dt * PAN_SPEED / camera.scale
            });
        }
        // A commander drags with the primary button to select units.
        let buttons = [PointerButton::Middle, PointerButton::Secondary, PointerButton::Primary];
        let dragging = &buttons[..if is_playing { 2 } else { 3 }];
        camera.steered(response, dragging, bounds, LARGEST_SCALE)
    }

    fn paint_field(
        &mut self,
        painter: &Painter,
        camera: Camera,
        scene: &Scene<Origin>,
        orders: &Orders,
    ) {
        let (view, selected) = (scene.after, &self.commander.selected);
        let history = self.histories.of(view.viewer);
        let content = (view.viewer.seat().map(|seat| seat.0), Vec::from(view.sensed));
        self.ground.paint(painter, camera, content, |painter, camera| {
            terrain::paint(painter, camera, view, history)
        });
        for piece in view.pieces.iter().filter(|piece| selected.contains(&piece.id)) {
            let order = orders.0.get(&piece.id).filter(|_| view.knows(piece.team));
            pieces::paint_selected(painter, camera, piece, order, selected.len() == 1);
        }
        pieces::paint(painter, camera, scene, history);
        pieces::paint_effects(painter, camera, scene, history);
    }
}
