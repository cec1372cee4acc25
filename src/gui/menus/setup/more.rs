//! The dialog behind "More": the time limit, and every rule value with its meaning and range.

use std::collections::BTreeMap;

use egui::{Align, Context, Key, Layout, RichText, ScrollArea, Ui, vec2};

use super::choices::Choices;
use super::rule_sheet::{Allowed, RuleRow, RuleSheet};
use crate::games::GameId;
use crate::gui::errors;
use crate::gui::icons::Icon;
use crate::gui::locale::t;
use crate::gui::menus::fields::optional_number;
use crate::gui::theme;
use crate::gui::widgets::{self, Button, muted};

const WIDTH: f32 = 820.0;
const LIST_HEIGHT: f32 = 520.0;
const FIELD_WIDTH: f32 = 160.0;

/// Returns whether the dialog stays open.
pub fn show(context: &Context, game: GameId, choices: &mut Choices, sheet: &RuleSheet) -> bool {
    widgets::dialog(context, "more", WIDTH, |ui| {
        let closes = ui.horizontal(|ui| show_header(ui, choices, sheet)).inner;
        ui.add_space(4.0);
        let list = ScrollArea::vertical().auto_shrink(false);
        list.min_scrolled_height(LIST_HEIGHT).max_height(LIST_HEIGHT).show(ui, |ui| {
            show_time_limit(ui, &mut choices.time_limit);
            for row in &sheet.rows {
                ui.separator();
                ui.push_id(&row.key, |ui| show_rule(ui, game, row, &mut choices.values));
            }
        });
        !closes
    })
}

pub fn time_limit(typed: &str) -> crate::error::Result<Option<u32>> {
    optional_number(typed, t!("setup.bad_time_limit"))
}

/// Returns whether the user closes the dialog.
fn show_header(ui: &mut Ui, choices: &mut Choices, sheet: &RuleSheet) -> bool {
    ui.set_height(widgets::BUTTON_HEIGHT);
    widgets::heading(ui, t!("setup.more_title"), 22.0);
    ui.label(muted(t!("setup.takes", minutes = sheet.chosen.minutes)));
    let buttons = ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        let close = Button::new(t!("common.close")).key(Key::Escape, "").primary().first();
        let closes = close.size(FIELD_WIDTH + 16.0, widgets::BUTTON_HEIGHT).clicked(ui);
        if Button::new(t!("setup.reset")).icon(Icon::Again).clicked(ui) {
            choices.values.clear();
            choices.time_limit.clear();
        }
        closes
    });
    buttons.inner
}

fn show_time_limit(ui: &mut Ui, typed: &mut String) {
    let caption = Caption {
        meaning: t!("setup.time_limit_help"),
        detail: t!("setup.time_limit").to_owned(),
        is_changed: !typed.is_empty(),
        mistake: time_limit(typed).err().map(|error| error.to_string()),
    };
    caption.show(ui, |ui| show_field(ui, typed, t!("setup.contest_limit")));
}

fn show_rule(ui: &mut Ui, game: GameId, row: &RuleRow, values: &mut BTreeMap<String, String>) {
    let RuleRow { key, default, allowed, mistake } = row;
    let mut typed = values.remove(key).unwrap_or_default();
    let range = match allowed {
        Allowed::Range([least, most]) => t!("setup.range", least = least, most = most),
        Allowed::OneOf(options) => {
            t!(
                "setup.either",
                values = Vec::from_iter(options.iter().map(|it| name(it))).join(" / ")
            )
        }
    };
    let caption = Caption {
        meaning: t!(&format!("rule_values.{}.{key}", game.info().id)),
        detail: t!("setup.rule_detail", key = key, range = range, default = name(default)),
        is_changed: !typed.is_empty(),
        mistake: mistake.as_ref().map(|error| errors::translate(&error.to_string())),
    };
    caption.show(ui, |ui| match allowed {
        Allowed::Range(_) => show_field(ui, &mut typed, default),
        Allowed::OneOf(options) => {
            let options = Vec::from_iter(options.iter().map(|it| (it.as_str(), name(it))));
            let mut value = if typed.is_empty() { default.as_str() } else { typed.as_str() };
            if widgets::choice(ui, &mut value, &options) {
                typed = if value == default { String::new() } else { value.to_owned() };
            }
        }
    });
    if !typed.trim().is_empty() {
        values.insert(key.clone(), typed);
    }
}

fn show_field(ui: &mut Ui, typed: &mut String, hint: &str) {
    let field = widgets::text_field(ui, typed, hint, FIELD_WIDTH);
    widgets::scroll_to_focus(ui, &field);
}

fn name(value: &str) -> &str {
    match value {
        "on" => t!("common.on"),
        "off" => t!("common.off"),
        other => other,
    }
}

/// The words beside one control.
struct Caption<'a> {
    meaning: &'a str,
    detail: String,
    is_changed: bool,
    mistake: Option<String>,
}

impl Caption<'_> {
    fn show(self, ui: &mut Ui, control: impl FnOnce(&mut Ui)) {
        let width = ui.available_width() - FIELD_WIDTH - 24.0;
        ui.horizontal_top(|ui| {
            ui.allocate_ui_with_layout(vec2(width, 40.0), Layout::top_down(Align::Min), |ui| {
                ui.set_width(width);
                ui.spacing_mut().item_spacing.y = 2.0;
                let ink = if self.is_changed { theme::ACCENT } else { theme::TEXT };
                ui.label(RichText::new(self.meaning).color(ink));
                ui.label(muted(self.detail).small());
                if let Some(mistake) = self.mistake {
                    ui.label(RichText::new(mistake).small().color(theme::DANGER));
                }
            });
            control(ui);
        });
    }
}
