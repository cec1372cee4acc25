//! One English format string and its translation.

pub struct Template {
    /// The English words around the placeholders, so one more than there are placeholders.
    fixed: Vec<String>,
    translation: Vec<Piece>,
}

/// A part of a translation. The numbers count the English placeholders from 0.
pub enum Piece {
    Words(String),
    /// `{1}`: a name, a path or a number, which stays as it is.
    Value(usize),
    /// `{1:message}`: another message, which is translated too.
    Message(usize),
}

/// Splits a format string into its words and the insides of the placeholders between them.
/// A brace that belongs to no placeholder is a word, since plain strings do not double theirs.
pub fn split(format: &str) -> (Vec<String>, Vec<&str>) {
    let (mut fixed, mut placeholders) = (Vec::new(), Vec::new());
    let (mut words, mut rest) = (String::new(), format);
    while let Some(first) = rest.chars().next() {
        let placeholder = rest.strip_prefix('{').and_then(|rest| rest.split_once('}'));
        match placeholder.filter(|(inside, _)| !inside.contains(['{', ' ', '"'])) {
            Some((inside, after)) => {
                fixed.push(std::mem::take(&mut words));
                placeholders.push(inside);
                rest = after;
            }
            None => {
                let is_doubled = rest.starts_with("{{") || rest.starts_with("}}");
                words.push(first);
                rest = &rest[first.len_utf8() + usize::from(is_doubled)..];
            }
        }
    }
    fixed.push(words);
    (fixed, placeholders)
}

impl Template {
    pub fn new(english: &str, translated: &str) -> Self {
        let (fixed, _) = split(english);
        let (words, placeholders) = split(translated);
        let mut translation = Vec::new();
        for (place, words) in words.into_iter().enumerate() {
            translation.push(Piece::Words(words));
            translation.extend(placeholders.get(place).map(|placeholder| {
                let message = placeholder.strip_suffix(":message");
                let number = message.unwrap_or(placeholder).parse::<usize>().ok();
                let number = number.filter(|number| (1..fixed.len()).contains(number));
                let index = number.expect("a translation numbers its placeholders from 1") - 1;
                if message.is_some() { Piece::Message(index) } else { Piece::Value(index) }
            }));
        }
        Self { fixed, translation }
    }

    pub fn translation(&self) -> &[Piece] {
        &self.translation
    }

    pub fn fixed_length(&self) -> usize {
        self.fixed.iter().map(String::len).sum()
    }

    /// Whether it ends in ": {}", so that whatever follows belongs to that placeholder.
    pub fn holds_its_cause(&self) -> bool {
        matches!(&self.fixed[..], [.., before, after] if before.ends_with(": ") && after.is_empty())
    }

    /// Every way to fill the placeholders that gives `text`, until `steps` reaches `most_steps`.
    pub fn matches<'a>(
        &self,
        text: &'a str,
        steps: &mut usize,
        most_steps: usize,
    ) -> Vec<Vec<&'a str>> {
        let Some(rest) = text.strip_prefix(&self.fixed[0]) else {
            return Vec::new();
        };
        // The values so far, and the text that is left.
        let mut partial = vec![(Vec::new(), rest)];
        for (place, words) in self.fixed.iter().enumerate().skip(1) {
            let mut longer = Vec::new();
            for (values, rest) in partial {
                let ends = if place + 1 == self.fixed.len() {
                    Vec::from_iter(rest.strip_suffix(words).map(str::len))
                } else {
                    rest.match_indices(words).map(|(at, _)| at).collect()
                };
                *steps += 1 + ends.len();
                if *steps > most_steps {
                    return Vec::new();
                }
                longer.extend(ends.into_iter().map(|end| {
                    ([&values[..], &[&rest[..end]]].concat(), &rest[end + words.len()..])
                }));
            }
            partial = longer;
        }
        partial.into_iter().filter(|(_, rest)| rest.is_empty()).map(|(values, _)| values).collect()
    }

    /// A message made from this template, and what it should become.
    #[cfg(test)]
    pub fn sample(&self) -> (String, String) {
        let value = |index: usize| format!("V{index}");
        let mut english = self.fixed[0].clone();
        for (index, words) in self.fixed[1..].iter().enumerate() {
            english += &(value(index) + words);
        }
        let translated = self.translation.iter().map(|piece| match *piece {
            Piece::Words(ref words) => words.clone(),
            Piece::Value(index) | Piece::Message(index) => value(index),
        });
        (english, translated.collect())
    }
}
