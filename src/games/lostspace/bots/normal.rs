//! A fair opponent: tours the key machines, stocks up on the way, fights when it would win,
//! hunts whoever is in the capsule, and leaves traps behind.

use super::planner::{FAR, Planner};
use crate::game::{Bot, Dice, Seat, Style};
use crate::games::lostspace::LostSpace;
use crate::games::lostspace::command::Command;
use crate::games::lostspace::event::{Deed, Event};
use crate::games::lostspace::items::{Item, Keys, TrapKind};
use crate::games::lostspace::rules::Rules;
use crate::games::lostspace::sight::{Actor, Sight};
use crate::games::lostspace::state::Status;
use crate::games::lostspace::station::{Pos, Station};

pub struct Normal {
    rules: Rules,
    station: Station,
    planner: Planner,
    dice: Dice,
    /// How often, in 100, it starts a fight that it would win. Drawn for each match.
    temper: usize,
    /// It goes out of its way for a rival who may hold keys that it lacks.
    robs: bool,
    /// What it still means to fetch, last first.
    shopping: Vec<Item>,
    /// The machine it is heading for, and the keys it had when it chose that one.
    errand: Option<(Pos, Keys)>,
    /// Supply points to leave alone until the given round.
    empty_until: Vec<(Pos, u32)>,
    /// Who attacked it last, and in which round.
    grudge: Option<(Seat, u32)>,
    /// The last round in which it weighed a trap.
    trapped_in: u32,
}

/// What a decision is made from.
#[derive(Clone, Copy)]
struct Situation<'a> {
    me: Actor,
    sight: &'a Sight,
}

impl Situation<'_> {
    fn rivals(&self) -> impl Iterator<Item = (Seat, Pos)> {
        self.sight.present().filter(|&(seat, _)| seat != self.me.seat)
    }
}

impl Bot<LostSpace> for Normal {
    fn decide(&mut self, sight: &Sight) -> Command {
        let Some(me) = sight.me().filter(|me| me.status == Status::Alive) else {
            return Command::Finish;
        };
        let now = Situation { me, sight };
        self.planner.begin_round(sight.round);
        self.remember(now);
        let tactics: [fn(&mut Self, Situation) -> Option<Command>; 8] = [
            Self::leave_failing_zone,
            Self::stop_an_escape,
            Self::heal,
            Self::fight,
            Self::lay_trap,
            Self::use_room,
            Self::travel,
            Self::blink_on,
        ];
        for tactic in tactics {
            if let Some(command) = tactic(self, now).filter(|&command| self.allows(now, command)) {
                return command;
            }
        }
        Command::Finish
    }
}

impl Normal {
    pub fn new(rules: Rules, station: Station, mut dice: Dice) -> Self {
        let extras = [Item::Blink, Item::Mine, Item::Mine, Item::Slime, Item::Kit];
        let extras = (0..1 + dice.below(2)).map(|_| extras[dice.below(extras.len())]);
        Self {
            rules,
            planner: Planner::new(station.clone()),
            station,
            shopping: extras.chain([Item::Kit]).collect(),
            temper: 15 + dice.below(45),
            robs: false,
            dice,
            errand: None,
            empty_until: Vec::new(),
            grudge: None,
            trapped_in: 0,
        }
    }

    pub fn sparring(style: Style, rules: Rules, station: Station, dice: Dice) -> Self {
        let (temper, shopping) = match style {
            Style::Rush => (0, vec![]),
            Style::Turtle => (0, vec![Item::Mine, Item::Kit, Item::Mine, Item::Kit]),
            Style::Thief => (100, vec![Item::Blink, Item::Kit]),
        };
        Self { temper, shopping, robs: style == Style::Thief, ..Self::new(rules, station, dice) }
    }

    fn allows(&self, now: Situation, command: Command) -> bool {
        command.check(&now.me, now.sight, &self.station).is_ok()
    }

    fn remember(&mut self, Situation { me, sight }: Situation) {
        self.empty_until.retain(|&(_, round)| round > sight.round);
        for event in &sight.events {
            match *event {
                Event::Player(attacker, Deed::Attacked { victim, .. }) if victim == me.seat => {
                    self.grudge = Some((attacker, sight.round));
                }
                Event::Player(_, Deed::FoundSupplyEmpty) => {
                    self.empty_until.push((me.pos, sight.round + self.rules.refill_rounds));
                }
                Event::Player(_, Deed::TookSupply { .. }) => {
                    self.shopping.pop();
                }
                _ => {}
            }
        }
    }

    fn blows_to_kill(&self, hp: u32) -> u32 {
        hp.div_ceil(self.rules.attack_damage)
    }

