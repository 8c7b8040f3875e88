//! A cache for each header, with which the files that include it go from one directive to the next without lexing.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use foldhash::HashSet;

use super::directive::{Directive, DirectiveLine};
use super::{Expander, Preprocessor, STEP_WORK};
use crate::lexer::{self, Class};
use crate::preprocess::{Action, Macros, SourceFile, TokenKind};
use crate::text::Encoding;

/// Each part is worked out when it is first needed, because the branches that are read decide which `#` is a directive.
struct Outline {
    /// The offset of each line that starts with `#`.
    starts: Vec<u32>,
    /// One for each of the `starts`. They lie side by side in reading order, because cache misses are the main cost.
    entries: Vec<Entry>,
    /// The code before the first directive.
    top: OnceLock<CodeSpan>,
}

#[derive(Default)]
struct Entry {
    line: OnceLock<Arc<DirectiveLine>>,
    /// The run of definitions that starts here, and the range of its last directive.
    definitions: OnceLock<(Arc<Macros>, Range<usize>)>,
    /// The code after it.
    code: OnceLock<CodeSpan>,
    /// Where a skip from here ends: first if it goes to the `#endif`, then if it goes to the next branch.
    branch_ends: [OnceLock<Option<usize>>; 2],
}

/// The code up to the next directive.
struct CodeSpan {
    end: usize,
    is_blank: bool,
    /// Its brackets pair up, and it ends a statement.
    is_whole_statements: bool,
    /// One place of each word in it.
    words: Box<[Range<u32>]>,
}

impl Outline {
    fn of<E: Expander>(header: &SourceFile) -> &Self {
        let new = || {
            let starts: Vec<_> = directive_starts::<E>(&header.text, 0).map(|at| at as u32).collect();
            let entries = starts.iter().map(|_| Entry::default()).collect();
            Box::new(Self { starts, entries, top: OnceLock::new() }) as _
        };
        header.outline.get_or_init(new).downcast_ref().expect("a header is read in one dialect")
    }

    /// The entry of the directive that starts at `offset`.
    fn entry(&self, offset: usize) -> &Entry {
        &self.entries[self.starts.partition_point(|&start| (start as usize) < offset)]
    }
}

/// The offsets at which a directive may start. Some may lie in a comment or a literal.
fn directive_starts<E: Expander>(text: &[u8], from: usize) -> impl Iterator<Item = usize> {
    memchr::memchr_iter(b'#', &text[from..]).map(move |at| from + at).filter(|&at| E::starts_directive(text, at))
}

/// The offset of the directive that ends a skipped branch. Comments and quotes hide nothing in such a branch.
fn find_branch_end<E: Expander>(text: &[u8], from: usize, encoding: Encoding, at_next_branch: bool) -> Option<usize> {
    let mut depth = 0usize;
    directive_starts::<E>(text, from).find(|&hash| {
        let rest = &text[hash + 1..];
        let rest = &rest[lexer::blanks(rest, encoding)..];
        match &rest[..lexer::word(rest, encoding)] {
            b"if" | b"ifdef" | b"ifndef" => depth += 1,
            b"endif" if depth > 0 => depth -= 1,
            b"endif" => return true,
            b"else" | b"elif" => return depth == 0 && at_next_branch,
            _ => {}
        }
        false
    })
}

impl CodeSpan {
    fn new<E: Expander>(text: &[u8], mut at: usize, encoding: Encoding) -> Self {
        let (mut last, mut depth, mut is_nested) = (None, 0i64, true);
        let (mut words, mut seen) = (Vec::new(), HashSet::default());
        while at < text.len() && !E::starts_directive(text, at) {
            let (class, length) = E::lexer().token(&text[at..], encoding);
            if matches!(class, Class::Punctuation) {
                depth += i64::from(TokenKind::of_punctuation(&text[at..at + length]).nesting());
                is_nested &= depth >= 0;
            } else if matches!(class, Class::Word) && seen.insert(&text[at..at + length]) {
                words.push(at as u32..(at + length) as u32);
            }
            last = if class.is_trivia() { last } else { Some(text[at]) };
            at += length;
        }
        Self {
            end: at,
            is_blank: last.is_none(),
            is_whole_statements: is_nested && depth == 0 && matches!(last, Some(b';' | b'}')),
            words: words.into(),
        }
    }
}

