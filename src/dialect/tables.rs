//! A dialect's spec in the shape that the hot loops need.

use tree_sitter::{Language, Node};

use super::rule::Rule;
use super::spec::Spec;
use crate::literal::{Form, LiteralKind, form_at};

/// What a kind of node means to the walk.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum NodeRole {
    Other,
    Literal,
    /// A token that may open a literal.
    Opener,
    Macro,
    Error,
}

pub(crate) struct Tables {
    spec: &'static Spec,
    /// By kind id.
    roles: Vec<NodeRole>,
    /// By kind id.
    rules: Vec<Option<Rule>>,
    /// By kind id.
    is_spine: Vec<bool>,
    is_mark: [bool; 256],
    is_shadow: [bool; 256],
    /// How far into an opener its first mark can lie.
    pub mark_offset: usize,
    pub longest_opener: usize,
}

impl Tables {
    pub fn new(spec: &'static Spec) -> Self {
        let language = Language::from(spec.grammar.language);
        let kinds = (0..language.node_kind_count() as u16).map(|id| language.node_kind_for_id(id).unwrap_or_default());
        let rule = |kind| spec.rules.by_kind.iter().find(|(name, _)| *name == kind).map(|&(_, rule)| rule);
        let first_mark = |form: &Form| form.opener.bytes().position(|byte| spec.marks.contains(&byte));
        Self {
            spec,
            roles: kinds.clone().map(|kind| role_of(spec, kind)).collect(),
            is_spine: kinds.clone().map(|kind| spec.rules.spine.contains(&kind)).collect(),
            rules: kinds.map(rule).collect(),
            is_mark: std::array::from_fn(|byte| spec.marks.contains(&(byte as u8))),
            is_shadow: std::array::from_fn(|byte| spec.shadows.is_none_or(|shadows| shadows.contains(&(byte as u8)))),
            mark_offset: spec.forms.iter().filter_map(first_mark).max().unwrap_or(0),
            longest_opener: spec.forms.iter().map(|form| form.opener.len()).max().unwrap_or(0),
        }
    }

    #[inline]
    pub fn role(&self, kind_id: u16) -> NodeRole {
        // ERROR's id is the only one past the table.
        self.roles.get(usize::from(kind_id)).copied().unwrap_or(NodeRole::Error)
    }

    #[inline]
    pub fn is_spine(&self, kind_id: u16) -> bool {
        self.is_spine.get(usize::from(kind_id)) == Some(&true)
    }

    #[inline]
    pub fn rule(&self, kind_id: u16) -> Option<Rule> {
        *self.rules.get(usize::from(kind_id))?
    }

    #[inline]
    pub fn find_mark(&self, text: &[u8]) -> Option<usize> {
        match *self.spec.marks {
            [a, b] => memchr::memchr2(a, b, text),
            [a, b, c] => memchr::memchr3(a, b, c, text),
            _ => text.iter().position(|&byte| self.is_mark[usize::from(byte)]),
        }
    }

    /// The usual form, if its quote comes after `code` and nothing in that could give the quote another meaning.
    #[inline]
    pub fn certain_form(&self, code: &[u8], mark: u8) -> Option<&'static Form> {
        let form = self.spec.forms.first().filter(|form| form.opener.as_bytes() == [mark])?;
        let has_prefix = code.last().is_none_or(u8::is_ascii_alphanumeric);
        (!has_prefix && !code.iter().any(|&byte| self.is_shadow[usize::from(byte)])).then_some(form)
    }

    /// The form whose opener `text` starts with.
    #[inline]
    pub fn form_at(&self, text: &[u8]) -> Option<&'static Form> {
        form_at(self.spec.forms, text)
    }

    /// Whether a literal's node stands in a macro's body.
    pub fn is_in_macro(&self, node: Node<'_>) -> bool {
        self.spec.macro_node.is_some()
            && node.parent().is_some_and(|parent| self.role(parent.kind_id()) == NodeRole::Macro)
    }
}

fn role_of(spec: &Spec, kind: &str) -> NodeRole {
    let is_literal =
        |name| name == LiteralKind::Character.name() || spec.forms.iter().any(|form| form.kind.name() == name);
    if kind.strip_suffix("_literal").is_some_and(is_literal) {
        NodeRole::Literal
    } else if kind == "escape_sequence" || spec.forms.iter().any(|form| form.opener == kind) {
        NodeRole::Opener
    } else if spec.macro_node == Some(kind) {
        NodeRole::Macro
    } else {
        NodeRole::Other
    }
}
