//! Renames a name everywhere, or says why it cannot.
//!
//! A first round finds the `family`: all that must keep one name. A second goes through every place where the old or
//! the new name stands. `doubts` asks whether its meaning is certain, and `clashes` whether it stays the same.

mod aliases;
mod broken;
mod clashes;
mod contexts;
mod doubts;
mod family;
mod macros;
mod outcome;
mod outside;
mod strings;

use std::cell::{OnceCell, RefCell};
use std::collections::{BTreeMap, HashSet};
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use self::aliases::Aliases;
use self::doubts::Context;
use self::macros::MacroWords;
pub use self::outcome::{Doubt, RenameError, RenamePlan};
use self::outcome::{Verdict, refusal};
use super::cursor::Cursor;
use super::file::Key;
use super::kind::NameKind;
use super::location::Location;
use super::mention::{Mention, WordKind};
use super::place::{DefinitionRef, Place, ScopeRef};
use super::query::{Order, Query, Renamed, Resolution};
use super::resolver::Resolver;
use super::scan::Progress;
use super::survey::{Contexts, Occurrence};
use super::table::Definition;
use super::unit::Unit;
use super::words::Words;

struct Rename<'a> {
    resolver: &'a Resolver<'a>,
    progress: Progress<'a>,
    /// The declaration that counts where the cursor is.
    target: DefinitionRef,
    new: &'a [u8],
    /// If only this range of the main file can use the name.
    region: Option<Range<usize>>,
    family: Renamed,
    /// The files that declare any of the family.
    homes: HashSet<Arc<Path>>,
    /// The programs that are a part of some object which has a function of the family.
    related: HashSet<Arc<Path>>,
    /// Whether a call by name from another object can reach any of the family.
    is_callable: bool,
    macros_with_either_name: OnceCell<HashSet<Vec<u8>>>,
    doubts: RefCell<BTreeMap<Key, Doubt>>,
}

