//! What a spectator has beside the board: the log, the chart, the inspector and the AIs' turns.

use egui::{Key, Rect, RichText, Sense, Stroke, Ui, vec2};

use super::MatchScreen;
use super::arrangement::{GAP, TABS};
use super::chart::Chart;
use super::debug::Debugger;
use crate::game_api::{Game, Viewer};
use crate::gui::boards::{Areas, Board, Object};
use crate::gui::locale::t;
use crate::gui::theme;
use crate::gui::widgets::{self, muted, take_key};

/// A click within this many points of an object selects it.
const CLICK_RADIUS: f32 = 26.0;
/// This many frames are indexed in one redraw, so that a long replay does not stall the window.
const FRAMES_AT_A_TIME: usize = 100;

#[derive(Clone, Copy, PartialEq)]
pub enum Tab {
    Log,
    Chart,
    Inspector,
    Programs,
}

#[derive(Default)]
pub struct SidePanel {
    /// The tab that is open. With none, the latest lines of the log are shown.
    pub tab: Option<Tab>,
    debugger: Debugger,
    /// The frames where something big happened, and whether it was a fault.
    pub marks: std::collections::BTreeMap<usize, bool>,
    frames_indexed: usize,
    faults_indexed: usize,
    inspected: Option<u64>,
}

impl<B: Board> MatchScreen<B> {
    /// The first frame of that round.
    pub(super) fn frame_of_round(&self, round: u32) -> usize {
        self.replay
            .frames
            .partition_point(|frame| <B::Game>::round_of(frame) < round)
            .min(self.replay.frames.len() - 1)
    }

    /// Extends the marks, the chart and the review over some of the frames that have come since.
    pub(super) fn index_frames(&mut self) {
        let (frames, setup) = (&self.replay.frames, &self.replay.config.setup);
        for index in (self.side_panel.frames_indexed..frames.len()).take(FRAMES_AT_A_TIME) {
            let (frame, round) = (&frames[index], <B::Game>::round_of(&frames[index]));
            let [before, after] = self.timeline(Viewer::Spectator).before_and_after(index);
            if self.board.narrate(&before, &after).iter().any(|sentence| sentence.important) {
                self.side_panel.marks.entry(index).or_insert(false);
            }
            self.review.add_frame(&self.board, setup.seats, [&before, &after]);
            let round = if index == 0 { 0 } else { round };
            self.chart.pop_if(|last| last.0 == round);
            self.chart.push((
                round,
                <B::Game>::standings(setup, frame).iter().map(|standing| standing.score).collect(),
            ));
            self.side_panel.frames_indexed = index + 1;
        }
        for fault in &self.replay.faults[self.side_panel.faults_indexed..] {
            let frame = self.frame_of_round(fault.round.unwrap_or(0));
            self.side_panel.marks.insert(frame, true);
        }
        self.side_panel.faults_indexed = self.replay.faults.len();
        self.side_panel.debugger.index(&self.replay.exchanges);
    }

    pub(super) fn is_indexed(&self) -> bool {
        self.side_panel.frames_indexed >= self.replay.frames.len()
    }

    pub(super) fn show_side_panel(
        &mut self,
        ui: &mut Ui,
        rect: Rect,
        areas: &Areas,
        is_over_board: bool,
    ) {
        let round = <B::Game>::round_of(&self.replay.frames[self.playback.index]);
        let painter = ui.painter_at(areas.board);
        self.side_panel.debugger.sketch(
            &painter,
            &self.replay.exchanges,
            round,
            self.viewer,
            &|position| self.board.locate(position),
        );
        let inspected = self.inspect(ui, areas);
        if let Some(at) = inspected
            .as_ref()
            .and_then(|object| self.board.locate(object.at))
            .filter(|_| self.side_panel.tab == Some(Tab::Inspector))
        {
            painter.circle_stroke(
                at,
                self.board.object_radius().max(20.0),
                Stroke::new(2.0, theme::TEXT),
            );
        }

        let (tabs, body) = rect.split_top_bottom_at_y(rect.top() + TABS);
        let is_folded = is_over_board && self.side_panel.tab.is_none();
        let panel = if is_folded { tabs } else { rect };
        ui.interact(panel, ui.id().with("side panel"), Sense::CLICK | Sense::DRAG);
        widgets::panel(ui.painter(), panel);
        let tab = self.side_panel.tab;
        self.show_tabs(ui, tabs.shrink(GAP));
        if is_folded {
            return self.paint_news(ui, body.translate(vec2(0.0, GAP)));
        }
        let body = body.shrink2(vec2(12.0, 0.0)).with_max_y(body.bottom() - GAP);
        match tab.unwrap_or(Tab::Log) {
            Tab::Log => self.show_sentences(ui, body),
            Tab::Chart => {
                let span =
                    [1, self.replay.rounds()].map(|round| super::moment_name(&self.board, round));
                if let Some(round) =
                    (Chart { scores: &self.chart, span: &span, now: Some(round), moments: &[] })
                        .show(ui, body)
                {
                    self.playback.seek(self.frame_of_round(round), self.replay.frames.len());
                }
            }
            Tab::Inspector => widgets::column(ui, body, |ui| self.show_object(ui, inspected)),
            Tab::Programs => {
                let limit = self.replay.config.time_limit();
                widgets::column(ui, body, |ui| {
                    self.side_panel.debugger.show(
                        ui,
                        &self.replay.exchanges,
                        round,
                        &self.names,
                        limit,
                    )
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
                .interact(place, ui.id().with(("tab", name)), Sense::CLICK)
                .on_hover_text(key.name());
            let is_open = self.side_panel.tab == Some(tab);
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
                self.side_panel.tab = (!is_open).then_some(tab);
            }
        }
    }

    /// Returns the selected object. Another click in the same place selects the next object there.
    fn inspect(&mut self, ui: &Ui, areas: &Areas) -> Option<Object> {
        let click = ui.input(|input| {
            input
                .pointer
                .interact_pos()
                .filter(|&at| input.pointer.primary_clicked() && areas.is_on_board(at))
        });
        let click = click.filter(|_| ui.is_enabled());
        if click.is_none() && self.side_panel.tab != Some(Tab::Inspector) {
            return None;
        }
        let objects =
            self.board.objects(&self.timeline(self.drawn_viewer()).view(self.playback.index));
        if let Some(click) = click {
            let gap = |object: &Object| {
                Some((self.board.locate(object.at)?.distance(click), object.key))
                    .filter(|near| near.0 < CLICK_RADIUS.max(self.board.object_radius()))
            };
            let mut near = Vec::from_iter(objects.iter().filter_map(gap));
            near.sort_by(|a, b| a.0.total_cmp(&b.0));
            let next = near
                .iter()
                .position(|near| Some(near.1) == self.side_panel.inspected)
                .map_or(0, |place| place + 1);
            if let Some(&(_, key)) = near.get(next).or(near.first()) {
                (self.side_panel.inspected, self.side_panel.tab) =
                    (Some(key), Some(Tab::Inspector));
            }
        }
        objects.into_iter().find(|object| Some(object.key) == self.side_panel.inspected)
    }

    fn show_object(&self, ui: &mut Ui, object: Option<Object>) {
        let Some(Object { title, at: [x, y, _], facts, .. }) = object else {
            ui.label(muted(t!("viewer.click")).size(14.0));
            return;
        };
        ui.spacing_mut().item_spacing.y = 4.0;
        ui.label(self.names.sentence(&title, 16.0, theme::TEXT));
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
}
