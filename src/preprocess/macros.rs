//! Definitions of macros.

use std::hash::BuildHasher;
use std::ops::Range;
use std::sync::{Arc, LazyLock};

use foldhash::fast::RandomState;

use super::MappedText;

/// A definition. Its offsets count from the `#` of its directive, so that it can move.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Macro {
    pub name: Arc<str>,
    pub name_range: Range<usize>,
    pub parameters: Option<Vec<String>>,
    pub body: MappedText,
    /// The parts of the body that arguments replace, each with the number of its parameter.
    pub slots: Vec<(Range<usize>, usize)>,
    pub role: MacroRole,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum MacroRole {
    #[default]
    Written,
    /// Predefined, and the same wherever it is used.
    Fixed,
    /// Predefined, and worked out at each use.
    Computed,
    /// Predefined by the installation. The body is only of the right type.
    Opaque,
}

/// Definitions that follow one another. A file takes in those of a header at one step, by their keys alone.
#[derive(Default, PartialEq, Eq)]
pub(crate) struct Macros {
    /// Each comes with the offset of its directive, counted from the first directive.
    pub all: Vec<(Arc<Macro>, usize)>,
    pub keys: Vec<u64>,
}

impl Macros {
    pub fn of(definition: Macro) -> Arc<Self> {
        Arc::new(Self { keys: vec![key(definition.name.as_bytes())], all: vec![(Arc::new(definition), 0)] })
    }

    pub fn first(&self) -> &Arc<Macro> {
        &self.all[0].0
    }
}

#[inline]
pub(super) fn key(name: &[u8]) -> u64 {
    static HASHER: LazyLock<RandomState> = LazyLock::new(RandomState::default);
    HASHER.hash_one(name)
}
