//! What the repair of a syntax error needs to know beyond the grammar.

use super::{other_driver, slips};
use crate::dialect::{NAME, Syntax};

pub(super) const SYNTAX: Syntax = Syntax {
    finishers: &[")", "]", ":)", "}", ";", ":", NAME, "(", "{", "while", ">", "#endif"],
    other_language: Some(other_driver::sign),
    known_slips: slips::SLIPS,
    ..Syntax::LIKE_C
};
