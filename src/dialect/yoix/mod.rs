//! Yoix, as interpreter 2.3.1 reads it.

mod layout;
mod low_byte;
mod naming;
mod preprocess;
mod printing;
mod read;
mod rules;
mod syntax;
mod write;

use super::spec::{Spec, Spelling};
use crate::grammars;
use crate::lexer::CommentEnd;
use crate::literal::{Form, LiteralKind as Kind, Purpose, Unit};
use crate::text::Severity;

const NAMED_ESCAPES: &[(u8, u8)] = &[(b'b', 8), (b't', 9), (b'n', 10), (b'f', 12), (b'r', 13), (b'\\', b'\\')];
const MULTILINE_CLOSER: &str = ">@";
const VERBATIM_CLOSER: &str = ">>@";

pub(super) static SPEC: Spec = Spec {
    grammar: &grammars::YOIX,
    forms: &[
        Form::new("string", Kind::String, "\"", Unit::Utf16, read::quoted, write::quoted),
        Form::new("character", Kind::Character, "'", Unit::Utf16, read::quoted, write::quoted)
            .purpose(Purpose::Distinct),
        Form::new("regex", Kind::Regex, "#", Unit::Utf16, read::quoted, write::regex).purpose(Purpose::Special),
        Form::new("multiline", Kind::Multiline, "@<", Unit::Utf16, read::multiline, write::multiline)
            .closed_by(MULTILINE_CLOSER),
        Form::new("verbatim", Kind::Verbatim, "@<<", Unit::Utf16, read::verbatim, write::verbatim)
            .closed_by(VERBATIM_CLOSER),
        Form::new("hex_string", Kind::HexString, "0x\"", Unit::Utf16, read::hex, write::hex)
            .closed_by("\"")
            .purpose(Purpose::Special),
    ],
    marks: b"\"'#@",
    shadows: Some(b"/"),
    macro_node: None,
    rules: &rules::RULES,
    builtins: include_str!("builtins.tsv"),
    preprocessing: &preprocess::PREPROCESSING,
    layout: &layout::LAYOUT,
    naming: &naming::NAMING,
    printing: printing::PRINTING,
    spelling: Spelling {
        escape: r"\\(?:x[[:xdigit:]]{0,4}|[0-7]{1,3}|.)",
        rare_escape: None,
        filler: r"\\(?:\r\n|[\r\n])",
        opaque: Some("0x\""),
    },
    extensions: &["yx", "yxs"],
    shared_extensions: &[],
    signs: &[],
    foreign_signs: &[],
    syntax: syntax::SYNTAX,
    needs_line_feeds: false,
    line_comment: "//",
    comment_end: CommentEnd::LineFeedOrReturn,
    dialect_token: |_, _| None,
    block_comments: &[("/*", "*/")],
    unclosed_comment: Severity::Error,
};
