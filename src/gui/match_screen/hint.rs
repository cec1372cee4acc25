//! The hint key. It keeps each person's observations, has the board's hint worked out from them on
//! another thread, and shows it until the person has decided.

use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, TryRecvError};
use std::thread;

use egui::{Key, Painter, Pos2, Rect, Shape, Stroke, Ui, Vec2, vec2};

use super::MatchScreen;
use super::arrangement::TOP_BAR;
use super::callout::{self, Callout};
use crate::game_api::{Game, Output, Seat};
use crate::gui::boards::{Advice, Areas, Board, Hint, HintTask, History, Question};
use crate::gui::icons::Icon;
use crate::gui::locale::t;
use crate::gui::pen::Pen;
use crate::gui::screen::AppState;
use crate::gui::theme;
use crate::gui::widgets::{self, Button};
use crate::replay::Replay;

/// A shorter wait for a hint is not worth a message.
const NOTICEABLE_WAIT: f64 = 0.15;

pub struct HintState<B: Board> {
    /// By seat.
    histories: Vec<History<B::Game>>,
    /// The open question. It joins its history with the step, since a refusal asks it again.
    asked: Option<Question<B::Game>>,
    stage: Stage<B>,
}

enum Stage<B> {
    Hidden,
    Thinking { answer: Receiver<Option<Box<dyn Hint<B>>>>, since: f64 },
    Shown(Box<dyn Hint<B>>),
}

impl<B: Board> HintState<B> {
    /// `so_far` has steps if the match is continued or taken over.
    pub fn new(so_far: &Replay<B::Game>, people: &[Seat]) -> Self {
        let mut histories = vec![Vec::new(); so_far.config.setup.seats];
        if B::GIVES_HINTS && !people.is_empty() {
            for (seat, observation) in past_questions(so_far, people) {
                histories[seat.index()].push(Arc::new(observation));
            }
        }
        Self { histories, asked: None, stage: Stage::Hidden }
    }

    pub fn note_questions(&mut self, questions: &[Question<B::Game>]) {
        self.asked = questions.first().filter(|_| B::GIVES_HINTS).cloned();
        self.stage = Stage::Hidden;
    }

    pub fn note_step(&mut self) {
        if let Some((seat, observation)) = self.asked.take() {
            self.histories[seat.index()].push(Arc::new(observation));
        }
        self.stage = Stage::Hidden;
    }

    fn task(&self, board: &B) -> Option<HintTask<B>> {
        let (seat, observation) = self.asked.as_ref()?;
        board.hint_task(self.histories[seat.index()].clone(), observation)
    }

    fn toggle(&mut self, board: &B, now: f64) {
        match self.stage {
            Stage::Hidden => {
                let Some(task) = self.task(board) else { return };
                let (sender, answer) = mpsc::channel();
                // Nobody waits for the thread. If its hint comes too late, the channel is closed.
                thread::spawn(move || drop(sender.send(task())));
                self.stage = Stage::Thinking { answer, since: now };
            }
            Stage::Thinking { .. } => {}
            Stage::Shown(_) => self.stage = Stage::Hidden,
        }
    }

    /// Returns whether a hint has just arrived.
    fn receive(&mut self) -> bool {
        let Stage::Thinking { answer, .. } = &self.stage else {
            return false;
        };
        match answer.try_recv() {
            Ok(Some(hint)) => self.stage = Stage::Shown(hint),
            Ok(None) | Err(TryRecvError::Disconnected) => self.stage = Stage::Hidden,
            Err(TryRecvError::Empty) => {}
        }
        matches!(self.stage, Stage::Shown(_))
    }

    /// A hint that is out of date is dropped, so that it cannot come back.
    fn advice(&mut self, board: &B) -> Option<Advice> {
        let Stage::Shown(hint) = &self.stage else {
            return None;
        };
        let advice = hint.advice(board);
        if advice.is_none() {
            self.stage = Stage::Hidden;
        }
        advice
    }
}

