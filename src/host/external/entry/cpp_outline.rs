//! Reads enough of C++ to tell which functions a source defines and which names it uses.

use std::collections::BTreeSet;

#[derive(Default)]
pub struct Outline {
    /// The functions that other sources can link to, with their classes, such as `Bot::play`.
    pub functions: BTreeSet<String>,
    /// The file names in its `#include` lines, without their folders.
    pub includes: BTreeSet<String>,
    pub words: BTreeSet<String>,
}

impl Outline {
    pub fn of(source: &str) -> Self {
        let mut outline = Self::default();
        let code = outline.strip(source);
        // For each open brace, whether functions can be defined inside it.
        let (mut scopes, mut statement) = (Vec::new(), Vec::new());
        for token in tokens(&code) {
            if is_word(token) && !outline.words.contains(token) {
                outline.words.insert(token.to_owned());
            }
            match token {
                "{" => {
                    let is_top = scopes.iter().all(|&is_open| is_open);
                    let function = function_in(&statement).filter(|_| is_top);
                    scopes.push(matches!(statement[..], ["namespace", _, ..] | ["extern"]));
                    outline.functions.extend(function);
                }
                "}" => _ = scopes.pop(),
                ";" => {}
                _ => {
                    statement.push(token);
                    continue;
                }
            }
            statement.clear();
        }
        outline
    }

    pub fn defines(&self, function: &str) -> bool {
        self.functions.contains(function)
    }

    /// The code without comments, literals, directives and the later branches of conditionals,
    /// whose braces would not balance.
    fn strip(&mut self, source: &str) -> String {
        let (mut code, mut conditionals) = (String::new(), Vec::<Branch>::new());
        for line in without_comments(&source.replace("\\\r\n", "").replace("\\\n", "")).lines() {
            let Some(directive) = line.trim_start().strip_prefix('#').map(str::trim) else {
                if conditionals.iter().all(|branch| *branch != Branch::Skipped) {
                    code.extend([line, "\n"]);
                }
                continue;
            };
            if let Some(name) = directive.strip_prefix("include") {
                let name = name.trim_matches([' ', '\t', '"', '<', '>']).rsplit(['/', '\\']).next();
                self.includes.extend(name.map(str::to_owned));
            } else if directive.starts_with("if") {
                let is_off = directive.split_whitespace().eq(["if", "0"]);
                conditionals.push(if is_off { Branch::Skipped } else { Branch::Read(code.len()) });
            } else if directive.starts_with("endif") {
                conditionals.pop();
            } else if directive.starts_with("el")
                && let Some(branch) = conditionals.last_mut()
            {
                let count = |from: usize, brace| code[from..].matches(brace).count();
                *branch = match *branch {
                    Branch::Read(from) if count(from, '{') != count(from, '}') => Branch::Skipped,
                    _ => Branch::Read(code.len()),
                };
            }
        }
        code
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Branch {
    /// The branch is being read, and it began at this offset in the code.
    Read(usize),
    Skipped,
}

/// Removes comments, and also literals that are not in a directive.
fn without_comments(source: &str) -> String {
    let (mut code, mut rest, mut in_directive) = (String::new(), source, false);
    while let Some(first) = rest.chars().next() {
        let until = |from: usize, end: &str| {
            rest[from..].find(end).map_or(rest.len(), |at| from + at + end.len())
        };
        let is_digit_separator = first == '\'' && code.ends_with(|c: char| c.is_ascii_digit());
        let skipped = if rest.starts_with("//") {
            rest.find('\n').unwrap_or(rest.len())
        } else if rest.starts_with("/*") {
            until(2, "*/")
        } else if let Some((mark, _)) = rest.strip_prefix("R\"").and_then(|it| it.split_once('(')) {
            until(2, &format!("){mark}\""))
        } else if matches!(first, '"' | '\'') && !in_directive && !is_digit_separator {
            let mut escaped = false;
            let ends = |c: char| {
                let is_end = !escaped && c == first || c == '\n';
                escaped = !escaped && c == '\\';
                is_end
            };
            rest[1..].find(ends).map_or(rest.len(), |at| at + 2)
        } else {
            in_directive = first == '#' || in_directive && first != '\n';
            0
        };
        code.push(if skipped == 0 { first } else { ' ' });
        rest = &rest[skipped.max(first.len_utf8())..];
    }
    code
}

fn is_word(token: &str) -> bool {
    token.starts_with(|c: char| c.is_alphanumeric() || c == '_')
}

fn tokens(code: &str) -> impl Iterator<Item = &str> {
    let mut rest = code;
    std::iter::from_fn(move || {
        rest = rest.trim_start();
        let length = match rest.chars().next()? {
            _ if rest.starts_with("::") => 2,
            _ if is_word(rest) => {
                rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len())
            }
            other => other.len_utf8(),
        };
        let (token, after) = rest.split_at(length);
        rest = after;
        Some(token)
    })
}

/// The function whose body follows these tokens, unless each source has its own copy of it.
fn function_in(statement: &[&str]) -> Option<String> {
    let is_attribute = |word: &str| word.starts_with("__") || word == "alignas";
    let mut depth = 0;
    let opens_parameters = |at: &usize| {
        depth += i32::from(statement[*at] == "(") - i32::from(statement[*at] == ")");
        depth == 1 && statement[*at] == "(" && !is_attribute(statement[at - 1])
    };
    let open = (1..statement.len()).find(opens_parameters)?;
    let is_own = |word: &&str| ["static", "inline", "template", "constexpr", "="].contains(word);
    match statement[..open] {
        ref before if before.iter().any(is_own) => None,
        [.., class, "::", name] => Some(format!("{class}::{name}")),
        [.., name] => is_word(name).then(|| name.to_owned()),
        [] => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn functions(source: &str) -> Vec<String> {
        Outline::of(source).functions.into_iter().collect()
    }

    #[test]
    fn a_definition_is_told_from_a_call_a_declaration_and_a_comment() {
        for source in [
            "void player_ai (Info& info) // ours\r\n{",
            "extern \"C\" { __declspec(dllexport) void player_ai(Info& i = f()) noexcept {} }",
            "char c = '\"'; int n = 1'000;\n#define X {\nnamespace a { auto player_ai() -> void {",
            "#if 0\nint main() {}\n#else\nvoid player_ai() {}\n#endif",
            "#ifdef A\nstatic int f(int) {\n#else\nstatic int f() {\n#endif\n} void player_ai() {}",
        ] {
            assert_eq!(functions(source), ["player_ai"], "{source}");
        }
        for source in [
            "void player_ai(Info&);",
            "static int f() { if (x) { player_ai(info); } }",
            "// player_ai() {",
            "/* 深空\nvoid player_ai() {} */",
            "auto s = R\"x(\" void player_ai() {} )x\"; auto t = \"\\\" main() {\";",
            "struct A { void player_ai() {} };",
        ] {
            assert_eq!(functions(source), [""; 0], "{source}");
        }
    }

    #[test]
    fn methods_and_includes_are_listed() {
        let outline = Outline::of(
            "#include \"../lib/bot.h\" // x\n# include <map>\nint Bot::play() const {}",
        );
        assert_eq!(Vec::from_iter(outline.includes), ["bot.h", "map"]);
        assert_eq!(Vec::from_iter(outline.functions), ["Bot::play"]);
    }
}
