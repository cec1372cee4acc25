//! Disks, permissions and links on Unix.

#![allow(unsafe_code)]

use std::ffi::CString;
use std::os::fd::AsFd;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::{DirBuilderExt, MetadataExt, PermissionsExt};
use std::path::Path;
use std::{fs, io};

/// Whether the system has run out of something that is not specific to one program.
pub fn is_out_of_resources(error: &io::Error) -> bool {
    let codes = [libc::EMFILE, libc::ENFILE, libc::EAGAIN, libc::ENOMEM, libc::EIO];
    error.raw_os_error().is_some_and(|code| codes.contains(&code))
}

fn file_system(folder: &Path) -> Option<libc::statvfs> {
    let path = CString::new(folder.as_os_str().as_bytes()).ok()?;
    // SAFETY: the path ends in a zero, and all zeros is a valid `statvfs` for the call to fill in.
    unsafe {
        let mut found: libc::statvfs = std::mem::zeroed();
        (libc::statvfs(path.as_ptr(), &mut found) == 0).then_some(found)
    }
}

/// The size in bytes of the largest file that could be written in `folder` now.
#[allow(clippy::unnecessary_cast)] // These types are narrower on some systems.
pub fn free_space(folder: &Path) -> Option<u64> {
    let disk = file_system(folder).filter(|disk| disk.f_blocks > 0)?;
    let has_inodes = disk.f_files == 0 || disk.f_favail > 0;
    let free = if has_inodes { disk.f_bavail as u64 * disk.f_frsize as u64 } else { 0 };
    let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: 0 };
    // SAFETY: it only fills in `limit`.
    unsafe { libc::getrlimit(libc::RLIMIT_FSIZE, &mut limit) };
    Some(free.min(limit.rlim_cur as u64))
}

/// Whether `folder` is on a disk that was mounted with `noexec`.
pub fn is_noexec(folder: &Path) -> bool {
    // Linux's `ST_NOEXEC`. Other systems do not report it here.
    const NO_EXEC: libc::c_ulong = 8;
    file_system(folder).is_some_and(|disk| cfg!(target_os = "linux") && disk.f_flag & NO_EXEC != 0)
}

/// Makes writing past the limit on a file's size an error, rather than a fatal signal.
pub fn catch_file_size_signal() {
    let _ = signal_hook::flag::register(libc::SIGXFSZ, std::sync::Arc::default());
}

pub fn create_private_folder(path: &Path) -> io::Result<()> {
    fs::DirBuilder::new().mode(0o700).create(path)
}

/// Also creates any missing parent folders.
pub fn create_private_folders(path: &Path) -> io::Result<()> {
    fs::DirBuilder::new().mode(0o700).recursive(true).create(path)
}

/// Lets the owner read, write and run or enter it, and nobody else.
pub fn make_private(path: &Path) -> io::Result<()> {
    fs::set_permissions(path, fs::Permissions::from_mode(0o700))
}

pub fn is_executable(file: &fs::Metadata) -> bool {
    file.mode() & 0o111 != 0
}

pub fn is_ours(file: &fs::Metadata) -> bool {
    // SAFETY: it takes no arguments and cannot fail.
    file.uid() == unsafe { libc::geteuid() }
}

/// Whether our own stdout or stderr was redirected into this file.
pub fn is_our_output(file: &fs::Metadata) -> bool {
    [io::stdout().as_fd(), io::stderr().as_fd()].into_iter().any(|stream| {
        let found = stream.try_clone_to_owned().and_then(|fd| fs::File::from(fd).metadata());
        found.is_ok_and(|found| (found.dev(), found.ino()) == (file.dev(), file.ino()))
    })
}

pub fn link_folder(target: &Path, link: &Path) -> io::Result<()> {
    std::os::unix::fs::symlink(target, link)
}
