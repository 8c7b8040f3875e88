//! Whether all uses of a name are known, and each is certain.

use std::cell::OnceCell;
use std::sync::Arc;

use super::Rename;
use super::broken::may_have_wrong_scope;
use super::outcome::{Verdict, refuse};
use crate::names::answer::{Answer, Unknown};
use crate::names::kind::NameKind;
use crate::names::mention::{Mention, Role, WordKind};
use crate::names::place::{DefinitionRef, Place};
use crate::names::query::Resolution;
use crate::names::survey::Occurrence;
use crate::names::table::LinkKind;
use crate::names::unit::{Branch, Edge, Unit};

/// One main file in the second round.
pub(super) struct Context<'a> {
    pub rename: &'a Rename<'a>,
    pub unit: &'a Arc<Unit>,
    reaches: OnceCell<bool>,
}

impl<'a> Context<'a> {
    pub fn new(rename: &'a Rename<'a>, unit: &'a Arc<Unit>) -> Self {
        Self { rename, unit, reaches: OnceCell::new() }
    }

    /// Whether its code can see any of the family.
    pub fn reaches(&self) -> bool {
        let Rename { resolver, homes, related, .. } = self.rename;
        let kind = self.rename.definition().kind;
        let library =
            || resolver.library().filter(|_| kind == NameKind::Function || kind.is_type() || self.rename.is_member());
        let depends = |unit| resolver.depends_on(unit, |path| homes.contains(path));
        *self
            .reaches
            .get_or_init(|| related.contains(self.unit.path()) || depends(self.unit) || library().is_some_and(depends))
    }

    /// Whether a file that was not found, or could not be decoded, may use or declare the name.
    pub fn check_links(&self) {
        let (rename, resolver) = (self.rename, self.rename.resolver);
        if let Some(fault) = self.unit.file().source.as_ref().and_then(|source| source.fault.as_ref()) {
            let start = Place { unit: self.unit.clone(), part: 0, offset: 0 };
            rename.doubt(&start, || format!("this file cannot be read: {fault}"));
        }
        let is_lost =
            |edge: &&Edge| edge.target.is_none() && edge.branch != Branch::Off && !resolver.is_compiler_header(edge);
        let doubt = |place: Place| {
            rename.doubt(&place, || format!("`{}` may be used in a file that was not found", rename.old_name()))
        };
        if rename.region.is_some() {
            return;
        } else if !self.unit.parts.iter().any(|part| rename.homes.contains(&part.file.path)) {
            // An heir joins the function with those of its other parents.
            let is_heir = || rename.is_callable && resolver.depends_on(self.unit, |path| rename.homes.contains(path));
            let parents = self.unit.edges_of(LinkKind::Inherit).filter(is_lost).filter(|_| is_heir());
            return parents.for_each(|edge| doubt(Place::of_edge(self.unit, edge)));
        }
        let includes =
            self.unit.edges_of(LinkKind::Include).filter(is_lost).map(|edge| Place::of_edge(self.unit, edge));
        let is_after = |place: &Place| {
            rename.target.file().path == place.file().path && rename.definition().name.start() < place.offset
        };
        // A function may override one of a program that is not known, at any depth.
        let parents =
            self.unit.edges_of(LinkKind::Inherit).filter(|edge| rename.is_callable && edge.branch != Branch::Off);
        let inherits = parents.filter_map(|edge| match edge.target.as_ref().and_then(|path| resolver.unit(path)) {
            Some(parent) => resolver.missing_link(&parent),
            None => Some(Place::of_edge(self.unit, edge)),
        });
        includes.filter(is_after).chain(inherits).for_each(doubt);
    }

