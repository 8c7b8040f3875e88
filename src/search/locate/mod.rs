//! Finds the code that could have printed a message.
//!
//! Each file gets a quick estimate from its raw bytes. The likeliest files are then preprocessed, their expressions are
//! turned into templates with holes, and each template is lined up with the message.

mod align;
mod builder;
mod estimate;
mod file;
mod letters;
mod queue;
mod template;

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::fmt;
use std::ops::Range;
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;

use align::Aligner;
use estimate::Estimator;
use file::FileMatch;
pub use file::Hole;
use letters::Message;
use queue::Queue;
pub use queue::RatedFile;

use crate::project::{Detection, IncludeContext, SettingsError, Workspace, absolute};
use crate::text::{Dialect, Encoding, Error};

/// Few files have an estimate of this many letters by chance.
const MIN_URGENT: usize = 14;

/// The best matches so far, the best first.
type Matches = [(Rc<SearchedFile>, FileMatch)];

/// A search for the expressions that could have printed a message.
///
/// An expression is taken as a template: its literals are known, and its other operands and the specifiers of a format
/// are holes. White space, letter case and colour codes are ignored, and the message may be only a part of the output.
///
/// ```
/// use std::sync::Arc;
/// use tree_sitter_unquote::{Dialect, Locator, Overlay, Settings, Workspace};
///
/// let locator = Locator::new("Why did you sell\nthe lamp?")?;
/// let source = r#"void f() { say("Harry says: Why did you sell " + name + "?\n"); }"#;
/// let files = vec![locator.rate("/mud/harry.c".into(), source.into(), Some(Dialect::Lpc), None)];
/// let workspace = Workspace::new(Arc::new(Overlay::default()), Settings::default());
/// let best = &locator.locate(&workspace, files, 5)?.sources[0];
/// assert_eq!(best.range, 15..61);
/// assert_eq!((&*best.holes[0].expression, &*best.holes[0].text), ("name", "the lamp"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Locator {
    aligner: Aligner,
    estimator: Estimator,
}

/// What a [`Locator`] has found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Located {
    /// The best first.
    pub sources: Vec<MessageSource>,
    /// How many files were left out to save time, although they might have held a match worth listing.
    pub unsearched: usize,
}

/// An expression that could have printed the message.
#[derive(Clone)]
#[non_exhaustive]
pub struct MessageSource {
    /// The file, as it was named.
    pub path: PathBuf,
    /// The language of the file.
    pub dialect: Dialect,
    /// The text of the file, as a [`Document`](crate::Document) would hold it.
    pub source: Arc<[u8]>,
    /// The encoding of the file.
    pub encoding: Encoding,
    /// The bytes of the expression in `source`.
    pub range: Range<usize>,
    /// How many of the message's [characters](Locator::characters) its literals spell.
    pub matched: usize,
    /// The parts of the message that stand for its holes, in order.
    pub holes: Vec<Hole>,
}

/// A file that has been searched.
struct SearchedFile {
    path: PathBuf,
    dialect: Dialect,
    source: Arc<[u8]>,
    encoding: Encoding,
}

impl Locator {
    /// Starts a search for a message.
    ///
    /// # Errors
    /// If the message holds nothing but white space and colour codes.
    pub fn new(message: &str) -> Result<Self, Error> {
        let message = Message::new(message);
        if message.letters.is_empty() {
            return Err(Error::InvalidPattern("the message has no text to search for".into()));
        }
        Ok(Self { estimator: Estimator::new(&message), aligner: Aligner::new(message) })
    }

    /// How many characters of the message are compared: at most 1,000, and no white space, colour code or `%`.
    pub fn characters(&self) -> usize {
        self.aligner.message.len()
    }

    /// Rates a file, which takes one quick pass. Several threads may do this at once. A dialect or an encoding that is
    /// not given is detected once the file is searched.
    pub fn rate(
        &self,
        path: PathBuf,
        bytes: Vec<u8>,
        dialect: Option<Dialect>,
        encoding: Option<Encoding>,
    ) -> RatedFile {
        RatedFile { estimate: self.estimator.estimate(&bytes, encoding), path, dialect, bytes, encoding }
    }

