//! Makes the table of an edited text from the one before the edit.
//!
//! The statements around the edit are walked again. What the old table has for the rest of the file is only moved.

use std::ops::Range;

use tree_sitter::{Tree, TreeCursor};

use super::Walk;
use crate::document::Splice;
use crate::names::flag::Flag;
use crate::names::table::{Base, Definition, Export, Link, Mark, Scope, Span, Table, Use};
use crate::names::text::Text;

/// The statements that were walked again.
#[derive(Clone)]
pub(crate) struct Walked {
    /// Where they are in the text before the edit.
    pub old: Range<usize>,
    pub new: Range<usize>,
    pub splice: Splice,
}

/// `changed` holds the edit and all the text whose syntax it has changed. Returns `None` if the edit has moved the
/// border of a scope or a declaration around it, so that the whole tree must be walked.
pub(crate) fn update(
    old: &Table,
    splice: Splice,
    text: &Text,
    tree: &Tree,
    changed: Range<usize>,
) -> Option<(Table, Walked)> {
    let mut walk = Walk::new(text);
    let mut cursor = descend(&mut walk, tree, &changed)?;
    let (count, new) = statements_around(&mut cursor, &changed, walk.path.len() == 1, text.bytes.len())?;
    let walked = Walked { old: new.start..new.end + splice.old_end - splice.new_end, new, splice };
    if !is_whole(old, &walked.old) {
        return None;
    }
    walk.take_what_precedes(old, &walked)?;
    for _ in 0..count {
        walk.walk(&mut cursor);
        cursor.goto_next_sibling();
    }
    walk.take_what_follows(old, &walked);
    Some((walk.finish(tree), walked))
}

/// Leaves the walk's path and a cursor at the innermost list of statements that holds the change.
fn descend<'a>(walk: &mut Walk<'a>, tree: &'a Tree, changed: &Range<usize>) -> Option<TreeCursor<'a>> {
    let (mut cursor, mut depth) = (tree.walk(), None);
    while !cursor.node().is_error() {
        let step = walk.rules.step(&walk.path, &cursor);
        walk.path.push(step);
        depth = step.captures.has(Flag::Statements).then_some(walk.path.len()).or(depth);
        let holds_change = |node: Range<usize>| node.start < changed.start && changed.end < node.end;
        if cursor.goto_first_child_for_byte(changed.start).is_none() || !holds_change(cursor.node().byte_range()) {
            break;
        }
    }
    walk.path.truncate(depth?);
    while cursor.depth() as usize >= walk.path.len() {
        cursor.goto_parent();
    }
    Some(cursor)
}

/// Moves the cursor from a list to the first statement to walk, and returns how many there are and their text. There
/// is one more on each side of the change, as a scope may reach up to the token after it.
fn statements_around(
    cursor: &mut TreeCursor<'_>,
    changed: &Range<usize>,
    is_root: bool,
    length: usize,
) -> Option<(usize, Range<usize>)> {
    let list = if is_root { 0..length } else { cursor.node().byte_range() };
    if cursor.goto_first_child_for_byte(changed.start).is_none() && !cursor.goto_last_child() {
        return None;
    }
    let mut start = cursor.node().start_byte();
    while cursor.node().end_byte() >= changed.start || cursor.node().is_extra() {
        // `goto_previous_sibling` may lose its place among hidden nodes, so the statement is found from above.
        let before = cursor.node().prev_sibling().filter(|before| before.start_byte() < start);
        let Some(before) = before else {
            cursor.goto_parent();
            cursor.goto_first_child();
            start = list.start;
            break;
        };
        start = before.start_byte();
        cursor.goto_parent();
        cursor.goto_first_child_for_byte(start)?;
    }
    let (mut last, mut count) = (cursor.clone(), 1);
    let is_after = |last: &TreeCursor<'_>| last.node().start_byte() > changed.end && !last.node().is_extra();
    while !is_after(&last) && last.goto_next_sibling() {
        count += 1;
    }
    let end = if is_after(&last) { last.node().end_byte() } else { list.end };
    (cursor.node().start_byte() >= start && start <= changed.start && changed.end <= end).then_some((count, start..end))
}

/// Whether no scope or declaration of a table lies partly in `range`, unless it holds all of it.
fn is_whole(table: &Table, range: &Range<usize>) -> bool {
    let scopes = table.scopes.iter().map(|scope| scope.node);
    let extents = table.definitions.iter().map(|definition| definition.extent);
    scopes.chain(extents).all(|span| {
        let is_apart = span.end() <= range.start || range.end <= span.start();
        let is_inside = range.start <= span.start() && span.end() <= range.end;
        is_apart || is_inside || (span.start() <= range.start && range.end <= span.end())
    })
}

