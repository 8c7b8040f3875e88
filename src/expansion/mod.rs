//! A document with what its project gives it.

mod certainty;
mod constants;
mod filter;
mod macros;
mod preprocessed;
mod regions;
mod segment;
mod sure;
mod tracked;

use std::fmt;
use std::ops::Range;
use std::path::Path;
use std::sync::{Arc, OnceLock};

pub(crate) use macros::Conditionals;
pub use macros::{Inclusion, MacroDefinition, MissingInclude};
pub(crate) use preprocessed::PreprocessedFile;
pub(crate) use tracked::TrackedFile;

use constants::Joined;
pub use constants::{Constant, Piece};

use crate::document::Document;
use crate::project::{IncludeContext, Project, SettingsError, Workspace, absolute};
use crate::text::{Diagnostic, Severity};

/// A document's macros, included files and constants, which [`update`](Self::update) keeps in step with it.
///
/// ```
/// use std::path::Path;
/// use std::sync::{Arc, OnceLock};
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
    own: Judged,
    /// As if no file that is not known defined anything. It is made when an error first needs it.
    alone: Option<Judged>,
    /// A copy that has followed later edits, for a caller who asks about those before an update.
    later: OnceLock<Box<Self>>,
}

/// A preprocessed file, with the parses that were made to judge its syntax errors.
#[derive(Clone)]
struct Judged {
    file: TrackedFile,
    parsed: regions::Parsed,
}

impl Judged {
    fn new(file: TrackedFile) -> Self {
        Self { file, parsed: Default::default() }
    }

    fn filter(&mut self, document: &Document, lone: Vec<Diagnostic>) -> Vec<Diagnostic> {
        self.file.follow(document);
        self.file.preprocessed.filter(document, lone, &mut self.parsed)
    }
}

impl Workspace {
    /// Reads a document as the file at `path`, with what it includes.
    ///
    /// # Errors
    /// If the project's settings are faulty.
    pub fn expand(&self, path: &Path, document: &Document) -> Result<Expansion, SettingsError> {
        let project = self.project(path, document.dialect(), document.source())?;
        Ok(Expansion::new(self, project, path, document, false))
    }
}

impl Expansion {
    pub(crate) fn new(
        workspace: &Workspace,
        project: Arc<Project>,
        path: &Path,
        document: &Document,
        reads_header_code: bool,
    ) -> Self {
        let file = TrackedFile::new(IncludeContext::new(project, absolute(path)), document, reads_header_code);
        Self { workspace: workspace.clone(), own: Judged::new(file), alone: None, later: OnceLock::new() }
    }

    pub(crate) fn is_of(&self, document: &Document) -> bool {
        self.own.file.is_of(document)
    }

    /// Follows the document's edits, and the files that the workspace was told to forget. Returns whether there were
    /// any that matter to it. The constants of an edited document are right without it, but each such state is then
    /// preprocessed on a copy, which is kept until the next update.
    ///
    /// # Errors
    /// If the project's settings are faulty. It then follows the edits with the settings that it had.
    pub fn update(&mut self, document: &Document) -> Result<bool, SettingsError> {
        let path = self.preprocessed().path();
        let found = self.workspace.project(path, document.dialect(), document.source());
        let project = found.as_ref().unwrap_or(self.project());
        let is_stale =
            self.alone.iter().chain([&self.own]).any(|checked| !checked.file.preprocessed.is_current(project));
        if is_stale {
            let file = self.own.file.afresh(IncludeContext::new(project.clone(), path.into()), document);
            (self.own, self.alone) = (Judged::new(file), None);
        }
        self.later.take();
        let is_edited = self.own.file.follow(document);
        found.map(|_| is_stale || is_edited)
    }

    pub(crate) fn preprocessed(&self) -> &Arc<PreprocessedFile> {
        &self.own.file.preprocessed
    }

    /// The preprocessed file as it is for this state of the document.
    fn preprocessed_for(&self, document: &Document) -> &PreprocessedFile {
        let mut expansion = self;
        while !expansion.own.file.is_of(document) {
            expansion = expansion.later.get_or_init(|| {
                let mut file = expansion.own.file.clone();
                file.follow(document);
                Box::new(Self {
                    workspace: self.workspace.clone(),
                    own: Judged::new(file),
                    alone: None,
                    later: OnceLock::new(),
                })
            });
        }
        expansion.preprocessed()
    }

