use proptest::prelude::*;
use proptest::sample::select;
use tree_sitter_unquote::{Dialect, Error, Severity, encode, encode_units};

use crate::support::{for_all, framed, read, texts};

/// The units of all the literals in `source`, which must compile without a warning.
fn decoded(dialect: Dialect, source: &[u8]) -> Vec<u32> {
    let document = read(dialect, framed(dialect, source));
    let worst = document.diagnostics().into_iter().find(|diagnostic| diagnostic.severity > Severity::Hint);
    assert_eq!(worst, None, "{dialect}: {}", source.escape_ascii());
    document.literals().flat_map(|literal| literal.value().unwrap().units()).collect()
}

fn values(largest: u32) -> impl Strategy<Value = Vec<u32>> {
    let texts = [
        "\"", "'", "\\", "^", "#", "0", "7", "9", "a", "b", "x", "<", ">@", ">>@", "]]>", "\n", "\r", "\0", "é", "•",
        "Ŝ", "ļ", "🥀", "😊",
    ];
    let text = select(texts.to_vec()).prop_map(move |text| match largest {
        0xff => text.bytes().map(u32::from).collect(),
        0xffff => text.encode_utf16().map(u32::from).collect(),
        _ => text.chars().map(u32::from).collect::<Vec<_>>(),
    });
    let unit = prop_oneof![0..=0xffu32, 0..=largest, (0xd800..0xe000u32).prop_map(move |unit| unit & largest)];
    let part = prop_oneof![3 => text, 1 => unit.prop_map(|unit| vec![unit])];
    prop::collection::vec(part, 0..7).prop_map(|parts| parts.concat())
}

#[test]
fn decoding_gives_back_what_was_encoded_in_every_dialect_and_form() {
    for &dialect in Dialect::ALL {
        for form in dialect.forms().map(Some).chain([None]) {
            let largest = match (dialect, form) {
                (Dialect::Lpc, Some("bytes")) | (Dialect::Yoix, Some("hex_string")) => 0xff,
                (Dialect::Lpc, _) => 0x10ffff,
                (Dialect::Yoix, _) => 0xffff,
                _ => 0xff,
            };
            let written = std::cell::Cell::new(0);
            for_all(600, values(largest), |units| match encode_units(dialect, &units, form) {
                Ok(source) => {
                    assert_eq!(decoded(dialect, &source), units, "{dialect}: {}", source.escape_ascii());
                    written.set(written.get() + 1);
                }
                Err(error) => assert!(form.is_some() && matches!(error, Error::Unrepresentable(_)), "{error}"),
            });
            assert!(written.get() > 30, "{dialect} {form:?}");
        }
    }
}

#[test]
fn the_best_form_is_the_shortest_readable_one() {
    let cases = [
        (Dialect::Yoix, "a\tb", r#""a\tb""#),
        (Dialect::Yoix, r"\\a\b\c\d\e", r"@<<\\a\b\c\d\e>>@"),
        (Dialect::Yoix, "\x01a•", r"@<\1a•>@"),
        (Dialect::Bar, "\x1b1", r#""\33""1""#),
        (Dialect::Bar, "é", r#""\xC3\xA9""#),
        (Dialect::Lpc, "\x1b[1m\0x\u{200d}", r#""\e[1m\x0x\u200d""#),
        (Dialect::Turing, "2^8\x07", r#""2\^8^G""#),
        (Dialect::Turing, "a\0", r"'a\0'"),
        (Dialect::IriePascal, "a\r\nb", "'a'+#13+#10+'b'"),
    ];
    for (dialect, text, expected) in cases {
        assert_eq!(String::from_utf8(encode(dialect, text, None).unwrap()).unwrap(), expected);
    }
}

#[test]
fn a_long_lpc_value_is_split_into_lines_that_the_driver_reads() {
    let text = "é\n\"".repeat(4000);
    let source = encode(Dialect::Lpc, &text, None).unwrap();
    assert_eq!(decoded(Dialect::Lpc, &source), text.chars().map(u32::from).collect::<Vec<_>>());
    assert!(source.split(|&byte| byte == b'\n').all(|line| line.len() < 2000));
}

#[test]
fn a_value_that_cannot_be_held_is_refused_with_the_reason() {
    let long = "a".repeat(600);
    let cases = [
        (Dialect::Turing, long.as_str(), None, "the limit is 255"),
        (Dialect::Turing, "\0", Some("string"), "ends at a NUL"),
        (Dialect::Bar, &(long.clone() + "]]>"), None, "holds `]]>`"),
        (Dialect::Lpc, "ab", Some("character"), "exactly one"),
        (Dialect::Yoix, "", Some("regex"), "cannot be empty"),
        (Dialect::Yoix, "", Some("cdata"), "use one of string, character"),
    ];
    for (dialect, text, form, reason) in cases {
        let message = encode(dialect, text, form).unwrap_err().to_string();
        assert!(message.contains(reason), "{message}");
    }
}

#[test]
fn a_rewrite_keeps_the_value_and_the_type() {
    let cases: [(Dialect, &str, &[&str]); 4] = [
        (Dialect::Yoix, r#""\x41\\""#, &["string", "regex", "multiline", "verbatim", "hex_string"]),
        (Dialect::Bar, "\"a\"", &["cdata"]),
        (Dialect::IriePascal, "#65", &["single_quoted", "double_quoted"]),
        (Dialect::IriePascal, "#10", &[]),
    ];
    for (dialect, literal, forms) in cases {
        let document = read(dialect, framed(dialect, literal));
        let rewrites = document.literal(0).unwrap().rewrites();
        assert_eq!(rewrites.iter().map(|rewrite| rewrite.form).collect::<Vec<_>>(), forms);
        for rewrite in rewrites {
            assert_eq!(texts(&read(dialect, framed(dialect, rewrite.source))), texts(&document));
        }
    }
}
