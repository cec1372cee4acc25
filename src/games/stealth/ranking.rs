//! Puts the players in order at the end of a match.

use super::frame::Player;
use crate::game_api::Rng;

/// Returns the seats, best first. The judge's own sort decides full ties, unless there is a
/// `tie_breaker`.
pub fn ranking(players: &[Player], tie_breaker: Option<Rng>) -> Vec<usize> {
    let mut seats: Vec<usize> = (0..players.len()).collect();
    if let Some(mut rng) = tie_breaker {
        rng.shuffle(&mut seats);
    }
    for place in 0..seats.len() {
        for later in place + 1..seats.len() {
            if players[seats[later]].rank_key() >= players[seats[place]].rank_key() {
                seats.swap(place, later);
            }
        }
    }
    seats
}
