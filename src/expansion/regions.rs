//! Whether code parses once its macros are expanded. Only the definitions that are in doubt are parsed again.

use std::collections::HashMap;
use std::ops::{ControlFlow, Range};

use super::PreprocessedFile;
use crate::document::Document;
use crate::preprocess::{TokenKind, TokenSource};
use crate::text::{Code, Diagnostic, Severity};

/// A region of more bytes than this is not parsed again unless its brackets pair up.
const MAX_UNBALANCED: usize = 32 * 1024;

/// A part of the file that holds only whole definitions.
pub(super) struct Region {
    segments: Range<usize>,
    /// The serials of its first and its newest segment. With the count of segments, they show if it was read again.
    serials: (u64, u64),
    pub range: Range<usize>,
    pub nesting: isize,
    pub is_changed: bool,
    pub is_suspect: bool,
    pub has_doubt: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum RegionText {
    Written,
    Expanded,
    /// The expanded text, when its first error is wanted too.
    Explained,
}

type Outcomes = HashMap<((u64, u64), usize, RegionText), Outcome>;

#[derive(Clone)]
pub(super) enum Outcome {
    Sound,
    /// It holds the first error, if that was asked for. The range counts from the start of the region.
    Faulty(Option<Diagnostic>),
}

/// A region with its macros expanded.
struct Expanded {
    text: Vec<u8>,
    /// For each token, where it ends in the text, its site, and whether it is written there and is not from a macro.
    tokens: Vec<(usize, Range<usize>, bool)>,
}

impl Expanded {
    /// Moves an error of the expanded text to the source that gives it. Its fix stays if it fits there as well.
    fn placed(&self, error: &Diagnostic, start: usize) -> Option<Diagnostic> {
        let ending_at =
            |offset| self.tokens.partition_point(|&(end, ..)| end < offset).min(self.tokens.len().saturating_sub(1));
        let (first, last) =
            (ending_at(error.range.start + usize::from(!error.range.is_empty())), ending_at(error.range.end));
        let ((_, from, is_written), (end, to, _)) = (self.tokens.get(first)?, &self.tokens[last]);
        let ends_site =
            *end == error.range.end && self.tokens.get(last + 1).is_none_or(|(_, next, _)| next.start >= to.end);
        let (range, fits) = match error.range.len() {
            0 if ends_site => (to.end..to.end, true),
            length => (from.start..to.end, ends_site && *is_written && first == last && length == to.len()),
        };
        let message = format_args!("once the macros are expanded, {}", error.message);
        let mut placed =
            Diagnostic::new(error.severity, error.code, range.start.checked_sub(start)?..range.end - start, message);
        placed.fix = error.fix.clone().filter(|_| fits);
        Some(placed)
    }
}

/// The outcomes of the last filtering and of this one. A keystroke leaves all regions but one as they were.
#[derive(Clone, Default)]
pub(super) struct Parsed {
    earlier: Outcomes,
    current: Outcomes,
}

impl Parsed {
    pub fn age(&mut self) {
        self.earlier = std::mem::take(&mut self.current);
    }

    pub fn outcome(
        &mut self,
        preprocessed: &PreprocessedFile,
        document: &Document,
        region: &Region,
        text: RegionText,
    ) -> Outcome {
        let is_fault =
            |found: &Diagnostic| found.severity == Severity::Error && found.code != Code::UnbalancedConditional;
        let parse = || {
            let expanded = match text {
                RegionText::Written => {
                    Expanded { text: document.source()[region.range.clone()].into(), tokens: Vec::new() }
                }
                _ => preprocessed.expanded(document.source(), region)?,
            };
            let part = Document::new(document.dialect(), &*expanded.text).ok()?;
            if text != RegionText::Explained && part.tree().root_node().has_error() {
                return None;
            }
            // The directive that makes a keyword a plain name is not in the region's text.
            let needs_no_switch =
                |error: &Diagnostic| part.dialect().spec().rules.switch_for(error, part.source()).is_none();
            let error = part.diagnostics().into_iter().filter(is_fault).find(needs_no_switch);
            Some(error.map_or(Outcome::Sound, |error| Outcome::Faulty(expanded.placed(&error, region.range.start))))
        };
        let key = (region.serials, region.segments.len(), text);
        let known = || self.earlier.remove(&key).or_else(parse).unwrap_or(Outcome::Faulty(None));
        self.current.entry(key).or_insert_with(known).clone()
    }
}

impl PreprocessedFile {
    /// Cuts the whole file into regions. If its brackets do not pair up, a `}` that starts its line ends a definition.
    pub(super) fn regions(&self, source: &[u8]) -> Vec<Region> {
        let is_balanced = self.segments.iter().map(|segment| segment.nesting).sum::<isize>() == 0;
        let mut regions = Vec::<Region>::new();
        for (at, segment) in self.segments.iter().enumerate() {
            let is_outdented = || matches!(source[..segment.start], [.., b'\n', b'}'] | [.., b'\n', b'}', b';']);
            let has_ended =
                |last: &Region| segment.follows_block && (last.nesting == 0 || !is_balanced && is_outdented());
            if regions.last().is_none_or(has_ended) {
                let (segments, serials, range) = (at..at, (segment.serial, 0), segment.start..segment.start);
                regions.push(Region {
                    segments,
                    serials,
                    range,
                    nesting: 0,
                    is_changed: false,
                    is_suspect: false,
                    has_doubt: false,
                });
            }
            let last = regions.last_mut().expect("the first segment starts a region");
            (last.segments.end, last.range.end) = (at + 1, self.start_of(at + 1).min(source.len()));
            last.serials.1 = last.serials.1.max(segment.serial);
            last.nesting += segment.nesting;
            last.is_changed |= segment.is_changed;
            last.is_suspect |= segment.is_suspect;
            last.has_doubt |= segment.has_doubt;
        }
        regions
    }

    /// It is `None` if the scan gave up in the region, or if the region plainly does not parse.
    fn expanded(&self, source: &[u8], region: &Region) -> Option<Expanded> {
        let is_cut_short = self.end.is_none() && region.segments.end == self.segments.len();
        if is_cut_short || region.nesting != 0 && region.range.len() > MAX_UNBALANCED {
            return None;
        }
        let (mut scan, end) = (self.replay(source, region.segments.start), self.start_of(region.segments.end));
        scan.expanded = Some(Vec::new());
        let mut tokens = Vec::new();
        (scan.rules.scan)(&mut scan, &mut |scan, token| {
            if !matches!(token.kind, TokenKind::Nothing | TokenKind::Boundary) && !token.site.is_empty() {
                tokens.push((scan.expanded.as_ref().map_or(0, Vec::len), token.site, token.via == TokenSource::Source));
            }
            if scan.rest.is_some_and(|rest| rest >= end) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        Some(Expanded { text: scan.expanded?, tokens })
    }
}
