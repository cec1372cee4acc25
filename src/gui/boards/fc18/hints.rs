//! Puts the hard bot's orders and their reasons into words, and finds them on the board.

use super::Fc18Board;
use super::input::Intent;
use super::narration::task_name;
use super::panel::turns_for;
use crate::games::fc18::Fc18;
use crate::games::fc18::cell::Cell;
use crate::games::fc18::decision::{Command, Target};
use crate::games::fc18::hint::{self, Motive, Reason};
use crate::games::fc18::pieces::{Kind, Task};
use crate::games::fc18::rules::{CAP, production};
use crate::games::fc18::state::{Forecast, State};
use crate::gui::boards::{Advice, Hint, HintTask, Hints, History};
use crate::gui::locale::t;
use crate::gui::seat_names::tag;

impl Hints<Fc18> for Fc18Board {
    const GIVES_HINTS: bool = true;

    fn hint_task(&self, earlier: History<Fc18>, _: &State) -> Option<HintTask<Self>> {
        let (so_far, revision) = (self.input.planner()?.planned()?.clone(), self.input.revision);
        Some(Box::new(move || {
            let hints = hint::hints(earlier.iter().map(|state| &**state), &so_far);
            Some(Box::new(TurnHints { hints, revision }))
        }))
    }
}

/// A hint for each piece, so that selecting another piece shows its hint at once.
struct TurnHints {
    hints: Vec<hint::Hint>,
    /// The revision of the person's plan that they are for.
    revision: u64,
}

impl Hint<Fc18Board> for TurnHints {
    fn advice(&self, board: &Fc18Board) -> Option<Advice> {
        let input = Some(&board.input).filter(|input| input.revision == self.revision)?;
        let (state, grid) = (input.state()?, board.shown?);
        let Some(hint) = hint::choose(&self.hints, input.planner()?, input.selected) else {
            return Some(Advice {
                action: t!("hints.end_turn").into(),
                reason: t!("hints.fc18.done").into(),
                target: board.buttons.place_of(Intent::EndTurn),
                goal: None,
                route: Vec::new(),
                keep_in_sight: None,
            });
        };
        let (is_selected, (_, start)) =
            (input.selected == Some(hint.piece), state.locate(hint.piece)?);
        let (end, goal) = (hint.path.last().copied(), goal_of(hint.reason));
        let victim = goal.filter(|_| matches!(hint.reason, Reason::Attack { .. }));
        let next_click = end.or(victim).filter(|_| is_selected).unwrap_or(start);
        let cells = [start].into_iter().chain(hint.path.iter().copied()).chain(victim);
        let mut route = Vec::from_iter(cells.map(|cell| grid.centre(cell)));
        route.dedup();
        let [action, reason] = words(hint, state, is_selected);
        let flag = goal.filter(|_| victim.is_none()).and_then(|cell| board.mark(cell));
        let (target, goal) = (board.mark(next_click), flag.map(|rect| rect.center()));
        Some(Advice { action, reason, target, goal, route, keep_in_sight: flag })
    }
}

/// The cell that the reason speaks of.
fn goal_of(reason: Reason) -> Option<Cell> {
    match reason {
        Reason::Attack { at: cell, .. }
        | Reason::Site(cell)
        | Reason::ToRepair(cell)
        | Reason::Shelter(cell) => Some(cell),
        Reason::Position { motive, .. } => match motive {
            Motive::Advance { tower, .. }
            | Motive::KeepAway { tower }
            | Motive::InPlace { tower, .. }
            | Motive::NoWayOn { tower } => Some(tower),
            Motive::Retreat { .. } | Motive::Escort | Motive::Balance => None,
        },
        _ => None,
    }
}

/// The action and the reason.
fn words(hint: &hint::Hint, state: &State, is_selected: bool) -> [String; 2] {
    let name = match hint.piece {
        Target::Tower(_) => t!("hints.fc18.tower").to_owned(),
        Target::Unit(id) => task_name(Task::Make(state.units[id].kind)).to_lowercase(),
    };
    let select = (!is_selected).then(|| t!("hints.fc18.select", piece = name));
    [sentences(select.into_iter().chain([action(hint, state)])), reason(hint, state)]
}

fn sentences(parts: impl IntoIterator<Item = String>) -> String {
    Vec::from_iter(parts).join(t!("hints.between_sentences"))
}

fn action(hint: &hint::Hint, state: &State) -> String {
    // A plain click on a piece of one's own would select it.
    let is_taken =
        |&cell: &Cell| state.tower_at(cell).is_some() || state.units_at(cell).count() > 0;
    let step = hint.path.last().map(|cell| match is_taken(cell) {
        true => t!("hints.fc18.join"),
        false => t!("hints.fc18.move"),
    });
    let deed = match hint.commands.last() {
        Some(Command::Produce(_, task)) => Some(t!(&format!("hints.fc18.make.{}", task.code()))),
        Some(Command::Attack(..) | Command::Shoot(..)) => Some(t!("hints.fc18.attack")),
        Some(Command::Build(_)) => Some(t!("hints.fc18.build")),
        Some(Command::Repair(_)) => Some(t!("hints.fc18.repair")),
        Some(_) => None,
        None => Some(t!("hints.fc18.stay")),
    };
    sentences(step.into_iter().chain(deed).map(String::from))
}

