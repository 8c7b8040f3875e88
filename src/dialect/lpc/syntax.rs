//! What the repair of a syntax error needs to know beyond the grammar.

use super::{other_driver, slips};
use crate::dialect::{NAME, Syntax};

pub(super) const SYNTAX: Syntax = Syntax {
    finishers: &[")", "]", ":)", "}", ";", ":", NAME, "(", "{", "while", ">", "#endif"],
    other_language: Some(other_driver::sign),
    known_slips: slips::SLIPS,
    foreign_names: &[
        ("print", "write"),
        ("println", "write"),
        ("puts", "write"),
        ("len", "sizeof"),
        ("True", "1"),
        ("true", "1"),
        ("False", "0"),
        ("false", "0"),
        ("None", "0"),
        ("null", "0"),
        ("boolean", "int"),
        ("bool", "int"),
        ("char", "int"),
        ("long", "int"),
        ("double", "float"),
        ("var", "mixed"),
        ("String", "string"),
    ],
    ..Syntax::LIKE_C
};
