//! The constants that name files of the project, however they are spelt.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::cursor::Cursor;
use super::file::File;
use super::location::{Location, Reference};
use super::place::Place;
use super::resolver::Resolver;
use super::service::Snapshot;
use super::survey::Contexts;
use crate::dialect::ArgumentMeaning;
use crate::lexer::Class;
use crate::project::Link;
use crate::text::Error;

/// Brackets in a constant are followed only so deep.
const MAX_DEPTH: usize = 16;

/// Code in a document that names a file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FileLink {
    /// The whole constant, or the path of an include or import.
    pub range: Range<usize>,
    /// The file.
    pub path: PathBuf,
}

/// What a token can be in a constant.
#[derive(Clone, Copy, PartialEq)]
enum Piece {
    /// A string, or a macro that gives a constant.
    Text,
    Plus,
    /// A bracket that only groups.
    Open,
    Close,
    Other,
}

impl Snapshot {
    /// The places in the document that name a file of the project, in source order.
    pub fn links(&self) -> Vec<FileLink> {
        let resolver = self.resolver();
        let in_source = |(code, path): (Range<usize>, Arc<Path>)| FileLink {
            range: resolver.main_file.text.source_range(code),
            path: path.to_path_buf(),
        };
        let mut links: Vec<_> = resolver.links(&resolver.place(0), |_| true).into_iter().map(in_source).collect();
        links.dedup_by(|later, earlier| later.range.start < earlier.range.end);
        links
    }
}

impl Cursor<'_> {
    /// The file that the path here names.
    pub(super) fn linked_file(&self) -> Option<Arc<Path>> {
        let (resolver, text) = (&self.resolver, &self.resolver.main_file.text);
        let offset = text.source_range(self.offset..self.offset).start;
        let holds_cursor = |code: &Range<usize>| {
            let source = text.source_range(code.clone());
            (source.start..=source.end).contains(&offset)
        };
        resolver.links(&resolver.place(0), holds_cursor).into_iter().next().map(|(_, path)| path)
    }

    /// The places in the project that name a file.
    pub(super) fn references_to(&self, target: &Path) -> Result<Vec<Reference>, Error> {
        let (resolver, mut found) = (&self.resolver, Vec::new());
        let stem = target.file_stem().unwrap_or_default().as_encoded_bytes();
        let mut contexts = resolver.files_with(resolver.naming.words(stem).next().unwrap_or(stem), self.progress)?;
        // A header may spell the path for all the files that include it.
        let headers: Contexts = contexts.iter().filter(|path| resolver.project.is_header(path)).cloned().collect();
        contexts.extend(resolver.includers(&headers));
        resolver.survey(&contexts, self.progress, |unit| {
            let (place, file) = (Place { unit: unit.clone(), part: 0, offset: 0 }, unit.file());
            let own = resolver.links(&place, |_| true).into_iter().filter(|(_, path)| **path == *target);
            found.extend(own.map(|(code, _)| Location::new(&file.path, file.text.source_range(code))));
            Ok::<_, Error>(())
        })?;
        found.dedup();
        Ok(found.into_iter().map(|location| Reference { location, is_declaration: false }).collect())
    }
}

impl Resolver<'_> {
    /// The code in the part of `place` that names a file, with that file.
    fn links(&self, place: &Place, is_wanted: impl Fn(&Range<usize>) -> bool) -> Vec<(Range<usize>, Arc<Path>)> {
        let (file, edges) = (place.file(), place.unit.edges.iter().filter(|edge| edge.part == place.part));
        let mut found: Vec<_> = edges.filter_map(|edge| Some((edge.link.path.range(), edge.target.clone()?))).collect();
        found.retain(|(code, _)| is_wanted(code));
        if self.project.layout().rooted_paths {
            let is_in_link = |code: &Range<usize>| file.table.links.iter().any(|link| link.node.contains(code.start));
            let constants = constants(file).into_iter().filter(|code| is_wanted(code) && !is_in_link(code));
            found.extend(constants.filter_map(|code| Some((code.clone(), self.file_named(place, code)?))));
        }
        found.sort_by_key(|(code, _)| code.start);
        found
    }

    fn file_named(&self, place: &Place, code: Range<usize>) -> Option<Arc<Path>> {
        let name = place.unit.path_at(place.part, code.clone()).filter(|name| !name.contains(char::is_whitespace))?;
        // A single word is a path only where one is asked for.
        let is_path =
            name.trim_start_matches('/').contains('/') || name.starts_with('/') || self.wants_program(place, &code);
        is_path.then(|| self.project.resolve(place.unit.path(), Link::Program, &name))?.map(Arc::from)
    }

    /// Whether some code stands where the path of a program belongs.
    pub fn wants_program(&self, place: &Place, code: &Range<usize>) -> bool {
        let file = place.file();
        let is_argument = || {
            let opening = file.openings(code.start).next()?;
            let specials = self.special_arguments(place, &file.callee(&opening.bracket)?);
            let special = specials.iter().find(|special| special.position == opening.commas)?;
            Some(matches!(special.meaning, ArgumentMeaning::Program | ArgumentMeaning::Object))
        };
        file.text.bytes[file.text.next_code(code.end)..].starts_with(b"->") || is_argument() == Some(true)
    }
}

/// The code of each whole constant string. A piece of a sum that is not constant is none.
fn constants(file: &File) -> Vec<Range<usize>> {
    let (mut pieces, mut ranges) = (Vec::new(), Vec::<Range<usize>>::new());
    for (class, token) in file.tokens_in(0..file.text.bytes.len()) {
        let follows_name =
            || ranges.last().is_some_and(|last| file.text.is_name(last) && pieces.last() != Some(&Piece::Text));
        pieces.push(match (class, &file.text.bytes[token.clone()]) {
            (Class::Literal(_) | Class::Word, _) if file.is_string(&token) => Piece::Text,
            (_, b"+") => Piece::Plus,
            (_, b"(") if !follows_name() => Piece::Open,
            (_, b")") => Piece::Close,
            _ => Piece::Other,
        });
        ranges.push(token);
    }
    let (mut found, mut at) = (Vec::new(), 0);
    while at < pieces.len() {
        let end = end_of_sum(&pieces, at, MAX_DEPTH);
        let is_whole =
            |&end: &usize| pieces[..at].last() != Some(&Piece::Plus) && pieces.get(end) != Some(&Piece::Plus);
        found.extend(end.filter(is_whole).map(|end| ranges[at].start..ranges[end - 1].end));
        at = end.unwrap_or(at + 1);
    }
    found
}

/// Where the constant ends that starts at `start`, if one does.
fn end_of_sum(pieces: &[Piece], start: usize, depth: usize) -> Option<usize> {
    let operand = |at: usize| match pieces.get(at)? {
        Piece::Text => Some(at + 1),
        Piece::Open => end_of_sum(pieces, at + 1, depth.checked_sub(1)?)
            .filter(|&end| pieces.get(end) == Some(&Piece::Close))
            .map(|end| end + 1),
        _ => None,
    };
    let next = |&end: &usize| operand(end + usize::from(pieces.get(end) == Some(&Piece::Plus)));
    std::iter::successors(operand(start), next).last()
}
