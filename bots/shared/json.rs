//! A small JSON reader and writer, so that the AI builds without any crate.

#![allow(dead_code, reason = "no game needs all of this")]

use std::fmt::{self, Display, Write};
use std::io::{self, BufRead, ErrorKind};
use std::ops::Index;

use crate::wire::invalid;

#[derive(Clone, Debug, PartialEq)]
pub enum Json {
    Null,
    Bool(bool),
    Number(f64),
    String(String),
    Array(Vec<Json>),
    Object(Vec<(String, Json)>),
}

impl Json {
    /// Reads one object or array, and waits for no input beyond its closing bracket.
    pub fn read(input: impl BufRead) -> io::Result<Self> {
        Parser { input }.value()
    }

    /// Reads a message that has arrived whole.
    pub fn parse(message: &[u8]) -> io::Result<Self> {
        Self::read(message).map_err(|error| invalid(format!("a message is not JSON: {error}")))
    }

    pub fn object<'a>(fields: impl IntoIterator<Item = (&'a str, Json)>) -> Self {
        Self::Object(fields.into_iter().map(|(name, value)| (name.to_owned(), value)).collect())
    }

    /// Converts a field of this object. A missing field counts as `null`.
    pub fn field<T: FromJson>(&self, name: &str) -> io::Result<T> {
        T::from_json(&self[name]).map_err(|error| located(error, &name))
    }

    /// Converts an item of this array. A missing item counts as `null`.
    pub fn item<T: FromJson>(&self, index: usize) -> io::Result<T> {
        T::from_json(&self[index]).map_err(|error| located(error, &index))
    }

    /// The items of an array, and none for any other value.
    pub fn items(&self) -> &[Json] {
        if let Self::Array(items) = self { items } else { &[] }
    }

    pub fn as_str(&self) -> Option<&str> {
        if let Self::String(text) = self { Some(text) } else { None }
    }

    /// The error for a value that is not what was wanted.
    pub fn is_not(&self, wanted: &str) -> io::Error {
        invalid(format!("expected {wanted}, found {self}"))
    }
}

/// Adds the field or item in which an error was found.
fn located(error: io::Error, key: &dyn Display) -> io::Error {
    invalid(format!("`{key}`: {error}"))
}

impl Index<&str> for Json {
    type Output = Json;

    fn index(&self, name: &str) -> &Json {
        let Self::Object(fields) = self else { return &Json::Null };
        fields.iter().find(|(key, _)| key == name).map_or(&Json::Null, |(_, value)| value)
    }
}

impl Index<usize> for Json {
    type Output = Json;

    fn index(&self, index: usize) -> &Json {
        self.items().get(index).unwrap_or(&Json::Null)
    }
}

/// A type that can be read from a message. Fields and items that it does not know are ignored.
pub trait FromJson: Sized {
    fn from_json(json: &Json) -> io::Result<Self>;
}

impl FromJson for bool {
    fn from_json(json: &Json) -> io::Result<Self> {
        if let Json::Bool(flag) = json { Ok(*flag) } else { Err(json.is_not("true or false")) }
    }
}

impl FromJson for f64 {
    fn from_json(json: &Json) -> io::Result<Self> {
        if let Json::Number(number) = json { Ok(*number) } else { Err(json.is_not("a number")) }
    }
}

impl<T: FromJson> FromJson for Option<T> {
    fn from_json(json: &Json) -> io::Result<Self> {
        if *json == Json::Null { Ok(None) } else { T::from_json(json).map(Some) }
    }
}

/// Some games write an empty list as `null`.
impl<T: FromJson> FromJson for Vec<T> {
    fn from_json(json: &Json) -> io::Result<Self> {
        match json {
            Json::Array(_) | Json::Null => json.items().iter().map(T::from_json).collect(),
            _ => Err(json.is_not("a list")),
        }
    }
}

impl<T: FromJson, const N: usize> FromJson for [T; N] {
    fn from_json(json: &Json) -> io::Result<Self> {
        let items: Vec<T> = (0..N).map(|index| json.item(index)).collect::<io::Result<_>>()?;
        items.try_into().map_err(|_| json.is_not("a list"))
    }
}

macro_rules! convert_integers {
    ($($integer:ty),+) => {$(
        impl FromJson for $integer {
            fn from_json(json: &Json) -> io::Result<Self> {
                let number = f64::from_json(json)?;
                let integer = number as Self;
                let fits = integer as f64 == number;
                if fits { Ok(integer) } else { Err(json.is_not(stringify!($integer))) }
            }
        }

        impl From<$integer> for Json {
            fn from(integer: $integer) -> Self {
                Self::Number(integer as f64)
            }
        }
    )+};
}

convert_integers!(i32, i64, u32, u64, usize);

impl From<bool> for Json {
    fn from(flag: bool) -> Self {
        Self::Bool(flag)
    }
}

impl From<f64> for Json {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<&str> for Json {
    fn from(text: &str) -> Self {
        Self::String(text.to_owned())
    }
}

impl<T: Into<Json>> From<Option<T>> for Json {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Null, Into::into)
    }
}

