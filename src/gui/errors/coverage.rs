//! Tests that the catalogue of errors and the source code agree.

use std::collections::BTreeSet;
use std::path::Path;

use super::template::{Template, split};
use super::{CatalogFile, catalog_file};

const CATALOG: &str = "assets/locales/errors/zh.toml";
/// Paths below `src/` whose texts never reach the window.
const NEVER_SHOWN: &[&str] = &[
    "cli/",
    "games/suite/",
    "gui/errors/coverage.rs",
    "gui/pipelines.rs",
    "host/external/attach.rs",
    "host/stopwatch.rs",
    "replay/summary.rs",
    "tournament/merge.rs",
    "tournament/report.rs",
];
/// A string inside one of these calls is for programmers or for egui.
const SILENT_CALLS: &[&str] = &[
    "expect",
    "assert",
    "assert_eq",
    "debug_assert",
    "debug_assert_eq",
    "panic",
    "unreachable",
    "serde",
    "allow",
    "json",
    "id_salt",
];
/// A string directly inside one of these calls is a message even if it is one word.
const ERROR_CALLS: &[&str] = &["Err", "ok_or", "error", "Failed", "Usage"];

/// One line of a string literal.
struct Literal {
    /// The path below `src/`.
    file: String,
    line: usize,
    text: String,
    is_message: bool,
}

/// Placeholders may be renamed without touching the catalogue.
fn shape(format: &str) -> String {
    split(format).0.join("{}")
}

/// Whether it has a word, and a space beside it. JSON has both but is no message.
fn is_prose(text: &str) -> bool {
    let shape = shape(text);
    let has_word = shape.as_bytes().windows(2).any(|pair| pair.iter().all(u8::is_ascii_lowercase));
    has_word && shape.trim().contains(' ') && !shape.contains("\":")
}

/// The value and the length of the string literal that `code` starts with, if it does.
fn string_at(code: &str) -> Option<(String, usize)> {
    if let Some(raw) = code.strip_prefix('r').or(code.strip_prefix("br")) {
        let hashes = &raw[..raw.len() - raw.trim_start_matches('#').len()];
        let body = raw[hashes.len()..].strip_prefix('"')?;
        let (value, after) = body.split_once(&format!("\"{hashes}"))?;
        return Some((value.to_owned(), code.len() - after.len()));
    }
    let (mut rest, mut value) = (code.strip_prefix('"')?.chars(), String::new());
    loop {
        match rest.next()? {
            '"' => return Some((value, code.len() - rest.as_str().len())),
            '\\' => match rest.next()? {
                '\n' | '\r' => rest = rest.as_str().trim_start().chars(),
                'n' => value.push('\n'),
                't' => value.push('\t'),
                other => value.push(other),
            },
            other => value.push(other),
        }
    }
}

/// The length of the word, comment, character literal or single mark that `code` starts with.
fn token_length(code: &str) -> usize {
    let until = |end: &str, from: usize| {
        code[from..].find(end).map_or(code.len(), |at| from + at + end.len())
    };
    match Vec::from_iter(code.chars().take(3))[..] {
        ['/', '/', ..] => until("\n", 2),
        ['/', '*', ..] => until("*/", 2),
        ['\'', '\\', _] => until("'", 3),
        ['\'', inside, '\''] => 2 + inside.len_utf8(),
        [first, ..] if first.is_alphanumeric() || first == '_' => {
            code.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(code.len())
        }
        [first, ..] => first.len_utf8(),
        [] => 0,
    }
}

