//! What a spectator has beside the board: the log, the chart, the inspector and the AIs' turns.

use egui::{Key, Rect, RichText, Stroke, Ui, vec2};

use super::chart::Chart;
use super::debug::Debugger;
use super::{Front, Stage};
use crate::game::Game;
use crate::gui::app::Shared;
use crate::gui::boards::{Board, Thing};
use crate::gui::theme;
use crate::gui::widgets::{self, Button, muted, take_key};
use crate::gui::words::t;
use crate::replay::library;

/// How near a thing a click counts as on it, in points.
const GRASP: f32 = 26.0;
/// So many frames are searched for marks in one showing.
const FRAMES_AT_A_TIME: usize = 100;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Tab {
    #[default]
    Log,
    Chart,
    Inspector,
    Programs,
}

#[derive(Default)]
pub struct Viewer {
    pub tab: Tab,
    debugger: Debugger,
    /// The frames where something big happened, and whether it was a fault.
    pub marks: std::collections::BTreeMap<usize, bool>,
    frames_marked: usize,
    faults_marked: usize,
    inspected: Option<u64>,
}

impl<B: Board> Stage<B> {
    /// The first frame of that round.
    pub(super) fn frame_of_round(&self, round: u32) -> usize {
        self.replay
            .frames
            .partition_point(|frame| <B::Game>::round_of(frame) < round)
            .min(self.replay.frames.len() - 1)
    }

    /// Extends the marks and the chart over some of the frames that have come since.
    pub(super) fn survey(&mut self) {
        let (frames, setup) = (&self.replay.frames, &self.replay.table.setup);
        for index in (self.viewer.frames_marked..frames.len()).take(FRAMES_AT_A_TIME) {
            let (frame, round) = (&frames[index], <B::Game>::round_of(&frames[index]));
            if self
                .board
                .narrate(&frames[index.saturating_sub(1)], frame, None)
                .iter()
                .any(|sentence| sentence.important)
            {
                self.viewer.marks.entry(index).or_insert(false);
            }
            let round = if index == 0 { 0 } else { round };
            self.chart.pop_if(|last| last.0 == round);
            self.chart.push((
                round,
                <B::Game>::standings(setup, frame).iter().map(|standing| standing.score).collect(),
            ));
            self.viewer.frames_marked = index + 1;
        }
        for fault in &self.replay.faults[self.viewer.faults_marked..] {
            let frame = self.frame_of_round(fault.fault.round().unwrap_or(0));
            self.viewer.marks.insert(frame, true);
        }
        self.viewer.faults_marked = self.replay.faults.len();
        self.viewer.debugger.index(&self.replay.exchanges);
    }

    pub(super) fn is_surveyed(&self) -> bool {
        self.viewer.frames_marked >= self.replay.frames.len()
    }

    pub(super) fn show_viewer(&mut self, ui: &mut Ui, rect: Rect, board: Rect) {
        let round = <B::Game>::round_of(&self.replay.frames[self.playback.index]);
        let painter = ui.painter_at(board);
        self.viewer.debugger.sketch(&painter, &self.replay.exchanges, round, self.eyes, &|spot| {
            self.board.locate(spot)
        });
        let inspected = self.inspect(ui, board);
        if let Some(at) = inspected
            .as_ref()
            .and_then(|thing| self.board.locate(thing.at))
            .filter(|_| self.viewer.tab == Tab::Inspector)
        {
            painter.circle_stroke(at, 20.0, Stroke::new(2.0, theme::TEXT));
        }

        widgets::panel(ui.painter(), rect);
        let (tabs, body) = rect.shrink(8.0).split_top_bottom_at_y(rect.top() + 38.0);
        self.show_tabs(ui, tabs);
        let body = body.shrink2(vec2(4.0, 6.0));
        match self.viewer.tab {
            Tab::Log => self.show_sentences(ui, body),
            Tab::Chart => {
                let span =
                    [1, self.replay.rounds()].map(|round| super::moment_name(&self.board, round));
                if let Some(round) =
                    (Chart { scores: &self.chart, span: &span, now: Some(round) }).show(ui, body)
                {
                    self.playback.seek(self.frame_of_round(round), self.replay.frames.len());
                }
            }
            Tab::Inspector => widgets::column(ui, body, |ui| self.show_thing(ui, inspected)),
            Tab::Programs => {
                let limit = self.replay.table.time_limit();
                widgets::column(ui, body, |ui| {
                    self.viewer.debugger.show(ui, &self.replay.exchanges, round, &self.cast, limit)
                });
            }
        }
    }

