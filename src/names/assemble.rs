//! Joins a file and what it includes into a unit, and finds the files that its links name.

use std::collections::HashSet;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use super::cache::{Cache, main_text};
use super::file::File;
use super::place::Place;
use super::table::{self, LinkKind, MarkKind};
use super::unit::{Branch, Branches, Edge, Unit};
use crate::expansion::{Conditionals, PreprocessedFile};
use crate::preprocess::SourceFile;
use crate::project::{Link, Project};

/// Includes that double at each level end here.
const MAX_PARTS: usize = 2000;

impl Cache {
    /// The unit of a program that others build on.
    pub fn unit(&self, project: &Arc<Project>, path: &Arc<Path>) -> Option<Arc<Unit>> {
        let read = || self.read_unit(project, Some(project.source(path)).filter(|source| source.fault.is_none())?);
        self.kept_unit(project, path, read)
    }

    /// The unit of any closed file. Only what it includes is kept.
    pub fn read_unit(&self, project: &Arc<Project>, source: Arc<SourceFile>) -> Option<Arc<Unit>> {
        let preprocessed = Arc::new(PreprocessedFile::for_names(project, &source.path, &source.text, source.encoding));
        let text = main_text(&preprocessed, &source.text, source.encoding);
        Some(assemble(self, Arc::new(File::new(source, text)?), preprocessed))
    }
}

pub(super) fn assemble(cache: &Cache, main: Arc<File>, preprocessed: Arc<PreprocessedFile>) -> Arc<Unit> {
    let mut assembly =
        Assembly { cache, unit: Unit::new(preprocessed.project().clone(), preprocessed.clone()), read: Vec::new() };
    let preprocessed = Some(preprocessed).filter(|_| main.text.naming().is_preprocessed);
    let conditionals = preprocessed.as_ref().map(|preprocessed| preprocessed.conditionals());
    let branches = branches(&main, Branch::On, conditionals.as_ref());
    assembly.unit.add(main, None, branches);
    if let Some(preprocessed) = &preprocessed {
        assembly.add_inclusions(preprocessed);
    }
    assembly.follow_links();
    let mut unit = assembly.unit;
    let mut edges = std::mem::take(&mut unit.edges);
    edges.sort_by_cached_key(|edge| [&unit.parts[edge.part].trail[..], &[edge.link.node.start()]].concat());
    for edge in edges.iter_mut().filter(|edge| is_local(&unit, edge)).collect::<Vec<_>>() {
        (edge.is_local, edge.target) = (true, None);
    }
    unit.edges = edges;
    Arc::new(unit)
}

struct Assembly<'a> {
    cache: &'a Cache,
    unit: Unit,
    /// For each file that the preprocessor has included, the part and offset of the directive.
    read: Vec<(usize, usize, Arc<Path>)>,
}

impl Assembly<'_> {
    fn add_inclusions(&mut self, preprocessed: &PreprocessedFile) {
        let (mut parts, mut seen) = (Vec::<Option<usize>>::new(), HashSet::new());
        let mut files = self.cache.included_files(preprocessed);
        for inclusion in preprocessed.all_inclusions() {
            let parent = inclusion.parent.map_or(Some(0), |at| parts[at]);
            parts.push(None);
            let (Some(parent), Some(file)) = (parent, files.get(&inclusion)) else { continue };
            let offset = self.unit.parts[parent].file.text.offset_of(inclusion.offset);
            self.read.push((parent, offset, file.path.clone()));
            // The text before a program is no part of a conditional that starts the program.
            let whole =
                if file.path.as_os_str().is_empty() { Branch::On } else { self.unit.parts[parent].branches.at(offset) };
            let branches = branches(&file, whole, Some(inclusion.conditionals()));
            // A guard makes all but the first reading of a header empty.
            let names = file.table.definitions.iter().map(|found| found.name.start());
            let mut starts = names.chain(file.table.links.iter().map(|link| link.path.start()));
            let is_empty = !seen.insert(file.path.clone()) && starts.all(|start| branches.at(start) == Branch::Off);
            if !is_empty && self.unit.parts.len() < MAX_PARTS {
                let part = self.unit.parts.len();
                self.unit.add(file, Some((parent, offset)), branches);
                self.unit.parts[part].inclusion = Some(inclusion);
                *parts.last_mut().expect("it was just pushed") = Some(part);
            }
        }
    }

    /// Gives each link its edge, and adds the included files that the preprocessor has not read.
    fn follow_links(&mut self) {
        let mut seen: HashSet<_> = self.unit.parts.iter().map(|part| part.file.path.clone()).collect();
        let mut part = 0;
        while let Some(file) = self.unit.parts.get(part).map(|part| part.file.clone()) {
            for &link in &file.table.links {
                let mut edge = self.edge(part, link);
                if let Some(path) = edge.target.clone().filter(|_| link.kind == LinkKind::Include) {
                    let is_new = match file.text.naming().is_preprocessed {
                        // What the skipped branches include is wanted only once.
                        true => seen.insert(path.clone()),
                        false => self.unit.outwards(part, 0).all(|(outer, _)| self.unit.parts[outer].file.path != path),
                    };
                    if is_new && self.include(&edge, &path).is_none() {
                        edge.target = None;
                    }
                }
                self.unit.edges.push(edge);
            }
            part += 1;
        }
    }

    fn include(&mut self, edge: &Edge, path: &Path) -> Option<()> {
        let source = (self.unit.parts.len() < MAX_PARTS).then(|| self.unit.project.source(path))?;
        let file = self.cache.file(self.unit.project.dialect(), &source)?;
        let branches = branches(&file, edge.branch, None);
        self.unit.add(file, Some((edge.part, edge.link.node.start())), branches);
        Some(())
    }

    fn edge(&self, part: usize, link: table::Link) -> Edge {
        let (unit, file) = (&self.unit, &self.unit.parts[part].file);
        let branch = unit.parts[part].branches.at(link.node.start());
        let is_here = |(parent, offset, _): &&(_, _, _)| *parent == part && link.node.contains(*offset);
        if let Some((.., path)) = self.read.iter().rfind(is_here).filter(|_| link.kind == LinkKind::Include) {
            return Edge { part, link, branch, name: None, target: Some(path.clone()), is_local: false };
        }
        let name = if link.is_name {
            Some(file.text.string(link.path.range()))
        } else {
            unit.path_at(part, link.path.range())
        };
        let kind = match link.kind {
            LinkKind::Include => Link::of_include(file.bytes(link.path).starts_with(b"<")),
            _ => Link::Program,
        };
        let from = if file.path.is_absolute() { &file.path } else { unit.path() };
        let target = name.as_ref().and_then(|name| unit.project.resolve(from, kind, name)).map(Arc::from);
        Edge { part, link, branch, name, target, is_local: false }
    }
}

