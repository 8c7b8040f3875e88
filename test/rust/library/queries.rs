use tree_sitter_unquote::grammars::LITERALS_QUERY;
use tree_sitter_unquote::tree_sitter::Query;
use tree_sitter_unquote::{Dialect, Error, ValueQuery};

use crate::invariants::seen;
use crate::support::{example, path, read};

fn captured(dialect: Dialect, query: &str, source: &str) -> Vec<String> {
    let (document, query) = (read(dialect, source), ValueQuery::new(dialect, query).unwrap());
    let matches = query.matches(&document).unwrap();
    matches.iter().flat_map(|found| &found.captures).map(|capture| source[capture.node.byte_range()].into()).collect()
}

#[test]
fn every_query_compiles_and_has_patterns() {
    for &dialect in Dialect::ALL {
        let g = dialect.grammar();
        for text in [
            g.highlights,
            g.injections,
            g.locals,
            g.tags,
            g.text_objects,
            g.folds,
            g.brackets,
            g.neovim_indents,
            g.helix_indents,
        ] {
            let query = Query::new(&dialect.language(), text).unwrap_or_else(|error| panic!("{dialect}: {error}"));
            assert!(query.pattern_count() > 0);
        }
    }
}

#[test]
fn the_literals_query_captures_every_literal_with_its_value() {
    for &dialect in Dialect::ALL {
        let (document, query) = (read(dialect, example(dialect)), ValueQuery::new(dialect, LITERALS_QUERY).unwrap());
        let matches = query.matches(&document).unwrap();
        assert_eq!(
            seen(matches.iter().map(|found| found.captures[0].literal.unwrap())),
            seen(document.literals()),
            "{dialect}"
        );
    }
}

#[test]
fn supertypes_match_in_queries() {
    assert_eq!(captured(Dialect::Yoix, "(statement) @s", "a; if (b) c;"), ["a;", "if (b) c;", "c;"]);
    assert_eq!(captured(Dialect::Lpc, "(argument_list (expression) @e)", "int a = f(b, 1 + c);"), ["b", "1 + c"]);
    assert_eq!(captured(Dialect::Turing, "(declaration) @d", "var a := 1 put a"), ["var a := 1"]);
}

#[test]
fn value_predicates_see_through_the_spelling() {
    let source = r#"f("\x41", @<<A>>@, "B", "\x", A);"#;
    let with = |predicate| captured(Dialect::Yoix, &format!("((argument_list (_) @a) {predicate})"), source);
    assert_eq!(with(r#"(#value-eq? @a "A")"#), [r#""\x41""#, "@<<A>>@"]);
    assert_eq!(with(r#"(#not-value-eq? @a "A")"#), [r#""B""#, r#""\x""#, "A"]);
    assert_eq!(with(r#"(#value-match? @a "^[AB]$") (#match? @a "^\"")"#), [r#""\x41""#, r#""B""#]);
    let twins = "((argument_list (_) @a . (_) @b) (#value-eq? @a @b))";
    assert_eq!(captured(Dialect::Yoix, twins, source), [r#""\x41""#, "@<<A>>@"]);
}

#[test]
fn a_bad_query_gets_its_line_and_column() {
    let cases = [
        ("(comment)\n  (strin) @a", (2, 4), "no node `strin`"),
        ("(call_expression\n  é: (_))", (2, 3), ""),
        ("((comment) @a\n (#value-is? @a \"b\"))", (2, 3), "no predicate"),
        ("((comment) @a (#value-match? @a \"(\"))", (1, 16), "regex"),
        ("((comment) @a (#value-eq? @a))", (1, 16), "takes a capture"),
    ];
    for (query, place, fragment) in cases {
        let Err(Error::InvalidQuery { line, column, message, .. }) = ValueQuery::new(Dialect::Lpc, query) else {
            panic!("{query}")
        };
        assert_eq!((line, column), place, "{message}");
        assert!(message.contains(fragment), "{message}");
    }
}

fn text_of(file: &str) -> String {
    std::fs::read_to_string(path(file)).unwrap()
}

/// The other bindings join their queries by it.
#[test]
fn tree_sitter_json_lists_the_files_of_each_query() {
    let manifest: serde_json::Value = serde_json::from_str(&text_of("tree-sitter.json")).unwrap();
    assert_eq!(manifest["metadata"]["version"], env!("CARGO_PKG_VERSION"));
    for (at, &dialect) in Dialect::ALL.iter().enumerate() {
        let (listing, grammar) = (&manifest["grammars"][at], dialect.grammar());
        assert_eq!(listing["name"], dialect.name());
        for (kind, query) in
            [("highlights", grammar.highlights), ("injections", grammar.injections), ("tags", grammar.tags)]
        {
            let files = listing[kind].as_array().map_or(std::slice::from_ref(&listing[kind]), Vec::as_slice);
            let texts: Vec<_> = files.iter().map(|file| text_of(file.as_str().unwrap())).collect();
            assert!(texts.join("\n") == query, "{dialect} {kind}");
        }
        // It cannot list these, as `tree-sitter tags` refuses Neovim's capture names.
        assert!(text_of(&format!("grammars/{dialect}/queries/locals.scm")) == grammar.locals, "{dialect}");
    }
}

#[test]
fn a_query_refuses_a_document_of_another_dialect() {
    let query = ValueQuery::new(Dialect::Yoix, "(string_literal) @s").unwrap();
    let error = query.matches(&read(Dialect::Lpc, r#"string s = "a";"#)).unwrap_err();
    assert!(matches!(error, Error::WrongDialect { expected: Dialect::Yoix, found: Dialect::Lpc, .. }));
    assert_eq!(error.to_string(), "the query was compiled for yoix, but the document is lpc");
}
