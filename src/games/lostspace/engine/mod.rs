//! The order of play: rounds, turns, deaths and faults.

mod execute;

use super::command::{Command, Refusal};
use super::event::{Death, Deed, Event, Frame};
use super::items::Keys;
use super::rules::Rules;
use super::sight::{Eyes, Sight};
use super::state::{State, Status};
use super::station::Station;
use super::wire::{Message, News};
use super::{SEATS, seats};
use crate::game::{FaultKind, Output, Seat};

const LAST_SEAT: Seat = Seat(SEATS as u8 - 1);

pub struct LostSpace {
    rules: Rules,
    station: Station,
    state: State,
    /// More commands are awaited from the seat in turn.
    turn_open: bool,
    over: bool,
    /// A bot is thinking ahead, and needs neither frames nor messages.
    rehearsing: bool,
    /// The events of the frame being made.
    events: Vec<Event>,
    /// What each seat has learned since its last command.
    learned: [Vec<Event>; SEATS],
    output: Output<Self>,
}

impl LostSpace {
    pub(super) fn new(rules: Rules, station: Station) -> Self {
        Self::at(State::new(&rules, &station), rules, station)
    }

    /// A match between two turns of `state`.
    pub(super) fn at(state: State, rules: Rules, station: Station) -> Self {
        Self {
            rules,
            station,
            state,
            turn_open: false,
            over: false,
            rehearsing: false,
            events: Vec::new(),
            learned: Default::default(),
            output: Output::default(),
        }
    }

    /// A match in the middle of a turn of `state`, which changes nothing but its state.
    pub(super) fn rehearsal(state: State, rules: Rules, station: Station) -> Self {
        Self { turn_open: true, rehearsing: true, ..Self::at(state, rules, station) }
    }

    pub(super) fn state(&self) -> &State {
        &self.state
    }

    pub(super) fn station(&self) -> &Station {
        &self.station
    }

    pub(super) fn is_over(&self) -> bool {
        self.over
    }

    pub(super) fn awaited(&self) -> Option<Seat> {
        self.turn_open.then_some(self.state.turn)
    }

    pub(super) fn sight(&self, seat: Seat) -> Sight {
        Sight {
            events: self.learned[seat.index()].clone(),
            ..Sight::new(&self.state, &[], &self.rules, Some(seat))
        }
    }

    pub(super) fn judge(&self, seat: Seat, command: Command) -> Result<(), Refusal> {
        let truth = Sight::new(&self.state, &[], &self.rules, None);
        let in_turn = self.awaited().filter(|&awaited| awaited == seat);
        let me = in_turn.and_then(|seat| truth.actor(seat));
        command.check(&me.ok_or(Refusal::NotYourTurn)?, &truth, &self.station)
    }

    pub(super) fn hand_over(&mut self, output: &mut Output<Self>) {
        output.frames.append(&mut self.output.frames);
        output.notices.append(&mut self.output.notices);
    }

    /// Passes turns and rounds until somebody has to decide or the match is over.
    pub(super) fn play_on(&mut self) {
        while !self.turn_open && !self.over {
            if self.state.turn == LAST_SEAT {
                self.end_round();
            }
            if !self.over {
                self.next_turn();
            }
        }
    }

    pub(super) fn next_turn(&mut self) {
        if self.state.turn == LAST_SEAT {
            self.state.round += 1;
            self.begin_turn(Seat(0));
        } else {
            self.begin_turn(Seat(self.state.turn.0 + 1));
        }
    }

