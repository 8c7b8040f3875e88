//! The specifiers in the format of a `printf`.

use std::ops::Range;

/// How one dialect spells a specifier: `%`, then any modifiers, then a conversion.
pub(crate) struct FormatSyntax {
    pub modifiers: &'static [u8],
    pub conversions: &'static [u8],
    /// Whether a modifier may be a pad string in single quotes.
    pub has_pad_strings: bool,
}

impl FormatSyntax {
    /// The valid specifiers of a format, in order. `%%` is none.
    pub fn specifiers(&self, format: &str) -> impl Iterator<Item = Specifier> {
        let (bytes, mut at) = (format.as_bytes(), 0);
        std::iter::from_fn(move || {
            loop {
                let start = at + memchr::memchr(b'%', &bytes[at..])?;
                at = start + if bytes[start..].starts_with(b"%%") { 2 } else { 1 };
                if let Some(specifier) = self.specifier_at(bytes, start) {
                    at = specifier.range.end;
                    return Some(specifier);
                }
            }
        })
    }

    fn specifier_at(&self, format: &[u8], start: usize) -> Option<Specifier> {
        let (mut arguments, mut rest) = (1, format.iter().enumerate().skip(start + 1));
        loop {
            match rest.next()? {
                (at, byte) if self.conversions.contains(byte) => {
                    return Some(Specifier { range: start..at + 1, arguments });
                }
                (_, b'\'') if self.has_pad_strings => {
                    _ = rest.find(|&(at, &byte)| byte == b'\'' && format[at - 1] != b'\\')?
                }
                (_, byte) if self.modifiers.contains(byte) => arguments += usize::from(*byte == b'*'),
                _ => return None,
            }
        }
    }
}

pub(crate) struct Specifier {
    pub range: Range<usize>,
    /// How many arguments it takes: its value, and before that one for each `*`.
    pub arguments: usize,
}