impl<T: Into<Json>> FromIterator<T> for Json {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self::Array(items.into_iter().map(Into::into).collect())
    }
}

/// Writes it on one line, with no spaces between values.
impl Display for Json {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let separator = |index: usize| if index == 0 { "" } else { "," };
        match self {
            Self::Bool(flag) => write!(out, "{flag}"),
            Self::Number(number) if number.is_finite() => write!(out, "{number}"),
            Self::Null | Self::Number(_) => out.write_str("null"),
            Self::String(text) => write_string(out, text),
            Self::Array(items) => {
                out.write_char('[')?;
                for (index, item) in items.iter().enumerate() {
                    write!(out, "{}{item}", separator(index))?;
                }
                out.write_char(']')
            }
            Self::Object(fields) => {
                out.write_char('{')?;
                for (index, (name, value)) in fields.iter().enumerate() {
                    out.write_str(separator(index))?;
                    write_string(out, name)?;
                    write!(out, ":{value}")?;
                }
                out.write_char('}')
            }
        }
    }
}

fn write_string(out: &mut fmt::Formatter, text: &str) -> fmt::Result {
    out.write_char('"')?;
    for character in text.chars() {
        match character {
            '"' | '\\' => write!(out, "\\{character}")?,
            ..' ' => write!(out, "\\u{:04x}", u32::from(character))?,
            _ => out.write_char(character)?,
        }
    }
    out.write_char('"')
}

struct Parser<R> {
    input: R,
}

impl<R: BufRead> Parser<R> {
    fn value(&mut self) -> io::Result<Json> {
        match self.skip_spaces()? {
            b'{' => self.list(b'}', Self::field).map(Json::Object),
            b'[' => self.list(b']', Self::value).map(Json::Array),
            b'"' => self.string().map(Json::String),
            _ => self.word(),
        }
    }

    /// Reads from an opening bracket to `close`.
    fn list<T>(&mut self, close: u8, entry: fn(&mut Self) -> io::Result<T>) -> io::Result<Vec<T>> {
        self.next()?;
        let mut entries = Vec::new();
        while self.skip_spaces()? != close {
            if !entries.is_empty() {
                self.expect(b',')?;
            }
            entries.push(entry(self)?);
        }
        self.next()?;
        Ok(entries)
    }

    fn field(&mut self) -> io::Result<(String, Json)> {
        let name = self.string()?;
        self.expect(b':')?;
        Ok((name, self.value()?))
    }

    fn string(&mut self) -> io::Result<String> {
        self.expect(b'"')?;
        let mut bytes = Vec::new();
        loop {
            match self.next()? {
                b'"' => return String::from_utf8(bytes).map_err(invalid),
                b'\\' => bytes.extend(self.escape()?.encode_utf8(&mut [0; 4]).as_bytes()),
                byte => bytes.push(byte),
            }
        }
    }

    /// Reads what follows a backslash.
    fn escape(&mut self) -> io::Result<char> {
        Ok(match self.next()? {
            b'b' => '\u{8}',
            b'f' => '\u{c}',
            b'n' => '\n',
            b'r' => '\r',
            b't' => '\t',
            b'u' => {
                let mut units = vec![self.utf16_unit()?];
                // A character beyond 16 bits is written as two escapes.
                if (0xd800..0xdc00).contains(&units[0]) {
                    self.expect(b'\\')?;
                    self.expect(b'u')?;
                    units.push(self.utf16_unit()?);
                }
                char::decode_utf16(units).flatten().next().unwrap_or(char::REPLACEMENT_CHARACTER)
            }
            byte => byte.into(),
        })
    }

    fn utf16_unit(&mut self) -> io::Result<u16> {
        let mut digits = [0; 4];
        self.input.read_exact(&mut digits)?;
        u16::from_str_radix(&String::from_utf8_lossy(&digits), 16).map_err(invalid)
    }

    /// Reads a number, `true`, `false` or `null`.
    fn word(&mut self) -> io::Result<Json> {
        let mut word = String::new();
        while self.peek()?.is_ascii_alphanumeric() || b"+-.".contains(&self.peek()?) {
            word.push(self.next()?.into());
        }
        match word.as_str() {
            "null" => Ok(Json::Null),
            "true" => Ok(Json::Bool(true)),
            "false" => Ok(Json::Bool(false)),
            _ => word.parse().map(Json::Number).map_err(|_| invalid("expected a JSON value")),
        }
    }

    fn expect(&mut self, wanted: u8) -> io::Result<()> {
        if self.skip_spaces()? != wanted {
            return Err(invalid(format!("expected `{}`", char::from(wanted))));
        }
        self.next().map(drop)
    }

    /// Returns the byte that follows them, which stays unread.
    fn skip_spaces(&mut self) -> io::Result<u8> {
        while self.peek()?.is_ascii_whitespace() {
            self.next()?;
        }
        self.peek()
    }

    fn next(&mut self) -> io::Result<u8> {
        self.peek().inspect(|_| self.input.consume(1))
    }

    fn peek(&mut self) -> io::Result<u8> {
        self.input.fill_buf()?.first().copied().ok_or(ErrorKind::UnexpectedEof.into())
    }
}
