//! Rewords serde's errors so that they give the place, and what belongs there.

use serde::de::IgnoredAny;

use super::NotUnicode;

/// How serde's messages about a value of the wrong shape begin.
const SHAPE_ERRORS: [&str; 8] = [
    "invalid type: ",
    "invalid value: ",
    "invalid length ",
    "missing field ",
    "duplicate field ",
    "unknown field ",
    "unknown variant ",
    "data did not match ",
];
const SHOWN_LENGTH: usize = 40;

/// Why a file is not the JSON that was wanted. The texts give the place and the remedy.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum JsonError {
    #[error(transparent)]
    NotUnicode(#[from] NotUnicode),
    /// The text is not JSON.
    #[error("{0}")]
    Syntax(String),
    /// The text is JSON, but a value in it has the wrong type, range or keys.
    #[error("{0}")]
    Shape(String),
}

/// Explains why `text` is not the JSON that was wanted. `path` leads to the field, if known.
pub fn describe(error: &serde_json::Error, path: Option<String>, text: &str) -> JsonError {
    if let Err(syntax) = serde_json::from_str::<IgnoredAny>(text) {
        return JsonError::Syntax(describe_syntax(&syntax, text));
    }
    let message = error.to_string();
    let (message, position) = split_position(&message);
    // The JSON itself is sound, so these two mean something else than they say.
    let why = match message {
        "trailing characters" => "this list has too many items".to_owned(),
        "expected value" => "it must be a name in double quotes".to_owned(),
        _ => reword(message).unwrap_or_else(|| message.to_owned()),
    };
    JsonError::Shape(match (path, position.map(|position| in_characters(text, position))) {
        (Some(path), Some((line, column))) => {
            format!("{path} (line {line} column {column}): {why}")
        }
        (Some(path), None) => format!("{path}: {why}"),
        (None, position) => with_position(position, &why),
    })
}

/// Rewords the message of serde's that `chain` ends with, as in "round 3: MESSAGE".
/// Any other text comes back as it is.
pub fn plain_json_error(chain: &str) -> String {
    let (chain, position) = split_position(chain);
    let starts = || [0].into_iter().chain(chain.match_indices(": ").map(|(at, _)| at + 2));
    let reworded = starts().find_map(|start| Some((&chain[..start], reword(&chain[start..])?)));
    match reworded {
        Some((attempts, why)) => format!("{attempts}{}", with_position(position, &why)),
        None => with_position(position, chain),
    }
}

/// Rewords an error and drops its position, for JSON that is one line of a file or one message.
pub fn plain_json_cause(error: &serde_json::Error) -> String {
    plain_json_error(split_position(&error.to_string()).0)
}

fn with_position(position: Option<(usize, usize)>, why: &str) -> String {
    match position {
        Some((line, column)) => format!("line {line} column {column}: {why}"),
        None => why.to_owned(),
    }
}

fn split_position(message: &str) -> (&str, Option<(usize, usize)>) {
    let split = || {
        let (message, position) = message.rsplit_once(" at line ")?;
        let (line, column) = position.split_once(" column ")?;
        Some((message, Some((line.parse().ok()?, column.parse().ok()?))))
    };
    split().unwrap_or((message, None))
}

/// serde counts a column in bytes, and an editor in characters.
fn in_characters(text: &str, (line, column): (usize, usize)) -> (usize, usize) {
    let row = text.lines().nth(line.saturating_sub(1)).unwrap_or_default();
    (line, row.char_indices().take_while(|&(at, _)| at < column).count().max(1))
}

/// Names the usual mistake, such as a comment, if the character at the error shows one.
fn describe_syntax(error: &serde_json::Error, text: &str) -> String {
    if text.trim().is_empty() {
        return "it is empty".to_owned();
    }
    // Skipping over JSON gives vaguer errors than reading it does.
    let reading = serde_json::from_str::<serde_json::Value>(text).err();
    let error = reading.as_ref().unwrap_or(error);
    let (line, column) = in_characters(text, (error.line(), error.column()));
    let row = text.lines().nth(line.saturating_sub(1)).unwrap_or_default();
    let message = error.to_string();
    let (message, _) = split_position(&message);
    let is_in_quotes = message.contains("escape") || message.contains("string") && error.is_eof();
    let why = match row.chars().nth(column - 1).filter(|_| !error.is_eof() && !is_in_quotes) {
        Some('/' | '#') => "JSON has no comments; remove this one".to_owned(),
        Some('\'' | '‘' | '’' | '“' | '”') => {
            "quotes must be plain double quotes (\")".to_owned()
        }
        Some(mark @ ('，' | '：' | '、' | '；' | '【' | '】' | '［' | '］' | '｛' | '｝')) =>
        {
            format!("`{mark}` is a full-width mark; type the plain one")
        }
        Some(space) if space.is_whitespace() && !space.is_ascii() => {
            "this is an unusual kind of space; type a plain one".to_owned()
        }
        _ => reword(message).unwrap_or_else(|| "this is not valid JSON".to_owned()),
    };
    with_position(Some((line, column)), &why)
}

