//! Turns the library's locations into the protocol's, for open and closed files, on any thread.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use lsp_types::Uri;
use tree_sitter_unquote::{Document, Encoding, Lines, Location, Project};

use crate::lsp::client::Client;
use crate::lsp::positions::{Columns, Positions};
use crate::lsp::uri;
use crate::lsp::workspace::Workspace;

/// The open documents as they were when a request came.
pub(super) struct Places {
    open: HashMap<PathBuf, (Uri, i32, Arc<Document>)>,
    columns: Columns,
    follows_encoding: bool,
    /// In a text without line feeds, and in one with them.
    lone_cr_ends_line: [bool; 2],
}

/// Some ranges of one file.
pub(super) struct Ranges {
    pub uri: Uri,
    /// `None` for a closed file.
    pub version: Option<i32>,
    /// Each with its text.
    pub ranges: Vec<(lsp_types::Range, Vec<u8>)>,
    /// A line, from 0, on which the columns are right only if the editor guesses the file's encoding as we do.
    pub doubtful_line: Option<u32>,
}

impl Places {
    pub fn new(workspace: &Workspace, client: &Client) -> Self {
        let open = workspace
            .buffers()
            .map(|buffer| (buffer.name(), (buffer.uri.clone(), buffer.version, buffer.document.clone())));
        let lone_cr_ends_line = [b"\r", b"\n"].map(|text| client.lone_cr_ends_line(text));
        Self {
            open: open.collect(),
            columns: client.columns,
            follows_encoding: client.follows_encoding,
            lone_cr_ends_line,
        }
    }

    pub fn open_document(&self, path: &Path) -> Option<Arc<Document>> {
        self.open.get(path).map(|(.., document)| document.clone())
    }

    /// One item for each run of locations in one file, or the path of a file that no longer has them.
    pub fn by_file<'a>(
        &self,
        project: &Project,
        locations: &'a [Location],
    ) -> impl Iterator<Item = Result<Ranges, &'a Path>> {
        locations.chunk_by(|one, next| one.path == next.path).map(|run| self.ranges(project, run).ok_or(&*run[0].path))
    }

    pub fn locations(&self, project: &Project, locations: &[Location]) -> Vec<lsp_types::Location> {
        let each = |Ranges { uri, ranges, .. }| {
            ranges.into_iter().map(move |(range, _)| lsp_types::Location::new(uri.clone(), range))
        };
        self.by_file(project, locations).flatten().flat_map(each).collect()
    }

    fn ranges(&self, project: &Project, run: &[Location]) -> Option<Ranges> {
        let path = &run[0].path;
        let closed;
        let (uri, version, text, encoding) = if let Some((uri, version, document)) = self.open.get(path) {
            (uri.clone(), Some(*version), document.source(), document.encoding())
        } else {
            closed = project.text(path).ok()?;
            (uri::from_path(path), None, &closed.0[..], closed.1)
        };
        // An editor does not show the byte order mark of a file that it opens.
        let mark = if version.is_none() && text.starts_with("\u{feff}".as_bytes()) { "\u{feff}".len() } else { 0 };
        let text = &text[mark..];
        let lines = Lines::new(text, encoding, self.lone_cr_ends_line[usize::from(text.contains(&b'\n'))]);
        let positions = Positions { text, lines: &lines, columns: self.columns };
        let range = |location: &Location| {
            let range = location.range.start.saturating_sub(mark)..location.range.end.saturating_sub(mark);
            text.get(range.clone()).map(|bytes| (positions.range(range), bytes.to_vec()))
        };
        let ranges: Vec<_> = run.iter().map(range).collect::<Option<_>>()?;
        let is_doubtful = |before: &[u8]| match project.settings().encoding {
            _ if version.is_some() || encoding == Encoding::UTF_8 || encoding.is_utf16() => false,
            Some(_) if self.follows_encoding && project.dialect().claims(path) => false,
            // Editors fall back on Latin-1, unless they take two bytes for one character of an East Asian encoding.
            _ if encoding == Encoding::LATIN_1 => before.windows(2).any(|pair| !pair[0].is_ascii() && pair[1] >= b'0'),
            _ => !before.is_ascii(),
        };
        let doubtful =
            run.iter().position(|place| is_doubtful(line_before(text, place.range.start.saturating_sub(mark))));
        Some(Ranges { uri, version, doubtful_line: doubtful.map(|at| ranges[at].0.start.line), ranges })
    }
}

fn line_before(text: &[u8], offset: usize) -> &[u8] {
    let before = text.get(..offset).unwrap_or_default();
    &before[memchr::memrchr(b'\n', before).map_or(0, |at| at + 1)..]
}
