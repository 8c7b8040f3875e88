//! BAR. Every rule rests on its manual; docs/bar.md lists the readings that had to be assumed.

mod naming;
mod preprocess;
mod read;
mod syntax;
mod write;

use super::Printing;
use super::spec::{Spec, Spelling};
use crate::dialect::rule::{Rules, directive_starts_line};
use crate::grammars;
use crate::lexer::CommentEnd;
use crate::literal::{Form, LiteralKind as Kind, Purpose, Unit};
use crate::text::Severity;

const NAMED_ESCAPES: &[(u8, u8)] =
    &[(b'a', 7), (b'b', 8), (b't', 9), (b'n', 10), (b'v', 11), (b'f', 12), (b'r', 13), (b'\\', b'\\')];
const CDATA_CLOSER: &str = "]]>";

pub(super) static SPEC: Spec = Spec {
    grammar: &grammars::BAR,
    forms: &[
        Form::new("string", Kind::String, "\"", Unit::Byte, read::string, write::quoted).limit(512).implicit_nul(),
        Form::new("character", Kind::Character, "'", Unit::Byte, read::small_string, write::quoted)
            .limit(10)
            .purpose(Purpose::Distinct),
        Form::new("cdata", Kind::Cdata, "<![CDATA[", Unit::Byte, read::cdata, write::cdata)
            .closed_by(CDATA_CLOSER)
            .limit(16_383)
            .implicit_nul(),
    ],
    marks: b"\"'!",
    shadows: Some(b"/#"),
    macro_node: None,
    rules: &Rules::new(
        &[("preproc_define", directive_starts_line), ("preproc_directive", directive_starts_line)],
        &["#"],
    ),
    builtins: include_str!("builtins.tsv"),
    preprocessing: &preprocess::PREPROCESSING,
    layout: &super::Layout::PLAIN,
    naming: &naming::NAMING,
    printing: Printing::PLAIN,
    spelling: Spelling {
        escape: r"\\(?:x[[:xdigit:]]+|[0-9]+|.)",
        rare_escape: None,
        filler: r#"\\\r?\n[\x00-\x20]*|"[\x00-\x20]*""#,
        opaque: None,
    },
    extensions: &["bar"],
    shared_extensions: &[],
    signs: &[],
    foreign_signs: &[],
    syntax: syntax::SYNTAX,
    needs_line_feeds: true,
    line_comment: "//",
    comment_end: CommentEnd::LineFeed,
    dialect_token: |_, _| None,
    block_comments: &[("/*", "*/")],
    unclosed_comment: Severity::Error,
};
