//! A quick way of playing, by which the rest of a match is guessed.

use super::charts::Chart;
use crate::game::{Dice, Seat};
use crate::games::lostspace::command::Command;
use crate::games::lostspace::items::{Bag, Item, Keys, TrapKind};
use crate::games::lostspace::rules::{Rules, carry_limit};
use crate::games::lostspace::seats;
use crate::games::lostspace::state::{Player, State, Status};
use crate::games::lostspace::station::{Fixture, Pos, Station};

#[derive(Clone, Copy)]
pub struct Persona {
    /// How often, in 100, it starts a fight that it would win.
    temper: usize,
    /// How often, in 100, it loses a move.
    dawdling: usize,
    /// What it still means to fetch, last first.
    shopping: [Option<Item>; 3],
    /// It waits by the capsule for somebody else to bring the keys.
    pub lurks: bool,
    /// Its health at its last turn, which tells when it has been struck.
    hp: u32,
    /// The last round in which it weighed a trap.
    trapped_in: u32,
}

pub struct Moment<'a> {
    pub state: &'a State,
    pub rules: &'a Rules,
    pub station: &'a Station,
    pub chart: &'a Chart,
}

impl Persona {
    const PLAIN: Self =
        Self { temper: 0, dawdling: 0, shopping: [None; 3], lurks: false, hp: 0, trapped_in: 0 };

    /// The ways in which the bot itself might go on with this bag: racing, robbing, or lying in wait.
    pub fn own(bag: Bag) -> [Self; 3] {
        let lacking = |item: Item, count: u8| (bag[item] < count).then_some(item);
        let (kit, mines) =
            (lacking(Item::Kit, 1), [lacking(Item::Mine, 2), lacking(Item::Mine, 1)]);
        [
            Self::PLAIN,
            Self { temper: 100, shopping: [None, None, kit], ..Self::PLAIN },
            Self { temper: 100, shopping: [kit, mines[0], mines[1]], lurks: true, ..Self::PLAIN },
        ]
    }

    /// A rival who has been seen to take `chances` of starting a fight, and to let `passes` go.
    pub fn rival(round: u32, (chances, passes): (u32, u32), dice: &mut Dice) -> Self {
        let wants = |dice: &mut Dice, percent| {
            let item = dice.pick(&[Item::Kit, Item::Kit, Item::Mine, Item::Blink]);
            item.filter(|_| round < 12 && dice.chance(percent))
        };
        let temper = (60 + 100 * chances) / (2 + chances + passes);
        Self {
            temper: dice.below(2 * temper as usize + 1).midpoint(temper as usize),
            dawdling: dice.below(16),
            shopping: [None, wants(dice, 40), wants(dice, 60)],
            ..Self::PLAIN
        }
    }

    /// A legal command for the seat in turn.
    pub fn act(&mut self, now: &Moment, dice: &mut Dice) -> Command {
        let me = now.me();
        if me.status != Status::Alive {
            return Command::Finish;
        }
        if let Some(trap) = self.lay_trap(now, dice) {
            return trap;
        }
        if now.state.main_used {
            return now.dash().unwrap_or(Command::Finish);
        }
        let command = match now.chart.shuns(me.pos) {
            true => None,
            false if now.rivals().next().is_none() && me.hp == now.rules.max_hp => {
                self.use_room(now)
            }
            false => now
                .stop_an_escape()
                .or_else(|| self.fight(now, dice))
                .or_else(|| self.use_room(now)),
        };
        let command = command.or_else(|| self.travel(now, dice)).unwrap_or(Command::Finish);
        self.hp = me.hp;
        command
    }

    fn lay_trap(&mut self, now: &Moment, dice: &mut Dice) -> Option<Command> {
        let me = now.me();
        let kind = TrapKind::ALL.into_iter().find(|kind| me.bag[kind.item()] > 0)?;
        let is_open = matches!(now.station.fixture(me.pos), Fixture::Plain | Fixture::Supply)
            && now.state.trap_at(me.pos).is_none();
        if !is_open || std::mem::replace(&mut self.trapped_in, now.state.round) == now.state.round {
            return None;
        }
        let is_in_the_way = me.pos.floor() == now.station.capsule.floor();
        let is_followed = now.rivals().any(|(_, rival)| now.chart.moves(rival.pos, me.pos) <= 2);
        dice.chance(if is_in_the_way {
            90
        } else if is_followed {
            40
        } else {
            0
        })
        .then_some(Command::PlaceTrap(kind))
    }

