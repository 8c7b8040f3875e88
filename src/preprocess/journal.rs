//! What the directives of a file and its headers have done, step by step. It tells what a name meant at any step.

use std::collections::hash_map::Entry;
use std::ops::Range;
use std::sync::Arc;

use foldhash::HashMap;

use super::macros::key;
use super::{Macro, Macros, Origin, SourceFile};

/// A mudlib's common headers define about this many names. Growing the table would cost more than filling it.
const USUAL_NAMES: usize = 896;

/// A branch of a conditional that is being read.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Branch {
    /// The step of the branch around it.
    pub outer: Option<u32>,
    /// Its test holds, so the later branches are off.
    pub is_last: bool,
    pub is_else: bool,
    /// The compiler may take another branch of this conditional.
    pub is_undecided: bool,
    /// This branch or one around it is undecided.
    pub may_be_off: bool,
}

#[derive(Clone, PartialEq)]
pub(crate) enum Action {
    Define(Arc<Macros>),
    Undefine(Arc<str>),
    /// The name may or may not be defined. The binding is one definition that it may have.
    Doubt(Arc<str>, Option<BindingId>),
    Enter(Arc<SourceFile>),
    /// An include that was not found, as it is written.
    Miss(String),
    Branch(Branch),
    /// The event's range is a branch that is known to be off.
    Skip,
}

impl Action {
    /// The keys of the names that it binds.
    fn keys(&self) -> impl Iterator<Item = u64> {
        let (many, one) = match self {
            Self::Define(macros) => (&macros.keys[..], None),
            Self::Undefine(name) | Self::Doubt(name, _) => (&[][..], Some(key(name.as_bytes()))),
            _ => (&[][..], None),
        };
        many.iter().copied().chain(one)
    }
}

#[derive(Clone)]
pub(crate) struct Event {
    pub action: Action,
    /// The file that holds the directive, numbered as in an [`Origin`].
    pub file: u32,
    /// Its directive in that file.
    pub range: Range<usize>,
    /// The directive in the main file that led to it.
    pub site: Range<usize>,
}

/// Where a name was bound: the step, and which of its names it is.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct BindingId {
    pub step: u32,
    pub index: u32,
}

/// What a name means.
#[derive(Clone, Copy)]
pub(crate) struct Binding<'a> {
    pub name: &'a Arc<str>,
    pub place: BindingId,
    /// The origin is that of the `#` of its directive.
    pub definition: Option<(&'a Arc<Macro>, Origin)>,
    /// False if the name may have another definition, or none.
    pub is_sure: bool,
}

#[derive(Clone, Default)]
pub(crate) struct Journal {
    pub events: Vec<Event>,
    /// By the key of each name, where it was first bound.
    first: HashMap<u64, BindingId>,
    /// The later bindings of the few names that were bound again.
    later: HashMap<u64, Vec<BindingId>>,
    /// Events were dropped, so nothing that was worked out after them still holds.
    pub is_cut: bool,
}

impl Journal {
    /// Notes what happens at `step`. The later events stay if the same happened there before.
    pub fn write(&mut self, step: u32, event: Event) {
        if let Some(known) = self.events.get_mut(step as usize).filter(|known| known.action == event.action) {
            *known = event;
            return;
        }
        self.cut(step);
        self.is_cut = true;
        if self.first.capacity() < USUAL_NAMES && matches!(event.action, Action::Enter(_)) {
            self.first.reserve(USUAL_NAMES);
        }
        for (index, key) in (0..).zip(event.action.keys()) {
            match self.first.entry(key) {
                Entry::Vacant(entry) => _ = entry.insert(BindingId { step, index }),
                Entry::Occupied(_) => self.later.entry(key).or_default().push(BindingId { step, index }),
            }
        }
        self.events.push(event);
    }

    /// Drops the events from `step` on.
    pub fn cut(&mut self, step: u32) {
        for event in self.events.drain(self.events.len().min(step as usize)..).rev() {
            for key in event.action.keys() {
                if self.later.get_mut(&key).and_then(Vec::pop).is_none() {
                    self.first.remove(&key);
                }
            }
        }
    }

    pub fn event(&self, step: u32) -> Option<&Event> {
        self.events.get(step as usize)
    }

    /// Whether any of these names was bound before `step`.
    pub fn has_any(&self, macros: &Macros, step: u32) -> bool {
        macros.keys.iter().any(|key| self.first.get(key).is_some_and(|first| first.step < step))
    }

    /// What a name, in UTF-8, means before `step`.
    #[inline]
    pub fn binding(&self, name: &[u8], step: u32) -> Option<Binding<'_>> {
        self.last(key(name), step).filter(|binding| binding.name.as_bytes() == name)
    }

    /// What each name means before `step`, in any order.
    pub fn bindings(&self, step: u32) -> impl Iterator<Item = Binding<'_>> {
        self.first.keys().filter_map(move |&key| self.last(key, step))
    }

    /// The bindings that were made during these steps, and still hold at their end.
    pub fn made_in(&self, steps: Range<u32>) -> impl Iterator<Item = Binding<'_>> {
        let end = steps.end;
        let keys = steps.flat_map(|step| {
            self.event(step).into_iter().flat_map(|event| event.action.keys()).map(move |key| (key, step))
        });
        keys.filter_map(move |(key, step)| self.last(key, end).filter(|binding| binding.place.step == step))
    }

    #[inline]
    fn last(&self, key: u64, step: u32) -> Option<Binding<'_>> {
        let first = self.first.get(&key).filter(|first| first.step < step)?;
        let later = self.later.get(&key).map_or(&[][..], Vec::as_slice);
        self.binding_at(*later[..later.partition_point(|place| place.step < step)].last().unwrap_or(first))
    }

    fn binding_at(&self, place: BindingId) -> Option<Binding<'_>> {
        let event = self.event(place.step)?;
        let (name, definition, is_sure) = match &event.action {
            Action::Define(macros) => {
                let (definition, start) = macros.all.get(place.index as usize)?;
                (&definition.name, Some((definition, Origin::new(event.file, event.range.start + start))), true)
            }
            Action::Undefine(name) => (name, None, true),
            Action::Doubt(name, candidate) => {
                (name, candidate.and_then(|place| self.binding_at(place)?.definition), false)
            }
            _ => return None,
        };
        Some(Binding { name, place, definition, is_sure })
    }

    /// The file of an [`Origin`], unless it is the main one.
    pub fn header(&self, file: u32) -> Option<&SourceFile> {
        match &self.event(file.checked_sub(1)?)?.action {
            Action::Enter(header) => Some(header),
            _ => None,
        }
    }

    pub fn branch(&self, step: Option<u32>) -> Option<Branch> {
        match self.event(step?)?.action {
            Action::Branch(branch) => Some(branch),
            _ => None,
        }
    }
}
