//! Whether all uses of a name are known, and each is certain.

use std::cell::OnceCell;
use std::ops::Range;
use std::path::Path;
use std::rc::Rc;

use super::broken::is_adrift;
use super::{Rename, Verdict, refuse};
use crate::dialect::BuiltinKind;
use crate::names::NameKind;
use crate::names::mention::{Mention, Role, WordKind};
use crate::names::query::Resolution;
use crate::names::resolver::Resolver;
use crate::names::scan::{Words, scan};
use crate::names::survey::Occurrence;
use crate::names::table::{LinkKind, ScopeKind};
use crate::names::unit::{DefinitionRef, Place, Unit, links};

impl Resolver<'_> {
    /// Whether something other than code knows a declaration by its name.
    pub(super) fn check_declaration(&self, found: &DefinitionRef) -> Verdict {
        let (definition, name) = (found.definition(), found.file().text.string(found.definition().name.range()));
        let is_function = definition.kind == NameKind::Function;
        let is_callback = || {
            self.dialect.builtins().iter().any(|builtin| builtin.kind == BuiltinKind::Callback && builtin.name == name)
        };
        let is_ambient =
            || self.ambient().is_some_and(|ambient| self.holds(ambient, |path| path == &*found.file().path));
        let reason = if definition.is_stray {
            "is declared in code that does not parse"
        } else if definition.is_pinned {
            "is external, and is linked by its name"
        } else if is_function && is_callback() {
            "is called by the implementation"
        } else if is_function && self.dialect.builtin(&name).is_some() && is_ambient() {
            "replaces a built-in function for the whole project"
        } else if self.naming.binds_late && found.scope_ref().kind().has_members() {
            "is a field, which any code may look up as it runs"
        } else {
            return Ok(());
        };
        refuse(&found.place(), format!("`{name}` {reason}"))
    }

    /// Whether a unit includes, inherits or imports some file.
    fn holds(&self, unit: &Rc<Unit>, is_it: impl Fn(&Path) -> bool) -> bool {
        self.reach(unit).iter().any(|unit| unit.parts.iter().any(|part| is_it(&part.file.path)))
    }
}

impl Rename<'_> {
    /// Whether a program that has the variable saves it under its name.
    pub(super) fn check_storage(&self) -> Verdict {
        let (resolver, (functions, exempt)) = (self.resolver, self.resolver.naming.storage);
        let is_exempt = self.target.modifiers().iter().any(|word| exempt.iter().any(|own| own.as_bytes() == *word));
        if functions.is_empty()
            || is_exempt
            || self.definition().kind != NameKind::Variable
            || !self.target.scope_ref().is_top()
        {
            return Ok(());
        }
        let words = Words::new(resolver.naming, functions);
        let mut contexts = resolver.files_where(self.progress, |text| words.are_in(text))?;
        contexts.extend(resolver.includers(&contexts, self.progress)?);
        contexts.extend(resolver.reach(&self.target.unit).iter().map(|unit| unit.path().clone()));
        resolver.survey(&contexts, &words, self.progress, |unit, sites| {
            let is_inherited = || resolver.holds(&self.target.unit, |path| path == &**unit.path());
            let call = sites.iter().find(|site| matches!(&site.spot, WordKind::Name(mention) if matches!(mention.role, Role::Plain(_) | Role::Qualified(_))));
            match call.filter(|_| is_inherited() || resolver.holds(unit, |path| self.homes.contains(path))) {
                Some(call) => refuse(&call.place, format!("`{}` is saved to files under its name", self.old_name())),
                None => Ok(()),
            }
        })
    }

    /// The usual reasons not to rename a function, which are found without reading every file that uses it.
    pub(super) fn check_calls(&self) -> Verdict {
        if !self.is_callable {
            return Ok(());
        }
        let (resolver, words) = (self.resolver, Words::new(self.resolver.naming, [&self.family.old]));
        let is_suspect = |text: &[u8]| {
            words.find(text, 0..usize::MAX).any(|word| matches!(text[..word.start].last(), Some(b'>' | b'.' | b'"')))
        };
        resolver.survey(&resolver.files_where(self.progress, is_suspect)?, &words, self.progress, |unit, sites| {
            let is_by_name = |site: &&Occurrence| {
                matches!(
                    &site.spot,
                    WordKind::Literal(_) | WordKind::Name(Mention { role: Role::Member { is_call: true, .. }, .. })
                )
            };
            sites.iter().filter(is_by_name).try_for_each(|site| Context::new(self, unit).check(site, false))
        })?;
        self.check_computed_names()
    }

    /// Whether code puts the name of a function together from its start, as in `"query_" + what`.
    fn check_computed_names(&self) -> Verdict {
        let old = &self.family.old;
        let starts: Vec<_> = (2..old.len())
            .filter(|&end| old[end - 1] == b'_')
            .map(|end| [b"\"", &old[..end], b"\""].concat())
            .collect();
        if starts.is_empty() {
            return Ok(());
        }
        let words = Words::new(self.resolver.naming, starts);
        let found = scan(self.resolver.project, self.progress, |_, text| {
            words.find(text, 0..usize::MAX).find(|start| text[start.end..].trim_ascii_start().starts_with(b"+"))
        })?;
        match found.first().and_then(|(path, start)| Some((self.resolver.unit(path)?, start.start))) {
            Some((unit, offset)) => refuse(
                &Place { unit, part: 0, offset },
                format!("a string that is put together may name `{}`", self.old_name()),
            ),
            None => Ok(()),
        }
    }
}

