//! Finds a dialect's known slips in a line. [`Slip`] says how their patterns are written.

use std::cell::OnceCell;
use std::collections::HashSet;
use std::ops::Range;
use std::sync::OnceLock;

use regex::bytes::{Captures, Regex, RegexBuilder};

use super::vocabulary::Vocabulary;
use crate::dialect::{BuiltinKind, Slip};
use crate::document::Document;
use crate::lexer::is_word_part;
use crate::text::Dialect;

/// Matches anywhere but within a word.
const BOUNDARY: &str = r"(?:\b{start-half}|\b{end-half})";
/// Each abbreviation in a pattern, with what it stands for. A later one may be used in an earlier one.
const ABBREVIATIONS: &[(&str, &str)] = &[
    ("NAMES", "(?:NAME(?: , NAME)*)"),
    ("NAME", r"(?:[A-Za-z_]\w*\b)"),
    ("CODE", r"(?:[^\s;](?:[^;]*?[^\s;])??)"),
    ("OPERAND", r"(?:\w+|[)\]])"),
    ("QUOTED", r#"(?:"\x00*"|'\x00*')"#),
];
/// Names before a `:` are being declared or assigned to.
const VARIABLES: &str = r"(\w+(?:\s*,\s*\w+)*)\s*:";

/// One slip in a text.
pub(super) struct SlipMatch {
    pub slip: &'static Slip,
    /// All that the pattern has matched.
    pub whole: Range<usize>,
    pub wrong: Range<usize>,
    pub right: Vec<u8>,
    pub message: String,
}

pub(super) struct SlipFinder<'a> {
    document: &'a Document,
    vocabulary: &'static Vocabulary,
    names: OnceCell<DeclaredNames>,
}

/// They are found in the text, as the tree may be broken where they are needed.
struct DeclaredNames {
    routines: HashSet<Vec<u8>>,
    variables: HashSet<Vec<u8>>,
}

/// A slip, whose pattern is compiled when it is first needed.
type Pattern = (&'static Slip, OnceLock<Regex>);

impl<'a> SlipFinder<'a> {
    pub fn new(document: &'a Document) -> Self {
        Self { document, vocabulary: Vocabulary::of(document.dialect()), names: OnceCell::new() }
    }

    /// The slips that are wanted in a line, which is given without its margin and its end.
    ///
    /// `routine` gives the name of the routine that is open there. `note_whole_text` is called if the result depends on
    /// more than this line and the next.
    pub fn in_line(
        &self,
        line: Range<usize>,
        is_wanted: impl Fn(&Slip) -> bool,
        routine: impl Fn() -> Option<&'a [u8]>,
        note_whole_text: impl Fn(),
    ) -> Vec<SlipMatch> {
        let (document, mut all) = (self.document, Vec::new());
        let text = &document.source()[line.clone()];
        let masked = document.dialect().spec().lexer().masked(text, document.encoding());
        for (slip, regex) in patterns(document.dialect()).iter().filter(|(slip, _)| is_wanted(slip)) {
            let regex = regex.get_or_init(|| self.compile(&expanded(slip.pattern)));
            for captures in regex.captures_iter(if slip.reads_raw_text { text } else { &masked }) {
                let start = captures.get_match().start();
                let is_in_code = masked.get(start) == text.get(start);
                if is_in_code
                    && self.has_right_names(regex, &captures, &note_whole_text)
                    && (!slip.needs_indented_body || self.is_before_body(&line))
                {
                    all.extend(self.filled(slip, &line, unnamed_groups(regex, &captures), &routine));
                }
            }
        }
        all
    }

    /// The name in the head of a routine, if `text` starts with one.
    pub fn routine_name(&self, text: &'a [u8]) -> Option<&'a [u8]> {
        let head = self.routine_head()?.captures(text).filter(|head| head.get_match().start() == 0)?;
        Some(head.get(1)?.as_bytes())
    }

    fn routine_head(&self) -> Option<&'static Regex> {
        static ALL: [OnceLock<Regex>; Dialect::ALL.len()] = [const { OnceLock::new() }; Dialect::ALL.len()];
        let pattern = self.vocabulary.syntax.routine_head?;
        Some(ALL[self.document.dialect() as usize].get_or_init(|| self.compile(pattern)))
    }

    fn compile(&self, pattern: &str) -> Regex {
        let regex =
            RegexBuilder::new(pattern).unicode(false).case_insensitive(self.vocabulary.syntax.ignores_case).build();
        regex.expect("the dialects' patterns are valid regexes")
    }

    /// Whether each named group holds what its name asks for.
    fn has_right_names(&self, regex: &Regex, captures: &Captures<'_>, note_whole_text: impl Fn()) -> bool {
        let mut groups =
            regex.capture_names().flatten().filter_map(|name| Some((name, captures.name(name)?.as_bytes())));
        groups.all(|(name, text)| {
            let is_keyword = |word: &[u8]| self.vocabulary.term_spelt(word).is_some();
            if name.starts_with("keyword") {
                return is_keyword(text);
            }
            note_whole_text();
            let is_unknown = |word: &[u8]| !is_keyword(word) && !self.is_declared(word);
            match name.trim_end_matches(|last: char| last.is_ascii_digit()) {
                "routine" => self.is_routine(text),
                "variable" => !is_keyword(text) && !self.is_routine(text) && self.is_variable(text),
                "unknown" => words(text).all(is_unknown),
                "capitals" => {
                    words(text).next().is_some_and(is_unknown) && words(&text.to_ascii_lowercase()).all(is_keyword)
                }
                _ => unreachable!("a slip's pattern has a group with the unknown name `{name}`"),
            }
        })
    }

    pub fn is_declared(&self, name: &[u8]) -> bool {
        self.is_routine(name) || self.is_variable(name)
    }

    pub fn is_routine(&self, name: &[u8]) -> bool {
        let (dialect, text) = (self.document.dialect(), String::from_utf8_lossy(name));
        let builtin = match text.split_once('.') {
            Some((owner, member)) => dialect.builtin_member(owner, member),
            None => dialect.builtin(&text).filter(|_| !self.is_variable(name)),
        };
        builtin.is_some_and(|builtin| builtin.kind == BuiltinKind::Function)
            || self.names().routines.contains(&self.key(name))
    }

    fn is_variable(&self, name: &[u8]) -> bool {
        self.names().variables.contains(&self.key(name))
    }

    fn names(&self) -> &DeclaredNames {
        static VARIABLE_LIST: OnceLock<Regex> = OnceLock::new();
        self.names.get_or_init(|| {
            let document = self.document;
            let code = document.dialect().spec().lexer().masked(document.source(), document.encoding());
            let names_in = |regex: &Regex| {
                let lists = regex.captures_iter(&code).filter_map(|captures| captures.get(1));
                lists.flat_map(|list| words(list.as_bytes())).map(|name| self.key(name)).collect()
            };
            DeclaredNames {
                routines: self.routine_head().map(names_in).unwrap_or_default(),
                variables: names_in(VARIABLE_LIST.get_or_init(|| self.compile(VARIABLES))),
            }
        })
    }

    fn key(&self, name: &[u8]) -> Vec<u8> {
        if self.vocabulary.syntax.ignores_case { name.to_ascii_lowercase() } else { name.into() }
    }

    /// Whether the next line that is not empty has a longer margin.
    fn is_before_body(&self, line: &Range<usize>) -> bool {
        let source = self.document.source();
        let margin = |start: usize| source[..start].iter().rev().take_while(|byte| b" \t".contains(byte)).count();
        margin(source.len() - source[line.end..].trim_ascii_start().len()) > margin(line.start)
    }

    /// `None` if the slip's texts name the routine and there is none. The groups count from the start of the line.
    fn filled(
        &self,
        slip: &'static Slip,
        line: &Range<usize>,
        groups: Vec<Range<usize>>,
        routine: impl Fn() -> Option<&'a [u8]>,
    ) -> Option<SlipMatch> {
        let in_source = |index: usize| groups.get(index).map(|group| line.start + group.start..line.start + group.end);
        let group = |index| Some(&self.document.source()[in_source(index)?]);
        let fill = |template: &str| {
            let mut parts = template.split('$');
            let mut text = Vec::from(parts.next()?);
            for part in parts {
                let (&key, rest) = part.as_bytes().split_first()?;
                match key {
                    b'r' => text.extend(routine()?),
                    b'l' => text.extend(group(1)?.to_ascii_lowercase()),
                    digit => text.extend(group(usize::from(digit - b'0'))?),
                }
                text.extend(rest);
            }
            Some(text)
        };
        let message = self.document.encoding().display(&fill(slip.message)?).to_string();
        Some(SlipMatch { slip, whole: in_source(0)?, wrong: in_source(1)?, right: fill(slip.right)?, message })
    }
}

fn patterns(dialect: Dialect) -> &'static [Pattern] {
    static ALL: [OnceLock<Vec<Pattern>>; Dialect::ALL.len()] = [const { OnceLock::new() }; Dialect::ALL.len()];
    let slips = dialect.spec().syntax.known_slips.iter().copied().flatten();
    ALL[dialect as usize].get_or_init(|| slips.map(|slip| (slip, OnceLock::new())).collect())
}