impl Walk<'_> {
    /// Takes over all that starts before the statements, and opens the scopes around them.
    fn take_what_precedes(&mut self, old: &Table, walked: &Walked) -> Option<()> {
        let path = std::mem::take(&mut self.path);
        let around = path.iter().filter_map(|step| Some((*step, step.captures.scope?)));
        let first = first_scope(
            old,
            walked,
            around.clone().filter(|(step, _)| step.node.start_byte() == walked.new.start).count(),
        );
        self.table.scopes.extend(old.scopes.get(1..first)?.iter().map(|scope| scope.moved(walked.splice)));
        for (step, kind) in around {
            let (node, parent) = (Span::from(step.node.byte_range()), self.scope());
            let mut candidates = self.table.scopes_in(node.start()..node.start() + 1);
            let is_it = |scope: &Scope| (scope.node, scope.kind, scope.parent) == (node, kind, parent);
            let index = candidates.find(|&index| is_it(&self.table.scopes[index]))?;
            self.table.scopes[index] = self.scope_of(step, kind);
            self.open.push(index as u32);
        }
        let is_around = |scope: &&Scope| scope.node.end() > walked.new.start;
        (self.table.scopes.iter().filter(is_around).count() == self.open.len()).then_some(())?;
        self.path = path;
        self.take(old, 0..walked.old.start, walked.splice, |scope| scope);
        Some(())
    }

    fn take_what_follows(&mut self, old: &Table, walked: &Walked) {
        let (first, new_first) =
            (old.scopes_in(walked.old.end..usize::MAX).start as u32, self.table.scopes.len() as u32);
        let renumbered = |scope: u32| scope.checked_sub(first).map_or(scope, |later| new_first + later);
        let scopes = old.scopes[first as usize..].iter();
        self.table
            .scopes
            .extend(scopes.map(|scope| Scope { parent: renumbered(scope.parent), ..scope.moved(walked.splice) }));
        self.take(old, walked.old.end..usize::MAX, walked.splice, renumbered);
    }

    /// Takes over all but the scopes that start in `range`.
    fn take(&mut self, old: &Table, range: Range<usize>, splice: Splice, scope: impl Fn(u32) -> u32) {
        let (table, moved) = (&mut self.table, |span: Span| span.moved(splice));
        let is_wanted = |span: Span| range.contains(&span.start());
        table.definitions.extend(old.definitions[old.definitions_in(range.clone())].iter().map(|&was| {
            let spans = [was.name, was.node, was.extent, was.heading, was.typed, was.value, was.onset];
            let [name, node, extent, heading, typed, value, onset] = spans.map(moved);
            Definition { name, node, extent, heading, typed, value, onset, scope: scope(was.scope), ..was }
        }));
        let uses = old.uses[old.uses_in(range.clone())].iter();
        table.uses.extend(uses.map(|&was| Use { name: moved(was.name), related: moved(was.related), ..was }));
        table.literals.extend(old.literals.iter().copied().filter(|&was| is_wanted(was)).map(moved));
        let marks = old.marks.iter().filter(|was| is_wanted(was.span));
        table.marks.extend(marks.map(|&was| Mark { span: moved(was.span), ..was }));
        let links = old.links.iter().filter(|was| is_wanted(was.node));
        table.links.extend(links.map(|&was| Link {
            node: moved(was.node),
            path: moved(was.path),
            name: moved(was.name),
            ..was
        }));
        let bases = old.bases.iter().filter(|was| is_wanted(was.span));
        table.bases.extend(bases.map(|was| Base { span: moved(was.span), scope: scope(was.scope) }));
        let exports = old.exports.iter().filter(|was| is_wanted(was.node));
        table.exports.extend(exports.map(|&was| Export {
            node: moved(was.node),
            name: was.name.map(moved),
            scope: scope(was.scope),
            ..was
        }));
    }
}

/// The index of the first old scope among the statements. `shared` scopes around them start where they do.
fn first_scope(old: &Table, walked: &Walked, shared: usize) -> usize {
    old.scopes_in(walked.old.start..usize::MAX).start + shared
}

impl Scope {
    fn moved(&self, splice: Splice) -> Self {
        Self { node: self.node.moved(splice), span: self.span.moved(splice), ..*self }
    }
}
