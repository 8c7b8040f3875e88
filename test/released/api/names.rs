//! Definitions, references, completion and rename.

use std::path::PathBuf;

use tree_sitter_unquote::{
    Call, Completion, Completions, Cursor, Description, Heading, Location, NameKind, Names, Progress, Project,
    Reference, RenameError, Symbol,
};

use super::projects::{Outcome, ROOM_PATH, workspace};
use crate::*;

implements!([Copy + Eq + Hash] for NameKind);
implements!([Clone + Eq + Hash] for Location);
implements!([Clone + Eq] for Call, Completion, Completions, Description, Heading, Reference, Symbol);
implements!([Clone + Eq + std::error::Error + From<Error>] for RenameError);
implements_only!([Default + Send + Sync] for Names);
implements_only!([Sized] for Cursor<'_>);

const TEXT: &str = "// Counts.\nint count(int n) { return count(n); }\n";
const DECLARATION: Range<usize> = 15..20;
const CALL: Range<usize> = 37..42;

fn open() -> (Arc<Project>, &'static Path, Document) {
    let path = Path::new(ROOM_PATH);
    let project = workspace().project(path, Dialect::Lpc, TEXT.as_bytes()).unwrap();
    (project, path, Document::new(Dialect::Lpc, TEXT).unwrap())
}

#[test]
fn navigation() -> Outcome {
    let ((project, path, document), names) = (open(), Names::default());
    let progress: Progress<'_> = &|_done: usize, _all: usize| true;
    let cursor: Cursor<'_> = names.at(&project, path, &document, CALL.start).with_progress(progress);
    let definitions: Result<Vec<Location>, Error> = cursor.definition();
    let Location { path: file, range, .. } = definitions?.remove(0);
    assert_eq!((file, range), (PathBuf::from(path), DECLARATION));

    let references: Result<Vec<Reference>, Error> = cursor.references();
    let mut highlights: Vec<Reference> = cursor.highlights();
    assert_eq!(references?, highlights);
    let Reference { location: Location { range, .. }, is_declaration, .. } = highlights.remove(1);
    assert_eq!((range, is_declaration), (CALL, false));

    let Description { range, declaration, comment, value, location, .. } = cursor.hover().unwrap();
    let _: (Option<String>, Option<Location>) = (value, location);
    assert_eq!((range, declaration, comment), (CALL, String::from("int count(int n)"), String::from("Counts.")));
    Ok(())
}

#[test]
fn assistance() {
    let ((project, path, document), names) = (open(), Names::default());
    let Completions { range, items, is_complete, is_led, .. } =
        names.at(&project, path, &document, CALL.end).completions();
    let (range, items, _): (Range<usize>, Vec<Completion>, [bool; 2]) = (range, items, [is_complete, is_led]);
    let Completion { name, kind, detail, .. } = items.into_iter().find(|item| item.name == "count").unwrap();
    let _: [String; 2] = [name, detail];
    assert_eq!((range, kind), (CALL, NameKind::Function));

    let Call { mut headings, argument, comment, .. } =
        names.at(&project, path, &document, CALL.end + 1).call().unwrap();
    let Heading { text, parameters, .. } = Vec::remove(&mut headings, 0);
    let (text, parameters, _): (String, Vec<Range<usize>>, String) = (text, parameters, comment);
    assert_eq!((&text[parameters[0].clone()], argument), ("int n", 0usize));
}

#[test]
fn symbols() -> Outcome {
    let ((project, path, document), names) = (open(), Names::default());
    let Symbol { name, kind, location, extent, .. } = Vec::remove(&mut names.outline(path, &document), 0);
    let (location, _): (Location, Range<usize>) = (location, extent);
    assert_eq!((name, kind, location.range), (String::from("count"), NameKind::Function, DECLARATION));
    let found: Result<Vec<Symbol>, Error> = names.symbols(&project, "coun", 9usize, &|_, _| true);
    assert_eq!(found?.len(), 1);
    let kinds: Vec<Option<NameKind>> = names.declared_kinds(&project, path, &document, &[CALL.start]);
    assert_eq!(kinds, [Some(NameKind::Function)]);

    use NameKind::*;
    let kinds = [
        Variable, Parameter, Constant, Function, Field, Type, Struct, Enum, Class, Module, Macro, Label, Keyword, File,
        Folder,
    ];
    assert_eq!(kinds.map(|kind| kind as usize), std::array::from_fn(|number| number));
    Ok(())
}

#[test]
fn rename() -> Outcome {
    let ((project, path, document), names) = (open(), Names::default());
    let cursor = names.at(&project, path, &document, CALL.end + 1);
    let word: Result<Location, RenameError> = cursor.renamable();
    let edits: Result<Vec<Location>, RenameError> = cursor.rename("m");
    assert!(edits?.contains(&word?));
    match cursor.rename("while").unwrap_err() {
        RenameError::Refused { reason, location, line, .. } => {
            let (_, _, line): (String, Location, usize) = (reason, location, line);
            assert_eq!(line, 2);
        }
        RenameError::Cancelled | RenameError::TooCostly => unreachable!(),
        other => panic!("{other}"),
    }
    Ok(())
}
