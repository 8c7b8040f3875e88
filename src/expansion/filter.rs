//! From the diagnostics of a lone file to those that its project has for it.

use std::collections::HashSet;
use std::ops::Range;

use tree_sitter::Tree;

use super::PreprocessedFile;
use super::regions::{Outcome, Parsed, Region, RegionText};
use crate::document::Document;
use crate::expansion::constants::Note;
use crate::preprocess::{Action, Host, Origin};
use crate::text::{Code, Diagnostic, Severity};

/// A typo nearby may cause these, and then they say nothing new.
const SECONDARY_CODES: &[Code] =
    &[Code::Syntax, Code::InvalidCondition, Code::MacroArguments, Code::UndefinedMacro, Code::UnterminatedLiteral];
/// Faults of the file as a whole, wherever they are shown.
const WHOLE_FILE_CODES: &[Code] = &[Code::GuessedEncoding, Code::LoneCarriageReturns];

struct DiagnosticFilter<'a> {
    preprocessed: &'a PreprocessedFile,
    document: &'a Document,
    parsed: &'a mut Parsed,
    skipped: Vec<Range<usize>>,
    /// The diagnostics of macros, includes and joins.
    notes: Vec<Note>,
    /// The lone file's diagnostics that were kept or softened.
    found: Vec<Diagnostic>,
    /// The regions in which an error stands.
    broken: Vec<Range<usize>>,
}

fn is_error(diagnostic: &Diagnostic) -> bool {
    diagnostic.severity == Severity::Error
}

/// The hint has no fix, because the compiler does not ask for one.
fn as_hint(diagnostic: &Diagnostic, code: Code, reason: &str) -> Diagnostic {
    Diagnostic::new(
        Severity::Hint,
        code,
        diagnostic.range.clone(),
        format_args!("{reason}, but {}", diagnostic.message),
    )
}

fn as_skipped(diagnostic: &Diagnostic) -> Diagnostic {
    as_hint(diagnostic, Code::SkippedBranch, "this branch is off")
}

/// Whether one of `ranges`, which are in order, holds the start of a diagnostic.
fn is_within(ranges: &[Range<usize>], Diagnostic { range, .. }: &Diagnostic) -> bool {
    ranges[..ranges.partition_point(|outer| outer.start <= range.start)]
        .last()
        .is_some_and(|outer| range.start < outer.end)
}

impl PreprocessedFile {
    pub(super) fn filter(&self, document: &Document, lone: Vec<Diagnostic>, parsed: &mut Parsed) -> Vec<Diagnostic> {
        // What another driver compiles, this one's preprocessor cannot judge.
        if lone.iter().any(|found| found.code == Code::OtherDriver) {
            return lone;
        }
        parsed.age();
        let (skipped, notes, found) = (self.skipped(), self.notes(document.tree()), Vec::with_capacity(lone.len()));
        let mut filter =
            DiagnosticFilter { preprocessed: self, document, parsed, skipped, notes, found, broken: Vec::new() };
        let errors = filter.filter_without_parsing(lone);
        if !errors.is_empty() || self.segments.iter().any(|segment| segment.is_suspect) {
            filter.filter_regions(errors);
        }
        filter.add_notes()
    }

    pub(super) fn may_have_unknown_macros(&self) -> bool {
        let project = &self.host.project;
        let has_unknown_prelude = project.is_mudlib() && !project.setup().is_prelude_known;
        has_unknown_prelude || self.host.may_have_unknown_macros(self.end.is_none_or(|end| end.lost.is_some()))
    }

    /// The diagnostics of macros, includes and joins, in source order.
    fn notes(&self, tree: &Tree) -> Vec<Note> {
        let (mut notes, mut nesting) = (Vec::new(), 0);
        for segment in &self.segments {
            let first = notes.len();
            notes.extend_from_slice(&segment.notes);
            // The tree shows what stands at the top level only where no macro has opened a bracket.
            if nesting == 0 && !segment.is_suspect {
                let applying =
                    segment.tree_notes.iter().filter(|(note, test)| test(tree, segment.start + note.range.start));
                notes.extend(applying.map(|(diagnostic, _)| Note { diagnostic: diagnostic.clone(), cause: None }));
            }
            notes[first..].iter_mut().for_each(|note| note.diagnostic.range = segment.absolute(&note.diagnostic.range));
            nesting += segment.nesting;
        }
        let open = self.end.filter(|end| end.lost.is_none()).and_then(|end| self.journal.event(end.branch?));
        if let Some(event) = open.filter(|_| !notes.iter().any(is_unbalanced)) {
            let whose = if event.file == Origin::MAIN { "this branch" } else { "a branch that this includes" };
            let message = format_args!("{whose} has no `#endif`");
            let diagnostic = Diagnostic::new(Severity::Error, Code::UnbalancedConditional, event.site.clone(), message);
            notes.push(Note { diagnostic, cause: None });
        }
        notes.sort_by_key(|note| note.diagnostic.range.start);
        notes
    }

