//! Typing plain text in a literal, which needs no parse.
//!
//! If an edit only changes the length of one run of text, the tree keeps its shape, and telling it of the edit makes
//! it right. The nodes stay marked as changed, so the next parse reads them again.

use std::ops::Range;

use tree_sitter::InputEdit;

use super::Changes;
use super::Document;
use super::source_edit::{input_edit, keeps_encoding, replace};
use crate::literal::{Entry, Piece, Stored};

/// Whether a byte is plain text. No dialect's lexer or scanner gives it a meaning inside a literal, unless
/// it is part of an escape.
fn is_plain(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || b" .,:;!?-_+=()%&$~|".contains(byte)
}

impl Document {
    /// Makes the edit if it cannot move a token boundary; otherwise leaves the document as it is.
    pub(super) fn type_in_literal(&mut self, range: Range<usize>, typed: &[u8]) -> Option<Changes> {
        let is_typing = typed.iter().chain(&self.source[range.clone()]).all(is_plain);
        let position = self.index.positions_in(range.clone()).next().filter(|_| is_typing)?;
        let old = self.index.entries[position].clone();
        let inside = old.range().start < range.start && range.end < old.range().end;
        if !inside
            || old.recovered
            || old.stored == Stored::Refused
            || !keeps_encoding(&self.source, range.clone(), typed)
        {
            return None;
        }
        let old_pieces = self.pieces(position);
        let local = range.start - old.range().start..range.end - old.range().start;
        let holds_edit = |piece: &Piece| piece.source.start <= local.start && local.end <= piece.source.end;
        let run = old_pieces.iter().position(|piece| piece.is_run() && holds_edit(piece))?;
        let at_run_start = old_pieces[run].source.start == local.start;
        if at_run_start && !is_plain(&self.source[range.start]) {
            return None;
        }

        let edit = input_edit(&self.source, range.clone(), typed);
        let removed = replace(&mut self.source, range.clone(), typed);
        let growth = typed.len().wrapping_sub(range.len());
        let within = old.range().start..old.range().end.wrapping_add(growth);
        let keeps_opener = self
            .dialect()
            .tables()
            .form_at(&self.source[within.clone()])
            .is_some_and(|form| form.name == old.form.name);
        let new = Entry::decode(&self.source, within.clone(), old.context(self.encoding()), &mut Vec::new())
            .filter(|_| keeps_opener);
        if let Some(new) =
            new.filter(|new| new.range() == within && new.kind == old.kind && new.stored != Stored::Refused)
            && self.index_literal_as(position, new, &old_pieces, run, growth)
        {
            self.index.shift(position + 1, growth);
            self.resize_token(edit, at_run_start);
            return Some(Changes { changed: vec![position], decoded: 1, ..Changes::default() });
        }
        self.index.entries[position] = old;
        replace(&mut self.source, range.start..edit.new_end_byte, &removed);
        None
    }

    /// Stores the new entry. Returns whether its pieces are the `old` ones, but for `growth` more bytes in piece `run`.
    fn index_literal_as(&mut self, position: usize, entry: Entry, old: &[Piece], run: usize, growth: usize) -> bool {
        self.index.entries[position] = entry;
        let new = self.pieces(position);
        new.len() == old.len()
            && new.iter().zip(old).enumerate().all(|(at, (new, old))| {
                let length = old.source.len().wrapping_add(if at == run { growth } else { 0 });
                new.is_escape == old.is_escape && new.source.len() == length
            })
    }

    fn pieces(&self, position: usize) -> Vec<Piece> {
        self.literal(position).map(|literal| literal.source_map().pieces).unwrap_or_default()
    }

    fn resize_token(&mut self, mut edit: InputEdit, at_run_start: bool) {
        if at_run_start && edit.start_byte == edit.old_end_byte {
            // Tree-sitter gives text inserted between two tokens to the first. So mark that one as changed with an
            // empty edit, and insert one byte further on.
            self.tree.edit(&InputEdit { new_end_byte: edit.start_byte, new_end_position: edit.start_position, ..edit });
            for byte in [&mut edit.start_byte, &mut edit.old_end_byte, &mut edit.new_end_byte] {
                *byte += 1;
            }
            for point in [&mut edit.start_position, &mut edit.old_end_position, &mut edit.new_end_position] {
                point.column += 1;
            }
        }
        self.tree.edit(&edit);
    }
}