/// One main file in the second round.
pub(super) struct Context<'a> {
    rename: &'a Rename<'a>,
    pub unit: &'a Rc<Unit>,
    reaches: OnceCell<bool>,
}

impl<'a> Context<'a> {
    pub fn new(rename: &'a Rename<'a>, unit: &'a Rc<Unit>) -> Self {
        Self { rename, unit, reaches: OnceCell::new() }
    }

    /// Whether its code can see any of the family.
    pub fn reaches(&self) -> bool {
        let Rename { resolver, homes, .. } = self.rename;
        let kind = self.rename.definition().kind;
        let ambient =
            || resolver.ambient().filter(|_| kind == NameKind::Function || kind.is_type() || self.rename.is_member());
        let holds = |unit| resolver.holds(unit, |path| homes.contains(path));
        *self.reaches.get_or_init(|| holds(self.unit) || ambient().is_some_and(holds))
    }

    /// Whether a file that was not found may use or declare the name.
    pub fn check_links(&self) -> Verdict {
        let rename = self.rename;
        if rename.region.is_some() || !self.unit.parts.iter().any(|part| rename.homes.contains(&part.file.path)) {
            return Ok(());
        }
        for (place, link, _) in links(self.unit, |_| true).into_iter().filter(|(.., target)| target.is_none()) {
            let is_home = rename.target.file().path == place.file().path;
            let matters = match link.kind {
                LinkKind::Include => is_home && rename.definition().name.start() < place.offset && !place.is_off(),
                LinkKind::Inherit => rename.is_callable && !place.is_off(),
                LinkKind::Base | LinkKind::Import => false,
            };
            if matters {
                return refuse(&place, format!("`{}` may be used in a file that was not found", rename.old_name()));
            }
        }
        Ok(())
    }

    /// Whether a site of the old or the new name is beyond doubt.
    pub fn check(&self, site: &Occurrence, is_ours: bool) -> Verdict {
        let (rename, text) = (self.rename, &site.place.file().text);
        let doubt = match &site.spot {
            WordKind::Other => None,
            WordKind::Unread => self.reaches().then_some("stands in text that is switched off"),
            WordKind::Literal(literal) => self.names_it(site, literal.clone()).then_some("is named in a string"),
            WordKind::Name(mention) => {
                let resolution = rename.resolver.resolution(&site.place, mention);
                if is_ours {
                    resolution.found.iter().try_for_each(|found| rename.resolver.check_declaration(found))?;
                }
                self.doubt(site, mention, &resolution, is_ours)
            }
        };
        doubt.map_or(Ok(()), |doubt| refuse(&site.place, format!("`{}` {doubt}", text.string(site.word.clone()))))
    }

