//! A file with the files that it includes, and places in that.

use std::cmp::Ordering;
use std::ops::Range;
use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;

use super::NameKind;
use super::file::File;
use super::table::{Definition, FILE_SCOPE, Link, LinkKind, ScopeKind};
use crate::expansion::{Inclusion, PreprocessedFile};

/// One inclusion of a file.
pub(super) struct Part {
    pub file: Arc<File>,
    /// The part that includes it, and where.
    pub parent: Option<(usize, usize)>,
    /// The offset of each directive on the way here from the main file.
    trail: Vec<usize>,
    /// The part and scope that get its outermost definitions.
    pub home: (usize, usize),
    /// The branches that the preprocessor is known to skip.
    pub off: Vec<Range<usize>>,
    /// Where each link of its table leads.
    pub targets: Vec<Option<Arc<Path>>>,
    /// `None` unless the preprocessor has read it.
    pub inclusion: Option<Inclusion>,
}

pub(super) struct Unit {
    /// No other unit of the session has it.
    pub id: usize,
    /// The main file is the first.
    pub parts: Vec<Part>,
    pub preprocessed: Option<Arc<PreprocessedFile>>,
}

impl Unit {
    pub fn add(&mut self, file: Arc<File>, parent: Option<(usize, usize)>, off: Vec<Range<usize>>) {
        let (trail, home) = parent.map_or((Vec::new(), (0, FILE_SCOPE)), |(part, offset)| {
            let holder = &self.parts[part];
            let scope = holder.file.table.scopes_at(offset).next().filter(|&scope| scope != FILE_SCOPE);
            ([&holder.trail[..], &[offset]].concat(), scope.map_or(holder.home, |scope| (part, scope)))
        });
        self.parts.push(Part { file, parent, trail, home, off, targets: Vec::new(), inclusion: None });
    }

    pub fn path(&self) -> &Arc<Path> {
        &self.parts[0].file.path
    }

    /// A part and those that include it, each with the offset that leads to `offset`.
    pub fn outwards(&self, part: usize, offset: usize) -> impl Iterator<Item = (usize, usize)> {
        std::iter::successors(Some((part, offset)), |&(part, _)| self.parts[part].parent)
    }
}

#[derive(Clone)]
pub(super) struct Place {
    pub unit: Rc<Unit>,
    pub part: usize,
    pub offset: usize,
}

/// A scope of a unit.
#[derive(Clone)]
pub(super) struct ScopeRef {
    pub unit: Rc<Unit>,
    pub part: usize,
    pub scope: usize,
}

/// A definition in a unit.
#[derive(Clone)]
pub(super) struct DefinitionRef {
    pub unit: Rc<Unit>,
    pub part: usize,
    pub index: usize,
}

/// A file and the offset of a name in it.
pub(super) type Key = (Arc<Path>, usize);

/// Each link of a unit with its place and target, in the order of the text.
pub(super) fn links(unit: &Rc<Unit>, is_wanted: impl Fn(LinkKind) -> bool) -> Vec<(Place, Link, Option<Arc<Path>>)> {
    let mut links = Vec::new();
    for (part, Part { file, targets, .. }) in unit.parts.iter().enumerate() {
        for (&link, target) in file.table.links.iter().zip(targets).filter(|(link, _)| is_wanted(link.kind)) {
            links.push((Place { unit: unit.clone(), part, offset: link.node.start() }, link, target.clone()));
        }
    }
    links.sort_by(|one, other| one.0.order(&other.0));
    links
}

impl Place {
    pub fn file(&self) -> &Arc<File> {
        &self.unit.parts[self.part].file
    }

    pub fn at(&self, offset: usize) -> Self {
        Self { offset, ..self.clone() }
    }

    /// As the compiler comes by the two.
    pub fn order(&self, other: &Self) -> Ordering {
        let (own, others) = (&self.unit.parts[self.part].trail, &other.unit.parts[other.part].trail);
        own.iter().chain([&self.offset]).cmp(others.iter().chain([&other.offset]))
    }

    pub fn is_off(&self) -> bool {
        let is_off = |(part, offset): (usize, usize)| self.unit.parts[part].off.iter().any(|off| off.contains(&offset));
        self.unit.outwards(self.part, self.offset).any(is_off)
    }

    /// The scopes around it, the innermost first.
    pub fn levels(&self) -> impl Iterator<Item = ScopeRef> {
        self.unit.outwards(self.part, self.offset).flat_map(move |(part, offset)| {
            let scopes = self.unit.parts[part].file.table.scopes_at(offset);
            let own = scopes.filter(move |&scope| scope != FILE_SCOPE || part == 0);
            own.map(move |scope| ScopeRef { unit: self.unit.clone(), part, scope })
        })
    }
}

impl ScopeRef {
    pub fn top(unit: &Rc<Unit>) -> Self {
        Self { unit: unit.clone(), part: 0, scope: FILE_SCOPE }
    }

    pub fn file(&self) -> &Arc<File> {
        &self.unit.parts[self.part].file
    }

    pub fn kind(&self) -> ScopeKind {
        self.file().table.scopes[self.scope].kind
    }

    pub fn is_top(&self) -> bool {
        self.scope == FILE_SCOPE
    }

    pub fn place(&self, offset: usize) -> Place {
        Place { unit: self.unit.clone(), part: self.part, offset }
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
        (self.file().path.clone(), self.definition().name.start())
    }

    pub fn place(&self) -> Place {
        Place { unit: self.unit.clone(), part: self.part, offset: self.definition().name.start() }
    }

    /// The scope that it is defined in.
    pub fn scope_ref(&self) -> ScopeRef {
        let own = self.definition().scope as usize;
        let (part, scope) = if own == FILE_SCOPE { self.unit.parts[self.part].home } else { (self.part, own) };
        ScopeRef { unit: self.unit.clone(), part, scope }
    }

    /// The scope that it is itself.
    pub fn own_level(&self) -> Option<ScopeRef> {
        let scope = self.file().table.own_scope(self.definition())?;
        Some(ScopeRef { unit: self.unit.clone(), part: self.part, scope })
    }

    /// Whether the preprocessor skips it. Of two headings for one body, only the first
    /// is parsed, so its parameters must stand in for the other's.
    pub fn is_off(&self) -> bool {
        let definition = self.definition();
        let last = definition.node.end().saturating_sub(1);
        definition.kind != NameKind::Parameter && self.place().is_off() && self.place().at(last).is_off()
    }

    pub fn precedes(&self, place: &Place) -> bool {
        self.place().at(self.definition().onset.start()).order(place).is_le()
    }

    /// The words of its declaration that stand before any name that it declares.
    pub fn modifiers(&self) -> Vec<&[u8]> {
        let (file, extent) = (self.file(), self.definition().extent);
        let first = file.table.definitions_in(extent.range()).start;
        file.text
            .naming()
            .words(&file.text.source[extent.start()..file.table.definitions[first].name.start()])
            .collect()
    }

    pub fn is_private(&self) -> bool {
        (self.file().text.naming().hides)(&self.modifiers(), self.definition().kind == NameKind::Function)
    }
}
