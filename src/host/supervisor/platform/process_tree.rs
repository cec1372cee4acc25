//! Our descendants and their memory, as Linux shows them under `/proc`.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use super::unix::{self, mark_of, running_pids};

#[derive(Clone)]
pub struct Descendant {
    pub pid: u32,
    /// The mark of the family that it belongs to, if that is known.
    pub mark: Option<String>,
    /// Its resident memory in bytes, with the files and shared pages that it has mapped.
    pub resident: u64,
    /// It has ended, and only we can wait for it.
    pub is_dead_child: bool,
    started: u64,
}

/// Remembers what it has seen, so that a scan reads only our own processes and new ones.
#[derive(Default)]
pub struct ProcessTree {
    unrelated: BTreeSet<u32>,
    marks: BTreeMap<u32, Option<String>>,
}

struct Stat {
    is_zombie: bool,
    parent: u32,
    group: u32,
    started: u64,
    resident_pages: u64,
}

impl ProcessTree {
    /// `leaders` has the mark of each process group that we started.
    pub fn scan(&mut self, leaders: &BTreeMap<u32, String>) -> Vec<Descendant> {
        let (us, pids) = (std::process::id(), BTreeSet::from_iter(running_pids()));
        self.unrelated.retain(|pid| pids.contains(pid));
        let unknown = pids.difference(&self.unrelated).filter(|&&pid| pid != us);
        let mut stats = Vec::from_iter(unknown.filter_map(|&pid| Some((pid, Stat::read(pid)?))));
        // Parents come before their children.
        stats.sort_by_key(|(pid, stat)| (stat.started, *pid));

        let (before, mut found) = (std::mem::take(&mut self.marks), Vec::new());
        for (pid, stat) in stats {
            let inherited = self.marks.get(&stat.parent).cloned();
            let known = leaders.get(&stat.group).cloned().or(before.get(&pid).cloned().flatten());
            if stat.parent != us && inherited.is_none() && known.is_none() {
                // If its parent has just ended, it may yet turn out to be ours.
                if stat.parent == 0 || self.unrelated.contains(&stat.parent) {
                    self.unrelated.insert(pid);
                }
                continue;
            }
            let mark = known.or(inherited.flatten()).or_else(|| mark_of(pid));
            self.marks.insert(pid, mark.clone());
            found.push(Descendant {
                pid,
                mark,
                resident: stat.resident_pages * unix::page_size(),
                // A child in our own group was started by other code, which waits for it.
                is_dead_child: stat.is_zombie
                    && stat.parent == us
                    && stat.group != unix::own_group(),
                started: stat.started,
            });
        }
        found
    }
}

impl Descendant {
    /// Its memory in bytes, without mapped files, and with its proportional share of shared pages.
    pub fn own_memory(&self) -> u64 {
        let Some(stat) = self.stat() else {
            return 0;
        };
        let rollup = fs::read_to_string(format!("/proc/{}/smaps_rollup", self.pid));
        let kilobytes = |line: &str| {
            let (name, value) = line.split_once(':')?;
            let counts = ["Pss_Anon", "Pss_Shmem", "SwapPss"].contains(&name);
            value.trim_end_matches("kB").trim().parse::<u64>().ok().filter(|_| counts)
        };
        match rollup {
            Ok(rollup) if rollup.contains("Pss_Anon") => {
                1024 * rollup.lines().filter_map(kilobytes).sum::<u64>()
            }
            _ => stat.resident_pages * unix::page_size(),
        }
    }

    pub fn kill(&self) {
        if self.stat().is_some() {
            unix::kill(self.pid as i32);
        }
    }

    pub fn reap(&self) {
        unix::try_wait(self.pid as i32);
    }

    /// Returns `None` if the process is gone, even if its id has been reused.
    fn stat(&self) -> Option<Stat> {
        Stat::read(self.pid).filter(|stat| stat.started == self.started)
    }
}

impl Stat {
    fn read(pid: u32) -> Option<Self> {
        let bytes = fs::read(format!("/proc/{pid}/stat")).ok()?;
        let line = String::from_utf8_lossy(&bytes);
        // The second field is the name in brackets, which may hold anything.
        let fields = Vec::from_iter(line.rsplit_once(')')?.1.split_whitespace());
        let field = |number: usize| fields.get(number - 3)?.parse::<u64>().ok();
        Some(Self {
            is_zombie: fields.first() == Some(&"Z"),
            parent: field(4)? as u32,
            group: field(5).unwrap_or(0) as u32,
            started: field(22)?,
            resident_pages: field(24)?,
        })
    }
}
