//! Irie Pascal, from its manual, with Free Pascal as a witness for what the two share.

mod layout;
mod naming;
mod preprocess;
mod printing;
mod read;
mod rules;
mod slips;
mod syntax;
mod write;

use super::spec::{Spec, Spelling};
use crate::grammars;
use crate::lexer::{Class, CommentEnd};
use crate::literal::{Form, LiteralKind as Kind, Purpose, Unit};
use crate::text::Severity;

pub(super) static SPEC: Spec = Spec {
    grammar: &grammars::IRIE_PASCAL,
    forms: &[
        Form::new("single_quoted", Kind::String, "'", Unit::Byte, read::quoted, write::quoted).single_is_character(),
        Form::new("double_quoted", Kind::String, "\"", Unit::Byte, read::quoted, write::quoted).single_is_character(),
        Form::new("code", Kind::Character, "#", Unit::Byte, read::code, write::codes).purpose(Purpose::Special),
    ],
    marks: b"'\"#",
    shadows: Some(b"/*{.\x1a"),
    macro_node: None,
    rules: &rules::RULES,
    builtins: include_str!("builtins.tsv"),
    preprocessing: &preprocess::PREPROCESSING,
    layout: &layout::LAYOUT,
    naming: &naming::NAMING,
    printing: printing::PRINTING,
    spelling: Spelling { escape: "#[0-9]", rare_escape: None, filler: "['\"]", opaque: None },
    extensions: &[],
    shared_extensions: &["pas", "p", "inc"],
    signs: &[r"[Ii]rie ?[Pp]ascal", r"\b(and_then|or_else|external dll)\b", r"[:=] *list of "],
    foreign_signs: &[r"^\s*(unit|uses|UNIT|USES|Unit|Uses)\s+[\w.]+\s*[;,]", r"^<\?php"],
    syntax: syntax::SYNTAX,
    needs_line_feeds: false,
    line_comment: "//",
    comment_end: CommentEnd::LineFeed,
    // `(.` and `.)` are other ways to write square brackets.
    dialect_token: |text, _| matches!(text, [b'(', b'.', ..] | [b'.', b')', ..]).then_some((Class::Punctuation, 2)),
    block_comments: &[("{", "}"), ("(*", "*)")],
    unclosed_comment: Severity::Error,
};