    /// Whether the code may use a macro that has either name, from a header which the unit could not be linked to.
    pub fn check_unread_macros(&self) -> Verdict {
        let (rename, resolver, file) = (self.rename, self.rename.resolver, self.unit.file());
        let has_lost_header =
            self.unit.edges_of(LinkKind::Include).any(|edge| edge.target.is_none() && edge.branch != Branch::Off);
        let has_unknown_prelude = resolver.project.master().is_some() && !resolver.project.setup().is_prelude_known;
        if !resolver.naming.is_preprocessed
            || !(has_lost_header || has_unknown_prelude)
            || !(rename.region.is_some() || self.reaches())
        {
            return Ok(());
        }
        let macros = rename.macros_with_either_name()?;
        for used in &file.table.uses[file.table.uses_in(rename.region.clone().unwrap_or(0..usize::MAX))] {
            let place = Place { unit: self.unit.clone(), part: 0, offset: used.name.start() };
            if macros.contains(file.bytes(used.name)) && resolver.resolution(&place, &file.mention(used)).is_empty() {
                let name = file.text.string(used.name.range());
                rename.doubt(&place, || {
                    format!("`{name}` may be a macro that uses the name, from a header that was not found")
                });
            }
        }
        Ok(())
    }

    /// Whether an occurrence of the old or the new name is beyond doubt.
    pub fn check(&self, occurrence: &Occurrence, resolution: &Resolution, is_ours: bool) -> Verdict {
        let (rename, Occurrence { place, word, kind }) = (self.rename, occurrence);
        let name = || place.file().text.string(word.clone());
        if is_ours {
            resolution.found.iter().try_for_each(|found| rename.resolver.check_declaration(found))?;
            if self.is_file_name(occurrence) {
                return refuse(place, format!("`{}` is also the name of its file", name()));
            }
        }
        let doubt = match kind {
            WordKind::Other | WordKind::Argument(_) => None,
            WordKind::Unread => self.reaches().then(|| "stands in text that is switched off or does not parse".into()),
            WordKind::Literal(literal) => self.may_name_it(occurrence, literal).then(|| "is named in a string".into()),
            WordKind::Name(mention) => {
                let certain = self.doubt(occurrence, mention, resolution, is_ours).map(String::from);
                certain.or_else(|| Some(self.unknown(occurrence, mention, resolution, is_ours)?.to_string()))
            }
        };
        if let Some(doubt) = doubt {
            rename.doubt(place, || format!("`{}` {doubt}", name()));
        }
        Ok(())
    }

    fn is_file_name(&self, Occurrence { place, .. }: &Occurrence) -> bool {
        let mut own = self.unit.edges.iter().filter(|edge| edge.part == place.part && edge.target.is_some());
        own.any(|edge| edge.link.is_name && edge.link.path.contains(place.offset))
    }

