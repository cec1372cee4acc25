//! The matches to watch: an entrant's worst losses, its faults, or all of them.

use std::cmp::Reverse;

use egui::{ScrollArea, Sense, Ui, vec2};

use super::display_name;
use crate::gui::icons::Icon;
use crate::gui::locale::t;
use crate::gui::pen::Pen;
use crate::gui::widgets::{self, muted};
use crate::gui::{labels, theme};
use crate::text;
use crate::tournament::{Loss, Plan, Record};

const ROW_HEIGHT: f32 = 48.0;

#[derive(Clone, Copy, PartialEq)]
pub enum Filter {
    Losses,
    Faults,
    All,
}

pub struct MatchList {
    game: String,
    names: Vec<String>,
    records: Vec<Record>,
    entrant: usize,
    filter: Filter,
    /// Indices into `records`, in the order shown.
    listed: Vec<usize>,
}

impl MatchList {
    /// The list starts with the losses of the first program, which is most likely the user's own.
    pub fn new(plan: &Plan, records: Vec<Record>) -> Self {
        let (game, names) = (plan.game.clone(), plan.names());
        let own = plan.entrants.iter().position(|entrant| entrant.program().is_some());
        let filter = Filter::Losses;
        let mut list = Self { game, names, records, entrant: 0, filter, listed: Vec::new() };
        list.select(own.unwrap_or(0), None);
        list
    }

    pub fn entrant(&self) -> usize {
        self.entrant
    }

    /// Lists an entrant's matches. Without a `filter`, the current one stays, but `All` becomes
    /// `Losses`.
    pub fn select(&mut self, entrant: usize, filter: Option<Filter>) {
        let kept = if self.filter == Filter::All { Filter::Losses } else { self.filter };
        (self.entrant, self.filter) = (entrant, filter.unwrap_or(kept));
        let mut listed = Vec::from_iter(0..self.records.len());
        listed.retain(|&index| self.sort_key(index).is_some());
        listed.sort_by_cached_key(|&index| self.sort_key(index));
        self.listed = listed;
    }

    pub fn add(&mut self, record: Record) {
        self.records.push(record);
        let index = self.records.len() - 1;
        if let key @ Some(_) = self.sort_key(index) {
            let place = self.listed.partition_point(|&other| self.sort_key(other) < key);
            self.listed.insert(place, index);
        }
    }

    /// Returns None for a match that the filter leaves out.
    fn sort_key(&self, index: usize) -> Option<(Reverse<Loss>, u64)> {
        let record = &self.records[index];
        let badness = match self.filter {
            Filter::Losses => record.loss(self.entrant)?,
            Filter::Faults => record.fault_of(self.entrant).and(Some(Loss::default()))?,
            Filter::All => Loss::default(),
        };
        Some((Reverse(badness), record.number))
    }

    /// Returns the replay that was clicked, as a path within the tournament's folder.
    pub fn show(&mut self, ui: &mut Ui) -> Option<String> {
        let (who, mut filter) = (display_name(&self.names[self.entrant]), self.filter);
        let title = match filter {
            Filter::All => t!("tournament.watch_all").to_owned(),
            _ => t!("tournament.watch", who = who),
        };
        widgets::heading(ui, &title, 19.0);
        let filters = [
            (Filter::Losses, t!("tournament.worst_losses")),
            (Filter::Faults, t!("tournament.faults")),
            (Filter::All, t!("tournament.all")),
        ];
        if widgets::choice(ui, &mut filter, &filters) {
            self.select(self.entrant, Some(filter));
        }
        let hint = match self.filter {
            _ if !self.listed.is_empty() => t!("tournament.watch_help"),
            Filter::Losses => t!("tournament.no_losses"),
            Filter::Faults => t!("tournament.no_faults"),
            Filter::All => t!("tournament.no_matches"),
        };
        ui.label(muted(hint).size(13.0));
        ui.spacing_mut().item_spacing.y = 4.0;
        let id = ("matches", self.entrant, self.filter as u8);
        let area = ScrollArea::vertical().id_salt(id).auto_shrink(false);
        let shown = area.show_rows(ui, ROW_HEIGHT, self.listed.len(), |ui, range| {
            let records = self.listed[range].iter().map(|&index| &self.records[index]);
            let mut clicked = None;
            for record in records {
                clicked = self.show_row(ui, record).or(clicked);
            }
            clicked
        });
        shown.inner
    }

    fn show_row(&self, ui: &mut Ui, record: &Record) -> Option<String> {
        let size = vec2(ui.available_width(), ROW_HEIGHT);
        let (rect, response) = ui.allocate_exact_size(size, Sense::click());
        let [title, detail] = self.describe(record);
        widgets::entry(ui, &response, rect.left() + 10.0..=rect.right() - 32.0, [&title, &detail]);
        let Some(replay) = &record.replay else {
            response.on_hover_text(t!("tournament.no_replay"));
            return None;
        };
        let has_fault = record.seats.iter().any(|seat| seat.fault.is_some());
        let pen = Pen::new(ui.painter(), rect.right_center() - vec2(17.0, 0.0), 7.0);
        Icon::Play.draw(pen, if has_fault { theme::DANGER } else { theme::MUTED });
        response.on_hover_text(detail).clicked().then(|| replay.clone())
    }

    /// Describes a match in two lines: what happened to the entrant, and the details.
    fn describe(&self, record: &Record) -> [String; 2] {
        let mut seats = Vec::from_iter(&record.seats);
        seats.sort_by_key(|seat| seat.rank);
        let scores = seats
            .iter()
            .map(|seat| format!("{} {}", display_name(&self.names[seat.entrant]), seat.score));
        let mut detail = Vec::from_iter(scores).join(t!("common.comma"));
        let mut title = vec![format!("#{}", record.number + 1)];
        match (self.filter, record.loss(self.entrant), record.fault_of(self.entrant)) {
            (Filter::Faults, _, Some(fault)) => {
                title.push(labels::fault_name(fault.kind).to_owned());
                detail = text::one_line(&crate::gui::errors::translate(&fault.message), 300);
            }
            (Filter::Losses, Some(Loss { rank, behind }), _) if behind > 0 => {
                title.push(t!("tournament.lost_by", rank = rank, points = behind));
            }
            (Filter::Losses, Some(Loss { rank, .. }), _) => {
                title.push(t!("tournament.lost", rank = rank))
            }
            _ => title.push(t!("tournament.seed", seed = record.seed)),
        }
        title.extend(record.map.as_ref().map(|map| labels::map_name(&self.game, map)));
        [title.join("  ·  "), detail]
    }
}
