//! Every diagnostic code, run from the examples in docs/diagnostics.md.

use std::collections::HashSet;

use tree_sitter_unquote::{Code, Dialect, Severity};

use crate::support::{framed, path, read, texts};

#[test]
fn the_documented_examples_give_their_codes() {
    let page = std::fs::read_to_string(path("docs/diagnostics.md")).unwrap();
    let mut documented = HashSet::new();
    for row in page.lines().filter(|line| line.starts_with("| `")) {
        let cells: Vec<_> = row.split(" | ").map(|cell| cell.trim_matches(['|', ' ', '`'])).collect();
        let (code, dialect) = (cells[0].parse::<Code>().unwrap(), cells[2].parse::<Dialect>().unwrap());
        let example = cells[3].replace('⏎', "\n").replace('␍', "\r").replace('…', &"a".repeat(60));
        let source = if code == Code::GuessedEncoding {
            example.chars().map(|c| c as u8).collect()
        } else {
            example.into_bytes()
        };
        let found = crate::project::diagnostics_of(&read(dialect, source));
        let found: Vec<_> = found.iter().map(|found| (found.code, found.severity.name())).collect();
        assert_eq!(found, [(code, cells[1])], "{row}");
        documented.insert(code);
    }
    assert_eq!(documented, Code::ALL.iter().copied().collect());
}

#[test]
fn a_fix_gives_what_was_meant() {
    let cases = [
        (Dialect::Lpc, r#""\033[1m""#, r"\033", "\x1b[1m"),
        (Dialect::Lpc, r#""a\.c""#, r"\.", r"a\.c"),
        (Dialect::Lpc, r#""\ue9 ""#, r"\ue9", "é "),
        (Dialect::Turing, r#""e = mc^2""#, "^", "e = mc^2"),
        (Dialect::Turing, r#""4 ^ 2""#, "^", "4 ^ 2"),
        (Dialect::Turing, r#""c:\x""#, r"\x", r"c:\x"),
        (Dialect::Yoix, r#""\u00e9""#, r"\u00e9", "é"),
        (Dialect::Yoix, r"#\bx#", r"\b", r"\bx"),
        (Dialect::Yoix, r#""\x41bc""#, r"\x41bc", "Abc"),
        (Dialect::Yoix, "\"é•b\"", "•", "é•b"),
    ];
    for (dialect, literal, blamed, meant) in cases {
        let mut document = read(dialect, framed(dialect, literal));
        let [diagnostic] = document.diagnostics().try_into().unwrap();
        assert_eq!(&document.source()[diagnostic.range.clone()], blamed.as_bytes());
        document.edit(diagnostic.range, diagnostic.fix.unwrap()).unwrap();
        assert_eq!((texts(&document), document.diagnostics()), (vec![meant.to_string()], vec![]), "{literal}");
    }
}

#[test]
fn what_is_likely_meant_gets_no_hint() {
    let cases = [
        (Dialect::Lpc, r#"({ "\027[1m", "\007", "\010", "it\'s", "\%d", '\.' })"#),
        (Dialect::Turing, r#"'^G', '^c', "2\^8", '\0'"#),
        (Dialect::Yoix, r#""\x20ac \x00e9 \x4e2d \xe9", #\d\\b#"#),
        (Dialect::IriePascal, r"'c:\new' + '\temp' + 'a\readme.txt' + '/\_/\n'"),
    ];
    for (dialect, expression) in cases {
        assert_eq!(read(dialect, framed(dialect, expression)).diagnostics(), [], "{dialect}");
    }
}

#[test]
fn turing_warns_of_each_slip_and_its_fixes_compile() {
    let source = "var a = 1\nif a<>2 then a = 3 elseif a != 4 then endif\nfor : 1..2 endfor loop endloop\n#if b\n#elseif c then\n#endif\nproc p end q";
    let mut document = read(Dialect::Turing, source);
    let diagnostics = document.diagnostics();
    assert_eq!(diagnostics.len(), 12);
    assert!(diagnostics.iter().all(|diagnostic| diagnostic.severity == Severity::Warning));
    document
        .edit_all(diagnostics.into_iter().rev().map(|diagnostic| (diagnostic.range, diagnostic.fix.unwrap())))
        .unwrap();
    assert_eq!(document.diagnostics(), []);
}

#[test]
fn what_the_grammars_leave_to_rules_is_blamed_on_its_token() {
    let cases = [
        (Dialect::Yoix, "int class;", "class", "reserved"),
        (Dialect::Yoix, "int true;", "true", "only in a dictionary"),
        (Dialect::Yoix, "a && b = 1;", "b = 1", "parentheses"),
        (Dialect::Lpc, "void f(string name) { write(\"Hi \" name); }", "name", "join it"),
        (Dialect::Lpc, "void f() { if (a) int b; }", "int b;", "braces"),
        (Dialect::Lpc, "int a = \\\n 1;", "\\", "delete it"),
        (Dialect::Lpc, " #define A 1\n", "#", "first character"),
        (Dialect::Bar, "long a; #define A\n", "#", "first character"),
        (Dialect::IriePascal, "program p; begin if a = 1 and b = 2 then end.", "a = 1 and b = 2", "in parentheses"),
        (Dialect::Turing, "put 2#12", "2#12", "base"),
        (Dialect::Turing, "put 4294967295, 4294967296", "4294967296", "at most"),
    ];
    for (dialect, source, blamed, message) in cases {
        let first =
            read(dialect, source).diagnostics().into_iter().next().unwrap_or_else(|| panic!("{source} is accepted"));
        assert_eq!((first.code, &source[first.range]), (Code::Syntax, blamed), "{source}: {}", first.message);
        assert!(first.message.contains(message), "{source}: {}", first.message);
    }
}

#[test]
fn limits_hold_to_the_byte() {
    let cases = [
        (Dialect::Bar, "\"", "\"", 512),
        (Dialect::Bar, "'", "'", 10),
        (Dialect::Bar, "<![CDATA[", "]]>", 16_383),
        (Dialect::Turing, "\"", "\"", 255),
        (Dialect::Turing, "'", "'", 256),
        (Dialect::Lpc, "\"", "\"", 2042),
        (Dialect::Lpc, "\"", "\\n\"", 2038),
    ];
    for (dialect, open, close, most) in cases {
        let codes = |length| {
            let document = read(dialect, framed(dialect, format!("{open}{}{close}", "a".repeat(length))));
            document.diagnostics().iter().map(|diagnostic| diagnostic.code).collect::<Vec<_>>()
        };
        assert_eq!((codes(most), codes(most + 1)), (vec![], vec![Code::LiteralTooLong]), "{dialect} {open}");
    }
    let joined = read(Dialect::Turing, format!("put \"{0}\" + \"{0}\"", "a".repeat(128))).diagnostics();
    assert_eq!((joined[0].code, joined[0].severity), (Code::LiteralTooLong, Severity::Warning));
}
