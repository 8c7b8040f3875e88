//! The declarations of a file that other files may want to know of.

use std::hash::{BuildHasher, Hash, Hasher};

use foldhash::fast::FixedState;

use super::file::File;
use super::kind::NameKind;
use super::table::{Definition, FILE_SCOPE, ScopeKind, Span, Table};
use crate::dialect::Visibility;

/// A declaration that is not local to a routine, or is a routine or type.
pub(super) struct Declared {
    pub name: Box<str>,
    pub kind: NameKind,
    /// In the source.
    pub span: Span,
    pub extent: Span,
    /// For a routine that other objects can call, a digest of the types of its result and its parameters.
    pub signature: Option<u64>,
}

impl Declared {
    pub fn is_public_function(&self) -> bool {
        self.signature.is_some()
    }
}

/// The declarations of a file that its outline shows, in source order.
pub(super) fn outline(file: &File) -> impl Iterator<Item = Declared> {
    file.table.definitions.iter().filter(|found| is_listed(&file.table, found)).map(|found| {
        // An enumeration has no node for each value.
        let extent = if found.kind == NameKind::Constant && found.value.is_empty() { found.name } else { found.node };
        let (name, extent) = (file.source_range(&found.name.range()), file.text.source_range(extent.range()));
        Declared {
            name: file.text.string(found.name.range()).into(),
            kind: found.kind,
            span: name.into(),
            extent: extent.into(),
            signature: signature(file, found),
        }
    })
}

fn is_listed(table: &Table, found: &Definition) -> bool {
    // A scope that a definition is itself, and that is no routine, is a program or module.
    let is_open = |scope: usize| {
        let kind = table.scopes[scope].kind;
        scope == FILE_SCOPE
            || kind.has_members()
            || (kind == ScopeKind::Block && table.owner(scope).is_some_and(|at| table.definitions[at].is_unseen))
    };
    match found.kind {
        _ if found.is_undefine => false,
        NameKind::Parameter | NameKind::Label => false,
        NameKind::Variable | NameKind::Constant | NameKind::Field => {
            !found.is_stray && table.outwards(found.scope as usize).all(is_open)
        }
        _ if found.is_prototype => table.scopes[found.scope as usize].kind.has_members(),
        _ => true,
    }
}

fn signature(file: &File, found: &Definition) -> Option<u64> {
    let (table, naming) = (&file.table, file.text.naming());
    let scope = table.own_scope(found).filter(|_| naming.calls_by_name && found.kind == NameKind::Function)?;
    let modifiers: Vec<_> = naming.words(&file.text.bytes[found.extent.start()..found.name.start()]).collect();
    if (naming.visibility)(&modifiers, true).is_some_and(|visibility| visibility != Visibility::Public) {
        return None;
    }
    let mut parameters: Vec<_> = table.in_scope(scope, None).collect();
    parameters.sort_unstable();
    let mut hasher = FixedState::default().build_hasher();
    for typed in parameters.into_iter().map(|index| table.definitions[index].typed).chain([found.typed]) {
        file.tokens_in(typed.range()).map(|(_, token)| &file.text.bytes[token]).collect::<Vec<_>>().hash(&mut hasher);
    }
    Some(hasher.finish())
}
