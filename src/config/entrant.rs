//! Who takes a seat, and how the command line names them.

use serde::{Deserialize, Serialize};

use super::Program;
use crate::error::{Error, Result};
use crate::game_api::Level;
use crate::text;

const NAME_LIMIT: usize = 64;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Player {
    Human,
    Bot(Level),
    Program(Program),
    /// An original replay does not say who had a seat.
    Unknown,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Entrant {
    pub label: Option<String>,
    pub player: Player,
    /// The game's hosting switches that are on for this program.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub switches: Vec<String>,
}

impl From<Player> for Entrant {
    fn from(player: Player) -> Self {
        Self { label: None, player, switches: Vec::new() }
    }
}

impl Entrant {
    /// Reads `SEAT` or `NAME=SEAT`.
    pub fn parse(text: &str) -> Result<Self> {
        let labelled = text.split_once('=').filter(|(label, _)| is_label(label, text));
        let (label, seat) = labelled.unwrap_or(("", text));
        // A file called `Hard` is somebody's AI, so its name is not lower-cased into a bot's.
        let is_file = std::path::Path::new(seat).exists();
        let word = if is_file { seat.to_owned() } else { seat.trim().to_lowercase() };
        let bot = Level::all().find(|level| level.name() == word);
        let player = match (word.as_str(), bot) {
            ("human", _) => Player::Human,
            (_, Some(level)) => Player::Bot(level),
            _ => Player::Program(Program::parse(seat)?.ok_or_else(|| not_a_seat(seat))?),
        };
        Ok(Self::labelled(label, player))
    }

    /// A blank label counts as no label.
    pub fn labelled(label: &str, player: Player) -> Self {
        let label = Some(text::one_line(label, NAME_LIMIT)).filter(|label| !label.is_empty());
        Self { label, ..player.into() }
    }

    pub fn is_human(&self) -> bool {
        self.player == Player::Human
    }

    pub fn program(&self) -> Option<&Program> {
        match &self.player {
            Player::Program(program) => Some(program),
            _ => None,
        }
    }

    /// The name is one printable line, even if it comes from somebody else's replay.
    pub fn name(&self) -> String {
        let name = match (&self.label, &self.player) {
            (Some(label), _) => label.clone(),
            (None, Player::Human) => "human".into(),
            (None, Player::Bot(level)) => level.name().into(),
            (None, Player::Program(program)) => program.name(),
            (None, Player::Unknown) => "unknown".into(),
        };
        text::one_line(&name, NAME_LIMIT)
    }
}

/// Whether `label`, the text before the first `=`, names the seat. An `=` may also belong to a path
/// or to an argument of a command.
fn is_label(label: &str, whole: &str) -> bool {
    let joins_words = label.trim_end_matches('+').contains('+');
    let is_path = label.contains(['/', '\\']) || std::path::Path::new(whole).exists();
    !(label.starts_with("cmd:") || is_path || joins_words)
}

fn not_a_seat(text: &str) -> Error {
    let levels = Vec::from_iter(Level::all().map(Level::name)).join(", ");
    Error::Usage(format!(
        "`{text}` is not a seat: give human, {levels}, the path of an AI, \
         cmd:'COMMAND' or listen:PORT"
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn words(text: &str) -> Vec<String> {
        match Entrant::parse(text).unwrap().player {
            Player::Program(Program::Command { words, .. }) => words,
            other => panic!("{text} gave {other:?}"),
        }
    }

    #[test]
    fn a_label_names_the_seat() {
        let entrant = Entrant::parse("深空 C++=easy").unwrap();
        assert_eq!(entrant.name(), "深空 C++");
        assert_eq!(entrant.player, Player::Bot(Level::Easy));
        for level in Level::all() {
            for word in [level.name().to_owned(), level.name().to_uppercase()] {
                assert_eq!(Entrant::parse(&word).unwrap().player, Player::Bot(level));
            }
        }
    }

    #[test]
    fn a_command_is_split_without_a_shell() {
        assert_eq!(words("cmd:ai 'a b' $HOME; --x=1"), ["ai", "a b", "$HOME;", "--x=1"]);
        assert_eq!(words("v2=cmd:ai --x=1"), ["ai", "--x=1"]);
        assert_eq!(words("python+main.py+--x=1"), ["python", "main.py", "--x=1"]);
    }

    #[test]
    fn a_misspelt_level_is_a_wrong_call_but_a_missing_path_is_a_seat() {
        assert!(matches!(Entrant::parse("nromal"), Err(Error::Usage(_))));
        assert!(matches!(Entrant::parse("cmd:"), Err(Error::Usage(_))));
        assert!(matches!(Entrant::parse("cmd:'open"), Err(Error::Usage(_))));
        for path in ["./gone", "gone.py", "c++/gone", "a=b/c=d/gone"] {
            let program = Entrant::parse(path).unwrap().program().cloned();
            assert!(matches!(program, Some(Program::Path(_))), "{path}");
        }
    }

    #[test]
    fn a_main_file_is_named_after_its_folder() {
        assert_eq!(Entrant::parse("/gone/rocket/main.py").unwrap().name(), "rocket");
        assert_eq!(Entrant::parse("/gone/rocket/v2.py").unwrap().name(), "v2");
    }
}
