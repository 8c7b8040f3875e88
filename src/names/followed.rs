//! The names of an open document and what has been worked out from them, in step with its edits.

use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use super::check::{self, Finding};
use super::file::File;
use super::incremental::{Incremental, affected, moved};
use super::kind::NameKind;
use super::open_file::{Change, OpenFile};
use super::service::{Names, Snapshot};
use super::table::Span;
use super::unit::Unit;
use crate::document::{Document, Splice};
use crate::expansion::PreprocessedFile;
use crate::text::Diagnostic;

#[derive(Default)]
pub(crate) struct FollowedNames {
    file: OpenFile,
    /// `None` from a change until the next question.
    current: Option<Snapshot>,
    /// What the results depend on besides the document's own table.
    context: Context,
    /// The other programs that the results depend on.
    others: Vec<Arc<Unit>>,
    findings: Incremental<Finding>,
    misleading: Incremental<NameKind>,
}

#[derive(Default)]
struct Context {
    included: Vec<Arc<File>>,
    targets: Vec<Option<Arc<Path>>>,
    /// The ranges that are off, and those that are undecided.
    branches: [Vec<Range<usize>>; 2],
}

impl FollowedNames {
    /// Call this before the preprocessed file follows an edit, so that it need not be copied.
    pub fn note_edit(&mut self) {
        self.current = None;
    }

    /// Call this if the project or an included file has changed.
    pub fn note_new_project(&mut self) {
        *self = Self { file: std::mem::take(&mut self.file), ..Self::default() };
    }

    /// Whether a file that its answers have come from has changed.
    pub fn is_stale(&self) -> bool {
        self.context.included.iter().any(|file| file.is_stale()) || self.others.iter().any(|unit| unit.is_stale())
    }

    /// The other files that its answers have come from.
    pub fn sources(&self) -> impl Iterator<Item = &Path> {
        let others = self.others.iter().flat_map(|unit| &unit.parts).map(|part| &part.file);
        self.context.included.iter().chain(others).map(|file| &*file.path).filter(|path| path.is_absolute())
    }

    pub fn snapshot(&mut self, names: &Names, preprocessed: &Arc<PreprocessedFile>, document: &Document) -> Snapshot {
        if let Some(current) = &self.current {
            return current.clone();
        }
        let (unit, change) = self.file.update(&names.shared.cache, preprocessed, document);
        let context = Context::of(&unit);
        let edit = change.and_then(|Change { old, walked }| {
            let is_alike = self.context.is_like(&context, walked.splice);
            Some((walked.splice, affected(&old, unit.file(), &walked).filter(|_| is_alike)?))
        });
        match edit {
            Some((splice, affected)) => {
                self.findings.edit(splice, affected.clone());
                self.misleading.edit(splice, affected);
            }
            None => (self.findings, self.misleading) = Default::default(),
        }
        self.context = context;
        self.current.insert(Snapshot { shared: names.shared.clone(), unit }).clone()
    }

    /// `others` are the diagnostics that the earlier stages have for the document.
    pub fn diagnostics(&mut self, snapshot: &Snapshot, others: &[Diagnostic]) -> Vec<Diagnostic> {
        let resolver = snapshot.resolver();
        let findings = self.findings.all(|range| check::find(&resolver, range));
        let diagnostics = check::report(&resolver, findings, others);
        self.depend_on(resolver.units_read());
        diagnostics
    }

    /// The names whose look misleads, each with its range in the source and what it is declared as.
    pub fn misleading(&mut self, snapshot: &Snapshot) -> Vec<(Range<usize>, NameKind)> {
        let resolver = snapshot.resolver();
        let found = self.misleading.all(|range| resolver.misleading_names(range));
        let in_source = |&(name, kind): &(Span, NameKind)| (resolver.main_file.source_range(&name.range()), kind);
        let mut found: Vec<_> = found.iter().map(in_source).collect();
        // A macro may repeat its arguments, in any order.
        if resolver.main_file.text.has_expansions() {
            found.sort_by_key(|(name, _)| name.start);
            found.dedup_by_key(|(name, _)| name.start);
        }
        self.depend_on(resolver.units_read());
        found
    }

    fn depend_on(&mut self, units: Vec<Arc<Unit>>) {
        self.others.extend(units);
        self.others.sort_by_key(|unit| unit.id);
        self.others.dedup_by_key(|unit| unit.id);
    }
}

impl Context {
    fn of(unit: &Unit) -> Self {
        let branches = &unit.parts[0].branches;
        Self {
            included: unit.parts[1..].iter().map(|part| part.file.clone()).collect(),
            targets: unit.edges.iter().map(|edge| edge.target.clone()).collect(),
            branches: [branches.off.clone(), branches.undecided.clone()],
        }
    }

    /// Whether an edit has done nothing to it but move its branches.
    fn is_like(&self, later: &Self, splice: Splice) -> bool {
        let are_moved =
            |(old, new): (&Vec<_>, &Vec<_>)| old.iter().map(|range| moved(range, splice)).eq(new.iter().cloned());
        self.included.iter().map(Arc::as_ptr).eq(later.included.iter().map(Arc::as_ptr))
            && self.targets == later.targets
            && self.branches.iter().zip(&later.branches).all(are_moved)
    }
}