    fn doubt(
        &self,
        site: &Occurrence,
        mention: &Mention,
        resolution: &Resolution,
        is_ours: bool,
    ) -> Option<&'static str> {
        let (rename, file) = (self.rename, site.place.file());
        let is_this = matches!(&mention.role, Role::Member { object, .. } if matches!(&object[..], [only] if file.text.is_this(only)));
        let may_be_member = rename.is_member() || (is_this && rename.resolver.naming.binds_late);
        let is_hidden =
            matches!(mention.role, Role::Plain(_)) && resolution.found.iter().any(|found| rename.is_ours(found));
        let mut own_links = file.table.links.iter().zip(&self.unit.parts[site.place.part].targets);
        if resolution.is_by_name {
            rename.is_callable.then_some("is also called on objects, which may have any function of that name")
        } else if mention.is_unread && self.reaches() {
            Some("stands in code that does not parse")
        } else if !is_ours
            && resolution.found.first().is_some_and(is_adrift)
            && rename.target.scope_ref().is_top()
            && self.reaches()
        {
            Some("may be hidden by a declaration in code that does not parse")
        } else if resolution.is_unsure && (may_be_member || is_hidden) && self.reaches() {
            Some("may belong to a value whose type is not known")
        } else if is_ours
            && own_links.any(|(link, target)| link.is_name && link.path.contains(site.word.start) && target.is_some())
        {
            Some("is also the name of its file")
        } else if is_ours && resolution.found.is_empty() && site.place.part > 0 {
            Some("means something else in another file that includes this one")
        } else if !is_ours
            && resolution.is_empty()
            && !resolution.is_unsure
            && rename.region.is_none()
            && self.is_open(site)
        {
            Some("may come from a file that was not found")
        } else {
            None
        }
    }

    /// Whether a site of the old name could mean the family through a link that leads nowhere.
    fn is_open(&self, site: &Occurrence) -> bool {
        let (rename, resolver) = (self.rename, self.rename.resolver);
        let is_old = resolver.naming.same(&site.place.file().text.source[site.word.clone()], &rename.family.old);
        let is_lost = |unit: &Rc<Unit>| {
            links(unit, |_| true)
                .iter()
                .any(|(place, link, target)| target.is_none() && !link.is_name && !place.is_off())
        };
        is_old && rename.target.scope_ref().is_top() && resolver.reach(self.unit).iter().any(is_lost)
    }

    /// Whether a literal that holds the word may stand for the name.
    fn names_it(&self, site: &Occurrence, literal: Range<usize>) -> bool {
        let (rename, text) = (self.rename, &site.place.file().text);
        let naming = rename.resolver.naming;
        let opening = text.openings(literal.start).next().map(|opening| opening.bracket);
        let is_reflected = opening
            .as_ref()
            .and_then(|bracket| text.callee(bracket))
            .is_some_and(|callee| text.is_among(&callee, naming.reflection));
        let is_selected = [Some(literal.start), opening.map(|bracket| bracket.start)]
            .into_iter()
            .flatten()
            .any(|start| text.selector_before(start).is_some());
        let is_path = site.place.file().table.links.iter().any(|link| link.node.contains(literal.start));
        // Prose and paths name nothing.
        let is_bare = !is_path && !text.source[literal].iter().any(|byte| matches!(byte, b' ' | b'/'));
        if rename.target.scope_ref().kind() == ScopeKind::Macro {
            true
        } else if rename.is_virtual() {
            is_bare && (rename.is_callable || self.reaches())
        } else {
            (is_reflected || (is_selected && is_bare && rename.is_member())) && self.reaches()
        }
    }
}
