//! Results about the names of a file that outlive the edits which cannot have changed them.

use std::ops::Range;

use super::collect::Walked;
use super::file::File;
use super::kind::NameKind;
use super::table::{Definition, FILE_SCOPE, MarkKind, ScopeKind, Span};
use crate::document::Splice;

/// Each result belongs to the name at its span, and they are in source order.
pub(super) struct Incremental<T> {
    items: Vec<(Span, T)>,
    /// The text whose results are missing.
    outdated: Option<Range<usize>>,
}

impl<T> Default for Incremental<T> {
    fn default() -> Self {
        Self { items: Vec::new(), outdated: Some(0..usize::MAX) }
    }
}

impl<T> Incremental<T> {
    /// Follows an edit that may have changed the meaning of the names in `affected`, which counts after the edit.
    pub fn edit(&mut self, splice: Splice, affected: Range<usize>) {
        let earlier = self.outdated.take().map_or(affected.clone(), |earlier| moved(&earlier, splice));
        let outdated = earlier.start.min(affected.start)..earlier.end.max(affected.end);
        self.items.retain_mut(|(span, _)| {
            let is_edited = splice.start <= span.end() && span.start() <= splice.old_end;
            *span = span.moved(splice);
            !is_edited && !outdated.contains(&span.start())
        });
        self.outdated = Some(outdated);
    }

    /// All results. `find` gives those of the names that start in a range, in order.
    pub fn all(&mut self, find: impl FnOnce(Range<usize>) -> Vec<(Span, T)>) -> &mut [(Span, T)] {
        if let Some(outdated) = self.outdated.take() {
            let at = self.items.partition_point(|(span, _)| span.start() < outdated.start);
            self.items.splice(at..at, find(outdated));
        }
        &mut self.items
    }
}

/// Where a range is after an edit. One that has no end keeps none.
pub(super) fn moved(range: &Range<usize>, splice: Splice) -> Range<usize> {
    splice.moved(range.start)..if range.end == usize::MAX { range.end } else { splice.moved(range.end) }
}

/// The text in which an edit may have changed what a name means. `None` if that is the whole file.
pub(super) fn affected(old: &File, new: &File, walked: &Walked) -> Option<Range<usize>> {
    let (before, after) = (visible_outside(old, &walked.old), visible_outside(new, &walked.new));
    let is_same = |(one, other): (&&Definition, &&Definition)| {
        let traits =
            |found: &Definition| (found.kind, found.arity, found.is_prototype, found.is_stray, found.is_counter);
        traits(one) == traits(other)
            && old.bytes(one.heading) == new.bytes(other.heading)
            && old.bytes(one.name) == new.bytes(other.name)
    };
    let relations = |file: &File, range: &Range<usize>| {
        let table = &file.table;
        let spans = table.exports.iter().map(|export| export.node).chain(table.links.iter().map(|link| link.node));
        let settings = table.marks.iter().filter(|mark| mark.kind == MarkKind::Setting).map(|mark| mark.span);
        let bases = table
            .bases
            .iter()
            .filter(|base| table.scopes[base.scope as usize].kind.has_members())
            .map(|base| base.span);
        let spans = spans.chain(settings).chain(bases).filter(|span| range.contains(&span.start()));
        spans.map(|span| file.bytes(span).to_vec()).collect::<Vec<_>>()
    };
    if relations(old, &walked.old) != relations(new, &walked.new) {
        return None;
    } else if before.len() == after.len() && before.iter().zip(&after).all(is_same) {
        return Some(walked.new.clone());
    }
    // A change to the local names of a routine stays within it.
    let table = &new.table;
    let holds_all = |&scope: &usize| {
        table.scopes[scope].kind == ScopeKind::Routine && table.scopes[scope].span.start() < walked.new.start
    };
    let routine = table.scopes_at(walked.new.start).filter(holds_all).last()?;
    let is_local =
        |file: &File, found: &Definition| file.table.outwards(found.scope as usize).any(|scope| scope == routine);
    let are_local = before.iter().all(|found| is_local(old, found)) && after.iter().all(|found| is_local(new, found));
    are_local.then(|| table.scopes[routine].span.range())
}

/// The definitions in a range that code outside it may depend on.
fn visible_outside<'f>(file: &'f File, range: &Range<usize>) -> Vec<&'f Definition> {
    let table = &file.table;
    let is_visible = |found: &&Definition| {
        let scope = &table.scopes[found.scope as usize];
        let is_inside =
            found.scope as usize != FILE_SCOPE && range.start <= scope.node.start() && scope.node.end() <= range.end;
        !is_inside || scope.kind.has_members() || found.kind == NameKind::Parameter
    };
    table.definitions[table.definitions_in(range.clone())].iter().filter(is_visible).collect()
}
