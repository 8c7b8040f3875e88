//! LPC, as the LDMud 3.6 driver reads it.

mod beyond_ascii;
mod escape;
mod expander;
mod gap;
mod layout;
mod master;
mod misspelt;
mod naming;
mod other_driver;
mod placement;
mod preprocess;
mod printing;
mod read;
mod rules;
mod slips;
mod syntax;
mod tokens;
mod write;

use super::spec::{Spec, Spelling};
use crate::grammars;
use crate::lexer::CommentEnd;
use crate::literal::{Form, LiteralKind as Kind, Purpose, Unit};
use crate::text::Severity;

const NAMED_ESCAPES: &[(u8, u8)] =
    &[(b'a', 7), (b'b', 8), (b't', 9), (b'n', 10), (b'f', 12), (b'r', 13), (b'e', 27), (b'\\', b'\\')];

/// In UTF-8 bytes of the value, for all chunks together.
const JOINED_LIMIT: usize = 4096;

pub(super) static SPEC: Spec = Spec {
    grammar: &grammars::LPC,
    forms: &[
        Form::new("string", Kind::String, "\"", Unit::CodePoint, read::chunks, write::chunks).limit(JOINED_LIMIT),
        Form::new("bytes", Kind::Bytes, "b\"", Unit::Byte, read::chunks, write::chunks)
            .closed_by("\"")
            .limit(JOINED_LIMIT)
            .purpose(Purpose::Distinct),
        Form::new("character", Kind::Character, "'", Unit::CodePoint, read::character, write::character)
            .purpose(Purpose::Distinct),
    ],
    marks: b"\"'",
    shadows: Some(b"/#'"),
    macro_node: Some("preproc_body"),
    rules: &rules::RULES,
    builtins: include_str!("builtins.tsv"),
    preprocessing: &preprocess::PREPROCESSING,
    layout: &layout::LAYOUT,
    naming: &naming::NAMING,
    printing: printing::PRINTING,
    spelling: Spelling {
        escape: r"\\(?:\\\r?\n)*(?:[0-9xXuU](?:[[:alnum:]]|\\\r?\n)*|.)",
        rare_escape: Some(r#"\\(?:\\\r?\n)*(?:[0-9xXuU](?:[[:alnum:]]|\\\r?\n)*|[^nt"\\])"#),
        filler: r#"\\\r?\n\r?|"\s*(?:[/#\\].*|b)?""#,
        opaque: None,
    },
    extensions: &["lpc"],
    shared_extensions: &["c", "h", "i", "inc"],
    signs: &[
        r#"^(\w+ +)*inherit\s*["A-Z]"#,
        r"\b(this_player|this_object|clone_object|call_out|tell_object|move_object|add_action) *\(",
        r"^\s*((private|protected|public|static|nomask|nosave|varargs) +)*(mapping|mixed|closure) +\*?\w+ *[(;=,]",
        r"^((private|protected|public|static) +)*(nomask|nosave|varargs) ",
        r"^#\s*pragma +(strict_types|strong_types|no_clone|no_inherit|save_types)",
    ],
    foreign_signs: &[
        r"^#\s*include\s*<(std\w+\.h|string\.h|unistd\.h|assert\.h|(linux|bits|asm)/[\w/.-]+|sys/types\.h|[a-z_]+)>",
        r"^#\s*(pragma once|if.*\b(__cplusplus|__GNUC__|_WIN32)\b)",
        r#"^\s*(typedef\s+\w+[\s*]+[\w({*]|extern\s+("C"|\w+[\s*]+\w)|template\s*<)"#,
        r"^\s*(enum|union|namespace)(\s+\w+)?\s*\{",
        r"^\s*((static|const|inline) +)*(unsigned|char|short|long|double|bool|FILE|\w+_t|__[us]\d+)[ \t]+\**\w+ *[(;=,\[]",
        r"^int main *\(|[(,] *(const +\w+|char|void) *\*|\b__attribute__ *\(",
    ],
    syntax: syntax::SYNTAX,
    needs_line_feeds: true,
    line_comment: "//",
    comment_end: CommentEnd::UnescapedLineFeed,
    dialect_token: tokens::token,
    block_comments: &[("/*", "*/")],
    unclosed_comment: Severity::Error,
};
