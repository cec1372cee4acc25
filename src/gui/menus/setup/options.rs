//! The card with the rule set, the length, the map and the seed.

use egui::{RichText, Ui};

use super::length::Length;
use super::{PickerPurpose, SetupScreen, more};
use crate::game_api::RuleSet;
use crate::gui::icons::Icon;
use crate::gui::locale::t;
use crate::gui::widgets::{self, Button, muted};
use crate::gui::{labels, theme};

impl SetupScreen {
    pub(super) fn show_options(&mut self, ui: &mut Ui) {
        if self.take_over.is_some() {
            ui.horizontal(|ui| widgets::heading(ui, t!("viewer.take_over"), 19.0));
            ui.label(muted(t!("viewer.take_over_help")));
            return;
        }
        ui.horizontal(|ui| widgets::heading(ui, t!("setup.rules"), 19.0));
        ui.add_space(4.0);
        let sets = RuleSet::ALL.map(|set| (set, labels::rule_set_name(set)));
        widgets::choice(ui, &mut self.choices.rule_set, &sets);
        let set = self.choices.rule_set;
        ui.label(muted(t!(&format!("{}.rule_set.{}", self.game.info().id, set.name()))).size(14.0));
        if self.has_programs() && set == RuleSet::Published {
            ui.label(RichText::new(t!("setup.expects_original")).size(14.0).color(theme::WARNING));
        }
        self.show_length(ui);
        egui::Grid::new("options").spacing([16.0, 8.0]).min_row_height(36.0).show(ui, |ui| {
            self.show_maps(ui);
            ui.label(t!("setup.seed"));
            widgets::text_field(ui, &mut self.seed, t!("setup.random"), 210.0)
                .on_hover_text(t!("setup.seed_help"));
            ui.end_row();
        });
        ui.horizontal(|ui| self.show_more_button(ui));
    }

    /// Neither length is lit while the user's own number of rounds holds.
    fn show_length(&mut self, ui: &mut Ui) {
        let (quick, contest) = (self.sheet.quick, self.sheet.contest);
        let options = [
            (Some(Length::Quick), &*t!("setup.quick", minutes = quick.minutes)),
            (Some(Length::Contest), &*t!("setup.contest", minutes = contest.minutes)),
        ];
        let choices = &mut self.choices;
        let mut length = Some(choices.length).filter(|_| !choices.values.contains_key("rounds"));
        if widgets::choice(ui, &mut length, &options) {
            choices.length = length.unwrap_or_default();
            choices.values.remove("rounds");
        }
    }

    fn show_maps(&mut self, ui: &mut Ui) {
        if !self.game.info().takes_map_files {
            return;
        }
        ui.label(t!("setup.map"));
        let name = |map: &str| labels::map_name(self.game.info().id, map);
        widgets::drop_down(ui, "map", (name(&self.choices.map), 210.0), |ui| {
            for map in &self.maps {
                ui.selectable_value(&mut self.choices.map, map.clone(), name(map));
            }
            ui.separator();
            if ui.selectable_label(false, t!("setup.map_file")).clicked() {
                self.picker.pick_file(t!("setup.map_file"), PickerPurpose::Map);
            }
        });
        ui.end_row();
    }

    fn show_more_button(&mut self, ui: &mut Ui) {
        self.is_more_open |=
            Button::new(t!("setup.more")).icon(Icon::Gear).size(0.0, 36.0).clicked(ui);
        let (values, time_limit) = (&self.choices.values, &self.choices.time_limit);
        let count = values.len() + usize::from(!time_limit.is_empty());
        let is_playable = values.keys().all(|key| self.sheet.accepts(key))
            && more::time_limit(time_limit).is_ok();
        let note = match count {
            _ if !is_playable => RichText::new(t!("setup.bad_value")).color(theme::DANGER),
            0 => muted(t!("setup.rounds", rounds = self.sheet.chosen.rounds)),
            _ => RichText::new(t!("setup.changed", count = count)).color(theme::ACCENT),
        };
        ui.label(note.size(14.0));
    }
}
