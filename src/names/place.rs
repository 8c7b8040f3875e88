//! Places, scopes and definitions in a unit.

use std::cmp::Ordering;
use std::path::Path;
use std::sync::Arc;

use super::file::{File, Key};
use super::kind::NameKind;
use super::table::{Definition, FILE_SCOPE, ScopeKind};
use super::unit::{Branch, Edge, Unit};
use crate::dialect::Visibility;

#[derive(Clone)]
pub(super) struct Place {
    pub unit: Arc<Unit>,
    pub part: usize,
    pub offset: usize,
}

/// A scope of a unit.
#[derive(Clone)]
pub(super) struct ScopeRef {
    pub unit: Arc<Unit>,
    pub part: usize,
    pub index: usize,
}

/// A definition in a unit.
#[derive(Clone)]
pub(super) struct DefinitionRef {
    pub unit: Arc<Unit>,
    pub part: usize,
    pub index: usize,
}

/// Something that has members.
#[derive(Clone)]
pub(super) enum MemberSource {
    Scope(ScopeRef),
    Builtin(&'static str),
    Unknown,
}

/// What is known of the program of an object.
#[derive(Clone, PartialEq)]
pub(super) enum Object {
    /// The one that runs the code, which may be an heir of the program that holds the code.
    This,
    /// One that was made from this program.
    Exactly(Arc<Path>),
    /// One whose program is this one or inherits it.
    AtLeast(Arc<Path>),
    /// This one, unless an heir assigns another to the variable.
    Likely(Arc<Path>),
    Unknown,
}

impl MemberSource {
    pub fn is_unknown(&self) -> bool {
        matches!(self, Self::Unknown)
    }
}

impl Place {
    pub fn of_edge(unit: &Arc<Unit>, edge: &Edge) -> Self {
        Self { unit: unit.clone(), part: edge.part, offset: edge.link.node.start() }
    }

    pub fn file(&self) -> &Arc<File> {
        &self.unit.parts[self.part].file
    }

    pub fn at(&self, offset: usize) -> Self {
        Self { offset, ..self.clone() }
    }

    /// The definition with this index in the same part.
    pub fn definition(&self, index: usize) -> DefinitionRef {
        DefinitionRef { unit: self.unit.clone(), part: self.part, index }
    }

    /// The order in which the compiler comes by the two.
    pub fn order(&self, other: &Self) -> Ordering {
        other.order_of(self.part, self.offset)
    }

    /// The order of a place in the same unit, and this one.
    fn order_of(&self, part: usize, offset: usize) -> Ordering {
        let (own, others) = (&self.unit.parts[self.part].trail, &self.unit.parts[part].trail);
        others.iter().chain([&offset]).cmp(own.iter().chain([&self.offset]))
    }

    pub fn branch(&self) -> Branch {
        self.unit.parts[self.part].branches.at(self.offset)
    }

    pub fn is_off(&self) -> bool {
        self.branch() == Branch::Off
    }

    /// The scopes around it, the innermost first.
    pub fn scopes(&self) -> impl Iterator<Item = ScopeRef> {
        self.unit.outwards(self.part, self.offset).flat_map(move |(part, offset)| {
            let scopes = self.unit.parts[part].file.table.scopes_at(offset);
            let own = scopes.filter(move |&index| index != FILE_SCOPE || part == 0);
            own.map(move |index| ScopeRef { unit: self.unit.clone(), part, index })
        })
    }

    /// The words of each setting that the compiler may have read before it, with its branch. The last comes first.
    pub fn settings(&self) -> Vec<(Vec<&[u8]>, Branch)> {
        let mut found = Vec::new();
        for &(part, span) in &self.unit.settings {
            let (place, file) =
                (Self { unit: self.unit.clone(), part, offset: span.start() }, &self.unit.parts[part].file);
            if !place.is_off() && place.order(self).is_lt() {
                found.push((place, file.text.naming().words(file.bytes(span)).collect()));
            }
        }
        found.sort_by(|(one, _), (other, _)| other.order(one));
        found.into_iter().map(|(place, words)| (words, place.branch())).collect()
    }
}

impl ScopeRef {
    pub fn top(unit: &Arc<Unit>) -> Self {
        Self { unit: unit.clone(), part: 0, index: FILE_SCOPE }
    }

    pub fn file(&self) -> &Arc<File> {
        &self.unit.parts[self.part].file
    }

