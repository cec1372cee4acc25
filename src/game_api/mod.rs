//! The interface between a game and everything that hosts, stores or shows it.
//!
//! A match is a series of steps. Before each, the game names the seats that must decide; each
//! gets an observation and answers; then all the answers are applied together. A step yields
//! frames to show and notices for external programs.

mod bot;
mod map_format;
mod original;
mod protocol;
mod result;
mod rng;
mod role;
#[cfg(feature = "gui")]
mod rule_values;
mod rules;
mod seat;
mod setup;
mod view;

use std::fmt::{Debug, Display};
use std::ops::RangeInclusive;
use std::time::Duration;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

pub use bot::{Bot, Idle, Level, Style, least_by, most_by};
pub use map_format::{UnknownMapFormat, check_map_format};
pub use original::{Exported, ExtrasError, Imported, OriginalFormat, zip_of};
pub use protocol::{
    FramingError, HostAction, Hosting, KEEP_RUNNING, Kit, Protocol, first_line, length_prefixed,
};
pub use result::{Fault, FaultKind, SeatFault, Standing};
pub use rng::Rng;
pub use role::Role;
#[cfg(feature = "gui")]
pub use rule_values::{rule_range, rule_values};
pub use rules::{RuleError, RuleSet, check_range, override_rule};
pub use seat::Seat;
pub use setup::Setup;
#[cfg(feature = "gui")]
pub use view::PublicSetup;
pub use view::Viewer;

/// A value that can be stored in a replay and handed to another thread.
pub trait Data: Clone + Debug + PartialEq + Serialize + DeserializeOwned + Send + Sync {}
impl<T: Clone + Debug + PartialEq + Serialize + DeserializeOwned + Send + Sync> Data for T {}

/// A game's fixed description.
pub struct Info {
    pub id: &'static str,
    pub seats: RangeInclusive<usize>,
    pub default_seats: usize,
    pub default_map: &'static str,
    /// The maps that [`Game::generate_map`] makes, as opposed to those in `maps/`.
    pub generated_maps: &'static [&'static str],
    pub takes_map_files: bool,
    /// With people in it, the match can go on by the clock rather than wait for them.
    pub real_time: bool,
    /// Whether some seats know things that others do not.
    #[cfg_attr(not(feature = "gui"), allow(dead_code))]
    pub has_secrets: bool,
}

