use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Standing {
    /// 1 is best.
    pub rank: u32,
    pub score: i64,
}

/// How an outside program failed. All but the first carry the contest site's names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum FaultKind {
    /// It is missing, does not build or cannot be executed.
    #[serde(rename = "startError")]
    Start,
    /// It ended, or stopped taking part in the exchange.
    #[serde(rename = "runError")]
    Run,
    #[serde(rename = "timeOutError")]
    TimeOut,
    /// It wrote a message that is too long, or too many.
    #[serde(rename = "outputLimitError")]
    OutputLimit,
}

impl FaultKind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Start => "startError",
            Self::Run => "runError",
            Self::TimeOut => "timeOutError",
            Self::OutputLimit => "outputLimitError",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fault {
    pub kind: FaultKind,
    /// The cause, followed by the program's last stderr if it wrote any.
    pub message: String,
}

impl Fault {
    pub fn new(kind: FaultKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into() }
    }
}
