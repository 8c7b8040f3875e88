//! Tree queries that know the values of literals.

use std::ops::ControlFlow;

use regex::Regex;
use tree_sitter::{
    Node, Query, QueryCursor, QueryCursorOptions, QueryCursorState, QueryError, QueryErrorKind, QueryPredicate,
    QueryPredicateArg, StreamingIterator,
};

use crate::dialect::NodeRole;
use crate::document::{Budget, Document, faulty_nodes};
use crate::expansion::Constant;
use crate::literal::{Literal, Value};
use crate::text::{Dialect, Error};

/// The work that a query may do on any tree, in calls of the progress callback. Each stands for a thousand steps.
const BASE_CALLS: usize = 20_000;
/// The budget grows by one call for this many nodes.
const NODES_PER_CALL: usize = 10;
/// At each token tree-sitter looks ahead for a named sibling, so a long run of unnamed ones takes quadratic time.
const MAX_UNNAMED_SIBLINGS: usize = 5_000;

/// A tree-sitter query whose captures come with decoded values.
///
/// Beside the standard text predicates it knows `(#value-eq? @literal "text")`, `(#value-eq? @one @other)` and
/// `(#value-match? @literal "regex")`, and each of them with `not-` in front. A node that has no value
/// equals and matches nothing.
///
/// ```
/// use tree_sitter_unquote::{Dialect, Document, ValueQuery};
///
/// let document = Document::new(Dialect::Yoix, r#"f("\x41"); g("B");"#)?;
/// let query = ValueQuery::new(Dialect::Yoix, r#"((string_literal) @s (#value-eq? @s "A"))"#)?;
/// let matches = query.matches(&document)?;
/// assert_eq!(matches.len(), 1);
/// assert_eq!(matches[0].captures[0].node.start_byte(), 2);
/// # Ok::<(), tree_sitter_unquote::Error>(())
/// ```
#[derive(Debug)]
pub struct ValueQuery {
    dialect: Dialect,
    query: Query,
    /// The value predicates of each pattern.
    predicates: Vec<Vec<ValuePredicate>>,
}

/// One match of a [`ValueQuery`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct QueryMatch<'a> {
    /// Which of the query's patterns matched, from 0.
    pub pattern: usize,
    /// What it captured.
    pub captures: Vec<Capture<'a>>,
}

/// A captured node.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Capture<'a> {
    /// The capture's name, without the `@`.
    pub name: &'a str,
    /// The node.
    pub node: Node<'a>,
    /// The decoded literal, if the node is one.
    pub literal: Option<Literal<'a>>,
    /// The constant that the node is, if it is no literal. Only [`ValueQuery::matches_with`] gives one.
    pub constant: Option<&'a Constant<'a>>,
}

#[derive(Debug)]
struct ValuePredicate {
    capture: u32,
    test: Test,
    negated: bool,
}

#[derive(Debug)]
enum Test {
    EqualsText(Box<str>),
    EqualsCapture(u32),
    Matches(Regex),
}

impl ValueQuery {
    /// Compiles a query for a dialect.
    ///
    /// # Errors
    /// With the line and column, if the query is malformed or names a node, field or predicate that does not exist.
    pub fn new(dialect: Dialect, source: &str) -> Result<Self, Error> {
        let query = Query::new(&dialect.language(), source).map_err(|error| compile_error(dialect, source, &error))?;
        let parse = |pattern, predicate: &QueryPredicate| {
            ValuePredicate::parse(predicate).map_err(|message| {
                let start = query.start_byte_for_pattern(pattern);
                let within = source[start..].find(&format!("#{}", predicate.operator)).unwrap_or(0);
                invalid_at(source, start + within, message)
            })
        };
        // A directive, which ends in `!`, is for an editor and filters nothing.
        let filters = |pattern| query.general_predicates(pattern).iter().filter(|found| !found.operator.ends_with('!'));
        let predicates = (0..query.pattern_count())
            .map(|pattern| filters(pattern).map(|predicate| parse(pattern, predicate)).collect())
            .collect::<Result<_, _>>()?;
        Ok(Self { dialect, query, predicates })
    }

    /// The value that a pattern gives a key with `(#set! key "value")`.
    pub fn property(&self, pattern: usize, key: &str) -> Option<&str> {
        let properties = (pattern < self.query.pattern_count()).then(|| self.query.property_settings(pattern))?;
        properties.iter().find(|property| *property.key == *key)?.value.as_deref()
    }

    /// Every match in a document.
    ///
    /// # Errors
    /// If the document has another dialect than the query, or if the work grows out of proportion to the tree, as it
    /// can at many thousand levels of nesting.
    pub fn matches<'a>(&'a self, document: &'a Document) -> Result<Vec<QueryMatch<'a>>, Error> {
        self.matches_with(document, &[])
    }

