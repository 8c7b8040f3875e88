use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use tree_sitter_unquote::{DecodedNode, Detection, Dialect, Document, Encoding, Error, Options};

use crate::invariants::{nodes, seen};
use crate::support::{example, framed, read, texts};

#[test]
fn a_value_without_escapes_is_a_slice_of_the_source() {
    for &dialect in Dialect::ALL {
        let document = read(dialect, framed(dialect, "\"plain\""));
        let bytes = document.literal(0).unwrap().value().unwrap().as_bytes().unwrap();
        assert_eq!(bytes, b"plain");
        assert!(document.source().as_ptr_range().contains(&bytes.as_ptr()));
    }
}

#[test]
fn each_unit_maps_to_the_source_that_spells_it() {
    let cases: [(Dialect, &str, &[&str]); 5] = [
        (Dialect::Yoix, "\"a\\x41\\\n😀\"", &["a", "\\x41", "😀", "😀"]),
        (Dialect::Yoix, "0x\"4 1F\"", &["4 1", "F"]),
        (Dialect::Lpc, "\"é\" /**/ \"\\65\"", &["é", "\\65"]),
        (Dialect::IriePascal, "'a''b'", &["a", "''", "b"]),
        (Dialect::Turing, "\"^Ga\\0b\"", &["^G", "a"]),
    ];
    for (dialect, literal, expected) in cases {
        let document = read(dialect, framed(dialect, literal));
        let map = document.literal(0).unwrap().source_map();
        let spelled = (0..).map_while(|unit| map.source_range(unit..unit + 1));
        assert_eq!(
            spelled.map(|range| str::from_utf8(&document.source()[range]).unwrap()).collect::<Vec<_>>(),
            expected
        );
    }
}

#[test]
fn literals_are_found_inside_error_nodes() {
    let cases = [
        (Dialect::Yoix, "} ) \"a\" @<<b>>@ ] \"c // d\" 'e' ( (", &["a", "b", "c // d", "e"][..]),
        (Dialect::Bar, "struct \"a\" ) <![CDATA[b]]> ( 'c' {", &["a", "b", "c"]),
        (Dialect::Lpc, "void f() { if (a { g(\"a\" \"b\", 'c', 'sym); h(\"d\"); ", &["ab", "c", "d"]),
        (Dialect::Turing, "end 'a' then \"b % c\" end", &["a", "b % c"]),
        (Dialect::IriePascal, "end 'a' then #98 '{' end", &["a", "b", "{"]),
    ];
    for (dialect, source, expected) in cases {
        let document = read(dialect, source);
        assert!(document.tree().root_node().has_error());
        assert_eq!(texts(&document), expected, "{dialect}");
    }
}

#[test]
fn quotes_that_start_no_literal_are_passed_over() {
    let lpc = "#include \"a.h\"\n#if A == \"b\"\n#endif\n#if 0\n\"c\"\n#endif\nmixed d = ({ 'e, #'f, \"g\" /* \"h\" */, \"i\" });";
    assert_eq!(texts(&read(Dialect::Lpc, lpc)), ["g", "i"]);
    assert_eq!(texts(&read(Dialect::Turing, "put \"a\" include \"b\" % \"c\"\nput \"d\"")), ["a", "d"]);
    assert_eq!(texts(&read(Dialect::IriePascal, "program p; begin f('a' {'b'}, 'c') end. 'd'")), ["a", "c"]);
}

