//! `unquote rename`: works a rename out, checks its result, and then writes all its files or none.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result, bail, ensure};
use tree_sitter_unquote::{
    Analysis, Detection, Dialect, Disk, Document, Doubt, FileSystem, Lines, Options, RenameError, RenamePlan, Workspace,
};

use crate::Status;
use crate::args::Rename;
use crate::lsp::rename_check::{EditedFile, Fault, RenameResult};
use crate::output::diff::write_diff;
use crate::output::record::BYTE_ORDER_MARK;
use crate::output::screen::{self, counted, from_here, one_line, tell};
use crate::write::{FileChange, write_files};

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
            screen::print(listed(&location.path, line, &reason).as_bytes())?;
            tell("nothing was renamed");
            return Ok(Status::Faulty);
        }
        Err(other) => bail!(other),
    };
    let list: String =
        doubts.iter().map(|Doubt { reason, location, line, .. }| listed(&location.path, *line, reason)).collect();
    let is_held_back = !doubts.is_empty() && !rename.force;
    if is_held_back && !rename.diff {
        screen::print(list.as_bytes())?;
        return Ok(hold_back(doubts.len(), edits.len()));
    }
    // These go to standard error, so that standard output holds only the diff.
    list.lines().for_each(|doubt| tell(format_args!("left as it is: {doubt}")));
    let old = document.encoding().display(&document.source()[old.range]).to_string();
    let result = RenameResult::new(names.project(), &edits, [&old, &rename.name], |_| None)?;
    // The doubtful places keep the old name, so new diagnostics are to be expected then.
    if doubts.is_empty()
        && let Some(Fault { path, line, reason }) =
            result.fault(Arc::new(Disk), |files| self::workspace(rename, files), &|_, _| true)?
    {
        screen::print(listed(path, line, &reason).as_bytes())?;
        tell("nothing was renamed, because the result would differ");
        return Ok(Status::Faulty);
    }
    let status = finish(rename, &result.files, edits.len())?;
    Ok(if is_held_back { hold_back(doubts.len(), edits.len()) } else { status })
}

fn hold_back(doubts: usize, edits: usize) -> Status {
    let (doubts, edits) = (counted(doubts, "doubtful place"), counted(edits, "place"));
    tell(format_args!("nothing was renamed, because of {doubts}; --force renames only what is certain, in {edits}"));
    Status::Faulty
}

fn finish(rename: &Rename, files: &[EditedFile], places: usize) -> Result<Status> {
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
        // A mudlib shares some headers with its driver, and those have C in a branch that is off.
        (None, Detection::Foreign(dialect)) if workspace.project(path, dialect, &bytes)?.is_mudlib() => dialect,
        _ => bail!("this does not look like source in one of the dialects; name one with --dialect"),
    };
    let options = workspace.project(path, dialect, &bytes)?.options();
    Ok(Document::with_options(dialect, bytes, options)?)
}

/// Lines and columns are those that `check` prints: a byte order mark takes no column, and a lone carriage return
/// ends a line only in a file without line feeds.
fn offset_of(document: &Document, line: usize, column: usize) -> Result<usize> {
    let source = document.source();
    let text = source.strip_prefix(BYTE_ORDER_MARK).unwrap_or(source);
    let lines = Lines::new(text, document.encoding(), !text.contains(&b'\n'));
    let offset = lines.offset(text, line - 1, column - 1, |place| place.char_column);
    let place = lines.place(text, offset);
    ensure!(place.line + 1 == line, "the file has no line {line}");
    ensure!(place.char_column + 1 == column, "line {line} has no column {column}");
    Ok(source.len() - text.len() + offset)
}

fn listed(path: &Path, line: usize, reason: &str) -> String {
    format!("{}:{line}: {}\n", one_line(&from_here(path)), one_line(reason))
}