/// The string literals of one file, but for those in items that only tests compile.
fn literals_in(file: &str, code: &str) -> Vec<Literal> {
    let mut found = Vec::new();
    // The word before each open bracket, and how many were open where a skipped item began.
    let (mut calls, mut skipping_from) = (Vec::new(), None);
    let (mut at, mut last_word) = (0, "");
    while at < code.len() {
        let rest = &code[at..];
        if let Some((value, length)) = string_at(rest) {
            let is_silent = calls.iter().any(|call| SILENT_CALLS.contains(call));
            let is_in_error = calls.last().is_some_and(|call| ERROR_CALLS.contains(call));
            for text in value.lines().filter(|_| skipping_from.is_none()) {
                // A line of nothing but placeholders has no words to translate.
                let is_error = is_in_error && shape(text).contains(char::is_alphabetic);
                let is_message = !is_silent && (is_error || is_prose(text));
                let line = 1 + code[..at].matches('\n').count();
                found.push(Literal { file: file.into(), line, text: text.into(), is_message });
            }
            at += length;
            continue;
        }
        // The window has its own words for where an export can be watched.
        if ["#[cfg(test)]", "#[cfg(all(test", "const PLAYER:"].iter().any(|s| rest.starts_with(s)) {
            skipping_from = skipping_from.or(Some(calls.len()));
        }
        let token = &rest[..token_length(rest)];
        match token {
            "(" | "[" | "{" => calls.push(if token == "(" { last_word } else { "" }),
            ")" | "]" | "}" => drop(calls.pop()),
            _ => {}
        }
        if matches!(token, "}" | ";") && skipping_from.is_some_and(|depth| calls.len() <= depth) {
            skipping_from = None;
        }
        if token != "!" {
            last_word = token;
        }
        at += token.len();
    }
    found
}

fn source_literals() -> Vec<Literal> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut found = Vec::new();
    for entry in walkdir::WalkDir::new(&root).sort_by_file_name() {
        let path = entry.unwrap().into_path();
        let file = path.strip_prefix(&root).unwrap().to_string_lossy().replace('\\', "/");
        let is_test = file.split('/').any(|part| matches!(part, "tests" | "tests.rs" | "probe.rs"));
        let is_shown = !NEVER_SHOWN.iter().any(|start| file.starts_with(start));
        if file.ends_with(".rs") && is_shown && !is_test {
            found.extend(literals_in(&file, &std::fs::read_to_string(&path).unwrap()));
        }
    }
    found
}

fn listed(catalog: &CatalogFile) -> impl Iterator<Item = &String> {
    catalog.messages.keys().chain(&catalog.not_shown)
}

#[test]
fn every_message_in_the_source_is_translated() {
    let mut known: BTreeSet<String> = listed(&catalog_file()).map(|key| shape(key)).collect();
    let mut missing = String::new();
    for Literal { file, line, text, is_message } in source_literals() {
        let attempt = shape(&text).strip_suffix(": {}").map(str::to_owned);
        let is_chain = attempt.is_some_and(|attempt| known.contains(&attempt));
        if is_message && !is_chain && known.insert(shape(&text)) {
            missing += &format!("# src/{file}:{line}\n{text:?} = \"\"\n");
        }
    }
    assert!(
        missing.is_empty(),
        "translate these under [messages] in {CATALOG}, \
         or list those that the window never shows in its `not_shown`:\n\n{missing}"
    );
}

#[test]
fn every_entry_is_still_in_the_source() {
    let source: BTreeSet<String> =
        source_literals().iter().map(|found| shape(&found.text)).collect();
    let catalog = catalog_file();
    let stale = listed(&catalog).filter(|key| !source.contains(&shape(key)));
    let stale = Vec::from_iter(stale.map(|key| format!("{key:?}"))).join("\n");
    assert!(
        stale.is_empty(),
        "remove these from {CATALOG}, or move them under [foreign] \
         if released replays can hold them:\n\n{stale}\n"
    );
}

#[test]
fn every_translation_is_chinese_and_keeps_every_value() {
    let catalog = catalog_file();
    for (english, chinese) in catalog.messages.iter().chain(&catalog.foreign) {
        assert!(!chinese.is_ascii(), "{english:?} is not translated");
        let (message, translated) = Template::new(english, chinese).sample();
        for value in (0..9).map(|index| format!("V{index}")) {
            assert_eq!(message.contains(&value), translated.contains(&value), "{english:?}");
        }
    }
}

#[test]
fn the_search_finds_messages_and_nothing_else() {
    let code = r##"
        // Err("a comment")
        fn f<'a>(quote: char) -> Result<(), &'a str> {
            g('"', '\'', "key").expect("a promise");
            Err(format!("it is \"{x}\"; \
                 try again\nits output:"))?;
            Err("interrupted")
        }
        #[cfg(test)]
        fn helper() { "for tests"; }
        const LAST: &str = r#"a "raw" one"#;
    "##;
    let messages = literals_in("", code).into_iter().filter(|found| found.is_message);
    assert_eq!(
        Vec::from_iter(messages.map(|found| found.text)),
        ["it is \"{x}\"; try again", "its output:", "interrupted", "a \"raw\" one"]
    );
}