/// What `people` were asked in the recorded steps, as far as those follow the rules.
fn past_questions<G: Game>(replay: &Replay<G>, people: &[Seat]) -> Vec<Question<G>> {
    let mut game = G::start(&replay.config.setup, &mut Output::default());
    let mut questions = Vec::new();
    for step in replay.steps().unwrap_or_default().iter().skip(1) {
        let seats = Vec::from_iter(step.inputs.iter().map(|&(seat, _)| seat));
        let is_legal = step.inputs.iter().all(|(seat, input)| {
            input.decision().is_none_or(|decision| game.check(*seat, decision).is_ok())
        });
        if seats.is_empty() || seats != game.deciding() || !is_legal {
            break;
        }
        let asked = seats.into_iter().filter(|seat| people.contains(seat));
        questions.extend(asked.map(|seat| (seat, game.observe(seat))));
        game.step(&step.inputs, &mut Output::default());
    }
    questions
}

impl<B: Board> MatchScreen<B> {
    /// Whether the screen shows the turn of a person who has yet to decide.
    fn can_hint(&self) -> bool {
        let asked = self.people.as_ref().and_then(|people| people.questions.first());
        self.playback.is_at_end(self.replay.frames.len())
            && asked.is_some_and(|&(seat, _)| self.viewer.seat().is_none_or(|it| it == seat))
    }

    pub(super) fn show_hint_button(&mut self, ui: &mut Ui) {
        let mut button = Button::new(t!("hints.button")).key(Key::H, "H");
        if !matches!(self.hint.stage, Stage::Hidden) {
            button = button.primary();
        }
        let clicked = |ui: &mut Ui| button.size(0.0, TOP_BAR).unfocusable().clicked(ui);
        if ui.add_enabled_ui(self.can_hint(), clicked).inner {
            self.hint.toggle(&self.board, ui.input(|input| input.time));
        }
    }

    /// Returns whether a hint is on the board.
    pub(super) fn show_hint(&mut self, ui: &Ui, areas: &Areas, app: &AppState) -> bool {
        if !self.can_hint() {
            self.hint.stage = Stage::Hidden;
        }
        if self.hint.receive() {
            // Gliding in from the last bubble's place would show where another person had been.
            callout::forget_place(ui);
        }
        let time = ui.input(|input| input.time);
        if let Stage::Thinking { since, .. } = self.hint.stage
            && time - since > NOTICEABLE_WAIT
        {
            let words = widgets::plain(t!("hints.thinking"), 15.0, theme::TEXT);
            let at = areas.board.center_bottom() - vec2(0.0, 30.0);
            widgets::pill(ui.painter(), at, words, theme::ACCENT);
        }
        let Some(Advice { action, reason, target, goal, route, keep_in_sight }) =
            self.hint.advice(&self.board)
        else {
            return false;
        };
        paint_arrow(&ui.painter_at(areas.board), &route);
        if let Some(goal) = goal {
            let pen = Pen::new(ui.painter(), goal + vec2(14.0, -14.0), 13.0);
            pen.disc((0.0, 0.0), 1.15, theme::ACCENT);
            pen.disc((0.0, 0.0), 1.0, theme::NIGHT);
            Icon::Flag.draw(pen.part((0.05, 0.0), 0.65), theme::ACCENT);
        }
        let text = self.names.sentence(&format!("{action}\n{reason}"), 16.0, theme::TEXT);
        let time = if app.settings.reduced_motion { 0.0 } else { time };
        let callout = Callout { title: t!("hints.title"), text, progress: None, target, time };
        let on_route = route.iter().map(|&point| Rect::from_center_size(point, Vec2::splat(60.0)));
        let overlays = on_route.chain(keep_in_sight).chain(areas.overlays.clone()).collect();
        callout.paint(ui, &Areas { overlays, ..*areas });
        true
    }
}

/// Both ends stop short, so that the arrow hides neither the piece nor its goal.
fn paint_arrow(painter: &Painter, route: &[Pos2]) {
    let (&[first, second, ..], &[.., before, last]) = (route, route) else {
        return;
    };
    let (tip, along) = (last.lerp(before, 0.25), (last - before).normalized());
    let neck = tip - along * 12.0;
    let mut line = route.to_vec();
    (line[0], line[route.len() - 1]) = (first.lerp(second, 0.3), neck);
    for stroke in [Stroke::new(7.0, theme::NIGHT), Stroke::new(3.5, theme::ACCENT)] {
        painter.add(Shape::line(line.clone(), stroke));
    }
    let head = vec![tip, neck - along.rot90() * 9.0, neck + along.rot90() * 9.0];
    painter.add(Shape::convex_polygon(head, theme::ACCENT, Stroke::new(1.5, theme::NIGHT)));
}

#[cfg(test)]
mod tests;
