//! A document with what its project gives it.

mod certainty;
mod constants;
mod filter;
mod macros;
mod preprocessed;
mod regions;
mod segment;

use std::fmt;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

pub use macros::{Inclusion, MacroDefinition, MissingInclude};
pub(crate) use preprocessed::PreprocessedFile;

use constants::Joined;
pub use constants::{Constant, Piece};

use crate::document::{Document, Revision, Since};
use crate::project::{IncludeContext, Project, SettingsError, Workspace, absolute};
use crate::text::{Diagnostic, Severity};

/// A document's macros, included files and constants, which [`update`](Self::update) keeps in step with it.
///
/// ```
/// use std::path::Path;
/// use std::sync::Arc;
/// use tree_sitter_unquote::{Dialect, Document, Overlay, Settings, Workspace};
///
/// let files = Overlay::default();
/// files.insert("/mud/sys/paths.h", "#define ROOM(name) \"/d/name.c\"");
/// let workspace = Workspace::new(Arc::new(files), Settings::default());
/// let document = Document::new(Dialect::Lpc, "#include <paths.h>\ninherit ROOM(hall);")?;
/// let expansion = workspace.expand(Path::new("/mud/d/porch.c"), &document)?;
/// let constant = &expansion.constants(&document)[0];
/// assert_eq!(constant.value().unwrap().text(), "/d/hall.c");
/// assert_eq!(constant.pieces()[0].path, Some(Path::new("/mud/sys/paths.h")));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Expansion {
    workspace: Workspace,
    own: TrackedFile,
    /// As if no file that is not known defined anything. It is made when an error first needs it.
    alone: Option<TrackedFile>,
}

/// A reading, with the state of the document that it is of.
#[derive(Clone)]
struct TrackedFile {
    preprocessed: PreprocessedFile,
    revision: Revision,
    parsed: regions::Parsed,
}

impl TrackedFile {
    fn new(host: IncludeContext, document: &Document) -> Self {
        let preprocessed = PreprocessedFile::with(host, document.source(), document.encoding());
        Self { preprocessed, revision: document.revision(), parsed: Default::default() }
    }

    fn follow(&mut self, document: &Document) -> bool {
        match document.since(self.revision) {
            Since::Nothing => return false,
            Since::Edited(splice) => self.preprocessed.edit(document.source(), splice),
            Since::Unknown => *self = Self::new(self.preprocessed.host.clone(), document),
        }
        self.revision = document.revision();
        true
    }

    fn judge(&mut self, document: &Document, lone: Vec<Diagnostic>) -> Vec<Diagnostic> {
        self.follow(document);
        self.preprocessed.judge(document, lone, &mut self.parsed)
    }
}

impl Workspace {
    /// Reads a document as the file at `path`, with what it includes.
    ///
    /// # Errors
    /// If the project's settings are faulty.
    pub fn expand(&self, path: &Path, document: &Document) -> Result<Expansion, SettingsError> {
        let project = self.project(path, document.dialect(), document.source())?;
        let own = TrackedFile::new(IncludeContext::new(project, absolute(path)), document);
        Ok(Expansion { workspace: self.clone(), own, alone: None })
    }
}

impl Expansion {
    /// Follows the document's edits, and the files that the workspace was told to forget. Returns whether there were
    /// any that matter to it. Until then it gives an edited document only its literals.
    ///
    /// # Errors
    /// If the project's settings are faulty. It then follows the edits with the settings that it had.
    pub fn update(&mut self, document: &Document) -> Result<bool, SettingsError> {
        let path = &self.own.preprocessed.host.path;
        let found = self.workspace.project(path, document.dialect(), document.source());
        let project = found.as_ref().unwrap_or(self.project());
        let is_stale = self.alone.iter().chain([&self.own]).any(|tracked| !tracked.preprocessed.is_current(project));
        if is_stale {
            (self.own, self.alone) =
                (TrackedFile::new(IncludeContext::new(project.clone(), path.clone()), document), None);
        }
        let is_edited = self.own.follow(document);
        found.map(|_| is_stale || is_edited)
    }

