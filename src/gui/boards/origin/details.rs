//! The details of the selected units, beside the minimap.

use egui::{Align2, Color32, Rect, RichText, ScrollArea, Sense, Ui, Vec2, vec2};

use super::commander::Commander;
use super::history::History;
use super::narration::{kind_name, short_number};
use super::sprites::Sprites;
use crate::games::origin::orders::{Change, LONGEST_QUEUE, Order, Orders};
use crate::games::origin::piece::{Piece, Team};
use crate::games::origin::rules::{Kind, MAX_ENERGY, miner_income};
use crate::games::origin::view::View;
use crate::gui::icons::Icon;
use crate::gui::locale::t;
use crate::gui::widgets::{self, Button, muted, plain};
use crate::gui::{theme, tile};
use crate::text::printable;

const KINDS: [Kind; 4] = [Kind::Base, Kind::Soldier, Kind::Miner, Kind::Drone];
const NOTES_PANEL: Vec2 = vec2(320.0, 200.0);

pub struct Details<'a> {
    pub view: &'a View,
    pub history: &'a History,
    pub sprites: &'a Sprites,
    pub commanded: Option<Team>,
    pub orders: &'a Orders,
}

impl Details<'_> {
    /// Describes the selected units, or the four kinds of unit if none is selected. Returns the
    /// place of the row that sets a new unit's energy, if that is shown.
    pub fn show(&self, ui: &mut Ui, rect: Rect, commander: &mut Commander) -> Option<Rect> {
        widgets::column(ui, rect, |ui| {
            ui.spacing_mut().item_spacing = vec2(6.0, 3.0);
            ui.spacing_mut().interact_size.y = 18.0;
            match commander.selection(self.view)[..] {
                [] => self.legend(ui),
                [base] if Some(base.team) == self.commanded && base.kind == Kind::Base => {
                    return Some(self.base_orders(ui, base, commander));
                }
                [piece] => {
                    self.name(ui, piece);
                    let facts = ScrollArea::vertical().id_salt(piece.id).min_scrolled_height(0.0);
                    facts.show(ui, |ui| self.facts(ui, piece));
                }
                ref several => self.groups(ui, several),
            }
            None
        })
    }

    /// Shows what the selected unit has printed, if anything, in a corner of the board.
    pub fn show_notes(&self, ui: &mut Ui, board: Rect, commander: &Commander) {
        let [piece] = commander.selection(self.view)[..] else { return };
        if !self.view.knows(piece.team) || self.history.notes(piece.id, self.view.round).is_empty()
        {
            return;
        }
        let rect = Align2::RIGHT_BOTTOM.align_size_within_rect(NOTES_PANEL, board.shrink(8.0));
        ui.interact(rect, ui.id().with("notes"), Sense::CLICK | Sense::DRAG);
        widgets::panel(ui.painter(), rect);
        widgets::column(ui, rect.shrink(10.0), |ui| {
            ui.spacing_mut().item_spacing.y = 3.0;
            self.name(ui, piece);
            ScrollArea::vertical()
                .id_salt("notes")
                .auto_shrink(false)
                .show(ui, |ui| self.notes(ui, piece));
        });
    }

    /// A unit's picture, with two lines of text beside it.
    fn entry(&self, ui: &mut Ui, kind: Kind, team: Team, [title, detail]: [&str; 2]) {
        let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), 39.0), Sense::hover());
        self.sprites.icon(ui.painter(), kind, team, rect.left_center() + vec2(16.0, -1.0), 15.0);
        let (at, room) = (rect.left_center() + vec2(41.0, 0.0), rect.width() - 36.0);
        widgets::fitted(
            ui.painter(),
            at,
            Align2::LEFT_BOTTOM,
            plain(title, 15.0, theme::TEXT),
            room,
        );
        widgets::fitted(
            ui.painter(),
            at,
            Align2::LEFT_TOP,
            plain(detail, 12.5, theme::MUTED),
            room,
        );
    }

    fn legend(&self, ui: &mut Ui) {
        let team = self.view.viewer.seat().map_or(Team::Neutral, Team::of);
        for kind in KINDS {
            let role = t!(&format!("origin.roles.{}", kind.name()));
            self.entry(ui, kind, team, [kind_name(kind), role]);
        }
    }

    fn groups(&self, ui: &mut Ui, selected: &[&Piece]) {
        for kind in KINDS {
            let group = Vec::from_iter(selected.iter().filter(|piece| piece.kind == kind));
            if let Some(first) = group.first() {
                let title = t!("origin.group", kind = kind_name(kind), count = group.len());
                let energy = short_number(group.iter().map(|piece| piece.energy).sum());
                self.entry(ui, kind, first.team, [&title, &t!("origin.energy", energy = energy)]);
            }
        }
    }

    fn name(&self, ui: &mut Ui, piece: &Piece) {
        let detail = format!("#{} · ({}, {})", piece.id, piece.cell.0, piece.cell.1);
        self.entry(ui, piece.kind, piece.team, [kind_name(piece.kind), &detail]);
    }

    fn facts(&self, ui: &mut Ui, piece: &Piece) {
        fact(ui, "energy", piece.energy);
        if piece.kind != Kind::Base {
            fact(ui, "defence", piece.defence);
        }
        if piece.kind == Kind::Miner {
            fact(ui, "income", miner_income(piece.energy));
        }
        if self.commanded.is_none() {
            fact(ui, "flag", piece.flag);
        }
        if !self.view.knows(piece.team) {
            return;
        }
        fact(ui, "cooldown", piece.cooldown);
        if piece.kind != Kind::Base {
            fact(ui, "order", order_name(self.orders.0.get(&piece.id)));
        }
        self.notes(ui, piece);
    }

    fn notes(&self, ui: &mut Ui, piece: &Piece) {
        for (round, note) in self.history.notes(piece.id, self.view.round) {
            note_line(ui, round, &note.printed, theme::MUTED);
            note_line(ui, round, note.error.as_deref().unwrap_or(""), theme::DANGER);
        }
    }

    /// Returns the place of the row that sets a new unit's energy.
    fn base_orders(&self, ui: &mut Ui, base: &Piece, commander: &mut Commander) -> Rect {
        let orders = self.orders.base_orders(base.id);
        let energy = t!("origin.energy", energy = base.energy);
        self.entry(ui, Kind::Base, base.team, [kind_name(Kind::Base), &energy]);
        let shown = short_number(commander.energy);
        let row = ui.scope(|ui| stepper(ui, "next_energy", &shown, commander.energy));
        commander.energy = row.inner.unwrap_or(commander.energy).max(1);
        let shown = orders.bid.map_or(t!("origin.automatic").into(), short_number);
        if let Some(bid) = stepper(ui, "bid", &shown, orders.bid.unwrap_or(1)) {
            commander.give(base.id, Change::Bid(Some(bid)));
        }
        ui.add_space(2.0);
        let idle = if orders.saving { "origin.queue_saving" } else { "origin.queue_automatic" };
        ui.label(muted(t!(if orders.queue.is_empty() { idle } else { "origin.queue" })).size(13.0));
        let places = tile::grid(ui.available_rect_before_wrap(), LONGEST_QUEUE / 3, 3);
        for (place, &(kind, energy)) in places.into_iter().zip(&orders.queue) {
            let at = place.left_center() + Vec2::X * 8.0;
            self.sprites.icon(ui.painter(), kind, base.team, at, 8.0);
            let colour = if energy > base.energy { theme::WARNING } else { theme::TEXT };
            let (text, font) = (short_number(energy), theme::font(12.0));
            ui.painter().text(at + Vec2::X * 12.0, Align2::LEFT_CENTER, text, font, colour);
        }
        row.response.rect
    }
}