    /// As [`matches`](Self::matches), but a node that is one of the document's `constants`, or all that its
    /// parentheses hold, has the value of that. They must be in source order.
    ///
    /// # Errors
    /// As for `matches`.
    pub fn matches_with<'a>(
        &'a self,
        document: &'a Document,
        constants: &'a [Constant<'a>],
    ) -> Result<Vec<QueryMatch<'a>>, Error> {
        if document.dialect() != self.dialect {
            return Err(Error::WrongDialect { expected: self.dialect, found: document.dialect() });
        }
        let mut accepted = Vec::new();
        let mut cursor = QueryCursor::new();
        let root = document.tree().root_node();
        if has_long_unnamed_run(root) {
            return Err(Error::QueryTooCostly);
        }
        let mut calls_left = BASE_CALLS + root.descendant_count() / NODES_PER_CALL;
        let mut budget = Budget::for_rust_code(document.source().len());
        let mut spend = |_: &QueryCursorState| {
            calls_left = if budget.check().is_break() { 0 } else { calls_left.saturating_sub(1) };
            if calls_left == 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        let options = QueryCursorOptions::new().progress_callback(&mut spend);
        let mut matches = cursor.matches_with_options(&self.query, root, document.source(), options);
        while let Some(found) = matches.next() {
            let value = |node| {
                literal_of(document, node)
                    .map_or_else(|| constant_of(document, constants, node)?.value(), |literal| literal.value())
            };
            let values = |index| found.nodes_for_capture_index(index).map(value).collect();
            if self.predicates[found.pattern_index].iter().all(|predicate| predicate.holds(values)) {
                let captures = found.captures().iter().map(|capture| Capture {
                    name: self.query.capture_names()[capture.index as usize],
                    node: capture.node,
                    literal: literal_of(document, capture.node),
                    constant: constant_of(document, constants, capture.node),
                });
                accepted.push(QueryMatch { pattern: found.pattern_index, captures: captures.collect() });
            }
        }
        drop(matches);
        if calls_left == 0 { Err(Error::QueryTooCostly) } else { Ok(accepted) }
    }
}

impl ValuePredicate {
    fn parse(QueryPredicate { operator, args }: &QueryPredicate) -> Result<Self, String> {
        use QueryPredicateArg::{Capture, String as Text};
        let (name, negated) = operator.strip_prefix("not-").map_or((&**operator, false), |name| (name, true));
        let (capture, test) = match (name, &**args) {
            ("value-eq?", [Capture(capture), Text(text)]) => (capture, Test::EqualsText(text.clone())),
            ("value-eq?", [Capture(capture), Capture(other)]) => (capture, Test::EqualsCapture(*other)),
            ("value-match?", [Capture(capture), Text(pattern)]) => {
                (capture, Test::Matches(Regex::new(pattern).map_err(|error| error.to_string())?))
            }
            ("value-eq?", _) => return Err(format!("#{operator} takes a capture, and then a string or a capture")),
            ("value-match?", _) => return Err(format!("#{operator} takes a capture and a regex")),
            _ => return Err(format!("there is no predicate #{operator}")),
        };
        Ok(Self { capture: *capture, test, negated })
    }

    fn holds<'a>(&self, values: impl Fn(u32) -> Vec<Option<Value<'a>>>) -> bool {
        values(self.capture).iter().all(|value| {
            let passes = value.is_some_and(|value| match &self.test {
                Test::EqualsText(text) => value.text() == **text,
                Test::Matches(regex) => regex.is_match(&value.text()),
                Test::EqualsCapture(other) => values(*other).iter().all(|&other| other == Some(value)),
            });
            passes != self.negated
        })
    }
}

/// Whether an ERROR node holds thousands of brackets in a row.
fn has_long_unnamed_run(root: Node<'_>) -> bool {
    let mut cursor = root.walk();
    faulty_nodes(root).filter(|node| node.is_error()).any(|error| {
        let mut run = 0;
        error.children(&mut cursor).any(|child| {
            run = if child.is_named() { 0 } else { run + 1 };
            run > MAX_UNNAMED_SIBLINGS
        })
    })
}

fn literal_of<'a>(document: &'a Document, node: Node<'_>) -> Option<Literal<'a>> {
    let is_literal = document.dialect().tables().role(node.kind_id()) == NodeRole::Literal;
    document.literal_at(node.start_byte()).filter(|literal| is_literal && literal.range().start == node.start_byte())
}

fn constant_of<'a>(document: &Document, constants: &'a [Constant<'a>], node: Node<'_>) -> Option<&'a Constant<'a>> {
    let (source, inner) = (document.source(), node.byte_range());
    let constant = constants[..constants.partition_point(|constant| constant.range().start <= inner.start)].last()?;
    let is_only = |bracket: u8, text: &[u8]| text.iter().all(|byte| *byte == bracket || byte.is_ascii_whitespace());
    let (before, after) =
        (source.get(constant.range().start..inner.start)?, source.get(inner.end..constant.range().end)?);
    (constant.literal().is_none()
        && literal_of(document, node).is_none()
        && is_only(b'(', before)
        && is_only(b')', after))
    .then_some(constant)
}

fn compile_error(dialect: Dialect, source: &str, error: &QueryError) -> Error {
    let name = error.message.trim_matches('"');
    let message = match error.kind {
        QueryErrorKind::NodeType => format!("{dialect} has no node `{name}`"),
        QueryErrorKind::Field => format!("{dialect} has no field `{name}`"),
        QueryErrorKind::Capture => format!("the pattern has no capture `@{name}`"),
        QueryErrorKind::Structure => format!("no {dialect} tree can have this shape"),
        QueryErrorKind::Syntax => "the query's syntax is not valid here".into(),
        QueryErrorKind::Predicate | QueryErrorKind::Language => error.message.clone(),
    };
    // For a predicate, tree-sitter gives only the row.
    let row_start = source.split_inclusive('\n').take(error.row).map(str::len).sum();
    invalid_at(source, error.offset.max(row_start), message)
}

fn invalid_at(source: &str, offset: usize, message: String) -> Error {
    let before = String::from_utf8_lossy(&source.as_bytes()[..offset.min(source.len())]);
    let column = before.chars().rev().take_while(|&character| character != '\n').count() + 1;
    Error::InvalidQuery { line: before.matches('\n').count() + 1, column, message }
}
