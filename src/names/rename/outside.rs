//! Names that something other than the code knows: the implementation, a linker, or saved files.

use std::collections::HashMap;
use std::path::PathBuf;

use super::Rename;
use super::outcome::{Verdict, refuse};
use crate::dialect::BuiltinKind;
use crate::names::kind::NameKind;
use crate::names::mention::{Role, WordKind};
use crate::names::place::DefinitionRef;
use crate::names::resolver::Resolver;
use crate::names::survey::Occurrence;
use crate::names::table::LinkKind;
use crate::names::unit::Branch;
use crate::names::words::Words;
use crate::project::{FileKind, RootSign};

/// So many files beside the root are searched for a path into it.
const MAX_NEIGHBOURS: usize = 500;

impl Resolver<'_> {
    /// Whether something other than code knows a declaration by its name.
    pub(super) fn check_declaration(&self, found: &DefinitionRef) -> Verdict {
        let (definition, name) = (found.definition(), found.file().text.string(found.definition().name.range()));
        let is_function = definition.kind == NameKind::Function;
        let is_callback = || {
            self.dialect.builtins().iter().any(|builtin| builtin.kind == BuiltinKind::Callback && builtin.name == name)
        };
        let is_in_library =
            || self.library().is_some_and(|library| self.depends_on(library, |path| *path == *found.file().path));
        let reason = if definition.is_stray {
            "is declared in code that does not parse"
        } else if !found.file().path.is_absolute() {
            "is defined by the settings or the master"
        } else if found.file().is_made_up(&definition.name.range()) {
            "is put together by a macro"
        } else if definition.is_pinned {
            "is external, and is linked by its name"
        } else if is_function && is_callback() {
            "is called by the implementation"
        } else if is_function && self.dialect.builtin(&name).is_some() && is_in_library() {
            "replaces a built-in function for the whole project"
        } else if self.naming.binds_late && found.scope().kind().has_members() {
            "is a field, which any code may look up as it runs"
        } else {
            return Ok(());
        };
        refuse(&found.place(), format!("`{name}` {reason}"))
    }
}

impl Rename<'_> {
    /// Whether a program that has the variable saves it under its name.
    pub(super) fn check_storage(&self) -> Verdict {
        let (resolver, (functions, exempt)) = (self.resolver, self.resolver.naming.storage);
        let is_global = self.definition().kind == NameKind::Variable && self.target.scope().is_top();
        if functions.is_empty() || !is_global || self.target.has_modifier(exempt) {
            return Ok(());
        }
        let words = Words::new(resolver.naming, functions);
        let mut contexts = self.files_where(|text| words.are_in(text))?;
        contexts.extend(resolver.includers(&contexts));
        contexts.extend(resolver.with_dependencies(&self.target.unit).iter().map(|unit| unit.path().clone()));
        let is_call = |found: &Occurrence| match &found.kind {
            WordKind::Name(mention) => matches!(mention.role, Role::Plain(_) | Role::Qualified(_)),
            _ => false,
        };
        let mut calls = HashMap::new();
        resolver.survey(&contexts, self.progress, |unit| {
            let call = resolver.occurrences_in(unit, &words)?.into_iter().find(is_call);
            calls.extend(call.map(|call| (unit.path().clone(), call.place)));
            Verdict::Ok(())
        })?;
        if calls.is_empty() {
            return Ok(());
        }
        // A call saves all variables of its object, whichever of the object's programs holds it.
        contexts.extend(self.programs_with_several_parents()?);
        resolver.survey(&contexts, self.progress, |unit| {
            let has_unknown_parent =
                unit.edges_of(LinkKind::Inherit).any(|edge| edge.name.is_none() && edge.branch != Branch::Off);
            if has_unknown_parent || resolver.depends_on(unit, |path| self.homes.contains(path)) {
                for call in resolver.with_dependencies(unit).iter().filter_map(|program| calls.get(program.path())) {
                    self.doubt(call, || format!("`{}` is saved to files under its name", self.old_name()));
                }
            }
            Ok(())
        })
    }

    /// Whether files outside the project's root, which are not renamed, may use it.
    pub(super) fn check_root(&self) {
        let (root, name) = (self.resolver.project.root(), self.old_name());
        let fault = if self.region.is_some() {
            return;
        } else if !self.target.file().path.starts_with(root) {
            "is declared in another folder".into()
        } else if let Some(user) = self.user_beside_root() {
            format!("may be used in {}", user.display())
        } else {
            return;
        };
        self.doubt(&self.target.place(), || format!("`{name}` {fault}, and only {} was searched", root.display()));
    }

    /// Where the root is only a guess, a file in a folder beside it that has a path into it.
    fn user_beside_root(&self) -> Option<PathBuf> {
        let project = &self.resolver.project;
        let root =
            Some(project.root()).filter(|_| matches!(project.sign(), RootSign::Workspace | RootSign::Nothing))?;
        let (outer, path_into_root) = (root.parent()?, format!("../{}/", root.file_name()?.to_str()?).to_lowercase());
        let entries = |folder: PathBuf, wanted: FileKind| {
            let entries = project.list(&folder).into_iter().filter(move |(_, kind)| *kind == wanted);
            entries.map(move |(name, _)| folder.join(name))
        };
        let folders = entries(outer.into(), FileKind::Folder).filter(|folder| folder != root).take(MAX_NEIGHBOURS);
        let files = folders.flat_map(|folder| entries(folder, FileKind::File));
        files.filter(|path| project.dialect().claims(path)).take(MAX_NEIGHBOURS).find(|path| {
            let text = String::from_utf8_lossy(&project.load(path).text).to_lowercase();
            text.replace("\\\\", "/").contains(&path_into_root)
        })
    }
}
