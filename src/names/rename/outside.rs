//! Names that something other than the code knows: the implementation, a linker, or saved files.

use std::collections::HashMap;

use super::Rename;
use super::outcome::{Verdict, refuse};
use crate::dialect::BuiltinKind;
use crate::names::kind::NameKind;
use crate::names::mention::{Role, WordKind};
use crate::names::place::DefinitionRef;
use crate::names::resolver::Resolver;
use crate::names::survey::Occurrence;
use crate::names::words::Words;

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
            if resolver.depends_on(unit, |path| self.homes.contains(path)) {
                for call in resolver.with_dependencies(unit).iter().filter_map(|program| calls.get(program.path())) {
                    self.doubt(call, || format!("`{}` is saved to files under its name", self.old_name()));
                }
            }
            Ok(())
        })
    }

    /// Whether it is declared outside the project's root, where the files that use it are not searched.
    pub(super) fn check_root(&self) {
        let root = self.resolver.project.root();
        if self.region.is_none() && !self.target.file().path.starts_with(root) {
            self.doubt(&self.target.place(), || {
                format!(
                    "`{}` is declared outside {}, and only that folder was searched",
                    self.old_name(),
                    root.display()
                )
            });
        }
    }
}
