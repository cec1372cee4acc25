//! The normal bot. It visits the key machines, takes supplies on the way, fights when it would win,
//! hunts whoever is in the capsule, and lays traps.

mod attack;
mod movement;
mod navigator;

use navigator::Navigator;

use crate::game_api::{Bot, Rng, Seat, Style};
use crate::games::lostspace::LostSpace;
use crate::games::lostspace::decision::Command;
use crate::games::lostspace::event::{Event, PlayerEvent};
use crate::games::lostspace::items::{Item, Keys};
use crate::games::lostspace::map::{Map, Pos};
use crate::games::lostspace::observation::Observation;
use crate::games::lostspace::rules::Rules;
use crate::games::lostspace::state::Status;
use crate::games::lostspace::view::Actor;

pub struct Normal {
    rules: Rules,
    map: Map,
    navigator: Navigator,
    rng: Rng,
    /// The chance, in percent, that the bot starts a fight that it would win. It is drawn for each
    /// match.
    aggression: usize,
    /// The bot makes a detour for a rival who may hold keys that it lacks.
    robs: bool,
    /// The items that are still to be fetched. The last is fetched first.
    wanted_items: Vec<Item>,
    /// The machine it is heading for, and the keys it had when it chose that one.
    target_machine: Option<(Pos, Keys)>,
    /// Supply points to leave alone until the given round.
    empty_until: Vec<(Pos, u32)>,
    /// Who attacked it last, and in which round.
    last_attack: Option<(Seat, u32)>,
    /// The last round in which laying a trap was considered.
    trap_considered_in: u32,
}

/// The bot's own player, and what it observes.
#[derive(Clone, Copy)]
struct Situation<'a> {
    me: Actor,
    observation: &'a Observation,
}

impl Situation<'_> {
    fn rivals(&self) -> impl Iterator<Item = (Seat, Pos)> {
        self.observation.present().filter(|&(seat, _)| seat != self.me.seat)
    }
}

impl Bot<LostSpace> for Normal {
    fn decide(&mut self, observation: &Observation) -> Command {
        let Some(me) = observation.me().filter(|me| me.status == Status::Alive) else {
            return Command::Finish;
        };
        let now = Situation { me, observation };
        self.navigator.begin_round(observation.round);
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
    pub fn new(rules: Rules, map: Map, mut rng: Rng) -> Self {
        let extras = [Item::Blink, Item::Mine, Item::Mine, Item::Slime, Item::Kit];
        let extras = (0..1 + rng.below(2)).map(|_| extras[rng.below(extras.len())]);
        Self {
            rules,
            navigator: Navigator::new(map.clone()),
            map,
            wanted_items: extras.chain([Item::Kit]).collect(),
            aggression: 15 + rng.below(45),
            robs: false,
            rng,
            target_machine: None,
            empty_until: Vec::new(),
            last_attack: None,
            trap_considered_in: 0,
        }
    }

    pub fn sparring(style: Style, rules: Rules, map: Map, rng: Rng) -> Self {
        let (aggression, wanted_items) = match style {
            Style::Rush => (0, vec![]),
            Style::Turtle => (0, vec![Item::Mine, Item::Kit, Item::Mine, Item::Kit]),
            Style::Thief => (100, vec![Item::Blink, Item::Kit]),
        };
        Self { aggression, wanted_items, robs: style == Style::Thief, ..Self::new(rules, map, rng) }
    }

    fn allows(&self, now: Situation, command: Command) -> bool {
        command.check(&now.me, now.observation, &self.map).is_ok()
    }

    fn remember(&mut self, Situation { me, observation }: Situation) {
        self.empty_until.retain(|&(_, round)| round > observation.round);
        for event in &observation.events {
            match *event {
                Event::Player(attacker, PlayerEvent::Attacked { victim, .. })
                    if victim == me.seat =>
                {
                    self.last_attack = Some((attacker, observation.round));
                }
                Event::Player(_, PlayerEvent::FoundSupplyEmpty) => {
                    self.empty_until.push((me.pos, observation.round + self.rules.refill_rounds));
                }
                Event::Player(_, PlayerEvent::TookSupply { .. }) => {
                    self.wanted_items.pop();
                }
                _ => {}
            }
        }
    }

    fn heal(&mut self, now: Situation) -> Option<Command> {
        let wounded = now.me.hp + self.rules.kit_healing <= self.rules.max_hp;
        let boarding = now.me.keys == Keys::ALL && now.me.pos == self.map.capsule;
        let watched = now.rivals().next().is_some();
        let worthwhile = wounded || boarding && watched && now.me.hp < self.rules.max_hp;
        let can_finish_rival = now.rivals().any(|(seat, pos)| {
            self.map.in_reach(now.me.pos, pos)
                && self.blows_to_kill(now.observation.player(seat).hp) == 1
        });
        (worthwhile && !can_finish_rival).then_some(Command::UseKit)
    }

    fn use_room(&mut self, now: Situation) -> Option<Command> {
        let supply = self.wanted_item(now).filter(|_| self.may_have_stock(now.me.pos));
        [Command::EnterCapsule, Command::TakeBox, Command::UseMachine]
            .into_iter()
            .chain(supply.map(Command::TakeSupply))
            .find(|&command| self.allows(now, command))
    }

    fn wanted_item(&self, now: Situation) -> Option<Item> {
        let needs_kit = now.me.bag[Item::Kit] == 0 && now.me.hp < self.rules.max_hp;
        if needs_kit { Some(Item::Kit) } else { self.wanted_items.last().copied() }
    }

    fn may_have_stock(&self, point: Pos) -> bool {
        self.empty_until.iter().all(|&(empty, _)| empty != point)
    }
}
