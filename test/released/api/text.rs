//! Positions, diagnostics, built-in names and the grammar of formats.

use tree_sitter_unquote::{Builtin, BuiltinKind, Checker, Lines, OffsetMap, Place, Signature, shortened};

use crate::*;

implements!([Copy + Eq + Default] for Place);
implements!([Copy + Eq + Hash] for BuiltinKind);
implements!([Clone] for Builtin, Lines, OffsetMap<std::vec::IntoIter<(char, usize)>>, Signature);
implements_only!([Default + Send] for Checker);

#[test]
fn positions() {
    let mut lines = Lines::new(b"a", Encoding::UTF_8, false);
    let text = "a\n\u{1f600}b".as_bytes();
    let () = lines.edit(text, 1..1, 6);
    let Place { offset, stored_offset, line, utf8_column, utf16_column, char_column, .. } = lines.place(text, 6);
    assert_eq!([offset, stored_offset, line, utf8_column, utf16_column, char_column], [6usize, 6, 1, 4, 2, 1]);
    assert_eq!(lines.offset(text, 1, 2, |place: &Place| place.utf16_column), 6usize);

    let mut offsets = OffsetMap::new(Encoding::LATIN_1.chars(b"\xe9a"));
    assert_eq!(offsets.original(2), 1usize);
    assert_eq!(Encoding::LATIN_1.display(b"\xe9").to_string(), "é");
    assert_eq!(Encoding::LATIN_1.encode("é"), Some(vec![0xe9u8]));
    assert_eq!(shortened(12, 5usize), String::from("12"));
}

#[test]
fn diagnostics() -> Result<(), Error> {
    let document = Document::new(Dialect::Lpc, "int x = f(\"\\65\";")?;
    let mut diagnostics: Vec<Diagnostic> = Checker::default().diagnostics(&document);
    assert_eq!(diagnostics, document.diagnostics());
    let Diagnostic { fix_is_sure, opener, .. } = diagnostics.remove(0);
    let _: (bool, Option<Range<usize>>, Vec<Rewrite>) = (fix_is_sure, opener, document.rewrites_at(11));

    let options = Options::default().encoding("gbk".parse()?);
    match Document::with_options(Dialect::Lpc, b"\n\x81", options).unwrap_err() {
        Error::MalformedText { encoding, line, .. } => assert_eq!((encoding.is_empty(), line), (false, 2usize)),
        Error::UnknownForm { known, .. } => unreachable!("{:?}", Vec::<&'static str>::as_slice(&known)),
        other => panic!("{other}"),
    }
    Ok(())
}

#[test]
fn codes() {
    use Code::*;
    let codes = [
        UnbalancedConditional,
        MacroArguments,
        RedefinedMacro,
        InvalidCondition,
        ExpansionLimit,
        MissingInclude,
        UnreadableInclude,
        UndefinedMacro,
        SkippedBranch,
        UndecidedBranch,
        CharacterPlusString,
        ParameterInEscape,
        OtherDriver,
        MisspeltKeyword,
    ];
    assert_eq!(codes.map(|code| code as usize), std::array::from_fn(|number| 30 + number));
    assert!(codes.iter().all(|code| Code::ALL.contains(code) && code.name().parse() == Ok(*code)));
}

#[test]
fn built_in_names() {
    let all: &'static [Builtin] = Dialect::Lpc.builtins();
    let write: &'static Builtin = Dialect::Lpc.builtin("write").unwrap();
    assert!(all.iter().any(|builtin| builtin.name == write.name));
    let Builtin { name, kind, owner, is_global, mut signatures, .. } = write.clone();
    let facts: (&'static str, BuiltinKind, Option<&'static str>, bool) = (name, kind, owner, is_global);
    assert_eq!(facts, ("write", BuiltinKind::Function, None, true));
    let Signature { text, parameters, .. } = Vec::remove(&mut signatures, 0);
    let _: (&'static str, Vec<Range<usize>>) = (text, parameters);
    let member: Option<&'static Builtin> = Dialect::Turing.builtin_member("Draw", "Line");
    assert_eq!(member.unwrap().owner, Some("Draw"));

    use BuiltinKind::*;
    let kinds = [Function, Callback, Macro, Constant, Variable, Type, Module, Field];
    assert_eq!(kinds.map(|kind| kind as usize), std::array::from_fn(|number| number));
}

#[test]
fn the_grammar_of_formats() {
    let [name, highlights]: [&'static str; 2] = [grammars::FORMAT_NAME, grammars::FORMAT_HIGHLIGHTS_QUERY];
    assert_eq!(name, "unquote_format");
    tree_sitter_unquote::tree_sitter::Query::new(&grammars::LANGUAGE_FORMAT.into(), highlights).unwrap();
}
