//! What may be typed at a place: names, members, keywords and paths.

use std::collections::HashSet;
use std::ops::Range;
use std::path::Path;

use super::cursor::Cursor;
use super::flag::Flag;
use super::kind::NameKind;
use super::mention::{Mention, Receiver, Role};
use super::objects::Object;
use super::place::DefinitionRef;
use super::query::{Query, Resolution};
use crate::lexer::Class;
use crate::project::FileKind;

const MAX_ITEMS: usize = 1000;
const MAX_DETAIL: usize = 160;
const MAX_LINK: usize = 300;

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
    /// What may be typed here. That is nothing in a comment, and only a path in a literal.
    pub fn completions(&self) -> Completions {
        let mut found = self.completions_in_text();
        found.range = self.resolver.focus.text.source_range(found.range);
        found
    }

    fn completions_in_text(&self) -> Completions {
        let (focus, naming) = (&self.resolver.focus, self.resolver.naming);
        if let Some(paths) = self.paths() {
            return paths;
        }
        let word = self.offset.checked_sub(1).and_then(|last| focus.text.word_at(last));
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
        let role = focus.role_of(&range);
        let keywords = naming.keywords.split_whitespace().filter(|_| matches!(role, Role::Plain(_)) && !wants_macro);
        let mut resolution = self.offered(&Mention::new(range.clone(), role.clone()));
        if wants_macro {
            resolution.found.retain(|found| found.definition().kind == NameKind::Macro);
            resolution.builtins.retain(|builtin| NameKind::of_builtin(builtin.kind) == NameKind::Macro);
        }
        // In `a[i.`, the point is far more likely the start of a range than of a call.
        let is_range = resolution.is_open
            && focus.openings(range.start).next().is_some_and(|own| self.bytes(&own.bracket) == b"[");
        let mut seen = HashSet::new();
        let mut is_wanted = |name: &[u8]| {
            matches(typed, name)
                && seen.insert(if naming.ignores_case { name.to_ascii_lowercase() } else { name.to_vec() })
        };
        let is_typed = |found: &DefinitionRef| {
            found.part == 0 && found.file().path == focus.path && found.definition().name.start() == range.start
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
            is_led: !matches!(role, Role::Plain(NameKind::Variable)) && !is_range,
            ..Completions::new(range, typed, items)
        }
    }

    fn offered(&self, mention: &Mention) -> Resolution {
        let resolver = &self.resolver;
        let place = resolver.place(self.offset);
        let mut resolution = resolver.resolve(&place, mention, Query::EVERYTHING);
        if let Role::Member { object, .. } = &mention.role {
            let is_inside = object.last().is_some_and(|last| resolver.focus.text.is_this(last));
            resolution.found.retain(|found| is_inside || found.is_exported(false));
        }
        if resolution.is_empty()
            && resolver.naming.calls_by_name
            && !matches!(mention.role, Role::Plain(_) | Role::Qualified(_))
        {
            let operand = resolver
                .focus
                .selector_before(mention.word.start)
                .and_then(|selector| resolver.focus.operand_before(selector.start));
            let object = resolver.object(&place, &operand.map_or(Receiver::Unknown, Receiver::Code));
            // Of an object that is not known, the best guess is that it is like this one.
            let known = if object == Object::Unknown { &Object::This } else { &object };
            let mut functions = resolver.in_object(&place, known, Query::EVERYTHING.of(NameKind::Function));
            functions.found.retain(|found| !found.is_private());
            return Resolution { is_open: object == Object::Unknown, ..functions };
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
        let line = self.bytes(&(self.resolver.focus.text.line_at(offset).start..offset));
        let rest = line.strip_prefix(b"#").filter(|_| !self.resolver.naming.directives.is_empty())?.trim_ascii_start();
        let name = &rest[..rest.iter().take_while(|byte| byte.is_ascii_alphabetic()).count()];
        (rest.is_empty() || !name.is_empty()).then_some(name)
    }

    /// Whether the cursor is in a literal or a comment.
    fn is_in_prose(&self) -> bool {
        let (focus, Some(last)) = (&self.resolver.focus, self.offset.checked_sub(1)) else { return false };
        let is_closed = |comment: &Range<usize>| {
            focus
                .text
                .dialect
                .block_comments()
                .iter()
                .any(|(_, closer)| self.bytes(comment).ends_with(closer.as_bytes()))
        };
        match focus.token_at(last) {
            Some((Class::Comment, comment)) => self.offset < comment.end || !is_closed(&comment),
            Some((Class::Literal(_), _)) => true,
            _ => focus.table.literal_at(last).is_some(),
        }
    }

    fn is_in_closure(&self) -> bool {
        let focus = &self.resolver.focus;
        let is_parsed =
            focus.table.use_at(self.offset.saturating_sub(1)).is_some_and(|found| found.flags.has(Flag::Closure));
        is_parsed
            || focus.openings(self.offset).any(|opening| focus.text.bytes[opening.bracket.end..].starts_with(b":"))
    }

    /// The entries of the folder whose path is being typed.
    fn paths(&self) -> Option<Completions> {
        let (focus, naming, project) = (&self.resolver.focus, self.resolver.naming, &self.resolver.project);
        let first = focus.text.line_at(self.offset).start;
        let (start, typed, is_include) = (first..self.offset.min(first + MAX_LINK)).find_map(|start| {
            let code = self.bytes(&(start..self.offset));
            let typed = (naming.path_in)(code).filter(|typed| {
                code.ends_with(typed) && (!typed.is_empty() || code.len() == 1 || code.ends_with(b" "))
            })?;
            let before = self.bytes(&(first..start)).trim_ascii_end();
            let word = naming.words(before).last().filter(|word| before.ends_with(word));
            let link = naming.link_words.iter().find(|(own, _)| Some(own.as_bytes()) == word);
            Some((
                start,
                typed,
                link.map(|&(_, is_include)| is_include).or(naming.link_words.is_empty().then_some(true))?,
            ))
        })?;
        let (folder, name) = typed.split_at(typed.iter().rposition(|&byte| byte == b'/').map_or(0, |slash| slash + 1));
        let (folder, beside) = (focus.text.decoded(folder), focus.path.parent()?.to_path_buf());
        let bases = match focus.text.bytes[start] {
            _ if folder.starts_with('/') => vec![project.root().into()],
            b'<' => project.include_folders(&focus.path),
            _ if is_include && project.layout().rooted_paths => {
                [vec![beside], project.include_folders(&focus.path)].concat()
            }
            _ if project.layout().rooted_paths => vec![project.root().into(), beside],
            _ => vec![beside],
        };
        let mut entries: Vec<_> =
            bases.iter().flat_map(|base| project.list(&base.join(folder.trim_start_matches('/')))).collect();
        entries.sort_by(|one, other| one.0.cmp(&other.0));
        entries.dedup();
        let items = entries.iter().filter_map(|(entry, kind)| {
            let entry = entry.to_str().filter(|entry| !entry.starts_with('.') && matches(name, entry.as_bytes()))?;
            match kind {
                FileKind::File => {
                    focus.text.dialect.claims(Path::new(entry)).then(|| Completion::new(entry, NameKind::File, ""))
                }
                _ => Some(Completion::new(&format!("{entry}/"), NameKind::Folder, "")),
            }
        });
        Some(Completions::new(self.offset - name.len()..self.offset, name, items))
    }
}

impl Completions {
    fn new(range: Range<usize>, typed: &[u8], items: impl IntoIterator<Item = Completion>) -> Self {
        let mut items = Vec::from_iter(items);
        let is_complete = items.len() <= MAX_ITEMS;
        items.sort_by_key(|item| !starts_like(typed, item.name.as_bytes()));
        items.truncate(MAX_ITEMS);
        Self { range, items, is_complete, is_led: true }
    }
}

impl Completion {
    fn new(name: &str, kind: NameKind, detail: &str) -> Self {
        Self { name: name.into(), kind, detail: detail.split_whitespace().collect::<Vec<_>>().join(" ") }
    }

    fn of(found: &DefinitionRef) -> Self {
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