    /// The step of the main file's `#define` in whose body a literal is at fault.
    fn faulty_body(&self, fault: &Diagnostic) -> Option<u32> {
        let step = self.step_at(fault.range.start);
        let event = self.journal.event(step).filter(|event| event.site.contains(&fault.range.start))?;
        let is_literal = is_error(fault) && !matches!(fault.code, Code::Syntax | Code::UnclosedComment);
        (is_literal && event.file == Origin::MAIN && matches!(event.action, Action::Define(_))).then_some(step)
    }
}

fn is_unbalanced(note: &Note) -> bool {
    note.diagnostic.code == Code::UnbalancedConditional
}

/// Filters the lone file's remaining errors again with `alone`, which assumes that unknown files define nothing. An
/// error that does not remain there depends on those files, so it is dropped or becomes a warning.
pub(super) fn recheck_alone(
    found: &mut Vec<Diagnostic>,
    lone: &[Diagnostic],
    alone: impl FnOnce(Vec<Diagnostic>) -> Vec<Diagnostic>,
) {
    let key = |diagnostic: &Diagnostic| (diagnostic.range.clone(), diagnostic.code);
    let of_lone: HashSet<_> = lone.iter().map(key).collect();
    let is_rechecked = |error: &Diagnostic| is_error(error) && of_lone.contains(&key(error));
    let rechecked: Vec<_> = found.iter().filter(|error| is_rechecked(error)).cloned().collect();
    if rechecked.is_empty() {
        return;
    }
    let remaining: HashSet<_> = alone(rechecked).iter().map(key).collect();
    found.retain_mut(|error| {
        if !is_rechecked(error) || remaining.contains(&key(error)) {
            return true;
        }
        let hint = as_hint(error, Code::UndecidedBranch, "this branch may be off");
        *error = Diagnostic { severity: Severity::Warning, ..hint };
        remaining.contains(&(error.range.clone(), Code::SkippedBranch))
    });
}

