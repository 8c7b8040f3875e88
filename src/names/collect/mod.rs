//! Fills a file's table in one walk of its tree. After an edit, only the statements that it has touched are walked.

mod definitions;
mod update;
mod uses;

use tree_sitter::{Node, Tree, TreeCursor};

pub(super) use self::update::{Walked, update};
use super::flag::{Flag, Flags};
use super::rules::{Rules, Step};
use super::table::{Base, Export, Link, Mark, MarkKind, Scope, ScopeKind, Span, Table};
use super::text::Text;
use crate::dialect::NodeRole;
use crate::document::faulty_nodes;

/// How far down a missing closer is looked for.
const MAX_END_DEPTH: usize = 32;

/// `tree` is that of `text`, in which the uses of macros that were expanded count as blanks.
pub(super) fn collect(text: &Text, tree: &Tree) -> Table {
    let mut walk = Walk::new(text);
    walk.walk(&mut tree.walk());
    walk.finish(tree)
}

struct Walk<'a> {
    text: &'a Text,
    rules: &'static Rules,
    table: Table,
    path: Vec<Step<'a>>,
    /// The scopes on the path.
    open: Vec<u32>,
    /// How many ERROR nodes lie on the path.
    errors: usize,
}

impl<'a> Walk<'a> {
    fn new(text: &'a Text) -> Self {
        let (span, mut table) = ((0..text.bytes.len() + 1).into(), Table::default());
        let kind = ScopeKind::Block;
        table.scopes.push(Scope { node: span, span, parent: 0, kind, is_sound: false, is_unclosed: false });
        Self { text, rules: Rules::of(text.dialect), table, path: Vec::new(), open: vec![0], errors: 0 }
    }

    /// Walks the cursor's node and all below it, and leaves the cursor where it was.
    fn walk(&mut self, cursor: &mut TreeCursor<'a>) {
        let depth = self.path.len();
        loop {
            let step = self.rules.step(&self.path, cursor);
            if self.enter(step) && cursor.goto_first_child() {
                continue;
            }
            self.leave();
            while self.path.len() > depth && !cursor.goto_next_sibling() {
                cursor.goto_parent();
                self.leave();
            }
            if self.path.len() == depth {
                return;
            }
        }
    }

    fn finish(mut self, tree: &Tree) -> Table {
        let faults = faulty_nodes(tree.root_node()).filter(|node| node.is_error() || node.is_missing());
        self.table.errors = faults.map(|node| node.byte_range().into()).collect();
        self.table.finish()
    }

    fn scope(&self) -> u32 {
        self.open[self.open.len() - 1]
    }

    /// Notes what a node declares, uses and links to. Returns whether its children can matter.
    fn enter(&mut self, mut step: Step<'a>) -> bool {
        let Step { node, captures, .. } = step;
        if node.is_error() {
            self.errors += 1;
            step.captures.flags = captures.flags.with(Flags::of(&[Flag::ByTokens, Flag::Unread]));
        }
        if let Some(kind) = captures.scope {
            self.table.scopes.push(self.scope_of(step, kind));
            self.open.push(self.table.scopes.len() as u32 - 1);
        }
        self.path.push(step);
        if captures.defines.is_some() {
            let definition = self.definition();
            self.table.definitions.extend(definition);
        } else {
            self.note_use(step);
        }
        self.qualify(step);
        self.relate(step);
        self.mark(step);
        let is_literal = captures.has(Flag::Literal) || self.text.dialect.tables().role(step.kind) == NodeRole::Literal;
        self.table.literals.extend(is_literal.then(|| Span::from(node.byte_range())));
        !is_literal
    }

    fn leave(&mut self) {
        let Some(step) = self.path.pop() else { return };
        self.errors -= usize::from(step.node.is_error());
        if step.captures.scope.is_some() {
            self.open.pop();
        }
    }

    /// The scope that a node is, inside the one that is open.
    fn scope_of(&self, Step { node, captures, .. }: Step<'a>, kind: ScopeKind) -> Scope {
        let last_child = |node: &Node<'a>| node.child(node.child_count().checked_sub(1)?);
        let ends_missing =
            || std::iter::successors(Some(node), last_child).take(MAX_END_DEPTH).any(|last| last.is_missing());
        let is_unclosed = node.has_error() && (node.end_byte() == self.text.bytes.len() || ends_missing());
        let is_open = captures.has(Flag::Open) || is_unclosed;
        let end = if is_open { self.text.next_code(node.end_byte()) + 1 } else { node.end_byte() };
        Scope {
            node: node.byte_range().into(),
            span: (node.start_byte()..end).into(),
            parent: self.scope(),
            kind,
            is_sound: kind == ScopeKind::Routine && !node.has_error() && self.errors == 0,
            is_unclosed,
        }
    }

    /// Notes what a node says of other scopes and files.
    fn relate(&mut self, Step { node, captures, .. }: Step<'_>) {
        let scope = self.scope();
        let name = || node.child_by_field_name("name").map(|name| name.byte_range());
        if captures.has(Flag::Base) {
            self.table.bases.push(Base { span: node.byte_range().into(), scope });
        }
        if captures.has(Flag::Typed) {
            let typed = self.path.iter().rev().take(3).find_map(|step| step.node.child_by_field_name("type"));
            self.table.bases.extend(typed.map(|name| Base { span: name.byte_range().into(), scope }));
        }
        if captures.has(Flag::Export) {
            let (node, name) = (node.byte_range().into(), name().map(Into::into));
            self.table.exports.push(Export { node, name, scope, is_unqualified: false });
        }
        if let Some(export) = self.table.exports.last_mut().filter(|_| captures.has(Flag::Unqualified)) {
            export.is_unqualified = true;
        }
        if let Some(kind) = captures.link {
            let mut cursor = node.walk();
            let pieces = node.children_by_field_name("path", &mut cursor).map(|piece| piece.byte_range());
            let path = pieces.reduce(|first, last| first.start..last.end);
            let is_token = || (self.text.naming().path_in)(&self.text.bytes[node.byte_range()]).is_some();
            let (name, is_name) = (name(), path.is_none() && name().is_some());
            if let Some(path) = path.or(name.clone()).or_else(|| is_token().then(|| node.byte_range())) {
                let name = name.unwrap_or(path.start..path.start).into();
                self.table.links.push(Link { kind, node: node.byte_range().into(), path: path.into(), name, is_name });
            }
        }
    }

    fn mark(&mut self, Step { node, captures, .. }: Step<'_>) {
        let is_text = || node.child_count() == 0 && node.is_named() && !node.is_error();
        let kind = if captures.has(Flag::If) {
            MarkKind::If
        } else if captures.has(Flag::Endif) {
            MarkKind::Endif
        } else if captures.has(Flag::Case) {
            MarkKind::Case
        } else if captures.has(Flag::Setting) {
            MarkKind::Setting
        } else if captures.has(Flag::Counter) && captures.defines.is_none() {
            MarkKind::CountingLoop
        } else if captures.has(Flag::Unread) && !captures.has(Flag::ByTokens) && is_text() {
            MarkKind::Unread
        } else {
            return;
        };
        self.table.marks.push(Mark { span: node.byte_range().into(), kind });
    }
}
