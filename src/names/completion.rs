//! What may be typed at a place: names, members, keywords and paths.

use std::collections::HashSet;
use std::ops::Range;

use super::cursor::Cursor;
use super::flag::Flag;
use super::kind::NameKind;
use super::mention::{Mention, Receiver, Role};
use super::place::DefinitionRef;
use super::query::{Query, Resolution};
use crate::lexer::Class;

const MAX_ITEMS: usize = 1000;
const MAX_DETAIL: usize = 160;

/// What may be typed at a cursor.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Completions {
    /// What has been typed of the word, which an item replaces.
    pub range: Range<usize>,
    /// Those that start with the typed letters, then those that have them in their order. Among each, the innermost
    /// scope's come first, and keywords last.
    pub items: Vec<Completion>,
    /// False if there were too many to list.
    pub is_complete: bool,
    /// Whether what stands before the word calls for one, as a `.` does, or the start of a path.
    pub is_led: bool,
}

/// One thing to type.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Completion {
    /// A folder's ends in `/`.
    pub name: String,
    /// What it is.
    pub kind: NameKind,
    /// The start of its declaration, on one line. It may be empty.
    pub detail: String,
}

impl Cursor<'_> {
    /// What may be typed here. That is nothing in a comment, and in a string only a path or the name of a function.
    pub fn completions(&self) -> Completions {
        let mut found = self.completions_in_text();
        found.range = self.resolver.main_file.text.source_range(found.range);
        found
    }

    fn completions_in_text(&self) -> Completions {
        let (main_file, naming) = (&self.resolver.main_file, self.resolver.naming);
        if let Some(in_string) = self.completions_in_link().or_else(|| self.completions_in_string()) {
            return in_string;
        }
        let word = self.offset.checked_sub(1).and_then(|last| main_file.text.word_at(last));
        let range = word.map_or(self.offset, |word| word.start)..self.offset;
        let typed = self.bytes(&range);
        if self.is_in_prose() || typed.first().is_some_and(u8::is_ascii_digit) {
            return Completions::new(range, typed, []);
        }
        let directive = self.directive_before(range.start);
        if directive == Some(b"") {
            let words = naming.directives.split_whitespace().filter(|word| matches(typed, word.as_bytes()));
            return Completions::new(range, typed, words.map(|word| Completion::new(word, NameKind::Keyword, "")));
        }
        let wants_macro = naming.macro_tests.iter().any(|test| Some(test.as_bytes()) == directive);
        let role = main_file.role_of(&range);
        let keywords = naming.keywords.split_whitespace().filter(|_| matches!(role, Role::Plain(_)) && !wants_macro);
        let mut resolution = self.offered(&Mention::new(range.clone(), role.clone()));
        if let Some(selector) =
            main_file.selector_before(range.start).filter(|_| naming.calls_by_name && resolution.found.is_empty())
        {
            let receiver = main_file.operand_before(selector.start).map_or(Receiver::Unknown, Receiver::Code);
            // In `a[i.`, the point is far more likely the start of a range than of a call.
            let is_range = selector.len() == 1
                && main_file.openings(range.start).next().is_some_and(|own| self.bytes(&own.bracket) == b"[");
            return Completions { is_led: !is_range, ..self.functions_of(&receiver, range) };
        }
        if wants_macro {
            resolution.found.retain(|found| found.definition().kind == NameKind::Macro);
            resolution.builtins.retain(|builtin| NameKind::of_builtin(builtin.kind) == NameKind::Macro);
        }
        let mut seen = HashSet::new();
        let mut is_wanted = |name: &[u8]| {
            matches(typed, name)
                && seen.insert(if naming.ignores_case { name.to_ascii_lowercase() } else { name.to_vec() })
        };
        let is_typed = |found: &DefinitionRef| {
            found.part == 0 && found.file().path == main_file.path && found.definition().name.start() == range.start
        };
        let mut own: Vec<_> =
            resolution.found.iter().filter(|found| !is_typed(found) && is_wanted(found.name())).collect();
        own.sort_by_key(|found| !starts_like(typed, found.name()));
        let mut builtins: Vec<_> =
            resolution.builtins.iter().filter(|builtin| is_wanted(builtin.name.as_bytes())).collect();
        builtins.sort_by_key(|builtin| {
            (!starts_like(typed, builtin.name.as_bytes()), NameKind::of_builtin(builtin.kind) == NameKind::Constant)
        });
        let keywords: Vec<_> = keywords.filter(|word| is_wanted(word.as_bytes())).collect();
        let is_cut_short = builtins.len() + keywords.len() + own.len() > MAX_ITEMS;
        let likely = own.partition_point(|found| starts_like(typed, found.name()));
        builtins.truncate(MAX_ITEMS.saturating_sub(likely + keywords.len()));
        let mut items: Vec<_> = own.into_iter().take(MAX_ITEMS).map(Completion::of).collect();
        items.extend(builtins.iter().map(|builtin| {
            Completion::new(builtin.name, NameKind::of_builtin(builtin.kind), builtin.signatures[0].text)
        }));
        let is_implicit =
            |name: &&&str| matches!(role, Role::Plain(_)) && !wants_macro && matches(typed, name.as_bytes());
        let implicit = naming.implicit_parameters.iter().filter(is_implicit).filter(|_| self.is_in_closure());
        items.extend(implicit.map(|name| Completion::new(name, NameKind::Parameter, "")));
        items.extend(keywords.iter().map(|word| Completion::new(word, NameKind::Keyword, "")));
        Completions {
            is_complete: !is_cut_short,
            is_led: !matches!(role, Role::Plain(NameKind::Variable)),
            ..Completions::new(range, typed, items)
        }
    }

    fn offered(&self, mention: &Mention) -> Resolution {
        let resolver = &self.resolver;
        let place = resolver.place(self.offset);
        let mut resolution = resolver.resolve(&place, mention, Query::EVERYTHING);
        if let Role::Member { object, .. } = &mention.role {
            let is_inside = object.last().is_some_and(|last| resolver.main_file.text.is_this(last));
            resolution.found.retain(|found| is_inside || found.is_exported(false));
        }
        for scope in resolution.found.chunk_by_mut(|one, next| {
            one.file().path == next.file().path && one.definition().scope == next.definition().scope
        }) {
            scope.sort_by_key(|found| found.index);
        }
        resolution.found.sort_by_key(|found| found.definition().kind == NameKind::Macro);
        resolution
    }

    /// The name of the directive on the line, as far as it lies before `offset`.
    fn directive_before(&self, offset: usize) -> Option<&[u8]> {
        let line = self.bytes(&(self.resolver.main_file.text.line_at(offset).start..offset));
        let rest = line.strip_prefix(b"#").filter(|_| !self.resolver.naming.directives.is_empty())?.trim_ascii_start();
        let name = &rest[..rest.iter().take_while(|byte| byte.is_ascii_alphabetic()).count()];
        (rest.is_empty() || !name.is_empty()).then_some(name)
    }

    /// Whether the cursor is in a literal or a comment.
    fn is_in_prose(&self) -> bool {
        let (main_file, Some(last)) = (&self.resolver.main_file, self.offset.checked_sub(1)) else { return false };
        let is_closed = |comment: &Range<usize>| {
            main_file
                .text
                .dialect
                .block_comments()
                .iter()
                .any(|(_, closer)| self.bytes(comment).ends_with(closer.as_bytes()))
        };
        match main_file.token_at(last) {
            Some((Class::Comment, comment)) => self.offset < comment.end || !is_closed(&comment),
            Some((Class::Literal(_), _)) => true,
            _ => main_file.table.literal_at(last).is_some(),
        }
    }

    fn is_in_closure(&self) -> bool {
        let main_file = &self.resolver.main_file;
        let is_parsed =
            main_file.table.use_at(self.offset.saturating_sub(1)).is_some_and(|found| found.flags.has(Flag::Closure));
        is_parsed
            || main_file
                .openings(self.offset)
                .any(|opening| main_file.text.bytes[opening.bracket.end..].starts_with(b":"))
    }
}

