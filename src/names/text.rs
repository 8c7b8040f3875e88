//! The text that names are resolved on: a file's source, with each macro's expansion put in after its use.

use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use super::table::Span;
use crate::dialect::Naming;
use crate::lexer::Lexer;
use crate::preprocess::MacroUse;
use crate::text::{Dialect, Encoding, UTF8_MARK};

/// All offsets in the resolver count in this text. Without macros they are those of the source.
pub(super) struct Text {
    pub dialect: Dialect,
    pub encoding: Encoding,
    pub bytes: Vec<u8>,
    /// In source order.
    pub invocations: Vec<Invocation>,
    /// Where the bytes of all expansions were written, in the order of the text.
    runs: Vec<Run>,
}

/// A use of a macro.
pub(super) struct Invocation {
    /// The macro's name with its arguments.
    pub written: Span,
    /// What was put in after that. It is empty for a macro that gives only a constant or could not be expanded.
    pub expansion: Span,
    /// False if the compiler may expand it in another way.
    pub is_sure: bool,
    /// How many bytes the expansions before it have added.
    added_before: u32,
}

/// Bytes of an expansion that were written side by side.
struct Run {
    start: u32,
    /// `None` for text that the compiler or the project makes up.
    file: Option<Arc<Path>>,
    offset: u32,
}

/// Where some bytes of the text were written.
pub(super) enum Origin<'a> {
    /// In the file's own source, outside the expansions, at this offset.
    Source(usize),
    /// In the body or an argument of a macro.
    Macro(&'a Arc<Path>, usize),
    /// In several pieces that a macro has pasted together, or nowhere.
    MadeUp,
}

