//! Reads a gzip file's members one after another.
//!
//! flate2's own reader reports a wrong checksum and undecodable data as the same kind of error.
//! A replay needs them told apart, so the checksums are compared here.

use std::io::{self, BufRead, BufReader, Read};

use flate2::Crc;
use flate2::bufread::{DeflateDecoder, GzDecoder};

use super::UnpackError;

pub struct GzipReader<R> {
    decoder: DeflateDecoder<BufReader<R>>,
    /// The checksum of the current member so far, or None between members.
    checksum: Option<Crc>,
}

impl<R: Read> GzipReader<R> {
    pub fn new(packed: R) -> Self {
        let decoder = DeflateDecoder::new(BufReader::with_capacity(32 << 10, packed));
        Self { decoder, checksum: None }
    }

    /// Reads past the next member's header. Returns false at the end of the file.
    fn start_member(&mut self) -> io::Result<bool> {
        let packed = self.decoder.get_mut();
        if packed.fill_buf()?.is_empty() {
            return Ok(false);
        }
        // flate2 parses the header at once, and keeps any error for the first read.
        let mut parser = GzDecoder::new(packed);
        if parser.header().is_none() {
            return Err(parser.read(&mut [0]).err().unwrap_or(UnpackError::Corrupt.into()));
        }
        self.decoder.reset_data();
        self.checksum = Some(Crc::new());
        Ok(true)
    }
}

impl<R: Read> Read for GzipReader<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while !buffer.is_empty() {
            let Some(checksum) = &mut self.checksum else {
                if self.start_member()? {
                    continue;
                }
                break;
            };
            let length = self.decoder.read(buffer)?;
            if length > 0 {
                checksum.update(&buffer[..length]);
                return Ok(length);
            }
            let expected = [checksum.sum(), checksum.amount()].map(u32::to_le_bytes);
            let mut trailer = [0; 8];
            self.decoder.get_mut().read_exact(&mut trailer)?;
            self.checksum = None;
            if trailer != expected.as_flattened() {
                return Err(UnpackError::Checksum.into());
            }
        }
        Ok(0)
    }
}

#[cfg(test)]
mod tests {
    use std::io::{Cursor, Write};

    use flate2::{Compression, GzBuilder};

    use super::*;
    use crate::packing::gunzip;

    fn pack(text: &str) -> Vec<u8> {
        let mut encoder = GzBuilder::new().filename("a").write(Vec::new(), Compression::fast());
        encoder.write_all(text.as_bytes()).unwrap();
        encoder.finish().unwrap()
    }

    fn unpack(packed: &[u8]) -> Result<String, Option<UnpackError>> {
        io::read_to_string(gunzip(Cursor::new(packed.to_vec())))
            .map_err(|error| UnpackError::inside(&error))
    }

    #[test]
    fn members_are_joined_and_a_cut_ends_the_content_quietly() {
        let packed = ["one ", "", "two"].map(pack).concat();
        assert_eq!(unpack(&packed).unwrap(), "one two");
        for length in 0..packed.len() {
            assert!("one two".starts_with(&unpack(&packed[..length]).unwrap()), "{length}");
        }
    }

    #[test]
    fn a_wrong_checksum_is_told_from_undecodable_data() {
        let packed = pack("some text");
        let (method, first_block, end) = (2, 12, packed.len());
        for (offset, expected) in [
            (method, UnpackError::Corrupt),
            (first_block, UnpackError::Corrupt),
            (end - 8, UnpackError::Checksum),
            (end - 1, UnpackError::Checksum),
        ] {
            let mut damaged = packed.clone();
            damaged[offset] = 0xff;
            assert_eq!(unpack(&damaged), Err(Some(expected)), "{offset}");
        }
    }
}
