//! One pass over a part of a file: what a dialect's scanner is given, and what it gives back.

use std::fmt::Display;
use std::ops::{ControlFlow, Range};
use std::path::Path;
use std::sync::Arc;

use tree_sitter::Tree;

use super::{Event, Journal, MacroUse, Preprocessing, SourceFile, Token};
use crate::lexer::Lexer;
use crate::text::{Code, Diagnostic, Encoding, Severity};

/// How deep the arguments of macros within arguments are read on their own.
const MAX_NESTING: usize = 16;

pub(crate) type Sink<'s> = &'s mut dyn FnMut(&mut Scan<'_>, Token) -> ControlFlow<()>;

/// The project around a file. `from` is the header that is being read, if it is not the file itself.
pub(crate) trait Host {
    /// What is read before the file: the macros of the settings as directives, then the auto-include.
    fn prelude(&self) -> Vec<Arc<SourceFile>>;
    fn include(&self, from: Option<&Path>, name: &str, is_angled: bool) -> Option<Arc<SourceFile>>;
    /// The path of a file from the root, if the compiler is known to have the same root.
    fn rooted_path(&self, from: Option<&Path>) -> Option<String>;
    /// Whether the settings name the include folders, so that what is not found there is missing.
    fn has_named_folders(&self) -> bool;
    /// Whether all of the project seems to be there, so that the header that was found is the one that was meant.
    fn is_whole(&self) -> bool;
    /// Whether a name may be a macro though nothing that was read defines it, given whether a header was lost.
    fn may_have_unknown_macros(&self, has_lost: bool) -> bool;
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mode {
    /// A file, as the compiler reads it.
    Whole,
    /// An argument of a macro, on its own.
    Argument,
    /// Text in which no macro is expanded and no directive is carried out.
    Plain,
    /// As `Plain`, but literals are read by the rules for a macro's body.
    Body,
}

/// With the journal, this is all that a pass needs to start after a [loose](super::TokenKind::is_loose) token.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct State {
    /// The number of events so far.
    pub step: u32,
    /// The step of the innermost open branch.
    pub branch: Option<u32>,
    /// The step of the last header that could not be read.
    pub lost: Option<u32>,
    /// The number of macros that were expanded on this line.
    pub expansions: u32,
    pub is_in_statement: bool,
}

/// A part of the source that is not read as it stands but may hold constants, with its step.
pub(crate) type DeferredRange = (Mode, Range<usize>, u32);

/// Whether a diagnostic that starts at an offset applies, where only the syntax around it can tell.
pub(crate) type TreeTest = fn(&Tree, usize) -> bool;

pub(crate) enum JournalAccess<'a> {
    Write(&'a mut Journal),
    /// The text was read before, and gives the same events again.
    Replay(&'a Journal),
}

pub(crate) struct Scan<'a> {
    pub rules: &'static Preprocessing,
    pub lexer: Lexer,
    /// The file from its start up to where the pass ends.
    pub source: &'a [u8],
    pub encoding: Encoding,
    pub mode: Mode,
    /// `None` in the modes that have no macros.
    pub host: Option<&'a dyn Host>,
    /// It is needed for the macros whose value depends on the syntax around them.
    pub tree: Option<&'a Tree>,
    pub journal_access: JournalAccess<'a>,
    pub state: State,
    /// Where the pass starts. Later, the end of the last token if another pass could start there.
    pub rest: Option<usize>,
    /// The farthest that was looked ahead, where that is more than a few bytes.
    pub reach: usize,
    /// Roughly the bytes that macros and headers have added.
    pub work: usize,
    pub budget: usize,
    pub notes: Vec<Diagnostic>,
    /// The notes that apply only if their test passes.
    pub tree_notes: Vec<(Diagnostic, TreeTest)>,
    pub deferred: Vec<DeferredRange>,
    /// Whether a part is set aside even if it joins nothing.
    pub defers_all: bool,
    /// If it is wanted, the text with its macros expanded, without the directives that were valid and decided.
    pub expanded: Option<Vec<u8>>,
    /// If they are wanted, the uses of macros that have been read to their end.
    pub macro_uses: Option<Vec<MacroUse>>,
    /// Whether all code in headers is expanded, and its uses of macros recorded. If not, whole statements are skipped.
    pub reads_header_code: bool,
    /// A macro or a directive was met.
    pub is_changed: bool,
    /// The grammar cannot have seen the code as the compiler does.
    pub is_suspect: bool,
    /// A token may not be what the compiler has.
    pub has_doubt: bool,
    /// A directive depends on the number of its line.
    pub counts_lines: bool,
    /// A macro's value depends on the tree.
    pub needs_tree: bool,
}

impl<'a> Scan<'a> {
    pub fn new(
        rules: &'static Preprocessing,
        lexer: Lexer,
        source: &'a [u8],
        encoding: Encoding,
        mode: Mode,
        journal_access: JournalAccess<'a>,
    ) -> Self {
        Self {
            rules,
            lexer,
            source,
            encoding,
            mode,
            host: None,
            tree: None,
            journal_access,
            state: State::default(),
            rest: Some(0),
            reach: 0,
            work: 0,
            budget: (32 << 20) + 16 * source.len(),
            notes: Vec::new(),
            tree_notes: Vec::new(),
            deferred: Vec::new(),
            defers_all: false,
            expanded: None,
            macro_uses: None,
            reads_header_code: false,
            is_changed: false,
            is_suspect: false,
            has_doubt: false,
            counts_lines: false,
            needs_tree: false,
        }
    }

    #[inline]
    pub fn journal(&self) -> &Journal {
        match &self.journal_access {
            JournalAccess::Write(journal) => journal,
            JournalAccess::Replay(journal) => journal,
        }
    }

    /// Adds an event to the journal, and returns its step.
    pub fn record(&mut self, event: impl FnOnce() -> Event) -> u32 {
        if let JournalAccess::Write(journal) = &mut self.journal_access {
            journal.write(self.state.step, event());
        }
        self.state.step += 1;
        self.state.step - 1
    }

    /// The headers to read first, if the pass starts at the top of the file.
    pub fn prelude(&self) -> Vec<Arc<SourceFile>> {
        let is_top = self.mode == Mode::Whole && self.rest == Some(0);
        self.host.filter(|_| is_top).map_or_else(Vec::new, Host::prelude)
    }

    pub fn is_exhausted(&self) -> bool {
        self.work > self.budget
    }

    /// One note of a kind is enough for a place, however often its macros repeat the fault.
    pub fn has_note(&self, code: Code, severity: Severity, range: &Range<usize>) -> bool {
        let mut here = self.notes.iter().rev().take_while(|note| note.range.start == range.start);
        here.any(|note| (note.code, note.severity) == (code, severity))
    }

    pub fn report(&mut self, severity: Severity, code: Code, range: Range<usize>, message: impl Display) {
        if !self.has_note(code, severity, &range) {
            self.notes.push(Diagnostic::new(severity, code, range, message));
        }
    }

    /// Sets a part of the source aside, unless it is plain that it joins nothing.
    pub fn defer(&mut self, mode: Mode, range: Range<usize>) {
        if self.defers_all || mode == Mode::Argument || memchr::memchr(b'+', &self.source[range.clone()]).is_some() {
            self.deferred.push((mode, range, self.state.step));
        }
    }

    /// Points the scan at each part that was set aside, and at those within them, and lets `read` run it.
    pub fn for_each_deferred(mut self, mut read: impl FnMut(&mut Self)) {
        let (source, mut depth, mut waiting) = (self.source, 0, Vec::new());
        while !self.is_exhausted() {
            let inner = self.deferred.drain(..).filter(|_| depth < MAX_NESTING);
            waiting.extend(inner.map(|deferred| (deferred, depth + 1, self.host)));
            let Some(((mode, range, step), nesting, host)) = waiting.pop() else { return };
            (self.source, self.rest) = (&source[..range.end], Some(range.start));
            self.state = State { step, ..State::default() };
            (self.mode, self.host, depth) = (mode, host.filter(|_| mode == Mode::Argument), nesting);
            read(&mut self);
        }
    }

    #[inline]
    pub fn write(&mut self, text: &[u8]) {
        if let Some(expanded) = &mut self.expanded {
            expanded.extend_from_slice(text);
        }
    }
}
