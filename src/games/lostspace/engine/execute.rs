//! The effects of commands that have passed their check.

use super::LostSpace;
use crate::game::Seat;
use crate::games::lostspace::command::Command;
use crate::games::lostspace::event::{Death, Deed};
use crate::games::lostspace::items::{Item, TrapKind};
use crate::games::lostspace::rules::KILL_SCORE;
use crate::games::lostspace::sight::Sight;
use crate::games::lostspace::state::{Player, Status, Trap};
use crate::games::lostspace::station::{Fixture, Pos, TOP_FLOOR};
use crate::games::lostspace::wire::{Message, News, Reply};

impl LostSpace {
    pub(in crate::games::lostspace) fn execute(&mut self, command: Command) {
        let seat = self.state.turn;
        self.learned[seat.index()].clear();
        self.state.main_used |= command.is_main();
        match command {
            Command::Move(to) => self.travel(to, |from, to| Deed::Moved { from, to }),
            Command::Blink(to) => {
                self.actor().bag.spend(Item::Blink);
                self.travel(to, |from, to| Deed::Blinked { from, to });
            }
            Command::Attack(at, victim) => self.attack(at, victim),
            Command::UseKit => self.use_kit(),
            Command::TakeSupply(item) => self.take_supply(item),
            Command::TakeBox => self.take_box(),
            Command::UseMachine => self.use_machine(),
            Command::EnterCapsule => {
                let wait = self.rules.escape_wait;
                self.state.suspend(seat, Status::Escaping, wait);
                self.done(Deed::EnteredCapsule, Reply::Done);
            }
            Command::LeaveCapsule => {
                self.state.suspend(seat, Status::Alive, 0);
                self.done(Deed::LeftCapsule, Reply::Done);
            }
            Command::Detect(at) => self.detect(at),
            Command::PlaceTrap(kind) => self.place_trap(kind),
            Command::Finish | Command::Nonsense => {}
        }
        self.turn_open = command != Command::Finish && self.actor().status == Status::Alive;
        self.close_frame();
    }

    fn actor(&mut self) -> &mut Player {
        self.state.player_mut(self.state.turn)
    }

    fn reply(&mut self, reply: Reply) {
        self.send(self.state.turn, Message::Reply(reply));
    }

    fn done(&mut self, deed: Deed, reply: Reply) {
        self.record(self.state.turn, deed);
        self.reply(reply);
    }

    fn travel(&mut self, to: Pos, deed: fn(Pos, Pos) -> Deed) {
        let seat = self.state.turn;
        let from = std::mem::replace(&mut self.actor().pos, to);
        self.record(seat, deed(from, to));
        let changed_floor = from.floor() != to.floor();
        if changed_floor {
            self.tell_others_on(from.floor(), News::Position(None));
        }
        self.tell_others_on(to.floor(), News::Position(Some(to)));
        if changed_floor && to.floor() == TOP_FLOOR {
            self.tell_others(News::ReachedTopFloor);
        }
        let trap = self.state.trap_at(to).filter(|trap| trap.owner != seat);
        if let Some(trap) = trap {
            self.spring(trap);
        }

        // The reply comes before the death, which the contest's Python SDK relies on.
        let Player { hp, status, .. } = *self.actor();
        let status = if hp == 0 { Status::Dead } else { status };
        let view = (changed_floor && !self.rehearsing).then(|| {
            let sight = Sight::new(&self.state, &[], &self.rules, Some(seat));
            Box::new((sight, self.station.floor(to.floor()).collect()))
        });
        self.reply(Reply::Arrived { hp, status, view });
        if hp == 0 {
            if let Some(trap) = trap.filter(|_| self.rules.mine_kill_scores) {
                self.state.player_mut(trap.owner).score += KILL_SCORE;
            }
            self.kill(seat, Death::Mine);
        }
    }

