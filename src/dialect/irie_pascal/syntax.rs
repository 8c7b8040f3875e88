//! What the repair of a syntax error needs to know beyond the grammar.

use super::slips;
use crate::dialect::{NAME, Syntax};

pub(super) const SYNTAX: Syntax = Syntax {
    block_openers: &["begin", "case", "record", "repeat"],
    block_closers: &["end", "until"],
    middles: &["otherwise"],
    outermost: &[],
    containers: &[],
    finishers: &[
        ")", "]", "then", "do", "of", "to", "end", "until", "begin", ";", ":=", ":", "=", "..", NAME, "(", "[", ".",
    ],
    terminator: Some(";"),
    names_its_ends: false,
    named_tokens: &[("forward", "forward")],
    ignores_case: true,
    other_language: None,
    known_slips: slips::SLIPS,
    foreign_names: &[
        ("int", "integer"),
        ("float", "real"),
        ("bool", "boolean"),
        ("print", "writeln"),
        ("println", "writeln"),
        ("printf", "writeln"),
        ("scanf", "readln"),
        ("len", "length"),
    ],
    routine_head: Some(r"\b(?:procedure|function)\s+(\w+)"),
};
