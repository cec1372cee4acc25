//! For an AI's author: what its program was sent, answered, was refused, logged and drew.

use std::collections::BTreeMap;
use std::time::Duration;

use egui::{Painter, Pos2, RichText, ScrollArea, Stroke, Ui, vec2};

use crate::game_api::{Seat, Viewer};
use crate::gui::errors;
use crate::gui::icons::Icon;
use crate::gui::line_breaks::glue_punctuation;
use crate::gui::locale::t;
use crate::gui::pen::Pen;
use crate::gui::seat_names::SeatNames;
use crate::gui::theme::{self, seat_colour};
use crate::gui::widgets::{self, Button, muted};
use crate::replay::Exchange;
use crate::replay::sketch::{Mark, Position};
use crate::text;

/// At most this many characters of a text are shown, since laying out more stalls the window.
const SHOWN: usize = 1500;
const MOST_MARKS: usize = 2000;

#[derive(Default)]
pub struct Debugger {
    by_round: BTreeMap<u32, Vec<usize>>,
    indexed: usize,
    /// The seat that was chosen last, and which of its turns in a round.
    seat: Option<Seat>,
    turn: usize,
}

impl Debugger {
    pub fn index(&mut self, exchanges: &[Exchange]) {
        for (index, exchange) in exchanges.iter().enumerate().skip(self.indexed) {
            self.by_round.entry(exchange.round).or_default().push(index);
        }
        self.indexed = exchanges.len();
    }

    fn in_round<'a>(
        &self,
        exchanges: &'a [Exchange],
        round: u32,
    ) -> impl Iterator<Item = &'a Exchange> {
        self.by_round.get(&round).into_iter().flatten().map(|&index| &exchanges[index])
    }

    pub fn sketch(
        &self,
        painter: &Painter,
        exchanges: &[Exchange],
        round: u32,
        viewer: Viewer,
        locate: &dyn Fn(Position) -> Option<Pos2>,
    ) {
        let turns = self
            .in_round(exchanges, round)
            .filter(|turn| [Viewer::Spectator, Viewer::Seat(turn.seat)].contains(&viewer));
        let marks = turns.flat_map(|turn| {
            turn.stderr.lines().filter_map(Mark::parse).map(|mark| (seat_colour(turn.seat), mark))
        });
        let paint = |(colour, mark)| {
            match mark {
                Mark::Point(at) => {
                    _ = painter.circle(locate(at)?, 5.0, colour, Stroke::new(2.0, theme::NIGHT))
                }
                Mark::Line(from, to) => {
                    for stroke in [Stroke::new(4.5, theme::NIGHT), Stroke::new(2.0, colour)] {
                        painter.line_segment([locate(from)?, locate(to)?], stroke);
                    }
                }
                Mark::Label(at, words) => Pen::new(painter, locate(at)?, 1.0).shout(
                    (0.0, -14.0),
                    14.0,
                    &text::one_line(words, 60),
                    colour,
                ),
            }
            Some(())
        };
        for mark in marks.take(MOST_MARKS) {
            paint(mark);
        }
    }

    pub fn show(
        &mut self,
        ui: &mut Ui,
        exchanges: &[Exchange],
        round: u32,
        names: &SeatNames,
        limit: Option<Duration>,
    ) {
        let mut seats = Vec::from_iter(self.in_round(exchanges, round).map(|turn| turn.seat));
        seats.sort_unstable_by_key(|seat| seat.0);
        seats.dedup();
        let Some(seat) = self.seat.filter(|seat| seats.contains(seat)).or(seats.first().copied())
        else {
            ui.label(
                muted(if exchanges.is_empty() {
                    t!("viewer.no_programs")
                } else {
                    t!("viewer.no_turn")
                })
                .size(14.0),
            );
            return;
        };
        ui.spacing_mut().item_spacing = vec2(6.0, 5.0);
        ui.spacing_mut().interact_size.y = 24.0;
        ui.horizontal_wrapped(|ui| {
            for other in seats {
                let name = RichText::new(names.name(other)).size(13.0).color(seat_colour(other));
                if ui
                    .add(egui::Button::new(name).frame(other == seat).sense(egui::Sense::CLICK))
                    .clicked()
                {
                    self.seat = Some(other);
                }
            }
        });
        let turns =
            Vec::from_iter(self.in_round(exchanges, round).filter(|turn| turn.seat == seat));
        let place = self.turn.min(turns.len() - 1);
        if turns.len() > 1 {
            ui.horizontal(|ui| {
                for (icon, next) in
                    [(Icon::StepBack, place + turns.len() - 1), (Icon::StepForward, place + 1)]
                {
                    if Button::new("").icon(icon).size(30.0, 26.0).unfocusable().clicked(ui) {
                        self.turn = next % turns.len();
                    }
                }
                ui.label(
                    muted(t!("viewer.turn", place = place + 1, count = turns.len())).size(13.0),
                );
            });
        }
        show_turn(ui, turns[place], limit);
    }
}

fn show_turn(ui: &mut Ui, turn: &Exchange, limit: Option<Duration>) {
    let took = format!("{:.1}", turn.micros as f64 / 1000.0);
    let share = limit.map_or(0.0, |limit| turn.micros as f32 / limit.as_micros() as f32);
    let time = limit.map_or(t!("viewer.took", took = took), |limit| {
        t!("viewer.took_of", took = took, limit = limit.as_millis())
    });
    ui.label(RichText::new(time).size(13.5));
    let (bar, _) = ui.allocate_exact_size(vec2(ui.available_width(), 6.0), egui::Sense::hover());
    widgets::gauge(
        ui.painter(),
        bar,
        share.min(1.0),
        if share > 0.8 { theme::DANGER } else { theme::GOOD },
    );
    if Button::new(t!("viewer.copy"))
        .key(egui::Key::C, "C")
        .size(0.0, 30.0)
        .unfocusable()
        .clicked(ui)
    {
        ui.ctx().copy_text(turn.sent.clone());
    }
    let logged =
        Vec::from_iter(turn.stderr.lines().filter(|line| Mark::parse(line).is_none())).join("\n");
    let sections = [
        ("refused", &turn.refused.join("\n"), theme::WARNING),
        ("stderr", &logged, theme::TEXT),
        ("answer", &turn.answered, theme::TEXT),
        ("input", &turn.sent, theme::MUTED),
    ];
    ScrollArea::vertical().id_salt("exchange").auto_shrink(false).show(ui, |ui| {
        for (name, content, ink) in
            sections.into_iter().filter(|section| !section.1.trim().is_empty())
        {
            ui.label(RichText::new(t!(&format!("viewer.{name}"))).size(13.0).color(theme::ACCENT));
            let shown: String = content.trim_end().chars().take(SHOWN).collect();
            let more = if shown.len() < content.trim_end().len() { " …" } else { "" };
            let shown = text::printable(&shown) + more;
            let shown = match name {
                "refused" => errors::translate(&shown),
                "stderr" => glue_punctuation(&shown),
                _ => shown,
            };
            let mut job = widgets::plain(&shown, 12.0, ink);
            job.wrap.break_anywhere = name == "input" || name == "answer";
            ui.add(egui::Label::new(job).wrap().selectable(true));
        }
    });
}
