//! The parts of the match screen, and where they go.

use egui::{Align2, Rect, RichText, Ui, vec2};

use super::playback::Durations;
use super::side_panel::Tab;
use super::transport::Transport;
use super::{Dialog, MatchScreen, dialogs};
use crate::game_api::{Game, RuleSet};
use crate::gui::backdrop;
use crate::gui::boards::{Areas, Board, Scene};
use crate::gui::icons::Icon;
use crate::gui::labels::rule_set_name;
use crate::gui::locale::t;
use crate::gui::screen::AppState;
use crate::gui::theme::{self, MARGIN};
use crate::gui::tile;
use crate::gui::timeline::Timeline;
use crate::gui::widgets::{self, Button, plain};

const TOP_BAR: f32 = 44.0;
const BOTTOM_BAR: f32 = 96.0;
const SIDE: f32 = 296.0;
const GAP: f32 = 12.0;
/// A shorter wait is not worth a message.
const NOTICEABLE_WAIT: f64 = 0.4;

impl<B: Board> MatchScreen<B> {
    pub(super) fn show_match(&mut self, ui: &mut Ui, app: &mut AppState) {
        if self.is_curtained() || self.replay.frames.is_empty() {
            let next = self.people.as_ref().and_then(|people| Some(people.questions.first()?.0));
            if let (true, Some(seat)) = (dialogs::curtain(ui, next, &self.names), next) {
                self.lift_curtain(seat, ui.input(|input| input.time));
            }
            return self.show_wait(ui, ui.max_rect().center() + vec2(0.0, 60.0));
        }
        backdrop::night_sky(ui.painter(), ui.max_rect());
        let screen = ui.max_rect().shrink2(vec2(MARGIN, GAP));
        let (top, rest) = screen.split_top_bottom_at_y(screen.top() + TOP_BAR);
        let rest = rest.with_min_y(rest.top() + GAP);
        let (main, side) = rest.split_left_right_at_x(rest.right() - SIDE);
        let main = main.with_max_x(main.right() - GAP);
        let (board, bar) = main.split_top_bottom_at_y(main.bottom() - BOTTOM_BAR);
        let (players, log) = side.split_top_bottom_at_y(
            side.top() + tile::column_height(B::CARD_HEIGHT, self.names.seats().count()),
        );
        // The AIs' turns need the whole side, so the players' cards leave the window.
        let is_debugging = self.people.is_none() && self.side_panel.tab == Tab::Programs;
        let (players, log) = if is_debugging {
            (players.translate(vec2(2.0 * SIDE, 0.0)), side)
        } else {
            (players, log.with_min_y(log.top() + GAP))
        };
        let areas = Areas {
            headline: Rect::from_min_max(
                top.min + vec2(280.0, 0.0),
                top.max - vec2(SIDE + GAP + if self.people.is_none() { 90.0 } else { 0.0 }, 0.0),
            ),
            board: board.with_max_y(board.bottom() - GAP),
            players,
            actions: self.people.is_some().then_some(bar),
        };

        self.show_board(ui, &areas, app);
        self.show_top_bar(ui, top, app);
        if self.people.is_none() {
            self.index_frames();
            self.show_side_panel(ui, log, areas.board);
            self.show_transport(ui, bar);
        } else {
            self.show_log(ui, log);
        }
        self.paint_countdown(
            ui.painter(),
            areas.board.center() - vec2(0.0, areas.board.height() / 4.0),
        );
        self.show_wait(ui, areas.board.center_top() + vec2(0.0, 24.0));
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
            time: ui.input(|input| input.time),
        };
        self.board.draw(ui, &scene);
        if caught_up && self.real_time.is_none() {
            self.submit_decisions();
        }
    }

    fn show_top_bar(&mut self, ui: &mut Ui, rect: Rect, app: &mut AppState) {
        let menu = Button::new("").icon(Icon::Pause).size(TOP_BAR, TOP_BAR).unfocusable();
        if widgets::row(ui, rect, |ui| menu.show(ui)).on_hover_text(t!("match.menu")).clicked() {
            self.dialog = Dialog::Pause;
        }
        let (game, setup) = (<B::Game>::INFO.id, &self.replay.config.setup);
        let at = rect.left_center() + vec2(TOP_BAR + GAP, 3.0);
        widgets::fitted(
            ui.painter(),
            at,
            Align2::LEFT_BOTTOM,
            plain(t!(&format!("games.{game}.name")), 19.0, theme::TEXT),
            215.0,
        );
        let has_programs =
            self.replay.config.entrants.iter().any(|entrant| entrant.program().is_some());
        let rules = match setup.rule_set {
            RuleSet::Published if has_programs && self.thread.is_some() => {
                plain(t!("match.expects_original"), 13.0, theme::WARNING)
            }
            set => plain(rule_set_name(set), 13.0, theme::MUTED),
        };
        widgets::fitted(ui.painter(), at, Align2::LEFT_TOP, rules, 215.0);
        let rules = Button::new(t!("match.rules")).icon(Icon::Book).key(egui::Key::F1, "F1");
        widgets::row_reversed(ui, rect, |ui| {
            if rules.unfocusable().clicked(ui) {
                self.dialog = Dialog::Rules;
            }
            if self.people.is_none() {
                self.show_spectator_buttons(ui, app);
            }
        });
    }

    /// The briefing takes the log's place at first, so that it never stands in the way of play.
    fn show_log(&mut self, ui: &mut Ui, rect: Rect) {
        widgets::panel(ui.painter(), rect);
        if self.show_lesson(ui, rect) {
            return;
        }
        let (frames, index) = (&self.replay.frames, self.playback.index);
        let rect = rect.shrink2(vec2(10.0, 12.0));
        self.briefing &= <B::Game>::round_of(&frames[index]) <= B::BRIEFING_ROUNDS;
        if self.briefing {
            let close = Button::new("").icon(Icon::Close).size(26.0, 26.0).unfocusable();
            self.briefing = !widgets::row_reversed(ui, rect.with_max_y(rect.top() + 26.0), |ui| {
                close.clicked(ui)
            });
            return widgets::column(ui, rect.shrink2(vec2(6.0, 0.0)), |ui| self.show_briefing(ui));
        }
        self.show_sentences(ui, rect);
    }

    pub(super) fn show_sentences(&mut self, ui: &mut Ui, rect: Rect) {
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
        widgets::column(ui, rect, |ui| self.log.show(ui, index, &self.names));
    }

    fn show_briefing(&self, ui: &mut Ui) {
        ui.spacing_mut().item_spacing.y = 5.0;
        ui.label(RichText::new(t!("match.briefing")).size(17.0).color(theme::ACCENT));
        ui.add_space(4.0);
        egui::ScrollArea::vertical().id_salt("briefing").show(ui, |ui| {
            ui.label(RichText::new(t!(&format!("{}.goal", <B::Game>::INFO.id))).size(14.0));
            ui.add_space(2.0);
            let controls = self.board.controls();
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
                        keys,
                        theme::TEXT,
                    );
                    ui.add(egui::Label::new(widgets::muted(effect).size(13.5)).wrap());
                });
            }
        });
    }

    fn show_transport(&mut self, ui: &mut Ui, rect: Rect) {
        let (frames, board) = (&self.replay.frames, &self.board);
        let timeline = Timeline::new(&self.replay, &self.views, self.viewer);
        let transport = Transport {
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
