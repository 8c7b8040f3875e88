//! All stages of one file together. It is the last stage, and the one way to all diagnostics.

mod allow;

use std::fmt;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::check::Checker;
use crate::document::Document;
use crate::expansion::Expansion;
use crate::names::{FollowedNames, NameKind, Snapshot};
use crate::project::{Project, SettingsError, Workspace, absolute};
use crate::text::{Code, Diagnostic, Severity};

/// What is known of one document in its project: its diagnostics, its constants and its names.
///
/// Each method takes the document as it is now, and works out again only what has changed since the last call. That
/// includes the other files that the [`Workspace`] was told to forget.
///
/// ```
/// use std::path::Path;
/// use std::sync::Arc;
/// use tree_sitter_unquote::{Analysis, Dialect, Document, Overlay, Settings, Workspace};
///
/// let workspace = Workspace::new(Arc::new(Overlay::default()), Settings::default());
/// let document = Document::new(Dialect::Turing, "const limit := 3\nlimit := 4")?;
/// let mut analysis = Analysis::new(&workspace, Path::new("/school/count.t"), &document)?;
/// assert_eq!(analysis.diagnostics(&document)[0].code.name(), "read-only");
/// assert_eq!(analysis.names(&document).at(17).definition()?[0].range, 6..11);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Analysis {
    workspace: Workspace,
    path: PathBuf,
    /// The project that the expansion is first made in.
    project: Arc<Project>,
    checker: Checker,
    /// It is made when it is first needed.
    expansion: Option<Expansion>,
    names: FollowedNames,
}

impl Analysis {
    /// Starts to follow a document, which stands for the file at `path`. That file need not exist.
    ///
    /// # Errors
    /// If the project's settings are faulty.
    pub fn new(workspace: &Workspace, path: &Path, document: &Document) -> Result<Self, SettingsError> {
        let project = workspace.project(path, document.dialect(), document.source())?;
        let (checker, names) = Default::default();
        Ok(Self { workspace: workspace.clone(), path: absolute(path), project, checker, expansion: None, names })
    }

    /// Follows the document's edits and the changes of other files, and returns whether there were any that matter.
    /// The other methods do this themselves, and go on with the last sound settings.
    ///
    /// # Errors
    /// If the project's settings have become faulty.
    pub fn update(&mut self, document: &Document) -> Result<bool, SettingsError> {
        let Some(expansion) = &mut self.expansion else {
            self.project = self.workspace.project(&self.path, document.dialect(), document.source())?;
            return Ok(true);
        };
        if !expansion.is_of(document) {
            self.names.note_edit();
        }
        let project = expansion.project().clone();
        let has_stale_headers = !expansion.preprocessed().is_current(&project);
        let updated = expansion.update(document);
        let is_stale = has_stale_headers || !Arc::ptr_eq(&project, expansion.project()) || self.names.is_stale();
        if is_stale {
            self.names.note_new_project();
        }
        updated.map(|is_changed| is_changed || is_stale)
    }

    /// Everything that there is to say about the document, in source order, but for what is allowed by the settings or
    /// by a comment.
    pub fn diagnostics(&mut self, document: &Document) -> Vec<Diagnostic> {
        let lone = self.checker.diagnostics(document);
        let mut found = self.updated_expansion(document).diagnostics(document, lone);
        let snapshot = self.names(document);
        let mut of_names = self.names.diagnostics(&snapshot, &found);
        // A name beside a string keeps the code that the preprocessor has for it, and gets the fix that the names have.
        for other in found.iter_mut().filter(|other| other.code == Code::UndefinedMacro) {
            let same = of_names.iter().position(|own| own.range == other.range);
            other.fix = same.and_then(|index| of_names.remove(index).fix).or(other.fix.take());
        }
        found.extend(of_names);
        found.sort_by_key(|diagnostic| diagnostic.range.start);
        self.without_allowed(document, found)
    }

    /// As [`diagnostics`](Self::diagnostics), but without the last stage, which looks names up.
    pub fn diagnostics_before_names(&mut self, document: &Document) -> Vec<Diagnostic> {
        let lone = self.checker.diagnostics(document);
        let found = self.updated_expansion(document).diagnostics(document, lone);
        self.without_allowed(document, found)
    }

    /// The diagnostics that bear on the document's tree and its values. This takes far less time than all of them, as no
    /// name is looked up, and macros are expanded only if they may explain an error.
    pub fn syntax_diagnostics(&mut self, document: &Document) -> Vec<Diagnostic> {
        let mut found = self.checker.diagnostics(document);
        if found.iter().any(|diagnostic| diagnostic.severity > Severity::Hint) {
            found = self.updated_expansion(document).diagnostics(document, found);
        }
        self.without_allowed(document, found)
    }

    /// The document's macros, included files and constants.
    pub fn expansion(&mut self, document: &Document) -> &Expansion {
        self.updated_expansion(document)
    }

    /// The document's names, to ask for definitions, references, completions and renames.
    pub fn names(&mut self, document: &Document) -> Snapshot {
        let preprocessed = self.updated_expansion(document).preprocessed().clone();
        self.names.snapshot(self.workspace.names(), &preprocessed, document)
    }

    /// The names that a highlight query gets wrong, with what the program declares them as, in source order. They are
    /// spelled like a built-in name, or look called and are no routine, as an element of a Turing array does.
    pub fn misleading_names(&mut self, document: &Document) -> Vec<(Range<usize>, NameKind)> {
        let snapshot = self.names(document);
        self.names.misleading(&snapshot)
    }

    /// The project that the document was last read in.
    pub fn project(&self) -> &Arc<Project> {
        self.expansion.as_ref().map_or(&self.project, Expansion::project)
    }

    /// The other files that its answers so far have come from, sorted.
    pub fn sources(&self) -> Vec<PathBuf> {
        let included = self.expansion.iter().flat_map(Expansion::inclusions).map(|inclusion| inclusion.path);
        let mut paths: Vec<_> = included.chain(self.names.sources().map(PathBuf::from)).collect();
        paths.extend(self.project().settings().file.clone());
        paths.sort();
        paths.dedup();
        paths
    }

    fn updated_expansion(&mut self, document: &Document) -> &mut Expansion {
        // Faulty settings leave the last sound ones in force, and `update` tells whoever wants to know.
        self.update(document).ok();
        self.expansion
            .get_or_insert_with(|| Expansion::new(&self.workspace, self.project.clone(), &self.path, document, true))
    }

    fn without_allowed(&self, document: &Document, mut found: Vec<Diagnostic>) -> Vec<Diagnostic> {
        found.retain(|diagnostic| !self.project().settings().allow.contains(&diagnostic.code));
        allow::apply_comments(document, &mut found);
        found
    }
}

impl fmt::Debug for Analysis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Analysis").field("path", &self.path).field("project", self.project()).finish_non_exhaustive()
    }
}
