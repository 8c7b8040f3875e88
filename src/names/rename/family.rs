//! The first round: which declarations and uses must keep one name with the target.

use std::collections::{BTreeMap, HashMap};
use std::path::Path;
use std::sync::Arc;

use super::Rename;
use super::aliases::Aliases;
use super::outcome::Verdict;
use crate::names::file::Key;
use crate::names::kind::NameKind;
use crate::names::mention::{Receiver, Role, WordKind};
use crate::names::place::{DefinitionRef, Object};
use crate::names::query::Query;
use crate::names::survey::{Contexts, Families, Occurrence};
use crate::names::words::Words;

/// A program that has functions of the old name.
struct Program {
    /// Its own path and those of all that it inherits.
    parts: Vec<Arc<Path>>,
    functions: Vec<Key>,
}

impl Rename<'_> {
    pub(super) fn find_family(&mut self, contexts: &Contexts, aliases: &mut Aliases<'_>) -> Verdict {
        let (resolver, old) = (self.resolver, &self.family.old);
        let (mut families, mut declarations, mut programs) = (Families::default(), BTreeMap::new(), Vec::new());
        // By program, its calls of a function that it does not have.
        let mut open_calls = HashMap::<Arc<Path>, Vec<Key>>::new();
        self.survey(contexts, &Words::new(resolver.naming, [old]), |unit, occurrences| {
            let functions: Vec<_> =
                self.functions(unit, Query::named(old)).found.iter().map(DefinitionRef::key).collect();
            if !functions.is_empty() {
                let parts = resolver.with_dependencies(unit).iter().map(|other| other.path().clone()).collect();
                programs.push(Program { parts, functions });
            }
            for occurrence in &occurrences {
                let resolution = self.resolution(occurrence);
                aliases.join(&mut families, occurrence, &resolution.found)?;
                if !resolution.is_unsure && !resolution.is_by_name {
                    families.join(occurrence.joining_key(), &resolution);
                    declarations.extend(resolution.found.iter().map(|found| (found.key(), found.is_private())));
                }
                if resolution.is_empty() && self.is_call_on_this(occurrence) {
                    open_calls.entry(unit.path().clone()).or_default().push(occurrence.key());
                }
            }
            Ok(())
        })?;
        for Program { parts, functions } in &programs {
            let calls = parts.iter().filter_map(|path| open_calls.get(path)).flatten();
            families.join_keys(functions.iter().chain(calls).cloned().collect());
        }
        // A spare library stands in for the first, so both must have the same functions.
        let is_library =
            |program: &&Program| resolver.project.setup().libraries.iter().any(|path| **path == *program.parts[0]);
        families.join_keys(programs.iter().filter(is_library).flat_map(|program| program.functions.clone()).collect());

        self.family.keys = families.around(std::mem::take(&mut self.family.keys));
        programs.retain(|program| self.family.keys.contains(&program.functions[0]));
        declarations.retain(|key, _| self.family.keys.contains(key));
        self.related = programs.into_iter().flat_map(|program| program.parts).collect();
        self.is_callable = self.is_virtual() && declarations.values().any(|is_private| !is_private);
        self.homes = declarations.into_keys().map(|(path, _)| path).chain([self.target.file().path.clone()]).collect();
        Ok(())
    }

    /// Whether it calls a function of the object that runs it, which an heir may be the one to define.
    pub(super) fn is_call_on_this(&self, occurrence: &Occurrence) -> bool {
        let WordKind::Name(mention) = &occurrence.kind else { return false };
        let is_this = |receiver: &Receiver| self.resolver.object(&occurrence.place, receiver) == Object::This;
        self.is_virtual()
            && !occurrence.place.file().table.use_at(occurrence.word.start).is_some_and(|_| mention.is_loose)
            && match &mention.role {
                Role::Plain(kind) => *kind == NameKind::Function,
                Role::ByName { receiver, kind, .. } => *kind == NameKind::Function && is_this(receiver),
                _ => false,
            }
    }
}
