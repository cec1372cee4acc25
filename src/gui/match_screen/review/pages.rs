//! The pages beside the ranking: the statistics, and who was who. The chart is a third.

use egui::text::LayoutJob;
use egui::{Align, Align2, Key, Painter, Rect, Sense, Ui, vec2};

use super::super::results::Choice;
use super::MatchReview;
use crate::game_api::Seat;
use crate::gui::boards::Killer;
use crate::gui::icons::Icon;
use crate::gui::locale::t;
use crate::gui::seat_names::{SeatNames, tag};
use crate::gui::theme;
use crate::gui::widgets::{self, Button, PadHints, plain, take_key};

const TOWN_WIDTH: f32 = 230.0;

#[derive(Clone, Copy, PartialEq)]
pub enum Page {
    Identities,
    Statistics,
    Chart,
}

pub struct Pages<'a> {
    pub review: &'a MatchReview,
    pub names: &'a SeatNames,
    /// An original replay lacks some statistics, and cannot be taken over.
    pub is_original: bool,
    /// Draws the crowd at a frame, or else at the end. Only a game with disguises has this.
    pub paint_unmasked: Option<&'a PaintCrowd<'a>>,
}

pub type PaintCrowd<'a> = dyn Fn(&Painter, Rect, Option<usize>) + 'a;

