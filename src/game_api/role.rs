use super::Level;

/// The part that a seat plays in a step, which says who makes its decision.
///
/// Most games have only [`Role::PLAYER`]. A game in which people and AIs do different jobs names
/// the built-in bot that stands in when the job is not meant for the seat's entrant.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Role {
    /// The bot that decides if a person has the seat, unless the match names other team-mates.
    pub instead_of_person: Option<Level>,
    /// The bot that decides if a bot or an external program has the seat.
    pub instead_of_ai: Option<Level>,
}

impl Role {
    /// Whoever has the seat decides.
    pub const PLAYER: Self = Self { instead_of_person: None, instead_of_ai: None };
}
