//! The fast policies that play every seat in the hard bot's rollouts.

use super::beliefs::Fights;
use super::distances::DistanceTable;
use crate::game_api::{Rng, Seat};
use crate::games::lostspace::decision::Command;
use crate::games::lostspace::items::{Bag, Item, Keys, TrapKind};
use crate::games::lostspace::map::{Fixture, Map, Pos};
use crate::games::lostspace::rules::{Rules, carry_limit};
use crate::games::lostspace::seats;
use crate::games::lostspace::state::{Player, State, Status};

#[derive(Clone, Copy)]
pub struct Policy {
    /// The chance, in percent, that the player starts a fight that it would win.
    aggression: usize,
    /// The chance, in percent, that the player wastes a move.
    idleness: usize,
    /// The items that are still to be fetched. The last is fetched first.
    wanted_items: [Option<Item>; 3],
    /// The player waits by the capsule for somebody else to bring the keys.
    pub ambushes: bool,
    /// The player's health at its last turn, which shows whether it has been hit since.
    hp: u32,
    /// The last round in which laying a trap was considered.
    trap_considered_in: u32,
}

pub struct Situation<'a> {
    pub state: &'a State,
    pub rules: &'a Rules,
    pub map: &'a Map,
    pub table: &'a DistanceTable,
}

impl Policy {
    const PLAIN: Self = Self {
        aggression: 0,
        idleness: 0,
        wanted_items: [None; 3],
        ambushes: false,
        hp: 0,
        trap_considered_in: 0,
    };

    /// The policies that the bot itself may follow with this bag: racing, robbing, or an ambush.
    pub fn own(bag: Bag) -> [Self; 3] {
        let lacking = |item: Item, count: u8| (bag[item] < count).then_some(item);
        let (kit, mines) =
            (lacking(Item::Kit, 1), [lacking(Item::Mine, 2), lacking(Item::Mine, 1)]);
        [
            Self::PLAIN,
            Self { aggression: 100, wanted_items: [None, None, kit], ..Self::PLAIN },
            Self {
                aggression: 100,
                wanted_items: [kit, mines[0], mines[1]],
                ambushes: true,
                ..Self::PLAIN
            },
        ]
    }

    /// Draws a policy for a rival, whose aggression depends on the fights that it has been seen to
    /// start.
    pub fn rival(round: u32, Fights { started, declined }: Fights, rng: &mut Rng) -> Self {
        let wants = |rng: &mut Rng, percent| {
            let item = rng.pick(&[Item::Kit, Item::Kit, Item::Mine, Item::Blink]);
            item.filter(|_| round < 12 && rng.chance(percent))
        };
        let aggression = (60 + 100 * started) / (2 + started + declined);
        Self {
            aggression: rng.below(2 * aggression as usize + 1).midpoint(aggression as usize),
            idleness: rng.below(16),
            wanted_items: [None, wants(rng, 40), wants(rng, 60)],
            ..Self::PLAIN
        }
    }

    /// Chooses a legal command for the seat in turn.
    pub fn act(&mut self, now: &Situation, rng: &mut Rng) -> Command {
        let me = now.me();
        if me.status != Status::Alive {
            return Command::Finish;
        }
        if let Some(trap) = self.lay_trap(now, rng) {
            return trap;
        }
        if now.state.main_used {
            return now.dash().unwrap_or(Command::Finish);
        }
        let command = match now.table.avoids(me.pos) {
            true => None,
            false if now.rivals().next().is_none() && me.hp == now.rules.max_hp => {
                self.use_room(now)
            }
            false => {
                now.stop_an_escape().or_else(|| self.fight(now, rng)).or_else(|| self.use_room(now))
            }
        };
        let command = command.or_else(|| self.travel(now, rng)).unwrap_or(Command::Finish);
        self.hp = me.hp;
        command
    }

