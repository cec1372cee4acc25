//! Draws the field and the parts of the column beside it.

use egui::{Painter, PointerButton, Rect, Response, Sense, Ui, Vec2, vec2};

use super::coordinates::{bounds, cell_at, place};
use super::details::Details;
use super::map_picture;
use super::pointer::{self, Pointer};
use super::{OriginBoard, action_bar, art, effects, fog, hud, markers, minimap, pieces};
use crate::game_api::{Game, Seat};
use crate::games::origin::Origin;
use crate::games::origin::orders::Orders;
use crate::games::origin::piece::Team;
use crate::games::origin::rules::Rules;
use crate::games::origin::view::MapSize;
use crate::games::origin::view::View;
use crate::gui::boards::{Cover, Drawing, Layout, Scene};
use crate::gui::camera::Camera;
use crate::gui::locale::t;
use crate::gui::timeline::Timeline;
use crate::gui::{theme, widgets};

const MINIMAP_SIDE: f32 = 142.0;

impl Drawing<Origin> for OriginBoard {
    const COVER: Cover = Cover { background: 0x62a457, starry: false, picture: art::cover };

    fn paint_map(painter: &Painter, area: Rect, map: &MapSize, _: &Rules) {
        map_picture::paint(painter, area, map);
    }

    fn layout(&self, _: bool) -> Layout {
        Layout::Column { players: 80.0, details: 188.0, actions: 176.0 }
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
        self.commander.catch_up(scene.after);
        let (areas, seat) = (scene.areas, playing_seat(scene));
        let field = ui.interact(areas.board, ui.id().with("field"), Sense::CLICK | Sense::DRAG);
        let mut camera = self.cameras.steer(ui, &field, seat);

        // The action bar comes first, so that the field shows a key's effect in the same frame.
        if let Some(bar) = areas.actions {
            self.show_actions(ui, bar, scene);
        }
        if let Some(base) = self.commander.sought.take().map(place)
            && !camera.visible().shrink(2.0).contains(base)
        {
            camera = self.cameras.look_at(seat, camera, base);
        }
        let orders = self.commander.current_orders(scene.after);
        self.last_camera = Some(camera);
        self.show_field(&ui.painter_at(areas.board), &field, camera, scene, &orders);

        self.last_minimap = None;
        let column = areas.details.map(|rect| {
            widgets::panel(ui.painter(), rect);
            let body = rect.shrink(10.0);
            self.show_minimap(
                ui,
                body.with_max_x(body.left() + MINIMAP_SIDE),
                &field,
                camera,
                scene,
            );
            body.with_min_x(body.left() + MINIMAP_SIDE + 12.0)
        });
        let details = Details {
            view: scene.after,
            history: self.histories.of(scene.after.viewer),
            sprites: &self.sprites,
            commanded: self.commanded_team(scene),
            orders: &orders,
        };
        match column {
            Some(rect) => self.energy_stepper = details.show(ui, rect, &mut self.commander),
            // A spectator's tab has taken the details' place, unless all panels are hidden.
            None if areas.headline.is_some() => {
                details.show_notes(ui, areas.board, &self.commander)
            }
            None => {}
        }
        if let Some(rect) = areas.headline {
            hud::headline(ui.painter(), rect, scene.after, &self.rules);
        }
        if let Some(rect) = areas.players {
            hud::team_cards(ui.painter(), rect, &self.sprites, scene);
        }
    }
}

/// The seat of the person at the screen, unless that person only watches.
fn playing_seat(scene: &Scene<Origin>) -> Option<Seat> {
    scene.viewer.seat().filter(|_| scene.areas.actions.is_some())
}

impl OriginBoard {
    /// Starts a commander with a base selected, and the first time also close to it.
    fn follow_viewer(&mut self, scene: &Scene<Origin>) {
        let has_changed = std::mem::replace(&mut self.last_viewer, scene.viewer) != scene.viewer;
        if scene.areas.actions.is_none() {
            self.commander.seats.clear();
        }
        let Some(seat) = playing_seat(scene) else { return };
        let base = scene.after.bases_of(Team::of(seat)).next();
        if has_changed {
            self.commander.selected = Vec::from_iter(base.map(|base| base.id));
        }
        if let Some(base) = base {
            self.cameras.open(seat, scene.areas.board, base.cell);
        }
    }

    /// The team that takes orders now, if any.
    fn commanded_team(&self, scene: &Scene<Origin>) -> Option<Team> {
        let seat = playing_seat(scene)?;
        let is_asked = scene.questions.first().is_some_and(|(asked, _)| *asked == seat);
        (is_asked || !self.commander.takes_turns()).then(|| Team::of(seat))
    }

    fn show_actions(&mut self, ui: &Ui, bar: Rect, scene: &Scene<Origin>) {
        let (view, commanded) = (scene.after, self.commanded_team(scene));
        let shown = action_bar::show(ui, bar, scene, commanded, &mut self.commander);
        let seat = commanded.filter(|_| shown.is_done).and_then(Team::seat);
        self.handed_in = seat.map(|seat| self.commander.hand_over(seat, view.round + 1));
        self.tiles = shown.places;
    }

    fn show_field(
        &mut self,
        painter: &Painter,
        response: &Response,
        camera: Camera,
        scene: &Scene<Origin>,
        orders: &Orders,
    ) {
        let (view, commanded) = (scene.after, self.commanded_team(scene));
        let history = self.histories.of(view.viewer);
        self.terrain.paint(painter, camera, &self.sprites, view, history);
        fog::paint_dusk(painter, camera, scene, history);
        markers::paint_selected(painter, camera, &self.commander.selection(view), orders);
        pieces::paint(painter, camera, &self.sprites, scene, history, &self.commander.selected);
        effects::paint(painter, camera, scene, history);
        Pointer { response, painter, camera, view, history, commanded, rules: &self.rules }
            .handle(&mut self.commander, &mut self.drag_start);
        if self.commander.paused && commanded.is_some() {
            let text = widgets::plain(t!("origin.paused"), 15.0, theme::ACCENT);
            widgets::pill(painter, camera.area.center_top() + vec2(0.0, 26.0), text, theme::ACCENT);
        }
    }

    /// Pressing on the minimap moves the field's camera there, and a right click gives an order.
    fn show_minimap(
        &mut self,
        ui: &Ui,
        rect: Rect,
        field: &Response,
        field_camera: Camera,
        scene: &Scene<Origin>,
    ) {
        let (view, history) = (scene.after, self.histories.of(scene.after.viewer));
        let square = Rect::from_min_size(rect.min, Vec2::splat(rect.width()));
        let camera = *self.last_minimap.insert(Camera::fitting(square, bounds(self.size)));
        self.minimap.paint(ui.painter(), camera, field_camera.visible(), view, history);
        let pointed = field.hover_pos().map(|at| cell_at(field_camera, at));
        let pointed = pointed.filter(|&cell| history.explored(view).has(cell));
        let key = rect.with_min_y(square.bottom() + 6.0);
        minimap::paint_key(ui.painter(), key, pointed.and_then(|cell| history.passability(cell)));

        let response = ui.interact(square, ui.id().with("minimap"), Sense::CLICK | Sense::DRAG);
        let Some(at) = response.interact_pointer_pos() else { return };
        if response.secondary_clicked() {
            let commanded = self.commanded_team(scene);
            pointer::order_from_minimap(camera, at, view, history, commanded, &mut self.commander);
        } else if response.clicked()
            || ui.input(|input| input.pointer.button_down(PointerButton::Primary))
        {
            self.cameras.look_at(playing_seat(scene), field_camera, camera.to_world(at));
        }
    }
}
