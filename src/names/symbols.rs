//! The outline of a document, and the search for declarations in a project.

use std::ops::Range;
use std::path::Path;

use super::file::File;
use super::kind::NameKind;
use super::location::Location;
use super::outline::{Declared, outline};
use super::scan::{Progress, scan};
use super::service::{Names, Snapshot};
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

impl Snapshot {
    /// The symbols of the document, in source order, with those that its macros declare.
    pub fn outline(&self) -> Vec<Symbol> {
        let file = self.unit.file();
        outline(file).map(|declared| Symbol::new(&file.path, &declared)).collect()
    }
}

impl Names {
    /// The symbols of a document on its own, in source order.
    pub fn outline(&self, path: &Path, document: &Document) -> Vec<Symbol> {
        outline(&File::of_document(path, document)).map(|declared| Symbol::new(path, &declared)).collect()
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
        project.refresh(|_| true);
        let entries = self.shared.index.entries(project, progress)?;
        let may_hold = |path: &Path| !part.is_ascii() || wanted.is_match(&project.load(path).text);
        // A file is parsed only once a search finds its text there.
        scan(&entries, progress, |entry| {
            (entry.known_outline().is_none() && may_hold(&entry.path)).then(|| _ = entry.outline(project))
        })?;
        let all = entries
            .iter()
            .flat_map(|entry| entry.known_outline().into_iter().flatten().map(|declared| (&entry.path, declared)));
        let matching = all
            .filter_map(|(path, declared)| Some((wanted.find(declared.name.as_bytes())?.start() > 0, path, declared)));
        let mut found: Vec<_> = matching.collect();
        found.sort_by_key(|&(is_inside, _, declared)| (is_inside, declared.name.len()));
        Ok(found.into_iter().take(most).map(|(_, path, declared)| Symbol::new(path, declared)).collect())
    }
}

impl Symbol {
    fn new(path: &Path, Declared { name, kind, span, extent, .. }: &Declared) -> Self {
        Self {
            name: name.to_string(),
            kind: *kind,
            location: Location::new(path, span.range()),
            extent: extent.range(),
        }
    }
}