    fn lay_trap(&mut self, now: &Situation, rng: &mut Rng) -> Option<Command> {
        let me = now.me();
        let kind = TrapKind::ALL.into_iter().find(|kind| me.bag[kind.item()] > 0)?;
        let is_open = matches!(now.map.fixture(me.pos), Fixture::Plain | Fixture::Supply)
            && now.state.trap_at(me.pos).is_none();
        if !is_open
            || std::mem::replace(&mut self.trap_considered_in, now.state.round) == now.state.round
        {
            return None;
        }
        let is_in_the_way = me.pos.floor() == now.map.capsule.floor();
        let is_followed = now.rivals().any(|(_, rival)| now.table.moves(rival.pos, me.pos) <= 2);
        rng.chance(if is_in_the_way {
            90
        } else if is_followed {
            40
        } else {
            0
        })
        .then_some(Command::PlaceTrap(kind))
    }

    fn fight(&self, now: &Situation, rng: &mut Rng) -> Option<Command> {
        let me = now.me();
        let in_reach = || now.rivals().filter(|(_, rival)| now.table.moves(rival.pos, me.pos) <= 1);
        let weakest = in_reach().min_by_key(|(_, rival)| rival.hp);
        let attack = weakest.map(|(seat, rival)| Command::Attack(rival.pos, seat));
        let blows = weakest.map_or(0, |(_, rival)| now.blows_to_kill(rival.hp));
        if blows == 1 {
            return attack;
        }
        let boards =
            me.keys == Keys::ALL && me.pos == now.map.capsule && now.rivals().next().is_some();
        if me.bag[Item::Kit] > 0
            && (me.hp + now.rules.kit_healing <= now.rules.max_hp
                || boards && me.hp < now.rules.max_hp)
        {
            return Some(Command::UseKit);
        }
        let (_, rival) = weakest?;
        let survives = (blows - 1) * (in_reach().count() as u32) < now.blows_to_kill(me.hp);
        let pays =
            me.keys != Keys::ALL && (self.idleness > 0 || rival.keys.without(me.keys).count() > 0);
        let is_willing =
            me.hp < self.hp || pays && (rival.hp < now.rules.max_hp || rng.chance(self.aggression));
        attack.filter(|_| survives && is_willing)
    }

    pub fn wanted(&self, me: &Player) -> Option<(usize, Item)> {
        let mut wanted = (0..self.wanted_items.len())
            .rev()
            .filter_map(|index| Some((index, self.wanted_items[index]?)));
        wanted.find(|&(_, item)| me.bag[item] < carry_limit(item))
    }

    fn use_room(&mut self, now: &Situation) -> Option<Command> {
        let me = now.me();
        if now
            .state
            .boxes
            .iter()
            .any(|found| found.pos == me.pos && found.keys.without(me.keys).count() > 0)
        {
            return Some(Command::TakeBox);
        }
        match now.map.fixture(me.pos) {
            Fixture::Capsule if me.keys == Keys::ALL => Some(Command::EnterCapsule),
            Fixture::KeyMachine(key) if !me.keys.has(key) => Some(Command::UseMachine),
            Fixture::Supply if now.has_stock(me.pos) => {
                let (index, item) = self.wanted(me)?;
                self.wanted_items[index] = None;
                Some(Command::TakeSupply(item))
            }
            _ => None,
        }
    }

    pub fn is_ambushing(&self, keys: Keys, round: u32) -> bool {
        self.ambushes && keys != Keys::ALL && round < 60
    }

    /// The turns that the player would still need from `room`.
    fn turns_left(&self, now: &Situation, room: Pos) -> u32 {
        let keys = now.me().keys;
        match self.is_ambushing(keys, now.state.round) {
            true => now.table.moves(room, now.map.capsule) + 40,
            false => now.table.tour(room, keys),
        }
    }

    /// The box or the supply point that is worth a detour, if any.
    pub fn best_stop(&self, now: &Situation) -> Option<Pos> {
        let (me, table) = (now.me(), now.table);
        let left = |room| self.turns_left(now, room);
        // The best stop has the fewest turns in all, and then the fewest moves to reach it.
        let (mut least, mut best_stop) = ((left(me.pos), 0), None);
        let mut weigh = |stop: Pos, after: u32| {
            let moves = table.moves(me.pos, stop);
            if moves > 0 && (moves + after, moves) < least {
                (least, best_stop) = ((moves + after, moves), Some(stop));
            }
        };
        for found in now.state.boxes.iter().filter(|found| found.pos.floor() == me.pos.floor()) {
            weigh(found.pos, 1 + table.tour(found.pos, me.keys.with(found.keys)));
        }
        if self.wanted(me).is_some() {
            let near = now
                .map
                .supplies
                .iter()
                .filter(|&&point| table.moves(me.pos, point) <= 5 && now.has_stock(point));
            for &point in near {
                weigh(point, left(point).saturating_sub(2));
            }
        }
        best_stop
    }

