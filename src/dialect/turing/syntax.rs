//! What the repair of a syntax error needs to know beyond the grammar.

use super::slips;
use crate::dialect::{NAME, Syntax};

pub(super) const SYNTAX: Syntax = Syntax {
    block_openers: &[
        "if",
        "loop",
        "for",
        "case",
        "begin",
        "record",
        "union",
        "handler",
        "proc",
        "procedure",
        "fcn",
        "function",
        "process",
        "body",
        "module",
        "monitor",
        "class",
    ],
    block_closers: &["end", "endif", "endloop", "endfor"],
    middles: &["else", "elsif", "elseif", "label"],
    outermost: &["proc", "procedure", "fcn", "function", "process", "body", "module", "monitor", "class"],
    containers: &["module", "monitor", "class"],
    finishers: &[")", "then", "of", "end", "label", ":=", ":", "to", NAME, "..", ",", "(", "get"],
    terminator: None,
    names_its_ends: true,
    named_tokens: &[("return_statement", "return"), ("self", "self")],
    ignores_case: false,
    other_language: None,
    known_slips: slips::SLIPS,
};
