//! Finds literals and constants by their decoded value.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::OnceLock;

use regex::{Regex, RegexBuilder};

use super::prefilter;
use crate::document::Document;
use crate::expansion::{Constant, Expansion};
use crate::literal::{Literal, Value};
use crate::text::{Dialect, Encoding, Error, OffsetMap};

/// How a [`Search`] reads its pattern.
#[derive(Clone, Copy, Debug, Default)]
#[must_use]
pub struct SearchOptions {
    fixed_string: bool,
    ignore_case: bool,
}

impl SearchOptions {
    /// Takes the pattern as plain text instead of a regex.
    pub fn fixed_string(self, fixed_string: bool) -> Self {
        Self { fixed_string, ..self }
    }

    /// Lets a letter match in either case.
    pub fn ignore_case(self, ignore_case: bool) -> Self {
        Self { ignore_case, ..self }
    }
}

/// A part of a value that a [`Search`] matched.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Match {
    /// The code units of the value.
    pub units: Range<usize>,
    /// The source that spells them; the whole literal or constant if they are none, or a macro's body spells some.
    pub source: Range<usize>,
}

/// A regex that is matched against the [`text`](crate::Value::text) of values. `^` and `$` match at each line of one.
///
/// ```
/// use tree_sitter_unquote::{Dialect, Document, Search, SearchOptions};
///
/// let document = Document::new(Dialect::Lpc, r#"string s = "You ent" "\101r.";"#)?;
/// let search = Search::new("enter", SearchOptions::default())?;
/// let found = search.find(&document.literals().next().unwrap());
/// assert_eq!(&document.source()[found[0].source.clone()], br#"ent" "\101r"#);
/// # Ok::<(), tree_sitter_unquote::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Search {
    regex: Regex,
    ignore_case: bool,
    /// One prefilter for each dialect, compiled on first use.
    prefilters: Vec<OnceLock<Option<regex::bytes::Regex>>>,
}

impl Search {
    /// Compiles a pattern in the syntax of the `regex` crate.
    ///
    /// # Errors
    /// If the pattern is not valid.
    pub fn new(pattern: &str, options: SearchOptions) -> Result<Self, Error> {
        let pattern = if options.fixed_string { regex::escape(pattern) } else { pattern.into() };
        let regex = RegexBuilder::new(&pattern).multi_line(true).case_insensitive(options.ignore_case).build();
        Ok(Self {
            regex: regex.map_err(|error| Error::InvalidPattern(error.to_string()))?,
            ignore_case: options.ignore_case,
            prefilters: vec![OnceLock::new(); Dialect::ALL.len()],
        })
    }

    /// Whether a file could hold a match. If not, it need not be parsed, unless macros are to be expanded.
    pub fn may_match(&self, dialect: Dialect, source: &[u8]) -> bool {
        let prefilter = self.prefilters[dialect as usize]
            .get_or_init(|| prefilter::compile(self.regex.as_str(), self.ignore_case, dialect.spec()));
        let may_be_utf16 =
            Encoding::detect(source, Some(Encoding::UTF_8)).is_utf16() || memchr::memchr(0, source).is_some();
        may_be_utf16 || prefilter.as_ref().is_none_or(|prefilter| prefilter.is_match(source))
    }

    /// The matches in a literal's value, in order. A literal that the compiler refuses has none.
    pub fn find(&self, literal: &Literal<'_>) -> Vec<Match> {
        let Some(found) = literal.value().and_then(|value| self.units(value)) else { return Vec::new() };
        let map = literal.source_map();
        let matches = found
            .into_iter()
            .map(|units| Match { source: map.source_range(units.clone()).unwrap_or(literal.range()), units });
        matches.collect()
    }

    /// The constants of a document that match, each with its matches, in source order. They are joined across `+`,
    /// and with an expansion also through macros. A literal within one counts alone where that finds more.
    ///
    /// ```
    /// use tree_sitter_unquote::{Dialect, Document, Search, SearchOptions};
    ///
    /// let document = Document::new(Dialect::Yoix, r#"say("The door " + "is locked");"#)?;
    /// let found = Search::new("door is", SearchOptions::default())?.find_all(&document, None);
    /// let (constant, matches) = &found[0];
    /// let pieces = constant.pieces_of(matches[0].units.clone());
    /// assert_eq!(pieces.iter().map(|piece| piece.range.clone()).collect::<Vec<_>>(), [9..14, 19..21]);
    /// # Ok::<(), tree_sitter_unquote::Error>(())
    /// ```
    pub fn find_all<'a>(
        &self,
        document: &'a Document,
        expansion: Option<&'a Expansion>,
    ) -> Vec<(Constant<'a>, Vec<Match>)> {
        let expanded = expansion.into_iter().flat_map(|expansion| expansion.all_runs(document));
        let joined = document.constants().into_iter().filter(|constant| constant.literal().is_none());
        let literals = document.literals().map(|literal| Constant::of_literal(document, literal));
        // `taken` maps the start of each match so far to its end, so that no source is reported twice.
        let (mut found, mut taken) = (Vec::new(), BTreeMap::new());
        for constant in expanded.chain(joined).chain(literals) {
            let mut matches = self.find_in(&constant);
            matches.retain(|Match { source, .. }| {
                let before = taken.range(..source.end.max(source.start + 1)).next_back();
                before.is_none_or(|(_, &end)| end <= source.start)
            });
            if !matches.is_empty() {
                taken.extend(matches.iter().map(|found| (found.source.start, found.source.end)));
                found.push((constant, matches));
            }
        }
        found.sort_by_key(|(constant, _)| constant.range().start);
        found
    }

    fn find_in(&self, constant: &Constant<'_>) -> Vec<Match> {
        if let Some(literal) = constant.literal() {
            return self.find(&literal);
        }
        let whole = constant.range();
        let located = |units: Range<usize>| {
            let pieces = constant.pieces_of(units.clone());
            let is_written = pieces.iter().all(|piece| piece.path.is_none() && whole.contains(&piece.range.start));
            let ranges = pieces.into_iter().map(|piece| piece.range).filter(|_| is_written);
            let source = ranges.reduce(|all, next| all.start.min(next.start)..all.end.max(next.end));
            Match { units, source: source.unwrap_or(whole.clone()) }
        };
        constant.value().and_then(|value| self.units(value)).into_iter().flatten().map(located).collect()
    }

    /// Returns the units of each match, or `None` if there is no match. If all are empty, one is returned.
    fn units(&self, value: Value<'_>) -> Option<Vec<Range<usize>>> {
        let text = Some(value.text()).filter(|text| self.regex.is_match(text))?;
        let mut offsets = OffsetMap::new(value.chars());
        let found = self.regex.find_iter(&text).filter(|found| !found.is_empty());
        let mut all: Vec<_> =
            found.map(|found| offsets.original(found.start())..offsets.original(found.end())).collect();
        all.extend(all.is_empty().then_some(0..0));
        Some(all)
    }
}
