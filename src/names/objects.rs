//! Which program an object has, where the code shows it.

use std::ops::Range;
use std::sync::Arc;

use super::kind::NameKind;
use super::mention::{Receiver, Role};
use super::place::{DefinitionRef, Object, Place, ScopeRef};
use super::query::{Order, Query, Resolution};
use super::resolver::Resolver;
use super::unit::Unit;
use crate::dialect::ArgumentMeaning;

/// A variable that is named more often than this is not followed.
const MAX_USES: usize = 2000;

impl Resolver<'_> {
    pub fn object(&self, place: &Place, receiver: &Receiver) -> Object {
        match receiver {
            Receiver::This => Object::This,
            Receiver::Code(code) => self.object_in(place, code.clone()),
            Receiver::Unknown => Object::Unknown,
        }
    }

    /// The program that an object is known to have or inherit.
    pub fn program_of(&self, place: &Place, object: &Object) -> Option<Arc<Unit>> {
        match object {
            Object::This => Some(place.unit.clone()),
            Object::Exactly(path) | Object::AtLeast(path) | Object::Likely(path) => self.unit(path),
            Object::Unknown => None,
        }
    }

    /// What an object has under a name. The result is by name wherever another program may be the one that answers.
    pub fn in_object(&self, place: &Place, object: &Object, query: Query<'_>) -> Resolution {
        let Some(program) = self.program_of(place, object) else {
            return Resolution { is_by_name: true, ..Resolution::default() };
        };
        let (top, query, mut resolution) =
            (ScopeRef::top(&program), query.at_least(Order::Later), Resolution::default());
        self.program(&top.place(usize::MAX), self.declared(&top, query), query, &mut resolution);
        resolution.found.retain(|found| *object == Object::This || !found.is_private());
        resolution.is_by_name = match object {
            Object::This => false,
            Object::Exactly(_) => resolution.is_empty() && self.missing_link(&program).is_some(),
            Object::AtLeast(_) => resolution.is_empty(),
            Object::Likely(_) | Object::Unknown => true,
        };
        resolution
    }

    /// The object that some code of the part of `place` gives.
    fn object_in(&self, place: &Place, code: Range<usize>) -> Object {
        let (file, text) = (place.file(), &place.file().text);
        if let Some(path) = place.program_at(code.clone()) {
            return Object::Exactly(path);
        }
        let tokens: Vec<_> = file.tokens_in(code).map(|(_, token)| token).collect();
        let is_one_list = |opener: &Range<usize>, closer: &Range<usize>| {
            text.is_among(closer, &[")"])
                && file.openings(closer.start).next().is_some_and(|own| own.bracket == *opener)
        };
        let nested = |object: &dyn Fn() -> Object| self.nested(|| vec![object()]).pop().unwrap_or(Object::Unknown);
        match &tokens[..] {
            [name] if text.is_name(name) => nested(&|| self.object_of_variable(&place.at(name.start), name)),
            [opener, first, .., closer] if is_one_list(opener, closer) => {
                nested(&|| self.object_in(place, first.start..closer.start))
            }
            [callee, opener, .., closer] if is_one_list(opener, closer) => self.result_of(place, callee, opener.start),
            _ => Object::Unknown,
        }
    }

    /// The object that a call returns.
    fn result_of(&self, place: &Place, callee: &Range<usize>, opener: usize) -> Object {
        let file = place.file();
        let names_program = |meaning| matches!(meaning, ArgumentMeaning::Program | ArgumentMeaning::Object);
        match self.special_arguments(place, callee).iter().find(|special| names_program(special.meaning)) {
            Some(special) => {
                let path = file.arguments(opener).get(special.position).and_then(|code| place.program_at(code.clone()));
                path.map_or(Object::Unknown, Object::Exactly)
            }
            None if file.text.is_among(callee, self.naming.this_object.as_slice()) => Object::This,
            None => {
                let query = Query::named(&file.text.bytes[callee.clone()]).of(NameKind::Function);
                self.lookup(&place.at(callee.start), query).found.first().map_or(Object::Unknown, declared_object)
            }
        }
    }

    fn object_of_variable(&self, place: &Place, name: &Range<usize>) -> Object {
        let query = Query::named(&place.file().text.bytes[name.clone()]).of(NameKind::Variable).strict();
        let resolution = self.lookup(place, query);
        let [variable] = &resolution.found[..] else { return Object::Unknown };
        match (declared_object(variable), variable.definition().kind) {
            (Object::Unknown, NameKind::Variable) => self.known_assigned_object(variable),
            (declared, _) => declared,
        }
    }

    fn known_assigned_object(&self, variable: &DefinitionRef) -> Object {
        let (known, key) = (&self.memo.assigned_objects, (variable.unit.id, variable.part, variable.index));
        if let Some(object) = known.borrow().get(&key) {
            return object.clone();
        }
        // Variables that are assigned to each other would otherwise be followed without end.
        known.borrow_mut().insert(key, Object::Unknown);
        let object = self.assigned_object(variable).unwrap_or(Object::Unknown);
        known.borrow_mut().insert(key, object.clone());
        object
    }

    /// The one object that a variable is ever given, besides 0.
    fn assigned_object(&self, variable: &DefinitionRef) -> Option<Object> {
        let (file, definition, place) = (variable.file(), variable.definition(), variable.place());
        let (text, scope) = (&file.text, file.table.scopes[definition.scope as usize].span);
        // The variable of a loop gets its values from the loop.
        if definition.value.is_empty() && !matches!(text.next_byte(definition.name.end()), Some(b';' | b',')) {
            return None;
        }
        let mut values = Vec::from_iter(Some(definition.value.range()).filter(|value| !value.is_empty()));
        let uses = file.table.uses[file.table.uses_in(scope.range())].iter();
        for (count, found) in uses.filter(|found| file.bytes(found.name) == variable.name()).enumerate() {
            let is_variable = matches!(file.mention(found).role, Role::Plain(NameKind::Variable));
            let next = file.tokens_in(found.name.end()..text.bytes.len()).next()?.1;
            if count > MAX_USES || (is_variable && self.may_be_written(&place, &found.name.range(), &next)) {
                return None;
            } else if is_variable && text.is_among(&next, &["="]) {
                // The value ends where an argument would.
                values.push(file.arguments(next.start).into_iter().next()?);
            }
        }
        values.retain(|value| !text.is_among(value, &["0"]));
        let mut objects = values.into_iter().map(|value| self.object_in(&place, value));
        let first = objects.next()?;
        // Code in heirs and in other files of the unit has not been read.
        let is_shared = variable.scope().is_top() && (!variable.is_private() || variable.part > 0);
        match objects.all(|other| other == first).then_some(first)? {
            Object::Exactly(path) | Object::AtLeast(path) if is_shared => Some(Object::Likely(path)),
            Object::This if is_shared => None,
            object => Some(object),
        }
    }

    /// Whether a variable may get a value here in another way than by `=`.
    fn may_be_written(&self, place: &Place, name: &Range<usize>, next: &Range<usize>) -> bool {
        let (file, text) = (place.file(), &place.file().text);
        let is_reference = file.token_before(name.start).is_some_and(|before| text.is_among(&before, &["&"]));
        let is_update =
            text.bytes[next.clone()].ends_with(b"=") && !text.is_among(next, &["=", "==", "!=", "<=", ">="]);
        let word = file.openings(name.start).next().and_then(|opening| file.token_before(opening.bracket.start));
        let is_target = word.is_some_and(|word| text.is_among(&word, self.naming.writing_words));
        is_reference || is_update || (is_target && !text.is_among(next, self.naming.selectors))
    }
}

/// The object of a declaration whose type names a program, as `object "/std/player"` does.
fn declared_object(found: &DefinitionRef) -> Object {
    let (file, definition) = (found.file(), found.definition());
    let tokens: Vec<_> = file.tokens_in(definition.typed.range()).map(|(_, token)| token).collect();
    match &tokens[..] {
        // Without a type, `typed` is the value that the variable starts with.
        [word, path]
            if definition.typed != definition.value
                && file.text.naming().is_keyword(&file.text.bytes[word.clone()]) =>
        {
            found.place().program_at(path.clone()).map_or(Object::Unknown, Object::AtLeast)
        }
        _ => Object::Unknown,
    }
}
