//! The units of one request. Each is fetched at most once, so that all answers of the request fit together.

use std::cell::{Cell, OnceCell, RefCell};
use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::cache::Cache;
use super::file::File;
use super::index::Index;
use super::kind::NameKind;
use super::place::{DefinitionRef, MemberSource, Object, Place};
use super::table::LinkKind;
use super::unit::Unit;
use crate::dialect::Naming;
use crate::project::Project;
use crate::text::Dialect;

const MAX_KEPT_UNITS: usize = 1000;

/// What is kept between requests. Threads share it.
#[derive(Default)]
pub(crate) struct Shared {
    pub(super) cache: Cache,
    pub(super) index: Index,
}

pub(super) struct Resolver<'a> {
    pub shared: &'a Shared,
    pub project: Arc<Project>,
    pub dialect: Dialect,
    pub naming: &'static Naming,
    /// The unit of the document that the request is about.
    pub unit: Arc<Unit>,
    /// The main file of that unit.
    pub main_file: Arc<File>,
    pub memo: RequestCache,
}

/// What has been worked out for this request. Units are named by their ids.
#[derive(Default)]
pub(super) struct RequestCache {
    units: RefCell<HashMap<Arc<Path>, Option<Arc<Unit>>>>,
    library: OnceCell<Option<Arc<Unit>>>,
    /// By unit, and whether routines or variables are looked for.
    pub ancestors: RefCell<HashMap<(usize, bool), Units>>,
    pub private_ancestors: RefCell<HashMap<(usize, bool), Units>>,
    pub inherited: RefCell<HashMap<InheritedKey, Vec<DefinitionRef>>>,
    /// By unit, part and the end of the code that names them.
    pub member_sources: RefCell<HashMap<(usize, usize, usize), Vec<MemberSource>>>,
    /// For each unit, a link that leads to no file, on which its names depend.
    pub missing_links: RefCell<HashMap<usize, Option<Place>>>,
    /// By the unit, part and index of a variable, the one object that it is given.
    pub assigned_objects: RefCell<HashMap<(usize, usize, usize), Object>>,
    pub is_included: RefCell<HashMap<usize, bool>>,
    /// How many searches are under way inside one another.
    pub depth: Cell<usize>,
}

/// A name and its kind, and whether the branches that are off count.
type InheritedKey = (Box<[u8]>, Option<NameKind>, bool);

pub(super) type Units = Rc<[Arc<Unit>]>;

impl<'a> Resolver<'a> {
    pub fn new(shared: &'a Shared, unit: Arc<Unit>) -> Self {
        let (project, main_file) = (unit.project.clone(), unit.file().clone());
        let (dialect, naming) = (main_file.text.dialect, main_file.text.naming());
        Self { shared, project, dialect, naming, unit, main_file, memo: RequestCache::default() }
    }

    /// A place in the main file.
    pub fn place(&self, offset: usize) -> Place {
        Place { unit: self.unit.clone(), part: 0, offset }
    }

    /// The unit of a program that others build on.
    pub fn unit(&self, path: &Arc<Path>) -> Option<Arc<Unit>> {
        if *path == self.main_file.path {
            return Some(self.unit.clone());
        }
        let mut units = self.memo.units.borrow_mut();
        units.entry(path.clone()).or_insert_with(|| self.shared.cache.unit(&self.project, path)).clone()
    }

    /// The unit of a file, if this request has read it already.
    pub fn known_unit(&self, path: &Arc<Path>) -> Option<Arc<Unit>> {
        if *path == self.main_file.path {
            Some(self.unit.clone())
        } else {
            self.memo.units.borrow().get(path).cloned()?
        }
    }

    /// Keeps a unit that a search has read for its next round, unless too many are kept.
    pub fn keep_unit(&self, unit: Arc<Unit>) {
        let mut units = self.memo.units.borrow_mut();
        if units.len() < MAX_KEPT_UNITS {
            units.entry(unit.path().clone()).or_insert(Some(unit));
        } else {
            // What was worked out for a unit would keep it alive.
            self.memo.member_sources.borrow_mut().clear();
            self.memo.missing_links.borrow_mut().remove(&unit.id);
        }
    }

    /// The other units that answers so far depend on.
    pub fn units_read(&self) -> Vec<Arc<Unit>> {
        self.memo.units.borrow().values().flatten().cloned().collect()
    }

    /// The program whose functions all others can call.
    pub fn library(&self) -> Option<&Arc<Unit>> {
        self.memo.library.get_or_init(|| self.unit(&self.project.simul_efun()?.into())).as_ref()
    }

    /// Whether a unit includes, inherits or imports some file.
    pub fn depends_on(&self, unit: &Arc<Unit>, is_it: impl Fn(&Path) -> bool) -> bool {
        self.with_dependencies(unit).iter().any(|unit| unit.parts.iter().any(|part| is_it(&part.file.path)))
    }

    /// The unit and all that it inherits or imports, at any depth.
    pub fn with_dependencies(&self, unit: &Arc<Unit>) -> Vec<Arc<Unit>> {
        let (mut found, mut seen, mut next) = (vec![unit.clone()], HashSet::from_iter([unit.path().clone()]), 0);
        while let Some(unit) = found.get(next).cloned() {
            let targets =
                unit.edges.iter().filter(|edge| edge.link.kind != LinkKind::Include).flat_map(|edge| &edge.target);
            found.extend(targets.filter(|&path| seen.insert(path.clone())).filter_map(|path| self.unit(path)));
            next += 1;
        }
        found
    }
}
