//! What is kept of a header, so that all who include it go from one directive to the next without reading it again.

use std::ops::{Deref, Range};
use std::sync::{Arc, OnceLock};

use foldhash::HashSet;

use super::branches::{self, Stop};
use super::directive::{Directive, DirectiveLine};
use super::{Preprocessor, STEP_WORK, lexer, predefined};
use crate::lexer::Class;
use crate::preprocess::{Action, Macros, SourceFile, TokenKind};
use crate::text::Encoding;

/// Each part is worked out when it is first needed: which `#` starts a directive depends on the way to it.
struct Outline {
    /// The offset of each line that starts with `#`.
    starts: Vec<u32>,
    /// One for each of those. They lie in the order in which they are read, as the time goes on fetching them.
    entries: Vec<Entry>,
    /// The code at the top.
    top: OnceLock<CodeSpan>,
}

#[derive(Default)]
struct Entry {
    line: OnceLock<DirectiveLine>,
    /// The definitions that start with it, and the last of their directives.
    definitions: OnceLock<(Arc<Macros>, Range<usize>)>,
    /// The code after it.
    code: OnceLock<CodeSpan>,
    /// Where skipping from it stops: at the `#endif`, and at the next branch.
    stops: [OnceLock<Option<Stop>>; 2],
}

/// The code up to the next directive.
#[derive(Clone, Copy)]
struct CodeSpan {
    end: usize,
    is_blank: bool,
    /// Its brackets pair up, and it ends a statement.
    is_closed: bool,
}

impl Outline {
    fn of(header: &SourceFile) -> &Self {
        let new = || {
            let hashes =
                memchr::memchr_iter(b'#', &header.text).filter(|&at| lexer::starts_directive(&header.text, at));
            let starts: Vec<_> = hashes.map(|at| at as u32).collect();
            let entries = starts.iter().map(|_| Entry::default()).collect();
            Box::new(Self { starts, entries, top: OnceLock::new() }) as _
        };
        header.outline.get_or_init(new).downcast_ref().expect("a header is read in one dialect")
    }

    /// That of the directive that starts at `offset`.
    fn entry(&self, offset: usize) -> &Entry {
        &self.entries[self.number(offset)]
    }

    fn number(&self, offset: usize) -> usize {
        self.starts.partition_point(|&start| (start as usize) < offset)
    }
}

/// A directive that can be held while the input moves on.
pub(super) enum DirectiveRef {
    Own(DirectiveLine),
    /// With the number of its entry.
    InHeader(Arc<SourceFile>, usize),
}

impl Deref for DirectiveRef {
    type Target = DirectiveLine;

    fn deref(&self) -> &DirectiveLine {
        match self {
            Self::Own(line) => line,
            Self::InHeader(header, number) => {
                let Outline { starts, entries, .. } = Outline::of(header);
                let read = || DirectiveLine::read(&header.text[starts[*number] as usize..], header.encoding);
                entries[*number].line.get_or_init(read)
            }
        }
    }
}

impl CodeSpan {
    fn new(text: &[u8], mut at: usize, encoding: Encoding) -> Self {
        let (mut last, mut depth, mut is_nested) = (None, 0i64, true);
        while at < text.len() && !lexer::starts_directive(text, at) {
            let (class, length) = lexer::token(&text[at..], encoding);
            if matches!(class, Class::Punctuation) {
                depth += i64::from(TokenKind::of_punctuation(&text[at..at + length]).nesting());
                is_nested &= depth >= 0;
            }
            last = if class.is_trivia() { last } else { Some(text[at]) };
            at += length;
        }
        Self {
            end: at,
            is_blank: last.is_none(),
            is_closed: is_nested && depth == 0 && matches!(last, Some(b';' | b'}')),
        }
    }
}

impl Preprocessor<'_, '_> {
    /// The directive that starts at an offset of the current file.
    pub(super) fn line_at(&self, at: usize) -> DirectiveRef {
        match &self.input.file.header {
            Some(header) => DirectiveRef::InHeader(header.clone(), Outline::of(header).number(at)),
            None => DirectiveRef::Own(DirectiveLine::read(&self.input.text()[at..], self.input.file_encoding())),
        }
    }

    /// In a header, carries out all the definitions that follow one another here, unless one needs more care.
    pub(super) fn take_definitions(&mut self) -> bool {
        let file = &self.input.file;
        let Some(header) = file.header.as_ref().filter(|_| file.at >= file.single_until) else { return false };
        let (macros, last) = Outline::of(header).entry(file.at).definitions.get_or_init(|| self.definitions());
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

    /// They end before one whose name the driver or one of them has defined.
    fn definitions(&self) -> (Arc<Macros>, Range<usize>) {
        let (text, start) = (self.input.text(), self.input.file.at);
        let (mut macros, mut keys, mut at, mut last) = (Macros::default(), HashSet::default(), start, 0..0);
        while lexer::starts_directive(text, at) {
            let line = self.line_at(at);
            let Directive::Define(next) = &line.directive else { break };
            if predefined::find(next.first().name.as_bytes()).is_some() || !keys.insert(next.keys[0]) {
                break;
            }
            macros.all.push((next.first().clone(), at - start));
            macros.keys.push(next.keys[0]);
            last = at..at + line.length;
            at = last.end + lexer::gap(&text[last.end..], self.input.file_encoding());
        }
        (Arc::new(macros), last)
    }

    /// Reads the directive at which the input stands, and moves to its end.
    pub(super) fn take_directive(&mut self) -> DirectiveRef {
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

    /// Where skipping the branch after the last directive stops.
    pub(super) fn stop(&self, at_next_branch: bool) -> Option<Stop> {
        let file = &self.input.file;
        let find = || branches::stop(self.input.text(), file.at, self.input.file_encoding(), at_next_branch);
        match file.header.as_ref().zip(file.last_directive) {
            Some((header, at)) => *Outline::of(header).entry(at).stops[usize::from(at_next_branch)].get_or_init(find),
            None => find(),
        }
    }

    /// Passes over a header's code up to its next directive, if no constant of the main file can depend on it.
    pub(super) fn skip_header_code(&mut self) {
        let file = &self.input.file;
        let Some(header) = &file.header else { return };
        let outline = Outline::of(header);
        let known = file.last_directive.map_or(&outline.top, |at| &outline.entry(at).code);
        let code = known.get_or_init(|| CodeSpan::new(&header.text, file.at, header.encoding));
        if code.is_blank || code.is_closed && !self.scan.state.is_in_statement && !self.scan.reads_header_code {
            let directive = Some(code.end).filter(|&end| end < header.text.len());
            (self.input.file.at, self.input.file.next_directive) = (code.end, directive);
        }
    }
}
