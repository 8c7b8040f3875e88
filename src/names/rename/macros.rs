//! A word in the body or the arguments of a macro is written once, but means something anew wherever it is expanded.

use std::collections::{BTreeMap, HashSet};
use std::ops::Range;

use super::Rename;
use super::doubts::Context;
use super::outcome::{Verdict, refuse};
use crate::lexer::Class;
use crate::names::file::Key;
use crate::names::kind::NameKind;
use crate::names::location::Location;
use crate::names::mention::{Role, WordKind};
use crate::names::place::{DefinitionRef, Place, ScopeRef};
use crate::names::query::Query;
use crate::names::survey::Occurrence;
use crate::names::table::ScopeKind;
use crate::names::unit::Branch;
use crate::names::words::Words;

/// The words of the old name that macros repeat, by the place where they are written.
#[derive(Default)]
pub(super) struct MacroWords(BTreeMap<Key, Meanings>);

#[derive(Default)]
struct Meanings {
    /// A use of the macro in which the word means the family.
    ours: Option<Place>,
    /// One in which it means something else.
    other: Option<Place>,
    /// Whether it means the family where it is written. That counts only if the macro is never used.
    is_ours_unexpanded: bool,
}

impl MacroWords {
    /// Takes an occurrence of the old name, and returns whether it is a word of a macro.
    pub fn add(&mut self, context: &Context<'_>, occurrence: &Occurrence, is_ours: bool) -> bool {
        let place = &occurrence.place;
        match &occurrence.kind {
            _ if place.file().is_made_up(&occurrence.word) => {}
            _ if occurrence.is_in_expansion() => self.add_meaning(occurrence.key(), place, is_ours),
            WordKind::Name(mention) if mention.is_loose => {
                self.0.entry(occurrence.key()).or_default().is_ours_unexpanded |= is_ours;
                check_quoting(context, occurrence, is_ours);
            }
            WordKind::Argument(_) if is_used_as_text(context.rename, occurrence, is_ours) => {
                let (rename, user) = (context.rename, name_at(place));
                rename.doubt(place, || {
                    format!("`{}` is given to the macro `{user}`, which uses it as text", rename.old_name())
                });
            }
            _ => {
                check_quoting(context, occurrence, is_ours && place.is_off());
                return false;
            }
        }
        true
    }

    fn add_meaning(&mut self, key: Key, place: &Place, is_ours: bool) {
        let meanings = self.0.entry(key).or_default();
        (if is_ours { &mut meanings.ours } else { &mut meanings.other }).get_or_insert_with(|| place.clone());
    }

    /// Takes the uses of macros that the preprocessor has not expanded with every definition that the macro may have.
    pub fn add_unexpanded_uses(&mut self, context: &Context<'_>) -> Verdict {
        let (rename, resolver, kind) = (context.rename, context.rename.resolver, context.rename.definition().kind);
        if kind == NameKind::Macro || rename.is_member() || rename.target.scope().kind() == ScopeKind::Macro {
            return Ok(());
        }
        let macros = resolver.macros_of(&ScopeRef::top(context.unit).place(0), Query::EVERYTHING);
        for found in &macros {
            let named = |name: &[u8]| {
                free_words(found).filter(|word| found.file().text.bytes[word.clone()] == *name).collect::<Vec<_>>()
            };
            let (old, new) = (named(&rename.family.old), named(rename.new));
            if (old.is_empty() && new.is_empty()) || !context.reaches() {
                continue;
            }
            for place in uses_of(context, &with_users(&macros, |other| other.key() == found.key())) {
                let is_expanded =
                    place.file().text.replaced_at(place.offset).is_some_and(|invocation| invocation.is_sure);
                if is_expanded && found.branch() == Branch::On {
                    continue;
                }
                let is_ours = |query: Query<'_>| rename.finds_ours(&resolver.lookup(&place, query.of(kind)));
                if !new.is_empty() && is_ours(rename.afterwards()) {
                    return refuse(&place, format!("the macro `{}` uses `{}`", name_at(&place), rename.new_name()));
                }
                old.iter().for_each(|word| {
                    self.add_meaning(found.file().key(word), &place, is_ours(Query::named(&rename.family.old)))
                });
            }
        }
        Ok(())
    }

    /// The words that mean the family wherever they are expanded. One that does so only sometimes is a doubt.
    pub fn edits(self, rename: &Rename<'_>) -> Vec<(Key, Location)> {
        let mut edits = Vec::new();
        for (key, Meanings { ours, other, is_ours_unexpanded }) in self.0 {
            // The uses of the macro outside the region of a local name were not read.
            let is_read_everywhere = rename.region.as_ref().is_none_or(|region| {
                let main_file = &rename.resolver.main_file;
                key.0 == main_file.path
                    && main_file
                        .text
                        .source_range(region.start..region.end.min(main_file.text.bytes.len()))
                        .contains(&key.1)
            });
            match (ours, other) {
                (Some(_), None) if is_read_everywhere => {}
                (None, None) if is_ours_unexpanded => {}
                (Some(ours), other) => {
                    let place = other.unwrap_or(ours);
                    rename.doubt(&place, || format!("the macro `{}` uses `{}`", name_at(&place), rename.old_name()));
                    continue;
                }
                (None, _) => continue,
            }
            edits.push((key.clone(), Location::new(&key.0, key.1..key.1 + rename.family.old.len())));
        }
        edits
    }
}

