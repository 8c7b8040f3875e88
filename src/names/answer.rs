//! The three answers of a look-up. A name is absent only if every place where the compiler would look was read.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use super::kind::NameKind;
use super::place::Place;
use super::query::Resolution;
use super::resolver::Resolver;
use super::table::LinkKind;
use super::unit::{Branch, Edge, Part, Unit};

pub(super) enum Answer {
    Found,
    Absent,
    Unknown(Unknown),
}

/// Why a name that was not found may still be declared.
#[derive(Clone)]
pub(super) enum Unknown {
    /// The link at this place leads to no file, or its path has no value.
    MissingFile(Place),
    /// The name stands in another file that does not parse.
    BrokenCode,
    /// The master is missing or computes what it puts before each program, or the simul_efun file is missing.
    Setup,
    /// Another file includes this one, and may declare the name before it does.
    Included,
    /// It may be a member of a value whose type is not known.
    Type,
    /// The preprocessor has given up before the end of the file.
    Unfinished,
}

impl Resolver<'_> {
    /// The answer for a name of some kind at a place, given what the search for it has found.
    pub fn answer(&self, place: &Place, name: &[u8], kind: NameKind, resolution: &Resolution) -> Answer {
        if resolution.is_unsure || resolution.is_by_name || (resolution.is_open && resolution.is_empty()) {
            Answer::Unknown(Unknown::Type)
        } else if !resolution.is_empty() {
            Answer::Found
        } else {
            self.why_unknown(&place.unit, name, kind).map_or(Answer::Absent, Answer::Unknown)
        }
    }

    /// What may declare a name for a unit and was not read. The cheap reasons are tried first.
    pub fn why_unknown(&self, unit: &Arc<Unit>, name: &[u8], kind: NameKind) -> Option<Unknown> {
        let asks_library =
            (kind == NameKind::Function || kind.is_type()) && !self.project.layout().libraries.is_empty();
        let library = self.library().filter(|_| asks_library);
        if !self.project.setup().is_prelude_known || (asks_library && library.is_none()) {
            return Some(Unknown::Setup);
        } else if !unit.preprocessed.is_whole() {
            return Some(Unknown::Unfinished);
        }
        let units = || [unit].into_iter().chain(library);
        let missing = || units().find_map(|unit| self.missing_link(unit)).or_else(|| self.missing_macros(unit, name));
        let broken = || {
            units()
                .flat_map(|unit| self.with_dependencies(unit))
                .any(|other| !name.is_empty() && self.is_in_broken_code(&other, name))
        };
        let included = || self.is_included(unit).then_some(Unknown::Included);
        missing().map(Unknown::MissingFile).or_else(|| broken().then_some(Unknown::BrokenCode)).or_else(included)
    }

    /// A link that leads to no file, in a unit or in one whose names it takes over.
    pub fn missing_link(&self, unit: &Arc<Unit>) -> Option<Place> {
        if let Some(known) = self.memo.missing_links.borrow().get(&unit.id) {
            return known.clone();
        }
        // A program that inherits itself misses no file for that reason.
        self.memo.missing_links.borrow_mut().insert(unit.id, None);
        let missing_in = |edge: &Edge| match &edge.target {
            _ if edge.branch == Branch::Off || edge.is_local => None,
            None => (!self.is_compiler_header(edge)).then(|| Place::of_edge(unit, edge)),
            Some(_) if edge.link.kind == LinkKind::Include => None,
            Some(path) => match self.unit(path) {
                None => Some(Place::of_edge(unit, edge)),
                // A unit that is only imported does not pass on what it imports.
                Some(other) if edge.link.kind == LinkKind::Import => self.own_missing_link(&other),
                Some(other) => self.nested(|| Vec::from_iter(self.missing_link(&other))).pop(),
            },
        };
        let missing = unit.edges.iter().find_map(missing_in);
        self.memo.missing_links.borrow_mut().insert(unit.id, missing.clone());
        missing
    }

    fn own_missing_link(&self, unit: &Arc<Unit>) -> Option<Place> {
        let is_lost = |edge: &&Edge| edge.target.is_none() && !edge.is_local && edge.branch != Branch::Off;
        let lost = unit.edges.iter().filter(is_lost).find(|edge| edge.link.kind != LinkKind::Import);
        lost.map(|edge| Place::of_edge(unit, edge))
    }

    /// A header of the compiler's that is missing, if the name looks like one of its macros.
    pub fn missing_macros(&self, unit: &Arc<Unit>, name: &[u8]) -> Option<Place> {
        let is_capital = !name.is_empty() && !name.windows(2).any(|pair| pair.iter().all(u8::is_ascii_lowercase));
        let is_missing =
            |edge: &&Edge| edge.target.is_none() && edge.branch != Branch::Off && self.is_compiler_header(edge);
        unit.edges.iter().find(is_missing).filter(|_| is_capital).map(|edge| Place::of_edge(unit, edge))
    }

    pub fn is_compiler_header(&self, edge: &Edge) -> bool {
        let name = edge.name.as_deref().and_then(|path| Path::new(path).file_name());
        let mut headers = self.project.layout().compiler_headers.split_ascii_whitespace();
        edge.link.kind == LinkKind::Include && name.is_some_and(|name| headers.any(|header| name == header))
    }

    /// Whether the name stands in a file that does not parse. The caller weighs the errors of the main file.
    fn is_in_broken_code(&self, unit: &Unit, name: &[u8]) -> bool {
        let is_broken =
            |part: &&Part| part.file.table.errors.iter().any(|error| part.branches.at(error.start()) != Branch::Off);
        let mut broken = unit.parts.iter().filter(|part| !Arc::ptr_eq(&part.file, &self.main_file)).filter(is_broken);
        broken.any(|part| self.naming.words(&part.file.text.bytes).any(|word| self.naming.same(word, name)))
    }

    /// Whether the main file of a unit may be only a part of other programs.
    pub fn is_included(&self, unit: &Unit) -> bool {
        let is_included = || self.project.is_header(unit.path()) || !self.project.includers(unit.path()).is_empty();
        *self.memo.is_included.borrow_mut().entry(unit.id).or_insert_with(is_included)
    }
}

/// What a name that is unknown for this reason may do, to follow the name in a sentence.
impl fmt::Display for Unknown {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::MissingFile(link) => {
                let (file, root) = (link.file(), link.unit.project.root());
                let asker = match file.path.strip_prefix(root).unwrap_or(&file.path) {
                    path if path.as_os_str().is_empty() => "the master".into(),
                    path => path.to_string_lossy(),
                };
                return write!(f, "may come from a file that {asker} names and that was not found");
            }
            Self::BrokenCode => "may be declared in code that does not parse",
            Self::Setup => "may come from the master or the simul_efun file, which could not be read",
            Self::Included => "may be declared by a file that includes this one",
            Self::Type => "may belong to a value whose type is not known",
            Self::Unfinished => "may come from macros that could not be expanded",
        })
    }
}
