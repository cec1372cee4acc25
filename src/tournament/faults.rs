//! Counts an entrant's faults by their cause.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use serde::Serialize;

use super::record::Record;
use crate::game_api::{Fault, FaultKind};

/// A program that writes noise could otherwise have a new cause in every match.
const MAX_CAUSES: usize = 100;

#[derive(Clone, Default)]
pub struct FaultCounts(BTreeMap<(&'static str, String), CommonFault>);

/// Faults with one cause. The earliest of them serves as the example.
#[derive(Clone, Debug, Serialize)]
pub struct CommonFault {
    pub kind: FaultKind,
    pub count: u64,
    pub message: String,
    #[serde(rename = "match")]
    pub number: u64,
    pub seed: u64,
}

impl FaultCounts {
    pub fn add(&mut self, fault: &Fault, record: &Record) {
        let mut key = (fault.kind.name(), cause(fault));
        if self.0.len() >= MAX_CAUSES && !self.0.contains_key(&key) {
            key.1.clear();
        }
        let example = |count| CommonFault {
            kind: fault.kind,
            count,
            message: fault.message.clone(),
            number: record.number,
            seed: record.seed,
        };
        let known = self.0.entry(key).or_insert_with(|| example(0));
        known.count += 1;
        if (record.seed, record.number) < (known.seed, known.number) {
            *known = example(known.count);
        }
    }

    pub fn total(&self) -> u64 {
        self.0.values().map(|fault| fault.count).sum()
    }

    pub fn commonest(&self) -> Option<&CommonFault> {
        self.0.values().min_by_key(|fault| (Reverse(fault.count), fault.seed, fault.number))
    }
}

/// A message's first and last lines, without the numbers and quotations that vary. The last line
/// of a crash is the program's own, which tells one exception from another.
fn cause(fault: &Fault) -> String {
    let mut lines = fault.message.lines();
    let ends = [lines.next(), lines.next_back()].into_iter().flatten();
    let unquoted = ends.filter_map(|line| line.split(['"', '`']).next());
    unquoted.flat_map(|line| line.chars().filter(|c| !c.is_ascii_digit()).take(100)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tournament::record::tests::record;

    #[test]
    fn faults_that_differ_only_in_numbers_have_one_cause() {
        let mut counts = FaultCounts::default();
        for (number, message) in [
            (0, "round 1: it exited\nKeyError: 4"),
            (7, "round 30: it exited\nIndexError: 12"),
            (3, "round 9: it exited\nIndexError: 5"),
        ] {
            counts.add(&Fault::new(FaultKind::Run, message), &record(number, 1, &[]));
        }
        let commonest = counts.commonest().unwrap();
        assert_eq!((counts.total(), commonest.count, commonest.number), (3, 2, 3));
        assert_eq!(commonest.message, "round 9: it exited\nIndexError: 5");
    }
}
