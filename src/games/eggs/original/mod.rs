//! The contest's binary replay: a header of 47 bytes, then 240 for each tick, all little-endian.

mod export;
mod import;

use super::Eggs;
use crate::game_api::{Exported, Imported, OriginalFormat};
pub use import::ImportError;

const SIGNATURE: &[u8] = b"THAIEG";
const VERSION: u16 = 1;
const HEADER_SIZE: usize = 47;
const TICK_SIZE: usize = 240;

pub struct BinaryReplay;

impl OriginalFormat<Eggs> for BinaryReplay {
    type Error = ImportError;

    const EXTENSION: &'static str = "bin";
    const PLAYER: &'static str = "the contest's web player opens it from its file chooser";
    const SIZE_LIMIT: u64 = 32 << 20;

    fn recognise(start: &[u8]) -> bool {
        start.starts_with(SIGNATURE)
    }

    fn import(bytes: &[u8]) -> Result<Imported<Eggs>, ImportError> {
        import::read(bytes)
    }

    fn export(record: &Exported<Eggs>) -> Vec<u8> {
        export::write(record)
    }
}
