//! The clock, and what the panels over the town have in common.

use egui::{Align2, Painter, Rect, Ui, vec2};

use super::art;
use crate::game_api::Game;
use crate::games::stealth::Stealth;
use crate::games::stealth::rules::Rules;
use crate::gui::locale::{clock_face, t};
use crate::gui::pen::{self, Pen};
use crate::gui::theme::{self, rgb};
use crate::gui::widgets::{self, plain};

pub fn round_seconds(rules: &Rules) -> f32 {
    Stealth::round_duration(rules).as_secs_f32()
}

/// Returns how long `rounds` last, rounded up to whole seconds.
pub fn seconds(rules: &Rules, rounds: u32) -> u32 {
    (rounds as f32 * round_seconds(rules) - 0.001).ceil() as u32
}

/// Returns a panel's opacity, which drops while the head of any of the `figures` is behind it.
pub fn see_through(ui: &Ui, panel: Rect, figures: &[Rect]) -> f32 {
    let hides = figures.iter().any(|figure| panel.contains(figure.lerp_inside(vec2(0.5, 0.25))));
    let id = ui.id().with(("see through", panel.left() as i32, panel.top() as i32));
    1.0 - 0.5 * ui.ctx().animate_bool_with_time(id, hides, 0.15)
}

/// `round` is the one that is being played.
pub fn headline(painter: &Painter, rect: Rect, round: u32, rules: &Rules) {
    widgets::panel(painter, rect);
    let left = clock_face(seconds(rules, (rules.rounds + 1).saturating_sub(round)));
    let at = rect.left_center() + vec2(54.0, 0.0);
    pen::bold(painter, at, Align2::CENTER_CENTER, &left, 28.0, theme::TEXT);

    let (is_day, time) = (rules.is_day(round), rules.time_of_day(round));
    let (until, length) =
        if is_day { (rules.day, rules.day) } else { (rules.cycle(), rules.night) };
    let picture = if is_day { art::sun } else { art::moon };
    picture(Pen::new(painter, rect.left_center() + vec2(122.0, 0.0), 15.0));
    let (key, colour) =
        if is_day { ("stealth.day", theme::ACCENT) } else { ("stealth.night", rgb(0x9db4ff)) };
    let text = plain(&t!(key, seconds = seconds(rules, until - time)), 15.0, theme::TEXT);
    let bar = Rect::from_min_max(rect.min + vec2(146.0, 29.0), rect.max - vec2(16.0, 9.0));
    widgets::fitted(painter, bar.min - vec2(0.0, 13.0), Align2::LEFT_CENTER, text, bar.width());
    widgets::gauge(painter, bar, (until - time) as f32 / length as f32, colour);
}
