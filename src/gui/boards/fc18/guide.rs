//! The guided first match.

use egui::Rect;

use super::Fc18Board;
use super::input::Intent;
use crate::game_api::Seat;
use crate::games::fc18::Fc18;
use crate::games::fc18::cell::{Cell, Claim};
use crate::games::fc18::decision::{Command, Target};
use crate::games::fc18::frame::{Event, mover_of};
use crate::games::fc18::paths::Paths;
use crate::games::fc18::pieces::{Kind, Task};
use crate::games::fc18::planner::{Order, Planner};
use crate::games::fc18::state::State;
use crate::games::fc18::view::View;
use crate::gui::boards::Guide;

const LEARNER: Seat = Seat(0);
/// The rival at the end of a straight road, who never shoots back.
const PREY: Seat = Seat(1);

/// The next thing to click.
#[derive(Clone, Copy)]
enum Step {
    Cell(Cell),
    /// A shot is marked with its archer, so that the guide hides neither.
    Shot {
        from: Cell,
        to: Cell,
    },
    Button(Intent),
}

const END_TURN: Step = Step::Button(Intent::EndTurn);

impl Guide<Fc18> for Fc18Board {
    const BRIEFING_ROUNDS: u32 = 8;
    const LESSON_COUNT: usize = 5;

    fn has_learnt(&self, lesson: usize, _: &View, after: &View) -> bool {
        mover_of(after.turn) == LEARNER && after.events.iter().any(|event| completes(lesson, event))
    }

    fn lesson_target(&self, lesson: usize, view: &View) -> Option<Rect> {
        let home = view.towers.iter().find(|tower| tower.owner == LEARNER);
        match self.next_step(lesson).or(home.map(|tower| Step::Cell(tower.cell)))? {
            Step::Button(intent) => self.buttons.place_of(intent),
            Step::Cell(cell) => self.mark(cell),
            Step::Shot { from, to } => Some(self.mark(from)?.union(self.mark(to)?)),
        }
    }
}

fn completes(lesson: usize, event: &Event) -> bool {
    match (lesson, event) {
        (0, Event::Produced { task, .. }) => *task == Task::Make(Kind::Extender),
        (3, Event::Produced { task: Task::Make(kind), .. }) => kind.is_fighter(),
        (1, Event::Moved { .. }) | (2, Event::Built { .. }) | (4, Event::Struck { .. }) => true,
        _ => false,
    }
}

impl Fc18Board {
    /// A cell that is out of sight is marked at the nearest edge of the board.
    pub(super) fn mark(&self, cell: Cell) -> Option<Rect> {
        let grid = self.shown?;
        let centre = grid.area().shrink(grid.pitch() / 2.0).clamp(grid.centre(cell));
        Some(Rect::from_center_size(centre, grid.rect(cell).size()))
    }

    /// Returns None while it is not the learner's turn.
    fn next_step(&self, lesson: usize) -> Option<Step> {
        let (planner, state) = (self.input.planner()?, self.input.state()?);
        if state.frame(0).events.iter().any(|event| completes(lesson, event)) {
            return Some(END_TURN);
        }
        let step = match lesson {
            0 => self.step_to_make(planner, state, Kind::Extender),
            1 | 2 => self.step_to_build(planner, state, lesson == 2),
            3 => self.step_to_make(planner, state, Kind::Archer),
            _ => self.step_to_attack(planner, state),
        };
        Some(step.unwrap_or(END_TURN))
    }

    /// Returns None if a tower makes that kind already.
    fn step_to_make(&self, planner: &Planner, state: &State, kind: Kind) -> Option<Step> {
        let order = Order::Produce(Task::Make(kind));
        let has_order = |id| planner.order(Target::Tower(id)) == Some(order);
        if state.towers_of(LEARNER).any(|tower| has_order(tower.id)) {
            return None;
        }
        match self.input.selected {
            Some(Target::Tower(_)) => Some(Step::Button(Intent::Toggle(order))),
            _ => Some(Step::Cell(state.towers_of(LEARNER).last()?.cell)),
        }
    }

    /// `may_build` is false in the lesson that only asks for a move.
    fn step_to_build(&self, planner: &Planner, state: &State, may_build: bool) -> Option<Step> {
        let Some(unit) = state.units_of(LEARNER).find(|unit| unit.kind == Kind::Extender) else {
            return self.step_to_make(planner, state, Kind::Extender);
        };
        let (piece, build) = (Target::Unit(unit.id), Command::Build(unit.id));
        if unit.move_points == 0 || matches!(planner.order(piece), Some(Order::GoTo(_))) {
            return None;
        }
        if self.input.selected != Some(piece) {
            return Some(Step::Cell(unit.cell));
        }
        if may_build && state.check(build).is_ok() {
            return Some(Step::Button(Intent::Give(build)));
        }
        let claims = state.frame(usize::MAX).claims;
        let is_site =
            |&cell: &Cell| claims[cell] == Claim::Owned(LEARNER) && state.tower_at(cell).is_none();
        let sites = Paths::this_turn(state, unit).reached.into_iter().filter(is_site);
        sites.max_by_key(|cell| (cell.distance(unit.cell), cell.x() + cell.y())).map(Step::Cell)
    }

    fn step_to_attack(&self, planner: &Planner, state: &State) -> Option<Step> {
        let Some(unit) = state.units_of(LEARNER).find(|unit| unit.kind.is_fighter()) else {
            return self.step_to_make(planner, state, Kind::Archer);
        };
        let piece = Target::Unit(unit.id);
        let towers = state.frame(usize::MAX).towers;
        let rivals = towers.iter().filter(|tower| tower.owner != LEARNER);
        let goal = rivals.min_by_key(|it| (it.owner != PREY, it.cell.distance(unit.cell)))?.cell;
        let is_in_range = Planner::targets(state, piece).contains(&goal);
        let is_marching = matches!(planner.order(piece), Some(Order::GoTo(_))) && !is_in_range;
        if unit.move_points == 0 || is_marching {
            None
        } else if self.input.selected != Some(piece) {
            Some(Step::Cell(unit.cell))
        } else if is_in_range {
            Some(Step::Shot { from: unit.cell, to: goal })
        } else {
            Some(Step::Cell(goal))
        }
    }
}
