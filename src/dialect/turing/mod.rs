//! Turing, as the front end of OpenTuring reads it.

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
use crate::lexer::CommentEnd;
use crate::literal::{Form, LiteralKind as Kind, Purpose, Unit};
use crate::text::Severity;

/// The letters work in either case.
const NAMED_ESCAPES: &[(u8, u8)] = &[
    (b'b', 8),
    (b't', 9),
    (b'n', 10),
    (b'f', 12),
    (b'r', 13),
    (b'e', 27),
    (b'd', 127),
    (b'0', 0),
    (b'\\', b'\\'),
    (b'^', b'^'),
];
const STRING_LIMIT: usize = 255;

pub(super) static SPEC: Spec = Spec {
    grammar: &grammars::TURING,
    forms: &[
        Form::new("string", Kind::String, "\"", Unit::Byte, read::literal, write::literal).limit(STRING_LIMIT),
        Form::new("character", Kind::Character, "'", Unit::Byte, read::literal, write::literal)
            .limit(256)
            .purpose(Purpose::Special),
    ],
    marks: b"\"'",
    shadows: None,
    macro_node: None,
    rules: &rules::RULES,
    builtins: include_str!("builtins.tsv"),
    preprocessing: &preprocess::PREPROCESSING,
    layout: &layout::LAYOUT,
    naming: &naming::NAMING,
    printing: printing::PRINTING,
    spelling: Spelling { escape: r"[\\^].", rare_escape: None, filler: r"[\x80-\xbf]", opaque: None },
    extensions: &["tu", "ti", "dem"],
    shared_extensions: &["t", "inc"],
    signs: &[
        r"^\s*end (loop|for|if|record)\s*(%.*)?$",
        r"^\s*(var|const) +\w+ *(, *\w+ *)*(:=| : *(int|nat|real|string|boolean|array)\b[^;]*$)",
        r#"^\s*put +["':]"#,
        r"^\s*(View|Draw|Text|Pic|GUI)\.\w+ *\(",
    ],
    foreign_signs: &[
        r"^#!",
        r"^\s*use +(strict|warnings|lib|v\d|Test|[A-Z]\w*(::|;))",
        r"^\s*(my +[$@%(]|local +\w+ *=|terra +\w+ *\(|BEGIN *\{|#include\b)",
        r"^  \$ ",
    ],
    syntax: syntax::SYNTAX,
    needs_line_feeds: false,
    line_comment: "%",
    comment_end: CommentEnd::LineFeed,
    dialect_token: |_, _| None,
    block_comments: &[("/*", "*/")],
    unclosed_comment: Severity::Warning,
};
