//! Finds the literals in a tree.
//!
//! Every opener holds one of a few marks, such as a quote. The finder looks for the next mark in the text and asks the
//! tree what stands there, so it never enters a subtree that holds none.

use std::ops::Range;

use tree_sitter::{Node, TreeCursor};

use crate::dialect::{NodeRole, Tables};
use crate::literal::Form;

/// How far a literal that starts in an untrusted token may reach. Such a literal is dropped if it is never closed, so
/// without a limit each later mark would be read to the end of the file again.
const MAX_UNTRUSTED_BYTES: usize = 16 * 1024;

/// A place where a literal starts, or may.
pub(crate) struct Candidate {
    /// The range of the literal's node. If it has none, this runs from its opener to the farthest that it may reach.
    pub within: Range<usize>,
    pub form: &'static Form,
    pub in_macro: bool,
    pub origin: Origin,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Origin {
    /// The tree has a node for the literal.
    Node,
    /// An opener that error recovery left lying in an ERROR node.
    StrayOpener,
    /// A mark in a token that cannot be trusted: one in an ERROR node, or one that began inside a stray literal.
    UntrustedToken,
}

struct Ancestor {
    start: usize,
    end: usize,
    role: NodeRole,
}

pub(crate) struct LiteralFinder<'a> {
    cursor: TreeCursor<'a>,
    /// The cursor's node and its ancestors.
    path: Vec<Ancestor>,
    source: &'a [u8],
    tables: &'static Tables,
    /// Where the search for the next mark starts.
    pub at: usize,
    /// The end of the last literal.
    pub last_end: usize,
    /// Whether a literal that follows plain code is taken without asking the tree. Its range is then open-ended.
    skips_plain_code: bool,
    /// Whether the last literal stood in code, and not in the body of a macro.
    in_code: bool,
}

impl<'a> LiteralFinder<'a> {
    pub fn new(root: Node<'a>, source: &'a [u8], tables: &'static Tables) -> Self {
        let mut finder = Self {
            cursor: root.walk(),
            path: Vec::with_capacity(64),
            source,
            tables,
            at: 0,
            last_end: 0,
            skips_plain_code: false,
            in_code: false,
        };
        finder.enter();
        finder
    }

    /// Makes a finder for a whole file. If the tree has no errors, it is not asked about a literal that only plain
    /// code parts from the last one.
    pub fn skipping_plain_code(root: Node<'a>, source: &'a [u8], tables: &'static Tables) -> Self {
        Self { skips_plain_code: !root.has_error(), ..Self::new(root, source, tables) }
    }

    /// The next candidate whose mark lies before `end`.
    #[inline]
    pub fn next_candidate(&mut self, end: usize) -> Option<Candidate> {
        loop {
            let mark = self.at + self.tables.find_mark(self.source.get(self.at..end.min(self.source.len()))?)?;
            let code = (self.in_code && self.at == self.last_end).then(|| &self.source[self.at..mark]);
            self.at = mark + 1;
            if let Some(form) = code.and_then(|code| self.tables.certain_form(code, self.source[mark])) {
                return Some(Candidate {
                    within: mark..self.source.len(),
                    form,
                    in_macro: false,
                    origin: Origin::Node,
                });
            }
            if let Some(candidate) = self.candidate_at(mark) {
                self.in_code = self.skips_plain_code && !candidate.in_macro;
                return Some(candidate);
            }
        }
    }

    /// Goes on after a literal.
    pub fn resume(&mut self, end: usize) {
        self.last_end = end;
        self.at = self.at.max(end);
    }

    /// The end of the token that began inside the last literal and reaches past it.
    pub fn untrusted_until(&mut self) -> usize {
        let is_token = self.descend_to(self.last_end);
        self.path
            .last()
            .filter(|token| is_token && token.start < self.last_end)
            .map_or(self.last_end, |token| token.end)
    }

    #[inline]
    fn candidate_at(&mut self, mark: usize) -> Option<Candidate> {
        if !self.descend_to(mark) {
            return None;
        }
        let [.., parent, token] = self.path.as_slice() else { return None };
        let (start, end, in_macro) = (token.start, token.end.min(self.source.len()), parent.role == NodeRole::Macro);
        if start < self.last_end {
            return self.candidate_without_node(mark, in_macro, Origin::UntrustedToken);
        }
        if token.role == NodeRole::Literal {
            let form = self.tables.form_at(&self.source[start..end])?;
            return Some(Candidate { within: start..end, form, in_macro, origin: Origin::Node });
        }
        if token.role == NodeRole::Error || (parent.role == NodeRole::Error && !self.cursor.node().is_extra()) {
            let origin = if token.role == NodeRole::Opener { Origin::StrayOpener } else { Origin::UntrustedToken };
            return self.candidate_without_node(mark, in_macro, origin);
        }
        self.at = end;
        None
    }

    fn candidate_without_node(&self, mark: usize, in_macro: bool, origin: Origin) -> Option<Candidate> {
        let mut starts = mark.saturating_sub(self.tables.mark_offset).max(self.last_end)..=mark;
        starts.find_map(|start| {
            let form = self.tables.form_at(&self.source[start..]).filter(|form| start + form.opener.len() > mark)?;
            let reach = if origin == Origin::UntrustedToken { start + MAX_UNTRUSTED_BYTES } else { usize::MAX };
            Some(Candidate { within: start..self.source.len().min(reach), form, in_macro, origin })
        })
    }

    /// Moves forward to the token or literal that holds `offset`, and tells whether there is one.
    #[inline]
    fn descend_to(&mut self, offset: usize) -> bool {
        // Ancestors that end before the offset are left first, so that their other children are not visited.
        while self.path.len() > 2 && self.path[self.path.len() - 2].end <= offset {
            self.cursor.goto_parent();
            self.path.pop();
        }
        loop {
            let [.., frame] = self.path.as_slice() else { return false };
            if frame.end <= offset {
                if self.path.len() == 1 || !self.cursor.goto_next_sibling() {
                    return false;
                }
                self.path.pop();
            } else if frame.start > offset {
                return false;
            } else if frame.role == NodeRole::Literal {
                return true;
            } else if self.cursor.goto_first_child_for_byte(offset).is_none() {
                return self.cursor.node().child_count() == 0;
            }
            self.enter();
        }
    }

    #[inline]
    fn enter(&mut self) {
        let node = self.cursor.node();
        let role = self.tables.role(node.kind_id());
        self.path.push(Ancestor { start: node.start_byte(), end: node.end_byte(), role });
    }
}
