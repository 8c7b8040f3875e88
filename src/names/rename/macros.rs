//! A name in the body of a macro means something anew at each use, and an argument may end up in a string.

use super::doubts::Context;
use super::{Rename, Verdict, refuse};
use crate::names::NameKind;
use crate::names::mention::WordKind;
use crate::names::query::Query;
use crate::names::scan::Words;
use crate::names::survey::Occurrence;
use crate::names::table::ScopeKind;
use crate::names::unit::{DefinitionRef, Place, ScopeRef};

pub(super) fn check(rename: &Rename<'_>, context: &Context<'_>, sites: &[Occurrence]) -> Verdict {
    let (resolver, top) = (rename.resolver, ScopeRef::top(context.unit).place(0));
    let macros = resolver.macros_of(&top, Query::EVERYTHING);
    if macros.is_empty() || rename.target.scope_ref().kind() == ScopeKind::Macro {
        return Ok(());
    }
    let quoting = with_users(&macros, quotes_parameter);
    for site in sites.iter().filter(|_| !quoting.is_empty()) {
        let text = &site.place.file().text;
        let mut callees = text.openings(site.word.start).filter_map(|opening| text.callee(&opening.bracket));
        if let Some(callee) = callees.find(|callee| quoting.contains(&&text.source[callee.clone()]))
            && matches!(site.spot, WordKind::Name(_))
            && resolver.naming.same(&text.source[site.word.clone()], &rename.family.old)
            && (rename.is_callable || context.reaches())
        {
            let (name, callee) = (rename.old_name(), text.string(callee));
            return refuse(&site.place, format!("`{name}` is given to the macro `{callee}`, which uses it as text"));
        }
    }
    let kind = rename.definition().kind;
    if kind == NameKind::Macro || rename.is_member() || !context.reaches() {
        return Ok(());
    }
    for (name, is_old) in [(&rename.family.old[..], true), (rename.new, false)] {
        let users =
            Words::new(resolver.naming, with_users(&macros, |found| free_words(found).any(|word| word == name)));
        for (part, file) in context.unit.parts.iter().map(|part| &part.file).enumerate() {
            for word in users.find(&file.text.source, 0..usize::MAX) {
                let place = Place { part, offset: word.start, ..top.clone() };
                if place.levels().all(|scope_ref| scope_ref.kind() != ScopeKind::Macro) {
                    check_use(rename, &place, is_old)?;
                }
            }
        }
    }
    Ok(())
}

/// Checks a use of a macro that brings the old or the new name with it.
fn check_use(rename: &Rename<'_>, place: &Place, is_old: bool) -> Verdict {
    let (resolver, kind) = (rename.resolver, rename.definition().kind);
    let is_ours =
        |query: Query<'_>| resolver.lookup(place, query.of(kind)).found.iter().any(|found| rename.is_ours(found));
    let holds = match is_old {
        true if rename.is_in_macro => is_ours(Query::named(&rename.family.old)) && is_ours(rename.afterwards()),
        true => !is_ours(Query::named(&rename.family.old)),
        false => !is_ours(rename.afterwards()),
    };
    let (text, name) = (&place.file().text, if is_old { rename.old_name() } else { rename.new_name() });
    match text.word_at(place.offset).filter(|_| !holds) {
        Some(word) => refuse(place, format!("the macro `{}` uses `{name}`", text.string(word))),
        None => Ok(()),
    }
}

/// The names of the macros that pass a test, and of those that use them at any depth.
fn with_users(macros: &[DefinitionRef], test: impl Fn(&DefinitionRef) -> bool) -> Vec<&[u8]> {
    let (mut last, mut rest): (Vec<_>, Vec<_>) = macros.iter().partition(|found| test(found));
    let mut names = Vec::new();
    while !last.is_empty() {
        let new: Vec<_> = last.iter().map(|found| found.name()).collect();
        (last, rest) = rest.into_iter().partition(|found| free_words(found).any(|word| new.contains(&word)));
        names.extend(new);
    }
    names
}

fn is_parameter(found: &DefinitionRef, word: &[u8]) -> bool {
    let (file, table) = (found.file(), &found.file().table);
    let scope = table.own_scope(found.definition());
    scope
        .is_some_and(|scope| table.in_scope(scope, Some(word)).any(|at| file.bytes(table.definitions[at].name) == word))
}

/// The pieces of a macro's body, which are code and string by turns.
fn pieces(found: &DefinitionRef) -> impl Iterator<Item = &[u8]> {
    let mut is_escaped = false;
    found.file().bytes(found.definition().value).split(move |&byte| {
        let was_escaped = is_escaped;
        is_escaped = byte == b'\\' && !was_escaped;
        byte == b'"' && !was_escaped
    })
}

fn free_words(found: &DefinitionRef) -> impl Iterator<Item = &[u8]> {
    let naming = found.file().text.naming();
    pieces(found).step_by(2).flat_map(|code| naming.words(code)).filter(|word| !is_parameter(found, word))
}

/// Whether a parameter stands in a string or for a member.
fn quotes_parameter(found: &DefinitionRef) -> bool {
    let naming = found.file().text.naming();
    let is_selected = |code: &[u8]| {
        let starts = naming
            .selectors
            .iter()
            .flat_map(|selector| memchr::memmem::find_iter(code, selector).map(|at| at + selector.len()));
        let mut members = starts
            .filter(|&at| !code[..at].ends_with(b".."))
            .filter_map(|at| code[at..].trim_ascii_start().split(|&byte| !naming.is_letter(byte)).next());
        members.any(|word| is_parameter(found, word))
    };
    pieces(found).skip(1).step_by(2).flat_map(|string| naming.words(string)).any(|word| is_parameter(found, word))
        || pieces(found).step_by(2).any(is_selected)
}
