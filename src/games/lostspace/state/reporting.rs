//! Collects a match's events into frames, and sends each seat its messages.

use super::{State, Status};
use crate::game_api::{Seat, Viewer};
use crate::games::lostspace::event::{Event, PlayerEvent};
use crate::games::lostspace::frame::Frame;
use crate::games::lostspace::protocol::{Message, News};
use crate::games::lostspace::visibility::Visibility;
use crate::games::lostspace::{LostSpace, SEATS, seats};

impl LostSpace {
    pub(super) fn record(&mut self, seat: Seat, event: PlayerEvent) {
        self.note(Event::Player(seat, event));
    }

    pub(super) fn note(&mut self, event: Event) {
        if !self.is_rollout {
            self.events.push(event);
        }
    }

    pub(super) fn close_frame(&mut self) {
        if self.events.is_empty() {
            return;
        }
        self.state.update_seen_hp();
        for (seat, learned) in seats().zip(&mut self.learned) {
            let visibility =
                Visibility { state: &self.state, rules: &self.rules, viewer: Viewer::Seat(seat) };
            learned.extend(visibility.visible_events(&self.events));
        }
        self.output
            .frames
            .push(Frame { events: std::mem::take(&mut self.events), state: self.state.clone() });
    }

    pub(super) fn send(&mut self, seat: Seat, message: Message) {
        if !self.is_rollout && self.state.player(seat).status != Status::Faulted {
            self.output.notices.push((seat, message));
        }
    }

    pub(super) fn notify(&mut self, news: News, listens: impl Fn(&State, Seat) -> bool) {
        let (round, about) = (self.state.round, self.state.turn);
        for seat in Seat::first(if self.is_rollout { 0 } else { SEATS }) {
            if listens(&self.state, seat) {
                self.send(seat, Message::News { round, about, news });
            }
        }
    }

    pub(super) fn notify_only(&mut self, listener: Seat, news: News) {
        self.notify_about(listener, self.state.turn, news);
    }

    pub(super) fn notify_about(&mut self, listener: Seat, about: Seat, news: News) {
        self.send(listener, Message::News { round: self.state.round, about, news });
    }

    pub(super) fn notify_others(&mut self, news: News) {
        self.notify(news, |state, seat| seat != state.turn);
    }

    pub(super) fn notify_others_on(&mut self, floor: u8, news: News) {
        self.notify(news, |state, seat| seat != state.turn && state.watches(seat, floor));
    }
}
