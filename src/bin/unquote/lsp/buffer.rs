//! An open document.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use lsp_types::{Position, TextDocumentContentChangeEvent, Uri};
use tree_sitter_unquote::{Dialect, Document, Encoding, Error, Lines, Options};

use super::changes::{self, Change};
use super::client::Client;
use super::positions::{Columns, Positions};
use crate::output::record::Subject;

/// More edits than this are made as one, as each costs time for all that lies after it.
const MAX_SINGLE_EDITS: usize = 64;

pub(super) struct Buffer {
    pub uri: Uri,
    pub path: Option<PathBuf>,
    pub version: i32,
    /// Where values are bytes, it has the text as it is saved. Work on another thread may hold on to a state of it.
    pub document: Arc<Document>,
    /// The encoding that the editor saves it in, if that is known.
    pub saved_as: Option<Encoding>,
    lines: Lines,
    columns: Columns,
    lone_cr_ends_line: bool,
}

impl Buffer {
    pub fn open(
        item: lsp_types::TextDocumentItem,
        dialect: Dialect,
        saved_as: Option<Encoding>,
        client: &Client,
    ) -> Result<Self, Error> {
        let lone_cr_ends_line = client.lone_cr_ends_line(item.text.as_bytes());
        let document = Arc::new(read(dialect, item.text, saved_as)?);
        let lines = Lines::new(document.source(), document.encoding(), lone_cr_ends_line);
        let (path, columns) = (super::uri::to_path(&item.uri), client.columns);
        Ok(Self { uri: item.uri, path, version: item.version, document, saved_as, lines, columns, lone_cr_ends_line })
    }

    /// Its path. A document that is no file gets one in a folder of its own, which does not exist.
    pub fn name(&self) -> PathBuf {
        self.path.clone().unwrap_or_else(|| Path::new("/").join(self.uri.as_str().replace('/', ":")).join("untitled"))
    }

    pub fn positions(&self) -> Positions<'_> {
        Positions { text: self.document.source(), lines: &self.lines, columns: self.columns }
    }

    /// A position as the commands count it: from 1, and the column in characters.
    pub fn line_and_column(&self, position: Position) -> (usize, usize) {
        let offset = self.positions().offset(position);
        let span = Subject::new("", &self.document).span(offset..offset);
        (span.line, span.column)
    }

    /// The text as the editor has it.
    pub fn text(&self) -> String {
        self.document.encoding().display(self.document.source()).to_string()
    }

    /// Takes on the encoding that the file turns out to be saved in.
    pub fn save_as(&mut self, encoding: Option<Encoding>) -> Result<(), Error> {
        if std::mem::replace(&mut self.saved_as, encoding) != encoding && !self.document.dialect().reads_text() {
            self.document = Arc::new(read(self.document.dialect(), self.text(), encoding)?);
            self.lines = Lines::new(self.document.source(), self.document.encoding(), self.lone_cr_ends_line);
        }
        Ok(())
    }

    /// After an error the buffer is of no more use.
    pub fn change(&mut self, events: Vec<TextDocumentContentChangeEvent>, version: i32) -> Result<(), Error> {
        self.version = version;
        let fits = |event: &TextDocumentContentChangeEvent| self.document.encoding().encode(&event.text).is_some();
        if !events.iter().all(fits) {
            self.save_as(None)?;
        }
        let mut waiting: VecDeque<_> = events.into_iter().map(|event| self.measure(event)).collect();
        let is_whole = waiting.front().is_some_and(|change| change.range.is_none());
        let mut run = changes::next_run(&mut waiting, self.positions());
        if waiting.is_empty() && run.len() <= MAX_SINGLE_EDITS && !is_whole {
            let (range, length) = changes::hull(&run);
            Arc::make_mut(&mut self.document).edit_all(run.into_iter().rev())?;
            self.lines.edit(self.document.source(), range, length);
            return Ok(());
        }
        let mut text = self.document.source().to_vec();
        while !run.is_empty() {
            let (range, length) = changes::hull(&run);
            changes::apply(&run, &mut text);
            self.lines.edit(&text, range, length);
            run = changes::next_run(&mut waiting, Positions { text: &text, ..self.positions() });
        }
        let (range, bytes) = changes::difference(self.document.source(), &text);
        Arc::make_mut(&mut self.document).edit(range, bytes).map(drop)
    }

    fn measure(&self, event: TextDocumentContentChangeEvent) -> Change {
        let encoding = self.document.encoding();
        let bytes = encoding.encode(&event.text).unwrap_or_default();
        let lines = Lines::new(&bytes, encoding, self.lone_cr_ends_line);
        let extent = Positions { text: &bytes, lines: &lines, columns: self.columns }.position(bytes.len());
        Change { range: event.range, bytes, extent }
    }
}

fn read(dialect: Dialect, text: String, saved_as: Option<Encoding>) -> Result<Document, Error> {
    let stored = saved_as.filter(|encoding| !dialect.reads_text() && !encoding.is_utf16());
    // Bytes that look like a byte order mark would be read in another encoding.
    let is_read_so = |(encoding, bytes): &(Encoding, Vec<u8>)| Encoding::detect(bytes, Some(*encoding)) == *encoding;
    let stored = stored.and_then(|encoding| Some((encoding, encoding.encode(&text)?))).filter(is_read_so);
    let (encoding, bytes) = stored.unwrap_or_else(|| (Encoding::UTF_8, text.into()));
    Document::with_options(dialect, bytes, Options::default().encoding(encoding))
}
