//! Corrects the colours that the query gives by spelling alone, from the file's own declarations.

use std::collections::HashMap;
use std::path::Path;
use std::sync::Arc;

use anyhow::Result;
use tree_sitter_unquote::{Document, NameKind as Kind, Names, Overlay, Settings, Workspace};

use super::runs::Run;
use super::theme::HighlightStyle;

/// A name that occurs more often keeps the query's colour, as each look-up may visit all its declarations.
const MAX_OCCURRENCES: usize = 1000;

/// A name of the program's is not built in, whatever its spelling, and a variable before `(` is no function.
pub fn recolour(document: &Document, runs: &mut [Run]) -> Result<()> {
    let (dialect, source) = (document.dialect(), document.source());
    let may_be_declared = |(range, style): &&mut Run| match style.map(|style| style.name) {
        Some("function") => true,
        Some("constant" | "function.builtin" | "module" | "type" | "variable.builtin") => {
            str::from_utf8(&source[range.clone()]).is_ok_and(|name| dialect.builtin(name).is_some())
        }
        _ => false,
    };
    let mut candidates: Vec<_> = runs.iter_mut().filter(may_be_declared).collect();
    let mut counts = HashMap::<&[u8], usize>::new();
    candidates.iter().for_each(|(range, _)| *counts.entry(&source[range.clone()]).or_default() += 1);
    candidates.retain(|(range, _)| counts[&source[range.clone()]] <= MAX_OCCURRENCES);
    let offsets: Vec<_> = candidates.iter().map(|(range, _)| range.start).collect();
    let path = Path::new("/alone");
    let project = Workspace::new(Arc::new(Overlay::default()), Settings::default()).project(path, dialect, source)?;
    let kinds = Names::default().declared_kinds(&project, path, document, &offsets);
    for ((_, style), kind) in candidates.into_iter().zip(kinds) {
        let is_called = style.is_some_and(|style| style.name.starts_with("function"));
        *style = HighlightStyle::named(match kind {
            Some(Kind::Variable | Kind::Parameter | Kind::Field) => "variable",
            Some(Kind::Function) => "function",
            Some(Kind::Macro) if is_called => "function",
            Some(Kind::Constant | Kind::Macro) => "constant",
            Some(Kind::Type | Kind::Struct | Kind::Enum | Kind::Class) => "type",
            Some(Kind::Module) => "module",
            _ => continue,
        });
    }
    Ok(())
}
