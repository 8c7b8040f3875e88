//! The names that a highlight query gets wrong, as it sees only how they look.

use std::ops::Range;

use super::kind::NameKind;
use super::lookup::MAX_NAMESAKES;
use super::resolver::Resolver;
use super::table::Span;

impl Resolver<'_> {
    /// The names in a range of the main file that the program declares and that are spelled like a built-in one,
    /// or that look called and are no routine, as an element of a Turing array does.
    pub fn misleading_names(&self, range: Range<usize>) -> Vec<(Span, NameKind)> {
        let (file, table) = (&self.main_file, &self.main_file.table);
        let defined = table.definitions[table.definitions_in(range.clone())].iter().map(|found| found.name);
        let mut names: Vec<_> =
            table.uses[table.uses_in(range)].iter().map(|found| found.name).chain(defined).collect();
        names.sort_by_key(|name| name.start());
        let kind = |name: Span| {
            let is_built_in = str::from_utf8(file.bytes(name)).is_ok_and(|name| self.dialect.builtin(name).is_some());
            let looks_called = file.text.bytes[name.end()..].trim_ascii_start().starts_with(b"(");
            let is_written =
                || file.source_range(&name.range()).len() == name.range().len() && !file.is_made_up(&name.range());
            let is_declared_too_often = || {
                let mut scopes = table.scopes_at(name.start()).take(MAX_NAMESAKES);
                scopes.any(|scope| table.in_scope(scope, Some(file.bytes(name))).nth(MAX_NAMESAKES).is_some())
            };
            if !(is_built_in || looks_called) || !is_written() || is_declared_too_often() {
                return None;
            }
            let (_, resolution) = self.name_at(&self.place(name.start()), name.range())?;
            let kind = resolution.found.first().filter(|_| !resolution.is_unsure)?.definition().kind;
            (is_built_in || !matches!(kind, NameKind::Function | NameKind::Macro)).then_some((name, kind))
        };
        names.into_iter().filter_map(kind).collect()
    }
}
