use annotate_snippets::{AnnotationKind, Group, Level};
use anyhow::Result;
use rayon::iter::{IntoParallelRefIterator, ParallelIterator};
use serde::Serialize;
use tree_sitter_unquote::{Hole, Locator, MessageSource, RatedFile, Workspace, shortened};

use crate::Status;
use crate::args::{Files, Locate};
use crate::batch::{self, Report};
use crate::inputs::{self, Found, Input};
use crate::output::record::{Span, Text};
use crate::output::screen::{self, counted, one_line, tell};
use crate::output::snippet::{self, Window};

const EXPRESSION_CHARS: usize = 60;

#[derive(Serialize)]
struct Record<'a> {
    path: &'a str,
    dialect: &'static str,
    #[serde(flatten)]
    span: Span,
    matched: usize,
    holes: Vec<HoleRecord<'a>>,
}

#[derive(Serialize)]
struct HoleRecord<'a> {
    expression: &'a str,
    text: &'a str,
}

pub fn locate(locate: &Locate) -> Result<Status> {
    let (files, locator) = (&locate.files, Locator::new(&locate.message)?);
    let (inputs, workspace) = (inputs::list(files), files.workspace());
    let rate_all = || inputs.par_iter().map(|input| rate(&locator, input, files, &workspace)).collect::<Vec<_>>();
    let (mut rated, mut errors) = (Vec::new(), Vec::new());
    for (input, outcome) in inputs.iter().zip(batch::thread_pool(files, inputs.len())?.install(rate_all)) {
        match outcome {
            Ok(file) => rated.extend(file),
            Err(error) => errors.push(batch::describe_error(&input.path.to_string_lossy(), &error)),
        }
    }
    // Each file of a project has the same to say of its faulty settings.
    errors.dedup();
    errors.iter().for_each(tell);
    let status = if errors.is_empty() { Status::Fine } else { Status::Trouble };
    let located = locator.locate(&workspace, rated, locate.limit.get())?;
    let mut report = Report::default();
    for found in &located.sources {
        let path = found.path.to_string_lossy();
        let file = Text::new(&path, &found.source, found.encoding);
        if files.json {
            report.json(&record(&file, found))?;
        } else {
            show(&file, found, locator.characters(), files.colour(), &mut report)?;
        }
    }
    screen::print(&report.output)?;
    if located.sources.is_empty() && located.unsearched > 0 {
        let others = counted(located.unsearched, "other file");
        tell(format_args!("no match in the likeliest files; to search the {others} too, name smaller folders"));
    }
    Ok(status.max(if located.sources.is_empty() { Status::Faulty } else { Status::Fine }))
}

fn rate(locator: &Locator, input: &Input, files: &Files, workspace: &Workspace) -> Result<Option<RatedFile>> {
    let Some(content) = input.load(files, workspace)? else { return Ok(None) };
    // Telling a dialect takes longer than rating, so a walk leaves that to the search. UTF-16 needs more care.
    if input.is_walked() && memchr::memchr(0, &content.bytes).is_none() {
        return Ok(Some(locator.rate(input.path.clone(), content.bytes, content.dialect, content.encoding)));
    }
    let Found::Source(source) = input.identify(content, workspace)? else { return Ok(None) };
    Ok(Some(locator.rate(input.path.clone(), source.bytes, Some(source.dialect), source.encoding)))
}

fn record<'a>(file: &Text<'a>, found: &'a MessageSource) -> Record<'a> {
    let holes = found.holes.iter().map(|Hole { expression, text, .. }| HoleRecord { expression, text });
    let (span, dialect) = (file.span(found.range.clone()), found.dialect.name());
    Record { path: file.path, dialect, span, matched: found.matched, holes: holes.collect() }
}

fn show(file: &Text<'_>, found: &MessageSource, characters: usize, colour: bool, report: &mut Report) -> Result<()> {
    let place = file.place(found.range.start);
    report.line(format_args!("{place}: spells {} of {}", found.matched, counted(characters, "character")))?;
    let window = Window::new(file, std::slice::from_ref(&found.range));
    let snippet = Group::with_level(Level::HELP).element(window.snippet(AnnotationKind::Primary));
    // The first line is an empty gutter.
    let rendered = snippet::render(&[snippet], colour);
    report.line(rendered.split_once('\n').map_or(rendered.as_str(), |(_, lines)| lines))?;
    found.holes.iter().try_for_each(|Hole { expression, text, .. }| {
        let expression = shortened(expression, EXPRESSION_CHARS);
        report.line(one_line(&format!("  {expression} = \"{text}\"")))
    })
}
