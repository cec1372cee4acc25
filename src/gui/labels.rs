//! The names of rule sets, maps and faults, in the window's language.

use std::path::Path;

use super::locale::{self, t};
use crate::game_api::{FaultKind, RuleSet};
use crate::text;

pub fn rule_set_name(set: RuleSet) -> &'static str {
    t!(&format!("rule_sets.{}", set.name()))
}

/// Returns a built-in map's translated name, or else the name of the map's file.
pub fn map_name(game: &str, map: &str) -> String {
    let file = Path::new(map).file_name().unwrap_or_default().to_string_lossy();
    locale::find(&format!("{game}.maps.{map}"))
        .map_or_else(|| text::one_line(&file, 40), str::to_owned)
}

pub fn fault_name(kind: FaultKind) -> &'static str {
    t!(&format!("faults.{}", kind.name()))
}
