//! From what a person clicks and presses to their campaign. It draws nothing.

use super::Fc18Board;
use super::motion::{self, Motion};
use super::{narration, sounds};
use crate::game_api::{Rng, Seat};
use crate::games::fc18::cell::Cell;
use crate::games::fc18::decision::{Command, Refusal, Target};
use crate::games::fc18::planner::{Order, Planner};
use crate::games::fc18::state::State;
use crate::games::fc18::view::View;
use crate::games::fc18::{Fc18, players};
use crate::gui::boards::{Feedback, Input, Question, Scene};
use crate::gui::locale::t;
use crate::gui::sound::Effect;

/// The seed of the bots that help a person. It is fixed, since a board never sees the match's.
const HELPER_SEED: u64 = 0;

impl Input<Fc18> for Fc18Board {
    fn decide(&mut self, _: &[Question<Fc18>]) -> Option<Vec<Vec<Command>>> {
        let seat = self.input.ended.take()?;
        Some(vec![self.input.planners[seat.index()].finish()])
    }

    fn cancel(&mut self) -> bool {
        self.input.hold_next_turn();
        false
    }

    fn controls(&self) -> Vec<(&'static str, &'static str)> {
        vec![
            (t!("keys.click"), t!("fc18.controls.click")),
            ("1–6", t!("fc18.controls.produce")),
            ("A", t!("fc18.controls.delegate")),
            (t!("keys.wheel"), t!("fc18.controls.zoom")),
            (t!("keys.space"), t!("fc18.controls.end")),
        ]
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Intent {
    /// Selects what is one's own, and otherwise acts like `Send`.
    Click(Cell),
    /// Moves there, or attacks what is there.
    Send(Cell),
    Give(Command),
    /// Gives the selected piece this order, or takes it back.
    Toggle(Order),
    NextIdle,
    Undo,
    ToggleAutoPass,
    EndTurn,
}

/// The latest change to the plan, for showing it happen.
struct Change {
    before: View,
    after: View,
    began: f64,
}

pub struct InputState {
    /// By seat.
    planners: Vec<Planner>,
    /// Whose turn is being planned.
    seat: Option<Seat>,
    /// This seat has ended its turn, and `decide` has yet to collect its commands.
    ended: Option<Seat>,
    pub selected: Option<Target>,
    /// The pieces that wait for the person, as of the latest change.
    pub idle: Vec<Target>,
    /// This counts the changes to the plan, which selecting a piece is not.
    pub revision: u64,
    pub refusal_text: Option<&'static str>,
    /// The sounds of the person's latest action, until they are played.
    pub feedback: Feedback,
    /// None until the settings have been read.
    pub auto_pass: Option<bool>,
    /// Nothing has been touched in this turn, nor asked for before it.
    untouched: bool,
    holds_next_turn: bool,
    change: Option<Change>,
    /// The last turn handed in as its player saw it, with the number of deeds seen.
    submitted: Option<(View, usize)>,
}

impl InputState {
    pub fn new() -> Self {
        Self {
            planners: players()
                .map(|seat| Planner::new(Rng::for_seat(HELPER_SEED, seat)))
                .collect(),
            seat: None,
            ended: None,
            selected: None,
            idle: Vec::new(),
            revision: 0,
            refusal_text: None,
            feedback: Feedback::default(),
            auto_pass: None,
            untouched: true,
            holds_next_turn: false,
            change: None,
            submitted: None,
        }
    }

    pub fn planner(&self) -> Option<&Planner> {
        self.planners.get(self.seat?.index())
    }

    pub fn state(&self) -> Option<&State> {
        Some(&self.planner()?.planned()?.state)
    }

    pub fn selected_cell(&self) -> Option<Cell> {
        self.state()?.locate(self.selected?).map(|(_, cell)| cell)
    }

    pub fn submitted(&self, turn: u32) -> Option<(&View, usize)> {
        self.submitted
            .as_ref()
            .filter(|(view, _)| view.turn == turn)
            .map(|(view, seen)| (view, *seen))
    }

    pub fn hold_next_turn(&mut self) {
        self.holds_next_turn |= self.seat.is_none();
    }

    pub fn follow(&mut self, scene: &Scene<Fc18>) {
        self.auto_pass.get_or_insert(scene.settings.auto_end_turn);
        if scene.areas.actions.is_none() {
            self.submitted = None;
        }
        self.seat = scene.questions.first().map(|&(seat, _)| seat);
        if let Some((seat, state)) = scene.questions.first()
            && self.planners[seat.index()].begin(state)
        {
            (self.untouched, self.selected, self.change) =
                (!std::mem::take(&mut self.holds_next_turn), None, None);
            self.refresh(state.frame(0), 0, scene.time, true);
        }
    }

    pub fn motion(&self, scene: &Scene<Fc18>) -> Option<Motion<'_>> {
        let Change { before, after, began } = self.change.as_ref()?;
        let played = ((scene.time - began) as f32 * scene.settings.pace.speed()
            / motion::seconds(&after.events))
        .min(1.0);
        let progress = if scene.settings.reduced_motion { 1.0 } else { played };
        // Until the match answers with the turn's frame, the plan stands in for it.
        (scene.after.turn < after.turn).then_some(Motion {
            before,
            after,
            events: &after.events,
            progress,
        })
    }

    fn refresh(&mut self, before: View, events_seen: usize, now: f64, move_on: bool) {
        let (Some(planner), Some(state)) = (self.planner(), self.state()) else {
            return;
        };
        let (idle, after) = (planner.idle(), state.frame(events_seen));
        let is_own =
            |&piece: &Target| state.locate(piece).is_some_and(|(owner, _)| owner == state.mover());
        let kept = self.selected.filter(is_own).filter(|piece| !move_on || idle.contains(piece));
        self.selected = kept.or(idle.first().copied());
        let seconds = motion::seconds(&after.events);
        self.feedback = sounds::feedback(&before, &after, seconds);
        (self.idle, self.change) = (idle, Some(Change { before, after, began: now }));
    }

    /// Applies what the person did in one redraw, if anything, to the turn being planned.
    pub fn note(&mut self, intent: Option<Intent>, now: f64) {
        if intent == Some(Intent::ToggleAutoPass) {
            self.auto_pass = self.auto_pass.map(|on| !on);
        }
        let Some(seat) = self.seat else {
            self.holds_next_turn |= matches!(intent, Some(Intent::Click(_)));
            return;
        };
        let passes = self.untouched && self.idle.is_empty() && self.auto_pass == Some(true);
        let intent = intent.or(passes.then_some(Intent::EndTurn));
        let (Some(intent), Some(state)) = (intent, self.state()) else {
            return;
        };
        let (before, seen) = (state.frame(usize::MAX), state.commands_given());
        (self.untouched, self.refusal_text) = (false, None);
        if intent == Intent::EndTurn {
            (self.submitted, self.seat, self.selected) = (Some((before, seen)), None, None);
            self.ended = Some(seat);
            return;
        }
        match self.act(seat, intent) {
            Ok(move_on) => {
                self.revision += u64::from(move_on || intent == Intent::Undo);
                self.refresh(before, seen, now, move_on);
            }
            Err(refusal) => {
                self.refusal_text = Some(narration::refusal(refusal));
                self.feedback = Effect::Refusal.into();
            }
        }
    }

    /// Returns whether to go on to the next idle piece if this one is done.
    fn act(&mut self, seat: Seat, intent: Intent) -> Result<bool, Refusal> {
        let own = if let Intent::Click(cell) = intent { self.own_pieces(cell) } else { Vec::new() };
        let planner = &mut self.planners[seat.index()];
        match (intent, self.selected) {
            (Intent::Click(_), selected) if !own.is_empty() => {
                let next = own
                    .iter()
                    .position(|&piece| Some(piece) == selected)
                    .map_or(0, |index| index + 1);
                self.selected = Some(own[next % own.len()]);
                return Ok(false);
            }
            (Intent::Click(cell) | Intent::Send(cell), Some(piece)) => send(planner, piece, cell)?,
            (Intent::Give(command), _) => planner.give(command)?,
            (Intent::Toggle(order), Some(piece)) => {
                let is_new = planner.order(piece) != Some(order);
                // Choosing the same work again confirms it.
                planner.set_order(
                    piece,
                    (is_new || matches!(order, Order::Produce(_))).then_some(order),
                );
                if is_new || matches!(order, Order::Produce(_)) {
                    planner.skip(piece);
                }
            }
            (Intent::NextIdle, Some(piece)) => planner.skip(piece),
            (Intent::NextIdle, None) => {}
            (Intent::Undo, _) => {
                planner.undo();
                return Ok(false);
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// The tower first.
    fn own_pieces(&self, cell: Cell) -> Vec<Target> {
        let Some(state) = self.state() else {
            return Vec::new();
        };
        let tower = state
            .tower_at(cell)
            .filter(|tower| tower.owner == state.mover())
            .map(|tower| Target::Tower(tower.id));
        tower
            .into_iter()
            .chain(
                state
                    .units_at(cell)
                    .filter(|unit| unit.owner == state.mover())
                    .map(|unit| Target::Unit(unit.id)),
            )
            .collect()
    }
}

/// The rival's unit that a tower's shot at `cell` would name.
pub fn rival_unit_at(state: &State, cell: Cell) -> Option<usize> {
    state.units_at(cell).find(|unit| unit.owner != state.mover()).map(|unit| unit.id)
}

fn send(planner: &mut Planner, piece: Target, cell: Cell) -> Result<(), Refusal> {
    let state = &planner.planned().ok_or(Refusal::NotYours)?.state;
    let is_hostile = rival_unit_at(state, cell).is_some()
        || state.tower_at(cell).is_some_and(|tower| tower.owner != state.mover());
    match piece {
        Target::Tower(id) => {
            planner.give(Command::Shoot(id, rival_unit_at(state, cell).ok_or(Refusal::NoTarget)?))
        }
        Target::Unit(id) => match Planner::strike_at(state, id, cell) {
            Some(strike) => planner.attack(id, &strike),
            None if is_hostile => planner.close_in(id, cell),
            None => planner.send(id, cell),
        },
    }
}