    fn fight(&self, now: &Moment, dice: &mut Dice) -> Option<Command> {
        let me = now.me();
        let in_reach = || now.rivals().filter(|(_, rival)| now.chart.moves(rival.pos, me.pos) <= 1);
        let weakest = in_reach().min_by_key(|(_, rival)| rival.hp);
        let attack = weakest.map(|(seat, rival)| Command::Attack(rival.pos, seat));
        let blows = weakest.map_or(0, |(_, rival)| now.blows_to_kill(rival.hp));
        if blows == 1 {
            return attack;
        }
        let boards =
            me.keys == Keys::ALL && me.pos == now.station.capsule && now.rivals().next().is_some();
        if me.bag[Item::Kit] > 0
            && (me.hp + now.rules.kit_healing <= now.rules.max_hp
                || boards && me.hp < now.rules.max_hp)
        {
            return Some(Command::UseKit);
        }
        let (_, rival) = weakest?;
        let survives = (blows - 1) * (in_reach().count() as u32) < now.blows_to_kill(me.hp);
        let pays =
            me.keys != Keys::ALL && (self.dawdling > 0 || rival.keys.without(me.keys).count() > 0);
        let is_willing =
            me.hp < self.hp || pays && (rival.hp < now.rules.max_hp || dice.chance(self.temper));
        attack.filter(|_| survives && is_willing)
    }

    fn wanted(&self, me: &Player) -> Option<(usize, Item)> {
        let wishes =
            (0..self.shopping.len()).rev().filter_map(|index| Some((index, self.shopping[index]?)));
        wishes.into_iter().find(|&(_, item)| me.bag[item] < carry_limit(item))
    }

    fn use_room(&mut self, now: &Moment) -> Option<Command> {
        let me = now.me();
        if now
            .state
            .boxes
            .iter()
            .any(|found| found.pos == me.pos && found.keys.without(me.keys).count() > 0)
        {
            return Some(Command::TakeBox);
        }
        match now.station.fixture(me.pos) {
            Fixture::Capsule if me.keys == Keys::ALL => Some(Command::EnterCapsule),
            Fixture::KeyMachine(key) if !me.keys.has(key) => Some(Command::UseMachine),
            Fixture::Supply if now.has_stock(me.pos) => {
                let (index, item) = self.wanted(me)?;
                self.shopping[index] = None;
                Some(Command::TakeSupply(item))
            }
            _ => None,
        }
    }

    fn travel(&self, now: &Moment, dice: &mut Dice) -> Option<Command> {
        let (me, chart, capsule) = (now.me(), now.chart, now.station.capsule);
        if dice.chance(self.dawdling) && !chart.shuns(me.pos) {
            return None;
        }
        let lurks = self.lurks && me.keys != Keys::ALL && now.state.round < 60;
        let left = |room: Pos| {
            if lurks { chart.moves(room, capsule) + 40 } else { chart.tour(room, me.keys) }
        };
        let mut best = (left(me.pos), 0, None);
        let mut weigh = |stop: Pos, after: u32| {
            let moves = chart.moves(me.pos, stop);
            if moves > 0 && (moves + after, moves) < (best.0, best.1) {
                best = (moves + after, moves, Some(stop));
            }
        };
        for found in now.state.boxes.iter().filter(|found| found.pos.floor() == me.pos.floor()) {
            weigh(found.pos, 1 + chart.tour(found.pos, me.keys.with(found.keys)));
        }
        if self.wanted(me).is_some() {
            let near = now
                .station
                .supplies
                .iter()
                .filter(|&&point| chart.moves(me.pos, point) <= 5 && now.has_stock(point));
            near.for_each(|&point| weigh(point, left(point).saturating_sub(2)));
        }
        let stop = best.2;
        if stop.is_none() && lurks && me.pos == capsule {
            return None;
        }
        let step =
            now.step(|room| stop.map_or_else(|| left(room), |stop| chart.moves(room, stop)), dice)?;
        let is_door = now.station.adjacent(capsule).contains(&step)
            && now.station.adjacent(me.pos).contains(&step);
        Some(if is_door && me.detect_from <= now.state.round {
            Command::Detect(step)
        } else {
            Command::Move(step)
        })
    }
}