/// The name of the macro that is used at a place, or whose expansion holds it.
fn name_at(place: &Place) -> String {
    let text = &place.file().text;
    let start = text.invocation_at(place.offset).map_or(place.offset, |invocation| invocation.written.start());
    text.word_at(start).map(|word| text.string(word)).unwrap_or_default()
}

/// Whether an argument that is the macro to be renamed is put into a string, or one that looks like the name is only
/// ever put into strings.
fn is_used_as_text(rename: &Rename<'_>, Occurrence { place, word, .. }: &Occurrence, is_our_macro: bool) -> bool {
    let (file, query) = (place.file(), Query::named(&rename.family.old).of(rename.definition().kind));
    let copies = file.text.copies(word, &file.path);
    let is_text = |copy: &Range<usize>| matches!(rename.resolver.word_kind(place, copy.clone()), WordKind::Literal(_));
    let looks_like_ours = || copies.iter().all(is_text) && rename.finds_ours(&rename.resolver.lookup(place, query));
    matches!(file.token_at(word.start), Some((Class::Word, _)))
        && if is_our_macro { copies.iter().any(is_text) } else { looks_like_ours() }
}

/// Whether a word is given to a macro that has a definition which uses an argument as text.
fn check_quoting(context: &Context<'_>, Occurrence { place, word, .. }: &Occurrence, is_wanted: bool) {
    let (rename, file) = (context.rename, place.file());
    if !is_wanted || rename.target.scope().kind() == ScopeKind::Macro {
        return;
    }
    let macros = rename.resolver.macros_of(place, Query::EVERYTHING);
    let quoting = with_users(&macros, quotes_parameter);
    let mut callees = file.openings(word.start).filter_map(|opening| file.callee(&opening.bracket));
    if let Some(callee) = callees.find(|callee| quoting.contains(&file.text.bytes[callee.clone()])) {
        let callee = file.text.string(callee);
        rename.doubt(place, || {
            format!("`{}` is given to the macro `{callee}`, which uses it as text", rename.old_name())
        });
    }
}

/// The places outside the bodies of macros where any of these is used.
fn uses_of(context: &Context<'_>, names: &HashSet<&[u8]>) -> Vec<Place> {
    let (words, mut found) = (Words::new(context.rename.resolver.naming, names), Vec::new());
    for (part, file) in context.unit.parts.iter().map(|part| &part.file).enumerate() {
        let within =
            context.rename.region.clone().map_or(0..usize::MAX, |region| if part == 0 { region } else { 0..0 });
        let is_code = |word: &Range<usize>| match file.word_kind(word.clone()) {
            WordKind::Name(mention) => !matches!(mention.role, Role::Plain(NameKind::Macro)),
            kind => matches!(kind, WordKind::Argument(_)),
        };
        let places = words.find(&file.text.bytes, within).filter(is_code).map(|word| Place {
            unit: context.unit.clone(),
            part,
            offset: word.start,
        });
        found.extend(places.filter(|place| place.scopes().all(|scope| scope.kind() != ScopeKind::Macro)));
    }
    found
}

/// The names of the macros that pass a test, and of those that use them at any depth.
fn with_users(macros: &[DefinitionRef], test: impl Fn(&DefinitionRef) -> bool) -> HashSet<&[u8]> {
    let (mut last, mut rest): (Vec<_>, Vec<_>) = macros.iter().partition(|found| test(found));
    let mut names = HashSet::new();
    while !last.is_empty() {
        names.extend(last.iter().map(|found| found.name()));
        let uses_one =
            |found: &&DefinitionRef| free_words(found).any(|word| names.contains(&found.file().text.bytes[word]));
        (last, rest) = rest.into_iter().partition(uses_one);
    }
    names
}

fn is_parameter(found: &DefinitionRef, word: &Range<usize>) -> bool {
    let (file, table) = (found.file(), &found.file().table);
    let name = &file.text.bytes[word.clone()];
    let has_it = |scope| table.in_scope(scope, Some(name)).any(|at| file.bytes(table.definitions[at].name) == name);
    table.own_scope(found.definition()).is_some_and(has_it)
}

/// The names in a macro's body that are not its parameters.
fn free_words(found: &DefinitionRef) -> impl Iterator<Item = Range<usize>> {
    let table = &found.file().table;
    let words = table.uses[table.uses_in(found.definition().value.range())].iter().map(|word| word.name.range());
    words.filter(|word| !is_parameter(found, word))
}

/// Whether a parameter stands in a string or for a member.
fn quotes_parameter(found: &DefinitionRef) -> bool {
    let file = found.file();
    let mut parameters = file.text.words_in(found.definition().value.range()).filter(|word| is_parameter(found, word));
    parameters.any(|word| file.table.literal_at(word.start).is_some() || file.selector_before(word.start).is_some())
}
