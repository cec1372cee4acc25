//! The panel beside the field: the minimap, and the details of the selected units.

use egui::{Color32, Rect, RichText, Sense, Stroke, StrokeKind, Ui, Vec2, vec2};

use super::art;
use super::commander::Commander;
use super::history::History;
use super::narration::{kind_name, short_number};
use super::terrain::{self, place};
use crate::games::origin::orders::{Change, Order, Orders};
use crate::games::origin::piece::{Piece, Team};
use crate::games::origin::rules::{Kind, MAX_ENERGY, miner_income};
use crate::games::origin::view::View;
use crate::gui::camera::Camera;
use crate::gui::icons::Icon;
use crate::gui::locale::t;
use crate::gui::pen::Pen;
use crate::gui::theme;
use crate::gui::widgets::{self, Button, muted};
use crate::text::printable;

/// Pressing on the minimap moves `field_camera` to that place.
pub fn minimap(ui: &Ui, rect: Rect, field_camera: &mut Camera, view: &View, history: &History) {
    let bounds = terrain::bounds(history.size);
    let (painter, camera) = (ui.painter_at(rect), Camera::fitting(rect, bounds));
    terrain::paint(&painter, camera, view, history);
    for piece in &view.pieces {
        let side = if piece.kind == Kind::Base { 8.0 } else { camera.scale.min(4.0) };
        painter.rect_filled(
            Rect::from_center_size(camera.to_screen(place(piece.cell)), Vec2::splat(side)),
            0,
            art::colour(piece.team),
        );
    }
    let shown = field_camera.visible().intersect(bounds);
    let shown = Rect::from_two_pos(camera.to_screen(shown.min), camera.to_screen(shown.max));
    painter.rect_stroke(shown, 0, Stroke::new(1.0, Color32::WHITE), StrokeKind::Inside);
    if let Some(pointer) =
        ui.interact(rect, ui.id().with("minimap"), Sense::DRAG).interact_pointer_pos()
    {
        field_camera.centre = camera.to_world(pointer);
    }
}

fn picture(ui: &mut Ui, size: f32, draw: impl FnOnce(Pen)) {
    let (rect, _) = ui.allocate_exact_size(Vec2::splat(size), Sense::hover());
    draw(Pen::new(ui.painter(), rect.center(), size * 0.38));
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
    let button = |icon| Button::new("").icon(icon).size(28.0, 26.0).unfocusable();
    let row = ui.horizontal(|ui| {
        ui.label(muted(t!(&format!("origin.facts.{name}"))).size(13.5));
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
            let more =
                button(Icon::Plus).clicked(ui).then(|| steps.iter().find(|&&step| step > value));
            ui.add_sized(vec2(44.0, 26.0), egui::Label::new(RichText::new(shown).size(14.0)));
            more.or(button(Icon::Minus)
                .clicked(ui)
                .then(|| steps.iter().rfind(|&&step| step < value)))
        })
    });
    row.inner.inner.flatten().map(|&value| value.min(MAX_ENERGY))
}

/// Describes the selected units, or the four kinds of unit if none is selected.
pub fn selection(
    ui: &mut Ui,
    view: &View,
    history: &History,
    commanded: Option<Team>,
    orders: &Orders,
    commander: &mut Commander,
) {
    ui.spacing_mut().item_spacing = vec2(6.0, 3.0);
    ui.spacing_mut().interact_size.y = 18.0;
    let selected: Vec<&Piece> =
        view.pieces.iter().filter(|piece| commander.selected.contains(&piece.id)).collect();
    match selected[..] {
        [] => legend(ui),
        [piece] => {
            describe(ui, piece, view, commanded.is_some());
            if Some(piece.team) == commanded && piece.kind == Kind::Base {
                base_orders(ui, piece, orders, commander);
            } else if view.knows(piece.team) && piece.kind != Kind::Base {
                fact(ui, "order", order_name(orders.0.get(&piece.id)));
            }
            if view.knows(piece.team) {
                for (round, note) in history.notes(piece.id, view.round) {
                    note_line(ui, round, &note.printed, theme::MUTED);
                    note_line(ui, round, note.error.as_deref().unwrap_or(""), theme::DANGER);
                }
            }
        }
        _ => {
            for kind in [Kind::Base, Kind::Soldier, Kind::Miner, Kind::Drone] {
                let group: Vec<&&Piece> =
                    selected.iter().filter(|piece| piece.kind == kind).collect();
                if let Some(first) = group.first() {
                    let energy = short_number(group.iter().map(|piece| piece.energy).sum());
                    ui.horizontal(|ui| {
                        picture(ui, 30.0, |pen| art::unit(pen, kind, first.team, 0.0));
                        ui.label(
                            RichText::new(t!(
                                "origin.group",
                                kind = kind_name(kind),
                                count = group.len(),
                                energy = energy
                            ))
                            .size(13.5),
                        );
                    });
                }
            }
        }
    }
}

