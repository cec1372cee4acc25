//! Shows the board and the panels around it.

use egui::{Align2, Rect, RichText, Sense, Ui, vec2};

use super::arrangement::{Arrangement, Panels};
use super::playback::Durations;
use super::side_panel::Tab;
use super::transport::Transport;
use super::{MatchScreen, dialogs};
use crate::game_api::Game;
use crate::gui::boards::{Areas, Board, Scene};
use crate::gui::icons::Icon;
use crate::gui::keyboard::Keyboard;
use crate::gui::locale::t;
use crate::gui::screen::AppState;
use crate::gui::theme;
use crate::gui::timeline::Timeline;
use crate::gui::widgets::{self, Button};

/// A shorter wait is not worth a message.
const NOTICEABLE_WAIT: f64 = 0.4;
/// A line of the log stays over the board for this many frames.
const NEWS_FRAMES: usize = 50;

impl<B: Board> MatchScreen<B> {
    pub(super) fn show_match(&mut self, ui: &mut Ui, app: &mut AppState) {
        if self.is_curtained() || self.replay.frames.is_empty() {
            let next = self.people.as_ref().and_then(|people| Some(people.questions.first()?.0));
            if let (true, Some(seat)) = (dialogs::curtain(ui, next, &self.names), next) {
                self.lift_curtain(seat, ui.input(|input| input.time));
            }
            return self.show_wait(ui, ui.max_rect().center() + vec2(0.0, 60.0));
        }
        if self.people.is_none() {
            self.take_spectator_keys(ui, app);
            self.index_frames();
        }
        let (panels, layout) = (self.panels(), self.board.layout(self.people.is_some()));
        let Arrangement { areas, column, top_bar, side_panel, bottom_bar } =
            Arrangement::new(ui.max_rect(), layout, panels);
        if let Some(column) = column {
            ui.painter().rect_filled(column, 0, theme::NIGHT);
        }
        self.show_board(ui, &areas, app);

        let is_over_board = column.is_none();
        match panels {
            Panels::Playing => {
                let rest = self.show_goals(ui, side_panel);
                self.show_log(ui, rest, is_over_board);
            }
            Panels::Hidden => self.show_way_back(ui, top_bar),
            Panels::Watching | Panels::Studying | Panels::Debugging => {
                self.show_side_panel(ui, side_panel, &areas, is_over_board);
            }
        }
        if panels != Panels::Hidden {
            self.show_top_bar(ui, top_bar, is_over_board, app);
        }
        if panels != Panels::Playing {
            self.show_transport(ui, (panels != Panels::Hidden).then_some(bottom_bar));
        }
        if !self.show_hint(ui, &areas, app) {
            self.show_lesson(ui, &areas, app);
        }
        let board = areas.board;
        self.paint_countdown(ui.painter(), board.center() - vec2(0.0, board.height() / 4.0));
        self.paint_invitation(ui, board.center() + vec2(0.0, board.height() / 4.0), &app.gamepads);
        self.show_wait(ui, board.center_top() + vec2(0.0, if is_over_board { 80.0 } else { 30.0 }));
    }

    fn panels(&self) -> Panels {
        match self.side_panel.tab {
            _ if self.people.is_some() => Panels::Playing,
            _ if self.panels_hidden => Panels::Hidden,
            None => Panels::Watching,
            Some(Tab::Programs) => Panels::Debugging,
            Some(Tab::Log | Tab::Chart | Tab::Inspector) => Panels::Studying,
        }
    }

    fn show_board(&mut self, ui: &mut Ui, areas: &Areas, app: &AppState) {
        let viewer = self.drawn_viewer();
        let timeline = Timeline::new(&self.replay, &self.views, viewer);
        let caught_up = self.playback.is_at_end(timeline.length()) || self.real_time.is_some();
        self.board.index_views(&timeline);
        let [before, after] = timeline.before_and_after(self.playback.index);
        let questions =
            self.people.as_ref().filter(|_| caught_up).map(|people| &people.questions[..]);
        let scene = Scene {
            before: &*before,
            after: &*after,
            progress: if app.settings.reduced_motion && !<B::Game>::INFO.real_time {
                1.0
            } else {
                self.playback.progress
            },
            viewer,
            questions: questions.unwrap_or_default(),
            names: &self.names,
            areas,
            settings: &app.settings,
            controls: &self.controls(ui.ctx(), app),
            time: ui.input(|input| input.time),
        };
        self.board.draw(ui, &scene);
        if caught_up && self.real_time.is_none() {
            self.submit_decisions();
        }
    }

    /// The briefing takes the log's place at first, so that it never stands in the way of play.
    fn show_log(&mut self, ui: &mut Ui, rect: Rect, is_over_board: bool) {
        let round = <B::Game>::round_of(&self.replay.frames[self.playback.index]);
        self.briefing &= round <= B::BRIEFING_ROUNDS;
        if self.briefing {
            self.show_briefing(ui, rect, is_over_board);
        } else if is_over_board {
            self.paint_news(ui, rect);
        } else {
            widgets::panel(ui.painter(), rect);
            self.show_sentences(ui, rect.shrink(10.0));
        }
    }

