//! A document's diagnostics, kept in step with its edits.

use std::fmt;

use super::patched::PatchedDocument;
use super::repair::{Repairer, Repairs};
use super::rule_runner::RuleRunner;
use super::{doubtful_fixes, whole_file};
use crate::document::{Document, Revision, Since, Splice};
use crate::text::{Code, Diagnostic, Severity};

/// Gives what [`Document::diagnostics`] gives, but after an edit checks again only what that touched.
///
/// ```
/// use tree_sitter_unquote::{Checker, Dialect, Document};
///
/// let (mut document, mut checker) = (Document::new(Dialect::Turing, "if a put 1 end if")?, Checker::default());
/// let error = checker.diagnostics(&document).remove(0);
/// assert_eq!(error.message, "`then` is missing");
/// document.edit(error.range, error.fix.unwrap())?;
/// assert_eq!(checker.diagnostics(&document), []);
/// # Ok::<(), tree_sitter_unquote::Error>(())
/// ```
#[derive(Default)]
pub struct Checker(Option<CheckerState>);

struct CheckerState {
    revision: Revision,
    repairer: Repairer,
    repairs: Repairs,
    patched: PatchedDocument,
    rules: RuleRunner,
}

impl Checker {
    /// The diagnostics of a document. Given another than the last time, it starts afresh.
    pub fn diagnostics(&mut self, document: &Document) -> Vec<Diagnostic> {
        let known = self.0.take().map(|state| (document.since(state.revision), state));
        let state = match known {
            Some((Since::Nothing, state)) => state,
            Some((Since::Edited(splice), state)) => state.edited(document, splice),
            _ => CheckerState::new(document),
        };
        self.0.insert(state).diagnostics(document)
    }
}

impl fmt::Debug for Checker {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checker").finish_non_exhaustive()
    }
}

impl CheckerState {
    fn new(document: &Document) -> Self {
        let (mut repairer, mut patched) = (Repairer::default(), PatchedDocument::default());
        let mut repairs = repairer.repair_all(document);
        patched.update(document, Splice::new(0..0, 0), std::mem::take(&mut repairs.patches));
        Self {
            revision: document.revision(),
            rules: RuleRunner::new(patched.document(document)),
            repairer,
            repairs,
            patched,
        }
    }

    fn edited(mut self, document: &Document, splice: Splice) -> Self {
        self.repairer.edit(splice);
        let mut repairs = self.repairer.repair_all(document);
        let splice = self.patched.update(document, splice, std::mem::take(&mut repairs.patches));
        self.rules.update(self.patched.document(document), splice);
        Self { revision: document.revision(), repairs, ..self }
    }

    fn diagnostics(&self, document: &Document) -> Vec<Diagnostic> {
        let mut errors = self.repairs.diagnostics.clone();
        if self.repairs.is_foreign {
            return errors;
        }
        let patched = self.patched.document(document);
        let mut found: Vec<_> = patched
            .literals()
            .filter(|literal| literal.entry.has_diagnostics)
            .flat_map(|literal| literal.diagnostics())
            .collect();
        found.extend(whole_file::lone_carriage_return(patched));
        let comment = whole_file::unclosed_comment(patched);
        // Whatever is open at the end may be closed in what the comment hides.
        if self.repairs.ends_early && comment.as_ref().is_some_and(|comment| comment.severity == Severity::Error) {
            errors.pop();
        }
        found.extend(comment);
        if !self.repairs.is_given_up {
            // A rule may object to what a repair has guessed.
            let is_own =
                |found: &Diagnostic| found.code != Code::Syntax || !self.patched.has_patched_line_of(found.range.start);
            found.extend(whole_file::of_findings(patched, &self.rules.findings).into_iter().filter(is_own));
        }
        let mut all: Vec<_> = found
            .into_iter()
            .filter_map(|found| Some(Diagnostic { range: self.patched.original(found.range)?, ..found }))
            .collect();
        if errors.is_empty() && !all.iter().any(|found| found.severity == Severity::Error) {
            errors.extend(whole_file::first_error_node(document));
        }
        all.extend(errors.into_iter().chain(document.encoding_warning()));
        doubtful_fixes::withdraw(document, &mut all);
        all.sort_by_key(|diagnostic| (diagnostic.range.start, diagnostic.range.end, diagnostic.code as usize));
        all
    }
}