    pub(super) fn begin_turn(&mut self, seat: Seat) {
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
                (_, Status::Skipping) => self.record(seat, Deed::Skipped),
                _ => {}
            }
        }
        self.close_frame();
        self.turn_open = self.state.player(seat).status.gets_a_turn();
        if self.rehearsing {
            return;
        }
        for listener in seats() {
            let message = if listener == seat {
                let sight = Sight::new(&self.state, &[], &self.rules, Some(seat));
                Message::OwnTurn(Box::new(sight))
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
                let (fell, at) = (self.state.player(seat).pos, self.station.spawns[seat.index()]);
                self.state.respawn(seat, at, &self.rules);
                self.record(seat, Deed::Respawned { at });
                self.tell_others_on(at.floor(), News::Respawned(at));
                if self.rules.respawn_news && fell.floor() != at.floor() {
                    self.describe_floor(seat);
                }
            }
            Status::Escaping => {
                self.state.escape(seat);
                self.record(seat, Deed::Escaped);
                self.send(seat, Message::Escaped);
                self.tell_others(News::Escaped);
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
        if self.rehearsing {
            return;
        }
        let sight = Sight::new(&self.state, &[], &self.rules, Some(seat));
        for (rival, pos) in sight.present().filter(|&(other, _)| other != seat) {
            self.tell_about(seat, rival, News::Position(Some(pos)));
        }
        for &(pos, _) in &sight.boxes {
            self.tell_only(seat, News::BoxAppeared(pos));
        }
    }

    pub(super) fn end_round(&mut self) {
        let round = self.state.round;
        if self.station.zones.iter().any(|z| z.fails_after == round) {
            self.state.failed_through = round;
            self.note(Event::ZoneFailed);
            for seat in seats() {
                let player = self.state.player(seat);
                if player.status.is_present() && self.station.fails_by(player.pos, round) {
                    self.kill(seat, Death::Zone);
                }
            }
            self.close_frame();
        }
        let all_out = self.state.players.iter().all(|p| p.out_in.is_some());
        self.over = all_out || round >= self.rules.rounds;
    }

    pub(super) fn fault(&mut self, seat: Seat, kind: FaultKind) {
        if self.state.player(seat).out_in.is_some() {
            return;
        }
        self.state.eliminate(seat, Status::Faulted);
        self.record(seat, Deed::Faulted { kind });
        self.turn_open &= seat != self.state.turn;
        for listener in seats() {
            self.tell_about(listener, seat, News::Faulted);
        }
        self.close_frame();
    }

    fn kill(&mut self, victim: Seat, cause: Death) {
        let at = self.state.player(victim).pos;
        let new_box = self.state.kill(victim, &self.rules).then_some(at);
        self.record(victim, Deed::Died { cause, new_box });
        let turn = self.state.turn;
        self.tell(News::Died(victim), |_, seat| cause == Death::Zone || seat != turn);
        self.send(victim, Message::Death);
        self.tell(News::BoxAppeared(at), |state, seat| {
            seat == victim || state.watches(seat, at.floor())
        });
    }

    /// Gives keys to the seat in turn.
    fn pick_up(&mut self, keys: Keys) {
        let seat = self.state.turn;
        let keys = self.state.gain_keys(seat, keys);
        self.record(seat, Deed::GotKeys { keys });
        if !self.rules.secret_keys {
            self.tell_others(News::GotKeys(keys));
        }
    }

    fn record(&mut self, seat: Seat, deed: Deed) {
        self.note(Event::Player(seat, deed));
    }

    fn note(&mut self, event: Event) {
        if !self.rehearsing {
            self.events.push(event);
        }
    }

    fn close_frame(&mut self) {
        if self.events.is_empty() {
            return;
        }
        self.state.look_around();
        for (seat, learned) in seats().zip(&mut self.learned) {
            let eyes = Eyes { state: &self.state, rules: &self.rules, viewer: Some(seat) };
            learned.extend(eyes.witness(&self.events));
        }
        self.output
            .frames
            .push(Frame { events: std::mem::take(&mut self.events), state: self.state.clone() });
    }

    fn send(&mut self, seat: Seat, message: Message) {
        if !self.rehearsing && self.state.player(seat).status != Status::Faulted {
            self.output.notices.push((seat, message));
        }
    }

    fn tell(&mut self, news: News, listens: impl Fn(&State, Seat) -> bool) {
        let (round, about) = (self.state.round, self.state.turn);
        for seat in Seat::first(if self.rehearsing { 0 } else { SEATS }) {
            if listens(&self.state, seat) {
                self.send(seat, Message::News { round, about, news });
            }
        }
    }

    fn tell_only(&mut self, listener: Seat, news: News) {
        self.tell_about(listener, self.state.turn, news);
    }

    fn tell_about(&mut self, listener: Seat, about: Seat, news: News) {
        self.send(listener, Message::News { round: self.state.round, about, news });
    }

    fn tell_others(&mut self, news: News) {
        self.tell(news, |state, seat| seat != state.turn);
    }

    fn tell_others_on(&mut self, floor: u8, news: News) {
        self.tell(news, |state, seat| seat != state.turn && state.watches(seat, floor));
    }
}
