//! Code that does not parse may hide a declaration, or move the end of a scope.

use std::ops::Range;

use foldhash::HashSet;

use crate::names::resolver::Resolver;
use crate::names::table::{ScopeKind, Span, hash};
use crate::names::unit::Branch;
use crate::text::{Code, Diagnostic, Severity};

#[derive(Default)]
pub(super) struct BrokenCode {
    /// An error outside all routines may hide anything, such as an include.
    is_everywhere: bool,
    errors: Vec<Range<usize>>,
    /// The routines that have an error, in source order.
    routines: Vec<Range<usize>>,
    /// The hashes of the names that those may declare for other code.
    names: HashSet<u32>,
}

impl BrokenCode {
    /// `others` are the diagnostics of the earlier stages, which know of errors that the tree does not show.
    pub fn of(resolver: &Resolver<'_>, others: &[Diagnostic]) -> Self {
        let (file, table) = (&resolver.focus, &resolver.focus.table);
        let reported = others.iter().filter(|other| breaks_code(other)).map(|other| file.text.range_of(&other.range));
        let mut errors: Vec<_> = table.errors.iter().map(|error| error.range()).chain(reported).collect();
        errors.retain(|error| resolver.unit.parts[0].branches.at(error.start) != Branch::Off);
        let mut broken =
            Self { is_everywhere: others.iter().any(|other| other.code == Code::OtherDriver), ..Self::default() };
        for error in &errors {
            let routine_at =
                |offset| table.scopes_at(offset).filter(|&scope| table.scopes[scope].kind == ScopeKind::Routine).last();
            // What is missing at the end of a routine belongs to it.
            let routine =
                routine_at(error.start).or_else(|| routine_at(error.end.checked_sub(1).filter(|_| error.is_empty())?));
            match routine.map(|scope| table.scopes[scope].span).filter(|routine| error.end <= routine.end()) {
                Some(routine) => broken.routines.push(routine.start()..routine.end().min(file.text.bytes.len())),
                None => broken.is_everywhere = true,
            }
        }
        broken.routines.sort_by_key(|routine| routine.start);
        broken.routines.dedup();
        for routine in broken.routines.iter().filter(|_| !broken.is_everywhere) {
            // A routine whose end is lost takes in the declarations after it. In any other, only its own name counts.
            let is_unclosed = table.scopes_in(routine.clone()).any(|scope| table.scopes[scope].is_unclosed);
            let defined = table.definitions[table.definitions_in(routine.clone())].iter().map(|found| found.hash);
            let lines = errors.iter().filter(|error| routine.contains(&error.start)).map(|error| {
                file.text.line_at(error.start.min(routine.end)).start..file.text.line_at(error.end.min(routine.end)).end
            });
            let spans: Vec<_> = if is_unclosed { vec![routine.clone()] } else { lines.collect() };
            let words =
                spans.into_iter().flat_map(|span| file.text.words_in(span)).map(|word| hash(&file.text.bytes[word]));
            broken.names.extend(defined.chain(words));
        }
        Self { errors, ..broken }
    }

    /// Notes code that may declare any of the words in it.
    pub fn add_names(&mut self, resolver: &Resolver<'_>, code: Range<usize>) {
        let text = &resolver.focus.text;
        self.names.extend(text.words_in(code).map(|word| hash(&text.bytes[word])));
    }

    pub fn is_everywhere(&self) -> bool {
        self.is_everywhere
    }

    /// Whether an error may explain what is wrong with a name.
    pub fn affects(&self, resolver: &Resolver<'_>, name: Span) -> bool {
        let next = self.routines.partition_point(|routine| routine.end <= name.start());
        self.routines.get(next).is_some_and(|routine| routine.contains(&name.start()))
            || (!self.names.is_empty() && self.names.contains(&hash(resolver.focus.bytes(name))))
    }

    pub fn touches(&self, code: Span) -> bool {
        self.errors.iter().any(|error| error.start <= code.end() && code.start() <= error.end)
    }
}

/// Whether a diagnostic says that the code is not what its tree shows.
fn breaks_code(diagnostic: &Diagnostic) -> bool {
    match diagnostic.code {
        Code::MisspeltKeyword | Code::LoneCarriageReturns | Code::UnclosedComment | Code::UndecidedBranch => true,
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