impl DiagnosticFilter<'_> {
    /// Filters the diagnostics for which nothing has to be parsed again, and returns the other errors.
    fn filter_without_parsing(&mut self, lone: Vec<Diagnostic>) -> Vec<Diagnostic> {
        let PreprocessedFile { journal, end, host, .. } = self.preprocessed;
        let causes: HashSet<_> = self.notes.iter().filter_map(|note| note.cause).collect();
        let headers_pair_conditionals = end.is_some_and(|end| end.branch.is_none() && end.lost.is_none())
            && journal
                .events
                .iter()
                .any(|event| event.file != Origin::MAIN && matches!(event.action, Action::Branch(_)))
            && !self.notes.iter().any(is_unbalanced);
        let (mut errors, mut blamed) = (Vec::new(), HashSet::new());
        for diagnostic in lone {
            let (is_off, code) = (is_within(&self.skipped, &diagnostic), diagnostic.code);
            let is_final =
                !is_error(&diagnostic) || matches!(code, Code::UnclosedComment | Code::UnbalancedConditional);
            match self.preprocessed.faulty_body(&diagnostic) {
                // A header's macros are there to be used elsewhere.
                Some(step) if causes.contains(&step) || host.is_header => {
                    blamed.insert(step);
                    self.found.push(diagnostic);
                }
                Some(_) => self.found.push(as_hint(&diagnostic, code, "no use of this macro fails")),
                None if WHOLE_FILE_CODES.contains(&code) => self.found.push(diagnostic),
                None if code == Code::MisspeltKeyword && self.names_macro(&diagnostic) => {}
                None if self.preprocessed.may_lift_keyword(self.document, &diagnostic) => {}
                None if code == Code::UndefinedMacro => {
                    errors.extend(self.preprocessed.error_without_macro(self.document, diagnostic).filter(|_| !is_off));
                }
                None if !is_final => errors.push(diagnostic),
                None if is_off => self.found.push(as_skipped(&diagnostic)),
                None if code == Code::UnbalancedConditional && headers_pair_conditionals => {}
                None => self.found.push(diagnostic),
            }
        }
        self.notes.retain(|note| note.cause.is_none_or(|step| !blamed.contains(&step)));
        errors.sort_by_key(|error| error.range.start);
        errors
    }

    fn names_macro(&self, Diagnostic { range, .. }: &Diagnostic) -> bool {
        self.preprocessed.has_macro_in(self.document, range.clone())
    }

    fn filter_regions(&mut self, errors: Vec<Diagnostic>) {
        let (regions, mut errors) = (self.preprocessed.regions(self.document.source()), &errors[..]);
        // What the parser has made of a macro may lead it astray in the code after.
        let mut has_dropped = false;
        for (at, region) in regions.iter().enumerate() {
            let is_own = |error: &&Diagnostic| error.range.start < region.range.end || at + 1 == regions.len();
            let own;
            (own, errors) = errors.split_at(errors.iter().take_while(is_own).count());
            if own.is_empty() {
                self.check_expansion(region);
            } else {
                has_dropped |= self.filter_errors(region, own, region.is_changed || has_dropped);
            }
        }
    }

    /// Keeps, softens or drops each error of a region. Returns whether it has dropped any.
    fn filter_errors(&mut self, region: &Region, errors: &[Diagnostic], may_be_sound: bool) -> bool {
        let is_expandable = !self.notes_in(region).any(|note| note.code == Code::MacroArguments);
        let parses_expanded = may_be_sound && is_expandable && self.is_sound(region, RegionText::Expanded);
        // If all errors lie in branches that are off and the code without those is still wrong, the parser has only
        // noticed the fault late. The first error then stands for it.
        let are_all_off = errors.iter().all(|error| is_within(&self.skipped, error));
        let is_noticed_late = are_all_off && is_expandable && !parses_expanded && region.nesting == 0;
        let mut has_dropped = false;
        for (index, error) in errors.iter().enumerate() {
            if is_noticed_late && index == 0 {
                self.keep_error(region, error);
            } else if is_within(&self.skipped, error) {
                self.found.push(as_skipped(error));
            } else if parses_expanded && self.is_local(region, error) {
                has_dropped = true;
            } else {
                self.keep_error(region, error);
            }
        }
        has_dropped
    }

    fn keep_error(&mut self, region: &Region, error: &Diagnostic) {
        // A macro can mean anything, so no fix that takes one away is sure.
        self.found.push(Diagnostic { fix_is_sure: error.fix_is_sure && !self.names_macro(error), ..error.clone() });
        self.broken.push(region.range.clone());
    }

    /// Whether the region alone causes an error. One that the tree does not have may rest on code elsewhere.
    fn is_local(&mut self, region: &Region, error: &Diagnostic) -> bool {
        let node = self.document.tree().root_node().first_child_for_byte(error.range.start);
        node.is_none_or(|node| node.has_error()) || !self.is_sound(region, RegionText::Written)
    }

    /// Code that parses as it is written need not do so once it is expanded.
    fn check_expansion(&mut self, region: &Region) {
        if !region.is_suspect || region.has_doubt || self.notes_in(region).any(is_error) {
            return;
        }
        if let Outcome::Faulty(Some(mut error)) =
            self.parsed.outcome(self.preprocessed, self.document, region, RegionText::Explained)
            && self.is_sound(region, RegionText::Written)
        {
            error.range = region.range.start + error.range.start..region.range.start + error.range.end;
            self.found.push(error);
            self.broken.push(region.range.clone());
        }
    }

    fn is_sound(&mut self, region: &Region, text: RegionText) -> bool {
        matches!(self.parsed.outcome(self.preprocessed, self.document, region, text), Outcome::Sound)
    }

    fn notes_in(&self, Region { range, .. }: &Region) -> impl Iterator<Item = &Diagnostic> {
        let first = self.notes.partition_point(|note| note.diagnostic.range.start < range.start);
        self.notes[first..].iter().map(|note| &note.diagnostic).take_while(|note| note.range.start < range.end)
    }

    /// Adds the notes that no other diagnostic explains.
    fn add_notes(mut self) -> Vec<Diagnostic> {
        self.found.sort_by_key(|diagnostic| diagnostic.range.start);
        let faults: Vec<_> = self.found.iter().filter(|found| found.severity > Severity::Hint).collect();
        let has_errors = faults.iter().any(|fault| is_error(fault));
        let is_new = |note: &Diagnostic| {
            let first = faults.partition_point(|fault| fault.range.start < note.range.start).saturating_sub(1);
            let mut near = faults[first..].iter().take_while(|fault| fault.range.start < note.range.end);
            let is_said = near.any(|fault| fault.range.end > note.range.start && fault.severity >= note.severity);
            let follows = SECONDARY_CODES.contains(&note.code) && is_within(&self.broken, note)
                || note.code == Code::UnbalancedConditional && has_errors;
            note.severity == Severity::Hint || !is_said && !follows
        };
        let mut notes: Vec<_> = self.notes.into_iter().map(|note| note.diagnostic).filter(is_new).collect();
        self.found.append(&mut notes);
        self.found.sort_by_key(|diagnostic| diagnostic.range.start);
        self.found
    }
}
