//! The scopes, definitions, uses and links of one file. Once it has these, the resolver needs no tree.

use std::ops::Range;

use super::flag::Flags;
use super::kind::NameKind;
use crate::dialect::Arity;
use crate::document::Splice;

/// A range of bytes in half the room.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Span {
    start: u32,
    end: u32,
}

impl Span {
    pub fn start(self) -> usize {
        self.start as usize
    }

    pub fn end(self) -> usize {
        self.end as usize
    }

    pub fn range(self) -> Range<usize> {
        self.start()..self.end()
    }

    pub fn is_empty(self) -> bool {
        self.start == self.end
    }

    pub fn contains(self, offset: usize) -> bool {
        self.range().contains(&offset)
    }

    /// Where it is after an edit.
    pub fn moved(self, splice: Splice) -> Self {
        // Text that is put in just before it moves it.
        let start = if self.start() >= splice.old_end { splice.moved(self.start() + 1) - 1 } else { self.start() };
        (start..splice.moved(self.end()).max(start)).into()
    }
}

impl From<Range<usize>> for Span {
    /// No document is longer than 2 GiB.
    fn from(range: Range<usize>) -> Self {
        Self { start: range.start as u32, end: range.end as u32 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ScopeKind {
    Block,
    /// A block in which each `case` label ends the names before it.
    Switch,
    Routine,
    /// Its names are seen inside it, and as members from outside.
    Members,
    /// Its names are seen only as members.
    Record,
    /// It shows the members of its bases.
    With,
    Macro,
}

impl ScopeKind {
    pub fn captured_as(name: &str) -> Self {
        match name {
            "" => Self::Block,
            "switch" => Self::Switch,
            "routine" => Self::Routine,
            "members" => Self::Members,
            "record" => Self::Record,
            "with" => Self::With,
            "macro" => Self::Macro,
            _ => unreachable!("the tests read every query: {name}"),
        }
    }

    pub fn has_members(self) -> bool {
        matches!(self, Self::Members | Self::Record)
    }
}

/// The index of the scope that is the whole file.
pub(super) const FILE_SCOPE: usize = 0;

#[derive(Clone, Copy)]
pub(super) struct Scope {
    pub node: Span,
    /// Where its names are visible, which may go on after the node.
    pub span: Span,
    pub parent: u32,
    pub kind: ScopeKind,
    /// It is a routine that has no syntax error and stands in none.
    pub is_sound: bool,
    /// Its end is missing, so where it ends is a guess.
    pub is_unclosed: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Definition {
    pub name: Span,
    /// The node around the name.
    pub node: Span,
    /// The whole declaration, which other names may share.
    pub extent: Span,
    /// The declaration without its body.
    pub heading: Span,
    /// Code that ends in the name of its type, or in a value of that type. It may be empty.
    pub typed: Span,
    pub value: Span,
    /// From its start on, the name is visible.
    pub onset: Span,
    /// `None` if it has no list of parameters.
    pub arity: Option<Arity>,
    pub scope: u32,
    pub hash: u32,
    pub kind: NameKind,
    pub is_prototype: bool,
    /// Something outside the program knows it by this name.
    pub is_pinned: bool,
    /// No lookup finds it.
    pub is_unseen: bool,
    /// It ends a macro.
    pub is_undefine: bool,
    /// It stands in broken code, so its scope is a guess.
    pub is_stray: bool,
    /// It is the counter of a loop, which nothing may assign to.
    pub is_counter: bool,
    /// It is a routine that declares the type of its result.
    pub has_result: bool,
}

/// A name that is not declared where it stands.
#[derive(Clone, Copy)]
pub(super) struct Use {
    pub name: Span,
    /// Its arguments with their brackets, if it is called. For a field in the literal of a struct, the struct's name.
    pub related: Span,
    /// `None` if the text does not show how many there are.
    pub argument_count: Option<u16>,
    /// The kind that the syntax asks for, if it asks for one.
    pub kind: Option<NameKind>,
    pub flags: Flags,
}

impl Use {
    pub fn is_called(&self) -> bool {
        !self.related.is_empty() && self.kind != Some(NameKind::Field)
    }
}

/// Something that the resolver must know the place of, and that is no name.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    pub span: Span,
    pub kind: MarkKind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum MarkKind {
    /// A directive that opens a conditional.
    If,
    Endif,
    /// A label in a `switch`.
    Case,
    /// A declaration or directive that holds for all code after it, such as `default private;`.
    Setting,
    /// Text that may be code, but was not parsed.
    Unread,
    /// A loop that counts a variable which is declared elsewhere. Its first name is that variable.
    CountingLoop,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum LinkKind {
    /// The other file's text stands here.
    Include,
    /// The other file's names are this one's too.
    Inherit,
    /// The other file's unit is visible.
    Import,
    /// As an import, and so is what that file imports.
    Base,
}

impl LinkKind {
    pub fn is_import(self) -> bool {
        matches!(self, Self::Import | Self::Base)
    }

    pub fn captured_as(name: &str) -> Self {
        match name {
            "include" => Self::Include,
            "inherit" => Self::Inherit,
            "import" => Self::Import,
            "base" => Self::Base,
            _ => unreachable!("the tests read every query: {name}"),
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Link {
    pub kind: LinkKind,
    pub node: Span,
    pub path: Span,
    /// The name of the unit that it imports. It may be empty.
    pub name: Span,
    /// Whether `path` is the name of a unit, from which that of its file follows.
    pub is_name: bool,
}

/// Code that names a type or value whose members `scope` has too.
#[derive(Clone, Copy)]
pub(super) struct Base {
    pub span: Span,
    pub scope: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Export {
    pub node: Span,
    /// `None` for all names.
    pub name: Option<Span>,
    pub scope: u32,
    pub is_unqualified: bool,
}

/// Bases are in the order of their scopes, and all else is in source order.
#[derive(Default)]
pub(super) struct Table {
    pub scopes: Vec<Scope>,
    pub definitions: Vec<Definition>,
    pub uses: Vec<Use>,
    /// Literals, and symbols that may stand for a name as a string does.
    pub literals: Vec<Span>,
    pub marks: Vec<Mark>,
    pub links: Vec<Link>,
    pub bases: Vec<Base>,
    pub exports: Vec<Export>,
    /// The syntax errors, in no order.
    pub errors: Vec<Span>,
    /// The hashes of the names that are declared outside routines, but for macros.
    pub outer_names: Vec<u32>,
    /// The scope, hash and index of each definition, sorted.
    index: Vec<(u32, u32, u32)>,
}

/// The same for all ways to write a name in capitals and small letters.
pub(super) fn hash(name: &[u8]) -> u32 {
    name.iter().fold(0x811c_9dc5, |hash, byte| (hash ^ u32::from(byte.to_ascii_lowercase())).wrapping_mul(0x0100_0193))
}

impl Table {
    pub fn finish(mut self) -> Self {
        self.index = self.definitions.iter().zip(0..).map(|(found, at)| (found.scope, found.hash, at)).collect();
        self.index.sort_unstable();
        let is_outer = |found: &&Definition| {
            let is_member = self.scopes[found.scope as usize].kind.has_members();
            found.kind != NameKind::Macro && (found.scope as usize == FILE_SCOPE || is_member)
        };
        self.outer_names = self.definitions.iter().filter(is_outer).map(|found| found.hash).collect();
        self.bases.sort_by_key(|base| base.scope);
        self.scopes.shrink_to_fit();
        self.definitions.shrink_to_fit();
        self
    }

    /// The definitions of `scope` that may have this name, or all of them.
    pub fn in_scope(&self, scope: usize, name: Option<&[u8]>) -> impl Iterator<Item = usize> + use<'_> {
        let (low, high) = name.map(hash).map_or((0, u32::MAX), |hash| (hash, hash));
        let first = self.index.partition_point(|&(of, hash, _)| (of as usize, hash) < (scope, low));
        let entries =
            self.index[first..].iter().take_while(move |&&(of, hash, _)| of as usize == scope && hash <= high);
        entries.map(|&(_, _, at)| at as usize)
    }

    /// The scopes around the byte at `offset`, the innermost first.
    pub fn scopes_at(&self, offset: usize) -> impl Iterator<Item = usize> {
        let last = self.scopes.partition_point(|scope| scope.span.start() <= offset).saturating_sub(1);
        self.outwards(last).skip_while(move |&at| at != FILE_SCOPE && !self.scopes[at].span.contains(offset))
    }

    /// A scope and those around it.
    pub fn outwards(&self, scope: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(scope), |&at| (at != FILE_SCOPE).then(|| self.scopes[at].parent as usize))
    }

    /// The indices of the definitions whose names start in `range`.
    pub fn definitions_in(&self, range: Range<usize>) -> Range<usize> {
        let before = |offset| self.definitions.partition_point(|found| found.name.start() < offset);
        before(range.start)..before(range.end)
    }

    /// The indices of the uses that start in `range`.
    pub fn uses_in(&self, range: Range<usize>) -> Range<usize> {
        let before = |offset| self.uses.partition_point(|found| found.name.start() < offset);
        before(range.start)..before(range.end)
    }

    pub fn use_at(&self, offset: usize) -> Option<&Use> {
        self.uses[self.uses_in(offset..offset + 1)].first()
    }

    /// The literal that holds the byte at `offset`.
    pub fn literal_at(&self, offset: usize) -> Option<Span> {
        let last = self.literals.partition_point(|literal| literal.start() <= offset).checked_sub(1)?;
        Some(self.literals[last]).filter(|literal| literal.contains(offset))
    }

    pub fn marks_of(&self, kind: MarkKind) -> impl DoubleEndedIterator<Item = Span> {
        self.marks.iter().filter(move |mark| mark.kind == kind).map(|mark| mark.span)
    }

    /// Whether a `case` label of a definition's own scope stands between it and `offset`.
    pub fn is_cut_off(&self, definition: &Definition, offset: usize) -> bool {
        let scope = definition.scope as usize;
        let later = || &self.marks[self.marks.partition_point(|mark| mark.span.start() < definition.name.start())..];
        let ends_it =
            |mark: &Mark| mark.kind == MarkKind::Case && self.scopes_at(mark.span.start()).next() == Some(scope);
        self.scopes[scope].kind == ScopeKind::Switch
            && later().iter().take_while(|mark| mark.span.start() < offset).any(ends_it)
    }

    /// The innermost routine around the byte at `offset`.
    pub fn routine_at(&self, offset: usize) -> Option<usize> {
        self.scopes_at(offset).find(|&scope| self.scopes[scope].kind == ScopeKind::Routine)
    }

    /// The indices of the scopes that start in `range`, but for the file's.
    pub fn scopes_in(&self, range: Range<usize>) -> Range<usize> {
        let before = |offset| self.scopes.partition_point(|scope| scope.span.start() < offset).max(1);
        before(range.start)..before(range.end)
    }

    /// The indices of the bases of some scopes.
    pub fn bases_of(&self, scopes: Range<usize>) -> Range<usize> {
        let before = |scope| self.bases.partition_point(|base| (base.scope as usize) < scope);
        before(scopes.start)..before(scopes.end)
    }

    /// The routine, module or class that `scope` is.
    pub fn owner(&self, scope: usize) -> Option<usize> {
        let span = self.scopes[scope].node;
        self.definitions_in(span.range()).next().filter(|&at| self.own_scope(&self.definitions[at]) == Some(scope))
    }

    /// The scope that a definition is itself.
    pub fn own_scope(&self, definition: &Definition) -> Option<usize> {
        let start = definition.node.start();
        self.scopes_in(start..start + 1)
            .find(|&at| self.scopes[at].node == definition.node && at > definition.scope as usize)
    }

    /// The scope with members that a definition's own text holds.
    pub fn members(&self, definition: &Definition) -> Option<usize> {
        let ends = [definition.node.end(), definition.typed.end()];
        let is_it = |&at: &usize| self.scopes[at].kind.has_members() && ends.contains(&self.scopes[at].node.end());
        let is_own = |&at: &usize| definition.kind != NameKind::Function && at != definition.scope as usize;
        self.scopes_in(definition.node.range()).filter(is_own).find(is_it)
    }
}