/// Returns None if the message is not one of serde's.
fn reword(message: &str) -> Option<String> {
    let Some(opening) = SHAPE_ERRORS.into_iter().find(|opening| message.starts_with(opening))
    else {
        return reword_syntax(message).map(str::to_owned);
    };
    let rest = &message[opening.len()..];
    let (found, expected) = rest.rsplit_once(", expected ").unwrap_or((rest, ""));
    let choices = || Vec::from_iter(expected.split('`').skip(1).step_by(2)).join(", ");
    let name = || super::one_line(found, SHOWN_LENGTH);
    Some(match opening {
        "invalid type: " | "invalid value: " => {
            format!("it must be {}, not {}", describe_expected(expected), describe_found(found))
        }
        "invalid length " => {
            format!("it must be {}, not a list of {found}", describe_expected(expected))
        }
        "missing field " => format!("{found} is missing; add it"),
        "duplicate field " => format!("{found} is there twice; remove one"),
        "unknown field " => {
            format!("{} does not belong here; the keys are {}", name(), choices())
        }
        "unknown variant " => format!("{} is not known; write one of {}", name(), choices()),
        _ => "this kind of value does not belong here".to_owned(),
    })
}

fn reword_syntax(message: &str) -> Option<&'static str> {
    Some(match message {
        "expected `:`" => "a colon is missing after the key",
        "expected `,` or `]`" => "a comma or a closing ] is missing",
        "expected `,` or `}`" => "a comma or a closing } is missing",
        "expected value" | "expected ident" => {
            "a value belongs here: a number, text in double quotes, true, false, \
             a list or an object"
        }
        "key must be a string" | "expected `\"`" => "a key in double quotes belongs here",
        "trailing comma" => "the last item must have no comma after it",
        "trailing characters" => "there is more after the end; check the brackets",
        "invalid number" => "write a number in digits, such as 12 or 0.5",
        "number out of range" => "this number is too large",
        "recursion limit exceeded" => "the brackets are nested too deeply",
        "invalid escape" => "a backslash in text must be written twice",
        "invalid unicode code point" => "this text is not UTF-8; save the file as UTF-8",
        "unexpected end of hex escape" | "lone leading surrogate in hex escape" => {
            "this text has a broken character"
        }
        _ if message.starts_with("control character (") => {
            "a closing quote is missing, or the text holds a tab or a line break"
        }
        _ if message.starts_with("EOF while parsing ") => {
            "it ends too early; it was cut short, or a closing bracket or quote is missing"
        }
        _ => return None,
    })
}

/// Describes what serde expected, without the names of Rust's types.
fn describe_expected(expected: &str) -> String {
    let whole = |least: i64, most: i64| format!("a whole number from {least} to {most}");
    let has_any = |words: &[&str]| words.iter().any(|word| expected.contains(word));
    let length = expected.split(' ').find_map(|word| word.parse::<usize>().ok());
    match (expected, length) {
        ("u8", _) => whole(0, u8::MAX.into()),
        ("u16", _) => whole(0, u16::MAX.into()),
        ("u32", _) => whole(0, u32::MAX.into()),
        ("i8", _) => whole(i8::MIN.into(), i8::MAX.into()),
        ("i16", _) => whole(i16::MIN.into(), i16::MAX.into()),
        ("i32", _) => whole(i32::MIN.into(), i32::MAX.into()),
        ("u64" | "u128" | "usize", _) => "a whole number from 0 up".into(),
        ("i64" | "i128" | "isize", _) => "a whole number".into(),
        ("f32" | "f64", _) => "a number".into(),
        ("a boolean", _) => "true or false".into(),
        ("a character", _) => "one character in double quotes".into(),
        _ if has_any(&["enum", "identifier"]) && !has_any(&["tagged"]) => {
            "a name in double quotes".into()
        }
        _ if has_any(&["string"]) => "text in double quotes".into(),
        (_, Some(length)) if has_any(&["array", "tuple"]) => format!("a list of {length}"),
        _ if has_any(&["array", "tuple", "sequence"]) => "a list in square brackets".into(),
        _ if has_any(&["struct", "map", "tagged"]) => "an object in curly brackets".into(),
        _ if has_any(&["unit"]) => "null".into(),
        _ if has_any(&["nonzero"]) => "a whole number other than 0".into(),
        // Our own types describe themselves.
        _ => expected.into(),
    }
}

