//! What can stand in front of a match: the pause menu, the rules, the settings and the curtain.

use egui::{Align2, Context, Key, Rect, RichText, ScrollArea, Sense, Ui, vec2};

use crate::game_api::Seat;
use crate::gui::boards::RuleTopic;
use crate::gui::icons::{self, Icon};
use crate::gui::keyboard::Keyboard;
use crate::gui::locale::t;
use crate::gui::pen::Pen;
use crate::gui::screen::AppState;
use crate::gui::seat_names::{SeatNames, tag};
use crate::gui::widgets::{self, Button, take_key};
use crate::gui::{backdrop, keys, settings_form, theme};

pub enum PauseChoice {
    Resume,
    Rules,
    Settings,
    Gamepads,
    Clip,
    Export,
    Leave,
}

/// `note` says what becomes of the match if the user leaves.
pub fn pause(context: &Context, note: Option<&str>, has_gamepads: bool) -> Option<PauseChoice> {
    widgets::dialog(context, "pause", 320.0, |ui| {
        widgets::heading(ui, t!("pause.title"), 26.0);
        ui.add_space(6.0);
        let entries = [
            (
                PauseChoice::Resume,
                Button::new(t!("pause.resume"))
                    .icon(Icon::Play)
                    .key(Key::Escape, "Esc")
                    .primary()
                    .first(),
            ),
            (
                PauseChoice::Rules,
                Button::new(t!("match.rules")).icon(Icon::Book).key(Key::F1, "F1"),
            ),
            (PauseChoice::Settings, Button::new(t!("settings.title")).icon(Icon::Gear)),
            (PauseChoice::Gamepads, Button::new(t!("gamepads.title")).icon(Icon::Gamepad)),
            (PauseChoice::Clip, Button::new(t!("clip.title")).icon(Icon::Film)),
            (PauseChoice::Export, Button::new(t!("results.export")).icon(Icon::Export)),
            (PauseChoice::Leave, Button::new(t!("pause.leave")).icon(Icon::Home)),
        ];
        let mut chosen = None;
        for (choice, button) in entries {
            let offered = match choice {
                // A clip or an export would show the players all that is hidden from them.
                PauseChoice::Clip | PauseChoice::Export => note.is_none(),
                PauseChoice::Gamepads => has_gamepads,
                _ => true,
            };
            if offered && button.size(320.0, 46.0).clicked(ui) {
                chosen = Some(choice);
            }
        }
        if let Some(note) = note {
            ui.label(widgets::muted(note).small());
        }
        chosen
    })
}

/// Returns whether it was closed.
pub fn settings(context: &Context, app: &mut AppState) -> bool {
    widgets::dialog(context, "settings", 770.0, |ui| {
        let closed = title_bar(ui, t!("settings.title"));
        settings_form::show(ui, app);
        closed
    })
}

/// Returns whether it was closed.
pub fn rules(context: &Context, title: &str, topics: &[RuleTopic]) -> bool {
    let height = context.screen_rect().height() - 190.0;
    let presses = |key| {
        context.input_mut(|input| input.count_and_consume_key(Default::default(), key)) as f32
    };
    let scroll = presses(Key::ArrowUp) - presses(Key::ArrowDown)
        + 5.0 * (presses(Key::PageUp) - presses(Key::PageDown));
    widgets::dialog(context, "rules", 1000.0, |ui| {
        let closed = title_bar(ui, title) || take_key(context, Key::F1);
        ScrollArea::vertical().max_height(height).min_scrolled_height(height).show(ui, |ui| {
            ui.scroll_with_delta(vec2(0.0, 80.0 * scroll));
            for pair in topics.chunks(2) {
                ui.columns(2, |columns| {
                    for (ui, topic) in columns.iter_mut().zip(pair) {
                        show_topic(ui, topic);
                    }
                });
                ui.add_space(10.0);
            }
        });
        closed
    })
}

fn show_topic(ui: &mut Ui, topic: &RuleTopic) {
    ui.horizontal_top(|ui| {
        let (picture, _) = ui.allocate_exact_size(vec2(60.0, 60.0), Sense::hover());
        ui.painter().rect_filled(picture, 12, theme::RAISED);
        (topic.picture)(Pen::new(ui.painter(), picture.center(), 21.0));
        ui.vertical(|ui| {
            ui.set_max_width(ui.available_width() - 14.0);
            ui.spacing_mut().item_spacing.y = 2.0;
            ui.label(RichText::new(topic.title).size(17.0));
            let text = Keyboard::of(ui.ctx()).layout.rename_clusters(&topic.text);
            ui.add(egui::Label::new(widgets::muted(text).size(14.0)).wrap());
        });
    });
}

fn title_bar(ui: &mut Ui, title: &str) -> bool {
    let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), 44.0), Sense::hover());
    widgets::row(ui, rect, |ui| widgets::heading(ui, title, 24.0));
    let close = Button::new(t!("common.close"));
    let close =
        if keys::is_listening(ui.ctx()) { close } else { close.key(Key::Escape, "Esc").first() };
    widgets::row_reversed(ui, rect, |ui| close.clicked(ui))
}

/// Fills the window, so that nothing of the match shows. Returns whether `next` has lifted it.
pub fn curtain(ui: &mut Ui, next: Option<Seat>, names: &SeatNames) -> bool {
    let screen = ui.max_rect();
    backdrop::night_sky(ui.painter(), screen);
    let line = |drop: f32, text: &str, size, ink| {
        let job = names.sentence(text, size, ink);
        widgets::fitted(
            ui.painter(),
            screen.center() + vec2(0.0, drop),
            Align2::CENTER_CENTER,
            job,
            screen.width() - 80.0,
        );
    };
    let Some(seat) = next else {
        line(0.0, t!("match.preparing"), 22.0, theme::MUTED);
        return false;
    };
    let emblem = Pen::new(ui.painter(), screen.center() - vec2(0.0, 130.0), 56.0);
    emblem.glow((0.0, 0.0), 3.0, theme::seat_colour(seat).gamma_multiply(0.3));
    icons::seat_shape(emblem, seat, theme::seat_colour(seat));
    line(-10.0, &t!("curtain.pass", who = tag(seat)), 38.0, theme::TEXT);
    line(38.0, t!("curtain.look_away"), 17.0, theme::MUTED);
    let ready = Button::new(t!("curtain.ready")).icon(Icon::Eye).key(Key::Enter, t!("keys.enter"));
    let place = Rect::from_center_size(screen.center() + vec2(0.0, 116.0), vec2(300.0, 54.0));
    widgets::row(ui, place, |ui| ready.primary().unfocusable().size(300.0, 54.0).clicked(ui))
}
