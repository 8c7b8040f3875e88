//! Withdraws the sureness of fixes where the file may not be what it seems.

use std::ops::Range;

use super::PreprocessedFile;
use crate::check::Declarations;
use crate::document::Document;
use crate::lexer::Class;
use crate::preprocess::{Action, Origin};
use crate::text::{Code, Diagnostic, Severity};

/// An error with one of these codes means that the text does not parse as it is meant.
const SYNTAX_CODES: &[Code] = &[
    Code::Syntax,
    Code::UnterminatedLiteral,
    Code::UnclosedComment,
    Code::UnbalancedConditional,
    Code::MisspeltKeyword,
    Code::MisreadLine,
];

impl PreprocessedFile {
    /// Leaves the fixes of a file sure only if every syntax error in it has a sure fix. One that has none may be a sign of
    /// another language, or the true cause of the others.
    pub(super) fn withdraw_doubtful_fixes(&self, document: &Document, found: &mut [Diagnostic]) {
        if !found.iter().any(|found| found.fix_is_sure) {
            return;
        }
        let is_syntax_error =
            |found: &&Diagnostic| found.severity == Severity::Error && SYNTAX_CODES.contains(&found.code);
        let errors: Vec<_> = found.iter().filter(is_syntax_error).collect();
        // Only the files that include a header know what it is a part of, and in which language.
        let is_doubtful = !errors.is_empty() && self.host.is_header
            || errors.iter().any(|error| !error.fix_is_sure)
            || self.is_near_conditional(document, &errors)
            || self.is_near_unknown_name(document, &errors);
        if is_doubtful {
            found.iter_mut().for_each(|found| found.fix_is_sure = false);
        }
    }

    /// Whether one of the errors is in a definition that a conditional divides or holds. Its branches may not be meant
    /// to be read together, or by this compiler.
    fn is_near_conditional(&self, document: &Document, errors: &[&Diagnostic]) -> bool {
        let events = self.journal.events.iter().filter(|event| event.file == Origin::MAIN);
        let branches = events.filter(|event| matches!(event.action, Action::Branch(_) | Action::Skip));
        let directives: Vec<_> = branches.map(|event| event.site.start).collect();
        if directives.is_empty() {
            return false;
        }
        let regions = self.regions(document.source());
        errors.iter().any(|error| {
            let offset = error.range.start;
            let region =
                &regions[regions.partition_point(|region| region.range.start <= offset).saturating_sub(1)].range;
            let segment =
                &self.segments[self.segments.partition_point(|segment| segment.start <= offset).saturating_sub(1)];
            let next_directive = directives.get(directives.partition_point(|&start| start < region.start));
            segment.state.branch.is_some() || next_directive.is_some_and(|&start| start < region.end)
        })
    }

    /// Whether a word in or beside one of the errors may be a macro that was not seen, and so can mean anything.
    fn is_near_unknown_name(&self, document: &Document, errors: &[&Diagnostic]) -> bool {
        let (source, dialect) = (document.source(), document.dialect());
        if dialect.spec().macro_node.is_none() || !self.may_have_unknown_macros() {
            return false;
        }
        let is_known = |range: &Range<usize>| {
            let word = String::from_utf8_lossy(&source[range.clone()]);
            let is_keyword = dialect.language().id_for_node_kind(&word, false) != 0;
            is_keyword || dialect.builtin(&word).is_some() || self.has_macro_in(document, range.clone())
        };
        let words = errors.iter().flat_map(|error| words_around(document, &error.range));
        let names: Vec<_> = words.filter(|range| !is_known(range)).map(|range| &source[range]).collect();
        let declares_all = |document: &Document| {
            let declarations = Declarations::of(document, names.iter().copied());
            names.iter().all(|name| declarations.has_any(name))
        };
        // The error may be in the very declaration, which then shows only once it is mended.
        !declares_all(document) && !with_fixes(document, errors).is_some_and(|fixed| declares_all(&fixed))
    }
}

fn with_fixes(document: &Document, errors: &[&Diagnostic]) -> Option<Document> {
    let mut fixed = document.clone();
    let edits = errors.iter().rev().map(|error| (error.range.clone(), error.fix.as_deref().unwrap_or_default()));
    fixed.edit_all(edits).ok()?;
    Some(fixed)
}

/// The words among the tokens in a range and the two beside it on its line.
fn words_around(document: &Document, range: &Range<usize>) -> Vec<Range<usize>> {
    let source = document.source();
    let start = memchr::memrchr(b'\n', &source[..range.start]).map_or(0, |at| at + 1);
    let end = memchr::memchr(b'\n', &source[range.end..]).map_or(source.len(), |at| range.end + at);
    let tokens: Vec<_> = document.dialect().spec().lexer().tokens(source, start..end, document.encoding()).collect();
    let first = tokens.partition_point(|(_, token)| token.end <= range.start).saturating_sub(1);
    let last = tokens.partition_point(|(_, token)| token.start < range.end);
    let near = tokens.into_iter().take(last + 1).skip(first);
    near.filter(|(class, _)| matches!(class, Class::Word)).map(|(_, token)| token).collect()
}
