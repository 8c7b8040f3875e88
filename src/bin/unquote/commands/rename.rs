//! `unquote rename`: works a rename out, checks its result, and then writes all its files or none.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result, bail, ensure};
use tree_sitter_unquote::{
    Analysis, Detection, Diagnostic, Dialect, Disk, Document, Doubt, FileSystem, Lines, Location, Options, Overlay,
    Project, RenameError, RenamePlan, Severity, Workspace,
};

use crate::Status;
use crate::args::Rename;
use crate::output::diff::write_diff;
use crate::output::screen::{self, counted, from_here, one_line, tell};
use crate::write::{FileChange, edited_bytes, write_files};

/// One file before and after.
struct Edited {
    path: PathBuf,
    old: Vec<u8>,
    new: Vec<u8>,
    document: Document,
}

pub fn rename(rename: &Rename) -> Result<Status> {
    let (path, line, column) = parse_place(&rename.place)?;
    let workspace = workspace(rename, Arc::new(Disk))?;
    let document = read(&workspace, &path, rename.dialect).with_context(|| one_line(&from_here(&path)).to_string())?;
    let offset = offset_of(&document, line, column)?;
    let names = Analysis::new(&workspace, &path, &document)?.names(&document);
    let planned = names.at(offset).renamable().and_then(|old| Ok((old, names.at(offset).plan_rename(&rename.name)?)));
    let (old, RenamePlan { edits, doubts, .. }) = match planned {
        Ok(planned) => planned,
        Err(RenameError::Refused { reason, location, line, .. }) => {
            screen::print(listed(&location, line, &reason).as_bytes())?;
            tell("nothing was renamed");
            return Ok(Status::Faulty);
        }
        Err(other) => bail!(other),
    };
    let list: String =
        doubts.iter().map(|Doubt { reason, location, line, .. }| listed(location, *line, reason)).collect();
    if !doubts.is_empty() && !rename.force {
        screen::print(list.as_bytes())?;
        let (doubts, edits) = (counted(doubts.len(), "doubtful place"), counted(edits.len(), "place"));
        tell(format_args!("nothing was renamed, because of {doubts}; --force renames the {edits} that are certain"));
        return Ok(Status::Faulty);
    }
    list.lines().for_each(|doubt| tell(format_args!("left as it is: {doubt}")));
    let old = document.encoding().display(&document.source()[old.range]).to_string();
    let files = edit(names.project(), &edits, &old, &rename.name)?;
    if let Some(fault) = doubts.is_empty().then(|| new_fault(rename, &workspace, &files, &old)).transpose()?.flatten() {
        screen::print(fault.as_bytes())?;
        tell("nothing was renamed, because the result would differ");
        return Ok(Status::Faulty);
    }
    finish(rename, &files, edits.len())
}

fn finish(rename: &Rename, files: &[Edited], places: usize) -> Result<Status> {
    let changes: Vec<_> =
        files.iter().map(|file| FileChange { path: &file.path, old: &file.old, new: &file.new }).collect();
    if rename.diff {
        let mut output = Vec::new();
        for (change, file) in changes.iter().zip(files) {
            write_diff(&mut output, change, file.document.encoding())?;
        }
        return screen::print(&output);
    }
    write_files(&changes).context("nothing was renamed")?;
    tell(format_args!("renamed {} in {}", counted(places, "place"), counted(files.len(), "file")));
    Ok(Status::Fine)
}

/// A path may hold colons itself, so the numbers are taken from the end.
fn parse_place(place: &str) -> Result<(PathBuf, usize, usize)> {
    let number = |text: &str| text.parse::<usize>().ok().filter(|&number| number > 0);
    let mut parts = place.rsplitn(3, ':');
    match (parts.next().and_then(number), parts.next().and_then(number), parts.next()) {
        (Some(column), Some(line), Some(path)) if !path.is_empty() => Ok((std::path::absolute(path)?, line, column)),
        _ => bail!("{place:?} is no place; write FILE:LINE:COLUMN, with both numbers from 1"),
    }
}

/// Where nothing else shows a project, the files below the current folder are one.
fn workspace(rename: &Rename, files: Arc<dyn FileSystem>) -> Result<Workspace> {
    let workspace = rename.project.workspace(files, rename.dialect);
    workspace.set_folders([std::env::current_dir()?]);
    Ok(workspace)
}