/// One match of a game. It never leaves the thread that made it, so it need not be `Send`.
pub trait Game: Sized + 'static {
    const INFO: Info;
    /// The `--set` values that undo the corrections made to `published` since the first release.
    const FIRST_RELEASE_OVERRIDES: &'static [(&'static str, &'static str)];
    /// The `--set` values that are the default when several people share the screen.
    #[cfg_attr(not(feature = "gui"), allow(dead_code))]
    const PARTY_OVERRIDES: &'static [(&'static str, &'static str)] = &[];
    /// Whether a bot plays the rest of a person's team.
    const HAS_TEAMMATES: bool = false;

    /// A rule set's constants and switches: a flat struct, whose fields are the keys of `--set`.
    type Rules: Data;
    /// A map is checked as it is deserialised, so every value of this type can be played.
    type Map: Data;
    /// The part of the map that every seat knows before the match starts.
    type PublicMap: Data;
    /// All that one seat may know when it decides.
    type Observation: Clone + Send;
    /// What a seat does in one step.
    type Decision: Data;
    /// Why the rules do not allow a decision.
    type Refusal: Clone + Debug + Display + Send;
    /// What an external program is told between its decisions.
    type Notice;
    /// One moment of the match with nothing hidden. Frames alone serve viewing and exporting.
    type Frame: Data;
    /// A frame as one [`Viewer`] may see it. Boards draw views and never frames.
    type View: Data;
    type Protocol: Protocol<Self>;
    type Original: OriginalFormat<Self>;

    fn rules(set: RuleSet) -> Self::Rules;

    /// The `--set` values that make a match of this rule set a quick one.
    #[cfg_attr(not(feature = "gui"), allow(dead_code))]
    fn quick_overrides(set: RuleSet) -> &'static [(&'static str, &'static str)];

    /// Names the first value that the engine could not play with.
    fn check_rules(rules: &Self::Rules) -> Result<(), RuleError>;

    /// How long a round lasts when a real-time game is played by the clock or watched.
    fn round_duration(_rules: &Self::Rules) -> Duration {
        Duration::ZERO
    }

    /// Makes one of [`Info::generated_maps`].
    fn generate_map(_name: &str, _rules: &Self::Rules, _rng: Rng) -> Option<Self::Map> {
        None
    }

    /// What is irregular about a map that can still be played.
    fn map_warning(_map: &Self::Map) -> Option<String> {
        None
    }

    /// Plays up to the first decision, yielding at least one frame.
    fn start(setup: &Setup<Self>, output: &mut Output<Self>) -> Self;

    /// The seats that must decide now; none once the match is over.
    fn deciding(&self) -> Vec<Seat>;

    /// The part that the deciding seats play in this step.
    fn role(&self) -> Role {
        Role::PLAYER
    }

    /// The round being played, counted from 1.
    fn round(&self) -> u32;

    /// What `seat` is told when it must decide.
    fn observe(&self, seat: Seat) -> Self::Observation;

    /// The one check that people, bots and programs all pass. A refusal changes nothing.
    fn check(&self, seat: Seat, decision: &Self::Decision) -> Result<(), Self::Refusal>;

    /// Explains to an AI's author which parts of an accepted decision will have no effect.
    fn dropped(&self, _seat: Seat, _decision: &Self::Decision) -> Vec<String> {
        Vec::new()
    }

    /// Applies one checked input for each deciding seat and plays on to the next decision.
    fn step(&mut self, inputs: &[(Seat, Input<Self::Decision>)], output: &mut Output<Self>);

    /// The decision to do nothing, which is never refused.
    fn pass() -> Self::Decision;

    fn bot(level: Level, setup: &Setup<Self>, seat: Seat, rng: Rng) -> Box<dyn Bot<Self>>;

    fn round_of(frame: &Self::Frame) -> u32;

    #[cfg_attr(not(feature = "gui"), allow(dead_code))]
    fn public_map(map: &Self::Map) -> Self::PublicMap;

    /// What `viewer` may see of `frame`. `previous` is the frame before it, so that a view can
    /// also say what moved or came into sight.
    #[cfg_attr(not(feature = "gui"), allow(dead_code))]
    fn view(
        setup: &Setup<Self>,
        previous: Option<&Self::Frame>,
        frame: &Self::Frame,
        viewer: Viewer,
    ) -> Self::View;

    /// Whether `seat` has no further part in the match.
    #[cfg_attr(not(feature = "gui"), allow(dead_code))]
    fn is_out(_frame: &Self::Frame, _seat: Seat) -> bool {
        false
    }

    /// Each seat's rank and score, were the match to end at `frame`.
    fn standings(setup: &Setup<Self>, frame: &Self::Frame) -> Vec<Standing>;

    /// Whether a frame from a file is safe to show and export.
    fn is_sound(setup: &Setup<Self>, frame: &Self::Frame) -> bool;
}

/// What a deciding seat contributes to a step.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Input<D> {
    #[serde(rename = "do")]
    Decision(D),
    /// Its program gave no decision. What that costs is the game's rule.
    Fault(FaultKind),
}

impl<D> Input<D> {
    pub fn decision(&self) -> Option<&D> {
        match self {
            Self::Decision(decision) => Some(decision),
            Self::Fault(_) => None,
        }
    }
}

/// One input for each seat that decides in a step.
pub type Inputs<G> = Vec<(Seat, Input<<G as Game>::Decision>)>;

/// What a step produces.
pub struct Output<G: Game> {
    pub frames: Vec<G::Frame>,
    pub notices: Vec<(Seat, G::Notice)>,
}

impl<G: Game> Default for Output<G> {
    fn default() -> Self {
        Self { frames: Vec::new(), notices: Vec::new() }
    }
}
