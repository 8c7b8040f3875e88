//! What is known of one open document in its project. It follows edits, and is worked out when it is asked for.

use std::collections::HashSet;
use std::path::PathBuf;

use tree_sitter_unquote::{Checker, Code, Diagnostic, Expansion, SettingsError, Workspace};

use super::buffer::Buffer;
use super::diagnostics::{self, MAX_DIAGNOSTICS};
use crate::commands::keep_worst;

#[derive(Default)]
pub(super) struct Analysis {
    checker: Checker,
    /// `None` while the project's settings have never been sound.
    pub expansion: Option<Expansion>,
    /// The files that it includes, and that of its settings.
    pub sources: HashSet<PathBuf>,
    found: Option<Vec<Diagnostic>>,
}

impl Analysis {
    pub fn outdate(&mut self) {
        self.found = None;
    }

    /// Follows the buffer and its project, and tells whether either has changed.
    pub fn update(&mut self, buffer: &Buffer, library: &Workspace) -> Result<bool, SettingsError> {
        let updated = match &mut self.expansion {
            Some(expansion) => expansion.update(&buffer.document),
            empty => library.expand(&buffer.name(), &buffer.document).map(|new| empty.replace(new).is_none()),
        };
        if updated != Ok(false) {
            let included = self.expansion.iter().flat_map(Expansion::inclusions).map(|inclusion| inclusion.path);
            let settings = self.expansion.as_ref().and_then(|expansion| expansion.project().settings().file.clone());
            self.sources = included.chain(settings).chain(updated.clone().err().map(|fault| fault.path)).collect();
            self.outdate();
        }
        updated
    }

    pub fn misses_includes(&self) -> bool {
        self.expansion.as_ref().is_some_and(|expansion| !expansion.missing().is_empty())
    }

    pub fn diagnostics(&mut self, Buffer { document, .. }: &Buffer) -> &[Diagnostic] {
        self.found.get_or_insert_with(|| {
            let lone = self.checker.diagnostics(document);
            let found = match &mut self.expansion {
                Some(expansion) => expansion.diagnostics(document, lone),
                None => lone,
            };
            keep_worst(found, MAX_DIAGNOSTICS)
        })
    }

    /// Its diagnostics, and one for each branch that is to be dimmed.
    pub fn for_client(&mut self, buffer: &Buffer) -> Vec<lsp_types::Diagnostic> {
        let mut all: Vec<_> =
            self.diagnostics(buffer).iter().map(|found| diagnostics::for_client(buffer, found)).collect();
        let dims = |expansion: &&Expansion| !expansion.project().settings().allow.contains(&Code::SkippedBranch);
        let skipped = self.expansion.iter().filter(dims).flat_map(Expansion::skipped).filter(|lines| !lines.is_empty());
        all.extend(skipped.take(MAX_DIAGNOSTICS).map(|lines| diagnostics::dimmed(buffer, lines)));
        all
    }
}