fn reason(hint: &hint::Hint, state: &State) -> String {
    let me = state.mover();
    let held_up = hint.path.is_empty().then(|| t!("hints.fc18.held_up").to_owned());
    let why = match hint.reason {
        Reason::Attack { forecast, strikers, fells, .. } => {
            attack_reason(hint.piece, state, forecast, strikers, fells)
        }
        Reason::Produce(task) => production_reason(hint.piece, state, task),
        Reason::Damaged(towers) => t!("hints.fc18.damaged", towers = towers),
        Reason::LastRounds => t!("hints.fc18.last_rounds", rounds = state.rules.rounds),
        Reason::Build { cells } => {
            let key = if cells == 0 { "hints.fc18.new_tower" } else { "hints.fc18.new_land" };
            t!(key, towers = state.towers_of(me).count() + 1, cap = CAP, cells = cells)
        }
        Reason::Repair { hp, repaired } => t!("hints.fc18.repairs", hp = hp, repaired = repaired),
        Reason::Site(cell) if hint.path.last() == Some(&cell) => t!("hints.fc18.at_site").into(),
        Reason::Site(_) => sentences([t!("hints.fc18.to_site").into()].into_iter().chain(held_up)),
        Reason::ToRepair(cell) => {
            let hp = state.tower_at(cell).map_or(0, |tower| tower.hp);
            sentences([t!("hints.fc18.to_repair", hp = hp)].into_iter().chain(held_up))
        }
        Reason::Shelter(_) => t!("hints.fc18.shelter").into(),
        Reason::Position { motive, attackers } => {
            let danger = match attackers {
                0 => t!("hints.fc18.safe").into(),
                count => t!("hints.fc18.exposed", count = count),
            };
            sentences([position_reason(motive, state), danger])
        }
        Reason::NothingToDo => t!("hints.fc18.nothing").into(),
        Reason::OutOfCommands => t!("hints.fc18.out_of_commands").into(),
    };
    let ready = match hint.commands[..] {
        [Command::Produce(id, task)] => {
            Some(t!("hints.fc18.ready", turns = turns_for(&state.towers[id], task)))
        }
        _ => None,
    };
    sentences([why].into_iter().chain(ready))
}

fn attack_reason(
    piece: Target,
    state: &State,
    Forecast { defender_hp: hp, dealt, taken, .. }: Forecast,
    strikers: usize,
    fells: bool,
) -> String {
    let blow = match hp {
        0 => t!("hints.fc18.seizes").into(),
        _ if dealt >= hp => t!("hints.fc18.fells", damage = dealt, hp = hp),
        _ => t!("hints.fc18.deals", damage = dealt, hp = hp),
    };
    let back = match piece {
        Target::Unit(id) if taken > 0 => {
            t!("hints.fc18.takes", damage = taken, hp = state.units[id].hp)
        }
        _ => t!("hints.fc18.unhurt").into(),
    };
    let key = if fells { "hints.fc18.volley_fells" } else { "hints.fc18.volley" };
    let volley = (strikers > 1 && dealt < hp).then(|| t!(key, count = strikers));
    sentences([blow, back].into_iter().chain(volley))
}

fn production_reason(piece: Target, state: &State, task: Task) -> String {
    let me = state.mover();
    let has_mage = state.units_of(me).any(|unit| unit.kind == Kind::Mage);
    match (task, piece) {
        (Task::Upgrade, Target::Tower(id)) => {
            let level = state.towers[id].level;
            let (work, more) = (production(level), production(level + 1));
            t!("hints.fc18.upgrade", level = level + 1, work = work, more = more)
        }
        (Task::Make(Kind::Extender), _) => {
            t!("hints.fc18.few_towers", towers = state.towers_of(me).count(), cap = CAP)
        }
        (Task::Make(Kind::Mage), _) if has_mage => t!("hints.fc18.work_ahead").into(),
        (Task::Make(Kind::Mage), _) => t!("hints.fc18.no_mage").into(),
        _ => t!("hints.fc18.few_fighters", count = state.class_size(me, Kind::Archer), cap = CAP),
    }
}

fn position_reason(motive: Motive, state: &State) -> String {
    match motive {
        Motive::Advance { owner, .. } if owner == state.mover() => t!("hints.fc18.defend").into(),
        Motive::Advance { owner, .. } => t!("hints.fc18.advance", who = tag(owner)),
        Motive::Retreat { from } => t!("hints.fc18.retreat", count = from),
        Motive::Escort => t!("hints.fc18.escort").into(),
        Motive::InPlace { owner, .. } if owner == state.mover() => t!("hints.fc18.guards").into(),
        Motive::InPlace { .. } => t!("hints.fc18.in_range").into(),
        Motive::KeepAway { .. } => t!("hints.fc18.keep_away").into(),
        Motive::NoWayOn { .. } => t!("hints.fc18.no_way_on").into(),
        Motive::Balance => t!("hints.fc18.balance").into(),
    }
}

#[cfg(test)]
mod tests;
