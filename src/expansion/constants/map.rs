//! From the units of a constant back to the source that spells them, in whichever file.

use std::ops::Range;
use std::path::Path;

use super::evaluate::Joined;
use crate::literal::{self, Reader};
use crate::preprocess::{ChunkSpelling, Origin};
use crate::text::Encoding;

/// A stretch of one file that spells some units of a constant.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Piece<'a> {
    /// The units of the value.
    pub units: Range<usize>,
    /// The included file, or `None` for the document itself. It is empty for a macro of the settings.
    pub path: Option<&'a Path>,
    /// The bytes of [`source`](Self::source). For digits, and for text that the compiler makes up, those of the use.
    pub range: Range<usize>,
    /// The whole text of that file.
    pub source: &'a [u8],
    /// The encoding of that text.
    pub encoding: Encoding,
}

impl Piece<'_> {
    /// The line on which it starts, from 1.
    pub fn line(&self) -> usize {
        memchr::memchr_iter(b'\n', &self.source[..self.range.start]).count() + 1
    }
}

impl std::fmt::Debug for Piece<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut fields = f.debug_struct("Piece");
        fields.field("units", &self.units).field("path", &self.path).field("range", &self.range).finish_non_exhaustive()
    }
}

#[derive(Clone)]
pub(super) struct Span {
    pub units: Range<usize>,
    pub file: u32,
    pub range: Range<usize>,
    /// It has a byte for each unit.
    pub is_run: bool,
}

impl Span {
    /// The span of a piece of a literal that starts at `start` in the main file.
    pub fn written(piece: &literal::Piece, start: usize, first_unit: usize) -> Self {
        let units = first_unit + piece.units.start..first_unit + piece.units.end;
        Self {
            units,
            file: Origin::MAIN,
            range: start + piece.source.start..start + piece.source.end,
            is_run: piece.is_run(),
        }
    }

    /// The part that spells `units`.
    pub fn cut(&self, units: &Range<usize>) -> Self {
        let units = self.units.start.max(units.start)..self.units.end.min(units.end);
        let start = self.range.start + units.start - self.units.start;
        Self { range: if self.is_run { start..start + units.len() } else { self.range.clone() }, units, ..*self }
    }
}

/// The spans that spell a constant, in the order of their units.
pub(super) fn spans(joined: &Joined, source: &[u8], encoding: Encoding) -> Vec<Span> {
    let (mut spans, mut scratch) = (Vec::new(), Vec::new());
    for part in &joined.parts {
        let at_site = |units| Span { units, file: Origin::MAIN, range: part.site.clone(), is_run: false };
        let Some(chunk) = &part.chunk else {
            spans.push(at_site(part.units.clone()));
            continue;
        };
        let (text, context) = chunk.text(&source[part.site.clone()], encoding, joined.in_macro);
        for piece in Reader::run(text, context, &mut scratch, true).details.unwrap_or_default().pieces {
            let span = Span::written(&piece, part.site.start, part.units.start);
            let ChunkSpelling::Elsewhere(mapped) = &chunk.spelling else {
                spans.push(span);
                continue;
            };
            let mut start = span.units.start;
            for origins in mapped.origins[piece.source].chunk_by(|&first, &second| second.follows(first)) {
                let units = start..if span.is_run { start + origins.len() } else { span.units.end };
                let (first, last) = (origins[0], origins[origins.len() - 1]);
                let range = first.offset as usize..last.offset as usize + 1;
                start = units.end;
                spans.push(if first == Origin::NOWHERE {
                    at_site(units)
                } else {
                    Span { units, file: first.file, range, ..span }
                });
            }
        }
    }
    spans
}
