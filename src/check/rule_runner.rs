//! Runs a dialect's rules on a tree, and after an edit again on what that touched.

use std::ops::Range;
use std::sync::OnceLock;

use regex::bytes::{Regex, RegexBuilder};
use tree_sitter::{Node, Tree, TreeCursor};

use crate::dialect::{Finding, RuleContext};
use crate::document::{Document, Splice};
use crate::text::Dialect;

pub(super) struct RuleRunner {
    /// The tree that the findings are about.
    tree: Tree,
    /// They are in no particular order.
    pub findings: Vec<Finding>,
}

impl RuleRunner {
    pub fn new(document: &Document) -> Self {
        Self { tree: document.tree().clone(), findings: visit(document, &suspects(document), true) }
    }

    /// Follows the edit that has turned the last document into this one.
    pub fn update(&mut self, document: &Document, splice: Splice) {
        let old_tree = std::mem::replace(&mut self.tree, document.tree().clone());
        if old_tree.root_node().has_error() || self.tree.root_node().has_error() {
            return *self = Self::new(document);
        }
        let touched = with_whole_lines(document.source(), touched(old_tree.root_node(), self.tree.root_node(), splice));
        self.findings.iter_mut().for_each(|finding| finding.shift(|offset| splice.moved(offset)));
        self.findings.retain(|finding| !meet(&finding.node, &touched));
        self.findings.extend(visit(document, std::slice::from_ref(&touched), false));
    }
}

/// A rule may look at the rest of its node's line.
fn with_whole_lines(source: &[u8], range: Range<usize>) -> Range<usize> {
    let (start, end) = (range.start.min(source.len()), range.end.min(source.len()));
    let line_start = memchr::memrchr(b'\n', &source[..start]).map_or(0, |at| at + 1);
    line_start..memchr::memchr(b'\n', &source[end..]).map_or(source.len(), |at| end + at)
}

fn meet(one: &Range<usize>, other: &Range<usize>) -> bool {
    one.start <= other.end && other.start <= one.end
}

/// The places that a rule may have something to say about, in order.
fn suspects(document: &Document) -> Vec<Range<usize>> {
    static PATTERNS: [OnceLock<Vec<Regex>>; Dialect::ALL.len()] = [const { OnceLock::new() }; Dialect::ALL.len()];
    let (source, rules) = (document.source(), document.dialect().spec().rules);
    let patterns = PATTERNS[document.dialect() as usize].get_or_init(|| {
        let joined = Some(rules.suspects.join("|")).filter(|joined| !joined.is_empty());
        let compile = |pattern| RegexBuilder::new(pattern).unicode(false).build().expect("a suspect is a valid regex");
        rules.prefixed_suspects.iter().copied().chain(joined.as_deref()).map(compile).collect()
    });
    let is_in_literal = |range: &Range<usize>| {
        document.literal_at(range.start).is_some_and(|literal| {
            literal.range().start < range.start && range.end < literal.range().end && !literal.source().contains(&b'\n')
        })
    };
    let found = patterns.iter().flat_map(|pattern| pattern.find_iter(source));
    let mut suspects: Vec<_> = found.map(|found| found.range()).filter(|range| !is_in_literal(range)).collect();
    if let Some(is_suspect) = rules.is_suspect_literal {
        suspects.extend(
            document.literals().map(|literal| literal.range()).filter(|range| is_suspect(source, range.clone())),
        );
    }
    suspects.sort_by_key(|range| range.start);
    suspects
}

