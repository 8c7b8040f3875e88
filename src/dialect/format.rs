//! The specifiers in the format of a `printf` or a `scanf`.

use std::ops::Range;

/// How one dialect spells a specifier: `%`, then any modifiers, then a conversion.
pub(crate) struct FormatSyntax {
    pub modifiers: &'static [u8],
    pub conversions: &'static [u8],
    /// Whether a modifier may be a pad string in single quotes.
    pub has_pad_strings: bool,
    /// Besides `%`, the characters that make plain text of the `%` before them.
    pub escapes: &'static [u8],
    /// The modifiers and conversions with which a specifier has no value of its own.
    pub without_value: &'static [u8],
    /// Whether the conversion `[` opens a set of characters.
    pub has_sets: bool,
}

impl FormatSyntax {
    pub const PLAIN: Self = Self {
        modifiers: b"",
        conversions: b"",
        has_pad_strings: false,
        escapes: b"",
        without_value: b"",
        has_sets: false,
    };

    /// How many arguments a format takes. The error is the offset of a `%` that starts no specifier.
    pub fn arguments(&self, format: &str) -> Result<usize, usize> {
        self.all_specifiers(format).map(|specifier| Ok(specifier?.arguments)).sum()
    }

    /// The valid specifiers of a format, in order. `%%` is none.
    pub fn specifiers(&self, format: &str) -> impl Iterator<Item = Specifier> {
        self.all_specifiers(format).flatten()
    }

    fn all_specifiers(&self, format: &str) -> impl Iterator<Item = Result<Specifier, usize>> {
        let (bytes, mut at) = (format.as_bytes(), 0);
        std::iter::from_fn(move || {
            loop {
                let start = at + memchr::memchr(b'%', &bytes[at..])?;
                at = start + 2;
                if !bytes.get(start + 1).is_some_and(|next| *next == b'%' || self.escapes.contains(next)) {
                    let specifier = self.specifier_at(bytes, start);
                    at = specifier.as_ref().map_or(start + 1, |specifier| specifier.range.end);
                    return Some(specifier.ok_or(start));
                }
            }
        })
    }

    fn specifier_at(&self, format: &[u8], start: usize) -> Option<Specifier> {
        let (mut sizes, mut has_value, mut rest) = (0, true, format.iter().enumerate().skip(start + 1));
        loop {
            let (mut at, byte) = rest.next()?;
            has_value &= !self.without_value.contains(byte);
            if *byte == b'[' && self.has_sets {
                // A `]` at the start of a set does not close it.
                (at, _) =
                    rest.find(|&(end, &byte)| byte == b']' && !matches!(format[at..end], [b'['] | [b'[', b'^']))?;
            } else if *byte == b'\'' && self.has_pad_strings {
                rest.find(|&(end, &byte)| byte == b'\'' && format[end - 1] != b'\\')?;
                continue;
            } else if self.modifiers.contains(byte) {
                sizes += usize::from(*byte == b'*' && !self.without_value.contains(byte));
                continue;
            } else if !self.conversions.contains(byte) {
                return None;
            }
            return Some(Specifier { range: start..at + 1, arguments: sizes + usize::from(has_value) });
        }
    }
}

pub(crate) struct Specifier {
    pub range: Range<usize>,
    /// How many arguments it takes: its value, and before that one for each `*`.
    pub arguments: usize,
}
