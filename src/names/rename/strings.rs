//! Strings that may stand for the name, though the code does not show that they do.

use std::ops::Range;

use super::doubts::Context;
use crate::dialect::{ArgumentMeaning, Receiver};
use crate::names::kind::NameKind;
use crate::names::objects::Object;
use crate::names::place::Place;
use crate::names::strings::StringRole;
use crate::names::survey::Occurrence;
use crate::names::table::ScopeKind;

/// The starts of a name that code may complete as it runs, such as `query_` of `query_weight`.
pub(super) fn starts(name: &[u8]) -> impl Iterator<Item = &[u8]> {
    let ends_word =
        |&end: &usize| name[end - 1] == b'_' || (name[end - 1].is_ascii_lowercase() && name[end].is_ascii_uppercase());
    (2..name.len()).filter(ends_word).map(|end| &name[..end])
}

impl Context<'_> {
    /// Whether a literal that holds the word may stand for the name.
    pub fn may_name_it(&self, Occurrence { place, word, .. }: &Occurrence, literal: &Range<usize>) -> bool {
        let (rename, file, naming) = (self.rename, place.file(), self.rename.resolver.naming);
        let is_path = file.table.links.iter().any(|link| link.node.contains(literal.start));
        // Prose and paths name nothing.
        let is_bare = !is_path && !file.text.bytes[literal.clone()].iter().any(|byte| matches!(byte, b' ' | b'/'));
        if rename.target.scope().kind() == ScopeKind::Macro {
            return true;
        } else if rename.is_virtual() {
            let is_embedded =
                naming.embedded_call.is_some_and(|mark| file.text.bytes[..word.start].ends_with(mark.as_bytes()));
            return (is_embedded && (rename.is_callable || self.reaches()))
                || (is_bare && self.may_call_it(place, literal));
        }
        let opening = file.openings(literal.start).next().map(|opening| opening.bracket);
        let callee = opening.as_ref().and_then(|bracket| file.callee(bracket));
        let is_reflected = callee.is_some_and(|callee| file.text.is_among(&callee, naming.reflection))
            || matches!(rename.resolver.string_role(place, literal), StringRole::Name { kind: NameKind::Variable, .. });
        let mut starts = [Some(literal.start), opening.map(|bracket| bracket.start)].into_iter().flatten();
        let is_selected = starts.any(|start| file.selector_before(start).is_some());
        (is_reflected || (is_selected && is_bare && rename.is_member())) && self.reaches()
    }

    /// Whether a string may become the name in a call that reaches the function.
    fn may_call_it(&self, place: &Place, literal: &Range<usize>) -> bool {
        let (rename, resolver) = (self.rename, self.rename.resolver);
        match resolver.string_role(place, literal) {
            StringRole::Text | StringRole::Name { kind: NameKind::Variable, .. } => false,
            StringRole::Name { receiver, .. } => match resolver.object(place, &receiver) {
                Object::This => self.reaches(),
                Object::Exactly(path) => resolver.unit(&path).is_none_or(|unit| Context::new(rename, &unit).reaches()),
                _ => rename.is_callable || self.reaches(),
            },
            StringRole::Unknown => rename.is_callable || self.reaches(),
        }
    }

    /// Whether code puts the name of the function together from its start, as in `"query_" + what`.
    pub fn check_computed_names(&self) {
        let rename = self.rename;
        let starts: Vec<_> = starts(&rename.family.old).filter(|_| rename.is_virtual()).collect();
        for (part, file) in self.unit.parts.iter().map(|part| &part.file).enumerate().filter(|_| !starts.is_empty()) {
            for &literal in &file.table.literals {
                let is_start = |start: &&[u8]| match file.bytes(literal)[1..].strip_prefix(*start) {
                    Some(b"\"") => file.text.next_byte(literal.end()) == Some(b'+'),
                    Some(rest) => rest.starts_with(b"%s") && !rest.contains(&b' '),
                    None => false,
                };
                let place = || Place { unit: self.unit.clone(), part, offset: literal.start() };
                if starts.iter().any(is_start) && self.may_complete_a_call(&place(), &literal.range()) {
                    rename
                        .doubt(&place(), || format!("a string that is put together may name `{}`", rename.old_name()));
                }
            }
        }
    }

    /// A mere piece of a string that is passed on is far from a call, so it counts only near one.
    fn may_complete_a_call(&self, place: &Place, literal: &Range<usize>) -> bool {
        let (file, resolver) = (place.file(), self.rename.resolver);
        let calls_by_name = || {
            let routine =
                file.table.routine_at(place.offset).map_or(0..0, |scope| file.table.scopes[scope].node.range());
            let mut specials = file.table.uses[file.table.uses_in(routine)]
                .iter()
                .flat_map(|found| resolver.dialect.special_arguments(file.bytes(found.name)));
            specials.any(
                |special| matches!(special.meaning, ArgumentMeaning::Function(receiver) if receiver != Receiver::This),
            )
        };
        match resolver.string_role(place, literal) {
            StringRole::Unknown => self.reaches() || (self.rename.is_callable && calls_by_name()),
            _ => self.may_call_it(place, literal),
        }
    }
}