fn note_line(ui: &mut Ui, round: u32, text: &str, colour: Color32) {
    if !text.is_empty() {
        let line = format!("{round}: {}", printable(text.trim_end()));
        ui.label(RichText::new(line).size(12.0).color(colour));
    }
}

fn legend(ui: &mut Ui) {
    for kind in [Kind::Base, Kind::Soldier, Kind::Miner, Kind::Drone] {
        ui.horizontal(|ui| {
            picture(ui, 34.0, |pen| art::unit(pen, kind, Team::Neutral, 0.0));
            ui.vertical(|ui| {
                ui.label(RichText::new(kind_name(kind)).size(14.0));
                ui.add(
                    egui::Label::new(
                        muted(t!(&format!("origin.roles.{}", kind.name()))).size(12.5),
                    )
                    .wrap(),
                );
            });
        });
        ui.add_space(4.0);
    }
    ui.label(muted(t!("origin.inspect")).size(12.5));
}

fn describe(ui: &mut Ui, piece: &Piece, view: &View, is_commanding: bool) {
    ui.horizontal(|ui| {
        picture(ui, 36.0, |pen| art::unit(pen, piece.kind, piece.team, 0.0));
        ui.vertical(|ui| {
            widgets::heading(ui, kind_name(piece.kind), 16.0);
            ui.label(
                muted(format!("#{} · ({}, {})", piece.id, piece.cell.0, piece.cell.1)).size(12.5),
            );
        });
    });
    fact(ui, "energy", piece.energy);
    if piece.kind != Kind::Base {
        fact(ui, "defence", piece.defence);
    }
    if piece.kind == Kind::Miner {
        fact(ui, "income", miner_income(piece.energy));
    }
    if view.knows(piece.team) {
        fact(ui, "cooldown", piece.cooldown);
    }
    if !is_commanding {
        fact(ui, "flag", piece.flag);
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

fn base_orders(ui: &mut Ui, base: &Piece, orders: &Orders, commander: &mut Commander) {
    let base_orders = orders.base_orders(base.id);
    ui.separator();
    if let Some(energy) =
        stepper(ui, "next_energy", &short_number(commander.energy), commander.energy)
    {
        commander.energy = energy.max(1);
    }
    if let Some(bid) = stepper(
        ui,
        "bid",
        &base_orders.bid.map_or(t!("origin.automatic").into(), short_number),
        base_orders.bid.unwrap_or(1),
    ) {
        commander.give(base.id, Change::Bid(Some(bid)));
    }
    ui.separator();
    let idle = if base_orders.saving { "origin.queue_saving" } else { "origin.queue_automatic" };
    ui.label(
        muted(t!(if base_orders.queue.is_empty() { idle } else { "origin.queue" })).size(13.0),
    );
    for row in base_orders.queue.chunks(3) {
        ui.horizontal(|ui| {
            for &(kind, energy) in row {
                picture(ui, 22.0, |pen| art::unit(pen, kind, base.team, 0.0));
                ui.label(
                    RichText::new(short_number(energy)).size(13.0).color(if energy > base.energy {
                        theme::WARNING
                    } else {
                        theme::TEXT
                    }),
                );
            }
        });
    }
}
