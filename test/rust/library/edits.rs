use tree_sitter_unquote::{Changes, Dialect, Error};

use crate::invariants::nodes;
use crate::support::{example, read, texts};

fn lists(changes: &Changes) -> [&[usize]; 3] {
    [&changes.added, &changes.removed, &changes.changed]
}

#[test]
fn typing_in_one_literal_decodes_one_literal() {
    for &dialect in Dialect::ALL {
        // The second text needs a parse; the first does not.
        for typed in ["z", if dialect == Dialect::IriePascal { "''" } else { "\\n" }] {
            let mut document = read(dialect, example(dialect));
            let is_long = |at: &usize| document.literal(*at).unwrap().source().len() > 12;
            let position = (0..).find(is_long).unwrap();
            let at = document.literal(position).unwrap().range().start + 3;
            let changes = document.edit(at..at, typed).unwrap();
            assert_eq!((lists(&changes), changes.decoded), ([&[][..], &[], &[position]], 1), "{dialect} {typed}");
        }
    }
}

#[test]
fn an_edit_in_code_decodes_nothing() {
    let mut document = read(Dialect::Yoix, r#"f("a", b, "c");"#);
    assert_eq!(document.edit(7..8, "longer + 1").unwrap(), Changes::default());
    assert_eq!(document.literal(1).unwrap().range(), 19..22);
}

#[test]
fn the_tree_is_right_after_typing_without_a_parse() {
    let mut document = read(Dialect::Lpc, "string a = \"b\\0z\"; int c;\nint d;");
    let shape = |document: &_| nodes(document).iter().map(|node| (node.kind_id(), node.range())).collect::<Vec<_>>();
    for (range, typed) in [(12..12, "x"), (16..16, "b"), (18..18, "!"), (12..13, ""), (16..17, "1")] {
        document.edit(range, typed).unwrap();
        assert_eq!(
            shape(&document),
            shape(&read(Dialect::Lpc, document.source())),
            "{}",
            document.source().escape_ascii()
        );
    }
    assert_eq!(texts(&document), ["b\x01!"]);
}

#[test]
fn changes_tell_what_was_added_removed_and_changed() {
    let mut document = read(Dialect::Lpc, "mixed a = ({ \"b\", \"c\", \"d\" });");
    assert_eq!(lists(&document.edit(16..17, "").unwrap()), [&[][..], &[1], &[0]]);
    assert_eq!(texts(&document), ["bc", "d"]);
    assert_eq!(
        lists(&document.edit_all([(22..22, "/*"), (27..27, "*/"), (13..13, "'x', ")]).unwrap()),
        [&[0][..], &[1], &[]]
    );
    assert_eq!(texts(&document), ["x", "bc"]);
}

#[test]
fn a_range_out_of_bounds_leaves_the_document_as_it_was() {
    let mut document = read(Dialect::Turing, "put 'a'");
    for edits in [vec![(7..8, "")], vec![(std::ops::Range { start: 3, end: 2 }, "")], vec![(0..4, ""), (4..5, "")]] {
        assert!(matches!(document.edit_all(edits), Err(Error::OutOfBounds { .. })));
        assert_eq!((document.source(), texts(&document)), (&b"put 'a'"[..], vec!["a".to_string()]));
    }
}

#[test]
fn an_edit_that_changes_the_guessed_encoding_changes_other_values() {
    let mut document = read(Dialect::Yoix, "\"é\"; \"a\"; // ");
    let end = document.source().len();
    assert_eq!(lists(&document.edit(end..end, b"\xe9").unwrap()), [&[][..], &[], &[0]]);
    assert_eq!(texts(&document), ["Ã©", "a"]);
    document.edit(end..end + 1, "").unwrap();
    assert_eq!(texts(&document), ["é", "a"]);
}
