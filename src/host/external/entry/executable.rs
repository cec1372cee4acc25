//! Tells from a file's first bytes why this system may be unable to run it.

use std::path::{Path, PathBuf};

use crate::host::external::paths::name_of;
use crate::host::external::start_error::{Incompatibility, NotRunnable};
use crate::text;

#[derive(Debug, PartialEq)]
pub enum FileType {
    Native,
    /// A script, with the interpreter that its first line names.
    Script(String),
    Library,
    Foreign(Incompatibility),
    NoProgram(NotRunnable),
}

/// The first bytes of files that are often mistaken for programs.
const SIGNATURES: &[(&[u8], NotRunnable)] = &[
    (b"Rar!", NotRunnable::Rar),
    (b"7z\xbc\xaf", NotRunnable::SevenZip),
    (b"\xfd7zXZ", NotRunnable::Xz),
    (b"BZh", NotRunnable::Bzip2),
    (b"!<arch>", NotRunnable::StaticLibrary),
    (b"version https://git-lfs", NotRunnable::LfsPointer),
    (b"L\0\0\0\x01\x14\x02", NotRunnable::WindowsShortcut),
];

pub fn file_type(file: &Path, head: &[u8]) -> FileType {
    let text = text::decode_start(head);
    if let Some(line) = text.strip_prefix("#!") {
        let mut words = line.lines().next().unwrap_or_default().split_whitespace();
        let first = words.next().unwrap_or_default();
        let named = words.find(|word| !word.starts_with('-') && !word.contains('='));
        return FileType::Script(
            named.filter(|_| first.ends_with("/env")).unwrap_or(first).to_owned(),
        );
    }
    let built_for = |system| FileType::Foreign(Incompatibility::OtherSystem(system));
    match head {
        [0x7f, b'E', b'L', b'F', ..] => elf_type(file, head).unwrap_or(FileType::Native),
        [b'M', b'Z', ..] if is_dll(head) || name_of(file).ends_with(".dll") => FileType::Library,
        [b'M', b'Z', ..] if cfg!(windows) => FileType::Native,
        [b'M', b'Z', ..] => built_for("Windows"),
        [0xca, 0xfe, 0xba, 0xbe, ..] if name_of(file).ends_with(".class") => {
            FileType::NoProgram(NotRunnable::JavaClass)
        }
        [0xcf | 0xce, 0xfa, 0xed, 0xfe, _, _, _, _, _, _, _, _, 6 | 8, ..] => FileType::Library,
        [0xcf | 0xce, 0xfa, 0xed, 0xfe, ..] | [0xca, 0xfe, 0xba, 0xbe, ..] => {
            if cfg!(target_os = "macos") { FileType::Native } else { built_for("macOS") }
        }
        [] => FileType::NoProgram(NotRunnable::Empty),
        _ => {
            let known = SIGNATURES.iter().find(|(signature, _)| head.starts_with(signature));
            FileType::NoProgram(known.map_or(NotRunnable::UnknownFormat, |(_, it)| it.clone()))
        }
    }
}

/// Reads a little-endian number of `width` bytes.
fn read_le(bytes: &[u8], at: usize, width: usize) -> Option<usize> {
    let digits = bytes.get(at..at.checked_add(width)?)?;
    usize::try_from(digits.iter().rev().fold(0, |sum, &digit| sum << 8 | u64::from(digit))).ok()
}

fn is_dll(head: &[u8]) -> bool {
    let flags = read_le(head, 0x3c, 4).and_then(|header| read_le(head, header.checked_add(22)?, 2));
    flags.is_some_and(|flags| flags & 0x2000 != 0)
}

fn elf_type(file: &Path, head: &[u8]) -> Option<FileType> {
    const OBJECT: usize = 1;
    const SHARED: usize = 3;
    let kind = read_le(head, 16, 2)?;
    let loader = elf_loader(head);
    let is_library = read_le(head, 24, 4)? == 0 || name_of(file).contains(".so");
    if kind == OBJECT {
        return Some(FileType::NoProgram(NotRunnable::ObjectFile));
    }
    if kind == SHARED && loader.is_none() && is_library {
        return Some(FileType::Library);
    }
    let processor = match read_le(head, 18, 2)? {
        3 => "x86",
        40 => "arm",
        62 => "x86_64",
        183 => "aarch64",
        243 => "riscv64",
        258 => "loongarch64",
        _ => "unknown",
    };
    let ours = std::env::consts::ARCH;
    let incompatibility = if cfg!(any(windows, target_os = "macos")) {
        Incompatibility::OtherSystem("Linux")
    } else if processor != ours && (processor, ours) != ("x86", "x86_64") {
        Incompatibility::OtherProcessor { theirs: processor, ours }
    } else {
        Incompatibility::LoaderMissing(loader.filter(|loader| !loader.exists())?)
    };
    Some(FileType::Foreign(incompatibility))
}

/// The dynamic loader that an ELF executable asks for.
fn elf_loader(head: &[u8]) -> Option<PathBuf> {
    const INTERPRETER: usize = 3;
    let word = if *head.get(4)? == 2 { 8 } else { 4 };
    let header_table = read_le(head, 24 + word, word)?;
    let (size, count) = (read_le(head, 30 + 3 * word, 2)?, read_le(head, 32 + 3 * word, 2)?);
    let mut headers = (0..count).filter_map(|index| header_table.checked_add(index * size));
    let header = headers.find(|&header| read_le(head, header, 4) == Some(INTERPRETER))?;
    let path = head.get(read_le(head, header + word, word)?..)?.split(|&byte| byte == 0).next()?;
    Some(String::from_utf8_lossy(path).into_owned().into())
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::sample::select;

    use super::*;

    #[test]
    fn a_scripts_interpreter_is_found_behind_env_and_before_a_carriage_return() {
        let form = |line: &str| file_type("ai".as_ref(), line.as_bytes());
        assert_eq!(form("#!/usr/bin/env -S A=1 ruby -w\r\n"), FileType::Script("ruby".into()));
        assert_eq!(form("\u{feff}#! /bin/sh -e\r\nx"), FileType::Script("/bin/sh".into()));
    }

    proptest! {
        #[test]
        fn no_header_causes_a_panic(
            mark in select(vec![&b"\x7fELF\x02"[..], b"\x7fELF\x01", b"MZ"]),
            rest in prop::collection::vec(select(vec![0, 0, 0, 1, 3, 64, 255]), 0..200),
        ) {
            let form = file_type("ai".as_ref(), &[mark, &rest].concat());
            prop_assert!(!matches!(form, FileType::Script(_)));
        }
    }
}
