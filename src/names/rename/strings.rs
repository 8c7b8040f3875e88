//! Strings that may stand for the name, though the code does not show that they do.

use std::ops::Range;

use super::doubts::Context;
use crate::dialect::{ArgumentMeaning, Receiver};
use crate::names::file::File;
use crate::names::kind::NameKind;
use crate::names::place::{Object, Place};
use crate::names::strings::StringRole;
use crate::names::survey::Occurrence;
use crate::names::table::{ScopeKind, Span, Use};

/// What a string has of a name that code may complete as it runs.
enum Piece {
    /// Its first words, such as `query_` of `query_weight`.
    Words,
    /// Any other start, or an end. That is little evidence, unless it stands where a name is wanted.
    Letters,
}

fn piece_of(name: &[u8], file: &File, literal: Span) -> Option<Piece> {
    // Adjacent strings may be one literal.
    let literal = Span::from(file.token_at(literal.start())?.1);
    let text = file.bytes(literal).strip_prefix(b"\"")?.strip_suffix(b"\"")?;
    let format = text.iter().position(|&byte| byte == b'%').filter(|_| !text.contains(&b' '));
    let start = &text[..format.unwrap_or(text.len())];
    let is_plus = |token: &Range<usize>| file.text.is_among(token, &["+"]);
    let is_continued = || {
        let next = file.tokens_in(literal.end()..file.text.bytes.len()).next();
        format.is_some() || next.is_some_and(|(_, token)| is_plus(&token) || file.is_string(&token))
    };
    if start.is_empty() || start.len() >= name.len() {
        None
    } else if name.starts_with(start) && is_continued() {
        let (last, next) = (name[start.len() - 1], name[start.len()]);
        let ends_word = start.len() > 1 && (last == b'_' || (last.is_ascii_lowercase() && next.is_ascii_uppercase()));
        Some(if ends_word { Piece::Words } else { Piece::Letters })
    } else {
        let is_end = name.ends_with(text) && file.token_before(literal.start()).as_ref().is_some_and(is_plus);
        is_end.then_some(Piece::Letters)
    }
}

/// The positions at which the built-in function of this name takes a name.
fn name_positions(file: &File, function: &Use) -> impl Iterator<Item = usize> {
    let specials = file.text.dialect.special_arguments(file.bytes(function.name)).iter();
    let names = specials
        .filter(|special| matches!(special.meaning, ArgumentMeaning::Function(_) | ArgumentMeaning::Variable(_)));
    names.map(|special| special.position)
}

/// The arguments of a file that stand where a built-in function takes a name.
fn name_arguments(file: &File) -> impl Iterator<Item = Range<usize>> {
    file.table.uses.iter().filter(|call| call.is_called()).flat_map(|call| {
        name_positions(file, call).filter_map(|position| file.arguments(call.related.start()).get(position).cloned())
    })
}

impl Context<'_> {
    /// Whether a literal that holds the word may stand for the name.
    pub fn may_name_it(&self, Occurrence { place, word, .. }: &Occurrence, literal: &Range<usize>) -> bool {
        let (rename, file, naming) = (self.rename, place.file(), self.rename.resolver.naming);
        let is_path = file.table.links.iter().any(|link| link.node.contains(literal.start));
        // Prose and paths name nothing.
        let is_bare = !is_path && !file.text.bytes[literal.clone()].iter().any(|byte| matches!(byte, b' ' | b'/'));
        let is_global = rename.target.scope().is_top() || rename.is_member();
        let is_whole = literal.len() == word.len() + 2;
        if rename.target.scope().kind() == ScopeKind::Macro
            || (is_whole && !is_path && is_global && self.reaches() && self.has_names_as_data(place))
        {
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

    /// Whether the file of a place asks its own object for a name that is no constant, or gets a list of names.
    fn has_names_as_data(&self, place: &Place) -> bool {
        let (file, resolver) = (place.file(), self.rename.resolver);
        let is_computed_name = |argument: &Range<usize>| {
            let StringRole::Name { receiver, kind, .. } = resolver.string_role(place, argument) else { return false };
            let tokens: Vec<_> = file.tokens_in(argument.clone()).map(|(_, token)| token).collect();
            let is_closure = resolver.naming.closure_starts.iter().any(|start| {
                tokens.first().is_some_and(|first| file.text.bytes[first.start..].starts_with(start.as_bytes()))
            });
            kind == self.rename.definition().kind
                && !is_closure
                && !tokens.first().is_some_and(|first| file.is_string(first))
                && resolver.object(&place.at(argument.start), &receiver) == Object::This
        };
        let gives_or_takes_names = |used: &Use| {
            // A closure of a function that takes a name can be given any.
            let is_closure = !used.is_called() && name_positions(file, used).next().is_some();
            is_closure || file.text.is_among(&used.name.range(), resolver.naming.introspection)
        };
        file.table.uses.iter().any(gives_or_takes_names)
            || name_arguments(file).any(|argument| is_computed_name(&argument))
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

    /// Whether code puts the name of the function together from pieces, as in `"query_" + what`.
    pub fn check_computed_names(&self) {
        let rename = self.rename;
        for (part, file) in self.unit.parts.iter().map(|part| &part.file).enumerate().filter(|_| rename.is_virtual()) {
            let place_at = |offset| Place { unit: self.unit.clone(), part, offset };
            let doubt = |place: Place| {
                rename.doubt(&place, || format!("a string that is put together may name `{}`", rename.old_name()));
            };
            for argument in name_arguments(file) {
                let place = place_at(argument.start);
                if self.has_hidden_piece(&place, &argument) && self.may_call_it(&place, &argument) {
                    doubt(place);
                }
            }
            for &literal in &file.table.literals {
                let place = || place_at(literal.start());
                let may_name_it = match piece_of(&rename.family.old, file, literal) {
                    Some(Piece::Words) => self.may_complete_a_call(&place(), &literal.range()),
                    Some(Piece::Letters) => {
                        let role = rename.resolver.string_role(&place(), &literal.range());
                        matches!(role, StringRole::Name { .. }) && self.may_call_it(&place(), &literal.range())
                    }
                    None => false,
                };
                if may_name_it {
                    doubt(place());
                }
            }
        }
    }

    /// Whether an argument has the start or end of the name in a macro, with escapes, or in a call such as `sprintf`.
    fn has_hidden_piece(&self, place: &Place, argument: &Range<usize>) -> bool {
        let (file, name) = (place.file(), &self.rename.family.old);
        let tokens: Vec<_> = file.tokens_in(argument.clone()).map(|(_, token)| token).collect();
        let is_call = tokens
            .first()
            .is_some_and(|first| file.text.is_among(first, self.rename.resolver.dialect.spec().printing.formatters));
        let is_hidden = |token: &&Range<usize>| {
            let bytes = &file.text.bytes[(*token).clone()];
            file.is_string(token) && (is_call || bytes[0] != b'"' || bytes.contains(&b'\\'))
        };
        let mut values =
            tokens.iter().filter(is_hidden).filter_map(|token| self.unit.constant_at(place.part, token.clone()));
        values.any(|piece| match (piece.as_bytes(), tokens.len()) {
            ([], _) => false,
            (whole, 1) => whole == name,
            (piece, _) => name.starts_with(piece) || name.ends_with(piece),
        })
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
