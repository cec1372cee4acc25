//! Keeps closing punctuation off the start of a line.
//!
//! egui breaks Chinese text before any character that is not on a short list of its own, which
//! lacks the full-width comma, colon and others. So [`glue_punctuation`] puts a rare character from
//! that list before such a mark, and a font of one empty glyph makes that character invisible.
//!
//! egui also sees no place to break in `a、b、c`, and would cut it anywhere. An invisible space
//! after each mark gives it one.

use std::sync::Arc;

use egui::{Context, FontData, FontDefinitions, OutputCommand};

/// egui never breaks a line before this character, and the Chinese font has no glyph for it.
const GLUE: char = '\u{ff60}';
/// egui takes this character for a space, and the Chinese font has no glyph for it either.
const BREAK: char = '\u{1680}';
/// The full-width marks that a line may end with.
const PAUSES: &str = "，。、；：！？）";
/// Stands for a space that no line may end at.
const GLUED_SPACE: &str = "\u{ff60}\u{a0}";
const CLOSING_MARKS: &str = "，。、；：！？）】》〉」』〕〗］｝．％～…”’,.;:!?)]}%";
/// egui keeps these with the character before them by itself.
const KNOWN_TO_EGUI: &str = "。、】》〉」』〕〗｝,.;:!?)]";

/// Prepares `text` for layout. It looks the same, and doing it twice changes nothing more.
pub fn glue_punctuation(text: &str) -> String {
    let mut glued = String::with_capacity(text.len());
    for character in text.chars() {
        if CLOSING_MARKS.contains(character) {
            match glued.chars().next_back() {
                Some(' ') => {
                    let spaces = glued.len() - glued.trim_end_matches(' ').len();
                    glued.truncate(glued.len() - spaces);
                    glued += &GLUED_SPACE.repeat(spaces);
                }
                Some(before) if before.is_ascii() || [GLUE, '\u{a0}'].contains(&before) => {}
                // A mark at the start is glued too, since this text may be put after another.
                _ if !KNOWN_TO_EGUI.contains(character) => glued.push(GLUE),
                _ => {}
            }
        } else if character.is_ascii_graphic() && glued.ends_with(|last| PAUSES.contains(last)) {
            glued.push(BREAK);
        }
        glued.push(character);
    }
    glued
}

/// Undoes [`glue_punctuation`].
pub fn without_glue(text: &str) -> String {
    text.replace(GLUED_SPACE, " ").replace([GLUE, BREAK], "")
}

/// Makes the glue invisible, and keeps it out of copied text.
pub fn install(context: &Context, fonts: &mut FontDefinitions) {
    fonts.font_data.insert("glue".into(), Arc::new(FontData::from_owned(glue_font())));
    for family in fonts.families.values_mut() {
        // The first font sets the height of a line.
        family.insert(1, "glue".into());
    }
    let clean_copies = |context: &Context| {
        context.output_mut(|output| {
            for command in &mut output.commands {
                if let OutputCommand::CopyText(text) = command {
                    *text = without_glue(text);
                }
            }
        });
    };
    context.on_end_pass("glue", Arc::new(clean_copies));
}

/// The smallest TrueType font: [`BREAK`] and [`GLUE`] share a glyph with no outline and no width.
fn glue_font() -> Vec<u8> {
    let [first, second] = [BREAK, GLUE].map(|mark| [0, mark as u16, 0, mark as u16, 0, 1]);
    let tables: [(&[u8; 4], Vec<u16>); 5] = [
        // One Unicode subtable, of format 12, with two ranges that each lead to glyph 1.
        (b"cmap", [&[0, 1, 0, 4, 0, 12, 12, 0, 0, 40, 0, 0, 0, 2][..], &first, &second].concat()),
        // The version, the magic number and 1000 units to the em.
        (b"head", [&[1, 0, 0, 0, 0, 0, 0x5f0f, 0x3cf5, 0, 1000][..], &[0; 17]].concat()),
        // The version, an ascent of 1000, and last the number of widths.
        (b"hhea", [&[1, 0, 1000][..], &[0; 14], &[2]].concat()),
        (b"hmtx", vec![0; 4]),
        // Version 0.5, and two glyphs.
        (b"maxp", vec![0, 0x5000, 2]),
    ];
    let bytes = |words: &[u16]| Vec::from_iter(words.iter().flat_map(|word| word.to_be_bytes()));
    let mut directory = bytes(&[1, 0, tables.len() as u16, 0, 0, 0]);
    let (start, mut data) = (directory.len() + 16 * tables.len(), Vec::new());
    for (tag, words) in &tables {
        directory.extend(*tag);
        directory.extend(bytes(&[0, 0, 0, (start + data.len()) as u16, 0, 2 * words.len() as u16]));
        data.extend(bytes(words));
    }
    [directory, data].concat()
}