    fn spring(&mut self, trap: Trap) {
        let (seat, Trap { pos: at, kind, owner }) = (self.state.turn, trap);
        self.record(seat, Deed::SprangTrap { at, kind });
        if !self.rules.silent_traps {
            self.tell_only(owner, News::TrapFired(kind, at));
        }
        self.destroy(trap);
        match kind {
            TrapKind::Mine => {
                self.hurt(seat, self.rules.mine_damage);
            }
            TrapKind::Slime => self.state.suspend(seat, Status::Skipping, self.rules.slime_wait),
        }
    }

    fn destroy(&mut self, Trap { pos: at, kind, owner }: Trap) {
        self.state.remove_trap(at);
        self.record(owner, Deed::LostTrap { at, kind });
        let anonymous = self.rules.silent_traps && self.rules.anonymous_traps;
        let about = if anonymous { owner } else { self.state.turn };
        self.tell_about(owner, about, News::TrapDestroyed(kind, at));
    }

    /// Returns the health that is left.
    fn hurt(&mut self, victim: Seat, damage: u32) -> u32 {
        let player = self.state.player_mut(victim);
        let lost = damage.min(player.hp);
        player.hp -= lost;
        let hp = player.hp;
        self.record(victim, Deed::Hurt { hp, lost });
        hp
    }

    fn attack(&mut self, to: Pos, victim: Seat) {
        let (seat, from) = (self.state.turn, self.actor().pos);
        self.record(seat, Deed::Attacked { from, to, victim });
        self.tell_others_on(from.floor(), News::Attack(from));
        let hp = self.hurt(victim, self.rules.attack_damage);
        self.tell_only(victim, News::Health(hp));
        if hp == 0 {
            self.actor().score += KILL_SCORE;
            self.send(seat, Message::Killed(victim));
            self.kill(victim, Death::Attack(seat));
        }
        self.reply(Reply::Done);
    }

    fn use_kit(&mut self) {
        let (healing, max_hp) = (self.rules.kit_healing, self.rules.max_hp);
        let player = self.actor();
        player.bag.spend(Item::Kit);
        let gained = healing.min(max_hp - player.hp);
        player.hp += gained;
        let hp = player.hp;
        self.done(Deed::Healed { hp, gained }, Reply::Healed(hp));
    }

    fn take_supply(&mut self, item: Item) {
        let at = self.actor().pos;
        if !self.state.draw_supply(at, &self.rules) {
            return self.done(Deed::FoundSupplyEmpty, Reply::Failed);
        }
        self.actor().bag[item] += 1;
        let (Player { keys, bag, .. }, item) = (*self.actor(), Some(item));
        self.done(Deed::TookSupply { at, item, bag }, Reply::Took(keys, bag));
    }

    fn take_box(&mut self) {
        let (seat, at) = (self.state.turn, self.actor().pos);
        let keys = self.state.take_box(at);
        self.record(seat, Deed::TookBox { at });
        self.send(seat, Message::BoxTaken(at));
        self.pick_up(keys);
        self.tell_others_on(at.floor(), News::BoxVanished(at));
        let Player { keys, bag, .. } = *self.actor();
        self.reply(Reply::Took(keys, bag));
    }

    fn use_machine(&mut self) {
        let (seat, at) = (self.state.turn, self.actor().pos);
        if let Fixture::KeyMachine(key) = self.station.fixture(at) {
            self.actor().pending_key = Some(key);
        }
        self.state.suspend(seat, Status::Skipping, self.rules.key_wait);
        self.done(Deed::StartedMachine { at }, Reply::Done);
    }

    fn detect(&mut self, at: Pos) {
        let seat = self.state.turn;
        self.actor().detect_from = self.state.round + self.rules.detect_cooldown;
        let trap = self.state.trap_at(at);
        let found = trap.is_some();
        self.record(seat, Deed::Detected { at, found });
        if let Some(trap) = trap.filter(|trap| trap.owner != seat) {
            self.destroy(trap);
        }
        self.reply(Reply::Detected(found));
    }

    fn place_trap(&mut self, kind: TrapKind) {
        let (owner, pos) = (self.state.turn, self.actor().pos);
        self.actor().bag.spend(kind.item());
        self.state.traps.push(Trap { pos, kind, owner });
        self.done(Deed::PlacedTrap { at: pos, kind }, Reply::Done);
    }
}
