//! Confines a child on Linux: Landlock guards the files, and a seccomp filter the rest.

#![allow(unsafe_code)]

use std::collections::BTreeMap;
use std::io;
use std::os::fd::{AsRawFd, OwnedFd};
use std::os::unix::fs::OpenOptionsExt;
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::Command;

use landlock::{
    ABI, Access, AccessFs, BitFlags, CompatLevel, Compatible, PathBeneath, Ruleset, RulesetAttr,
    RulesetCreated, RulesetCreatedAttr, RulesetError, Scope,
};
use seccompiler::{
    BackendError, BpfProgram, SeccompAction, SeccompCmpArgLen, SeccompCmpOp, SeccompCondition,
    SeccompFilter, SeccompRule,
};

/// The first Landlock version that can keep a program from truncating a file. It came with Linux
/// 6.2.
const REQUIRED_ABI: ABI = ABI::V3;

const ALWAYS_REFUSED: &[i64] = &[
    libc::SYS_socket,
    // io_uring can open sockets without calling `socket`.
    libc::SYS_io_uring_setup,
    // A process that must stay in its group can neither escape the memory limit nor outlive the
    // match.
    libc::SYS_setsid,
    libc::SYS_setpgid,
    // These reach other processes without a file or a socket.
    libc::SYS_shmget,
    libc::SYS_shmat,
    libc::SYS_shmctl,
    libc::SYS_msgget,
    libc::SYS_msgsnd,
    libc::SYS_msgrcv,
    libc::SYS_msgctl,
    libc::SYS_semget,
    libc::SYS_semop,
    libc::SYS_semtimedop,
    libc::SYS_semctl,
    libc::SYS_mq_open,
    libc::SYS_mq_unlink,
    libc::SYS_add_key,
    libc::SYS_request_key,
    libc::SYS_keyctl,
];

/// The `libc` crate lacks these on some processors. They are the same on all.
const SYS_FCHMODAT2: i64 = 452;
const SYS_SETXATTRAT: i64 = 463;
const SYS_REMOVEXATTRAT: i64 = 466;

/// Landlock does not guard a file's mode, owner or attributes.
const MODE_CHANGES: &[i64] = &[
    #[cfg(target_arch = "x86_64")]
    libc::SYS_chmod,
    #[cfg(target_arch = "x86_64")]
    libc::SYS_chown,
    #[cfg(target_arch = "x86_64")]
    libc::SYS_lchown,
    libc::SYS_fchmod,
    libc::SYS_fchmodat,
    SYS_FCHMODAT2,
    libc::SYS_fchown,
    libc::SYS_fchownat,
    libc::SYS_setxattr,
    libc::SYS_lsetxattr,
    libc::SYS_fsetxattr,
    SYS_SETXATTRAT,
    libc::SYS_removexattr,
    libc::SYS_lremovexattr,
    libc::SYS_fremovexattr,
    SYS_REMOVEXATTRAT,
];

/// Why this system cannot confine programs.
#[derive(Debug, thiserror::Error)]
pub enum Unsupported {
    #[error("this kernel lacks Landlock, which needs Linux 6.2 or later")]
    Landlock,
    #[error("this kernel or processor lacks seccomp filters")]
    Seccomp,
}

/// A sandbox is prepared in the host, so that entering it takes only system calls.
pub struct Sandbox {
    ruleset: OwnedFd,
    filter: BpfProgram,
}

impl Sandbox {
    pub fn check_supported() -> Result<(), Unsupported> {
        if empty_ruleset().is_err() {
            return Err(Unsupported::Landlock);
        }
        // SAFETY: this option takes no pointer.
        let has_seccomp = unsafe { libc::prctl(libc::PR_GET_SECCOMP) } >= 0;
        if !has_seccomp || system_call_filter(false).is_err() {
            return Err(Unsupported::Seccomp);
        }
        Ok(())
    }

    pub fn new(
        readable: &[PathBuf],
        writable: &[&Path],
        may_change_modes: bool,
    ) -> io::Result<Self> {
        let mut ruleset = empty_ruleset().map_err(io::Error::other)?;
        let devices = AccessFs::MakeChar | AccessFs::MakeBlock;
        let reads = readable.iter().map(|path| (path.as_path(), AccessFs::from_read(REQUIRED_ABI)));
        let writes =
            writable.iter().map(|&path| (path, AccessFs::from_all(REQUIRED_ABI) & !devices));
        for (path, rights) in reads.chain(writes) {
            ruleset = allow(ruleset, path, rights)?;
        }
        Ok(Self {
            ruleset: Option::from(ruleset).ok_or(io::ErrorKind::Unsupported)?,
            filter: system_call_filter(may_change_modes).map_err(io::Error::other)?,
        })
    }

