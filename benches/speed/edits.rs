//! One keystroke in a 1 MB file, against reading the file afresh.

use tree_sitter_unquote::{Dialect, Document, LiteralKind};

use crate::timing::{median, seconds};

const PLACES: usize = 101;

pub struct Keystrokes {
    pub afresh: f64,
    pub in_literal: f64,
    pub in_code: f64,
}

pub fn measure(dialect: Dialect, source: &[u8]) -> Keystrokes {
    let read = || Document::new(dialect, source).expect("the input is small enough");
    let afresh = median((0..7).map(|_| seconds(read)).collect());
    let mut document = read();
    let strings =
        document.literals().filter(|literal| literal.kind() == LiteralKind::String && literal.range().len() > 5);
    let in_literals: Vec<_> = strings.map(|literal| literal.range().start + literal.range().len() / 2).collect();
    let in_names = names(&document);
    Keystrokes { afresh, in_literal: type_at(&mut document, &in_literals), in_code: type_at(&mut document, &in_names) }
}

/// The ends of the identifiers.
fn names(document: &Document) -> Vec<usize> {
    let (root, length) = (document.tree().root_node(), document.source().len());
    let nodes = (0..length).step_by(length / (PLACES * 40)).filter_map(|at| root.descendant_for_byte_range(at, at));
    nodes.filter(|node| node.kind() == "identifier").map(|node| node.end_byte()).collect()
}

/// Types a character at places spread over the file, and takes each back untimed.
fn type_at(document: &mut Document, offsets: &[usize]) -> f64 {
    let times = (0..PLACES).map(|place| {
        let at = offsets[place * offsets.len() / PLACES];
        let time = seconds(|| document.edit(at..at, "Q").expect("the place is in the file"));
        document.edit(at..at + 1, "").expect("the place is in the file");
        time
    });
    median(times.collect())
}
