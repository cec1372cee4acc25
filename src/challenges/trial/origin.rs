//! Imitates a commander in Origin, whose units the `normal` bot plays.
//!
//! A stand-in reads the seat's view. Like a person who has tried the stage before, it also knows
//! where the bases are and with how much energy they start.

use super::{Imitated, Person};
use crate::challenges::Stage;
use crate::config::MatchConfig;
use crate::game_api::{Game, Setup, Viewer};
use crate::games::origin::Origin;
use crate::games::origin::decision::Decision;
use crate::games::origin::map::Base;
use crate::games::origin::orders::{Change, Directive, Order};
use crate::games::origin::piece::{Cell, Id, Piece, Team};
use crate::games::origin::rules::{Kind, base_income, miner_income};
use crate::games::origin::view::View;

const TEAM: Team = Team::A;
/// A stand-in gives orders only once in this many rounds, which is a pace that a person can keep.
const ROUNDS_BETWEEN_ORDERS: u32 = 8;
/// About how long a soldier takes to reach its target, which earns energy meanwhile.
const MARCH_ROUNDS: u32 = 50;
/// The energy that a soldier gets beyond what its target is thought to have.
const SPARE_ENERGY: i64 = 60;
/// A weaker soldier is a guard, and is left alone.
const ATTACKER_ENERGY: i64 = 100;

/// What sets the stand-ins apart.
#[derive(Clone, Copy)]
struct Strategy {
    /// For this percentage of the match, its bases bid only 1.
    thrifty_percent: u32,
    /// It puts all energy into miners while it is thrifty, and switches automatic building off.
    builds_by_hand: bool,
    bids_by_hand: bool,
    /// The owner of the bases that it sends soldiers to.
    invades: Option<Team>,
    /// It posts its drones at the rival's base, where the miners are.
    hunts_miners: bool,
}

struct Commander {
    strategy: Strategy,
    setup: Setup<Origin>,
    bid: i64,
    /// The team's points when it last gave orders.
    points: u32,
}

impl Imitated for Origin {
    fn idle_person(_: &MatchConfig<Self>) -> Person<Self> {
        Box::new(|_, _| Decision::Directives(Vec::new()))
    }

    fn stand_ins(config: &MatchConfig<Self>) -> Vec<Person<Self>> {
        let stand_in = |strategy| -> Person<Self> {
            let mut commander =
                Commander { strategy, setup: config.setup.clone(), bid: 2, points: 0 };
            Box::new(move |_, replay| {
                let frame = replay.frames.last();
                let due = frame.filter(|frame| frame.round % ROUNDS_BETWEEN_ORDERS == 0);
                let viewer = Viewer::Seat(Stage::SEAT);
                let view = due.map(|frame| Self::view(&commander.setup, None, frame, viewer));
                Decision::Directives(view.map_or_else(Vec::new, |view| commander.orders(&view)))
            })
        };
        Strategy::all().into_iter().map(stand_in).collect()
    }
}

impl Strategy {
    fn all() -> Vec<Self> {
        let mut all = Vec::new();
        for thrifty_percent in [0, 25, 45] {
            for invades in [None, Some(Team::Neutral), Some(Team::B)] {
                all.extend((0..8).map(|switches| Self {
                    thrifty_percent,
                    invades,
                    builds_by_hand: switches & 1 != 0,
                    bids_by_hand: switches & 2 != 0,
                    hunts_miners: switches & 4 != 0,
                }));
            }
        }
        all
    }
}

