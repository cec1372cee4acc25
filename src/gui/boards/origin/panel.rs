//! Beside the field: the minimap and the inspector.

use egui::{Color32, Rect, RichText, Sense, Stroke, StrokeKind, Ui, Vec2, vec2};

use super::command::Command;
use super::land::{self, place};
use super::troops::brief;
use super::{Seen, art};
use crate::games::origin::map::Map;
use crate::games::origin::orders::{Change, Order, Orders};
use crate::games::origin::piece::{Piece, Team};
use crate::games::origin::rules::{Kind, MAX_ENERGY, miner_income};
use crate::games::origin::turn::Note;
use crate::gui::boards::Thing;
use crate::gui::camera::Camera;
use crate::gui::icons::Icon;
use crate::gui::pen::Pen;
use crate::gui::stage::tag;
use crate::gui::theme;
use crate::gui::widgets::{self, Button, muted};
use crate::gui::words::t;

pub fn kind_name(kind: Kind) -> &'static str {
    t!(&format!("origin.kinds.{}", kind.name()))
}

pub fn thing(piece: &Piece, map: &Map) -> Thing {
    let facts = vec![
        ("id", piece.id.to_string()),
        ("energy", piece.energy.to_string()),
        ("health", piece.defence.to_string()),
        ("flag", piece.flag.to_string()),
        ("passability", format!("{:.2}", map.ground(piece.cell).unwrap_or(0.0))),
    ];
    let owner = piece.team.seat().map(|seat| format!("  ·  {}", tag(seat))).unwrap_or_default();
    Thing {
        key: piece.id.into(),
        at: [piece.cell.0.into(), piece.cell.1.into(), 0.0],
        title: kind_name(piece.kind).to_owned() + &owner,
        facts,
    }
}

/// Pressing on it moves `view` there.
pub fn minimap(ui: &Ui, rect: Rect, view: &mut Camera, map: &Map, seen: &Seen) {
    let (painter, camera) = (ui.painter_at(rect), Camera::fitting(rect, land::bounds(map)));
    land::paint(&painter, camera, map, &seen.outlook.sensed, &seen.explored);
    for piece in &seen.outlook.pieces {
        let side = if piece.kind == Kind::Base { 8.0 } else { camera.scale.min(4.0) };
        painter.rect_filled(
            Rect::from_center_size(camera.to_screen(place(piece.cell)), Vec2::splat(side)),
            0,
            art::colour(piece.team),
        );
    }
    let shown = view.visible().intersect(land::bounds(map));
    let shown = Rect::from_two_pos(camera.to_screen(shown.min), camera.to_screen(shown.max));
    painter.rect_stroke(shown, 0, Stroke::new(1.0, Color32::WHITE), StrokeKind::Inside);
    if let Some(pointer) =
        ui.interact(rect, ui.id().with("minimap"), Sense::DRAG).interact_pointer_pos()
    {
        view.centre = camera.to_world(pointer);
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

/// Returns the new value if it was changed.
fn stepper(ui: &mut Ui, name: &str, shown: &str, value: i64) -> Option<i64> {
    let ladder = (0..12).flat_map(|power| [1, 2, 3, 4, 6, 8].map(|step| step * 10_i64.pow(power)));
    let mut ladder: Vec<i64> =
        ladder.chain((1..11).map(|power| 15 * 10_i64.pow(power - 1))).chain([0]).collect();
    ladder.sort_unstable();
    let button = |icon| Button::new("").icon(icon).size(28.0, 26.0).unfocusable();
    let row = ui.horizontal(|ui| {
        ui.label(muted(t!(&format!("origin.facts.{name}"))).size(13.5));
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
            let more =
                button(Icon::Plus).clicked(ui).then(|| ladder.iter().find(|&&step| step > value));
            ui.add_sized(vec2(44.0, 26.0), egui::Label::new(RichText::new(shown).size(14.0)));
            more.or(button(Icon::Minus)
                .clicked(ui)
                .then(|| ladder.iter().rfind(|&&step| step < value)))
        })
    });
    row.inner.inner.flatten().map(|&value| value.min(MAX_ENERGY))
}

pub fn inspector(
    ui: &mut Ui,
    seen: &Seen,
    orders: &Orders,
    command: &mut Command,
    notes: &[(u32, &Note)],
) {
    ui.spacing_mut().item_spacing = vec2(6.0, 3.0);
    ui.spacing_mut().interact_size.y = 18.0;
    let selected: Vec<&Piece> =
        seen.outlook.pieces.iter().filter(|piece| command.selected.contains(&piece.id)).collect();
    match selected[..] {
        [] => legend(ui),
        [piece] => {
            describe(ui, piece, seen);
            if Some(piece.team) == seen.commanded && piece.kind == Kind::Base {
                works(ui, piece, orders, command);
            } else if seen.knows(piece.team) && piece.kind != Kind::Base {
                fact(ui, "order", order_name(orders.0.get(&piece.id)));
            }
            for (round, note) in notes.iter().filter(|_| seen.knows(piece.team)) {
                let texts =
                    [(Some(&note.printed), theme::MUTED), (note.error.as_ref(), theme::DANGER)];
                for (text, colour) in texts.into_iter().filter_map(|(text, colour)| {
                    Some((text.filter(|text| !text.is_empty())?, colour))
                }) {
                    ui.label(
                        RichText::new(format!(
                            "{round}: {}",
                            crate::text::printable(text.trim_end())
                        ))
                        .size(12.0)
                        .color(colour),
                    );
                }
            }
        }
        _ => {
            for kind in [Kind::Base, Kind::Soldier, Kind::Miner, Kind::Drone] {
                let group: Vec<&&Piece> =
                    selected.iter().filter(|piece| piece.kind == kind).collect();
                if let Some(first) = group.first() {
                    let energy = brief(group.iter().map(|piece| piece.energy).sum());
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

fn describe(ui: &mut Ui, piece: &Piece, seen: &Seen) {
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
    if seen.knows(piece.team) {
        fact(ui, "cooldown", piece.cooldown);
    }
    if seen.commanded.is_none() {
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
        Some(Order::Works(_)) | None => "free",
    };
    t!(&format!("origin.actions.{name}"))
}

fn works(ui: &mut Ui, base: &Piece, orders: &Orders, command: &mut Command) {
    let works = orders.works(base.id);
    ui.separator();
    if let Some(energy) = stepper(ui, "next_energy", &brief(command.energy), command.energy) {
        command.energy = energy.max(1);
    }
    if let Some(bid) = stepper(
        ui,
        "bid",
        &works.bid.map_or(t!("origin.automatic").into(), brief),
        works.bid.unwrap_or(1),
    ) {
        command.give(base.id, Change::Bid(Some(bid)));
    }
    ui.separator();
    let idle = if works.saving { "origin.queue_saving" } else { "origin.queue_automatic" };
    ui.label(muted(t!(if works.queue.is_empty() { idle } else { "origin.queue" })).size(13.0));
    for row in works.queue.chunks(3) {
        ui.horizontal(|ui| {
            for &(kind, energy) in row {
                picture(ui, 22.0, |pen| art::unit(pen, kind, base.team, 0.0));
                ui.label(RichText::new(brief(energy)).size(13.0).color(if energy > base.energy {
                    theme::WARNING
                } else {
                    theme::TEXT
                }));
            }
        });
    }
}
