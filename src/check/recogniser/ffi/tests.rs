//! Has the C compiler compare the layout of each struct with that in each grammar's `parser.h`.

use std::io::Write;
use std::mem::offset_of;
use std::process::{Command, Stdio};

use super::{ACCEPT, LexMode, REDUCE, RawAction, RawLanguage, RawLexer, SHIFT};
use crate::text::Dialect;

/// A C expression, and the value that the Rust side takes it to have.
type Fact = (String, usize);

fn field_size<Struct, Field>(_: fn(&Struct) -> &Field) -> usize {
    size_of::<Field>()
}

/// The offset and the size of each field.
macro_rules! fields {
    ($rust:ty = $c:literal { $($field:ident = $c_field:literal),+ $(,)? }) => {
        [$(
            (format!("offsetof({}, {})", $c, $c_field), offset_of!($rust, $field)),
            (format!("sizeof((({} *)0)->{})", $c, $c_field), field_size(|all: &$rust| &all.$field)),
        )+]
    };
}

fn facts() -> Vec<Fact> {
    let language = fields!(RawLanguage = "TSLanguage" {
        symbol_count = "symbol_count",
        token_count = "token_count",
        external_token_count = "external_token_count",
        state_count = "state_count",
        large_state_count = "large_state_count",
        parse_table = "parse_table",
        small_parse_table = "small_parse_table",
        small_parse_table_map = "small_parse_table_map",
        parse_actions = "parse_actions",
        lex_modes = "lex_modes",
        lex = "lex_fn",
        lex_keyword = "keyword_lex_fn",
        word_token = "keyword_capture_token",
        external_states = "external_scanner.states",
        external_symbols = "external_scanner.symbol_map",
        scan = "external_scanner.scan",
        reserved_words = "reserved_words",
        max_reserved_words = "max_reserved_word_set_size",
    });
    let lexer = fields!(RawLexer<'static> = "TSLexer" {
        lookahead = "lookahead",
        result = "result_symbol",
        advance = "advance",
        mark_end = "mark_end",
        column = "get_column",
        is_at_range_start = "is_at_included_range_start",
        is_at_end = "eof",
        log = "log",
    });
    let mode = fields!(LexMode = "TSLexerMode" {
        state = "lex_state",
        external_state = "external_lex_state",
        reserved_words = "reserved_word_set_id",
    });
    let action = fields!(RawAction = "TSParseActionEntry" {
        kind = "entry.count",
        kind = "action.type",
        children = "action.reduce.child_count",
        target = "action.reduce.symbol",
        target = "action.shift.state",
    });
    let others = [
        ("offsetof(TSParseAction, shift.extra)", offset_of!(RawAction, flags)),
        ("offsetof(TSParseAction, shift.repetition)", offset_of!(RawAction, flags) + 1),
        ("sizeof(TSParseActionEntry)", size_of::<RawAction>()),
        ("sizeof(TSLexerMode)", size_of::<LexMode>()),
        ("sizeof(TSLexer)", offset_of!(RawLexer<'static>, cursor)),
        ("TSParseActionTypeShift", SHIFT.into()),
        ("TSParseActionTypeReduce", REDUCE.into()),
        ("TSParseActionTypeAccept", ACCEPT.into()),
    ];
    [&language[..], &lexer, &mode, &action, &others.map(|(c, value)| (c.into(), value))].concat()
}

/// What the compiler says against the facts. It is empty if they all hold.
fn objections(dialect: Dialect, facts: &[Fact]) -> String {
    let mut compiler = Command::new("cc")
        .args(["-std=c11", "-fsyntax-only", "-x", "c", "-", "-I"])
        .arg(format!("{}/grammars/{dialect}/src", env!("CARGO_MANIFEST_DIR")))
        .stdin(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut input = compiler.stdin.take().unwrap();
    writeln!(input, "#include <stddef.h>\n#include <tree_sitter/parser.h>").unwrap();
    for (expression, value) in facts {
        writeln!(input, "_Static_assert({expression} == {value}, \"{expression}\");").unwrap();
    }
    drop(input);
    String::from_utf8_lossy(&compiler.wait_with_output().unwrap().stderr).into()
}

#[test]
fn the_structs_have_the_layout_of_the_c_header() {
    for &dialect in Dialect::ALL {
        assert_eq!(objections(dialect, &facts()), "", "{dialect}");
    }
    assert!(objections(Dialect::ALL[0], &[("sizeof(TSLexer)".into(), 1)]).contains("sizeof(TSLexer)"));
}
