//! The order of play: rounds, turns, deaths and faults.

use super::Status;
use crate::game_api::{FaultKind, Seat, Viewer};
use crate::games::lostspace::event::{Death, Event, PlayerEvent};
use crate::games::lostspace::items::Keys;
use crate::games::lostspace::protocol::{Message, News};
use crate::games::lostspace::{LostSpace, SEATS, seats};

const LAST_SEAT: Seat = Seat(SEATS as u8 - 1);

impl LostSpace {
    /// Passes turns and rounds until somebody has to decide or the match is over.
    pub(in crate::games::lostspace) fn play_on(&mut self) {
        while !self.turn_open && !self.over {
            if self.state.turn == LAST_SEAT {
                self.end_round();
            }
            if !self.over {
                self.next_turn();
            }
        }
    }

    pub(in crate::games::lostspace) fn next_turn(&mut self) {
        if self.state.turn == LAST_SEAT {
            self.state.round += 1;
            self.begin_turn(Seat(0));
        } else {
            self.begin_turn(Seat(self.state.turn.0 + 1));
        }
    }

    pub(in crate::games::lostspace) fn begin_turn(&mut self, seat: Seat) {
        (self.state.turn, self.state.main_used) = (seat, false);
        if seat == Seat(0) {
            self.state.refill_supplies(&self.rules);
            self.note(Event::RoundBegan);
            self.close_frame();
        }
        let player = self.state.player_mut(seat);
        if player.wait > 0 {
            player.wait -= 1;
            match (player.wait, player.status) {
                (0, _) => self.end_wait(seat),
                (_, Status::Skipping) => self.record(seat, PlayerEvent::Skipped),
                _ => {}
            }
        }
        self.close_frame();
        self.turn_open = self.state.player(seat).status.gets_a_turn();
        if self.is_rollout {
            return;
        }
        for listener in seats() {
            let message = if listener == seat {
                let view = self.view_of(Viewer::Seat(seat));
                Message::OwnTurn(Box::new(view))
            } else {
                let round = self.state.round;
                Message::OthersTurn { round, turn: seat }
            };
            self.send(listener, message);
        }
    }

    fn end_wait(&mut self, seat: Seat) {
        match self.state.player(seat).status {
            Status::Dead => {
                let (fell, at) = (self.state.player(seat).pos, self.map.spawns[seat.index()]);
                self.state.respawn(seat, at, &self.rules);
                self.record(seat, PlayerEvent::Respawned { at });
                self.notify_others_on(at.floor(), News::Respawned(at));
                if self.rules.respawn_news && fell.floor() != at.floor() {
                    self.describe_floor(seat);
                }
            }
            Status::Escaping => {
                self.state.escape(seat);
                self.record(seat, PlayerEvent::Escaped);
                self.send(seat, Message::Escaped);
                self.notify_others(News::Escaped);
            }
            _ => {
                self.state.suspend(seat, Status::Alive, 0);
                if let Some(key) = self.state.player_mut(seat).pending_key.take() {
                    self.send(seat, Message::KeyArrived(key));
                    self.pick_up(Keys::only(key));
                }
            }
        }
    }

    /// Tells `seat` of the rivals and boxes on its floor, as if each had just appeared.
    fn describe_floor(&mut self, seat: Seat) {
        if self.is_rollout {
            return;
        }
        let view = self.view_of(Viewer::Seat(seat));
        for (rival, pos) in view.present().filter(|&(other, _)| other != seat) {
            self.notify_about(seat, rival, News::Position(Some(pos)));
        }
        for found in &view.boxes {
            self.notify_only(seat, News::BoxAppeared(found.pos));
        }
    }

    pub(in crate::games::lostspace) fn end_round(&mut self) {
        let round = self.state.round;
        if self.map.zones.iter().any(|z| z.fails_after == round) {
            self.state.failed_through = round;
            self.note(Event::ZoneFailed);
            for seat in seats() {
                let player = self.state.player(seat);
                if player.status.is_present() && self.map.fails_by(player.pos, round) {
                    self.kill(seat, Death::Zone);
                }
            }
            self.close_frame();
        }
        let all_out = self.state.players.iter().all(|p| p.out_in.is_some());
        self.over = all_out || round >= self.rules.rounds;
    }

    pub(in crate::games::lostspace) fn fault(&mut self, seat: Seat, kind: FaultKind) {
        if self.state.player(seat).out_in.is_some() {
            return;
        }
        self.state.eliminate(seat, Status::Faulted);
        self.record(seat, PlayerEvent::Faulted { kind });
        self.turn_open &= seat != self.state.turn;
        for listener in seats() {
            self.notify_about(listener, seat, News::Faulted);
        }
        self.close_frame();
    }

    pub(super) fn kill(&mut self, victim: Seat, cause: Death) {
        let at = self.state.player(victim).pos;
        let new_box = self.state.kill(victim, &self.rules).then_some(at);
        self.record(victim, PlayerEvent::Died { cause, new_box });
        let turn = self.state.turn;
        self.notify(News::Died(victim), |_, seat| cause == Death::Zone || seat != turn);
        self.send(victim, Message::Death);
        self.notify(News::BoxAppeared(at), |state, seat| {
            seat == victim || state.watches(seat, at.floor())
        });
    }

    /// Gives keys to the seat in turn.
    pub(super) fn pick_up(&mut self, keys: Keys) {
        let seat = self.state.turn;
        let keys = self.state.gain_keys(seat, keys);
        self.record(seat, PlayerEvent::GotKeys { keys });
        if !self.rules.secret_keys {
            self.notify_others(News::GotKeys(keys));
        }
    }
}
