//! The strongest bot. For each command it guesses at what it cannot see, plays the match out on
//! the engine many times over, and gives the command after which it escapes first most often.

mod beliefs;
mod charts;
mod persona;
mod trail;

use beliefs::Beliefs;
use charts::Charts;
use persona::{Moment, Persona};

use crate::game::{Bot, Dice, Seat};
use crate::games::lostspace::command::{self, Command};
use crate::games::lostspace::items::Item;
use crate::games::lostspace::rules::Rules;
use crate::games::lostspace::sight::{Actor, Sight};
use crate::games::lostspace::state::{State, Status};
use crate::games::lostspace::station::Station;
use crate::games::lostspace::{LostSpace, SEATS};

/// For each command that it gives.
const REHEARSALS: usize = 500;
/// In chances of winning: the credit for what a persona would do anyway, which outweighs noise;
const HABIT: f64 = 0.03;
/// the discount for lying in wait, which counts on rivals playing as guessed;
const DOUBT: f64 = 0.15;
/// and the price of a turn.
const HASTE: f64 = 0.008;
/// A rehearsal that nobody has won by then is judged by the turns that are left.
const HORIZON: u32 = 50;

pub struct Seer {
    rules: Rules,
    station: Station,
    charts: Charts,
    beliefs: Beliefs,
    dice: Dice,
    /// Which of [`Persona::own`] it last found best.
    way: usize,
    /// The last command and its round. A trap is not tried twice: a rival's may be in its way.
    given: Option<(Command, u32)>,
}

/// A command, a way of going on after it, and what its rehearsals have come to.
struct Line {
    command: Command,
    way: usize,
    persona: Persona,
    total: f64,
    /// Added to its average: for what the persona would do anyway, and against waiting on others.
    bias: f64,
}

impl Bot<LostSpace> for Seer {
    fn decide(&mut self, sight: &Sight) -> Command {
        let Some(me) = sight.me() else {
            return Command::Finish;
        };
        let refused = self.given.filter(|&(command, round)| {
            round == sight.round && matches!(command, Command::PlaceTrap(_))
        });
        self.beliefs.update(&me, sight, self.charts.of(sight.round));
        let mut options = command::legal(sight, &self.station);
        options.retain(|command| match command {
            Command::Detect(_) | Command::TakeSupply(Item::Slime) => false,
            Command::PlaceTrap(_) => refused.is_none(),
            Command::UseKit => me.hp < self.rules.max_hp,
            _ => true,
        });
        let command = self.choose(&me, options);
        let command = self.detect_first(&me, sight, command).unwrap_or(command);
        self.given = Some((command, sight.round));
        command
    }
}

impl Seer {
    pub fn new(rules: Rules, station: Station, dice: Dice) -> Self {
        let (charts, beliefs) =
            (Charts::new(station.clone()), Beliefs::new(rules, station.clone()));
        Self { rules, station, charts, beliefs, dice, way: 0, given: None }
    }

    /// Detecting is free, but is kept for the capsule's door when that is near.
    fn detect_first(&self, me: &Actor, sight: &Sight, command: Command) -> Option<Command> {
        let (Command::Move(room) | Command::Blink(room)) = command else {
            return None;
        };
        let is_door = self.station.in_reach(room, self.station.capsule);
        let has_time = self.charts.of(sight.round).tour(room, me.keys) > self.rules.detect_cooldown;
        let least = if is_door {
            0.001
        } else if has_time {
            0.015
        } else {
            0.15
        };
        let detect = Command::Detect(room);
        (self.beliefs.hazard(room) > least && detect.check(me, sight, &self.station).is_ok())
            .then_some(detect)
    }

    /// Rehearses every line in the same guessed matches, and drops the worse half again and again.
    fn choose(&mut self, me: &Actor, options: Vec<Command>) -> Command {
        if let [only] = options[..] {
            return only;
        }
        let state = self.beliefs.guess(&mut self.dice);
        let moment = Moment {
            state: &state,
            rules: &self.rules,
            station: &self.station,
            chart: self.charts.of(state.round),
        };
        let mut lines = Vec::new();
        for (way, persona) in Persona::own(me.bag).into_iter().enumerate() {
            let usual = match { persona }.act(&moment, &mut self.dice) {
                Command::Detect(room) => Command::Move(room),
                command => command,
            };
            let is_tried = |command: &&Command| **command == usual || way == self.way;
            lines.extend(options.iter().filter(is_tried).map(|&command| {
                let habit = if command == usual { HABIT } else { 0.0 };
                let doubt = if persona.lurks { DOUBT } else { 0.0 };
                Line { command, way, persona, total: 0.0, bias: habit - doubt }
            }));
        }
        let (stages, mut rehearsals) = (lines.len().next_power_of_two().ilog2() as usize, 0);
        while lines.iter().any(|line| line.command != lines[0].command) {
            for _ in 0..(REHEARSALS / stages).div_ceil(lines.len()) {
                let (state, dice) = (self.beliefs.guess(&mut self.dice), self.dice.fork());
                for line in &mut lines {
                    line.total += self.rehearse(state.clone(), me.seat, line, dice.clone());
                }
                rehearsals += 1;
            }
            let worth = |line: &Line| line.total / f64::from(rehearsals) + line.bias;
            lines.sort_by(|a, b| worth(b).total_cmp(&worth(a)));
            lines.truncate(lines.len().div_ceil(2));
        }
        self.way = lines[0].way;
        lines[0].command
    }

    /// 1 if `me` is the next to escape, and otherwise a little for being near to it.
    fn rehearse(&self, state: State, me: Seat, line: &Line, mut dice: Dice) -> f64 {
        let (began, escaped) = (state.round, state.escaped.len());
        // Each has its own dice, so that rivals do the same in every line until it touches them.
        let mut cast: [(Persona, Dice); SEATS] = std::array::from_fn(|index| {
            let seat = Seat(index as u8);
            let rival = Persona::rival(began, self.beliefs.fights(seat), &mut dice);
            (if seat == me { line.persona } else { rival }, dice.fork())
        });
        let mut game = LostSpace::rehearsal(state, self.rules, self.station.clone());
        let mut command = line.command;
        loop {
            game.execute(command);
            game.play_on();
            let state = game.state();
            let is_settled = state.escaped.get(escaped).is_some_and(|&first| {
                !self.rules.same_round_by_score || state.player(first).out_in != Some(state.round)
            });
            if is_settled || game.is_over() || state.round > began + HORIZON {
                return self.judge(state, me, began, escaped);
            }
            let moment = Moment {
                state,
                rules: &self.rules,
                station: &self.station,
                chart: self.charts.of(state.round),
            };
            let (persona, dice) = &mut cast[state.turn.index()];
            command = persona.act(&moment, dice);
        }
    }

    fn judge(&self, state: &State, me: Seat, began: u32, escaped: usize) -> f64 {
        let player = state.player(me);
        let is_next = || {
            let mut rivals = state.escaped[escaped..].iter().filter(|&&seat| seat != me);
            rivals.all(|&seat| (state.player(seat).score, seat) < (player.score, me))
        };
        let left = match player.status {
            Status::Escaped | Status::Escaping => 0,
            Status::Dead | Status::Faulted => 40,
            _ => self.charts.of(state.round).tour(player.pos, player.keys).min(40) + 3,
        };
        let won = if player.status == Status::Escaped && is_next() { 1.0 } else { 0.0 };
        won - HASTE * f64::from(state.round - began + left)
    }
}
