//! A preprocessor with `#` directives: conditionals, includes and the record of macro uses. It knows no dialect. An
//! [`Expander`] says how directives are spelt and how macros are expanded.

mod condition;
mod conditionals;
mod directive;
mod expander;
mod include;
mod input;
mod macros;
mod outline;
mod output;

use std::ops::Range;
use std::sync::Arc;

pub(crate) use condition::{ConditionError, Value as ConditionValue};
pub(crate) use directive::{Directive, DirectiveLine, Test};
pub(crate) use expander::Expander;
pub(crate) use include::NameError;
use input::Input;

use super::{Action, Certainty, Chunk, ChunkSpelling, Event, MacroUseBuilder, MappedText, Scan, Sink};
use super::{SourceFile, Token, TokenKind, TokenSource};
use crate::lexer::Class;
use crate::text::{Code, Severity};

/// The work that one token, expansion or directive counts as, in bytes of text.
const STEP_WORK: usize = 32;

/// Hands the compiler's tokens to the sink, until it or the text ends.
pub(crate) fn scan_with<E: Expander>(scan: &mut Scan<'_>, sink: Sink<'_>) {
    let start = scan.rest.unwrap_or_default();
    let input = Input::new(scan.source, scan.encoding, start);
    let mut prelude = scan.prelude();
    prelude.reverse();
    let mut pass = Preprocessor {
        has_named_folders: scan.host.is_some_and(|host| host.has_named_folders()),
        scan,
        input,
        prelude,
        start: 0,
        directive: 0..0,
        branch_outside: None,
        empty_use: None,
        is_doubtful: false,
        macro_use: MacroUseBuilder::default(),
        has_boundary: false,
        paused: start,
        expander: E::default(),
    };
    while let Some(token) = pass.next() {
        pass.finish_macro_use();
        (pass.scan.rest, pass.scan.reach) = (pass.input.rest(), pass.input.reach);
        if sink(pass.scan, token).is_break() {
            return;
        }
    }
    if pass.scan.is_exhausted() {
        let message = "macros and includes grow out of all proportion here, so the rest of the file is not expanded";
        pass.scan.report(Severity::Error, Code::ExpansionLimit, pass.site(), message);
    }
}

/// One pass. Its public part is what an [`Expander`] may use.
pub(crate) struct Preprocessor<'s, 'a, E> {
    pub scan: &'s mut Scan<'a>,
    pub input: Input<'a>,
    pub expander: E,
    /// The headers that are still to be read before the file, in reverse order.
    prelude: Vec<Arc<SourceFile>>,
    /// Where the current token, directive or outermost macro use starts in the current file.
    start: usize,
    /// The last directive of the main file.
    directive: Range<usize>,
    /// The branch that was open at that directive.
    branch_outside: Option<u32>,
    /// The site of a use that has given no token yet.
    empty_use: Option<Range<usize>>,
    /// The current use has met a macro that is not known for sure.
    is_doubtful: bool,
    /// What the outermost macro use that is being read has expanded to so far.
    macro_use: MacroUseBuilder,
    /// A [`TokenKind::Boundary`] is due before the next token.
    has_boundary: bool,
    /// The host's answer, which every name needs.
    has_named_folders: bool,
    /// Where the pass started, or last paused.
    paused: usize,
}

impl<E: Expander> Preprocessor<'_, '_, E> {
    fn next(&mut self) -> Option<Token> {
        loop {
            self.finish_macro_use();
            if !self.input.is_pending() {
                if let Some(site) = self.empty_use.take() {
                    return Some(Token { site, ..self.token(TokenKind::Nothing, true) });
                }
                if std::mem::take(&mut self.has_boundary) {
                    let (site, via) = (self.directive.clone(), TokenSource::Source);
                    return Some(Token { kind: TokenKind::Boundary, site, via, certainty: Certainty::Doubtful });
                }
            }
            if self.scan.is_exhausted() {
                return None;
            }
            if !self.input.is_pending() {
                let is_known_directive = self.input.file.next_directive == Some(self.input.file.at);
                if self.scan.expanded.is_none() && !is_known_directive {
                    self.skip_white_space();
                }
                (self.start, self.is_doubtful) = (self.input.file.at, false);
                if !self.prelude.is_empty() && self.input.is_in_main() {
                    let header = self.prelude.pop()?;
                    self.enter(header, 0..0);
                    self.skip_header_code();
                    continue;
                }
                let is_directive = is_known_directive || E::starts_directive(self.input.text(), self.start);
                if self.pauses(is_directive) {
                    return Some(Token { site: self.start..self.start, ..self.token(TokenKind::LOOSE, false) });
                }
                if self.input.view().is_empty() {
                    self.input.file = self.input.outer.pop()?;
                    self.skip_header_code();
                    continue;
                }
                if is_directive && self.take_definitions() {
                    continue;
                } else if is_directive {
                    self.run_directive();
                    if self.scan.host.is_none() {
                        return Some(self.token(TokenKind::LOOSE, false));
                    }
                    continue;
                }
            }
            if let Some(token) = self.read_token() {
                return Some(token);
            }
        }
    }

    /// This is quicker than reading it as tokens. The line end after a directive stays, as the pass may pause there.
    #[inline]
    fn skip_white_space(&mut self) {
        let mut length = 0;
        for byte in self.input.view() {
            match byte {
                b' ' | b'\t' => {}
                b'\n' if !self.input.file.is_after_directive => self.scan.state.expansions = 0,
                _ => break,
            }
            length += 1;
        }
        self.input.file.at += length;
    }

