//! The outline of a document, and the search for declarations in a project.

use std::collections::HashMap;
use std::hash::{BuildHasher, RandomState};
use std::ops::Range;
use std::path::Path;
use std::sync::{Arc, Mutex};

use super::file::{File, lock};
use super::resolver::parse;
use super::scan::scan;
use super::table::{Definition, FILE_SCOPE, ScopeKind, Span};
use super::{Location, NameKind, Names, Progress};
use crate::document::Document;
use crate::project::Project;
use crate::text::Error;

/// A declaration that is not local to a routine, or is a routine or type.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Symbol {
    /// As it is declared.
    pub name: String,
    /// What it is.
    pub kind: NameKind,
    /// Its name.
    pub location: Location,
    /// Its whole declaration, which those of its members lie in.
    pub extent: Range<usize>,
}

/// A symbol without its path.
type Entry = (Box<str>, NameKind, Span, Span);

/// With a hash of the text that it is made from.
type Outline = (u64, Arc<[Entry]>);

/// The symbols of each file that a search has parsed.
#[derive(Default)]
pub(super) struct Outlines {
    hasher: RandomState,
    files: Mutex<HashMap<Box<Path>, Outline>>,
}

impl Names {
    /// The symbols of a document, in source order.
    pub fn outline(&self, path: &Path, document: &Document) -> Vec<Symbol> {
        entries(&self.store.document(path, document)).map(|entry| Symbol::new(path, &entry)).collect()
    }

    /// The symbols of a project whose names hold `part`, in any letter case: whole names first, then those that start
    /// with it. No more than `most` are given.
    ///
    /// # Errors
    /// If it is cancelled.
    pub fn symbols(
        &self,
        project: &Project,
        part: &str,
        most: usize,
        progress: Progress<'_>,
    ) -> Result<Vec<Symbol>, Error> {
        let mut builder = regex::bytes::RegexBuilder::new(&regex::escape(part));
        let Ok(wanted) = builder.case_insensitive(true).build() else { return Ok(Vec::new()) };
        let Outlines { hasher, files } = &self.outlines;
        let outlines = scan(project, progress, |path, text| {
            let hash = (wanted.is_match(text) || !part.is_ascii()).then(|| hasher.hash_one(text))?;
            let known = lock(files).get(path).filter(|(own, _)| *own == hash).map(|(_, entries)| entries.clone());
            known.or_else(|| {
                let entries: Arc<[Entry]> = entries(&parse(project, &path.into(), text.to_vec())?).collect();
                lock(files).insert(path.into(), (hash, entries.clone()));
                Some(entries)
            })
        })?;
        let all = outlines.iter().flat_map(|(path, entries)| entries.iter().map(move |entry| (path, entry)));
        let mut found: Vec<_> =
            all.filter_map(|(path, entry)| Some((wanted.find(entry.0.as_bytes())?.start() > 0, path, entry))).collect();
        found.sort_by_key(|&(is_inside, _, entry)| (is_inside, entry.0.len()));
        Ok(found.into_iter().take(most).map(|(_, path, entry)| Symbol::new(path, entry)).collect())
    }
}

impl Symbol {
    fn new(path: &Path, (name, kind, span, extent): &Entry) -> Self {
        Self {
            name: name.to_string(),
            kind: *kind,
            location: Location::new(path, span.range()),
            extent: extent.range(),
        }
    }
}

fn entries(file: &File) -> impl Iterator<Item = Entry> {
    let table = &file.table;
    let is_listed = |found: &&Definition| {
        // A scope that a definition is itself, and that is no routine, is a program or module.
        let is_open = |scope: usize| {
            let kind = table.scopes[scope].kind;
            scope == FILE_SCOPE
                || kind.has_members()
                || (kind == ScopeKind::Block && table.owner(scope).is_some_and(|at| table.definitions[at].is_unseen))
        };
        match found.kind {
            _ if found.is_undefine => false,
            NameKind::Parameter | NameKind::Label => false,
            NameKind::Variable | NameKind::Constant | NameKind::Field => {
                !found.is_stray && table.outwards(found.scope as usize).all(is_open)
            }
            _ if found.is_prototype => table.scopes[found.scope as usize].kind.has_members(),
            _ => true,
        }
    };
    table.definitions.iter().filter(is_listed).map(|found| {
        // An enumeration has no node for each value.
        let extent = if found.kind == NameKind::Constant && found.value.is_empty() { found.name } else { found.node };
        (file.text.string(found.name.range()).into(), found.kind, found.name, extent)
    })
}
