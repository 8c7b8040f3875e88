//! Learns how a mudlib is set up by reading its master, as the driver learns it by running the master.

use std::cell::{Cell, RefCell};
use std::fmt::Write;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::model::{Project, Setup};
use super::paths::{folder_of, follow};
use super::resolve::Link;
use crate::dialect::Master;
use crate::preprocess::{Action, Host, Journal, JournalAccess, Mode, SourceFile};

/// A master may be split into programs that it inherits. No real one has more than this.
const MAX_PROGRAMS: usize = 64;

impl Project {
    /// The file whose functions every program can call: as the settings or the master name it, or else in one of the
    /// usual places. `None` if the master computes its path, chooses among several or names one that is missing.
    pub fn simul_efun(&self) -> Option<PathBuf> {
        self.setup().libraries.first().filter(|_| self.setup().is_library_known).cloned()
    }

    pub(crate) fn setup(&self) -> &Setup {
        self.cache.setup.get_or_init(|| self.read_setup())
    }

    /// The files that its set-up was read from, if that has been done.
    pub(super) fn setup_files(&self) -> Vec<PathBuf> {
        self.cache.setup.get().map(|setup| setup.read.clone()).unwrap_or_default()
    }

    /// Whether a change of this file has changed how the project is set up.
    pub(super) fn has_new_setup(&self, changed: &Path) -> bool {
        let known = self.cache.setup.get().filter(|known| known.read.iter().any(|path| path == changed));
        known.is_some_and(|known| !known.is_like(&self.read_setup()))
    }

    fn read_setup(&self) -> Setup {
        let (settings, path) = (self.settings(), self.master());
        let reader = MasterReader {
            project: self,
            defines: self.defines(),
            read: RefCell::default(),
            has_gap: Cell::new(false),
        };
        let master = path.as_ref().and_then(|path| reader.read(path));
        let is_set_up_by_hand = !settings.include.is_empty() || settings.simul_efun.is_some();
        let is_prelude_known = match &master {
            _ if !self.layout().rooted_paths || settings.auto_include.is_some() => true,
            Some(master) => master.auto_include.is_some() && !reader.has_gap.get(),
            None => is_set_up_by_hand,
        };
        let Master { include_folders, auto_include, libraries, .. } = master.unwrap_or_default();
        let folders = include_folders.iter().filter_map(|name| follow(self.root(), name, Some(self.root())));
        let auto_include = auto_include.filter(|text| !text.is_empty());
        Setup {
            include_folders: folders.filter(|folder| self.store.has_folder(folder)).collect(),
            defines: reader.defines,
            auto_include: auto_include.map(|text| Arc::new(SourceFile::made_up(text, path))),
            is_prelude_known,
            is_library_known: settings.simul_efun.is_some()
                || libraries.first().is_none_or(|name| self.program(self.root(), name).is_some()),
            libraries: self.libraries(&libraries),
            read: reader.read.into_inner(),
        }
    }

    /// `candidates` are the strings in the master that may be their paths.
    fn libraries(&self, candidates: &[String]) -> Vec<PathBuf> {
        let mut found = Vec::new();
        if let Some(path) = &self.settings().simul_efun {
            found.extend(path.file_name().and_then(|name| self.program(folder_of(path), name.to_str()?)));
            return found;
        }
        for path in candidates.iter().filter_map(|name| self.program(self.root(), name)) {
            if self.dialect().claims(&path) && !found.contains(&path) {
                found.push(path);
            }
        }
        if found.is_empty() {
            found.extend(self.layout().libraries.iter().find_map(|name| self.file(self.root(), name)));
        }
        let spares = self.layout().spare_libraries.iter().filter_map(|name| self.file(self.root(), name));
        let spares: Vec<_> = spares.filter(|spare| !found.is_empty() && !found.contains(spare)).collect();
        [found, spares].concat()
    }

    fn defines(&self) -> Option<Arc<SourceFile>> {
        let mut text = String::new();
        for definition in &self.settings().define {
            let (head, body) = definition.split_once('=').unwrap_or((definition, ""));
            let name = head.split('(').next().unwrap_or(head);
            let gap = if body.is_empty() { "" } else { " " };
            writeln!(text, "#undef {name}\n#define {head}{gap}{body}").expect("a String takes any text");
        }
        (!text.is_empty()).then(|| Arc::new(SourceFile::made_up(text, self.settings().file.clone())))
    }
}

