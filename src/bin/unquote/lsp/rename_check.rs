//! Makes a rename's edits in memory and analyses the result. The command does so too, so both give one verdict.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use tree_sitter_unquote::{
    Analysis, Diagnostic, Document, Error, FileSystem, Location, Options, Overlay, Progress, Project, Severity,
    Workspace,
};

use crate::output::record::Subject;
use crate::output::screen::{from_here, one_line};
use crate::write::edited_bytes;

/// One file before and after.
pub struct EditedFile {
    pub path: PathBuf,
    pub old: Vec<u8>,
    pub new: Vec<u8>,
    /// The document before the edits.
    pub document: Arc<Document>,
}

/// The files of one rename.
pub struct RenameResult<'a> {
    pub files: Vec<EditedFile>,
    old_name: &'a str,
    new_name: &'a str,
}

/// Something that a rename would make worse.
pub struct Fault<'a> {
    pub path: &'a Path,
    pub line: usize,
    pub reason: String,
}

impl<'a> RenameResult<'a> {
    /// `open` gives the document of a file that an editor has open, whose encoding may not be the project's.
    pub fn new(
        project: &Project,
        edits: &[Location],
        [old_name, new_name]: [&'a str; 2],
        open: impl Fn(&Path) -> Option<Arc<Document>>,
    ) -> Result<Self> {
        let edit_file = |edits: &[Location]| {
            let path = edits[0].path.clone();
            let (old, document) = if let Some(document) = open(&path) {
                (document.source().to_vec(), document)
            } else {
                let stored = project.read(&path)?;
                (stored.clone(), Arc::new(Document::with_options(project.dialect(), stored, project.options())?))
            };
            let text = |edit: &Location| {
                Some(document.encoding().display(document.source().get(edit.range.clone())?).to_string())
            };
            ensure!(
                edits.iter().all(|edit| text(edit).is_some_and(|text| text.eq_ignore_ascii_case(old_name))),
                "it has changed meanwhile"
            );
            let new = edited_bytes(&document, &old, edits.iter().map(|edit| (edit.range.clone(), new_name)))?;
            Ok(EditedFile { path, old, new, document })
        };
        let files = edits.chunk_by(|one, next| one.path == next.path).map(|edits| {
            edit_file(edits).with_context(|| format!("{}: nothing was renamed", one_line(&from_here(&edits[0].path))))
        });
        Ok(Self { files: files.collect::<Result<_>>()?, old_name, new_name })
    }

    /// Finds the first new diagnostic or changed value. `workspace` sets a workspace up over some state of the files.
    pub fn fault(
        &self,
        unedited: Arc<dyn FileSystem>,
        workspace: impl Fn(Arc<dyn FileSystem>) -> Result<Workspace>,
        progress: Progress<'_>,
    ) -> Result<Option<Fault<'_>>> {
        let overlay = Overlay::over(unedited.clone());
        self.files.iter().for_each(|file| overlay.insert_in(&file.path, file.new.clone(), file.document.encoding()));
        let (before, after) = (workspace(unedited)?, workspace(Arc::new(overlay))?);
        for (done, EditedFile { path, new, document, .. }) in self.files.iter().enumerate() {
            ensure!(progress(done, self.files.len()), Error::Cancelled);
            let options = Options::default().encoding(document.encoding());
            let edited = Document::with_options(document.dialect(), new.clone(), options)?;
            let (was, is) = (Outcome::of(&before, path, document)?, Outcome::of(&after, path, &edited)?);
            if let Some((offset, reason)) = self.difference(&was, &is) {
                return Ok(Some(Fault { path, line: Subject::new("", &edited).span(offset..offset).line, reason }));
            }
        }
        Ok(None)
    }

    fn difference(&self, was: &Outcome, is: &Outcome) -> Option<(usize, String)> {
        let count =
            |among: &[Diagnostic], own: &Diagnostic| among.iter().filter(|other| other.code == own.code).count();
        let is_new = |own: &&Diagnostic| {
            own.severity > Severity::Hint && count(&is.diagnostics, own) > count(&was.diagnostics, own)
        };
        if let Some(diagnostic) = is.diagnostics.iter().find(is_new) {
            return Some((diagnostic.range.start, diagnostic.message.clone()));
        }
        // A string that names the function changes with it.
        let is_kept = |(was, is): (&Option<String>, &Option<String>)| {
            was == is || was.as_ref().map(|was| was.replace(self.old_name, self.new_name)) == *is
        };
        let changed = was.values.iter().zip(&is.values).position(|pair| !is_kept(pair))?;
        Some((is.starts[changed], "this constant would get another value".into()))
    }
}

/// What an analysis says of one file.
struct Outcome {
    diagnostics: Vec<Diagnostic>,
    /// Of each constant.
    values: Vec<Option<String>>,
    starts: Vec<usize>,
}

impl Outcome {
    fn of(workspace: &Workspace, path: &Path, document: &Document) -> Result<Self> {
        let mut analysis = Analysis::new(workspace, path, document)?;
        let diagnostics = analysis.diagnostics(document);
        let constants = analysis.expansion(document).constants(document);
        let values = constants.iter().map(|constant| constant.value().map(|value| value.text().into_owned())).collect();
        Ok(Self { diagnostics, values, starts: constants.iter().map(|constant| constant.range().start).collect() })
    }
}
