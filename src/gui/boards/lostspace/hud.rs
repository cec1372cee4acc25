//! The headline: the round, and how long it is until the next zone fails.

use egui::{Align2, Rect, Sense, Ui, pos2, vec2};

use super::moment::Moment;
use super::{art, deck, narration, terrain};
use crate::gui::locale::t;
use crate::gui::pen::{self, Pen};
use crate::gui::theme;
use crate::gui::widgets::{self, plain};

pub fn show(ui: &Ui, rect: Rect, moment: &Moment) {
    let (painter, view, rules) = (ui.painter(), moment.now(), moment.rules);
    let round = t!("match.round_of", round = moment.after.round, rounds = rules.rounds);
    let round = pen::bold(
        painter,
        rect.left_top() + vec2(0.0, 13.0),
        Align2::LEFT_CENTER,
        &round,
        18.0,
        theme::TEXT,
    );

    let zones = || moment.map.zones.iter().filter(|zone| zone.fails_after <= rules.rounds);
    let warning = match zones().find(|zone| zone.fails_after > view.failed_through) {
        _ if view.round >= rules.overtime_from => {
            Some((t!("lostspace.headline.overtime").into(), theme::DANGER))
        }
        Some(zone) => {
            let left = (zone.fails_after + 1).saturating_sub(view.round);
            let (zone, floor) = (narration::zone_name(zone), deck::name(zone.rooms[0].floor()));
            let ink = if left <= terrain::WARNING_ROUNDS {
                terrain::warning_colour(left)
            } else {
                theme::MUTED
            };
            Some(match left {
                ..=1 => (t!("lostspace.headline.fails_now", zone = zone, floor = floor), ink),
                _ => (
                    t!("lostspace.headline.fails_in", zone = zone, floor = floor, rounds = left),
                    ink,
                ),
            })
        }
        None => None,
    };
    if let Some((text, ink)) = warning {
        let at = rect.right_top() + vec2(0.0, 14.0);
        widgets::fitted(
            painter,
            at,
            Align2::RIGHT_CENTER,
            plain(&text, 14.0, ink),
            rect.right() - round.right() - 16.0,
        );
    }

    let track = Rect::from_min_max(
        pos2(rect.left(), rect.bottom() - 11.0),
        pos2(rect.right(), rect.bottom() - 5.0),
    );
    let x =
        |round: u32| egui::remap_clamp(round as f32, 0.0..=rules.rounds as f32, track.x_range());
    painter.rect_filled(track, 3, theme::RAISED);
    painter.rect_filled(
        track.with_min_x(x(rules.overtime_from - 1)),
        3,
        theme::mix(theme::RAISED, theme::DANGER, 0.35),
    );
    painter.rect_filled(track.with_max_x(x(moment.after.round)), 3, theme::MUTED);
    for zone in zones() {
        let pen = Pen::new(painter, pos2(x(zone.fails_after), track.center().y), 7.0);
        art::hazard(pen.faded(if zone.fails_after > view.failed_through { 1.0 } else { 0.3 }));
    }
    ui.interact(rect, ui.id().with("headline"), Sense::hover())
        .on_hover_text(narration::schedule(rules, moment.map));
}
