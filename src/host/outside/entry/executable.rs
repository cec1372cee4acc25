//! Tells from a file's first bytes why this system may be unable to run it.

use std::path::{Path, PathBuf};

use super::package::name_of;
use crate::text;

#[derive(Debug, PartialEq)]
pub enum Form {
    Native,
    /// With the interpreter that its first line names.
    Script(String),
    Library,
    /// An emulator may still run it, so this is said only if starting it fails.
    Foreign(String),
    /// With what it is instead.
    NoProgram(&'static str),
}

const NO_PROGRAMS: &[(&[u8], &str)] = &[
    (b"Rar!", "it is a RAR archive; unpack it first"),
    (b"7z\xbc\xaf", "it is a 7z archive; unpack it first"),
    (b"\xfd7zXZ", "it is an xz archive; unpack it first"),
    (b"BZh", "it is a bzip2 archive; unpack it first"),
    (b"!<arch>", "it is a static library, not a program; name the AI's sources instead"),
    (b"version https://git-lfs", "it is only a Git LFS pointer; fetch it with `git lfs pull`"),
    (b"L\0\0\0\x01\x14\x02", "it is a Windows shortcut; name the file that it points to"),
];

pub fn form_of(file: &Path, start: &[u8]) -> Form {
    let text = text::decode_start(start);
    if let Some(line) = text.strip_prefix("#!") {
        let mut words = line.lines().next().unwrap_or_default().split_whitespace();
        let first = words.next().unwrap_or_default();
        let named = words.find(|word| !word.starts_with('-') && !word.contains('='));
        return Form::Script(named.filter(|_| first.ends_with("/env")).unwrap_or(first).to_owned());
    }
    let from = |system: &str| Form::Foreign(format!("it is a program for {system}"));
    match start {
        [0x7f, b'E', b'L', b'F', ..] => elf(file, start).unwrap_or(Form::Native),
        [b'M', b'Z', ..] if is_dll(start) || name_of(file).ends_with(".dll") => Form::Library,
        [b'M', b'Z', ..] if cfg!(windows) => Form::Native,
        [b'M', b'Z', ..] => from("Windows"),
        [0xca, 0xfe, 0xba, 0xbe, ..] if name_of(file).ends_with(".class") => {
            Form::NoProgram("it is a Java class; seat it as cmd:'java -cp FOLDER CLASS'")
        }
        [0xcf | 0xce, 0xfa, 0xed, 0xfe, _, _, _, _, _, _, _, _, 6 | 8, ..] => Form::Library,
        [0xcf | 0xce, 0xfa, 0xed, 0xfe, ..] | [0xca, 0xfe, 0xba, 0xbe, ..] => {
            if cfg!(target_os = "macos") { Form::Native } else { from("macOS") }
        }
        [] => Form::NoProgram("it is empty"),
        _ => Form::NoProgram(NO_PROGRAMS.iter().find(|(mark, _)| start.starts_with(mark)).map_or(
            "it is neither an executable nor a script with a #! line; use cmd:'INTERPRETER FILE'",
            |(_, what)| what,
        )),
    }
}

/// A little-endian number of `width` bytes.
fn number(bytes: &[u8], at: usize, width: usize) -> Option<usize> {
    let digits = bytes.get(at..at.checked_add(width)?)?;
    usize::try_from(digits.iter().rev().fold(0, |sum, &digit| sum << 8 | u64::from(digit))).ok()
}

fn is_dll(start: &[u8]) -> bool {
    let flags = number(start, 0x3c, 4).and_then(|header| number(start, header.checked_add(22)?, 2));
    flags.is_some_and(|flags| flags & 0x2000 != 0)
}

fn elf(file: &Path, start: &[u8]) -> Option<Form> {
    const OBJECT: usize = 1;
    const SHARED: usize = 3;
    let kind = number(start, 16, 2)?;
    let loader = elf_loader(start);
    let is_library = number(start, 24, 4)? == 0 || name_of(file).contains(".so");
    if kind == OBJECT {
        return Some(Form::NoProgram(
            "it is an object file, not a program; name the AI's sources instead",
        ));
    }
    if kind == SHARED && loader.is_none() && is_library {
        return Some(Form::Library);
    }
    let processor = match number(start, 18, 2)? {
        3 => "x86",
        40 => "arm",
        62 => "x86_64",
        183 => "aarch64",
        243 => "riscv64",
        258 => "loongarch64",
        _ => "unknown",
    };
    let ours = std::env::consts::ARCH;
    let doubt = if cfg!(any(windows, target_os = "macos")) {
        "it is a program for Linux".to_owned()
    } else if processor != ours && (processor, ours) != ("x86", "x86_64") {
        format!("it is a program for the {processor} architecture, and this machine's is {ours}")
    } else {
        let missing = loader.filter(|loader| !loader.exists())?;
        format!("it is a program for another system, whose loader {} is missing", missing.display())
    };
    Some(Form::Foreign(doubt))
}

/// The system's program that has to start this one.
fn elf_loader(start: &[u8]) -> Option<PathBuf> {
    const INTERPRETER: usize = 3;
    let word = if *start.get(4)? == 2 { 8 } else { 4 };
    let table = number(start, 24 + word, word)?;
    let (size, count) = (number(start, 30 + 3 * word, 2)?, number(start, 32 + 3 * word, 2)?);
    let mut headers = (0..count).filter_map(|index| table.checked_add(index * size));
    let header = headers.find(|&header| number(start, header, 4) == Some(INTERPRETER))?;
    let path = start.get(number(start, header + word, word)?..)?.split(|&byte| byte == 0).next()?;
    Some(String::from_utf8_lossy(path).into_owned().into())
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn a_scripts_interpreter_is_found_behind_env_and_before_a_carriage_return() {
        let form = |line: &str| form_of("ai".as_ref(), line.as_bytes());
        assert_eq!(form("#!/usr/bin/env -S A=1 ruby -w\r\n"), Form::Script("ruby".into()));
        assert_eq!(form("\u{feff}#! /bin/sh -e\r\nx"), Form::Script("/bin/sh".into()));
    }

    proptest! {
        #[test]
        fn no_header_causes_a_panic(
            mark in prop::sample::select(vec![&b"\x7fELF\x02"[..], b"\x7fELF\x01", b"MZ"]),
            rest in prop::collection::vec(prop::sample::select(vec![0, 0, 0, 1, 3, 64, 255]), 0..200),
        ) {
            let form = form_of("ai".as_ref(), &[mark, &rest].concat());
            prop_assert!(!matches!(form, Form::Script(_)));
        }
    }
}
