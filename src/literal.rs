//! A decoded literal, as it is stored and as users see it.

use std::fmt;
use std::ops::Range;

use crate::dialect::Form;
use crate::reader::{Context, Details, Reader};
use crate::value::Units;
use crate::{Diagnostic, Dialect, Encoding, SourceMap, Value};

/// What sort of literal it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LiteralKind {
    /// A `string_literal`.
    String,
    /// A `character_literal`, which is also BAR's small string and Turing's character sequence.
    Character,
    /// LPC's `b"..."`.
    Bytes,
    /// BAR's `<![CDATA[...]]>`.
    Cdata,
    /// Yoix's `#...#`.
    Regex,
    /// Yoix's `@<...>@`.
    Multiline,
    /// Yoix's `@<<...>>@`.
    Verbatim,
    /// Yoix's `0x"..."`.
    HexString,
}

impl LiteralKind {
    /// The name of its node, less `_literal`.
    pub fn name(self) -> &'static str {
        match self {
            Self::String => "string",
            Self::Character => "character",
            Self::Bytes => "bytes",
            Self::Cdata => "cdata",
            Self::Regex => "regex",
            Self::Multiline => "multiline",
            Self::Verbatim => "verbatim",
            Self::HexString => "hex_string",
        }
    }
}

/// A literal's size against the most that its compiler allows, both in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limit {
    /// The size as the compiler counts it.
    pub used: usize,
    /// The most that it allows.
    pub most: usize,
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Stored {
    Refused,
    /// A run of the literal's own text, counted from its first byte.
    Source(Range<u32>),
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

/// A string or character literal, with the chunks that the language joins to it.
#[derive(Clone, Copy)]
pub struct Literal<'a> {
    pub(crate) entry: &'a Entry,
    /// Its own text, delimiters included.
    pub(crate) text: &'a [u8],
    pub(crate) dialect: Dialect,
    pub(crate) encoding: Encoding,
}

impl<'a> Literal<'a> {
    /// What sort of literal it is.
    pub fn kind(&self) -> LiteralKind {
        self.entry.kind
    }

    /// How it is written: one of [`Dialect::forms`].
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

    /// Whether the compiler stores a NUL behind the value, as BAR does for strings and CDATA.
    pub fn has_implicit_nul(&self) -> bool {
        self.entry.form.implicit_nul
    }

    /// Its size against the compiler's limit, if its form has one.
    pub fn limit(&self) -> Option<Limit> {
        let most = self.entry.form.limit?;
        Some(Limit { used: self.reread(false, |reader| reader.measured.unwrap_or(reader.len())), most })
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
        self.reread(true, |reader| reader.details.map(|details| *details).unwrap_or_default())
    }

    fn reread<T: Default>(&self, detailed: bool, result: impl FnOnce(Reader<'_>) -> T) -> T {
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
