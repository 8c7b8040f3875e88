//! Finds the text whose syntax an edit has changed.

use std::iter::successors;
use std::ops::Range;

use tree_sitter::{Node, Tree};

use super::table::Span;
use crate::document::Splice;

/// `Tree::changed_ranges` is more exact, but visits every top-level node. It pays only in statements longer than this.
const MAX_BYTES: usize = 4096;
/// So many statements on each side of the edit are searched for one that the parser has reused.
const MAX_NEIGHBOURS: usize = 4;

/// A range that holds the edit and all that it has changed. `old` has been told of the edit, and `old_errors` has not.
pub(super) fn changed_range(old: &Tree, new: &Tree, splice: Splice, old_errors: &[Span]) -> Range<usize> {
    let holds_errors = |range: &Range<usize>| {
        old_errors
            .iter()
            .map(|error| error.moved(splice))
            .all(|error| range.start <= error.start() && error.end() <= range.end)
    };
    between_reused_statements(old.root_node(), new.root_node(), splice).filter(holds_errors).unwrap_or_else(|| {
        let edit = splice.start..splice.new_end;
        old.changed_ranges(new).fold(edit, |all, range| all.start.min(range.start_byte)..all.end.max(range.end_byte))
    })
}

/// The text between two top-level statements that both trees share. Beyond those, sound code parses as it did.
fn between_reused_statements(old: Node<'_>, new: Node<'_>, splice: Splice) -> Option<Range<usize>> {
    if old.is_error() || new.is_error() {
        return None;
    }
    // A node's id is its place in the list of its parent's children, which a reused parent keeps.
    let identity = |node: Node<'_>| Some((node.byte_range(), node.child(0)?.id()));
    let is_reused = |node: &Node<'_>| {
        let before = statement_at(old, node.start_byte()).and_then(identity);
        !node.is_extra() && !node.has_error() && before.is_some() && before == identity(*node)
    };
    let earlier = successors(statement_at(new, splice.start), Node::prev_sibling).take(MAX_NEIGHBOURS);
    let later =
        successors(statement_at(new, splice.new_end), |node| statement_at(new, node.end_byte())).take(MAX_NEIGHBOURS);
    let start = earlier.filter(|node| node.end_byte() < splice.start).find(is_reused)?.end_byte();
    let end = later.filter(|node| splice.new_end < node.start_byte()).find(is_reused)?.start_byte();
    Some(start..end).filter(|range| range.len() <= MAX_BYTES)
}

/// The first top-level node that ends after `offset`.
fn statement_at(root: Node<'_>, offset: usize) -> Option<Node<'_>> {
    let mut cursor = root.walk();
    cursor.goto_first_child_for_byte(offset).map(|_| cursor.node())
}
