//! A document's outline, and the search for symbols in the workspace.

use std::cmp::Reverse;

use lsp_types::{
    DocumentSymbol, DocumentSymbolResponse, Location, SymbolInformation, SymbolKind, WorkspaceSymbolParams,
};
use tree_sitter_unquote::{Dialect, NameKind, Snapshot, Symbol};

use super::Navigation;
use super::places::Places;
use crate::lsp::buffer::Buffer;
use crate::lsp::client::Client;
use crate::lsp::tasks::Answer;
use crate::lsp::workspace::Workspace;
use crate::lsp::{Reply, to_json};

/// Deeper symbols are listed side by side, as JSON is written and read by recursion.
const DEEPEST: usize = 32;
/// For each project.
const MAX_FOUND: usize = 256;

#[allow(deprecated, reason = "the protocol's types have a field `deprecated` that must be filled in")]
pub(super) fn outline(names: &Snapshot, buffer: &Buffer, client: &Client) -> DocumentSymbolResponse {
    let (mut symbols, positions) = (names.outline(), buffer.positions());
    symbols.sort_by_key(|symbol| (symbol.extent.start, Reverse(symbol.extent.end)));
    if !client.takes_nested_symbols() {
        let location = |symbol: &Symbol| Location::new(buffer.uri.clone(), positions.range(symbol.extent.clone()));
        return symbols.iter().map(|symbol| information(symbol, location(symbol))).collect::<Vec<_>>().into();
    }
    let symbols = symbols.into_iter().map(|symbol| DocumentSymbol {
        kind: kind(&symbol),
        range: positions.range(symbol.extent),
        selection_range: positions.range(symbol.location.range),
        name: symbol.name,
        detail: None,
        tags: None,
        deprecated: None,
        children: None,
    });
    nest(symbols.collect()).into()
}

impl Navigation {
    /// Searches the projects of the open documents and those of the client's folders.
    pub(super) fn symbols(
        &self,
        params: WorkspaceSymbolParams,
        workspace: &mut Workspace,
        client: &Client,
    ) -> Reply<Answer> {
        workspace.look_at_all_files();
        let mut projects = Vec::new();
        let open: Vec<_> = workspace.buffers().map(|buffer| (buffer.name(), buffer.document.clone())).collect();
        for (path, document) in &open {
            projects.push(workspace.project(path, document.dialect(), document.source())?);
        }
        for folder in workspace.folders().to_vec() {
            for &dialect in Dialect::ALL {
                projects.push(workspace.project(&folder.join("untitled"), dialect, b"")?);
            }
        }
        projects.sort_by_key(|project| (project.dialect(), project.root().to_path_buf()));
        projects.dedup_by(|inner, outer| inner.dialect() == outer.dialect() && inner.root().starts_with(outer.root()));
        let (library, places) = (workspace.library().clone(), Places::new(workspace, client));
        Ok(Answer::Later(
            "Symbols",
            Box::new(move |task| {
                let mut found = Vec::new();
                for project in &projects {
                    for symbol in library
                        .names()
                        .symbols(project, &params.query, MAX_FOUND, &|done, total| task.advance(done, total))?
                    {
                        let location = places.locations(project, std::slice::from_ref(&symbol.location)).pop();
                        found.extend(location.map(|location| information(&symbol, location)));
                    }
                }
                to_json(found)
            }),
        ))
    }
}

#[allow(deprecated, reason = "as above")]
fn information(symbol: &Symbol, location: Location) -> SymbolInformation {
    SymbolInformation {
        name: symbol.name.clone(),
        kind: kind(symbol),
        location,
        tags: None,
        deprecated: None,
        container_name: None,
    }
}

fn kind(symbol: &Symbol) -> SymbolKind {
    match symbol.kind {
        NameKind::Function => SymbolKind::FUNCTION,
        NameKind::Module => SymbolKind::MODULE,
        NameKind::Class => SymbolKind::CLASS,
        NameKind::Enum => SymbolKind::ENUM,
        NameKind::Struct | NameKind::Type => SymbolKind::STRUCT,
        NameKind::Constant | NameKind::Macro => SymbolKind::CONSTANT,
        NameKind::Field => SymbolKind::FIELD,
        _ => SymbolKind::VARIABLE,
    }
}

/// Makes each symbol a child of the one around it. They must be in order.
fn nest(symbols: Vec<DocumentSymbol>) -> Vec<DocumentSymbol> {
    let mut roots = Vec::new();
    for symbol in symbols {
        // `var a, b` gives two symbols with one range.
        let holds = |outer: &DocumentSymbol| symbol.range.end <= outer.range.end && symbol.range != outer.range;
        let mut siblings = &mut roots;
        for _ in 0..DEEPEST {
            let Some(last) = siblings.len().checked_sub(1).filter(|&last| holds(&siblings[last])) else { break };
            siblings = siblings[last].children.get_or_insert_default();
        }
        siblings.push(symbol);
    }
    roots
}