/// Whether an import names what the unit itself or the compiler declares, whichever file has the same name.
fn is_local(unit: &Unit, edge: &Edge) -> bool {
    let file = &unit.parts[edge.part].file;
    let name = file.bytes(edge.link.name);
    let declares = |other: &Arc<File>| {
        let (table, hash) = (&other.table, table::hash(name));
        table.definitions.iter().any(|found| found.hash == hash && other.bytes(found.name) == name)
    };
    let is_built_in = || str::from_utf8(name).is_ok_and(|name| file.text.dialect.builtin(name).is_some());
    let is_declared = || unit.parts.iter().any(|part| declares(&part.file));
    let is_nested = || file.table.scopes_at(edge.link.node.start()).count() > 1;
    let is_lost = edge.target.is_none();
    (is_lost && is_built_in()) || (edge.link.is_name && (is_lost || is_nested()) && is_declared())
}

/// `conditionals` is `None` if no preprocessor has read the file, so that none of its branches is decided.
fn branches(file: &File, whole: Branch, conditionals: Option<&Conditionals>) -> Branches {
    let off = conditionals.iter().flat_map(|known| &known.skipped).map(|range| file.text.range_of(range)).collect();
    let starts: Option<Vec<_>> =
        conditionals.map(|known| known.undecided.iter().map(|&at| file.text.offset_of(at)).collect());
    let (mut open, mut closed) = (Vec::new(), Vec::<Range<usize>>::new());
    for mark in &file.table.marks {
        match mark.kind {
            MarkKind::If => open.push(mark.span.start()),
            MarkKind::Endif => closed.extend(open.pop().map(|start| start..mark.span.end())),
            _ => {}
        }
    }
    closed.extend(open.into_iter().map(|start| start..usize::MAX));
    // Each undecided branch runs to the end of the innermost conditional around its directive.
    let to_end = |start: usize| {
        let around = closed.iter().filter(|conditional| conditional.contains(&start));
        start..around.map(|conditional| conditional.end).min().unwrap_or(usize::MAX)
    };
    let mut undecided: Vec<_> =
        starts.map_or_else(|| closed.clone(), |starts| starts.into_iter().map(to_end).collect());
    undecided.sort_by_key(|range| range.start);
    undecided.dedup_by(|inner, outer| {
        let overlaps = inner.start <= outer.end;
        outer.end = if overlaps { outer.end.max(inner.end) } else { outer.end };
        overlaps
    });
    Branches { whole, off, undecided }
}

impl Unit {
    /// The path that some code gives, by itself or through macros.
    pub fn path_at(&self, part: usize, code: Range<usize>) -> Option<String> {
        let text = &self.parts[part].file.text;
        match (text.naming().path_in)(&text.bytes[code.clone()])
            .filter(|path| !path.contains(&b'\\') || !text.naming().is_preprocessed)
        {
            Some(path) => Some(text.decoded(path)),
            None => self.constant_at(part, code),
        }
    }

    /// The value of some code, if it is a constant string.
    pub fn constant_at(&self, part: usize, code: Range<usize>) -> Option<String> {
        let (text, inclusion) = (&self.parts[part].file.text, self.parts[part].inclusion.as_ref());
        let preprocessed = Some(&self.preprocessed).filter(|_| part == 0 || inclusion.is_some())?;
        // The code is read as it was expanded, as it may be only a part of what a macro gives.
        let mut expanded = Vec::new();
        for (_, token) in self.parts[part].file.tokens_in(code.clone()) {
            if text.invocation_at(token.start).is_some_and(|invocation| !invocation.is_sure) {
                return None;
            }
            let piece = &text.bytes[token.clone()];
            let is_utf8 = text.is_in_expansion(token.start);
            expanded.extend(if is_utf8 { piece.to_vec() } else { text.decoded(piece).into_bytes() });
            expanded.push(b' ');
        }
        preprocessed.value_of(&expanded, inclusion, text.source_range(code).start)
    }
}

impl Place {
    /// The program whose path some code of this part gives.
    pub fn program_at(&self, code: Range<usize>) -> Option<Arc<Path>> {
        let name = self.unit.path_at(self.part, code)?;
        self.unit.project.resolve(self.unit.path(), Link::Program, &name).map(Arc::from)
    }
}
