//! A file with the files that it includes, which the compiler reads as one.

use std::ops::Range;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use foldhash::HashMap;

use super::file::File;
use super::kind::NameKind;
use super::table::{FILE_SCOPE, Link, LinkKind, MarkKind, Span, hash};
use crate::expansion::{Inclusion, PreprocessedFile};
use crate::project::Project;

/// Whether the compiler reads some code. The order is from the most to the least likely.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Branch {
    On,
    Undecided,
    Off,
}

/// One inclusion of a file.
pub(super) struct Part {
    pub file: Arc<File>,
    /// The part that includes it, and where.
    pub parent: Option<(usize, usize)>,
    /// The offset of each directive on the way here from the main file.
    pub trail: Vec<usize>,
    /// The part and scope that get its outermost definitions.
    pub home: (usize, usize),
    pub branches: Branches,
    /// `None` unless the preprocessor has read it.
    pub inclusion: Option<Inclusion>,
}

/// The conditionals of one part. Each list is in source order, and its ranges do not overlap.
pub(super) struct Branches {
    /// That of the directive which includes the part.
    pub whole: Branch,
    pub off: Vec<Range<usize>>,
    pub undecided: Vec<Range<usize>>,
}

/// A link of some part, with the file that it leads to.
#[derive(Clone)]
pub(super) struct Edge {
    pub part: usize,
    pub link: Link,
    pub branch: Branch,
    /// The path that it gives, if that is a constant.
    pub name: Option<String>,
    pub target: Option<Arc<Path>>,
    /// It needs no file: it imports a name that the unit or the compiler declares.
    pub is_local: bool,
}

pub(super) struct Unit {
    /// No other unit has it.
    pub id: usize,
    pub project: Arc<Project>,
    /// The main file is the first.
    pub parts: Vec<Part>,
    /// In the order in which the compiler comes by them.
    pub edges: Vec<Edge>,
    pub preprocessed: Arc<PreprocessedFile>,
    /// Each setting with its part, in no order.
    pub settings: Vec<(usize, Span)>,
    /// By its hash, the bits of the parts that declare a name outside routines. Macros are left out.
    outer_names: HashMap<u32, u64>,
    /// Whether any file is included inside a routine or another scope.
    has_nested_parts: bool,
}

impl Unit {
    pub fn new(project: Arc<Project>, preprocessed: Arc<PreprocessedFile>) -> Self {
        static NEXT_ID: AtomicUsize = AtomicUsize::new(0);
        let (id, outer_names) = (NEXT_ID.fetch_add(1, Ordering::Relaxed), HashMap::default());
        Self {
            id,
            project,
            parts: Vec::new(),
            edges: Vec::new(),
            settings: Vec::new(),
            preprocessed,
            outer_names,
            has_nested_parts: false,
        }
    }

    pub fn add(&mut self, file: Arc<File>, parent: Option<(usize, usize)>, branches: Branches) {
        let (trail, home) = parent.map_or((Vec::new(), (0, FILE_SCOPE)), |(part, offset)| {
            let includer = &self.parts[part];
            let scope = includer.file.table.scopes_at(offset).next().filter(|&scope| scope != FILE_SCOPE);
            ([&includer.trail[..], &[offset]].concat(), scope.map_or(includer.home, |scope| (part, scope)))
        });
        let bit = bit_of(self.parts.len());
        self.outer_names.reserve(file.table.outer_names.len());
        for &name in &file.table.outer_names {
            *self.outer_names.entry(name).or_default() |= bit;
        }
        self.has_nested_parts |= home != (0, FILE_SCOPE);
        self.settings.extend(file.table.marks_of(MarkKind::Setting).map(|span| (self.parts.len(), span)));
        self.parts.push(Part { file, parent, trail, home, branches, inclusion: None });
    }

    pub fn file(&self) -> &Arc<File> {
        &self.parts[0].file
    }

    pub fn path(&self) -> &Arc<Path> {
        &self.file().path
    }

    /// Whether a file of it has changed since it was read.
    pub fn is_stale(&self) -> bool {
        self.parts.iter().any(|part| part.file.is_stale()) || !self.preprocessed.is_current(&self.project)
    }

    /// A quick test, which may wrongly say yes, for a name that is declared outside routines.
    pub fn may_declare(&self, name: &[u8], kind: Option<NameKind>) -> bool {
        kind == Some(NameKind::Macro) || self.outer_names.contains_key(&hash(name))
    }

    /// The included parts whose outermost definitions belong to a scope. With `name`, which must be no macro's, only
    /// those that may declare it.
    pub fn parts_in(&self, scope: (usize, usize), name: Option<&[u8]>) -> impl Iterator<Item = usize> {
        let has_parts = self.has_nested_parts || scope == (0, FILE_SCOPE);
        let declaring = |name| self.outer_names.get(&hash(name)).copied().unwrap_or(0);
        let bits = if has_parts { name.map_or(u64::MAX, declaring) } else { 0 };
        let parts = 1..if bits == 0 { 0 } else { self.parts.len() };
        parts.filter(move |&part| bits & bit_of(part) != 0 && self.parts[part].home == scope)
    }

    pub fn edges_of(&self, kind: LinkKind) -> impl DoubleEndedIterator<Item = &Edge> {
        self.edges.iter().filter(move |edge| edge.link.kind == kind)
    }

    /// The words before the path of a link, such as `private functions inherit`.
    pub fn modifiers(&self, edge: &Edge) -> Vec<&[u8]> {
        let file = &self.parts[edge.part].file;
        let tokens = file.tokens_in(edge.link.node.start()..edge.link.path.start());
        tokens.map(|(_, token)| &file.text.bytes[token]).collect()
    }

    /// A part and those that include it, each with the offset that leads to `offset`.
    pub fn outwards(&self, part: usize, offset: usize) -> impl Iterator<Item = (usize, usize)> {
        std::iter::successors(Some((part, offset)), |&(part, _)| self.parts[part].parent)
    }
}

/// Parts beyond the 64th share their bits with earlier ones.
fn bit_of(part: usize) -> u64 {
    1 << (part % 64)
}

impl Branches {
    pub fn at(&self, offset: usize) -> Branch {
        let holds = |ranges: &[Range<usize>]| {
            ranges.get(ranges.partition_point(|range| range.end <= offset)).is_some_and(|range| range.start <= offset)
        };
        match (holds(&self.off), holds(&self.undecided)) {
            (true, _) => Branch::Off,
            (false, true) => self.whole.max(Branch::Undecided),
            (false, false) => self.whole,
        }
    }
}
