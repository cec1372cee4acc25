//! Whether two plans describe the same tournament, however their commands were written.

use std::collections::BTreeMap;
use std::path::Path;

use super::plan::{FORMAT, KeepReplays, Plan, Shard, map_file_name};
use super::store::PLAN_FILE;
use crate::config::{Limits, Player, Program};
use crate::error::{Error, Result};

impl Plan {
    /// Returns the plan to go on with, when `asked` is run in the folder that holds this plan.
    pub fn resumed_as(&self, asked: Self, folder: &Path) -> Result<Self> {
        // A map file may have moved only if its fingerprint can show that it is the same.
        let by_file_name = self.fingerprints.is_some();
        let differences = differences([self, &asked].map(|plan| plan.normalized(by_file_name)));
        let (folder, planned) = (folder.display(), self.matches);
        if !differences.is_empty() {
            return Err(Error::Usage(format!(
                "{folder} holds a different tournament (see {differences} in its {PLAN_FILE}); \
                 repeat that command, or name another --out"
            )));
        }
        if asked.matches < planned {
            return Err(Error::Usage(format!(
                "{folder} holds a tournament of {planned} matches, which cannot be shortened; \
                 ask for {planned} or more, or name another --out"
            )));
        }
        let Self { matches, map, maps, replays, limits, .. } = asked;
        Ok(Self { matches, map, maps, replays, limits, ..self.clone() })
    }

    /// Names the fields that keep two folders from being rated together. The text is empty if none
    /// do.
    pub fn merge_conflicts(&self, other: &Self) -> String {
        // The first release merged commands whatever their arguments, so its folders still may.
        let with_arguments = self.format > 1 && other.format > 1;
        differences([self, other].map(|plan| {
            let mut plan = Self { seed: 0, shard: Shard::WHOLE, ..plan.normalized(true) };
            for entrant in &mut plan.entrants {
                if let Player::Program(program) = &mut entrant.player {
                    *program = without_paths(program, with_arguments);
                }
            }
            plan
        }))
    }

    /// Leaves out what does not affect results, and sorts what may come in any order.
    fn normalized(&self, maps_by_file_name: bool) -> Self {
        let mut entrants = self.entrants.clone();
        entrants[usize::from(self.gauntlet)..].sort_by_key(|entrant| entrant.name());
        for entrant in &mut entrants {
            entrant.switches.sort();
            entrant.switches.dedup();
        }
        let mut maps = self.map_names();
        if maps_by_file_name {
            maps = maps.iter().map(|map| map_file_name(map).to_owned()).collect();
        }
        Self {
            format: FORMAT,
            entrants,
            matches: 0,
            map: Some(maps.join("\n")),
            maps: Vec::new(),
            // Of two values for one key, the later wins, as it does in a match.
            set: BTreeMap::from_iter(self.set.clone()).into_iter().collect(),
            replays: KeepReplays::None,
            limits: Limits { confine: false, ..self.limits },
            fingerprints: None,
            ..self.clone()
        }
    }
}

/// Reduces a command to what is the same on every machine: the arguments that are not paths.
fn without_paths(program: &Program, with_arguments: bool) -> Program {
    let mut arguments = Vec::new();
    if let (Program::Command { words, .. }, true) = (program, with_arguments) {
        let is_number =
            |word: &str| word.rsplit('=').next().is_some_and(|n| n.parse::<f64>().is_ok());
        let is_path = |word: &str| word.contains(['/', '\\', '.']) && !is_number(word);
        arguments.extend(words.iter().skip(1).filter(|word| !is_path(word)).cloned());
    }
    Program::Command { words: arguments, folder: Default::default() }
}

/// The names of the fields in which the two differ, joined by commas.
fn differences(plans: [Plan; 2]) -> String {
    let [ours, theirs] = plans.map(|plan| serde_json::to_value(plan).unwrap_or_default());
    let keys = [&ours, &theirs].into_iter().filter_map(|plan| plan.as_object()).flatten();
    let mut keys = Vec::from_iter(keys.map(|(key, _)| key.as_str()));
    keys.retain(|&key| ours[key] != theirs[key]);
    keys.sort_unstable();
    keys.dedup();
    keys.join(", ")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::config::Entrant;
    use crate::tournament::plan::tests::plan;

    fn with_seat(seat: &str) -> Plan {
        let mut plan = plan(2, 3, false);
        plan.entrants[0] = Entrant::parse(seat).unwrap();
        plan
    }

    #[test]
    fn a_command_merges_from_another_folder_but_not_with_other_arguments() {
        let here = with_seat("ai=cmd:python3 /here/main.py --greed=0.5");
        let there = with_seat("ai=cmd:python /there/main.py --greed=0.5");
        assert_eq!(here.merge_conflicts(&there), "");
        let greedier = with_seat("ai=cmd:python3 /here/main.py --greed=0.7");
        assert_eq!(here.merge_conflicts(&greedier), "entrants");
    }

    #[test]
    fn confinement_may_change_but_the_memory_limit_may_not() {
        let saved = plan(2, 3, false);
        let resumed = |limits| saved.resumed_as(Plan { limits, ..saved.clone() }, "out".as_ref());
        assert!(resumed(Limits { confine: true, memory_mb: None }).unwrap().limits.confine);
        let refusal = resumed(Limits { confine: false, memory_mb: Some(9) }).unwrap_err();
        assert!(refusal.to_string().contains("see limits"), "{refusal}");
    }

    #[test]
    fn the_last_value_of_a_rule_counts() {
        let with = |values: [&str; 2]| Plan {
            set: values.map(|value| ("rounds".into(), value.into())).into(),
            ..plan(2, 3, false)
        };
        assert_eq!(with(["1", "2"]).merge_conflicts(&with(["3", "2"])), "");
        assert_eq!(with(["1", "2"]).merge_conflicts(&with(["2", "1"])), "set");
    }
}
