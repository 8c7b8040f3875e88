//! Renames a name everywhere, or says why it cannot.
//!
//! A first round finds the family: all that must keep one name. A second goes through every place where the old or the
//! new name stands. `doubts` asks there whether the meaning is certain, and `clashes` whether it would stay the same.

mod aliases;
mod broken;
mod clashes;
mod contexts;
mod doubts;
mod macros;

use std::collections::{BTreeMap, HashSet};
use std::fmt;
use std::ops::Range;
use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;

use aliases::Aliases;

use super::mention::{Mention, WordKind};
use super::query::{Order, Query, Renamed, Resolution};
use super::resolver::Resolver;
use super::scan::Words;
use super::survey::{Contexts, Families, Occurrence};
use super::table::Definition;
use super::unit::{DefinitionRef, Place, ScopeRef, Unit};
use super::{Cursor, Location, NameKind, Progress};
use crate::text::Error;

/// Why nothing is renamed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RenameError {
    /// It would, or might, change what the program means.
    #[non_exhaustive]
    Refused {
        /// Such as "`n` is declared already".
        reason: String,
        /// The place that shows it.
        location: Location,
        /// The line of that place, from 1.
        line: usize,
    },
    /// The [`Progress`] said so.
    Cancelled,
    /// Thousands of uses are nested thousands deep, or meet thousands of declarations.
    TooCostly,
}

type Verdict = Result<(), RenameError>;

struct Rename<'a> {
    resolver: &'a Resolver<'a>,
    progress: Progress<'a>,
    /// The declaration that counts where the cursor is.
    target: DefinitionRef,
    new: &'a [u8],
    /// If only this range of the focus can use the name.
    region: Option<Range<usize>>,
    family: Renamed,
    /// The files that declare any of the family.
    homes: HashSet<Arc<Path>>,
    /// Whether a call by name can reach any of the family.
    is_callable: bool,
    /// Whether any of the family stands in the body of a macro.
    is_in_macro: bool,
}

impl Cursor<'_> {
    /// The name here, unless a glance shows that it cannot be renamed.
    ///
    /// # Errors
    /// With the reason.
    pub fn renamable(&self) -> Result<Location, RenameError> {
        self.target().map(|(mention, _)| Location::new(&self.resolver.focus.path, mention.word))
    }

    /// Every place that must get `new` for the name here, in the order of the paths. Each holds just the old name.
    ///
    /// # Errors
    /// If `new` would clash with or capture another name, if any use is not certain, or if it is cancelled.
    pub fn rename(&self, new: &str) -> Result<Vec<Location>, RenameError> {
        let (mention, resolution) = self.target()?;
        let (resolver, here) = (&self.resolver, self.resolver.place(mention.word.start));
        let target = &resolution.found[0];
        let mut rename = Rename {
            resolver,
            progress: self.progress,
            target: target.clone(),
            new: new.as_bytes(),
            region: resolver.region(&resolution.found),
            family: Renamed {
                old: self.bytes(&mention.word).into(),
                keys: resolution.found.iter().map(DefinitionRef::key).collect(),
            },
            homes: HashSet::new(),
            is_callable: resolver.naming.calls_by_name
                && target.definition().kind == NameKind::Function
                && !target.is_private(),
            is_in_macro: false,
        };
        rename.check_spelling(&here)?;
        rename.check_scope()?;
        rename.check_calls()?;
        let contexts = rename.contexts(&here)?;
        let mut aliases = Aliases::new(resolver.project);
        rename.gather(&contexts, &mut aliases)?;
        rename.check_storage()?;
        Ok(aliases.distinct(rename.edits(&contexts)?, &resolver.focus.path))
    }

    fn target(&self) -> Result<(Mention, Resolution), RenameError> {
        let here = self.resolver.place(self.offset);
        let Some((mention, mut resolution)) = self.name() else {
            return Err(refusal(&here, "there is no name here".into()));
        };
        if resolution.is_empty() && !resolution.is_by_name {
            resolution = self.in_includers(&mention)?;
        }
        let name = self.resolver.focus.text.string(mention.word.clone());
        let reason = match resolution.found.first() {
            _ if resolution.is_by_name => {
                format!("`{name}` is called on an object, which may have any function of that name")
            }
            _ if !resolution.builtins.is_empty() => format!("`{name}` is built in"),
            _ if resolution.is_unsure => format!("`{name}` may belong to a value whose type is not known"),
            None => format!("no declaration of `{name}` was found"),
            Some(found) => return self.resolver.check_declaration(found).map(|()| (mention, resolution)),
        };
        Err(refusal(&here.at(mention.word.start), reason))
    }
}

