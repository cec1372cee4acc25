//! Error messages in the window's language.
//!
//! The rest of the program words its errors in English, and replays store them so. Here a finished
//! message is matched against the templates in `assets/locales/errors/zh.toml`, and put together
//! again from their translations. What matches no template stays as it is.

#[cfg(test)]
mod coverage;
mod template;

use std::collections::{BTreeMap, HashMap};
use std::sync::LazyLock;

use serde::Deserialize;

use super::line_breaks::glue_punctuation;
use super::locale::Language;
use crate::{embedded, text};
use template::{Piece, Template};

/// This stands between what was attempted and why it failed.
const SEPARATOR: &str = ": ";
/// A replay may hold any text as a fault, so the work on one line is bounded.
const LONGEST_LINE: usize = 4000;
const MOST_STEPS: usize = 200_000;
const DEEPEST: usize = 24;

/// The sections are described in the file.
#[derive(Deserialize)]
#[cfg_attr(not(test), allow(dead_code))]
struct CatalogFile {
    not_shown: Vec<String>,
    messages: BTreeMap<String, String>,
    foreign: BTreeMap<String, String>,
}

static TEMPLATES: LazyLock<Vec<Template>> = LazyLock::new(|| {
    let CatalogFile { messages, foreign, .. } = catalog_file();
    messages.iter().chain(&foreign).map(|(from, to)| Template::new(from, to)).collect()
});

fn catalog_file() -> CatalogFile {
    let bytes = embedded::get("assets/locales/errors/zh.toml").unwrap_or_default();
    toml::from_slice(bytes).expect("the built-in texts are valid TOML")
}

/// An error's or an AI fault's text, ready to show: printable, and in the window's language.
///
/// A line that ends with a colon introduces a program's or a compiler's own output, so everything
/// after that line stays as it is.
pub fn translate(message: &str) -> String {
    in_language(message, Language::current())
}

pub(super) fn in_language(message: &str, language: Language) -> String {
    let message = text::printable(message);
    let mut is_ours = language == Language::Chinese;
    let lines = message.split('\n').map(|line| {
        let is_wanted = is_ours && line.len() <= LONGEST_LINE;
        is_ours &= !line.ends_with(':');
        if is_wanted { Translator::default().chain(line, 0).text } else { line.to_owned() }
    });
    glue_punctuation(&Vec::from_iter(lines).join("\n"))
}

/// One way to understand a text.
#[derive(Clone, Default)]
struct Reading {
    text: String,
    /// How many of the text's bytes match templates. The reading with the most is taken.
    explained: usize,
}

#[derive(Default)]
struct Translator<'a> {
    known: HashMap<&'a str, Reading>,
    steps: usize,
}

impl<'a> Translator<'a> {
    /// Translates one message, or "attempt: cause" where the cause is such a chain again.
    fn chain(&mut self, text: &'a str, depth: usize) -> Reading {
        if let Some(reading) = self.known.get(text) {
            return reading.clone();
        }
        let unchanged = |text: &str| Reading { text: text.to_owned(), explained: 0 };
        if depth > DEEPEST || self.steps > MOST_STEPS {
            return unchanged(text);
        }
        let mut best = self.single(text, depth, |_| true).unwrap_or_else(|| unchanged(text));
        // If all else is equal, a colon stays with the path before a known cause, and with an
        // unknown cause after a known attempt.
        for (at, _) in text.rmatch_indices(SEPARATOR) {
            let (attempt, cause) = (&text[..at], &text[at + SEPARATOR.len()..]);
            let head = match self.single(attempt, depth, |template| !template.holds_its_cause()) {
                Some(head) => Reading { text: head.text + "：", explained: head.explained + 1 },
                None => unchanged(&text[..at + SEPARATOR.len()]),
            };
            let tail = self.chain(cause, depth + 1);
            let explained = head.explained + tail.explained;
            let is_as_good = explained == best.explained && tail.explained == 0;
            if explained > best.explained || is_as_good && explained > 0 {
                best = Reading { text: head.text + &tail.text, explained };
            }
        }
        self.known.insert(text, best.clone());
        best
    }