impl Completions {
    pub(super) fn new(range: Range<usize>, typed: &[u8], items: impl IntoIterator<Item = Completion>) -> Self {
        let mut items = Vec::from_iter(items);
        let is_complete = items.len() <= MAX_ITEMS;
        items.sort_by_key(|item| !starts_like(typed, item.name.as_bytes()));
        items.truncate(MAX_ITEMS);
        Self { range, items, is_complete, is_led: true }
    }
}

impl Completion {
    pub(super) fn new(name: &str, kind: NameKind, detail: &str) -> Self {
        Self { name: name.into(), kind, detail: detail.split_whitespace().collect::<Vec<_>>().join(" ") }
    }

    pub(super) fn of(found: &DefinitionRef) -> Self {
        let (text, definition) = (&found.file().text, found.definition());
        let heading = definition.heading.start()..definition.heading.end().min(definition.heading.start() + MAX_DETAIL);
        Self::new(&text.string(definition.name.range()), definition.kind, &text.string(heading))
    }
}

/// Whether `name` has the typed letters in their order, in any case.
pub(super) fn matches(typed: &[u8], name: &[u8]) -> bool {
    let mut letters = name.iter();
    typed.iter().all(|wanted| letters.any(|letter| letter.eq_ignore_ascii_case(wanted)))
}

fn starts_like(typed: &[u8], name: &[u8]) -> bool {
    name.get(..typed.len()).is_some_and(|start| start.eq_ignore_ascii_case(typed))
}
