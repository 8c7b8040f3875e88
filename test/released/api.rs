//! A program written against the released API. It must compile and run as it is: add to it, and change nothing.

use std::borrow::Cow;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::Range;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::Path;
use std::str::FromStr;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use tree_sitter_unquote::grammars::{self, Grammar};
use tree_sitter_unquote::tree_sitter::{InputEdit, Language, Node, Parser, Point, Tree};
use tree_sitter_unquote::{
    Capture, Changes, Code, DecodedNode, Detection, Diagnostic, Dialect, Document, Encoding, Error, Escape, Limit,
    Literal, LiteralIndex, LiteralKind, Match, Options, QueryMatch, Rewrite, Search, SearchOptions, Severity,
    SourceMap, Unit, Value, ValueQuery, encode, encode_units,
};

macro_rules! implements {
    ($bounds:tt for $($type:ty),*) => { $(implements!($type: $bounds);)* };
    ($type:ty: [$($bounds:tt)*]) => {
        const _: () = {
            const fn holds<T: $($bounds)* + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
            holds::<$type>()
        };
    };
}

implements!([Copy + Ord + Hash + Display] for Dialect, Severity);
implements!([Copy + Eq + Hash] for Code, LiteralKind, Unit);
implements!([Copy + Eq + Display + FromStr<Err = Error>] for Code, Dialect, Encoding);
implements!([Copy + Eq] for Detection, Limit);
implements!([Copy + Eq + Display] for Value<'_>);
implements!([Copy] for Literal<'_>);
implements!([Copy + Default] for SearchOptions);
implements!([Clone + Default] for Changes, Options);
implements!([Clone + Eq] for Changes, Diagnostic, Escape, Match, Rewrite);
implements!([Clone + Eq + std::error::Error] for Error);
implements!([Clone] for Capture<'_>, DecodedNode<'_>, Document, LiteralIndex, QueryMatch<'_>, Search, SourceMap);
implements!([Sized] for ValueQuery);

/// For the types that hold a file system or a callback, and so are not safe to unwind through.
macro_rules! implements_only {
    ($bounds:tt for $($type:ty),*) => { $(implements_only!($type: $bounds);)* };
    ($type:ty: [$($bounds:tt)*]) => {
        const _: () = {
            const fn holds<T: $($bounds)* + Debug + Unpin>() {}
            holds::<$type>()
        };
    };
}

/// What the second release added.
mod api {
    mod names;
    mod projects;
    mod text;
}

const SOURCE: &str = r#"string s = "a\65" "\033";"#;

fn both_ends<T>(items: impl ExactSizeIterator<Item = T> + DoubleEndedIterator) -> Vec<T> {
    items.collect()
}

#[test]
#[allow(clippy::type_complexity, reason = "the types are what is tested")]
fn documents_and_literals() -> Result<(), Error> {
    let options = Options::default().encoding(Encoding::UTF_8).max_size(Options::DEFAULT_MAX_SIZE);
    let options = options.cancel_flag(Arc::new(AtomicBool::new(false)));
    let mut document = Document::with_options(Dialect::Lpc, SOURCE.as_bytes(), options)?;
    let _: (Dialect, Encoding, &[u8], &Tree) =
        (document.dialect(), document.encoding(), document.source(), document.tree());
    let _: [Vec<Literal<'_>>; 2] = [both_ends(document.literals()), both_ends(document.literals_in(0..99))];
    let literal: Literal<'_> = document.literal(0).and(document.literal_at(12)).unwrap();
    let facts: (LiteralKind, &'static str, Range<usize>, &[u8], bool) =
        (literal.kind(), literal.form(), literal.range(), literal.source(), literal.has_implicit_nul());
    assert_eq!(facts, (LiteralKind::String, "string", 11..24, &SOURCE.as_bytes()[11..24], false));
    assert!(matches!(literal.limit(), Some(Limit { used: 3usize, most: 4096usize, .. })));

    let value: Value<'_> = literal.value().unwrap();
    let facts: (Unit, usize, bool, Vec<u32>, Option<&[u8]>, Cow<'_, str>) =
        (value.unit(), value.len(), value.is_empty(), both_ends(value.units().clone()), value.as_bytes(), value.text());
    assert_eq!(facts, (Unit::CodePoint, 3, false, vec![97, 65, 33], Some(&b"aA!"[..]), "aA!".into()));

    let map: SourceMap = literal.source_map();
    let Escape { source, units, .. } = map.escapes().next().unwrap();
    assert_eq!(map.source_range(units), Some::<Range<usize>>(source));
    let Rewrite { form, source, .. } = literal.rewrites().remove(0);
    assert_eq!((form, source), ("string", String::from("\"aA!\"")));

    assert_eq!((document.diagnostics(), document.encoding_warning()), (literal.diagnostics(), None));
    let Diagnostic { severity, code, range, message, fix, .. } = document.diagnostics().remove(0);
    let _: (Severity, Code, String) = (severity, code, message);
    let Changes { added, removed, changed, decoded, .. } = document.edit(range, fix.unwrap())?;
    assert_eq!(([added, removed, changed], decoded), ([vec![], vec![], vec![0usize]], 1usize));
    assert_eq!(document.edit_all::<&str>([(0..0, " ")])?, Changes::default());
    Ok(())
}

#[test]
fn a_tree_of_ones_own() {
    let (mut parser, source) = (Parser::new(), SOURCE.as_bytes());
    parser.set_language(&Dialect::Lpc.language()).unwrap();
    let tree = parser.parse(source, None).unwrap();
    let mut index = LiteralIndex::new(Dialect::Lpc, Encoding::UTF_8, &tree, source);
    let point = Point::default();
    index.edit(&InputEdit {
        start_byte: 0,
        old_end_byte: 0,
        new_end_byte: 0,
        start_position: point,
        old_end_position: point,
        new_end_position: point,
    });
    assert_eq!((index.update(&tree, &tree, source), index.len(), index.is_empty()), (Changes::default(), 1, false));
    assert_eq!(both_ends(index.literals(source)).len(), both_ends(index.literals_in(source, 0..99)).len());
    let node = tree.root_node().descendant_for_byte_range(11, 24).unwrap();
    let decoded: DecodedNode<'_> = DecodedNode::new(Dialect::Lpc, Encoding::UTF_8, node, source).unwrap();
    assert_eq!(index.literal(source, 0).and(index.literal_at(source, 12)).unwrap().value(), decoded.literal().value());
}

#[test]
fn searching_and_writing() -> Result<(), Error> {
    let document = Document::new(Dialect::Lpc, String::from(SOURCE))?;
    let search = Search::new("AA", SearchOptions::default().fixed_string(true).ignore_case(true))?;
    assert!(search.may_match(Dialect::Lpc, document.source()));
    let Match { units, source, .. } = search.find(&document.literal(0).unwrap()).remove(0);
    assert_eq!((units, source), (0..2usize, 12..16usize));

    let query = ValueQuery::new(Dialect::Lpc, grammars::LITERALS_QUERY)?;
    let QueryMatch { pattern, mut captures, .. } = query.matches(&document)?.remove(0);
    let Capture { name, node, literal, .. } = captures.remove(0);
    let _: (usize, &str, Node<'_>, Option<Literal<'_>>) = (pattern, name, node, literal);

    let written: [Vec<u8>; 2] = [encode(Dialect::Bar, "a", None)?, encode_units(Dialect::Bar, &[97], Some("string"))?];
    assert_eq!(written, [b"\"a\""; 2]);
    Ok(())
}

#[test]
fn dialects_and_grammars() {
    let all = [
        (Dialect::Bar, "bar", &grammars::BAR, grammars::LANGUAGE_BAR),
        (Dialect::IriePascal, "irie_pascal", &grammars::IRIE_PASCAL, grammars::LANGUAGE_IRIE_PASCAL),
        (Dialect::Lpc, "lpc", &grammars::LPC, grammars::LANGUAGE_LPC),
        (Dialect::Turing, "turing", &grammars::TURING, grammars::LANGUAGE_TURING),
        (Dialect::Yoix, "yoix", &grammars::YOIX, grammars::LANGUAGE_YOIX),
    ];
    for (number, (dialect, name, grammar, function)) in all.into_iter().enumerate() {
        assert_eq!((Dialect::ALL[number], dialect as usize, dialect.name()), (name.parse().unwrap(), number, name));
        let Grammar { language, node_types, highlights, injections, locals, tags, text_objects, .. } = *grammar;
        let Grammar { folds, brackets, neovim_indents, helix_indents, .. } = *dialect.grammar();
        let _: [&'static str; 6] = [node_types, highlights, injections, locals, tags, text_objects];
        let _: [&'static str; 4] = [folds, brackets, neovim_indents, helix_indents];
        assert_eq!([Language::from(language), function.into()], [dialect.language(), dialect.language()]);
        assert_eq!(Document::new(dialect, "").unwrap().diagnostics(), []);
        let _: [&'static [&'static str]; 4] =
            [dialect.extensions(), dialect.shared_extensions(), dialect.signs(), dialect.foreign_signs()];
        let _: (&'static str, &'static [(&'static str, &'static str)], Vec<&'static str>, bool) =
            (dialect.line_comment(), dialect.block_comments(), dialect.forms().collect(), dialect.reads_text());
    }
    assert!(Dialect::Yoix.claims(Path::new("a.yx")));
    assert_eq!(Dialect::detect(Path::new("a.yx"), b""), Detection::Dialect(Dialect::Yoix));
    let _ = [Detection::Foreign(Dialect::Lpc), Detection::Binary(Dialect::Lpc), Detection::Unknown];
}

#[test]
fn encodings() -> Result<(), Error> {
    let latin = Encoding::detect(b"\xe9", None::<Encoding>);
    assert_eq!((latin, latin.first_char(b"\xe9")), (Encoding::LATIN_1, Some(('é', 1usize))));
    assert_eq!((latin.chars(b"a").next(), latin.decode(b"\xe9")?), (Some(('a', 1usize)), String::from("é")));
    assert!(matches!(latin, Encoding::LATIN_1));
    assert!(Encoding::UTF_16LE.is_utf16() && Encoding::UTF_16BE.is_utf16());
    Ok(())
}

#[test]
fn variants() {
    use Code::*;
    let codes = [
        Syntax,
        UnclosedComment,
        UnterminatedLiteral,
        EmptyLiteral,
        LiteralTooLong,
        InvalidEscape,
        IncompleteEscape,
        EscapeOutOfRange,
        InvalidCharacter,
        MixedChunks,
        LowByteDefect,
        GuessedEncoding,
        LoneCarriageReturns,
        EqualsForAssignment,
        NonstandardSpelling,
        StrayCharacter,
        WrongEndName,
        NestedComment,
        MissingThen,
        CodeAfterDirective,
        NameTooLong,
        DecimalEscape,
        DroppedBackslash,
        LiteralBackslash,
        CaretControl,
        CutAtNul,
        ReservedCharacter,
        NoUnicodeEscape,
        RegexBackspace,
        GreedyHexEscape,
    ];
    assert_eq!(codes.map(|code| code as usize), std::array::from_fn(|number| number));
    assert!(codes.iter().all(|code| Code::ALL.contains(code) && code.name().parse() == Ok(*code)));
    let severities = [Severity::Hint, Severity::Warning, Severity::Error];
    assert!(severities.is_sorted() && severities.map(Severity::name) == ["hint", "warning", "error"]);
    let kinds = {
        use LiteralKind::*;
        [String, Character, Bytes, Cdata, Regex, Multiline, Verbatim, HexString].map(LiteralKind::name)
    };
    assert_eq!(kinds.join(" "), "string character bytes cdata regex multiline verbatim hex_string");
    let _ = [Unit::Byte, Unit::Utf16, Unit::CodePoint];

    let texts = [Error::UnknownDialect, Error::UnknownEncoding, Error::UnknownCode, Error::InvalidPattern];
    let _: Vec<Error> = texts.iter().map(|variant| variant(String::new())).collect();
    let _ = [Error::Unrepresentable(String::new()), Error::MalformedUtf16, Error::Cancelled, Error::QueryTooCostly];
    match encode(Dialect::Bar, "", Some("none")).unwrap_err() {
        Error::UnknownForm { dialect, name, .. } => assert_eq!((dialect, name), (Dialect::Bar, String::from("none"))),
        Error::TooLarge { size: 0usize, limit: 0usize, .. }
        | Error::OutOfBounds { range: Range { start: 0usize, .. }, length: 0usize, .. }
        | Error::InvalidQuery { line: 0usize, column: 0usize, message: String { .. }, .. } => unreachable!(),
        other => panic!("{other}"),
    }
}