fn fact(ui: &mut Ui, name: &str, value: impl ToString) {
    ui.horizontal(|ui| {
        ui.label(muted(t!(&format!("origin.facts.{name}"))).size(13.5));
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
            ui.label(RichText::new(value.to_string()).size(13.5))
        });
    });
}

/// A value with buttons that step through round numbers. Returns the new value if it changed.
fn stepper(ui: &mut Ui, name: &str, shown: &str, value: i64) -> Option<i64> {
    let steps = (0..12).flat_map(|power| [1, 2, 3, 4, 6, 8].map(|step| step * 10_i64.pow(power)));
    let mut steps: Vec<i64> =
        steps.chain((1..11).map(|power| 15 * 10_i64.pow(power - 1))).chain([0]).collect();
    steps.sort_unstable();
    let button = |icon| Button::new("").icon(icon).size(28.0, 24.0).unfocusable();
    let row_layout = egui::Layout::left_to_right(egui::Align::Center);
    let row = ui.allocate_ui_with_layout(vec2(ui.available_width(), 24.0), row_layout, |ui| {
        ui.label(muted(t!(&format!("origin.facts.{name}"))).size(13.5));
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
            let more =
                button(Icon::Plus).clicked(ui).then(|| steps.iter().find(|&&step| step > value));
            ui.add_sized(vec2(44.0, 24.0), egui::Label::new(RichText::new(shown).size(14.0)));
            more.or(button(Icon::Minus)
                .clicked(ui)
                .then(|| steps.iter().rfind(|&&step| step < value)))
        })
    });
    row.inner.inner.flatten().map(|&value| value.min(MAX_ENERGY))
}

fn note_line(ui: &mut Ui, round: u32, text: &str, colour: Color32) {
    if !text.is_empty() {
        let line = format!("{round}: {}", printable(text.trim_end()));
        ui.label(RichText::new(line).size(12.0).color(colour));
    }
}

fn order_name(order: Option<&Order>) -> &'static str {
    let name = match order {
        Some(Order::Go(_)) => "go",
        Some(Order::Scout) => "scout",
        Some(Order::Guard(_)) => "guard",
        Some(Order::Invade(_)) => "invade",
        Some(Order::Hunt) => "hunt",
        Some(Order::Base(_)) | None => "free",
    };
    t!(&format!("origin.actions.{name}"))
}