    fn threats_at(&self, now: Situation, room: Pos) -> u32 {
        let free = |seat| now.sight.figure(seat).status != Status::Escaping;
        let near = |&(seat, pos): &(Seat, Pos)| free(seat) && self.station.in_reach(pos, room);
        now.rivals().filter(near).count() as u32
    }

    fn leave_failing_zone(&mut self, now: Situation) -> Option<Command> {
        let here = now.me.pos;
        if !self.planner.shuns(here) {
            return None;
        }
        let goal = self.goal(now);
        let (station, failed) = (self.station.clone(), now.sight.failed_through);
        let distances = station.distances(here, |room, _| !station.fails_by(room, failed));
        let mut refuges = Vec::new();
        for &room in &station.rooms {
            if let Some(moves) = distances.to(room).filter(|_| !self.planner.shuns(room)) {
                refuges.push((moves, self.planner.distance(room, goal), room));
            }
        }
        let (_, _, refuge) = refuges.into_iter().min()?;
        let step = *station.route(here, refuge, now.sight.round)?.first()?;
        let last_chance = now.me.main_used && station.fails_by(here, now.sight.round);
        Some(if last_chance { Command::Blink(step) } else { Command::Move(step) })
    }

    fn stop_an_escape(&mut self, now: Situation) -> Option<Command> {
        let escaping = |seat| now.sight.figure(seat).status == Status::Escaping;
        let (victim, at) = now.rivals().find(|&(seat, _)| escaping(seat))?;
        let figure = now.sight.figure(victim);
        let moves = self.planner.distance(now.me.pos, at).saturating_sub(1);
        let blinks = moves.min(now.me.bag[Item::Blink].into());
        let blows = figure.countdown?.saturating_sub(moves - blinks);
        let helpers = self.threats_at(now, at);
        if now.me.main_used || blows * (1 + helpers) < self.blows_to_kill(figure.hp) {
            return None;
        }
        match moves {
            0 => Some(Command::Attack(at, victim)),
            _ if blinks > 0 => self.step_towards(now, at).map(Command::Blink),
            _ => self.step_towards(now, at).map(Command::Move),
        }
    }

    fn heal(&mut self, now: Situation) -> Option<Command> {
        let wounded = now.me.hp + self.rules.kit_healing <= self.rules.max_hp;
        let boarding = now.me.keys == Keys::ALL && now.me.pos == self.station.capsule;
        let watched = now.rivals().next().is_some();
        let worthwhile = wounded || boarding && watched && now.me.hp < self.rules.max_hp;
        let can_finish_rival = now.rivals().any(|(seat, pos)| {
            self.station.in_reach(now.me.pos, pos)
                && self.blows_to_kill(now.sight.figure(seat).hp) == 1
        });
        (worthwhile && !can_finish_rival).then_some(Command::UseKit)
    }

    fn fight(&mut self, now: Situation) -> Option<Command> {
        if now.me.main_used {
            return None;
        }
        let in_reach = now.rivals().filter(|&(_, pos)| self.station.in_reach(now.me.pos, pos));
        // Equals are drawn for, or the lowest seat would take every first blow.
        let (victim, at) =
            in_reach.min_by_key(|&(seat, _)| (now.sight.figure(seat).hp, self.dice.below(1000)))?;
        let blows = self.blows_to_kill(now.sight.figure(victim).hp);
        let threats = self.threats_at(now, now.me.pos);
        let survives = (blows.saturating_sub(1)) * threats < self.blows_to_kill(now.me.hp);
        let provoked =
            self.grudge.is_some_and(|(seat, round)| seat == victim && round == now.sight.round);
        let weakened = now.sight.figure(victim).hp < self.rules.max_hp;
        let has_much_to_lose = now.me.keys == Keys::ALL;
        let willing = provoked || !has_much_to_lose && (weakened || self.dice.chance(self.temper));
        (blows == 1 || survives && willing).then_some(Command::Attack(at, victim))
    }

    /// Traps go where a rival is likely to follow: close behind, or on the way to the capsule.
    fn lay_trap(&mut self, now: Situation) -> Option<Command> {
        let mut traps = TrapKind::ALL.into_iter().map(Command::PlaceTrap);
        let command = traps.find(|&command| self.allows(now, command))?;
        if std::mem::replace(&mut self.trapped_in, now.sight.round) == now.sight.round {
            return None;
        }
        let here = now.me.pos;
        let followed =
            now.rivals().any(|(_, pos)| (1..=2).contains(&self.planner.distance(here, pos)));
        let by_capsule = self.station.in_reach(here, self.station.capsule);
        let by_elevator =
            self.station.adjacent(here).iter().any(|&room| !self.station.stops(room).is_empty());
        let odds = if by_capsule {
            100
        } else if followed {
            60
        } else if by_elevator {
            25
        } else {
            5
        };
        self.dice.chance(odds).then_some(command)
    }

