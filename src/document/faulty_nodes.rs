//! Finds the errors in a tree without visiting the rest.

use std::ops::Range;

use tree_sitter::Node;

/// The nodes that are or hold an error.
pub(crate) fn faulty_nodes(root: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    let (mut waiting, mut cursor) = (Vec::from_iter(root.has_error().then_some(root)), root.walk());
    std::iter::from_fn(move || {
        let node = waiting.pop()?;
        waiting.extend(node.children(&mut cursor).filter(Node::has_error));
        Some(node)
    })
}

/// The ranges of the tokens that lie directly in ERROR nodes.
pub(super) fn skipped_tokens(root: Node<'_>) -> Vec<Range<usize>> {
    let (mut ranges, mut cursor) = (Vec::new(), root.walk());
    for error in faulty_nodes(root).filter(Node::is_error) {
        ranges.extend(
            error.children(&mut cursor).filter(|child| child.child_count() == 0).map(|token| token.byte_range()),
        );
    }
    ranges
}

/// The root's children that are or hold an error, or the root itself if they do not account for its errors.
pub(super) fn top_level_errors(root: Node<'_>) -> Vec<Node<'_>> {
    if !root.has_error() {
        return Vec::new();
    }
    let items: Vec<_> = root.children(&mut root.walk()).filter(Node::has_error).collect();
    if items.is_empty() || root.is_error() { vec![root] } else { items }
}

/// Gives the same nodes as [`top_level_errors`], but visits only the root's children near `starts`.
///
/// `starts` must hold every range that was edited, was read again or had an error in the old tree. A new error
/// begins at one of these, and ends where the two trees agree again.
pub(super) fn top_level_errors_near<'a>(
    old_root: Node<'_>,
    root: Node<'a>,
    starts: &mut [Range<usize>],
) -> Vec<Node<'a>> {
    if !root.has_error() || root.is_error() || old_root.is_error() {
        return top_level_errors(root);
    }
    let is_as_before = |item: Node<'_>| {
        let mut old = old_root.walk();
        old.goto_first_child_for_byte(item.start_byte()).is_some()
            && (old.node().byte_range(), old.node().kind_id()) == (item.byte_range(), item.kind_id())
    };
    starts.sort_by_key(|start| start.start);
    let (mut items, mut seen) = (Vec::new(), None);
    for start in starts.iter() {
        if seen.is_some_and(|seen| seen > start.end) {
            continue;
        }
        let mut cursor = root.walk();
        let from = seen.unwrap_or(0).max(start.start.saturating_sub(1));
        let mut is_on_item = cursor.goto_first_child_for_byte(from).is_some() || cursor.goto_last_child();
        // Recovery may put the error in the item before the token that caused it, so start one item earlier.
        while is_on_item && cursor.goto_previous_sibling() && cursor.node().is_extra() && !cursor.node().has_error() {}
        while is_on_item && seen.is_none_or(|seen| seen <= start.end) {
            let item = cursor.node();
            items.extend(item.has_error().then_some(item));
            if item.start_byte() > start.end && !item.has_error() && !item.is_extra() && is_as_before(item) {
                seen = Some(item.start_byte());
            }
            is_on_item = cursor.goto_next_sibling();
            seen = if is_on_item { seen } else { Some(usize::MAX) };
        }
    }
    items.dedup();
    if items.is_empty() { top_level_errors(root) } else { items }
}
