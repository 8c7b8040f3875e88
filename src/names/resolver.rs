//! The files and units of one request. Each is read at most once, and afresh for the next request.

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::{HashMap, HashSet};
use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;

use super::file::{File, Store};
use super::members::MemberSource;
use super::table::LinkKind;
use super::unit::{Place, Unit, links};
use crate::dialect::Naming;
use crate::document::Document;
use crate::project::Project;
use crate::text::{Dialect, Encoding};

pub(super) struct Resolver<'a> {
    pub store: &'a Store,
    pub project: &'a Arc<Project>,
    pub dialect: Dialect,
    pub naming: &'static Naming,
    /// The document that the request is about.
    pub focus: Arc<File>,
    files: RefCell<HashMap<Arc<Path>, Option<Arc<File>>>>,
    units: RefCell<HashMap<Arc<Path>, Option<Rc<Unit>>>>,
    ambient: OnceCell<Option<Rc<Unit>>>,
    pub unit_count: Cell<usize>,
    /// By unit, part and the end of the code that names them.
    pub holders: RefCell<HashMap<(usize, usize, usize), Vec<MemberSource>>>,
    pub depth: Cell<usize>,
}

impl<'a> Resolver<'a> {
    pub fn new(store: &'a Store, project: &'a Arc<Project>, focus: Arc<File>) -> Self {
        let (dialect, naming) = (focus.text.dialect, focus.text.naming());
        let files = RefCell::new(HashMap::from([(focus.path.clone(), Some(focus.clone()))]));
        let (units, ambient, unit_count, holders, depth) = Default::default();
        Self { store, project, dialect, naming, focus, files, units, ambient, unit_count, holders, depth }
    }

    /// A place in the focus.
    pub fn place(&self, offset: usize) -> Place {
        let unit = self.unit(&self.focus.path).unwrap_or_else(|| self.assemble(self.focus.clone()));
        Place { unit, part: 0, offset }
    }

    pub fn file(&self, path: &Arc<Path>) -> Option<Arc<File>> {
        let mut files = self.files.borrow_mut();
        let load = || {
            let source = read(self.project, path)?;
            self.store.file(path, &source).or_else(|| {
                let file = Arc::new(parse(self.project, path, source)?.without_tree());
                self.store.keep(file.clone());
                Some(file)
            })
        };
        files.entry(path.clone()).or_insert_with(load).clone()
    }

    /// A file with its tree, which is not kept.
    pub fn parsed(&self, path: &Arc<Path>) -> Option<Arc<File>> {
        if *path == self.focus.path {
            return Some(self.focus.clone());
        }
        // Within a request a file must keep its text, or offsets would not fit.
        let known = self.files.borrow().get(path).cloned().flatten().map(|file| file.text.source.clone());
        parse(self.project, path, known.or_else(|| read(self.project, path))?).map(Arc::new)
    }

    pub fn unit(&self, path: &Arc<Path>) -> Option<Rc<Unit>> {
        let mut units = self.units.borrow_mut();
        units.entry(path.clone()).or_insert_with(|| self.file(path).map(|file| self.assemble(file))).clone()
    }

    /// The program whose functions all others can call.
    pub fn ambient(&self) -> Option<&Rc<Unit>> {
        self.ambient.get_or_init(|| self.unit(&self.project.simul_efun()?.into())).as_ref()
    }

    /// The unit and all that it inherits or imports, at any depth.
    pub fn reach(&self, unit: &Rc<Unit>) -> Vec<Rc<Unit>> {
        let (mut found, mut seen, mut next) = (vec![unit.clone()], HashSet::from([unit.path().clone()]), 0);
        while let Some(unit) = found.get(next).cloned() {
            let targets = links(&unit, |kind| kind != LinkKind::Include).into_iter().filter_map(|(.., target)| target);
            found.extend(targets.filter(|path| seen.insert(path.clone())).filter_map(|path| self.unit(&path)));
            next += 1;
        }
        found
    }
}

/// A file's text as its document has it, so that all offsets agree. A file that cannot be converted stays as it is,
/// or a rename would pass over it.
pub(super) fn read(project: &Project, path: &Path) -> Option<Vec<u8>> {
    let bytes = project.read(path).ok()?;
    let encoding = Encoding::detect(&bytes[..bytes.len().min(4)], project.settings().encoding)
        .for_document(project.dialect().reads_text());
    Some(if encoding.is_converted() { encoding.to_document_text(bytes.clone()).unwrap_or(bytes) } else { bytes })
}

/// `source` is what [`read`] gives.
pub(super) fn parse(project: &Project, path: &Arc<Path>, source: Vec<u8>) -> Option<File> {
    let dialect = project.dialect();
    let is_converted =
        project.settings().encoding.is_some_and(|named| named.for_document(dialect.reads_text()).is_converted());
    let options = if is_converted { project.options().encoding(Encoding::UTF_8) } else { project.options() };
    Some(File::new(path.clone(), &Document::with_options(dialect, source, options).ok()?, None))
}
