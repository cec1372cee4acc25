//! What the tests of the board's parts share.

use super::StealthBoard;
use crate::game_api::Seat;
use crate::games::stealth::Stealth;
use crate::gui::boards::Board;
use crate::home::Home;
use crate::host::Request;

/// Returns the board of a match with the default set-up.
pub fn board_for(people: &[Seat]) -> StealthBoard {
    let config = Request::default().prepare::<Stealth>(&Home::at("unused".as_ref())).unwrap();
    StealthBoard::new(&config.setup.public(), people)
}
