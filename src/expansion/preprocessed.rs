//! One file as its compiler reads it, from the text alone, and again after an edit.
//!
//! The file is cut into segments, each with the scanner's state at its start. An edit is read from the segment that it
//! touches until an old segment is met in the same state. Values are kept only until the first edit; after that a
//! segment is read again to get them.

use std::ops::{ControlFlow, Range};
use std::path::Path;
use std::sync::Arc;

use tree_sitter::Tree;

use super::segment::{Segment, SegmentBuilder};
use crate::document::Splice;
use crate::expansion::constants::{self, Joined};
use crate::preprocess::{Action, Journal, JournalAccess, MacroUse, Mode, Origin, Scan, State};
use crate::project::{IncludeContext, Project};
use crate::text::Encoding;

/// No token depends on text that is farther from it, unless the scanner says so.
const MARGIN: usize = 80;

#[derive(Clone)]
pub(crate) struct PreprocessedFile {
    pub(super) host: IncludeContext,
    pub(super) encoding: Encoding,
    pub(super) journal: Journal,
    /// Never empty.
    pub(super) segments: Vec<Segment>,
    /// At the end of the file, unless the scanner gave up before.
    pub(super) end: Option<State>,
    /// Any edit may change any directive.
    counts_lines: bool,
    pub(super) reads_header_code: bool,
}

impl PreprocessedFile {
    /// For a closed file whose names are wanted. Its constants are not kept.
    pub fn for_names(project: &Arc<Project>, path: &Path, source: &[u8], encoding: Encoding) -> Self {
        let mut preprocessed = Self::new(IncludeContext::new(project.clone(), path.into()), source, encoding, true);
        preprocessed.drop_values();
        preprocessed
    }

    /// Only names depend on the code in headers, and it takes time to read.
    pub(super) fn new(host: IncludeContext, source: &[u8], encoding: Encoding, reads_header_code: bool) -> Self {
        let (journal, segments) = (Journal::default(), vec![Segment::default()]);
        let mut preprocessed =
            Self { host, encoding, journal, segments, end: None, counts_lines: false, reads_header_code };
        preprocessed.read(source, 0, 1);
        preprocessed
    }

    pub fn project(&self) -> &Arc<Project> {
        &self.host.project
    }

    pub fn path(&self) -> &Path {
        &self.host.path
    }

    /// The uses of macros in its code and in that of its headers, in the order in which they were read.
    pub fn macro_uses(&self) -> impl Iterator<Item = &MacroUse> {
        self.segments.iter().flat_map(|segment| &segment.macro_uses)
    }

    /// Whether the preprocessor has read all of it.
    pub fn is_whole(&self) -> bool {
        self.end.is_some()
    }

    /// Whether it was made in this project, and no file that it includes has been forgotten since.
    pub fn is_current(&self, project: &Arc<Project>) -> bool {
        let is_stale = |action: &Action| matches!(action, Action::Enter(header) if header.version.is_stale());
        Arc::ptr_eq(project, &self.host.project) && !self.journal.events.iter().any(|event| is_stale(&event.action))
    }

    /// Follows an edit that has left `source`.
    pub fn edit(&mut self, source: &[u8], splice: Splice) {
        if self.end.is_some() && !self.counts_lines {
            let touches = |segment: &Segment| segment.start + segment.reach + MARGIN >= splice.start;
            let first = self.segments.iter().position(touches).unwrap_or(self.segments.len() - 1);
            let kept = match self.has_definition_in(splice.start..splice.old_end) {
                // Later uses of that macro know where its body was written, and that place is gone.
                true => self.segments.len(),
                false => self.segments.partition_point(|segment| segment.start <= splice.old_end + MARGIN),
            };
            self.segments[kept..].iter_mut().for_each(|segment| segment.start = splice.moved(segment.start));
            let uses = self.segments[kept..].iter_mut().flat_map(|segment| &mut segment.macro_uses);
            uses.for_each(|macro_use| macro_use.shift(|offset| splice.moved(offset)));
            let moved = |range: &Range<usize>| splice.moved(range.start)..splice.moved(range.end);
            for event in self.journal.events.iter_mut().rev().take_while(|event| event.site.end > splice.start) {
                event.site = moved(&event.site);
                if event.file == Origin::MAIN {
                    event.range = moved(&event.range);
                }
            }
            self.read(source, first, kept);
            // The budget was reckoned with the old segments too, so only a fresh read shows where it ends.
            if self.end.is_some() {
                return self.drop_values();
            }
        }
        *self = Self::new(self.host.clone(), source, self.encoding, self.reads_header_code);
    }