    pub(super) fn show_sentences(&mut self, ui: &mut Ui, rect: Rect) {
        self.read_log();
        widgets::column(ui, rect, |ui| self.log.show(ui, self.playback.index, &self.names));
    }

    /// Paints the latest lines of the log over the board.
    pub(super) fn paint_news(&mut self, ui: &Ui, rect: Rect) {
        self.read_log();
        let now = self.playback.index;
        self.log.paint_news(ui.painter(), rect, now.saturating_sub(NEWS_FRAMES)..=now, &self.names);
    }

    fn read_log(&mut self) {
        let (frames, index) = (&self.replay.frames, self.playback.index);
        let (board, viewer) = (&self.board, self.viewer);
        let timeline = Timeline::new(&self.replay, &self.views, viewer);
        let quiet_frames = if <B::Game>::INFO.real_time { 100 } else { 0 };
        self.log.catch_up(viewer, index, quiet_frames, |at| {
            let (round, [before, after]) =
                (<B::Game>::round_of(&frames[at]), timeline.before_and_after(at));
            let moment = board.clock_time(round).unwrap_or_else(|| round.to_string());
            (moment, board.narrate(&before, &after))
        });
    }

    fn show_briefing(&mut self, ui: &mut Ui, rect: Rect, is_over_board: bool) {
        // The panel goes behind the text, but over a board its height depends on the text's.
        let behind = ui.painter().add(egui::Shape::Noop);
        let body = rect.shrink2(vec2(14.0, 10.0));
        let bottom = widgets::column(ui, body, |ui| {
            self.show_goal_and_controls(ui);
            ui.min_rect().bottom()
        });
        let rect = if is_over_board { rect.with_max_y(bottom + 12.0) } else { rect };
        ui.painter().set(behind, widgets::panel_shape(rect));
        // A click on the briefing is not meant for the board behind it.
        ui.interact(rect, ui.id().with("briefing panel"), Sense::CLICK);
        let close = Button::new("").icon(Icon::Close).size(26.0, 26.0).unfocusable();
        let corner = rect.shrink(8.0).with_max_y(rect.top() + 34.0);
        self.briefing = !widgets::row_reversed(ui, corner, |ui| close.clicked(ui));
    }

    fn show_goal_and_controls(&self, ui: &mut Ui) {
        ui.spacing_mut().item_spacing.y = 5.0;
        ui.label(RichText::new(t!("match.briefing")).size(17.0).color(theme::ACCENT));
        ui.add_space(4.0);
        egui::ScrollArea::vertical().id_salt("briefing").min_scrolled_height(0.0).show(ui, |ui| {
            ui.label(RichText::new(t!(&format!("{}.goal", <B::Game>::INFO.id))).size(14.0));
            ui.add_space(2.0);
            let layout = &Keyboard::of(ui.ctx()).layout;
            let rename = |(keys, effect)| (layout.rename_clusters(keys), effect);
            let controls = Vec::from_iter(self.board.controls().into_iter().map(rename));
            let widths =
                controls.iter().map(|(keys, _)| widgets::key_cap_width(ui.painter(), keys));
            let keys_width = widths.fold(0.0, f32::max);
            for (keys, effect) in controls {
                ui.horizontal_top(|ui| {
                    let (cell, _) =
                        ui.allocate_exact_size(vec2(keys_width, 19.0), egui::Sense::hover());
                    widgets::key_cap(
                        ui.painter(),
                        cell.left_center(),
                        Align2::LEFT_CENTER,
                        &keys,
                        theme::TEXT,
                    );
                    ui.add(egui::Label::new(widgets::muted(effect).size(13.5)).wrap());
                });
            }
        });
    }

    /// Without a `rect`, only the keys work.
    fn show_transport(&mut self, ui: &mut Ui, rect: Option<Rect>) {
        let (frames, board) = (&self.replay.frames, &self.board);
        let timeline = Timeline::new(&self.replay, &self.views, self.viewer);
        let mut transport = Transport {
            playback: &mut self.playback,
            durations: Durations {
                length: frames.len(),
                seconds: &|index| board.seconds(&timeline.view(index)),
            },
            moment_of: &|index| super::moment_name(board, <B::Game>::round_of(&frames[index])),
            viewer: <B::Game>::INFO.has_secrets.then_some(&mut self.viewer),
            names: &self.names,
            marks: &self.side_panel.marks,
            has_result: self.replay.result.is_some(),
        };
        transport.take_keys(ui);
        let Some(rect) = rect else { return };
        ui.interact(rect, ui.id().with("transport"), Sense::CLICK | Sense::DRAG);
        if transport.show(ui, rect) {
            self.show_results();
        }
    }

    fn show_wait(&self, ui: &Ui, at: egui::Pos2) {
        let caught_up = self.playback.is_at_end(self.replay.frames.len());
        if let Some((sentence, since)) = &self.waiting
            && caught_up
            && self.countdown.is_none()
            && ui.input(|input| input.time) - since > NOTICEABLE_WAIT
        {
            widgets::pill(
                ui.painter(),
                at,
                self.names.sentence(sentence, 15.0, theme::TEXT),
                theme::OUTLINE,
            );
        }
    }
}
