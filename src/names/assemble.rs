//! Joins a file and what it includes into a unit, and finds the files that its links name.

use std::collections::HashSet;
use std::ops::Range;
use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;

use super::file::File;
use super::resolver::Resolver;
use super::table::{self, LinkKind};
use super::unit::{Place, Unit};
use crate::expansion::Inclusion;
use crate::project::Link;

/// Includes that double at each level end here.
const MAX_PARTS: usize = 2000;

impl Resolver<'_> {
    pub fn assemble(&self, main: Arc<File>) -> Rc<Unit> {
        let preprocessed = self.naming.is_preprocessed.then(|| main.preprocessed(self.project));
        let (off, inclusions) = preprocessed
            .as_ref()
            .map(|preprocessed| (preprocessed.skipped(), preprocessed.inclusions()))
            .unwrap_or_default();
        let mut unit = Unit { id: self.unit_count.replace(self.unit_count.get() + 1), parts: Vec::new(), preprocessed };
        unit.add(main, None, off);
        let read = self.add_inclusions(&mut unit, inclusions);
        let mut seen: HashSet<_> = unit.parts.iter().map(|part| part.file.path.clone()).collect();
        let mut part = 0;
        while let Some(file) = unit.parts.get(part).map(|part| part.file.clone()) {
            for link in &file.table.links {
                let is_read = |(parent, offset, _): &&(_, _, _)| *parent == part && link.node.contains(*offset);
                let known = read.iter().find(is_read).filter(|_| link.kind == LinkKind::Include);
                let target = known.map(|(.., path)| path.clone()).or_else(|| self.target(&unit, part, link));
                // A preprocessor has read all that counts. What its skipped branches include is wanted only once.
                let is_new = |path: &&Arc<Path>| match self.naming.is_preprocessed {
                    true => seen.insert(Arc::clone(path)),
                    false => unit.outwards(part, 0).all(|(outer, _)| unit.parts[outer].file.path != **path),
                };
                let path = target.as_ref().filter(|_| link.kind == LinkKind::Include && unit.parts.len() < MAX_PARTS);
                if let Some(included) = path.filter(is_new).and_then(|path| self.file(path)) {
                    unit.add(included, Some((part, link.node.start())), Vec::new());
                }
                unit.parts[part].targets.push(target);
            }
            part += 1;
        }
        Rc::new(unit)
    }

    /// Returns for each inclusion the part and offset of its directive, and its file.
    fn add_inclusions(&self, unit: &mut Unit, inclusions: Vec<Inclusion>) -> Vec<(usize, usize, Arc<Path>)> {
        let (mut parts, mut read, mut seen) = (Vec::<Option<usize>>::new(), Vec::new(), HashSet::new());
        for inclusion in inclusions {
            let (parent, path) = (inclusion.parent.map_or(Some(0), |at| parts[at]), Arc::from(&*inclusion.path));
            let is_skipped = |offset| inclusion.skipped.iter().any(|skipped| skipped.contains(&offset));
            // A guard makes all but the first reading of a header empty.
            let adds = |file: &Arc<File>| {
                let table = &file.table;
                let starts = table.definitions.iter().map(|found| found.name.start());
                seen.insert(file.path.clone())
                    || !starts.chain(table.links.iter().map(|link| link.path.start())).all(is_skipped)
            };
            let added = parent.zip(self.file(&path).filter(adds)).filter(|_| unit.parts.len() < MAX_PARTS);
            read.extend(parent.map(|parent| (parent, inclusion.offset, path)));
            parts.push(added.map(|(parent, file)| {
                let part = unit.parts.len();
                unit.add(file, Some((parent, inclusion.offset)), inclusion.skipped.clone());
                unit.parts[part].inclusion = Some(inclusion);
                part
            }));
        }
        read
    }

    fn target(&self, unit: &Unit, part: usize, link: &table::Link) -> Option<Arc<Path>> {
        let file = &unit.parts[part].file;
        let name = match link.is_name {
            true => file.text.string(link.path.range()),
            false => self.path_at(unit, part, link.path.range())?,
        };
        let kind = match link.kind {
            LinkKind::Include if file.bytes(link.path).starts_with(b"<") => Link::Header,
            LinkKind::Include => Link::Include,
            _ => Link::Program,
        };
        self.project.resolve(&file.path, kind, &name).map(Arc::from)
    }

    /// The path that some code gives, by itself or through macros.
    pub fn path_at(&self, unit: &Unit, part: usize, code: Range<usize>) -> Option<String> {
        let (text, inclusion) = (&unit.parts[part].file.text, unit.parts[part].inclusion.as_ref());
        match (self.naming.path_in)(&text.source[code.clone()]) {
            Some(path) => Some(text.decoded(path)),
            None if part == 0 || inclusion.is_some() => {
                unit.preprocessed.as_ref()?.text_of(&text.source, inclusion, code)
            }
            None => None,
        }
    }

    /// The program whose path some code gives.
    pub fn program_at(&self, place: &Place, code: Range<usize>) -> Option<Arc<Path>> {
        let name = self.path_at(&place.unit, place.part, code)?;
        self.project.resolve(&place.file().path, Link::Program, &name).map(Arc::from)
    }
}