    fn has_definition_in(&self, range: Range<usize>) -> bool {
        let events = self.journal.events[self.step_at(range.start) as usize..].iter();
        let mut within = events.take_while(|event| event.site.start < range.end);
        within.any(|event| event.file == Origin::MAIN && matches!(event.action, Action::Define(_)))
    }

    fn drop_values(&mut self) {
        self.segments.iter_mut().for_each(|segment| segment.kept = None);
    }

    /// Reads from the segment `first` until one from `kept` on still holds.
    fn read(&mut self, source: &[u8], first: usize, mut kept: usize) {
        let Self { host, journal, segments, .. } = self;
        journal.is_cut = false;
        let spec = host.project.dialect().spec();
        let mut scan = spec.scan(source, self.encoding, Mode::Whole, JournalAccess::Write(journal));
        let Segment { start, state, follows_block, .. } = segments[first];
        (scan.host, scan.rest, scan.state) = (Some(&*host as _), Some(start), state);
        (scan.macro_uses, scan.reads_header_code) = (Some(Vec::new()), self.reads_header_code);
        scan.work = segments.iter().map(|segment| segment.work).sum();
        let (mut builder, mut is_joined) = (SegmentBuilder::new(&scan, start, follows_block), false);
        (spec.preprocessing.scan)(&mut scan, &mut |scan, token| {
            let rest = scan.rest.filter(|_| token.kind.is_loose());
            let is_pause = token.site.is_empty();
            builder.push(scan, token);
            let Some(at) = rest else { return ControlFlow::Continue(()) };
            while segments.get(kept).is_some_and(|old| old.start < at) {
                kept += 1;
            }
            let holds = |old: &Segment| old.start == at && old.state == scan.state && !scan.journal().is_cut;
            is_joined = segments.get(kept).is_some_and(holds);
            builder.rest(scan, at, is_joined || is_pause);
            if is_joined { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        self.counts_lines |= scan.counts_lines;
        if !is_joined {
            builder.finish(&mut scan);
            let end = scan.state;
            (self.end, kept) = ((!scan.is_exhausted()).then_some(end), segments.len());
            journal.cut(end.step);
        }
        segments.splice(first..kept, builder.done);
    }

    /// A pass that changes nothing, from the start of a segment.
    pub(super) fn replay<'a>(&'a self, source: &'a [u8], segment: usize) -> Scan<'a> {
        let spec = self.host.project.dialect().spec();
        let mut scan = spec.scan(source, self.encoding, Mode::Whole, JournalAccess::Replay(&self.journal));
        let Segment { start, state, .. } = self.segments[segment];
        (scan.host, scan.rest, scan.state) = (Some(&self.host as _), Some(start), state);
        scan
    }

    /// Where the segment before this one ends.
    pub(super) fn start_of(&self, segment: usize) -> usize {
        self.segments.get(segment).map_or(usize::MAX, |segment| segment.start)
    }

    pub(super) fn segment_at(&self, offset: usize) -> usize {
        self.segments.partition_point(|segment| segment.start <= offset) - 1
    }

    /// The runs in the segments that `range` touches.
    pub(super) fn joined(&self, source: &[u8], tree: &Tree, range: &Range<usize>) -> Vec<Joined> {
        let (mut at, mut found) = (self.segment_at(range.start), Vec::new());
        let touched = &self.segments[at..=self.segment_at(range.end.max(range.start))];
        let is_unread = |segment: &Segment| segment.joins && segment.kept.is_none();
        for alike in touched.chunk_by(|first, second| is_unread(first) == is_unread(second)) {
            let mut scan = Scan { tree: Some(tree), ..self.replay(source, at) };
            at += alike.len();
            if is_unread(&alike[0]) {
                constants::collect(scan, self.start_of(at), &mut found);
                continue;
            }
            for kept in alike.iter().filter(|segment| segment.joins).filter_map(|segment| segment.kept.as_ref()) {
                found.extend_from_slice(&kept.joined);
                scan.deferred.extend_from_slice(&kept.deferred);
            }
            constants::collect_deferred(scan, &mut found);
        }
        found
    }
}