/// Runs the rules of the nodes that meet one of the places, and of those on the spine if `follows_spine`.
fn visit(document: &Document, mut places: &[Range<usize>], follows_spine: bool) -> Vec<Finding> {
    let tables = document.dialect().tables();
    let mut context = RuleContext::new(document.source(), document.encoding(), document.dialect().spec().lexer());
    let mut cursor = document.tree().walk();
    // Whether each of the context's ancestors is on the spine.
    let mut on_spine = Vec::new();
    loop {
        let node = cursor.node();
        let (start, kind) = (node.start_byte(), node.kind_id());
        while let [first, rest @ ..] = places
            && first.end < start
        {
            places = rest;
        }
        let place = places.first().filter(|place| place.start <= node.end_byte());
        if let Some(rule) = tables.rule(kind).filter(|_| place.is_some() || on_spine.last() == Some(&true)) {
            context.run(rule, &cursor);
        }
        let is_spine = follows_spine && tables.is_spine(kind);
        let is_entered = match place {
            _ if is_spine => cursor.goto_first_child(),
            Some(place) if place.start > start => cursor.goto_first_child_for_byte(place.start - 1).is_some(),
            Some(_) => cursor.goto_first_child(),
            None => false,
        };
        if is_entered {
            context.ancestors.push(node);
            on_spine.push(is_spine);
            continue;
        }
        let mut done = node;
        loop {
            let Some(&parent) = context.ancestors.last() else { return context.findings };
            let is_wanted = || {
                places
                    .iter()
                    .find(|place| done.end_byte() <= place.end)
                    .is_some_and(|place| place.start <= parent.end_byte())
            };
            if (on_spine.last() == Some(&true) || is_wanted()) && cursor.goto_next_sibling() {
                break;
            }
            cursor.goto_parent();
            context.ancestors.pop();
            on_spine.pop();
            done = parent;
        }
    }
}

/// The range of the new text outside which the two trees have the same nodes, but for those around it.
fn touched(old_root: Node<'_>, new_root: Node<'_>, splice: Splice) -> Range<usize> {
    let (mut old, mut new) = (old_root.walk(), new_root.walk());
    let is_same = |old: Node<'_>, new: Node<'_>| {
        old.kind_id() == new.kind_id()
            && splice.moved(old.start_byte()) == new.start_byte()
            && splice.moved(old.end_byte()) == new.end_byte()
    };
    let mut around = 0..usize::MAX;
    while [&mut old, &mut new]
        .into_iter()
        .all(|cursor| cursor.goto_first_child_for_byte(splice.start).is_some() || cursor.goto_last_child())
    {
        let holds_edit = old.node().start_byte() < splice.start && splice.old_end < old.node().end_byte();
        if holds_edit && is_same(old.node(), new.node()) {
            around = new.node().byte_range();
            continue;
        }
        let is_before = |node: Node<'_>| node.end_byte() < splice.start;
        let start = in_step(
            [old.clone(), new.clone()],
            &is_same,
            |[old, new]| is_before(old) && is_before(new),
            |cursors, [old, new]| cursors[usize::from(old.start_byte() < new.start_byte())].goto_previous_sibling(),
        );
        let end = in_step(
            [old, new],
            &is_same,
            |[old, _]| splice.old_end < old.start_byte(),
            |cursors, [old, new]| {
                cursors[usize::from(new.end_byte() < splice.moved(old.end_byte()))].goto_next_sibling()
            },
        );
        return start.map_or(around.start, |node| node.start_byte())..end.map_or(around.end, |node| node.end_byte());
    }
    around
}

/// Moves two cursors until they stand on the same node of code, away from the edit. Returns that of the new tree.
fn in_step<'a>(
    mut cursors: [TreeCursor<'a>; 2],
    is_same: &impl Fn(Node<'_>, Node<'_>) -> bool,
    is_away: impl Fn([Node<'a>; 2]) -> bool,
    advance: impl Fn(&mut [TreeCursor<'a>; 2], [Node<'a>; 2]) -> bool,
) -> Option<Node<'a>> {
    loop {
        let nodes @ [old, new] = cursors.each_ref().map(TreeCursor::node);
        if is_away(nodes) && is_same(old, new) && !new.is_extra() {
            return Some(new);
        } else if !advance(&mut cursors, nodes) {
            return None;
        }
    }
}
