//! A dialect's checks of what its grammar leaves open, and what they can see and report.

use std::fmt::Display;
use std::ops::Range;

use tree_sitter::{Node, TreeCursor};

use crate::lexer::{Class, Lexer};
use crate::literal::{Context, Reader, form_at};
use crate::text::{Code, Diagnostic, Encoding, Severity, UTF8_MARK};

/// A rule looks back no further on its line.
const MAX_BYTES_BEFORE: usize = 256;

/// A check of one node. So that an edit needs few of them run again, it may look at the node's subtree, the rest of
/// its line and the kinds of its ancestors, and at nothing else.
pub(crate) type Rule = for<'a> fn(&mut RuleContext<'a>, Node<'a>);

type LiteralTest = fn(&[u8], Range<usize>) -> bool;

/// A visit to every node would cost a quarter of a parse, so each rule must be reached in one of three ways.
pub(crate) struct Rules {
    /// Each with the kind of node that it looks at.
    pub by_kind: &'static [(&'static str, Rule)],
    /// Byte regexes. Each node that touches a match is visited.
    pub suspects: &'static [&'static str],
    /// More of those, which each start with fixed text. A search for one alone can skip to that text.
    pub prefixed_suspects: &'static [&'static str],
    /// The same for each literal of which this holds, given the source and its range.
    pub is_suspect_literal: Option<LiteralTest>,
    /// The kinds of node that, once visited, have all their children visited.
    pub spine: &'static [&'static str],
    /// How a conditional of the preprocessor starts and ends.
    pub conditional: [&'static str; 2],
    /// Each keyword that is a plain name in a program that has a certain word in a directive, with that word.
    pub optional_keywords: &'static [(&'static str, &'static str)],
}

impl Rules {
    pub const fn new(by_kind: &'static [(&'static str, Rule)], suspects: &'static [&'static str]) -> Self {
        Self {
            by_kind,
            suspects,
            prefixed_suspects: &[],
            is_suspect_literal: None,
            spine: &[],
            conditional: ["#if", "#endif"],
            optional_keywords: &[],
        }
    }

    /// If an error is about an optional keyword that is declared as a name, the word that would allow that.
    pub fn switch_for(&self, error: &Diagnostic, source: &[u8]) -> Option<&'static str> {
        let word = source.get(error.range.clone()).filter(|_| error.code == Code::Syntax && error.fix.is_none())?;
        self.optional_keywords.iter().find(|(keyword, _)| keyword.as_bytes() == word).map(|&(_, switch)| switch)
    }
}

pub(crate) struct Finding {
    /// The range of the node whose rule found it.
    pub node: Range<usize>,
    pub kind: FindingKind,
}

pub(crate) enum FindingKind {
    Report(Diagnostic, Option<Condition>),
    /// The node is a directive of a conditional.
    Conditional(Conditional),
    /// The node's line parses, but may hold one of the dialect's known slips.
    SuspectLine,
}

#[derive(Clone, Copy)]
pub(crate) enum Conditional {
    First,
    Later,
    End,
}

/// What must hold in the rest of the file for a report to count. It is tested again after every edit.
pub(crate) enum Condition {
    /// A node of one of these kinds declares the name that stands in this range.
    Declared(Range<usize>, &'static [&'static str]),
    /// No node of these kinds declares it.
    Undeclared(Range<usize>, &'static [&'static str]),
    /// The function is given the root, the source and the start of the node that the report is about.
    Holds(fn(Node<'_>, &[u8], usize) -> bool),
}

impl Finding {
    pub fn shift(&mut self, moved: impl Fn(usize) -> usize) {
        let shift = |range: &mut Range<usize>| *range = moved(range.start)..moved(range.end);
        shift(&mut self.node);
        if let FindingKind::Report(diagnostic, condition) = &mut self.kind {
            shift(&mut diagnostic.range);
            if let Some(Condition::Declared(name, _) | Condition::Undeclared(name, _)) = condition {
                shift(name);
            }
        }
    }
}

pub(crate) struct RuleContext<'a> {
    pub source: &'a [u8],
    pub encoding: Encoding,
    lexer: Lexer,
    /// The current node's ancestors, its parent last.
    pub ancestors: Vec<Node<'a>>,
    node: Range<usize>,
    pub findings: Vec<Finding>,
}