    /// The best reading of all of `text` as one template.
    fn single(
        &mut self,
        text: &'a str,
        depth: usize,
        is_eligible: fn(&Template) -> bool,
    ) -> Option<Reading> {
        let mut best: Option<Reading> = None;
        for template in TEMPLATES.iter().filter(|template| is_eligible(template)) {
            for values in template.matches(text, &mut self.steps, MOST_STEPS) {
                let reading = self.fill(template, &values, depth);
                if best.as_ref().is_none_or(|best| reading.explained > best.explained) {
                    best = Some(reading);
                }
            }
        }
        best
    }

    fn fill(&mut self, template: &Template, values: &[&'a str], depth: usize) -> Reading {
        let mut reading = Reading { text: String::new(), explained: template.fixed_length() };
        for piece in template.translation() {
            match *piece {
                Piece::Words(ref words) => reading.text += words,
                Piece::Value(index) => reading.text += values[index],
                Piece::Message(index) => {
                    let inner = self.chain(values[index], depth + 1);
                    // A space sets off Latin letters and digits, but never Chinese from Chinese.
                    if let Some(before) = reading.text.strip_suffix(' ')
                        && before.ends_with(|c: char| !c.is_ascii())
                        && inner.text.starts_with(|c: char| !c.is_ascii())
                    {
                        reading.text.pop();
                    }
                    reading.text += &inner.text;
                    reading.explained += inner.explained;
                }
            }
        }
        reading
    }
}

/// One message made from each template.
#[cfg(test)]
pub(super) fn sample_messages() -> Vec<String> {
    TEMPLATES.iter().map(|template| template.sample().0).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::game_api::{Game, RuleSet, override_rule};
    use crate::games::lostspace::LostSpace;
    use crate::gui::line_breaks::without_glue;
    use crate::replay::Source;

    fn chinese(message: &str) -> String {
        without_glue(&in_language(message, Language::Chinese))
    }

    #[test]
    fn a_chain_is_translated_down_to_its_cause() {
        assert_eq!(
            chinese("cannot write /a/b.json: Permission denied (os error 13)"),
            "无法写入 /a/b.json：没有权限（系统错误 13）"
        );
        let rules = LostSpace::rules(RuleSet::Published);
        assert_eq!(
            chinese(&override_rule::<LostSpace>(&rules, "rounds", "-1").unwrap_err().to_string()),
            "`rounds` 不能设为 `-1`：请填写 1 到 1000 之间的整数"
        );
        let replay = Source::from_bytes("x", "{\"pentarena\":-1}\n").err().unwrap();
        assert_eq!(
            chinese(&replay.to_string()),
            "无法打开 x：文件头已损坏：pentarena（第 1 行第 15 列）：\
             这里应为 0 到 4294967295 之间的整数，实际是 -1"
        );
        assert_eq!(in_language("it is empty", Language::English), "it is empty");
    }

    #[test]
    fn names_and_paths_stay_as_they_are() {
        for name in ["it is empty", "a: b: c", r"C:\回放 {1}\{}.json", "cannot write x", "a to b"]
        {
            let message = format!("cannot open {name}: it is empty");
            assert_eq!(chinese(&message), format!("无法打开 {name}：文件是空的"));
        }
        assert_eq!(chinese("cannot open x: who knows: why"), "无法打开 x：who knows: why");
        assert_eq!(chinese("who knows: why"), "who knows: why");
    }

    #[test]
    fn a_programs_own_words_stay_as_they_are() {
        assert_eq!(
            chinese("round 3: a unit lost its turn to an error: ValueError: it is empty"),
            "第 3 回合：一个单位因出错而失去了行动机会：ValueError: it is empty"
        );
        let translated = chinese("it is empty\nits output:\nit is empty");
        assert_eq!(translated, "文件是空的\nits output:\nit is empty");
    }

    #[test]
    fn every_template_gives_its_own_translation() {
        for template in TEMPLATES.iter() {
            let (english, expected) = template.sample();
            assert_eq!(chinese(&english), expected, "{english}");
        }
    }

    #[test]
    fn a_line_made_to_be_ambiguous_is_given_up_on() {
        for unit in ["round 1: ", "unit , , : ", ": "] {
            assert!(!chinese(&unit.repeat(LONGEST_LINE / unit.len())).is_empty());
        }
    }
}