#[cfg(test)]
mod tests {
    use egui::{Color32, FontId};

    use super::*;
    use crate::gui::{errors, locale, theme};

    /// This list follows Unicode's line-breaking classes, and is independent of the module's own.
    const NEVER_FIRST: &str = "，。、；：！？）】》」』”’…％,.;:!?)]}%";

    fn context() -> Context {
        let context = Context::default();
        theme::install(&context);
        let _ = context.run(Default::default(), |_| {});
        context
    }

    /// The first wrapped line that starts with a closing mark, at any width of a panel or a dialog.
    fn bad_line(context: &Context, text: &str) -> Option<String> {
        let at_width = |width: usize| {
            let (text, font) = (text.to_owned(), theme::font(14.0));
            let galley =
                context.fonts(|fonts| fonts.layout(text, font, Color32::WHITE, width as f32));
            let wrapped = galley.rows.windows(2).filter(|pair| !pair[0].ends_with_newline);
            let mut lines = wrapped.map(|pair| without_glue(&pair[1].text()));
            lines.find(|line| line.trim_start().starts_with(|first| NEVER_FIRST.contains(first)))
        };
        let found = (150..620).step_by(11).find_map(at_width);
        // A new pass lets egui forget those layouts.
        let _ = context.run(Default::default(), |_| {});
        found
    }

    #[test]
    fn no_line_of_any_text_starts_with_a_closing_mark() {
        let context = context();
        let mut checked = 0;
        for template in locale::every_template() {
            let names =
                template.split('{').skip(1).filter_map(|rest| rest.split(['}', '|']).next());
            for value in ["翡翠", "12"] {
                let values = Vec::from_iter(names.clone().map(|name| (name, &value as _)));
                let text = locale::fill(template, &values);
                assert_eq!(bad_line(&context, &text), None, "{text}");
                checked += 1;
            }
        }
        for message in errors::sample_messages() {
            let text = errors::in_language(&message, locale::Language::Chinese);
            assert_eq!(bad_line(&context, &text), None, "{text}");
        }
        assert!(checked > 2000);
    }

    #[test]
    fn every_mark_needs_the_glue_or_is_safe_without() {
        let context = context();
        for mark in NEVER_FIRST.chars() {
            for unit in [format!("回合{mark}结束"), format!("第 1 回合 {mark} over，ab、")]
            {
                let glued = glue_punctuation(&unit.repeat(12));
                assert_eq!(bad_line(&context, &glued), None, "{unit}");
                assert_eq!(glue_punctuation(&glued), glued);
                assert_eq!(without_glue(&glued), unit.repeat(12));
            }
        }
        assert!(bad_line(&context, &"回合，结束".repeat(12)).is_some(), "the glue can go");
    }

    #[test]
    fn the_glue_is_neither_seen_nor_copied() {
        let context = context();
        for font in [theme::font(14.0), FontId::monospace(14.0)] {
            for mark in [GLUE, BREAK] {
                assert_eq!(context.fonts(|fonts| fonts.glyph_width(&font, mark)), 0.0);
            }
        }
        let copy = |context: &Context| context.copy_text(glue_punctuation("路径：a ./b"));
        let commands = context.run(Default::default(), copy).platform_output.commands;
        assert_eq!(commands, [OutputCommand::CopyText("路径：a ./b".into())]);
    }
}