impl<'a> RuleContext<'a> {
    pub fn new(source: &'a [u8], encoding: Encoding, lexer: Lexer) -> Self {
        Self { source, encoding, lexer, ancestors: Vec::new(), node: 0..0, findings: Vec::new() }
    }

    #[inline]
    pub fn run(&mut self, rule: Rule, cursor: &TreeCursor<'a>) {
        self.node = cursor.node().byte_range();
        rule(self, cursor.node());
    }

    pub fn text(&self, node: Node<'_>) -> &'a [u8] {
        &self.source[node.byte_range()]
    }

    /// The tokens of a node's text, without comments. The first few are quicker to get so than from the tree.
    pub fn tokens(&self, node: Node<'_>) -> impl Iterator<Item = (Class, &'a [u8])> + use<'a> {
        let source = self.source;
        self.token_ranges(node).map(move |(class, range)| (class, &source[range]))
    }

    pub fn token_ranges(&self, node: Node<'_>) -> impl Iterator<Item = (Class, Range<usize>)> + use<'a> {
        self.lexer.tokens(self.source, node.byte_range(), self.encoding)
    }

    /// The word that a node starts with. It is empty if the node starts with any other token.
    pub fn first_word(&self, node: Node<'_>) -> &'a [u8] {
        match self.tokens(node).next() {
            Some((Class::Word, word)) => word,
            _ => &[],
        }
    }

    /// The number of units in the value of a node that is a literal outside a macro.
    pub fn value_length(&self, node: Node<'_>) -> Option<usize> {
        node.child_by_field_name("open")?;
        let literal =
            Context { form: form_at(self.lexer.forms, self.text(node))?, encoding: self.encoding, in_macro: false };
        let mut scratch = Vec::new();
        let reader = Reader::run(self.text(node), literal, &mut scratch, false);
        (!reader.is_refused()).then(|| reader.len())
    }

    /// The kind of the ancestor that is `levels` above the parent.
    pub fn ancestor_kind(&self, levels: usize) -> &'a str {
        self.ancestors.iter().rev().nth(levels).map_or("", Node::kind)
    }

    pub fn conditional(&mut self, part: Conditional) {
        self.findings.push(Finding { node: self.node.clone(), kind: FindingKind::Conditional(part) });
    }

    pub fn suspect_line(&mut self) {
        self.findings.push(Finding { node: self.node.clone(), kind: FindingKind::SuspectLine });
    }

    /// What stands before a node on its line, without the blanks around it. Of a long line it is only the end.
    pub fn line_before(&self, node: Node<'_>) -> &'a [u8] {
        let before = &self.source[node.start_byte().saturating_sub(MAX_BYTES_BEFORE)..node.start_byte()];
        before[memchr::memrchr(b'\n', before).map_or(0, |at| at + 1)..].trim_ascii()
    }

    pub fn report(&mut self, diagnostic: Diagnostic, condition: Option<Condition>) -> &mut Diagnostic {
        self.findings.push(Finding { node: self.node.clone(), kind: FindingKind::Report(diagnostic, condition) });
        match self.findings.last_mut() {
            Some(Finding { kind: FindingKind::Report(diagnostic, _), .. }) => diagnostic,
            _ => unreachable!("a report was just pushed"),
        }
    }

    pub fn syntax_error(&mut self, range: Range<usize>, message: impl Display) -> &mut Diagnostic {
        self.report(Diagnostic::new(Severity::Error, Code::Syntax, range, message), None)
    }

    /// Reports what is right only if a name is a macro. It stays a hint until the project shows that the name is none.
    pub fn needs_macro(&mut self, range: Range<usize>, message: impl Display, condition: Condition) -> &mut Diagnostic {
        self.report(Diagnostic::new(Severity::Hint, Code::UndefinedMacro, range, message), Some(condition))
    }

    pub fn warning(&mut self, code: Code, range: Range<usize>, message: impl Display) -> &mut Diagnostic {
        self.report(Diagnostic::new(Severity::Warning, code, range, message), None)
    }
}

/// Reports a directive whose `#` is not the first byte of its line.
pub(crate) fn directive_starts_line<'a>(context: &mut RuleContext<'a>, directive: Node<'a>) {
    let before = &context.source[..directive.start_byte()];
    if !before.is_empty() && !before.ends_with(b"\n") && before != UTF8_MARK {
        let hash = directive.start_byte()..directive.start_byte() + 1;
        context.syntax_error(hash, "a directive's `#` must be the first character of its line");
    }
}