    pub fn kind(&self) -> ScopeKind {
        self.file().table.scopes[self.index].kind
    }

    pub fn is_top(&self) -> bool {
        self.index == FILE_SCOPE
    }

    pub fn place(&self, offset: usize) -> Place {
        Place { unit: self.unit.clone(), part: self.part, offset }
    }

    /// The routine, module or class that it is.
    pub fn owner(&self) -> Option<DefinitionRef> {
        Some(DefinitionRef { unit: self.unit.clone(), part: self.part, index: self.file().table.owner(self.index)? })
    }
}

impl DefinitionRef {
    pub fn file(&self) -> &Arc<File> {
        &self.unit.parts[self.part].file
    }

    pub fn definition(&self) -> &Definition {
        &self.file().table.definitions[self.index]
    }

    pub fn name(&self) -> &[u8] {
        self.file().bytes(self.definition().name)
    }

    pub fn key(&self) -> Key {
        self.file().key(&self.definition().name.range())
    }

    pub fn place(&self) -> Place {
        Place { unit: self.unit.clone(), part: self.part, offset: self.definition().name.start() }
    }

    /// The scope that it is defined in.
    pub fn scope(&self) -> ScopeRef {
        let own = self.definition().scope as usize;
        let (part, index) = if own == FILE_SCOPE { self.unit.parts[self.part].home } else { (self.part, own) };
        ScopeRef { unit: self.unit.clone(), part, index }
    }

    /// The scope that it is itself.
    pub fn own_scope(&self) -> Option<ScopeRef> {
        let index = self.file().table.own_scope(self.definition())?;
        Some(ScopeRef { unit: self.unit.clone(), part: self.part, index })
    }

    pub fn branch(&self) -> Branch {
        self.unit.parts[self.part].branches.at(self.definition().name.start())
    }

    /// Whether the preprocessor skips it. Of two headings for one body, only the first
    /// is parsed, so its parameters must stand in for the other's.
    pub fn is_off(&self) -> bool {
        let definition = self.definition();
        let last = definition.node.end().saturating_sub(1);
        definition.kind != NameKind::Parameter
            && self.branch() == Branch::Off
            && self.unit.parts[self.part].branches.at(last) == Branch::Off
    }

    /// Whether its scope has ended for it before a place in that scope.
    pub fn has_ended(&self, place: &Place) -> bool {
        self.part == place.part && self.file().table.is_cut_off(self.definition(), place.offset)
    }

    /// Whether the compiler has read it before a place. Another unit is compiled before the one that uses it.
    pub fn precedes(&self, place: &Place) -> bool {
        self.unit.id != place.unit.id || place.order_of(self.part, self.definition().onset.start()).is_le()
    }

    /// The words of its declaration that stand before any name that it declares.
    pub fn modifiers(&self) -> Vec<&[u8]> {
        let (file, extent) = (self.file(), self.definition().extent);
        let first = file.table.definitions_in(extent.range()).start;
        let tokens = file.tokens_in(extent.start()..file.table.definitions[first].name.start());
        tokens.map(|(_, token)| &file.text.bytes[token]).collect()
    }

    pub fn has_modifier(&self, words: &[&str]) -> bool {
        !words.is_empty() && self.modifiers().iter().any(|own| words.iter().any(|word| word.as_bytes() == *own))
    }

    /// Who can see it, at the least and at the most. The two differ if that depends on an undecided branch.
    pub fn visibility(&self) -> (Visibility, Visibility) {
        let (naming, is_routine) = (self.file().text.naming(), self.definition().kind == NameKind::Function);
        if let Some(own) = (naming.visibility)(&self.modifiers(), is_routine) {
            return (own, own);
        }
        let mut possible = Vec::new();
        for (words, branch) in self.place().settings() {
            let Some(default) = (naming.visibility)(&words, is_routine) else { continue };
            possible.push(default);
            if branch == Branch::On {
                return range_of(&possible);
            }
        }
        possible.push(Visibility::Public);
        range_of(&possible)
    }

    /// Whether it is certain that no heir can see it.
    pub fn is_private(&self) -> bool {
        self.visibility().1 == Visibility::Private
    }
}

fn range_of(possible: &[Visibility]) -> (Visibility, Visibility) {
    let widest = (Visibility::Public, Visibility::Private);
    possible.iter().fold(widest, |(least, most), &next| (least.min(next), most.max(next)))
}
