//! A name's declaration, with the comment that belongs to it.

use std::ops::Range;

use super::candidates::Summary;
use super::cursor::Cursor;
use super::kind::NameKind;
use super::location::Location;
use super::place::DefinitionRef;
use super::query::{Query, Resolution};
use super::text::Text;
use crate::dialect::Builtin;

const MAX_LINES: usize = 16;
const MAX_COMMENT_LINES: usize = 40;
const MAX_LINE: usize = 200;
/// Only so many declarations of one thing are searched for a comment.
const MAX_DECLARATIONS: usize = 16;
/// How many constants may lie between a constant and its value.
const MAX_ALIASES: usize = 16;

/// What there is to say of a name.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Description {
    /// The name that was asked about.
    pub range: Range<usize>,
    /// Its declaration without a body, cut short if it is long. For a built-in name, one signature on each line.
    pub declaration: String,
    /// The comment above the declaration, or else after it, without delimiters. It may be empty.
    pub comment: String,
    /// For a constant that is defined as another, the source of the value that this comes to.
    pub value: Option<String>,
    /// Where it is declared; `None` if it is built in.
    pub location: Option<Location>,
}

impl Cursor<'_> {
    /// Describes the name here.
    pub fn hover(&self) -> Option<Description> {
        let (mention, resolution) = self.name()?;
        let (range, resolution) = (self.resolver.main_file.source_range(&mention.word), likeliest(resolution));
        if let Some(summary) = self.summary(&mention, &resolution) {
            return Some(summary.described(range));
        }
        let Some(found) = resolution.found.first() else {
            let signatures =
                |builtin: &&Builtin| builtin.signatures.iter().map(|own| own.text).collect::<Vec<_>>().join("\n");
            let name = &self.resolver.main_file.text.bytes[mention.word];
            let declaration = resolution
                .builtins
                .first()
                .map(signatures)
                .or_else(|| self.resolver.naming.implicit_parameter(name))?;
            return Some(Description { range, declaration, comment: String::new(), value: None, location: None });
        };
        let declaration = declaration(&found.file().text, found.definition().heading.range());
        Some(Description {
            range,
            declaration,
            comment: comment(&resolution),
            value: self.value(found),
            location: Some(Location::of(found)),
        })
    }

    fn value(&self, constant: &DefinitionRef) -> Option<String> {
        let named = |found: &DefinitionRef| {
            let (text, value) = (&found.file().text, found.definition().value);
            let is_alias =
                found.definition().kind == NameKind::Constant && !value.is_empty() && text.is_name(&value.range());
            let name = is_alias.then(|| Query::named(found.file().bytes(value)))?;
            self.resolver.lookup(&found.place().at(value.start()), name).found.into_iter().next()
        };
        let last = std::iter::successors(named(constant), named).take(MAX_ALIASES).last()?;
        let value = last.definition().value;
        (last.definition().kind == NameKind::Constant && !value.is_empty())
            .then(|| declaration(&last.file().text, value.range()))
    }
}

impl Summary {
    fn described(&self, range: Range<usize>) -> Description {
        let (first, note) = (&self.kinds.found[0], self.note());
        if !self.has_majority() {
            let declaration = format!("{}(...)", first.file().text.decoded(first.name()));
            return Description { range, declaration, comment: note.unwrap_or_default(), value: None, location: None };
        }
        let paragraphs: Vec<_> =
            [comment(&self.kinds)].into_iter().chain(note).filter(|text| !text.is_empty()).collect();
        let declaration = declaration(&first.file().text, first.definition().heading.range());
        Description {
            range,
            declaration,
            comment: paragraphs.join("\n\n"),
            value: None,
            location: Some(Location::of(first)),
        }
    }
}

/// The meaning to show without reading the whole project: none where several are as likely.
pub(super) fn likeliest(resolution: Resolution) -> Resolution {
    if resolution.is_unsure && resolution.found.len() > 1 { Resolution::default() } else { resolution }
}