    /// The project that it was last read in.
    pub fn project(&self) -> &Arc<Project> {
        &self.preprocessed().host.project
    }

    /// Every constant, in source order. In a macro's body and in a branch that is off, no macro is expanded.
    pub fn constants<'a>(&'a self, document: &'a Document) -> Vec<Constant<'a>> {
        self.constants_in(document, 0..document.source().len())
    }

    /// The constants that overlap `range`.
    pub fn constants_in<'a>(&'a self, document: &'a Document, range: Range<usize>) -> Vec<Constant<'a>> {
        constants::merge(document, Some(&self.preprocessed_for(document).journal), self.joined(document, &range), range)
    }

    /// The constant that holds the byte at `offset`.
    pub fn constant_at<'a>(&'a self, document: &'a Document, offset: usize) -> Option<Constant<'a>> {
        self.constants_in(document, offset..offset.saturating_add(1)).pop()
    }

    /// Turns the diagnostics of the lone document into those that its project has for it, in source order. Faults
    /// that macros explain are dropped, those in branches that are off become hints, and those of macros, includes
    /// and joins are added. What the settings allow is left out. An [`Analysis`](crate::Analysis) does this for you, and
    /// checks the names too.
    pub fn diagnostics(&mut self, document: &Document, lone: Vec<Diagnostic>) -> Vec<Diagnostic> {
        let errors: Vec<_> = lone.iter().filter(|found| found.severity == Severity::Error).cloned().collect();
        let mut found = self.own.filter(document, lone);
        let PreprocessedFile { host, end, .. } = &*self.own.file.preprocessed;
        // Outside a mudlib every header is lost, and that says nothing of any branch.
        if host.is_header || end.is_some_and(|end| end.lost.is_some()) && host.project.is_mudlib() {
            let new =
                || Judged::new(TrackedFile::new(IncludeContext { is_alone: true, ..host.clone() }, document, false));
            filter::recheck_alone(&mut found, &errors, |errors| {
                self.alone.get_or_insert_with(new).filter(document, errors)
            });
        }
        self.own.file.preprocessed.withdraw_doubtful_fixes(document, &mut found);
        found.retain(|diagnostic| !self.project().settings().allow.contains(&diagnostic.code));
        found
    }

    /// The branches that are known to be off, as whole lines, in source order.
    pub fn skipped(&self) -> Vec<Range<usize>> {
        self.preprocessed().skipped()
    }

    /// The files that it includes, directly or not, in the order in which they are read.
    pub fn inclusions(&self) -> Vec<Inclusion> {
        self.preprocessed().inclusions()
    }

    /// The includes that were not found, in the order in which they are met.
    pub fn missing(&self) -> Vec<MissingInclude<'_>> {
        self.preprocessed().missing()
    }

    /// The definition that `name` has at `offset`. The compiler's own macros are [built-in names](crate::Builtin).
    pub fn macro_at(&self, name: &str, offset: usize) -> Option<MacroDefinition<'_>> {
        self.preprocessed().macro_at(name, offset)
    }

    /// The macros that are defined at `offset`, by name.
    pub fn macros_at(&self, offset: usize) -> Vec<MacroDefinition<'_>> {
        self.preprocessed().macros_at(offset)
    }

    /// The runs that are more than a literal, also those within others and those that are only a part of a macro use.
    pub(crate) fn all_runs<'a>(&'a self, document: &'a Document) -> impl Iterator<Item = Constant<'a>> {
        let mut joined = self.joined(document, &(0..document.source().len()));
        joined.retain(|joined| joined.is_in(document));
        joined.sort_by_key(|joined| (joined.range.start, std::cmp::Reverse(joined.range.end)));
        joined
            .into_iter()
            .map(|joined| Constant::of_joined(document, Some(&self.preprocessed_for(document).journal), joined))
    }

    fn joined(&self, document: &Document, range: &Range<usize>) -> Vec<Joined> {
        self.preprocessed_for(document).joined(document.source(), document.tree(), range)
    }
}

impl fmt::Debug for Expansion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Expansion");
        fields.field("path", &self.preprocessed().host.path).field("project", self.project()).finish_non_exhaustive()
    }
}