    /// The best `limit` expressions in these files. One that spells less than half as much as the best is left out,
    /// and so is a file in another language or in malformed UTF-16. The workspace gives the files their headers.
    ///
    /// # Errors
    /// If a project's settings are faulty.
    pub fn locate(&self, workspace: &Workspace, files: Vec<RatedFile>, limit: usize) -> Result<Located, SettingsError> {
        let (mut queue, mut followed) = (Queue::new(files), BTreeSet::new());
        let mut best = Vec::<(Rc<SearchedFile>, FileMatch)>::new();
        while let Some(file) = queue.pop(least_estimate(&best, limit), self.urgent_estimate(&best)) {
            let Some(file) = SearchedFile::decode(workspace, file)?.map(Rc::new) else { continue };
            let host =
                IncludeContext::new(workspace.project(&file.path, file.dialect, &file.source)?, absolute(&file.path));
            let found = file::search(&self.aligner, file.dialect.spec(), &host, &file.source, file.encoding);
            best.extend(found.into_iter().map(|found| (file.clone(), found)));
            best.sort_by_cached_key(|(file, found)| (Reverse(found.rank), file.path.clone(), found.range.start));
            best.truncate(limit);
            let most = matched(&best, 0);
            best.retain(|(_, found)| 2 * found.matched >= most);
            for (_, FileMatch { macro_name, matched, .. }) in &best {
                if let Some(name) = macro_name.as_ref().filter(|&name| followed.insert(name.clone())) {
                    queue.raise_users_of(name, *matched);
                }
            }
        }
        let unsearched = queue.count_left_out(least_estimate(&best, limit).max(self.characters().min(40) / 3));
        let sources = best.into_iter().map(|(file, FileMatch { range, matched, holes, .. })| {
            let (path, source) = (file.path.clone(), file.source.clone());
            MessageSource { path, dialect: file.dialect, source, encoding: file.encoding, range, matched, holes }
        });
        Ok(Located { sources: sources.collect(), unsearched })
    }

    /// The estimate from which a file is always searched: it spells much of the message, and more than the best match.
    fn urgent_estimate(&self, best: &Matches) -> usize {
        (self.characters() / 2).clamp(MIN_URGENT, 2 * MIN_URGENT).max(matched(best, 0) + 1)
    }
}

/// The letters that the match at this place in the list spells, or 0 if there is none.
fn matched(best: &Matches, index: usize) -> usize {
    best.get(index).map_or(0, |(_, found)| found.matched)
}

/// The estimate that a file needs to be worth searching. It leaves a margin, because estimates miss short pieces.
fn least_estimate(best: &Matches, limit: usize) -> usize {
    (matched(best, 0) * 3 / 5).max(matched(best, limit.saturating_sub(1)) * 3 / 4)
}

impl SearchedFile {
    fn decode(workspace: &Workspace, file: RatedFile) -> Result<Option<Self>, SettingsError> {
        let RatedFile { path, dialect, bytes, encoding, .. } = file;
        let detection =
            dialect.map_or_else(|| workspace.detect(&path, &bytes), |named| Ok(Detection::Dialect(named)))?;
        let Detection::Dialect(dialect) = detection else { return Ok(None) };
        let encoding = Encoding::detect(&bytes, encoding).for_document(dialect.reads_text());
        Ok(encoding.to_document_text(bytes).ok().map(|source| Self { path, dialect, source: source.into(), encoding }))
    }
}

impl fmt::Debug for Locator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let message = self.aligner.message.text_of(0..self.characters());
        f.debug_struct("Locator").field("message", &message).finish_non_exhaustive()
    }
}

impl fmt::Debug for MessageSource {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("MessageSource");
        fields.field("path", &self.path).field("range", &self.range).field("holes", &self.holes).finish_non_exhaustive()
    }
}
