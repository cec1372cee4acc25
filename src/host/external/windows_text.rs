//! Sources and scripts as Windows saves them, made readable to compilers, Python and the kernel.
//! Only copies are changed.

use std::path::Path;

use super::paths::{C_FAMILY, CMAKE_LISTS, has_extension};
use crate::text;

const OTHER_SOURCES: &[&str] = &["py", "rs", "js", "mjs", "cjs", "java", "toml", "cmake"];
const SHELL_SCRIPTS: &[&str] = &["sh", "mk"];

/// Whether a file is source text, judged by its name and its first bytes.
pub fn is_source(file: &Path, head: &[u8]) -> bool {
    [C_FAMILY, OTHER_SOURCES].iter().any(|kind| has_extension(file, kind))
        || file.ends_with(CMAKE_LISTS)
        || needs_unix_line_ends(file, head)
}

/// Converts UTF-16 to UTF-8, and gives scripts Unix line ends. Returns `None` if nothing has to
/// change.
pub fn normalise(file: &Path, bytes: &[u8]) -> Option<Vec<u8>> {
    let is_utf16 =
        matches!(bytes, [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [1..=127, 0, ..] | [0, 1..=127, ..]);
    let mut normalised = if is_utf16 { from_utf16(file, bytes) } else { bytes.to_vec() };
    // A script with zeros in it carries a binary payload, which must stay as it is.
    if needs_unix_line_ends(file, bytes) && !normalised.contains(&0) {
        let text = normalised.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&normalised);
        let is_line_end = |at: usize| text[at] == b'\r' && text.get(at + 1) == Some(&b'\n');
        normalised = (0..text.len()).filter(|&at| !is_line_end(at)).map(|at| text[at]).collect();
    }
    (normalised != bytes).then_some(normalised)
}

fn needs_unix_line_ends(file: &Path, head: &[u8]) -> bool {
    let name = file.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    name.ends_with("makefile")
        || has_extension(file, SHELL_SCRIPTS)
        || text::decode_start(&head[..head.len().min(8)]).starts_with("#!")
}

fn from_utf16(file: &Path, bytes: &[u8]) -> Vec<u8> {
    let text = text::decode_start(bytes);
    let line = |(number, line): (usize, &str)| {
        // Python would believe a comment that names the old encoding.
        let declares = number < 2 && line.starts_with('#') && has_extension(file, &["py"]);
        if declares { line.replace("coding", "was").into_bytes() } else { line.into() }
    };
    text.split_inclusive('\n').enumerate().flat_map(line).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn utf16(text: &str) -> Vec<u8> {
        format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
    }

    #[test]
    fn utf16_becomes_utf8_and_no_longer_says_otherwise() {
        let normalised =
            normalise("ai.py".as_ref(), &utf16("# coding: utf-16\r\nx = '深空 coding'"));
        assert_eq!(normalised.unwrap(), "# was: utf-16\r\nx = '深空 coding'".as_bytes());
    }

    #[test]
    fn only_scripts_and_makefiles_lose_their_marks_and_carriage_returns() {
        let script = "\u{feff}#!/bin/sh\r\necho '\r'\r\n";
        assert_eq!(normalise("ai".as_ref(), script.as_bytes()).unwrap(), b"#!/bin/sh\necho '\r'\n");
        assert_eq!(normalise("Makefile".as_ref(), &utf16("all:\r\n")).unwrap(), b"all:\n");
        assert_eq!(normalise("ai.cpp".as_ref(), b"// \xb7\xc0\r\n"), None);
        assert_eq!(normalise("ai.sh".as_ref(), b"#!/bin/sh\n\0\r\n"), None);
    }
}
