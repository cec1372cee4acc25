//! The version number that every game's map file carries.

#[derive(Debug, PartialEq, thiserror::Error)]
#[error("this version reads map format 1, not {0}; update Pentarena")]
pub struct UnknownMapFormat(u32);

pub fn check_map_format(format: u32) -> Result<(), UnknownMapFormat> {
    if format == 1 { Ok(()) } else { Err(UnknownMapFormat(format)) }
}