impl Commander {
    fn orders(&mut self, view: &View) -> Vec<Directive> {
        let own = || view.pieces.iter().filter(|piece| piece.team == TEAM);
        let bases = || own().filter(|piece| piece.kind == Kind::Base);
        let richest = bases().max_by_key(|base| base.energy).map(|base| base.id);
        let is_thrifty = view.round * 100 < self.strategy.thrifty_percent * self.setup.rules.rounds;
        let bid = self.next_bid(view, is_thrifty);
        let has_attacker = own().any(is_attacker);

        let mut directives = Vec::new();
        for base in bases() {
            let is_richest = Some(base.id) == richest;
            let target = self.target(view, base.cell).filter(|_| is_richest && !has_attacker);
            let unit = self.next_unit(view, base, target, is_thrifty);
            let mut changes = vec![
                Change::Save(self.strategy.builds_by_hand),
                Change::Bid(bid.map(|bid| if is_richest { bid } else { 0 })),
                Change::ClearQueue,
            ];
            changes.extend(unit.map(|(kind, energy)| Change::Enqueue(kind, energy)));
            directives.extend(changes.into_iter().map(|change| (base.id, change)));
        }
        directives.extend(own().filter_map(|unit| self.unit_order(view, unit)));
        directives
    }

    /// Raises the bid after losing points and lowers it after winning all. None is automatic.
    fn next_bid(&mut self, view: &View, is_thrifty: bool) -> Option<i64> {
        let points = view.points[TEAM as usize].unwrap_or(0);
        let won = points - std::mem::replace(&mut self.points, points);
        if is_thrifty {
            return Some(1);
        }
        let bases = view.pieces.iter().filter(|p| p.team == TEAM && p.kind == Kind::Base);
        let energy = bases.map(|base| base.energy).max().unwrap_or(0);
        let affordable = base_income(view.round) + energy / i64::from(ROUNDS_BETWEEN_ORDERS * 2);
        self.bid = match ROUNDS_BETWEEN_ORDERS.saturating_sub(won) {
            0 => self.bid * 9 / 10,
            1 | 2 => self.bid,
            _ => self.bid * 3 / 2 + 1,
        }
        .clamp(1, affordable.max(1));
        self.strategy.bids_by_hand.then_some(self.bid)
    }

    fn next_unit(
        &self,
        view: &View,
        base: &Piece,
        target: Option<&Base>,
        is_thrifty: bool,
    ) -> Option<(Kind, i64)> {
        let soldier = target.map(|target| (Kind::Soldier, capture_cost(view, target)));
        let miner = (Kind::Miner, base.energy - 1);
        let wants_miner = self.strategy.builds_by_hand && is_thrifty && miner_income(miner.1) > 0;
        let wants_drone = self.strategy.builds_by_hand && self.strategy.hunts_miners;
        // The base saves up for the soldier once the time for miners is over.
        soldier
            .filter(|&(_, cost)| cost <= base.energy || !is_thrifty)
            .or(wants_miner.then_some(miner))
            .or(wants_drone.then_some((Kind::Drone, 1)))
    }

    fn unit_order(&self, view: &View, unit: &Piece) -> Option<(Id, Change)> {
        let order = if is_attacker(unit) {
            Order::Invade(self.target(view, unit.cell)?.cell())
        } else if unit.kind == Kind::Drone && self.strategy.hunts_miners {
            Order::Guard(self.nearest_base(view, Team::B, unit.cell)?.cell())
        } else {
            return None;
        };
        Some((unit.id, Change::Set(Some(order))))
    }

    fn target(&self, view: &View, from: Cell) -> Option<&Base> {
        self.nearest_base(view, self.strategy.invades?, from)
    }

    /// The nearest base that `owner` had at the start, and that is not ours yet.
    fn nearest_base(&self, view: &View, owner: Team, from: Cell) -> Option<&Base> {
        let is_ours =
            |cell| view.pieces.iter().any(|piece| piece.cell == cell && piece.team == TEAM);
        let bases = self.setup.map.bases.iter();
        let open = bases.filter(|base| base.team == owner && !is_ours(base.cell()));
        open.min_by_key(|base| base.cell().distance(from))
    }
}

fn is_attacker(unit: &Piece) -> bool {
    unit.kind == Kind::Soldier && unit.energy >= ATTACKER_ENERGY
}

/// A neutral base keeps all that it earns, while a rival's spends most of it.
fn capture_cost(view: &View, target: &Base) -> i64 {
    let rounds_saved = if target.team == Team::Neutral { view.round + MARCH_ROUNDS } else { 0 };
    target.energy + (1..=rounds_saved).map(base_income).sum::<i64>() + SPARE_ENERGY
}
