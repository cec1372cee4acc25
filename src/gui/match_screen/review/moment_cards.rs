//! The row of cards with the moments that swung the match.

use egui::{Align2, Key, Pos2, Rect, Sense, Ui, vec2};

use super::super::results::Choice;
use super::Moment;
use super::swings::MOMENTS;
use crate::gui::icons::Icon;
use crate::gui::locale::t;
use crate::gui::seat_names::SeatNames;
use crate::gui::widgets::{self, Button};
use crate::gui::{pen, theme};

const HEIGHT: f32 = 112.0;
const GAP: f32 = 10.0;
const BUTTON: f32 = 32.0;
/// The keys that watch each moment and take it over. They are no letters, since people may still
/// be steering with those when the results appear.
const KEYS: [[(Key, &str); 2]; MOMENTS] = [
    [(Key::Num1, "1"), (Key::Num4, "4")],
    [(Key::Num2, "2"), (Key::Num5, "5")],
    [(Key::Num3, "3"), (Key::Num6, "6")],
];

/// `moments` is None while the match is still being read. The row's height is always the same.
pub fn show(
    ui: &mut Ui,
    moments: Option<&[Moment]>,
    names: &SeatNames,
    can_take_over: bool,
) -> Option<Choice> {
    let (row, _) = ui.allocate_exact_size(vec2(ui.available_width(), HEIGHT), Sense::hover());
    let Some(moments) = moments.filter(|moments| !moments.is_empty()) else {
        let text = if moments.is_some() { t!("review.no_moments") } else { t!("review.reading") };
        let painter = ui.painter();
        painter.rect_filled(row, 10, theme::NIGHT);
        painter.text(row.center(), Align2::CENTER_CENTER, text, theme::font(15.0), theme::FAINT);
        return None;
    };
    let width = (row.width() + GAP) / moments.len() as f32;
    let mut chosen = None;
    for (index, (moment, [watch_key, take_key])) in moments.iter().zip(KEYS).enumerate() {
        let corner = row.min + vec2(index as f32 * width, 0.0);
        let card = Rect::from_min_size(corner, vec2(width - GAP, HEIGHT));
        ui.painter().rect_filled(card, 10, theme::NIGHT);
        let inner = card.shrink2(vec2(10.0, 8.0));
        let (text, buttons) = inner.split_top_bottom_at_y(inner.bottom() - BUTTON);
        show_text(ui, text, index, moment, names);
        widgets::row(ui, buttons, |ui| {
            ui.spacing_mut().item_spacing.x = 6.0;
            let button = |label, (key, name)| Button::new(label).key(key, name).size(0.0, BUTTON);
            if button(t!("review.watch"), watch_key).icon(Icon::Play).clicked(ui) {
                chosen = Some(Choice::WatchMoment(moment.frame));
            }
            if can_take_over && button(t!("viewer.take_over"), take_key).clicked(ui) {
                chosen = Some(Choice::TakeOverMoment(moment.frame));
            }
        });
    }
    chosen
}

fn show_text(ui: &Ui, rect: Rect, index: usize, moment: &Moment, names: &SeatNames) {
    let painter = ui.painter();
    paint_number(painter, rect.min + vec2(9.0, 9.0), index);
    let (title, at) = (t!("review.moment", time = moment.time), rect.min + vec2(25.0, 9.0));
    painter.text(at, Align2::LEFT_CENTER, title, theme::font(13.0), theme::MUTED);
    let body = rect.with_min_y(rect.top() + 19.0);
    super::pages::two_lines(ui, body, names.sentence(&moment.text, 14.0, theme::TEXT));
}

/// Draws the badge that a moment has on its card and on the chart.
pub fn paint_number(painter: &egui::Painter, centre: Pos2, index: usize) {
    painter.circle_filled(centre, 9.0, theme::ACCENT);
    let number = (index + 1).to_string();
    pen::bold(painter, centre, Align2::CENTER_CENTER, &number, 13.0, theme::NIGHT);
}