    fn doubt(
        &self,
        occurrence: &Occurrence,
        mention: &Mention,
        resolution: &Resolution,
        is_ours: bool,
    ) -> Option<&'static str> {
        let (rename, file) = (self.rename, occurrence.place.file());
        let resolver = rename.resolver;
        let is_this = match &mention.role {
            Role::Member { object, .. } => matches!(&object[..], [only] if file.text.is_this(only)),
            _ => false,
        };
        // A value may have the type although no link shows it.
        let may_have_type = || {
            let is_selected = matches!(mention.role, Role::Member { .. });
            self.reaches()
                || (is_selected
                    && (resolver.naming.checks.finds_members_late || resolver.missing_link(self.unit).is_some()))
        };
        let is_member_of_namesake = || {
            let owner = resolution.builtins.first().and_then(|builtin| builtin.owner);
            owner.zip(rename.target.scope().owner()).is_some_and(|(owner, module)| owner.as_bytes() == module.name())
        };
        let may_be_member = rename.is_member() || (is_this && rename.resolver.naming.binds_late);
        let is_hidden =
            matches!(mention.role, Role::Plain(_)) && resolution.found.iter().any(|found| rename.is_ours(found));
        let may_be_hidden =
            || !is_ours && resolution.found.first().is_some_and(may_have_wrong_scope) && rename.target.scope().is_top();
        if let (Role::ByName { kind, is_string, .. }, true) = (&mention.role, resolution.is_by_name) {
            let is_reached = match kind {
                NameKind::Function => rename.is_callable || (rename.is_virtual() && self.reaches() && *is_string),
                _ => rename.definition().kind == NameKind::Variable && rename.target.scope().is_top(),
            };
            let doubt = match is_string {
                true => "is named in a string",
                false => "is also called on objects, which may have any function of that name",
            };
            is_reached.then_some(doubt)
        } else if is_ours && file.is_made_up(&occurrence.word) {
            Some("is put together by a macro")
        } else if mention.is_unread && self.reaches() {
            Some("stands in code that does not parse")
        } else if may_be_hidden() && self.reaches() {
            Some("may be hidden by a declaration in code that does not parse")
        } else if resolution.is_unsure && (may_be_member || is_hidden) && may_have_type() {
            Some("may belong to a value whose type is not known")
        } else if is_member_of_namesake() {
            Some("belongs to a built-in module that this project may be the source of")
        } else if !is_ours && resolution.is_empty() && self.may_be_found_late(mention) {
            Some("is named in a string")
        } else if is_ours && resolution.is_empty() && occurrence.place.part > 0 && self.is_whole_program(occurrence) {
            Some("means something else in another file that includes this one")
        } else {
            None
        }
    }

    /// Whether a string that names nothing of its own program may name an heir's variable or a library function.
    fn may_be_found_late(&self, mention: &Mention) -> bool {
        let (rename, Role::ByName { kind, is_string: true, .. }) = (self.rename, &mention.role) else { return false };
        let is_in_library = || {
            let (resolver, homes) = (rename.resolver, &rename.homes);
            resolver.library().is_some_and(|library| resolver.depends_on(library, |path| homes.contains(path)))
        };
        *kind == rename.definition().kind
            && rename.target.scope().is_top()
            && (*kind == NameKind::Variable || is_in_library())
    }

    /// Whether the unit is compiled as it is, so that a name which it does not declare has no declaration.
    fn is_whole_program(&self, occurrence: &Occurrence) -> bool {
        !self.rename.is_call_on_this(occurrence) && !self.rename.resolver.is_included(self.unit)
    }

    /// Why a word of the old name that was not found to be ours may be so all the same.
    fn unknown(
        &self,
        occurrence: &Occurrence,
        mention: &Mention,
        resolution: &Resolution,
        is_ours: bool,
    ) -> Option<Unknown> {
        let (rename, resolver, kind) = (self.rename, self.rename.resolver, self.rename.definition().kind);
        if is_ours || !rename.is_old(occurrence) || !rename.target.scope().is_top() || mention.is_loose {
            return None;
        }
        let is_function = |found: &DefinitionRef| found.definition().kind == NameKind::Function;
        if rename.is_callable
            && matches!(mention.role, Role::Defines(_))
            && resolution.found.first().is_some_and(is_function)
        {
            // It may override ours through a link that leads nowhere.
            return resolver.missing_link(self.unit).map(Unknown::MissingFile);
        }
        let is_seen_outside = kind == NameKind::Macro || !rename.target.is_private();
        match resolver.answer(&occurrence.place, occurrence.bytes(), kind, resolution) {
            // The program would not compile as we see it, so the driver must get the macro in a way that we do not know.
            Answer::Absent if kind == NameKind::Macro && matches!(mention.role, Role::Plain(NameKind::Variable)) => {
                Some(Unknown::Setup)
            }
            // The files that include it are contexts too, and a member is checked elsewhere.
            Answer::Unknown(Unknown::Included | Unknown::Type) | Answer::Found | Answer::Absent => None,
            // A file with no extension that does not parse is most likely no program.
            Answer::Unknown(Unknown::BrokenCode) if self.unit.path().extension().is_none() && !self.reaches() => None,
            // With no master at all, the files are taken to be all there is.
            Answer::Unknown(Unknown::Setup) if resolver.project.master().is_none() => {
                resolver.missing_link(self.unit).filter(|_| is_seen_outside).map(Unknown::MissingFile)
            }
            Answer::Unknown(unknown) => is_seen_outside.then_some(unknown),
        }
    }
}