impl Moment<'_> {
    fn me(&self) -> &Player {
        self.state.player(self.state.turn)
    }

    /// Those on the same floor.
    fn rivals(&self) -> impl Iterator<Item = (Seat, &Player)> {
        let floor = self.me().pos.floor();
        let others = seats()
            .filter(|&seat| seat != self.state.turn)
            .map(|seat| (seat, self.state.player(seat)));
        others.filter(move |(_, rival)| rival.pos.floor() == floor && rival.status.is_present())
    }

    fn blows_to_kill(&self, hp: u32) -> u32 {
        hp.div_ceil(self.rules.attack_damage)
    }

    fn has_stock(&self, point: Pos) -> bool {
        !self.chart.shuns(point)
            && !self.state.shortages.iter().any(|short| short.pos == point && short.stock == 0)
    }

    /// The exit with the least `left` to go, and among those one that gives no rival the first blow.
    fn step(&self, left: impl Fn(Pos) -> u32, dice: &mut Dice) -> Option<Pos> {
        let (me, mut blur) = (self.me(), dice.below(1 << 30) as u32);
        let danger = if self.blows_to_kill(me.hp) == 1 { 25 } else { 6 };
        let cost = |&room: &Pos| {
            let threats = self.rivals().filter(|(_, rival)| self.chart.moves(rival.pos, room) <= 1);
            blur = blur.rotate_right(2);
            left(room) * 10 + threats.count() as u32 * danger + (blur & 3)
        };
        let exits = || self.station.exits(me.pos).filter(|&room| self.is_intact(room));
        let least = exits().map(&left).min()?;
        exits().filter(|&room| left(room) <= least + danger / 10).min_by_key(cost)
    }

    fn is_intact(&self, room: Pos) -> bool {
        !self.chart.shuns(room) || !self.station.fails_by(room, self.state.failed_through)
    }

    fn blink_towards(&self, goal: Pos) -> Option<Command> {
        let here = self.me().pos;
        let is_nearer = |room: &&Pos| {
            self.chart.moves(**room, goal) < self.chart.moves(here, goal) && self.is_intact(**room)
        };
        let room = self.station.adjacent(here).iter().find(is_nearer);
        room.filter(|_| self.me().bag[Item::Blink] > 0).copied().map(Command::Blink)
    }

    fn dash(&self) -> Option<Command> {
        (self.me().keys == Keys::ALL).then(|| self.blink_towards(self.station.capsule))?
    }

    fn stop_an_escape(&self) -> Option<Command> {
        let (victim, rival) = self.rivals().find(|(_, rival)| rival.status == Status::Escaping)?;
        let me = self.me();
        let moves = self.chart.moves(me.pos, rival.pos).saturating_sub(1);
        let blinks = moves.min(me.bag[Item::Blink].into());
        let helpers = self
            .rivals()
            .filter(|&(seat, other)| seat != victim && self.station.in_reach(other.pos, rival.pos));
        if rival.wait.saturating_sub(moves - blinks) * (1 + helpers.count() as u32)
            < self.blows_to_kill(rival.hp)
        {
            return None;
        }
        if self.station.in_reach(me.pos, rival.pos) {
            return Some(Command::Attack(rival.pos, victim));
        }
        let exits = self.station.exits(me.pos).filter(|&room| self.is_intact(room));
        self.blink_towards(rival.pos).or_else(|| {
            exits.min_by_key(|&room| self.chart.moves(room, rival.pos)).map(Command::Move)
        })
    }
}