#[test]
fn look_ups_by_offset_and_range() {
    let document = read(Dialect::Yoix, r#"f("a", "b", "c");"#);
    let starts = |range| document.literals_in(range).map(|literal| literal.range().start).collect::<Vec<_>>();
    assert_eq!(
        [1, 2, 4, 5, 99].map(|at| document.literal_at(at).map(|literal| literal.range())),
        [None, Some(2..5), Some(2..5), None, None]
    );
    assert_eq!([starts(4..13), starts(5..7), starts(8..8), starts(7..7)], [vec![2, 7, 12], vec![], vec![7], vec![]]);
}

#[test]
fn a_literal_tells_its_nul_and_its_limit() {
    let document = read(Dialect::Bar, "char s[] = { \"ab\", 'c' };");
    let facts = document
        .literals()
        .map(|literal| (literal.has_implicit_nul(), literal.limit().map(|limit| (limit.used, limit.most))));
    assert_eq!(facts.collect::<Vec<_>>(), [(true, Some((2, 512))), (false, Some((1, 10)))]);
    assert_eq!(read(Dialect::Lpc, "string s = \"é\";").literal(0).unwrap().limit().unwrap().used, 2);
    assert_eq!(read(Dialect::Yoix, "\"a\";").literal(0).unwrap().limit(), None);
}

#[test]
fn a_single_node_decodes_as_in_its_document() {
    for &dialect in Dialect::ALL {
        let document = read(dialect, example(dialect));
        let decode = |node| DecodedNode::new(dialect, Encoding::UTF_8, node, document.source());
        let mut decoded: Vec<_> = nodes(&document).into_iter().filter_map(decode).collect();
        decoded.sort_by_key(|node| node.literal().range().start);
        assert_eq!(seen(decoded.iter().map(DecodedNode::literal)), seen(document.literals()));
    }
}

#[test]
fn text_over_the_size_limit_is_refused() {
    assert!(matches!(
        Document::new(Dialect::Bar, vec![b' '; (64 << 20) + 1]),
        Err(Error::TooLarge { limit: 0x400_0000, .. })
    ));
    let mut document = Document::with_options(Dialect::Yoix, "a;", Options::default().max_size(3)).unwrap();
    assert!(matches!(document.edit(0..0, "bc"), Err(Error::TooLarge { size: 4, .. })));
    assert_eq!(document.source(), b"a;");
}

#[test]
fn a_cancelled_edit_leaves_the_document_as_it_was() {
    let flag = Arc::new(AtomicBool::new(false));
    let mut document =
        Document::with_options(Dialect::Yoix, "\"a\";", Options::default().cancel_flag(flag.clone())).unwrap();
    flag.store(true, Ordering::Relaxed);
    assert_eq!(document.edit_all([(0..0, "'b', "), (0..1, "")]), Err(Error::Cancelled));
    assert_eq!((document.source(), texts(&document)), (&b"\"a\";"[..], vec!["a".to_string()]));
    flag.store(false, Ordering::Relaxed);
    assert_eq!(document.edit(0..0, "'b', ").unwrap().added, [0]);
}

#[test]
fn a_parse_under_way_can_be_cancelled() {
    let flag = Arc::new(AtomicBool::new(false));
    let (source, options) = ("a = 1;\n".repeat(9_000_000), Options::default().cancel_flag(flag.clone()));
    let parse = std::thread::spawn(|| Document::with_options(Dialect::Yoix, source, options).err());
    std::thread::sleep(std::time::Duration::from_millis(100));
    flag.store(true, Ordering::Relaxed);
    assert_eq!(parse.join().unwrap(), Some(Error::Cancelled));
}

#[test]
fn a_dialect_is_told_by_extension_and_content() {
    let cases: [(&str, &[u8], Detection); 13] = [
        ("A.YX", b"", Detection::Dialect(Dialect::Yoix)),
        ("a.h", b"#define A 1\n", Detection::Dialect(Dialect::Lpc)),
        ("a.c", b"#include <stdio.h>\n", Detection::Foreign(Dialect::Lpc)),
        ("a.c", b"#include <string.h>\nmapping m;\n", Detection::Dialect(Dialect::Lpc)),
        ("a.c", b"void f(char *s) { move_object((struct a *)s); a->b = sizeof s; }", Detection::Foreign(Dialect::Lpc)),
        ("a.t", b"use Test::More;\n", Detection::Foreign(Dialect::Turing)),
        ("a.t", b"cls\n", Detection::Dialect(Dialect::Turing)),
        ("a.pas", b"unit Forms;\n", Detection::Foreign(Dialect::IriePascal)),
        ("a.inc", b"const a = 1;\n", Detection::Dialect(Dialect::IriePascal)),
        ("a.inc", b"int a;\n", Detection::Dialect(Dialect::Lpc)),
        ("a.inc", b"mov ax, [1]\n", Detection::Unknown),
        ("a.bar", b"BAR\0\0\x01\x02", Detection::Binary(Dialect::Bar)),
        ("a.txt", b"", Detection::Unknown),
    ];
    for (name, content, expected) in cases {
        assert_eq!(Dialect::detect(Path::new(name), content), expected, "{name}: {}", content.escape_ascii());
    }
}
