//! The visit to every node that finds syntax errors and runs a dialect's own rules.

use std::collections::HashSet;
use std::fmt::Display;
use std::ops::Range;

use tree_sitter::Node;

use crate::syntax::SyntaxErrors;
use crate::{Code, Diagnostic, Document, Severity};

/// A check of one node.
pub(crate) type Rule = for<'a> fn(&mut Lint<'a>, Node<'a>);

pub(crate) struct Lint<'a> {
    pub document: &'a Document,
    /// The current node's ancestors, its parent last.
    pub ancestors: Vec<Node<'a>>,
    /// The field that the current node is in.
    pub field: Option<&'a str>,
    /// Names that a rule has met and a later one needs.
    pub names: HashSet<&'a [u8]>,
    diagnostics: Vec<Diagnostic>,
}

impl<'a> Lint<'a> {
    pub fn text(&self, node: Node<'_>) -> &'a [u8] {
        &self.document.source()[node.byte_range()]
    }

    /// The kind of the ancestor that is `levels` above the parent.
    pub fn ancestor_kind(&self, levels: usize) -> &'a str {
        self.ancestors.iter().rev().nth(levels).map_or("", Node::kind)
    }

    pub fn report(
        &mut self,
        severity: Severity,
        code: Code,
        range: Range<usize>,
        message: impl Display,
    ) -> &mut Diagnostic {
        self.diagnostics.push(Diagnostic::new(severity, code, range, message));
        self.diagnostics.last_mut().expect("one was just pushed")
    }

    pub fn syntax_error(&mut self, range: Range<usize>, message: impl Display) -> &mut Diagnostic {
        self.report(Severity::Error, Code::Syntax, range, message)
    }

    pub fn warning(&mut self, code: Code, range: Range<usize>, message: impl Display) -> &mut Diagnostic {
        self.report(Severity::Warning, code, range, message)
    }

    /// Reports a file of old Mac line ends, in which a comment or directive would run to the end of the file.
    fn check_line_ends(&mut self) {
        let (source, spec) = (self.document.source().trim_ascii_end(), self.document.dialect().spec());
        if !spec.needs_line_feeds || memchr::memchr(b'\n', source).is_some() {
            return;
        }
        let in_code = |&at: &usize| self.document.literal_at(at).is_none();
        let opener = memchr::memchr_iter(b'#', source)
            .find(in_code)
            .or_else(|| memchr::memmem::find_iter(source, spec.line_comment).find(in_code));
        if let Some(at) = opener.and_then(|start| Some(start + memchr::memchr(b'\r', &source[start..])?)) {
            self.warning(
                Code::LoneCarriageReturns,
                at..at + 1,
                "a carriage return alone ends no line; save the file with LF or CRLF",
            );
        }
    }

    /// The grammars let an unclosed comment run to the end of the file.
    fn check_last_comment(&mut self, comment: Node<'a>) {
        let (spec, text) = (self.document.dialect().spec(), self.text(comment));
        let Some(&(opener, closer)) =
            spec.block_comments.iter().find(|(opener, _)| text.starts_with(opener.as_bytes()))
        else {
            return;
        };
        if !spec.block_comments.iter().any(|(_, closer)| text[opener.len()..].ends_with(closer.as_bytes())) {
            let range = comment.start_byte()..comment.start_byte() + opener.len();
            let message = format_args!("this comment is never closed; end it with `{closer}`");
            self.report(spec.unclosed_comment, Code::UnclosedComment, range, message);
        }
    }
}

/// Reports a directive whose `#` is not the first byte of its line.
pub(crate) fn directive_starts_line<'a>(lint: &mut Lint<'a>, directive: Node<'a>) {
    let before = &lint.document.source()[..directive.start_byte()];
    if !before.is_empty() && !before.ends_with(b"\n") && before != crate::encoding::UTF8_MARK {
        let hash = directive.start_byte()..directive.start_byte() + 1;
        lint.syntax_error(hash, "a directive's `#` must be the first character of its line");
    }
}

pub(crate) fn check_tree(document: &Document) -> Vec<Diagnostic> {
    let (tables, root) = (document.dialect().tables(), document.tree().root_node());
    let mut lint =
        Lint { document, ancestors: Vec::new(), field: None, names: HashSet::new(), diagnostics: Vec::new() };
    lint.check_line_ends();
    let mut errors = root.has_error().then(|| SyntaxErrors::new(document));
    let mut cursor = root.walk();
    'nodes: loop {
        let node = cursor.node();
        if let Some(rule) = tables.rule(node.kind_id()) {
            lint.field = cursor.field_name();
            let before = lint.diagnostics.len();
            rule(&mut lint, node);
            // Beside a syntax error, the shape of the tree is a guess.
            if lint.ancestors.last().is_some_and(Node::has_error)
                && lint.diagnostics[before..].iter().any(|new| new.code == Code::Syntax)
            {
                lint.diagnostics.truncate(before);
            }
        }
        if let Some(errors) = &mut errors {
            errors.enter(node);
        }
        if cursor.goto_first_child() {
            lint.ancestors.push(node);
            continue;
        }
        if node.is_extra() && node.end_byte() == document.source().len() {
            lint.check_last_comment(node);
        }
        let mut done = node;
        loop {
            if let Some(errors) = &mut errors {
                errors.leave(done);
            }
            if cursor.goto_next_sibling() {
                break;
            }
            let Some(parent) = lint.ancestors.pop() else { break 'nodes };
            cursor.goto_parent();
            done = parent;
        }
    }
    lint.diagnostics.extend(errors.into_iter().flat_map(SyntaxErrors::finish));
    lint.diagnostics
}
