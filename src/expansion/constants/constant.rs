//! A constant as users see it.

use std::fmt;
use std::ops::Range;
use std::sync::OnceLock;

use super::map::{self, Span};
use super::{Joined, Piece};
use crate::document::Document;
use crate::literal::{Literal, LiteralKind, Stored, Units, Value};
use crate::preprocess::Journal;
use crate::text::Encoding;

/// The longest run of literals and macro uses that adjacency or `+` joins into one value, with the parentheses that
/// only group it. A lone literal is one.
#[derive(Clone)]
pub struct Constant<'a> {
    document: &'a Document,
    journal: Option<&'a Journal>,
    shape: Shape<'a>,
    spans: OnceLock<Vec<Span>>,
}

#[derive(Clone)]
enum Shape<'a> {
    Literal(Literal<'a>),
    Joined(Box<Joined>),
}

impl<'a> Constant<'a> {
    pub(crate) fn of_literal(document: &'a Document, literal: Literal<'a>) -> Self {
        Self { document, journal: None, shape: Shape::Literal(literal), spans: OnceLock::new() }
    }

    pub(in crate::expansion) fn of_joined(
        document: &'a Document,
        journal: Option<&'a Journal>,
        joined: Joined,
    ) -> Self {
        match document
            .literal_at(joined.range.start)
            .filter(|literal| joined.is_written && literal.range() == joined.range)
        {
            Some(literal) => Self::of_literal(document, literal),
            None => Self { document, journal, shape: Shape::Joined(Box::new(joined)), spans: OnceLock::new() },
        }
    }

    /// Its bytes in the document.
    pub fn range(&self) -> Range<usize> {
        match &self.shape {
            Shape::Literal(literal) => literal.range(),
            Shape::Joined(joined) => joined.range.clone(),
        }
    }

    /// The literal, if it is no more than one.
    pub fn literal(&self) -> Option<Literal<'a>> {
        if let Shape::Literal(literal) = self.shape { Some(literal) } else { None }
    }

    /// The sort of its one literal. Several make a string, or bytes.
    pub fn kind(&self) -> LiteralKind {
        match &self.shape {
            Shape::Literal(literal) => literal.kind(),
            Shape::Joined(joined) => joined.kind,
        }
    }

    /// The form of its first literal if that is of its [`kind`](Self::kind), and else the usual one.
    pub fn form(&self) -> &'static str {
        match &self.shape {
            Shape::Literal(literal) => literal.form(),
            Shape::Joined(joined) => joined.form.name,
        }
    }

    /// As [`Literal::has_implicit_nul`].
    pub fn has_implicit_nul(&self) -> bool {
        match &self.shape {
            Shape::Literal(literal) => literal.has_implicit_nul(),
            Shape::Joined(joined) => joined.form.implicit_nul,
        }
    }

    /// Its value, or `None` if the compiler refuses it or a piece cannot be known.
    pub fn value(&self) -> Option<Value<'_>> {
        let joined = match &self.shape {
            Shape::Literal(literal) => return literal.value(),
            Shape::Joined(joined) => joined,
        };
        let units = match &joined.stored {
            Stored::Narrow(units) => Units::Narrow(units),
            Stored::Wide(units) => Units::Wide(units),
            _ => return None,
        };
        let encoding = if joined.kind == LiteralKind::Bytes { Encoding::UTF_8 } else { self.document.encoding() };
        Some(Value { units, unit: joined.form.unit, encoding })
    }

    /// Where its value is spelt, in the order of the units. With no value it has no pieces.
    pub fn pieces(&self) -> Vec<Piece<'a>> {
        self.pieces_of(0..usize::MAX)
    }

    /// Where these units of its value are spelt.
    pub fn pieces_of(&self, units: Range<usize>) -> Vec<Piece<'a>> {
        let spans = self.spans.get_or_init(|| self.all_spans());
        let first = spans.partition_point(|span| span.units.end <= units.start);
        let mut pieces = Vec::<Piece<'a>>::new();
        for span in spans[first..].iter().take_while(|span| span.units.start < units.end && !units.is_empty()) {
            let Span { units, file, range, .. } = span.cut(&units);
            let own = (None, self.document.source(), self.document.encoding());
            let header = self.journal.and_then(|journal| journal.header(file));
            let (path, source, encoding) =
                header.map_or(own, |header| (Some(&*header.path), &header.text, header.encoding));
            match pieces.last_mut().filter(|last| {
                last.path == path && (last.range.end == range.start || last.range == range && !span.is_run)
            }) {
                Some(last) => (last.units.end, last.range.end) = (units.end, range.end),
                None if range.end <= source.len() => pieces.push(Piece { units, path, range, source, encoding }),
                None => {}
            }
        }
        pieces
    }

    fn all_spans(&self) -> Vec<Span> {
        let mut spans = match &self.shape {
            _ if self.value().is_none() => Vec::new(),
            Shape::Literal(literal) => {
                let map = literal.source_map();
                map.pieces.iter().map(|piece| Span::written(piece, map.start, 0)).collect()
            }
            Shape::Joined(joined) => map::spans(joined, self.document.source(), self.document.encoding()),
        };
        spans.retain(|span| !span.units.is_empty());
        spans
    }
}

impl fmt::Debug for Constant<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Constant");
        fields.field("kind", &self.kind()).field("range", &self.range()).field("value", &self.value()).finish()
    }
}
