//! What the project's macros and headers say about the diagnostics that rest on a name.

use std::ops::Range;

use super::PreprocessedFile;
use crate::document::Document;
use crate::lexer::is_word_part;
use crate::preprocess::{Action, Binding, Host};
use crate::text::{Code, Diagnostic, Severity};

impl PreprocessedFile {
    /// Turns the hint that a name must be a macro into an error, if the name is known to be none.
    pub(super) fn error_without_macro(&self, document: &Document, hint: Diagnostic) -> Option<Diagnostic> {
        let knows_all_macros = self.host.is_whole() && !self.may_have_unknown_macros();
        (knows_all_macros && !self.has_macro_in(document, hint.range.clone())).then_some(Diagnostic {
            severity: Severity::Error,
            code: Code::Syntax,
            ..hint
        })
    }

    /// Whether an error is about a keyword that a header makes a plain name, or may make one.
    pub(super) fn may_lift_keyword(&self, document: &Document, error: &Diagnostic) -> bool {
        let Some(switch) = document.dialect().spec().rules.switch_for(error, document.source()) else { return false };
        let has_switch = |action: &Action| matches!(action, Action::Enter(header) if memchr::memmem::find(&header.text, switch.as_bytes()).is_some());
        self.may_have_unknown_macros() || self.journal.events.iter().any(|event| has_switch(&event.action))
    }

    /// Whether a word in a range is a macro there, or may be one.
    pub(super) fn has_macro_in(&self, document: &Document, range: Range<usize>) -> bool {
        let (step, text) = (self.step_at(range.start), document.source().get(range).unwrap_or_default());
        let mut words = text.split(|&byte| byte.is_ascii() && !is_word_part(byte)).filter(|word| !word.is_empty());
        let is_macro = |binding: Binding<'_>| binding.definition.is_some() || !binding.is_sure;
        words.any(|word| self.journal.binding(word, step).is_some_and(is_macro))
    }
}
