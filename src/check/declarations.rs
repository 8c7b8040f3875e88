//! Which of some names a file declares. It looks only where the text has them, as a walk of the tree would cost more.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use aho_corasick::{AhoCorasick, AhoCorasickKind, MatchKind};
use tree_sitter::Node;

use crate::document::Document;
use crate::lexer::is_word_part;

/// For each name that was asked for, the kinds of the nodes that have it in their `name` field.
#[derive(Default)]
pub(crate) struct Declarations<'a>(HashMap<&'a [u8], HashSet<&'a str>>);

impl<'a> Declarations<'a> {
    pub fn of<'n>(document: &'a Document, names: impl IntoIterator<Item = &'n [u8]>) -> Self {
        let (source, mut declarations) = (document.source(), Self::default());
        let names: HashSet<_> = names.into_iter().collect();
        if names.is_empty() {
            return declarations;
        }
        // A DFA would take longer to build than one file takes to search.
        let kind = Some(AhoCorasickKind::NoncontiguousNFA);
        let searcher = AhoCorasick::builder().match_kind(MatchKind::LeftmostLongest).kind(kind).build(names);
        for found in searcher.expect("no document is large enough for too many names").find_iter(source) {
            let neighbours = [source[..found.start()].last(), source.get(found.end())];
            if !neighbours.into_iter().flatten().any(|&byte| is_word_part(byte))
                && let Some(node) = node_named_at(document.tree().root_node(), found.range())
            {
                declarations.0.entry(&source[found.range()]).or_default().insert(node.kind());
            }
        }
        declarations
    }

    pub fn has_any(&self, name: &[u8]) -> bool {
        self.0.contains_key(name)
    }

    /// Whether a node of one of these kinds declares the name.
    pub fn has(&self, name: &[u8], kinds: &[&str]) -> bool {
        self.0.get(name).is_some_and(|known| kinds.iter().any(|kind| known.contains(kind)))
    }
}

/// The node whose `name` field is the token in a range.
fn node_named_at(root: Node<'_>, name: Range<usize>) -> Option<Node<'_>> {
    let (mut cursor, mut parent) = (root.walk(), root);
    while cursor.node().child_count() > 0 {
        parent = cursor.node();
        cursor.goto_first_child_for_byte(name.start)?;
    }
    (cursor.field_name() == Some("name") && cursor.node().byte_range() == name).then_some(parent)
}
