//! The unit of an open document, made again after each edit from the one before.

use std::sync::Arc;

use tree_sitter::{InputEdit, Point, Tree};

use super::assemble::assemble;
use super::cache::{Cache, main_text};
use super::changed_range::changed_range;
use super::collect::{self, Walked, collect};
use super::file::File;
use super::text::Text;
use super::unit::Unit;
use crate::document::{Document, Options, Splice, input_edit, parse, point_after};
use crate::expansion::PreprocessedFile;

#[derive(Default)]
pub(super) struct OpenFile {
    last: Option<Parsed>,
}

struct Parsed {
    file: Arc<File>,
    /// The text that the tree is of.
    code: Vec<u8>,
    tree: Tree,
}

/// How the file of a unit differs from the one before it.
pub(super) struct Change {
    pub old: Arc<File>,
    pub walked: Walked,
}

impl OpenFile {
    /// `preprocessed` must be that of the document as it is now. There is no change if all was read afresh.
    pub fn update(
        &mut self,
        cache: &Cache,
        preprocessed: &Arc<PreprocessedFile>,
        document: &Document,
    ) -> (Arc<Unit>, Option<Change>) {
        let text = main_text(preprocessed, document.source(), document.encoding());
        let code = text.code();
        let is_alike =
            |last: &Parsed| (last.file.text.dialect, last.file.text.encoding) == (text.dialect, text.encoding);
        let (tree, table, change) = match self.last.take().filter(is_alike) {
            Some(Parsed { file, code: old_code, tree: mut old_tree }) => {
                let splice = difference(&old_code, &code);
                old_tree.edit(&input_edit(
                    &old_code,
                    splice.start..splice.old_end,
                    &code[splice.start..splice.new_end],
                ));
                let tree = tree_of(&text, &code, document, &old_tree);
                let changed = changed_range(&old_tree, &tree, splice, &file.table.errors);
                match collect::update(&file.table, splice, &text, &tree, changed) {
                    Some((table, walked)) => (tree, table, Some(Change { old: file, walked })),
                    None => (tree.clone(), collect(&text, &tree), None),
                }
            }
            None => {
                let tree = tree_of(&text, &code, document, &with_room_for_expansions(&text, &code, document));
                (tree.clone(), collect(&text, &tree), None)
            }
        };
        let file = Arc::new(File { path: preprocessed.path().into(), text, table, source: None });
        self.last = Some(Parsed { file: file.clone(), code, tree });
        (assemble(cache, file, preprocessed.clone()), change)
    }
}

/// Without expansions the text is the document's, and so is the tree.
fn tree_of(text: &Text, code: &[u8], document: &Document, similar: &Tree) -> Tree {
    let parsed =
        text.has_expansions().then(|| parse(text.dialect, code, text.encoding, Some(similar), &Options::default()));
    match parsed {
        Some(Ok((tree, _))) => tree,
        Some(Err(_)) => blank_tree(text),
        None => document.tree().clone(),
    }
}

/// The tree for a text that is too costly to parse. It has no names, so nothing is said of any.
fn blank_tree(text: &Text) -> Tree {
    parse(text.dialect, b"", text.encoding, None, &Options::default()).expect("an empty text always parses").0
}

/// The document's tree, edited so that the parser can reuse all of it that lies between the uses of macros.
fn with_room_for_expansions(text: &Text, code: &[u8], document: &Document) -> Tree {
    let (mut tree, mut done, mut point) = (document.tree().clone(), 0, Point::default());
    for invocation in text.invocations.iter().filter(|invocation| invocation.is_expanded()) {
        let (start, old_end, new_end) =
            (invocation.written.start(), invocation.written.end(), invocation.expansion.end());
        let start_position = point_after(point, &code[done..start]);
        let old_end_position = point_after(start_position, &code[start..old_end]);
        (done, point) = (new_end, point_after(old_end_position, &code[old_end..new_end]));
        tree.edit(&InputEdit {
            start_byte: start,
            old_end_byte: old_end,
            new_end_byte: new_end,
            start_position,
            old_end_position,
            new_end_position: point,
        });
    }
    tree
}

/// The one replacement that makes `new` of `old`.
fn difference(old: &[u8], new: &[u8]) -> Splice {
    // Whole blocks are compared first, which is many times quicker than one byte after another.
    const BLOCK: usize = 256;
    let same = |blocks: usize| blocks * BLOCK;
    let start = same(old.chunks_exact(BLOCK).zip(new.chunks_exact(BLOCK)).take_while(|(old, new)| old == new).count());
    let start = start + old[start..].iter().zip(&new[start..]).take_while(|(old, new)| old == new).count();
    let (old_rest, new_rest) = (&old[start..], &new[start..]);
    let kept = same(
        old_rest.rchunks_exact(BLOCK).zip(new_rest.rchunks_exact(BLOCK)).take_while(|(old, new)| old == new).count(),
    );
    let kept =
        kept + old_rest.iter().rev().zip(new_rest.iter().rev()).skip(kept).take_while(|(old, new)| old == new).count();
    Splice { start, old_end: old.len() - kept, new_end: new.len() - kept }
}
