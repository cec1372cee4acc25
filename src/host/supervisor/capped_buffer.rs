//! A buffer of bounded size for a program's output.

/// Keeps the start and the end of a stream of any length.
#[derive(Debug)]
pub struct CappedBuffer {
    head: Vec<u8>,
    tail: Vec<u8>,
    half: usize,
    omitted: u64,
}

impl CappedBuffer {
    pub fn new(limit: usize) -> Self {
        Self { head: Vec::new(), tail: Vec::new(), half: limit / 2, omitted: 0 }
    }

    pub fn push(&mut self, bytes: &[u8]) {
        let (head, rest) = bytes.split_at(bytes.len().min(self.half - self.head.len()));
        self.head.extend_from_slice(head);
        self.tail.extend_from_slice(rest);
        let excess = self.tail.len().saturating_sub(self.half);
        self.tail.drain(..excess);
        self.omitted += excess as u64;
    }

    /// Returns the text and empties the buffer.
    pub fn take(&mut self) -> String {
        let mut bytes = std::mem::take(&mut self.head);
        if self.omitted > 0 {
            let omitted = std::mem::take(&mut self.omitted);
            bytes.extend(format!("\n[{omitted} bytes omitted]\n").bytes());
        }
        bytes.append(&mut self.tail);
        String::from_utf8(bytes)
            .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_middle_of_a_long_stream_is_counted_and_dropped() {
        let mut buffer = CappedBuffer::new(6);
        buffer.push(b"ab");
        buffer.push(b"cdefghij");
        assert_eq!(buffer.take(), "abc\n[4 bytes omitted]\nhij");
        buffer.push("深空".as_bytes());
        assert_eq!(buffer.take(), "深空");
    }
}
