//! The other places where a name means the same, in its file or in the project.

use std::collections::{BTreeMap, HashSet};

use super::mention::{Role, WordKind};
use super::query::Resolution;
use super::resolver::Resolver;
use super::scan::Words;
use super::survey::{Contexts, Families, Occurrence};
use super::unit::{DefinitionRef, Key};
use super::{Cursor, Location, NameKind};
use crate::dialect::Builtin;
use crate::text::Error;

/// A place where a name stands.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reference {
    /// The name.
    pub location: Location,
    /// Whether it is declared there.
    pub is_declaration: bool,
}

/// The sites of one name, sorted by what they mean.
#[derive(Default)]
struct Tally {
    sites: BTreeMap<Key, Reference>,
    families: Families,
    builtins: Vec<(Key, &'static Builtin)>,
    by_name: HashSet<Key>,
    /// Functions that a call by name can reach.
    callable: HashSet<Key>,
    unresolved: HashSet<Key>,
    resolved: HashSet<Key>,
}

impl Tally {
    fn add(&mut self, resolver: &Resolver<'_>, site: &Occurrence) {
        let WordKind::Name(mention) = &site.spot else { return };
        let (key, mut resolution) = (site.key(), resolver.resolution(&site.place, mention));
        if resolution.is_unsure && resolution.found.len() > 1 {
            resolution.found.clear();
        } else if resolution.is_by_name {
            self.by_name.insert(key.clone());
        } else if resolution.is_empty() {
            self.unresolved.insert(key.clone());
        } else {
            self.resolved.insert(key.clone());
        }
        let is_callable = |found: &&DefinitionRef| found.definition().kind == NameKind::Function && !found.is_private();
        self.callable.extend(resolution.found.iter().filter(is_callable).map(DefinitionRef::key));
        self.families.join(Some(key.clone()), &resolution);
        self.builtins.extend(resolution.builtins.first().map(|&builtin| (key.clone(), builtin)));
        let is_declaration =
            matches!(mention.role, Role::Defines(at) if !site.place.file().table.definitions[at].is_undefine);
        self.sites
            .insert(key.clone(), Reference { location: Location::new(&key.0, site.word.clone()), is_declaration });
    }

    fn like(self, here: Key, resolution: &Resolution) -> Vec<Reference> {
        let mut start = vec![here];
        if resolution.is_by_name || resolution.is_announced() {
            start.extend(self.callable.iter().cloned());
        }
        let mut family = self.families.around(start);
        if resolution.is_by_name || !family.is_disjoint(&self.callable) {
            family.extend(self.by_name);
        } else if family.len() == 1 && resolution.is_empty() {
            let path = family.iter().next().map(|(path, _)| path.clone());
            family.extend(self.unresolved.into_iter().filter(|(own, _)| Some(own) == path.as_ref()));
        }
        let is_same = |builtin| resolution.builtins.first().is_some_and(|&own| std::ptr::eq(own, builtin));
        family.extend(self.builtins.into_iter().filter(|&(_, builtin)| is_same(builtin)).map(|(key, _)| key));
        self.sites.into_iter().filter(|(key, _)| family.contains(key)).map(|(_, reference)| reference).collect()
    }
}

impl Cursor<'_> {
    /// The places in this document where the name here means the same, in order.
    pub fn highlights(&self) -> Vec<Reference> {
        self.in_document().unwrap_or_default()
    }

    fn in_document(&self) -> Result<Vec<Reference>, Error> {
        let Some((mention, resolution)) = self.name() else { return Ok(Vec::new()) };
        let (resolver, mut tally) = (&self.resolver, Tally::default());
        let words = Words::new(resolver.naming, [self.bytes(&mention.word)]);
        let region = resolver.region(&resolution.found).unwrap_or(0..usize::MAX);
        resolver.sites_in_focus(&words, region)?.iter().for_each(|site| tally.add(resolver, site));
        Ok(tally.like((resolver.focus.path.clone(), mention.word.start), &resolution))
    }

    /// The places in the project where the name here means the same, in the order of their paths. A function's include
    /// its overrides, and the calls by name that may reach it.
    ///
    /// # Errors
    /// If it is cancelled, or thousands of uses are nested thousands deep or meet thousands of declarations.
    pub fn references(&self) -> Result<Vec<Reference>, Error> {
        let Some((mention, resolution)) = self.name() else { return Ok(Vec::new()) };
        let (resolver, mut tally) = (&self.resolver, Tally::default());
        if resolver.region(&resolution.found).is_some() {
            return self.in_document();
        }
        let words = Words::new(resolver.naming, [self.bytes(&mention.word)]);
        let mut contexts = resolver.files_where(self.progress, |text| words.are_in(text))?;
        contexts.extend(resolution.found.iter().map(|found| found.unit.path().clone()));
        let mut survey = |contexts: &Contexts| {
            resolver.survey(contexts, &words, self.progress, |_, sites| {
                sites.iter().for_each(|site| tally.add(resolver, site));
                Ok::<_, Error>(())
            })?;
            // A name in an included file may be declared by a file that includes it, or by another that that one does.
            Ok::<Contexts, Error>(tally.unresolved.difference(&tally.resolved).map(|(path, _)| path.clone()).collect())
        };
        let open = survey(&contexts)?;
        survey(&(&resolver.includers(&open, self.progress)? - &contexts))?;
        Ok(tally.like((resolver.focus.path.clone(), mention.word.start), &resolution))
    }
}
