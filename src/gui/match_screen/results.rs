//! The ranking, the review of the match, and what to do next.

use egui::{Align2, Context, Key, Rect, RichText, Sense, Ui, vec2};

use super::chart::Chart;
use super::review::moment_cards;
use super::review::pages::{Page, Pages};
use crate::game_api::{Fault, Seat, Standing};
use crate::gui::icons::{self, Icon};
use crate::gui::labels::fault_name;
use crate::gui::locale::t;
use crate::gui::pen::{self, Pen};
use crate::gui::seat_names::{SeatNames, tag};
use crate::gui::widgets::{self, Button, plain};
use crate::gui::{errors, theme};

const WIDTH: f32 = 980.0;
const RANKING_WIDTH: f32 = 430.0;
const TABS_HEIGHT: f32 = 44.0;
/// The dialog's frame and the space around it take this much of the window's height.
const MARGINS: f32 = 66.0;
/// A lower row has one line, which tells how the match ended only after a fault.
const TWO_LINE_HEIGHT: f32 = 40.0;

pub enum Choice {
    Again,
    Watch,
    Export,
    Leave,
    Close,
    Explain(Seat),
    /// Goes to this round of the replay.
    Seek(u32),
    Turn(Page),
    /// These two start from shortly before this frame.
    WatchMoment(usize),
    TakeOverMoment(usize),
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
    pub pages: Pages<'a>,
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
            let rows_height = self.rows_height(ui);
            let explain = self.show_body(ui, rows_height);
            let (moments, can_take_over) = (self.pages.review.moments(), !self.pages.is_original);
            let moment = moment_cards::show(ui, moments, self.names, can_take_over);
            for note in self.notes {
                ui.add(egui::Label::new(widgets::muted(note).small()).selectable(true));
            }
            ui.add_space(4.0);
            let pressed = ui.horizontal(|ui| self.show_buttons(ui)).inner;
            let rest = ui.min_rect().height() - rows_height;
            ui.data_mut(|data| data.insert_temp(ui.id().with("rest"), rest));
            closed.or(explain).or(moment).or(pressed)
        })
    }

    /// The rows shrink to what the rest of the dialog, as it was last drawn, leaves of the window.
    fn rows_height(&self, ui: &Ui) -> f32 {
        let rest = ui.data(|data| data.get_temp(ui.id().with("rest"))).unwrap_or(0.0_f32);
        let room = (ui.ctx().screen_rect().height() - MARGINS - rest).round();
        let seats = self.rows.len() as f32;
        (60.0 * seats).clamp(180.0, 368.0).min(room).max(28.0 * seats)
    }

    /// Shows the ranking, and beside it the page that its tabs have chosen.
    fn show_body(&self, ui: &mut Ui, rows_height: f32) -> Option<Choice> {
        let (all, _) =
            ui.allocate_exact_size(vec2(WIDTH, TABS_HEIGHT + rows_height), Sense::hover());
        let row_height = rows_height / self.rows.len() as f32;
        let gap = if row_height < 50.0 { 3.0 } else { 8.0 };
        let (top, body) = all.split_top_bottom_at_y(all.top() + TABS_HEIGHT);
        let (edge, top) = (all.left() + RANKING_WIDTH, top.with_max_y(top.bottom() - 8.0));
        let (tabs, header) = top.split_left_right_at_x(edge);
        let page = body.with_min_x(edge).with_max_y(body.bottom() - gap);
        let mut chosen = self.pages.show_tabs(ui, tabs);
        let mut places = Vec::new();
        for (place, row) in self.rows.iter().enumerate() {
            let corner = body.min + vec2(0.0, place as f32 * row_height);
            let rect = Rect::from_min_size(corner, vec2(WIDTH, row_height - gap));
            chosen = chosen.or(self.show_row(ui, rect.with_max_x(edge - 8.0), row));
            places.push((row.seat, rect.with_min_x(edge)));
        }
        // Until every frame has been read, the numbers would be wrong.
        let Some(moments) = self.pages.review.moments() else {
            return chosen;
        };
        chosen.or(match self.pages.current() {
            Page::Identities => self.pages.show_identities(ui, [header, page], &places),
            Page::Statistics => {
                self.pages.show_statistics(ui, header, &places);
                None
            }
            Page::Chart => Chart { scores: self.chart, span: &self.span, now: None, moments }
                .show(ui, page.with_min_y(all.top()))
                .map(Choice::Seek),
        })
    }

    fn show_headline(&self, ui: &mut Ui) -> Option<Choice> {
        let (rect, _) = ui.allocate_exact_size(vec2(WIDTH, 64.0), Sense::hover());
        let winners: Vec<Seat> =
            self.rows.iter().filter(|row| row.standing.rank == 1).map(|row| row.seat).collect();
        let headline = match winners[..] {
            [winner] => t!("results.won", who = tag(winner)),
            _ => t!("results.drawn").to_owned(),
        };
        let cup = Pen::new(ui.painter(), rect.left_center() + vec2(30.0, -2.0), 26.0);
        cup.glow((0.0, 0.0), 2.0, theme::ACCENT.gamma_multiply(0.25));
        Icon::Trophy.draw(cup, theme::ACCENT);
        let at = rect.left_center() + vec2(76.0, 8.0);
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
        let is_low = rect.height() < TWO_LINE_HEIGHT;
        let align = if is_low { Align2::LEFT_CENTER } else { Align2::LEFT_BOTTOM };
        let named = widgets::fitted(painter, along(94.0), align, name, width);
        let (result_text, ink) = match row.fault {
            Some(fault) => (t!("results.fault", what = fault_name(fault.kind)), theme::DANGER),
            None => (row.result_text.clone(), theme::MUTED),
        };
        let result_text = plain(&result_text, 14.0, ink);
        if !is_low {
            widgets::fitted(painter, along(94.0), Align2::LEFT_TOP, result_text, width);
        } else if row.fault.is_some() {
            let (at, room) = (named.right_center() + vec2(10.0, 0.0), width - named.width());
            widgets::fitted(painter, at, Align2::LEFT_CENTER, result_text, room.max(40.0));
        }
        let score = row.standing.score.to_string();
        pen::bold(
            painter,
            rect.right_center() + vec2(-18.0, if is_low { 0.0 } else { 5.0 }),
            if is_low { Align2::RIGHT_CENTER } else { Align2::RIGHT_BOTTOM },
            &score,
            21.0,
            theme::TEXT,
        );
        if !is_low {
            let at = rect.right_center() + vec2(-18.0, 3.0);
            painter.text(
                at,
                Align2::RIGHT_TOP,
                t!("results.score"),
                theme::font(12.0),
                theme::FAINT,
            );
        }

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
