//! Finds the literals in a tree.
//!
//! Every opener holds one of a few marks, such as a quote. The walk looks for the next mark in the text and asks the
//! tree what stands there, so it never enters a subtree that holds none.

use std::ops::Range;

use tree_sitter::{Node, TreeCursor};

use crate::dialect::{NodeRole, Tables};
use crate::literal::Form;

/// Out of step, a literal that is never closed is dropped, and each mark in it would be read to the end again.
const OUT_OF_STEP_BYTES: usize = 16 * 1024;

/// A place where a literal starts, or may.
pub(crate) struct Site {
    /// The literal's node; without one, from its opener to the end of the text.
    pub within: Range<usize>,
    pub form: &'static Form,
    pub in_macro: bool,
    pub origin: Origin,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Origin {
    Node,
    /// An opener that error recovery left lying in an ERROR node.
    StrayOpener,
    /// A mark in a token that cannot be trusted: one in an ERROR node, or one that began inside a stray literal.
    OutOfStep,
}

struct Frame {
    start: usize,
    end: usize,
    role: NodeRole,
}

pub(crate) struct Walk<'a> {
    cursor: TreeCursor<'a>,
    /// The cursor's node and its ancestors.
    path: Vec<Frame>,
    source: &'a [u8],
    tables: &'static Tables,
    /// Where the search for the next mark starts.
    pub at: usize,
    /// The end of the last literal.
    pub floor: usize,
    /// Whether a site may come without its node's end.
    infers: bool,
    in_code: bool,
}

impl<'a> Walk<'a> {
    pub fn new(root: Node<'a>, source: &'a [u8], tables: &'static Tables) -> Self {
        let mut walk = Self {
            cursor: root.walk(),
            path: Vec::with_capacity(64),
            source,
            tables,
            at: 0,
            floor: 0,
            infers: false,
            in_code: false,
        };
        walk.enter();
        walk
    }

    /// Spares the look at the tree where, in one without errors, only plain code lies between two literals.
    pub fn inferring(root: Node<'a>, source: &'a [u8], tables: &'static Tables) -> Self {
        Self { infers: !root.has_error(), ..Self::new(root, source, tables) }
    }

    /// The next site whose mark lies before `end`.
    #[inline]
    pub fn next_site(&mut self, end: usize) -> Option<Site> {
        loop {
            let mark = self.at + self.tables.find_mark(self.source.get(self.at..end.min(self.source.len()))?)?;
            let code = (self.in_code && self.at == self.floor).then(|| &self.source[self.at..mark]);
            self.at = mark + 1;
            if let Some(form) = code.and_then(|code| self.tables.certain_form(code, self.source[mark])) {
                return Some(Site { within: mark..self.source.len(), form, in_macro: false, origin: Origin::Node });
            }
            if let Some(site) = self.site_at(mark) {
                self.in_code = self.infers && !site.in_macro;
                return Some(site);
            }
        }
    }

    /// Goes on after a literal.
    pub fn resume(&mut self, end: usize) {
        self.floor = end;
        self.at = self.at.max(end);
    }

    /// The end of the token that began inside the last literal and reaches past it.
    pub fn out_of_step_until(&mut self) -> usize {
        let is_token = self.descend_to(self.floor);
        self.path.last().filter(|token| is_token && token.start < self.floor).map_or(self.floor, |token| token.end)
    }

    #[inline]
    fn site_at(&mut self, mark: usize) -> Option<Site> {
        if !self.descend_to(mark) {
            return None;
        }
        let [.., parent, token] = self.path.as_slice() else { return None };
        let (start, end, in_macro) = (token.start, token.end.min(self.source.len()), parent.role == NodeRole::Macro);
        if start < self.floor {
            return self.loose_site(mark, in_macro, Origin::OutOfStep);
        }
        if token.role == NodeRole::Literal {
            let form = self.tables.form_at(&self.source[start..end])?;
            return Some(Site { within: start..end, form, in_macro, origin: Origin::Node });
        }
        if token.role == NodeRole::Error || (parent.role == NodeRole::Error && !self.cursor.node().is_extra()) {
            let origin = if token.role == NodeRole::Opener { Origin::StrayOpener } else { Origin::OutOfStep };
            return self.loose_site(mark, in_macro, origin);
        }
        self.at = end;
        None
    }

    fn loose_site(&self, mark: usize, in_macro: bool, origin: Origin) -> Option<Site> {
        let mut starts = mark.saturating_sub(self.tables.mark_offset).max(self.floor)..=mark;
        starts.find_map(|start| {
            let form = self.tables.form_at(&self.source[start..]).filter(|form| start + form.opener.len() > mark)?;
            let reach = if origin == Origin::OutOfStep { start + OUT_OF_STEP_BYTES } else { usize::MAX };
            Some(Site { within: start..self.source.len().min(reach), form, in_macro, origin })
        })
    }

    /// Moves forward to the token or literal that holds `offset`, and tells whether there is one.
    #[inline]
    fn descend_to(&mut self, offset: usize) -> bool {
        // Leaving finished ancestors first spares their remaining children.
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
        self.path.push(Frame { start: node.start_byte(), end: node.end_byte(), role });
    }
}
