//! The matches in one file.

use std::cmp::Reverse;
use std::ops::{ControlFlow, Range};
use std::sync::Arc;

use super::align::{Aligner, Alignment};
use super::builder::TemplateBuilder;
use super::template::{Part, Span, Template};
use crate::dialect::Spec;
use crate::preprocess::{Action, Host, Journal, JournalAccess, Mode, Origin, Scan};
use crate::text::Encoding;

/// A part of a message that the program has worked out at run time.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hole {
    /// The code that gives it, on one line. It is a format's specifier if the argument is not known.
    pub expression: String,
    /// What it held.
    pub text: String,
}

pub(super) struct FileMatch {
    /// Of two matches, the one with the higher rank is better.
    pub rank: (isize, Directness),
    pub range: Range<usize>,
    pub matched: usize,
    pub holes: Vec<Hole>,
    /// The macro in whose body it stands.
    pub macro_name: Option<Arc<str>>,
}

/// Where two matches spell the same, the one at which the text is written is of more use.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Directness {
    /// The whole template comes from one use of a macro.
    MacroUse,
    MacroBody,
    Code,
}

/// The matches that overlap no better one. Macros' bodies and arguments, and branches that are off, are read too.
pub(super) fn search(
    aligner: &Aligner,
    spec: &'static Spec,
    host: &dyn Host,
    source: &[u8],
    encoding: Encoding,
) -> Vec<FileMatch> {
    let (mut journal, mut found) = (Journal::default(), Vec::new());
    let mut scan = spec.scan(source, encoding, Mode::Whole, JournalAccess::Write(&mut journal));
    (scan.host, scan.defers_all) = (Some(host), true);
    search_part(aligner, spec, &mut scan, &mut found);
    let mut rest = Scan {
        deferred: scan.deferred,
        work: scan.work,
        ..spec.scan(source, encoding, Mode::Whole, JournalAccess::Replay(&journal))
    };
    (rest.host, rest.defers_all) = (Some(host), true);
    rest.for_each_deferred(|scan| search_part(aligner, spec, scan, &mut found));

    found.sort_by_key(|found| (Reverse(found.rank), found.range.len(), found.range.start));
    let mut taken = std::collections::BTreeMap::new();
    found.retain(|FileMatch { range, .. }| {
        let is_free = taken.range(..range.end).next_back().is_none_or(|(_, &end)| end <= range.start);
        is_free && taken.insert(range.start, range.end).is_none()
    });
    found
}

fn search_part(aligner: &Aligner, spec: &'static Spec, scan: &mut Scan<'_>, found: &mut Vec<FileMatch>) {
    let mut builder = TemplateBuilder::new(spec);
    let mut compare = |scan: &Scan<'_>, builder: &mut TemplateBuilder| {
        let matching = |template: Template| Some(describe(aligner, scan, &template, aligner.align(&template.parts)?));
        found.extend(builder.found.drain(..).filter_map(matching));
        for mut pattern in builder.patterns.drain(..).filter_map(matching) {
            // A pattern looks much like the message that it reads, so any code that may print it should come first.
            pattern.rank.0 -= pattern.rank.0.abs() / 2;
            found.push(pattern);
        }
    };
    scan.expanded = Some(Vec::new());
    (scan.rules.scan)(scan, &mut |scan, token| {
        builder.push(scan, &token);
        compare(scan, &mut builder);
        ControlFlow::Continue(())
    });
    builder.finish();
    compare(scan, &mut builder);
}

fn describe(aligner: &Aligner, scan: &Scan<'_>, template: &Template, alignment: Alignment) -> FileMatch {
    let range = template.span.site.clone();
    let is_one_token = |part: &Part| matches!(part, Part::Text(_, span) if span.site == range);
    let is_one_use = template.parts.iter().any(is_one_token)
        && scan.lexer.literal(&scan.source[range.clone()], scan.encoding).is_none();
    let directness = match scan.mode {
        Mode::Body => Directness::MacroBody,
        _ if is_one_use => Directness::MacroUse,
        _ => Directness::Code,
    };
    let holes = alignment.holes.into_iter().map(|(parts, letters)| {
        let text = aligner.message.text_of(letters);
        // A `%` is no letter, so the alignment leaves it with the hole even if the template spells it.
        let text = text.strip_suffix('%').filter(|_| template.has_percent_after(parts.clone())).unwrap_or(text);
        Hole { expression: expression(scan, template, parts), text: text.into() }
    });
    let macro_name = (scan.mode == Mode::Body).then(|| macro_around(scan, range.start)).flatten();
    FileMatch {
        rank: (alignment.score, directness),
        range,
        matched: alignment.matched,
        holes: holes.collect(),
        macro_name,
    }
}

/// A body is set aside at the step that then defines its macro, unless its branch is off.
fn macro_around(scan: &Scan<'_>, offset: usize) -> Option<Arc<str>> {
    let event = scan.journal().event(scan.state.step)?;
    match &event.action {
        Action::Define(macros) if event.file == Origin::MAIN && event.range.contains(&offset) => {
            Some(macros.first().name.clone())
        }
        _ => None,
    }
}

/// The code of the holes among some parts. It is shown expanded where one macro gives both it and the text.
fn expression(scan: &Scan<'_>, template: &Template, parts: Range<usize>) -> String {
    let mut holes = template.parts[parts].iter().filter(|part| !matches!(part, Part::Text(..)));
    let span: Span = match (holes.next(), holes.next_back()) {
        (Some(Part::Hole(first)), Some(Part::Hole(last))) => first.to(last),
        (Some(Part::Hole(only)), None) => only.clone(),
        (Some(Part::Specifier(spelling, _)), _) | (_, Some(Part::Specifier(spelling, _))) => return spelling.clone(),
        _ => return String::new(),
    };
    let shares_use = |part: &Part| matches!(part, Part::Text(_, text) if text.site.start == span.site.start || text.site.end == span.site.end);
    let (text, range, encoding) = match &scan.expanded {
        Some(expanded) if template.parts.iter().any(shares_use) => (&expanded[..], span.expanded, Encoding::UTF_8),
        _ => (scan.source, span.site, scan.encoding),
    };
    let code = encoding.display(text.get(range).unwrap_or_default()).to_string();
    code.split_whitespace().collect::<Vec<_>>().join(" ")
}