fn read(workspace: &Workspace, path: &Path, named: Option<Dialect>) -> Result<Document> {
    let bytes = Disk.read(path, Options::DEFAULT_MAX_SIZE)?;
    let dialect = match (named, workspace.detect(path, &bytes)?) {
        (Some(dialect), _) | (None, Detection::Dialect(dialect)) => dialect,
        _ => bail!("this does not look like source in one of the dialects; name one with --dialect"),
    };
    let options = workspace.project(path, dialect, &bytes)?.options();
    Ok(Document::with_options(dialect, bytes, options)?)
}

fn offset_of(document: &Document, line: usize, column: usize) -> Result<usize> {
    let (source, lines) = (document.source(), Lines::new(document.source(), document.encoding(), true));
    let offset = lines.offset(source, line - 1, column - 1, |place| place.char_column);
    let place = lines.place(source, offset);
    ensure!(place.line + 1 == line, "the file has no line {line}");
    ensure!(place.char_column + 1 == column, "line {line} has no column {column}");
    Ok(offset)
}

fn listed(location: &Location, line: usize, reason: &str) -> String {
    format!("{}:{line}: {}\n", one_line(&from_here(&location.path)), one_line(reason))
}

fn edit(project: &Project, edits: &[Location], old: &str, new: &str) -> Result<Vec<Edited>> {
    let edit_file = |edits: &[Location]| {
        let (path, stored) = (edits[0].path.clone(), project.read(&edits[0].path)?);
        let document = Document::with_options(project.dialect(), stored.clone(), project.options())?;
        let text =
            |edit: &Location| Some(document.encoding().display(document.source().get(edit.range.clone())?).to_string());
        ensure!(
            edits.iter().all(|edit| text(edit).is_some_and(|text| text.eq_ignore_ascii_case(old))),
            "it has changed meanwhile"
        );
        let new = edited_bytes(&document, &stored, edits.iter().map(|edit| (edit.range.clone(), new)))?;
        Ok(Edited { path, old: stored, new, document })
    };
    let files = edits.chunk_by(|one, next| one.path == next.path);
    files
        .map(|edits| {
            edit_file(edits).with_context(|| format!("{}: nothing was renamed", one_line(&from_here(&edits[0].path))))
        })
        .collect()
}

/// Analyses the edited files as they would be, and describes the first thing that is worse or has another value.
fn new_fault(rename: &Rename, before: &Workspace, files: &[Edited], old: &str) -> Result<Option<String>> {
    let overlay = Overlay::over(Arc::new(Disk));
    files.iter().for_each(|file| overlay.insert(&file.path, file.new.clone()));
    let after = workspace(rename, Arc::new(overlay))?;
    for Edited { path, new, document, .. } in files {
        let options = before.project(path, document.dialect(), document.source())?.options();
        let edited = Document::with_options(document.dialect(), new.clone(), options)?;
        let (was, is) = (Outcome::of(before, path, document)?, Outcome::of(&after, path, &edited)?);
        let count =
            |among: &[Diagnostic], own: &Diagnostic| among.iter().filter(|other| other.code == own.code).count();
        let is_new = |own: &&Diagnostic| {
            own.severity > Severity::Hint && count(&is.diagnostics, own) > count(&was.diagnostics, own)
        };
        // A string that names the function changes with it.
        let is_kept = |(was, is): (&Option<String>, &Option<String>)| {
            was == is || was.as_ref().map(|was| was.replace(old, &rename.name)) == *is
        };
        let changed = was.values.iter().zip(&is.values).position(|pair| !is_kept(pair));
        let fault = match (is.diagnostics.iter().find(is_new), changed) {
            (Some(diagnostic), _) => (diagnostic.range.start, diagnostic.message.clone()),
            (None, Some(index)) => (is.starts[index], "this constant would get another value".into()),
            (None, None) => continue,
        };
        let line = memchr::memchr_iter(b'\n', &edited.source()[..fault.0]).count() + 1;
        return Ok(Some(format!("{}:{line}: {}\n", one_line(&from_here(path)), fault.1)));
    }
    Ok(None)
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
