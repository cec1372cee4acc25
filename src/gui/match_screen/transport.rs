//! The bar with the play, pause and seek controls, for spectators and replays.

use egui::{Align2, Key, Rect, RichText, Sense, Ui, pos2, vec2};

use super::playback::{Durations, Playback};
use crate::game_api::Viewer;
use crate::gui::icons::Icon;
use crate::gui::locale::t;
use crate::gui::seat_names::SeatNames;
use crate::gui::theme;
use crate::gui::widgets::{self, Button, take_key};

const BUTTON: f32 = 36.0;
/// In a bar of one row, these are the widths at the left and at the right of the timeline.
const CONTROLS_WIDTH: f32 = 352.0;
const CHOICES_WIDTH: f32 = 330.0;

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

#[derive(Clone, Copy, PartialEq)]
enum Control {
    Reverse,
    StepBack,
    PlayOrPause,
    StepForward,
    NextMark,
    PreviousMark,
    Slower,
    Faster,
    ToStart,
    ToEnd,
}

const KEYS: [(Key, Control); 10] = [
    (Key::B, Control::Reverse),
    (Key::ArrowLeft, Control::StepBack),
    (Key::Space, Control::PlayOrPause),
    (Key::ArrowRight, Control::StepForward),
    (Key::N, Control::NextMark),
    (Key::M, Control::PreviousMark),
    (Key::ArrowDown, Control::Slower),
    (Key::ArrowUp, Control::Faster),
    (Key::Home, Control::ToStart),
    (Key::End, Control::ToEnd),
];