impl<E: Expander> Preprocessor<'_, '_, E> {
    /// The directive that starts at an offset of the current file.
    pub(super) fn line_at(&self, at: usize) -> Arc<DirectiveLine> {
        let read = || Arc::new(E::read_directive(&self.input.text()[at..], self.input.file_encoding()));
        match &self.input.file.header {
            Some(header) => Outline::of::<E>(header).entry(at).line.get_or_init(read).clone(),
            None => read(),
        }
    }

    /// In a header, carries out all the definitions that follow one another here, unless one may be a redefinition.
    pub(super) fn take_definitions(&mut self) -> bool {
        let file = &self.input.file;
        let Some(header) = file.header.as_ref().filter(|_| file.at >= file.single_until) else { return false };
        let (macros, last) = Outline::of::<E>(header).entry(file.at).definitions.get_or_init(|| self.definitions());
        if macros.all.is_empty() {
            return false;
        } else if self.scan.journal().has_any(macros, self.scan.state.step) {
            self.input.file.single_until = last.end;
            return false;
        }
        let (macros, last) = (macros.clone(), last.clone());
        self.scan.work += macros.all.len() * STEP_WORK / 4;
        self.record(Action::Define(macros), self.start..last.end);
        (self.input.file.at, self.input.file.last_directive, self.scan.state.expansions) =
            (last.end, Some(last.start), 0);
        self.skip_header_code();
        true
    }

    /// The run of definitions ahead. It ends before a name that is predefined or comes a second time.
    fn definitions(&self) -> (Arc<Macros>, Range<usize>) {
        let (text, start) = (self.input.text(), self.input.file.at);
        let (mut macros, mut keys, mut at, mut last) = (Macros::default(), HashSet::default(), start, 0..0);
        while E::starts_directive(text, at) {
            let line = self.line_at(at);
            let Directive::Define(next) = &line.directive else { break };
            if E::predefined(next.first().name.as_bytes()).is_some() || !keys.insert(next.keys[0]) {
                break;
            }
            macros.all.push((next.first().clone(), at - start));
            macros.keys.push(next.keys[0]);
            last = at..at + line.length;
            at = last.end + E::lexer().trivia(&text[last.end..], self.input.file_encoding());
        }
        (Arc::new(macros), last)
    }

    /// Reads the directive at which the input stands, and moves to its end.
    pub(super) fn take_directive(&mut self) -> Arc<DirectiveLine> {
        let (at, line) = (self.input.file.at, self.line_at(self.input.file.at));
        if self.input.is_in_main() {
            let text = &self.input.text()[at..at + line.length];
            (self.directive, self.branch_outside) = (at..at + text.trim_ascii_end().len(), self.scan.state.branch);
        } else {
            self.scan.work += STEP_WORK;
        }
        (self.start, self.input.file.at, self.input.file.last_directive) = (at, at + line.length, Some(at));
        (self.scan.state.expansions, self.scan.is_changed, self.is_doubtful) = (0, true, false);
        self.input.file.is_after_directive = true;
        line
    }

    /// The offset of the directive that ends the branch after the last directive.
    pub(super) fn branch_end(&self, at_next_branch: bool) -> Option<usize> {
        let file = &self.input.file;
        let find = || find_branch_end::<E>(self.input.text(), file.at, self.input.file_encoding(), at_next_branch);
        match file.header.as_ref().zip(file.last_directive) {
            Some((header, at)) => {
                *Outline::of::<E>(header).entry(at).branch_ends[usize::from(at_next_branch)].get_or_init(find)
            }
            None => find(),
        }
    }

    /// Skips a header's code up to its next directive, if no constant of the main file can depend on it.
    pub(super) fn skip_header_code(&mut self) {
        let file = &self.input.file;
        let Some(header) = &file.header else { return };
        let outline = Outline::of::<E>(header);
        let known = file.last_directive.map_or(&outline.top, |at| &outline.entry(at).code);
        let code = known.get_or_init(|| CodeSpan::new::<E>(&header.text, file.at, header.encoding));
        let may_be_macro = |word: &Range<u32>| {
            let name = &header.text[word.start as usize..word.end as usize];
            !name.is_ascii() || self.find_macro(name).is_some()
        };
        // Of a header's code, the resolver needs only the uses of macros.
        let is_wanted =
            || self.scan.reads_header_code && (self.scan.expanded.is_some() || code.words.iter().any(may_be_macro));
        if code.is_blank || code.is_whole_statements && !self.scan.state.is_in_statement && !is_wanted() {
            let directive = Some(code.end).filter(|&end| end < header.text.len());
            (self.input.file.at, self.input.file.next_directive) = (code.end, directive);
        }
    }
}
