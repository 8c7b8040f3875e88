//! Text that was put together from several places.

use std::ops::Range;

use crate::text::Encoding;

/// Where a byte was written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Origin {
    /// One more than the step at which the file was entered, or [`MAIN`](Self::MAIN).
    pub file: u32,
    pub offset: u32,
}

impl Origin {
    pub const MAIN: u32 = 0;
    /// The origin of text that the compiler makes up.
    pub const NOWHERE: Self = Self { file: u32::MAX, offset: 0 };

    pub fn new(file: u32, offset: usize) -> Self {
        Self { file, offset: offset as u32 }
    }

    /// Whether it was written right after `previous`. The bytes of one converted character have the same origin.
    pub fn follows(self, previous: Self) -> bool {
        self == previous || self == previous.plus(1)
    }

    pub fn plus(self, offset: usize) -> Self {
        Self { offset: self.offset.wrapping_add(offset as u32), ..self }
    }
}

/// UTF-8, with the origin of each byte.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct MappedText {
    pub bytes: Vec<u8>,
    pub origins: Vec<Origin>,
}

impl MappedText {
    pub fn made_up(text: &str) -> Self {
        Self { bytes: text.into(), origins: vec![Origin::NOWHERE; text.len()] }
    }

    pub fn len(&self) -> usize {
        self.bytes.len()
    }

    /// Appends source text that starts at `origin`.
    pub fn push(&mut self, text: &[u8], encoding: Encoding, origin: Origin) {
        if encoding.has_utf8_text() || text.is_ascii() {
            self.bytes.extend_from_slice(text);
            self.origins.extend((0..text.len()).map(|at| origin.plus(at)));
            return;
        }
        for (at, (character, _)) in encoding.chars(text).enumerate() {
            self.bytes.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes());
            self.origins.resize(self.bytes.len(), origin.plus(at));
        }
    }

    pub fn append(&mut self, other: &Self, range: Range<usize>) {
        self.bytes.extend_from_slice(&other.bytes[range.clone()]);
        self.origins.extend_from_slice(&other.origins[range]);
    }

    /// Appends text whose origins count from `base`.
    pub fn append_from(&mut self, other: &Self, range: Range<usize>, base: Origin) {
        self.bytes.extend_from_slice(&other.bytes[range.clone()]);
        self.origins.extend(other.origins[range].iter().map(|origin| base.plus(origin.offset as usize)));
    }

    pub fn part(&self, range: Range<usize>) -> Self {
        Self { bytes: self.bytes[range.clone()].into(), origins: self.origins[range].into() }
    }

    /// The offset and origin of each run of bytes that were written side by side.
    pub fn runs(&self) -> Vec<(u32, Origin)> {
        let starts_run = |&at: &usize| at == 0 || self.origins[at] != self.origins[at - 1].plus(1);
        (0..self.len()).filter(starts_run).map(|at| (at as u32, self.origins[at])).collect()
    }

    pub fn truncate(&mut self, length: usize) {
        self.bytes.truncate(length);
        self.origins.truncate(length);
    }
}
