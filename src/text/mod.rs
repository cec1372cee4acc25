//! Decodes, parses and sanitises text that comes from users and their programs.

mod json_errors;

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use serde::de::DeserializeOwned;

pub use json_errors::{JsonError, plain_json_cause, plain_json_error};

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("it is not UTF-8 or UTF-16 text; save it as UTF-8")]
pub struct NotUnicode;

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, NotUnicode> {
    let (encoding, mark) = encoding_of(bytes);
    encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]).ok_or(NotUnicode)
}

/// Like [`decode`], for the first bytes of a file, which may end inside a character.
pub fn decode_start(bytes: &[u8]) -> Cow<'_, str> {
    let (encoding, mark) = encoding_of(bytes);
    encoding.decode_without_bom_handling(&bytes[mark..]).0
}

/// Whether a file starts like a JSON object that has one of these keys early on.
pub fn opens_object_with(start: &[u8], keys: &[&str]) -> bool {
    let start: String = decode_start(start).split_whitespace().collect();
    start.starts_with('{') && keys.iter().any(|key| start.contains(key))
}

/// Returns the encoding, and the length of its byte-order mark.
fn encoding_of(bytes: &[u8]) -> (&'static Encoding, usize) {
    // Our formats all start with an ASCII character, which gives unmarked UTF-16 away.
    Encoding::for_bom(bytes).unwrap_or(match bytes {
        [1..=127, 0, ..] => (UTF_16LE, 0),
        [0, 1..=127, ..] => (UTF_16BE, 0),
        _ => (UTF_8, 0),
    })
}

/// Parses a JSON file. An error names the field, line and column, and says what belongs there.
pub fn parse_json<T: DeserializeOwned>(bytes: &[u8]) -> Result<T, JsonError> {
    let text = decode(bytes)?;
    let mut parser = serde_json::Deserializer::from_str(&text);
    let value = serde_path_to_error::deserialize(&mut parser).map_err(|error| {
        let path = error.path().iter().next().map(|_| one_line(&error.path().to_string(), 120));
        json_errors::describe(error.inner(), path, &text)
    })?;
    parser.end().map_err(|error| json_errors::describe(&error, None, &text))?;
    Ok(value)
}

/// Normalises a typed name for comparison: ` Max-HP` and `max hp` both give `max_hp`.
pub fn keyword(typed: &str) -> String {
    let words = typed.split(|c: char| c.is_whitespace() || c == '-' || c == '_');
    Vec::from_iter(words.filter(|word| !word.is_empty())).join("_").to_lowercase()
}

/// Parses yes or no, in any of the usual spellings.
pub fn parse_flag(typed: &str) -> Option<bool> {
    match typed.trim().to_lowercase().as_str() {
        "true" | "yes" | "y" | "on" | "1" => Some(true),
        "false" | "no" | "n" | "off" | "0" => Some(false),
        _ => None,
    }
}

/// Repairs JSON that was cut short: it drops the unfinished value that lies `depth` brackets deep,
/// and closes the open brackets. Returns None if the text is not cut short.
pub fn mend_json(text: &str, depth: usize) -> Option<String> {
    let (mut closers, mut last_whole, mut in_string, mut escaped) =
        (Vec::new(), None, false, false);
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            _ if std::mem::take(&mut escaped) => {}
            b'\\' => escaped = true,
            b'"' => in_string = !in_string,
            b'[' | b'{' if !in_string => closers.push(if byte == b'[' { ']' } else { '}' }),
            b']' | b'}' if !in_string => {
                closers.pop();
                if closers.len() == depth {
                    last_whole = Some((at, closers.clone()));
                }
            }
            _ => {}
        }
    }
    let (end, open) = last_whole.filter(|_| !closers.is_empty())?;
    Some(text[..=end].chars().chain(open.into_iter().rev()).collect())
}

/// Writes each byte as two lower-case hexadecimal digits.
pub fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

/// Replaces control characters, so that a name or a log cannot drive a terminal.
pub fn printable(text: &str) -> String {
    let harmless = |c: char| !c.is_control() || c == '\n' || c == '\t';
    text.replace("\r\n", "\n").chars().map(|c| if harmless(c) { c } else { '\u{fffd}' }).collect()
}

/// Makes `text` one printable line of at most `limit` characters.
pub fn one_line(text: &str, limit: usize) -> String {
    let line = printable(text.trim()).replace(['\n', '\t'], " ");
    if line.chars().count() <= limit {
        return line;
    }
    line.chars().take(limit - 1).chain(['…']).collect()
}

/// The last `count` lines of a program's output, each cut to a readable length.
pub fn last_lines(output: &[u8], count: usize) -> String {
    let text = printable(&String::from_utf8_lossy(output));
    let lines: Vec<&str> = text.trim_end().lines().collect();
    let shorten = |line: &&str| line.chars().take(200).collect::<String>();
    let kept: Vec<String> =
        lines[lines.len().saturating_sub(count)..].iter().map(shorten).collect();
    kept.join("\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_unicode_form_decodes_alike() {
        let text = "[\"深空\"]";
        let utf16 = |text: &str, to_bytes: fn(u16) -> [u8; 2]| -> Vec<u8> {
            text.encode_utf16().flat_map(to_bytes).collect()
        };
        let marked = format!("\u{feff}{text}");
        for source in [text, &marked] {
            assert_eq!(decode(source.as_bytes()).unwrap(), text);
            assert_eq!(decode(&utf16(source, u16::to_le_bytes)).unwrap(), text);
            assert_eq!(decode(&utf16(source, u16::to_be_bytes)).unwrap(), text);
        }
    }

    #[test]
    fn a_legacy_code_page_is_refused_rather_than_guessed() {
        let gbk = b"[\"\xc9\xee\xbf\xd5\"]";
        assert!(decode(gbk).unwrap_err().to_string().contains("save it as UTF-8"));
    }

    #[test]
    fn terminal_escapes_are_defused() {
        assert_eq!(one_line("a\x1b[2J\nb", 20), "a\u{fffd}[2J b");
        assert_eq!(one_line("深空深空", 3), "深空…");
        assert_eq!(last_lines(b"1\r\n2\r\n3\x07\r\n", 2), "2\n3\u{fffd}");
    }
}
