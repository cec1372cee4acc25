//! The commands that read a replay: `info`, `export` and `verify`.

use std::path::Path;
use std::time::Duration;

use super::console::{self, ProgressMeter};
use crate::error::{Context, Error, Result};
use crate::files;
use crate::game_api::{Game, OriginalFormat};
use crate::replay::web::{self, Download};
use crate::replay::{Replay, Source, Summary, online_player};

/// Opens a file, a folder or a web address.
pub fn open(source: &Path) -> Result<Source> {
    let Some(address) = source.to_str().filter(|text| web::is_address(text)) else {
        return Source::open(source);
    };
    let (download, mut meter) = (Download::start(address)?, ProgressMeter::default());
    loop {
        if let Some(source) = download.wait(Duration::from_millis(200)) {
            return source;
        }
        let (received, all) = (download.received_bytes(), download.expected_bytes());
        meter.show(
            all.map_or(0.0, |all| received as f64 / all as f64),
            format_args!("{:.1} MB; Ctrl-C cancels", received as f64 / 1e6),
        );
    }
}

pub fn info<G: Game>(replay: &Replay<G>, json: bool) -> Result<()> {
    warn_of_damage(replay);
    let summary = Summary::of(replay);
    if json {
        console::print(serde_json::to_string(&summary).context(|| "cannot write JSON".into())?)
    } else {
        console::print(summary)
    }
}

pub fn export<G: Game>(replay: &Replay<G>, out: &Path) -> Result<()> {
    warn_of_damage(replay);
    replay.export(out)?;
    if replay.result.is_none() {
        console::note("warning: the match is unfinished, so the export has the standings so far");
    }
    if let Some(caveat) = G::Original::caveat(&replay.config.setup) {
        console::note(format_args!("warning: {caveat}"));
    }
    console::note(format_args!(
        "exported to {}; to watch it elsewhere, {}",
        out.display(),
        G::Original::PLAYER
    ));
    if let Some(address) = online_player(G::INFO.id) {
        console::note(format_args!("the online player is at {address}"));
    }
    Ok(())
}

pub fn verify<G: Game>(replay: &Replay<G>, path: &Path) -> Result<()> {
    let steps = replay.verify().context(|| format!("{} does not verify", path.display()))?;
    let extent =
        if replay.result.is_some() { "and result" } else { "as far as this unfinished match goes" };
    console::print(format_args!("ok: {steps} steps give the recorded frames {extent}"))
}

/// An export holds less than a replay, so it must never take a replay's place.
pub fn check_different_files(replay: &Path, export: &Path) -> Result<()> {
    if files::is_same_file(replay, export) {
        let path = export.display();
        return Err(Error::Usage(format!(
            "the export would overwrite the replay {path}; name another file"
        )));
    }
    Ok(())
}

fn warn_of_damage<G: Game>(replay: &Replay<G>) {
    if let Some(damage) = &replay.damage {
        console::note(format_args!("warning: {damage}; using what could be read"));
    }
}
