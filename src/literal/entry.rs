//! A decoded literal as it is stored.

use std::ops::Range;

use super::{Context, Form, LiteralKind, Reader};
use crate::text::Encoding;

/// How a value is stored.
#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Stored {
    /// The compiler refuses the literal, so it has no value.
    Refused,
    /// A run of the literal's own text, counted from its first byte.
    Source(Range<u32>),
    /// Code units that each fit a byte.
    Narrow(Box<[u8]>),
    Wide(Box<[u32]>),
}

/// What the index keeps of a literal. Only `start` and `end` depend on where it stands.
#[derive(Clone)]
pub(crate) struct Entry {
    pub start: u32,
    pub end: u32,
    pub form: &'static Form,
    pub stored: Stored,
    pub kind: LiteralKind,
    pub in_macro: bool,
    pub has_diagnostics: bool,
    /// It has no node of its own, because error recovery took it apart.
    pub recovered: bool,
    /// An edit has touched its text since it was decoded.
    pub stale: bool,
}

impl Entry {
    /// Decodes the literal that starts `within` the source, if one does.
    #[inline]
    pub fn decode(source: &[u8], within: Range<usize>, context: Context, scratch: &mut Vec<u32>) -> Option<Self> {
        let start = within.start;
        let reader = Reader::run(&source[within], context, scratch, false);
        if reader.at == 0 {
            return None;
        }
        let stored = if reader.is_refused() {
            Stored::Refused
        } else if reader.units.is_empty() {
            Stored::Source(reader.borrowed.start as u32..reader.borrowed.end as u32)
        } else if reader.units.iter().fold(0, |all, unit| all | unit) <= 0xff {
            Stored::Narrow(reader.units.iter().map(|&unit| unit as u8).collect())
        } else {
            Stored::Wide(reader.units.as_slice().into())
        };
        Some(Self {
            start: start as u32,
            end: (start + reader.at) as u32,
            form: context.form,
            stored,
            kind: context.form.kind_for(reader.len()),
            in_macro: context.in_macro,
            has_diagnostics: reader.worst.is_some(),
            recovered: false,
            stale: false,
        })
    }

    pub fn range(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    pub fn context(&self, encoding: Encoding) -> Context {
        Context { form: self.form, encoding, in_macro: self.in_macro }
    }
}