    /// The project that it was last read in.
    pub fn project(&self) -> &Arc<Project> {
        &self.own.preprocessed.host.project
    }

    /// Every constant, in source order. In a macro's body and in a branch that is off, no macro is expanded.
    pub fn constants<'a>(&'a self, document: &'a Document) -> Vec<Constant<'a>> {
        self.constants_in(document, 0..document.source().len())
    }

    /// The constants that overlap `range`.
    pub fn constants_in<'a>(&'a self, document: &'a Document, range: Range<usize>) -> Vec<Constant<'a>> {
        constants::merge(document, Some(&self.own.preprocessed.journal), self.joined(document, &range), range)
    }

    /// The constant that holds the byte at `offset`.
    pub fn constant_at<'a>(&'a self, document: &'a Document, offset: usize) -> Option<Constant<'a>> {
        self.constants_in(document, offset..offset.saturating_add(1)).pop()
    }

    /// Turns the diagnostics of the lone document into those that its project has for it, in source order. Faults
    /// that macros explain are dropped, those in branches that are off become hints, and those of macros, includes
    /// and joins are added. What the settings allow is left out.
    pub fn diagnostics(&mut self, document: &Document, lone: Vec<Diagnostic>) -> Vec<Diagnostic> {
        let errors: Vec<_> = lone.iter().filter(|found| found.severity == Severity::Error).cloned().collect();
        let mut found = self.own.judge(document, lone);
        let PreprocessedFile { host, end, .. } = &self.own.preprocessed;
        // Outside a mudlib every header is lost, and that says nothing of any branch.
        if host.is_header || end.is_some_and(|end| end.lost.is_some()) && host.project.is_mudlib() {
            let new = || TrackedFile::new(IncludeContext { is_alone: true, ..host.clone() }, document);
            filter::recheck_alone(&mut found, &errors, |errors| {
                self.alone.get_or_insert_with(new).judge(document, errors)
            });
        }
        found.retain(|diagnostic| !self.project().settings().allow.contains(&diagnostic.code));
        found
    }

    /// The branches that are known to be off, as whole lines, in source order.
    pub fn skipped(&self) -> Vec<Range<usize>> {
        self.own.preprocessed.skipped()
    }

    /// The files that it includes, directly or not, in the order in which they are read.
    pub fn inclusions(&self) -> Vec<Inclusion> {
        self.own.preprocessed.inclusions()
    }

    /// The includes that were not found, in the order in which they are met.
    pub fn missing(&self) -> Vec<MissingInclude<'_>> {
        self.own.preprocessed.missing()
    }

    /// The definition that `name` has at `offset`. The compiler's own macros are [built-in names](crate::Builtin).
    pub fn macro_at(&self, name: &str, offset: usize) -> Option<MacroDefinition<'_>> {
        self.own.preprocessed.macro_at(name, offset)
    }

    /// The macros that are defined at `offset`, by name.
    pub fn macros_at(&self, offset: usize) -> Vec<MacroDefinition<'_>> {
        self.own.preprocessed.macros_at(offset)
    }

    /// The runs that are more than a literal, also those within others and those that are only a part of a macro use.
    pub(crate) fn all_runs<'a>(&'a self, document: &'a Document) -> impl Iterator<Item = Constant<'a>> {
        let mut joined = self.joined(document, &(0..document.source().len()));
        joined.retain(|joined| joined.is_in(document));
        joined.sort_by_key(|joined| (joined.range.start, std::cmp::Reverse(joined.range.end)));
        joined.into_iter().map(|joined| Constant::of_joined(document, Some(&self.own.preprocessed.journal), joined))
    }

    fn joined(&self, document: &Document, range: &Range<usize>) -> Vec<Joined> {
        let is_current = document.revision() == self.own.revision;
        if is_current { self.own.preprocessed.joined(document.source(), document.tree(), range) } else { Vec::new() }
    }
}

impl fmt::Debug for Expansion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Expansion");
        fields.field("path", &self.own.preprocessed.host.path).field("project", self.project()).finish_non_exhaustive()
    }
}