/// Some code, without the indentation of its first line.
fn declaration(text: &Text, code: Range<usize>) -> String {
    let line = &text.bytes[text.line_at(code.start)];
    let indent = line.len() - line.trim_ascii_start().len();
    let whole = text.string(code.start..code.end.min(code.start + (MAX_LINES + 1) * MAX_LINE));
    let lines = whole.trim_end().lines().enumerate().take(MAX_LINES + 1).map(|(row, line)| {
        let line = &line[indent.min(line.len() - line.trim_ascii_start().len())..];
        match line.char_indices().nth(MAX_LINE) {
            _ if row == MAX_LINES => "...".into(),
            Some((end, _)) => format!("{} ...", &line[..end]),
            None => line.trim_end().into(),
        }
    });
    lines.collect::<Vec<String>>().join("\n")
}

/// The first comment that any declaration of one thing has.
pub(super) fn comment(resolution: &Resolution) -> String {
    let own = |found: &DefinitionRef| {
        let (text, definition) = (&found.file().text, found.definition());
        let line = text.line_at(definition.extent.start());
        let is_first = found.file().table.definitions_in(line.start..definition.extent.start()).is_empty();
        let above = Some(comment_above(text, line.start)).filter(|lines| is_first && !lines.is_empty());
        above.or_else(|| comment_after(text, definition.heading.end())).map(|lines| lines.join("\n"))
    };
    resolution.found.iter().take(MAX_DECLARATIONS).find_map(own).unwrap_or_default()
}

fn comment_above(text: &Text, mut start: usize) -> Vec<String> {
    let (mut lines, mut opener) = (Vec::new(), None);
    let blocks = text.dialect.block_comments();
    while start > 0 && lines.len() < MAX_COMMENT_LINES {
        let range = text.line_at(start - 1);
        let whole = text.string(range.clone());
        let line = whole.trim();
        let is_line_comment = line.starts_with(text.dialect.line_comment());
        if opener.is_none() && !is_line_comment {
            opener = blocks.iter().find(|(_, closer)| line.ends_with(closer)).map(|&(opener, _)| opener);
        }
        match opener.map(|opener| line.find(opener)) {
            Some(Some(0)) => opener = None,
            Some(None) => {}
            None if is_line_comment => {}
            // The comment belongs to the code before it.
            Some(Some(_)) | None => break,
        }
        lines.push(bare(text, line));
        start = range.start;
    }
    // The lines of a block that has not opened a line of its own are not this declaration's.
    let is_foreign = opener.is_some() && lines.len() < MAX_COMMENT_LINES;
    lines.reverse();
    let end = lines.iter().rposition(|line| !line.is_empty()).filter(|_| !is_foreign).map_or(0, |last| last + 1);
    lines.into_iter().take(end).skip_while(String::is_empty).collect()
}

fn comment_after(text: &Text, end: usize) -> Option<Vec<String>> {
    let rest = text.string(end..text.line_at(end).end);
    let rest = rest.trim_start_matches([' ', '\t', ';', ',']).trim_end();
    let mut openers =
        text.dialect.block_comments().iter().map(|&(opener, _)| opener).chain([text.dialect.line_comment()]);
    (text.bytes.get(end.wrapping_sub(1)) != Some(&b'\n') && openers.any(|opener| rest.starts_with(opener)))
        .then(|| vec![bare(text, rest)])
}

/// A line of a comment without its delimiters, or nothing if it is only a rule.
fn bare(text: &Text, mut line: &str) -> String {
    for (opener, closer) in text.dialect.block_comments() {
        line = line.strip_prefix(opener).unwrap_or(line);
        line = line.strip_suffix(closer).unwrap_or(line);
    }
    let is_mark = |character: char| character == '*' || text.dialect.line_comment().contains(character);
    let line = line.trim_start_matches(is_mark).trim_end_matches('*').trim();
    if line.contains(char::is_alphanumeric) { line.into() } else { String::new() }
}