    fn use_room(&mut self, now: Situation) -> Option<Command> {
        let supply = self.wanted_item(now).filter(|_| self.may_have_stock(now.me.pos));
        [Command::EnterCapsule, Command::TakeBox, Command::UseMachine]
            .into_iter()
            .chain(supply.map(Command::TakeSupply))
            .find(|&command| self.allows(now, command))
    }

    fn travel(&mut self, now: Situation) -> Option<Command> {
        if now.me.main_used {
            return None;
        }
        let goal = self.goal(now);
        let step = self.step_towards(now, goal)?;
        // Rivals mine the capsule's doors, and a mine would kill the wounded anywhere.
        let by_capsule = self.station.adjacent(self.station.capsule).contains(&step);
        let wary = by_capsule || now.me.hp <= self.rules.mine_damage && self.dice.chance(30);
        let detect = Command::Detect(step);
        Some(if wary && self.allows(now, detect) { detect } else { Command::Move(step) })
    }

    /// Blinks are kept for getting out of reach and for the last dash.
    fn blink_on(&mut self, now: Situation) -> Option<Command> {
        let hunted = self.threats_at(now, now.me.pos) > 0 && self.blows_to_kill(now.me.hp) == 1;
        if now.me.bag[Item::Blink] == 0 || !hunted && now.me.keys != Keys::ALL {
            return None;
        }
        let goal = self.goal(now);
        self.step_towards(now, goal).map(Command::Blink)
    }

    fn wanted_item(&self, now: Situation) -> Option<Item> {
        let needs_kit = now.me.bag[Item::Kit] == 0 && now.me.hp < self.rules.max_hp;
        if needs_kit { Some(Item::Kit) } else { self.shopping.last().copied() }
    }

    fn may_have_stock(&self, point: Pos) -> bool {
        self.empty_until.iter().all(|&(empty, _)| empty != point)
    }

    /// The next machine or the capsule, unless a box or a supply point is worth the detour.
    fn goal(&mut self, now: Situation) -> Pos {
        let (here, keys) = (now.me.pos, now.me.keys);
        let destination = self.next_machine(here, keys).unwrap_or(self.station.capsule);
        let mut stops: Vec<(Pos, u32)> = Vec::new();
        if keys != Keys::ALL {
            stops.extend(now.sight.boxes.iter().map(|&(pos, _)| (pos, 6)));
            let is_prey = |&(seat, _): &(Seat, Pos)| {
                let figure = now.sight.figure(seat);
                let loot = figure
                    .keys
                    .map_or(now.sight.round as usize / 7, |held| held.without(keys).count());
                self.robs && loot >= 2 && figure.hp <= now.me.hp
            };
            stops.extend(now.rivals().filter(is_prey).map(|(_, pos)| (pos, 5)));
        }
        if self.wanted_item(now).is_some() {
            let slack = if now.me.hp <= self.rules.max_hp / 2 { 3 } else { 1 };
            let stocked = self.station.supplies.iter().filter(|&&pos| self.may_have_stock(pos));
            stops.extend(stocked.map(|&pos| (pos, slack)));
        }
        let direct = self.planner.distance(here, destination);
        let mut best = (direct, destination);
        for (stop, slack) in stops {
            let there = self.planner.distance(here, stop);
            let via = there + self.planner.distance(stop, destination);
            if there > 0 && via < FAR && via <= direct + slack && !self.planner.shuns(stop) {
                best = best.min((there, stop));
            }
        }
        best.1
    }

    fn next_machine(&mut self, here: Pos, keys: Keys) -> Option<Pos> {
        let still_on = |&(machine, had): &(Pos, Keys)| had == keys && !self.planner.shuns(machine);
        if self.errand.filter(still_on).is_none() {
            // Nearly as short a tour will do, so that matches differ.
            let options = self.planner.via_machines(here, keys).into_iter();
            let blurred = options
                .map(|(turns, machine)| (turns * 400 + self.dice.below(1000) as u32, machine));
            self.errand = blurred.min().map(|(_, machine)| (machine, keys));
        }
        self.errand.map(|(machine, _)| machine)
    }

    /// Prefers, among equally good steps, those that give no rival the first blow.
    fn step_towards(&mut self, now: Situation, goal: Pos) -> Option<Pos> {
        if now.me.pos == goal {
            return None;
        }
        let danger = if self.blows_to_kill(now.me.hp) == 1 { 25 } else { 6 };
        let mut options = Vec::new();
        for room in self.station.clone().exits(now.me.pos) {
            let distance = self.planner.distance(room, goal);
            if distance < FAR && !self.planner.shuns(room) {
                let cost = distance * 10 + self.threats_at(now, room) * danger;
                options.push((cost * 200 + self.dice.below(1000) as u32, room));
            }
        }
        options.into_iter().min().map(|(_, room)| room)
    }
}