    fn show_tabs(&mut self, ui: &Ui, rect: Rect) {
        let tabs = [
            (Tab::Log, "log", Key::L),
            (Tab::Chart, "chart", Key::G),
            (Tab::Inspector, "inspector", Key::I),
            (Tab::Programs, "programs", Key::D),
        ];
        for (place, (tab, name, key)) in
            crate::gui::tile::grid(rect, tabs.len(), 1).into_iter().zip(tabs)
        {
            let response = ui
                .interact(place, ui.id().with(("tab", name)), egui::Sense::CLICK)
                .on_hover_text(key.name());
            let is_open = self.viewer.tab == tab;
            if is_open || response.hovered() {
                ui.painter().rect_filled(
                    place,
                    8,
                    if is_open { theme::HOVERED } else { theme::RAISED },
                );
            }
            let ink = if is_open { theme::TEXT } else { theme::MUTED };
            ui.painter().text(
                place.center(),
                egui::Align2::CENTER_CENTER,
                t!(&format!("viewer.{name}")),
                theme::font(13.5),
                ink,
            );
            if response.clicked() || ui.is_enabled() && take_key(ui.ctx(), key) {
                self.viewer.tab = tab;
            }
        }
    }

    /// A click again on the same spot goes on to the next thing there.
    fn inspect(&mut self, ui: &Ui, board: Rect) -> Option<Thing> {
        let click = ui.input(|input| {
            input
                .pointer
                .interact_pos()
                .filter(|&at| input.pointer.primary_clicked() && board.contains(at))
        });
        let click = click.filter(|_| ui.is_enabled());
        if click.is_none() && self.viewer.tab != Tab::Inspector {
            return None;
        }
        let things = self.board.things(&self.replay.frames[self.playback.index], self.eyes);
        if let Some(click) = click {
            let gap = |thing: &Thing| {
                Some((self.board.locate(thing.at)?.distance(click), thing.key))
                    .filter(|near| near.0 < GRASP)
            };
            let mut near = Vec::from_iter(things.iter().filter_map(gap));
            near.sort_by(|a, b| a.0.total_cmp(&b.0));
            let next = near
                .iter()
                .position(|near| Some(near.1) == self.viewer.inspected)
                .map_or(0, |place| place + 1);
            if let Some(&(_, key)) = near.get(next).or(near.first()) {
                (self.viewer.inspected, self.viewer.tab) = (Some(key), Tab::Inspector);
            }
        }
        things.into_iter().find(|thing| Some(thing.key) == self.viewer.inspected)
    }

    fn show_thing(&self, ui: &mut Ui, thing: Option<Thing>) {
        let Some(Thing { title, at: [x, y, _], facts, .. }) = thing else {
            ui.label(muted(t!("viewer.click")).size(14.0));
            return;
        };
        ui.spacing_mut().item_spacing.y = 4.0;
        ui.label(self.cast.sentence(&title, 16.0, theme::TEXT));
        let place = (
            "place",
            format!("({}, {})", (x * 100.0).round() / 100.0, (y * 100.0).round() / 100.0),
        );
        egui::Grid::new("facts").min_row_height(18.0).spacing([18.0, 3.0]).show(ui, |ui| {
            for (name, value) in [place].into_iter().chain(facts) {
                ui.label(muted(t!(&format!("facts.{name}"))).size(13.5));
                ui.label(RichText::new(value).size(13.5));
                ui.end_row();
            }
        });
    }

    /// Beside the rules button.
    pub(super) fn show_viewer_buttons(&mut self, ui: &mut Ui, shared: &mut Shared) {
        if Button::new(t!("viewer.picture")).key(Key::P, "P").unfocusable().clicked(ui) {
            let time = library::local_time(jiff::Timestamp::now().as_second(), "%Y%m%d-%H%M%S");
            shared.picture = Some(shared.home.pictures().join(format!(
                "{}-{time}-{}.png",
                <B::Game>::INFO.id,
                self.playback.index
            )));
        }
        if !self.replay.is_original()
            && Button::new(t!("viewer.take_over")).key(Key::T, "T").unfocusable().clicked(ui)
        {
            (self.front, self.playback.paused) = (Front::TakeOver, true);
        }
    }
}