/// The plain regex for a slip's pattern.
fn expanded(pattern: &str) -> String {
    let spelt_out =
        ABBREVIATIONS.iter().fold(pattern.to_string(), |pattern, (short, long)| pattern.replace(short, long));
    let spaced = spelt_out.replace(' ', &format!(r"(?:[\t\x20]*{BOUNDARY})"));
    // A regex cannot have one name twice, so each gets a number.
    let mut parts = spaced.split("(?<");
    let start = format!("{BOUNDARY}{}", parts.next().unwrap_or_default());
    parts.zip(0..).fold(start, |regex, (part, number)| regex + "(?<" + &part.replacen('>', &format!("{number}>"), 1))
}

/// The range of the whole match, and that of each group without a name. One that took no part is empty.
fn unnamed_groups(regex: &Regex, captures: &Captures<'_>) -> Vec<Range<usize>> {
    let unnamed = regex.capture_names().zip(captures.iter()).filter(|(name, _)| name.is_none());
    unnamed.map(|(_, group)| group.map_or(0..0, |group| group.range())).collect()
}

fn words(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(|&byte| !is_word_part(byte)).filter(|word| !word.is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_pattern_is_a_regex_with_the_groups_that_its_texts_use() {
        for &dialect in Dialect::ALL {
            for (slip, _) in patterns(dialect) {
                let regex = RegexBuilder::new(&expanded(slip.pattern)).unicode(false).build().unwrap();
                let mut names = regex.capture_names().flatten().map(|name| name.trim_end_matches(char::is_numeric));
                let kinds = ["routine", "variable", "unknown", "keyword", "capitals"];
                assert!(names.all(|name| kinds.contains(&name)), "{}", slip.pattern);
                let groups = regex.capture_names().filter(Option::is_none).count();
                let keys = [slip.right, slip.message, "$1"].into_iter().flat_map(|text| text.split('$').skip(1));
                let is_known = |key: &str| key.starts_with(['r', 'l']) || key[..1].parse::<usize>().unwrap() < groups;
                assert!(keys.into_iter().all(is_known), "{}", slip.pattern);
            }
        }
    }
}
