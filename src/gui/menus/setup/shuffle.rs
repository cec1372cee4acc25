//! Drawing lots for the seats.

use crate::game_api::{Rng, Seat};

/// Returns, for each seat of the match, the seat of the set-up whose entrant takes it.
///
/// The people for whom `shares_keyboard` holds get their keys in the order of their seats. So they
/// stay in that order among themselves, and keep their keys.
pub fn order(seats: usize, shares_keyboard: impl Fn(Seat) -> bool, mut rng: Rng) -> Vec<Seat> {
    let mut order = Vec::from_iter(Seat::first(seats));
    rng.shuffle(&mut order);
    let places = order.iter_mut().filter(|seat| shares_keyboard(**seat));
    for (place, person) in places.zip(Seat::first(seats).filter(|&seat| shares_keyboard(seat))) {
        *place = person;
    }
    order
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn every_order_occurs_in_which_people_keep_their_keys() {
        let orders = |typists: u8| {
            BTreeSet::from_iter((0..300).map(|seed| order(3, |it| it.0 < typists, Rng::new(seed))))
        };
        assert_eq!(orders(0).len(), 6);
        let kept = [[0, 1, 2], [0, 2, 1], [2, 0, 1]].map(|order| order.map(Seat).to_vec());
        assert_eq!(orders(2), kept.into());
    }
}
