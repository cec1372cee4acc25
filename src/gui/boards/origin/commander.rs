//! The commanders at this screen: their selection, their unsent orders and their pace.

use crate::game_api::Seat;
use crate::games::origin::decision::Decision;
use crate::games::origin::orders::{Change, Directive, Order, Orders};
use crate::games::origin::piece::{Cell, Id, Piece, Team};
use crate::games::origin::rules::Kind;
use crate::games::origin::view::View;

/// The speeds from which one person chooses.
const SPEEDS: [f32; 5] = [0.5, 1.0, 2.0, 4.0, 8.0];
/// Two people give their orders in turns, and choose how many rounds pass between turns.
const TURN_LENGTHS: [u32; 5] = [5, 10, 25, 50, 100];

/// An order whose target cell the person has yet to click.
#[derive(Clone, Copy, PartialEq)]
pub enum Aim {
    Go,
    Guard,
    Invade,
}

pub struct Commander {
    pub seats: Vec<Seat>,
    pub selected: Vec<Id>,
    pub aim: Option<Aim>,
    /// The energy of the next unit that is added to a base's queue.
    pub energy: i64,
    pub paused: bool,
    /// A base that the person has asked for, and that the camera has yet to show.
    pub sought: Option<Cell>,
    /// An index into [`SPEEDS`] for one person, and into [`TURN_LENGTHS`] for two.
    pace: usize,
    unsent: Vec<Directive>,
    /// The orders that have been sent but are not on screen yet, each with its round.
    sent: Vec<(u32, Directive)>,
    /// How many more rounds each of two people passes before their next turn.
    passes: [u32; 2],
}

impl Commander {
    pub fn new(seats: &[Seat]) -> Self {
        Self {
            seats: seats.to_vec(),
            selected: Vec::new(),
            aim: None,
            energy: 60,
            paused: false,
            sought: None,
            pace: if seats.len() > 1 { 2 } else { 1 },
            unsent: Vec::new(),
            sent: Vec::new(),
            passes: [0; 2],
        }
    }

    pub fn takes_turns(&self) -> bool {
        self.seats.len() > 1
    }

    pub fn speed(&self) -> f32 {
        SPEEDS[self.pace]
    }

    pub fn turn_length(&self) -> u32 {
        TURN_LENGTHS[self.pace]
    }

    pub fn next_pace(&mut self) {
        self.pace = (self.pace + 1) % SPEEDS.len();
    }

    /// The orders in `view`, with those that have been given since.
    pub fn current_orders(&self, view: &View) -> Orders {
        let sent = self.sent.iter().filter(|&&(round, _)| round > view.round);
        let mut orders = view.orders.clone();
        for directive in sent.map(|(_, sent)| sent).chain(&self.unsent) {
            orders.apply(directive);
        }
        orders
    }

    /// Forgets the sent orders that `view` already shows.
    pub fn catch_up(&mut self, view: &View) {
        self.sent.retain(|&(round, _)| round > view.round);
    }

    pub fn give(&mut self, id: Id, change: Change) {
        self.unsent.push((id, change));
    }

    /// Gives `order` to each of the units that can move.
    pub fn order(&mut self, own: &[&Piece], order: Option<Order>) {
        for piece in own.iter().filter(|piece| piece.kind != Kind::Base) {
            self.give(piece.id, Change::Set(order.clone()));
        }
        self.aim = None;
    }

    pub fn order_to(&mut self, own: &[&Piece], aim: Aim, cell: Cell) {
        let order = [Order::Go, Order::Guard, Order::Invade][aim as usize](cell);
        self.order(own, Some(order));
    }

    /// The selected units that are in sight.
    pub fn selection<'a>(&self, view: &'a View) -> Vec<&'a Piece> {
        view.pieces.iter().filter(|piece| self.selected.contains(&piece.id)).collect()
    }

    /// The selected units that belong to `team`.
    pub fn selected_of<'a>(&self, pieces: &'a [Piece], team: Option<Team>) -> Vec<&'a Piece> {
        pieces
            .iter()
            .filter(|piece| Some(piece.team) == team && self.selected.contains(&piece.id))
            .collect()
    }

    /// Turns the unsent orders into the decision for `round`.
    pub fn send(&mut self, round: u32) -> Decision {
        self.sent.extend(self.unsent.iter().map(|directive| (round, directive.clone())));
        Decision::Directives(std::mem::take(&mut self.unsent))
    }

    /// Ends the turn of one of two people. The first chooses the number of rounds for both.
    pub fn hand_over(&mut self, seat: Seat, round: u32) -> Decision {
        self.passes[seat.index()] =
            if seat.0 == 0 { self.turn_length() - 1 } else { self.passes[0] };
        (self.selected, self.aim) = (Vec::new(), None);
        self.send(round)
    }

    /// Returns an empty decision if `seat` is between turns.
    pub fn pass(&mut self, seat: Seat) -> Option<Decision> {
        let left = &mut self.passes[seat.index()];
        *left = left.checked_sub(1)?;
        Some(Decision::Directives(Vec::new()))
    }
}