impl Rename<'_> {
    fn definition(&self) -> &Definition {
        self.target.definition()
    }

    fn is_member(&self) -> bool {
        self.target.scope_ref().kind().has_members()
    }

    /// Whether a function of another file can override it, or be overridden by it.
    fn is_virtual(&self) -> bool {
        self.resolver.naming.calls_by_name && self.definition().kind == NameKind::Function
    }

    fn old_name(&self) -> String {
        self.target.file().text.string(self.definition().name.range())
    }

    fn new_name(&self) -> String {
        String::from_utf8_lossy(self.new).into()
    }

    fn is_ours(&self, found: &DefinitionRef) -> bool {
        self.family.keys.contains(&found.key())
    }

    /// A search for the new name in the program as it would be.
    fn afterwards(&self) -> Query<'_> {
        Query { renamed: Some(&self.family), ..Query::named(self.new) }
    }

    /// The functions that a whole program has under one name.
    fn functions(&self, unit: &Rc<Unit>, query: Query<'_>) -> Resolution {
        let (top, mut resolution) = (ScopeRef::top(unit), Resolution::default());
        let query = query.of(NameKind::Function).at_least(Order::All);
        if self.is_virtual() {
            self.resolver.program(&top.place(usize::MAX), self.resolver.declared(&top, query), query, &mut resolution);
        }
        resolution
    }

    fn survey(
        &self,
        contexts: &Contexts,
        words: &Words,
        mut visit: impl FnMut(&Rc<Unit>, Vec<Occurrence>) -> Verdict,
    ) -> Verdict {
        match self.region.clone() {
            Some(region) => visit(&self.resolver.place(0).unit, self.resolver.sites_in_focus(words, region)?),
            None => self.resolver.survey(contexts, words, self.progress, visit),
        }
    }

    /// Finds the family.
    fn gather(&mut self, contexts: &Contexts, aliases: &mut Aliases<'_>) -> Verdict {
        let (mut families, mut declarations, mut loose) = (Families::default(), BTreeMap::new(), Vec::new());
        let old = &self.family.old;
        self.survey(contexts, &Words::new(self.resolver.naming, [old]), |unit, sites| {
            families.join(None, &self.functions(unit, Query::named(old)));
            for site in &sites {
                let WordKind::Name(mention) = &site.spot else { continue };
                let resolution = self.resolver.resolution(&site.place, mention);
                if !resolution.is_unsure {
                    families.join(Some(site.key()), &resolution);
                    aliases.join(&mut families, site, &resolution.found)?;
                    declarations.extend(resolution.found.iter().map(|found| (found.key(), found.is_private())));
                    loose.extend(mention.is_loose.then(|| site.key()));
                }
            }
            Ok(())
        })?;
        self.family.keys = families.around(std::mem::take(&mut self.family.keys));
        declarations.retain(|key, _| self.family.keys.contains(key));
        self.is_callable = self.is_virtual() && declarations.values().any(|is_private| !is_private);
        self.homes = declarations.into_keys().map(|(path, _)| path).collect();
        self.is_in_macro = loose.iter().any(|key| self.family.keys.contains(key));
        Ok(())
    }

    fn edits(&self, contexts: &Contexts) -> Result<Vec<Location>, RenameError> {
        let (naming, mut edits) = (self.resolver.naming, BTreeMap::new());
        self.survey(contexts, &Words::new(naming, [&self.family.old[..], self.new]), |unit, sites| {
            let context = doubts::Context::new(self, unit);
            self.check_program(unit)?;
            context.check_links()?;
            if !sites.is_empty() || self.region.is_some() || self.is_in_macro {
                macros::check(self, &context, &sites)?;
            }
            for site in &sites {
                let is_old = naming.same(&site.place.file().text.source[site.word.clone()], &self.family.old);
                let is_ours = is_old && self.family.keys.contains(&site.key());
                context.check(site, is_ours)?;
                self.check_site(site, is_old, is_ours)?;
                edits.extend(is_ours.then(|| (site.key(), Location::new(&site.place.file().path, site.word.clone()))));
            }
            Ok(())
        })?;
        Ok(edits.into_values().collect())
    }
}

fn refusal(place: &Place, reason: String) -> RenameError {
    let file = place.file();
    let range = file.text.word_at(place.offset).unwrap_or(place.offset..place.offset);
    let line = memchr::memchr_iter(b'\n', &file.text.source[..range.start]).count() + 1;
    RenameError::Refused { reason, location: Location::new(&file.path, range), line }
}

fn refuse(place: &Place, reason: String) -> Verdict {
    Err(refusal(place, reason))
}

/// Reading other files fails in no other way.
impl From<Error> for RenameError {
    fn from(error: Error) -> Self {
        if error == Error::QueryTooCostly { Self::TooCostly } else { Self::Cancelled }
    }
}

impl fmt::Display for RenameError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Refused { reason, location, line } => write!(f, "{reason} ({}:{line})", location.path.display()),
            Self::Cancelled => Error::Cancelled.fmt(f),
            Self::TooCostly => Error::QueryTooCostly.fmt(f),
        }
    }
}

impl std::error::Error for RenameError {}