impl Cursor<'_> {
    /// The name here, unless a glance shows that it cannot be renamed.
    ///
    /// # Errors
    /// With the reason.
    pub fn renamable(&self) -> Result<Location, RenameError> {
        let main_file = &self.resolver.main_file;
        self.target().map(|(mention, _)| Location::new(&main_file.path, main_file.source_range(&mention.word)))
    }

    /// Every place that must get `new` for the name here, in the order of the paths. Each holds just the old name.
    ///
    /// # Errors
    /// If `new` would clash with or capture another name, if any use is not certain, or if it is cancelled.
    pub fn rename(&self, new: &str) -> Result<Vec<Location>, RenameError> {
        let RenamePlan { edits, doubts } = self.plan_rename(new)?;
        match doubts.into_iter().next() {
            Some(Doubt { reason, location, line }) => Err(RenameError::Refused { reason, location, line }),
            None => Ok(edits),
        }
    }

    /// As [`rename`](Self::rename), but lists all the uses that are not certain instead of refusing at the first.
    ///
    /// # Errors
    /// If the rename would certainly change what the program means, or if it is cancelled.
    pub fn plan_rename(&self, new: &str) -> Result<RenamePlan, RenameError> {
        let (mention, resolution) = self.target()?;
        let (resolver, here) = (&self.resolver, self.resolver.place(mention.word.start));
        let keys = resolution.found.iter().map(DefinitionRef::key).collect();
        // A local name that a macro declares is written in that macro, which other code may use too.
        let is_written_here = resolution.found.iter().all(|found| found.is_written_in_place());
        let mut rename = Rename {
            resolver,
            progress: self.progress,
            target: resolution.found[0].clone(),
            new: new.as_bytes(),
            region: resolver.region(&resolution.found).filter(|_| is_written_here),
            family: Renamed { old: self.bytes(&mention.word).into(), keys },
            homes: HashSet::new(),
            related: HashSet::new(),
            is_callable: false,
            macros_with_either_name: OnceCell::new(),
            doubts: RefCell::default(),
        };
        rename.check_spelling(&here)?;
        rename.check_scope()?;
        let (contexts, mut aliases) = (rename.contexts(&here)?, Aliases::new(&resolver.project));
        rename.find_family(&contexts, &mut aliases)?;
        rename.check_storage()?;
        rename.check_root();
        let edits = aliases.distinct(rename.edits(&contexts)?, &resolver.main_file.path);
        Ok(RenamePlan { edits, doubts: rename.doubts.into_inner().into_values().collect() })
    }

    fn target(&self) -> Result<(Mention, Resolution), RenameError> {
        let here = self.resolver.place(self.offset);
        let Some((mention, mut resolution)) = self.name() else {
            return Err(refusal(&here, "there is no name here".into()));
        };
        if resolution.is_empty() && !resolution.is_by_name {
            resolution = self.in_includers(&mention)?;
        }
        let name = self.resolver.main_file.text.string(mention.word.clone());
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

impl DefinitionRef {
    /// Whether its name stands where it is declared, in plain code or in the arguments of a macro.
    fn is_written_in_place(&self) -> bool {
        let name = self.definition().name.range();
        self.file().source_range(&name).start == self.key().1 && self.key().0 == self.file().path
    }
}

impl Rename<'_> {
    fn definition(&self) -> &Definition {
        self.target.definition()
    }

    fn is_member(&self) -> bool {
        self.target.scope().kind().has_members()
    }

    /// Whether a function of another file can override it, or be overridden by it.
    fn is_virtual(&self) -> bool {
        self.resolver.naming.has_virtual_routines && self.definition().kind == NameKind::Function
    }

    fn old_name(&self) -> String {
        self.target.file().text.string(self.definition().name.range())
    }

    fn new_name(&self) -> String {
        String::from_utf8_lossy(self.new).into()
    }

    fn is_old(&self, occurrence: &Occurrence) -> bool {
        self.resolver.naming.same(occurrence.bytes(), &self.family.old)
    }

    fn is_ours(&self, found: &DefinitionRef) -> bool {
        self.family.keys.contains(&found.key())
    }

    /// Whether a search has certainly found the family.
    fn finds_ours(&self, resolution: &Resolution) -> bool {
        !resolution.is_unsure && !resolution.is_by_name && resolution.found.iter().any(|found| self.is_ours(found))
    }

    /// A search for the new name in the program as it would be.
    fn afterwards(&self) -> Query<'_> {
        Query { renamed: Some(&self.family), ..Query::named(self.new) }
    }

    /// The functions that a whole program has under one name.
    fn functions(&self, unit: &Arc<Unit>, query: Query<'_>) -> Resolution {
        let (top, mut resolution) = (ScopeRef::top(unit), Resolution::default());
        let query = query.of(NameKind::Function).at_least(Order::All);
        if self.is_virtual() {
            self.resolver.program(&top.place(usize::MAX), self.resolver.declared(&top, query), query, &mut resolution);
        }
        resolution
    }

    /// Notes a place where the rename may go wrong. One reason is enough for a place.
    fn doubt(&self, place: &Place, reason: impl FnOnce() -> String) {
        let key = place.file().key(&(place.offset..place.offset + 1));
        self.doubts.borrow_mut().entry(key).or_insert_with(|| Doubt::new(place, reason()));
    }

    /// Calls `visit` with each context and the occurrences of some words in it.
    fn survey(
        &self,
        contexts: &Contexts,
        words: &Words,
        mut visit: impl FnMut(&Arc<Unit>, Vec<Occurrence>) -> Verdict,
    ) -> Verdict {
        let resolver = self.resolver;
        match self.region.clone() {
            Some(region) => visit(&resolver.unit, resolver.occurrences(&resolver.place(0), words, region)?),
            None => resolver.survey(contexts, self.progress, |unit| visit(unit, resolver.occurrences_in(unit, words)?)),
        }
    }

    /// The second round.
    fn edits(&self, contexts: &Contexts) -> Result<Vec<Location>, RenameError> {
        let (mut edits, mut macro_words) = (BTreeMap::new(), MacroWords::default());
        self.survey(
            contexts,
            &Words::new(self.resolver.naming, [&self.family.old[..], self.new]),
            |unit, occurrences| {
                let context = Context::new(self, unit);
                self.check_program(unit)?;
                context.check_links();
                context.check_computed_names();
                context.check_unread_macros()?;
                macro_words.add_unexpanded_uses(&context)?;
                for occurrence in &occurrences {
                    let (is_old, resolution) = (self.is_old(occurrence), self.resolution(occurrence));
                    let is_joined = occurrence.joining_key().is_some_and(|key| self.family.keys.contains(&key));
                    let is_open_call = resolution.is_empty() && self.family.keys.contains(&occurrence.key());
                    let is_name = matches!(occurrence.kind, WordKind::Name(_));
                    let is_ours = is_old && (self.finds_ours(&resolution) || (is_name && (is_joined || is_open_call)));
                    context.check(occurrence, &resolution, is_ours)?;
                    self.check_occurrence(occurrence, is_old, is_ours)?;
                    if is_old && !macro_words.add(&context, occurrence, is_ours) && is_ours {
                        edits.insert(occurrence.key(), Location::of_word(&occurrence.place, &occurrence.word));
                    }
                }
                Ok(())
            },
        )?;
        edits.extend(macro_words.edits(self));
        Ok(edits.into_values().collect())
    }

    fn resolution(&self, occurrence: &Occurrence) -> Resolution {
        match &occurrence.kind {
            WordKind::Name(mention) | WordKind::Argument(mention) => {
                self.resolver.resolution(&occurrence.place, mention)
            }
            _ => Resolution::default(),
        }
    }
}
