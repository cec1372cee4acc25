//! `bot attach`: connects a program's stdin and stdout to a match's `listen:PORT` seat.

use std::io::Write;

use super::console;
use crate::config::{Entrant, Program};
use crate::error::{Error, Result};
use crate::home::Home;
use crate::host::attach::{AttachEvent, attach};
use crate::host::{HostContext, signals};
use crate::text;

pub fn run(port: u16, seat: &str) -> Result<()> {
    let (entrant, host) = (Entrant::parse(seat)?, HostContext::new(Home::locate()?));
    let program = entrant.program().filter(|program| !matches!(program, Program::Listen(_)));
    let program = program.ok_or_else(|| {
        Error::Usage("name one program to attach: a folder, a file or cmd:'...'".into())
    })?;
    signals::stop_on_signal(host.cancel_token.clone());
    attach(port, program, &host, &mut |event| match event {
        AttachEvent::Connected => console::note(format_args!("connected to 127.0.0.1:{port}")),
        AttachEvent::Building => console::note(format_args!("building {}", entrant.name())),
        AttachEvent::Stderr(text) => {
            drop(std::io::stderr().write_all(text::printable(text).as_bytes()))
        }
        AttachEvent::LostTurn(why) => console::note(format_args!("warning: it lost a turn: {why}")),
    })
}
