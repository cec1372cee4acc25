//! The built-in bots. Each unit decides alone, from its own view and its own memory.

mod base;
mod field;
mod hard;
mod news;
mod walk;

use std::collections::HashMap;

use super::Origin;
use super::piece::{Cell, Id};
use super::rules::{Kind, Rules};
use super::turn::{Build, Decision, Turn, View};
use crate::game::{Bot, Dice, Game, Idle, Level, Style};

pub fn new(level: Level, rules: Rules, dice: Dice) -> Box<dyn Bot<Origin>> {
    match level {
        Level::Idle => Box::new(Idle),
        Level::Random => Box::new(Random(dice)),
        _ => Box::new(Army { rules, dice, level, minds: HashMap::new() }),
    }
}

enum Mind {
    Base(base::Mind),
    Field(field::Mind),
    Hard(hard::Mind),
}

struct Army {
    rules: Rules,
    dice: Dice,
    level: Level,
    minds: HashMap<Id, Mind>,
}

/// All that one unit has to go on in its turn, besides its memory.
struct Moment<'a> {
    view: &'a View,
    rules: &'a Rules,
    dice: &'a mut Dice,
    /// Otherwise its bases are wasteful, and its drones do not hunt.
    skilled: bool,
    style: Option<Style>,
}

impl Bot<Origin> for Army {
    fn decide(&mut self, view: &Option<View>) -> Decision {
        let Some(view) = view else {
            return Origin::pass();
        };
        if view.fresh {
            self.minds.remove(&view.me.id);
        }
        let (level, skilled) = (self.level, self.level != Level::Easy);
        let style = if let Level::Sparring(style) = level { Some(style) } else { None };
        let mut moment = Moment { view, rules: &self.rules, dice: &mut self.dice, skilled, style };
        let mind = self.minds.entry(view.me.id).or_insert_with(|| match view.me.kind {
            _ if level == Level::Hard => Mind::Hard(hard::Mind::new(&mut moment)),
            Kind::Base => Mind::Base(base::Mind::default()),
            _ => Mind::Field(field::Mind::new(&mut moment)),
        });
        let mut turn = match mind {
            Mind::Base(mind) => mind.play(&mut moment),
            Mind::Field(mind) => mind.play(&mut moment),
            Mind::Hard(mind) => mind.play(&mut moment),
        };
        turn.flag = turn.flag.filter(|&flag| flag != view.me.flag);
        Decision::Turn(turn)
    }
}

struct Random(Dice);

impl Bot<Origin> for Random {
    fn decide(&mut self, view: &Option<View>) -> Decision {
        let (Some(view), dice) = (view, &mut self.0) else {
            return Origin::pass();
        };
        let (me, step) = (view.me, Cell::STEPS[dice.below(8)]);
        let foe = view
            .sensed
            .iter()
            .find(|other| other.team != me.team && other.cell.distance(me.cell) <= me.kind.reach());
        let kind = [Kind::Soldier, Kind::Miner, Kind::Drone][dice.below(3)];
        Decision::Turn(match (me.kind, foe) {
            (Kind::Base, _) => Turn {
                build: Some(Build(kind, step, 1 + dice.below(100) as i64)),
                charge: Some(dice.below(4) as i64),
                ..Turn::default()
            },
            (Kind::Soldier, Some(_)) if dice.chance(30) => {
                Turn { invade: Some(9), ..Turn::default() }
            }
            (Kind::Drone, Some(foe)) if dice.chance(50) => {
                Turn { analyze: Some(foe.id), ..Turn::default() }
            }
            _ => Turn { step: Some(step), ..Turn::default() },
        })
    }
}
