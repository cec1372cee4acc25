//! One thread that watches over all running programs. It keeps the clock going, stops a program
//! that uses too much memory, and reaps the orphans that programs leave.

use std::collections::BTreeMap;
use std::io;
use std::process::{Child, Command};
use std::sync::atomic::{AtomicU64, Ordering::SeqCst};
use std::sync::{Condvar, Mutex, PoisonError, RwLock};
use std::time::Duration;

use super::Moment;
use super::clock::TICK;
use super::platform::{self, Descendant, ProcessTree};
use super::threads::{lock, start_thread};
use super::watchdog::{self, Cleanup};

const SCAN_INTERVAL: Duration = Duration::from_millis(25);
/// A file that was just written cannot be run until every child that was being started at the
/// time has let go of it.
const BUSY_FILE_TRIES: usize = 200;

/// A program and everything that it starts. All of them are killed when this is dropped.
pub struct ProcessFamily {
    /// Every member inherits this unique value in its environment.
    mark: String,
}

struct FamilyRecord {
    memory_limit: u64,
    is_over_limit: bool,
    /// The family's processes at the last scan.
    members: Vec<Descendant>,
}

struct Registry {
    has_monitor_thread: bool,
    families: BTreeMap<String, FamilyRecord>,
    /// The processes that we started and will wait for ourselves, with their families' marks.
    leaders: BTreeMap<u32, String>,
}

static REGISTRY: Mutex<Registry> = Mutex::new(Registry {
    has_monitor_thread: false,
    families: BTreeMap::new(),
    leaders: BTreeMap::new(),
});
static FAMILY_ADDED: Condvar = Condvar::new();
/// This is held for reading while a child exists but is not yet a known leader, so that the child
/// is not taken for an orphan.
static SPAWNING: RwLock<()> = RwLock::new(());

impl ProcessFamily {
    pub fn new(memory_limit: u64) -> io::Result<Self> {
        static SERIAL: AtomicU64 = AtomicU64::new(0);
        let mark = format!("{}-{}", std::process::id(), SERIAL.fetch_add(1, SeqCst));
        watchdog::register(Cleanup::Marked(mark.clone()));
        let mut registry = lock(&REGISTRY);
        if !registry.has_monitor_thread {
            start_thread(watch)?;
            registry.has_monitor_thread = true;
        }
        let record = FamilyRecord { memory_limit, is_over_limit: false, members: Vec::new() };
        registry.families.insert(mark.clone(), record);
        FAMILY_ADDED.notify_one();
        Ok(Self { mark })
    }

    /// The caller must wait for the child, and then call [`forget_leader`].
    pub fn spawn(&self, command: &mut Command) -> io::Result<Child> {
        command.env(platform::MARK_VARIABLE, &self.mark);
        platform::use_own_process_group(command);
        let _spawning = SPAWNING.read().unwrap_or_else(PoisonError::into_inner);
        let mut tries = 1;
        let child = loop {
            match command.spawn() {
                Err(error)
                    if error.kind() == io::ErrorKind::ExecutableFileBusy
                        && tries < BUSY_FILE_TRIES =>
                {
                    tries += 1;
                    std::thread::sleep(TICK);
                }
                spawned => break spawned?,
            }
        };
        lock(&REGISTRY).leaders.insert(child.id(), self.mark.clone());
        Ok(child)
    }

    /// The family's memory limit, if it was killed for exceeding that.
    pub fn exceeded_memory_limit(&self) -> Option<u64> {
        let registry = lock(&REGISTRY);
        let record = registry.families.get(&self.mark)?;
        record.is_over_limit.then_some(record.memory_limit)
    }

    /// Kills the members that have left their leader's process group.
    pub fn kill(&self) {
        let members = lock(&REGISTRY).families.get(&self.mark).map(|it| it.members.clone());
        for member in members.iter().flatten() {
            member.kill();
        }
        platform::kill_marked(&self.mark);
    }
}

impl Drop for ProcessFamily {
    fn drop(&mut self) {
        self.kill();
        lock(&REGISTRY).families.remove(&self.mark);
        watchdog::unregister(Cleanup::Marked(self.mark.clone()));
    }
}

pub fn forget_leader(pid: u32) {
    lock(&REGISTRY).leaders.remove(&pid);
}

fn watch() {
    loop {
        let idle = |registry: &mut Registry| registry.families.is_empty();
        drop(FAMILY_ADDED.wait_while(lock(&REGISTRY), idle));
        let mut tree = ProcessTree::default();
        loop {
            let is_last = idle(&mut lock(&REGISTRY));
            let next_scan = Moment::now() + SCAN_INTERVAL;
            while Moment::now() < next_scan {
                std::thread::sleep(TICK);
            }
            scan(&mut tree);
            if is_last && idle(&mut lock(&REGISTRY)) {
                break;
            }
        }
    }
}

fn scan(tree: &mut ProcessTree) {
    let leaders = lock(&REGISTRY).leaders.clone();
    let descendants = tree.scan(&leaders);
    reap(&descendants);
    let marks = Vec::from_iter(lock(&REGISTRY).families.keys().cloned());
    for mark in marks {
        let is_member = |descendant: &&Descendant| descendant.mark.as_ref() == Some(&mark);
        let members = Vec::from_iter(descendants.iter().filter(is_member).cloned());
        let Some(limit) = lock(&REGISTRY).families.get(&mark).map(|it| it.memory_limit) else {
            continue;
        };
        // The first sum is cheap, but counts files and shared pages again for each process.
        let is_over = members.iter().map(|member| member.resident).sum::<u64>() > limit
            && members.iter().map(Descendant::own_memory).sum::<u64>() > limit;
        if let Some(record) = lock(&REGISTRY).families.get_mut(&mark) {
            record.is_over_limit |= is_over;
            if record.is_over_limit {
                for member in &members {
                    member.kill();
                }
            }
            record.members = members;
        }
    }
}

/// Orphans become our children, and stay as zombies until we wait for them.
fn reap(descendants: &[Descendant]) {
    let mut dead = descendants.iter().filter(|descendant| descendant.is_dead_child).peekable();
    if dead.peek().is_some() {
        let _no_spawning = SPAWNING.write().unwrap_or_else(PoisonError::into_inner);
        let registry = lock(&REGISTRY);
        for child in dead.filter(|child| !registry.leaders.contains_key(&child.pid)) {
            child.reap();
        }
    }
}