    /// Between statements, an empty token stands on each side of the main file's directives. A later pass can then
    /// start after an `#include`.
    #[inline]
    fn pauses(&mut self, is_before: bool) -> bool {
        let is_after = std::mem::take(&mut self.input.file.is_after_directive);
        (is_before || is_after)
            && !self.scan.state.is_in_statement
            && self.input.is_in_main()
            && std::mem::replace(&mut self.paused, self.start) != self.start
    }

    /// Reads one token. It returns `None` for white space, a comment, and a macro that it has expanded.
    #[inline]
    fn read_token(&mut self) -> Option<Token> {
        let was_pending = self.input.is_pending();
        let (class, length) = self.input.measure(|text, encoding| E::lexer().token(text, encoding));
        let kind = match class {
            Class::Blank | Class::Comment | Class::LineEnd => {
                // A comment that a body has kept hides the rest of the line.
                self.scan.is_suspect |=
                    was_pending && self.input.view().starts_with(E::lexer().line_comment.as_bytes());
                self.output(length);
                self.record_expansion(class, length, was_pending);
                self.scan.state.expansions *= u32::from(!matches!(class, Class::LineEnd));
                self.input.advance(length);
                return None;
            }
            Class::Word => match self.macro_ahead(length) {
                Some(found) => return self.use_macro(length, &found),
                None => E::kind_of_word(&self.input.view()[..length]),
            },
            Class::Literal(form) if !was_pending && self.input.is_in_main() => {
                TokenKind::Text(Chunk { form, spelling: ChunkSpelling::Site })
            }
            Class::Literal(form) => {
                let mut mapped = MappedText::default();
                self.input.copy(0..length, &mut mapped);
                TokenKind::Text(Chunk { form, spelling: ChunkSpelling::Elsewhere(Box::new(mapped)) })
            }
            Class::Illegal if was_pending => {
                let character = char::from(self.input.view()[0]);
                self.error(Code::Syntax, format_args!("this expands to a `{character}`, which is no token"));
                TokenKind::LOOSE
            }
            Class::Illegal => TokenKind::LOOSE,
            Class::Number => E::integer(&self.input.view()[..length]).map_or(TokenKind::Operand, TokenKind::Integer),
            Class::Operand => TokenKind::Operand,
            Class::Punctuation => TokenKind::of_punctuation(&self.input.view()[..length]),
        };
        self.scan.state.is_in_statement = !matches!(self.input.view()[0], b';' | b'}');
        self.output(length);
        self.record_expansion(class, length, was_pending);
        self.input.advance(length);
        Some(self.token(kind, was_pending))
    }

    #[inline]
    fn token(&mut self, kind: TokenKind, is_expanded: bool) -> Token {
        let via = match (self.input.is_in_main(), is_expanded) {
            (false, _) => TokenSource::Header,
            (true, true) => TokenSource::Macro,
            (true, false) => TokenSource::Source,
        };
        self.scan.work += if via == TokenSource::Source { 0 } else { STEP_WORK };
        self.empty_use = None;
        self.scan.has_doubt |= self.is_doubtful;
        let may_be_macro =
            matches!(kind, TokenKind::Name) && (!self.has_named_folders || self.may_have_unknown_macros());
        let certainty = match () {
            () if self.is_doubtful || may_be_macro => Certainty::Doubtful,
            () if self.may_be_off() => Certainty::Conditional,
            () => Certainty::Sure,
        };
        Token { kind, site: self.site(), via, certainty }
    }

    /// Where in the main file the input now is.
    #[inline]
    pub fn site(&self) -> Range<usize> {
        if self.input.is_in_main() && !self.directive.contains(&self.start) {
            self.start..self.input.file.at
        } else {
            self.directive.clone()
        }
    }

    /// Carries out the directive at which the input stands.
    fn run_directive(&mut self) {
        let line = self.take_directive();
        let (directive, range) = (&line.directive, self.start..self.start + line.length);
        if let (Directive::Define(definition), true) = (directive, self.input.is_in_main()) {
            self.defer_body(definition.first(), range.clone());
        }
        if self.scan.host.is_none() {
            return;
        }
        match directive {
            Directive::Define(definition) => self.define(definition, range),
            Directive::Undefine(name) => _ = self.record(Action::Undefine(name.clone()), range),
            Directive::If(test) => self.open_conditional(test, range),
            Directive::Elif(_) | Directive::Else | Directive::Endif => self.close_branch(directive, range),
            Directive::Include(name) => self.include(name, range),
            Directive::Predefine(definition) => _ = self.record(Action::Define(definition.clone()), range),
            Directive::Ignored => {}
            Directive::Invalid(code, message) => {
                self.error(*code, message);
                self.output_directive(range);
            }
            Directive::Unknown(word) => {
                // `#error` guards against a set-up, and that is only guessed unless the folders are named.
                if self.has_named_folders {
                    self.error(Code::Syntax, format_args!("the driver knows no `#{word}`, and stops here"));
                }
                self.output_directive(range);
            }
        }
        self.skip_header_code();
    }

    fn record(&mut self, action: Action, range: Range<usize>) -> u32 {
        let (file, site) = (self.input.file.id, self.directive.clone());
        self.scan.record(|| Event { action, file, range, site })
    }

    /// Whether a name that is not defined here may still be defined for the driver.
    #[inline]
    fn may_have_unknown_macros(&self) -> bool {
        self.scan.host.is_none_or(|host| host.may_have_unknown_macros(self.scan.state.lost.is_some()))
    }

    #[inline]
    fn may_be_off(&self) -> bool {
        self.scan.journal().branch(self.scan.state.branch).is_some_and(|branch| branch.may_be_off)
    }
}
