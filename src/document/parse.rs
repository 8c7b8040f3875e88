//! Runs tree-sitter on a document's text.

use std::ops::{ControlFlow, Range};

use tree_sitter::{Decode, ParseOptions, ParseState, Parser, Tree};

use super::{Budget, Options};
use crate::text::{Dialect, Encoding, Error};

/// Decodes every one-byte encoding as Latin-1. A grammar needs to know only that a character is not ASCII.
struct OneByte;

impl Decode for OneByte {
    fn decode(bytes: &[u8]) -> (i32, u32) {
        bytes.first().map_or((0, 0), |&byte| (byte.into(), 1))
    }
}

/// With an old tree, the parser gets the text in chunks of this size. The chunks that it asks for show what it read again.
const CHUNK_BYTES: usize = 128;

/// Returns the tree, and the ranges outside which it has the tokens of the old tree.
pub(crate) fn parse(
    dialect: Dialect,
    source: &[u8],
    encoding: Encoding,
    old_tree: Option<&Tree>,
    options: &Options,
) -> Result<(Tree, Vec<Range<usize>>), Error> {
    if options.is_cancelled() {
        return Err(Error::Cancelled);
    }
    let mut parser = Parser::new();
    parser.set_language(&dialect.language()).expect("the committed parsers have an ABI that the runtime supports");
    let mut ranges_read = Vec::<Range<usize>>::new();
    let mut read = |offset: usize, _| {
        let end = if old_tree.is_some() { source.len().min(offset + CHUNK_BYTES) } else { source.len() };
        match ranges_read.last_mut().filter(|last| (last.start..=last.end).contains(&offset)) {
            Some(last) => last.end = last.end.max(end),
            None => ranges_read.push(offset.min(end)..end),
        }
        source.get(offset..end).unwrap_or_default()
    };
    let mut budget = Budget::new(source.len());
    let mut progress = |_: &ParseState| if options.is_cancelled() { ControlFlow::Break(()) } else { budget.check() };
    let progress = Some(ParseOptions::new().progress_callback(&mut progress));
    let tree = if encoding.is_single_byte() && dialect.reads_text() {
        parser.parse_custom_encoding::<OneByte, _, _>(&mut read, old_tree, progress)
    } else {
        parser.parse_with_options(&mut read, old_tree, progress)
    };
    let stopped = if options.is_cancelled() { Error::Cancelled } else { Error::TooCostly };
    Ok((tree.ok_or(stopped)?, ranges_read))
}
