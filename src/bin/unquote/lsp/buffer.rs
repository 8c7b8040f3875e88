//! An open document, and positions in it.

use std::cell::OnceCell;
use std::ops::Range;
use std::path::Path;

use lsp_server::ErrorCode;
use lsp_types::{
    DiagnosticSeverity, NumberOrString, Position, PositionEncodingKind, TextDocumentContentChangeEvent,
    TextDocumentItem,
};
use tree_sitter_unquote::{Detection, Diagnostic, Dialect, Document, Encoding, Error, Options, Severity};

use super::{Refusal, Reply};
use crate::commands::keep_worst;
use crate::locate::{Locator, Place};

/// More would only slow the editor down.
const MOST_DIAGNOSTICS: usize = 1000;

/// What a position's column counts.
#[derive(Clone, Copy)]
pub(super) enum Columns {
    Utf8,
    Utf16,
}

impl Columns {
    pub fn kind(self) -> PositionEncodingKind {
        match self {
            Self::Utf8 => PositionEncodingKind::UTF8,
            Self::Utf16 => PositionEncodingKind::UTF16,
        }
    }

    fn of(self, place: &Place) -> usize {
        match self {
            Self::Utf8 => place.byte_column,
            Self::Utf16 => place.utf16_column,
        }
    }
}

pub(super) struct Buffer {
    pub document: Document,
    pub version: i32,
    columns: Columns,
    diagnostics: OnceCell<Vec<Diagnostic>>,
}

/// Converts between offsets and positions in one state of a text.
pub(super) struct Positions<'a> {
    locator: Locator<'a>,
    columns: Columns,
    length: usize,
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self(ErrorCode::RequestFailed, error.to_string())
    }
}

impl Buffer {
    pub fn open(item: TextDocumentItem, columns: Columns) -> Reply<Self> {
        let detected = || match Dialect::detect(Path::new(item.uri.path().as_str()), item.text.as_bytes()) {
            Detection::Dialect(dialect) | Detection::Foreign(dialect) => Ok(dialect),
            _ => Err(Refusal(
                ErrorCode::InvalidParams,
                format!("no dialect is called {:?} or has this file's extension", item.language_id),
            )),
        };
        let dialect = item.language_id.parse().or_else(|_| detected())?;
        let document = Document::with_options(dialect, item.text, Options::default().encoding(Encoding::UTF_8))?;
        Ok(Self { document, version: item.version, columns, diagnostics: OnceCell::new() })
    }

    /// Makes all of the changes or none.
    pub fn change(&mut self, changes: Vec<TextDocumentContentChangeEvent>, version: i32) -> Reply<()> {
        let (mut text, mut edits) = (self.document.source().to_vec(), Vec::new());
        for change in changes {
            let range =
                change.range.map_or(Ok(0..text.len()), |range| Positions::new(&text, self.columns).offsets(range))?;
            text.splice(range.clone(), change.text.bytes());
            edits.push((range, change.text));
        }
        self.document.edit_all(edits)?;
        (self.version, self.diagnostics) = (version, OnceCell::new());
        Ok(())
    }

    pub fn positions(&self) -> Positions<'_> {
        Positions::new(self.document.source(), self.columns)
    }

    pub fn diagnostics(&self) -> &[Diagnostic] {
        self.diagnostics.get_or_init(|| keep_worst(self.document.diagnostics(), MOST_DIAGNOSTICS))
    }

    pub fn published_diagnostics(&self) -> Vec<lsp_types::Diagnostic> {
        let positions = self.positions();
        self.diagnostics().iter().map(|diagnostic| positions.diagnostic(diagnostic)).collect()
    }
}

impl<'a> Positions<'a> {
    fn new(text: &'a [u8], columns: Columns) -> Self {
        Self { locator: Locator::of_buffer(text), columns, length: text.len() }
    }

    pub fn position(&self, offset: usize) -> Position {
        let place = self.locator.place(offset);
        Position::new(place.line as u32, self.columns.of(&place) as u32)
    }

    pub fn range(&self, range: Range<usize>) -> lsp_types::Range {
        lsp_types::Range::new(self.position(range.start), self.position(range.end))
    }

    pub fn offset(&self, Position { line, character }: Position) -> Reply<usize> {
        let lines = self.locator.place(self.length).line + 1;
        // Editors name the start of the line behind the last even where that has no line end.
        let is_end = line as usize == lines && character == 0;
        let found = self.locator.offset(line as usize, character as usize, |place| self.columns.of(place));
        let stale = || Refusal(ErrorCode::InvalidParams, format!("there is no line {line}; the document has {lines}"));
        found.or(is_end.then_some(self.length)).ok_or_else(stale)
    }

    pub fn offsets(&self, range: lsp_types::Range) -> Reply<Range<usize>> {
        let (start, end) = (self.offset(range.start)?, self.offset(range.end)?);
        if start <= end {
            Ok(start..end)
        } else {
            Err(Refusal(ErrorCode::InvalidParams, "the range ends before it starts".into()))
        }
    }

    /// The part of a range that lies in the document, as a view may reach past its end.
    pub fn clamped(&self, range: lsp_types::Range) -> Range<usize> {
        self.offset(range.start).unwrap_or(self.length)..self.offset(range.end).unwrap_or(self.length)
    }

    pub fn diagnostic(&self, diagnostic: &Diagnostic) -> lsp_types::Diagnostic {
        lsp_types::Diagnostic {
            range: self.range(diagnostic.range.clone()),
            severity: Some(match diagnostic.severity {
                Severity::Error => DiagnosticSeverity::ERROR,
                Severity::Warning => DiagnosticSeverity::WARNING,
                _ => DiagnosticSeverity::HINT,
            }),
            code: Some(NumberOrString::String(diagnostic.code.name().into())),
            source: Some("unquote".into()),
            message: diagnostic.message.clone(),
            ..lsp_types::Diagnostic::default()
        }
    }
}
