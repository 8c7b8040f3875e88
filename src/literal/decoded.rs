//! A decoded literal as users see it.

use std::fmt;
use std::ops::Range;

use super::{Details, Entry, Form, LiteralKind, Reader, SourceMap, Stored, Units, Value};
use crate::text::{Diagnostic, Encoding};

/// A literal's size against the most that its compiler allows, both in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limit {
    /// The size as the compiler counts it.
    pub used: usize,
    /// The most that it allows.
    pub most: usize,
}

/// A string or character literal, with the chunks that the language joins to it.
#[derive(Clone, Copy)]
pub struct Literal<'a> {
    pub(crate) entry: &'a Entry,
    /// Its own text, delimiters included.
    pub(crate) text: &'a [u8],
    /// All the forms of its dialect.
    pub(crate) forms: &'static [Form],
    pub(crate) encoding: Encoding,
}

impl<'a> Literal<'a> {
    /// What sort of literal it is.
    pub fn kind(&self) -> LiteralKind {
        self.entry.kind
    }

    /// How it is written: one of [`Dialect::forms`](crate::Dialect::forms).
    pub fn form(&self) -> &'static str {
        self.entry.form.name
    }

    /// Its bytes in the source, delimiters included.
    pub fn range(&self) -> Range<usize> {
        self.entry.range()
    }

    /// The source text of [`range`](Self::range).
    pub fn source(&self) -> &'a [u8] {
        self.text
    }

    /// Its value, or `None` when the compiler refuses it.
    pub fn value(&self) -> Option<Value<'a>> {
        let units = match &self.entry.stored {
            Stored::Refused => return None,
            Stored::Source(run) => Units::Narrow(self.text.get(run.start as usize..run.end as usize)?),
            Stored::Narrow(units) => Units::Narrow(units),
            Stored::Wide(units) => Units::Wide(units),
        };
        let unit = self.entry.form.unit;
        // These bytes come from escapes, which the file's encoding says nothing about.
        let encoding = if self.kind() == LiteralKind::Bytes { Encoding::UTF_8 } else { self.encoding };
        Some(Value { units, unit, encoding })
    }

    /// Whether the compiler stores a NUL after the value, as BAR does for strings and CDATA.
    pub fn has_implicit_nul(&self) -> bool {
        self.entry.form.implicit_nul
    }

    /// Its size against the compiler's limit, if its form has one.
    pub fn limit(&self) -> Option<Limit> {
        let most = self.entry.form.limit?;
        Some(Limit { used: self.read_again(false, |reader| reader.measured.unwrap_or(reader.len())), most })
    }

    /// Its errors, warnings and hints.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        let mut diagnostics = if self.entry.has_diagnostics { self.details().diagnostics } else { Vec::new() };
        let start = self.range().start;
        for Diagnostic { range, .. } in &mut diagnostics {
            *range = start + range.start..start + range.end;
        }
        diagnostics
    }

    /// Where each unit of its value comes from.
    pub fn source_map(&self) -> SourceMap {
        SourceMap { start: self.range().start, pieces: self.details().pieces }
    }

    fn details(&self) -> Details {
        self.read_again(true, |reader| reader.details.map(|details| *details).unwrap_or_default())
    }

    fn read_again<T: Default>(&self, detailed: bool, result: impl FnOnce(Reader<'_>) -> T) -> T {
        // An index that was given another text than the one it was built from must not panic.
        if !self.text.starts_with(self.entry.form.opener.as_bytes()) {
            return T::default();
        }
        result(Reader::run(self.text, self.entry.context(self.encoding), &mut Vec::new(), detailed))
    }
}

impl fmt::Debug for Literal<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Literal");
        fields.field("kind", &self.kind()).field("range", &self.range()).field("value", &self.value()).finish()
    }
}
