use std::path::Path;

use tree_sitter_unquote::{Dialect, Document, Settings};

use super::{expand, named, workspace};

/// Each constant after the last `@@`, as its source and its value.
fn listed_in(flags: Settings, dialect: Dialect, path: &str, source: &str) -> Vec<String> {
    let from = source.find("@@").unwrap_or(0);
    let (document, expansion) = expand(&workspace(&[], flags).0, dialect, path, &source.replace("@@", ""));
    let constants = expansion.constants_in(&document, from..source.len());
    let shown = constants.iter().map(|constant| {
        let value = constant.value().map_or("?".into(), |value| value.text());
        format!("{} = {value}", str::from_utf8(&document.source()[constant.range()]).unwrap())
    });
    shown.collect()
}

fn listed(dialect: Dialect, source: &str) -> Vec<String> {
    listed_in(named(), dialect, "/m/a.c", source)
}

fn values(source: &str) -> String {
    let listed = listed(Dialect::Lpc, source);
    listed.iter().map(|shown| shown.rsplit(" = ").next().unwrap()).collect::<Vec<_>>().join("|")
}

#[test]
fn a_run_ends_at_an_operand_that_is_not_constant_or_not_its_own() {
    for (expression, expected) in [
        (r#"x + "a" + "b" + y + "c""#, "ab|c"),
        (r#"x + 1 + "a" + 2"#, "a2"),
        (r#"1 + (2 + 3) + "a" + (4 + 5) + 6"#, "6a96"),
        (r#"x - "a" + "b" + "c" - "d""#, "a|bc|d"),
        (r#""a" + "b" + "c"[0]"#, "ab|c"),
        (r#""a" + "b" * 2"#, "a|b"),
        (r#""a" + "b"->f()"#, "a|b"),
        (r#"(string)"a" + "b""#, "a|b"),
        (r#"m["a" + "b"] + "c" + "d""#, "ab|cd"),
        (r#"(["a" + "b": ({ "c" + "d" })])"#, "ab|cd"),
        (r#""a" + f("b") + "c""#, "a|b|c"),
        (r#""a" + ("b" + x) + "c""#, "a|b|c"),
        (r#""a" + 1.5 + "b""#, "a|b"),
        (r#""a" + "b" +"#, "ab"),
    ] {
        assert_eq!(values(&format!("mixed v = {expression};")), expected, "{expression}");
    }
}

#[test]
fn only_parentheses_that_group_belong_to_a_constant() {
    let source = r#"f() { g("a" + "b"); if (x) "c"->h(); return (("d")); }"#;
    assert_eq!(listed(Dialect::Lpc, source), [r#""a" + "b" = ab"#, r#""c" = c"#, r#"(("d")) = d"#]);
    let source = r#"put ("a" + 'b'), "c" + "de" (1)"#;
    assert_eq!(listed(Dialect::Turing, source), [r#"("a" + 'b') = ab"#, r#""c" = c"#, r#""de" = de"#]);
    assert_eq!(listed(Dialect::Yoix, r#"s = "a" + "b" + '\1';"#), [r#""a" + "b" = ab"#, "'\\1' = \x01"]);
}

#[test]
fn a_macro_that_is_more_than_text_leaves_its_arguments_as_constants() {
    let source = "#define N \"n\"\n#define SAY(x) write(\"> \" + x)\n@@f() { SAY(SAY(N \"!\")); SAY(y); }";
    assert_eq!(listed(Dialect::Lpc, source), ["N \"!\" = n!"]);
}

#[test]
fn a_body_and_a_branch_that_is_off_join_without_macros() {
    assert_eq!(values("#define A \"a\" + \\\n\"b\"\n#ifdef U\nstring s = \"c\" + \"d\" + A;\n#endif\n"), "ab|cd");
}

#[test]
fn what_cannot_be_known_has_no_value() {
    let choice = |test: &str| format!("{test}\n#define A \"1\"\n#else\n#define A \"2\"\n#endif\n@@string s = A;");
    for (source, expected) in [
        (choice("#ifdef U"), "2"),
        (choice("#include <gone.h>\n#ifdef U"), "?"),
        (choice("#include <gone.h>\n#if U(1) && 0"), "2"),
        (choice("#include <gone.h>\n#undef U\n#ifdef U"), "2"),
        (choice("#include <gone.h>\n#ifndef A_H\n#define A_H"), "1"),
        (choice("#ifdef __TLS__"), "?"),
        (choice("#ifdef __PCRE__"), "?"),
        (choice("#if __DEPRECATED__"), "?"),
        (choice("#ifndef __SYNCHRONOUS_HEART_BEAT__"), "?"),
        (choice("#ifdef __INT_MAX__"), "1"),
        (choice("#if __INT_MAX__ > 2147483647"), "?"),
        (choice("#if __VERSION__ > \"3\""), "?"),
        (choice("#if __EFUN_DEFINED__(tls_error)"), "?"),
        ("#include <gone.h>\n#ifndef A\n#define A \"1\"\n#endif\n@@string s = A;".into(), "?"),
        ("#ifdef __TLS__\n#define A \"1\"\n@@string s = A;\n#endif\n".into(), "1"),
        ("string s = \"a\"\n#ifdef __TLS__\n\"b\"\n#endif\n\"c\";".into(), "?"),
        ("string s = \"a\" U + \"b\", t = U(1) \"c\", u = \"v\" + __VERSION__;".into(), "?|?|?"),
    ] {
        assert_eq!(values(&source), expected, "{source}");
    }
    assert_eq!(listed_in(named(), Dialect::Lpc, "/m/a.h", &choice("#ifdef U")), ["A = ?"]);
    assert_eq!(listed_in(Settings::default(), Dialect::Lpc, "/m/a.c", "string s = __FILE__;"), ["__FILE__ = ?"]);
}

#[test]
fn the_settings_supply_macros() {
    let mut flags = named();
    flags.define = ["A=\"0\"", "A=\"a\"", "F(x)=x x", "__VERSION__=\"3\"", "__TLS__"].map(String::from).into();
    flags.auto_include = Some("/m/auto.h".into());
    let source = "#ifdef __TLS__\nstring s = F(A) B __VERSION__ + __LINE__;\n#endif";
    let (document, expansion) =
        expand(&workspace(&[("/m/auto.h", "\n#define B \"b\"")], flags).0, Dialect::Lpc, "/m/a.c", source);
    assert_eq!(expansion.constants(&document)[0].value().unwrap().text(), "aab32");
}

#[test]
fn the_function_is_named_where_the_macro_is_used() {
    assert_eq!(values("#define AT __FUNCTION__ \":\"\n@@void open() { write(AT); }"), "open:");
}

#[test]
fn bar_replaces_a_name_by_its_one_token() {
    let source = "#define MAGIC \"BM\"\n#define ALIAS MAGIC\n#define LOOP LOOP\n@@char a[] = ALIAS; int b = LOOP;";
    assert_eq!(listed(Dialect::Bar, source), ["ALIAS = BM"]);
}

#[test]
fn each_unit_leads_back_to_its_source_in_whichever_file_and_encoding() {
    let (workspace, files) = workspace(&[], named());
    files.insert("/m/sys/a.h", &b"\n#define AT(w) \"/\xe9/w\\x2e\""[..]);
    let document = Document::new(Dialect::Lpc, "#include <a.h>\nstring s = AT(hüt) \"c\" + 12;").unwrap();
    let expansion = workspace.expand(Path::new("/m/a.c"), &document).unwrap();
    let constant = expansion.constant_at(&document, 30).unwrap();
    assert_eq!(constant.value().unwrap().text(), "/é/hüt.c12");
    let shown = |units| {
        let pieces = constant.pieces_of(units).into_iter();
        let shown =
            pieces.map(|piece| (piece.path.is_some(), piece.encoding.display(&piece.source[piece.range]).to_string()));
        shown.map(|(is_header, text)| if is_header { format!("<{text}>") } else { text }).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(shown(0..10), r"</é/> hüt <\x2e> c 12");
    assert_eq!(shown(2..5), "</> hü");
    assert_eq!((constant.pieces()[0].path, constant.pieces()[0].line()), (Some(Path::new("/m/sys/a.h")), 2));
}

#[test]
fn the_directives_can_be_asked_for() {
    let header = "#include \"b.h\"\n#ifdef U\nint off;\n#endif\n#define A(x) x /* one */\n#include <gone.h>\n";
    let source = "#if 0\n#else\n#include <a.h>\n#endif\nint a;\n#undef A\n#if 0\nx\n#endif\n";
    let workspace = workspace(&[("/m/sys/a.h", header), ("/m/sys/b.h", "")], named()).0;
    let (_, expansion) = expand(&workspace, Dialect::Lpc, "/m/a.c", source);
    let inclusions = expansion.inclusions();
    let files: Vec<_> =
        inclusions.iter().map(|found| (found.path.to_str().unwrap(), found.parent, found.offset)).collect();
    assert_eq!(files, [("/m/sys/a.h", None, 12), ("/m/sys/b.h", Some(0), 0)]);
    assert_eq!(&header[inclusions[0].skipped[0].clone()], "int off;\n");
    assert_eq!(expansion.skipped().into_iter().map(|range| &source[range]).collect::<Vec<_>>(), ["x\n"]);
    assert_eq!(expansion.missing()[0].name, "<gone.h>");
    let defined = expansion.macro_at("A", source.find("int").unwrap()).unwrap();
    assert_eq!((&header[defined.range], defined.parameters, &*defined.body), ("A", Some(&["x".into()][..]), "x"));
    assert_eq!((expansion.macros_at(0), expansion.macros_at(source.len())), (vec![], vec![]));
}