    fn travel(&self, now: &Situation, rng: &mut Rng) -> Option<Command> {
        let (me, table, capsule) = (now.me(), now.table, now.map.capsule);
        if rng.chance(self.idleness) && !table.avoids(me.pos) {
            return None;
        }
        let (best_stop, left) = (self.best_stop(now), |room| self.turns_left(now, room));
        if best_stop.is_none() && self.is_ambushing(me.keys, now.state.round) && me.pos == capsule {
            return None;
        }
        let step = now.step(
            |room| best_stop.map_or_else(|| left(room), |stop| table.moves(room, stop)),
            rng,
        )?;
        let is_door =
            now.map.adjacent(capsule).contains(&step) && now.map.adjacent(me.pos).contains(&step);
        Some(if is_door && me.detect_from <= now.state.round {
            Command::Detect(step)
        } else {
            Command::Move(step)
        })
    }
}

impl Situation<'_> {
    fn me(&self) -> &Player {
        self.state.player(self.state.turn)
    }

    /// The rivals on the same floor.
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
        !self.table.avoids(point)
            && !self.state.shortages.iter().any(|short| short.pos == point && short.stock == 0)
    }

    /// Chooses the exit with the least distance `left`, preferring one where no rival can attack
    /// first.
    fn step(&self, left: impl Fn(Pos) -> u32, rng: &mut Rng) -> Option<Pos> {
        let (me, mut tie_break) = (self.me(), rng.below(1 << 30) as u32);
        let danger = if self.blows_to_kill(me.hp) == 1 { 25 } else { 6 };
        let cost = |&room: &Pos| {
            let threats = self.rivals().filter(|(_, rival)| self.table.moves(rival.pos, room) <= 1);
            tie_break = tie_break.rotate_right(2);
            left(room) * 10 + threats.count() as u32 * danger + (tie_break & 3)
        };
        let exits = || self.map.exits(me.pos).filter(|&room| self.is_intact(room));
        let least = exits().map(&left).min()?;
        exits().filter(|&room| left(room) <= least + danger / 10).min_by_key(cost)
    }

    fn is_intact(&self, room: Pos) -> bool {
        !self.table.avoids(room) || !self.map.fails_by(room, self.state.failed_through)
    }

    fn blink_towards(&self, goal: Pos) -> Option<Command> {
        let here = self.me().pos;
        let is_nearer = |room: &&Pos| {
            self.table.moves(**room, goal) < self.table.moves(here, goal) && self.is_intact(**room)
        };
        let room = self.map.adjacent(here).iter().find(is_nearer);
        room.filter(|_| self.me().bag[Item::Blink] > 0).copied().map(Command::Blink)
    }

    fn dash(&self) -> Option<Command> {
        (self.me().keys == Keys::ALL).then(|| self.blink_towards(self.map.capsule))?
    }

    fn stop_an_escape(&self) -> Option<Command> {
        let (victim, rival) = self.rivals().find(|(_, rival)| rival.status == Status::Escaping)?;
        let me = self.me();
        let moves = self.table.moves(me.pos, rival.pos).saturating_sub(1);
        let blinks = moves.min(me.bag[Item::Blink].into());
        let helpers = self
            .rivals()
            .filter(|&(seat, other)| seat != victim && self.map.in_reach(other.pos, rival.pos));
        if rival.wait.saturating_sub(moves - blinks) * (1 + helpers.count() as u32)
            < self.blows_to_kill(rival.hp)
        {
            return None;
        }
        if self.map.in_reach(me.pos, rival.pos) {
            return Some(Command::Attack(rival.pos, victim));
        }
        let exits = self.map.exits(me.pos).filter(|&room| self.is_intact(room));
        self.blink_towards(rival.pos).or_else(|| {
            exits.min_by_key(|&room| self.table.moves(room, rival.pos)).map(Command::Move)
        })
    }
}