impl Transport<'_> {
    /// The keys work even while the bar is hidden. They repeat when held, except for Space.
    pub fn take_keys(&mut self, ui: &Ui) {
        if !ui.is_enabled() {
            return;
        }
        for (key, control) in KEYS {
            let is_pressed = match control {
                Control::PlayOrPause => take_key(ui.ctx(), key),
                _ => ui.input(|input| input.key_pressed(key)),
            };
            if is_pressed {
                self.apply(control);
            }
        }
        for (digit, option) in self.viewers().into_iter().enumerate() {
            if let Some(viewer) = self.viewer.as_deref_mut()
                && widgets::digit_key(digit).is_some_and(|key| take_key(ui.ctx(), key))
            {
                *viewer = option;
            }
        }
    }

    /// Shows the bar in one row, or in three if it is tall. Returns whether the user asked for the
    /// results.
    pub fn show(&mut self, ui: &mut Ui, rect: Rect) -> bool {
        widgets::panel(ui.painter(), rect);
        let rect = rect.shrink2(vec2(10.0, 7.0));
        let is_stacked = rect.height() > 2.0 * BUTTON;
        let (timeline, controls, choices) = if is_stacked {
            let (rest, choices) = rect.split_top_bottom_at_y(rect.bottom() - BUTTON);
            let (timeline, controls) = rest.split_top_bottom_at_y(rest.bottom() - BUTTON - 6.0);
            let indent = (controls.width() - CONTROLS_WIDTH) / 2.0;
            (timeline, controls.shrink2(vec2(indent, 3.0)).translate(vec2(0.0, -3.0)), choices)
        } else {
            let (controls, rest) = rect.split_left_right_at_x(rect.left() + CONTROLS_WIDTH);
            let needs_room = self.viewer.is_some();
            let width = if needs_room { CHOICES_WIDTH } else { CHOICES_WIDTH / 2.0 };
            let (timeline, choices) = rest.split_left_right_at_x(rest.right() - width);
            (timeline.shrink2(vec2(8.0, 0.0)), controls, choices)
        };
        self.show_timeline(ui, timeline);
        widgets::row(ui, controls, |ui| self.show_controls(ui));
        widgets::row(ui, choices, |ui| self.show_viewer_choice(ui));
        let results = Button::new(t!("transport.results"))
            .icon(Icon::Trophy)
            .key(Key::Enter, t!("keys.enter"))
            .size(0.0, BUTTON);
        self.has_result
            && widgets::row_reversed(ui, choices, |ui| results.unfocusable().clicked(ui))
    }

    fn has_ended(&self) -> bool {
        self.playback.is_at_end(self.durations.length) && self.has_result
    }

    fn apply(&mut self, control: Control) {
        let (has_ended, durations) = (self.has_ended(), self.durations);
        let playback = &mut *self.playback;
        match control {
            Control::Reverse => playback.reverse(),
            Control::StepBack => playback.step_back(durations),
            Control::PlayOrPause => {
                (playback.paused, playback.backwards) = (!playback.paused && !has_ended, false);
                if has_ended {
                    playback.seek(0, durations.length);
                }
            }
            Control::StepForward => playback.step_forward(durations),
            Control::NextMark | Control::PreviousMark => {
                let mark = if control == Control::NextMark {
                    self.marks.range(playback.index + 1..).next()
                } else {
                    self.marks.range(..playback.index).next_back()
                };
                if let Some((&frame, _)) = mark {
                    playback.show_again(frame);
                }
            }
            Control::Slower => playback.change_speed(-1),
            Control::Faster => playback.change_speed(1),
            Control::ToStart => playback.seek(0, durations.length),
            Control::ToEnd => playback.seek(usize::MAX, durations.length),
        }
    }

    fn show_controls(&mut self, ui: &mut Ui) {
        ui.spacing_mut().item_spacing.x = 5.0;
        let play = match (self.has_ended(), self.playback.paused) {
            (true, _) => Icon::Again,
            (false, true) => Icon::Play,
            (false, false) => Icon::Pause,
        };
        let buttons = [
            (Control::Reverse, Icon::Rewind, t!("transport.reverse")),
            (Control::StepBack, Icon::StepBack, t!("transport.back")),
            (Control::PlayOrPause, play, t!("transport.play")),
            (Control::StepForward, Icon::StepForward, t!("transport.forward")),
            (Control::NextMark, Icon::Flag, t!("transport.mark")),
            (Control::Slower, Icon::Minus, t!("transport.slower")),
            (Control::Faster, Icon::Plus, t!("transport.faster")),
        ];
        for (control, icon, help) in buttons {
            let mut button = Button::new("").icon(icon).size(BUTTON, BUTTON).unfocusable();
            if control == Control::PlayOrPause {
                button = button.primary().size(54.0, BUTTON);
            }
            if control == Control::Faster {
                let speed = RichText::new(format!("{}×", self.playback.speed())).size(16.0);
                ui.add_sized(vec2(46.0, BUTTON), egui::Label::new(speed));
            }
            if button.show(ui).on_hover_text(help).clicked() {
                self.apply(control);
            }
        }
    }

    fn show_timeline(&mut self, ui: &mut Ui, rect: Rect) {
        let last = self.durations.length.saturating_sub(1).max(1);
        let track =
            Rect::from_center_size(rect.center() + vec2(0.0, 1.0), vec2(rect.width() - 16.0, 8.0));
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

    fn viewers(&self) -> Vec<Viewer> {
        [Viewer::Spectator].into_iter().chain(self.names.seats().map(Viewer::Seat)).collect()
    }

    fn show_viewer_choice(&mut self, ui: &mut Ui) {
        let options = self.viewers();
        let Some(viewer) = self.viewer.as_deref_mut() else {
            return;
        };
        let label = |viewer: Viewer| match viewer.seat() {
            None => RichText::new(t!("transport.everything")),
            Some(seat) => RichText::new(self.names.name(seat)).color(theme::seat_colour(seat)),
        };
        ui.spacing_mut().interact_size.y = BUTTON;
        let menu = widgets::drop_down(ui, "eyes", (label(*viewer), 150.0), |ui| {
            for option in options {
                ui.selectable_value(viewer, option, label(option));
            }
        });
        menu.on_hover_text(t!("transport.eyes"));
    }
}