impl Text {
    /// `path_of` gives the file that a number in an expansion stands for.
    pub fn new<'u>(
        (dialect, encoding): (Dialect, Encoding),
        source: &[u8],
        uses: impl Iterator<Item = &'u MacroUse>,
        mut path_of: impl FnMut(u32) -> Option<Arc<Path>>,
    ) -> Self {
        let (mut bytes, mut invocations, mut runs) = (Vec::with_capacity(source.len()), Vec::new(), Vec::new());
        let mut done = 0;
        for MacroUse { range, expansion, is_sure, .. } in uses {
            let Some(piece) = source.get(done..range.end).filter(|_| done <= range.start) else { continue };
            let added_before = bytes.len() - done;
            bytes.extend_from_slice(piece);
            done = range.end;
            let start = bytes.len();
            if let Some(expansion) = expansion {
                // The blanks keep the expansion apart from the tokens around it, as the compiler's lexer does.
                bytes.push(b' ');
                let first = bytes.len() as u32;
                runs.extend(expansion.runs.iter().map(|(at, origin)| Run {
                    start: first + at,
                    file: path_of(origin.file),
                    offset: origin.offset,
                }));
                bytes.extend_from_slice(&expansion.text);
                runs.push(Run { start: bytes.len() as u32, file: None, offset: 0 });
                bytes.push(b' ');
            }
            invocations.push(Invocation {
                written: (range.start + added_before..start).into(),
                expansion: (start..bytes.len()).into(),
                is_sure: *is_sure,
                added_before: added_before as u32,
            });
        }
        bytes.extend_from_slice(&source[done..]);
        Self { dialect, encoding, bytes, invocations, runs }
    }

    pub fn has_expansions(&self) -> bool {
        !self.runs.is_empty()
    }

    /// The text for the parser, in which each use that was expanded is blank.
    pub fn code(&self) -> Vec<u8> {
        let mut code = self.bytes.clone();
        for invocation in self.invocations.iter().filter(|invocation| invocation.is_expanded()) {
            code[invocation.written.range()].iter_mut().filter(|byte| **byte != b'\n').for_each(|byte| *byte = b' ');
        }
        code
    }

    /// The use of a macro that holds the byte at `offset`, as it is written or in its expansion.
    pub fn invocation_at(&self, offset: usize) -> Option<&Invocation> {
        self.last_invocation(offset).filter(|invocation| offset < invocation.expansion.end())
    }

    /// The use that holds the byte at `offset` as it is written, if the parser sees its expansion in its place.
    pub fn replaced_at(&self, offset: usize) -> Option<&Invocation> {
        self.invocation_at(offset).filter(|invocation| invocation.is_expanded() && invocation.written.contains(offset))
    }

    pub fn is_in_expansion(&self, offset: usize) -> bool {
        self.invocation_at(offset).is_some_and(|invocation| invocation.expansion.contains(offset))
    }

    fn last_invocation(&self, offset: usize) -> Option<&Invocation> {
        self.invocations[..self.invocations.partition_point(|other| other.written.start() <= offset)].last()
    }

    /// Where the byte at an offset of the source is in the text.
    pub fn offset_of(&self, source_offset: usize) -> usize {
        let before = self.invocations.partition_point(|other| other.source_range().end <= source_offset);
        source_offset + self.invocations[..before].last().map_or(0, Invocation::added_so_far)
    }

    /// Where a range of the source is in the text, with the expansions of the uses in it.
    pub fn range_of(&self, source_range: &Range<usize>) -> Range<usize> {
        self.offset_of(source_range.start)..self.offset_of(source_range.end)
    }

    /// The source that a range of the text stands for. A part of an expansion stands for the whole use.
    pub fn source_range(&self, range: Range<usize>) -> Range<usize> {
        let source = |offset: usize| match self.last_invocation(offset) {
            Some(invocation) if invocation.expansion.contains(offset) => invocation.source_range(),
            Some(invocation) if offset >= invocation.expansion.end() => {
                offset - invocation.added_so_far()..offset - invocation.added_so_far() + 1
            }
            Some(invocation) => {
                offset - invocation.added_before as usize..offset - invocation.added_before as usize + 1
            }
            None => offset..offset + 1,
        };
        let start = source(range.start).start;
        start..if range.is_empty() { start } else { source(range.end - 1).end }
    }

    pub fn origin(&self, word: &Range<usize>) -> Origin<'_> {
        if !self.is_in_expansion(word.start) {
            return Origin::Source(self.source_range(word.clone()).start);
        }
        let next = self.runs.partition_point(|run| run.start as usize <= word.start);
        let is_one_run = self.runs.get(next).is_some_and(|next| word.end <= next.start as usize);
        match self.runs[..next].last() {
            Some(Run { start, file: Some(file), offset }) if is_one_run => {
                Origin::Macro(file, *offset as usize + word.start - *start as usize)
            }
            _ => Origin::MadeUp,
        }
    }

    /// Where a word of a macro's arguments stands in the expansion. `path` is that of this file.
    pub fn copies(&self, word: &Range<usize>, path: &Path) -> Vec<Range<usize>> {
        let Some(invocation) = self.replaced_at(word.start) else { return Vec::new() };
        let source = word.start - invocation.added_before as usize;
        let before = |offset: usize| self.runs.partition_point(|run| (run.start as usize) < offset);
        let runs = &self.runs[before(invocation.expansion.start())..before(invocation.expansion.end())];
        let copy = |pair: &[Run]| {
            let start = pair[0].start as usize + source.checked_sub(pair[0].offset as usize)?;
            let is_copy = start + word.len() <= pair[1].start as usize && pair[0].file.as_deref() == Some(path);
            is_copy.then(|| start..start + word.len())
        };
        runs.windows(2).filter_map(copy).collect()
    }

    /// A range as its author wrote it, without expansions. A range that lies within one is given as it was expanded.
    pub fn written(&self, range: Range<usize>) -> Vec<u8> {
        let (mut written, mut done) = (Vec::new(), range.start);
        if let Some(first) = self.invocation_at(range.start).filter(|first| first.expansion.contains(range.start)) {
            if range.end <= first.expansion.end() {
                return self.bytes[range].into();
            }
            done = first.written.start();
        }
        let later = &self.invocations[self.invocations.partition_point(|other| other.expansion.start() < done)..];
        for invocation in later.iter().take_while(|other| other.expansion.start() < range.end) {
            written.extend_from_slice(&self.bytes[done..invocation.expansion.start()]);
            done = invocation.expansion.end();
        }
        written.extend_from_slice(self.bytes.get(done..range.end).unwrap_or_default());
        written
    }

    pub fn string(&self, range: Range<usize>) -> String {
        self.decoded(&self.written(range))
    }

    pub fn decoded(&self, bytes: &[u8]) -> String {
        self.encoding.display(bytes).to_string()
    }

    pub fn naming(&self) -> &'static Naming {
        self.dialect.spec().naming
    }

    pub fn lexer(&self) -> Lexer {
        self.dialect.spec().lexer()
    }

    /// The line that holds `offset`, without its end.
    pub fn line_at(&self, offset: usize) -> Range<usize> {
        let start = memchr::memrchr(b'\n', &self.bytes[..offset]).map_or(0, |at| at + 1);
        start..memchr::memchr2(b'\n', b'\r', &self.bytes[offset..]).map_or(self.bytes.len(), |at| offset + at)
    }

    /// The run of letters that holds the byte at `offset`.
    pub fn word_at(&self, offset: usize) -> Option<Range<usize>> {
        let is_letter = |byte: &&u8| self.naming().is_letter(**byte);
        let after = self.bytes.get(offset..)?.iter().take_while(is_letter).count();
        let before = self.bytes[..offset].iter().rev().take_while(is_letter).count();
        let mark = if self.bytes.starts_with(UTF8_MARK) { UTF8_MARK.len() } else { 0 };
        (after > 0 && offset >= mark).then_some((offset - before).max(mark)..offset + after)
    }

    /// The runs of letters in a range, whatever they are part of.
    pub fn words_in(&self, range: Range<usize>) -> impl Iterator<Item = Range<usize>> {
        let pieces = self.bytes[range.clone()].split(|&byte| !self.naming().is_letter(byte));
        let words = pieces
            .scan(range.start, |start, piece| Some(std::mem::replace(start, *start + piece.len() + 1)..*start - 1));
        words.filter(|word| !word.is_empty())
    }

    /// Where the first token at or after `offset` starts.
    pub fn next_code(&self, offset: usize) -> usize {
        offset + self.lexer().trivia(&self.bytes[offset..], self.encoding)
    }

    /// The first byte at or after `offset` that is no white space and in no comment.
    pub fn next_byte(&self, offset: usize) -> Option<u8> {
        self.bytes.get(self.next_code(offset)).copied()
    }

    pub fn is_among(&self, token: &Range<usize>, texts: &[&str]) -> bool {
        texts.iter().any(|text| text.as_bytes() == &self.bytes[token.clone()])
    }

    /// Whether a token is a word that may be a name.
    pub fn is_name(&self, token: &Range<usize>) -> bool {
        let word = &self.bytes[token.clone()];
        word.iter().all(|&byte| self.naming().is_letter(byte))
            && !word[0].is_ascii_digit()
            && !self.naming().is_keyword(word)
    }

    pub fn is_this(&self, token: &Range<usize>) -> bool {
        self.is_among(token, self.naming().this.as_slice())
    }
}

impl Invocation {
    pub fn is_expanded(&self) -> bool {
        !self.expansion.is_empty()
    }

    pub fn source_range(&self) -> Range<usize> {
        self.written.start() - self.added_before as usize..self.written.end() - self.added_before as usize
    }

    /// How many bytes its own expansion and those before it have added.
    fn added_so_far(&self) -> usize {
        self.added_before as usize + self.expansion.range().len()
    }
}