/// Describes what serde found, as it is written in the file.
fn describe_found(found: &str) -> String {
    match found {
        "sequence" => "a list".into(),
        "map" | "newtype variant" | "tuple variant" | "struct variant" => "an object".into(),
        "unit variant" => "a bare name".into(),
        "null" | "unit value" => "null".into(),
        _ => {
            let quoted = found.strip_prefix("string ");
            super::one_line(quoted.or(found.split('`').nth(1)).unwrap_or(found), SHOWN_LENGTH)
        }
    }
}

#[cfg(test)]
mod tests {
    use serde::Deserialize;

    use super::*;
    use crate::text::parse_json;

    #[derive(Debug, Default, Deserialize)]
    #[serde(default, deny_unknown_fields)]
    struct Sample {
        size: u8,
        open: bool,
        name: String,
        at: [i32; 2],
        side: Option<Side>,
        rooms: Vec<Room>,
    }

    #[derive(Debug, Deserialize)]
    #[serde(rename_all = "snake_case")]
    enum Side {
        Left,
        Right,
    }

    #[derive(Debug, Deserialize)]
    struct Room {
        #[serde(rename = "width")]
        _width: f32,
    }

    #[test]
    fn a_mistake_is_named_with_its_place_and_its_remedy() {
        let mistakes = [
            (
                r#"{"size": -1}"#,
                "size (line 1 column 11): it must be a whole number from 0 to 255, not -1",
            ),
            (r#"{"size": 1.5}"#, "from 0 to 255, not 1.5"),
            (r#"{"open": "yes"}"#, r#"it must be true or false, not "yes""#),
            (r#"{"name": null}"#, "it must be text in double quotes, not null"),
            (r#"{"at": [1]}"#, "it must be a list of 2, not a list of 1"),
            (r#"{"at": [1, 2, 3]}"#, "at (line 1 column 15): this list has too many items"),
            (r#"{"side": "up"}"#, "`up` is not known; write one of left, right"),
            (r#"{"side": 7}"#, "it must be a name in double quotes"),
            (r#"{"rooms": {}}"#, "it must be a list in square brackets, not an object"),
            (
                r#"{"rooms": [3]}"#,
                "rooms[0] (line 1 column 12): it must be an object in curly brackets, not 3",
            ),
            (r#"{"rooms": [{}]}"#, "`width` is missing; add it"),
            (r#"{"Size": 1}"#, "`Size` does not belong here; the keys are size, open, name"),
            (r#"{"size": 1, "size": 2}"#, "`size` is there twice"),
            ("{\n  // big\n}", "line 2 column 3: JSON has no comments"),
            ("{'size': 1}", "quotes must be plain double quotes"),
            (r#"{"name": "深空"，"size": 1}"#, "line 1 column 14: `，` is a full-width mark"),
            ("{\u{a0}}", "unusual kind of space"),
            (r#"{"at": [1, 2,]}"#, "must have no comma after it"),
            (r#"{"size": 1 "open": true}"#, "a comma or a closing } is missing"),
            (r#"{"open": True}"#, "a value belongs here"),
            (r#"{size: 1}"#, "a key in double quotes belongs here"),
            (r#"{"name": "C:\maps"}"#, "a backslash in text must be written twice"),
            (r#"{"size": 1"#, "it ends too early"),
            ("{} {}", "there is more after the end"),
            (" \n", "it is empty"),
        ];
        for (json, words) in mistakes {
            let error = parse_json::<Sample>(json.as_bytes()).unwrap_err().to_string();
            assert!(error.contains(words), "{json}: {error}");
        }
    }

    #[test]
    fn only_serdes_part_of_a_chain_is_reworded() {
        let error = serde_json::from_str::<Room>("\"a, expected b\"").unwrap_err();
        assert_eq!(
            plain_json_error(&format!("round 2: {error}")),
            "round 2: line 1 column 15: it must be an object in curly brackets, \
             not \"a, expected b\""
        );
        assert_eq!(plain_json_error("round 2: no such room"), "round 2: no such room");
    }
}
