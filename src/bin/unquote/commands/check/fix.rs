//! `--fix` and `--diff`: the fixes that are sure, made in the file's own bytes.

use std::io::{self, IsTerminal, Write};
use std::path::Path;

use anyhow::{Context, Result, ensure};
use similar::TextDiff;
use tree_sitter_unquote::{Diagnostic, Document};

use crate::batch::Report;
use crate::output::record::Subject;
use crate::output::screen::{one_line, visible_in_text};

/// A fix may bring another fault to light.
const MAX_ROUNDS: usize = 8;

/// A file with its fixes made.
pub struct Fixed {
    pub document: Document,
    stored: Vec<u8>,
    /// A line for each fix.
    pub changes: Vec<String>,
}

impl Fixed {
    /// `stored` is the file that `subject` was read from.
    pub fn new(
        subject: &Subject<'_>,
        stored: &[u8],
        diagnose: impl Fn(&Document) -> Result<Vec<Diagnostic>>,
    ) -> Result<Self> {
        let mut fixed = Self { document: subject.document.clone(), stored: stored.into(), changes: Vec::new() };
        for _ in 0..MAX_ROUNDS {
            let mut sure = diagnose(&fixed.document)?;
            sure.retain(|diagnostic| diagnostic.fix_is_sure);
            sure.dedup_by(|later, earlier| later.range.start <= earlier.range.end);
            if sure.is_empty() {
                break;
            }
            fixed.make(subject.path, &sure)?;
        }
        Ok(fixed)
    }

    fn make(&mut self, path: &str, sure: &[Diagnostic]) -> Result<()> {
        let (subject, encoding) = (Subject::new(path, &self.document), self.document.encoding());
        let (mut stored, mut at) = (Vec::with_capacity(self.stored.len()), 0);
        for diagnostic in sure {
            let (span, fix) = (subject.span(diagnostic.range.clone()), diagnostic.fix.as_deref().unwrap_or_default());
            stored.extend(self.stored.get(at..span.start).context("its bytes do not match its text")?);
            stored.extend(encoding.encode(fix).with_context(|| format!("{encoding} cannot spell `{fix}`"))?);
            self.changes.push(format!("{}: {}", subject.place(diagnostic.range.start), diagnostic.message));
            at = span.end;
        }
        stored.extend(self.stored.get(at..).context("its bytes do not match its text")?);
        let options = tree_sitter_unquote::Options::default().max_size(usize::MAX).encoding(encoding);
        self.document = Document::with_options(self.document.dialect(), stored.as_slice(), options)?;
        self.stored = stored;
        Ok(())
    }

    /// Leaves the file alone if it is no longer what was `read`.
    pub fn write(&self, path: &Path, read: &[u8]) -> Result<()> {
        let metadata = path.metadata()?;
        ensure!(
            metadata.is_file() && !metadata.permissions().readonly(),
            "it is not a file that may be written, so nothing was fixed"
        );
        ensure!(std::fs::read(path)? == read, "it has changed since it was read, so nothing was fixed");
        crate::install::replace(path, &self.stored).context("nothing was fixed")
    }

    /// Into a pipe or a file the bytes are exact, so that `patch` can apply them.
    pub fn print_diff(&self, subject: &Subject<'_>, read: &[u8], report: &mut Report) -> Result<()> {
        let encoding = subject.document.encoding();
        let is_exact = !io::stdout().is_terminal() && !encoding.is_utf16();
        let shown = |document: &Document| {
            let text = encoding.display(document.source()).to_string().replace("\r\n", "\n");
            text.chars().map(visible_in_text).collect::<String>().into_bytes()
        };
        let texts =
            if is_exact { [read.into(), self.stored.clone()] } else { [subject.document, &self.document].map(shown) };
        // A lone carriage return ends no line for `patch`.
        let [old, new] = texts.each_ref().map(|text| text.split_inclusive(|&byte| byte == b'\n').collect::<Vec<_>>());
        writeln!(report.output, "--- {0}\n+++ {0}", one_line(subject.path))?;
        let diff = TextDiff::configure().newline_terminated(true).diff_slices(&old, &new);
        // Only a hunk writes its bytes as they are; the whole diff would write them as UTF-8.
        Ok(diff.unified_diff().iter_hunks().try_for_each(|hunk| hunk.to_writer(&mut report.output))?)
    }
}
