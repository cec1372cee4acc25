//! The commands that open the window. Their arguments are checked first, so that a mistake is
//! reported on the terminal.

use std::path::Path;

use super::args::MatchArgs;
use crate::config::Player;
use crate::error::Result;
use crate::games::with_game;
use crate::home::Home;

#[cfg(feature = "gui")]
use crate::gui::{Opening, open};

pub fn home() -> Result<()> {
    open(Home::locate()?, Opening::Home)
}

pub fn play(args: &MatchArgs) -> Result<()> {
    let home = Home::locate()?;
    let mut request = args.request()?;
    if request.entrants.is_empty() {
        request.entrants.push(Player::Human.into());
    }
    with_game!(args.game, G => request.prepare::<G>(&home).map(drop))?;
    open(home, Opening::Match(args.game, request))
}

pub fn view(path: &Path) -> Result<()> {
    let source = super::replays::open(path)?;
    open(Home::locate()?, Opening::Replay(source))
}

#[cfg(not(feature = "gui"))]
#[expect(dead_code, reason = "a build without the window checks the arguments and opens nothing")]
enum Opening {
    Home,
    Match(crate::games::GameId, crate::host::Request),
    Replay(crate::replay::Source),
}

#[cfg(not(feature = "gui"))]
fn open(_: Home, _: Opening) -> Result<()> {
    Err(crate::error::Error::Failed(
        "this build has no window; use `pentarena run`, or build it with the `gui` feature".into(),
    ))
}
