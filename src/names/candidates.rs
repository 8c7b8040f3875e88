//! The functions that a call on an unknown object may reach: all of the project's that have its name.

use std::cmp::Reverse;
use std::path::Path;
use std::sync::Arc;

use foldhash::HashSet;

use super::cursor::Cursor;
use super::kind::NameKind;
use super::location::Location;
use super::mention::{Mention, Role};
use super::outline::{Declared, outline};
use super::place::{DefinitionRef, Object};
use super::query::Resolution;
use super::scan::{Progress, scan};
use super::service::Snapshot;
use crate::text::Error;

/// No more declarations than this are shown for a call.
const MAX_SHOWN: usize = 8;

pub(super) struct Candidate {
    pub location: Location,
    /// `None` if other objects cannot call it.
    signature: Option<u64>,
}

/// What there is to show of the candidates for a call.
pub(super) struct Summary {
    /// The nearest function with each signature, the most common signature first.
    pub kinds: Resolution,
    pub count: usize,
    /// How many have the most common signature.
    most_alike: usize,
    /// The call goes to the object that runs it, whose own program lacks the function.
    is_on_this: bool,
}

impl Snapshot {
    /// Reads and parses every file of the project, so that later questions about all of them are answered at once.
    /// It is meant for a thread in the background, and does nothing for a dialect that has no such questions.
    ///
    /// # Errors
    /// If it is cancelled.
    pub fn prepare_index(&self, progress: Progress<'_>) -> Result<(), Error> {
        let (index, project) = (&self.shared.index, &*self.unit.project);
        if !self.unit.file().text.naming().calls_by_name {
            return Ok(());
        }
        let entries = index.entries(project, progress)?;
        for (done, entry) in entries.iter().enumerate() {
            if !progress(done, entries.len()) {
                return Err(Error::Cancelled);
            }
            entry.outline(project);
        }
        index.public_functions(project, progress).map(drop)
    }
}

impl Cursor<'_> {
    /// Every function of the project that has the name of a mention, the nearest first.
    pub(super) fn candidates(&self, mention: &Mention) -> Result<Vec<Candidate>, Error> {
        let (resolver, name) = (&self.resolver, self.resolver.main_file.text.string(mention.word.clone()));
        let (project, main_file, index) = (&*resolver.project, &resolver.main_file, &resolver.shared.index);
        let is_it = |declared: &Declared| declared.kind == NameKind::Function && *declared.name == *name;
        let candidate = |path: &Path, declared: &Declared| Candidate {
            location: Location::new(path, declared.span.range()),
            signature: declared.signature,
        };
        let search = || {
            let mut entries = index.with_word(project, self.bytes(&mention.word), self.progress)?;
            entries.retain(|entry| entry.path != main_file.path);
            // The files that have no outline yet are parsed on all threads.
            let unparsed: Vec<_> = entries.iter().filter(|entry| entry.known_outline().is_none()).collect();
            scan(&unparsed, self.progress, |entry| Some(entry.outline(project).len()))?;
            entries.retain(|entry| entry.outline(project).iter().any(is_it));
            Ok::<_, Error>(entries)
        };
        // Looking at every file on disk is slow, so that is done only if none is known to define the function.
        let defining: HashSet<_> = search()?.iter().map(|entry| entry.path.clone()).collect();
        project.refresh(|path| defining.is_empty() || defining.contains(path));
        let mut found: Vec<_> =
            outline(main_file).filter(is_it).map(|declared| candidate(&main_file.path, &declared)).collect();
        for entry in search()? {
            found.extend(
                entry
                    .outline(project)
                    .iter()
                    .filter(|declared| is_it(declared))
                    .map(|declared| candidate(&entry.path, declared)),
            );
        }
        let shared =
            |path: &Path| path.iter().zip(main_file.path.iter()).take_while(|(one, other)| one == other).count();
        found.sort_by_cached_key(|candidate| Reverse(shared(&candidate.location.path)));
        Ok(found)
    }

    /// Whether a mention is a call by name that some other program may answer.
    pub(super) fn needs_candidates(&self, mention: &Mention, resolution: &Resolution) -> bool {
        // An heir may define what this object's own program lacks. Any other known program has no such function.
        matches!(mention.role, Role::ByName { kind: NameKind::Function, .. })
            && resolution.is_empty()
            && (resolution.is_by_name || self.is_on_this(mention))
    }

    fn is_on_this(&self, mention: &Mention) -> bool {
        let Role::ByName { receiver, .. } = &mention.role else { return false };
        self.resolver.object(&self.resolver.place(mention.word.start), receiver) == Object::This
    }

    /// The candidates for a call by name whose function was not found. `None` for other mentions, or if none fits.
    pub(super) fn summary(&self, mention: &Mention, resolution: &Resolution) -> Option<Summary> {
        if !self.needs_candidates(mention, resolution) {
            return None;
        }
        let mut candidates = self.candidates(mention).ok()?;
        if candidates.iter().any(|candidate| candidate.signature.is_some()) {
            candidates.retain(|candidate| candidate.signature.is_some());
        }
        let count = candidates.len();
        candidates.sort_by_key(|candidate| candidate.signature);
        let mut alike: Vec<_> = candidates.chunk_by(|one, other| one.signature == other.signature).collect();
        alike.sort_by_key(|alike| Reverse(alike.len()));
        let definition = |Location { path, range }: &Location| {
            let unit = self.resolver.unit(&Arc::from(&**path))?;
            let table = &unit.file().table;
            let is_it = |&index: &usize| unit.file().source_range(&table.definitions[index].name.range()) == *range;
            let index = (0..table.definitions.len()).find(is_it)?;
            Some(DefinitionRef { unit, part: 0, index })
        };
        let found: Vec<_> = alike.iter().take(MAX_SHOWN).filter_map(|alike| definition(&alike[0].location)).collect();
        (!found.is_empty()).then(|| Summary {
            kinds: Resolution { found, ..Resolution::default() },
            count,
            most_alike: alike[0].len(),
            is_on_this: self.is_on_this(mention),
        })
    }
}

impl Summary {
    /// Whether more than half of them have the first signature.
    pub fn has_majority(&self) -> bool {
        self.most_alike * 2 > self.count
    }

    /// What a reader should know of the declaration that is shown, if anything.
    pub fn note(&self) -> Option<String> {
        let how = if self.most_alike == self.count {
            "all with the same types".into()
        } else if self.has_majority() {
            format!("and {} of them have these types", self.most_alike)
        } else {
            "and their declarations differ".into()
        };
        let count = (self.count > 1).then(|| format!("{} functions of the project have this name, {how}.", self.count));
        let caveat = self.is_on_this.then(|| "This program has no such function, so only an heir can answer.".into());
        caveat.into_iter().chain(count).reduce(|first: String, second| format!("{first} {second}"))
    }
}
