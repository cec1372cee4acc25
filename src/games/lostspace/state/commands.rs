//! The effects of commands that have passed their check.

use super::{Player, Status, Trap};
use crate::game_api::{Seat, Viewer};
use crate::games::lostspace::LostSpace;
use crate::games::lostspace::decision::Command;
use crate::games::lostspace::event::{Death, PlayerEvent};
use crate::games::lostspace::items::{Item, TrapKind};
use crate::games::lostspace::map::{Fixture, Pos, TOP_FLOOR};
use crate::games::lostspace::protocol::{Message, NewFloor, News, Reply};
use crate::games::lostspace::rules::KILL_SCORE;

impl LostSpace {
    pub(in crate::games::lostspace) fn execute(&mut self, command: Command) {
        let seat = self.state.turn;
        self.learned[seat.index()].clear();
        self.state.main_used |= command.is_main();
        match command {
            Command::Move(to) => self.travel(to, |from, to| PlayerEvent::Moved { from, to }),
            Command::Blink(to) => {
                self.actor().bag.spend(Item::Blink);
                self.travel(to, |from, to| PlayerEvent::Blinked { from, to });
            }
            Command::Attack(at, victim) => self.attack(at, victim),
            Command::UseKit => self.use_kit(),
            Command::TakeSupply(item) => self.take_supply(item),
            Command::TakeBox => self.take_box(),
            Command::UseMachine => self.use_machine(),
            Command::EnterCapsule => {
                let wait = self.rules.escape_wait;
                self.state.suspend(seat, Status::Escaping, wait);
                self.succeed(PlayerEvent::EnteredCapsule, Reply::Done);
            }
            Command::LeaveCapsule => {
                self.state.suspend(seat, Status::Alive, 0);
                self.succeed(PlayerEvent::LeftCapsule, Reply::Done);
            }
            Command::Detect(at) => self.detect(at),
            Command::PlaceTrap(kind) => self.place_trap(kind),
            Command::Finish | Command::OutOfRange => {}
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

    fn succeed(&mut self, event: PlayerEvent, reply: Reply) {
        self.record(self.state.turn, event);
        self.reply(reply);
    }

    fn travel(&mut self, to: Pos, event: fn(Pos, Pos) -> PlayerEvent) {
        let seat = self.state.turn;
        let from = std::mem::replace(&mut self.actor().pos, to);
        self.record(seat, event(from, to));
        let changed_floor = from.floor() != to.floor();
        if changed_floor {
            self.notify_others_on(from.floor(), News::Position(None));
        }
        self.notify_others_on(to.floor(), News::Position(Some(to)));
        if changed_floor && to.floor() == TOP_FLOOR {
            self.notify_others(News::ReachedTopFloor);
        }
        let trap = self.state.trap_at(to).filter(|trap| trap.owner != seat);
        if let Some(trap) = trap {
            self.spring_trap(trap);
        }

        // The reply comes before the death, which the contest's Python SDK relies on.
        let Player { hp, status, .. } = *self.actor();
        let status = if hp == 0 { Status::Dead } else { status };
        let new_floor = (changed_floor && !self.is_rollout).then(|| {
            let view = self.view_of(Viewer::Seat(seat));
            Box::new(NewFloor { view, rooms: self.map.floor(to.floor()).collect() })
        });
        self.reply(Reply::Arrived { hp, status, new_floor });
        if hp == 0 {
            if let Some(trap) = trap.filter(|_| self.rules.mine_kill_scores) {
                self.state.player_mut(trap.owner).score += KILL_SCORE;
            }
            self.kill(seat, Death::Mine);
        }
    }

    fn spring_trap(&mut self, trap: Trap) {
        let (seat, Trap { pos: at, kind, owner }) = (self.state.turn, trap);
        self.record(seat, PlayerEvent::SprangTrap { at, kind });
        if !self.rules.silent_traps {
            self.notify_only(owner, News::TrapFired(kind, at));
        }
        self.destroy_trap(trap);
        match kind {
            TrapKind::Mine => {
                self.hurt(seat, self.rules.mine_damage);
            }
            TrapKind::Slime => self.state.suspend(seat, Status::Skipping, self.rules.slime_wait),
        }
    }

    fn destroy_trap(&mut self, Trap { pos: at, kind, owner }: Trap) {
        self.state.remove_trap(at);
        self.record(owner, PlayerEvent::LostTrap { at, kind });
        let anonymous = self.rules.silent_traps && self.rules.anonymous_traps;
        let about = if anonymous { owner } else { self.state.turn };
        self.notify_about(owner, about, News::TrapDestroyed(kind, at));
    }

    /// Deals the damage, and returns the health that is left.
    fn hurt(&mut self, victim: Seat, damage: u32) -> u32 {
        let player = self.state.player_mut(victim);
        let lost = damage.min(player.hp);
        player.hp -= lost;
        let hp = player.hp;
        self.record(victim, PlayerEvent::Hurt { hp, lost });
        hp
    }

    fn attack(&mut self, to: Pos, victim: Seat) {
        let (seat, from) = (self.state.turn, self.actor().pos);
        self.record(seat, PlayerEvent::Attacked { from, to, victim });
        self.notify_others_on(from.floor(), News::Attack(from));
        let hp = self.hurt(victim, self.rules.attack_damage);
        self.notify_only(victim, News::Health(hp));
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
        self.succeed(PlayerEvent::Healed { hp, gained }, Reply::Healed(hp));
    }

    fn take_supply(&mut self, item: Item) {
        let at = self.actor().pos;
        if !self.state.draw_supply(at, &self.rules) {
            return self.succeed(PlayerEvent::FoundSupplyEmpty, Reply::Failed);
        }
        self.actor().bag[item] += 1;
        let (Player { keys, bag, .. }, item) = (*self.actor(), Some(item));
        self.succeed(PlayerEvent::TookSupply { at, item, bag }, Reply::Took(keys, bag));
    }

    fn take_box(&mut self) {
        let (seat, at) = (self.state.turn, self.actor().pos);
        let keys = self.state.take_box(at);
        self.record(seat, PlayerEvent::TookBox { at });
        self.send(seat, Message::BoxTaken(at));
        self.pick_up(keys);
        self.notify_others_on(at.floor(), News::BoxVanished(at));
        let Player { keys, bag, .. } = *self.actor();
        self.reply(Reply::Took(keys, bag));
    }

    fn use_machine(&mut self) {
        let (seat, at) = (self.state.turn, self.actor().pos);
        if let Fixture::KeyMachine(key) = self.map.fixture(at) {
            self.actor().pending_key = Some(key);
        }
        self.state.suspend(seat, Status::Skipping, self.rules.key_wait);
        self.succeed(PlayerEvent::StartedMachine { at }, Reply::Done);
    }

    fn detect(&mut self, at: Pos) {
        let seat = self.state.turn;
        self.actor().detect_from = self.state.round + self.rules.detect_cooldown;
        let trap = self.state.trap_at(at);
        let found = trap.is_some();
        self.record(seat, PlayerEvent::Detected { at, found });
        if let Some(trap) = trap.filter(|trap| trap.owner != seat) {
            self.destroy_trap(trap);
        }
        self.reply(Reply::Detected(found));
    }

    fn place_trap(&mut self, kind: TrapKind) {
        let (owner, pos) = (self.state.turn, self.actor().pos);
        self.actor().bag.spend(kind.item());
        self.state.traps.push(Trap { pos, kind, owner });
        self.succeed(PlayerEvent::PlacedTrap { at: pos, kind }, Reply::Done);
    }
}
