//! The error that a command or a screen reports to the user.

use std::fmt::Display;

pub type Result<T, E = Error> = std::result::Result<T, E>;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Error {
    /// The request itself is wrong: exit status 2.
    #[error("{0}")]
    Usage(String),
    /// The request was sound but could not be carried out: exit status 1.
    #[error("{0}")]
    Failed(String),
    /// The work was cancelled by Ctrl-C, by closing the window or by abandoning a match.
    #[error("interrupted")]
    Stopped,
}

pub trait Context<T> {
    /// Turns any error into [`Error::Failed`], with the message "ATTEMPT: CAUSE".
    fn context(self, attempt: impl FnOnce() -> String) -> Result<T>;
}

impl<T, E: Display> Context<T> for Result<T, E> {
    fn context(self, attempt: impl FnOnce() -> String) -> Result<T> {
        self.map_err(|cause| Error::Failed(format!("{}: {cause}", attempt())))
    }
}
