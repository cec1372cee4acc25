//! The bar with the play, pause and seek controls, for spectators and replays.

use egui::{Align2, Key, Rect, RichText, Sense, Ui, pos2, vec2};

use super::playback::{Durations, Playback};
use crate::game_api::Viewer;
use crate::gui::icons::Icon;
use crate::gui::locale::t;
use crate::gui::seat_names::SeatNames;
use crate::gui::theme;
use crate::gui::widgets::{self, Button, take_key};

pub struct Transport<'a> {
    pub playback: &'a mut Playback,
    pub durations: Durations<'a>,
    pub moment_of: &'a dyn Fn(usize) -> String,
    /// Whose view is shown. This is None in a game that hides nothing.
    pub viewer: Option<&'a mut Viewer>,
    pub names: &'a SeatNames,
    pub has_result: bool,
    /// The frames that are marked on the seek bar, each with whether it is a fault.
    pub marks: &'a std::collections::BTreeMap<usize, bool>,
}

impl Transport<'_> {
    /// Returns whether the user asked for the results.
    pub fn show(mut self, ui: &mut Ui, rect: Rect) -> bool {
        widgets::panel(ui.painter(), rect);
        let rect = rect.shrink2(vec2(18.0, 10.0));
        let (timeline, controls) = rect.split_top_bottom_at_y(rect.bottom() - 42.0);
        self.show_timeline(ui, timeline);
        widgets::row(ui, controls, |ui| self.show_controls(ui));
        widgets::row_reversed(ui, controls, |ui| {
            let results = Button::new(t!("transport.results"))
                .icon(Icon::Trophy)
                .key(Key::Enter, t!("keys.enter"));
            let wanted = self.has_result && results.unfocusable().clicked(ui);
            self.show_viewer_choice(ui);
            wanted
        })
    }

    fn show_controls(&mut self, ui: &mut Ui) {
        let (playback, durations) = (&mut *self.playback, self.durations);
        let ended = playback.is_at_end(durations.length) && self.has_result;
        let icon = match (ended, playback.paused) {
            (true, _) => Icon::Again,
            (false, true) => Icon::Play,
            (false, false) => Icon::Pause,
        };
        if control(ui, Button::new("").icon(Icon::Rewind), Key::B, t!("transport.reverse")) {
            playback.reverse();
        }
        if control(ui, Button::new("").icon(Icon::StepBack), Key::ArrowLeft, t!("transport.back")) {
            playback.step_back(durations);
        }
        if control(
            ui,
            Button::new("").icon(icon).primary().size(60.0, 42.0),
            Key::Space,
            t!("transport.play"),
        ) {
            (playback.paused, playback.backwards) = (!playback.paused && !ended, false);
            if ended {
                playback.seek(0, durations.length);
            }
        }
        if control(
            ui,
            Button::new("").icon(Icon::StepForward),
            Key::ArrowRight,
            t!("transport.forward"),
        ) {
            playback.step_forward(durations);
        }
        let next = control(ui, Button::new("").icon(Icon::Flag), Key::N, t!("transport.mark"));
        let mark = match (next, ui.is_enabled() && take_key(ui.ctx(), Key::M)) {
            (true, _) => self.marks.range(playback.index + 1..).next(),
            (_, true) => self.marks.range(..playback.index).next_back(),
            _ => None,
        };
        if let Some((&frame, _)) = mark {
            playback.show_again(frame);
        }
        ui.add_space(8.0);
        if control(ui, Button::new("").icon(Icon::Minus), Key::ArrowDown, t!("transport.slower")) {
            playback.change_speed(-1);
        }
        ui.add_sized(
            vec2(48.0, 42.0),
            egui::Label::new(RichText::new(format!("{}×", playback.speed())).size(17.0)),
        );
        if control(ui, Button::new("").icon(Icon::Plus), Key::ArrowUp, t!("transport.faster")) {
            playback.change_speed(1);
        }
        for (key, index) in [(Key::Home, 0), (Key::End, usize::MAX)] {
            if ui.is_enabled() && take_key(ui.ctx(), key) {
                playback.seek(index, durations.length);
            }
        }
    }

    fn show_timeline(&mut self, ui: &mut Ui, rect: Rect) {
        let last = self.durations.length.saturating_sub(1).max(1);
        let track =
            Rect::from_center_size(rect.center() - vec2(0.0, 3.0), vec2(rect.width() - 16.0, 8.0));
        let response = ui.interact(rect, ui.id().with("timeline"), Sense::CLICK | Sense::DRAG);
        let index_at = |x: f32| {
            let index =
                (egui::remap_clamp(x, track.x_range(), 0.0..=1.0) * last as f32).round() as usize;
            index.min(self.durations.length.saturating_sub(1))
        };
        if let Some(pointer) = response.interact_pointer_pos() {
            self.playback.seek(index_at(pointer.x), self.durations.length);
        }
        let share = self.playback.index as f32 / last as f32;
        widgets::gauge(ui.painter(), track, share, theme::ACCENT);
        let mut drawn = f32::MIN;
        for (&frame, &is_fault) in self.marks {
            let x = track.left() + track.width() * frame as f32 / last as f32;
            if is_fault || x - drawn > 3.0 {
                let (colour, reach) =
                    if is_fault { (theme::DANGER, 16.0) } else { (theme::MUTED, 12.0) };
                ui.painter().vline(
                    x,
                    track.center().y - reach..=track.top() - 2.0,
                    egui::Stroke::new(2.0, colour),
                );
                drawn = x;
            }
        }
        ui.painter().circle_filled(track.lerp_inside(vec2(share, 0.5)), 9.0, theme::TEXT);
        if let Some(pointer) = response.hover_pos() {
            let label = (self.moment_of)(index_at(pointer.x));
            let at = pos2(pointer.x, track.top() - 12.0);
            let plate = Align2::CENTER_BOTTOM.anchor_size(at, vec2(92.0, 26.0));
            ui.painter().rect_filled(plate, 8, theme::HOVERED);
            ui.painter().text(
                plate.center(),
                Align2::CENTER_CENTER,
                label,
                theme::font(14.0),
                theme::TEXT,
            );
        }
    }

    fn show_viewer_choice(&mut self, ui: &mut Ui) {
        let Some(viewer) = self.viewer.as_deref_mut() else {
            return;
        };
        let label = |viewer: Viewer| match viewer.seat() {
            None => RichText::new(t!("transport.everything")),
            Some(seat) => RichText::new(self.names.name(seat)).color(theme::seat_colour(seat)),
        };
        let options: Vec<Viewer> =
            [Viewer::Spectator].into_iter().chain(self.names.seats().map(Viewer::Seat)).collect();
        ui.spacing_mut().interact_size.y = widgets::BUTTON_HEIGHT;
        let menu = widgets::drop_down(ui, "eyes", (label(*viewer), 130.0), |ui| {
            for &option in &options {
                ui.selectable_value(viewer, option, label(option));
            }
        });
        menu.on_hover_text(t!("transport.eyes"));
        for (digit, &option) in options.iter().enumerate() {
            if ui.is_enabled()
                && widgets::digit_key(digit).is_some_and(|key| take_key(ui.ctx(), key))
            {
                *viewer = option;
            }
        }
    }
}

/// Shows one of the bar's buttons. Its key repeats when held, unless it is Space.
fn control(ui: &mut Ui, button: Button, key: Key, help: &str) -> bool {
    let pressed = || {
        if key == Key::Space {
            take_key(ui.ctx(), key)
        } else {
            ui.input(|input| input.key_pressed(key))
        }
    };
    let by_key = ui.is_enabled() && pressed();
    button.unfocusable().show(ui).on_hover_text(help).clicked() || by_key
}
