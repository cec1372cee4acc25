//! `info`, `export` and `verify`.

use std::path::Path;

use super::console;
use crate::error::{Context, Error, Result};
use crate::files;
use crate::game::{Game, OriginalFormat};
use crate::replay::{Replay, Summary};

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
    if let Some(caveat) = G::Original::caveat(&replay.table.setup) {
        console::note(format_args!("warning: {caveat}"));
    }
    console::note(format_args!("exported to {}", out.display()));
    Ok(())
}

pub fn verify<G: Game>(replay: &Replay<G>, path: &Path) -> Result<()> {
    let steps = replay.verify().context(|| format!("{} does not verify", path.display()))?;
    let extent =
        if replay.result.is_some() { "and result" } else { "as far as this unfinished match goes" };
    console::print(format_args!("ok: {steps} steps give the recorded frames {extent}"))
}

/// An export holds less than a replay, so it must never take a replay's place.
pub fn keep_apart(replay: &Path, export: &Path) -> Result<()> {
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
        console::note(format_args!("warning: {damage}; using the part before it"));
    }
}