impl Setup {
    fn is_like(&self, other: &Self) -> bool {
        let text = |setup: &Self| setup.auto_include.as_ref().map(|file| file.text.clone());
        (&self.include_folders, &self.libraries, &self.read) == (&other.include_folders, &other.libraries, &other.read)
            && self.is_library_known == other.is_library_known
            && (self.is_prelude_known, text(self)) == (other.is_prelude_known, text(other))
    }
}

struct MasterReader<'a> {
    project: &'a Project,
    defines: Option<Arc<SourceFile>>,
    read: RefCell<Vec<PathBuf>>,
    /// A part of the master could not be read, and may set up anything.
    has_gap: Cell<bool>,
}

impl MasterReader<'_> {
    /// Reads the master with all that it includes and inherits.
    fn read(&self, path: &Path) -> Option<Master> {
        let read_master = self.project.layout().read_master?;
        let (mut programs, mut code, mut done) = (vec![path.to_path_buf()], Vec::new(), 0);
        while let Some(program) = programs.get(done).filter(|_| done < MAX_PROGRAMS).cloned() {
            let expanded = self.expand(&program);
            for name in read_master(&expanded).inherits {
                let parent = self.project.resolve_with(&[], &program, Link::Program, &name);
                self.note_gap(parent.is_none());
                programs.extend(parent.filter(|parent| !programs.contains(parent)));
            }
            code.extend(expanded);
            done += 1;
        }
        self.note_gap(done < programs.len());
        Some(read_master(&code))
    }

    /// The code of a program with its headers put in and its macros expanded.
    fn expand(&self, path: &Path) -> Vec<u8> {
        let (spec, file, mut journal) = (self.project.dialect().spec(), self.source(path), Journal::default());
        let host = MasterContext { reader: self, path };
        let mut scan = spec.scan(&file.text, file.encoding, Mode::Whole, JournalAccess::Write(&mut journal));
        (scan.host, scan.expanded, scan.reads_header_code) = (Some(&host as _), Some(Vec::new()), true);
        (spec.preprocessing.scan)(&mut scan, &mut |_, _| ControlFlow::Continue(()));
        scan.write(b"\n");
        let is_lost = |action: &Action| matches!(action, Action::Miss(written) if !self.is_compiler_header(written));
        self.note_gap(scan.is_exhausted() || scan.journal().events.iter().any(|event| is_lost(&event.action)));
        scan.expanded.unwrap_or_default()
    }

    fn note_gap(&self, is_gap: bool) {
        self.has_gap.set(self.has_gap.get() || is_gap);
    }

    /// Whether an include, as it is written, names a header that comes with the driver. Those hold only constants.
    fn is_compiler_header(&self, written: &str) -> bool {
        let name = written.trim_end_matches(['"', '>']).rsplit(['/', '"', '<']).next();
        self.project.layout().compiler_headers.split_ascii_whitespace().any(|header| Some(header) == name)
    }

    fn source(&self, path: &Path) -> Arc<SourceFile> {
        self.read.borrow_mut().push(path.into());
        let source = self.project.source(path);
        self.note_gap(source.fault.is_some());
        source
    }
}

/// A program of the master in its project. Nothing that the master sets up holds for it yet.
struct MasterContext<'a> {
    reader: &'a MasterReader<'a>,
    path: &'a Path,
}

impl Host for MasterContext<'_> {
    fn prelude(&self) -> Vec<Arc<SourceFile>> {
        self.reader.defines.iter().cloned().collect()
    }

    fn include(&self, from: Option<&Path>, name: &str, is_angled: bool) -> Option<Arc<SourceFile>> {
        let path = self.reader.project.resolve_with(&[], from.unwrap_or(self.path), Link::of_include(is_angled), name);
        path.map(|path| self.reader.source(&path))
    }

    fn rooted_path(&self, from: Option<&Path>) -> Option<String> {
        self.reader.project.rooted_path(from.unwrap_or(self.path))
    }

    fn has_named_folders(&self) -> bool {
        false
    }

    fn is_whole(&self) -> bool {
        false
    }

    fn may_have_unknown_macros(&self, has_lost: bool) -> bool {
        has_lost
    }
}