impl Pages<'_> {
    fn tabs(&self) -> Vec<(Page, &'static str)> {
        let all = [
            (Page::Identities, t!("review.identities")),
            (Page::Statistics, t!("review.statistics")),
            (Page::Chart, t!("review.chart")),
        ];
        all.into_iter().skip(usize::from(self.paint_unmasked.is_none())).collect()
    }

    pub fn current(&self) -> Page {
        self.review.page.unwrap_or(self.tabs()[0].0)
    }

    pub fn show_tabs(&self, ui: &mut Ui, rect: Rect) -> Option<Choice> {
        let (tabs, mut page) = (self.tabs(), self.current());
        widgets::column(ui, rect, |ui| {
            let drawn = ui.scope(|ui| widgets::choice(ui, &mut page, &tabs)).response.rect;
            if PadHints::of(ui.ctx()).is_none() {
                let at = drawn.right_center() + vec2(10.0, 0.0);
                widgets::key_cap(ui.painter(), at, Align2::LEFT_CENTER, "G", theme::MUTED);
            }
        });
        if take_key(ui.ctx(), Key::G) {
            page = tabs.iter().cycle().skip_while(|tab| tab.0 != page).nth(1)?.0;
        }
        (page != self.current()).then_some(Choice::Turn(page))
    }

    /// `rows` are the places beside each seat's row of the ranking.
    pub fn show_statistics(&self, ui: &Ui, header: Rect, rows: &[(Seat, Rect)]) {
        let (painter, table) = (ui.painter(), &self.review.statistics);
        let Some(first) = table.first() else { return };
        let is_known = |&column: &usize| first[column].is_in_originals || !self.is_original;
        let columns = Vec::from_iter((0..first.len()).filter(is_known));
        let width = header.width() / columns.len() as f32;
        for (_, row) in rows {
            painter.rect_filled(*row, 10, theme::NIGHT);
        }
        for (place, column) in columns.into_iter().enumerate() {
            let x = header.left() + (place as f32 + 0.5) * width;
            let mut heading = plain(t!(first[column].name), 13.0, theme::MUTED);
            (heading.wrap.max_width, heading.halign) = (width - 12.0, Align::Center);
            let heading = painter.layout_job(heading);
            let top = header.bottom() - heading.size().y;
            painter.galley(egui::pos2(x, top), heading, theme::MUTED);

            let values = || table.iter().map(|statistics| statistics[column].value);
            let highest = values().max().filter(|_| values().max() != values().min());
            for (seat, row) in rows {
                let value = table[seat.index()][column].value;
                let ink = if highest == Some(value) { theme::TEXT } else { theme::MUTED };
                let at = egui::pos2(x, row.center().y);
                if highest == Some(value) {
                    let plate = Rect::from_center_size(at, vec2(width - 16.0, 26.0));
                    let fill = theme::mix(theme::NIGHT, theme::seat_colour(*seat), 0.22);
                    painter.rect_filled(plate, 8, fill);
                }
                let text = plain(&value.to_string(), 17.0, ink);
                widgets::fitted(painter, at, Align2::CENTER_CENTER, text, width - 4.0);
            }
        }
    }

    /// Tells who killed each seat, beside the crowd as it stood when the person last died.
    pub fn show_identities(
        &self,
        ui: &mut Ui,
        [header, body]: [Rect; 2],
        rows: &[(Seat, Rect)],
    ) -> Option<Choice> {
        let (list, town) = body.split_left_right_at_x(body.right() - TOWN_WIDTH);
        for &(seat, row) in rows {
            let row = row.with_max_x(list.right() - 8.0);
            ui.painter().rect_filled(row, 10, theme::NIGHT);
            let text = self.names.sentence(&self.killers_of(seat), 13.0, theme::MUTED);
            two_lines(ui, row.shrink2(vec2(10.0, 0.0)), text);
        }

        let death = match self.names.people()[..] {
            [person] => self.review.last_death(person),
            _ => None,
        };
        ui.painter().rect_filled(town, 10, theme::NIGHT);
        let (caption, plan) = town.shrink(10.0).split_top_bottom_at_y(town.top() + 50.0);
        let key = if death.is_some() { "review.crowd_at_death" } else { "review.crowd_at_end" };
        two_lines(ui, caption, plain(t!(key), 12.0, theme::FAINT));
        let before_death = death.map(|(frame, _)| frame.saturating_sub(1));
        self.paint_unmasked?(ui.painter(), plan.shrink(4.0), before_death);

        let (frame, kill) = death?;
        let watch = Button::new(t!("review.watch")).icon(Icon::Play).key(Key::K, "K");
        let (is_clicked, left) = widgets::row_reversed(ui, header, |ui| {
            (watch.size(0.0, 32.0).clicked(ui), ui.min_rect().left())
        });
        let killers = self.review.kills.iter().filter(|it| it.0 == frame);
        let killers = killers.filter(|it| it.1.victim == kill.victim).map(|it| name(it.1.killer));
        let text = t!("review.your_killer", who = Vec::from_iter(killers).join(t!("review.and")));
        let text = self.names.sentence(&text, 16.0, theme::TEXT);
        two_lines(ui, header.with_max_x(left - 8.0).shrink2(vec2(10.0, 0.0)), text);
        is_clicked.then_some(Choice::WatchMoment(frame))
    }

    /// Lists those who killed a seat, the most frequent first.
    fn killers_of(&self, seat: Seat) -> String {
        let mut counts: Vec<(Killer, usize)> = Vec::new();
        for (_, kill) in self.review.kills.iter().filter(|(_, kill)| kill.victim == seat) {
            match counts.iter_mut().find(|(killer, _)| *killer == kill.killer) {
                Some((_, count)) => *count += 1,
                None => counts.push((kill.killer, 1)),
            }
        }
        if counts.is_empty() {
            return t!("review.never_killed").to_owned();
        }
        counts.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
        let counted = counts.into_iter().map(|(killer, count)| match count {
            1 => name(killer),
            _ => format!("{}\u{a0}×{count}", name(killer)),
        });
        t!("review.killed_by", who = Vec::from_iter(counted).join(t!("common.comma")))
    }
}

fn name(killer: Killer) -> String {
    match killer {
        Killer::Rival(seat) => tag(seat).to_string(),
        Killer::Other(key) => t!(key).to_owned(),
    }
}

/// Draws up to two lines of text, or one if `rect` is low. If the text is cut, hovering shows it.
pub fn two_lines(ui: &Ui, rect: Rect, whole: LayoutJob) {
    let layout = |max_rows| {
        let mut job = whole.clone();
        (job.wrap.max_width, job.wrap.max_rows) = (rect.width(), max_rows);
        ui.painter().layout_job(job)
    };
    let galley = Some(layout(2)).filter(|two| two.size().y <= rect.height() + 6.0);
    let galley = galley.unwrap_or_else(|| layout(1));
    if galley.elided {
        let id = ui.id().with(("elided", rect.left() as i32, rect.top() as i32));
        ui.interact(rect, id, Sense::hover()).on_hover_text(whole);
    }
    let at = rect.left_center() - vec2(0.0, galley.size().y / 2.0);
    ui.painter().galley(at, galley, theme::TEXT);
}
