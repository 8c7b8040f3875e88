//! Code that does not parse may hide a declaration, or move the end of a scope.

use std::ops::Range;

use foldhash::HashSet;

use crate::names::file::File;
use crate::names::resolver::Resolver;
use crate::names::table::{ScopeKind, Span, hash};
use crate::names::unit::Branch;
use crate::text::{Code, Diagnostic, Severity};

#[derive(Default)]
pub(super) struct BrokenCode {
    /// An error outside all routines may hide anything, such as an include. No name from this offset on is checked.
    unchecked_from: Option<usize>,
    errors: Vec<Range<usize>>,
    /// The routines that have an error, in source order.
    routines: Vec<Range<usize>>,
    /// The hashes of the names that those may declare for other code.
    names: HashSet<u32>,
}

impl BrokenCode {
    /// `others` are the diagnostics of the earlier stages, which know of errors that the tree does not show.
    pub fn of(resolver: &Resolver<'_>, others: &[Diagnostic]) -> Self {
        let file = &resolver.main_file;
        let reported = others.iter().filter(|other| breaks_code(other)).map(|other| file.text.range_of(&other.range));
        let mut errors: Vec<_> = file.table.errors.iter().map(|error| error.range()).chain(reported).collect();
        errors.retain(|error| resolver.unit.parts[0].branches.at(error.start) != Branch::Off);

        let mut routines: Vec<_> = errors.iter().filter_map(|error| routine_around(file, error)).collect();
        routines.sort_by_key(|routine| routine.start);
        routines.dedup();
        let outside = errors.iter().filter(|error| routine_around(file, error).is_none());
        let unchecked_from = match outside.map(|error| error.start).min() {
            _ if others.iter().any(|other| other.code == Code::OtherDriver) => Some(0),
            Some(first) if resolver.naming.checks.is_single_pass => Some(start_of_line_before(file, first)),
            first => first.and(Some(0)),
        };
        let checked = routines.iter().filter(|routine| unchecked_from.is_none_or(|end| routine.start < end));
        let names = checked.flat_map(|routine| names_declared_by(file, routine, &errors)).collect();
        Self { unchecked_from, errors, routines, names }
    }

    /// Notes code that may declare any of the words in it.
    pub fn add_names(&mut self, resolver: &Resolver<'_>, code: Range<usize>) {
        let text = &resolver.main_file.text;
        self.names.extend(text.words_in(code).map(|word| hash(&text.bytes[word])));
    }

    /// Whether an error may explain what is wrong with a name.
    pub fn affects(&self, resolver: &Resolver<'_>, name: Span) -> bool {
        let looks_ahead = || {
            resolver
                .main_file
                .table
                .use_at(name.start())
                .is_some_and(|used| resolver.main_file.mention(used).is_forward)
        };
        if self.unchecked_from.is_some_and(|start| start <= name.start() || looks_ahead()) {
            return true;
        }
        let next = self.routines.partition_point(|routine| routine.end <= name.start());
        self.routines.get(next).is_some_and(|routine| routine.contains(&name.start()))
            || (!self.names.is_empty() && self.names.contains(&hash(resolver.main_file.bytes(name))))
    }

    pub fn touches(&self, code: Span) -> bool {
        self.errors.iter().any(|error| error.start <= code.end() && code.start() <= error.end)
    }
}

/// A mistake is often noticed only at the start of the line after it.
fn start_of_line_before(file: &File, offset: usize) -> usize {
    file.token_before(file.text.line_at(offset).start).map_or(0, |token| file.text.line_at(token.start).start)
}

/// The outermost routine that holds all of an error.
fn routine_around(file: &File, error: &Range<usize>) -> Option<Range<usize>> {
    let table = &file.table;
    let routine_at =
        |offset| table.scopes_at(offset).filter(|&scope| table.scopes[scope].kind == ScopeKind::Routine).last();
    // What is missing at the end of a routine belongs to it.
    let routine =
        routine_at(error.start).or_else(|| routine_at(error.end.checked_sub(1).filter(|_| error.is_empty())?))?;
    let span = table.scopes[routine].span;
    (error.end <= span.end()).then(|| span.start()..span.end().min(file.text.bytes.len()))
}

/// The hashes of the names that a broken routine may declare for other code.
fn names_declared_by(file: &File, routine: &Range<usize>, errors: &[Range<usize>]) -> Vec<u32> {
    let (table, text) = (&file.table, &file.text);
    // A routine whose end is lost takes in the declarations after it. In any other, only the broken lines may hide one.
    let is_unclosed = table.scopes_in(routine.clone()).any(|scope| table.scopes[scope].is_unclosed);
    let lines_of = |error: &Range<usize>| text.line_at(error.start).start..text.line_at(error.end.min(routine.end)).end;
    let own_errors = errors.iter().filter(|error| routine.contains(&error.start));
    let spans: Vec<_> = if is_unclosed { vec![routine.clone()] } else { own_errors.map(lines_of).collect() };
    let words = spans.into_iter().flat_map(|span| text.words_in(span)).map(|word| hash(&text.bytes[word]));
    table.definitions[table.definitions_in(routine.clone())].iter().map(|found| found.hash).chain(words).collect()
}

/// Whether a diagnostic says that the code is not what its tree shows.
fn breaks_code(diagnostic: &Diagnostic) -> bool {
    match diagnostic.code {
        Code::MisspeltKeyword
        | Code::MisreadLine
        | Code::LoneCarriageReturns
        | Code::UnclosedComment
        | Code::UndecidedBranch => true,
        Code::Syntax
        | Code::UnterminatedLiteral
        | Code::WrongEndName
        | Code::UnbalancedConditional
        | Code::MacroArguments
        | Code::InvalidCondition
        | Code::ExpansionLimit => diagnostic.severity == Severity::Error,
        _ => false,
    }
}
