//! The ranking, the score chart, and what to do next.

use egui::{Align2, Context, Key, Rect, RichText, Sense, Ui, vec2};

use super::chart::Chart;
use crate::game_api::{Fault, Seat, Standing};
use crate::gui::icons::{self, Icon};
use crate::gui::labels::fault_name;
use crate::gui::locale::t;
use crate::gui::pen::{self, Pen};
use crate::gui::seat_names::{SeatNames, tag};
use crate::gui::widgets::{self, Button, plain};
use crate::gui::{errors, theme};

const WIDTH: f32 = 940.0;

pub enum Choice {
    Again,
    Watch,
    Export,
    Leave,
    Close,
    Explain(Seat),
    /// Goes to this round of the replay.
    Seek(u32),
}

pub struct Row<'a> {
    pub seat: Seat,
    pub standing: Standing,
    pub result_text: String,
    pub fault: Option<&'a Fault>,
}

pub struct Results<'a> {
    /// The seats' rows, the winner's first.
    pub rows: Vec<Row<'a>>,
    /// Each seat's score after each round.
    pub chart: &'a [(u32, Vec<i64>)],
    /// What the chart's two ends are called.
    pub span: [String; 2],
    pub names: &'a SeatNames,
    pub details: String,
    /// Where the replay was saved.
    pub notes: &'a [String],
    pub can_repeat: bool,
    pub is_in_series: bool,
}

impl Results<'_> {
    pub fn show(&self, context: &Context) -> Option<Choice> {
        widgets::dialog(context, "results", WIDTH, |ui| {
            let closed = self.show_headline(ui);
            let row_height = (300.0 / self.rows.len() as f32).clamp(44.0, 76.0);
            let (body, _) = ui.allocate_exact_size(
                vec2(WIDTH, (row_height * self.rows.len() as f32).max(240.0)),
                Sense::hover(),
            );
            let (ranking, chart) = body.split_left_right_at_x(body.left() + 500.0);
            let mut explain = None;
            for (place, row) in self.rows.iter().enumerate() {
                let corner = ranking.left_top() + vec2(0.0, place as f32 * row_height);
                let rect =
                    Rect::from_min_size(corner, vec2(ranking.width() - 16.0, row_height - 8.0));
                explain = explain.or(self.show_row(ui, rect, row));
            }
            let sought = Chart { scores: self.chart, span: &self.span, now: None }
                .show(ui, chart.with_max_y(chart.bottom() - 8.0));
            let explain = explain.or(sought.map(Choice::Seek));
            for note in self.notes {
                ui.add(egui::Label::new(widgets::muted(note).small()).selectable(true));
            }
            ui.add_space(4.0);
            closed.or(explain).or(ui.horizontal(|ui| self.show_buttons(ui)).inner)
        })
    }

    fn show_headline(&self, ui: &mut Ui) -> Option<Choice> {
        let (rect, _) = ui.allocate_exact_size(vec2(WIDTH, 76.0), Sense::hover());
        let winners: Vec<Seat> =
            self.rows.iter().filter(|row| row.standing.rank == 1).map(|row| row.seat).collect();
        let headline = match winners[..] {
            [winner] => t!("results.won", who = tag(winner)),
            _ => t!("results.drawn").to_owned(),
        };
        let cup = Pen::new(ui.painter(), rect.left_center() + vec2(30.0, -6.0), 26.0);
        cup.glow((0.0, 0.0), 2.0, theme::ACCENT.gamma_multiply(0.25));
        Icon::Trophy.draw(cup, theme::ACCENT);
        let at = rect.left_center() + vec2(76.0, 4.0);
        widgets::fitted(
            ui.painter(),
            at,
            Align2::LEFT_BOTTOM,
            self.names.sentence(&headline, 30.0, theme::TEXT),
            WIDTH - 150.0,
        );
        widgets::fitted(
            ui.painter(),
            at,
            Align2::LEFT_TOP,
            plain(&self.details, 14.0, theme::MUTED),
            WIDTH - 150.0,
        );
        let close = Button::new("").icon(Icon::Close).key(Key::Escape, "");
        widgets::row_reversed(ui, rect.with_max_y(rect.top() + 42.0), |ui| close.clicked(ui))
            .then_some(Choice::Close)
    }

    fn show_row(&self, ui: &mut Ui, rect: Rect, row: &Row) -> Option<Choice> {
        let painter = ui.painter();
        let (colour, won) = (theme::seat_colour(row.seat), row.standing.rank == 1);
        painter.rect_filled(
            rect,
            10,
            theme::mix(theme::RAISED, colour, if won { 0.18 } else { 0.0 }),
        );
        let along = |x: f32| rect.left_center() + vec2(x, 0.0);
        let rank = row.standing.rank.to_string();
        pen::bold(
            painter,
            along(26.0),
            Align2::CENTER_CENTER,
            &rank,
            24.0,
            if won { theme::ACCENT } else { theme::MUTED },
        );
        icons::seat_shape(Pen::new(painter, along(66.0), 13.0), row.seat, colour);
        let name = self.names.name_and_role(row.seat, 17.0);
        let width = rect.width() - 165.0;
        widgets::fitted(painter, along(94.0), Align2::LEFT_BOTTOM, name, width);
        let (result_text, ink) = match row.fault {
            Some(fault) => (t!("results.fault", what = fault_name(fault.kind)), theme::DANGER),
            None => (row.result_text.clone(), theme::MUTED),
        };
        widgets::fitted(
            painter,
            along(94.0),
            Align2::LEFT_TOP,
            plain(&result_text, 14.0, ink),
            width,
        );
        let score = row.standing.score.to_string();
        pen::bold(
            painter,
            rect.right_center() + vec2(-18.0, 5.0),
            Align2::RIGHT_BOTTOM,
            &score,
            21.0,
            theme::TEXT,
        );
        painter.text(
            rect.right_center() + vec2(-18.0, 3.0),
            Align2::RIGHT_TOP,
            t!("results.score"),
            theme::font(12.0),
            theme::FAINT,
        );

        let response = ui.interact(rect, ui.id().with(row.seat), Sense::CLICK);
        let message = &row.fault?.message;
        let explain = |ui: &mut Ui| _ = ui.label(RichText::new(errors::translate(message)).small());
        response.on_hover_ui(explain).clicked().then_some(Choice::Explain(row.seat))
    }

    fn show_buttons(&self, ui: &mut Ui) -> Option<Choice> {
        let leave = if self.is_in_series {
            Button::new(t!("series.table")).icon(Icon::Trophy).key(Key::R, "R").primary()
        } else {
            Button::new(t!("results.leave")).icon(Icon::Home)
        };
        let buttons = [
            (
                Choice::Again,
                Button::new(t!("results.again")).icon(Icon::Again).key(Key::R, "R").primary(),
            ),
            (
                Choice::Watch,
                Button::new(t!("results.watch")).icon(Icon::Film).key(Key::V, "V").first(),
            ),
            (Choice::Export, Button::new(t!("results.export")).icon(Icon::Export).key(Key::X, "X")),
            (Choice::Leave, leave),
        ];
        let offered = buttons.into_iter().skip(usize::from(!self.can_repeat));
        let mut chosen = None;
        for (choice, button) in offered {
            if button.size(150.0, 46.0).clicked(ui) {
                chosen = Some(choice);
            }
        }
        chosen
    }
}