    /// Confines the calling process for good. If any step fails, the program is not started.
    pub fn enter(&self) -> io::Result<()> {
        const CAPABILITY_VERSION_3: u32 = 0x2008_0522;
        let succeeded = |result: libc::c_long| match result {
            0 => Ok(()),
            _ => Err(io::Error::last_os_error()),
        };
        let (mut header, no_capabilities) = ([CAPABILITY_VERSION_3, 0], [0_u32; 6]);
        // SAFETY: `capset` is given arrays of the sizes that its version 3 uses, and the other
        // calls are given only numbers.
        unsafe {
            // Whatever our own parent left open must not reach the program.
            let close_on_exec = libc::CLOSE_RANGE_CLOEXEC;
            succeeded(libc::syscall(libc::SYS_close_range, 3, u32::MAX, close_on_exec))?;
            succeeded(libc::prctl(libc::PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0).into())?;
            // Root's capabilities would bypass the confinement.
            succeeded(libc::syscall(
                libc::SYS_capset,
                &raw mut header,
                &raw const no_capabilities,
            ))?;
            succeeded(libc::syscall(
                libc::SYS_landlock_restrict_self,
                self.ruleset.as_raw_fd(),
                0,
            ))?;
        }
        seccompiler::apply_filter(&self.filter).map_err(|_| io::Error::last_os_error())
    }

    pub fn apply(
        command: &mut Command,
        enter: impl Fn() -> io::Result<()> + Send + Sync + 'static,
    ) {
        // SAFETY: `enter` is `Sandbox::enter`, which neither allocates nor takes a lock.
        unsafe { command.pre_exec(enter) };
    }
}

fn empty_ruleset() -> Result<RulesetCreated, RulesetError> {
    Ruleset::default()
        .set_compatibility(CompatLevel::HardRequirement)
        .handle_access(AccessFs::from_all(REQUIRED_ABI))?
        // Signals can be confined only since Linux 6.12.
        .set_compatibility(CompatLevel::BestEffort)
        .scope(Scope::from_all(ABI::V6))?
        .create()
}

fn allow(
    ruleset: RulesetCreated,
    path: &Path,
    rights: BitFlags<AccessFs>,
) -> io::Result<RulesetCreated> {
    let handle = std::fs::File::options().read(true).custom_flags(libc::O_PATH).open(path)?;
    let is_folder = handle.metadata()?.is_dir();
    let rights = if is_folder { rights } else { rights & AccessFs::from_file(REQUIRED_ABI) };
    ruleset.add_rule(PathBeneath::new(handle, rights)).map_err(io::Error::other)
}

fn system_call_filter(may_change_modes: bool) -> Result<BpfProgram, BackendError> {
    let when = |argument, test, value| {
        SeccompRule::new(vec![SeccompCondition::new(
            argument,
            SeccompCmpArgLen::Dword,
            test,
            value,
        )?])
    };
    let mode_changes = if may_change_modes { &[] } else { MODE_CHANGES };
    let mut refused: BTreeMap<i64, Vec<SeccompRule>> =
        ALWAYS_REFUSED.iter().chain(mode_changes).map(|&call| (call, Vec::new())).collect();

    // Runtimes need socket pairs. But a pair of datagram sockets could send to any local socket.
    let of_type = |kind: i32| when(1, SeccompCmpOp::MaskedEq(0xf), kind as u64);
    refused
        .insert(libc::SYS_socketpair, vec![of_type(libc::SOCK_DGRAM)?, of_type(libc::SOCK_RAW)?]);
    // These calls could starve a rival, so they may name only the caller, which is process 0.
    let not_zero = |argument| when(argument, SeccompCmpOp::Ne, 0);
    for call in [
        libc::SYS_prlimit64,
        libc::SYS_sched_setaffinity,
        libc::SYS_sched_setscheduler,
        libc::SYS_sched_setattr,
    ] {
        refused.insert(call, vec![not_zero(0)?]);
    }
    refused.insert(libc::SYS_setpriority, vec![not_zero(0)?, not_zero(1)?]);

    if cfg!(target_arch = "x86_64") {
        // Some kernels accept each call under a second number, for 32-bit pointers.
        const X32: i64 = 0x4000_0000;
        refused.extend(refused.clone().into_iter().map(|(call, rules)| (call | X32, rules)));
    }
    let refusal = SeccompAction::Errno(libc::EPERM as u32);
    let processor = std::env::consts::ARCH.try_into()?;
    SeccompFilter::new(refused, SeccompAction::Allow, refusal, processor)?.try_into()
}
