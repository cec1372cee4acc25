//! Every word on screen, by key, from `assets/locales/`.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicBool, Ordering};

use serde::{Deserialize, Serialize};

use super::line_breaks::glue_punctuation;
use crate::embedded;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Language {
    #[serde(rename = "en")]
    English,
    #[serde(rename = "zh")]
    Chinese,
}

type Catalog = BTreeMap<String, String>;

static ENGLISH: LazyLock<Catalog> = LazyLock::new(|| load("en"));
static CHINESE: LazyLock<Catalog> = LazyLock::new(|| load("zh"));
static SPEAKS_CHINESE: AtomicBool = AtomicBool::new(false);

#[cfg(test)]
thread_local! {
    static SPOKEN_IN_TEST: std::cell::Cell<Option<Language>> = const { std::cell::Cell::new(None) };
}

impl Language {
    pub fn of_system() -> Self {
        let chinese = sys_locale::get_locale().is_some_and(|locale| locale.starts_with("zh"));
        if chinese { Self::Chinese } else { Self::English }
    }

    pub fn current() -> Self {
        #[cfg(test)]
        if let Some(language) = SPOKEN_IN_TEST.get() {
            return language;
        }
        if SPEAKS_CHINESE.load(Ordering::Relaxed) { Self::Chinese } else { Self::English }
    }

    pub fn speak(self) {
        SPEAKS_CHINESE.store(self == Self::Chinese, Ordering::Relaxed);
    }

    /// Runs `work` in this language, without disturbing the tests on other threads.
    #[cfg(test)]
    pub fn speak_in<T>(self, work: impl FnOnce() -> T) -> T {
        SPOKEN_IN_TEST.set(Some(self));
        let result = work();
        SPOKEN_IN_TEST.set(None);
        result
    }
}

/// `t!("key")` is a `&'static str`; `t!("key", name = value)` fills in `{name}` and is a `String`.
macro_rules! t {
    ($key:expr) => {
        $crate::gui::locale::text($key)
    };
    ($key:expr, $($name:ident = $value:expr),+ $(,)?) => {
        $crate::gui::locale::fill(
            $crate::gui::locale::text($key),
            &[$((stringify!($name), &$value)),+],
        )
    };
}
pub(crate) use t;

pub fn find(key: &str) -> Option<&'static str> {
    let catalog = if Language::current() == Language::Chinese { &CHINESE } else { &ENGLISH };
    catalog.get(key).map(String::as_str)
}

pub fn text(key: &str) -> &'static str {
    debug_assert!(find(key).is_some(), "no text for {key}");
    find(key).unwrap_or("?")
}

/// Fills in `{name}`, and `{name|one|many}` with the word that suits the number `name`.
/// Values are never searched for placeholders themselves.
pub fn fill(template: &str, values: &[(&str, &dyn Display)]) -> String {
    let mut filled = String::new();
    let mut rest = template;
    while let Some((before, after)) = rest.split_once('{')
        && let Some((placeholder, after)) = after.split_once('}')
    {
        let mut parts = placeholder.split('|');
        let name = parts.next();
        let value =
            values.iter().find(|(key, _)| Some(*key) == name).map(|(_, value)| value.to_string());
        debug_assert!(value.is_some(), "no value for {name:?} in {template:?}");
        let value = value.unwrap_or_default();
        filled += before;
        filled += parts.nth(usize::from(value != "1")).unwrap_or(&value);
        rest = after;
    }
    glue_punctuation(&(filled + rest))
}

/// A file's keys are prefixed with its name, except in `window.toml`.
fn load(language: &str) -> Catalog {
    let mut catalog = Catalog::new();
    for (name, bytes) in embedded::under(&format!("assets/locales/{language}")) {
        let table: toml::Table =
            toml::from_slice(bytes).expect("the built-in texts are valid TOML");
        let prefix = if name == "window.toml" { "" } else { name.trim_end_matches("toml") };
        flatten(prefix, table, &mut catalog);
    }
    catalog
}

fn flatten(prefix: &str, table: toml::Table, catalog: &mut Catalog) {
    for (key, value) in table {
        match value {
            toml::Value::Table(inner) => flatten(&format!("{prefix}{key}."), inner, catalog),
            toml::Value::String(text) => {
                // A text with placeholders gets its punctuation glued after they are filled in.
                let text = if text.contains('{') { text } else { glue_punctuation(&text) };
                catalog.insert(format!("{prefix}{key}"), text);
            }
            _ => {}
        }
    }
}

#[cfg(test)]
pub fn every_template() -> impl Iterator<Item = &'static String> {
    ENGLISH.values().chain(CHINESE.values())
}

/// Writes a time as minutes and seconds, such as `2:05`.
pub fn clock_face(seconds: u32) -> String {
    format!("{}:{:02}", seconds / 60, seconds % 60)
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    fn placeholders(text: &str) -> BTreeSet<&str> {
        text.split('{').skip(1).filter_map(|rest| rest.split(['}', '|']).next()).collect()
    }

    #[test]
    fn both_languages_have_every_key_with_the_same_placeholders() {
        assert_eq!(ENGLISH.keys().collect::<Vec<_>>(), CHINESE.keys().collect::<Vec<_>>());
        for (key, english) in ENGLISH.iter() {
            assert_eq!(placeholders(english), placeholders(&CHINESE[key]), "{key}");
        }
    }

    #[test]
    fn every_key_named_in_the_source_has_a_text() {
        let sections: BTreeSet<&str> =
            ENGLISH.keys().filter_map(|key| key.split('.').next()).collect();
        let looks_like_a_key = |literal: &&str| {
            literal.split_once('.').is_some_and(|(section, _)| sections.contains(section))
                && literal.chars().all(|c| c.is_ascii_alphanumeric() || "._".contains(c))
                && !literal.ends_with(".json")
        };
        let mut found = 0;
        for entry in walkdir::WalkDir::new(concat!(env!("CARGO_MANIFEST_DIR"), "/src/gui")) {
            let source = std::fs::read_to_string(entry.unwrap().path()).unwrap_or_default();
            for key in source.split('"').filter(looks_like_a_key) {
                assert!(ENGLISH.contains_key(key), "{key}");
                found += 1;
            }
        }
        assert!(found > 100);
    }

    #[test]
    fn values_stay_text_and_numbers_choose_their_noun() {
        let template = "{who} has {n} {n|key|keys}";
        assert_eq!(fill(template, &[("who", &"{n}"), ("n", &1)]), "{n} has 1 key");
        assert_eq!(fill(template, &[("who", &"A"), ("n", &2)]), "A has 2 keys");
    }
}
