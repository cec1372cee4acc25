use super::{Fault, Game, Seat, Setup, Standing};

/// A contest's own replay format.
pub trait OriginalFormat<G: Game> {
    const EXTENSION: &'static str;
    /// Larger files are refused.
    const SIZE_LIMIT: u64;

    /// Whether a file that starts with these bytes is meant to be in this format.
    fn recognise(start: &[u8]) -> bool;

    fn import(bytes: &[u8]) -> Result<Imported<G>, String>;

    fn export(setup: &Setup<G>, frames: &[G::Frame], standings: &[Standing]) -> Vec<u8>;

    /// What the contest's player would get wrong about this match, if anything.
    fn caveat(setup: &Setup<G>) -> Option<&'static str>;
}

/// An original replay, read into our frames.
pub struct Imported<G: Game> {
    pub setup: Setup<G>,
    pub frames: Vec<G::Frame>,
    /// None if the file stops before its result.
    pub standings: Option<Vec<Standing>>,
    pub faults: Vec<(Seat, Fault)>,
}
