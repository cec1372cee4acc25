//! `bot attach`.

use std::io::Write;

use super::console;
use crate::error::{Error, Result};
use crate::home::Home;
use crate::host::attach::{News, attach};
use crate::host::{Entrant, Program, Venue, signals};
use crate::text;

pub fn run(port: u16, seat: &str) -> Result<()> {
    let (entrant, venue) = (Entrant::parse(seat)?, Venue::new(Home::locate()?));
    let program = entrant.program().filter(|program| !matches!(program, Program::Listen(_)));
    let program = program.ok_or_else(|| {
        Error::Usage("name one program to attach: a folder, a file or cmd:'...'".into())
    })?;
    signals::stop_on_signal(venue.stop.clone());
    attach(port, program, &venue, &mut |news| match news {
        News::Connected => console::note(format_args!("connected to 127.0.0.1:{port}")),
        News::Building => console::note(format_args!("building {}", entrant.name())),
        News::Stderr(text) => drop(std::io::stderr().write_all(text::printable(text).as_bytes())),
        News::LostTurn(why) => console::note(format_args!("warning: it lost a turn: {why}")),
    })
}
